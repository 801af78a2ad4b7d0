/**
 * The state of a study's grid. Keys act on it at once, without waiting for the screen or the
 * server, which is why no keystroke is lost however fast they come.
 */

import { computed, signal } from "@preact/signals";
import { newId } from "@/api/ids";
import type { CellEdit, Edit, Findings, Keep } from "@/api/types";
import { _ } from "@/i18n";
import { preference } from "@/preferences";
import type { OpenStudy } from "@/study/study";
import { Columns } from "./columns";
import { Cursor } from "./cursor";
import { Draft } from "./draft";
import { Entry } from "./entry";
import { type Criteria, Lens } from "./lens";

const CONTINUES: Record<string, Keep> = { function: "item", mode: "function", cause: "mode" };
/** What the server takes in one batch. */
const MOST_EDITS = 50_000;

export class Grid {
  readonly draft: Draft;
  readonly lens: Lens;
  readonly columns: Columns;
  readonly cursor: Cursor;
  readonly entry = new Entry(this);
  /** The id of the empty row at the end, which becomes a line when something is entered in it. */
  readonly spare = signal(newId("line"));
  /** A remark on what was just done, or why it was not. */
  readonly message = signal("");
  /** The whole audit, which follows a little behind the rows' own findings. */
  readonly audit = signal<Findings>();
  readonly studyFindings = computed(() => {
    const open = this.audit.value?.findings.filter(
      (each) => each.scope === "study" && !each.waived,
    );
    const cases = (open ?? []).flatMap(({ level, cure, places }) =>
      places.map((place) => ({ ...place, level, cure })),
    );
    return Map.groupBy(cases, ({ line }) => line);
  });
  readonly treeOpen = preference("tree", true);
  readonly panel = signal<"findings" | "line" | null>(null);
  readonly dialog = signal<"help" | "columns" | "filter" | null>(null);
  /** Set by the components that are on screen. */
  focus = () => {};
  placeEditor = () => {};
  rowsPerPage = 10;

  readonly lines = computed(() =>
    this.study.readOnly ? this.lens.shown.value : [...this.lens.shown.value, this.spare.value],
  );

  constructor(readonly study: OpenStudy) {
    this.draft = new Draft(study);
    this.lens = new Lens(study.worksheet, this.draft);
    this.columns = new Columns(study);
    this.cursor = new Cursor(this.lines, this.columns.shown);
  }

  /** The selected lines, without the spare row. */
  selected(): string[] {
    return this.cursor.selectedLines().filter((id) => id !== this.spare.value);
  }

  say(message: string): void {
    this.message.value = message;
  }

  /** Whether the study can be edited; if not, it says so. */
  allows(): boolean {
    if (this.study.readOnly) this.say(_("This study is read only for you."));
    return !this.study.readOnly;
  }

  /** An edit of this line alone, on condition that the cell still holds what it shows now. */
  cellEdit(line: string, key: string, value: string): CellEdit {
    const { saves, worksheet } = this.study;
    const shown = worksheet.rows.has(line) ? this.draft.text(line, key) : undefined;
    const refused = saves.refusalAt(line, key)?.culprit as CellEdit | undefined;
    const expected = refused ? refused.expected : shown;
    return { op: "cell", line, key, value, expected, everywhere: false };
  }

  /** Saves edits as one step, first making a line of the spare row if they write in it. */
  save(edits: Edit[], remark?: string): void {
    if (edits.length > MOST_EDITS) {
      this.say(_("That is too many cells for one step. Take fewer, or import the file."));
      return;
    }
    if (remark) this.say(remark);
    if (!edits.length) return;
    const spare = this.spare.value;
    const first = edits.find((edit): edit is CellEdit => edit.op === "cell" && edit.line === spare);
    void this.study.edit(...(first ? this.lineFor(first) : []), ...edits);
    if (first) this.spare.value = newId("line");
  }

  /** As in a spreadsheet, a line begun at its function, mode or cause continues the one above. */
  private lineFor({ line: id, key }: CellEdit): Edit[] {
    const [like, keep] = [this.draft.order.value.at(-1), CONTINUES[key]];
    const continues = like && keep && !this.lens.active.value;
    return continues ? [{ op: "add_line", id, like, keep }] : this.newLine(id);
  }

  /** The edits that add a line at the end, within the branch of the structure that is on show. */
  newLine(id: string): Edit[] {
    const { branch } = this.lens.criteria.value;
    const before = this.endOfShown();
    if (!branch) return [{ op: "add_line", id, before }];
    const mode = newId("failure");
    return [
      { op: "add", record: "failure", value: { id: mode, [branch.kind]: branch.id } },
      { op: "add", record: "line", value: { id, mode }, before },
    ];
  }

  /** The line ahead of which lines go that are added at the end of the screen. */
  endOfShown(): string | null {
    const { branch, sort } = this.lens.criteria.value;
    return branch && !sort ? this.draft.after(this.lens.shown.value.at(-1)) : null;
  }

  /** Changes which lines show, or `afresh` sets it whole, and goes to the first of them. */
  sift(criteria: Criteria, afresh = false): void {
    this.lens.criteria.value = afresh ? criteria : { ...this.lens.criteria.value, ...criteria };
    this.cursor.select({ ...this.cursor.active.value, row: 0 });
  }

  /** Shows every line again, staying on the present one. */
  showAll(): void {
    this.lens.criteria.value = {};
    this.cursor.summon();
    this.focus();
  }

  /** Goes to a cell, bringing back its line and column if they are out of sight. */
  reveal(line: string, key: string | null): void {
    if (!this.cursor.rows.value.has(line)) this.lens.criteria.value = {};
    if (key) this.columns.show(key);
    this.cursor.goTo(line, key ?? undefined);
    this.focus();
  }
}

const grids = new WeakMap<OpenStudy, Grid>();

/** A study's grid, which keeps its cursor and filters while other views are visited. */
export function gridOf(study: OpenStudy): Grid {
  const grid = grids.get(study) ?? new Grid(study);
  grids.set(study, grid);
  return grid;
}
