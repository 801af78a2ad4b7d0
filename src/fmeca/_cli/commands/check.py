"""`fmeca check`."""

from pathlib import Path
from typing import Annotated

import typer

from fmeca._cli.options import file_argument, json_option
from fmeca._cli.output import complain, print_json
from fmeca._cli.reading import Reading
from fmeca._cli.registering import command
from fmeca._formats.files import read_bytes, write_bytes
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _


def register(app: typer.Typer) -> None:
    @command(
        app,
        _("Audit the analysis. The exit status is 1 if there are errors."),
        "fmeca check pump.xlsx --annotate marked.xlsx",
    )
    def check(
        file: Annotated[Path, file_argument()],
        reading: Reading,
        strict: Annotated[bool, typer.Option("--strict", help=_("Fail on warnings too."))] = False,
        everything: Annotated[
            bool,
            typer.Option("--all", help=_("List every finding and every place.")),
        ] = False,
        annotate: Annotated[
            Path | None,
            typer.Option(
                metavar="OUT.xlsx", help=_("Write a copy with each finding marked at its cell.")
            ),
        ] = None,
        as_json: Annotated[bool, json_option()] = False,
    ) -> None:
        from fmeca._checks.audit import Audit

        if annotate and annotate.suffix.lower() not in (".xlsx", ".xlsm"):
            raise FmecaError(
                _("the marked copy is a workbook."), _("End its name in .xlsx."), str(annotate)
            )
        audit = Audit(reading.load(file, annotate, quiet=True))
        if annotate:
            from fmeca._report.xlsx.annotate import annotate as marked_copy

            macros = annotate.suffix.lower() == ".xlsm"
            write_bytes(annotate, marked_copy(read_bytes(file), str(file), audit, macros))
            complain(_("Wrote {0}", str(annotate)))
        if as_json:
            print_json(audit.to_json())
        else:
            from fmeca._cli.audit_view import audit_blocks
            from fmeca._cli.terminal import draw

            draw(audit_blocks(audit, file.name, everything))
        raise typer.Exit(0 if audit.passes(strict) else 1)
