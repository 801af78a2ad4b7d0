"""Named revisions, and the review that ends in an approved one."""

from hashlib import sha256
from typing import Any

import sqlalchemy as sa
from msgspec import Struct, structs

from fmeca._formats.studyfile import parse_json
from fmeca._model.i18n import _
from fmeca._model.study import Study
from fmeca._store.database import Database
from fmeca._store.errors import ConflictError, NotFoundError
from fmeca._store.events import Log, Note, State, between
from fmeca._store.snapshots import nearest_snapshot, save_snapshot, study_at
from fmeca._store.tables import events, now, revisions


class Revision(Struct, frozen=True):
    """`digest` is the SHA-256 of the revision's JSON study file.

    The `author` of an approved revision is its approver.
    """

    number: int
    version: int
    name: str
    author: str
    at: str
    approved: bool
    digest: str


class Revisions:
    def __init__(self, database: Database) -> None:
        self._database = database

    def listed(self, study_id: str) -> list[Revision]:
        """The latest first."""
        query = revisions.select().where(revisions.c.study == study_id)
        with self._database.reading() as connection:
            return list(
                map(_revision, connection.execute(query.order_by(revisions.c.number.desc())))
            )

    def find(self, study_id: str, number: int) -> Revision:
        found = next((each for each in self.listed(study_id) if each.number == number), None)
        if found is None:
            cure = _("Choose one from the list of revisions.")
            raise NotFoundError(_("there is no revision {0}.", number), cure, "revision")
        return found

    def file(self, study_id: str, revision: Revision) -> bytes:
        """The very bytes that the digest was taken of, so that no report vouches for others."""
        with self._database.reading() as connection:
            content = nearest_snapshot(connection, study_id, revision.version)[1]
        if sha256(content).hexdigest() != revision.digest:
            cause = _("revision {0} no longer matches its content hash.", revision.number)
            cure = _("The database was altered outside fmeca. Restore it from a backup.")
            raise ConflictError(cause, cure, "revision")
        return content

    def study(self, study_id: str, revision: Revision) -> Study:
        return parse_json(self.file(study_id, revision), study_id)

    def add(self, study_id: str, author: str, name: str) -> Revision:
        """Freeze the study as it is now."""
        with self._database.writing() as connection:
            return _freeze(Log(connection, study_id, author), name, approved=False)

    def set_state(self, study_id: str, author: str, state: State, comment: str) -> None:
        """Put a draft in review, or take a study in review back to draft."""
        with self._database.writing() as connection:
            log = Log(connection, study_id, author)
            _require(log, "draft" if state == "in_review" else "in_review")
            log.append("review", Note(comment, state=state))

    def approve(self, study_id: str, author: str, name: str, seen: int) -> Revision:
        """Approve the content that the approver has `seen`, at that version, and no other."""
        with self._database.writing() as connection:
            log = Log(connection, study_id, author)
            _require(log, "in_review")
            later = between(study_id, seen, log.version, events.c.version)
            if seen > log.version or connection.scalar(later.where(events.c.changes.is_not(None))):
                cause = _("the study has changed since you looked at it.")
                raise ConflictError(cause, _("Read the latest changes, then approve."), "version")
            return _freeze(log, name, approved=True)


def _require(log: Log, state: State) -> None:
    if log.state != state:
        cause = (
            _("the study is not a draft.") if state == "draft" else _("the study is not in review.")
        )
        raise ConflictError(cause, _("A draft goes into review, and is then approved."), "state")


def _freeze(log: Log, name: str, approved: bool) -> Revision:
    connection, study_id = log.connection, log.study_id
    last = sa.select(sa.func.max(revisions.c.number)).where(revisions.c.study == study_id)
    number = (connection.scalar(last) or 0) + 1
    study = study_at(connection, study_id, log.version)
    note = Note(name, state="approved" if approved else None, revision=number)
    version = log.append("review" if approved else "revision", note)
    digest = sha256(save_snapshot(connection, study_id, version, study)).hexdigest()
    revision = Revision(number, version, name, log.author, now(), approved, digest)
    connection.execute(revisions.insert(), {"study": study_id} | structs.asdict(revision))
    return revision


def _revision(row: sa.Row[Any]) -> Revision:
    return Revision(*[getattr(row, name) for name in Revision.__struct_fields__])
