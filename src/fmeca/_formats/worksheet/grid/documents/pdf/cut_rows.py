"""Rows and merged cells that a page break has cut in two."""

from collections import Counter
from itertools import pairwise

from fmeca._formats.worksheet.grid.documents.pdf.columns import crosses
from fmeca._formats.worksheet.grid.documents.pdf.lines import is_number, lines_of
from fmeca._formats.worksheet.grid.documents.pdf.rows import row_of
from fmeca._formats.worksheet.grid.documents.pdf.shapes import Cell, Row

_ROWS_COMPARED = 30
_LONGEST_RATING = 10
_Column = tuple[float, float]


class _Habits:
    """What the columns hold in the rows around the break."""

    def __init__(self, rows: list[Row]) -> None:
        self.filled, self.short = Counter[_Column](), Counter[_Column]()
        self.lower, self.every = Counter[_Column](), Counter[_Column]()
        self.tallest = max((row.bottom - row.top for row in rows), default=0)
        self.merged = {
            _column(cell) for a, b in pairwise(rows) for cell in set(a.cells) & set(b.cells)
        }
        for cell in (cell for row in rows if row.letters() for cell in row.cells):
            column, text = _column(cell), cell.letters()
            self.every[column] += 1
            self.filled[column] += bool(text)
            self.short[column] += 0 < len(text) <= _LONGEST_RATING
            self.lower[column] += text[:1].islower()

    def is_filled(self, cell: Cell) -> bool:
        return self.filled[_column(cell)] >= 0.75 * self.every[_column(cell)] > 0

    def is_rating(self, cell: Cell) -> bool:
        """Whether its column holds numbers, codes or words such as "High"."""
        return self.short[_column(cell)] > 0.9 * self.filled[_column(cell)]

    def is_always_rated(self, cell: Cell) -> bool:
        column = _column(cell)
        return self.short[column] == self.every[column] > 2 and column not in self.merged

    def is_lower(self, cell: Cell) -> bool:
        return self.lower[_column(cell)] > 0.3 * self.filled[_column(cell)]


def mend_break(above: list[Row], below: list[Row]) -> list[Row]:
    """The rows below, less one that only ends the last row above."""
    if not below:
        return below
    last, first = above[-1], below[0]
    _part_like(first, last)
    columns = {_column(cell): cell for cell in last.cells}
    pairs = [(columns[_column(cell)], cell) for cell in first.cells if _column(cell) in columns]
    habits = _Habits(above[-_ROWS_COMPARED:-1] + below[1:_ROWS_COMPARED])
    is_alike = len(pairs) == len(first.cells) == len(last.cells)
    is_cut = is_alike and len(above) > 1 and _is_one_row(pairs, last, first, habits)
    tall = {cell for row in (*above[-2:-1], *below[1:2]) for cell in row.cells}
    has_borders = not all(upper.is_open_below for upper, _lower in pairs)
    united = {}
    for upper, lower in pairs:
        is_open = has_borders and upper.is_open_below
        is_tall = upper in tall or lower in tall
        is_open = is_open or (upper in tall and lower in tall and not (upper.runs and lower.runs))
        if is_cut or _is_one_cell(upper, lower, is_open, is_tall, habits):
            if lower.runs and (lower.letters() != upper.letters() or is_cut):
                if upper.runs:
                    upper.rest.append(lower.runs)
                else:
                    upper.runs = lower.runs
            upper.is_open_below = lower.is_open_below
            united[lower] = upper
    for row in below:
        row.cells = [united.get(cell, cell) for cell in row.cells]
    return below[1:] if is_cut else below


def _part_like(first: Row, last: Row) -> None:
    """The end of a row may lack the rules that its start has."""
    runs = [run for cell in first.cells for run in cell.runs]
    if runs and len(first.cells) < len(last.cells) and runs[0].text[0].islower():
        edges = [last.cells[0].left, *(cell.right for cell in last.cells)]
        if not any(crosses(run, edges) for run in runs):
            first.cells = row_of(runs, edges, first.page).cells


def _column(cell: Cell) -> _Column:
    return cell.left, cell.right


def _is_one_row(pairs: list[tuple[Cell, Cell]], last: Row, first: Row, habits: _Habits) -> bool:
    both = [(upper, lower) for upper, lower in pairs if upper.runs and lower.runs]
    if any(is_number(upper.letters()) and is_number(lower.letters()) for upper, lower in both):
        return False
    if not all(_reaches_foot(upper, last) for upper, _lower in both):
        return False
    usual = [pair for pair in pairs if habits.is_filled(pair[0])]
    gaps = [pair for pair in usual if not (pair[0].runs and pair[1].runs)]
    if any(_goes_on(lower, habits) for _upper, lower in both):
        return bool(gaps) or not usual or all(_goes_on(lower, habits) for _upper, lower in both)
    # A line that is not yet rated lacks only its numbers, and a further cause only its texts.
    numbers = [pair for pair in usual if habits.is_rating(pair[0])]
    if any(upper.runs and lower.runs for upper, lower in numbers):
        return False
    rated = [
        p
        for p in gaps
        if habits.is_always_rated(p[0]) and is_number(p[0].letters() + p[1].letters())
    ]
    if both and len(rated) > 1:
        # Every other row has these ratings, and the two halves have them once.
        is_low = last.bottom - last.top + first.bottom - first.top < 1.2 * habits.tallest
        if all(_is_wrapped(upper, lower, is_low) for upper, lower in both):
            return True
    texts = [pair for pair in usual if pair not in numbers]
    lacking = [pair for pair in texts if pair in gaps]
    return bool(lacking) and len(gaps) >= 0.6 * len(usual) and not _is_title(pairs)


def _is_wrapped(upper: Cell, lower: Cell, is_low: bool) -> bool:
    """Whether the first word below had no room above. A capital may start a text of its own, unless
    the two rows together are as low as one."""
    line, start = lines_of(upper.rest[-1] if upper.rest else upper.runs)[-1], lower.runs[0]
    word = (start.right - start.left) * (len(start.text.split()[0]) + 1) / len(start.text)
    is_full = line[-1].right + word > upper.right - (line[0].left - upper.left) - start.size / 2
    is_open = is_low or line[-1].ends_in_space or not start.text[0].isupper()
    return is_full and is_open and line[-1].text[-1] not in ".!?"


def _is_title(pairs: list[tuple[Cell, Cell]]) -> bool:
    """Whether one of the rows has only its first cell, as the name of a section does."""
    for cells in zip(*pairs, strict=True):
        if cells[0].runs and not any(cell.runs for cell in cells[1:]):
            return True
    return False


def _reaches_foot(cell: Cell, row: Row) -> bool:
    """A cell goes on overleaf only when it is full."""
    runs = cell.rest[-1] if cell.rest else cell.runs
    return bool(cell.rest) or row.bottom - max(run.bottom for run in runs) < 4.5 * runs[0].size


def _goes_on(lower: Cell, habits: _Habits) -> bool:
    return lower.letters()[:1].islower() and not habits.is_lower(lower)


def _is_one_cell(upper: Cell, lower: Cell, is_open: bool, is_tall: bool, habits: _Habits) -> bool:
    """A spreadsheet prints the text of a merged cell on one of the pages, or on both."""
    if upper.runs and lower.runs:
        is_same = upper.letters() == lower.letters() and (is_open or upper.runs[0].clip is not None)
        return is_same or ((is_open or is_tall) and _goes_on(lower, habits))
    is_merging = is_tall or _column(upper) in habits.merged
    return is_open or (is_merging and habits.is_filled(upper) and bool(upper.runs or lower.runs))
