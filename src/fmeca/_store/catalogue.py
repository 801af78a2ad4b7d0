"""The list of studies, and who may do what in each."""

import secrets
from typing import Any, Literal, get_args

import sqlalchemy as sa
from msgspec import Struct

from fmeca._model.i18n import _
from fmeca._model.study import Study
from fmeca._store.accounts import User, find_user
from fmeca._store.database import Database
from fmeca._store.errors import ConflictError
from fmeca._store.events import Log, Note, State, no_study
from fmeca._store.snapshots import save_snapshot
from fmeca._store.tables import members, studies

Role = Literal["viewer", "analyst", "approver", "owner"]
ROLES: tuple[Role, ...] = get_args(Role)
_LONGEST_LABEL = 500

_WITH_ROLE = sa.select(studies, members.c.role).outerjoin(
    members, (members.c.study == studies.c.id) & (members.c.user_name == sa.bindparam("user"))
)
_ONE = _WITH_ROLE.where(studies.c.id == sa.bindparam("id"))


class Summary(Struct, frozen=True):
    """A study as one user sees it listed."""

    id: str
    title: str
    kind: str
    profile: str
    lines: int
    version: int
    state: State
    changed_at: str
    changed_by: str
    deleted: bool
    role: Role


class Member(Struct, frozen=True):
    name: str
    role: Role


class FileOrigin(Struct, frozen=True):
    """Digests of the path and of the content of a file that was served."""

    path_digest: str = ""
    file_digest: str = ""


class Catalogue:
    def __init__(self, database: Database) -> None:
        self._database = database

    def create(
        self, study: Study, author: str, owner: str | None, origin: FileOrigin | None = None
    ) -> str:
        """Store a new study and return its id. Without accounts it has no `owner`."""
        study_id, origin = secrets.token_hex(8), origin or FileOrigin()
        row = {"id": study_id, "version": 0, "state": "draft", "deleted": False}
        row |= {"changed_at": "", "changed_by": ""} | listing(study)
        row |= {"path_digest": origin.path_digest, "file_digest": origin.file_digest}
        with self._database.writing() as connection:
            connection.execute(studies.insert(), row)
            version = Log(connection, study_id, author).append("created", Note(study.reading.file))
            save_snapshot(connection, study_id, version, study)
            if owner is not None:
                member = {"study": study_id, "user_name": owner, "role": "owner"}
                connection.execute(members.insert(), member)
        return study_id

    def imported_from(self, path_digest: str) -> tuple[str, str] | None:
        """The id of the study that came from this path, and the digest of the file then."""
        query = sa.select(studies.c.id, studies.c.file_digest).order_by(studies.c.changed_at.desc())
        with self._database.reading() as connection:
            found = query.where(studies.c.path_digest == path_digest, ~studies.c.deleted)
            row = connection.execute(found).first()
        return row and (row.id, row.file_digest)

    def summaries(self, user: User, deleted: bool = False) -> list[Summary]:
        """The user's studies, the latest changed first."""
        query = _WITH_ROLE.where(studies.c.deleted == deleted)
        if not user.admin:
            query = query.where(
                members.c.role == "owner" if deleted else members.c.role.is_not(None)
            )
        query = query.order_by(studies.c.changed_at.desc(), studies.c.id)
        with self._database.reading() as connection:
            return [_summary(row, user) for row in connection.execute(query, {"user": user.name})]

    def summary(self, study_id: str, user: User) -> Summary:
        """To an outsider, a study does not exist."""
        with self._database.reading() as connection:
            row = connection.execute(_ONE, {"user": user.name, "id": study_id}).first()
        if row is None or not (row.role or user.admin):
            raise no_study()
        return _summary(row, user)

    def set_deleted(self, study_id: str, author: str, deleted: bool) -> None:
        with self._database.writing() as connection:
            log = Log(connection, study_id, author)
            if log.deleted != deleted:
                log.append(
                    "deleted" if deleted else "undeleted", Note(), listing={"deleted": deleted}
                )

    def members(self, study_id: str) -> list[Member]:
        query = sa.select(members.c.user_name, members.c.role).order_by(members.c.user_name)
        with self._database.reading() as connection:
            rows = connection.execute(query.where(members.c.study == study_id))
            return [Member(*row) for row in rows]

    def set_role(self, study_id: str, author: str, name: str, role: Role | None) -> None:
        """No role means no longer a member. The last owner stays."""
        with self._database.writing() as connection:
            log = Log(connection, study_id, author)
            name = find_user(connection, name).name
            own = members.c.study == study_id
            rows = connection.execute(members.select().where(own))
            roles = {row.user_name: row.role for row in rows}
            if roles.get(name) == role:
                return
            if [each for each in roles if roles[each] == "owner"] == [name]:
                cause = _("this is the study's last owner.")
                raise ConflictError(cause, _("Make another member an owner first."), "role")
            connection.execute(members.delete().where(own, members.c.user_name == name))
            if role is not None:
                member = {"study": study_id, "user_name": name, "role": role}
                connection.execute(members.insert(), member)
            log.append("members", Note(role or "", name))


def listing(study: Study) -> dict[str, Any]:
    """Cut short, since every edit writes it and every request reads it."""
    return {
        "title": study.title()[:_LONGEST_LABEL],
        "kind": study.plan.kind,
        "profile": study.profile.name[:_LONGEST_LABEL],
        "lines": len(study.lines),
    }


def _summary(row: sa.Row[Any], user: User) -> Summary:
    values = {name: getattr(row, name) for name in Summary.__struct_fields__}
    return Summary(**values | ({"role": "owner"} if user.admin else {}))
