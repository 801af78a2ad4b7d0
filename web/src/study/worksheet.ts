/** The worksheet as the server has confirmed it, kept up to date by deltas. */

import { batch, type Signal, signal } from "@preact/signals";
import type { Query } from "@/api/client";
import type { Column, Delta, Edit, Row, Sheet } from "@/api/types";
import { preference } from "@/preferences";
import type { OpenStudy } from "./study";

/** A layout, and further columns by key. No layout means the study's own. */
export interface Shape {
  layout: string | null;
  extra: string[];
}

export class Worksheet {
  readonly shape: Signal<Shape>;
  /** All but the rows; undefined until the first load. */
  readonly head = signal<Pick<Sheet, "columns" | "legend">>();
  readonly order = signal<string[]>([]);
  /** Changes in place, so that an edit costs the same in any study; `version` tells of it. */
  readonly rows = new Map<string, Row>();
  readonly version = signal(-1);
  readonly canUndo = signal(false);
  readonly canRedo = signal(false);
  /** Set when a change reaches further than a delta can tell, such as ranks or a new scale. */
  readonly outdated = signal<"no" | "partly" | "wholly">("wholly");
  /** The last version that may have changed items or functions. */
  readonly structureVersion = signal(-1);
  /** Whether it is on screen; if not, a full load can wait until it is. */
  watched = false;
  /** The columns of the rows in hand, as a query. */
  private loaded: Query | null = null;
  private loading?: Promise<void>;
  /** The texts that this page's own edits have given to cells. */
  private readonly own = new Map<string, string | undefined>();

  constructor(private readonly study: OpenStudy) {
    this.shape = preference<Shape>(`shape.${study.id}`, { layout: null, extra: [] });
  }

  get columns(): Column[] {
    return this.head.value?.columns ?? [];
  }

  /** Whether the study has changes that are not in hand. A revision has none. */
  get behind(): boolean {
    return !this.study.revision && this.study.version.value > this.version.value;
  }

  text(line: string, key: string): string | undefined {
    return this.rows.get(line)?.cells[this.columns.findIndex((column) => column.key === key)];
  }

  reshape(shape: Partial<Shape>): void {
    batch(() => {
      this.shape.value = { ...this.shape.value, ...shape };
      this.outdated.value = "wholly";
    });
  }

  /** Fetches the whole worksheet, unless that is already under way. */
  load(): Promise<void> {
    this.loading ??= this.fetchAll().finally(() => (this.loading = undefined));
    return this.loading;
  }

  private async fetchAll(): Promise<void> {
    const [shape, held] = [this.shape.peek(), this.version.peek()];
    const sheet = await this.study.get<Sheet>("worksheet", {
      layout: shape.layout,
      column: shape.extra,
    });
    // Overtaken by another choice of columns, or by an edit that it would take off the screen.
    const overtaken = this.version.peek() > Math.max(held, sheet.version);
    if (overtaken || shape !== this.shape.peek()) return this.fetchAll();
    this.loaded = { column: sheet.columns.map(({ key }) => key) };
    this.rows.clear();
    for (const row of sheet.rows) this.rows.set(row.id, row);
    batch(() => {
      this.head.value = { columns: sheet.columns, legend: sheet.legend };
      this.order.value = sheet.rows.map((row) => row.id);
      this.outdated.value = "no";
      this.structureVersion.value = sheet.version;
      this.version.value = sheet.version;
      this.noteSteps(sheet);
    });
  }

  /** Fetches what others have changed. */
  async catchUp(): Promise<void> {
    await this.follow((query) => this.study.get("worksheet/changes", query), false);
  }

  /** Makes a request that answers with a delta, and applies it. */
  async follow(request: (query: Query) => Promise<Delta>, mine = true): Promise<Delta> {
    const [loaded, since] = [this.loaded, this.version.peek()];
    const delta = await request(loaded ? { ...loaded, since } : {});
    this.noteSteps(delta);
    if (loaded && loaded === this.loaded && delta.version > this.version.peek()) {
      if (!delta.reload) batch(() => this.apply(delta, mine && delta.version === since + 1));
      else if (this.watched) await this.load();
      else this.outdated.value = "wholly";
    }
    return delta;
  }

  /**
   * Edits that expect what this page's own earlier edits have made of their cells. Someone who
   * types ahead of the server would otherwise clash with themselves.
   */
  rebased(edits: Edit[]): Edit[] {
    return edits.map((edit) => {
      if (edit.op !== "cell" || edit.expected === undefined) return edit;
      const own = this.own.get(cellId(edit.line, edit.key));
      const standing = own !== undefined && own === this.text(edit.line, edit.key);
      return standing ? { ...edit, expected: own } : edit;
    });
  }

  noteSteps(answer: Pick<Delta, "can_undo" | "can_redo">): void {
    this.canUndo.value = answer.can_undo;
    this.canRedo.value = answer.can_redo;
  }

  private apply(delta: Delta, own: boolean): void {
    if (delta.records.includes("item") || delta.records.includes("function")) {
      this.structureVersion.value = delta.version;
    }
    if (delta.stale && this.outdated.value === "no") this.outdated.value = "partly";
    for (const id of delta.removed) this.rows.delete(id);
    for (const row of delta.rows) this.take(row, own);
    if (delta.placed.length || delta.removed.length) {
      const order = [...this.order.value];
      for (const [id, before] of delta.placed) place(order, id, before);
      this.order.value = order.filter((id) => this.rows.has(id));
    }
    this.version.value = delta.version;
  }

  private take(row: Row<string | null>, own: boolean): void {
    const old = this.rows.get(row.id)?.cells ?? [];
    const cells = row.cells.map((text, at) => text ?? old[at] ?? "");
    for (const [at, { key }] of this.columns.entries()) {
      if (own && cells[at] !== old[at]) this.own.set(cellId(row.id, key), cells[at]);
    }
    this.rows.set(row.id, { ...row, cells });
  }
}

function cellId(line: string, key: string): string {
  return `${line}\t${key}`;
}

/** Puts `id` ahead of `before`, or last, wherever it was. */
export function place(order: string[], id: string, before: string | null | undefined): void {
  const from = order.indexOf(id);
  if (from >= 0) order.splice(from, 1);
  const to = before ? order.indexOf(before) : -1;
  order.splice(to < 0 ? order.length : to, 0, id);
}
