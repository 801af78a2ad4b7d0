"""A warning where the table lacks a rating, and an unknown column looks like one."""

from collections import Counter

from fmeca._formats.worksheet.columns.products import figure
from fmeca._formats.worksheet.keys import family_of
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._formats.worksheet.wording.meanings import NEAR
from fmeca._model.i18n import N_
from fmeca._model.profile import STANDARD_RATINGS


def doubt_missed_ratings(table: Table, notes: Notes) -> None:
    """A stated score has checked the choice of ratings already."""
    keys = set(map(family_of, table.keyed()))
    missing = [key for key in STANDARD_RATINGS if key not in keys]
    rated = [c.index for c in table.columns if family_of(c.key or "") in STANDARD_RATINGS]
    if not missing or not rated or keys & {"score", "rate", "line_rate"}:
        return
    near = range(max(1, min(rated) - 2), max(rated) + 3)
    headers = Counter(each.header() for each in table.columns)
    named = (each for each in table.free() if each.header() and headers[each.header()] == 1)
    unknown = (each for each in named if each.index in near and _looks_rated(each))
    for key, column in zip(missing, unknown, strict=False):
        notes.doubt(
            message(N_('"{0}" may be a rating, but scores leave it out.'), column.name()),
            message(
                N_("If it is, add --column {0}=HEADER. If not, add --column field:NAME=HEADER."),
                key,
            ),
            table.place(column),
        )


def _looks_rated(column: Column) -> bool:
    shape = column.shape
    is_explained = column.reason or "revised" in column.marks or column.sureness() >= NEAR
    is_counter = shape.count > 2 and shape.values == tuple(range(1, shape.count + 1))
    on_scale = all(figure(cell) in range(1, 11) for cell in shape.values)
    return shape.distinct > 1 and on_scale and not is_explained and not is_counter
