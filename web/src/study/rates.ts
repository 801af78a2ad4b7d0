/** Failure rates, which a study holds per hour, in the units that they are typed in. */

import { _ } from "@/i18n";

export interface Rate {
  value: number;
  unit?: string;
  error_factor?: number;
}

const PER_HOUR: Record<string, number> = { fit: 1e-9, million_hours: 1e-6, year: 1 / 8760 };

export function unitNames(unit: string): Record<string, string> {
  const known = { fit: "FIT", million_hours: "/Mh", hour: "/h", year: _("/year") };
  const others = { mtbf: "h MTBF", demand: _("/demand") };
  return { ...known, ...others, ...(unit === "unknown" && { unknown: _("(no unit)") }) };
}

export function numberOf({ value, unit = "hour" }: Rate): number {
  return unit === "mtbf" ? 1 / value : value / (PER_HOUR[unit] ?? 1);
}

/** A number that does not fit its unit throws. */
export function storedValue(number: number, unit: string): number {
  const value = unit === "mtbf" ? 1 / number : number * (PER_HOUR[unit] ?? 1);
  if (!Number.isFinite(value) || (unit === "demand" && value > 1)) {
    throw new Error(_("Give a rate from 0 up, or a probability per demand from 0 to 1."));
  }
  return Number(value.toPrecision(15));
}
