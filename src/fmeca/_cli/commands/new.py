"""`fmeca new`."""

import os
from pathlib import Path
from typing import Annotated

import typer

from fmeca._cli.commands.convert import caveats, layout_option
from fmeca._cli.options import command
from fmeca._cli.output import complain, warn
from fmeca._formats.files import write_bytes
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
        out: Annotated[
            Path,
            typer.Argument(
                metavar="OUT", help=_("Its ending gives the format."), show_default=False
            ),
        ],
        kind: Annotated[
            str,
            typer.Option(
                "--kind",
                metavar="KIND",
                help=_("One of: {0}.", ", ".join(KINDS)),
                show_default=False,
            ),
        ] = "",
        profile: Annotated[
            str | None, typer.Option(metavar="NAME|FILE", help=_("Use these scales and rules."))
        ] = None,
        layout: Annotated[str | None, layout_option()] = None,
    ) -> None:
        from fmeca._api import saving
        from fmeca._report.layouts import load_layout

        formats = tuple(each for each in saving.SUFFIXES if each != ".xml")
        suffix = saving.checked_suffix(out, layout is not None, formats)
        if os.path.lexists(out):
            raise FmecaError(_("this file exists already."), _("Choose another name."), str(out))
        study = saving.new(kind, profile=profile)
        chosen = None if layout is None else load_layout(layout)
        write_bytes(out, saving.study_bytes(study, suffix, chosen))
        for text in caveats(study, suffix):
            warn(text)
        complain(_("Wrote {0}", str(out)))
