/** Commands on whole lines. */

import { newId } from "@/api/ids";
import type { Edit, Keep } from "@/api/types";
import { _, ngettext } from "@/i18n";
import type { Grid } from "./grid";

/** For each thing kept: the group that the new line follows, and the cell to type in first. */
const BRANCHING = {
  mode: { after: null, start: "cause" },
  function: { after: "mode", start: "mode" },
  item: { after: "function", start: "function" },
} as const;

/** Adds a cause to this mode, a mode to this function or a function to this item. */
export function branchOut(grid: Grid, keep: Keep): void {
  const { draft, cursor } = grid;
  // From the spare row, the line above it is meant.
  const like = grid.lens.shown.value[cursor.active.value.row] ?? grid.lens.shown.value.at(-1);
  if (!like) return;
  const { after, start } = BRANCHING[keep];
  const groupOf = (id: string) => after && (draft.row(id)?.[after] ?? draft.row(id)?.mode);
  let before = draft.after(like);
  while (after && before && groupOf(before) === groupOf(like)) before = draft.after(before);
  const id = newId("line");
  grid.save([{ op: "add_line", id, before, like, keep }]);
  cursor.goTo(id, start);
}

export function insertAbove(grid: Grid): void {
  const [before] = grid.selected();
  if (!before) return;
  const id = newId("line");
  grid.save([{ op: "add_line", id, before }]);
  grid.cursor.goTo(id);
}

export function duplicate(grid: Grid): void {
  const lines = grid.selected();
  const before = grid.draft.after(lines.at(-1));
  const copies = lines.map(
    (line) => ({ op: "duplicate_line", id: newId("line"), line, before }) as const,
  );
  grid.save(copies);
  if (copies[0]) grid.cursor.goTo(copies[0].id);
}

export function move(grid: Grid, direction: 1 | -1): void {
  if (grid.lens.active.value) {
    grid.say(_("Show all lines, unsorted, to move them."));
    return;
  }
  const { top, bottom } = grid.cursor.range.value;
  const neighbour = grid.lens.shown.value[direction < 0 ? top - 1 : bottom + 1];
  if (!neighbour) return;
  const before = direction < 0 ? neighbour : grid.draft.after(neighbour);
  grid.save(grid.selected().map((id): Edit => ({ op: "move", record: "line", id, before })));
  grid.cursor.summon();
}

export function remove(grid: Grid): void {
  const lines = grid.selected();
  if (!lines.length) return;
  const spot = { row: grid.cursor.range.value.top, column: grid.cursor.active.value.column };
  const remark = ngettext(
    "{0} line deleted. Undo brings it back.",
    "{0} lines deleted. Undo brings them back.",
    lines.length,
  );
  grid.save(
    lines.map((line) => ({ op: "remove_line", line })),
    remark,
  );
  grid.cursor.select(spot);
}

/** Undoes or redoes, a refused value first, and then shows where unless the user has moved on. */
export async function retrace(grid: Grid, way: "undo" | "redo"): Promise<void> {
  const { study, cursor } = grid;
  const refused = study.saves.refusals.value.at(-1);
  if (way === "undo" && refused && !refused.error.clash) {
    study.saves.discard(refused);
    return;
  }
  const possible = way === "undo" ? study.worksheet.canUndo : study.worksheet.canRedo;
  if (!possible.value && !study.saves.waiting.value.length) {
    grid.say(way === "undo" ? _("There is nothing to undo.") : _("There is nothing to redo."));
    return;
  }
  const summons = cursor.summons.value;
  const { rows } = await study[way]();
  grid.say(way === "undo" ? _("Undone.") : _("Redone."));
  const changed = rows.map(({ id }) => id).filter((id) => cursor.rows.value.has(id));
  if (cursor.summons.value !== summons || changed.includes(cursor.line.value ?? "")) return;
  if (changed[0]) cursor.goTo(changed[0]);
}
