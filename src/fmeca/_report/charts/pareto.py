"""A Pareto chart with its bars lying down, so that their names can be read.

Nearly every report has one, and importing matplotlib would take longer than all the rest of the
report. So these few shapes are written as SVG directly. Lengths are points.
"""

from collections.abc import Iterator, Sequence
from html import escape

from msgspec import Struct

from fmeca._model.i18n import _, number, percent
from fmeca._report.document import Figure
from fmeca._report.fitting import label, text_width
from fmeca._report.style import ACCENT, FONTS, INK, MUTED, RULE, TONES

_WIDTH, _ROW, _SIZE = 540, 16, 9
_NAMES, _GAP, _SHARES = 250, 10, 84
_NAME_LETTERS = _NAMES / (0.52 * _SIZE)
_URGENT, _QUIET = TONES["high"][0], "#b9c6d3"


class Bar(Struct, frozen=True):
    name: str
    score: float
    after: float | None
    cumulative: float
    needs_action: bool


def pareto_chart(bars: Sequence[Bar], score_name: str, caption: str) -> Figure:
    names = [_fitting(bar.name) for bar in bars]
    start = _GAP + max(map(text_width, names)) * _NAMES / _NAME_LETTERS
    height = _ROW * (len(bars) + 2.5)
    shapes = (
        *(_text(0, _middle(at), name) for at, name in enumerate(names)),
        _text(start, _middle(-1), label(score_name, 24), MUTED),
        *_scores(bars, start),
        *_shares(bars),
        *_legend(bars, height - _ROW / 2),
    )
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{_WIDTH}pt" height="{height}pt" '
        f'viewBox="0 0 {_WIDTH} {height}" font-family="{", ".join(FONTS)}, sans-serif" '
        f'font-size="{_SIZE}">{"".join(shapes)}</svg>'
    )
    return Figure(svg.encode(), caption)


def _fitting(name: str) -> str:
    shortened = (label(name, letters) for letters in range(70, 0, -2))
    return next(each for each in shortened if text_width(each) <= _NAME_LETTERS)


def _middle(row: int) -> float:
    return _ROW * (row + 1.5)


def _scores(bars: Sequence[Bar], start: float) -> Iterator[str]:
    ends = [max(bar.score, bar.after or 0) for bar in bars]
    scale = (_WIDTH - _SHARES - 4 * _GAP - start) / max(ends)
    for at, (bar, end) in enumerate(zip(bars, ends, strict=True)):
        yield _box(start, _middle(at), bar.score * scale, _URGENT if bar.needs_action else _QUIET)
        if bar.after is not None:
            yield _diamond(start + max(0, bar.after) * scale, _middle(at))
        yield _text(start + end * scale + 5, _middle(at), number(bar.score, 4))


def _shares(bars: Sequence[Bar]) -> Iterator[str]:
    left, top, bottom = _WIDTH - _SHARES, _middle(0) - _ROW / 2, _middle(len(bars)) - _ROW / 2
    scale = (_SHARES - 34) / bars[-1].cumulative
    points = [(left + bar.cumulative * scale, _middle(at)) for at, bar in enumerate(bars)]
    path = " ".join(f"{x:.1f},{y}" for x, y in points)
    yield _text(left, _middle(-1), _("Cumulative share"), MUTED)
    yield f'<path d="M{left} {top}V{bottom}" stroke="{RULE}"/>'
    yield f'<polyline points="{path}" fill="none" stroke="{ACCENT}"/>'
    for (x, y), bar in zip(points, bars, strict=True):
        yield f'<circle cx="{x:.1f}" cy="{y}" r="1.8" fill="{ACCENT}"/>'
        yield _text(x + 5, y, percent(bar.cumulative, 0 if bars[0].cumulative > 0.01 else 1), MUTED)


def _legend(bars: Sequence[Bar], y: float) -> Iterator[str]:
    entries = []
    if any(bar.needs_action for bar in bars):
        entries.append((_box(0, y, 10, _URGENT), _("needs action")))
    if not all(bar.needs_action for bar in bars):
        entries.append((_box(0, y, 10, _QUIET), _("needs no action")))
    if any(bar.after is not None for bar in bars):
        entries.append((_diamond(5, y), _("after action")))
    for at, (mark, name) in enumerate(entries):
        yield f'<g transform="translate({110 * at})">{mark}{_text(15, y, name, MUTED)}</g>'


def _text(x: float, y: float, text: str, colour: str = INK) -> str:
    return f'<text x="{x:.1f}" y="{y + _SIZE / 3}" fill="{colour}">{escape(text)}</text>'


def _box(x: float, y: float, width: float, colour: str) -> str:
    return f'<rect x="{x:.1f}" y="{y - 5}" width="{width:.1f}" height="10" fill="{colour}"/>'


def _diamond(x: float, y: float) -> str:
    return f'<path d="M{x:.1f} {y - 3}l3 3l-3 3l-3-3z" fill="{INK}"/>'
