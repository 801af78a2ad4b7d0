/** The controls for single values. */

import { useStudy } from "@/study/context";
import { CheckField, SelectField, TextField } from "@/ui/fields";
import { codecOf } from "./codecs";
import type { Slot } from "./slot";
import type { Spec, SpecOf } from "./spec";
import { useEntry } from "./useEntry";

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
  const labelling = useLabelling(props);
  const { misfit, enter } = useEntry(slot, labelling.label);
  return (
    <TextField
      {...labelling}
      multiline={spec.type === "memo"}
      placeholder={"placeholder" in spec ? spec.placeholder : undefined}
      value={misfit?.text ?? shown}
      error={misfit?.reason}
      onChange={(text) => enter({ text }, () => text === shown || slot.set(codec.read(text)))}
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
