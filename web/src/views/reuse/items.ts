import type { Option } from "@/ui/fields";

export interface NamedItem {
  id: string;
  name?: string;
  ref?: string;
}

export function itemOptions(items: NamedItem[]): Option[] {
  return items.map(({ id, name, ref }) => ({
    value: id,
    label: [ref, name].filter(Boolean).join(" ") || id,
  }));
}
