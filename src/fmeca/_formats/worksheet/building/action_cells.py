"""The dates and statuses of actions, and cells that hold several of their facts at once."""

import re
from collections.abc import Callable
from itertools import chain

from fmeca._formats.worksheet.building.typed import Typed
from fmeca._formats.worksheet.grid.sheet import Cell, cell_text, each_distinct, texts
from fmeca._formats.worksheet.keys import ACTIONS
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.numerals import number
from fmeca._formats.worksheet.settings import Settings
from fmeca._formats.worksheet.wording.vocabulary import mentions
from fmeca._formats.worksheet.wording.words import is_nothing, lines_of
from fmeca._model import dates
from fmeca._model.action_words import Status, is_bare_status, status_at, status_of
from fmeca._model.i18n import N_

ONE_PER_ACTION = ("owner", "due", "status", "completed", "cost", "action_kind", "measure")
_DAY = re.compile(
    r"\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{2,4}|\d\d?(?:st|nd|rd|th)?[- ][^\W\d]{3,9}[- ,]+\d{4}"
)
_AFTER_OWNER = re.compile(r"[\n,;(:，（]| [-/–] | (?=\d|[A-Z]{1,2} ?\d)")
_PADDING = " \n,;:/-–()，（）"
_LONGEST_OWNER = 200


def split_owner_and_date(frame: Frame) -> None:
    """The usual form has one column for "Responsibility and target date"."""
    if "owner" not in frame.cells or "due" in frame.cells:
        return
    header = frame.header("owner")
    if "due" in mentions("hints", header) | mentions("columns", header):
        pairs = each_distinct(_owner_and_date, texts(frame.cells["owner"]))
        frame.cells["owner"], frame.cells["due"] = [p[0] for p in pairs], [p[1] for p in pairs]


def _owner_and_date(text: str) -> tuple[str, str]:
    found = _DAY.findall(text)
    if len(found) == 1:
        return text.replace(found[0], "").replace("()", "").strip(" \n,;/-–"), found[0]
    for mark in () if found or len(text) > _LONGEST_OWNER else _AFTER_OWNER.finditer(text):
        due = text[mark.end() :].strip(_PADDING)
        # A bare number may be that of a department.
        if not due.isdigit() and dates.read_date(due).last:
            return text[: mark.start()].strip(_PADDING), due
    return text, ""


def status_reader(cells: list[Cell]) -> Callable[[str], Status | None]:
    """A spreadsheet stores 50 % as 0.5. Only beside such a share does 1 mean 100 %."""
    figures = {figure for figure in map(number, set(cells)) if figure is not None}
    are_shares = bool(figures - {0, 1}) and 0 <= min(figures) <= max(figures) <= 1

    def read(text: str) -> Status | None:
        if are_shares and (share := number(text)) is not None:
            return status_at(share)
        is_stacked = "\n" in text and all(
            is_nothing(line) or status_of(line) for line in lines_of(text)
        )
        return None if is_stacked else status_of(text) or None

    return read


def keep_status_remarks(table: Typed, key: str) -> None:
    """A cell that says more than its status, such as "80 %", is kept as an own field too."""

    def remark(text: str) -> str:
        is_bare = all(is_bare_status(line) or is_nothing(line) for line in lines_of(text))
        return "" if is_bare else text

    header = table.frame.header(key)
    if any(remarks := each_distinct(remark, texts(table.frame.cells[key]))):
        unread = table.fields.get(header, remarks)
        table.fields[header] = [one or other for one, other in zip(unread, remarks, strict=True)]


def iso_dates(frame: Frame, key: str, settings: Settings, notes: Notes) -> list[str]:
    """One date such as 31/01/2030 tells how all those of the table are written."""
    entries = {each: _entries(frame, each) for each in frame.keys("due", "completed")}
    if order := settings.get("dates"):
        day_first: bool | None = order == "day-first"
    else:
        day_first = dates.day_comes_first(chain.from_iterable(entries.values()))
    doubtful = (e for e in entries[key] if dates.read_date(e, day_first).kind == "ambiguous")
    if example := min(doubtful, default=None):
        notes.doubt(
            message(
                N_("{0} may have the day or the month first, so such dates stay text."), example
            ),
            message(N_("Add --set dates=day-first or --set dates=month-first.")),
            frame.place(key),
        )

    def convert(cell: Cell) -> str:
        entries = lines_of(cell_text(cell))
        return "\n".join("" if is_nothing(e) else dates.iso_text(e, day_first) for e in entries)

    return each_distinct(convert, frame.cells[key])


def _entries(frame: Frame, key: str) -> set[str]:
    return {line for cell in set(frame.cells[key]) for line in lines_of(cell_text(cell))}


def part_stacked_cells(table: Typed) -> None:
    """Where owners and dates stand one to a row beside as many actions, each has its own.

    Such a cell becomes a tuple. A column of choices has its tuples already.
    """
    actions = [table.values[key] for key in table.keys(*ACTIONS)]
    for key in table.keys(*ONE_PER_ACTION):
        column = table.values[key]
        stacked = {v for v in set(column) if isinstance(v, tuple) or "\n" in str(v)}
        for at, value in enumerate(column if stacked else ()):
            if value in stacked:
                parts = value if isinstance(value, tuple) else _entries_of(value)
                count = sum(len(lines_of(each[at])) for each in actions if each[at])
                if len(parts) == count and ":" not in str(value):
                    column[at] = parts
                elif isinstance(value, tuple):
                    column[at] = parts[0] if len(set(parts)) == 1 else ""


def _entries_of(text: str) -> tuple[str, ...]:
    return tuple("" if is_nothing(line) else line for line in lines_of(text))
