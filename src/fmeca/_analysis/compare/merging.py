"""A three-way merge, field by field."""

from collections.abc import Collection
from typing import Any

import msgspec
from msgspec import Struct, structs

from fmeca._analysis.compare.aligning import Aligned
from fmeca._analysis.compare.describe import as_json, record_label
from fmeca._analysis.compare.facts import Facts, line_facts
from fmeca._analysis.compare.fields import Path, differences
from fmeca._analysis.compare.ordering import merged_order
from fmeca._model.cells import owner_kind, owners
from fmeca._model.chain import Line
from fmeca._model.changes import plain, with_value
from fmeca._model.columns import column
from fmeca._model.editing import Editor
from fmeca._model.errors import FmecaError
from fmeca._model.index import Index
from fmeca._model.links import links
from fmeca._model.profile_checks import check_profile
from fmeca._model.relinking import LIST_FIELDS
from fmeca._model.study import RECORD_TYPES, Kind, Study
from fmeca._model.tabular import Tabular
from fmeca._model.validation import RecordError, check_tree

_LINKS = ("mode", "cause", "local_effect", "next_effect", "effects", "controls", "actions")
_HELD_BY_LINES: tuple[Kind, ...] = ("failure", "control", "action")


class Conflict(Struct, frozen=True):
    """Both sides changed a field or, with no `field`, one removed what the other changed.

    `kept` says which side the merged study holds.
    """

    key: str
    record: str
    id: str
    field: str | None
    base: Any
    ours: Any
    theirs: Any
    kept: str
    label: str = ""


