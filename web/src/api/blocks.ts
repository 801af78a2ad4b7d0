/** The blocks of _report/document.py, as JSON. Fields at their default are left out. */

import type { Tone } from "./types";

export interface BlockCell {
  text: string;
  tone?: Tone;
  strong?: boolean;
  indent?: number;
  bar?: number | null;
  spans?: { text: string; change?: "same" | "deleted" | "inserted" }[];
  lines?: string[];
}

export interface BlockRow {
  cells: (string | BlockCell)[];
  lines?: string[];
}

export interface KeyFigure {
  value: string;
  label: string;
  tone?: Tone;
  lines?: string[];
}

export interface TableBlock {
  block: "table";
  headings: { text: string; align?: "left" | "right" | "centre" }[];
  rows: BlockRow[];
  caption?: string;
  style?: "plain" | "matrix" | "worksheet";
}

export type Block =
  | TableBlock
  | { block: "section"; key: string; title: string; blocks: Block[]; folded?: boolean }
  | { block: "paragraph"; text: string; style?: "body" | "note" | "warning" | "formula" }
  | { block: "bullets"; items: string[] }
  | { block: "facts"; pairs: [string, string][] }
  | { block: "key_figures"; figures: KeyFigure[] }
  | { block: "figure"; data: string; caption: string; media_type?: string };
