import { useState } from "preact/hooks";
import type { Block } from "@/api/blocks";
import { _ } from "@/i18n";
import { useStudyData } from "@/study/context";
import { Blocks } from "@/ui/Blocks";
import { NumberField, TextField } from "@/ui/fields";
import { Problem } from "@/ui/Notices";

export function Budget() {
  const [amount, setAmount] = useState<number | null>(null);
  const [mandatory, setMandatory] = useState("");
  const { data, error } = useStudyData<Block[]>("budget", { amount, mandatory });
  return (
    <>
      <p>{_("Type a budget to see which actions remove most risk for it.")}</p>
      <div class="form">
        <NumberField
          label={_("Budget")}
          hint={_("In the unit of the action costs.")}
          value={amount}
          onChange={setAmount}
        />
        <TextField
          label={_("Actions are mandatory where")}
          hint={_("A condition, such as S >= 9.")}
          value={mandatory}
          onChange={setMandatory}
        />
      </div>
      <Problem error={error} />
      {data && !error && <Blocks blocks={data} />}
    </>
  );
}
