"""Whether a table of a document goes on with the one before it, as after a page break."""

from collections.abc import Sequence

from fmeca._formats.worksheet.grid.sheet import Cell, Grid, cell_text
from fmeca._formats.worksheet.numerals import number
from fmeca._formats.worksheet.tables.headers import Header, known_cells
from fmeca._formats.worksheet.tables.titles import headings_in, prose_text, says_continued
from fmeca._formats.worksheet.wording.meanings import NEAR

_ROWS_SAMPLED = 20
_LONG_TEXT = 40


def follows_directly(grid: Grid, last: int, header: Header) -> bool:
    """Whether a repeated header only starts a new page of the table whose `last` row is given."""
    between = range(last + 1, header.top)
    if any(not says_continued(heading) for heading in headings_in(grid, between)):
        return False
    first = next((at for at, label in enumerate(header.labels) if label.layers), 0)
    below = grid.rows[header.bottom + 1 : header.bottom + 2]
    takes_from_above = any(any(row) and row[first] == "" for row in below)
    return takes_from_above or not _has_prose(grid, between)


def goes_on(grid: Grid, header: Header, earlier: list[int], rows: list[int]) -> bool:
    """Whether `rows`, a whole table, are more rows like the `earlier` ones under the header."""
    old = [grid.rows[row] for row in earlier[-_ROWS_SAMPLED:]]
    new = [grid.rows[row] for row in rows[:_ROWS_SAMPLED]]
    width = _width([[label.text() for label in header.labels], *old])
    if not max(3, _width(old) - 1) <= _width(new) <= width or _has_own_header(new, width):
        return False
    between = range((earlier or [header.bottom])[-1] + 1, rows[0])
    is_next = not _has_prose(grid, between)
    figures = [at for at in range(width) if _share_of_numbers(old, at) > 0.6]
    if any(cells[at] != "" for cells in new for at in figures[1:]):
        texts = [at for at in range(width) if 0 <= _share_of_numbers(old, at) < 0.2]
        is_alike = all(_share_of_numbers(new, at) < 0.5 for at in texts)
        is_alike = is_alike and all(abs(_share_of_numbers(new, at)) >= 0.5 for at in figures)
        starts_with_line = len(new) == 1 or not all(_is_text(new[0][at]) for at in figures)
        return is_alike and starts_with_line and (is_next or len(figures) >= 2)
    if _width(new) < _width(old):
        return False
    is_headed = any(not says_continued(heading) for heading in headings_in(grid, between))
    has_sentence = any(len(cell_text(cell)) > _LONG_TEXT for cell in new[0])
    if is_next:
        return has_sentence or known_cells(new[0], NEAR) < 2
    return has_sentence and width >= 5 and len(figures) < 2 and (not is_headed or width >= 6)


def _has_prose(grid: Grid, rows: range) -> bool:
    """Other than a note that the table goes on."""
    return any(not says_continued(prose_text(grid.prose[at])) for at in rows if at in grid.prose)


def _width(rows: Sequence[Sequence[Cell]]) -> int:
    return max((at + 1 for row in rows for at, cell in enumerate(row) if cell != ""), default=0)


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


def _is_text(cell: Cell) -> bool:
    return cell != "" and number(cell) is None


def _share_of_numbers(rows: list[list[Cell]], column: int) -> float:
    """Among the cells that hold anything. -1 if none does."""
    cells = [row[column] for row in rows if row[column] != ""]
    return sum(number(cell) is not None for cell in cells) / len(cells) if cells else -1
