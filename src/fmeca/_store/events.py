"""A study's append-only log. Each event raises the study's version by one."""

from collections.abc import Iterable
from typing import Any, Literal

import msgspec
import sqlalchemy as sa
from msgspec import Struct

from fmeca._model.i18n import _
from fmeca._store.errors import NotFoundError
from fmeca._store.facts import Fact
from fmeca._store.tables import event_lines, events, now, storable, studies

State = Literal["draft", "in_review", "approved"]
ContentKind = Literal["edit", "undo", "redo", "restore", "merge"]
EventKind = (
    ContentKind
    | Literal["created", "deleted", "undeleted", "comment", "revision", "review", "members"]
)
_LONGEST_LINE_ID = 200

_LOCK = studies.select().where(studies.c.id == sa.bindparam("study")).with_for_update()
_ADVANCE = studies.update().where(studies.c.id == sa.bindparam("study"))


class Note(Struct, frozen=True, omit_defaults=True):
    """What an event has to tell, in no particular language.

    `text` is a comment, a file's or revision's name, or a member's new role. `subject` is the
    member concerned or the line of a comment, which `label` names as it was then. `state` is
    set where the event changed it.
    """

    text: str = ""
    subject: str = ""
    state: State | None = None
    revision: int | None = None
    facts: tuple[Fact, ...] = ()
    label: str = ""


class Log:
    """One study's log inside a transaction. Other writers of the study wait until that ends."""

    def __init__(self, connection: sa.Connection, study_id: str, author: str) -> None:
        row = connection.execute(_LOCK, {"study": study_id}).first()
        if row is None:
            raise no_study()
        self.connection = connection
        self.study_id = study_id
        self.author = author
        self.version: int = row.version
        self.state: State = row.state
        self.deleted: bool = row.deleted

    def append(
        self,
        kind: EventKind,
        note: Note,
        lines: Iterable[str] = (),
        content: dict[str, Any] | None = None,
        listing: dict[str, Any] | None = None,
    ) -> int:
        """`content` has further columns for the event, and `listing` for the study's own row."""
        self.version += 1
        self.state = note.state or self.state
        key, at = {"study": self.study_id, "version": self.version}, now()
        event = {"at": at, "author": self.author, "kind": kind, "note": msgspec.json.encode(note)}
        self.connection.execute(events.insert(), key | event | (content or {}))
        if rows := [key | {"line": each} for each in set(map(line_key, lines))]:
            self.connection.execute(event_lines.insert(), rows)
        changed = {"state": self.state, "changed_at": at, "changed_by": self.author}
        self.connection.execute(_ADVANCE, key | changed | (listing or {}))
        return self.version


def line_key(line_id: str) -> str:
    """A file can give a line an id of any length, which an index could not hold."""
    return storable(line_id[:_LONGEST_LINE_ID])


def between(study_id: str, after: int, up_to: int, *columns: sa.Column[Any]) -> sa.Select[Any]:
    """Selects from the events that lead from one version to another, oldest first."""
    return (
        sa.select(*columns)
        .where(events.c.study == study_id, events.c.version > after, events.c.version <= up_to)
        .order_by(events.c.version)
    )


def no_study() -> NotFoundError:
    cure = _("It may have been deleted, or you are not one of its members.")
    return NotFoundError(_("there is no such study."), cure, "study")
