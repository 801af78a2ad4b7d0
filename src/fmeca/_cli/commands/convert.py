"""`fmeca convert`."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any

import typer

from fmeca._cli.options import Reading, command, file_argument
from fmeca._cli.output import complain, progress, warn
from fmeca._formats.files import refuse_overwrite, write_bytes
from fmeca._model.i18n import _
from fmeca._model.study import Study


def register(app: typer.Typer) -> None:
    @command(
        app,
        _("Write a study as a study file, a workbook, CSV, Markdown or Open-PSA XML."),
        "fmeca convert pump.xlsx pump.fmeca.yaml",
    )
    def convert(
        file: Annotated[Path, file_argument()],
        out: Annotated[
            Path,
            typer.Argument(
                metavar="OUT", help=_("Its ending gives the format."), show_default=False
            ),
        ],
        reading: Reading,
        layout: Annotated[str | None, layout_option()] = None,
    ) -> None:
        from fmeca._api.saving import checked_suffix, study_bytes
        from fmeca._report.layouts import load_layout

        suffix = checked_suffix(out, layout is not None)
        chosen = None if layout is None else load_layout(layout)
        refuse_overwrite(out, Path(layout) if layout else None)
        study = reading.load(file, out)
        with progress(_("Writing {0}", out.name)):
            write_bytes(out, study_bytes(study, suffix, chosen))
        for text in caveats(study, suffix):
            warn(text)
        complain(_("Wrote {0}", str(out)))


def layout_option() -> Any:
    return typer.Option(metavar="NAME|FILE", help=_("The worksheet's columns."))


def caveats(study: Study, suffix: str) -> Iterator[str]:
    """What the format cannot hold, and would change a result."""
    if suffix == ".xml":
        from fmeca._formats.openpsa.writer import export_warnings

        yield from export_warnings(study)
    elif suffix in (".csv", ".md"):
        from fmeca._formats.roundtrip.flat_structure import left_out
        from fmeca._formats.roundtrip.mark import loses_rules

        if loses_rules(study.profile):
            yield _("This format cannot hold your own rules and classes. Read it with --profile.")
        if lost := "; ".join(left_out(study)):
            yield _(
                "This format leaves out: {0}. Results may differ: use .xlsx or a study file.",
                lost,
            )
