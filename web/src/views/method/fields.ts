import type { Profile } from "@/forms/scales";
import type { Data } from "@/forms/slot";
import { choice, flag, group, number, type Shape, type Spec, text, translated } from "@/forms/spec";
import { _ } from "@/i18n";

/** The first of "Name 1", "Name 2"... that no row has in `key`. */
function unused(rows: Data[], key: string, name: (count: number) => string | number) {
  let count = rows.length + 1;
  while (rows.some((row) => row[key] === name(count))) count++;
  return name(count);
}

export function scoring(profile: Profile): Spec {
  const methods = {
    rpn: _("RPN: the product of the ratings"),
    arpn: _("ARPN: the sum of the ratings"),
    ap: _("Action Priority"),
    matrix: _("Matrix"),
    severity: _("Severity alone"),
  };
  const tables = { standard: _("Design and process"), msr: _("Monitoring and system response") };
  const combined = { worst: _("The worst counts"), sum: _("They are added") };
  return group("", _("Scoring"), [
    choice("method", _("Scoring method"), methods),
    ...(profile.method === "ap" ? [choice("priority_table", _("Priority table"), tables)] : []),
    text("score_name", _("Name of the score")),
    choice("consequences", _("Several kinds of consequence"), combined),
    text("name", _("Profile")),
    translated("title", _("Title")),
    translated("description", _("Description"), { wide: true }),
  ]);
}

export function rules(profile: Profile): Spec {
  const worst = profile.scales.severity?.levels.at(-1)?.value;
  return {
    type: "list",
    key: "rules",
    label: _("Decision rules"),
    hint: _(
      'The first rule that holds decides. Write conditions like "S >= 9", "S >= 5 and O >= 4" or "score >= 100". With no rule, some are assumed.',
    ),
    fields: [
      text("when", _("Condition")),
      translated("name", _("Name")),
      { type: "flag", key: "needs_action", label: _("Needs action"), preset: true },
      flag("mandatory", _("Whatever it costs")),
      ...(profile.rules?.some((rule) => rule.source || rule.assumed)
        ? [text("source", _("Source")), flag("assumed", _("Assumed"))]
        : []),
    ],
    add: _("Add a rule"),
    blank: () => ({ when: `severity = ${worst}` }),
  };
}

export function classes(): Spec {
  const tones = {
    none: _("none"),
    low: _("blue: low"),
    medium: _("yellow: medium"),
    high: _("orange: high"),
    critical: _("red: critical"),
  };
  return {
    type: "list",
    key: "classes",
    label: _("Risk classes"),
    hint: _("From the worst to the mildest. Without a matrix, each starts at a score."),
    fields: [
      text("name", _("Class")),
      translated("label", _("Meaning")),
      choice("tone", _("Colour"), tones),
      number("from_score", _("From score")),
    ],
    add: _("Add a class"),
    blank: (rows) => ({ name: unused(rows, "name", (count) => `C${count}`) }),
  };
}

function nextLevel(levels: Data[]): Data {
  const [first, last] = [levels[0]?.value, levels.at(-1)?.value];
  if (typeof first === "number" && typeof last === "number") {
    return { value: last + Math.sign(last - first) };
  }
  return { value: unused(levels, "value", (count) => `L${count}`) };
}

function scale(): Shape {
  const levels: Spec = {
    type: "list",
    key: "levels",
    label: _("Levels"),
    hint: _(
      "From the mildest to the worst. A band is the highest rate per hour, or cost, of a level.",
    ),
    fields: [
      { type: "level", key: "value", label: _("Rating") },
      translated("name", _("Name")),
      translated("description", _("Description"), { wide: true }),
      number("weight", _("Counts as")),
      number("up_to", _("Band up to")),
      { type: "words", key: "aliases", label: _("Other spellings") },
    ],
    add: _("Add a level"),
    blank: nextLevel,
  };
  const head = [translated("name", _("Name of the scale")), text("symbol", _("Symbol"))];
  const strict = flag("strict", _("Only the listed levels"));
  return { type: "group", folded: true, fields: [...head, strict, levels] };
}

export function scales(): Spec[] {
  const blank = { levels: [1, 2, 3, 4, 5].map((value) => ({ value })) };
  const shared = { type: "named", entry: scale(), blank } as const;
  return [
    {
      ...shared,
      key: "scales",
      opened: "severity",
      label: _("Ratings"),
      hint: _(
        "Every rating is a factor of the score. The usual ones are named severity, occurrence and detection.",
      ),
      add: _("Name of a new rating"),
    },
    {
      ...shared,
      key: "consequence_scales",
      label: _("Severity by kind of consequence"),
      hint: _(
        "What each level of severity means for people, equipment, the environment and so on.",
      ),
      add: _("Name of a new kind"),
    },
  ];
}

function classChoice(profile: Profile): Spec {
  const names = (profile.classes ?? []).map(({ name }) => ({ value: name, label: name }));
  return choice("risk_class", _("Class"), names);
}

/** Any matrix, cell by cell: also one of three ratings, or of sums of ratings. */
export function matrixCells(profile: Profile): Spec[] {
  const hint = _('Two or three ratings, or sums such as "exposure + occurrence", with semicolons.');
  return [
    { type: "words", key: "axes", label: _("Axes"), hint, wide: true },
    {
      type: "list",
      key: "cells",
      label: _("Cells"),
      hint: _("One rating for each axis, with semicolons. The first cell that fits decides."),
      fields: [
        { type: "levels", key: "low", label: _("From ratings") },
        { type: "levels", key: "high", label: _("To ratings") },
        classChoice(profile),
      ],
      add: _("Add a cell"),
      blank: (rows) => ({ ...rows.at(-1) }),
    },
  ];
}

export function plot(profile: Profile): Spec {
  const shapes = { straight: _("straight"), equal_risk: _("equal risk"), stepped: _("stepped") };
  const bands: Spec = {
    type: "list",
    key: "bands",
    label: _("Bands"),
    hint: _(
      "Each is the lower limit of a class. A point is a severity and a likelihood, such as 2 1e-5; 5 1e-7. A straight limit takes two points, an equal-risk limit one, and steps one each.",
    ),
    fields: [
      classChoice(profile),
      choice("shape", _("Shape"), shapes),
      { type: "points", key: "points", label: _("Points") },
    ],
    add: _("Add a band"),
    blank: () => ({
      risk_class: profile.classes?.[0]?.name,
      shape: "equal_risk",
      points: [[1, 1]],
    }),
  };
  const axes: Spec[] = [
    flag("log_consequence", _("Logarithmic severity")),
    { type: "flag", key: "log_likelihood", label: _("Logarithmic likelihood"), preset: true },
  ];
  return group("plot", _("Criticality plot"), profile.classes?.length ? [...axes, bands] : axes);
}
