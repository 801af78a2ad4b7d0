"""What a manager needs first: the figures, the top risks, what lacks action, the audit."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from fmeca._analysis.ranking import RankedLine
from fmeca._analysis.treatment import UNTREATED, state_in
from fmeca._model.i18n import _, ngettext
from fmeca._model.profile import Tone
from fmeca._report.document import (
    Block,
    Cell,
    Heading,
    KeyFigure,
    KeyFigures,
    Paragraph,
    Row,
    Section,
    Table,
)
from fmeca._report.sections.findings import audit_overview
from fmeca._report.sections.listing import first_lines_of
from fmeca._report.sections.reading import doubt_blocks
from fmeca._report.sections.shared import (
    STATE_LABELS,
    Column,
    Results,
    brief,
    ids,
    line_table,
    section,
)

_TOP = 10


def summary_section(results: Results, headlines: Sequence[Block] = ()) -> Section:
    """`headlines` are the leading results of other analyses."""
    needing = [each for each in results.ranking.lines if each.initial.needs_action]
    untreated = [each for each in needing if results.state(each) in UNTREATED]
    advice = results.study.plan.recommendations
    blocks = (
        KeyFigures((*_risk_figures(results, needing, untreated), *_work_figures(results))),
        *doubt_blocks(results.study),
        *_caveats(results),
        *headlines,
        *section("recommendations", _("Recommendations"), *([Paragraph(advice)] if advice else [])),
        *_top_risks(results),
        *_untreated(results, untreated),
        Section("audit-overview", _("What the audit found"), tuple(audit_overview(results))),
    )
    return Section("summary", _("Summary"), blocks)


def _risk_figures(
    results: Results, needing: list[RankedLine], untreated: list[RankedLine]
) -> Iterator[KeyFigure]:
    lines = results.ranking.lines
    yield KeyFigure(str(len(lines)), ngettext("line analysed", "lines analysed", len(lines)))
    if not results.scored:
        modes, items = len({each.line.mode for each in lines}), len(results.study.items)
        yield KeyFigure(str(modes), ngettext("failure mode", "failure modes", modes))
        if items:
            yield KeyFigure(str(items), ngettext("item", "items", items))
    if results.scored or needing:
        label = ngettext("line needs action", "lines need action", len(needing))
        yield KeyFigure(str(len(needing)), label, "high" if needing else "none", ids(needing))
    if needing:
        label = ngettext("of them has no action", "of them have no action", len(untreated))
        tone: Tone = "critical" if untreated else "none"
        yield KeyFigure(str(len(untreated)), label, tone, ids(untreated))
    if results.scored and (unscored := lines[len(results.scored) :]):
        label = ngettext("line has no score", "lines have no score", len(unscored))
        yield KeyFigure(str(len(unscored)), label, "medium", ids(unscored))


def _work_figures(results: Results) -> Iterator[KeyFigure]:
    states = [
        state_in(results.study, each, results.today) for each in results.study.actions.values()
    ]
    late = states.count("overdue")
    if count := late + states.count("open"):
        label = ngettext("open action", "open actions", count)
        if late:
            label = _tied(_("{0}, {1} overdue", label, late))
        lines = (e for e in results.ranking.lines if results.state(e) in ("open", "overdue"))
        yield KeyFigure(str(count), label, "medium" if late else "none", ids(lines))
    errors, warnings = results.audit.counts["error"], results.audit.counts["warning"]
    label = ngettext("audit error", "audit errors", errors)
    if warnings:
        label += ", " + _tied(ngettext("{0} warning", "{0} warnings", warnings))
    faulty = (case.line for case in results.audit.cases() if case.level == "error" and case.line)
    yield KeyFigure(str(errors), label, "critical" if errors else "none", tuple(faulty))


def _tied(label: str) -> str:
    """A number in a narrow label stays on the line of the word that it counts."""
    return re.sub(r"(?<=\d) ", "\N{NO-BREAK SPACE}", label)


def _caveats(results: Results) -> Iterator[Paragraph]:
    if not results.study.lines:
        yield Paragraph(_("The study has no failure modes yet."))
    elif not results.scored:
        yield Paragraph(_("No line has a full set of ratings, so there are no scores."), "note")
    for assumption in results.ranking.assumptions():
        yield Paragraph(assumption, "note")


def _top_risks(results: Results) -> list[Section]:
    lines = results.scored or [e for e in results.ranking.lines if e.initial.severity is not None]
    groups = _leading(results, lines)
    if not groups:
        return []
    top = [group[0] for group in groups]
    extra: list[Column] = [
        (Heading(_("After action"), "centre"), [results.score_cell(e.revised) for e in top]),
        (Heading(_("Action")), [_treatment(results, each) for each in top]),
    ]
    if any(len(group) > 1 for group in groups):
        extra.append((Heading(_("Like lines"), "right"), [str(len(group)) for group in groups]))
    table = line_table(results, top, ("item", "mode", "cause", "effect"), extra)
    rows = (Row(row.cells, ids(group)) for row, group in zip(table.rows, groups, strict=True))
    blocks: list[Block] = [Table(table.headings, tuple(rows))]
    if (
        results.scored
        and not results.ranking.scorer.classes
        and any(e.initial.needs_action for e in top)
    ):
        blocks.append(Paragraph(_("A score is shaded where the line needs action."), "note"))
    title = _("Top risks") if results.scored else _("The most severe failures")
    return section("top-risks", title, *blocks)


def _leading(results: Results, lines: list[RankedLine]) -> list[list[RankedLine]]:
    """The worst lines. Those that say the same, as on sibling sheets, take one place."""
    study = results.study
    groups: dict[object, list[RankedLine]] = {}
    for _order, equals in groupby(lines, lambda each: each.initial.order):
        for each in equals:
            line = each.line
            texts = (study.label(line), *map(study.text, (line.cause, *line.effects)))
            key = (texts, line.scenario, each.initial, each.revised, results.state(each))
            groups.setdefault(key, []).append(each)
        if len(groups) >= _TOP:
            break
    return list(groups.values())[:_TOP]


def _treatment(results: Results, ranked: RankedLine) -> str | Cell:
    state = results.state(ranked)
    if state == "none" and not ranked.initial.needs_action:
        return ""
    pressing = state == "overdue" or (state in UNTREATED and ranked.initial.needs_action)
    return Cell(_(STATE_LABELS[state]), strong=pressing)


def _untreated(results: Results, untreated: list[RankedLine]) -> list[Section]:
    if not untreated:
        return []
    shown = untreated[:_TOP]
    reasons = [brief(each.initial.rule.text) if each.initial.rule else "" for each in shown]
    keys = ("item", "mode", "cause")
    table = line_table(results, shown, keys, [(Heading(_("Decision rule")), reasons)])
    title = _("Action is needed, but none is recorded")
    return section("untreated", title, table, *first_lines_of(_TOP, len(untreated)))
