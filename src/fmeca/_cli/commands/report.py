"""`fmeca report`."""

from pathlib import Path
from typing import Annotated

import typer
from msgspec import structs

from fmeca._cli.options import Reading, command, file_argument
from fmeca._cli.output import progress, say, warn
from fmeca._formats.files import write_bytes
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _


def register(app: typer.Typer) -> None:
    summary = _("Write the report, or a derived document, as HTML, PDF, DOCX or XLSX.")

    @command(app, summary, "fmeca report pump.xlsx -o pump.html")
    def report(
        file: Annotated[Path, file_argument()],
        reading: Reading,
        output: Annotated[
            Path,
            typer.Option(
                "--output", "-o", metavar="OUT", help=_("Ends in .html, .pdf, .docx or .xlsx.")
            ),
        ],
        layout: Annotated[
            str | None, typer.Option(metavar="NAME|FILE", help=_("The worksheet's columns."))
        ] = None,
        document: Annotated[
            str,
            typer.Option(
                metavar="NAME",
                help="report, actions, critical-items, reliability-plan, control-plan, test-plan, "
                "maintenance-plan, flow-plan.",
            ),
        ] = "report",
        method: Annotated[
            str | None,
            typer.Option(
                metavar="rpn|arpn|ap|matrix|severity", help=_("The default is the file's own.")
            ),
        ] = None,
    ) -> None:
        from fmeca._report.export import ExportOptions, check_request, export
        from fmeca._report.layouts import load_layout

        reading.protect(output, file, Path(layout or file))
        suffix = output.suffix.lower()
        options = ExportOptions(
            layout=None if layout is None else load_layout(layout),
            document=document.lower(),
            method=method and method.lower(),
            warn=warn,
        )
        try:
            check_request(suffix, options)
        except FmecaError as error:
            raise FmecaError(error.cause, error.cure, error.place or str(output)) from None
        with progress(_("Reading {0}", file.name)) as step:
            study = reading.load(file)
            try:
                data = export(study, suffix, structs.replace(options, progress=step))
            except FmecaError as error:
                place = ", ".join(filter(None, (str(file), error.place)))
                raise FmecaError(error.cause, error.cure, place) from None
        write_bytes(output, data)
        say(_("Wrote {0}", str(output)))
