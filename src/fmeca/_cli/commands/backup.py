"""`fmeca backup`."""

from pathlib import Path
from typing import Annotated

import typer

from fmeca._cli.database import database_option, open_store
from fmeca._cli.output import say
from fmeca._cli.registering import command
from fmeca._formats.files import refuse_overwrite
from fmeca._model.i18n import _, ngettext


def register(app: typer.Typer) -> None:
    @command(
        app, _("Save the workbench's whole database in one file."), "fmeca backup fmeca.jsonl.gz"
    )
    def backup(
        out: Annotated[Path, typer.Argument(metavar="OUT", help=_("The file to write."))],
        database: Annotated[str | None, database_option()] = None,
    ) -> None:
        from fmeca._store.backup import write_backup

        with open_store(database, must_exist=True) as store:
            refuse_overwrite(out, store.database.path)
            count = write_backup(store.database, out)
        say(ngettext("Saved {0} study in {1}.", "Saved {0} studies in {1}.", count, str(out)))
