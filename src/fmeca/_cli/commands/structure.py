"""`fmeca structure`."""

from pathlib import Path
from typing import Annotated

import typer

from fmeca._cli.offers import output_option
from fmeca._cli.options import Reading, command, json_option
from fmeca._cli.output import print_json, say
from fmeca._model.i18n import _


def register(app: typer.Typer) -> None:
    summary = _("Start a study from a bill of materials or step list, or update one from it.")

    @command(app, summary, "fmeca structure board-parts.csv -o board.fmeca.yaml")
    def structure(
        file: Annotated[
            Path, typer.Argument(metavar="LIST", help=_("A bill of materials or list of steps."))
        ],
        reading: Reading,
        into: Annotated[
            Path | None,
            typer.Option(metavar="FILE", help=_("The worksheet or study file to update.")),
        ] = None,
        steps: Annotated[
            bool, typer.Option("--steps", help=_("The rows are process steps."))
        ] = False,
        output: Annotated[Path | None, output_option()] = None,
        as_json: Annotated[bool, json_option()] = False,
    ) -> None:
        from fmeca._api.nets import import_structure
        from fmeca._api.saving import save
        from fmeca._cli.terminal import draw
        from fmeca._formats.templates import new_study
        from fmeca._report.sections.structure import structure_blocks

        if output is not None:
            reading.protect(output, file)
        if into is None:
            study = new_study("process" if steps else "", reading.options.profile)
        else:
            study = reading.load(into, output)
        changed, update = import_structure(study, file, steps=steps)
        if output is not None:
            save(changed, output)
        if as_json:
            return print_json({"items": update.to_dicts(), "notes": update.notes})
        draw(structure_blocks(update, None))
        if output is None:
            return say("\n" + _("Nothing was written. Add: -o NAME.fmeca.yaml"))
        return say("\n" + _("Wrote {0}.", str(output)))
