"""OpenDocument spreadsheets.

calamine reports neither their merged ranges nor their errors, and spells out repeated rows.
"""

import re
from contextlib import suppress
from datetime import date
from xml.parsers import expat

from fmeca._formats.worksheet import limits
from fmeca._formats.worksheet.grid.package import Package
from fmeca._formats.worksheet.grid.refusals import protected
from fmeca._formats.worksheet.grid.scanning import pieces
from fmeca._formats.worksheet.grid.sheet import Cell, Grid, Merge, grid_of

_CONTENT, _MANIFEST = "content.xml", "meta-inf/manifest.xml"
_CELLS = ("table:table-cell", "table:covered-table-cell")
_SPACES = {"text:s": " ", "text:tab": "\t", "text:line-break": "\n"}
_ROW = b"<table:table-row"
_PARSED_AT_ONCE = 4 * 1024**2
_LONG_ROW = 20 * limits.MAX_COLUMNS
# A cell that is repeated or spanned a hundred times or more, but for the filler that ends a row.
_FAR_REACHING = re.compile(rb'ed="\d{3,}+"(?!/></table:table-row>)')
_VALUE = re.compile(rb":(?:value|p>)")
_Attributes = dict[str, str]


def ods_grids(package: Package) -> list[Grid]:
    if _MANIFEST in package.parts and b"encryption-data" in package.read(_MANIFEST):
        raise protected()
    if package.parts[_CONTENT].file_size > _PARSED_AT_ONCE:
        _check_ahead(package)
    reader = _Reader()
    with package.open(_CONTENT) as stream:
        for piece in pieces(stream, _ROW):
            reader.parser.Parse(piece)
    reader.parser.Parse(b"", True)
    return [sheet.grid() for sheet in reader.sheets]


def _check_ahead(package: Package) -> None:
    """Parsing a big file takes many seconds, so its rows are counted, and the odd ones tried."""
    sheets = filled = 0
    with package.open(_CONTENT) as stream:
        for piece in pieces(stream, _ROW):
            for later, part in enumerate(piece.split(b"<table:table ")):
                sheets, filled = (sheets + 1, 0) if later else (sheets, filled)
                rows = part.split(_ROW)[1:]
                filled += len(list(filter(_VALUE.search, rows)))
                limits.check_sheets(sheets)
                limits.Tally().reach(filled, filled, 1)
                if _FAR_REACHING.search(part) or max(map(len, rows), default=0) > _LONG_ROW:
                    _try_odd_rows(rows)


def _try_odd_rows(rows: list[bytes]) -> None:
    for row in rows:
        if len(row) > _LONG_ROW or _FAR_REACHING.search(row):
            with suppress(expat.ExpatError):
                _Reader().parser.Parse(_ROW + row)


def _refuse_entity(*_declaration: object) -> None:
    raise ValueError("a spreadsheet declares no entities")


class _Sheet:
    """Empty rows and cells are only counted, until a value comes after them."""

    def __init__(self, name: str, hidden: bool, tally: limits.Tally) -> None:
        self.name, self.hidden, self.tally = name, hidden, tally
        self.rows: list[list[Cell]] = []
        self.row: list[Cell] = []
        self.row_at = self.column_at = self.columns_described = 0
        self.width = self.filled_rows = self.characters_in_row = 0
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
            if self.column_at > self.width:
                self.width = self.column_at
                self.tally.reach(row + 1, self.filled_rows + 1, self.width)
            self.characters_in_row += len(value) * repeats if isinstance(value, str) else 0
            self.row += [""] * (column - len(self.row)) + [value] * repeats
        elif "table:formula" in about and "office:value-type" not in about:
            self.uncomputed[row, column] = about["table:formula"].removeprefix("of:")
        height, width = _count(about, "rows-spanned"), _count(about, "columns-spanned")
        if height * width > 1:
            self.merges.append(Merge(row, column, row + height - 1, column + width - 1))
            self.tally.add_merged(height * width)

    def end_row(self, repeats: int) -> None:
        if self.row:
            self.filled_rows += repeats
            self.tally.reach(self.row_at + repeats, self.filled_rows, self.width)
            self.tally.add_text(self.characters_in_row * repeats)
            self.rows += [[]] * (self.row_at - len(self.rows))
            self.rows += [self.row] * repeats
        self.row_at += repeats
        self.row, self.column_at, self.characters_in_row = [], 0, 0

    def grid(self) -> Grid:
        grid = grid_of(self.name, self.rows)
        grid.hidden, grid.hidden_columns = self.hidden, self.hidden_columns
        grid.uncomputed = self.uncomputed
        grid.merge(self.merges)
        return grid


class _Reader:
    def __init__(self) -> None:
        self.sheets: list[_Sheet] = []
        self._tally = limits.Tally()
        self._sheet = _Sheet("", False, self._tally)
        self._style = ""
        self._hiding_styles: set[str] = set()
        self._cell: _Attributes | None = None
        self._text = ""
        self._paragraphs = self._open_paragraphs = self._asides = 0
        self._row_repeats = 1
        parser = self.parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._add_text
        parser.EntityDeclHandler = _refuse_entity

    def _start(self, tag: str, about: _Attributes) -> None:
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
            self._sheet = _Sheet(about.get("table:name", ""), hidden, self._tally)
            self._tally.start_sheet(self._sheet.name)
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
            self._add_text("\n" if self._paragraphs else "")
            self._paragraphs += 1
        elif tag in _SPACES:
            self._add_text(_SPACES[tag] * min(int(about.get("text:c", 1)), 100))

    def _add_text(self, text: str) -> None:
        if self._open_paragraphs and not self._asides:
            self._text += text
            limits.check_cell_length(len(self._text))

    def _end(self, tag: str) -> None:
        if self._asides:
            self._asides -= 1
        elif self._cell is not None:
            if tag == "text:p":
                self._open_paragraphs -= 1
            elif tag in _CELLS:
                self._sheet.add_cell(_value(self._cell, self._text), self._cell, tag != _CELLS[0])
                self._cell = None
        elif tag == "table:table-row":
            self._sheet.end_row(self._row_repeats)
        elif tag == "table:table":
            self.sheets.append(self._sheet)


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
