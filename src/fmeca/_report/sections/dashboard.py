"""The workbench's dashboard: the core of the report, figures from rates, and completeness."""

from collections.abc import Callable, Iterable, Iterator

from fmeca._analysis.ranking import RankedLine
from fmeca._analysis.rates import notes
from fmeca._analysis.rates.frequencies import Frequencies, frequencies_of
from fmeca._analysis.rates.inputs import has_rates
from fmeca._analysis.rates.safety import has_safety_data, safety_results
from fmeca._analysis.rates.totals import Totals
from fmeca._analysis.treatment import UNTREATED
from fmeca._model.i18n import _
from fmeca._model.study import Study
from fmeca._report.document import (
    Block,
    Heading,
    KeyFigures,
    Paragraph,
    Row,
    Section,
    Table,
    is_warning,
)
from fmeca._report.rates.contributions import contribution_table
from fmeca._report.rates.wording import Unit, share_cell, warnings
from fmeca._report.sections import fmeda
from fmeca._report.sections.matrix import matrix_sections
from fmeca._report.sections.pareto import pareto_sections
from fmeca._report.sections.shared import Results, ids, section
from fmeca._report.sections.summary import summary_section

_CONTRIBUTIONS = 8
_Test = Callable[[RankedLine], object]


def sections(study: Study) -> list[Section]:
    frequencies = frequencies_of(study) if has_rates(study) else None
    results = Results(study)
    found = [summary_section(results), *matrix_sections(results), *pareto_sections(results)]
    if frequencies and frequencies.bases:
        totals = Totals(frequencies, frequencies.bases[0])
        table = contribution_table(
            totals, Unit(frequencies.unit(totals.basis)), None, _CONTRIBUTIONS
        )
        doubts = warnings(notes.gap_warnings(frequencies))
        found += section("contributions", _("Criticality from failure rates"), *doubts, table)
        found += section("fmeda", _("FMEDA"), *_safety_figures(frequencies, doubts))
    return found + section("completeness", _("Completeness"), *_completeness(results, frequencies))


def _safety_figures(frequencies: Frequencies, said: list[Block]) -> Iterator[Block]:
    """The key figures and warnings of the FMEDA, less the warnings that are `said` already."""

    def leading(blocks: Iterable[Block]) -> Iterator[Block]:
        for each in blocks:
            if isinstance(each, Section):
                yield from section(each.key, each.title, *leading(each.blocks))
            elif isinstance(each, KeyFigures) or (is_warning(each) and each not in said):
                yield each

    if has_safety_data(frequencies.study):
        yield from leading(fmeda.fmeda_blocks(frequencies, safety_results(frequencies), 0))


def _completeness(results: Results, frequencies: Frequencies | None) -> Iterator[Block]:
    study, lines = results.study, results.ranking.in_order

    def is_treated(ranked: RankedLine) -> bool:
        return results.state(ranked) not in UNTREATED

    tests: list[tuple[str, list[RankedLine], _Test]] = [
        (_("Function"), lines, lambda each: study.function_of(each.line.mode)),
        (_("Effect"), lines, lambda each: any(map(study.text, each.line.effect_ids()))),
        (_("Cause"), lines, lambda each: study.text(each.line.cause)),
        (_("Ratings"), lines, lambda each: each.initial.score is not None),
        (_("Control"), lines, lambda each: each.line.controls),
        (_("Action"), [e for e in lines if e.initial.needs_action], is_treated),
    ]
    if frequencies is not None:
        tests.append((_("Failure rate"), lines, lambda e: not frequencies.lines[e.line.id].gap))
    rows = []
    for title, among, test in tests:
        if among:
            lacking = [each for each in among if not test(each)]
            filled = share_cell(1 - len(lacking) / len(among))
            rows.append(Row((title, str(len(lacking)), filled), ids(lacking)))
    if rows:
        figures = (Heading(_("Lines without"), "right"), Heading(_("Filled in"), "right"))
        yield Table((Heading(_("Entry")), *figures), tuple(rows))
        yield Paragraph(_("Actions are counted only on the lines that need one."), "note")
