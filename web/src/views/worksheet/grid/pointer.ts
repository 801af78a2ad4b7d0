/** The mouse in the grid. The keyboard's focus stays in the cell editor whatever is clicked. */

import { ON_MAC } from "@/ui/chords";
import { atPointer, beneath, type Point } from "@/ui/Menu";
import type { Spot } from "../model/cursor";
import type { Grid } from "../model/grid";
import { open } from "../model/keys";

export type OpenMenu = (kind: "edit" | "column", at?: Point) => void;

const LAST = Number.POSITIVE_INFINITY;

/** The cell under the pointer. Headings are in row -1 and line numbers in column -1. */
function spotOf(target: EventTarget | null): Spot | undefined {
  const cell = target instanceof Element ? target.closest<HTMLElement>("[data-column]") : null;
  const row = cell?.parentElement?.dataset.row;
  return cell && row ? { row: Number(row) - 1, column: Number(cell.dataset.column) } : undefined;
}

export function pointerHandlers(grid: Grid, openMenu: OpenMenu) {
  const { cursor } = grid;

  function extend(to: Spot) {
    cursor.select(
      cursor.active.value,
      to.column < 0 ? { ...to, column: LAST } : to,
      to.column >= 0,
    );
  }

  function onMouseDown(event: MouseEvent) {
    event.preventDefault();
    grid.entry.commit();
    grid.focus();
    const spot = spotOf(event.target);
    if (!spot || spot.row < 0) return;
    const { top, bottom, left, right } = cursor.range.value;
    const inside =
      spot.row >= top &&
      spot.row <= bottom &&
      (spot.column < 0 || (spot.column >= left && spot.column <= right));
    const forMenu = event.button !== 0 || (ON_MAC && event.ctrlKey);
    if (forMenu && inside) return;
    if (!event.shiftKey) cursor.select(spot, spot, spot.column >= 0);
    extend(spot);
    const drag = (move: MouseEvent) => {
      const to = spotOf(move.target);
      if (move.buttons !== 1) removeEventListener("mousemove", drag);
      else if (to) extend(spot.column < 0 ? { ...to, column: -1 } : to);
    };
    addEventListener("mousemove", drag);
    addEventListener("mouseup", () => removeEventListener("mousemove", drag), { once: true });
  }

  function onClick(event: MouseEvent) {
    const spot = spotOf(event.target);
    const heading = (event.target as Element).closest(".heading");
    if (!spot || !heading) return;
    cursor.select({ ...cursor.active.value, column: spot.column }, undefined, false);
    openMenu("column", beneath(heading));
  }

  function onContextMenu(event: MouseEvent) {
    if ((spotOf(event.target)?.row ?? -1) >= 0) atPointer(event, (at) => openMenu("edit", at));
  }

  function onDblClick(event: MouseEvent) {
    const spot = spotOf(event.target);
    if (spot && spot.row >= 0 && spot.column >= 0) open(grid);
  }

  return { onMouseDown, onClick, onContextMenu, onDblClick };
}
