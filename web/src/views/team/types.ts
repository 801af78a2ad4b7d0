import type { Block } from "@/api/blocks";
import type { Role } from "@/api/types";

interface Happening {
  version: number;
  at: string;
  author: string;
}

export interface Change {
  what: string;
  field: string;
  before: string;
  after: string;
  line: string | null;
  lines: number;
}

export interface HistoryEvent extends Happening {
  summary: string;
  text: string;
  changes: Change[];
  more: number;
}

export interface Comment extends Happening {
  line: string;
  label: string | null;
  text: string;
}

export interface Revision extends Happening {
  number: number;
  name: string;
  approved: boolean;
  digest: string;
}

export interface Member {
  name: string;
  role: Role;
}

export interface Conflict {
  id: string;
  what: string;
  field: string;
  base: string;
  ours: string;
  theirs: string;
}

export interface MergePreview {
  changes: number;
  blocks: Block[];
  conflicts: Conflict[];
  warnings: string[];
}
