"""The totals that a file states, for the audit to compare with its own."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from fmeca._formats.worksheet.grid.sheet import Cell, Grid, cell_text, column_number, letters
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.numerals import half_digit, quantity
from fmeca._formats.worksheet.settings import Settings
from fmeca._formats.worksheet.sheets import Found
from fmeca._formats.worksheet.wording import units
from fmeca._formats.worksheet.wording.vocabulary import lookup
from fmeca._model.source import Place, StatedTotal

_ROWS_AROUND = 60
_SHARES = ("sff", "dc", "spfm", "lfm")
_COLUMNS = {
    "rate": "rate",
    "line_rate": "rate",
    "frequency": "frequency",
    "criticality": "criticality",
}
_LABEL = re.compile(r"([^=:]{1,50}?)\s*(?:[=:]\s*(.*))?", re.DOTALL)
_BRACKETS = re.compile(r"[(\[].*?[)\]]")


def stated_totals(
    grids: list[Grid], found: list[Found], settings: Settings
) -> Iterator[StatedTotal]:
    """With several tables of rates, a total cannot be told to be that of the whole study."""
    rated = [(each, key) for each in found for key in each.frame.keys("rate", "line_rate")[:1]]
    if len(rated) != 1:
        return
    only, key = rated[0]
    unit = units.rate_unit(only.frame.full_header(key)) or settings.rate_unit()
    yield from _column_totals(only.table.grid, only.frame, only.totals, unit)
    for grid in grids:
        top = end = min(_ROWS_AROUND, len(grid.rows))
        if grid is only.table.grid:
            top, end = only.table.header.top, only.frame.last_row() or len(grid.rows)
        rows = chain(range(top)[-_ROWS_AROUND:], range(end, len(grid.rows))[:_ROWS_AROUND])
        yield from _labelled_totals(grid, rows, unit)


def _column_totals(
    grid: Grid, frame: Frame, rows: list[int], unit: units.Unit | None
) -> Iterator[StatedTotal]:
    """The sums under the columns of a table, in its last row of totals if that closes it."""
    closing = [row for row in rows if row >= frame.last_row()]
    plain = [row for row in closing if not any(map(_name, grid.rows[row]))]
    if not plain or (len(plain) == 1 and len(rows) > len(closing)):
        return
    for key, name in _COLUMNS.items():
        if key in frame.columns:
            at = column_number(frame.columns[key].letter)
            own = None if name == "criticality" else units.rate_unit(frame.full_header(key)) or unit
            place = Place(grid.name, plain[-1] + 1, letters(at))
            yield from _total(name, grid.rows[plain[-1]][at], own, place)


def _labelled_totals(
    grid: Grid, rows: Iterable[int], unit: units.Unit | None
) -> Iterator[StatedTotal]:
    """Figures such as "SFF | 77,8 %" or "λDU = 7.5 FIT" in the rows outside the lines."""
    for row in rows:
        cells = [(at, cell) for at, cell in enumerate(grid.rows[row]) if cell != ""]
        if row in grid.prose:
            cells = [(0, grid.prose[row].replace("*", "").lstrip("- "))]
        for (at, cell), (next_at, following) in zip(cells, [*cells[1:], (0, "")], strict=False):
            if name := _name(cell):
                inline = (_LABEL.fullmatch(cell_text(cell)) or [None] * 3)[2]
                place = Place(grid.name, row + 1, letters(at if inline else next_at))
                yield from _total(
                    name, inline or following, units.rate_unit(str(cell)) or unit, place
                )


def _name(cell: Cell) -> str | None:
    found = _LABEL.fullmatch(cell.strip()) if isinstance(cell, str) else None
    return next(iter(lookup("totals", _BRACKETS.sub("", found[1]))), None) if found else None


def _total(name: str, cell: Cell, unit: units.Unit | None, place: Place) -> Iterator[StatedTotal]:
    found = quantity(cell, comma="," in str(cell) and "." not in str(cell))
    if found is None:
        return
    value, rest = found
    if name in _SHARES:
        factor = 0.01 if rest.startswith("%") or value > 1 else 1.0
    else:
        unit = units.rate_unit(rest) or unit
        one = units.rate_of(1, unit)
        if one is None or one.unit == "mtbf":
            return
        factor = one.value
    yield StatedTotal(name, float(f"{value * factor:.12g}"), half_digit(cell) * factor, place=place)
