/** Records as the rows of a table. */

import { useState } from "preact/hooks";
import type { Kind } from "@/api/types";
import { _ } from "@/i18n";
import { useStudy } from "@/study/context";
import { SearchField } from "@/ui/fields";
import { Empty, Problem } from "@/ui/Notices";
import { addRecord, type Found, type Named, useFound } from "./data";
import { useFocusOnChange } from "./focus";
import { IconButton } from "./IconButton";
import { RemoveButton } from "./RemoveButton";
import { type Slot, useRecordSlot } from "./slot";
import type { Spec } from "./spec";
import { Table, TableRow } from "./Table";

const PAGE = 50;

/** The records of a kind, a page at a time, with a search field once there are several pages. */
export function usePagedRecords(kind: Kind, query?: { item?: string; id?: string }) {
  const [text, setText] = useState("");
  const [limit, setLimit] = useState(PAGE);
  const { data: found, error } = useFound(kind, { ...query, text, limit });
  const search = (text || (found?.total ?? 0) > PAGE / 4) && (
    <SearchField value={text} onChange={setText} />
  );
  const more = found && found.total > found.matches.length && (
    <button type="button" class="link" onClick={() => setLimit(Math.min(limit * 2, 5000))}>
      {_("Show more ({0} of {1} shown)", found.matches.length, found.total)}
    </button>
  );
  const showAll = () => setLimit(Math.max(limit, (found?.total ?? 0) + 1));
  return { found, error, search, more, showAll };
}

interface Props {
  kind: Kind;
  fields: Spec[];
  /** The label of the button that adds a record. */
  add: string;
  /** Says what to do while there is no record, where the table is all that a page has. */
  empty?: string;
}

export function RecordTable({ kind, fields, add, empty }: Props) {
  const study = useStudy();
  const { found, error, more, showAll } = usePagedRecords(kind);
  const { frame, follow } = useFocusOnChange(found?.total ?? 0);
  if (!found) return <Problem error={error} />;

  function addOne() {
    follow();
    showAll();
    return addRecord(study, kind);
  }

  const addButton = <IconButton icon="add" label={add} onClick={addOne} worded />;
  if (empty && !found.total) {
    return (
      <Empty title={_("Nothing here yet")} hint={empty}>
        {addButton}
      </Empty>
    );
  }
  return (
    <div ref={frame}>
      {found.total > 0 && (
        <Table fields={fields}>
          {found.matches.map((entry, at) => (
            <RecordRow key={entry.record.id} {...{ kind, fields, entry, found }} name={at}>
              <RemoveButton kind={kind} entry={entry} onRemove={follow} />
            </RecordRow>
          ))}
        </Table>
      )}
      <div class="row">
        {addButton} {more}
      </div>
    </div>
  );
}

interface LinesProps {
  fields: Spec[];
  /** Keeps the lines of one item. */
  item?: string;
  /** The part of a line that the fields belong to. */
  part: (line: Slot) => Slot;
  empty: string;
}

/** Some fields of many lines. A line's name leads to it in the worksheet. */
export function LineTable({ fields, item, part, empty }: LinesProps) {
  const study = useStudy();
  const { found, error, search, more } = usePagedRecords("line", { item });
  if (!found) return <Problem error={error} />;
  if (!found.total && !search) return <p class="note">{empty}</p>;
  return (
    <div class="forms-lines">
      {search}
      <Table fields={fields} lead={_("Line")}>
        {found.matches.map((entry) => (
          <RecordRow
            key={entry.record.id}
            kind="line"
            {...{ fields, entry, found, part }}
            name={entry.label}
            lead={
              <button type="button" class="link" onClick={() => study.showCell(entry.record.id)}>
                {entry.label}
              </button>
            }
          />
        ))}
      </Table>
      {more}
    </div>
  );
}

type RowProps = Omit<Parameters<typeof TableRow>[0], "slot"> & {
  kind: Kind;
  entry: Named;
  found: Found;
  part?: (record: Slot) => Slot;
};

function RecordRow({ kind, entry, found, part, ...row }: RowProps) {
  const slot = useRecordSlot(kind, entry.record, found.version);
  return <TableRow {...row} slot={part?.(slot) ?? slot} />;
}
