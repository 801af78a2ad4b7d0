"""Sorting the rows of a table, where legends and closing notes are told by their blocks."""

from collections.abc import Iterator, Sequence
from itertools import compress
from operator import not_

from fmeca._formats.worksheet.grid.sheet import Cell, each_distinct
from fmeca._formats.worksheet.keys import STRUCTURE
from fmeca._formats.worksheet.lines.contents import Contents
from fmeca._formats.worksheet.lines.kinds import Kind, is_total, kind_of
from fmeca._formats.worksheet.lines.signs import (
    heads_legend,
    is_numeric_rating,
    is_placeholder,
    says_something,
)
from fmeca._formats.worksheet.wording.ratings import grade
from fmeca._model.profile import STANDARD_RATINGS

_TOTALS_IN_BLOCK = 6


def kinds_of(rows: Contents) -> list[Kind]:
    kinds = [Kind.LINE] * len(rows.rated)
    plain = _plain(rows)
    for at in compress(range(len(kinds)), map(not_, plain)):
        kinds[at] = kind_of(rows, at)
    in_legend = False
    for block in _blocks(rows, kinds):
        for at in block[-_TOTALS_IN_BLOCK:]:
            if plain[at] and is_total(rows, at):
                kinds[at] = Kind.TOTAL
        in_legend = block.start > 0 and (in_legend or _is_legend(rows, block))
        in_legend = in_legend and not _has_line(rows, block, kinds)
        for at in block if in_legend else ():
            if kinds[at] not in (Kind.TOTAL, Kind.FILLER):
                kinds[at] = Kind.NOTE
    _mark_placeholders(rows, kinds)
    _mark_closing_notes(rows, kinds)
    return kinds


def _plain(rows: Contents) -> list[bool]:
    """The rows that are lines beyond doubt, which in a big table are nearly all."""
    named = [
        each_distinct(says_something, rows.own[k])
        if rows.keyed[k].shape.length < 5
        else rows.own[k]
        for k in rows.chain
    ]
    if not named:
        return [False] * len(rows.rated)
    if not rows.figures:
        return [sum(map(bool, row)) >= 2 for row in zip(*named, strict=True)]
    least = min(2, sum(key in STANDARD_RATINGS for key in rows.figures)) or 1
    return [
        rated >= least and has
        for rated, has in zip(rows.rated, map(any, zip(*named, strict=True)), strict=True)
    ]


def _blocks(rows: Contents, kinds: list[Kind]) -> Iterator[range]:
    """The runs of rows between blank rows or filler."""
    numbers, breaks, filler = rows.table.rows, rows.table.breaks, Kind.FILLER
    if numbers and numbers[-1] - numbers[0] < len(numbers) and not breaks and filler not in kinds:
        return iter([range(len(numbers))])
    starts = [
        at
        for at in range(1, len(numbers))
        if numbers[at] > numbers[at - 1] + 1 or kinds[at - 1] is filler or numbers[at] in breaks
    ]
    return map(range, [0, *starts], [*starts, len(numbers)])


def _has_line(rows: Contents, block: Sequence[int], kinds: list[Kind]) -> bool:
    """Whether a block that looks like a legend has a row that is plainly a line."""
    least = min(2, len(rows.figures))
    scores = rows.own.get("score", [])
    # Where the lines above state their score, so would these.
    needs_score = any(scores[max(0, block[0] - 20) : block[0]])
    for at in block:
        if needs_score and scores[at] == "":
            continue
        if kinds[at] is Kind.LINE and rows.rated[at] >= least:
            named = list(filter(_is_failure_text, rows.failures(at)))
            if len(named) >= min(len(rows.chain), 1 if least == 2 else 2):
                return True
    return False


def _is_failure_text(cell: Cell) -> bool:
    return isinstance(cell, str) and not (
        is_numeric_rating(cell) or heads_legend(cell) or grade(cell)
    )


def _is_legend(rows: Contents, block: Sequence[int]) -> bool:
    if rows.table.rows[block[0]] in rows.table.breaks:
        return True
    if len(rows.failures(block[0])) > 1 and rows.rated[block[0]] == len(rows.figures) > 2:
        return False
    if any(heads_legend(text) for at in block[:2] for text in rows.texts(at)[:4]):
        return True
    naming = [cells for key, cells in rows.own.items() if key in (*rows.chain, *STRUCTURE, "level")]
    return bool(rows.chain) and not any(
        says_something(cells[at]) for at in block for cells in naming
    )


def _mark_placeholders(rows: Contents, kinds: list[Kind]) -> None:
    """The last rows of a form may still say "[Enter failure mode]"."""
    for at in reversed(range(len(kinds))):
        if kinds[at] is Kind.LINE:
            failures = rows.failures(at)
            if not failures or not all(map(is_placeholder, failures)):
                return
            kinds[at] = Kind.FILLER


def _mark_closing_notes(rows: Contents, kinds: list[Kind]) -> None:
    """After the last full line, a lone text set off by a blank row is a note."""
    end = len(kinds)
    while end and (
        kinds[end - 1] is not Kind.LINE
        or (len(rows.held(end - 1)) <= 1 and not rows.rated[end - 1])
    ):
        end -= 1
    apart = False
    for at in range(end, len(kinds) if end else 0):
        apart = apart or rows.follows_gap(at) or kinds[at] in (Kind.TOTAL, Kind.NOTE)
        if kinds[at] is Kind.SECTION or (apart and kinds[at] not in (Kind.TOTAL, Kind.FILLER)):
            kinds[at] = Kind.NOTE
