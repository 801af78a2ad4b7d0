import type { Choice } from "@/api/types";
import { choice, day, group, memo, NONE, number, type Spec, text } from "@/forms/spec";
import { _ } from "@/i18n";

export function planFields(kinds: Choice[]): Spec[] {
  return [identity(kinds), scope(), groundRules(), people(), sources()];
}

function identity(kinds: Choice[]): Spec {
  return group("", _("Document"), [
    text("title", _("Title"), { wide: true }),
    choice("kind", _("Kind of study"), [{ value: "", label: NONE }, ...kinds]),
    text("number", _("Document number")),
    text("company", _("Company")),
    text("revision", _("Revision")),
    day("date", _("Date")),
    text("author", _("Author")),
    text("approver", _("Approver")),
  ]);
}

function scope(): Spec {
  const approaches = { "": NONE, top_down: _("top-down"), bottom_up: _("bottom-up") };
  return group("", _("What is analysed"), [
    memo("subject", _("Subject")),
    memo("purpose", _("Purpose")),
    memo("scope", _("Scope")),
    memo("boundaries", _("Boundaries")),
    memo("interfaces", _("Interfaces")),
    memo("exclusions", _("Exclusions")),
    choice("approach", _("Approach"), approaches),
    text("depth", _("Level of analysis")),
  ]);
}

function groundRules(): Spec {
  return group("", _("Ground rules"), [
    memo("assumptions", _("Assumptions")),
    memo("consequences", _("Consequences that count")),
    memo("tailoring", _("Reasons for tailoring")),
    memo("limitations", _("Limitations")),
    text("period", _("Period that likelihoods refer to")),
    number("mission_time", _("Mission time (h)")),
    text("criteria_approved_by", _("Criteria approved by")),
  ]);
}

function people(): Spec {
  const roles = {
    "": NONE,
    analyst: _("analyst"),
    facilitator: _("facilitator"),
    expert: _("expert"),
    manager: _("manager"),
    stakeholder: _("stakeholder"),
  };
  return {
    type: "list",
    key: "people",
    label: _("People"),
    fields: [
      text("name", _("Name")),
      choice("role", _("Role"), roles),
      text("organisation", _("Organisation")),
    ],
    add: _("Add a person"),
    blank: () => ({ name: "" }),
  };
}

function sources(): Spec {
  return {
    type: "list",
    key: "sources",
    label: _("Sources"),
    fields: [text("title", _("Drawing or document")), text("revision", _("Revision"))],
    add: _("Add a source"),
    blank: () => ({ title: "" }),
  };
}

export function scenarioFields(): Spec[] {
  return [
    text("name", _("Scenario")),
    number("duration", _("Duration (h)")),
    text("description", _("Description")),
  ];
}

export function reportFields(): Spec[] {
  const papers = { a4: "A4", a3: "A3", letter: "Letter", legal: "Legal" };
  return [
    group("", _("Conclusions"), [
      memo("recommendations", _("Recommendations"), { wide: true }),
      memo("changes_made", _("Changes already made"), { wide: true }),
    ]),
    {
      type: "list",
      key: "figures",
      label: _("Figures"),
      hint: _("Block diagrams, drawings or photographs of the subject, for the report."),
      fields: [{ type: "picture", key: "", label: _("Picture") }, text("caption", _("Caption"))],
      add: _("Add a figure"),
      blank: () => ({ data: "" }),
    },
    group("", _("Look of the report"), [
      { type: "picture", key: "logo", label: _("Logo") },
      choice("paper", _("Paper"), papers),
      text("confidentiality", _("Confidentiality marking")),
    ]),
    {
      type: "named",
      key: "fields",
      label: _("Your own fields"),
      entry: { type: "text" },
      add: _("Name of a new field"),
      blank: "",
    },
  ];
}
