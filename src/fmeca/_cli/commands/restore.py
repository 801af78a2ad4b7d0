"""`fmeca restore`."""

from pathlib import Path
from typing import Annotated

import typer

from fmeca._cli.database import database_option
from fmeca._cli.options import command
from fmeca._cli.output import say
from fmeca._model.i18n import _, ngettext


def register(app: typer.Typer) -> None:
    @command(
        app,
        _("Fill an empty database from a backup."),
        "fmeca restore fmeca.jsonl.gz --database new.db",
    )
    def restore(
        file: Annotated[Path, typer.Argument(metavar="FILE", help=_("A file from fmeca backup."))],
        database: Annotated[str | None, database_option()] = None,
    ) -> None:
        from fmeca._store.backup import restore_backup
        from fmeca._store.database import Database

        with Database(database) as opened:
            count = restore_backup(opened, file)
        say(
            ngettext(
                "Restored {0} study to {1}.", "Restored {0} studies to {1}.", count, opened.place
            )
        )
