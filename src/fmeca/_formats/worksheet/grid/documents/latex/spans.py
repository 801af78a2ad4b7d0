"""The cells of a LaTeX table in their columns, and which of them span others."""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise, product

from fmeca._formats.worksheet.grid.documents.latex.rows import Row
from fmeca._formats.worksheet.grid.documents.marked_up import check_cells
from fmeca._formats.worksheet.grid.sheet import Merge

_SET_SPAN = re.compile(r"cell\{([0-9, ]{1,200})\}\{([0-9, ]{1,50})\} ?= ?\{([^{}]{1,40})\}")
_SIZE = re.compile(r"\b([rc]) ?= ?([0-9]{1,6})")
_Corner = tuple[int, int]


class Layout:
    """`settings` are those of a tabularray table, which may name its spans there."""

    def __init__(self, rows: list[Row], text_of: Callable[[list[str]], str], settings: str) -> None:
        self._rows, self._width = rows, max(map(Row.width, rows), default=0)
        check_cells(len(rows), self._width)
        self.texts = [[""] * self._width for _row in rows]
        self._sizes: dict[_Corner, tuple[int, int]] = {}
        self._taken: set[_Corner] = set()
        for top, row in enumerate(rows):
            left = 0
            for cell in row.cells:
                self.texts[top][left] = text_of(cell.tokens)
                if (cell.rows, cell.columns) != (1, 1):
                    self._sizes[top, left] = cell.rows, cell.columns
                left += cell.columns if cell.is_wide else 1
        self._sizes |= _set_spans(settings)
        self.merges = self._merges()

    def _merges(self) -> list[Merge]:
        merges = []
        corners = sorted(
            c for c in self._sizes if 0 <= c[0] < len(self._rows) and 0 <= c[1] < self._width
        )
        filled = [(top, left) for top, left in corners if self.texts[top][left]]
        for top, left in filled:
            self._taken.update((top, at) for at in self._columns(top, left))
        boxed = dict(self._boxed())
        for top, left in dict.fromkeys([*boxed, *filled]):
            columns = self._columns(top, left)
            rows = boxed.get((top, left))
            if rows is None or not all(self._is_free(at, columns) for at in rows if at != top):
                rows = self._counted(top, columns)
            if len(rows) * len(columns) > 1:
                self._taken.update((row, column) for row in rows for column in columns)
                text, self.texts[top][left] = self.texts[top][left], ""
                self.texts[rows[0]][left] = text
                merges.append(Merge(rows[0], left, rows[-1], columns[-1]))
        return merges

    def _columns(self, top: int, left: int) -> range:
        end = min(self._width, left + self._sizes.get((top, left), (1, 1))[1])
        return range(left, next((at for at in range(left + 1, end) if self.texts[top][at]), end))

    def _is_free(self, row: int, columns: range) -> bool:
        return 0 <= row < len(self._rows) and not any(
            self.texts[row][at] or (row, at) in self._taken for at in columns
        )

    def _is_ruled(self, row: int, column: int) -> bool:
        return bool(self._rows[row].ruled >> column & 1)

    def _boxed(self) -> Iterator[tuple[_Corner, range]]:
        """A text alone in a box of rules, where shorter rules divide the columns beside it."""
        ruled = [at for at, row in enumerate(self._rows) if row.ruled and at]
        for column in range(self._width if ruled else 0):
            ends = [0, *(at for at in ruled if self._is_ruled(at, column)), len(self._rows)]
            for rows in (range(top, end) for top, end in pairwise(ends)):
                filled = [at for at in rows if self.texts[at][column]]
                if len(filled) == 1 and any(self._rows[at].ruled for at in rows[1:]):
                    yield (filled[0], column), rows

    def _counted(self, row: int, columns: range) -> range:
        """Authors raise the count to centre a text. Where it reaches too far, a rule ends it."""
        count = self._sizes.get((row, columns[0]), (1, 1))[0]
        step, reached = (1 if count > 0 else -1), [row]
        while len(reached) < abs(count) and self._is_free(reached[-1] + step, columns):
            reached.append(reached[-1] + step)
        if len(reached) < abs(count):
            crossings = enumerate(map(max, pairwise(reached)), 1)
            ends = (size for size, below in crossings if self._is_ruled(below, columns[0]))
            reached = reached[: next(ends, len(reached))]
        return range(min(reached), max(reached) + 1)


def _set_spans(settings: str) -> dict[_Corner, tuple[int, int]]:
    """From "cell{2,5}{1} = {r=3}{m}"."""
    spans: dict[_Corner, tuple[int, int]] = {}
    for rows, columns, sizes in _SET_SPAN.findall(settings[:20_000]):
        if size := dict(_SIZE.findall(sizes)):
            span = int(size.get("r", 1)), max(1, int(size.get("c", 1)))
            tops, lefts = (map(int, part.replace(",", " ").split()) for part in (rows, columns))
            spans |= {(top - 1, left - 1): span for top, left in product(tops, lefts)}
    return spans
