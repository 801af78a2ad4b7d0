"""What lies in a table's rectangle but is no part of it: guidance under it, tables beside it."""

import re
from itertools import pairwise

from fmeca._formats.worksheet.grid.sheet import Cell, Grid, cell_text
from fmeca._formats.worksheet.numerals import number
from fmeca._formats.worksheet.tables.headers import Header
from fmeca._formats.worksheet.tables.labels import label_meaning
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._formats.worksheet.wording.meanings import HINT, meaning
from fmeca._formats.worksheet.wording.ratings import rating, spread
from fmeca._formats.worksheet.wording.vocabulary import lookup, mentions
from fmeca._formats.worksheet.wording.words import is_error, is_nothing, opening
from fmeca._model.profile import STANDARD_RATINGS

_MOST_GUIDANCE = 3
_ROWS_BELOW = 60
_BRACKETS = ("[]", "<>", "()", "{}")


def guidance_rows(grid: Grid, header: Header, rows: list[int]) -> int:
    """How many of the first rows tell how to fill the table in."""
    keys = [label_meaning(label).top() for label in header.labels]
    count = 0
    while count < min(_MOST_GUIDANCE, len(rows)):
        following = [grid.rows[row] for row in rows[count + 1 : count + 5]]
        if not _is_guidance(grid.rows[rows[count]], keys, following):
            break
        count += 1
    return count


def _is_guidance(row: list[Cell], keys: list[str | None], following: list[list[Cell]]) -> bool:
    texts = [
        (cell.strip(), key)
        for cell, key in zip(row, keys, strict=True)
        if isinstance(cell, str)
        and len(cell.strip()) > 3
        and not is_nothing(cell)
        and not is_error(cell)
    ]
    asking = sum(_asks(text) for text, _key in texts)
    echoing = sum(
        _asks(text) or (key is not None and meaning(text).scores.get(key, 0) > HINT)
        for text, key in texts
    )
    wordy = sum(len(text) for text, _key in texts) > 20 * len(texts)
    rated = [at for at, key in enumerate(keys) if key in STANDARD_RATINGS]
    is_rated = len({rating(row[at]) for at in rated} - {None}) > 1
    others = [
        cell for each in following for cell in each if isinstance(cell, str) and len(cell) > 3
    ]
    if is_rated and (not following or sum(map(_asks, others)) >= 0.3 * len(others)):
        # Some teams word every failure as a question.
        return False
    if asking >= max(2, 0.4 * len(texts)) or (echoing >= max(4, 0.75 * len(texts)) and wordy):
        return True
    if len(rated) >= 2 and all(rating(row[at]) == 10 for at in rated):
        # Forms rate their own explanations 10/10/10, to show the formula at work.
        explaining = sum(_asks(text) or key in mentions("columns", text) for text, key in texts)
        return explaining >= max(2, len(texts) / 2)
    if texts and _is_example(*texts[0]):
        return True
    rated = [
        at for at in rated if any(isinstance(rating(each[at]), int | float) for each in following)
    ]
    return len(rated) >= 2 and all(_describes_scale(row[at]) for at in rated)


def _is_example(text: str, key: str | None) -> bool:
    """ "Example: Tyre bursts" is one, but "Instructions: missing" is a failure."""
    label, colon, _rest = text.partition(":")
    is_prompt = opening("guidance", label) > 0 if colon else key != "item"
    return is_prompt and "example" in lookup("marks", label)


def _asks(text: str) -> bool:
    return (
        "?" in text
        or "？" in text
        or text[0] + text[-1] in _BRACKETS
        or opening("guidance", text) > 0
    )


def _describes_scale(cell: Cell) -> bool:
    text = cell_text(cell).strip("()[]")
    ends = spread(text)
    if ends is not None:
        return ends[1][0] <= 1
    if rating(cell) is not None:
        # "8 - Loss of function" is a rating, but "1 = none, 10 = death" is a legend.
        return len(re.findall(r"\d\s*(?:[=:]|[-–]\s*[^\W\d])", text)) > 1
    return isinstance(cell, str) and (len(text) > 14 or "=" in text[1:]) and not is_nothing(text)


def matrices(grid: Grid, rows: list[int]) -> list[list[int]]:
    """The blocks of rows at the end of a table that are a risk matrix: 2 4 6 8, 3 6 9 12."""
    blocks: list[list[int]] = []
    for before, row in pairwise(rows[-_ROWS_BELOW:]):
        if row > before + 1:
            blocks.append([])
        if blocks:
            blocks[-1].append(row)
    return [
        block
        for block in blocks
        if sum(_steps_evenly(grid.rows[row]) for row in block) >= max(3, 0.6 * len(block))
    ]


def _steps_evenly(row: list[Cell]) -> bool:
    numbers = [each for each in map(number, row) if each is not None]
    return len(numbers) >= 4 and numbers[-1] - numbers[-2] == numbers[-2] - numbers[-3] != 0


def drop_side_tables(table: Table) -> list[Column]:
    """Remove and return the columns beyond a blank one that are no part of the worksheet."""
    spanned = {at for at, label in enumerate(table.header.labels) if label.layers}
    parts: list[list[Column]] = [table.columns[:1]]
    for before, column in pairwise(table.columns):
        if not spanned.issuperset(range(before.index + 1, column.index)):
            parts.append([])
        parts[-1].append(column)
    main = max(
        parts,
        key=lambda part: sum(each.sureness() + 2 * ("mode" in each.scores) for each in part),
    )
    known = {each.meaning.top() for each in main}
    aside = [
        c
        for part in parts
        if part is not main and not any(c.forced for c in part) and _is_aside(part, main, known)
        for c in part
    ]
    table.columns = [each for each in table.columns if each not in aside]
    return aside


def _is_aside(part: list[Column], main: list[Column], known: set[str | None]) -> bool:
    keys = [c.likeliest() for c in part if c.sureness() >= 0.5]
    repeated = {each.meaning.core for each in main}
    new = {c.likeliest() for c in part if c.sureness() >= 0.5 and c.meaning.core not in repeated}
    if new - known - {"description", "level", "rank", "class", "other", "code"}:
        return False
    in_main = list(map(any, zip(*(each.cells[:200] for each in main), strict=True)))
    in_part = list(map(any, zip(*(each.cells[:200] for each in part), strict=True)))
    if len(set(keys) & set(STANDARD_RATINGS)) >= 2 and all(
        c.shape.numbers > 0.8 or not c.shape.count
        for c in part
        if c.scores.keys() & set(STANDARD_RATINGS)
    ):
        return any(own and not other for own, other in zip(in_part, in_main, strict=True))
    return in_part != in_main or bool(keys)
