"""An exported workbook, CSV or Markdown table to a study. What the cells show always wins."""

import re
from collections.abc import Callable, Sequence

from msgspec import structs

from fmeca._analysis.ranking import Ranking
from fmeca._analysis.sheet import known_column
from fmeca._formats.profiles import with_profile
from fmeca._formats.roundtrip import FLAT_ID, FLAT_MARK, STORE_SHEET, flat_header_row, is_ours
from fmeca._formats.roundtrip.ditto import fill_new_rows
from fmeca._formats.roundtrip.headers import Vocabulary
from fmeca._formats.roundtrip.mark import marked_profile
from fmeca._formats.roundtrip.plan import edited_plan, is_plan_sheet
from fmeca._formats.roundtrip.rebuilding import Rebuilder
from fmeca._formats.roundtrip.rows import matched_rows
from fmeca._formats.roundtrip.sources import set_sources
from fmeca._formats.roundtrip.store import Manifest, unpacked, view_digest
from fmeca._formats.roundtrip.table import FoundTable, header_row, is_own, resembles_worksheet
from fmeca._formats.worksheet.building.dotted_refs import link_dotted_refs
from fmeca._formats.worksheet.grid.sheet import Grid, cell_text
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._model.errors import about
from fmeca._model.i18n import N_, speaking
from fmeca._model.profile import Profile
from fmeca._model.source import Place, Reading
from fmeca._model.study import Study

_Ordinary = Callable[[list[Grid], Profile | None], Study]
"""Reads grids as any worksheet is read, under a profile or else under one that it infers."""

_NO_STORE = N_(
    "the study inside this workbook is gone, damaged or from a later release, "
    "so only the visible cells are read."
)
_NO_IDS = N_("the column of line ids is gone, so only the visible cells are read.")
_EXPORT_AGAIN = N_("Paste the rows into a new export, with their ids.")
_ANOTHER_SHEET = N_("not the exported worksheet")


def read_export(
    grids: Sequence[Grid], name: str, profile: Profile | None, ordinary: _Ordinary, size: int
) -> Study:
    """`profile` is one that the user asked for. `size` is that of the file, in bytes."""
    sheets = [grid for grid in grids if not is_ours(grid)]
    store = next((grid for grid in grids if grid.name == STORE_SHEET), None)
    flat = [(grid, top) for grid in sheets if (top := flat_header_row(grid)) is not None]
    with about(name):
        stored = unpacked(store, size) if store else None
    if stored:
        study = _read_workbook(sheets, *stored, profile, ordinary)
    elif flat and not store:
        study = _read_flat(sheets, *flat[0], profile, ordinary)
    else:
        study = _with_doubt(ordinary(sheets, profile), _NO_STORE, _EXPORT_AGAIN)
    study.reading = structs.replace(study.reading, file=re.split(r"[\\/]", name)[-1])
    return study


def _read_flat(
    grids: list[Grid], grid: Grid, top: int, profile: Profile | None, ordinary: _Ordinary
) -> Study:
    title = next(filter(FLAT_MARK.fullmatch, map(cell_text, grid.rows[top])))
    marked = marked_profile(title)
    if marked is None and not title.startswith(FLAT_ID):
        # Such as "FMECA ID (LCN)", on a form of the user's own.
        return ordinary(grids, profile)
    profile, notes = profile or marked, Notes()
    if profile is None:
        cause = N_("the header of the ids no longer names a profile, so the scales are inferred.")
        return _with_doubt(ordinary(grids, None), cause, N_("Name the profile with --profile."))
    study = Study(profile=profile)
    for other in grids:
        if other is not grid:
            notes.skip(other.name, None, _ANOTHER_SHEET)
            if flat_header_row(other) is not None:
                _report_copy(other, notes)
    comparable = marked is None or marked.method == profile.method
    with speaking("fr" if grid.decimal_comma else "en"):
        _read_table(study, FoundTable(grid, top, (), Vocabulary(profile), notes), notes, comparable)
    link_dotted_refs(study.items, "I_{}".format, number_parents=True)
    return study


