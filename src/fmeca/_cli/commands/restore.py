"""`fmeca restore`."""

from pathlib import Path
from typing import Annotated

import typer

from fmeca._cli.database import database_option, open_store
from fmeca._cli.output import say
from fmeca._cli.registering import command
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
        from fmeca._store.backup import Backup

        with Backup(file) as backup, open_store(database) as store:
            count, place = backup.restore(store.database), store.database.place
        say(ngettext("Restored {0} study to {1}.", "Restored {0} studies to {1}.", count, place))
