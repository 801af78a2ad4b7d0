/** The controls for single values. */

import { useState } from "preact/hooks";
import { _, formatNumber } from "@/i18n";
import { useStudy } from "@/study/context";
import { CheckField, SelectField, TextField } from "@/ui/fields";
import { amount, codecOf } from "./codecs";
import type { Slot } from "./slot";
import type { Spec, SpecOf } from "./spec";

export interface InputProps<S = Spec> {
  spec: S;
  slot: Slot;
  /** Names its row of a table, where the column's heading stands for the label. */
  row?: string;
}

/** What every control takes from its description and its place. */
export function useLabelling({ spec, row }: InputProps) {
  return {
    label: row ? `${spec.label}, ${row}` : spec.label,
    hint: row ? undefined : spec.hint,
    unlabelled: Boolean(row),
    wide: spec.wide,
    disabled: useStudy().readOnly,
  };
}

export function TypedInput(props: InputProps) {
  const { spec, slot } = props;
  const codec = codecOf(spec);
  const value = slot.get() ?? null;
  const shown = value === null ? "" : codec.show(value);
  // The value behind the text that the user started from, should another arrive meanwhile.
  const [known] = useState(() => new Map<string, unknown>());
  known.set(shown, value);
  return (
    <TextField
      {...useLabelling(props)}
      multiline={spec.type === "memo"}
      placeholder={"placeholder" in spec ? spec.placeholder : undefined}
      value={shown}
      onChange={(typed, seen) => typed === shown || slot.set(codec.read(typed), known.get(seen))}
    />
  );
}

export function FlagInput(props: InputProps<SpecOf<"flag">>) {
  const value = Boolean(props.slot.get() ?? props.spec.preset);
  return (
    <CheckField {...useLabelling(props)} value={value} onChange={(on) => props.slot.set(on)} />
  );
}

/** A stored value that is not among the alternatives stays on offer, so that it is not hidden. */
export function ChoiceInput(props: InputProps<SpecOf<"choice">>) {
  const { spec, slot } = props;
  const value = slot.get() ?? spec.alternatives[0]?.value ?? null;
  const options = spec.alternatives.map((each) => ({ ...each, value: JSON.stringify(each.value) }));
  const current = JSON.stringify(value);
  if (!options.some((each) => each.value === current)) {
    options.push({ value: current, label: String(value) });
  }
  return (
    <SelectField
      {...useLabelling(props)}
      value={current}
      options={options}
      onChange={(chosen) => slot.set(JSON.parse(chosen))}
    />
  );
}

interface Rate {
  value: number;
  unit?: string;
  error_factor?: number;
}

const PER_HOUR: Record<string, number> = { fit: 1e-9, million_hours: 1e-6, year: 1 / 8760 };

function unitNames(unit: string): Record<string, string> {
  const known = { fit: "FIT", million_hours: "/Mh", hour: "/h", year: _("/year") };
  const others = { mtbf: "h MTBF", demand: _("/demand") };
  return { ...known, ...others, ...(unit === "unknown" && { unknown: _("(no unit)") }) };
}

/** A study holds rates per hour. Choosing another unit keeps the number, not the rate. */
export function RateInput(props: InputProps) {
  const rate = props.slot.get() as Rate | undefined;
  const [chosen, setChosen] = useState("fit");
  const unit = rate ? (rate.unit ?? "hour") : chosen;
  const typed = rate && (unit === "mtbf" ? 1 / rate.value : rate.value / (PER_HOUR[unit] ?? 1));
  const labelling = useLabelling(props);

  function save(number: number | null, unit: string) {
    if (number === null) return props.slot.set(null);
    const value = unit === "mtbf" ? 1 / number : number * (PER_HOUR[unit] ?? 1);
    if (!Number.isFinite(value) || (unit === "demand" && value > 1)) {
      throw new Error(_("Give a rate from 0 up, or a probability per demand from 0 to 1."));
    }
    return props.slot.set({ ...rate, value: Number(value.toPrecision(15)), unit });
  }

  return (
    <div class="forms-rate">
      <TextField
        {...labelling}
        value={typed === undefined ? "" : formatNumber(typed)}
        onChange={(text) => save(amount.read(text), unit)}
      />
      <SelectField
        {...labelling}
        label={props.row ? `${_("Unit")}, ${props.row}` : _("Unit")}
        hint={undefined}
        value={unit}
        options={Object.entries(unitNames(unit)).map(([value, label]) => ({ value, label }))}
        onChange={(next) => (typed === undefined ? setChosen(next) : save(typed, next))}
      />
    </div>
  );
}
