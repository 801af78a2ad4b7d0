"""The rows that the user names with --take-row and --skip-row: "12", "12-15" or "Sheet!12"."""

import re
import shlex
from bisect import bisect_left
from collections.abc import Iterable, Sequence

from msgspec import Struct

from fmeca._model.errors import FmecaError
from fmeca._model.i18n import N_, _
from fmeca._model.source import Reading

TAKEN = N_("Row {0} is read as a line, as you asked.")
SKIPPED = N_("as you asked")
_RANGE = re.compile(r"(?:(.+)!)?\s*([0-9]{1,9})(?:\s*[-–:]\s*([0-9]{1,9}))?", re.DOTALL)


class RowRange(Struct, frozen=True):
    """Rows count from 1, and `last` is included. Without a `sheet` they are on every sheet."""

    sheet: str | None
    first: int
    last: int

    def __str__(self) -> str:
        rows = f"{self.first}-{self.last}" if self.last > self.first else str(self.first)
        return f"{self.sheet}!{rows}" if self.sheet else rows

    def is_on(self, sheet: str | None) -> bool:
        return self.sheet is None or self.sheet.casefold() == (sheet or "").strip().casefold()

    def overlaps(self, other: "RowRange") -> bool:
        on_one_sheet = self.is_on(other.sheet) or other.is_on(self.sheet)
        return on_one_sheet and self.first <= other.last and other.first <= self.last

    def without(self, others: Sequence["RowRange"]) -> list["RowRange"]:
        """The parts of it that none of the others cover."""
        other = next(filter(self.overlaps, others), None)
        if other is None:
            return [self]
        ends = ((self.first, other.first - 1), (other.last + 1, self.last))
        parts = (RowRange(self.sheet, first, last) for first, last in ends if first <= last)
        return [rest for part in parts for rest in part.without(others)]

    def positions(self, rows: Sequence[int]) -> range:
        """Where its rows are among these grid rows, which count from 0."""
        return range(bisect_left(rows, self.first - 1), bisect_left(rows, self.last))


def row_option(sheet: str | None, first: int, last: int = 0) -> str:
    """How --take-row and --skip-row name rows. In single quotes no shell gives "!" a meaning."""
    return shlex.quote(str(RowRange(sheet, first, max(first, last))))


def row_ranges(values: Iterable[str | int], place: str) -> tuple[RowRange, ...]:
    return tuple(_row_range(str(value).strip(), place) for value in values)


def _row_range(text: str, place: str) -> RowRange:
    # The Windows command prompt hands over the quotes that other shells need around a "!".
    is_quoted = text[:1] == text[-1:] == "'"
    match = _RANGE.fullmatch(re.sub("'\"?'\"?'", "'", text[1:-1]) if is_quoted else text)
    if not match or not 0 < int(match[2]) <= int(match[3] or match[2]):
        cure = _("Write 12, 12-15 or Sheet!12. Rows count from 1, as in a spreadsheet.")
        raise FmecaError(_('"{0}" is not a row or a range of rows.', text), cure, place)
    sheet = (match[1] or "").strip()
    if len(sheet) > 2 and sheet[0] == sheet[-1] == "'":
        sheet = sheet[1:-1].replace("''", "'").strip()
    return RowRange(sheet or None, int(match[2]), int(match[3] or match[2]))


def check_found(
    taken: Iterable[RowRange], skipped: Iterable[RowRange], reading: Reading, file: str
) -> None:
    """Refuse a range that names no filled row. To skip a row that is no line does no harm."""
    lines = {note.values[0] for note in reading.assumptions if note.text == TAKEN}
    left_out = [
        RowRange((entry.place.sheet or "").strip(), row, entry.last_row or row)
        for entry in reading.skipped
        if not entry.place.column and (row := entry.place.row)
    ]
    headers = ((table.sheet or "", row) for table in reading.tables for row in table.header_rows)
    left_out += [RowRange(sheet.strip(), row, row) for sheet, row in headers]
    places = (entry.place for entry in reading.skipped)
    unread = [place.sheet for place in places if not place.row and not place.column]
    skipped = [rows for rows in skipped if not (rows.sheet and any(map(rows.is_on, unread)))]
    missing = [rows for rows in taken if str(rows) not in lines]
    missing += [rows for rows in skipped if not any(map(rows.overlaps, left_out))]
    if missing:
        cure = _("Name a filled row under the header. fmeca inspect shows the tables and rows.")
        raise FmecaError(_("there is no row {0} in a worksheet.", str(missing[0])), cure, file)
