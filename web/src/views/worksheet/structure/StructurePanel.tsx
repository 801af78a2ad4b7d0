import { useMemo, useState } from "preact/hooks";
import { newId } from "@/api/ids";
import { useData } from "@/api/useData";
import { _ } from "@/i18n";
import { spelt } from "@/ui/chords";
import { Icon } from "@/ui/Icon";
import { type Command, MenuButton } from "@/ui/Menu";
import { Empty, Problem } from "@/ui/Notices";
import type { Grid } from "../model/grid";
import { branchOf, flatten, growTree, type Node, nudging, type Part } from "./nodes";
import { PartDialog, type Subject } from "./PartDialog";
import { Tree } from "./Tree";

function useParts({ study }: Grid, kind: Node["kind"]) {
  const { revision, worksheet } = study;
  const path = study.path(`records/${kind}`);
  const { data, error } = useData<{ records: Part[] }>(
    path,
    { revision },
    worksheet.structureVersion.value,
  );
  return { parts: data?.records, error };
}

/** The items and their functions. Choosing one shows only its lines. */
export function StructurePanel({ grid }: { grid: Grid }) {
  const { study } = grid;
  const [items, functions] = [useParts(grid, "item"), useParts(grid, "function")];
  const roots = useMemo(
    () => growTree(items.parts ?? [], functions.parts ?? []),
    [items.parts, functions.parts],
  );
  const [focused, setFocused] = useState("");
  const [subject, setSubject] = useState<Subject>();
  const node = useMemo(() => flatten(roots).find(({ key }) => key === focused), [roots, focused]);

  function addLine(to: Node) {
    const [id, branch] = [newId("line"), branchOf(to)];
    grid.sift({ branch }, true);
    grid.save(grid.newLine(id));
    grid.reveal(id, to.kind === "item" ? "function" : "mode");
  }

  function commands(chosen: Node | undefined): Command[] {
    const item = chosen?.kind === "function" ? chosen.parent : chosen;
    const on = (label: string, run: (it: Node) => unknown, more: Partial<Command> = {}) => ({
      label,
      run: () => chosen && run(chosen),
      disabled: !chosen,
      ...more,
    });
    const nudge = (label: string, arrow: string, apart = false) => {
      const edits = chosen ? nudging(chosen, arrow, roots) : [];
      return on(label, () => study.edit(...edits), {
        keys: spelt(`Alt+${arrow}`),
        disabled: !edits.length,
        apart,
      });
    };
    return [
      { label: _("Add an item…"), run: () => setSubject({ kind: "item", parent: item?.parent }) },
      on(_("Add an item within…"), () => setSubject({ kind: "item", parent: item })),
      on(_("Add a function…"), () => setSubject({ kind: "function", parent: item })),
      on(_("Add a line"), addLine),
      nudge(_("Move up"), "ArrowUp", true),
      nudge(_("Move down"), "ArrowDown"),
      nudge(_("Move a level in"), "ArrowRight"),
      nudge(_("Move a level out"), "ArrowLeft"),
      on(_("Edit…"), (it) => setSubject({ kind: it.kind, parent: it.parent, node: it }), {
        keys: "F2",
        apart: true,
      }),
      on(_("Delete"), remove, { keys: spelt("Delete") }),
    ];
  }

  /** Takes what is beneath it too. Lines are never deleted from here, so it must have none. */
  function remove(it: Node) {
    const { kind, ids } = branchOf(it);
    if (grid.draft.order.value.some((id) => ids.has(grid.draft.row(id)?.[kind] ?? ""))) {
      grid.say(_("“{0}” still has lines. Move or delete them first.", it.label));
      return;
    }
    void study.edit(
      ...flatten([it]).map(({ kind, id }) => ({ op: "remove", record: kind, id }) as const),
    );
  }

  return (
    <aside class="structure" aria-label={_("Structure")}>
      <div class="panel-head">
        <h2>{_("Structure")}</h2>
        {!study.readOnly && (
          <span class="push">
            <button
              type="button"
              class="quiet"
              aria-label={_("Add an item…")}
              title={_("Add an item…")}
              onClick={() => setSubject({ kind: "item" })}
            >
              <Icon name="add" />
            </button>
            <MenuButton label={_("Edit the structure")} commands={() => commands(node)}>
              <Icon name="more" />
            </MenuButton>
          </span>
        )}
      </div>
      <Problem error={items.error ?? functions.error} />
      {roots.length > 0 && (
        <Tree
          grid={grid}
          roots={roots}
          focused={focused}
          onFocus={setFocused}
          commands={study.readOnly ? undefined : commands}
        />
      )}
      {items.parts && !roots.length && (
        <Empty
          title={_("No items yet")}
          hint={_("Items and functions appear here as you type them, or add them with +.")}
        />
      )}
      {subject && (
        <PartDialog
          study={study}
          subject={subject}
          roots={roots}
          onSaved={setFocused}
          onClose={() => setSubject(undefined)}
        />
      )}
    </aside>
  );
}
