"""Log-ins and API tokens: random secrets that stand for a user."""

import secrets
from datetime import timedelta
from hashlib import sha256
from typing import Literal

import sqlalchemy as sa
from msgspec import Struct

from fmeca._model.i18n import _
from fmeca._store.accounts import User
from fmeca._store.database import Database
from fmeca._store.errors import NotFoundError
from fmeca._store.tables import credentials, now, users

_Kind = Literal["login", "token"]
LOGIN_LIFE = timedelta(hours=12)

_HOLDER = (
    sa.select(users.c.name, users.c.admin)
    .join(credentials)
    .where(credentials.c.digest == sa.bindparam("digest"))
    .where(credentials.c.kind == sa.bindparam("kind"), ~users.c.disabled)
    .where(credentials.c.expires_at.is_(None) | (credentials.c.expires_at > sa.bindparam("now")))
)


class Token(Struct, frozen=True, omit_defaults=True):
    """The `secret` is known only when the token is made."""

    id: str
    label: str
    created_at: str
    expires_at: str | None
    secret: str = ""


class Credentials:
    def __init__(self, database: Database) -> None:
        self._database = database

    def issue(self, user: str, kind: _Kind, life: timedelta | None, label: str = "") -> Token:
        secret = f"fmeca_{secrets.token_urlsafe(32)}"
        token = Token(secrets.token_hex(8), label, now(), now(life) if life else None, secret)
        row = {key: getattr(token, key) for key in ("id", "label", "created_at", "expires_at")}
        row |= {"digest": _digest(secret), "user_name": user, "kind": kind}
        with self._database.writing() as connection:
            connection.execute(credentials.delete().where(credentials.c.expires_at <= now()))
            connection.execute(credentials.insert(), row)
        return token

    def holder(self, secret: str, kind: _Kind) -> User | None:
        given = {"digest": _digest(secret), "kind": kind, "now": now()}
        with self._database.reading() as connection:
            row = connection.execute(_HOLDER, given).first()
        return None if row is None else User(*row)

    def tokens(self, user: str) -> list[Token]:
        column = credentials.c
        query = (
            sa.select(column.id, column.label, column.created_at, column.expires_at)
            .where(column.user_name == user, column.kind == "token")
            .order_by(column.created_at, column.id)
        )
        with self._database.reading() as connection:
            return [Token(*row) for row in connection.execute(query)]

    def revoke(self, user: str, token_id: str) -> None:
        own = (credentials.c.user_name == user) & (credentials.c.id == token_id)
        with self._database.writing() as connection:
            if not connection.execute(credentials.delete().where(own)).rowcount:
                cure = _("It may have been revoked already.")
                raise NotFoundError(_("there is no such token."), cure, "token")

    def end(self, secret: str) -> None:
        with self._database.writing() as connection:
            connection.execute(credentials.delete().where(credentials.c.digest == _digest(secret)))


def _digest(secret: str) -> str:
    return sha256(secret.encode()).hexdigest()
