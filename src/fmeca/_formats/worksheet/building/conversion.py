"""A frame's cells as the values that a study stores."""

import re
from collections.abc import Callable
from typing import Any

from fmeca._formats.worksheet.building.action_cells import (
    ONE_PER_ACTION,
    iso_dates,
    keep_status_remarks,
    part_stacked_cells,
    split_owner_and_date,
    status_reader,
)
from fmeca._formats.worksheet.building.figures import Figures
from fmeca._formats.worksheet.building.rating_values import add_ratings
from fmeca._formats.worksheet.building.typed import Typed
from fmeca._formats.worksheet.columns.products import figure
from fmeca._formats.worksheet.grid.sheet import Cell, cell_text, each_distinct, texts
from fmeca._formats.worksheet.keys import NAMING_TEXTS, family_of, is_rating, plain_key
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.notes import Notes
from fmeca._formats.worksheet.numerals import is_ambiguous, number
from fmeca._formats.worksheet.settings import Settings
from fmeca._formats.worksheet.tables.shapes import priority_letter
from fmeca._formats.worksheet.wording.hazards import asil_in, chance
from fmeca._formats.worksheet.wording.words import choices, flag, is_error, is_nothing, lines_of
from fmeca._model.action_words import is_undecided
from fmeca._model.columns import column as known_column
from fmeca._model.profile import GOAL_ASIL, NO_CLASS, Profile

_HANDLED_APART = ("low", "high", "votes", "error_factor", "level", "safety_function")
_RESULTS = ("score", "priority", "class", "probability", GOAL_ASIL)
_BLANK_IS_NO = ("violates", "second_fault", "hidden", "mandatory")
_NO_RECORD_IF_NOTHING = ("owner", "taken", "evidence", "justification", "special", "symptom")
_PLAIN_ASIL = re.compile(r"(?i)(ASIL\W?)?(QM|[A-D])|[-–—]*")


def _stated_asil(text: str) -> str:
    """A dash or "N/A" says that the hazard has no ASIL. "TBD" says nothing."""
    if text and is_nothing(text) and not is_undecided(text):
        return NO_CLASS
    return asil_in(text) or ("" if is_nothing(text) else text)


class Conversion:
    """`comma` says that the file's separator suggests decimal commas."""

    def __init__(
        self, frame: Frame, profile: Profile, settings: Settings, notes: Notes, comma: bool
    ) -> None:
        self._frame, self._profile, self._settings, self._notes = frame, profile, settings, notes
        self._table, self._comma = Typed(frame), comma
        self._figures = Figures(self._table, settings, notes, comma)

    def typed(self) -> Typed:
        frame, table = self._frame, self._table
        split_owner_and_date(frame)
        for key, cells in frame.cells.items():
            family = family_of(key)
            if family == "field":
                if any(shown := texts(cells)):
                    table.fields[key.removeprefix("field:")] = shown
            elif is_rating(key):
                add_ratings(table, key, self._profile, self._notes)
            elif family not in _HANDLED_APART:
                self._add(key, family, cells)
        self._figures.finish()
        part_stacked_cells(table)
        return table

    def _add(self, key: str, family: str, cells: list[Cell]) -> None:
        table, column = self._table, known_column(plain_key(key))
        kind = column.type if column else "text"
        if family.removeprefix("revised_") in _RESULTS:
            self._add_result(key, family.removeprefix("revised_"), cells)
        elif family in ("rank", "needs_action"):
            return
        elif kind in ("number", "share", "rate"):
            self._figures.add(key)
        elif kind == "date":
            table.values[key] = iso_dates(self._frame, key, self._settings, self._notes)
        elif kind == "flag":
            blank = False if family in _BLANK_IS_NO else None
            self._add_read(key, flag, blank)
        elif family == "status":
            self._add_read(key, status_reader(cells), "")
            keep_status_remarks(table, key)
        elif kind == "choice":
            self._add_read(key, lambda text: next(iter(choices(family, text)), None), "")
        elif family in _NO_RECORD_IF_NOTHING:
            table.values[key] = each_distinct(
                lambda c: "" if is_nothing(c) else cell_text(c), cells
            )
        else:
            table.values[key] = cells if family in NAMING_TEXTS else texts(cells)

    def _add_result(self, key: str, kind: str, cells: list[Cell]) -> None:
        """What the file has worked out from its ratings is kept for the audit to check."""
        table = self._table
        if kind == "score":
            table.stated[key] = each_distinct(self._score, cells)
        elif kind == "priority":
            table.stated[key] = each_distinct(lambda cell: priority_letter(cell_text(cell)), cells)
        elif kind == GOAL_ASIL:
            table.stated[key] = texts(cells)
        elif kind == "probability":
            self._add_product(key, cells)
        elif self._profile.gives_asils():
            self._add_asils(key, texts(cells))
        else:
            table.stated[key] = texts(cells)
            names = {each.name for each in self._profile.risk_classes()}
            is_from_file = any(rule.source for rule in self._profile.rules)
            if not names or (is_from_file and {*table.stated[key]} - {"", *names}):
                table.fields[self._frame.header(key)] = table.stated[key]

    def _add_product(self, key: str, cells: list[Cell]) -> None:
        """A stated P1 x P2 beside the level of the probability is a field, and is checked."""
        frame = self._frame
        self._table.stated[key] = each_distinct(chance, cells)
        self._table.fields[frame.header(key)] = texts(cells)
        frame.origins[key] = {row: frame.place(key, row) for row in frame.rows}

    def _add_asils(self, key: str, written: list[str]) -> None:
        """A cell that says more than the ASIL, as "B(D)" does, is kept as a field too."""
        self._table.stated[key] = each_distinct(_stated_asil, written)
        more = each_distinct(lambda text: "" if _PLAIN_ASIL.fullmatch(text) else text, written)
        if any(more):
            self._table.fields[self._frame.header(key)] = more

    def _score(self, cell: Cell) -> float | None:
        """10 x 10 x 10 may be written 1,000."""
        if is_ambiguous(cell):
            return number(cell, self._comma)
        return None if is_error(cell) else figure(cell)

    def _add_read(self, key: str, read: Callable[[str], Any], blank: Any) -> None:
        """A text that names none of the column's values is kept as it is."""

        def convert(text: str) -> tuple[Any, str]:
            value = read(text)
            if value is None and key in ONE_PER_ACTION and "\n" in text:
                parts = tuple(read(line) or blank for line in lines_of(text))
                return parts, "" if all(parts) else text
            return (blank, "" if is_nothing(text) else text) if value is None else (value, "")

        pairs = each_distinct(convert, texts(self._frame.cells[key]))
        self._table.values[key] = [value for value, _text in pairs]
        if any(unread := [text for _value, text in pairs]):
            if family_of(key) in ("behaviour", "violates", "second_fault"):
                self._table.stated[key] = unread
                self._table.values[key] = [
                    (None if blank is False else blank) if t else v for v, t in pairs
                ]
            else:
                self._table.fields[self._frame.header(key)] = unread
