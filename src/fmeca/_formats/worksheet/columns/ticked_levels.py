"""A rating that is ticked in one of several columns, each headed by a level."""

from itertools import compress, groupby

from fmeca._formats.worksheet.grid.sheet import Cell, cell_text, each_distinct
from fmeca._formats.worksheet.notes import TICKED, message
from fmeca._formats.worksheet.tables.labels import Label
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._formats.worksheet.wording.meanings import HINT, meaning
from fmeca._formats.worksheet.wording.ratings import rating
from fmeca._formats.worksheet.wording.words import flag
from fmeca._model.profile import STANDARD_RATINGS

_TICKS = frozenset("/\\*•●■✓✔✗✘√×☑☒")


def join_ticked_levels(table: Table) -> None:
    """ "Low", "Medium" and "High" under "Probability" become one column of those words."""
    for group, run in groupby(table.free(), key=lambda column: column.label.group):
        columns = list(run)
        if len(columns) < 2 or meaning(group).best_of(*STANDARD_RATINGS) < HINT:
            continue
        levels = [column.header() for column in columns]
        if None in map(rating, levels) or len(set(levels)) < len(levels):
            continue
        marks = {cell for column in columns for cell in set(column.cells)} - {"", "-"}
        if marks and all(map(_is_tick, marks)):
            ticks = zip(*(each_distinct(_is_tick, c.cells) for c in columns), strict=True)
            # Two ticks give "Low-High", which is a rating between two levels.
            cells: list[Cell] = ["-".join(compress(levels, row)) for row in ticks]
            joined = Column(columns[0].index, Label((group,)), cells, meaning(group))
            joined.marks = set(joined.meaning.marks)
            joined.reason = message(TICKED)
            joined.weigh()
            at = table.columns.index(columns[0])
            table.columns[at : at + len(columns)] = [joined]


def _is_tick(cell: Cell) -> bool:
    return cell in _TICKS or flag(cell_text(cell)) is True
