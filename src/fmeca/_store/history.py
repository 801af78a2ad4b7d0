"""Who did what and when, what the study was then, and comments on lines."""

import msgspec
import sqlalchemy as sa
from msgspec import Struct

from fmeca._model.study import Study
from fmeca._store.database import Database
from fmeca._store.events import EventKind, Log, Note, line_key
from fmeca._store.snapshots import study_at
from fmeca._store.tables import event_lines, events


class Entry(Struct, frozen=True):
    version: int
    at: str
    author: str
    kind: EventKind
    note: Note


class Notice(Struct, frozen=True):
    """That something has happened. `key` lets a client know its own batch."""

    version: int
    kind: EventKind
    author: str
    key: str | None


class History:
    def __init__(self, database: Database) -> None:
        self._database = database

    def entries(
        self,
        study_id: str,
        line: str | None = None,
        kind: EventKind | None = None,
        before: int | None = None,
        limit: int = 50,
    ) -> list[Entry]:
        """The latest events below the version `before`, without batches that changed nothing."""
        query = sa.select(*[events.c[name] for name in Entry.__struct_fields__])
        query = query.where(events.c.study == study_id)
        query = query.where(events.c.client_key.is_(None) | events.c.changes.is_not(None))
        if line is not None:
            of_line = sa.select(event_lines.c.version).where(
                event_lines.c.study == study_id, event_lines.c.line == line_key(line)
            )
            query = query.where(events.c.version.in_(of_line) | (events.c.version == 1))
        if kind is not None:
            query = query.where(events.c.kind == kind)
        if before is not None:
            query = query.where(events.c.version < before)
        with self._database.reading() as connection:
            rows = connection.execute(query.order_by(events.c.version.desc()).limit(limit)).all()
        return [
            Entry(
                row.version, row.at, row.author, row.kind, msgspec.json.decode(row.note, type=Note)
            )
            for row in rows
        ]

    def notices(self, study_id: str, after: int, limit: int) -> list[Notice]:
        """The oldest events above the version `after`."""
        query = (
            sa.select(events.c.version, events.c.kind, events.c.author, events.c.client_key)
            .where(events.c.study == study_id, events.c.version > after)
            .order_by(events.c.version)
            .limit(limit)
        )
        with self._database.reading() as connection:
            return [Notice(*row) for row in connection.execute(query)]

    def study_at(self, study_id: str, version: int) -> Study:
        with self._database.reading() as connection:
            return study_at(connection, study_id, version)

    def comment(self, study_id: str, author: str, line: str, label: str, text: str) -> int:
        with self._database.writing() as connection:
            return Log(connection, study_id, author).append(
                "comment", Note(text, line, label=label), [line]
            )
