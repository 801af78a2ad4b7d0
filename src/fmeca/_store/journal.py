"""Edits to stored studies: each batch is one transaction, made at most once, and can be undone."""

from collections.abc import Callable
from typing import Any

import msgspec
import sqlalchemy as sa
from msgspec import Struct

from fmeca._model.editing import Editor
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._store.cache import Cache
from fmeca._store.catalogue import listing
from fmeca._store.database import Database
from fmeca._store.errors import ConflictError
from fmeca._store.events import ContentKind, Log, Note, between, no_study
from fmeca._store.facts import facts_of
from fmeca._store.live import LiveStudy, Reach
from fmeca._store.snapshots import save_snapshot
from fmeca._store.tables import events
from fmeca._store.undoing import add_step, reversal_of, steps_on_offer, take_step_back

_SNAPSHOT_EVERY = 500
_MOST_EVENTS_FOLLOWED = 2000

_BY_KEY = sa.select(events.c.version).where(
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
    """The study's versions before and after a batch."""

    before: int
    version: int


class Journal:
    def __init__(self, database: Database, cache: Cache) -> None:
        self._database = database
        self._cache = cache

    def edit(self, batch: Batch, work: Callable[[LiveStudy, Editor], object]) -> Receipt:
        """Store all that `work` does with its editor or, if it fails, nothing."""
        return self._commit(batch, lambda log, live, editor: work(live, editor))

    def take_back(self, batch: Batch) -> Receipt:
        """Undo the author's last batch or redo the last one undone, as `batch.kind` says.

        Skipping a step spends the key too: sent again, it must not take back the step before.
        """
        skipped = False

        def work(log: Log, _live: LiveStudy, editor: Editor) -> None:
            nonlocal skipped
            skipped = not take_step_back(log, editor, batch.kind)

        receipt = self._commit(batch, work)
        if skipped:
            raise ConflictError(
                _("this step cannot be taken back: someone has built on it or changed it since."),
                _("It is skipped. Edit the cells yourself, or go on to the step before it."),
            )
        return receipt

    def can_take_back(self, study_id: str, author: str) -> tuple[bool, bool]:
        """Whether there is something to undo, and something to redo."""
        with self._database.reading() as connection:
            return steps_on_offer(connection, study_id, author)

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
                receipt = _log_batch(log, live, editor, batch)
            slot.live = live
        return receipt


def _earlier_receipt(connection: sa.Connection, batch: Batch) -> Receipt | None:
    given = {"study": batch.study, "author": batch.author, "client_key": batch.key}
    version = connection.scalar(_BY_KEY, given)
    return None if version is None else Receipt(version - 1, version)


def _log_batch(log: Log, live: LiveStudy, editor: Editor, batch: Batch) -> Receipt:
    """A batch that changes nothing is logged too, so that its key is spent."""
    changes = editor.changes
    reach = live.reach(changes)
    facts = facts_of(live, changes, reach.lines)
    reopened = bool(changes) and log.state == "approved"
    note = Note(
        batch.text, state="draft" if reopened else None, revision=batch.revision, facts=facts
    )
    content: dict[str, Any] = {"client_key": batch.key, "reach": msgspec.json.encode(reach)}
    if changes:
        content["changes"] = msgspec.json.encode(changes)
        content["reversal"] = reversal_of(editor)
    lines = [line for fact in facts for line in fact.lines]
    version = log.append(batch.kind, note, lines, content, listing(live.study))
    if changes:
        add_step(log, batch.kind)
    if version % _SNAPSHOT_EVERY == 0:
        save_snapshot(log.connection, log.study_id, version, live.in_order())
    live.settle(changes)
    live.version = version
    return Receipt(version - 1, version)
