"""The option by which commands name the workbench's database."""

from typing import Any

import typer

from fmeca._model.i18n import _


def database_option() -> Any:
    return typer.Option(
        "--database",
        metavar="URL",
        envvar="FMECA_DATABASE",
        help=_("A SQLite file or postgresql://... The default is a file in your data folder."),
        show_default=False,
    )
