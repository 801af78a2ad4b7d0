"""The house style, and the way from a matplotlib figure to a document block.

    with canvas(7, 3) as figure:
        figure.subplots().barh(names, values, color=ACCENT)
        return figure_block(figure, caption)

Importing this module does not import matplotlib.
"""

import io
import re
import threading
import unicodedata
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from fmeca._model.profile import Tone
from fmeca._report.document import Figure, printable

if TYPE_CHECKING:
    import matplotlib.figure

ACCENT, INK, MUTED, RULE, WASH = "#1f4e79", "#1c2630", "#5b6875", "#d5dbe1", "#f3f5f8"
TONES: dict[Tone, tuple[str, str]] = {
    "none": ("#ffffff", INK),
    "low": ("#dcebf5", "#14324a"),
    "medium": ("#fbe7a8", "#4a3a00"),
    "high": ("#f0a762", "#3d1c00"),
    "critical": ("#a6322b", "#ffffff"),
}
"""The fill and the text colour of each tone."""
FONTS = ("Liberation Sans", "Arial", "Helvetica", "DejaVu Sans")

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


def label(text: str, width: int = 48) -> str:
    """A user's text on one line of at most `width` Latin letters, for an axis or a node."""
    text = " ".join(printable(text[: width * 4]).split())
    used = 0
    for at, character in enumerate(text):
        used += 2 if unicodedata.east_asian_width(character) in "WF" else 1
        if used > width:
            return text[: max(1, at - 1)].rstrip() + "…"
    return text
