/** Records as the rows of a table. */

import type { Kind } from "@/api/types";
import { _ } from "@/i18n";
import { useStudy } from "@/study/context";
import { Empty, Problem } from "@/ui/Notices";
import { addRecord, type Found, type Named } from "./data";
import { FieldRow, FieldTable } from "./FieldTable";
import { useFocusOnChange } from "./focus";
import { IconButton } from "./IconButton";
import { RemoveButton } from "./RemoveButton";
import { type Slot, useRecordSlot } from "./slot";
import type { Spec } from "./spec";
import { usePagedRecords } from "./usePagedRecords";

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
  const { found, error, more, makeRoomForOneMore } = usePagedRecords(kind);
  const { frame, follow } = useFocusOnChange(found?.total ?? 0);
  if (!found) return <Problem error={error} />;

  function addOne() {
    follow();
    makeRoomForOneMore();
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
        <FieldTable fields={fields}>
          {found.matches.map((entry, at) => (
            <RecordRow key={entry.record.id} {...{ kind, fields, entry, found }} name={at}>
              <RemoveButton kind={kind} entry={entry} onRemove={follow} />
            </RecordRow>
          ))}
        </FieldTable>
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
      <FieldTable fields={fields} lead={_("Line")}>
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
      </FieldTable>
      {more}
    </div>
  );
}

type RowProps = Omit<Parameters<typeof FieldRow>[0], "slot"> & {
  kind: Kind;
  entry: Named;
  found: Found;
  part?: (record: Slot) => Slot;
};

function RecordRow({ kind, entry, found, part, ...row }: RowProps) {
  const slot = useRecordSlot(kind, entry.record, found.version);
  return <FieldRow {...row} slot={part?.(slot) ?? slot} />;
}
