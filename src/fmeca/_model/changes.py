"""Typed changes: the only way in which a study is edited.

Values are plain JSON data. `Set.path` leads through a record's fields and dict keys, as in
("revised", "severity") or ("fields", "Supplier"); lists are set whole, and None resets a field.
"""

from collections.abc import Iterable
from typing import Annotated, Any, Literal

import msgspec
from msgspec import UNSET, Struct

from fmeca._model.base import Record, Value
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.index import Index
from fmeca._model.order import DeferredOrder
from fmeca._model.study import RECORD_TYPES, Kind, Study
from fmeca._model.validation import check_changed

Single = Literal["plan", "profile", "reading"]
SINGLES: tuple[Single, ...] = ("plan", "profile", "reading")


class _Change(Struct, frozen=True, tag_field="op", omit_defaults=True, forbid_unknown_fields=True):
    pass


class Add(_Change, frozen=True, tag="add"):
    """Add a record ahead of the one with the id `before`, or else at the end."""

    record: Kind
    value: dict[str, Any]
    before: str | None = None


class Remove(_Change, frozen=True, tag="remove"):
    """Remove a record. Nothing may refer to it once the whole batch is applied."""

    record: Kind
    id: str


class Move(_Change, frozen=True, tag="move"):
    """Put a record ahead of the one with the id `before`, or else at the end."""

    record: Kind
    id: str
    before: str | None = None


class Set(_Change, frozen=True, tag="set"):
    """Set one field. The plan, profile and reading have the id "", and an empty path is all.

    With `expected`, the change clashes unless the field still holds that value.
    """

    record: Kind | Single
    id: str
    path: Annotated[tuple[str, ...], msgspec.Meta(max_length=16)]
    value: Any
    expected: Any = UNSET


Change = Add | Remove | Move | Set


class ClashError(FmecaError):
    """A field no longer holds the value that a change expected."""

    def __init__(self, change: Set, found: Any) -> None:
        super().__init__(
            _("someone else has changed this field."),
            _("Look at the new value, then make your change again."),
            " ".join(filter(None, (change.record, change.id, ".".join(change.path)))),
        )
        self.change = change
        self.found = found


def plain(value: Any) -> Any:
    """A value as JSON data: dicts, lists, text and numbers."""
    return msgspec.json.decode(msgspec.json.encode(value))


def add(kind: Kind, record: Record, before: str | None = None) -> Add:
    return Add(kind, plain(record), before)


def apply(study: Study, changes: Iterable[Change]) -> Study:
    """A new study with the changes made."""
    changed = study.copy()
    order = DeferredOrder(changed)
    apply_in_place(changed, changes, Index(changed, order))
    order.sort()
    return changed


def apply_in_place(
    study: Study, changes: Iterable[Change], index: Index | None = None
) -> list[Change]:
    """Make all the changes or none, and return the changes that undo them.

    Each undoing `Set` expects the value that was set, so it cannot wipe out a later edit.
    An `index` of the study is kept up to date, and spares removals a search of the whole study.
    """
    index = index or Index(study)
    made: list[Change] = []
    undo: list[Change] = []
    try:
        for change in changes:
            undo.append(_make_indexed(index, change))
            made.append(change)
        check_changed(
            study,
            [(each.record, changed_id(each)) for each in made if not isinstance(each, Move)],
            index,
        )
    except BaseException:
        for change in reversed(undo):
            _make_indexed(index, change)
        raise
    return undo[::-1]


def changed_id(change: Change) -> str:
    return str(change.value.get("id", "")) if isinstance(change, Add) else change.id


def _make_indexed(index: Index, change: Change) -> Change:
    kind = next((each for each in RECORD_TYPES if each == change.record), None)
    if kind is None:
        return _make(index, change)
    table, record_id = index.study.table(kind), changed_id(change)
    old = table.get(record_id)
    undo = _make(index, change)
    index.replace(kind, old, table.get(record_id))
    return undo


def _make(index: Index, change: Change) -> Change:
    study, order = index.study, index.order
    if isinstance(change, Set):
        return _set(study, change)
    table = study.table(change.record)
    if isinstance(change, Add):
        record = _typed(change.value, RECORD_TYPES[change.record], change)
        if not record.id or record.id in table:
            raise _refusal(change, _("this id is empty or already taken."), _("Use a new id."))
        order.insert(change.record, record, change.before)
        return Remove(change.record, record.id)
    record = _find(study, change)
    follower = order.follower(change.record, change.id)
    if isinstance(change, Remove):
        order.remove(change.record, change.id)
        return add(change.record, record, follower)
    if change.before != change.id:
        order.remove(change.record, change.id)
        order.insert(change.record, record, change.before)
    return Move(change.record, change.id, follower)


def _set(study: Study, change: Set) -> Set:
    old = _find(study, change)
    single = change.record in SINGLES
    if not single and change.path[:1] in ((), ("id",)):
        raise _refusal(change, _("an id cannot be changed."), _("Name another field in the path."))
    data = plain(old)
    previous = _get(data, change.path)
    new = _typed(with_value(data, change.path, plain(change.value)), type(old), change)
    if change.expected is not UNSET and new != old and plain(change.expected) != previous:
        # Compared as records, so that an empty text and a field left out are the same.
        expected = _typed(with_value(data, change.path, plain(change.expected)), type(old), change)
        if expected != old:
            raise ClashError(change, previous)
    if single:
        setattr(study, change.record, new)
    else:
        getattr(study, change.record + "s")[change.id] = new
    return Set(change.record, change.id, change.path, previous, _get(plain(new), change.path))


def _get(data: Any, path: tuple[str, ...]) -> Any:
    for step in path:
        data = data.get(step) if isinstance(data, dict) else None
    return data


def with_value(data: Any, path: tuple[str, ...], value: Any) -> Any:
    """A copy of `data` with `value` at `path`. Dicts that become empty are dropped."""
    if not path:
        return value
    holder = dict(data) if isinstance(data, dict) else {}
    inner = with_value(holder.get(path[0]), path[1:], value)
    if inner is None or (inner == {} and len(path) > 1):
        holder.pop(path[0], None)
    else:
        holder[path[0]] = inner
    return holder


def _typed(data: Any, kind: type[Value], change: Change) -> Any:
    try:
        record = msgspec.convert(data, kind)
    except msgspec.ValidationError as error:
        raise _refusal(change, f"{error}.", _("Give a value of the field's type.")) from None
    return record


def _find(study: Study, change: Remove | Move | Set) -> Any:
    if change.record in SINGLES:
        return getattr(study, change.record)
    record = getattr(study, change.record + "s").get(change.id)
    if record is None:
        raise _refusal(change, _("there is no such record."), _("It may have been deleted."))
    return record


def _refusal(change: Change, cause: str, cure: str) -> FmecaError:
    path = ".".join(change.path) if isinstance(change, Set) else ""
    return FmecaError(
        cause, cure, " ".join(filter(None, (change.record, changed_id(change), path)))
    )
