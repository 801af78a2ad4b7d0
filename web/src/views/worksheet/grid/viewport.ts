/** Which rows to draw. Rows wrap their text, so each is measured once it has been drawn. */

import { signal } from "@preact/signals";
import type { ShownColumn } from "../model/columns";
import { remInPixels } from "./geometry";

const GUESSED_HEIGHT = 48;
const MARGIN = 240;
/** Enough for the rating that follows a text. */
const LOOK_AHEAD_REM = 2.5;

export class Viewport {
  /** The rows to draw, from `first` up to `end`, and the topmost one in sight. */
  readonly window = signal({ first: 0, end: 0, top: 0 });
  private readonly measured = new Map<string, number>();
  private lines: string[] = [];
  private heights = new Float64Array(0);
  private tops = new Float64Array(1);
  /** The topmost line in sight and where it stood, to keep it still as those above it change. */
  private anchor?: { line: string | undefined; top: number };

  constructor(
    private readonly scroller: HTMLElement,
    private readonly head: HTMLElement,
    private readonly body: HTMLElement,
  ) {}

  /** The height that is left for rows beneath the headings. */
  private get room(): number {
    return this.scroller.clientHeight - this.head.offsetHeight;
  }

  /** Takes the measure of the rows just drawn, which start at `first`, and puts them in place. */
  settle(lines: string[], rows: Map<string, number>, first: number): void {
    if (lines !== this.lines) {
      this.lines = lines;
      this.heights = Float64Array.from(lines, (id) => this.measured.get(id) ?? GUESSED_HEIGHT);
      this.tops = new Float64Array(lines.length + 1);
    }
    for (const [at, row] of [...this.body.children].entries()) {
      const { height } = row.getBoundingClientRect();
      this.heights[first + at] = height;
      this.measured.set(lines[first + at] ?? "", height);
    }
    for (let at = 0; at < lines.length; at++)
      this.tops[at + 1] = this.topOf(at) + (this.heights[at] ?? 0);
    const scrolled = this.scroller.scrollTop;
    this.body.style.paddingTop = `${this.topOf(first)}px`;
    this.body.style.height = `${this.topOf(lines.length)}px`;
    const anchored = rows.get(this.anchor?.line ?? "");
    const shift =
      this.anchor && anchored !== undefined ? this.topOf(anchored) - this.anchor.top : 0;
    if (scrolled > 0 && Math.abs(shift) >= 0.5) this.scroller.scrollTop = scrolled + shift;
  }

  /** Scrolls a row into sight. It is only sure to be there if it was drawn already: true then. */
  reveal(row: number): boolean {
    const { scrollTop } = this.scroller;
    const wanted = Math.min(
      this.topOf(row),
      Math.max(scrollTop, Math.ceil(this.topOf(row + 1) - this.room)),
    );
    if (wanted !== scrollTop) this.scroller.scrollTop = wanted;
    const { first, end } = this.window.peek();
    return row >= first && row < end;
  }

  /** Scrolls a column into sight, clear of those that are held still. */
  revealColumn(columns: ShownColumn[], place: number, frozen: number): void {
    const column = columns[place];
    if (!column || (place > 0 && place < frozen)) return;
    const rem = remInPixels();
    const covered = columns.slice(place + 1).filter(({ right }) => right !== undefined);
    const end = covered.reduce(
      (sum, { size }) => sum + size,
      column.left + column.size + LOOK_AHEAD_REM,
    );
    const least = end * rem - this.scroller.clientWidth;
    const most = (column.left - (columns[frozen]?.left ?? 0)) * rem;
    this.scroller.scrollLeft = Math.min(most, Math.max(least, this.scroller.scrollLeft));
  }

  /** Works out the window from the scroll position, and returns how many rows are in sight. */
  follow(): number {
    const { scrollTop } = this.scroller;
    const bottom = scrollTop + this.room;
    const top = this.rowAt(scrollTop + 6);
    const first = this.rowAt(scrollTop - MARGIN);
    const end = Math.min(this.rowAt(bottom + MARGIN) + 1, this.lines.length);
    this.anchor = { line: this.lines[top], top: this.topOf(top) };
    const old = this.window.peek();
    if (old.first !== first || old.end !== end || old.top !== top)
      this.window.value = { first, end, top };
    return this.rowAt(bottom) - top;
  }

  private topOf(row: number): number {
    return this.tops[Math.min(row, this.lines.length)] ?? 0;
  }

  private rowAt(y: number): number {
    let [low, high] = [0, Math.max(0, this.lines.length - 1)];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.topOf(middle) <= y) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
