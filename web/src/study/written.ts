/**
 * The fields that this page has set, to lay over records fetched before. Lists are saved whole, so
 * a second edit must build on the first even before the server has answered.
 */

import { signal } from "@preact/signals";
import type { Kind, SetEdit, Single } from "@/api/types";
import { dig, put } from "./paths";

interface Entry {
  edit: SetEdit;
  /** The version of the study that is known to hold it. */
  version: number;
}

/** Far more than anyone makes between two fetches of a record. */
const MOST_SAVED_KEPT = 100;

export class Written {
  private readonly entries = signal<Entry[]>([]);

  /** Notes an edit until `saving` fails, or else with the version that it gives. */
  async note(edit: SetEdit, saving: Promise<number>): Promise<void> {
    const entry = { edit, version: Infinity };
    const kept = this.entries.value.filter(
      ({ version }, at, all) => version === Infinity || all.length - at < MOST_SAVED_KEPT,
    );
    this.entries.value = [...kept, entry];
    try {
      entry.version = await saving;
    } finally {
      this.entries.value = this.entries.value.filter(
        (each) => each !== entry || entry.version < Infinity,
      );
    }
  }

  /** Records as fetched at `version`, with later edits. Without any, it is the same list. */
  over<T>(kind: Kind | Single, records: T[], version: number): T[] {
    const edits = this.entries.value
      .filter((each) => each.version > version && each.edit.record === kind)
      .map(({ edit }) => edit);
    const edited = (record: T) =>
      edits
        .filter(({ id }) => id === (dig(record, ["id"]) ?? ""))
        .reduce((all, { path, value }) => put(all, path, value) as T, record);
    return edits.length ? records.map(edited) : records;
  }
}
