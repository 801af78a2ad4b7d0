"""Tables of classes or numbers, with levels along two sides."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, islice, pairwise

from msgspec import Struct

from fmeca._formats.worksheet.context.criteria.pages import Page, Spot
from fmeca._formats.worksheet.context.legends import Legend
from fmeca._formats.worksheet.context.surroundings import rating_labelled
from fmeca._formats.worksheet.wording.levels import GRADES, levels_meant
from fmeca._formats.worksheet.wording.ratings import ROMAN, rating, rating_named_by, spread
from fmeca._model.base import Rating
from fmeca._model.profile import Scale

_FEWEST, _MOST, _LONGEST_CELL, _LONGEST_LABEL = 3, 10, 40, 120
_MOST_TABLES = 40
_PAIR = ("severity", "occurrence")


class Axis(Struct, frozen=True):
    """The labels along one side, each with the ratings that it stands for.

    `is_rising` says that its numbers, letters or words grow along it.
    """

    labels: list[str]
    ratings: list[list[Rating]]
    is_rising: bool

    def words(self, at: int) -> tuple[str, ...]:
        """The levels that a label names, as "3 - Possible" does."""
        label = self.labels[at]
        plain = " ".join(re.sub(r"[\W\d]+", " ", label).split())
        named = (levels_meant(each) for each in (plain, *self.ratings[at]) if isinstance(each, str))
        return next(filter(None, named), ()) if len(label) > 1 or label in "LMH" else ()

    def position(self, at: int) -> int:
        return at + 1 if self.is_rising else len(self.labels) - at

    def rating_named(self) -> str | None:
        named = {rating_named_by(re.sub(r"[\W\d]+", " ", label).strip()) for label in self.labels}
        named |= {_level_and_rating(label)[1] for label in self.labels}
        return next(iter(named - {None})) if len(named - {None}) == 1 else None

    def places(self, scale: Scale) -> dict[Rating, int] | None:
        """Where each level of the scale stands; None if one is not on this axis."""
        choices, size = scale.choices(), len(self.labels)
        found = {level: self._place(level, scale) for level in choices}
        known = {level: at for level, at in found.items() if at is not None}
        if len(known) == len(choices):
            return known if len(choices) > 1 else None
        is_worded = all(isinstance(r, str) and len(r) > 1 for each in self.ratings for r in each)
        weights = {level: scale.weight(level) or 0 for level in choices}
        if not is_worded or not (len(choices) == size or (scale.ends() and len(choices) < size)):
            return None
        if scale.ends() and set(weights.values()) != set(range(1, len(choices) + 1)):
            return None
        order = sorted(range(size), key=self.position)
        by_order = dict(zip(choices, order, strict=False))
        return by_order if known.items() <= by_order.items() else None

    def _place(self, level: Rating, scale: Scale) -> int | None:
        for at, ratings in enumerate(self.ratings):
            if level in ratings or str(level).casefold() == self.labels[at].casefold():
                return at
        own = scale.level(level)
        meant = set(levels_meant(level if isinstance(level, str) else own.name if own else ""))
        is_numbered = not any(isinstance(r, str) for each in self.ratings for r in each)
        if is_numbered and not isinstance(level, str):
            return None
        return next((at for at in range(len(self.labels)) if meant & set(self.words(at))), None)


class MatrixTable(Struct, frozen=True):
    """`cells` go by row. `down_rating` is the rating of the rows, if the file tells."""

    down: Axis
    across: Axis
    cells: list[list[str]]
    down_rating: str | None
    page: Page
    spots: list[Spot]

    def axes(self, down_rating: str) -> dict[str, Axis]:
        return {down_rating: self.down, _other(down_rating): self.across}

    def legends(self) -> Iterator[Legend]:
        """Words along a side are a scale that the file gives."""
        for key, axis in self.axes(self.down_rating).items() if self.down_rating in _PAIR else ():
            weights: dict[str, float] = {}
            for at, (first, *_rest) in enumerate(axis.ratings):
                weight = axis.position(at) if isinstance(first, str) else first
                weights |= dict.fromkeys(axis.words(at), weight)
            if len(set(weights.values())) >= _FEWEST:
                yield Legend(key, weights, self.page.name(self.spots[0]), is_axis=True)


def _other(key: str) -> str:
    return _PAIR[1 - _PAIR.index(key)]


def matrix_tables(page: Page) -> list[MatrixTable]:
    """One table may come several times, where a side has both numbers and words."""
    found = list(islice(_candidates(page), _MOST_TABLES))
    return [t for t in found if not any({*t.spots} < {*o.spots} and _is_uniform(o) for o in found)]


def _is_uniform(table: MatrixTable) -> bool:
    """Whether its cells are all numbers or all texts, so that no labels are among them."""
    return len({cell.isdigit() for row in table.cells for cell in row}) == 1


def _candidates(page: Page) -> Iterator[MatrixTable]:
    for row, spots in groupby(page.texts, key=lambda spot: spot[0]):
        columns = [column for _row, column in spots]
        for run in _level_runs(page, row, columns) if len(columns) >= _FEWEST else ():
            for start in (0, 1):
                if across := _axis([page.at(row, column) for column in run[start:]]):
                    for step in (1, -1):
                        yield from _tables(page, row, run[start:], across, step)


def _level_runs(page: Page, row: int, columns: list[int]) -> Iterator[list[int]]:
    """Neighbouring cells that hold ratings. One among them may be misspelt."""
    run: list[int] = []
    for column in columns:
        if run and (
            column - run[-1] > 2 or (len(run) > 2 and column - run[-1] > run[-1] - run[-2])
        ):
            yield run
            run = []
        if _ratings(page.at(row, column)):
            run.append(column)
        elif run:
            yield [*run, column]
            yield run
            run = []
    yield run


def _ratings(text: str) -> list[Rating]:
    if len(text) > _LONGEST_LABEL:
        return []
    if (ends := spread(text)) and not ends[0] and ends[1][1] <= _MOST:
        return list(range(int(ends[1][0]), int(ends[1][1]) + 1))
    value = rating(text) or _level_and_rating(text)[0]
    return [] if value is None or (not isinstance(value, str) and value > _MOST) else [value]


def _level_and_rating(label: str) -> tuple[Rating | None, str | None]:
    """The parts of "High impact", or of "Probabilité faible"."""
    words = label.split()
    if 2 <= len(words) <= 3:
        for level, name in ((words[:-1], words[-1]), (words[1:], words[0])):
            if levels_meant(" ".join(level)) and (key := rating_labelled(name)):
                return " ".join(level), key
    return None, None


def _axis(labels: list[str]) -> Axis | None:
    if not _FEWEST <= len(labels) <= _MOST or len(set(labels)) < len(labels) or not all(labels):
        return None
    ratings = list(map(_ratings, labels))
    known = [each[0] for each in ratings if each]
    are_words = all(isinstance(each, str) and len(each) > 1 for each in known)
    if len(labels) - len(known) > (are_words and len(labels) > _FEWEST):
        return None
    order = _order(known)
    steps = [b - a for a, b in pairwise(order)]
    if not steps or order[0] == order[-1]:
        return None
    is_rising = order[0] < order[-1]
    # Files do not agree on the order of such neighbours as "Critical" and "Severe".
    slack = -0.7 if are_words and known[0] not in ROMAN else 0
    if not all((step if is_rising else -step) > slack for step in steps):
        return None
    return Axis(
        labels, [each or [text] for each, text in zip(ratings, labels, strict=True)], is_rising
    )


def _order(ratings: Sequence[Rating]) -> list[float]:
    """Nothing unless they are all of one kind."""
    words = [each for each in ratings if isinstance(each, str)]
    if len(words) < len(ratings):
        return [] if words else list(map(float, ratings))
    if all(word in ROMAN for word in words):
        return list(map(ROMAN.index, words))
    if all(len(word) == 1 for word in words) and "M" not in words:
        return list(map(ord, words))
    return (
        [GRADES[levels_meant(word)[0]] for word in words] if all(map(levels_meant, words)) else []
    )


def _tables(
    page: Page, top: int, columns: list[int], across: Axis, step: int
) -> Iterator[MatrixTable]:
    """Those that have this axis above them, for a step of 1, or under them."""
    for side in (*range(columns[0] - 1, columns[0] - 5, -1), columns[-1] + 1):
        rows: list[int] = []
        for row in range(top + step, top + step * 4 * _MOST, step):
            cells = [page.at(row, column) for column in columns]
            is_full = all(0 < len(cell) <= _LONGEST_CELL for cell in cells)
            if (row, columns[0]) in page.headers:
                break
            if is_full and page.at(row, side) and (rows or _ratings(page.at(row, side))):
                rows.append(row)
            elif (rows and any(cells)) or abs(row - (rows[-1] if rows else top)) > 3:
                break
        rows.sort()
        if down := _axis([page.at(row, side) for row in rows]):
            body = [[page.at(row, column) for column in columns] for row in rows]
            spots = [(row, column) for row in rows for column in columns]
            key = _down_rating(page, (rows, side, down), (columns, top, across), step)
            yield MatrixTable(down, across, body, key, page, spots)


def _down_rating(
    page: Page, down: tuple[list[int], int, Axis], across: tuple[list[int], int, Axis], step: int
) -> str | None:
    """Going by the titles of the sides, by their words, or by the corner between them."""
    (rows, side, down_axis), (columns, top, across_axis) = down, across
    outward = 1 if side > columns[0] else -1
    beside = [(r, side + outward * n) for r in rows for n in (1, 2, 3)]
    over = [(top - step * n, c) for c in columns for n in (1, 2)]
    votes = [_titled(page, beside), down_axis.rating_named()]
    votes += [
        _other(key) for key in (_titled(page, over), across_axis.rating_named()) if key in _PAIR
    ]
    keys = {key for key in votes if key in _PAIR}
    if "detection" in (_titled(page, beside), _titled(page, over)):
        return "detection"
    if not keys:
        corner = re.split(r"\s*[/\\\n]\s*|\s+[x×]\s+|(?<=↓)", page.at(top, side))
        corner.sort(key=lambda part: "→" in part)
        named = [_rating_titled(part) for part in corner if part.strip()]
        return named[0] if named and named[0] in _PAIR else None
    return keys.pop() if len(keys) == 1 else None


def _titled(page: Page, spots: list[Spot]) -> str | None:
    titles = (page.at(*spot) for spot in spots)
    return next(filter(None, (_rating_titled(t) for t in titles if len(t) < _LONGEST_CELL)), None)


def _rating_titled(text: str) -> str | None:
    text = text.strip(" →↓↑←")
    return {"S": "severity", "G": "severity", "O": "occurrence"}.get(text) or rating_labelled(text)
