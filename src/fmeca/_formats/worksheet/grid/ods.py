"""OpenDocument spreadsheets.

calamine reports neither their merged ranges nor their errors, and spells out repeated rows.
"""

from contextlib import suppress
from datetime import date
from typing import IO
from xml.parsers import expat

from fmeca._formats.worksheet import limits
from fmeca._formats.worksheet.grid.sheet import Cell, Grid, Merge, grid_of

_CELLS = ("table:table-cell", "table:covered-table-cell")
_SPACES = {"text:s": " ", "text:tab": "\t", "text:line-break": "\n"}
_Attributes = dict[str, str]


def ods_grids(stream: IO[bytes]) -> list[Grid]:
    reader = _Reader()
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = reader.start
    parser.EndElementHandler = reader.end
    parser.CharacterDataHandler = reader.text
    parser.EntityDeclHandler = _refuse_entity
    parser.ParseFile(stream)
    return reader.grids


def _refuse_entity(*_declaration: object) -> None:
    raise ValueError("a spreadsheet declares no entities")


class _Sheet:
    """Empty rows and cells are only counted, until a value comes after them."""

    def __init__(self, name: str, hidden: bool) -> None:
        self.name, self.hidden = name, hidden
        self.rows: list[list[Cell]] = []
        self.row: list[Cell] = []
        self.row_at = self.column_at = self.columns_described = 0
        self.merges: list[Merge] = []
        self.hidden_columns: set[int] = set()
        self.uncomputed: dict[tuple[int, int], str] = {}

    def describe_columns(self, about: _Attributes) -> None:
        first = self.columns_described
        self.columns_described += _count(about, "columns-repeated")
        if about.get("table:visibility") == "collapse":
            self.hidden_columns.update(
                range(first, min(self.columns_described, limits.MAX_COLUMNS))
            )

    def add_cell(self, value: Cell, about: _Attributes, covered: bool) -> None:
        row, column, repeats = self.row_at, self.column_at, _count(about, "columns-repeated")
        self.column_at += repeats
        if value != "" and not covered:
            limits.check_extent(row + 1, self.column_at)
            self.row += [""] * (column - len(self.row)) + [value] * repeats
        elif "table:formula" in about and "office:value-type" not in about:
            self.uncomputed[row, column] = about["table:formula"].removeprefix("of:")
        height, width = _count(about, "rows-spanned"), _count(about, "columns-spanned")
        if height * width > 1:
            self.merges.append(Merge(row, column, row + height - 1, column + width - 1))

    def end_row(self, repeats: int) -> None:
        if self.row:
            limits.check_extent(self.row_at + repeats, len(self.row))
            self.rows += [[]] * (self.row_at - len(self.rows))
            self.rows += [self.row] * repeats
        self.row, self.row_at, self.column_at = [], self.row_at + repeats, 0

    def grid(self) -> Grid:
        limits.check_merged(sum(map(Merge.area, self.merges)))
        grid = grid_of(self.name, self.rows)
        grid.hidden, grid.hidden_columns = self.hidden, self.hidden_columns
        grid.uncomputed = self.uncomputed
        grid.merge(self.merges)
        return grid


class _Reader:
    def __init__(self) -> None:
        self.grids: list[Grid] = []
        self._sheet = _Sheet("", False)
        self._style = ""
        self._hiding_styles: set[str] = set()
        self._cell: _Attributes | None = None
        self._text = ""
        self._paragraphs = self._open_paragraphs = self._asides = self._cells = 0
        self._row_repeats = 1

    def start(self, tag: str, about: _Attributes) -> None:
        if self._cell is not None:
            self._start_within_cell(tag, about)
        elif tag in _CELLS:
            self._cell, self._text, self._paragraphs = about, "", 0
        elif tag == "table:table-row":
            self._row_repeats = _count(about, "rows-repeated")
        elif tag == "table:table-column":
            self._sheet.describe_columns(about)
        elif tag == "table:table":
            hidden = about.get("table:style-name") in self._hiding_styles
            self._sheet = _Sheet(about.get("table:name", ""), hidden)
        elif tag == "style:style":
            self._style = about.get("style:name", "")
        elif about.get("table:display") == "false":
            self._hiding_styles.add(self._style)

    def _start_within_cell(self, tag: str, about: _Attributes) -> None:
        """Comments and drawings within a cell are not its text."""
        if self._asides or not tag.startswith("text:"):
            self._asides += 1
        elif tag == "text:p":
            self._open_paragraphs += 1
            self.text("\n" if self._paragraphs else "")
            self._paragraphs += 1
        elif tag in _SPACES:
            self.text(_SPACES[tag] * min(int(about.get("text:c", 1)), 100))

    def text(self, text: str) -> None:
        if self._open_paragraphs and not self._asides:
            self._text += text
            if len(self._text) > limits.MAX_CELL_LENGTH:
                raise limits.cell_too_long()

    def end(self, tag: str) -> None:
        if self._asides:
            self._asides -= 1
        elif self._cell is not None:
            if tag == "text:p":
                self._open_paragraphs -= 1
            elif tag in _CELLS:
                self._sheet.add_cell(_value(self._cell, self._text), self._cell, tag != _CELLS[0])
                self._cell = None
        elif tag == "table:table-row":
            self._cells += len(self._sheet.row) * self._row_repeats
            limits.check_cells(self._cells)
            self._sheet.end_row(self._row_repeats)
        elif tag == "table:table":
            self.grids.append(self._sheet.grid())
            limits.check_sheets(len(self.grids))


def _count(about: _Attributes, what: str) -> int:
    return max(1, int(about.get(f"table:number-{what}", 1)))


def _value(about: _Attributes, text: str) -> Cell:
    if about.get("calcext:value-type") != "error":
        with suppress(ValueError):
            if "office:value" in about:
                return float(about["office:value"])
            if "office:date-value" in about:
                return date.fromisoformat(about["office:date-value"][:10])
    return about.get("office:boolean-value", "").upper() or text
