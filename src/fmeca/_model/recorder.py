"""Small edits to a study's records, made at once and recorded as typed changes."""

from collections.abc import Callable
from typing import Any, TypeVar

from msgspec import structs

from fmeca._model.base import Record
from fmeca._model.cells import value_at
from fmeca._model.changes import Change, Remove, Set, add, apply_in_place, plain
from fmeca._model.index import Index
from fmeca._model.links import links
from fmeca._model.study import Kind, Study, new_id

R = TypeVar("R", bound=Record)


class Recorder:
    """Edits a study in place. `changes` repeat what it did, and `undo` takes it back."""

    def __init__(
        self, study: Study, index: Index | None = None, new_id: Callable[[Kind], str] = new_id
    ) -> None:
        self._new_id = new_id
        self.study = study
        self.index = index or Index(study)
        self.changes: list[Change] = []
        self._undone: list[Change] = []

    @property
    def undo(self) -> list[Change]:
        return self._undone[::-1]

    def make(self, *changes: Change) -> None:
        self._undone += reversed(apply_in_place(self.study, changes, self.index))
        self.changes += changes

    def rollback(self) -> None:
        apply_in_place(self.study, self.undo, self.index)
        self.changes, self._undone = [], []

    def create(self, kind: Kind, record: R, before: str | None = None, **fields: Any) -> R:
        """Add a copy of `record` under a new id, unless `fields` has one."""
        record = structs.replace(record, id=fields.pop("id", None) or self._new_id(kind), **fields)
        self.make(add(kind, record, before))
        return record

    def put(self, kind: Kind, record_id: str, path: tuple[str, ...], value: Any) -> None:
        old = value_at(self.study.table(kind)[record_id], path)
        if old != value and not (value is None and old in ("", ())):
            self.make(Set(kind, record_id, path, plain(value)))

    def prune(self, kind: Kind, record_id: str | None, structure: bool = False) -> None:
        """Remove a record that nothing uses, and what only it used.

        Items and functions stand by themselves, so they go only with `structure`.
        """
        kinds = ("failure", "control", "action", *(("function", "item") if structure else ()))
        record = self.study.table(kind).get(record_id or "")
        if record is None or kind not in kinds or self.index.is_used(kind, record.id):
            return
        self.make(Remove(kind, record.id))
        for target, target_id in links(kind, record):
            self.prune(target, target_id, structure)

    def is_shared(self, kind: Kind, record_id: str, line_id: str) -> bool:
        return any(each != line_id for each in self.index.lines(kind, record_id))
