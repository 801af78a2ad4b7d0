"""Each author's steps to undo and redo. Taking one back never alters what someone else wrote."""

from collections.abc import Iterable, Iterator
from typing import Any

import msgspec
import sqlalchemy as sa
from msgspec import Struct

from fmeca._model.changes import Change, Move, Remove, Set, plain
from fmeca._model.editing import Editor
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.study import Kind
from fmeca._store.errors import ConflictError
from fmeca._store.events import ContentKind, Log, between
from fmeca._store.snapshots import decode_changes
from fmeca._store.tables import events, steps

_OWN = (steps.c.study == sa.bindparam("study")) & (steps.c.author == sa.bindparam("author"))
_ANY = sa.select(*[sa.exists().where(_OWN, way) for way in (~steps.c.undone, steps.c.undone)])
_DROP_REDO = steps.delete().where(_OWN, steps.c.undone)


class _Reversal(Struct, frozen=True):
    """`doomed` has the records that the changes remove, as the batch left them."""

    changes: list[Change]
    doomed: list[tuple[Kind, str, Any]]


def reversal_of(editor: Editor) -> bytes:
    """What an event keeps, so that the editor's changes can be taken back."""
    undo = editor.undo
    removed = [(each.record, each.id) for each in undo if isinstance(each, Remove)]
    doomed = [(kind, key, plain(editor.study.table(kind).get(key))) for kind, key in removed]
    return msgspec.json.encode(_Reversal(undo, doomed))


def steps_on_offer(connection: sa.Connection, study_id: str, author: str) -> tuple[bool, bool]:
    row = connection.execute(_ANY, {"study": study_id, "author": author}).one()
    return row[0], row[1]


def add_step(log: Log, kind: ContentKind) -> None:
    """Offer to take back the event that was just appended."""
    own = {"study": log.study_id, "author": log.author}
    if kind not in ("undo", "redo"):
        log.connection.execute(_DROP_REDO, own)
    log.connection.execute(steps.insert(), own | {"undone": kind == "undo", "version": log.version})


def take_step_back(log: Log, editor: Editor, kind: ContentKind) -> bool:
    """False if that cannot be done. The step goes even so, or it would bar the earlier ones."""
    own = {"study": log.study_id, "author": log.author}
    latest = sa.select(sa.func.max(steps.c.version)).where(_OWN, steps.c.undone == (kind == "redo"))
    version = log.connection.scalar(latest, own)
    if version is None:
        cause = _("there is nothing to redo.") if kind == "redo" else _("there is nothing to undo.")
        raise ConflictError(cause, _("Only your own changes can be taken back."))
    log.connection.execute(steps.delete().where(_OWN, steps.c.version == version), own)

    data = log.connection.scalar(between(log.study_id, version - 1, version, events.c.reversal))
    reversal = msgspec.json.decode(data, type=_Reversal)
    if _overlap(reversal.changes, _made_by_others(log, version)) or any(
        plain(editor.study.table(record).get(key)) != was for record, key, was in reversal.doomed
    ):
        return False
    try:
        editor.make(*reversal.changes)
    except FmecaError:
        return False
    return True


def _made_by_others(log: Log, after: int) -> Iterator[Change]:
    """Values alone would not show a move, nor a field that someone has set to an earlier value."""
    not_undone = sa.exists().where(
        *[steps.c[name] == events.c[name] for name in ("study", "author", "version")],
        ~steps.c.undone,
    )
    later = between(log.study_id, after, log.version, events.c.changes)
    theirs = later.where(events.c.author != log.author, not_undone)
    for data in log.connection.scalars(theirs).all():
        yield from decode_changes(data)


def _overlap(ours: list[Change], theirs: Iterable[Change]) -> bool:
    """Whether both move one record, or set one field or fields that lie one within the other."""
    placed = {(each.record, each.id) for each in ours if isinstance(each, Move)}
    paths: dict[tuple[str, str], list[tuple[str, ...]]] = {}
    for each in ours:
        if isinstance(each, Set):
            paths.setdefault((each.record, each.id), []).append(each.path)

    def meets(change: Change) -> bool:
        if isinstance(change, Set):
            own = paths.get((change.record, change.id), ())
            return any(path[: len(change.path)] == change.path[: len(path)] for path in own)
        return isinstance(change, Move) and (change.record, change.id) in placed

    return any(map(meets, theirs))
