/** What each key does in the grid. A key that is not handled goes into the text. */

import { EDITING, perform } from "./commands";
import type { Grid } from "./grid";

type Step = [rows: number, columns: number];

const ALL = Number.POSITIVE_INFINITY;
const ARROWS: Record<string, Step> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** Acts on a chord, and says whether it was the grid's. */
export function press(grid: Grid, keys: string): boolean {
  const typing = grid.entry.target.value !== null;
  if (typing && pressInCell(grid, keys)) return true;
  const command = EDITING.find((each) => each.keys.includes(keys));
  // While typing, keys such as Delete and Ctrl+Z belong to the text.
  if (command && (!typing || keys.endsWith("Enter"))) {
    perform(grid, command);
    return true;
  }
  return !typing && (pressToMove(grid, keys) || pressOnCell(grid, keys));
}

function pressInCell({ entry, cursor }: Grid, keys: string): boolean {
  const target = entry.target.value;
  const arrow = ARROWS[keys];
  const leave = (move: () => void) => {
    entry.commit();
    move();
  };
  // After a typed rating the arrows move on, as in a spreadsheet; they must not alter it.
  const listed = target?.column.choices.length
    ? !target.overtyped
    : entry.offers.value.length > 0 && (keys === "ArrowDown" || entry.picked.value >= 0);
  if (arrow?.[0] && listed) entry.browse(arrow[0] > 0 ? 1 : -1);
  else if (arrow && target?.overtyped) leave(() => cursor.step(...arrow));
  else if (keys === "Enter") leave(() => cursor.nextLine());
  else if (keys === "Tab" || keys === "Shift+Tab") leave(() => cursor.tab(keys === "Tab" ? 1 : -1));
  else if (keys === "Escape") entry.cancel();
  else if (keys === "F4") entry.everywhere.value = !entry.everywhere.value;
  else if (keys === "F2" && target) target.overtyped = false;
  else return false;
  return true;
}

function pressToMove(grid: Grid, keys: string): boolean {
  const extend = keys.includes("Shift+");
  const from = (extend ? grid.cursor.far : grid.cursor.active).value;
  const toLast = Math.max(0, grid.lens.shown.value.length - 1 - from.row);
  const steps: Record<string, Step> = {
    ...ARROWS,
    "Ctrl+ArrowUp": [-ALL, 0],
    "Ctrl+ArrowDown": [toLast, 0],
    "Ctrl+ArrowLeft": [0, -ALL],
    "Ctrl+ArrowRight": [0, ALL],
    Home: [0, -ALL],
    End: [0, ALL],
    "Ctrl+Home": [-ALL, -ALL],
    "Ctrl+End": [toLast, ALL],
    PageUp: [-grid.rowsPerPage, 0],
    PageDown: [grid.rowsPerPage, 0],
  };
  const step = steps[keys.replace("Shift+", "")];
  if (step) grid.cursor.step(...step, extend);
  return step !== undefined;
}

function pressOnCell(grid: Grid, keys: string): boolean {
  const { cursor } = grid;
  const { top, bottom, left, right } = cursor.range.value;
  const last = grid.lens.shown.value.length - 1;
  const select = (rows: Step, columns: Step) =>
    cursor.select(
      { row: rows[0], column: columns[0] },
      { row: rows[1], column: columns[1] },
      false,
    );
  if (keys === "Tab" || keys === "Shift+Tab") cursor.tab(keys === "Tab" ? 1 : -1);
  else if (keys === "Enter" || keys === "F2" || keys === "Space") open(grid);
  else if (keys === "Shift+Enter") cursor.step(-1, 0);
  else if (keys === "Ctrl+A") select([0, last], [0, ALL]);
  else if (keys === "Shift+Space") select([top, bottom], [0, ALL]);
  else if (keys === "Ctrl+Space") select([0, last], [left, right]);
  else return false;
  return true;
}

/** Opens the active cell for amending or, if someone else changed it too, for settling. */
export function open(grid: Grid): void {
  const { saves } = grid.study;
  const refusal = saves.refusalAt(
    grid.cursor.line.value ?? "",
    grid.cursor.column.value?.key ?? "",
  );
  if (refusal?.error.clash) saves.settling.value = refusal;
  else grid.entry.begin();
}
