"""The criticality plot and the matrices from rates."""

import pytest
from msgspec import structs

from fmeca._analysis.rates.frequencies import Frequencies
from fmeca._analysis.rates.matrices import frequency_matrix, level_of, mode_points
from fmeca._analysis.rates.plot import CriticalityPlot
from fmeca._analysis.rates.totals import Totals
from fmeca._checks.audit import Audit
from fmeca._model.profile import Plot, PlotBand
from fmeca._model.rates import Rate
from fmeca._report.document import Figure, Paragraph, walk
from fmeca._report.sections.criticality import sections
from support.rates import Builder


def plotted(shape, points, **axes):
    b = Builder().item("pump")
    b.study.profile = structs.replace(
        b.study.profile, plot=Plot((PlotBand("C", shape, points),), **axes)
    )
    return b


@pytest.mark.parametrize(
    ("shape", "points", "axes", "inside", "outside"),
    [
        ("straight", ((1, 9), (5, 1)), {"log_likelihood": False}, (3, 5), (3, 4.9)),
        ("straight", ((1, 100), (5, 1)), {}, (3, 10), (3, 9.9)),
        ("straight", ((1, 100), (100, 1)), {"log_consequence": True}, (10, 10), (10, 9.9)),
        ("equal_risk", ((2, 6),), {}, (4, 3), (4, 2.9)),
        ("stepped", ((2, 8), (4, 3)), {}, (4, 3), (3.9, 7.9)),
    ],
)
def test_a_point_on_a_limit_is_in_the_worse_class(shape, points, axes, inside, outside):
    plot = CriticalityPlot(plotted(shape, points, **axes).study, None)
    assert [plot.classify(*point).name for point in (inside, outside)] == ["C", "A"]


def test_ratings_are_plotted_and_a_zero_on_a_log_axis_is_reported():
    b = plotted("equal_risk", ((2, 6),)).line("pump", "leaks", None, 4.5, occurrence=2.8)
    b.line("pump", "bursts", None, 5, occurrence=0)
    blocks = list(walk(sections(b.study)))
    assert any(isinstance(each, Figure) and b"high risk" in each.data for each in blocks)
    assert any(isinstance(each, Paragraph) and "1 point is at 0" in each.text for each in blocks)
    assert "zero-likelihood" in {each.rule for each in Audit(b.study)}


def test_a_band_that_cannot_be_drawn_is_an_error():
    b = plotted("straight", ((1, 1), (1, 2)))
    assert CriticalityPlot(b.study, None).bands == []
    assert "plot-band-invalid" in {each.rule for each in Audit(b.study)}


def test_probability_levels():
    shares = (0.21, 0.2, 0.1, 0.099, 0.01, 0.001, 0.0009)
    assert "".join(map(level_of, shares)) == "ABBCCDE"


def test_tolerable_modes_add_up_to_a_worse_cell_for_their_effect():
    b = Builder("alarp")
    for name in "abcd":
        b.item(name, Rate.typed(0.005, "year")).line(name, f"{name} fails", 1, 3, "fire")
    totals = Totals(Frequencies(b.study), "hour")

    def filled(points):
        cells = (cell for row in frequency_matrix(totals, points).rows for cell in row)
        return [(cell.occurrence, len(cell.ids)) for cell in cells if cell.ids]

    assert filled(mode_points(totals)) == [(2, 4)]
    assert filled([("fire", 3, totals.system.frequency)]) == [(3, 1)]
