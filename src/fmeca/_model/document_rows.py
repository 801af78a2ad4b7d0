"""The rows of a document in the terms of its reader: by page, table and row of that table.

A study stores rows as they run through the whole document, which is how the options name them.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import groupby

from msgspec import structs

from fmeca._model.i18n import Message, _, ngettext
from fmeca._model.source import DocumentPlace, Doubt, Place, Reading, TablePart

_ROW_SLOT = re.compile(r"(?<![-\w])[Rr]ows? \{(\d)\}")
_CELL_SLOT = re.compile(r"\bat \{(\d)\}")
_OPTION_SLOT = re.compile(r"--\w+-row \{(\d)\}")
_ROWS = re.compile(r"\d{1,9}(?:-\d{1,9})?(?:, \d{1,9}(?:-\d{1,9})?)*(?:(?:, )?…)?")
_RUN = re.compile(r"(\d+)(?:-(\d+))?")
_CELLS = re.compile(r"[A-Z]{1,3}\d{1,9}(?:, [A-Z]{1,3}\d{1,9})*…?")
_CELL = re.compile(r"([A-Z]+)(\d+)")
_Run = tuple[TablePart, int, int]
"""A part, and a first and a last row that count from its top."""


def shown_doubts(reading: Reading) -> tuple[Doubt, ...]:
    """The doubts as a person is told them, in the present language. They are not for storing."""
    if not reading.parts:
        return reading.doubts
    return tuple(_shown_doubt(reading, doubt) for doubt in reading.doubts)


def shown_assumptions(reading: Reading) -> list[str]:
    return [str(with_table_rows(reading, text, Place())) for text in reading.assumptions]


def place_name(parts: Iterable[TablePart], place: Place) -> str:
    """Such as "table 2, row 3", in a document that has these parts."""
    return str(Reading(parts=tuple(parts)).locate(place))


def rows_name(reading: Reading, first: int, last: int) -> str:
    """Such as "table 2, rows 3–5", or "table 4 to table 6" for whole tables."""
    runs = list(_runs(reading, first, last))
    if not runs:
        return str(reading.locate(Place(None, first)))
    if len(runs) == 1:
        return _run_name(*runs[0])
    return _("{0} to {1}", _run_name(*runs[0]), _run_name(*runs[-1]))


def rows_by_table(reading: Reading, first: int, last: int) -> Counter[int]:
    """How many of these rows stand in each table."""
    counts = Counter[int]()
    for part, start, end in _runs(reading, first, last):
        counts[part.table] += end - start + 1
    return counts


def place_names(places: list[Place]) -> Iterator[str]:
    """For a list: a place in the same table as the one before it does not name that again."""
    before = None
    for place in places:
        if isinstance(place, DocumentPlace):
            is_same = place.table_row and before == (place.page, place.table)
            yield place.within_table() if is_same else str(place)
            before = place.page, place.table
        else:
            yield str(place)


def _run_name(part: TablePart, first: int, last: int) -> str:
    if (first, last) == (1, part.height()):
        return str(part)
    rows = _("rows {0}", f"{first}–{last}") if last > first else _("row {0}", first)
    return f"{part}, {rows}"


def _runs(reading: Reading, first: int, last: int) -> Iterator[_Run]:
    for part in reading.parts[max(0, reading.part_at(first)) : reading.part_at(last) + 1]:
        if part.last_row >= first:
            above = part.row - 1
            yield part, max(first, part.row) - above, min(last, part.last_row) - above


def _shown_doubt(reading: Reading, doubt: Doubt) -> Doubt:
    message, cure = with_table_rows(reading, doubt.message, doubt.place), doubt.cure
    if cure and (note := _option_note(reading, cure)):
        cure = Message("{0} {1}", (str(cure), note))
    return structs.replace(doubt, message=message, cure=cure, place=reading.locate(doubt.place))


def _option_note(reading: Reading, cure: Message) -> str:
    """Said where an option gives a row another number than its table does."""
    slots = {int(slot) for slot in _OPTION_SLOT.findall(cure.text)}
    for value in (str(value) for slot, value in enumerate(cure.values) if slot in slots):
        if _ROWS.fullmatch(value) and (run := _RUN.match(value)):
            first, last = int(run[1]), int(run[2] or run[1])
            if any(part.row > 1 for part, _first, _last in _runs(reading, first, last)):
                return ngettext(
                    "Options like --skip-row count through the whole document: {1} is {2}.",
                    "Options like --skip-row count through the whole document: {1} are {2}.",
                    last - first + 1,
                    run[0],
                    rows_name(reading, first, last),
                )
    return ""


def with_table_rows(reading: Reading, message: Message, place: Place) -> Message:
    """The rows and cells that a message about `place` quotes, as their tables count them."""
    if not reading.parts:
        return message
    slots = {int(slot) for slot in _ROW_SLOT.findall(message.text)}
    cell_slots = {int(slot) for slot in _CELL_SLOT.findall(message.text)}
    values, own_cell = list(message.values), f"{place.column}{place.row}"
    for slot, text in enumerate(map(str, values)):
        if slot in slots and _ROWS.fullmatch(text):
            values[slot] = row_list(reading, text, place)
        elif _CELLS.fullmatch(text) and (slot in cell_slots or text.split(", ")[0] == own_cell):
            values[slot] = _cell_list(reading, text)
    return Message(message.text, tuple(values))


def row_list(reading: Reading, text: str, place: Place) -> str:
    """Such as "3-5, 8" within the table of `place`, or else "3-5 (table 2), 1 (table 3)"."""
    spans = ((int(first), int(last or first)) for first, last in _RUN.findall(text))
    runs = [run for first, last in spans for run in _runs(reading, first, last)]
    is_one_table = {part for part, _first, _last in runs} == {
        part for part, _first, _last in _runs(reading, place.row or 0, place.row or 0)
    }
    names = []
    for part, own in groupby(runs, lambda run: run[0]):
        rows = ", ".join(f"{a}-{b}" if b > a else str(a) for _part, a, b in own)
        names.append(rows if is_one_table else f"{rows} ({part})")
    return ", ".join(names) + "…" * text.endswith("…") if names else text


def _cell_list(reading: Reading, text: str) -> str:
    places = [reading.locate(Place(None, int(row), name)) for name, row in _CELL.findall(text)]
    return "; ".join(place_names(places)) + "…" * text.endswith("…")
