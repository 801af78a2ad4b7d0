"""A frame's cells as the values that a study stores."""

import re
from collections.abc import Callable, Iterable
from typing import Any

from fmeca._formats.worksheet.building.figures import Figures
from fmeca._formats.worksheet.building.rating_values import add_ratings
from fmeca._formats.worksheet.building.treatments import ACTION_ATTRIBUTES
from fmeca._formats.worksheet.building.typed import Typed
from fmeca._formats.worksheet.columns.products import figure
from fmeca._formats.worksheet.grid.sheet import Cell, cell_text, each_distinct, texts
from fmeca._formats.worksheet.keys import family_of, is_rating, plain_key
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.settings import Settings
from fmeca._formats.worksheet.tables.shapes import priority_letter
from fmeca._formats.worksheet.wording import dates
from fmeca._formats.worksheet.wording.vocabulary import mentions
from fmeca._formats.worksheet.wording.words import choices, flag, is_error, is_nothing
from fmeca._model.columns import column as known_column
from fmeca._model.i18n import N_
from fmeca._model.profile import Profile

_HANDLED_APART = ("low", "high", "votes", "error_factor", "level", "safety_function")
_ONE_PER_ACTION = ("owner", "due", "status", "completed", "cost", "action_kind", "measure")
_BLANK_IS_NO = ("violates", "second_fault", "hidden", "mandatory")
_NO_RECORD_IF_NOTHING = ("owner", "taken", "evidence", "justification", "special", "symptom")
_BREAK = re.compile(r"\r?\n")


class Conversion:
    def __init__(
        self, frame: Frame, profile: Profile, settings: Settings, notes: Notes, comma: bool
    ) -> None:
        self._frame, self._profile, self._settings, self._notes = frame, profile, settings, notes
        self._table = Typed(frame)
        self.figures = Figures(self._table, settings, notes, comma)

    def typed(self) -> Typed:
        frame, table = self._frame, self._table
        self._due_from_owner()
        for key, cells in frame.cells.items():
            family = family_of(key)
            if family == "field":
                if any(shown := texts(cells)):
                    table.fields[key.removeprefix("field:")] = shown
            elif is_rating(key):
                add_ratings(table, key, self._profile, self._notes)
            elif family not in _HANDLED_APART:
                self._add(key, family, cells)
        self.figures.finish()
        self._part_actions()
        return table

    def _add(self, key: str, family: str, cells: list[Cell]) -> None:
        table, column = self._table, known_column(plain_key(key))
        kind = column.type if column else "text"
        if family in ("score", "revised_score"):
            table.stated[key] = each_distinct(_score, cells)
        elif family.endswith("priority"):
            table.stated[key] = each_distinct(lambda cell: priority_letter(cell_text(cell)), cells)
        elif family.endswith("class"):
            table.stated[key] = texts(cells)
            if not self._profile.risk_classes():
                table.fields[self._frame.header(key)] = table.stated[key]
        elif family in ("rank", "needs_action"):
            return
        elif kind in ("number", "share", "rate"):
            self.figures.add(key)
        elif kind == "date":
            table.values[key] = self._dates(key, texts(cells))
        elif kind == "flag":
            blank = False if family in _BLANK_IS_NO else None
            self._add_read(key, flag, blank)
        elif kind == "choice":
            self._add_read(key, lambda text: next(iter(choices(family, text)), None), "")
        elif family in _NO_RECORD_IF_NOTHING:
            table.values[key] = each_distinct(
                lambda c: "" if is_nothing(c) else cell_text(c), cells
            )
        else:
            table.values[key] = texts(cells)

    def _add_read(self, key: str, read: Callable[[str], Any], blank: Any) -> None:
        """A text that names none of the column's values is kept as it is."""

        def convert(text: str) -> tuple[Any, str]:
            value = read(text)
            if value is None and key in _ONE_PER_ACTION and "\n" in text:
                parts = tuple(read(line) or blank for line in _BREAK.split(text))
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

    def _dates(self, key: str, cells: list[str]) -> list[str]:
        def lines(column: Iterable[Cell]) -> set[str]:
            return {line.strip() for cell in set(column) for line in cell_text(cell).splitlines()}

        order = self._settings.get("dates")
        others = (self._frame.cells.get(each, ()) for each in ("due", "completed"))
        day_first = (
            order == "day-first"
            if order
            else dates.day_comes_first(set().union(*map(lines, others)))
        )
        if day_first is None and (doubtful := sorted(filter(dates.is_open_to_doubt, lines(cells)))):
            self._notes.doubt(
                message(
                    N_("{0} may have the day or the month first, so such dates stay text."),
                    doubtful[0],
                ),
                message(N_("Add --set dates=day-first or --set dates=month-first.")),
                self._frame.place(key),
            )

        def convert(text: str) -> str:
            parts = (
                "" if is_nothing(line) else dates.iso_text(line.strip(), day_first)
                for line in _BREAK.split(text)
            )
            return "\n".join(parts)

        return each_distinct(convert, cells)

    def _due_from_owner(self) -> None:
        """The usual form has one column for "Responsibility and target date"."""
        frame = self._frame
        header = frame.header("owner")
        if "owner" not in frame.cells or "due" in frame.cells:
            return
        if "due" in mentions("hints", header) | mentions("columns", header):
            pairs = each_distinct(_owner_and_date, texts(frame.cells["owner"]))
            frame.cells["owner"], frame.cells["due"] = [p[0] for p in pairs], [p[1] for p in pairs]

    def _part_actions(self) -> None:
        """Where owners and dates stand one to a row beside as many actions, each has its own."""
        values = self._table.values
        keys = [key for key in _ONE_PER_ACTION if key in values]
        stacked = [
            k for k in keys if any(isinstance(v, tuple) or "\n" in str(v) for v in set(values[k]))
        ]
        actions = [
            values[key]
            for key in self._table.keys("action", "prevention_action", "detection_action")
        ]
        for key in stacked:
            for at, value in enumerate(values[key]):
                parts = (
                    tuple(map(str.strip, _BREAK.split(value))) if isinstance(value, str) else value
                )
                if isinstance(parts, tuple) and len(parts) > 1:
                    count = sum(len(_BREAK.split(column[at])) for column in actions if column[at])
                    if len(parts) == count and ":" not in str(value):
                        values[key][at] = parts
                    elif isinstance(value, tuple):
                        values[key][at] = (
                            parts[0] if len(set(parts)) == 1 else ACTION_ATTRIBUTES[key]
                        )


def _score(cell: Cell) -> float | None:
    return None if is_error(cell) else figure(cell)


def _owner_and_date(text: str) -> tuple[str, str]:
    found = dates.ANY_DATE.findall(text)
    if len(found) != 1:
        return text, ""
    return text.replace(found[0], "").replace("()", "").strip(" \n,;/-–"), found[0]
