import { useState } from "preact/hooks";
import type { Block } from "@/api/blocks";
import { _ } from "@/i18n";
import { useStudy, useStudyData } from "@/study/context";
import { Blocks } from "@/ui/Blocks";
import { NumberField, SelectField } from "@/ui/fields";
import { Empty, Problem } from "@/ui/Notices";

interface Solved {
  effects: string[];
  effect: string;
  blocks: Block[];
}

export function Trees() {
  const study = useStudy();
  const [effect, setEffect] = useState("");
  const [hours, setHours] = useState<number | null>(null);
  const { data, error } = useStudyData<Solved>("trees", { effect, mission_time: hours });
  if (data?.effects.length === 0) {
    return (
      <Empty
        title={_("No line has an effect, so there is no fault tree.")}
        hint={_("Enter modes and their effects in the worksheet first.")}
      />
    );
  }
  return (
    <>
      {data && (
        <div class="trees-choices">
          <SelectField
            label={_("End effect")}
            value={data.effect}
            options={data.effects.map((name) => ({ value: name, label: name }))}
            onChange={setEffect}
          />
          <NumberField
            label={_("Mission time (h)")}
            placeholder={_("as in the study")}
            value={hours}
            onChange={setHours}
          />
          <a class="button push" href={study.url("export/xml")} download>
            {_("Export as Open-PSA")}
          </a>
        </div>
      )}
      <Problem error={error} />
      {!error && <Blocks blocks={data?.blocks ?? []} />}
    </>
  );
}
