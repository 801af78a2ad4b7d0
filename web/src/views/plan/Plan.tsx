import { useChoices } from "@/api/useData";
import { useSingle } from "@/forms/data";
import { RecordForm } from "@/forms/Form";
import { RecordTable } from "@/forms/RecordTable";
import { _ } from "@/i18n";
import { Problem } from "@/ui/Notices";
import { planFields, reportFields, scenarioFields } from "./fields";

export function Plan() {
  const { record, version, error } = useSingle("plan");
  const kinds = useChoices()?.kinds;
  if (!record || !kinds) return <Problem error={error} />;
  const plan = { kind: "plan", record, version } as const;
  return (
    <div class="stack">
      <RecordForm {...plan} fields={planFields(kinds)} />
      <fieldset class="forms-frame">
        <legend>{_("Scenarios")}</legend>
        <p class="note">{_("Operating modes, mission phases or environments.")}</p>
        <RecordTable kind="scenario" fields={scenarioFields()} add={_("Add a scenario")} />
      </fieldset>
      <RecordForm {...plan} fields={reportFields()} />
    </div>
  );
}
