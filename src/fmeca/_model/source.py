"""Where a study came from: cells, tables and what was assumed on reading them."""

from typing import Literal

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


class TablePart(Value, frozen=True):
    """The rows from `row` to `last_row` are a document's table, or its part on one page.

    `table` counts the document's tables from 1. `line` is where the table starts in a text file.
    """

    row: int
    last_row: int
    table: int
    page: int | None = None
    line: int | None = None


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
    """

    file: str = ""
    tables: tuple[ReadTable, ...] = ()
    skipped: tuple[Skipped, ...] = ()
    assumptions: tuple[Message, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    totals: tuple[StatedTotal, ...] = ()
    profile_inferred: bool = False
