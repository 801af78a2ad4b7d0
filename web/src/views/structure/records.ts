/** The study's records, as far as these views edit them. */

import type { NamedItem } from "@/views/reuse/items";

export interface Claim {
  kind?: "series" | "parallel" | "k_of_n";
  k?: number;
  scenario?: string;
  unprotected?: string[];
}

export interface Item extends NamedItem {
  parent?: string;
  quantity?: number;
  redundancy?: Claim[];
  interfaces?: { to: string; text?: string }[];
}

export interface CommonCause {
  id: string;
  name?: string;
  modes?: string[];
  beta?: number;
}

export function nameOf(item?: NamedItem): string {
  return item?.name || item?.ref || "";
}

/** The list with one entry replaced or, without a replacement, removed. */
export function replaced<T>(list: T[], at: number, ...entry: [T] | []): T[] {
  return [...list.slice(0, at), ...entry, ...list.slice(at + 1)];
}
