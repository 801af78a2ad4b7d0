"""Nested contribution bars and the criticality plot."""

import math
from collections import Counter
from typing import TYPE_CHECKING

from fmeca._analysis.rates.plot import CriticalityPlot
from fmeca._model.i18n import _, number, percent
from fmeca._model.profile import RiskClass, Scale
from fmeca._model.structure import Item
from fmeca._report.charts.canvas import canvas, figure_block
from fmeca._report.document import Figure
from fmeca._report.fitting import label
from fmeca._report.rates.contributions import Contribution
from fmeca._report.style import ACCENT, INK, MUTED, TONES

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_POINTS, _STEPS, _NAMED = 400, 200, 12
_Span = tuple[float, float]


def contribution_chart(parts: list[Contribution], whole: float) -> Figure:
    """Each bar starts where the one before it in the same item ends, so parts lie within wholes."""
    starts, next_start = [], {0: 0.0}
    for each in parts:
        starts.append(next_start[each.depth])
        next_start[each.depth + 1] = starts[-1]
        next_start[each.depth] += 100 * each.frequency / whole
    with canvas(7, 0.6 + 0.2 * len(parts)) as figure:
        names, axes = figure.subplots(1, 2, sharey=True, width_ratios=(2, 3))
        names.axis("off")
        for at, (each, start) in enumerate(zip(parts, starts, strict=True)):
            is_item = isinstance(each.part, Item)
            share, depth = each.frequency / whole, min(each.depth, 6)
            strength = max(0.55, 1 - 0.22 * depth) if is_item else 0.3
            axes.barh(at, 100 * share, 0.72, start, color=ACCENT, alpha=strength, linewidth=0)
            end = (start + 100 * share, at)
            axes.annotate(
                percent(share), end, (3, 0), textcoords="offset points", va="center", size=8
            )
            weight = "bold" if is_item else "normal"
            names.text(
                0.05 * depth, at, label(each.name, 42 - 2 * depth), va="center", weight=weight
            )
        axes.set(xlim=(0, 113), ylim=(len(parts) - 0.4, -0.6), yticks=[], xticks=range(0, 101, 20))
        axes.grid(axis="x")
        axes.set_xlabel(_("Share of the system (%)"))
        return figure_block(figure, _("The largest contributions, each within its item."))


def plot_chart(plot: CriticalityPlot, scale: Scale, per: float, title: str) -> Figure | None:
    """Likelihoods are drawn in multiples of `per`, on an axis with this `title`."""
    from matplotlib.ticker import FuncFormatter, NullFormatter

    spots = Counter(
        (each.consequence, float(f"{each.likelihood / per:.2g}"))
        for each in plot.points
        if plot.can_draw(each)
    )
    if not spots:
        return None
    corners = [(x, y / per) for _class, band in plot.bands for x, y in band.points]
    xs, ys = zip(*spots, *corners, strict=True)
    across = _span(xs, plot.axes.log_consequence)
    up = _span(ys, plot.axes.log_likelihood)
    with canvas(7, 3.8) as figure:
        axes = figure.subplots()
        axes.set_xscale("log" if plot.axes.log_consequence else "linear")
        axes.set_yscale("log" if plot.axes.log_likelihood else "linear")
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(FuncFormatter(lambda value, _at: number(float(value), 4)))
            axis.set_minor_formatter(NullFormatter())
        if len(levels := scale.choices()) <= _NAMED:
            axes.set_xticks([scale.weight(each) or 0 for each in levels], map(str, levels))
        _bands(axes, plot, across, up, per)
        drawn = sorted(spots, key=lambda spot: -spot[0] * spot[1])[:_MOST_POINTS]
        xs, ys = zip(*drawn, strict=True)
        sizes = [18 + 10 * min(spots[spot] - 1, 9) for spot in drawn]
        axes.scatter(xs, ys, s=sizes, c=INK, edgecolors="white", linewidths=0.6, zorder=3)
        axes.set(xlim=across, ylim=up, xlabel=_("Severity"), ylabel=title)
        caption = _("Criticality plot. A larger dot stands for several modes.")
        if len(spots) > _MOST_POINTS:
            caption += " " + _("Only the {0} dots of highest risk are drawn.", _MOST_POINTS)
        return figure_block(figure, caption)


def _span(values: tuple[float, ...], logarithmic: bool) -> _Span:
    if logarithmic:
        positive = [value for value in values if value > 0]
        return 10 ** math.floor(math.log10(min(positive) / 1.3)), max(positive) * 2
    low, high = min(values), max(values)
    margin = (high - low or abs(high) or 1) * 0.1
    return low - margin if low < 0 else max(0.0, low - margin), high + margin


def _bands(axes: "Axes", plot: CriticalityPlot, across: _Span, up: _Span, per: float) -> None:
    low, high = across
    fractions = [step / _STEPS for step in range(_STEPS + 1)]
    xs = [
        low * (high / low) ** part if plot.axes.log_consequence else low + (high - low) * part
        for part in fractions
    ]
    steps = [x for _class, band in plot.bands for x, _y in band.points if low < x < high]
    xs = sorted([*xs, *steps, *(x * (1 - 1e-9) for x in steps)])
    layers: list[tuple[RiskClass, list[float]]] = (
        [(plot.rest, [up[0]] * len(xs))] if plot.rest else []
    )
    for risk_class, band in reversed(plot.bands):
        layers.append((risk_class, [min(max(plot.limit(band, x) / per, up[0]), up[1]) for x in xs]))
    for risk_class, limit in layers:
        name = label(" ".join(filter(None, (risk_class.name, _(risk_class.label)))), 30)
        # A leading space keeps matplotlib from hiding a name that starts with an underscore.
        axes.fill_between(
            xs,
            limit,
            up[1],
            color=TONES[risk_class.tone][0],
            edgecolor=MUTED,
            lw=0.5,
            label=f" {name}",
        )
    if layers:
        axes.legend(loc="upper left", bbox_to_anchor=(1.01, 1), reverse=True)
    else:
        axes.grid()
