"""Quantitative criticality: frequencies, contributions, effects, matrices and the plot."""

from collections.abc import Iterator
from itertools import islice

from fmeca._analysis.rates import notes
from fmeca._analysis.rates.effects import effect_totals
from fmeca._analysis.rates.frequencies import Frequencies, frequencies_of
from fmeca._analysis.rates.inputs import has_rates
from fmeca._analysis.rates.totals import Totals
from fmeca._model.i18n import _, number
from fmeca._model.study import Study
from fmeca._report.document import Block, KeyFigure, KeyFigures, Paragraph, Section
from fmeca._report.rates import summaries
from fmeca._report.rates.contributions import contribution_table, nested
from fmeca._report.rates.matrices import matrix_blocks, plot_blocks
from fmeca._report.rates.wording import LINKED_LINES, Unit, warnings

_MOST_ROWS, _MOST_BARS, _MOST_CLASSES = 150, 18, 10


def sections(study: Study) -> list[Section]:
    if has_rates(study) and study.lines:
        blocks = criticality_blocks(frequencies_of(study))
        return [Section("criticality", _("Criticality from failure rates"), tuple(blocks))]
    blocks = plot_blocks(study, None, None, figures=True) if study.profile.plot else []
    return [Section("criticality-plot", _("Criticality plot"), tuple(blocks))] if blocks else []


def criticality_blocks(
    frequencies: Frequencies, most: int = _MOST_ROWS, figures: bool = True
) -> list[Block]:
    """`most` bounds each list."""
    blocks = warnings(notes.gap_warnings(frequencies))
    method = _(
        "Frequency = rate × quantity × modifying factor × mode share × effect probability × "
        "share of time at risk."
    )
    if any(each.criticality is not None for each in frequencies.lines.values()):
        method += " " + _("Cm = frequency × time; Cr is the sum of Cm in one class and phase.")
    blocks.append(Paragraph(" ".join([method, *notes.assumptions(frequencies)]), "note"))
    blocks += summaries.missing_table(frequencies, most)
    for basis in frequencies.bases:
        own = tuple(_basis(Totals(frequencies, basis), most, figures))
        title = notes.basis_name(basis).capitalize()
        blocks += (
            own if len(frequencies.bases) == 1 else [Section(f"criticality-{basis}", title, own)]
        )
    return blocks


def _basis(totals: Totals, most: int, figures: bool) -> Iterator[Block]:
    frequencies, whole = totals.frequencies, totals.system.frequency
    unit = Unit(frequencies.unit(totals.basis))
    yield _headline(totals, unit)
    yield from summaries.severity_table(totals, unit)
    if figures and whole:
        from fmeca._report.charts.criticality import contribution_chart

        yield contribution_chart(nested(totals, None, _MOST_BARS), whole)
    yield contribution_table(totals, unit, None, most)
    effects = effect_totals(totals)
    yield from summaries.effects_table(totals, unit, effects, max(1, most // 3))
    if totals.basis == frequencies.bases[0]:
        yield from summaries.carried_table(totals, unit, most)
    yield from summaries.criticality_numbers(totals, most)
    yield from matrix_blocks(totals, unit, effects)
    if totals.basis == frequencies.bases[0]:
        yield from plot_blocks(frequencies.study, totals, unit, figures)
    if len(totals.system.by_severity) > 1:
        tables = [
            contribution_table(totals, unit, severity, min(most, _MOST_ROWS // 3))
            for severity in totals.severities()[:_MOST_CLASSES]
        ]
        key, title = f"criticality-{totals.basis}-classes", _("Contributions within each severity")
        yield Section(key, title, tuple(tables), folded=True)


def _headline(totals: Totals, unit: Unit) -> KeyFigures:
    whole = totals.system.frequency
    title = _("System total, incomplete") if totals.system.missing else _("System total")
    figures = [KeyFigure(unit.text(whole), title)]
    if totals.basis == "hour" and whole:
        figures.append(
            KeyFigure(f"{number(1 / whole, 3)} h", _("Mean time between these failures"))
        )
    for severity in totals.severities()[:1]:
        lines = islice((e.line.id for e in totals.lines if e.severity == severity), LINKED_LINES)
        title = _("Severity {0}, the worst found", severity)
        figures.append(KeyFigure(unit.text(totals.system.of(severity)), title, lines=tuple(lines)))
    return KeyFigures(tuple(figures))
