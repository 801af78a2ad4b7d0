/** A place in a record that a form reads and writes. */

import { useRef } from "preact/hooks";
import type { Kind, Single } from "@/api/types";
import { useStudy } from "@/study/context";
import { dig, type Path, put } from "@/study/paths";

/** A record, or a part of one, as JSON. Fields at their default are left out. */
export type Data = Record<string, unknown>;

export interface Slot {
  /** Tells it from every other place in the study. */
  address: string;
  get: () => unknown;
  set: (value: unknown) => Promise<void>;
  at: (key: string | number) => Slot;
}

type Write = (path: Path, value: unknown) => Promise<void>;

export function slotOver(root: string, read: () => unknown, write: Write, path: Path = []): Slot {
  return {
    address: [root, ...path].join("\t"),
    get: () => dig(read(), path),
    set: (value) => write(path, value),
    at: (key) => slotOver(root, read, write, [...path, key]),
  };
}

/**
 * A record as fetched at `version`, with the edits made since. Once a later version has come, the
 * slot still expects what it showed, so a text begun then clashes with a change to its field.
 */
export function useRecordSlot(kind: Kind | Single, record: Data, version: number): Slot {
  const study = useStudy();
  const id = typeof record.id === "string" ? record.id : "";
  const read = () => study.written.over(kind, [record], version)[0];
  const readLatest = useRef(read);
  readLatest.current = read;

  /** A list is saved whole: with others' changes to it, as long as they spare the row. */
  function write(path: Path, value: unknown) {
    const list = path.findIndex((key) => typeof key === "number");
    const saved = (list < 0 ? path : path.slice(0, list)) as string[];
    const row = (data: unknown) => JSON.stringify(dig(data, path.slice(0, saved.length + 1)));
    const [seen, latest] = [read(), readLatest.current()];
    const before = dig(row(seen) === row(latest) ? latest : seen, saved) ?? null;
    return study.set(kind, id, saved, put(before, path.slice(saved.length), value), before);
  }

  return slotOver(`${kind} ${id}`, read, write);
}
