/** A place in a record that a form reads and writes. */

import type { Kind, Single } from "@/api/types";
import { useStudy } from "@/study/context";
import { dig, type Path, put } from "@/study/paths";

/** A record, or a part of one, as JSON. Fields at their default are left out. */
export type Data = Record<string, unknown>;

export interface Slot {
  get: () => unknown;
  /** `seen` is what the user started from, where that may differ from the present value. */
  set: (value: unknown, seen?: unknown) => Promise<void>;
  at: (key: string | number) => Slot;
}

type Write = (path: Path, value: unknown, seen: unknown) => Promise<void>;

export function slotOver(read: () => unknown, write: Write, path: Path = []): Slot {
  return {
    get: () => dig(read(), path),
    set: (value, seen) => write(path, value, seen),
    at: (key) => slotOver(read, write, [...path, key]),
  };
}

/** A record as fetched at `version`, with the edits made since. */
export function useRecordSlot(kind: Kind | Single, record: Data, version: number): Slot {
  const study = useStudy();
  const id = typeof record.id === "string" ? record.id : "";
  const read = () => study.written.over(kind, [record], version)[0];

  function write(path: Path, value: unknown, seen: unknown) {
    const list = path.findIndex((key) => typeof key === "number");
    const saved = (list < 0 ? path : path.slice(0, list)) as string[];
    const before = dig(read(), saved) ?? null;
    const whole = put(before, path.slice(saved.length), value);
    return study.set(kind, id, saved, whole, list < 0 && seen !== undefined ? seen : before);
  }

  return slotOver(read, write);
}
