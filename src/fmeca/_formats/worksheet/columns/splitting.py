"""Columns that hold several ratings in each cell: 5/2/4, or 4 → 2."""

import re

from msgspec.structs import replace

from fmeca._formats.worksheet.grid.sheet import Cell, each_distinct
from fmeca._formats.worksheet.keys import RATINGS_AND_SCORE
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._formats.worksheet.wording.meanings import Meaning, meaning
from fmeca._formats.worksheet.wording.ratings import change, factors
from fmeca._model.profile import STANDARD_RATINGS

_BETWEEN = re.compile(r"[/×*·,;|()\s=:-]+|(?<=[A-Z])x(?=[A-Z])")
_RUN_TOGETHER = re.compile(r"\b(SOD|OSD|SPD|FGD|GFD|BAE)\b")


def split_ratings(table: Table) -> None:
    for column in list(table.columns):
        shape = column.shape
        parts = list(filter(None, map(factors, shape.values)))
        # Excel takes 5/2/4 for a date; those cells are then reported as unreadable.
        if not shape.count or len(parts) / shape.distinct + shape.dates < 0.6:
            continue
        size = max((len(ratings) for ratings, _score in parts), default=3)
        names = _names(column)
        others = (each for each in table.columns if each is not column)
        if len(names) != size == 3 and "score" in column.meaning.scores and parts:
            names = [] if any("severity" in each.scores for each in others) else ["S", "O", "D"]
        if len(names) == size:
            at = table.columns.index(column)
            names += ["RPN"] * any(score is not None for _ratings, score in parts)
            table.columns[at : at + 1] = [
                _part(column, n, name, size) for n, name in enumerate(names)
            ]


def split_changes(table: Table) -> None:
    """What follows an arrow makes a column of ratings after action."""
    for column in list(table.columns):
        is_rated = column.meaning.scores.keys() & set(RATINGS_AND_SCORE)
        if is_rated and not column.forced and any(map(change, set(column.cells))):
            changes = each_distinct(change, column.cells)
            found = replace(column.meaning, marks=column.meaning.marks | {"revised"})
            after = replace(column, meaning=found, marks=column.marks | {"revised"})
            after.cells = [pair[1] if pair else "" for pair in changes]
            column.cells = [
                pair[0] if pair else cell for pair, cell in zip(changes, column.cells, strict=True)
            ]
            column.weigh()
            after.weigh()
            table.columns.append(after)


def _names(column: Column) -> list[str]:
    """The ratings that a header names, in its order."""
    header = _RUN_TOGETHER.sub(lambda found: " ".join(found[0]), " ".join(column.label.layers))
    words = [word for word in _BETWEEN.split(header) if word]
    return [w for w in words if meaning(w).scores.keys() & set(STANDARD_RATINGS)]


def _part(column: Column, number: int, name: str, size: int) -> Column:
    def pick(cell: Cell) -> Cell:
        found = factors(cell)
        if found is None or len(found[0]) != size:
            return cell if number < size else ""
        value = [*found[0], found[1]][number]
        return "" if value is None else float(value)

    own = meaning(name)
    found = Meaning(own.scores, own.languages, column.meaning.marks, own.core)
    label = replace(column.label, shared=False)
    part = Column(column.index, label, each_distinct(pick, column.cells), found)
    part.marks, part.borrowed = set(column.marks), column.borrowed
    part.weigh()
    part.scores = part.scores or {k: s for k, s in own.scores.items() if k in STANDARD_RATINGS}
    return part
