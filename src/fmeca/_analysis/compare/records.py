"""The first step of a merge: record by record and field by field, under the same ids."""

from typing import Any

import msgspec
from msgspec import structs

from fmeca._analysis.compare.conflicts import Conflicts
from fmeca._analysis.compare.fields import Path, differences
from fmeca._analysis.compare.labels import Labels
from fmeca._analysis.compare.ordering import merged_order
from fmeca._model.changes import plain, with_value
from fmeca._model.errors import FmecaError
from fmeca._model.links import links
from fmeca._model.profile_checks import check_profile
from fmeca._model.study import RECORD_TYPES, Kind, Study
from fmeca._model.validation import RecordError, check_tree

_LISTS = ("effects", "controls", "actions")
_LINKS = ("mode", "cause", "local_effect", "next_effect", *_LISTS)
_HELD_BY_LINES: tuple[Kind, ...] = ("failure", "control", "action")


class RecordMerger:
    """`study` is the result. `joined` names the lists, by line and field, that both added to."""

    def __init__(self, base: Study, ours: Study, theirs: Study, conflicts: Conflicts) -> None:
        self._base, self._ours, self._theirs = base, ours, theirs
        self._conflicts = conflicts
        self._our_labels, self._their_labels = Labels(ours), Labels(theirs)
        self.joined: set[tuple[str, str]] = set()
        self.study = Study(profile=self._profile(), reading=ours.reading)
        self.study.plan = self._fields("plan", "", "", base.plan, ours.plan, theirs.plan)
        for kind in RECORD_TYPES:
            self._merge_table(kind)
        self._restore_missing()
        self._untangle_items()

    def _profile(self) -> Any:
        versions = self._base.profile, self._ours.profile, self._theirs.profile
        profile = self._fields("profile", "", "", *versions)
        try:
            check_profile(profile)
        except FmecaError:
            # Each side's changes make sense alone, but not together.
            take = self._conflicts.add("profile", "", "all", "", *map(plain, versions))
            return self._theirs.profile if take else self._ours.profile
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
            return self._fields(kind, ours.id, self._label(kind, ours, theirs), base, ours, theirs)
        if base is None:
            return kept
        if kind in _HELD_BY_LINES or (kept == base and not self._parts_changed(kind, kept, holder)):
            # Whatever still needs it brings it back.
            return None
        label = self._label(kind, ours, theirs)
        versions = [each and label for each in (base, ours, theirs)]
        return theirs if self._conflicts.add(kind, kept.id, None, label, *versions) else ours

    def _label(self, kind: Kind, ours: Any, theirs: Any) -> str:
        return self._our_labels.of(kind, ours) if ours else self._their_labels.of(kind, theirs)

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
            take = self._conflicts.add(kind, record_id, "all", label, base, ours, theirs)
            return records[2] if take else records[1]

    def _settle(self, kind: str, record_id: str, label: str, path: Path, *values: Any) -> Any:
        _base, ours, theirs = values
        if kind == "line" and path[0] in _LINKS:
            return self._join(record_id, path[0], *values) if path[0] in _LISTS else ours
        take = self._conflicts.add(kind, record_id, _field_name(kind, path), label, *values)
        return theirs if take else ours

    def _join(self, line_id: str, field: str, *lists: list[str] | None) -> list[str]:
        """A line's list of links with both sides' additions and removals."""
        base, ours, theirs = (each or [] for each in lists)
        if (set(base) - set(ours) - set(theirs)) or (field == "effects" and not base):
            # Both replaced or first gave the same thing. Its cells show whether they agree.
            return ours
        self.joined.add((line_id, field))
        both = dict.fromkeys(ours + theirs)
        return [i for i in both if i not in base or (i in ours and i in theirs)]

    def _restore_missing(self) -> None:
        """Bring back what one side removed and the other still refers to."""
        pending = [
            (kind, record, f"{kind}/{record.id}" in self._conflicts.listed)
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
                    label = self._label(kind, ours, theirs)
                    sides = [side and label for side in (ours, theirs)]
                    self._conflicts.add(kind, record_id, None, label, label, *sides)

    def _untangle_items(self) -> None:
        """Two moves can each be sound and together make items contain each other."""
        try:
            check_tree(self.study, self.study.items)
        except RecordError:
            for item in list(self.study.items.values()):
                ours = self._ours.items.get(item.id)
                if ours and ours.parent != item.parent:
                    parent = ours.parent if ours.parent in self.study.items else None
                    values = None, parent, item.parent
                    self._conflicts.add("item", item.id, "parent", item.name, *values, fixed=True)
                    self.study.items[item.id] = structs.replace(item, parent=parent)


def _field_name(kind: str, path: Path) -> str:
    """A line's fields go by their column keys."""
    if kind == "line" and path[0] == "fields":
        return f"field:{path[-1]}"
    return "_".join(path) if kind == "line" and path[0] == "revised" else ".".join(path)
