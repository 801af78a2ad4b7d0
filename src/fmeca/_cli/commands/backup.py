"""`fmeca backup`."""

from pathlib import Path
from typing import Annotated

import typer

from fmeca._cli.database import database_option
from fmeca._cli.options import command
from fmeca._cli.output import say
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
        from fmeca._store.database import Database

        with Database(database, must_exist=True) as opened:
            refuse_overwrite(out, opened.path)
            count = write_backup(opened, out)
        say(ngettext("Saved {0} study in {1}.", "Saved {0} studies in {1}.", count, str(out)))
