import type { ComponentChildren } from "preact";
import { _ } from "@/i18n";
import { useStudy } from "@/study/context";

export interface EditableRow {
  key: string;
  cells: ComponentChildren[];
  remove: () => unknown;
}

/** A table of fields whose rows can be removed. Without rows there is nothing. */
export function EditableTable({ titles, rows }: { titles: string[]; rows: EditableRow[] }) {
  const study = useStudy();
  if (!rows.length) return null;
  return (
    <table class="table structure-table">
      <thead>
        <tr>
          {titles.map((title) => (
            <th key={title}>{title}</th>
          ))}
          <td />
        </tr>
      </thead>
      <tbody>
        {rows.map(({ key, cells, remove }) => (
          <tr key={key}>
            {cells.map((cell, at) => (
              <td key={at}>{cell}</td>
            ))}
            <td class="right">
              <button type="button" class="quiet" disabled={study.readOnly} onClick={remove}>
                {_("Remove")}
              </button>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
