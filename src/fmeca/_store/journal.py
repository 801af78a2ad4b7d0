"""Edits to stored studies: each batch is one transaction, made at most once, and can be undone."""

from collections.abc import Callable
from typing import Any

import msgspec
import sqlalchemy as sa
from msgspec import Struct

from fmeca._model.changes import Change, Remove, plain
from fmeca._model.editing import Editor
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.study import Kind, Study
from fmeca._store.cache import Cache
from fmeca._store.catalogue import listing
from fmeca._store.database import Database
from fmeca._store.errors import ConflictError
from fmeca._store.events import ContentKind, Log, Note, between, no_study
from fmeca._store.facts import facts_of
from fmeca._store.live import LiveStudy, Reach
from fmeca._store.snapshots import save_snapshot
from fmeca._store.tables import events, steps

_SNAPSHOT_EVERY = 500
_MOST_EVENTS_FOLLOWED = 2000

_OWN_STEPS = (steps.c.study == sa.bindparam("study")) & (steps.c.author == sa.bindparam("author"))
_ANY_STEPS = sa.select(
    *[sa.exists().where(_OWN_STEPS, way) for way in (~steps.c.undone, steps.c.undone)]
)
_DROP_REDO = steps.delete().where(_OWN_STEPS, steps.c.undone)
_BY_KEY = sa.select(events.c.version, events.c.reach).where(
    *[events.c[name] == sa.bindparam(name) for name in ("study", "author", "client_key")]
)


class Batch(Struct, frozen=True):
    """Who changes which study. A `key` that the author has used before changes nothing again."""

    study: str
    author: str
    key: str
    kind: ContentKind = "edit"
    text: str = ""
    revision: int | None = None


class Receipt(Struct, frozen=True):
    """The study's versions before and after a batch, and the ids of the lines that it added."""

    before: int
    version: int
    added: list[str] = []


class _Reversal(Struct, frozen=True):
    """`doomed` has the records that the changes remove, as the batch left them."""

    changes: list[Change]
    doomed: list[tuple[Kind, str, Any]]


class _StuckError(ConflictError):
    """A step that can no longer be taken back."""

    version = 0


class Journal:
    def __init__(self, database: Database, cache: Cache) -> None:
        self._database = database
        self._cache = cache

    def edit(self, batch: Batch, work: Callable[[LiveStudy, Editor], object]) -> Receipt:
        """Store all that `work` does with its editor or, if it fails, nothing."""
        return self._commit(batch, lambda log, live, editor: work(live, editor))

    def take_back(self, batch: Batch) -> Receipt:
        """Undo the author's last batch or redo the last one undone, as `batch.kind` says."""
        try:
            return self._commit(batch, lambda log, live, editor: _reverse(log, editor, batch.kind))
        except _StuckError as error:
            # Otherwise it would bar the way to the steps before it for good.
            with self._database.writing() as connection:
                _drop_step(connection, batch.study, error.version)
            raise

    def can_take_back(self, study_id: str, author: str) -> tuple[bool, bool]:
        """Whether there is something to undo, and something to redo."""
        with self._database.reading() as connection:
            row = connection.execute(_ANY_STEPS, {"study": study_id, "author": author}).one()
        return row[0], row[1]

    def reach(self, study_id: str, after: int, up_to: int) -> Reach:
        """The reach of all the batches between two versions."""
        if not 0 <= up_to - after <= _MOST_EVENTS_FOLLOWED:
            return Reach(everything=True)
        total = Reach()
        with self._database.reading() as connection:
            stored = connection.scalars(between(study_id, after, up_to, events.c.reach)).all()
        for each in (msgspec.json.decode(data, type=Reach) for data in stored if data):
            total.lines += each.lines
            total.placed += each.placed
            total.records += each.records
            total.everything |= each.everything
        total.lines, total.records = list(dict.fromkeys(total.lines)), sorted(set(total.records))
        return total

    def _commit(self, batch: Batch, work: Callable[[Log, LiveStudy, Editor], object]) -> Receipt:
        slot = self._cache.slot(batch.study)
        with slot.lock:
            with self._database.writing() as connection:
                log = Log(connection, batch.study, batch.author)
                if log.deleted:
                    raise no_study()
                if receipt := _earlier_receipt(connection, batch):
                    return receipt
                live = slot.catch_up(connection, log.version)
                # What is in memory counts again only once the database has it too.
                slot.live = None
                editor = Editor(live.study, live.index)
                try:
                    work(log, live, editor)
                except FmecaError:
                    editor.rollback()
                    slot.live = live
                    raise
                receipt = _store(log, live, editor, batch)
            slot.live = live
        return receipt


