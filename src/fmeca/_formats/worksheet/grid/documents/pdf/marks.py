"""Text that is struck out or raised. A PDF shows both only by position."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from fmeca._formats.worksheet.grid.documents.note_marks import RAISED
from fmeca._formats.worksheet.grid.documents.pdf.shapes import Box, Run, turned

_RAISABLE = re.compile(r"[-+−–\d(),]+")
_MOST_ON_LEVEL = 400


class Strikes:
    """The strokes that run through the middle of letters, and begin and end with a text."""

    def __init__(self, strokes: list[Box], runs: list[Run]) -> None:
        self.strokes: set[Box] = set()
        self._lines: dict[int, list[tuple[float, float, float]]] = {}
        for turn in {run.turn for run in runs}:
            upright = [run.turned(turn) if turn else run for run in runs if run.turn == turn]
            self._lines[turn] = sorted(self._find(strokes, upright, turn))

    def _find(
        self, strokes: list[Box], runs: list[Run], turn: int
    ) -> Iterator[tuple[float, float, float]]:
        runs.sort(key=lambda run: run.middle)
        middles = [run.middle for run in runs]
        reach = 0.15 * max(run.size for run in runs)
        levels: dict[float, list[Run]] = {}
        for stroke in strokes:
            left, top, right, bottom = turned(stroke, turn)
            if right - left <= bottom - top:
                continue
            if (y := (top + bottom) / 2) not in levels:
                near = runs[bisect_left(middles, y - reach) : bisect_right(middles, y + reach)]
                levels[y] = [r for r in near[:_MOST_ON_LEVEL] if abs(r.middle - y) < 0.15 * r.size]
            if all(any(_touches(run, x) for run in levels[y]) for x in (left, right)) and any(
                run.left < right and left < run.right and bottom - top < run.size / 5
                for run in levels[y]
            ):
                self.strokes.add(stroke)
                yield y, left, right

    def cross(self, turn: int, base: float, x: float, size: float) -> bool:
        """Whether one runs through the glyph at this place, with the page turned upright."""
        lines = self._lines.get(turn, [])
        first, end = (bisect_left(lines, (base - share * size,)) for share in (0.45, 0.1))
        return any(left <= x <= right for _y, left, right in lines[first:end])


def _touches(run: Run, x: float) -> bool:
    return run.left - 0.35 * run.size < x < run.right + 0.35 * run.size


def mark_raised(runs: list[Run]) -> None:
    """Write small raised figures after a number as such, or 1² would be 12."""
    number, end = None, 0.0
    for run in runs:
        own = run.turned(run.turn) if run.turn else run
        if number and _RAISABLE.fullmatch(run.text) and _is_raised(own, number, end):
            run.text = run.text.translate(RAISED)
        else:
            number = own if run.text[-1].isdecimal() else None
        end = own.right


def _is_raised(run: Run, number: Run, end: float) -> bool:
    is_next = -0.2 < (run.left - end) / number.size < 0.35
    rise = (number.bottom - run.bottom) / number.size
    return is_next and run.size < 0.9 * number.size and 0.2 < rise < 0.75
