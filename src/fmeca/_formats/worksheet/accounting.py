"""Accounting for the sheets, tables and rows that gave no lines."""

from fmeca._formats.worksheet.grid.sheet import Grid
from fmeca._formats.worksheet.notes import Notes
from fmeca._formats.worksheet.sheets import Found
from fmeca._model.i18n import N_

_HIDDEN = N_('The hidden sheet "{0}" is read too. --sheet chooses the sheets.')
_NO_FAILURES = N_("figures without failures of their own")


def note_the_rest(grids: list[Grid], used: list[Found], found: list[Found], notes: Notes) -> None:
    """`used` are the worksheets and their steps, and `found` those of them that give lines."""
    told = {(each.place.sheet, each.place.row) for each in notes.skipped}
    giving = set(found)
    for each in used:
        sheet, top = each.frame.sheet, each.frame.header_rows[0]
        if each not in giving and not told & {(sheet, None), (sheet, top)}:
            reason = _NO_FAILURES if each.frame.line_count() else N_("an empty form")
            notes.skip(sheet, top, reason, _end(each))
    for grid in grids:
        tables = [each for each in used if each.table.grid is grid]
        if tables:
            _note_between(grid, tables, notes)
        else:
            reason = N_("no worksheet on it") if any(grid.filled()) else N_("empty")
            notes.skip(grid.name, None, reason)
        if grid.hidden and any(each.table.grid is grid for each in found):
            notes.assume(_HIDDEN, grid.name or "")


def _end(found: Found) -> int:
    table = found.table
    return max(found.frame.end, max(table.rows, default=table.header.bottom) + 1)


def _note_between(grid: Grid, tables: list[Found], notes: Notes) -> None:
    starts = [0, *map(_end, tables)]
    ends = [*(each.table.header.top for each in tables), len(grid.rows)]
    for start, end in zip(starts, ends, strict=True):
        rows = [at for at in range(start, end) if grid.rows[at] is not grid.blank]
        if filled := [at for at in rows if any(grid.rows[at])]:
            reason = N_("outside the worksheet") if start else N_("above the header")
            notes.skip(grid.name, filled[0] + 1, reason, filled[-1] + 1)