class Merge(Tabular):
    """Ours stands in every conflict, except those whose key is in `take_theirs`.

    A record that one side removed and the other changed stays, unless its key is given and
    theirs is the side that removed it.
    """

    def __init__(
        self, base: Study, ours: Study, theirs: Study, take_theirs: Collection[str] = ()
    ) -> None:
        base_facts = line_facts(base)
        sides = Aligned(base, ours, base_facts), Aligned(base, theirs, base_facts)
        self._base, self._ours, self._theirs = base, sides[0].study, sides[1].study
        self._take_theirs = take_theirs
        self._joined: set[tuple[str, str]] = set()
        self._conflicts: dict[str, Conflict] = {}
        self.study = Study(profile=self._profile(), reading=ours.reading)
        self.study.plan = self._fields("plan", "", "", base.plan, ours.plan, theirs.plan)
        for kind in RECORD_TYPES:
            self._merge_table(kind)
        self._restore_missing()
        self._untangle_items()
        self._merge_cells(base_facts, sides[0].facts, sides[1].facts)
        self.conflicts = list(self._conflicts.values())

    def to_dicts(self) -> list[dict[str, Any]]:
        return [as_json(structs.asdict(each)) for each in self.conflicts]

    def _conflict(
        self, record: str, record_id: str, field: str | None, label: str, *values: Any
    ) -> bool:
        """List a conflict, and say whether theirs is to stand."""
        key = "/".join(filter(None, (record, record_id, field)))
        base, ours, theirs = values
        take = key in self._take_theirs or (field is None and ours is None)
        kept = "theirs" if take else "ours"
        self._conflicts[key] = Conflict(
            key, record, record_id, field, base, ours, theirs, kept, label
        )
        return take

    def _profile(self) -> Any:
        versions = self._base.profile, self._ours.profile, self._theirs.profile
        profile = self._fields("profile", "", "", *versions)
        try:
            check_profile(profile)
        except FmecaError:
            # Each side's changes make sense alone, but not together.
            take = self._conflict("profile", "", "all", "", *map(plain, versions))
            return versions[1 + take]
        return profile

    def _merge_table(self, kind: Kind) -> None:
        base, ours, theirs = (each.table(kind) for each in (self._base, self._ours, self._theirs))
        merged = self.study.table(kind)
        for record_id in merged_order(list(base), list(ours), list(theirs)):
            versions = base.get(record_id), ours.get(record_id), theirs.get(record_id)
            if (record := self._record(kind, *versions)) is not None:
                merged[record_id] = record

    def _record(self, kind: Kind, base: Any, ours: Any, theirs: Any) -> Any:
        if kind == "line":
            source = ours.source if ours else None
            base, ours, theirs = (
                each and structs.replace(each, source=source) for each in (base, ours, theirs)
            )
        kept, holder = (ours, self._ours) if ours else (theirs, self._theirs)
        if ours and theirs:
            if ours == theirs or base in (ours, theirs):
                return theirs if ours == base else ours
            return self._fields(kind, ours.id, record_label(holder, kind, ours), base, ours, theirs)
        if base is None:
            return kept
        if kind in _HELD_BY_LINES or (kept == base and not self._parts_changed(kind, kept, holder)):
            # Whatever still needs it brings it back.
            return None
        label = record_label(holder, kind, kept)
        versions = [each and label for each in (base, ours, theirs)]
        return theirs if self._conflict(kind, kept.id, None, label, *versions) else ours

    def _parts_changed(self, kind: Kind, record: Any, holder: Study) -> bool:
        """Whether a side changed something that went with the line that the other removed."""
        remover = self._theirs if holder is self._ours else self._ours
        return any(
            part not in remover.table(k) and holder.table(k)[part] != self._base.table(k).get(part)
            for k, part in links(kind, record)
            if k in _HELD_BY_LINES
        )

    def _fields(self, kind: str, record_id: str, label: str, *records: Any) -> Any:
        base, ours, theirs = (plain(each) or {} for each in records)
        ours_made = {path: value for path, _was, value in differences(base, ours)}
        merged = ours
        for path, was, value in differences(base, theirs):
            if path in ours_made and ours_made[path] != value:
                value = self._settle(kind, record_id, label, path, was, ours_made[path], value)
            merged = with_value(merged, path, value)
        try:
            return msgspec.convert(merged, type(records[1]))
        except msgspec.ValidationError:
            # One side removed a part that the other changed inside.
            return records[1 + self._conflict(kind, record_id, "all", label, base, ours, theirs)]

    def _settle(self, kind: str, record_id: str, label: str, path: Path, *values: Any) -> Any:
        base, ours, theirs = values
        if kind == "line" and path[0] in _LINKS:
            if path[0] not in LIST_FIELDS.values():
                return ours
            base, ours, theirs = base or [], ours or [], theirs or []
            if (set(base) - set(ours) - set(theirs)) or (path[0] == "effects" and not base):
                # Both replaced or first gave the same thing. Its cells show whether they agree.
                return ours
            self._joined.add((record_id, path[0]))
            return [
                i
                for i in dict.fromkeys(ours + theirs)
                if i not in base or (i in ours and i in theirs)
            ]
        return (
            theirs
            if self._conflict(kind, record_id, _field_name(kind, path), label, *values)
            else ours
        )

    def _restore_missing(self) -> None:
        """Bring back what one side removed and the other still refers to."""
        pending = [
            (kind, record, f"{kind}/{record.id}" in self._conflicts)
            for kind in RECORD_TYPES
            for record in self.study.table(kind).values()
        ]
        while pending:
            holder_kind, holder, listed = pending.pop()
            for kind, record_id in links(holder_kind, holder):
                if record_id in self.study.table(kind):
                    continue
                ours, theirs = (s.table(kind).get(record_id) for s in (self._ours, self._theirs))
                record: Any = ours or theirs
                if kind == "line" and not ours:
                    record = structs.replace(record, source=None)
                self.study.table(kind)[record_id] = record
                pending.append((kind, record, listed))
                if kind not in _HELD_BY_LINES and not listed:
                    label = record_label(self._ours if ours else self._theirs, kind, record)
                    sides = [side and label for side in (ours, theirs)]
                    self._conflict(kind, record_id, None, label, label, *sides)

    def _untangle_items(self) -> None:
        """Two moves can each be sound and together make items contain each other."""
        try:
            check_tree(self.study, self.study.items)
        except RecordError:
            for item in list(self.study.items.values()):
                ours = self._ours.items.get(item.id)
                if ours and ours.parent != item.parent:
                    parent = ours.parent if ours.parent in self.study.items else None
                    self._conflict("item", item.id, "parent", item.name, None, parent, item.parent)
                    self.study.items[item.id] = structs.replace(item, parent=parent)

    def _merge_cells(
        self, base: dict[str, Facts], ours: dict[str, Facts], theirs: dict[str, Facts]
    ) -> None:
        """Check the result cell by cell: one side may have edited a shared record, and the other
        a copy of it for one line."""
        both = [
            i
            for i in self.study.lines
            if i in ours and i in theirs and not (base.get(i) == ours[i] == theirs[i])
        ]
        editor = Editor(self.study, Index(self.study))
        merged = line_facts(
            structs.replace(self.study, lines={i: self.study.lines[i] for i in both})
        )
        for line_id in both:
            was = base.get(line_id, {})
            for key in ours[line_id] | theirs[line_id] | was:
                values = was.get(key), ours[line_id].get(key), theirs[line_id].get(key)
                if not values[0] == values[1] == values[2]:
                    self._merge_cell(editor, line_id, key, merged[line_id].get(key), *values)

    def _merge_cell(self, editor: Editor, line_id: str, key: str, shown: Any, *values: Any) -> None:
        base, ours, theirs = values
        cell, line = column(key), self.study.lines[line_id]
        if (
            cell is None
            or cell.owner == "line"
            or (line_id, LIST_FIELDS.get(cell.owner)) in self._joined
        ):
            return
        wanted = theirs if ours == base else ours
        if base != ours != theirs != base:
            kind, field = owner_kind(cell), ".".join(cell.path)
            keys = [f"{kind}/{each.id}/{field}" for each in owners(self.study, line, cell)]
            listed = [each for each in keys if each in self._conflicts]
            for each in listed:
                self._tell_as_cell(each, line, key)
            if listed or shown not in values:
                # Its record has the conflict already, or holds both sides' edits.
                return
            wanted = (
                theirs
                if self._conflict("line", line_id, key, self.study.label(line), *values)
                else ours
            )
        if shown != wanted:
            try:
                editor.set_cell(line_id, key, wanted, everywhere=False)
            except FmecaError:
                self._conflict("line", line_id, key, self.study.label(line), *values)

    def _tell_as_cell(self, key: str, line: Line, field: str) -> None:
        """A conflict in a shared record is told at the first cell that shows it."""
        conflict = self._conflicts[key]
        if conflict.record != "line":
            told = {
                "record": "line",
                "id": line.id,
                "field": field,
                "label": self.study.label(line),
            }
            self._conflicts[key] = structs.replace(conflict, **told)


def _field_name(kind: str, path: Path) -> str:
    """A line's fields go by their column keys."""
    if kind == "line" and path[0] == "fields":
        return f"field:{path[-1]}"
    return "_".join(path) if kind == "line" and path[0] == "revised" else ".".join(path)
