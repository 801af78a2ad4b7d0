/** Commands on a range of cells. They change the selected lines only, never those that share. */

import { newId } from "@/api/ids";
import type { Edit, Keep } from "@/api/types";
import { ngettext } from "@/i18n";
import type { ShownColumn } from "./columns";
import type { Grid } from "./grid";
import { parseRange, rangeText } from "./tsv";

export function copied(grid: Grid): string {
  const columns = grid.cursor.selectedColumns();
  const cells = (id: string) => columns.map(({ at }) => grid.draft.row(id)?.cells[at] ?? "");
  return rangeText(grid.selected().map(cells));
}

export function clear(grid: Grid): void {
  const columns = grid.cursor.selectedColumns();
  grid.save(grid.selected().flatMap((line) => written(grid, line, columns, [""])));
}

/** Copies the first selected line's cells to the others or, within one line, those above it. */
export function fillDown(grid: Grid): void {
  const { top, bottom } = grid.cursor.range.value;
  const [source, ...lines] = grid.lines.value.slice(
    top === bottom ? Math.max(0, top - 1) : top,
    bottom + 1,
  );
  const columns = grid.cursor.selectedColumns();
  const texts = columns.map(({ at }) => grid.draft.row(source ?? "")?.cells[at] ?? "");
  const targets = top === bottom ? lines : lines.filter((id) => id !== grid.spare.value);
  grid.save(targets.flatMap((line) => written(grid, line, columns, texts)));
}

/** Pastes at the selection, repeating to fill it, and adds lines for what runs past the end. */
export function paste(grid: Grid, clipboard: string): void {
  const rows = parseRange(clipboard);
  const { top, left, right } = grid.cursor.range.value;
  const selectedHeight = grid.selected().length;
  const wide = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const fit = (size: number, room: number) => (room && room % size === 0 ? room : size);
  const [height, width] = [fit(rows.length, selectedHeight), fit(wide, right - left + 1)];
  const columns = grid.columns.shown.value.slice(left, left + width);
  const lines = grid.lens.shown.value.slice(top, top + height);
  const edits: Edit[] = [];
  for (let at = 0; at < height; at++) {
    const texts = Array.from(
      { length: wide },
      (_none, each) => rows[at % rows.length]?.[each] ?? "",
    );
    let line = lines[at];
    if (!line) {
      if (!texts.some((text) => text.trim())) continue;
      line = newId("line");
      edits.push(...added(grid, line, lines.at(-1), kept(columns, texts)));
      lines.push(line);
    }
    edits.push(...written(grid, line, columns, texts));
  }
  const lost = width - columns.length;
  const remark = lost
    ? ngettext("{0} pasted column did not fit.", "{0} pasted columns did not fit.", lost)
    : ngettext("Pasted into {0} line.", "Pasted into {0} lines.", lines.length);
  grid.save(edits, remark);
  grid.cursor.select(
    { row: top, column: left },
    { row: top + lines.length - 1, column: left + width - 1 },
    false,
  );
}

function added(grid: Grid, id: string, like: string | undefined, keep: Keep | undefined): Edit[] {
  if (!like || !keep) return grid.newLine(id);
  return [{ op: "add_line", id, before: grid.endOfShown(), like, keep }];
}

/** In a spreadsheet, a blank item, function or mode means "as above". */
function kept(columns: ShownColumn[], texts: string[]): Keep | undefined {
  let keep: Keep | undefined;
  for (const level of ["item", "function", "mode"] as const) {
    const at = columns.findIndex(({ key }) => key === level);
    if (at >= 0 && texts[at]?.trim()) break;
    if (at >= 0) keep = level;
  }
  return keep;
}

/** The edits that put `texts`, repeated as needed, in those of a line's cells that differ. */
function written(grid: Grid, line: string, columns: ShownColumn[], texts: string[]): Edit[] {
  const cells = grid.draft.row(line)?.cells ?? [];
  return columns.flatMap(({ key, at, editable }, place) => {
    const text = texts[place % texts.length] ?? "";
    return editable && text !== (cells[at] ?? "") ? [grid.cellEdit(line, key, text)] : [];
  });
}
