"""`fmeca example`."""

from importlib.resources import files
from pathlib import Path
from typing import Annotated

import typer

from fmeca._cli.options import offering
from fmeca._cli.registering import command
from fmeca._cli.writing import say_written
from fmeca._formats.files import read_bytes, write_bytes
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import N_, _

EXAMPLES = {
    "pump.xlsx": N_("A design FMEA as teams keep it, with a few mistakes to find."),
    "conveyor.csv": N_("A machine FMEA with costed actions, to optimise."),
    "cooling.fmeca.yaml": N_("Failure rates and mode shares, for criticality."),
    "trip-unit.fmeca.yaml": N_("A safety function with its diagnostics, for an FMEDA."),
    "hoist.fmeca.yaml": N_("Allocated against assessed reliability."),
    "pump-station.fmeca.yaml": N_("Three linked levels and a redundant pair, for fault trees."),
    "board-parts.csv": N_("A bill of materials, to start a study from."),
}


def register(app: typer.Typer) -> None:
    @command(app, _("List the examples, or copy one into this folder."), "fmeca example pump.xlsx")
    def example(
        name: Annotated[
            str | None,
            typer.Argument(
                metavar="[NAME]",
                help=_("The example to copy."),
                autocompletion=offering(lambda: EXAMPLES),
            ),
        ] = None,
    ) -> None:
        if name is None:
            from fmeca._cli.terminal import draw
            from fmeca._report.document import Facts

            return draw([Facts(tuple((each, _(text)) for each, text in EXAMPLES.items()))])
        if name.lower() not in EXAMPLES:
            cure = _("Use one of: {0}.", ", ".join(EXAMPLES))
            raise FmecaError(_('"{0}" is not an example.', name), cure)
        target = Path(name.lower())
        data = (files("fmeca") / "data" / "examples" / target.name).read_bytes()
        if target.exists() and read_bytes(target) != data:
            raise FmecaError(_("another file has this name."), _("Move it away first."), name)
        write_bytes(target, data)
        return say_written(target)
