import { useState } from "preact/hooks";
import { _, formatNumber } from "@/i18n";
import { optionsOf, SelectField, TextField } from "@/ui/fields";
import { amount } from "./codecs";
import { type InputProps, useLabelling, useValuesShown } from "./inputs";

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
  const shown = typed === undefined ? "" : formatNumber(typed);
  const known = useValuesShown(shown, rate ?? null);
  const labelling = useLabelling(props);

  function save(number: number | null, unit: string, seen?: unknown) {
    // The unit stays when the number is cleared.
    setChosen(unit);
    if (number === null) return props.slot.set(null, seen);
    const value = unit === "mtbf" ? 1 / number : number * (PER_HOUR[unit] ?? 1);
    if (!Number.isFinite(value) || (unit === "demand" && value > 1)) {
      throw new Error(_("Give a rate from 0 up, or a probability per demand from 0 to 1."));
    }
    return props.slot.set({ ...rate, value: Number(value.toPrecision(15)), unit }, seen);
  }

  return (
    <div class="forms-rate">
      <TextField
        {...labelling}
        value={shown}
        onChange={(text, seen) => save(amount.read(text), unit, known.get(seen))}
      />
      <SelectField
        {...labelling}
        label={props.row ? `${_("Unit")}, ${props.row}` : _("Unit")}
        hint={undefined}
        value={unit}
        options={optionsOf(unitNames(unit))}
        onChange={(next) => (typed === undefined ? setChosen(next) : save(typed, next))}
      />
    </div>
  );
}
