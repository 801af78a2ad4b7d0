"""The typed changes that turn one study into another, matching records by id."""

from bisect import bisect_left
from collections.abc import Iterator
from typing import Any

from fmeca._model.changes import SINGLES, Change, Move, Remove, Set, Single, add, plain
from fmeca._model.study import RECORD_TYPES, Kind, Study


def diff(old: Study, new: Study) -> list[Change]:
    """`apply(old, diff(old, new))` is `new`, in the same order."""
    changes: list[Change] = []
    for name in SINGLES:
        changes += _sets(name, "", getattr(old, name), getattr(new, name))
    for kind in RECORD_TYPES:
        changes += _table_changes(kind, old.table(kind), new.table(kind))
    return changes


def _sets(kind: Kind | Single, record_id: str, old: Any, new: Any) -> Iterator[Set]:
    if old != new:
        before, after = plain(old), plain(new)
        for field in after | before:
            if before.get(field) != after.get(field):
                yield Set(kind, record_id, (field,), after.get(field))


def _table_changes(kind: Kind, old: dict[str, Any], new: dict[str, Any]) -> Iterator[Change]:
    yield from (Remove(kind, each) for each in reversed(old) if each not in new)
    staying = _staying(old, new)
    anchors: dict[str, str | None] = {}
    anchor = None
    for record_id in reversed(new):
        anchors[record_id] = anchor
        anchor = record_id if record_id in staying else anchor
    for record_id, record in new.items():
        if record_id not in old:
            yield add(kind, record, anchors[record_id])
            continue
        if record_id not in staying:
            yield Move(kind, record_id, anchors[record_id])
        yield from _sets(kind, record_id, old[record_id], record)


def _staying(old: dict[str, Any], new: dict[str, Any]) -> set[str]:
    """The most records that can keep their places: a longest increasing subsequence."""
    position = {record_id: at for at, record_id in enumerate(old)}
    ends: list[str] = []
    previous: dict[str, str | None] = {}
    for record_id in filter(position.__contains__, new):
        length = bisect_left(ends, position[record_id], key=position.__getitem__)
        previous[record_id] = ends[length - 1] if length else None
        ends[length : length + 1] = [record_id]
    staying = set()
    last = ends[-1] if ends else None
    while last is not None:
        staying.add(last)
        last = previous[last]
    return staying
