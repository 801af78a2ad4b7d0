import { useState } from "preact/hooks";
import type { Kind } from "@/api/types";
import { RecordForm } from "@/forms/Form";
import { RecordBrowser } from "@/forms/RecordBrowser";
import type { Data } from "@/forms/slot";
import type { Spec } from "@/forms/spec";
import { _ } from "@/i18n";
import { Switch } from "@/ui/Switch";
import * as forms from "./fields";
import { useSetting } from "./setting";

interface Table {
  kind: Kind;
  title: string;
  empty: string;
  adding?: { label: string; blank?: Data };
  fields: (setting: forms.Setting, record: Data) => Spec[];
}

function tables(): Table[] {
  const fromWorksheet = _("They appear here as you fill in the worksheet.");
  return [
    {
      kind: "item",
      title: _("Items"),
      empty: _("Add the systems, parts or process steps to analyse."),
      adding: { label: _("Add an item") },
      fields: forms.itemFields,
    },
    {
      kind: "function",
      title: _("Functions"),
      empty: _("Say what each item must do, and how well."),
      adding: { label: _("Add a function") },
      fields: forms.functionFields,
    },
    {
      kind: "failure",
      title: _("Failures"),
      empty: fromWorksheet,
      adding: { label: _("Add a failure") },
      fields: forms.failureFields,
    },
    {
      kind: "control",
      title: _("Controls"),
      empty: _("A control prevents, reveals or compensates. Many lines can share one."),
      adding: { label: _("Add a control"), blank: { text: "", kind: "prevention" } },
      fields: forms.controlFields,
    },
    {
      kind: "action",
      title: _("Actions"),
      empty: fromWorksheet,
      adding: { label: _("Add an action") },
      fields: forms.actionFields,
    },
    { kind: "line", title: _("Lines"), empty: fromWorksheet, fields: forms.lineFields },
    {
      kind: "waiver",
      title: _("Waivers"),
      empty: _("Waive a finding in the panel beside the worksheet."),
      fields: forms.waiverFields,
    },
  ];
}

export function Records() {
  const setting = useSetting();
  const [chosen, setChosen] = useState(0);
  const table = tables()[chosen];
  return (
    <div class="stack">
      <Switch titles={tables().map(({ title }) => title)} chosen={chosen} onChange={setChosen} />
      {setting && table && (
        <RecordBrowser key={chosen} {...table}>
          {({ record }, version) => (
            <RecordForm
              kind={table.kind}
              {...{ record, version }}
              fields={table.fields(setting, record)}
            />
          )}
        </RecordBrowser>
      )}
    </div>
  );
}
