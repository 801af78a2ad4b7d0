"""The second step of a merge: the result is checked against what each side's cells say.

Records do not tell all. One side may have edited a shared record, and the other a copy of it
for one line, or added a row that states the record's old value.
"""

from collections.abc import Collection
from typing import Any

from msgspec import structs

from fmeca._analysis.compare.conflicts import Conflicts
from fmeca._analysis.compare.facts import Facts, line_facts
from fmeca._analysis.compare.labels import Labels
from fmeca._model.cells import owner_kind, owners
from fmeca._model.columns import Column, column
from fmeca._model.editing import Editor
from fmeca._model.errors import FmecaError
from fmeca._model.index import Index
from fmeca._model.order import DeferredOrder
from fmeca._model.relinking import LIST_FIELDS
from fmeca._model.study import Study

_ByLine = dict[str, Facts]


class CellMerger:
    """Edits `study` in place. `joined` names the lists, by line and field, that both added to."""

    def __init__(
        self, study: Study, conflicts: Conflicts, joined: Collection[tuple[str, str]]
    ) -> None:
        self._study, self._conflicts, self._joined = study, conflicts, joined
        # Editing cells only appends and removes records, so the tables stay in order.
        self._editor = Editor(study, Index(study, DeferredOrder(study)))
        self._labels = Labels(study)

    def merge(self, base: _ByLine, ours: _ByLine, theirs: _ByLine) -> None:
        """The lines that both sides have."""
        edited = [i for i in ours if i in theirs and not base.get(i) == ours[i] == theirs[i]]
        for line_id, shown in self._shown(edited).items():
            was = base.get(line_id, {})
            for key in ours[line_id] | theirs[line_id] | was:
                values = was.get(key), ours[line_id].get(key), theirs[line_id].get(key)
                if not values[0] == values[1] == values[2]:
                    self._merge_cell(line_id, key, shown.get(key), values)

    def keep_as_typed(self, rows: _ByLine, only: Collection[str] | None, ours: bool) -> None:
        """The rows that one side added to a worksheet say what was typed, in `only` or all keys."""
        for line_id, shown in self._shown(rows).items():
            for key in only or rows[line_id] | shown:
                typed, other = rows[line_id].get(key), shown.get(key)
                if typed != other:
                    values = (None, typed, other) if ours else (None, other, typed)
                    self._set(line_id, key, typed, values)

    def _shown(self, ids: Collection[str]) -> _ByLine:
        lines = {each: self._study.lines[each] for each in ids if each in self._study.lines}
        return line_facts(structs.replace(self._study, lines=lines))

    def _merge_cell(self, line_id: str, key: str, shown: Any, values: tuple[Any, ...]) -> None:
        base, ours, theirs = values
        cell = column(key)
        if cell is None or cell.owner == "line":
            return
        if (line_id, LIST_FIELDS.get(cell.owner)) in self._joined:
            return
        wanted = theirs if ours == base else ours
        if base != ours != theirs != base:
            if self._retell(line_id, cell) or shown not in values:
                # Its record has the conflict already, or holds both sides' edits.
                return
            wanted = theirs if self._conflict(line_id, key, values) else ours
        if shown != wanted:
            self._set(line_id, key, wanted, values)

    def _set(self, line_id: str, key: str, wanted: Any, values: tuple[Any, ...]) -> None:
        try:
            self._editor.set_cell(line_id, key, wanted, everywhere=False)
        except FmecaError:
            self._conflict(line_id, key, values)

    def _conflict(self, line_id: str, key: str, values: tuple[Any, ...]) -> bool:
        label = self._labels.of("line", self._study.lines[line_id])
        return self._conflicts.add("line", line_id, key, label, *values)

    def _retell(self, line_id: str, cell: Column) -> bool:
        """Tell a conflict in a shared record at the first cell that shows it. False if none."""
        line, listed = self._study.lines[line_id], self._conflicts.listed
        kind, field = owner_kind(cell), ".".join(cell.path)
        keys = [f"{kind}/{each.id}/{field}" for each in owners(self._study, line, cell)]
        found = [listed[key] for key in keys if key in listed]
        for conflict in (each for each in found if each.record != "line"):
            label = self._labels.of("line", line)
            listed[conflict.key] = structs.replace(
                conflict, record="line", id=line_id, field=cell.key, label=label
            )
        return bool(found)
