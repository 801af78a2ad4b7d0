"""`fmeca inspect`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from fmeca._api.doubts import with_doubts
from fmeca._cli.options import file_argument, json_option
from fmeca._cli.output import print_json
from fmeca._cli.reading import Reading
from fmeca._cli.registering import command
from fmeca._formats.files import write_bytes
from fmeca._formats.loading import grids_of
from fmeca._model.document_rows import shown_assumptions, shown_doubts
from fmeca._model.i18n import _
from fmeca._model.source import Place
from fmeca._model.study import Study

if TYPE_CHECKING:
    from fmeca._formats.worksheet.verification.account import Account


def register(app: typer.Typer) -> None:
    @command(app, _("Show how a worksheet is read."), "fmeca inspect pump.xlsx")
    def inspect(
        file: Annotated[Path, file_argument()],
        reading: Reading,
        save_mapping: Annotated[
            Path | None,
            typer.Option(
                metavar="FILE", help=_("Save this reading, to edit and use with --mapping.")
            ),
        ] = None,
        as_json: Annotated[bool, json_option()] = False,
    ) -> None:
        study = reading.load(file, output=save_mapping, quiet=True)
        if save_mapping is not None:
            from fmeca._formats.worksheet.mapping import mapping_bytes

            write_bytes(save_mapping, mapping_bytes(study.reading, reading.options))
        from fmeca._formats.worksheet.tables.groups import with_groups
        from fmeca._formats.worksheet.verification.account import account_of

        grids = grids_of(file, reading.options)
        account = None if grids is None else account_of(study, grids)
        if as_json:
            print_json(with_doubts(_document(study) | {"cells": account}, study))
        else:
            from fmeca._cli.terminal import draw
            from fmeca._report.sections.reading import reading_blocks

            study.reading = with_groups(study.reading, grids or [])
            draw(reading_blocks(study, _sentence(account) if account and account.filled else ""))


def _sentence(account: "Account") -> str:
    counts = (account.filled, account.fields, account.own_fields, account.headers, account.left_out)
    text = _("Filled cells: {0} (fields {1}, own fields {2}, headers {3}, left out {4}).", *counts)
    lost = _("Not accounted for: {0}.", account.unaccounted) if account.unaccounted else ""
    return f"{text} {lost}".strip()


def _document(study: Study) -> dict[str, Any]:
    from fmeca._report.sections.reading import line_counts

    reading, counts = study.reading, line_counts(study)
    tables = [
        {
            "sheet": table.sheet,
            "header_rows": table.header_rows,
            **reading.locate(Place(None, min(table.header_rows, default=None))).in_document(),
            "lines": counts[number],
            "columns": [
                {
                    "column": c.letter,
                    "header": c.header,
                    "field": c.key,
                    "reason": c.reason and str(c.reason),
                }
                for c in table.columns
            ],
        }
        for number, table in enumerate(reading.tables)
    ]
    return {
        "file": reading.file,
        "method": study.profile.method,
        "scales": {key: scale.span() for key, scale in study.profile.scales.items()},
        "tables": tables,
        "skipped": [
            {
                "source": reading.locate(each.place),
                "last_row": each.last_row or each.place.row,
                "reason": str(each.reason),
            }
            for each in reading.skipped
        ],
        "assumptions": shown_assumptions(reading),
        "doubts": [
            {
                "rule": d.rule,
                "level": d.level,
                "message": str(d.message),
                "cure": str(d.cure or ""),
                "source": d.place,
            }
            for d in shown_doubts(reading)
        ],
        **({"parts": reading.parts} if reading.parts else {}),
    }
