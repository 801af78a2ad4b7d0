"""What `--database` may be: a SQLite file's path, sqlite:///PATH or a PostgreSQL URL."""

import os
import re

import sqlalchemy as sa
from platformdirs import user_data_path

from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _

# One letter before the colon is a Windows drive.
_URL = re.compile(r"([a-z]{2,})(?:\+\w+)?://(.*)", re.IGNORECASE | re.DOTALL)


def database_url(address: str | None) -> sa.URL:
    """Without an address, it is that of a file in the user's data folder."""
    if not address:
        return _file_url(str(user_data_path("fmeca", appauthor=False) / "workbench.db"))
    found = _URL.fullmatch(address)
    if found is None:
        return _file_url(address)
    scheme, rest = found[1].lower(), found[2]
    if scheme == "sqlite" and rest[:1] in ("", "/"):
        # Taken as written: parsed as a URL, a path with ? or % would name another file.
        return _file_url(rest[1:])
    if scheme in ("postgres", "postgresql"):
        try:
            return sa.make_url(f"postgresql+psycopg://{rest}")
        except (sa.exc.ArgumentError, ValueError):
            pass
    raise _refusal(_("this is not a database address."))


def _file_url(path: str) -> sa.URL:
    if path in ("", ":memory:"):
        raise _refusal(_("a database in memory would lose every edit."))
    # Path.expanduser and Path.resolve raise on an unknown user or a loop of links.
    return sa.URL.create("sqlite", database=os.path.realpath(os.path.expanduser(path)))  # noqa: PTH111


def _refusal(cause: str) -> FmecaError:
    cure = _("Give a file's path, sqlite:///PATH or postgresql://USER@HOST/NAME.")
    return FmecaError(cause, cure, "--database")
