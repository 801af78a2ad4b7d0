"""The records for edited rows. A record is never changed here, so no other row can change.

A row that wants something else than its record says gets a record that already says it, or else
a changed copy.
"""

import hashlib
from collections.abc import Container, Sequence
from itertools import count
from typing import Any
from unicodedata import normalize

import msgspec
from msgspec import structs

from fmeca._formats.roundtrip.slots import Fields, Path, records_in, slot_of, with_fields
from fmeca._model.base import Record
from fmeca._model.cells import owner_kind, value_at
from fmeca._model.chain import Control, Failure
from fmeca._model.columns import COLUMNS, Column, Owner
from fmeca._model.relinking import has_facts
from fmeca._model.study import RECORD_TYPES, Kind, Study

KIND_OF: dict[Owner, Kind] = {each.owner: owner_kind(each) for each in COLUMNS.values()}
STRUCTURE = ("item", "function", "scenario")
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
        self._only_named: dict[tuple[str | None, str], str] = {}
        self._exported_items = set(study.items)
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
        blank = Control("", "", slot) if kind == "control" else RECORD_TYPES[kind]("")  # type: ignore[arg-type]
        record: Any = structs.replace(with_fields(old or blank, fields), **links)
        if self._is_empty(slot, record, blank):
            return None
        if record == old:
            return str(old.id)
        found = self._index(slot).get(self._signature(slot, record, scope))
        # An item's own row may come after those of its parts, which gave only its name.
        named = self._only_named.pop((record.parent, record.name), None) if slot == "item" else None
        return found or self._create(slot, record, scope, None if old else named)

    def copy(self, failure: Failure) -> str:
        """The id of a copy for one row alone."""
        failures = self._study.failures
        new_id = content_id(failures, "failure", (failure, len(failures)))
        failures[new_id] = structs.replace(failure, id=new_id)
        self.origins["failure", new_id] = failure.id
        return new_id

    def _create(self, slot: Owner, record: Any, scope: str, new_id: str | None) -> str:
        kind = KIND_OF[slot]
        new_id = new_id or content_id(self._study.table(kind), kind, (slot, scope, record))
        created = self._study.table(kind)[new_id] = structs.replace(record, id=new_id)
        if record.id:
            self.origins[kind, new_id] = record.id
        elif kind == "item" and slot != "item":
            self._only_named[record.parent, record.name] = new_id
        for other, known in self._known.items():
            alike = other == slot or (kind in STRUCTURE and KIND_OF[other] == kind)
            if alike and self._fits(other, created):
                known.setdefault(self._signature(other, record, scope), new_id)
        return new_id

    def _fits(self, slot: Owner, record: Any) -> bool:
        """In the top column, a name does not mean a new item of that name further down."""
        is_top = slot in ("parent", "grandparent") and _ABOVE.get(slot) not in self._shown
        return not (is_top and record.parent and record.id not in self._exported_items)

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
        values = (value_at(record, path) for path in self._shown.get(slot, ()))
        # An é may be typed as one character or as two.
        return seat, *(normalize("NFC", each) if isinstance(each, str) else each for each in values)

    def _index(self, slot: Owner) -> dict[object, str]:
        if slot not in self._known:
            study, kind = self._study, KIND_OF[slot]
            found = [
                (record, "") for record in study.table(kind).values() if self._fits(slot, record)
            ]
            if kind == "failure":
                # One failure in two roles links two levels, which must not happen by chance.
                found = [
                    (record, line.id if slot == "mode" else line.mode)
                    for line in study.lines.values()
                    for record in records_in(study, line, slot)
                    if slot == "mode" or record.id not in self._modes
                ]
            elif kind == "item":
                # Of two with one name, the one at the top comes first.
                found.sort(key=lambda pair: pair[0].parent is not None)
            self._known[slot] = {self._signature(slot, r, at): r.id for r, at in reversed(found)}
        return self._known[slot]
