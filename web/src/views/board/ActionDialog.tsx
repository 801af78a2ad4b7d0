import type { Choices } from "@/api/types";
import { useFound } from "@/forms/data";
import { RecordForm } from "@/forms/Form";
import { LinesButton } from "@/forms/LinesButton";
import { _ } from "@/i18n";
import { Dialog } from "@/ui/Dialog";
import { actionFields } from "@/views/records/fields";

export function ActionDialog(props: {
  id: string;
  labels: Choices["labels"];
  onClose: () => void;
}) {
  const found = useFound("action", { id: props.id, limit: 0 }).data;
  const entry = found?.chosen[0];
  if (!found || !entry) return null;
  return (
    <Dialog title={_("Action")} onClose={props.onClose} wide>
      <RecordForm
        kind="action"
        record={entry.record}
        version={found.version}
        fields={actionFields(props)}
      />
      <div>
        <LinesButton entry={entry} />
      </div>
    </Dialog>
  );
}
