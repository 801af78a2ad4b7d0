"""Lines of a PDF that may have been run together, or lost with their table."""

import re
from bisect import bisect_left

from fmeca._formats.worksheet.grid.sheet import Cell, Grid, cell_text
from fmeca._formats.worksheet.notes import message
from fmeca._formats.worksheet.verification.doubts import Doubts, spans
from fmeca._formats.worksheet.verification.layout import RATINGS, Area
from fmeca._model.i18n import N_
from fmeca._model.source import Place

CURE = N_("Compare fmeca inspect with the PDF, or give the file that the PDF was made from.")
_TOGETHER = N_(
    "Lines may be run together on page {0}: one row holds several failure modes, "
    'such as "{1}" and "{2}".'
)
_LOST = N_("Lines may be lost on page {0}: a table as wide as the worksheet is not read.")
_PARAGRAPH = re.compile(r"\n(?=[^\W\d])(?![a-z][.)])")
_FEWEST_COLUMNS = 5


def check_run_together(areas: list[Area], doubts: Doubts) -> None:
    """The mode has several paragraphs, and so has its effect, its cause or a rating."""
    grid = areas[0].grid
    found: dict[int, list[str]] = {}
    for area in (area for area in areas if area.is_upright):
        others = area.indexes("effect", "cause", *RATINGS)
        for at in area.indexes("mode"):
            for row in area.rows:
                cells = grid.rows[row - 1]
                modes = _paragraphs(cells[at])
                if modes[1:] and any("\n" in cell_text(cells[other]) for other in others):
                    found[row] = modes
    if found:
        row = min(found)
        first, second = (" ".join(mode.split())[:40] for mode in found[row][:2])
        what = message(_TOGETHER, _pages(grid, sorted(found)), first, second)
        doubts.add(what, message(CURE), Place(grid.name, row))


def _paragraphs(cell: Cell) -> list[str]:
    return _PARAGRAPH.split(cell_text(cell))


def check_lost_tables(areas: list[Area], doubts: Doubts) -> None:
    """A table among the pages of the worksheet, or next to them, that fills as many columns."""
    grid = areas[0].grid
    read = sorted(row for area in areas for row in (area.top, *area.rows))
    widths = {len({at for at, _column in area.columns}) for area in areas if area.is_upright}
    used = [part for part in grid.parts if _has_any(read, part.row, part.last_row)]
    tables, pages = {part.table for part in used}, [part.page or 0 for part in used]
    lost = []
    for part in grid.parts if used else ():
        if part.table not in tables and min(pages) <= (part.page or 0) <= max(pages) + 1:
            rows = range(part.row, part.last_row + 1)
            width = max(sum(cell != "" for cell in grid.rows[row - 1]) for row in rows)
            is_told = any(doubts.has_row(grid.name, row) for row in rows)
            if width >= _FEWEST_COLUMNS and width in widths and part.row > read[0] and not is_told:
                lost += [part.row] if _has_texts(grid, rows) else []
    if lost:
        doubts.add(message(_LOST, _pages(grid, lost)), message(CURE), Place(grid.name, lost[0]))


def _has_any(rows: list[int], first: int, last: int) -> bool:
    return bisect_left(rows, first) < bisect_left(rows, last + 1)


def _has_texts(grid: Grid, rows: range) -> bool:
    """Unlike a risk matrix, or a table of figures."""
    counts = (sum(" " in cell_text(cell) for cell in grid.rows[row - 1]) for row in rows)
    return 2 * sum(count > 2 for count in counts) > len(rows)


def _pages(grid: Grid, rows: list[int]) -> str:
    pages = {p.page for p in grid.parts if p.page and _has_any(rows, p.row, p.last_row)}
    return spans(sorted(pages))
