/** The answers of `imports/cells` and `mappings`. `_server/importing/view.py` explains them. */

import type { Tone } from "@/api/types";

export interface Meaning {
  key: string;
  label: string;
  group: string;
  several: boolean;
}

export interface SheetColumn {
  letter: string;
  header: string;
  keys: string[];
  is_read: boolean;
  reason: string;
  names: string[];
  aliases: string[];
}

export interface SheetTable {
  top: number;
  labelled: boolean;
  columns: SheetColumn[];
}

export interface LineScore {
  score: string;
  risk_class: string;
  ratings: string[];
  tone: Tone;
  revised: string;
  frequency: string;
  column: number | null;
}

export interface SheetRow {
  number: number;
  cells: string[];
  prose: string;
  kind: "header" | "line" | "part" | "joined" | "left_out";
  reason: string;
  table: number;
  field: number | null;
  name: string;
  scores: LineScore[];
  omitted: number;
  label: string;
  starts: string;
}

export interface MergedCells {
  top: number;
  left: number;
  bottom: number;
  right: number;
  text: string;
}

export interface FileSheet {
  name: string | null;
  lines: number;
  reason: string;
  letters: string[];
  omitted_columns: number;
  omitted: number;
  tables: SheetTable[];
  rows: SheetRow[];
  merges: MergedCells[];
}

export interface Place {
  label: string;
  sheet: string | null;
  row: number | null;
  column: string | null;
}

export interface Remedy {
  kind: "column" | "take" | "skip";
  label: string;
  place: Place;
  key: string;
  rows: string[];
}

export interface Doubt {
  level: "error" | "warning" | "note";
  message: string;
  cure: string;
  places: Place[];
  more_places: number;
  remedies: Remedy[];
}

export interface Correction {
  key: string;
  name: string;
}

export interface Offer {
  id: string;
  title: string;
  columns: Correction[];
  sheets: string[];
  header_row: number | null;
  settings: Record<string, string>;
}

export interface FileView {
  problem: string;
  lines: number;
  rated: number;
  left_out: number;
  settings: string[];
  doubts: Doubt[];
  more_doubts: number;
  assumptions: string[];
  meanings: Meaning[];
  sheets: FileSheet[];
  offers: Offer[];
}

export interface SavedMapping {
  id: string;
  title: string;
  author: string;
  saved_at: string;
  columns: string[];
  may_delete: boolean;
}
