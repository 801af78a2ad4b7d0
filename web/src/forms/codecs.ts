/** How values that are typed as text are shown and read. A text that does not fit throws. */

import { _, formatDate, formatNumber, language, parseNumber } from "@/i18n";
import { admits, asRating, type Rating, type Scale, showRating } from "./scales";
import type { Shape } from "./spec";

interface Codec<T = unknown> {
  show(value: T): string;
  read(typed: string): T | null;
}

const text: Codec<string> = { show: (value) => value, read: (typed) => typed };

export const amount: Codec<number> = {
  show: (value) => formatNumber(value),
  read(typed) {
    const value = parseNumber(typed);
    if (typed.trim() && (value === null || value < 0))
      throw new Error(_("Give a number from 0 up."));
    return value;
  },
};

const share: Codec<number> = {
  show: (value) => `${formatNumber(value * 100)} %`,
  read(typed) {
    if (!typed.trim()) return null;
    const value =
      (parseNumber(typed.replace(/%\s*$/, "")) ?? NaN) / (typed.includes("%") ? 100 : 1);
    if (value >= 0 && value <= 1) return Number(value.toPrecision(15));
    throw new Error(_("Give a share from 0 to 1, or a percentage with its % sign."));
  },
};

const level: Codec<Rating> = {
  show: showRating,
  read(typed) {
    if (!typed.trim()) throw new Error(_("Type a number, letter or word."));
    return asRating(typed);
  },
};

/** Words such as "Q3" are kept. In English, day and month are never guessed. */
const day: Codec<string> = {
  show: formatDate,
  read(typed) {
    const [, date, month, year] = /^(\d\d?)[/.](\d\d?)[/.](\d{4})$/.exec(typed.trim()) ?? [];
    const iso = year
      ? `${year}-${month?.padStart(2, "0")}-${date?.padStart(2, "0")}`
      : typed.trim();
    const dated = /^\d{4}-\d\d?-\d\d?$/.test(iso);
    if ((year && language !== "fr") || (dated && new Date(iso).toJSON()?.slice(0, 10) !== iso)) {
      throw new Error(_("Type the date as year-month-day: 2027-03-31."));
    }
    return iso;
  },
};

const point: Codec<number[]> = {
  show: (pair) => pair.map(amount.show).join(" "),
  read(typed) {
    const pair = typed.split(/\s+/).map(amount.read);
    if (pair.length !== 2) throw new Error(_("Type each point as two numbers: 2 1e-5; 5 1e-7."));
    return pair as number[];
  },
};

function vote(scale: Scale): Codec<Rating> {
  return {
    show: level.show,
    read(typed) {
      if (admits(scale, asRating(typed))) return asRating(typed);
      throw new Error(_('"{0}" is not on the scale.', typed));
    },
  };
}

function several<T>(one: Codec<T>): Codec<T[]> {
  return {
    show: (values) => values.map((each) => one.show(each)).join("; "),
    read(typed) {
      const parts = typed.split(";").map((each) => each.trim());
      const values = parts.filter(Boolean).map((each) => one.read(each) as T);
      return values.length ? values : null;
    },
  };
}

const CODECS: Partial<Record<Shape["type"], Codec>> = {
  translated: { show: (value: string) => _(value), read: text.read },
  words: several(text),
  number: amount,
  share,
  level,
  levels: several(level),
  points: several(point),
  day,
};

export function codecOf(shape: Shape): Codec {
  return shape.type === "votes" ? several(vote(shape.scale)) : (CODECS[shape.type] ?? text);
}
