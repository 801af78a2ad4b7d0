"""Charts for decisions: risk against budget, and the intervals of ranks."""

from collections.abc import Sequence

from fmeca._analysis.optimise.portfolio import Point
from fmeca._analysis.sensitivity.result import LineSensitivity
from fmeca._model.i18n import _, number
from fmeca._report.charts.canvas import canvas, figure_block
from fmeca._report.document import Figure
from fmeca._report.fitting import label
from fmeca._report.style import ACCENT, INK, MUTED


def budget_chart(
    curve: Sequence[Point], chosen: Point | None, risk_name: str, unit: float
) -> Figure:
    """Risks are drawn in multiples of `unit`."""
    points = sorted({*curve, chosen or curve[0]}, key=lambda each: (each.cost, -each.risk))
    costs, risks = [each.cost for each in points], [each.risk / unit for each in points]
    with canvas(7, 2.8) as figure:
        axes = figure.subplots()
        axes.step(costs, risks, where="post", color=ACCENT, marker="o", markersize=3.5)
        if chosen is not None:
            at = chosen.cost, chosen.risk / unit
            axes.plot(*at, "o", markersize=10, markerfacecolor="none", color=INK)
            axes.annotate(_("chosen"), at, xytext=(8, 6), textcoords="offset points")
        axes.set_xlim(left=-0.02 * costs[-1], right=1.08 * costs[-1] or 1)
        axes.set_ylim(0, 1.1 * max(risks) or 1)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(lambda value, _at: number(float(value), 6))
        axes.set(xlabel=_("Budget"), ylabel=risk_name)
        axes.grid(axis="y")
        caption = _("Risk against budget. Each point is the best choice for its cost.")
        return figure_block(figure, caption)


def rank_chart(lines: Sequence[LineSensitivity]) -> Figure:
    rows = range(len(lines))
    lows, highs = [e.rank_low or 0 for e in lines], [e.rank_high or 0 for e in lines]
    with canvas(7, 0.6 + 0.2 * len(lines)) as figure:
        axes = figure.subplots()
        axes.hlines(rows, lows, highs, color=MUTED, linewidth=1.5)
        axes.plot([each.rank or 0 for each in lines], rows, "o", color=ACCENT, markersize=5)
        axes.set_yticks(rows, [f"{label(each.label)} ({each.rank})" for each in lines])
        axes.set(ylim=(len(lines) - 0.5, -0.5), xlabel=_("Rank"))
        axes.set_xlim(left=0.5)
        axes.locator_params(axis="x", integer=True)
        axes.tick_params(axis="y", length=0)
        axes.grid(axis="x")
        caption = _("The rank of the worst lines (dot), and the interval in which it may lie.")
        return figure_block(figure, caption)
