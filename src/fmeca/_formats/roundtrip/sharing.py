"""Edits that every row showing a record agrees on. Those are made in the record itself."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from fmeca._formats.roundtrip.records import KIND_OF, STRUCTURE
from fmeca._formats.roundtrip.slots import (
    Path,
    RowEdit,
    record_at,
    records_in,
    slot_of,
    with_fields,
)
from fmeca._model.cells import owner_kind
from fmeca._model.columns import Column, Owner
from fmeca._model.index import name_of
from fmeca._model.study import Kind, Study

_NAMING = (("text",), ("name",), ("ref",))
_RATING = ("severity", "by_scenario", "consequences")


def make_agreed_edits(study: Study, edits: Sequence[RowEdit], columns: Sequence[Column]) -> None:
    """`edits` has one entry for every row, changed or not."""
    asked: dict[tuple[Kind, Path], dict[str, list[Any]]] = {}
    for edit in edits:
        for slot, places in edit.slots.items() if edit.line.mode else ():
            for at, fields in places.items():
                record: Any = record_at(study, edit.line, slot, at) if slot != "line" else None
                for path, value in fields.items() if record else ():
                    votes = asked.setdefault((KIND_OF[slot], path), {})
                    votes.setdefault(record.id, []).append(value)
    for (kind, path), votes in asked.items():
        table = study.table(kind)
        shown = Counter(
            record.id
            for slot in _slots_showing(kind, path, columns)
            for edit in edits
            for record in filter(None, records_in(study, edit.line, slot))
        )
        taken = _names(study, kind, path)
        for record_id, values in votes.items():
            agreed = len(values) >= shown[record_id] and all(v == values[0] for v in values)
            if agreed and (_seat(table[record_id]), values[0] or "") not in taken:
                table[record_id] = with_fields(table[record_id], {path: values[0]})


def _slots_showing(kind: Kind, path: Path, columns: Sequence[Column]) -> set[Owner]:
    if kind == "failure" and path[0] in _RATING:
        return {"effect", "next_effect", "local_effect"}
    if kind == "action":
        return {"action"}
    return {slot_of(each) for each in columns if owner_kind(each) == kind and each.path == path}


def _names(study: Study, kind: Kind, path: Path) -> set[tuple[str | None, str]]:
    """Typing the name of another item moves the row there, and clearing it moves the row out."""
    if kind not in STRUCTURE or path not in _NAMING:
        return set()
    records = study.table(kind).values()
    if path == ("ref",):
        return {(None, each.ref) for each in records if each.ref}
    return {(_seat(each), name) for each in records for name in (name_of(each), "")}


def _seat(record: Any) -> str | None:
    """A function's name counts within its item only."""
    return getattr(record, "item", None)
