"""Rows and cells of a document that are struck out, with nothing in their place."""

from fmeca._formats.worksheet.notes import message
from fmeca._formats.worksheet.verification.doubts import Doubts
from fmeca._formats.worksheet.verification.layout import Area
from fmeca._model.i18n import N_
from fmeca._model.source import Place

_LEFT_OUT = N_('This row is struck out, and is not read: "{0}".')
_KEPT = N_('This text is struck out, but is read, as nothing stands in its place: "{0}".')
_CURE = N_("Delete it if it is withdrawn, or else take away the line through it.")
_FEWEST_COLUMNS = 5


def check_struck(areas: list[Area], doubts: Doubts) -> None:
    """In the tables of the worksheet, and in any row that is as wide as a line."""
    if not areas or not areas[0].grid.struck:
        return
    grid = areas[0].grid
    ends = [(area.top, area.last_row()) for area in areas]
    used = {p.table for p in grid.parts if any(p.row <= b and a <= p.last_row for a, b in ends)}
    rows = {row for p in grid.parts if p.table in used for row in range(p.row, p.last_row + 1)}
    for row, struck in grid.struck:
        if row in rows or struck.cells >= _FEWEST_COLUMNS:
            what = message(_LEFT_OUT if struck.is_left_out else _KEPT, struck.text)
            doubts.add(what, message(_CURE), Place(grid.name, row))
