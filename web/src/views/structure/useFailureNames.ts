import { useMemo } from "preact/hooks";
import { useRecords } from "@/study/context";
import { type Item, nameOf } from "./records";

interface Seated {
  id: string;
  text?: string;
  item?: string;
  function?: string;
}

/** By id, each failure's name as "Pump / seal leaks". */
export function useFailureNames(items: Item[]): Map<string, string> {
  const failures = useRecords<Seated>("failure").data;
  const functions = useRecords<Seated>("function").data;
  return useMemo(() => {
    const names = new Map(items.map((item) => [item.id, nameOf(item)]));
    const seats = new Map(functions?.map(({ id, item }) => [id, item]));
    return new Map(
      failures?.map((failure) => {
        const item = failure.function ? seats.get(failure.function) : failure.item;
        return [failure.id, [names.get(item ?? ""), failure.text].filter(Boolean).join(" / ")];
      }),
    );
  }, [items, failures, functions]);
}