def _earlier_receipt(connection: sa.Connection, batch: Batch) -> Receipt | None:
    given = {"study": batch.study, "author": batch.author, "client_key": batch.key}
    row = connection.execute(_BY_KEY, given).first()
    if row is None:
        return None
    return Receipt(row.version - 1, row.version, msgspec.json.decode(row.reach, type=Reach).added)


def _store(log: Log, live: LiveStudy, editor: Editor, batch: Batch) -> Receipt:
    """A batch that changes nothing is logged too, so that its key is spent."""
    changes, before = editor.changes, log.version
    reach = live.reach(changes)
    facts = facts_of(live, changes, reach.lines)
    reopened = bool(changes) and log.state == "approved"
    note = Note(batch.text, "", "draft" if reopened else None, batch.revision, facts)
    content: dict[str, Any] = {"client_key": batch.key, "reach": msgspec.json.encode(reach)}
    if changes:
        content["changes"] = msgspec.json.encode(changes)
        content["reversal"] = msgspec.json.encode(_reversal(live.study, editor.undo))
    lines = [line for fact in facts for line in fact.lines]
    version = log.append(batch.kind, note, lines, content, listing(live.study))
    if changes:
        _add_step(log, batch.kind)
    if version % _SNAPSHOT_EVERY == 0:
        save_snapshot(log.connection, log.study_id, version, live.study)
    live.settle(changes)
    live.version = version
    return Receipt(before, version, reach.added)


def _reversal(study: Study, undo: list[Change]) -> _Reversal:
    removed = [(each.record, each.id) for each in undo if isinstance(each, Remove)]
    doomed = [(kind, key, plain(study.table(kind).get(key))) for kind, key in removed]
    return _Reversal(undo, doomed)


def _add_step(log: Log, kind: ContentKind) -> None:
    own = {"study": log.study_id, "author": log.author}
    if kind not in ("undo", "redo"):
        log.connection.execute(_DROP_REDO, own)
    log.connection.execute(steps.insert(), own | {"undone": kind == "undo", "version": log.version})


def _drop_step(connection: sa.Connection, study_id: str, version: int) -> None:
    connection.execute(steps.delete().where(steps.c.study == study_id, steps.c.version == version))


def _reverse(log: Log, editor: Editor, kind: ContentKind) -> None:
    latest = sa.select(sa.func.max(steps.c.version)).where(
        _OWN_STEPS, steps.c.undone == (kind == "redo")
    )
    version = log.connection.scalar(latest, {"study": log.study_id, "author": log.author})
    if version is None:
        cause = _("there is nothing to redo.") if kind == "redo" else _("there is nothing to undo.")
        raise ConflictError(cause, _("Only your own changes can be taken back."))
    data = log.connection.scalar(between(log.study_id, version - 1, version, events.c.reversal))
    if not _try_reversal(editor, msgspec.json.decode(data, type=_Reversal)):
        error = _StuckError(
            _("this step cannot be taken back: someone has built on it or changed it since."),
            _("It is skipped. Edit the cells yourself, or go on to the step before it."),
        )
        error.version = version
        raise error
    _drop_step(log.connection, log.study_id, version)


def _try_reversal(editor: Editor, reversal: _Reversal) -> bool:
    if any(plain(editor.study.table(k).get(key)) != was for k, key, was in reversal.doomed):
        return False
    try:
        editor.make(*reversal.changes)
    except FmecaError:
        return False
    return True
