import { useState } from "preact/hooks";
import type { Block } from "@/api/blocks";
import { _ } from "@/i18n";
import { useStudyData } from "@/study/context";
import { Blocks } from "@/ui/Blocks";
import { NumberField } from "@/ui/fields";
import { Problem } from "@/ui/Notices";

export function Sensitivity() {
  const [seed, setSeed] = useState<number | null>(0);
  const [factor, setFactor] = useState<number | null>(null);
  const { data, error } = useStudyData<Block[]>("sensitivity", { seed, error_factor: factor });
  return (
    <>
      <p>{_("How far ranks, verdicts and totals move when ratings and rates are a little off.")}</p>
      <div class="form">
        <NumberField
          label={_("Seed")}
          hint={_("The same seed gives the same result.")}
          value={seed}
          onChange={setSeed}
        />
        <NumberField
          label={_("Error factor")}
          hint={_("For the rates that have none.")}
          value={factor}
          onChange={setFactor}
        />
      </div>
      <Problem error={error} />
      {data && !error && <Blocks blocks={data} />}
    </>
  );
}
