"""HTML tables and Excel 2003 XML, which other programs export under the name .xls."""

import re
from html.parser import HTMLParser

from fmeca._formats.worksheet import limits
from fmeca._formats.worksheet.grid.sheet import Grid, Merge, grid_of

_SPACE = re.compile(r"\s+")
_CELLS = ("td", "th", "cell")
_ROWS = ("tr", "row")
_ASIDES = ("script", "style", "comment")


def markup_grids(text: str) -> list[Grid]:
    tables = _Tables()
    try:
        tables.feed(text)
        tables.close()
    except AssertionError:  # How html.parser reports a marked section that it does not know.
        pass
    tables.end_sheet()
    return tables.grids


class _Tables(HTMLParser):
    """The tables of a page follow each other in one grid; Excel's XML has a grid per sheet."""

    def __init__(self) -> None:
        super().__init__()
        self.grids: list[Grid] = []
        self._name: str | None = None
        self._rows: list[list[str]] = []
        self._merges: list[Merge] = []
        self._covered_to: dict[int, int] = {}
        self._column = self._cells = 0
        self._in_cell = self._aside = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        numbers = {k: int(v) for k, v in attrs if v and v.isdecimal() and len(v) < 10}
        if tag == "worksheet":
            self.end_sheet()
            self._name = dict(attrs).get("ss:name")
        elif tag in _ROWS:
            count = max(len(self._rows) + 1, numbers.get("ss:index", 0))
            limits.check_extent(count, 0)
            self._rows += [[] for _row in range(count - len(self._rows))]
            self._column, self._in_cell = 0, False
        elif tag in _CELLS and self._rows:
            self._start_cell(numbers)
        elif tag in _ASIDES:
            self._aside = True
        elif tag in ("br", "p", "li") and self._in_cell:
            self._rows[-1][-1] += "\n"

    def _start_cell(self, numbers: dict[str, int]) -> None:
        row, cells = len(self._rows) - 1, self._rows[-1]
        column = max(self._column, numbers.get("ss:index", 0) - 1)
        while self._covered_to.get(column, -1) >= row:
            column += 1
        bottom = row + max(numbers.get("rowspan", 1) - 1, numbers.get("ss:mergedown", 0))
        right = column + max(numbers.get("colspan", 1) - 1, numbers.get("ss:mergeacross", 0))
        limits.check_extent(row, right + 1)
        self._cells += column + 1 - len(cells)
        limits.check_cells(self._cells)
        if (bottom, right) != (row, column):
            self._merges.append(Merge(row, column, bottom, right))
            self._covered_to |= dict.fromkeys(range(column, right + 1), bottom)
        cells += [""] * (column + 1 - len(cells))
        self._column, self._in_cell = right + 1, True

    def handle_endtag(self, tag: str) -> None:
        if tag in _ASIDES:
            self._aside = False
        elif tag in (*_CELLS, *_ROWS, "table"):
            self._in_cell = False
        if tag == "table":
            self._rows.append([])
            self._covered_to = {}

    def handle_data(self, data: str) -> None:
        if self._in_cell and not self._aside:
            self._rows[-1][-1] += data if self._name else _SPACE.sub(" ", data)
            if len(self._rows[-1][-1]) > limits.MAX_CELL_LENGTH:
                raise limits.cell_too_long()

    def end_sheet(self) -> None:
        if self._rows:
            self.grids.append(grid_of(self._name, [list(map(str.strip, r)) for r in self._rows]))
            self.grids[-1].merge(self._merges)
            limits.check_sheets(len(self.grids))
        self._rows, self._merges, self._in_cell = [], [], False
