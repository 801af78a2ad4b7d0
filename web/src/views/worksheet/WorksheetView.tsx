import "./style.css";
import "./grid/style.css";
import "./grid/editor.css";
import "./structure/style.css";
import { useLayoutEffect, useRef } from "preact/hooks";
import { _ } from "@/i18n";
import { useStudy } from "@/study/context";
import { chord, spelt } from "@/ui/chords";
import { Empty, Problem } from "@/ui/Notices";
import { ColumnsDialog } from "./dialogs/ColumnsDialog";
import { FilterDialog } from "./dialogs/FilterDialog";
import { HelpDialog } from "./dialogs/HelpDialog";
import { Filters } from "./Filters";
import { GridView } from "./grid/GridView";
import { ADD_CAUSE, ADD_MODE } from "./model/commands";
import { type Grid, gridOf } from "./model/grid";
import { SidePanel } from "./panels/SidePanel";
import { StatusBar } from "./StatusBar";
import { StructurePanel } from "./structure/StructurePanel";
import { useSync } from "./sync";
import { Toolbar } from "./Toolbar";

export function WorksheetView() {
  const study = useStudy();
  const grid = gridOf(study);
  const view = useRef<HTMLDivElement>(null);
  const loaded = study.worksheet.head.value !== undefined;
  const error = useSync(grid);

  function onKeyDown(event: KeyboardEvent) {
    if ((event.target as Element).closest("dialog")) return;
    const keys = chord(event);
    const inGrid = (event.target as Element).matches(".cell-editor");
    const focus = (selector: string) => view.current?.querySelector<HTMLElement>(selector)?.focus();
    if (keys === "F1") grid.dialog.value = "help";
    else if (keys === "Ctrl+F") focus("input[type=search]");
    else if (keys === "F6" && inGrid) focus(grid.panel.value ? ".panel-body" : "[role=tree]");
    else if (keys === "Escape" && inGrid) focus(".toolbar button");
    else if (keys === "Escape" || keys === "F6") grid.focus();
    else return;
    event.preventDefault();
  }

  if (!loaded) return error ? <Problem error={error} /> : <p class="empty">{_("Loading…")}</p>;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: shortcuts that hold in the whole view
    <div class="workspace" ref={view} onKeyDown={onKeyDown}>
      <Toolbar grid={grid} />
      <div class="workspace-middle">
        {grid.treeOpen.value && <StructurePanel grid={grid} />}
        <div class="workspace-sheet">
          <Filters grid={grid} />
          <GridView grid={grid} />
          <Guidance grid={grid} />
        </div>
        <SidePanel grid={grid} />
      </div>
      <StatusBar grid={grid} />
      <Dialogs grid={grid} />
    </div>
  );
}

function Dialogs({ grid }: { grid: Grid }) {
  const Open =
    grid.dialog.value &&
    { help: HelpDialog, columns: ColumnsDialog, filter: FilterDialog }[grid.dialog.value];
  const close = () => {
    grid.dialog.value = null;
  };
  useLayoutEffect(() => {
    if (!Open) grid.focus();
  }, [Open]);
  return Open && <Open grid={grid} onClose={close} />;
}

/** What to do next while no line shows. */
function Guidance({ grid }: { grid: Grid }) {
  if (grid.lens.shown.value.length) return null;
  if (grid.lens.active.value) {
    return (
      <Empty
        title={_("No line here")}
        hint={_("Type in the empty row to add one, or show all lines.")}
      />
    );
  }
  if (grid.study.readOnly) {
    return <Empty title={_("No lines yet")} hint={_("An analyst of this study can add them.")} />;
  }
  const hint = _(
    "Type an item, then Tab to its function, failure mode, effect and cause. {0} adds a cause, {1} a mode. You can also paste rows from a spreadsheet.",
    spelt(ADD_CAUSE.keys[0] ?? ""),
    spelt(ADD_MODE.keys[0] ?? ""),
  );
  return <Empty title={_("Start typing")} hint={hint} />;
}
