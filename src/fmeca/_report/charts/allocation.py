"""Allocated against assessed, as a chart."""

from fmeca._analysis.rates.budgets import Budget, Budgets
from fmeca._model.i18n import _, number
from fmeca._report.charts.canvas import canvas, figure_block
from fmeca._report.document import Figure
from fmeca._report.fitting import label
from fmeca._report.style import ACCENT, INK, TONES

_MOST_BARS, _LONGEST = 24, 3.0


def allocation_chart(budgets: Budgets, cells: list[Budget]) -> list[Figure]:
    """Each bar is a share of its own allocation, as these differ by orders of magnitude."""
    used = [(c, c.assessed / c.allocated) for c in cells if c.allocated and c.assessed is not None]
    kept = {id(cell) for cell, _share in sorted(used, key=lambda pair: -pair[1])[:_MOST_BARS]}
    used = [pair for pair in used if id(pair[0]) in kept]
    if not used:
        return []
    with canvas(7, 0.7 + 0.22 * len(used)) as figure:
        axes = figure.subplots()
        lengths = [100 * min(share, _LONGEST) for _cell, share in used]
        colours = [TONES["high"][0] if cell.exceeded() else ACCENT for cell, _share in used]
        axes.barh(range(len(used)), lengths, 0.62, color=colours)
        for at, (cell, share) in enumerate(used):
            text = _(
                "{0} of {1}", number(cell.assessed or 0.0, 3), number(cell.allocated or 0.0, 3)
            )
            axes.annotate(
                ("» " if share > _LONGEST else "") + text,
                (max(lengths[at], 100), at),
                (5, 0),
                textcoords="offset points",
                va="center",
                fontsize=8,
                fontweight="bold" if cell.exceeded() else "normal",
            )
        axes.axvline(100, color=INK, linewidth=0.9)
        axes.set_yticks(range(len(used)), [label(budgets.label(cell), 40) for cell, _share in used])
        axes.tick_params(axis="y", length=0)
        axes.set(xlim=(0, max(*lengths, 100) * 1.32), ylim=(len(used) - 0.4, -0.6))
        axes.set_xticks([tick for tick in range(0, 301, 50) if tick <= max(*lengths, 100)])
        axes.set_xlabel(_("Assessed, in % of allocated"))
        caption = _("Assessed against allocated. A bar that passes the line at 100 % is an excess.")
        return [figure_block(figure, caption)]
