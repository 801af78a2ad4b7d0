import { useFound } from "@/forms/data";
import { RecordForm } from "@/forms/Form";
import { folded } from "@/forms/spec";
import { _ } from "@/i18n";
import { lineFields, severityFields } from "./fields";
import { useSetting } from "./setting";

/** What the grid has no columns for, about the line that the cursor is on. */
export function LineDetails({ line }: { line: string }) {
  const setting = useSetting();
  const lines = useFound("line", { id: line, limit: 0 }).data;
  const record = lines?.chosen[0]?.record;
  const effects = useFound("failure", { id: (record?.effects ?? []) as string[], limit: 0 }).data;
  if (!setting || !lines || !record) return null;
  return (
    <>
      <RecordForm
        kind="line"
        record={record}
        version={lines.version}
        fields={lineFields(setting)}
      />
      {effects?.chosen.map(({ record, label }) => (
        <RecordForm
          key={record.id}
          kind="failure"
          record={record}
          version={effects.version}
          fields={[folded("", _("Severities of: {0}", label), severityFields(setting, record))]}
        />
      ))}
    </>
  );
}
