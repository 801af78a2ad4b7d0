"""`fmeca example`."""

from importlib.resources import files
from pathlib import Path
from typing import Annotated

import typer

from fmeca._cli.options import command
from fmeca._cli.output import say
from fmeca._formats.files import read_bytes, write_bytes
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _


def register(app: typer.Typer) -> None:
    @command(app, _("List the examples, or copy one into this folder."), "fmeca example pump.xlsx")
    def example(
        name: Annotated[
            str | None, typer.Argument(metavar="[NAME]", help=_("The example to copy."))
        ] = None,
    ) -> None:
        shipped = {each.name: each for each in (files("fmeca") / "data" / "examples").iterdir()}
        if name is None:
            say("\n".join(sorted(shipped)))
            return
        if name not in shipped:
            raise FmecaError(
                _('"{0}" is not an example.', name),
                _("Use one of: {0}.", ", ".join(sorted(shipped))),
            )
        data, target = shipped[name].read_bytes(), Path(name)
        if target.exists() and read_bytes(target) != data:
            raise FmecaError(_("another file has this name."), _("Move it away first."), name)
        write_bytes(target, data)
        say(_("Wrote {0}", name))
