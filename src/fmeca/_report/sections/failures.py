"""The two lists that every full report has: serious single failures, and harmless ones."""

from fmeca._analysis.treatment import (
    has_no_effect,
    least_serious,
    needs_second_failure,
    serious_lines,
)
from fmeca._analysis.trees.coverage import covered_modes
from fmeca._model.i18n import _, ngettext
from fmeca._report.document import Block, Heading, Paragraph, Section
from fmeca._report.sections.listing import first_lines_of
from fmeca._report.sections.shared import (
    MOST_ROWS,
    STATE_LABELS,
    Results,
    line_table,
    section,
)


def failure_sections(results: Results) -> list[Section]:
    blocks = _single_failures(results)
    harmless = [e for e in results.ranking.lines if has_no_effect(results.study, e.line)]
    if harmless:
        table = line_table(results, harmless[:MOST_ROWS], ("item", "mode", "cause", "effect"))
        note = first_lines_of(MOST_ROWS, len(harmless))
        blocks += section("no-effect", _("Failures with no effect"), table, *note)
    elif blocks:
        blocks.append(Paragraph(_("No failure is recorded as having no effect."), "note"))
    return section("failures", _("Notable failures"), *blocks)


def _single_failures(results: Results) -> list[Block]:
    if all(each.initial.severity is None for each in results.ranking.lines):
        return []
    serious, limit = serious_lines(results.ranking), least_serious(results.study.profile)
    covered = covered_modes(results.study, [each.line for each in serious])
    single = [e for e in serious if e.line.mode not in covered and not needs_second_failure(e.line)]
    count = len(single)
    text = ngettext(
        "{0} line has a severity of {1} or worse and, by the study, needs no second failure.",
        "{0} lines have a severity of {1} or worse and, by the study, need no second failure.",
        count,
        limit,
    )
    blocks: list[Block] = [Paragraph(text, "note")]
    if shown := single[:MOST_ROWS]:
        states = [_(STATE_LABELS[results.state(each)]) for each in shown]
        keys = ("item", "mode", "cause", "effect", "compensation")
        blocks.append(line_table(results, shown, keys, [(Heading(_("Action")), states)]))
        blocks += first_lines_of(MOST_ROWS, count)
    return [Section("single-failures", _("Single failures with serious effects"), tuple(blocks))]
