"""Setting cells in their columns, where a format leaves out those that a span covers."""

from typing import Generic, TypeVar

from fmeca._formats.worksheet.grid.documents.marked_up import check_cells
from fmeca._formats.worksheet.grid.sheet import Merge

_Content = TypeVar("_Content")


class Placing(Generic[_Content]):
    """Add cells in reading order. Those under a span are filled with `empty`."""

    def __init__(self, empty: _Content) -> None:
        self.rows: list[list[_Content]] = []
        self.merges: list[Merge] = []
        self._empty = empty
        self._row: list[_Content] = []
        self._covered_to: dict[int, int] = {}
        self._width = 0

    def column(self) -> int:
        """That of the next cell."""
        while self._covered_to.get(len(self._row), -1) >= len(self.rows):
            self._row.append(self._empty)
        return len(self._row)

    def add(self, content: _Content, rows: int = 1, columns: int = 1) -> None:
        top, left = len(self.rows), self.column()
        self._width = max(self._width, left + columns)
        check_cells(top + 1, self._width)
        self._row += [content, *[self._empty] * (columns - 1)]
        if rows * columns > 1:
            self.merges.append(Merge(top, left, top + rows - 1, left + columns - 1))
            self._covered_to |= dict.fromkeys(range(left, left + columns), top + rows - 1)

    def end_row(self) -> None:
        self.column()
        self.rows.append(self._row)
        self._row = []
        check_cells(len(self.rows), self._width)

    def has_open_row(self) -> bool:
        return any(content is not self._empty for content in self._row)
