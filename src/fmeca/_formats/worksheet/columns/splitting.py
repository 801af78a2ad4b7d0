"""Columns that hold more than one thing in each cell: 5/2/4, S=5 O=2, 4 → 2, or Fire (8)."""

import re

from msgspec.structs import replace

from fmeca._formats.worksheet.grid.sheet import Cell, each_distinct
from fmeca._formats.worksheet.keys import RATINGS_AND_SCORE
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._formats.worksheet.wording.meanings import HINT, NEAR, Meaning, meaning
from fmeca._formats.worksheet.wording.ratings import appended, change, factors, grade, labelled
from fmeca._model.i18n import N_
from fmeca._model.profile import STANDARD_RATINGS

_BETWEEN = re.compile(r"[/×*·,;|()\s=:-]+|(?<=[A-Z])x(?=[A-Z])")
_RATED_BY = {"effect": "severity", "cause": "occurrence", "detection_control": "detection"}
_RUN_TOGETHER = re.compile(r"\b(SOD|OSD|SPD|FGD|GFD|BAE)\b")


def split_labelled(table: Table) -> None:
    """ "S=5, O=2, D=4" makes three columns, each named by its label."""
    for column in filter(_may_be_labelled, table.free()):
        found = [each for each in map(labelled, column.shape.values) if each]
        names = list(dict.fromkeys(name for each in found for name in each))
        rated = [name for name in names if meaning(name).best_of(*STANDARD_RATINGS)]
        is_known = all(meaning(name).best_of(*RATINGS_AND_SCORE) for name in names)
        if len(found) > 0.6 * column.shape.distinct and len(rated) >= 2 and is_known:
            pairs = list(zip(each_distinct(labelled, column.cells), column.cells, strict=True))
            parts = [
                _named_part(column, name, [e.get(name, "") if e else cell for e, cell in pairs])
                for name in names
            ]
            at = table.columns.index(column)
            table.columns[at : at + 1] = [each for each in parts if not _fill_twin(table, each)]


def _may_be_labelled(column: Column) -> bool:
    """ "D1, C2" may be a diode and a capacitor, and a remark may quote any ratings."""
    is_spelt = all(re.search("[=:]", str(each)) for each in column.shape.values[:3])
    is_headed = column.meaning.best_of(*RATINGS_AND_SCORE) > 0
    return is_headed or (is_spelt and "remarks" not in column.scores)


def _fill_twin(table: Table, part: Column) -> bool:
    """Ratings for just those rows that the rating's own column leaves blank belong in it."""
    key = part.meaning.top()
    twin = next((c for c in table.columns if c.likeliest() == key and c.shape.numbers), None)
    pairs = list(zip(twin.cells, part.cells, strict=True)) if twin else []
    if twin is None or "revised" in part.marks or any("" not in pair for pair in pairs):
        return False
    twin.cells = [new if old == "" else old for old, new in pairs]
    return True


def split_ratings(table: Table) -> None:
    """5/2/4 under "S/O/D" makes three columns."""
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
        if not names and _is_later_set(column, parts):
            names = _initial_names(table, column)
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


def split_rated_texts(table: Table, notes: Notes) -> None:
    """Effects such as "Fire (8)" give the severity, unless that has a column of its own.

    So do causes the occurrence, and controls the detection.
    """
    for text, rated in _RATED_BY.items():
        found = (c for c in table.free() if c.meaning.best_of(text) > HINT and _has_rated_texts(c))
        if (column := next(found, None)) is None:
            continue
        in_brackets = meaning(column.header().partition("(")[2])
        is_named = column.meaning.best_of(rated) >= NEAR or rated in in_brackets.scores
        column.meaning = replace(column.meaning, scores={text: column.meaning.scores[text]})
        column.scores = dict(column.meaning.scores)
        filled = [each for each in table.columns if each.shape.count]
        if any(each.key == rated or each.may_rate(rated) for each in filled):
            continue
        table.columns.insert(table.columns.index(column) + 1, _take_ratings(column, rated))
        if not is_named and not any("score" in each.scores for each in filled):
            what = N_('The numbers in brackets under "{0}" are read as the field {1}.')
            notes.doubt(
                message(what, column.name(), rated),
                message(N_("If they are no ratings, add --column {0}=HEADER."), text),
                table.place(column),
            )


def _take_ratings(column: Column, key: str) -> Column:
    pairs = each_distinct(_text_and_rating, column.cells)
    column.cells = [text for text, _rating in pairs]
    ratings = replace(column, cells=[rating for _text, rating in pairs], marks=set())
    ratings.meaning = Meaning({key: NEAR}, {}, core=key)
    ratings.reason = message(N_("the numbers in brackets after its texts"))
    ratings.weigh()
    return ratings


def _has_rated_texts(column: Column) -> bool:
    """ "High (8)" is a rating and nothing else."""
    found = list(filter(None, map(appended, column.shape.values)))
    return sum(not grade(text) for text, _numbers in found) > 0.6 * column.shape.distinct


def _text_and_rating(cell: Cell) -> tuple[Cell, Cell]:
    """Of several ratings the highest counts, and the text keeps them all."""
    text, numbers = appended(cell) or (cell, [])
    return text if len(numbers) == 1 else cell, max(numbers, default="")


def _names(column: Column) -> list[str]:
    """The ratings that a header names, in its order."""
    header = _RUN_TOGETHER.sub(lambda found: " ".join(found[0]), " ".join(column.label.layers))
    words = [word for word in _BETWEEN.split(header) if word]
    return [w for w in words if meaning(w).scores.keys() & set(STANDARD_RATINGS)]


def _is_later_set(column: Column, parts: list[tuple[list[float], float | None]]) -> bool:
    """A date under "Revised" has three numbers too."""
    header = column.meaning
    is_headed = "revised" in header.marks and header.top() in (None, "score", "class")
    return is_headed and bool(parts) and all(max(ratings) <= 10 for ratings, _score in parts)


def _initial_names(table: Table, later: Column) -> list[str]:
    """5/2/4 under "After" follows the order of the ratings before it."""
    rated = (c for c in table.columns if c.index < later.index and c.shape.numeric_ratings > 0.5)
    return [c.meaning.core for c in rated if c.likeliest() in STANDARD_RATINGS]


def _part(column: Column, number: int, name: str, size: int) -> Column:
    def pick(cell: Cell) -> Cell:
        found = factors(cell)
        if found is None or len(found[0]) != size:
            return cell if number < size else ""
        value = [*found[0], found[1]][number]
        return "" if value is None else float(value)

    return _named_part(column, name, each_distinct(pick, column.cells))


def _named_part(column: Column, name: str, cells: list[Cell]) -> Column:
    own = meaning(name)
    found = Meaning(own.scores, own.languages, column.meaning.marks, own.core)
    label = replace(column.label, shared=False)
    part = Column(column.index, label, cells, found)
    part.marks, part.borrowed = set(column.marks), column.borrowed
    part.weigh()
    part.scores = part.scores or {k: s for k, s in own.scores.items() if k in STANDARD_RATINGS}
    return part
