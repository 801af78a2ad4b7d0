import { useState } from "preact/hooks";
import { _ } from "@/i18n";
import { NumberField } from "@/ui/fields";
import { Results } from "@/ui/Results";

export function Sensitivity() {
  const [seed, setSeed] = useState<number | null>(0);
  const [factor, setFactor] = useState<number | null>(null);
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
      <Results part="sensitivity" query={{ seed, error_factor: factor }} />
    </>
  );
}
