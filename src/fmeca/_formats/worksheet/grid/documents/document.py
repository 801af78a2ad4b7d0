"""The headings, paragraphs and tables of a document, set one under another in a grid."""

import re
from collections.abc import Iterable, Sequence

from fmeca._formats.worksheet import limits
from fmeca._formats.worksheet.grid.sheet import Grid, Merge, grid_of
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.source import TablePart

_MARKUP = re.compile(r"[*_`\[<&\\~]|^#")


class Document:
    """Add its parts in reading order, as plain text. The grid is like that of a Markdown file."""

    def __init__(self) -> None:
        self._rows: list[list[str]] = []
        self._merges: list[Merge] = []
        self._starts: list[int] = []
        self._prose: dict[int, str] = {}
        self._parts: list[TablePart] = []
        self._tally = limits.Tally()
        self._width = self._filled_rows = 0

    def heading(self, text: str, level: int) -> None:
        """Level 1 is the document's title, and level 2 a chapter."""
        self._add_prose("#" * min(level, 6) + " ", text)

    def paragraph(self, text: str) -> None:
        self._add_prose("", text)

    def table(
        self,
        rows: Sequence[Sequence[str]],
        merges: Iterable[Merge] = (),
        pages: Sequence[int] = (),
        line: int | None = None,
    ) -> int:
        """Add a table, and return the row of the grid at which it starts.

        `merges` count from the table's first row. `pages` gives the page of each row, and `line`
        the line of a text file at which the table starts.
        """
        top = len(self._rows)
        if not any(map(any, rows)):
            return top
        self._filled_rows += len(rows)
        self._width = max(self._width, *map(len, rows))
        self._tally.reach(top + len(rows), self._filled_rows, self._width)
        limits.check_cell_length(max(len(cell) for row in rows for cell in row))
        self._starts.append(top)
        self._rows += [*([cell.strip() for cell in row] for row in rows), []]
        for merge in merges:
            self._tally.add_merged(merge.area())
            self._merges.append(Merge(top + merge.top, merge.left, top + merge.bottom, merge.right))
        number = len(self._starts)
        breaks = [0, *(at for at in range(1, len(pages)) if pages[at] != pages[at - 1])]
        for first, end in zip(breaks, [*breaks[1:], len(rows)], strict=True):
            page = pages[first] if pages else None
            self._parts.append(TablePart(top + first + 1, top + end, number, page, line))
        return top

    def mark(self) -> int:
        """Take up a row for something that is not read, and return its number."""
        self._rows.append([])
        return len(self._rows)

    def grid(self) -> Grid:
        if not self._starts and not self._prose:
            raise no_table()
        grid = grid_of(None, self._rows)
        grid.rows += [grid.blank] * (max(self._prose, default=-1) + 1 - len(grid.rows))
        grid.starts, grid.prose, grid.parts = self._starts, self._prose, self._parts
        grid.is_document = True
        grid.merge(self._merges)
        return grid

    def _add_prose(self, mark: str, text: str) -> None:
        if text := " ".join(text.split()):
            self._prose[len(self._rows)] = mark + _MARKUP.sub(r"\\\g<0>", text)
            self._rows.append([])


def no_table() -> FmecaError:
    cure = _("If the worksheet is a picture in it, give the file that the picture was made from.")
    return FmecaError(_("the document has no table."), cure)
