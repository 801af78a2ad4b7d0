"""The tables on each sheet, and names for their columns that reach no other column."""

from collections import Counter, defaultdict
from itertools import compress, count, islice

from msgspec import Struct

from fmeca._formats.worksheet.grid.sheet import Grid, folded, letters
from fmeca._formats.worksheet.keys import NAMING_TEXTS
from fmeca._model.source import Place, ReadColumn, Reading, ReadTable
from fmeca._model.study import Study
from fmeca._server.importing.view import SheetColumn, SheetTable

MOST_COLUMNS = 100
_ROWS_SEARCHED = 60
_TEXTS = {*NAMING_TEXTS, "cause"}
_Headers = tuple[tuple[str, str], ...]


class PlacedTable(Struct, eq=False):
    """`number` is its place in `Reading.tables`. A sheet without tables gets one with None."""

    number: int | None
    grid: Grid
    read: ReadTable
    labelled: bool = False

    def top(self) -> int:
        return min(self.read.header_rows, default=1)

    def has_allocations(self) -> bool:
        return any(column.key in ("allocated", "assessed") for column in self.read.columns)

    def headers(self) -> _Headers:
        """Tables in which these are equal are of one form, and are corrected together."""
        pairs = ((column.letter, folded(column.header)) for column in self.read.columns)
        return tuple(pair for pair in dict.fromkeys(pairs) if pair[1])


class Layout:
    def __init__(self, grids: list[Grid], study: Study | None) -> None:
        self.grids = grids
        # It names places even where the file gives no study.
        self.document = Reading(parts=tuple(part for grid in grids for part in grid.parts))
        self._on_sheet: dict[str | None, list[PlacedTable]] = defaultdict(list)
        self._of_form: dict[_Headers, list[PlacedTable]] = defaultdict(list)
        by_name, labelled = {grid.name: grid for grid in grids}, _labelled(study)
        for number, read in enumerate(study.reading.tables if study else ()):
            if read.sheet in by_name:
                table = PlacedTable(number, by_name[read.sheet], read, number in labelled)
                self._on_sheet[read.sheet].append(table)
                self._of_form[table.headers()].append(table)
        self._forms_with = Counter(
            header for form in self._of_form for header in {header for _letter, header in form}
        )
        self._elsewhere: set[str] = set()
        for grid in grids:
            if grid.name not in self._on_sheet:
                self._on_sheet[grid.name] = [PlacedTable(None, grid, ReadTable(grid.name))]
                self._elsewhere.update(*(row_texts(grid, row) for row in first_rows(grid)))
            self._on_sheet[grid.name].sort(key=PlacedTable.top)
        self._is_one_sheet = sum(bool(grid.rows) for grid in grids) == 1
        self._columns: dict[PlacedTable, list[SheetColumn]] = {}

    def tables(self, sheet: str | None) -> list[PlacedTable]:
        """From the top down."""
        return self._on_sheet.get(sheet, [])

    def forms(self) -> list[list[PlacedTable]]:
        return list(self._of_form.values())

    def table_at(self, place: Place) -> PlacedTable | None:
        tables = self.tables(place.sheet)
        above = [table for table in tables if table.top() <= (place.row or 0)]
        return above[-1] if above else next(iter(tables), None)

    def shown(self, table: PlacedTable, with_columns: bool) -> SheetTable:
        return SheetTable(table.top(), table.labelled, self.columns(table) if with_columns else [])

    def columns(self, table: PlacedTable) -> list[SheetColumn]:
        """One for each column of the sheet or, in a labelled table, for each label."""
        if table not in self._columns:
            parts: dict[str, list[ReadColumn]] = defaultdict(list)
            for column in table.read.columns:
                parts[folded(column.header) if table.labelled else column.letter].append(column)
            if table.labelled:
                self._columns[table] = list(map(_label_column, parts.values()))
            else:
                shown = map(letters, range(min(table.grid.width(), MOST_COLUMNS)))
                self._columns[table] = [self._column(table, at, parts[at]) for at in shown]
        return self._columns[table]

    def letter_name(self, table: PlacedTable, letter: str) -> str:
        """A bare "D" would reach every sheet, and would mean the header "D" if there is one."""
        if self._is_one_sheet and not self._forms_with[letter.casefold()]:
            return letter
        return f"{table.grid.name or ''}!{letter}"

    def _column(self, table: PlacedTable, letter: str, parts: list[ReadColumn]) -> SheetColumn:
        header = parts[0].header if parts else ""
        alike = self._of_form.get(table.headers()) or [table]
        by_letter = list(dict.fromkeys(self.letter_name(other, letter) for other in alike))
        aliases = [*by_letter, f"{table.grid.name or ''}!{letter}"]
        if not self._forms_with[letter.casefold()]:
            aliases.append(letter)
        names = by_letter
        if len(parts) == 1 and has_own_header(table, header):
            aliases.append(header)
            is_telling = self._forms_with[folded(header)] == 1 and len(header) > 2
            shares_sheet = any(other not in alike for other in self.tables(table.grid.name))
            if shares_sheet or (is_telling and folded(header) not in self._elsewhere):
                names = [header]
        keys, reason = _meaning_of(parts)
        return SheetColumn(
            letter, header, keys, bool(parts), reason, names, list(dict.fromkeys(aliases))
        )


def has_own_header(table: PlacedTable, header: str) -> bool:
    """Whether no other column of the table has this header."""
    return [text for _letter, text in table.headers()].count(folded(header)) == 1


def row_texts(grid: Grid, row: int) -> list[str]:
    return [folded(cell) for cell in grid.rows[row - 1][:MOST_COLUMNS]]


def first_rows(grid: Grid) -> list[int]:
    """The numbers of the rows in which a header may stand."""
    filled = compress(count(1), (row is not grid.blank and any(row) for row in grid.rows))
    return [*islice(filled, _ROWS_SEARCHED), *(row + 1 for row in grid.starts[:_ROWS_SEARCHED])]


def _label_column(parts: list[ReadColumn]) -> SheetColumn:
    keys, reason = _meaning_of(parts)
    header = parts[0].header
    return SheetColumn(parts[0].letter, header, keys, True, reason, [header], [header])


def _meaning_of(parts: list[ReadColumn]) -> tuple[list[str], str]:
    keys = (part.key for part in parts if part.key and not part.key.startswith("field:"))
    return list(dict.fromkeys(keys)), next((str(p.reason) for p in parts if p.reason), "")


def _labelled(study: Study | None) -> set[int]:
    """The tables whose lines have their texts in other rows than their own."""
    if study is None:
        return set()
    tables, found = study.reading.tables, set()
    for line in study.lines.values():
        source = line.source
        if source and source.cells and source.table not in found and source.table < len(tables):
            texts = source.cells.keys() & _TEXTS
            if any(map(tables[source.table].letter, texts)):
                found.add(source.table)
    return found
