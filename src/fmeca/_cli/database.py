"""How commands name and open the workbench's database."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import typer

from fmeca._model.i18n import _

if TYPE_CHECKING:
    from fmeca._store.store import Store


def database_option() -> Any:
    return typer.Option(
        "--database",
        metavar="URL",
        envvar="FMECA_DATABASE",
        help=_("A SQLite file or postgresql://... The default is a file in your data folder."),
        show_default=False,
    )


@contextmanager
def open_store(address: str | None, must_exist: bool = False) -> Iterator["Store"]:
    from fmeca._store.database import Database
    from fmeca._store.store import Store

    with Database(address, must_exist) as database:
        yield Store(database)
