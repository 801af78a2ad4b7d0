import "./style.css";
import { useChoices } from "@/api/useData";
import { useSingle } from "@/forms/data";
import { Frame, RecordForm } from "@/forms/Form";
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
    <div class="stack plan">
      <RecordForm {...plan} fields={planFields(kinds)} />
      <Frame
        spec={{
          label: _("Scenarios"),
          hint: _("Operating modes, mission phases or environments."),
        }}
      >
        <RecordTable kind="scenario" fields={scenarioFields()} add={_("Add a scenario")} />
      </Frame>
      <RecordForm {...plan} fields={reportFields()} />
    </div>
  );
}
