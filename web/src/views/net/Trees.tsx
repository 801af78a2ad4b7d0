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
        title={_("No fault tree yet")}
        hint={_("Enter modes and their effects in the worksheet first.")}
      />
    );
  }
  return (
    <>
      {data && (
        <div class="row fields">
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
          <button type="button" class="push" onClick={() => study.export("xml")}>
            {_("Export as Open-PSA")}
          </button>
        </div>
      )}
      <Problem error={error} />
      {!error && <Blocks blocks={data?.blocks ?? []} />}
    </>
  );
}