def _read_workbook(
    grids: list[Grid],
    study: Study,
    manifest: Manifest,
    profile: Profile | None,
    ordinary: _Ordinary,
) -> Study:
    """Edits `study`, which is the one that was exported."""
    tables = [(grid, top) for grid in grids if (top := header_row(grid, manifest)) is not None]
    if not tables:
        others = [grid for grid in grids if grid.name not in manifest.views]
        read = ordinary(others, profile or study.profile)
        read.plan = study.plan
        return _with_doubt(read, _NO_IDS, _EXPORT_AGAIN)
    grid, top = next((each for each in tables if each[0].name == manifest.sheet), tables[0])
    notes, order = Notes(), list(study.lines)
    with speaking(manifest.language):
        _read_other_sheets(study, [each for each in grids if each is not grid], manifest, notes)
        table = FoundTable(grid, top, manifest.headers, Vocabulary(study.profile), notes)
        method = (profile or study.profile).method
        comparable = manifest.method == method and profile in (None, study.profile)
        _read_table(study, table, notes, comparable)
    # The order that a layout gave the rows is no edit.
    if manifest.order == tuple(study.lines) and set(order) == study.lines.keys():
        study.lines = {key: study.lines[key] for key in order}
    return study if profile is None else with_profile(study, profile)


def _read_table(study: Study, table: FoundTable, notes: Notes, with_figures: bool) -> None:
    rows = matched_rows(table, Ranking(study), notes)
    fill_new_rows(rows, table, notes)
    rebuilder = Rebuilder(study, table, rows, notes)
    ranking = rebuilder.rebuild()
    set_sources(ranking, table, rows, rebuilder.reader.unread, with_figures)
    for header in table.missing:
        if not is_own(header.key) and known_column(header.key).owner != "derived":
            notes.doubt(
                message(
                    N_('the column "{0}" is gone. Its values stay as they were exported.'),
                    header.title,
                ),
                message(
                    N_("Restore its header or, to remove the values, clear its cells instead.")
                ),
                Place(table.sheet, table.top + 1),
            )
    study.reading = Reading(
        "", (table.as_read(),), tuple(notes.skipped), tuple(notes.assumptions), tuple(notes.doubts)
    )


def _read_other_sheets(study: Study, grids: list[Grid], manifest: Manifest, notes: Notes) -> None:
    plan = next((grid for grid in grids if is_plan_sheet(grid, manifest.plan)), None)
    if plan:
        study.plan = edited_plan(study.plan, plan, manifest.plan, notes)
    else:
        notes.doubt(
            message(N_("the sheet of the plan is not found. The plan stays as it was exported.")),
            message(N_("Keep that sheet, with its labels in the first column.")),
        )
    for grid in (each for each in grids if each is not plan):
        notes.skip(grid.name, None, _ANOTHER_SHEET)
        digest = manifest.views.get(grid.name or "")
        if digest is None:
            if resembles_worksheet(grid, manifest):
                _report_copy(grid, notes)
        elif digest != view_digest(grid.rows):
            notes.doubt(
                message(
                    N_("this sheet is only for reading, and the changes made to it do not count.")
                ),
                message(N_("Change actions in the worksheet, and scales with --profile.")),
                Place(grid.name),
            )


def _report_copy(grid: Grid, notes: Notes) -> None:
    notes.doubt(
        message(N_("this sheet is a second copy of the worksheet, and is not read.")),
        message(N_("Move its rows to the worksheet, or read it alone with --sheet.")),
        Place(grid.name),
    )


def _with_doubt(study: Study, cause: str, cure: str) -> Study:
    notes = Notes()
    notes.doubt(message(cause), message(cure))
    study.reading = structs.replace(study.reading, doubts=(*notes.doubts, *study.reading.doubts))
    return study
