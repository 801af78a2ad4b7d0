"""`fmeca convert`."""

from pathlib import Path
from typing import Annotated

import typer

from fmeca._cli.options import file_argument, layout_option, out_argument
from fmeca._cli.reading import Reading
from fmeca._cli.registering import command
from fmeca._cli.writing import say_written, write
from fmeca._model.i18n import _


def register(app: typer.Typer) -> None:
    @command(
        app,
        _("Write a study as a study file, a workbook, CSV, Markdown or Open-PSA XML."),
        "fmeca convert pump.xlsx pump.fmeca.yaml",
    )
    def convert(
        file: Annotated[Path, file_argument()],
        out: Annotated[Path, out_argument()],
        reading: Reading,
        layout: Annotated[str | None, layout_option()] = None,
    ) -> None:
        from fmeca._api.saving import Target

        target = Target(out, layout)
        reading.protect(out, Path(layout or file))
        write(reading.load(file, out), target)
        say_written(out)
