"""The scale tables that a file brings: runs of levels with their descriptions."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise, product

from msgspec import Struct

from fmeca._formats.worksheet.grid.sheet import Grid, cell_text, letters
from fmeca._formats.worksheet.numerals import number
from fmeca._formats.worksheet.wording.meanings import HINT, meaning
from fmeca._formats.worksheet.wording.ratings import ROMAN, grade, rating
from fmeca._model.base import Rating
from fmeca._model.profile import STANDARD_RATINGS, ScaleLevel
from fmeca._model.source import Place

_ROWS, _COLUMNS = 400, 60
_LONGEST_NAME = 25
_Run = list[tuple[int, list[Rating]]]
"""Rows, each with the levels that it describes."""


class ScaleTable(Struct, frozen=True):
    """`levels` run upwards: 1 to 10, A to E, I to IV. `rating` is None if no label says."""

    rating: str | None
    levels: tuple[ScaleLevel, ...]
    place: Place

    def cell(self) -> str:
        """As a formula names it: Scales!A2."""
        place = self.place
        return (f"{place.sheet}!" if place.sheet else "") + f"{place.column}{place.row}"

    def worst_end(self) -> str | None:
        """ "high" or "low" where the names of its two ends tell."""
        first, last = (_grade(level) for level in (self.levels[0], self.levels[-1]))
        return None if not first or not last or first == last else "high" if last > first else "low"


def _grade(level: ScaleLevel) -> float | None:
    words = re.findall(r"\w+", level.name or level.description)
    return next(filter(None, (grade(" ".join(words[:size]), "levels") for size in (3, 2, 1))), None)


def scale_tables(grid: Grid, taken: Iterable[tuple[range, Iterable[int]]]) -> Iterator[ScaleTable]:
    """`taken` are the rows and columns of the grid's worksheets."""
    cells = [list(map(cell_text, row[:_COLUMNS])) for row in grid.rows[:_ROWS]]
    for rows, columns in taken:
        for texts, at in product(cells[rows.start : rows.stop], columns):
            if at < len(texts):
                texts[at] = ""
    runs = [
        (at, run)
        for at in range(min(_COLUMNS, grid.width()))
        for run in _runs([row[at] for row in cells])
    ]
    for column, run in runs[:100]:
        beside = {at for at, other in runs if abs(other[0][0] - run[0][0]) <= 1}
        described = _described(cells, column, run, beside)
        place = Place(grid.name, run[0][0] + 1, letters(column))
        for key, columns in _labelled(grid, cells, column, described, run[0][0]).items():
            if columns:
                yield ScaleTable(key, _levels(cells, run, columns), place)


def _values(text: str) -> list[Rating]:
    """The levels that a cell names: 3, "4-6", "7 8", "B", "IV"."""
    if not text or len(text) > 12:
        return []
    if text in ROMAN or (len(text) == 1 and text in "ABCDEFGH"):
        return [text]
    numbers = [number(each) for each in re.split(r"\s*(?:[-–\s,;]|to|bis|à)\s*", text)]
    whole = [int(n) for n in numbers if n is not None and n % 1 == 0 and 0 <= n <= 10]
    return list(range(min(whole), max(whole) + 1)) if len(whole) == len(numbers) else []


def _order(level: Rating) -> float:
    """Numbers, numerals and letters lie far apart, so that no run goes from one to another."""
    if isinstance(level, str):
        return 100 + ROMAN.index(level) if level in ROMAN else 200 + ord(level)
    return level


def _runs(texts: list[str]) -> Iterator[_Run]:
    run: _Run = []
    for row, text in enumerate([*texts, "end"]):
        if not text and not (run and row - run[-1][0] > 3):
            continue
        values = _values(text)
        if not (values and run and _continues([*run[-2:], (row, values)])):
            if len(run) >= 3 and _lowest(run) in (0, 1, "I", "A"):
                yield run
            run = []
        if values:
            run.append((row, values))


def _lowest(run: _Run) -> Rating:
    return min((level for _row, levels in run for level in levels), key=_order)


def _continues(run: _Run) -> bool:
    """Whether its levels go one way, in small steps."""
    steps = [
        (_order(b[0]) - _order(a[-1]), _order(a[0]) - _order(b[-1]))
        for (_r, a), (_s, b) in pairwise(run)
    ]
    return all(0 < up <= 3 for up, _down in steps) or all(0 < down <= 3 for _up, down in steps)


def _described(cells: list[list[str]], column: int, run: _Run, beside: set[int]) -> list[int]:
    """The columns of text that go with a run. Where runs stand side by side, each has its own."""

    def reach(step: int) -> tuple[list[int], bool]:
        found: list[int] = []
        at, gaps = column + step, 0
        while 0 <= at < len(cells[0]) and at not in beside:
            if sum(bool(cells[row][at]) for row, _levels in run) > len(run) / 2:
                found.append(at)
            elif found or (gaps := gaps + 1) > 1:
                break
            at += step
        return found, at in beside

    (left, bounded_left), (right, bounded_right) = reach(-1), reach(1)
    if len(beside) > 1 and left and right:
        first = min(beside)
        texts_lead = first > 0 and bool(cells[run[0][0]][first - 1])
        if bounded_left or bounded_right:
            left, right = (left, []) if texts_lead else ([], right)
    return [at for at in (*reversed(left), *right) if number(cells[run[0][0]][at]) is None]


def _rating_named(text: str) -> str | None:
    scores = meaning(text[:120], loosely=True).scores if text and rating(text) is None else {}
    key = max(STANDARD_RATINGS, key=lambda each: scores.get(each, 0))
    return key if scores.get(key, 0) >= HINT and scores.get("score", 0) <= scores[key] else None


def _labelled(
    grid: Grid, cells: list[list[str]], column: int, described: list[int], top: int
) -> dict[str | None, list[int]]:
    """The columns that describe each rating, going by the nearest labels above."""
    span = range(min([column, *described]), max([column, *described]) + 1)
    for row in range(top - 1, max(-1, top - 7), -1):
        named = {at: key for at in span if (key := _rating_named(cells[row][at]))}
        if len(set(named.values())) > 1 and column not in named:
            return {key: [at] for at, key in named.items()}
        key = (
            named.get(column)
            or next(iter(named.values()), None)
            or _rating_named(grid.prose.get(row, ""))
        )
        if key:
            return {key: described}
        if _values(cells[row][column]):
            break
    return {_rating_named(grid.name or ""): described}


def _levels(cells: list[list[str]], run: _Run, columns: list[int]) -> tuple[ScaleLevel, ...]:
    """The first column gives the levels their names if most of its texts are short."""
    firsts = [cells[row][columns[0]] for row, _levels in run]
    has_names = sum(len(each) <= _LONGEST_NAME for each in firsts) > len(run) / 2
    levels = []
    for row, values in run:
        texts = [" ".join(cells[row][at].split()) for at in columns if cells[row][at]]
        name = texts.pop(0) if has_names and texts and len(texts[0]) <= _LONGEST_NAME else ""
        levels += [ScaleLevel(value, name, "; ".join(texts)) for value in values]
    return tuple(sorted(levels, key=lambda level: _order(level.value)))
