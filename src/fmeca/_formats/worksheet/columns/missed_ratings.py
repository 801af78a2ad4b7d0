"""A warning where scores leave out a column that looks like a rating."""

import re
from collections import Counter
from collections.abc import Iterator

from fmeca._formats.worksheet.columns.products import figure
from fmeca._formats.worksheet.keys import family_of
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._formats.worksheet.wording.meanings import NEAR, meaning
from fmeca._model.i18n import N_
from fmeca._model.profile import STANDARD_RATINGS


def doubt_missed_ratings(table: Table, notes: Notes) -> None:
    """A stated score has checked the choice of ratings already."""
    keys = set(map(family_of, table.keyed()))
    if keys & {"score", "rate", "line_rate"}:
        return
    for key, column in (*_for_missing(table, keys), *_further_raters(table)):
        what = N_('"{0}" may be a rating, but scores leave it out.')
        doubt_left_out(table, column, key, what, notes)


def doubt_left_out(table: Table, column: Column, key: str, what: str, notes: Notes) -> None:
    """A column may hold the field `key`. `what` says so, with a place for its name."""
    cure = N_("If it is, add --column {0}=HEADER. If not, add --column field:NAME=HEADER.")
    notes.doubt(message(what, column.name()), message(cure, key), table.place(column))


def _for_missing(table: Table, keys: set[str]) -> Iterator[tuple[str, Column]]:
    missing = [key for key in STANDARD_RATINGS if key not in keys]
    rated = [c.index for c in table.columns if family_of(c.key or "") in STANDARD_RATINGS]
    if not rated:
        return iter(())
    near = range(max(1, min(rated) - 2), max(rated) + 3)
    headers = Counter(each.header() for each in table.columns)
    named = (each for each in table.free() if each.header() and headers[each.header()] == 1)
    # "Probability (P1 x P2)" accounts for the columns P1 and P2.
    parts = {word for c in table.keyed().values() for word in re.findall(r"\w+", c.header())[1:]}
    unknown = (c for c in named if c.index in near and c.header() not in parts and _looks_rated(c))
    return zip(missing, unknown, strict=False)


def _further_raters(table: Table) -> Iterator[tuple[str, Column]]:
    """Several columns under one rating's name, none of which is their mean."""
    for key, first in table.keyed().items():
        group = first.label.group
        if key in STANDARD_RATINGS and meaning(group).best_of(key) >= NEAR:
            others = (c for c in table.free() if c.label.group == group and _looks_rated(c))
            if not first.forced and "mean" not in first.marks and (other := next(others, None)):
                yield key, other


def _looks_rated(column: Column) -> bool:
    shape = column.shape
    is_explained = column.reason or "revised" in column.marks or column.is_explained()
    is_counter = shape.count > 2 and shape.values == tuple(range(1, shape.count + 1))
    on_scale = all(figure(cell) in range(1, 11) for cell in shape.values)
    return shape.distinct > 1 and on_scale and not is_explained and not is_counter
