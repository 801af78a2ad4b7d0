/** Which lines show and in what order: search, filters and sorting. */

import { computed, signal, untracked } from "@preact/signals";
import type { Column, Row } from "@/api/types";
import { fold, language, parseNumber } from "@/i18n";
import type { Worksheet } from "@/study/worksheet";
import type { Draft } from "./draft";

/** A branch of the structure: `ids` are those of its items, or of its one function. */
export interface Branch {
  kind: "item" | "function";
  id: string;
  ids: Set<string>;
  label: string;
}

export interface Criteria {
  search?: string;
  needsAction?: boolean;
  branch?: Branch;
  /** The lines that a click elsewhere led to. */
  chosen?: { ids: Set<string>; label: string };
  /** The texts to show, by column key. */
  values?: Record<string, Set<string> | undefined>;
  sort?: { key: string; descending: boolean };
}

export class Lens {
  readonly criteria = signal<Criteria>({});
  private last?: { criteria: Criteria; known: Map<string, number>; shown: string[] };

  constructor(
    private readonly worksheet: Worksheet,
    private readonly draft: Draft,
  ) {}

  readonly active = computed(() => {
    const { values = {}, ...others } = this.criteria.value;
    return [...Object.values(values), ...Object.values(others)].some(Boolean);
  });

  /** Lines are sifted and sorted when the criteria change. An edit never makes one jump or go. */
  readonly shown = computed(() => {
    const criteria = this.criteria.value;
    const order = this.draft.order.value;
    if (!this.active.value) return order;
    const known = this.draft.positions.value;
    const shown = untracked(() =>
      this.last?.criteria === criteria && this.last.known.size
        ? this.updated(this.last.shown, this.last.known)
        : this.sorted(order.filter(this.test())),
    );
    this.last = { criteria, known, shown };
    return shown;
  });

  private test(): (id: string) => boolean {
    const { search = "", needsAction, branch, chosen, values = {} } = this.criteria.value;
    const words = searchWords(search);
    const filters = [...this.worksheet.columns.entries()].filter(([, { key }]) => values[key]);
    return (id) => {
      const row = this.draft.row(id);
      if (!row || (needsAction && !row.needs_action) || (chosen && !chosen.ids.has(id)))
        return false;
      if (branch && !branch.ids.has(row[branch.kind] ?? "")) return false;
      if (!filters.every(([at, { key }]) => values[key]?.has(row.cells[at] ?? ""))) return false;
      const text = words.length ? fold(row.cells.join("\n")) : "";
      return words.every((word) => text.includes(word));
    };
  }

  /** Drops the lines that have gone, and seats new ones beside their neighbours in the study. */
  private updated(shown: string[], known: Map<string, number>): string[] {
    const [order, present, test] = [
      this.draft.order.value,
      this.draft.positions.value,
      this.test(),
    ];
    const result = shown.filter((id) => present.has(id));
    for (const [at, id] of order.entries()) {
      const unconfirmed = !this.worksheet.rows.has(id);
      if (known.has(id) || !(unconfirmed || test(id))) continue;
      const last = order.slice(at).every((each) => !known.has(each));
      const above = last ? -1 : result.indexOf(order[at - 1] ?? "");
      const seat = above < 0 ? result.indexOf(order[at + 1] ?? "") : above + 1;
      result.splice(seat < 0 ? result.length : seat, 0, id);
    }
    return result;
  }

  private sorted(ids: string[]): string[] {
    const { sort } = this.criteria.value;
    const at = this.worksheet.columns.findIndex(({ key }) => key === sort?.key);
    const column = this.worksheet.columns[at];
    if (!sort || !column) return ids;
    const keyed = ids.map((id) => {
      const row = this.draft.row(id);
      return { id, key: row?.cells[at] ? sortKey(column, row, row.cells[at]) : null };
    });
    const sign = sort.descending ? -1 : 1;
    keyed.sort((a, b) => (a.key && b.key ? sign * compare(a.key, b.key) : +!a.key - +!b.key));
    return keyed.map(({ id }) => id);
  }
}

export function searchWords(search: string): string[] {
  return fold(search).split(/\s+/).filter(Boolean);
}

type SortKey = (number | string)[];

export const collator = new Intl.Collator(language, { numeric: true });

function sortKey(column: Column, row: Row, text: string): SortKey {
  if (column.key === "score" || column.key === "class") return row.order;
  if (column.type === "text") return [text];
  if (column.type === "date") return [text.replace(/^(\d\d)\/(\d\d)\/(\d{4})/, "$3-$2-$1")];
  const level = column.choices.findIndex(({ value }) => text === value);
  const [figure = "", ...unit] = text.split(/\s/);
  const number = parseNumber(figure);
  // Figures in different units are not compared: each unit sorts by itself.
  return number === null ? [level < 0 ? text : "", level] : [unit.join(" "), number];
}

function compare(one: SortKey, other: SortKey): number {
  for (const [at, a] of one.entries()) {
    const b = other[at] ?? 0;
    const numbers = typeof a === "number" && typeof b === "number";
    const difference = numbers ? a - b : collator.compare(`${a}`, `${b}`);
    if (difference) return difference;
  }
  return 0;
}
