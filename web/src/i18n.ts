/** Texts, numbers and dates in the user's language, from the same catalogues as the server's. */

import { recall, remember } from "@/preferences";

export const LANGUAGES = { en: "English", fr: "Français" };
type Language = keyof typeof LANGUAGES;

export const language: Language = recall<string>("language", navigator.language).startsWith("fr")
  ? "fr"
  : "en";

const catalogue = new Map<string, string>();
const plurals = new Intl.PluralRules(language);

export function learn(texts: Record<string, string>): void {
  for (const [text, translation] of Object.entries(texts)) catalogue.set(text, translation);
}

/** The server words much of every page, so a change of language starts the page afresh. */
export function switchLanguage(code: string): void {
  remember("language", code);
  location.reload();
}

/** Translates `text` and puts `values` into its {0}, {1}... slots. */
export function _(text: string, ...values: (string | number)[]): string {
  return (catalogue.get(text) || text).replace(/\{(\d+)\}/g, (slot, at) => {
    const value = values[Number(at)] ?? slot;
    return typeof value === "number" ? formatNumber(value) : value;
  });
}

/** Chooses singular or plural. `count` fills slot {0} and `values` the following ones. */
export function ngettext(
  one: string,
  many: string,
  count: number,
  ...values: (string | number)[]
): string {
  return _(plurals.select(count) === "one" ? one : many, count, ...values);
}

/** Marks a text for the catalogues; it is translated later, where it is shown. */
export function N_(text: string): string {
  return text;
}

/** 12.5 and 5.39e-6; in French 12,5. */
export function formatNumber(value: number, digits = 10): string {
  const rounded = Number.isInteger(value) ? value : Number(value.toPrecision(digits));
  const tiny = rounded !== 0 && Math.abs(rounded) < 1e-4;
  const text = tiny ? rounded.toExponential() : String(rounded);
  return language === "fr" ? text.replace(".", ",") : text;
}

/** Reads a number with a decimal point or comma; null if the text is not one. */
export function parseNumber(text: string): number | null {
  const bare = text.replace(/\s/g, "");
  // In English, "1,000" may be a thousand or one: it is refused rather than guessed.
  if (language === "en" && /^[+-]?[1-9]\d{0,2},\d{3}$/.test(bare)) return null;
  const plain = bare.replace(",", ".");
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) && Number.isFinite(Number(plain))
    ? Number(plain)
    : null;
}

/** An ISO date in local spelling. Other words, such as "Q3", stay as they are. */
export function formatDate(text: string): string {
  return language === "fr" ? text.replace(/^(\d{4})-(\d\d)-(\d\d)$/, "$3/$2/$1") : text;
}

/** An ISO moment as the date and time on the user's clock. */
export function formatTime(moment: string): string {
  const at = new Date(moment);
  const two = (part: number) => String(part).padStart(2, "0");
  const day = `${at.getFullYear()}-${two(at.getMonth() + 1)}-${two(at.getDate())}`;
  return `${formatDate(day)} ${two(at.getHours())}:${two(at.getMinutes())}`;
}

/** Text as searches compare it: without case or accents. */
export function fold(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
