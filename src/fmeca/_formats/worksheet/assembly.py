"""Putting the study together from the worksheets of a file and what stands around them."""

from collections.abc import Iterator
from itertools import chain

from fmeca._formats.worksheet.building.allocations import add_allocations
from fmeca._formats.worksheet.building.conversion import Conversion
from fmeca._formats.worksheet.building.rating_values import doubt_worded_scores
from fmeca._formats.worksheet.building.study import Builder
from fmeca._formats.worksheet.context.scale_tables import scale_tables
from fmeca._formats.worksheet.context.scales import Scales
from fmeca._formats.worksheet.context.title_block import read_plan
from fmeca._formats.worksheet.context.totals import column_totals, labelled_totals
from fmeca._formats.worksheet.grid.sheet import Grid
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.lines.framing import add_sections
from fmeca._formats.worksheet.lines.rate_rows import doubt_repeated_rates, reshape
from fmeca._formats.worksheet.notes import Notes
from fmeca._formats.worksheet.settings import Settings
from fmeca._formats.worksheet.sheets import Found
from fmeca._formats.worksheet.wording import units
from fmeca._model.i18n import N_
from fmeca._model.profile import STANDARD_RATINGS, Method, Profile
from fmeca._model.source import Reading, ReadTable, StatedTotal
from fmeca._model.study import Study

_ROWS_AROUND = 60


class _Taken:
    """The cells of a grid that belong to its worksheets."""

    def __init__(self, grid: Grid, found: list[Found]) -> None:
        self._areas = [
            (
                range(each.table.header.top, max(each.frame.rows, default=0)),
                {c.index for c in each.table.columns},
            )
            for each in found
            if each.table.grid is grid
        ]

    def __contains__(self, cell: object) -> bool:
        assert isinstance(cell, tuple)
        return any(cell[0] in rows and cell[1] in columns for rows, columns in self._areas)


def assemble(
    grids: list[Grid],
    found: list[Found],
    every: list[Found],
    profile: Profile | None,
    settings: Settings,
    notes: Notes,
) -> Study:
    """`found` are the worksheets, and `every` those with the tables that were joined to them."""
    lines = [each for each in found if not each.is_allocation]
    for each in lines:
        siblings = sum(other.table.grid is each.table.grid for other in lines)
        if siblings > 1 and each.frame.title and not each.frame.levels():
            add_sections(each.frame, {0: each.frame.title})
        reshape(each.frame)
    frames = [each.frame for each in found]
    inferred = profile is None
    if profile is None:
        tables = [table for grid in grids for table in scale_tables(grid, _Taken(grid, every))]
        profile = _profile(found, Scales(frames, tables, settings, notes), notes)
    study = Study(profile=profile, plan=read_plan(_title_areas(grids, found, every)))
    builder = Builder(study)
    for each in lines:
        comma = each.table.grid.decimal_comma
        typed = Conversion(each.frame, profile, settings, notes, comma).typed()
        if inferred:
            doubt_worded_scores(typed, profile, notes)
        builder.add(typed, found.index(each))
    doubt_repeated_rates([each.frame for each in lines], notes)
    builder.items.link_dotted()
    for each in found:
        if each.is_allocation:
            add_allocations(study, builder.items, each.frame, notes)
            builder.items.link_dotted()
    totals = tuple(_totals(grids, lines, settings))
    study.reading = Reading(
        tables=tuple(map(_read_table, frames)), totals=totals, profile_inferred=inferred
    )
    return study


def _profile(found: list[Found], scales: Scales, notes: Notes) -> Profile:
    by_priority = any(any(each.frame.cells.get("priority", ())) for each in found)
    inferred = scales.infer(out_of_ten=by_priority)
    method: Method = "rpn"
    if by_priority and all(
        key in inferred and inferred[key].ends() in ((1, 10), (0, 10)) for key in STANDARD_RATINGS
    ):
        method = "ap"
    elif any("added" in column.marks for each in found for column in each.table.columns):
        method = "arpn"
        notes.assume(N_("The file's score is the sum of its ratings, so lines are ranked by ARPN."))
    elif len(inferred) == 1:
        method = "severity"
    return Profile("worksheet", inferred, method)


def _title_areas(
    grids: list[Grid], found: list[Found], every: list[Found]
) -> Iterator[tuple[Grid, range]]:
    first = found[0].table
    top = min(each.table.header.top for each in every if each.table.grid is first.grid)
    yield first.grid, range(top)
    for grid in grids[: next(at for at, each in enumerate(grids) if each is first.grid)]:
        if not grid.hidden and not any(each.table.grid is grid for each in every):
            yield grid, range(len(grid.rows))


def _read_table(frame: Frame) -> ReadTable:
    return ReadTable(frame.sheet, frame.header_rows, tuple(frame.columns.values()))


def _totals(grids: list[Grid], found: list[Found], settings: Settings) -> Iterator[StatedTotal]:
    """With several tables of rates, a total cannot be told to be that of the whole study."""
    rated = [(each, key) for each in found for key in each.frame.keys("rate", "line_rate")[:1]]
    if len(rated) != 1:
        return
    only, key = rated[0]
    given = units.SETTINGS.get(settings.get("rate-unit") or "")
    unit = units.rate_unit(only.frame.full_header(key)) or given
    yield from column_totals(only.table.grid, only.frame, only.totals, unit)
    for grid in grids:
        top = end = min(_ROWS_AROUND, len(grid.rows))
        if grid is only.table.grid:
            top, end = only.table.header.top, max(only.frame.rows, default=len(grid.rows))
        rows = chain(range(top)[-_ROWS_AROUND:], range(end, len(grid.rows))[:_ROWS_AROUND])
        yield from labelled_totals(grid, rows, unit)
