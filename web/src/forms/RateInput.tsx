import { useState } from "preact/hooks";
import { _, formatNumber } from "@/i18n";
import { numberOf, type Rate, storedValue, unitNames } from "@/study/rates";
import { optionsOf, SelectField, TextField } from "@/ui/fields";
import { amount } from "./codecs";
import { type InputProps, useLabelling } from "./inputs";
import { useEntry } from "./useEntry";

/** Choosing another unit keeps the number, not the rate. */
export function RateInput(props: InputProps) {
  const rate = props.slot.get() as Rate | undefined;
  const [chosen, setChosen] = useState("fit");
  const labelling = useLabelling(props);
  const { misfit, enter } = useEntry(props.slot, labelling.label);
  const unit = misfit?.unit ?? (rate ? (rate.unit ?? "hour") : chosen);
  const text = misfit?.text ?? (rate ? formatNumber(numberOf(rate)) : "");

  /** The number and the unit are saved together, as both are shown. */
  function save(text: string, unit: string) {
    // The unit stays when the number is cleared.
    setChosen(unit);
    return enter({ text, unit }, () => {
      const number = amount.read(text);
      if (number === null) return rate && props.slot.set(null);
      return props.slot.set({ ...rate, value: storedValue(number, unit), unit });
    });
  }

  return (
    <div class="forms-rate">
      <TextField
        {...labelling}
        value={text}
        error={misfit?.reason}
        onChange={(typed) => save(typed, unit)}
      />
      <SelectField
        {...labelling}
        label={props.row ? `${_("Unit")}, ${props.row}` : _("Unit")}
        hint={undefined}
        value={unit}
        options={optionsOf(unitNames(unit))}
        onChange={(next) => save(text, next)}
      />
    </div>
  );
}
