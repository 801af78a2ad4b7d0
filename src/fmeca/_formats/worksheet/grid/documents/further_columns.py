"""A table that was too wide for the page, and goes on in a second one with its further columns.

The second has the same rows, and repeats the columns that name them.
"""

import re
from collections.abc import Iterator, Sequence

from msgspec import Struct

from fmeca._formats.worksheet.grid.sheet import Merge

_FEWEST_FIRST, _FEWEST_IN_ALL, _FEWEST_BY_NUMBERS = 6, 9, 12
_MOST_GROUP_ROWS = 2
_NAME = re.compile(r"[^\W\d_]..")
_Rows = Sequence[Sequence[str]]


class Further(Struct, frozen=True):
    """`columns` are those of the second table that are new.

    The second's first row belongs `shift` rows under the first's, as it has fewer header rows.
    """

    columns: list[int]
    shift: int

    def rows(self, second: _Rows, merges: list[Merge]) -> list[list[str]]:
        """The new cells of each row of the first table."""
        rows = [[_cell(row, at) for at in self.columns] for row in second]
        for old, new in self._moves(merges):
            rows[old.top][new.left] = _cell(second[old.top], old.left)
        for above in reversed(rows[: max(0, -self.shift)]):
            # The first table has no room for this row of group headers.
            header = rows[-self.shift]
            header[:] = ["\n".join(filter(None, pair)) for pair in zip(above, header, strict=True)]
        return [[""] * len(self.columns)] * self.shift + rows[max(0, -self.shift) :]

    def merges(self, merges: list[Merge], top: int, left: int) -> Iterator[Merge]:
        """In the grid, where the first table starts at `top` and the new columns at `left`."""
        for _old, new in self._moves(merges):
            if new.top + self.shift >= 0:
                down = top + self.shift
                yield Merge(new.top + down, new.left + left, new.bottom + down, new.right + left)

    def _moves(self, merges: list[Merge]) -> Iterator[tuple[Merge, Merge]]:
        for merge in merges:
            kept = [at for at, own in enumerate(self.columns) if merge.left <= own <= merge.right]
            if kept:
                yield merge, Merge(merge.top, kept[0], merge.bottom, kept[-1])


def further_columns(first: _Rows, second: _Rows, is_headed: bool) -> Further | None:
    """None if the second table stands for itself. `is_headed` says that it has a heading."""
    shift = len(first) - len(second)
    if abs(shift) > _MOST_GROUP_ROWS or len(first[-1]) < _FEWEST_FIRST:
        return None
    height = min(len(first), len(second))
    # One table or both may have group headers over the row that names the columns.
    for groups in range(min(_MOST_GROUP_ROWS, height - 2) + 1):
        body = height - groups
        own, other = _columns(first[-body:]), _columns(second[-body:])
        if other and other[0][0] and other[0] in own[:2] and any(other[0][1:]):
            new = [at for at, column in enumerate(other) if column not in own]
            repeated = (column[1:] for at, column in enumerate(other) if at not in new)
            is_named = any(_NAME.search(cell) for column in repeated for cell in column)
            fewest = _FEWEST_IN_ALL if is_named else _FEWEST_BY_NUMBERS
            is_cut = len(own) + len(new) >= fewest and (is_named or not is_headed)
            headers = [other[at][0] for at in new]
            is_new = _are_new(headers, [column[0] for column in own], len(second) > body)
            return Further(new, shift) if is_cut and is_new else None
    return None


def _are_new(headers: list[str], earlier: list[str], has_groups: bool) -> bool:
    """A second table of one form has the same headers. A few may recur, as ratings do."""
    known = set(map(str.casefold, earlier)) - {""}
    again = sum(header.casefold() in known for header in headers)
    may_recur = has_groups or len(headers) > 2 * again
    return bool(headers) and again <= min(5, len(earlier) // 3) * may_recur


def _columns(rows: _Rows) -> list[tuple[str, ...]]:
    """Without spaces, since a text may be wrapped in other places."""
    width = max(map(len, rows))
    return [tuple("".join(_cell(row, at).split()) for row in rows) for at in range(width)]


def _cell(row: Sequence[str], at: int) -> str:
    return row[at].strip() if at < len(row) else ""
