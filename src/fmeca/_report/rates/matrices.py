"""Matrices of modes and of effects from their frequencies, and the criticality plot."""

from collections.abc import Iterator

from msgspec import structs

from fmeca._analysis.rates import matrices
from fmeca._analysis.rates.effects import EffectTotal
from fmeca._analysis.rates.plot import CriticalityPlot
from fmeca._analysis.rates.totals import Totals
from fmeca._model.i18n import _, ngettext
from fmeca._model.profile import Profile, Scale
from fmeca._model.study import Study
from fmeca._report.document import Block, Cell, Heading, Paragraph, Row, Table
from fmeca._report.rates.wording import LINKED_LINES, Unit
from fmeca._report.sections.matrix import matrix_table


def matrix_blocks(totals: Totals, unit: Unit, effects: list[EffectTotal]) -> Iterator[Block]:
    if not totals.severities():
        return
    profile = totals.frequencies.study.profile
    banded = matrices.has_bands(totals)
    drawn = profile if banded else _with_rows(profile, unit.label)
    modes = matrices.frequency_matrix(totals, matrices.mode_points(totals), unit.size)
    yield matrix_table(drawn, modes, _("Modes by frequency"))
    if points := [(e.contributions[0][1].line.id, e.severity, e.frequency) for e in effects]:
        matrix = matrices.frequency_matrix(totals, points, unit.size)
        yield matrix_table(drawn, matrix, _("End effects by frequency"))
    notes = [_("Bold figures count modes or end effects; severity runs across.")]
    if profile.name == "mil-1629" or any(e.criticality is not None for e in totals.lines):
        levels = matrices.level_matrix(totals)
        yield matrix_table(_with_rows(profile, _("Level")), levels, _("Modes by probability level"))
        notes.append(
            _(
                "A level is a mode's share of its item's failures: A over 0.2, B from 0.1, "
                "C from 0.01, D from 0.001, E below."
            )
        )
    if not banded:
        notes.append(_("The occurrence scale has no bands for these rates, so no class is given."))
    elif key := ", ".join(f"{c.name} = {_(c.label)}" for c in modes.classes if c.label):
        notes.append(_("Assumed classes: {0}.", key) if modes.assumed else _("Classes: {0}.", key))
    if modes.unplaced:
        notes.append(_("Modes with no severity are not shown: {0}.", len(modes.unplaced)))
    yield Paragraph(" ".join(notes), "note")


def _with_rows(profile: Profile, symbol: str) -> Profile:
    """A profile that draws the rows of a matrix as they are named, under this symbol."""
    rows = Scale.spanning(0, 1, symbol=symbol)
    return structs.replace(profile, scales=profile.scales | {"occurrence": rows})


def plot_blocks(
    study: Study, totals: Totals | None, unit: Unit | None, figures: bool
) -> list[Block]:
    """With no `totals`, likelihood is the occurrence rating."""
    plot = CriticalityPlot(study, totals)
    blocks: list[Block] = []
    if figures and plot.points:
        from fmeca._report.charts.criticality import plot_chart

        title = unit.heading(_("Frequency")).text if unit else _("Occurrence")
        chart = plot_chart(
            plot, study.profile.scales["severity"], unit.size if unit else 1.0, title
        )
        blocks += [chart] if chart else []
        if hidden := sum(not plot.can_draw(each) for each in plot.points):
            text = ngettext(
                "{0} point is at 0, which a logarithmic axis cannot show.",
                "{0} points are at 0, which a logarithmic axis cannot show.",
                hidden,
            )
            blocks.append(Paragraph(text, "warning"))
    if plot.bands and plot.points:
        rows = []
        for each in study.profile.risk_classes():
            lines = [point.line for point in plot.points if point.risk_class == each]
            cells = (Cell(each.name, each.tone), _(each.label), str(len(lines)))
            rows.append(Row(cells, tuple(lines[:LINKED_LINES])))
        headings = (
            Heading(_("Class"), "centre"),
            Heading(_("Meaning")),
            Heading(_("Modes"), "right"),
        )
        blocks.append(Table(headings, tuple(rows), _("Modes by band of the plot")))
    return blocks
