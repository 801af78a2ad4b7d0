"""A row that holds several lines, whose texts and ratings stand as matching paragraphs."""

import re
from itertools import accumulate

from fmeca._formats.worksheet import limits
from fmeca._formats.worksheet.grid.sheet import Merge

_NUMBER = re.compile(r"\d+(?:[.,]\d+)?(?:[eE][-+−]?\d+)?%?")
_STACK = re.compile(rf"{_NUMBER.pattern}(?: *\n\s*{_NUMBER.pattern})+")


def divided(
    rows: list[list[str]], merges: list[Merge]
) -> tuple[list[list[str]], list[Merge], list[int]]:
    """The rows and merges, and where each old row now starts. What stands once is merged."""
    parts = {at: found for at, row in enumerate(rows) if (found := _parts(row))}
    covered = set()
    for merge in merges if parts else ():
        for at in filter(parts.__contains__, range(merge.top, merge.bottom + 1)):
            covered |= {(at, column) for column in range(merge.left, merge.right + 1)}
            if merge.top < merge.bottom and merge.left in parts[at]:
                del parts[at]
    if not parts:
        return rows, merges, list(range(len(rows)))
    heights = (max(map(len, parts[at].values())) if at in parts else 1 for at in range(len(rows)))
    tops = [0, *accumulate(heights)]
    limits.check_cells(tops[-1] * max(map(len, rows)))
    new_rows: list[list[str]] = []
    new_merges: list[Merge] = []
    for merge in merges:
        top, bottom = tops[merge.top], tops[merge.bottom + 1] - 1
        if merge.left in parts.get(merge.top, ()):
            new_merges += (Merge(at, merge.left, at, merge.right) for at in range(top, bottom + 1))
        else:
            new_merges.append(Merge(top, merge.left, bottom, merge.right))
    for at, row in enumerate(rows):
        top, end = tops[at], tops[at + 1]
        new_rows += [row, *([""] * len(row) for _row in range(top + 1, end))]
        for column, cell in enumerate(row) if at in parts else ():
            for below, text in enumerate(parts[at].get(column, ()), top):
                new_rows[below][column] = text
            if cell and column not in parts[at] and (at, column) not in covered:
                new_merges.append(Merge(top, column, end - 1, column))
    return new_rows, new_merges, tops[:-1]


def _parts(row: list[str]) -> dict[int, list[str]]:
    """The paragraphs of the cells that are divided, by column."""
    stacks = [at for at, cell in enumerate(row) if "\n" in cell and _STACK.fullmatch(cell)]
    if len(stacks) < 2:
        return {}
    paragraphs = [list(filter(None, map(str.strip, cell.split("\n")))) for cell in row]
    count = len(paragraphs[stacks[0]])
    matching = [at for at, own in enumerate(paragraphs) if len(own) == count]
    texts = [at for at in matching if at not in stacks]
    if not texts or not set(stacks) <= set(matching):
        return {}
    first = next(at for at, cell in enumerate(row) if cell and not _NUMBER.fullmatch(cell))
    single = [at for at in range(first, stacks[0]) if _NUMBER.fullmatch(row[at])]
    before = [at for at in texts if at < stacks[0]]
    # After a line's own ratings, stacked ones are those of its actions.
    if len(single) > 1 or not before:
        return {}
    # The effects before one severity belong to all the causes after it.
    start = single[0] if single and single[0] < before[-1] else 0
    return {at: paragraphs[at] for at in matching if at >= start}
