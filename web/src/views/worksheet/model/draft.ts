/** The worksheet as its user sees it: what is confirmed, with the unsaved edits laid over it. */

import { computed } from "@preact/signals";
import type { Column, Edit, Keep, Row } from "@/api/types";
import type { OpenStudy } from "@/study/study";
import { place } from "@/study/worksheet";

export interface DraftRow extends Row {
  /** By column key. */
  unsaved?: Record<string, "waiting" | "refused">;
}

const OF_ITEM = ["grandparent", "parent", "item"];
/** The owners of the columns in which a new line starts with its model's text. */
const KEPT: Record<Keep, string[]> = {
  item: OF_ITEM,
  function: [...OF_ITEM, "function"],
  mode: [...OF_ITEM, "function", "mode", "local_effect", "next_effect", "effect"],
};

export class Draft {
  constructor(private readonly study: OpenStudy) {}

  private readonly edits = computed(() =>
    this.study.saves.waiting.value.flatMap((job) => job.edits),
  );

  readonly order = computed(() => {
    const confirmed = this.study.worksheet.order.value;
    const moves = this.edits.value.flatMap(placing);
    const removed = new Set(this.edits.value.map((edit) => edit.op === "remove_line" && edit.line));
    removed.delete(false);
    if (!moves.length && !removed.size) return confirmed;
    const order = [...confirmed];
    for (const [id, before] of moves) place(order, id, before);
    return order.filter((id) => !removed.has(id));
  });

  readonly positions = computed(() => positionsOf(this.order.value));

  /** The rows that differ from the confirmed ones. It is new after every change. */
  readonly overlay = computed(() => {
    const { worksheet, saves } = this.study;
    void worksheet.version.value;
    const rows = new Map<string, DraftRow>();
    const find = (id: string): DraftRow | undefined => rows.get(id) ?? worksheet.rows.get(id);
    const lay = (edit: Edit, state: "waiting" | "refused") => {
      const row = edited(edit, state, worksheet.columns, find);
      if (row) rows.set(row.id, row);
    };
    for (const { culprit } of saves.refusals.value) lay(culprit, "refused");
    for (const edit of this.edits.value) lay(edit, "waiting");
    return rows;
  });

  row(id: string): DraftRow | undefined {
    return this.overlay.value.get(id) ?? this.study.worksheet.rows.get(id);
  }

  text(id: string, key: string): string {
    const at = this.study.worksheet.columns.findIndex((column) => column.key === key);
    return this.row(id)?.cells[at] ?? "";
  }

  /** The line that follows this one in the study; null after the last. */
  after(id: string | undefined): string | null {
    const at = this.positions.value.get(id ?? "");
    return at === undefined ? null : (this.order.value[at + 1] ?? null);
  }
}

export function positionsOf(ids: string[]): Map<string, number> {
  const positions = new Map<string, number>();
  for (const id of ids) positions.set(id, positions.size);
  return positions;
}

export function blankRow(id: string): DraftRow {
  const links = { item: null, function: null, mode: id };
  const risk = { tone: "none", revised_tone: "none", needs_action: false } as const;
  return { id, cells: [], order: [], findings: [], ...links, ...risk };
}

function placing(edit: Edit): [id: string, before: string | null | undefined][] {
  if (edit.op === "add_line" || edit.op === "duplicate_line") return [[edit.id, edit.before]];
  if (edit.op === "move" && edit.record === "line") return [[edit.id, edit.before]];
  return edit.op === "add" && edit.record === "line" ? [[edit.value.id, edit.before]] : [];
}

function edited(
  edit: Edit,
  state: "waiting" | "refused",
  columns: Column[],
  find: (id: string) => DraftRow | undefined,
): DraftRow | undefined {
  if (edit.op === "cell") {
    const row = find(edit.line);
    const cells = columns.map(({ key }, at) =>
      key === edit.key ? edit.value : (row?.cells[at] ?? ""),
    );
    return row && { ...row, cells, unsaved: { ...row.unsaved, [edit.key]: state } };
  }
  const [id] = placing(edit)[0] ?? [];
  if (!id || find(id)) return undefined;
  if (edit.op === "duplicate_line") return { ...blankRow(id), ...find(edit.line), id };
  const model = edit.op === "add_line" && edit.like ? find(edit.like) : undefined;
  if (!model || edit.op !== "add_line" || !edit.keep) return blankRow(id);
  const kept = KEPT[edit.keep];
  return {
    ...blankRow(id),
    cells: columns.map(({ owner }, at) => (kept.includes(owner) && model.cells[at]) || ""),
    item: model.item,
    function: kept.includes("function") ? model.function : null,
    mode: kept.includes("mode") ? model.mode : id,
  };
}

/** Whether a cell only repeats the one above, within the same item, function or mode. */
export function repeats(row: Row, above: Row | undefined, column: Column, at: number): boolean {
  if (!above || !row.cells[at] || row.cells[at] !== above.cells[at]) return false;
  if (OF_ITEM.includes(column.owner)) return column.owner !== "item" || row.item === above.item;
  if (column.owner === "function") return row.function === above.function;
  return KEPT.mode.includes(column.owner) && column.type === "text" && row.mode === above.mode;
}
