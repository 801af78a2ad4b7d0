/** The active cell and the selected range. They hold on to lines, wherever those move. */

import { computed, type ReadonlySignal, signal } from "@preact/signals";
import type { ShownColumn } from "./columns";
import { positionsOf } from "./draft";

export interface Spot {
  row: number;
  column: number;
}

/** A cell by name, and where it last stood in case it goes. */
interface Mark extends Spot {
  line?: string;
  key?: string;
}

export class Cursor {
  private readonly marks = signal<{ active: Mark; far: Mark }>({
    active: { row: 0, column: 0 },
    far: { row: 0, column: 0 },
  });
  /** Rises whenever the user wants the cursor in view. */
  readonly summons = signal(0);
  /** The column in which a run of Tab keys began, to which Enter returns. */
  readonly runStart = signal<number | null>(null);

  constructor(
    private readonly lines: ReadonlySignal<string[]>,
    private readonly columns: ReadonlySignal<ShownColumn[]>,
  ) {}

  readonly rows = computed(() => positionsOf(this.lines.value));
  readonly active = computed(() => this.find(this.marks.value.active));
  /** The corner of the range opposite the active cell. */
  readonly far = computed(() => this.find(this.marks.value.far));
  readonly line = computed(() => this.lines.value[this.active.value.row]);
  readonly column = computed(() => this.columns.value[this.active.value.column]);

  readonly range = computed(() => {
    const [a, b] = [this.active.value, this.far.value];
    const [top, bottom] = [Math.min(a.row, b.row), Math.max(a.row, b.row)];
    return { top, bottom, left: Math.min(a.column, b.column), right: Math.max(a.column, b.column) };
  });

  selectedLines(): string[] {
    return this.lines.value.slice(this.range.value.top, this.range.value.bottom + 1);
  }

  selectedColumns(): ShownColumn[] {
    return this.columns.value.slice(this.range.value.left, this.range.value.right + 1);
  }

  /** Spots beyond the edges, infinite ones too, land on the edges. */
  select(active: Spot, far = active, reveal = true): void {
    this.marks.value = { active: this.mark(active), far: this.mark(far) };
    this.runStart.value = null;
    if (reveal) this.summon();
  }

  /** Goes to a cell by name, even one whose column is still being fetched. */
  goTo(line: string, key = this.column.value?.key): void {
    const mark = { ...this.active.value, line, key };
    this.marks.value = { active: mark, far: mark };
    this.runStart.value = null;
    this.summon();
  }

  summon(): void {
    this.summons.value++;
  }

  step(rows: number, columns: number, extend = false): void {
    const from = extend ? this.far.value : this.active.value;
    const to = { row: from.row + rows, column: from.column + columns };
    this.select(extend ? this.active.value : to, to);
  }

  /** To the next or previous cell that can be typed in, going on in the neighbouring line. */
  tab(direction: 1 | -1): void {
    const { row, column } = this.active.value;
    const start = this.runStart.value ?? column;
    const stops = this.columns.value.flatMap(({ editable }, at) => (editable ? [at] : []));
    if (direction < 0) stops.reverse();
    const next = stops.find((at) => (at - column) * direction > 0);
    if (next !== undefined) this.select({ row, column: next });
    else if (this.lines.value[row + direction])
      this.select({ row: row + direction, column: stops[0] ?? 0 });
    this.runStart.value = next === undefined ? this.active.value.column : start;
  }

  nextLine(): void {
    const { row, column } = this.active.value;
    this.select({ row: row + 1, column: this.runStart.value ?? column });
  }

  private mark(spot: Spot): Mark {
    const { row, column } = this.within(spot);
    return { row, column, line: this.lines.value[row], key: this.columns.value[column]?.key };
  }

  private find(mark: Mark): Spot {
    const column = this.columns.value.findIndex(({ key }) => key === mark.key);
    const row = this.rows.value.get(mark.line ?? "") ?? mark.row;
    return this.within({ row, column: column < 0 ? mark.column : column });
  }

  private within({ row, column }: Spot): Spot {
    const clamp = (at: number, count: number) => Math.max(0, Math.min(at, count - 1));
    return {
      row: clamp(row, this.lines.value.length),
      column: clamp(column, this.columns.value.length),
    };
  }
}
