import type { ShownColumn } from "../model/columns";

export function remInPixels(): number {
  return Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
}

/** The class and style that hold the cells of a column still while the others scroll. */
export function holding(column: ShownColumn, place: number, frozen: number) {
  if (place < frozen) {
    return {
      name: place === frozen - 1 ? "frozen edge" : "frozen",
      style: { left: `${column.left}rem` },
    };
  }
  return column.right === undefined
    ? {}
    : { name: "frozen pinned", style: { right: `${column.right}rem` } };
}
