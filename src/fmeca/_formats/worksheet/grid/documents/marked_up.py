"""What the readers of LaTeX, reStructuredText and AsciiDoc share: limits, includes and faults."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import Any

from fmeca._formats.worksheet import limits
from fmeca._formats.worksheet.grid.documents.document import Document, no_table
from fmeca._formats.worksheet.grid.scanning import line_ends
from fmeca._formats.worksheet.grid.sheet import Grid, Merge
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.wording.vocabulary import mentions
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import N_, Message, _

MAX_CHARACTERS = 2_000_000
MAX_LINES = 100_000
MAX_MARKS = 400_000
MAX_TABLES = 500
MAX_COLUMNS = 100
MAX_CELLS = 100_000
MAX_NESTING = 50
MAX_ADDED = 500_000
"""How many characters macros and attributes may add to the text."""

CAPTION = 6
"""The level of a table's own title, as a heading."""

_MOST_NAMED = 5
_DATA_FILE = re.compile(r"\.[ct]sv\b", re.IGNORECASE)
_SPLIT = N_("Copy the worksheets into a file of their own, or save them as CSV.")
_INCLUDED = N_('Line {0} includes "{1}", which is not read. It may hold lines of the FMEA.')
_GIVE_IT = N_("Give fmeca that file itself, or paste its text in at this place.")


def check_size(text: str) -> None:
    if len(text) > MAX_CHARACTERS:
        cause = _("the document has more than the limit of {0} characters.", MAX_CHARACTERS)
        raise FmecaError(cause, _(_SPLIT))
    if line_ends(text) > MAX_LINES:
        cause = _("the document has more than the limit of {0} lines of text.", MAX_LINES)
        raise FmecaError(cause, _(_SPLIT))


def check_cells(rows: int, columns: int) -> None:
    if columns > MAX_COLUMNS:
        cause = _("a table has more than the limit of {0} columns.", MAX_COLUMNS)
        raise FmecaError(cause, _("Look for a row whose end is missing."))
    if rows * columns > MAX_CELLS:
        cause = _("the document's tables have more than the limit of {0} cells.", MAX_CELLS)
        raise FmecaError(cause, _(_SPLIT))


def check_marks(count: int) -> None:
    if count > MAX_MARKS:
        cause = _("the document has more than the limit of {0} commands and brackets.", MAX_MARKS)
        raise FmecaError(cause, _(_SPLIT))


def check_tables(count: int) -> None:
    if count > MAX_TABLES:
        cause = _("the document has more than the limit of {0} tables.", MAX_TABLES)
        raise FmecaError(cause, _(_SPLIT))


def too_deep(line: int) -> FmecaError:
    cause = _("the markup is nested deeper than the limit of {0} levels.", MAX_NESTING)
    return FmecaError(cause, _("Look for brackets that are never closed."), line_place(line))


def too_much_added(line: int) -> FmecaError:
    cause = _("macros or attributes add more than the limit of {0} characters.", MAX_ADDED)
    return FmecaError(cause, _("Look for one that uses itself."), line_place(line))


def csv_rows(text: str, **dialect: Any) -> list[list[str]]:
    """A table that is written as CSV within a document."""
    try:
        rows = list(filter(None, csv.reader(io.StringIO(text), skipinitialspace=True, **dialect)))
    except csv.Error:
        raise limits.cell_too_long() from None
    check_cells(len(rows), max(map(len, rows), default=0))
    return rows


def line_place(line: int) -> str:
    return _("line {0}", str(line))


class MarkedUpDocument(Document):
    """A document that also keeps account of what could not be read. Lines count from 1."""

    def __init__(self, notes: Notes) -> None:
        super().__init__(notes)
        self._headings: dict[int, str] = {}
        self._table_count = self._cell_count = 0
        self._section_has_table = False
        self._section_includes: list[tuple[int, str]] = []
        self._unread: dict[str, int] = {}
        self._faults: list[tuple[Message, Message]] = []

    def heading(self, text: str, level: int) -> None:
        super().heading(text, level)
        if 1 < level < CAPTION:
            self._headings = {at: old for at, old in self._headings.items() if at < level}
            self._headings[level] = text
            self._section_has_table, self._section_includes = False, []

    def check_room(self, rows: int, columns: int) -> None:
        """Refuse a table that is too big, before its texts are worked out."""
        check_cells(1, columns)
        check_cells(self._cell_count + rows * columns, 1)

    def add_table(self, rows: Sequence[Sequence[str]], merges: Iterable[Merge], line: int) -> None:
        if not any(map(any, rows)):
            return
        self.check_room(len(rows), max(map(len, rows)))
        self._table_count += 1
        self._cell_count += len(rows) * max(map(len, rows))
        check_tables(self._table_count)
        self.table(rows, merges, line=line)
        for included_at, name in self._section_includes:
            self.include(name, included_at, is_table=True)
        self._section_has_table, self._section_includes = True, []

    def include(self, name: str, line: int, is_table: bool = False) -> None:
        """It is a doubt if the file is part of a table, stands beside one, or is about failures."""
        name = name[:100]
        if is_table or self._section_has_table or self._is_about_failures(name):
            self._unread.pop(name, None)
            self.fault(message(_INCLUDED, str(line), name), message(_GIVE_IT))
        elif len(self._unread) < _MOST_NAMED * 20:
            self._unread.setdefault(name, line)
            self._section_includes.append((line, name))

    def fault(self, what: Message, cure: Message) -> None:
        """Something that may have cost lines. With no table at all, it is why."""
        self._faults.append((what, cure))

    def grid(self) -> Grid:
        if not self._table_count:
            raise self._refusal()
        for what, cure in self._faults[:_MOST_NAMED]:
            self._notes.doubt(what, cure)
        if len(self._faults) > _MOST_NAMED:
            more = message(N_("The document has {0} more such faults."), self._further_faults())
            self._notes.doubt(more, message(N_("Mend those above, and read the file again.")))
        if self._unread:
            self._notes.assume(N_("Included files are not read: {0}."), self._unread_names())
        return super().grid()

    def _further_faults(self) -> int:
        return len(self._faults) - _MOST_NAMED

    def _unread_names(self) -> str:
        names = list(self._unread)
        return ", ".join([*names[:_MOST_NAMED], *["…"] * (len(names) > _MOST_NAMED)])

    def _refusal(self) -> FmecaError:
        if self._faults:
            what, cure = self._faults[0]
            return FmecaError(
                _("the document has no table that can be read. {0}", str(what)), str(cure)
            )
        if self._unread:
            cause = _(
                "the document has no table, and the files that it includes are not read: {0}.",
                self._unread_names(),
            )
            return FmecaError(cause, _("Give fmeca the file that holds the table."))
        return no_table()

    def _is_about_failures(self, name: str) -> bool:
        texts = (name.replace("_", " "), *self._headings.values())
        return bool(_DATA_FILE.search(name)) or any(
            "fmea" in mentions("marks", text) or "failures" in mentions("clues", text)
            for text in texts
        )
