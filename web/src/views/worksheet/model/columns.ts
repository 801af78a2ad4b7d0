/** The columns on screen: which are hidden or frozen, and how wide each is. */

import { computed, type Signal } from "@preact/signals";
import type { Column } from "@/api/types";
import { preference } from "@/preferences";
import type { OpenStudy } from "@/study/study";

/** `at` is its place in a row's cells. The measures are in rem. */
export interface ShownColumn extends Column {
  at: number;
  size: number;
  left: number;
  /** For the score and class: how far from the right edge they wait, until scrolled to. */
  right?: number;
}

interface Arrangement {
  hidden: string[];
  sizes: Record<string, number>;
  /** The key of the last frozen column. */
  frozen: string | null;
}

export const GUTTER_REM = 3.5;
const NARROWEST_REM = 2.5;
const REM_PER_CHARACTER = 0.45;
const WIDEST_CHARACTERS = 52;
const LONGEST_USUAL_WORD = 20;
/** How much wider a heading's letters are, and the characters that a cell's margins take. */
const [BOLD, PADDING] = [1.15, 2];
const LINES_SAMPLED = 100;
/** A column is made wide enough for its long texts to fill about this many rows. */
const TEXT_ROWS = 2.5;
const ALWAYS_IN_SIGHT = ["score", "class"];

export class Columns {
  readonly arrangement: Signal<Arrangement>;
  private readonly fittedSizes = new Map<string, number>();

  constructor(private readonly study: OpenStudy) {
    // The sign beside a line's number already says whether it needs action.
    const usual = { hidden: ["needs_action"], sizes: {}, frozen: "mode" };
    this.arrangement = preference<Arrangement>(`columns.${study.id}`, usual);
  }

  readonly shown = computed(() => {
    const { hidden, sizes } = this.arrangement.value;
    const all = this.study.worksheet.columns.map((column, at) => ({ ...column, at }));
    const visible = all.filter(({ key }) => !hidden.includes(key));
    let end = GUTTER_REM;
    const columns = (visible.length ? visible : all).map((column): ShownColumn => {
      // Half a rem is a whole number of pixels, so nothing shows between frozen columns.
      const size = Math.max(
        NARROWEST_REM,
        Math.round(2 * (sizes[column.key] ?? this.fitted(column))) / 2,
      );
      end += size;
      return { ...column, size, left: end - size };
    });
    let right = 0;
    for (const column of columns.filter(({ key }) => ALWAYS_IN_SIGHT.includes(key)).reverse()) {
      column.right = right;
      right += column.size;
    }
    return columns;
  });

  /** How many are frozen, when they may take `room` rem at most. */
  frozen(room: number): number {
    const last = this.shown.value.findIndex(({ key }) => key === this.arrangement.value.frozen);
    return this.shown.value.filter(({ left, size }, at) => at <= last && left + size <= room)
      .length;
  }

  freeze(key: string | null): void {
    this.arrange({ frozen: key });
  }

  resize(key: string, size: number): void {
    this.arrange({ sizes: { ...this.arrangement.value.sizes, [key]: size } });
  }

  hide(key: string): void {
    this.arrange({ hidden: [...this.arrangement.value.hidden, key] });
  }

  /** Shows a column, fetching it if the layout lacks it. */
  show(key: string): void {
    const { worksheet } = this.study;
    const { extra } = worksheet.shape.value;
    this.arrange({ hidden: this.arrangement.value.hidden.filter((each) => each !== key) });
    if (worksheet.columns.some((column) => column.key === key) || extra.includes(key)) return;
    worksheet.reshape({ extra: [...extra, key] });
  }

  /** A column keeps the size that it was first given, whatever is typed in it later. */
  private fitted(column: Column & { at: number }): number {
    const { order, rows } = this.study.worksheet;
    const texts = order
      .peek()
      .slice(0, LINES_SAMPLED)
      .map((id) => rows.get(id)?.cells[column.at] ?? "");
    const size =
      this.fittedSizes.get(column.key) ?? charactersFor(column, texts) * REM_PER_CHARACTER;
    this.fittedSizes.set(column.key, size);
    return size;
  }

  private arrange(change: Partial<Arrangement>): void {
    this.arrangement.value = { ...this.arrangement.value, ...change };
  }
}

/** A width that suits the layout, the heading and most of the texts, and breaks no usual word. */
function charactersFor({ width, label }: Column, texts: string[]): number {
  const lengths = texts.map((text) => text.length).sort((a, b) => a - b);
  const long = lengths[Math.floor(lengths.length * 0.8)] ?? 0;
  const heading = Math.max(longestWord(label), label.length / TEXT_ROWS) * BOLD + PADDING;
  const word = Math.min(Math.max(0, ...texts.map(longestWord)), LONGEST_USUAL_WORD) + PADDING;
  return Math.max(width, Math.min(Math.max(heading, word, long / TEXT_ROWS), WIDEST_CHARACTERS));
}

function longestWord(text: string): number {
  return text.split(/[\s-]/).reduce((most, word) => Math.max(most, word.length), 0);
}
