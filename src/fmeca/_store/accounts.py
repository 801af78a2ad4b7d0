"""Users and their passwords."""

import re
from datetime import timedelta
from hashlib import sha256
from threading import BoundedSemaphore

import sqlalchemy as sa
from msgspec import Struct
from pwdlib import PasswordHash

from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._store.database import Database
from fmeca._store.errors import ConflictError, NotFoundError, ThrottledError
from fmeca._store.tables import attempts, credentials, now, users

_SHORTEST_PASSWORD = 10
_TRIES_PER_NAME = 5
_TRIES_PER_ADDRESS = 50
_PAUSE = timedelta(minutes=5)
_NAME = re.compile(r"\w[\w.@-]{0,63}")


class User(Struct, frozen=True):
    """An administrator manages accounts and is an owner of every study."""

    name: str
    admin: bool = False
    disabled: bool = False


class Accounts:
    """Names are kept in lower case. An account is disabled, never deleted: history names it."""

    def __init__(self, database: Database) -> None:
        self._database = database
        # Each check takes 64 MB, and anyone can ask for one.
        self._checks = BoundedSemaphore(4)

    def exist(self) -> bool:
        with self._database.reading() as connection:
            return connection.scalar(sa.select(users.c.name).limit(1)) is not None

    def users(self) -> list[User]:
        query = sa.select(users.c.name, users.c.admin, users.c.disabled).order_by(users.c.name)
        with self._database.reading() as connection:
            return [User(*row) for row in connection.execute(query)]

    def add(self, name: str, password: str, admin: bool = False) -> User:
        """The first user is always an administrator."""
        name = name.lower()
        if not _NAME.fullmatch(name):
            cure = _("Use up to 64 letters, digits and the signs . _ - @")
            raise FmecaError(_("this cannot be a user name."), cure, "name")
        hashed = _hashed(password)
        with self._database.writing(alone=True) as connection:
            names = set(connection.scalars(sa.select(users.c.name)))
            if name in names:
                cause = _('there is already a user "{0}".', name)
                raise ConflictError(cause, _("Choose another name."), "name")
            user = User(name, admin or not names)
            row = {"name": name, "password_hash": hashed, "admin": user.admin, "disabled": False}
            connection.execute(users.insert(), row)
        return user

    def change(
        self,
        name: str,
        password: str | None = None,
        admin: bool | None = None,
        disabled: bool | None = None,
    ) -> User:
        """A new password ends the user's log-ins; disabling also revokes their API tokens."""
        hashed = None if password is None else _hashed(password)
        given = {"password_hash": hashed, "admin": admin, "disabled": disabled}
        values = {key: value for key, value in given.items() if value is not None}
        with self._database.writing(alone=True) as connection:
            name = find_user(connection, name).name
            if values:
                connection.execute(users.update().where(users.c.name == name), values)
            if not connection.scalar(
                sa.select(sa.exists().where(users.c.admin, ~users.c.disabled))
            ):
                cause = _("this is the last administrator.")
                raise ConflictError(cause, _("Make another user an administrator first."), name)
            if disabled or hashed:
                ended = credentials.delete().where(credentials.c.user_name == name)
                connection.execute(
                    ended if disabled else ended.where(credentials.c.kind == "login")
                )
                connection.execute(attempts.delete().where(attempts.c.subject == _subject(name)))
            return find_user(connection, name)

    def verify(self, name: str, password: str, address: str) -> User | None:
        """The user, if the password is theirs. An unknown name takes as long as a known one."""
        name = name.strip().lower()
        by_name, by_address = _subject(name), _subject(f"from {address}")
        self._count_try({by_name: _TRIES_PER_NAME, by_address: _TRIES_PER_ADDRESS})
        with self._database.reading() as connection:
            row = connection.execute(users.select().where(users.c.name == name)).first()
        with self._checks:
            if row is None:
                PasswordHash.recommended().hash(password)
                return None
            if not PasswordHash.recommended().verify(password, row.password_hash) or row.disabled:
                return None
        with self._database.writing(alone=True) as connection:
            connection.execute(attempts.delete().where(attempts.c.subject == by_name))
            forgiven = attempts.update().values(tries=attempts.c.tries - 1)
            connection.execute(forgiven.where(attempts.c.subject == by_address))
        return User(row.name, row.admin)

    def _count_try(self, limits: dict[str, int]) -> None:
        """Counted before the password is checked, so that guesses sent at once count too."""
        with self._database.writing(alone=True) as connection:
            connection.execute(attempts.delete().where(attempts.c.expires_at <= now()))
            for subject, limit in limits.items():
                own = attempts.c.subject == subject
                tries = connection.scalar(sa.select(attempts.c.tries).where(own))
                if tries is None:
                    row = {"subject": subject, "tries": 1, "expires_at": now(_PAUSE)}
                    connection.execute(attempts.insert(), row)
                elif tries < limit:
                    connection.execute(attempts.update().where(own), {"tries": tries + 1})
                else:
                    cure = _("Wait {0} minutes, then try again.", _PAUSE.seconds // 60)
                    raise ThrottledError(_("too many wrong passwords."), cure)


def find_user(connection: sa.Connection, name: str) -> User:
    row = connection.execute(users.select().where(users.c.name == name.lower())).first()
    if row is None:
        cure = _("Check the name, or have an administrator add the account.")
        raise NotFoundError(_('there is no user "{0}".', name), cure, "name")
    return User(row.name, row.admin, row.disabled)


def _subject(text: str) -> str:
    """A digest, since people now and then type their password as their name."""
    return sha256(text.encode()).hexdigest()


def _hashed(password: str) -> str:
    if len(password) < _SHORTEST_PASSWORD:
        cure = _("Use at least {0} characters.", _SHORTEST_PASSWORD)
        raise FmecaError(_("the password is too short."), cure, "password")
    return PasswordHash.recommended().hash(password)
