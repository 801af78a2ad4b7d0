"""A file's own cells, with what the reader makes of them."""

from collections import defaultdict
from contextlib import suppress

from msgspec import Struct

from fmeca._analysis.ranking import RankedLine, Ranking
from fmeca._analysis.reading_summary import summary_json
from fmeca._formats.loading import load_bytes, study_syntax
from fmeca._formats.options import ReadOptions
from fmeca._formats.roundtrip import is_export, is_ours
from fmeca._formats.worksheet.grid import read_grids
from fmeca._formats.worksheet.grid.sheet import Grid
from fmeca._formats.worksheet.row_ranges import RowRange, row_ranges
from fmeca._formats.worksheet.settings import Settings, settings_of
from fmeca._model.columns import rating_key
from fmeca._model.document_rows import shown_assumptions
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import N_, Message
from fmeca._model.source import Doubt, Reading, Skipped
from fmeca._model.study import Study
from fmeca._server.importing.doubts import listed, unmet
from fmeca._server.importing.forms import Draft, Known, draft, offers
from fmeca._server.importing.layout import Layout
from fmeca._server.importing.meanings import meanings
from fmeca._server.importing.rows import Fates
from fmeca._server.importing.view import FileView
from fmeca._server.importing.window import windows
from fmeca._server.wording import on_import_page, reworded, settings_in_doubt

_MOST_DOUBTS = 100
_EXPORT_OVERRULED = Doubt(
    "reading-uncertain",
    "warning",
    Message(N_("fmeca exported this file. With corrections, only its visible cells are read.")),
    Message(N_("To get the whole study back, undo your corrections.")),
)


class Wishes(Struct, frozen=True):
    """`rows` are to be shown besides the usual ones. `known` are the saved mappings."""

    rows: tuple[str, ...] = ()
    known: list[Known] = []


def file_view(data: bytes, name: str, options: ReadOptions, wishes: Wishes) -> FileView:
    settings, study, problem = settings_of(options), None, ""
    asked = [*row_ranges(wishes.rows, "show"), *settings.take_rows, *settings.skip_rows]
    try:
        study = load_bytes(data, name, options)
    except FmecaError as error:
        problem = f"{error.cause} {on_import_page(error.cure)}"
    grids = _grids(data, name, settings)
    layout = Layout([grid for grid in grids if not is_ours(grid)], study)
    reading = study.reading if study else Reading()
    found = [*unmet(settings, layout), *reading.doubts]
    if settings.overrule_layout() and is_export(grids):
        found.insert(0, _EXPORT_OVERRULED)
    doubts, more_doubts = listed(found, layout, _MOST_DOUBTS)
    doubted = [
        RowRange(place.sheet and place.sheet.strip(), place.row, place.row)
        for doubt in doubts
        for place in doubt.places
        if place.row
    ]
    ranking = Ranking(study) if study else None
    told = reworded(reading)
    return FileView(
        problem=problem,
        lines=len(ranking or ()),
        rated=sum(line.initial.score is not None for line in ranking or ()),
        left_out=(summary_json(reading) or {}).get("rows_left_out", 0),
        settings=settings_in_doubt(reading),
        doubts=doubts,
        more_doubts=more_doubts,
        assumptions=shown_assumptions(told)[:_MOST_DOUBTS],
        meanings=meanings(_keys_in(study) if study else ()),
        sheets=windows(_fates(layout, ranking, told), layout, doubted, asked),
        offers=list(offers(wishes.known, layout)),
    )


def mapping_draft(data: bytes, name: str, options: ReadOptions) -> Draft:
    settings, study = settings_of(options), load_bytes(data, name, options)
    return draft(settings, Layout(_grids(data, name, settings), study))


def _grids(data: bytes, name: str, settings: Settings) -> list[Grid]:
    """None for a study file, or for a file that cannot be opened: its reading has said why."""
    if study_syntax(data, name) is None:
        with suppress(FmecaError):
            return read_grids(data, settings.get("encoding"))
    return []


def _keys_in(study: Study) -> list[str]:
    keys = [column.key for table in study.reading.tables for column in table.columns]
    keys += [rating_key(name, new) for new in (False, True) for name in study.profile.scales]
    return [key for key in keys if key and not key.startswith("field:")]


def _fates(layout: Layout, ranking: Ranking | None, reading: Reading) -> list[Fates]:
    lines: dict[str | None, list[RankedLine]] = defaultdict(list)
    for ranked in ranking.in_order if ranking else ():
        source = ranked.line.source
        if source and source.table < len(reading.tables):
            lines[reading.tables[source.table].sheet].append(ranked)
    skipped: dict[str | None, list[Skipped]] = defaultdict(list)
    for entry in reading.skipped:
        skipped[entry.place.sheet].append(entry)
    return [
        Fates(grid, layout, ranking, lines[grid.name], skipped[grid.name])
        for grid in layout.grids
        if grid.rows
    ]
