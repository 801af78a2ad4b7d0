/** What the server sends and takes. /api/openapi.json describes it in full. */

export type Tone = "none" | "low" | "medium" | "high" | "critical";
export type Level = "error" | "warning" | "note";
export type Role = "viewer" | "analyst" | "approver" | "owner";

export interface Session {
  accounts: boolean;
  user: { name: string; admin: boolean } | null;
  csrf: string;
  storage: string;
}

export interface Choice {
  value: string;
  label: string;
  description?: string;
}

export interface Choices {
  kinds: Choice[];
  profiles: Choice[];
  layouts: Choice[];
  columns: Choice[];
  exports: Choice[];
  documents: Choice[];
  labels: Record<string, Record<string, string>>;
}

export interface Summary {
  id: string;
  title: string;
  kind: string;
  profile: string;
  lines: number;
  version: number;
  state: "draft" | "in_review" | "approved";
  role: Role;
  changed_at: string;
  changed_by: string;
  deleted: boolean;
}

export type Kind =
  | "scenario"
  | "item"
  | "function"
  | "failure"
  | "control"
  | "action"
  | "safety_function"
  | "common_cause"
  | "allocation"
  | "line"
  | "waiver";
export type Single = "plan" | "profile" | "reading";

export interface CellEdit {
  op: "cell";
  line: string;
  key: string;
  value: string;
  expected?: string;
  everywhere?: boolean;
}

export interface SetEdit {
  op: "set";
  record: Kind | Single;
  id: string;
  path: string[];
  value: unknown;
  expected?: unknown;
}

export type Keep = "item" | "function" | "mode";

export type Edit =
  | CellEdit
  | SetEdit
  | {
      op: "add";
      record: Kind;
      value: { id: string; [field: string]: unknown };
      before?: string | null;
    }
  | { op: "remove"; record: Kind; id: string }
  | { op: "move"; record: Kind; id: string; before: string | null }
  | { op: "add_line"; id: string; before?: string | null; like?: string; keep?: Keep }
  | { op: "duplicate_line"; id: string; line: string; before: string | null }
  | { op: "remove_line"; line: string };

export interface Clash {
  edit: number;
  theirs: unknown;
  by: string;
}

export interface Column {
  key: string;
  /** For a heading, where it may be a mere letter; `name` is in full. */
  label: string;
  name: string;
  group: string;
  width: number;
  type: "text" | "rating" | "number" | "share" | "rate" | "date" | "flag" | "choice";
  editable: boolean;
  record: Kind;
  owner: string;
  choices: Choice[];
}

export interface CellFinding {
  level: Level;
  key: string | null;
  message: string;
  cure: string;
}

/** A finding as it reads at one cell. */
export interface FindingPlace {
  line: string | null;
  key: string | null;
  label: string;
  message: string;
  at_fault: boolean;
  waiver: string | null;
}

export interface Finding extends CellFinding {
  rule: string;
  title: string;
  scope: "line" | "study";
  line: string | null;
  label: string;
  waived: string | null;
  waiver: string | null;
  places: FindingPlace[];
  assumed: string | null;
}

export interface Findings {
  counts: Record<Level, number>;
  findings: Finding[];
}

export interface Row<Cell = string> {
  id: string;
  cells: Cell[];
  tone: Tone;
  revised_tone: Tone;
  needs_action: boolean;
  item: string | null;
  function: string | null;
  mode: string;
  order: number[];
  findings: CellFinding[];
}

interface Versioned {
  version: number;
  can_undo: boolean;
  can_redo: boolean;
}

export interface Sheet extends Versioned {
  columns: Column[];
  rows: Row[];
  legend: { tone: Tone; label: string }[];
}

/** What changed since a version. A cell is null where only the whole sheet can say. */
export interface Delta extends Versioned {
  rows: Row<string | null>[];
  placed: [line: string, before: string | null][];
  removed: string[];
  reload: boolean;
  stale: boolean;
  records: string[];
}
