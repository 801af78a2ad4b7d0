/** The panel to the right of the grid: the findings, or something about the present line. */

import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { Findings, Level } from "@/api/types";
import { _ } from "@/i18n";
import { Guard } from "@/shell/errors";
import { linePanels } from "@/shell/views";
import { useStudyData } from "@/study/context";
import { Icon } from "@/ui/Icon";
import { Empty } from "@/ui/Notices";
import { LevelSign } from "../levels";
import type { Grid } from "../model/grid";
import { FindingsPanel } from "./FindingsPanel";

const FINDINGS = "findings";

export function PanelButtons({ grid }: { grid: Grid }) {
  const { panel, audit } = grid;
  // While only their count shows, the findings of a large study can wait for a real pause.
  const { data } = useStudyData<Findings>("findings", {}, panel.value === FINDINGS ? 2 : 12);
  useEffect(() => {
    if (data) audit.value = data;
  }, [data]);
  const opening = (name: string) => ({
    class: "quiet",
    "aria-pressed": panel.value === name,
    onClick: () => (panel.value = panel.value === name ? null : name),
  });
  const counts = Object.entries(audit.value?.counts ?? {}).filter(
    ([level, count]) => count && level !== "note",
  );
  return (
    <>
      <button type="button" {...opening(FINDINGS)}>
        {_("Findings")}
        {counts.map(([level, count]) => (
          <span key={level} class="count">
            <LevelSign level={level as Level} /> {count}
          </span>
        ))}
      </button>
      {linePanels().length > 0 && (
        <button
          type="button"
          {...opening(
            panel.value && panel.value !== FINDINGS ? panel.value : (linePanels()[0]?.name ?? ""),
          )}
        >
          {_("This line")}
        </button>
      )}
    </>
  );
}

export function SidePanel({ grid }: { grid: Grid }) {
  const { panel } = grid;
  const body = useRef<HTMLDivElement>(null);
  const kind = panel.value && panel.value === FINDINGS;
  const shown = useRef(kind);
  // The grid lies between the toolbar and this panel, and keeps the Tab key to itself.
  useLayoutEffect(() => {
    if (shown.current !== kind) body.current?.focus();
    shown.current = kind;
  }, [kind]);
  if (!panel.value) return null;
  const tabs = panel.value === FINDINGS ? [] : linePanels();
  const title = tabs.length ? _("This line") : _("Findings");
  function close() {
    panel.value = null;
    grid.focus();
  }
  return (
    <aside class="side-panel" aria-label={title}>
      <div class="panel-head">
        <h2 class={tabs.length ? "unseen" : ""}>{title}</h2>
        <div class="tabs">
          {tabs.map(({ name, title }) => (
            <button
              key={name}
              type="button"
              aria-pressed={panel.value === name}
              onClick={() => (panel.value = name)}
            >
              {_(title)}
            </button>
          ))}
        </div>
        <button type="button" class="quiet push" aria-label={_("Close")} onClick={close}>
          <Icon name="close" />
        </button>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div class="panel-body" ref={body} tabIndex={0}>
        <Guard key={panel.value}>
          {tabs.length ? <LinePanel grid={grid} /> : <FindingsPanel grid={grid} />}
        </Guard>
      </div>
    </aside>
  );
}

function LinePanel({ grid }: { grid: Grid }) {
  const line = grid.cursor.line.value ?? "";
  const chosen = linePanels().find(({ name }) => name === grid.panel.value);
  const { rows, order } = grid.study.worksheet;
  if (chosen && order.value.length && rows.has(line))
    return <chosen.component key={line} line={line} />;
  return <Empty title={_("No line here")} hint={_("Put the cursor on a line of the worksheet.")} />;
}
