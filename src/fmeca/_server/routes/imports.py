"""A new study from an uploaded worksheet or study file."""

from itertools import islice
from typing import Annotated

from fastapi import Depends, Query
from msgspec import Struct

from fmeca._analysis.ranking import Ranking
from fmeca._analysis.sheet import text_reader
from fmeca._formats.options import ReadOptions
from fmeca._formats.profiles import shipped_profile
from fmeca._model.columns import column as find_column
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _, show
from fmeca._model.source import ReadColumn, ReadTable
from fmeca._model.study import Study
from fmeca._report.document import Block
from fmeca._report.sections.reading import reading_blocks
from fmeca._server.context import Shared
from fmeca._server.errors import blaming
from fmeca._server.identity import Caller
from fmeca._server.routing import FileName, Number, Routes
from fmeca._server.stamps import unstamped
from fmeca._server.uploads import read_upload
from fmeca._server.wording import on_import_page, reworded, settings_in_doubt
from fmeca._store.catalogue import Summary

routes = Routes("/imports")

_LINES_SAMPLED, _SAMPLES = 30, 3


class ColumnPreview(Struct, frozen=True):
    """A column with no `key` is kept as the user's own."""

    letter: str
    header: str
    key: str | None
    reason: str
    samples: list[str]


class TablePreview(Struct, frozen=True):
    sheet: str | None
    columns: list[ColumnPreview]


class ImportPreview(Struct, frozen=True):
    """`settings` are the names, for `set`, of what the reader had to guess."""

    lines: int
    settings: list[str]
    tables: list[TablePreview]
    blocks: list[Block]


def _options(
    profile: str | None = None,
    header_row: Number = None,
    sheet: Annotated[tuple[str, ...], Query()] = (),
    column: Annotated[tuple[str, ...], Query(description="KEY=HEADER or KEY=LETTER")] = (),
    settings: Annotated[tuple[str, ...], Query(alias="set", description="NAME=VALUE")] = (),
) -> ReadOptions:
    with blaming("profile"):
        chosen = shipped_profile(profile) if profile else None
    return ReadOptions(
        sheets=sheet,
        header_row=header_row,
        columns=_pairs(column, "column"),
        settings=_pairs(settings, "set"),
        profile=chosen,
    )


_Options = Annotated[ReadOptions, Depends(_options)]


@routes.post("/preview")
def preview_import(_user: Caller, name: FileName, options: _Options, body: bytes) -> ImportPreview:
    """How a file would be read. Nothing is stored."""
    study = _read(body, name, options)
    settings = settings_in_doubt(study.reading)
    study.reading = reworded(study.reading)
    tables = [_table(study, at, table) for at, table in enumerate(study.reading.tables)]
    return ImportPreview(len(study.lines), settings, tables, reading_blocks(study))


@routes.post("", status=201)
def import_study(
    user: Caller, context: Shared, name: FileName, options: _Options, body: bytes
) -> Summary:
    """Import a file as a new study, with the caller as its owner."""
    return context.add_study(unstamped(_read(body, name, options)), user)


def _read(data: bytes, name: str, options: ReadOptions) -> Study:
    try:
        return read_upload(data, name, options)
    except FmecaError as error:
        # The reader blames options of the command line, which are parameters here.
        place = error.place.removeprefix("--").replace("-", "_")
        place = place if place in ("sheet", "header_row", "column", "set") else error.place
        raise FmecaError(error.cause, on_import_page(error.cure), place) from None


def _pairs(words: tuple[str, ...], field: str) -> dict[str, str]:
    for word in words:
        if "=" not in word:
            cure = _("Write it like: {0}", "column=severity=G")
            raise FmecaError(_('"{0}" lacks an = sign.', word), cure, field)
    return {key.strip(): value.strip() for key, _sign, value in (w.partition("=") for w in words)}


def _table(study: Study, at: int, table: ReadTable) -> TablePreview:
    own = (line for line in study.lines.values() if line.source and line.source.table == at)
    ranking = Ranking(study, only=islice(own, _LINES_SAMPLED), inherited={})
    return TablePreview(table.sheet, [_column(ranking, each) for each in table.columns])


def _column(ranking: Ranking, read: ReadColumn) -> ColumnPreview:
    """The samples are what the column has become, or else what the file stated in it."""
    key = read.key or f"field:{read.header}"
    shown = find_column(key)
    stored = text_reader(ranking, key) if shown and shown.owner != "derived" else lambda line: ""
    samples: dict[str, None] = {}
    for each in ranking.in_order:
        stated = (each.line.source and each.line.source.stated) or {}
        samples[stored(each) or show(stated.get(key))] = None
    texts = list(filter(None, samples))[:_SAMPLES]
    return ColumnPreview(read.letter, read.header, read.key, str(read.reason or ""), texts)
