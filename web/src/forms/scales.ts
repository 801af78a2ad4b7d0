/** The parts of a profile that forms need, and its ratings as alternatives. */

import type { Tone } from "@/api/types";
import { _, capitalised, formatNumber, parseNumber } from "@/i18n";
import type { Data } from "./slot";
import { type Alternative, choice, optional, type Spec } from "./spec";

export type Rating = string | number;

export interface Scale {
  levels: { value: Rating; name?: string; description?: string }[];
  name?: string;
  strict?: boolean;
}

export interface RiskClass {
  name: string;
  label?: string;
  tone?: Tone;
}

export interface Profile extends Data {
  method?: string;
  scales: Record<string, Scale>;
  consequence_scales?: Record<string, Scale>;
  classes?: RiskClass[];
  matrix?: { axes: string[]; cells: { low: Rating[]; high?: Rating[]; risk_class: string }[] };
  rules?: { when: string; source?: string; assumed?: boolean }[];
  plot?: { bands?: { risk_class: string }[] };
}

const MOST_STEPS = 100;

export function asRating(typed: string): Rating {
  return parseNumber(typed) ?? typed.trim();
}

export function showRating(rating: Rating): string {
  return typeof rating === "number" ? formatNumber(rating) : rating;
}

/** The least and greatest number, on a scale that admits every number between them. */
function span({ levels, strict }: Scale): [number, number] | undefined {
  const ends = [levels[0]?.value, levels.at(-1)?.value].filter((end) => typeof end === "number");
  return strict || ends.length < 2 ? undefined : [Math.min(...ends), Math.max(...ends)];
}

export function admits(scale: Scale, rating: Rating): boolean {
  const ends = span(scale);
  if (ends && typeof rating === "number") return ends[0] <= rating && rating <= ends[1];
  return scale.levels.some(({ value }) => value === rating);
}

function ratings(scale: Scale): Alternative[] {
  const [low, high] = span(scale) ?? [0, -1];
  const count = high - low <= MOST_STEPS ? Math.floor(high) - Math.ceil(low) + 1 : 0;
  const whole = Array.from({ length: count }, (_each, at) => Math.ceil(low) + at);
  const values = [...new Set([...scale.levels.map(({ value }) => value), ...whole])];
  if (count) values.sort((a, b) => Number(a) - Number(b));
  return values.map((value) => {
    const level = scale.levels.find((each) => each.value === value);
    const meaning = level?.name || level?.description;
    return { value, label: meaning ? `${showRating(value)} · ${_(meaning)}` : showRating(value) };
  });
}

export function rating(key: string, label: string, scale: Scale, blank?: string): Spec {
  return choice(key, label, optional(ratings(scale), blank));
}

export function scaleName(key: string, scale: Scale): string {
  return _(scale.name || capitalised(key));
}

/** A range, or several people's votes. */
export function doubt(scale: Scale): Spec[] {
  const hint = _("One per person, with semicolons between them.");
  return [
    rating("low", _("At best"), scale),
    rating("high", _("At worst"), scale),
    { type: "votes", key: "votes", label: _("Votes"), hint, scale },
  ];
}
