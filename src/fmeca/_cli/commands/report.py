"""`fmeca report`."""

from pathlib import Path
from typing import Annotated

import typer
from msgspec import structs

from fmeca._api.origins import moved_to
from fmeca._cli.options import file_argument, layout_option, method_option, offering
from fmeca._cli.output import progress, warn
from fmeca._cli.reading import Reading
from fmeca._cli.registering import command
from fmeca._cli.writing import say_written
from fmeca._formats.files import write_bytes
from fmeca._model.errors import about
from fmeca._model.i18n import _
from fmeca._report.derived import DOCUMENTS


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
        layout: Annotated[str | None, layout_option()] = None,
        document: Annotated[
            str,
            typer.Option(
                metavar="NAME",
                help=_("One of: {0}.", ", ".join(DOCUMENTS)),
                autocompletion=offering(lambda: DOCUMENTS),
            ),
        ] = "report",
        method: Annotated[str | None, method_option()] = None,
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
        with about(output):
            check_request(suffix, options)
        with progress(_("Reading {0}", file.name)) as step:
            study = moved_to(reading.load(file), output)
            with about(file):
                data = export(study, suffix, structs.replace(options, progress=step))
        write_bytes(output, data)
        say_written(output)
