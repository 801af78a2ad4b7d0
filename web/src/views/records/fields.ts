/** The forms of the records that the worksheet shows only in part. */

import type { Choices } from "@/api/types";
import type { Named } from "@/forms/data";
import { doubt, type Profile, rating, type Scale, scaleName } from "@/forms/scales";
import type { Data } from "@/forms/slot";
import {
  choice,
  day,
  flag,
  folded,
  group,
  link,
  links,
  memo,
  NONE,
  number,
  type Spec,
  text,
} from "@/forms/spec";
import { _, capitalised, N_ } from "@/i18n";

/** What a form depends on, beside its record. */
export interface Setting {
  profile: Profile;
  labels: Choices["labels"];
  scenarios: Named[];
}

const CONSEQUENCES = [N_("people"), N_("equipment"), N_("mission"), N_("environment"), N_("money")];

function worded(labels: Choices["labels"], key: string, label: string, name = key): Spec {
  return choice(key, label, { "": NONE, ...labels[name] });
}

export function itemFields({ labels }: Setting): Spec[] {
  return [
    text("name", _("Name")),
    text("ref", _("Item ref.")),
    worded(labels, "kind", _("Kind of item"), "item_kind"),
    link("parent", _("Belongs to"), "item"),
    text("part_number", _("Part number")),
    number("quantity", _("Quantity"), { placeholder: "1" }),
  ];
}

export function functionFields(): Spec[] {
  return [
    memo("text", _("Function"), { wide: true }),
    text("standard", _("Performance standard")),
    link("item", _("Item"), "item"),
  ];
}

export function severityFields({ profile, scenarios }: Setting, effect: Data): Spec[] {
  const scale = profile.scales.severity as Scale;
  const own = profile.consequence_scales ?? {};
  const offered = Object.keys(own).length ? Object.keys(own) : CONSEQUENCES;
  const kinds = new Set([...offered, ...Object.keys(effect.consequences ?? {})]);
  return [
    rating("severity", _("Severity"), scale),
    group(
      "consequences",
      _("Severity by kind of consequence"),
      [...kinds].map((kind) => rating(kind, capitalised(_(kind)), own[kind] ?? scale)),
    ),
    group(
      "by_scenario",
      _("Severity by scenario"),
      scenarios.map(({ record, label }) => rating(record.id, label, scale)),
    ),
    group("spread", _("Range and votes"), doubt(scale)),
  ];
}

export function failureFields(setting: Setting, failure: Data): Spec[] {
  return [
    memo("text", _("Cause, mode or effect"), { wide: true }),
    link("function", _("Function"), "function"),
    ...(failure.function ? [] : [link("item", _("Item"), "item")]),
    ...(failure.generic ? [text("generic", _("Generic source"))] : []),
    ...severityFields(setting, failure),
  ];
}

export function controlFields(): Spec[] {
  const kinds = {
    prevention: _("Prevention control"),
    detection: _("Detection control"),
    compensation: _("Compensating provision"),
  };
  return [memo("text", _("Control"), { wide: true }), choice("kind", _("Kind of control"), kinds)];
}

export function actionFields({ labels }: Pick<Setting, "labels">): Spec[] {
  return [
    memo("text", _("Action"), { wide: true }),
    text("owner", _("Owner")),
    day("due", _("Due date"), { placeholder: _("2027-03-31") }),
    worded(labels, "status", _("Status")),
    worded(labels, "kind", _("Kind of action"), "action_kind"),
    worded(labels, "measure", _("Class of measure")),
    number("cost", _("Action cost")),
    flag("mandatory", _("Mandatory")),
    group("", _("Outcome"), [
      memo("taken", _("Action taken")),
      memo("evidence", _("Evidence")),
      memo("justification", _("Reason for no action")),
      day("completed", _("Completion date")),
    ]),
  ];
}

export function waiverFields(): Spec[] {
  return [memo("reason", _("Reason"), { wide: true }), link("line", _("Only on line"), "line")];
}

/** What a line shares with others, and the doubt about its own ratings. */
export function lineFields({ profile }: Setting): Spec[] {
  const doubts = Object.entries(profile.scales)
    .filter(([key]) => key !== "severity")
    .map(([key, scale]) => group(key, scaleName(key, scale), doubt(scale)));
  const unused = _("Ratings that this line goes without");
  return [
    links("effects", _("End effects"), "failure"),
    links("controls", _("Controls"), "control"),
    links("actions", _("Actions"), "action"),
    folded("spreads", _("Ranges and votes"), doubts),
    folded("", _("More"), [{ type: "words", key: "omits", label: unused }]),
  ];
}
