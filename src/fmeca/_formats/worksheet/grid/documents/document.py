"""The headings, paragraphs and tables of a document, set one under another in a grid."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import pairwise
from operator import attrgetter

from msgspec import structs

from fmeca._formats.worksheet import limits
from fmeca._formats.worksheet.grid.documents.further_columns import Further, further_columns
from fmeca._formats.worksheet.grid.documents.note_marks import drop_note_marks
from fmeca._formats.worksheet.grid.documents.paragraph_rows import divided
from fmeca._formats.worksheet.grid.documents.struck import START, live, without_struck
from fmeca._formats.worksheet.grid.sheet import Grid, Merge, Struck, grid_of, letters
from fmeca._formats.worksheet.notes import Notes
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import N_, _
from fmeca._model.source import TablePart

_MARKUP = re.compile(r"[*_`\[<&\\~]|^#")
_STRUCK = N_("Text that is struck out beside other text in a cell is not read.")
_DIVIDED = N_(
    "A row with several ratings, one under another, is read as one row for each. "
    "Places count these rows."
)


class Document:
    """Add its parts in reading order, as plain text. The grid is like that of a Markdown file."""

    def __init__(self, notes: Notes) -> None:
        self._notes = notes
        self._struck: list[tuple[int, Struck]] = []
        self._rows: list[list[str]] = []
        self._merges: list[Merge] = []
        self._starts: list[int] = []
        self._prose: dict[int, str] = {}
        self._parts: list[TablePart] = []
        self._tally = limits.Tally()
        self._width = self._filled_rows = self._count = self._last_height = self._heading_row = 0

    def heading(self, text: str, level: int) -> None:
        """Level 1 is the document's title, and level 2 a chapter."""
        self._heading_row = len(self._rows)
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
        the line of a text file at which the table starts. A table that only holds further columns
        of the one before it is set beside that.
        """
        top = len(self._rows)
        if not any(map(any, rows)):
            return top
        limits.check_cell_length(max(len(cell) for row in rows for cell in row))
        self._count += 1
        if any(live(cell).strip() for row in rows for cell in row if START in cell):
            self._notes.assume(_STRUCK)
        merges = list(merges)
        texts, struck = without_struck(rows, merges)
        drop_note_marks(texts)
        tops = list(range(len(texts)))
        if not pages:
            texts, merges, tops = divided(texts, merges)
        if len(texts) > len(rows):
            self._notes.assume(_DIVIDED)
        top = self._set(texts, merges, pages, line)
        self._struck += ((top + tops[at] + 1, found) for at, found in struck.items())
        return top

    def _set(
        self, rows: list[list[str]], merges: list[Merge], pages: Sequence[int], line: int | None
    ) -> int:
        top = len(self._rows)
        if self._starts:
            start = self._starts[-1]
            last = self._rows[start : start + self._last_height]
            if further := further_columns(last, rows, self._heading_row > start):
                parts = _parts(start + further.shift, len(rows), self._count, pages, line)
                self._widen(further, rows, merges, parts)
                return start + further.shift
        self._filled_rows += len(rows)
        self._width = max(self._width, *map(len, rows))
        self._tally.reach(top + len(rows), self._filled_rows, self._width)
        self._starts.append(top)
        self._last_height = len(rows)
        self._rows += [*([cell.strip() for cell in row] for row in rows), []]
        for merge in merges:
            self._tally.add_merged(merge.area())
            self._merges.append(Merge(top + merge.top, merge.left, top + merge.bottom, merge.right))
        self._parts += _parts(top, len(rows), self._count, pages, line)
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
        grid.is_document, grid.struck = True, self._struck
        grid.merge(self._merges)
        return grid

    def _widen(
        self,
        further: Further,
        rows: Sequence[Sequence[str]],
        merges: list[Merge],
        parts: list[TablePart],
    ) -> None:
        top = self._starts[-1]
        first = self._rows[top : top + self._last_height]
        left = max(map(len, first))
        self._width = max(self._width, left + len(further.columns))
        self._tally.reach(len(self._rows), self._filled_rows, self._width)
        for row, more in zip(first, further.rows(rows, merges), strict=True):
            row += [""] * (left - len(row)) + more
        for merge in further.merges(merges, top, left):
            self._tally.add_merged(merge.area())
            self._merges.append(merge)
        columns = tuple((letters(at), letters(own)) for at, own in enumerate(further.columns, left))
        for at in range(bisect_right(self._parts, top, key=attrgetter("row")), len(self._parts)):
            own = self._parts[at]
            near = (part for part in parts if part.row <= own.last_row and own.row <= part.last_row)
            beside = (structs.replace(part, columns=columns) for part in near)
            self._parts[at] = structs.replace(own, beside=(*own.beside, *beside))

    def _add_prose(self, mark: str, text: str) -> None:
        if text := " ".join(live(text).split()):
            self._prose[len(self._rows)] = mark + _MARKUP.sub(r"\\\g<0>", text)
            self._rows.append([])


def _parts(
    top: int, height: int, number: int, pages: Sequence[int], line: int | None
) -> list[TablePart]:
    breaks = [0, *(at for at in range(1, len(pages)) if pages[at] != pages[at - 1])]
    return [
        TablePart(top + first + 1, top + end, number, pages[first] if pages else None, line)
        for first, end in pairwise([*breaks, height])
    ]


def no_table() -> FmecaError:
    cure = _("If the worksheet is a picture in it, give the file that the picture was made from.")
    return FmecaError(_("the document has no table."), cure)
