"""From the cells that differ to the changes that they ask of a line's records."""

from typing import Any

from msgspec import structs

from fmeca._formats.roundtrip import in_every_language
from fmeca._formats.roundtrip.cells import NOT_USED, as_cell, rating_of, same, unlisted, values_in
from fmeca._formats.roundtrip.rows import Row
from fmeca._formats.roundtrip.slots import LISTED, RowEdit, record_at, records_in, slot_of
from fmeca._formats.roundtrip.table import FoundColumn, FoundTable
from fmeca._formats.worksheet.grid.sheet import Cell, cell_text
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.numerals import visible
from fmeca._model.base import Rating
from fmeca._model.cells import severity_places, value_at
from fmeca._model.chain import Line
from fmeca._model.columns import rating_key
from fmeca._model.entry import typed_value
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import N_
from fmeca._model.profile import PARTS
from fmeca._model.rates import Rate
from fmeca._model.study import Study

_TEXT = ("text",)


class RowReader:
    """`unread` collects, by row number and column key, the texts that do not fit their column."""

    def __init__(self, study: Study, table: FoundTable, notes: Notes) -> None:
        self._study = study
        self._table = table
        self._notes = notes
        self._typed: dict[tuple[str, Cell], Any] = {}
        self._not_used = in_every_language(NOT_USED)
        self.unread: dict[int, dict[str, str]] = {}

    def edit(self, row: Row, line: Line) -> RowEdit:
        edit = RowEdit(line)
        # Names come first, since a value without a number goes to every record that has a name.
        for found in sorted(row.changed, key=lambda each: each.shown.path != _TEXT):
            shown, cell = found.shown, row.cells[found.at]
            if shown.key == "severity":
                if not self.severity_follows(row):
                    put_severity(self._study, edit, self.value(row, found, cell))
            elif self._follows_parts(row, found):
                edit.put(shown.owner, 0, shown.path, None)
            elif slot_of(shown) in LISTED:
                self._put_listed(edit, row, found)
            else:
                old = value_at(record_at(self._study, line, shown.owner), shown.path)
                edit.put(shown.owner, 0, shown.path, self.value(row, found, cell, old))
            if (rating := rating_of(shown)) and shown.path[0] != "revised":
                omits = [each for each in edit.line.omits if each != rating]
                omits += [rating] if cell in self._not_used else []
                edit.line = structs.replace(edit.line, omits=tuple(omits))
        return edit

    def severity_follows(self, row: Row) -> bool:
        """Whether the row rates kinds of consequence, from which its severity is calculated."""
        return any(row.cells[each.at] != "" for each in self._table.consequences())

    def _follows_parts(self, row: Row, found: FoundColumn) -> bool:
        """Whether the cell is an occurrence that only shows what the row's P1 and P2 give."""
        profile, key = self._study.profile, found.shown.key
        if key.removeprefix("revised_") != "occurrence" or not profile.parts():
            return False
        parts: dict[str, Any] = {}
        for new in (False, True) if key.startswith("revised_") else (False,):
            columns = {name: self._table.columns.get(rating_key(name, new)) for name in PARTS}
            read = {name: self.value(row, c, row.cells[c.at]) for name, c in columns.items() if c}
            parts |= (given := {name: value for name, value in read.items() if value is not None})
        derived = profile.occurrence_of_parts(parts) if given else None
        return derived is not None and same(derived, self.value(row, found, row.cells[found.at]))

    def value(self, row: Row, found: FoundColumn, cell: Cell, old: Any = None) -> Any:
        """The value that a cell stands for; None where it is blank or cannot be read."""
        shown = found.shown
        if shown.type == "text":
            return cell_text(cell) or None
        if shown.type == "rating" and cell in self._not_used:
            return None
        if isinstance(cell, str) and shown.type in ("number", "share", "rate"):
            cell = visible(cell)
        try:
            if shown.type == "rate":
                like = Rate(0, found.header.unit or "unknown", old and old.error_factor)
                return typed_value(self._study.profile, shown, cell, like)
            if (shown.key, cell) not in self._typed:
                self._typed[shown.key, cell] = typed_value(self._study.profile, shown, cell)
            return self._typed[shown.key, cell]
        except FmecaError:
            return self._misfit(row, found, cell_text(cell))

    def _misfit(self, row: Row, found: FoundColumn, text: str) -> str | None:
        if found.shown.type == "date":
            return text
        self.unread.setdefault(row.number, {})[found.shown.key] = text
        # The audit has a rule of its own for the ratings of the profile.
        if rating_of(found.shown) not in self._study.profile.scales:
            self._notes.doubt(
                message(
                    N_('"{0}" does not fit the column "{1}", and is left out.'),
                    text[:60],
                    found.header.title,
                ),
                message(N_("Retype it like the other entries, or choose from the cell's list.")),
                self._table.place(row.number, found.shown.key),
            )
        return None

    def _put_listed(self, edit: RowEdit, row: Row, found: FoundColumn) -> None:
        shown, slot = found.shown, slot_of(found.shown)
        olds = [as_cell(shown, each) for each in values_in(self._study, edit.line, shown)]
        entries = unlisted(row.cells[found.at])
        if None in entries:
            places = self._places(edit, found, entries[None], olds)
            entries = dict.fromkeys(places, entries[None])
        for at in {*range(len(olds)), *(each for each in entries if each is not None)}:
            entry = entries.get(at, "")
            if not same(entry, olds[at] if at < len(olds) else ""):
                edit.put(slot, at, shown.path, self.value(row, found, entry))
                if slot != shown.owner and entry != "":
                    edit.put(slot, at, ("kind",), shown.owner.removesuffix("_action"))

    def _places(
        self, edit: RowEdit, found: FoundColumn, entry: Cell, olds: list[Cell]
    ) -> list[int]:
        """The records that an entry without a number is meant for."""
        shown, slot = found.shown, slot_of(found.shown)
        edited = edit.slots.get(slot, {})
        if shown.path != _TEXT:
            kept = {
                at: edit.fields(slot, at).get(_TEXT, True) for at in (*range(len(olds)), *edited)
            }
            return [at for at, name in kept.items() if name] or [0]
        filled = [at for at, old in enumerate(olds) if old != ""]
        alike = [at for at in filled if same(olds[at], entry)]
        if alike or filled:
            return (alike or filled)[:1]
        nameless = [
            at
            for at, record in enumerate(records_in(self._study, edit.line, slot))
            if not (record and record.text) and at not in edited
        ]
        return nameless[:1] or [max((len(olds) - 1, *edited)) + 1]


def put_severity(study: Study, edit: RowEdit, rating: Rating | None) -> None:
    for slot, at, path in severity_places(study, edit.line, rating):
        edit.put(slot, at, path, rating)
