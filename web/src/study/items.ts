/** The study's items, as far as the views of their structure need them. */

import type { Option } from "@/ui/fields";

export interface Redundancy {
  kind?: "series" | "parallel" | "k_of_n";
  k?: number;
}

export interface Item {
  id: string;
  name?: string;
  ref?: string;
  parent?: string;
  quantity?: number;
  redundancy?: Redundancy[];
  interfaces?: { to: string; text?: string }[];
}

export function nameOf(item?: Item): string {
  return item?.name || item?.ref || "";
}

export function itemOptions(items: Item[]): Option[] {
  return items.map(({ id, name, ref }) => ({
    value: id,
    label: [ref, name].filter(Boolean).join(" ") || id,
  }));
}
