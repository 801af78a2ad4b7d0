"""The plan, as far as the study states it. Nothing is filled in."""

from collections.abc import Iterable, Iterator

from fmeca._checks.rules.contents import missing_contents
from fmeca._model.i18n import N_, _, show
from fmeca._model.plan import ROLE_LABELS, Plan
from fmeca._model.study import Study
from fmeca._report.document import Block, Facts, Heading, Paragraph, Row, Section, Table
from fmeca._report.pictures import as_figure
from fmeca._report.sections.shared import compact, section

_APPROACHES = {"top_down": N_("top-down"), "bottom_up": N_("bottom-up"), "": ""}


def plan_sections(study: Study, state_gaps: bool) -> list[Section]:
    """With `state_gaps`, the section is there even for an empty plan, to say what it lacks."""
    plan = study.plan
    scenarios = (
        (s.name or s.id, show(s.duration), s.description) for s in study.scenarios.values()
    )
    people = ((p.name, _(ROLE_LABELS.get(p.role, "")), p.organisation) for p in plan.people)
    sources = ((each.title, each.revision) for each in plan.sources)
    blocks = [
        *_facts(plan),
        *_text("assumptions", _("Assumptions and ground rules"), plan.assumptions),
        *_list(
            "scenarios",
            _("Scenarios"),
            (_("Scenario"), _("Duration (h)"), _("Description")),
            scenarios,
        ),
        *_list("people", _("People"), (_("Name"), _("Role"), _("Organisation")), people),
        *_list("sources", _("Sources"), (_("Source"), _("Revision")), sources),
        *_text("limitations", _("Limitations"), plan.limitations),
        *section("figures", _("Figures"), *_figures(plan)),
    ]
    if (blocks or state_gaps) and (missing := missing_contents(study)):
        blocks.insert(0, Paragraph(_("Not stated in the study: {0}.", ", ".join(missing)), "note"))
    return section("plan", _("Plan and scope"), *blocks)


def _facts(plan: Plan) -> list[Block]:
    pairs = (
        (_("Subject"), plan.subject),
        (_("Purpose"), plan.purpose),
        (_("Scope"), plan.scope),
        (_("Boundaries"), plan.boundaries),
        (_("Interfaces"), plan.interfaces),
        (_("Exclusions"), plan.exclusions),
        (_("Approach"), _(_APPROACHES[plan.approach])),
        (_("Level of analysis"), plan.depth),
        (_("Consequences that count"), plan.consequences),
        (_("Period of the likelihoods"), plan.period),
        (_("Mission time (h)"), show(plan.mission_time)),
        (_("Criteria approved by"), plan.criteria_approved_by),
        (_("Tailoring"), plan.tailoring),
        *plan.fields.items(),
    )
    stated = tuple(pair for pair in pairs if pair[1])
    return [Facts(stated)] if stated else []


def _text(key: str, title: str, text: str) -> list[Section]:
    return section(key, title, Paragraph(text)) if text else []


def _list(
    key: str, title: str, headings: tuple[str, ...], rows: Iterable[tuple[str, ...]]
) -> list[Section]:
    table = Table(tuple(map(Heading, headings)), tuple(map(Row, rows)))
    return section(key, title, compact(table)) if table.rows else []


def _figures(plan: Plan) -> Iterator[Block]:
    for number, picture in enumerate(plan.figures, 1):
        fault = _("Figure {0} is not a sound PNG, JPEG or SVG image and is left out.", number)
        yield as_figure(picture) or Paragraph(f"{fault} {picture.caption}".strip(), "warning")
