/** A list of records beside the form of the one that is chosen. */

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Kind } from "@/api/types";
import { _ } from "@/i18n";
import { useStudy } from "@/study/context";
import { Empty, Problem } from "@/ui/Notices";
import { addRecord, type Named } from "./data";
import { IconButton } from "./IconButton";
import { LinesButton } from "./LinesButton";
import { RemoveButton } from "./RemoveButton";
import type { Data } from "./slot";
import { usePagedRecords } from "./usePagedRecords";

interface Props {
  kind: Kind;
  title: string;
  /** Says what to do while there is no record. */
  empty: string;
  /** Without it, records can be neither added nor removed here. */
  adding?: { label: string; blank?: Data };
  children: (entry: Named, version: number) => ComponentChildren;
}

export function RecordBrowser({ kind, title, empty, adding, children }: Props) {
  const study = useStudy();
  const [id, setId] = useState<string>();
  const { found, error, search, more } = usePagedRecords(kind, { id });
  const entry =
    [...(found?.chosen ?? []), ...(found?.matches ?? [])].find(({ record }) => record.id === id) ??
    found?.matches[0];
  const detail = useRef<HTMLDivElement>(null);
  const list = useRef<HTMLSelectElement>(null);
  const added = useRef<string | undefined>(undefined);

  useLayoutEffect(() => {
    if (!entry || entry.record.id !== added.current) return;
    added.current = undefined;
    detail.current?.querySelector<HTMLElement>(".form :is(input, textarea)")?.focus();
  });

  async function add() {
    added.current = await addRecord(study, kind, adding?.blank);
    setId(added.current);
  }

  if (!found) return <Problem error={error} />;
  const addButton = adding && <IconButton icon="add" label={adding.label} onClick={add} worded />;
  if (!found.total && !search) {
    return (
      <Empty title={_("Nothing here yet")} hint={empty}>
        {addButton}
      </Empty>
    );
  }
  return (
    <div class="forms-browser">
      <div class="stack">
        {search}
        <select
          ref={list}
          size={Math.min(Math.max(found.matches.length, 4), 14)}
          aria-label={title}
          value={entry?.record.id}
          onChange={(event) => setId(event.currentTarget.value)}
        >
          {found.matches.map(({ record, label }) => (
            <option key={record.id} value={record.id} title={label}>
              {label}
            </option>
          ))}
        </select>
        {more}
        {addButton}
      </div>
      {entry && (
        // Pinning the choice keeps the form in place if a new name no longer fits the search.
        <div key={entry.record.id} ref={detail} onFocusIn={() => setId(entry.record.id)}>
          <header class="row">
            <h2>{entry.label}</h2>
            <LinesButton entry={entry} />
            {adding && (
              <RemoveButton
                kind={kind}
                entry={entry}
                onRemove={() => list.current?.focus()}
                worded
              />
            )}
          </header>
          {children(entry, found.version)}
        </div>
      )}
    </div>
  );
}
