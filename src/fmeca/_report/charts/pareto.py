"""A Pareto chart with its bars lying down, so that their names can be read."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from msgspec import Struct

from fmeca._model.i18n import _, number, percent
from fmeca._report.charts.style import ACCENT, INK, MUTED, TONES, canvas, figure_block, label
from fmeca._report.document import Figure

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_WIDTH, _ROW, _FRAME = 7.0, 0.21, 0.62
_QUIET = "#b9c6d3"


class Bar(Struct, frozen=True):
    name: str
    score: float
    after: float | None
    cumulative: float
    needs_action: bool


def pareto_chart(bars: Sequence[Bar], score_name: str, caption: str) -> Figure:
    height = _FRAME + _ROW * len(bars)
    with canvas(_WIDTH, height) as figure:
        # Fixed margins and no ticks: working them out would take longer than all the rest.
        figure.set_layout_engine("none")
        box = (0.35 / height, 1 - _FRAME / height)
        scores = figure.add_axes((0.45, box[0], 0.35, box[1]))
        shares = figure.add_axes((0.82, box[0], 0.17, box[1]))
        for axes, title in ((scores, label(score_name, 30)), (shares, _("Cumulative share"))):
            axes.set_axis_off()
            axes.set_ylim(len(bars) - 0.5, -0.5)
            axes.text(0, -0.8, title, color=MUTED, weight="bold", size=8)
        _draw_scores(scores, bars)
        _draw_shares(shares, bars)
        figure.legend(loc="lower right", ncols=3, fontsize=8, handlelength=1.2)
        return figure_block(figure, caption)


def _draw_scores(axes: "Axes", bars: Sequence[Bar]) -> None:
    ends = [max(bar.score, bar.after or 0) for bar in bars]
    axes.set_xlim(0, 1.2 * max(ends))
    for urgent, colour, name in (
        (True, TONES["high"][0], _("needs action")),
        (False, _QUIET, _("needs no action")),
    ):
        if rows := [at for at, bar in enumerate(bars) if bar.needs_action == urgent]:
            axes.barh(rows, [bars[at].score for at in rows], 0.68, color=colour, label=name)
    if revised := [(bar.after, at) for at, bar in enumerate(bars) if bar.after is not None]:
        axes.plot(*zip(*revised, strict=True), "D", color=INK, ms=3.5, label=_("after action"))
    for at, (bar, end) in enumerate(zip(bars, ends, strict=True)):
        axes.text(-1.54 * max(ends), at, label(bar.name, 54), va="center", size=8.5)
        axes.text(end + 0.03 * max(ends), at, number(bar.score, 4), va="center", size=8)


def _draw_shares(axes: "Axes", bars: Sequence[Bar]) -> None:
    shares = [bar.cumulative for bar in bars]
    axes.set_xlim(0, 1.5 * shares[-1])
    axes.plot(shares, range(len(bars)), "o-", color=ACCENT, ms=2.5)
    for at, share in enumerate(shares):
        text = percent(share, 0 if shares[0] >= 0.01 else 2)
        axes.text(share + 0.09 * shares[-1], at, text, va="center", size=7.5, color=MUTED)
