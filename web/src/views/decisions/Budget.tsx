import { useState } from "preact/hooks";
import { _ } from "@/i18n";
import { NumberField, TextField } from "@/ui/fields";
import { Results } from "@/ui/Results";

export function Budget() {
  const [budget, setBudget] = useState<number | null>(null);
  const [mandatory, setMandatory] = useState("");
  return (
    <>
      <p>{_("Type a budget to see which actions remove most risk for it.")}</p>
      <div class="form">
        <NumberField
          label={_("Budget")}
          hint={_("In the unit of the action costs.")}
          value={budget}
          onChange={setBudget}
        />
        <TextField
          label={_("Actions are mandatory where")}
          hint={_("A condition, such as S >= 9.")}
          value={mandatory}
          onChange={setMandatory}
        />
      </div>
      <Results part="optimise" query={{ budget, mandatory }} />
    </>
  );
}
