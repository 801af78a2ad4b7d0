"""The records for edited rows. A record is never changed here, so no other row can change.

A row that wants something else than its record says gets a record that already says it, or else
a changed copy.
"""

import hashlib
from collections.abc import Container, Sequence
from itertools import count
from typing import Any

import msgspec
from msgspec import structs

from fmeca._formats.roundtrip.slots import Fields, Path, records_in, slot_of, with_fields
from fmeca._model.base import Record
from fmeca._model.cells import owner_kind, value_at
from fmeca._model.chain import Action, Control, Failure
from fmeca._model.columns import COLUMNS, Column, Owner
from fmeca._model.plan import Scenario
from fmeca._model.relinking import has_facts
from fmeca._model.structure import Function, Item
from fmeca._model.study import Kind, Study

KIND_OF: dict[Owner, Kind] = {each.owner: owner_kind(each) for each in COLUMNS.values()}
STRUCTURE = ("item", "function", "scenario")
_BLANKS: dict[str, Record] = {
    "item": Item(""),
    "function": Function(""),
    "scenario": Scenario(""),
    "failure": Failure(""),
    "action": Action(""),
}
_ABOVE: dict[Owner, Owner] = {"item": "parent", "parent": "grandparent"}


def content_id(taken: Container[str], kind: Kind, content: object) -> str:
    """An unused id that is the same each time one file is read, and differs between files."""
    digests = (hashlib.sha256(repr((content, n)).encode()).hexdigest() for n in count())
    ids = (f"{kind[0].upper()}_{digest[:10]}" for digest in digests)
    return next(each for each in ids if each not in taken)


class Records:
    """`origins` gives, for each copy that was made, the id of the record that it came from."""

    def __init__(self, study: Study, columns: Sequence[Column]) -> None:
        self._study = study
        self._shown: dict[Owner, list[Path]] = {}
        for each in columns:
            self._shown.setdefault(slot_of(each), []).append(each.path)
        self._known: dict[Owner, dict[object, str]] = {}
        self._modes = {line.mode for line in study.lines.values()}
        self.origins: dict[tuple[Kind, str], str] = {}

    def settle(
        self, slot: Owner, old: Any, fields: Fields, scope: str = "", **links: str | None
    ) -> str | None:
        """The id of a record like `old` with these fields and links; None if nothing is left.

        Causes and nameless failures are shared only within their `scope`.
        """
        relinked = any(getattr(old, name, None) != target for name, target in links.items())
        if not (fields or relinked or (old is None and slot == "mode")):
            return old.id if old else None
        kind = KIND_OF[slot]
        blank = _BLANKS.get(kind) or Control("", "", slot)  # type: ignore[arg-type]
        record = structs.replace(with_fields(old or blank, fields), **links)
        if self._is_empty(slot, record, blank):
            return None
        if record == old:
            return str(old.id)
        signature = self._signature(slot, record, scope)
        found = self._index(slot).get(signature)
        return found or self._create(slot, record, scope)

    def copy(self, failure: Failure) -> str:
        """The id of a copy for one row alone."""
        failures = self._study.failures
        new_id = content_id(failures, "failure", (failure, len(failures)))
        failures[new_id] = structs.replace(failure, id=new_id)
        self.origins["failure", new_id] = failure.id
        return new_id

    def _create(self, slot: Owner, record: Any, scope: str) -> str:
        kind = KIND_OF[slot]
        new_id = content_id(self._study.table(kind), kind, (slot, scope, record))
        self._study.table(kind)[new_id] = structs.replace(record, id=new_id)
        if record.id:
            self.origins[kind, new_id] = record.id
        for other, known in self._known.items():
            if other == slot or (kind in STRUCTURE and KIND_OF[other] == kind):
                known.setdefault(self._signature(other, record, scope), new_id)
        return new_id

    def _is_empty(self, slot: Owner, record: Any, blank: Record) -> bool:
        if isinstance(record, Failure):
            placed = record.function or (record.item and "cause_item" in self._shown)
            return slot != "mode" and not (record.text or has_facts(record) or placed)
        if _ABOVE.get(slot) in self._shown and record.parent:
            return False
        return all(value_at(record, p) == value_at(blank, p) for p in self._shown.get(slot, ()))

    def _signature(self, slot: Owner, record: Any, scope: str) -> object:
        """Structure is known by what the sheet shows of it, other records by all that they say."""
        if KIND_OF[slot] not in STRUCTURE:
            apart = slot == "cause" or (isinstance(record, Failure) and not record.text)
            return scope if apart else "", msgspec.json.encode(structs.replace(record, id=""))
        seat = getattr(record, "item", None)
        if _ABOVE.get(slot) in self._shown or slot == "cause_item":
            seat = record.parent
        return seat, *(value_at(record, path) for path in self._shown.get(slot, ()))

    def _index(self, slot: Owner) -> dict[object, str]:
        if slot not in self._known:
            study, kind = self._study, KIND_OF[slot]
            found = [(record, "") for record in study.table(kind).values()]
            if kind == "failure":
                # One failure in two roles links two levels, which must not happen by chance.
                found = [
                    (record, line.id if slot == "mode" else line.mode)
                    for line in study.lines.values()
                    for record in records_in(study, line, slot)
                    if slot == "mode" or record.id not in self._modes
                ]
            self._known[slot] = {self._signature(slot, r, at): r.id for r, at in reversed(found)}
        return self._known[slot]
