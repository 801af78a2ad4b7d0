/** The descriptions that forms are drawn from. */

import type { Kind } from "@/api/types";
import { optionsOf } from "@/ui/fields";
import type { Scale } from "./scales";
import type { Data } from "./slot";

export interface Alternative {
  value: string | number | boolean | null;
  label: string;
}

export type Shape =
  /** A "translated" text is one that shipped profiles word in English. */
  | { type: "text" | "memo" | "translated" | "words"; placeholder?: string }
  | { type: "number" | "share"; placeholder?: string }
  | { type: "level" | "levels" | "points" | "day" | "rate" | "picture" }
  | { type: "flag"; preset?: boolean }
  /** The first alternative is what a field that is left out means. */
  | { type: "choice"; alternatives: Alternative[] }
  | { type: "votes"; scale: Scale }
  /** `blank` says what it means to link to nothing. */
  | { type: "link"; kind: Kind; blank?: string }
  | { type: "links"; kind: Kind }
  /** Without a key, a group only gathers fields of the record that it is in. */
  | { type: "group"; fields: Spec[]; folded?: boolean; open?: boolean }
  | {
      type: "list";
      fields: Spec[];
      add: string;
      blank: (rows: Data[]) => Data;
    }
  /** Entries that the user names. Of folded groups, the one named `opened` starts open. */
  | { type: "named"; entry: Shape; add: string; blank: unknown; opened?: string };

export type Spec = Shape & { key: string; label: string; hint?: string; wide?: boolean };
export type SpecOf<T extends Shape["type"]> = Spec & { type: T };

type Extra = { hint?: string; wide?: boolean; placeholder?: string };

function plain(type: "text" | "memo" | "translated" | "number" | "share" | "flag" | "day") {
  return (key: string, label: string, extra?: Extra): Spec => ({ type, key, label, ...extra });
}

export const text = plain("text");
export const memo = plain("memo");
export const translated = plain("translated");
export const number = plain("number");
export const share = plain("share");
export const flag = plain("flag");
export const day = plain("day");

export const NONE = "–";

/** `words` maps stored words to labels, or lists alternatives. */
export function choice(
  key: string,
  label: string,
  words: Record<string, string> | Alternative[],
  extra?: Extra,
): Spec {
  const alternatives = Array.isArray(words) ? words : optionsOf(words);
  return { type: "choice", key, label, alternatives, ...extra };
}

export function optional(alternatives: Alternative[], label = NONE): Alternative[] {
  return [{ value: null, label }, ...alternatives];
}

export function link(key: string, label: string, kind: Kind, blank?: string): Spec {
  return { type: "link", key, label, kind, blank };
}

export function links(key: string, label: string, kind: Kind): Spec {
  return { type: "links", key, label, kind };
}

export function group(key: string, label: string, fields: Spec[]): Spec {
  return { type: "group", key, label, fields };
}

export function folded(key: string, label: string, fields: Spec[]): Spec {
  return { type: "group", key, label, fields, folded: true };
}
