import { useChoices } from "@/api/useData";
import { _, language } from "@/i18n";
import { SelectField } from "@/ui/fields";
import { Table } from "@/ui/Table";

interface ReadColumn {
  letter: string;
  header: string;
  key: string | null;
  reason: string;
  samples: string[];
}

export interface ReadTable {
  sheet: string | null;
  columns: ReadColumn[];
}

interface Props {
  table: ReadTable;
  /** The user's corrections so far: headers or letters, by column key. */
  columns: Record<string, string>;
  onChange: (columns: Record<string, string>) => void;
}

/** What each column of a table was taken for, with a list from which to correct it. */
export function Mapping({ table, columns, onChange }: Props) {
  const meanings = (useChoices()?.columns ?? []).toSorted((a, b) =>
    a.label.localeCompare(b.label, language),
  );

  function correct({ letter, header }: ReadColumn, key: string) {
    // A header also finds the column on other sheets, wherever it stands there.
    const telling =
      header.length > 2 && table.columns.filter((each) => each.header === header).length === 1;
    const name = telling ? header : letter;
    const others = Object.entries(columns).filter(([, each]) => each !== name);
    onChange({
      ...Object.fromEntries(others),
      [key || `field:${header.replaceAll("=", " ") || letter}`]: name,
    });
  }

  return (
    <section>
      <h2>{table.sheet ? _("Columns of sheet “{0}”", table.sheet) : _("Columns")}</h2>
      <Table
        titles={[_("Column"), _("Header"), _("Read as"), _("First values")]}
        class="import-columns"
      >
        {table.columns.map((column) => {
          const key = column.key?.startsWith("field:") ? "" : (column.key ?? "");
          const unlisted =
            key && !meanings.some(({ value }) => value === key) ? [{ value: key, label: key }] : [];
          return (
            <tr key={column.letter}>
              <td>{column.letter}</td>
              <td>{column.header}</td>
              <td>
                <SelectField
                  label={_("Meaning of column {0}", column.letter)}
                  unlabelled
                  value={key}
                  onChange={(meant) => correct(column, meant)}
                  options={[
                    { value: "", label: _("(a column of my own)") },
                    ...unlisted,
                    ...meanings,
                  ]}
                />
              </td>
              <td>
                <div class="import-samples" title={column.samples.join("\n")}>
                  {column.samples.join(" · ")}
                </div>
                {column.reason && <div class="note">{column.reason}</div>}
              </td>
            </tr>
          );
        })}
      </Table>
    </section>
  );
}
