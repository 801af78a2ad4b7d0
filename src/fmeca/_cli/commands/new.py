"""`fmeca new`."""

import os
from pathlib import Path
from typing import Annotated

import typer

from fmeca._cli.options import layout_option, offering, out_argument, profile_option
from fmeca._cli.registering import command
from fmeca._cli.writing import say_written, write
from fmeca._formats.templates import KINDS
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _


def register(app: typer.Typer) -> None:
    @command(
        app,
        _("Start an empty study, or a worksheet to fill in."),
        "fmeca new line-3.xlsx --kind process --profile aiag-vda",
    )
    def new(
        out: Annotated[Path, out_argument()],
        kind: Annotated[
            str,
            typer.Option(
                "--kind",
                metavar="KIND",
                help=_("One of: {0}.", ", ".join(KINDS)),
                show_default=False,
                autocompletion=offering(lambda: KINDS),
            ),
        ] = "",
        profile: Annotated[str | None, profile_option()] = None,
        layout: Annotated[str | None, layout_option()] = None,
    ) -> None:
        from fmeca._api.saving import STUDY_FILES, WORKSHEETS, Target
        from fmeca._api.studies import new as new_study

        target = Target(out, layout, (*STUDY_FILES, *WORKSHEETS))
        if os.path.lexists(out):
            raise FmecaError(_("this file exists already."), _("Choose another name."), str(out))
        write(new_study(kind, profile=profile), target)
        say_written(out)
