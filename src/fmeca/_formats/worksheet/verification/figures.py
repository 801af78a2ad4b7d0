"""Whether the figures of the lines are those in their cells."""

import math
from collections.abc import Iterator
from operator import itemgetter

from fmeca._analysis.severity import own_severity
from fmeca._formats.worksheet.grid.sheet import Cell, Grid, cell_text, column_number
from fmeca._formats.worksheet.notes import TICKED, message
from fmeca._formats.worksheet.settings import Settings
from fmeca._formats.worksheet.verification.cells import plain_number, spread_sample
from fmeca._formats.worksheet.verification.doubts import Doubts, first_few
from fmeca._formats.worksheet.verification.layout import RATES, Area
from fmeca._formats.worksheet.wording.words import is_error
from fmeca._model.base import Rating
from fmeca._model.chain import Line
from fmeca._model.i18n import N_
from fmeca._model.profile import STANDARD_RATINGS
from fmeca._model.source import Place
from fmeca._model.study import Study

_LINES_COMPARED = 300
_INPUTS = ("severity", *RATES, "share", "coverage", "quantity", "effect_probability", "time")
"""Where a gap counts as the cell above, as 0 or as 1. In another rating it only gives no score."""


def check_figures(
    study: Study, areas: list[Area], grids: list[Grid], settings: Settings, doubts: Doubts
) -> None:
    by_name = {grid.name: grid for grid in grids}
    keys = [key for key in STANDARD_RATINGS if key in study.profile.scales]
    if settings.get("detection") == "coverage":
        keys = [key for key in keys if key != "detection"]
    changed = [place for area in areas for place in _changed(study, area, keys, by_name)]
    what = N_("The rating that was read is not the one in the cell: {0}.")
    cure = N_("Compare with fmeca inspect, and name the columns of the ratings with --column.")
    _doubt(changed, what, cure, doubts)
    hidden = [place for area in areas if area.is_upright for place in _passed_over(area)]
    what = N_("A figure rests on a cell that holds an error or a formula with no result: {0}.")
    _doubt(hidden, what, N_("Mend the formula, or type the value."), doubts)


def _doubt(places: list[Place], what: str, cure: str, doubts: Doubts) -> None:
    new = [place for place in dict.fromkeys(places) if not doubts.has_row(place.sheet, place.row)]
    if new:
        cells = [f"{place.column}{place.row}" for place in new if place.sheet == new[0].sheet]
        doubts.add(message(what, first_few(cells)), message(cure), new[0])


def _changed(
    study: Study, area: Area, keys: list[str], grids: dict[str | None, Grid]
) -> Iterator[Place]:
    """A rating that several columns give, such as the worst of three severities, is left aside."""
    lengths = area.grid.lengths
    single = [key for key in keys if [c.key for _at, c in area.columns].count(key) == 1]
    ticked = {c.key for _at, c in area.columns if c.reason == message(TICKED)}
    single = [key for key in single if key not in ticked]
    if len(area.indexes("severity")) > 1:
        single = [key for key in single if key != "severity"]
    for line in spread_sample(area.lines, _LINES_COMPARED):
        for key in single:
            place = study.place(line, key)
            grid, row = grids.get(place.sheet), place.row
            if not grid or not row or not place.column or row > len(grid.rows):
                continue
            if lengths and area.header_end and lengths[row - 1] != lengths[area.header_end - 1]:
                continue
            cell = grid.rows[row - 1][column_number(place.column)]
            if not _agrees(cell, _rating(study, line, key), key, study):
                yield place


def _rating(study: Study, line: Line, key: str) -> Rating | None:
    rating: Rating | None = own_severity(study, line) if key == "severity" else getattr(line, key)
    return rating


def _agrees(cell: Cell, rating: Rating | None, key: str, study: Study) -> bool:
    if cell == "" or is_error(cell):
        return rating is None or key == "severity"
    number = plain_number(cell)
    if number is None or (isinstance(rating, int | float) and math.isclose(number, rating)):
        return True
    level = study.profile.scales[key].level(int(number) if number % 1 == 0 else number)
    return (level is not None and level.value == rating) or (rating is None and number == 0)


def _passed_over(area: Area) -> Iterator[Place]:
    """The cells with no value whose line does not remember that they could not be read."""
    grid = area.grid
    columns = {at: c for at, c in area.columns if at in area.indexes(*_INPUTS) and c.key}
    body = grid.rows[area.header_end : max(area.rows, default=0)]
    distinct: set[Cell] = set().union(*(map(itemgetter(at), body) for at in columns))
    errors = set(filter(is_error, distinct))
    if not errors and not grid.uncomputed:
        return
    for row, line in zip(area.rows, area.lines, strict=True):
        stated = (line.source and line.source.stated) or {}
        for at, column in columns.items():
            cell = grid.rows[row - 1][at]
            text = cell_text(cell) if cell in errors else grid.uncomputed.get((row - 1, at))
            if text and not any(isinstance(value, str) for value in stated.values()):
                yield Place(grid.name, row, column.letter)
