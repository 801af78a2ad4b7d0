/** Typing in a cell: the text, what is on offer for it, and how far the change will reach. */

import { batch, computed, signal } from "@preact/signals";
import type { Choice } from "@/api/types";
import { _, fold, ngettext } from "@/i18n";
import type { ShownColumn } from "./columns";
import type { Grid } from "./grid";

interface Target {
  line: string;
  column: ShownColumn;
  /** The text that the user saw on starting. */
  seen: string;
  expected: string | undefined;
  /** Typed over, as against opened to be amended: the arrow keys then leave the cell. */
  overtyped: boolean;
}

const COMPLETION_PAUSE_MS = 60;
const SHARING_PATIENCE_MS = 200;
const LONGEST_COMPLETED = 200;

export class Entry {
  readonly target = signal<Target | null>(null);
  readonly text = signal("");
  /** How many lines show the record behind the cell; null if the server is slow to say. */
  readonly sharing = signal<number | null>(1);
  readonly everywhere = signal(true);
  /** The offer that the arrow keys have reached; -1 for none. */
  readonly picked = signal(-1);
  private readonly completions = signal<string[]>([]);

  constructor(private readonly grid: Grid) {}

  /** A scale or a list of words, whole; or else the study's texts that fit what is typed. */
  readonly offers = computed((): Choice[] => {
    const column = this.target.value?.column ?? this.grid.cursor.column.value;
    if (column?.choices.length) return column.choices;
    const others = this.completions.value.filter((text) => text !== this.text.value);
    return others.map((text) => ({ value: text, label: text }));
  });

  /** The offer that Enter would take. */
  readonly current = computed(() => {
    const { cursor, draft } = this.grid;
    const column = this.target.value?.column ?? cursor.column.value;
    if (this.picked.value >= 0 || !column?.choices.length) return this.picked.value;
    const text = this.target.value
      ? this.text.value
      : draft.text(cursor.line.value ?? "", column.key);
    return choiceFor(column, text);
  });

  /** Opens the active cell; with `typed`, that replaces its text. */
  begin(typed?: string): void {
    const { cursor, draft } = this.grid;
    const [line, column] = [cursor.line.value, cursor.column.value];
    if (!line || !column || !this.grid.allows()) return;
    if (!column.editable) {
      this.grid.say(_("{0} is calculated from other cells.", column.name));
      return;
    }
    const seen = draft.text(line, column.key);
    const { expected } = this.grid.cellEdit(line, column.key, "");
    const overtyped = typed !== undefined;
    const target = { line, column, seen, expected, overtyped };
    batch(() => {
      this.target.value = target;
      this.text.value = typed ?? seen;
      this.everywhere.value = !(overtyped && this.meansThisLine(column, seen));
      this.grid.say("");
      cursor.summon();
    });
    if (seen && column.record !== "line") void this.askSharing(target);
    if (overtyped) void this.askCompletions(target, typed);
  }

  type(text: string): void {
    const target = this.target.value;
    if (!target) {
      this.begin(text);
      return;
    }
    batch(() => {
      this.text.value = text;
      this.picked.value = -1;
    });
    void this.askCompletions(target, text);
  }

  /** Moves through the offers. */
  browse(direction: 1 | -1): void {
    const least = this.target.value?.column.choices.length ? 0 : -1;
    const next = this.current.value + direction;
    this.picked.value = Math.max(least, Math.min(next, this.offers.value.length - 1));
  }

  /** Takes an offer by the mouse. */
  choose(at: number): void {
    if (!this.target.value) this.begin();
    this.picked.value = at;
    this.commit();
    this.grid.cursor.runStart.value = null;
  }

  commit(): void {
    const target = this.target.value;
    const offer = this.offers.value[this.current.value];
    const value = offer?.value ?? this.text.value;
    const [everywhere, sharing] = [this.everywhere.value, this.sharing.value];
    this.cancel();
    if (!target || value === target.seen) return;
    const { line, column, expected } = target;
    // Taking one of the study's texts links this line to it; it renames nothing.
    const reaches = everywhere && !(offer && column.type === "text");
    this.grid.save([{ op: "cell", line, key: column.key, value, expected, everywhere: reaches }]);
    if (reaches && sharing && sharing > 1 && value) {
      this.grid.say(ngettext("Changed in {0} line.", "Changed in {0} lines.", sharing));
    }
  }

  cancel(): void {
    batch(() => {
      this.target.value = null;
      this.text.value = "";
      this.picked.value = -1;
      this.completions.value = [];
      this.sharing.value = 1;
    });
  }

  /** Typing over a cause, or over a copy of the text above, means "this line differs". */
  private meansThisLine(column: ShownColumn, seen: string): boolean {
    const { draft, lines, cursor } = this.grid;
    const above = draft.text(lines.value[cursor.active.value.row - 1] ?? "", column.key);
    return column.owner === "cause" || (column.type === "text" && seen === above);
  }

  private async askSharing(target: Target): Promise<void> {
    const { study } = this.grid;
    const note = (lines: number | null) => {
      if (this.target.value === target) this.sharing.value = lines;
    };
    const timer = setTimeout(note, SHARING_PATIENCE_MS, null);
    await study.saves.drained();
    const query = { line: target.line, column: target.column.key };
    const answer = await study.get<{ lines: number }>("sharing", query).catch(() => null);
    clearTimeout(timer);
    note(answer?.lines ?? null);
  }

  private async askCompletions(target: Target, text: string): Promise<void> {
    if (target.column.type !== "text") return;
    const wanted = () => this.target.value === target && this.text.value === text;
    this.completions.value = this.completions.value.filter((each) =>
      fold(each).includes(fold(text)),
    );
    await new Promise((resume) => setTimeout(resume, COMPLETION_PAUSE_MS));
    if (!wanted() || !text.trim() || text.length > LONGEST_COMPLETED) return;
    const query = { column: target.column.key, text };
    const found = await this.grid.study.get<string[]>("completions", query).catch(() => []);
    if (wanted() && this.picked.value < 0) this.completions.value = found;
  }
}

/** The choice that a text names in full or, for words, by the start of just one. */
export function choiceFor({ choices }: ShownColumn, text: string): number {
  const typed = fold(text.trim());
  if (!typed) return -1;
  const names = choices.map(({ value, label }) => [fold(value), fold(label)]);
  const exact = [0, 1].map((part) => names.findIndex((pair) => pair[part] === typed));
  const found = exact.find((at) => at >= 0);
  if (found !== undefined || !/^\p{L}/u.test(typed)) return found ?? -1;
  const begun = names.flatMap(([, label], at) => (label?.startsWith(typed) ? [at] : []));
  return begun.length === 1 ? (begun[0] ?? -1) : -1;
}
