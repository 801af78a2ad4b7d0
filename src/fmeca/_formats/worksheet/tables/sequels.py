"""Whether a table of a document goes on with the one before it, as after a page break."""

import re

from fmeca._formats.worksheet.grid.sheet import Cell, Grid, cell_text
from fmeca._formats.worksheet.numerals import number
from fmeca._formats.worksheet.tables.headers import Header, known_cells
from fmeca._formats.worksheet.tables.titles import headings_in, prose_text, says_continued, subject
from fmeca._formats.worksheet.wording.meanings import NEAR
from fmeca._formats.worksheet.wording.words import is_nothing

_ROWS_SAMPLED = 20
_FIRST_ROWS = 5
_SENTENCE = 24
_DIGITS = re.compile(r"\d+")


def follows_directly(grid: Grid, last: int, header: Header) -> bool:
    """Whether a repeated header only starts a new page of the table whose `last` row is given."""
    between = range(last + 1, header.top)
    if _has_heading(grid, between):
        return False
    first = next((at for at, label in enumerate(header.labels) if label.layers), 0)
    below = grid.rows[header.bottom + 1 : header.bottom + 2]
    takes_from_above = any(any(row) and row[first] == "" for row in below)
    return takes_from_above or not _has_prose(grid, between)


def goes_on(grid: Grid, header: Header, earlier: list[int], rows: list[int]) -> bool:
    """Whether `rows`, a whole table, are more rows like the `earlier` ones under the header.

    The more that stands between the two, the more columns must be alike.
    """
    old = [grid.rows[row] for row in {*earlier[:_ROWS_SAMPLED], *earlier[-_ROWS_SAMPLED:]}]
    new = [grid.rows[row] for row in rows[:_FIRST_ROWS]]
    labelled = [at for at, label in enumerate(header.labels) if label.layers]
    usual = [at for at in labelled if 2 * sum(row[at] != "" for row in old) >= len(old)]
    filled = {at for row in new for at, cell in enumerate(row) if cell != ""}
    if len(usual) < 3 or len(filled.intersection(usual)) < 0.7 * len(usual):
        return False
    if _has_own_header([grid.rows[row] for row in rows[:_ROWS_SAMPLED]], len(labelled)):
        return False
    columns = {at: [row[at] for row in old if row[at] != ""] for at in filled}
    likeness = [
        {
            at: _likeness(row[at], cells) if cells or at in labelled else -1
            for at, cells in columns.items()
            if row[at] != ""
        }
        for row in new
    ]
    first = list(likeness[0].values())
    if first.count(-1) > max(first.count(1) / 2, len(first) / 8):
        return False
    alike = len({at for row in likeness[:2] for at, value in row.items() if value > 0})
    between = range((earlier or [header.bottom])[-1] + 1, rows[0])
    if not _has_prose(grid, between):
        return 1 in first or known_cells(new[0], NEAR) < 2
    is_headed = _has_heading(grid, between)
    is_whole = max(filled) >= usual[-1] and (1 in first or len(first) < len(usual) / 2)
    return is_whole and alike >= (3 if is_headed else 2)


def _likeness(cell: Cell, column: list[Cell]) -> int:
    """1 if a cell is like those of a column, -1 if it is unlike them, and else 0."""
    text = cell_text(cell)
    if not column or is_nothing(text):
        return 0
    numbers = sum(number(other) is not None for other in column) / len(column)
    if number(cell) is not None:
        return 1 if numbers > 0.5 else -(numbers == 0)
    if numbers > 0.8:
        return -1
    texts = list(map(cell_text, column))
    shapes = {_DIGITS.sub("0", other) for other in texts}
    lengths = sorted(map(len, texts))
    if _DIGITS.sub("0", text) in shapes or min(len(text), lengths[len(lengths) // 2]) > _SENTENCE:
        return 1
    return -(len(text) > 2 * _SENTENCE + lengths[-1] and lengths[-1] < _SENTENCE / 2)


def _has_heading(grid: Grid, rows: range) -> bool:
    """One that names something new."""
    return any(subject(text) and not says_continued(text) for text in headings_in(grid, rows))


def _has_prose(grid: Grid, rows: range) -> bool:
    """Other than a note that the table goes on."""
    return any(not says_continued(prose_text(grid.prose[at])) for at in rows if at in grid.prose)


def _has_own_header(rows: list[list[Cell]], width: int) -> bool:
    """A title or a title block may stand over it."""
    for row in rows:
        if _is_labels(row):
            return True
        labels = sum(str(cell).endswith(":") or ": " in str(cell)[:30] for cell in row)
        if sum(map(bool, row)) > max(2, width / 2) and labels < 2:
            break
    return False


def _is_labels(row: list[Cell]) -> bool:
    return known_cells(row, NEAR) >= max(2, sum(map(bool, row)) / 2)
