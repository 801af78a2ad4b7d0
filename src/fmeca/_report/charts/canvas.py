"""The way from a matplotlib figure in the house style to a document block.

    with canvas(7, 3) as figure:
        figure.subplots().barh(names, values, color=ACCENT)
        return figure_block(figure, caption)

Importing this module does not import matplotlib.
"""

import io
import logging
import re
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from fmeca._report.document import Figure, printable
from fmeca._report.style import FONTS, INK, MUTED, RULE

if TYPE_CHECKING:
    import matplotlib.figure

_SETTINGS: dict[Any, Any] = {
    "font.family": "sans-serif",
    "font.sans-serif": list(FONTS),
    "font.size": 9,
    "text.color": INK,
    "text.parse_math": False,
    "text.usetex": False,
    # Text stays text, so that the viewer's fonts supply scripts that matplotlib's lack.
    "svg.fonttype": "none",
    "svg.hashsalt": "fmeca",
    "figure.facecolor": "white",
    "axes.facecolor": "white",
    "axes.edgecolor": MUTED,
    "axes.labelcolor": MUTED,
    "axes.linewidth": 0.6,
    "axes.axisbelow": True,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 9,
    "grid.color": RULE,
    "grid.linewidth": 0.5,
    "legend.frameon": False,
    "lines.linewidth": 1.2,
    "xtick.color": MUTED,
    "ytick.color": MUTED,
    "xtick.labelcolor": INK,
    "ytick.labelcolor": INK,
}
_PROLOGUE = re.compile(rb"^.*?(?=<svg)", re.DOTALL)
# matplotlib keeps its settings and font caches for the whole process.
_DRAWING = threading.RLock()
# Without a handler, its advice on a missing or read-only home folder would reach the terminal.
logging.getLogger("matplotlib").addHandler(logging.NullHandler())


@contextmanager
def canvas(width: float = 7.0, height: float = 3.0) -> Iterator["matplotlib.figure.Figure"]:
    """An empty figure, sized in inches; 7 fills a page's width. Draw and finish it in the block.

    No text is parsed as mathematics, so an axis in logarithms needs a formatter of plain text.
    """
    import matplotlib
    import matplotlib.figure

    with _DRAWING, matplotlib.rc_context(_SETTINGS), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield matplotlib.figure.Figure((width, height), layout="constrained")


def figure_block(figure: "matplotlib.figure.Figure", caption: str) -> Figure:
    """The finished figure as SVG. Call it inside `canvas`."""
    stream = io.StringIO()
    unsigned = dict.fromkeys(("Date", "Creator", "Format", "Type"))
    figure.savefig(stream, format="svg", metadata=unsigned)
    return Figure(_PROLOGUE.sub(b"", printable(stream.getvalue()).encode(), 1), caption)
