"""A whole database as one file, the same for SQLite and PostgreSQL.

The file is gzipped JSON Lines: a header, then a [table, row] pair to a line, then the count of
rows. Bytes are in base64. Log-ins are left out, so that an ended one cannot come back.
"""

import gzip
import zlib
from base64 import b64decode
from collections.abc import Iterator
from itertools import groupby, islice
from pathlib import Path
from typing import Any, Literal

import msgspec
import sqlalchemy as sa
from msgspec import Struct

from fmeca._formats.files import replacing
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._store.database import FORMAT, Database, newer_format
from fmeca._store.tables import attempts, credentials, metadata, studies, users

_PAGE = 200
_LONGEST_LINE = 1024**3
_Row = tuple[str, dict[str, Any]]


class _Header(Struct):
    fmeca: Literal["backup"]
    format: int


def write_backup(database: Database, path: Path) -> int:
    """It is of one moment, though servers may go on writing. Returns the number of studies."""
    with database.frozen() as connection, replacing(path) as scratch:
        # It holds password hashes.
        scratch.chmod(0o600)
        with scratch.open("wb") as file, gzip.GzipFile("", "wb", 6, file) as stream:
            stream.write(msgspec.json.encode(_Header("backup", FORMAT)) + b"\n")
            count = 0
            for row in _rows(connection):
                stream.write(msgspec.json.encode(row) + b"\n")
                count += 1
            stream.write(b"%d\n" % count)
        return _count(connection, studies)


def restore_backup(database: Database, path: Path) -> int:
    """All of it or nothing, and only into an empty database. Returns the number of studies."""
    with database.writing(alone=True) as connection:
        if _count(connection, studies) or _count(connection, users):
            cure = _("Name a new database with --database. Nothing was changed.")
            raise FmecaError(_("this database is not empty."), cure, database.place)
        try:
            for name, rows in groupby(_read(path), lambda row: row[0]):
                table = metadata.tables[name]
                while page := [_decoded(table, row) for _name, row in islice(rows, _PAGE)]:
                    connection.execute(table.insert(), page)
        except FileNotFoundError:
            cure = _("Check the name and the folder.")
            raise FmecaError(_("there is no such file."), cure, str(path)) from None
        except (PermissionError, IsADirectoryError) as error:
            cause = _("the file cannot be read: {0}.", error.strerror)
            raise FmecaError(cause, _("Check that you may open it."), str(path)) from None
        except (
            OSError,
            EOFError,
            zlib.error,
            msgspec.DecodeError,
            LookupError,
            ValueError,
            TypeError,
            sa.exc.IntegrityError,
            sa.exc.DataError,
        ):
            cure = _("Give a whole file that fmeca backup wrote. Nothing was changed.")
            raise FmecaError(
                _("this is not a backup, or it is damaged."), cure, str(path)
            ) from None
        return _count(connection, studies)


def _count(connection: sa.Connection, table: sa.Table) -> int:
    return connection.scalar(sa.select(sa.func.count()).select_from(table)) or 0


def _rows(connection: sa.Connection) -> Iterator[_Row]:
    """Page by page, so that a big database need not fit in memory."""
    for table in (each for each in metadata.sorted_tables if each is not attempts):
        key = list(table.primary_key)
        first = table.select().order_by(*key).limit(_PAGE)
        if table is credentials:
            first = first.where(credentials.c.kind != "login")
        query = first
        while page := connection.execute(query).mappings().all():
            yield from ((str(table.name), {str(k): v for k, v in row.items()}) for row in page)
            query = first.where(sa.tuple_(*key) > tuple(page[-1][each] for each in key))


def _read(path: Path) -> Iterator[_Row]:
    with gzip.open(path) as stream:
        header = msgspec.json.decode(stream.readline(1000), type=_Header)
        if header.format > FORMAT:
            raise newer_format(str(header.format), str(path))
        count = 0
        while (line := stream.readline(_LONGEST_LINE)).startswith(b"["):
            yield msgspec.json.decode(line, type=_Row)
            count += 1
        # Reading to the end also has gzip compare its checksum.
        if int(line) != count or stream.read(1):
            raise ValueError("rows are missing")


def _decoded(table: sa.Table, row: dict[str, Any]) -> dict[str, Any]:
    def value(column: sa.Column[Any]) -> Any:
        given = row[column.name]
        is_bytes = isinstance(column.type, sa.LargeBinary) and given is not None
        return b64decode(given) if is_bytes else given

    return {column.name: value(column) for column in table.columns}
