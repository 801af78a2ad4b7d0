"""Putting the study together from the worksheets of a file and what stands around them."""

from collections import Counter
from collections.abc import Iterator

from fmeca._analysis.decision_rules import assumed_throughout
from fmeca._formats.worksheet.building.allocations import add_allocations
from fmeca._formats.worksheet.building.conversion import Conversion
from fmeca._formats.worksheet.building.rating_values import doubt_worded_scores
from fmeca._formats.worksheet.building.study import Builder
from fmeca._formats.worksheet.context.acceptance import with_verdicts
from fmeca._formats.worksheet.context.criteria.deciding import Criteria
from fmeca._formats.worksheet.context.criteria.pages import Page, page_of
from fmeca._formats.worksheet.context.level_slips import mend_level_slips
from fmeca._formats.worksheet.context.rate_units import lacks_rate_unit, with_noted_unit
from fmeca._formats.worksheet.context.report.confirming import (
    confirm_results,
    doubt_missing_ratings,
)
from fmeca._formats.worksheet.context.report.listing import Listing
from fmeca._formats.worksheet.context.report.method import stated_profile
from fmeca._formats.worksheet.context.safety_goals import add_safety_goals
from fmeca._formats.worksheet.context.safety_notes import read_safety_notes
from fmeca._formats.worksheet.context.scales import Scales
from fmeca._formats.worksheet.context.standards import recognised_profile
from fmeca._formats.worksheet.context.surroundings import Surroundings, surroundings
from fmeca._formats.worksheet.context.title_block import read_plan
from fmeca._formats.worksheet.context.totals import stated_totals
from fmeca._formats.worksheet.grid.sheet import Grid
from fmeca._formats.worksheet.lines.headings import apply_headings
from fmeca._formats.worksheet.lines.rate_rows import (
    doubt_repeated_items,
    doubt_repeated_rates,
    reshape,
)
from fmeca._formats.worksheet.notes import Notes
from fmeca._formats.worksheet.settings import Settings
from fmeca._formats.worksheet.sheets import Found
from fmeca._model.i18n import N_
from fmeca._model.profile import ISO_26262, STANDARD_RATINGS, Method, Profile
from fmeca._model.source import Reading
from fmeca._model.study import Study


def assemble(
    grids: list[Grid],
    found: list[Found],
    every: list[Found],
    profile: Profile | None,
    settings: Settings,
    notes: Notes,
) -> Study:
    """`found` are the worksheets, and `every` those with the tables that were joined to them."""
    sheets = [each for each in found if not each.is_allocation]
    siblings = Counter(id(each.table.grid) for each in sheets)
    apply_headings([each.frame for each in sheets if siblings[id(each.table.grid)] > 1])
    for each in sheets:
        reshape(each.frame, notes)
    add_safety_goals(grids, sheets, notes)
    inferred = profile is None
    frames = [each.frame for each in sheets]
    stated = stated_profile(found, notes) if inferred and settings.report.symbols else None
    profile = profile or stated
    if profile is None:
        mend_level_slips(frames, notes)
    lacks_unit = lacks_rate_unit(frames, settings)
    around = _around(grids, every) if profile is None or lacks_unit else []
    if lacks_unit:
        settings = with_noted_unit(around, settings, notes)
    if profile is None:
        criteria = Criteria(_pages(grids, every, notes), frames, notes)
        profile = _inferred_profile(found, around, criteria, settings, notes)
    inferred = inferred and profile.name != ISO_26262
    study = Study(profile=profile, plan=read_plan(_title_areas(grids, found, every)))
    totals = tuple(stated_totals(grids, sheets, settings))
    listing = Listing(found, profile, settings)
    builder = Builder(study, has_totals=bool(totals))
    for number, each in enumerate(found):
        if not each.is_allocation:
            comma = each.table.grid.decimal_comma
            typed = Conversion(each.frame, profile, settings, notes, comma).typed()
            if inferred and not stated:
                doubt_worded_scores(typed, profile, notes)
            builder.add(typed, number)
    listing.complete(study, notes)
    if stated:
        confirm_results(study, found, notes)
        doubt_missing_ratings(study, found, notes)
    read_safety_notes(study, frames, _title_areas(grids, found, every), notes)
    doubt_repeated_rates(frames, notes)
    doubt_repeated_items(frames, notes)
    builder.items.link_dotted()
    for each in found:
        if each.is_allocation:
            add_allocations(study, builder.items, each.frame, notes)
            builder.items.link_dotted()
    tables = tuple(each.frame.as_read() for each in found)
    study.reading = Reading(tables=tables, totals=totals, profile_inferred=inferred)
    return study


def _around(grids: list[Grid], every: list[Found]) -> list[Surroundings]:
    return [
        surroundings(grid, [each.area() for each in every if each.table.grid is grid])
        for grid in grids
    ]


def _pages(grids: list[Grid], every: list[Found], notes: Notes) -> list[Page]:
    return [
        page_of(grid, [(t.frame, *t.area()) for t in every if t.table.grid is grid], notes.skipped)
        for grid in grids
    ]


def _inferred_profile(
    found: list[Found],
    around: list[Surroundings],
    criteria: Criteria,
    settings: Settings,
    notes: Notes,
) -> Profile:
    def of_ratings(some: list[Found]) -> Profile:
        return _profile(some, Scales(around, criteria, settings, notes), notes)

    criteria.blank_matrices(around)
    profile = recognised_profile(found, of_ratings, notes)
    if profile.name == ISO_26262:
        return assumed_throughout(profile)
    return with_verdicts(criteria.added_to(profile), [each.frame for each in found])


def _profile(found: list[Found], scales: Scales, notes: Notes) -> Profile:
    by_priority = any(any(each.frame.cells.get("priority", ())) for each in found)
    inferred = scales.infer([each.frame for each in found], out_of_ten=by_priority)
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
    """The rows over the first table, and the cover sheets before it."""
    first = found[0].table
    top = min(each.table.header.top for each in every if each.table.grid is first.grid)
    yield first.grid, range(top)
    for grid in grids[: next(at for at, each in enumerate(grids) if each is first.grid)]:
        if not grid.hidden and not any(each.table.grid is grid for each in every):
            yield grid, range(len(grid.rows))
