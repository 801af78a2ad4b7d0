"""Legends that give a number to each level word: "Low = 1, Medium = 3, High = 9"."""

import re
from collections.abc import Iterable, Iterator

from msgspec import Struct

from fmeca._formats.worksheet.context.surroundings import Surroundings, rating_labelled
from fmeca._formats.worksheet.numerals import number
from fmeca._formats.worksheet.wording.levels import levels_named
from fmeca._formats.worksheet.wording.vocabulary import lookup

_WORD = r"([^\W\d_]+(?: [^\W\d_]+){0,2})"
_PAIRS = (
    re.compile(rf"{_WORD}\s*[=:：(]\s*(\d{{1,3}})(?![\d%]|[.,]\d|\s*[-–%]\s*\d?)"),
    re.compile(rf"(?<![\d.–-])(\d{{1,3}})\s*[=:：–-]\s*{_WORD}"),
)
_FEWEST = 3
_LONGEST_TEXT = 400


class Legend(Struct, frozen=True):
    """`weights` go by level. `rating` is None if no label says, and `cell` is where it stands.

    One that `is_axis` of a matrix only gives the order of the words.
    """

    rating: str | None
    weights: dict[str, float]
    cell: str
    is_axis: bool = False


def legends(around: Surroundings) -> Iterator[Legend]:
    """Those in one text, and those in two columns."""
    for row, column, text in around.texts():
        if legend := legend_in(text, around.cell(row, column)):
            yield legend
    for column in range(around.width() - 1):
        for words, numbers in ((column, column + 1), (column + 1, column)):
            yield from _in_columns(around, words, numbers)
    for words, numbers in _weighted_columns(around):
        yield from _in_columns(around, words, numbers)


def _weighted_columns(around: Surroundings) -> list[tuple[int, int]]:
    """Under the header "Weight", numbers may stand apart from their words."""
    headed = {
        at
        for row in around.cells
        for at, text in enumerate(row)
        if 3 < len(text) < 15 and "weight" in lookup("method", text)
    }
    return [(at - gap, at) for at in sorted(headed) for gap in (2, 3) if at >= gap]


def legend_in(text: str, cell: str, rating: str | None = None) -> Legend | None:
    text = text[:_LONGEST_TEXT]
    for pattern in _PAIRS:
        found = list(pattern.finditer(text))
        pairs = [sorted(match.groups(), key=str.isdigit) for match in found]
        if weights := _weights((_level_word(word), int(digits)) for word, digits in pairs):
            label = text[: found[0].start()].strip(" *-:(")
            return Legend(rating or rating_labelled(label), weights, cell)
    return None


def _level_word(phrase: str) -> str:
    """The level at either end of a phrase such as "and very high"."""
    words = phrase.split()
    parts = (" ".join(part) for size in (3, 2, 1) for part in (words[-size:], words[:size]))
    return next(filter(levels_named, parts), "")


def _in_columns(around: Surroundings, words: int, numbers: int) -> Iterator[Legend]:
    pairs: list[tuple[str, float]] = []
    for at, row in enumerate([*around.cells, [""] * around.width()]):
        weight = number(row[numbers]) if row[words] and 0 < len(row[numbers]) < 5 else None
        if weight is not None and levels_named(row[words]):
            pairs.append((row[words], weight))
            continue
        if weights := _weights(pairs):
            top = at - len(pairs)
            labels = around.labels_above(top, (words, numbers))
            rating = next(filter(None, map(rating_labelled, labels)), None)
            yield Legend(rating, weights, around.cell(top, min(words, numbers)))
        pairs = []


def _weights(pairs: Iterable[tuple[str, float]]) -> dict[str, float]:
    """Nothing unless the numbers run one way: a table that counts lines by level is no legend."""
    named = [(levels_named(word), weight) for word, weight in pairs if levels_named(word)]
    numbers = [weight for _levels, weight in named]
    is_ordered = sorted(set(numbers)) in (numbers, numbers[::-1])
    if len(named) < _FEWEST or not is_ordered or min(numbers) not in (0, 1):
        return {}
    return {level: weight for levels, weight in named for level in levels}
