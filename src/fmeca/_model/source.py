"""Where a study came from: cells, tables and what was assumed on reading them."""

from bisect import bisect_right
from operator import attrgetter
from typing import Any, Literal

from fmeca._model.base import Rating, Value
from fmeca._model.i18n import Message, _

Level = Literal["error", "warning", "note"]


class Place(Value, frozen=True, omit_defaults=False):
    """A cell, row or sheet. Rows count from 1, columns are letters, text files have no sheet."""

    sheet: str | None = None
    row: int | None = None
    column: str | None = None

    def __str__(self) -> str:
        parts = [_('sheet "{0}"', self.sheet)] if self.sheet else []
        if self.row and self.column:
            parts.append(_("cell {0}", f"{self.column}{self.row}"))
        elif self.row:
            parts.append(_("row {0}", self.row))
        elif self.column:
            parts.append(_("column {0}", self.column))
        return ", ".join(parts)

    def in_document(self) -> dict[str, Any]:
        """The further fields that a place has in a document."""
        return {}


class DocumentPlace(Place, frozen=True, omit_defaults=True, kw_only=True):
    """A place that names its table. It equals the `Place` that it was made from, and is not stored.

    `row` runs through the whole document. `table_row` counts from the top of the table, on its page
    if there are pages. Without it, this is the text under `table`, or that above the first table.
    `table_column` is set where a wide table is cut in two, so that `column` runs through both.
    """

    sheet: str | None
    row: int | None
    column: str | None
    page: int | None
    table: int | None
    table_row: int | None
    table_line: int | None = None
    table_column: str | None = None

    def __str__(self) -> str:
        if self.table is None:
            return _("the text above table 1")
        table = table_name(self.table, self.page, self.table_line)
        if self.table_row is None:
            return _("the text under {0}", table)
        return f"{table}, {self.within_table()}"

    def __eq__(self, other: object) -> bool:
        own = self.sheet, self.row, self.column
        return isinstance(other, Place) and own == (other.sheet, other.row, other.column)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(Place(self.sheet, self.row, self.column))

    def within_table(self) -> str:
        row, column = _("row {0}", self.table_row), self.table_column or self.column
        return f"{row}, {_('column {0}', column)}" if column else row

    def in_document(self) -> dict[str, Any]:
        fields = {"page": self.page, "table": self.table, "table_row": self.table_row}
        rare = {"table_line": self.table_line, "table_column": self.table_column}
        return fields | {name: value for name, value in rare.items() if value}


def table_name(table: int, page: int | None, line: int | None) -> str:
    name = _("table {0} (line {1})", table, line) if line else _("table {0}", table)
    return f"{_('page {0}', page)}, {name}" if page else name


class TablePart(Value, frozen=True):
    """The rows from `row` to `last_row` are a document's table, or its part on one page.

    `table` counts the document's tables from 1. `line` is where the table starts in a text file.
    The tables `beside` it hold its further columns. Their `columns` pair the letter that each of
    those has in the study with the one that it has in its own table.
    """

    row: int
    last_row: int
    table: int
    page: int | None = None
    line: int | None = None
    beside: "tuple[TablePart, ...]" = ()
    columns: tuple[tuple[str, str], ...] = ()

    def __str__(self) -> str:
        return table_name(self.table, self.page, self.line)

    def height(self) -> int:
        return self.last_row - self.row + 1


class Source(Value, frozen=True):
    """The worksheet row behind a line.

    `table` is an index into `Reading.tables`. `stated` holds, by column key, what the file said:
    the ratings, derived figures such as the score, and the text of any cell that could not be
    read. The audit compares a stated score only while the line still has the stated ratings.
    `cells` places the values that stood outside this row, such as in a merged cell above it.
    """

    row: int
    table: int = 0
    stated: dict[str, Rating] | None = None
    cells: dict[str, Place] | None = None


class ReadColumn(Value, frozen=True):
    """A worksheet column and its meaning: a column key, or None for the user's own field."""

    letter: str
    header: str
    key: str | None = None
    reason: Message | None = None


class ReadTable(Value, frozen=True):
    sheet: str | None = None
    header_rows: tuple[int, ...] = ()
    columns: tuple[ReadColumn, ...] = ()

    def letter(self, key: str) -> str | None:
        for column in self.columns:
            if column.key == key:
                return column.letter
        return None


class Skipped(Value, frozen=True):
    """A sheet, or the rows from `place.row` to `last_row`, that gave no lines."""

    place: Place
    reason: Message
    last_row: int | None = None


class Doubt(Value, frozen=True):
    """A finding that only the reader can make, such as `row-shape` or `reading-uncertain`."""

    rule: str
    level: Level
    message: Message
    cure: Message | None = None
    place: Place = Place()


class StatedTotal(Value, frozen=True):
    """A total that the file states, such as "sff" or "frequency", for one item or for all.

    `tolerance` is half a unit of the last digit written, in the unit of `value`.
    """

    name: str
    value: float
    tolerance: float = 0.0
    item: str | None = None
    severity: Rating | None = None
    place: Place = Place()


class Reading(Value, frozen=True):
    """How a worksheet was read. `file` is its name without folders.

    `profile_inferred` says that the profile came from the ratings, and not from the user.
    `parts` are the tables of a document, in order. Other files have none.
    """

    file: str = ""
    tables: tuple[ReadTable, ...] = ()
    skipped: tuple[Skipped, ...] = ()
    assumptions: tuple[Message, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    totals: tuple[StatedTotal, ...] = ()
    profile_inferred: bool = False
    parts: tuple[TablePart, ...] = ()

    def locate(self, place: Place) -> Place:
        """In a document, the place with its page, its table and its row in that table."""
        if not self.parts or not place.row:
            return place
        at = self.part_at(place.row)
        part = self.parts[at] if at >= 0 else None
        inside = part if part and place.row <= part.last_row else None
        column = None
        for side in inside.beside if inside and place.column else ():
            if side.row <= place.row <= side.last_row:
                for own in (own for letter, own in side.columns if letter == place.column):
                    part, inside, column = side, side, own
        return DocumentPlace(
            sheet=place.sheet,
            row=place.row,
            column=place.column,
            page=inside.page if inside else None,
            table=part.table if part else None,
            table_row=place.row - inside.row + 1 if inside else None,
            table_line=part.line if part else None,
            table_column=column,
        )

    def part_at(self, row: int) -> int:
        """The position of the last part that starts at this row or above it; -1 if none does."""
        return bisect_right(self.parts, row, key=attrgetter("row")) - 1
