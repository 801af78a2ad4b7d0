/** A place in a record that a form reads and writes. */

import { signal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import type { Kind, Single } from "@/api/types";
import { useStudy } from "@/study/context";

/** A record, or a part of one, as JSON. Fields at their default are left out. */
export type Data = Record<string, unknown>;

export interface Slot {
  get: () => unknown;
  /** `seen` is what the user started from, where that may differ from the present value. */
  set: (value: unknown, seen?: unknown) => Promise<void>;
  at: (key: string | number) => Slot;
}

type Path = (string | number)[];
type Write = (path: Path, value: unknown, seen: unknown) => Promise<void>;

export function dig(data: unknown, path: Path): unknown {
  return path.reduce((holder, key) => (holder as Data | null | undefined)?.[key], data);
}

/** A copy of `data` with `value` at `path`. Null takes a field out. */
export function put(data: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  const inner = put(dig(data, [key]), rest, value);
  if (typeof key === "number") return (data as unknown[]).with(key, inner);
  const copy = { ...(data as Data), [key]: inner };
  if (inner === null) delete copy[key];
  return copy;
}

export function slotOver(read: () => unknown, write: Write, path: Path = []): Slot {
  return {
    get: () => dig(read(), path),
    set: (value, seen) => write(path, value, seen),
    at: (key) => slotOver(read, write, [...path, key]),
  };
}

interface Pending {
  path: Path;
  value: unknown;
  /** The version of the study that is known to hold it. */
  version: number;
}

/**
 * A record as fetched at `version`, with the edits made since laid over it: lists are saved whole,
 * so a second edit must build on the first even before the server has answered.
 */
export function useRecordSlot(kind: Kind | Single, record: Data, version: number): Slot {
  const study = useStudy();
  const id = typeof record.id === "string" ? record.id : "";
  const pending = useMemo(() => signal<Pending[]>([]), [kind, id]);
  const unseen = () => pending.value.filter((each) => each.version > version);
  const read = () => unseen().reduce<unknown>((all, e) => put(all, e.path, e.value), record);

  async function write(path: Path, value: unknown, seen: unknown) {
    const list = path.findIndex((key) => typeof key === "number");
    const saved = (list < 0 ? path : path.slice(0, list)) as string[];
    const before = dig(read(), saved) ?? null;
    const edit = {
      path: saved,
      value: put(before, path.slice(saved.length), value),
      version: Infinity,
    };
    pending.value = [...unseen(), edit];
    try {
      await study.set(kind, id, saved, edit.value, list < 0 && seen !== undefined ? seen : before);
      edit.version = study.version.peek();
    } catch (error) {
      edit.version = 0;
      throw error;
    } finally {
      pending.value = [...pending.value];
    }
  }

  return slotOver(read, write);
}
