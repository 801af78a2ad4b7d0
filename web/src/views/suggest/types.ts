export interface Suggestion {
  id: string;
  kind: "mode" | "cause" | "effect" | "control";
  control_kind: "prevention" | "detection" | "compensation" | null;
  text: string;
  source: string;
  item: string;
  function: string;
  mode: string;
  share: number | null;
  item_id: string | null;
  function_id: string | null;
  mode_id: string | null;
}

export interface Duplicates {
  id: string;
  spellings: string[];
  lines: string[];
}

export interface Proposals {
  suggestions: Suggestion[];
  duplicates: Duplicates[];
  omitted: number;
  library: string[];
  unanalysed: number;
  generic: string[];
}

/** The ids that are ticked, and how to tick one. */
export interface Ticks {
  ids: ReadonlySet<string>;
  set: (id: string, ticked: boolean) => void;
}
