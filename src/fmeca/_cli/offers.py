"""What the commands share that list offers, and write a new file when some are accepted."""

from pathlib import Path
from typing import Any

import typer

from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _


def output_option() -> Any:
    return typer.Option("--output", "-o", metavar="OUT", help=_("Where the changed study goes."))


def ids_option(text: str) -> Any:
    return typer.Option(metavar="ID,ID", help=text)


def split_ids(words: list[str] | None) -> list[str]:
    return [each for word in words or () for each in word.replace(",", " ").split()]


def check_output(output: Path | None, changing: bool) -> None:
    if changing and output is None:
        raise FmecaError(_("the changed study needs a file."), _("Add: -o NAME.fmeca.yaml"))
    if output is not None and not changing:
        cure = _("Say what to put into it, or leave out -o. See --help.")
        raise FmecaError(_("there is nothing to write."), cure, str(output))
