"""The rows of a band of text that no rule divides."""

from collections import Counter
from collections.abc import Callable
from itertools import pairwise
from operator import attrgetter
from statistics import median

from fmeca._formats.worksheet.grid.documents.pdf.columns import column_of, crosses
from fmeca._formats.worksheet.grid.documents.pdf.lines import is_number, lines_of, phrases_of
from fmeca._formats.worksheet.grid.documents.pdf.shapes import Cell, Row, Run

_Group = list[Run]
_ColumnOf = Callable[[Run], int]


def divided(band: list[Run], edges: list[float], is_body: bool) -> list[_Group]:
    """The text of each row. Unless the band `is_body` of its table, only numbers divide it."""

    def column(run: Run) -> int:
        return column_of(run, edges)

    lines = lines_of(band)
    if len(lines) < 2:
        return [band]
    numbered = _numbered(lines, column)
    if not is_body and sum(len(found) > 1 for found in numbered) < 2:
        return [band]
    if groups := _as_written(band, lines, column):
        return groups
    marks = [at for at, found in enumerate(numbered) if len(found) >= (1 if is_body else 2)]
    if len(marks) < 2:
        marks = _row_starts(lines, column)
    elif is_body and marks[0] and len(lines[0]) > 2 and not _is_same_row(lines, marks):
        marks.insert(0, 0)
    cuts = _cuts(lines, marks)
    return [[run for line in lines[a:b] for run in line] for a, b in pairwise(cuts)]


def _numbered(lines: list[list[Run]], column: _ColumnOf) -> list[set[int]]:
    """For each line, the columns of numbers in which it has one."""
    runs = [run for line in lines for run in line]
    every = Counter(map(column, runs))
    numbers = Counter(column(run) for run in runs if is_number(run.text))
    columns = {at for at, count in numbers.items() if count >= 0.6 * every[at]}
    return [{column(run) for run in line if is_number(run.text)} & columns for line in lines]


def _as_written(band: list[Run], lines: list[list[Run]], column: _ColumnOf) -> list[_Group]:
    """Most programs write a table cell by cell, so a step back to the left starts a row.

    Empty where the order of writing tells no more than the lines do.
    """
    runs = sorted((run for line in lines for run in line), key=attrgetter("order"))
    groups = [[runs[0]]]
    for before, run in pairwise(runs):
        is_far_below = run.top - before.bottom > 1.5 * run.size and run.turn == 0
        if column(run) < column(before) or (column(run) == column(before) and is_far_below):
            groups.append([])
        groups[-1].append(run)
    middles = [median(run.middle for run in group) for group in groups]
    is_in_order = all(b - a > band[0].size / 2 for a, b in pairwise(middles))
    is_wrapped = any(
        column(a) == column(b) and b.top > a.middle and column(c) > column(b)
        for group in groups
        for a, b, c in zip(group, group[1:], group[2:], strict=False)
    )
    counts = (Counter(column(run) for run in group if is_number(run.text)) for group in groups)
    is_by_columns = any(sum(count > 1 for count in found.values()) > 1 for found in counts)
    return groups if is_in_order and is_wrapped and not is_by_columns else []


def _is_same_row(lines: list[list[Run]], marks: list[int]) -> bool:
    """Whether the lines above the first numbers belong to their row, and are no header."""
    return len(lines[0]) < 0.7 * len(lines[marks[0]])


def _row_starts(lines: list[list[Run]], column: _ColumnOf) -> list[int]:
    """With no numbers to go by, a row starts where most columns start a text."""
    counts = [len({column(run) for run in line if not run.text[0].islower()}) for line in lines]
    marks = [at for at, count in enumerate(counts) if count > max(counts) / 2]
    return marks if len(marks) > 1 else list(range(len(lines)))


def _cuts(lines: list[list[Run]], marks: list[int]) -> list[int]:
    """A cut between each two marked lines: at a wider gap, or else as the cells are aligned."""
    size = lines[0][0].size
    gaps = [0.0] + [b[0].middle - a[0].middle for a, b in pairwise(lines)]
    is_at_foot = marks[-1] == len(lines) - 1 and _start_rows(lines, marks)
    cuts = [0]
    for above, below in pairwise(marks):
        choices = range(above + 1, below + 1)
        widest = max(gaps[at] for at in choices)
        wide = [at for at in choices if gaps[at] > widest - 0.08 * size]
        cuts.append(wide[0] if is_at_foot else wide[-1])
        # A title between two rows is set off from both.
        cuts += [at for at in wide if at != cuts[-1] and widest > 1.7 * size]
    return sorted({*cuts, len(lines)})


def _start_rows(lines: list[list[Run]], marks: list[int]) -> bool:
    """Whether texts start after the marked lines rather than on them."""

    def starts(at: int) -> int:
        return sum(run.text[0].isupper() - run.text[0].islower() for run in lines[at])

    apart = [(above, below) for above, below in pairwise(marks) if below - above > 1]
    return sum(starts(above + 1) - starts(below) for above, below in apart) > 0


def row_of(runs: list[Run], edges: list[float], page: int) -> Row:
    """A phrase that crosses the edge of a column merges the cells on both sides."""
    crossed = {x for run in runs if crosses(run, edges) for x in edges if run.left < x < run.right}
    own = [edges[0], *(x for x in edges[1:-1] if x not in crossed), edges[-1]]
    cells = [Cell(left, right) for left, right in pairwise(own)]
    for run in runs:
        cells[column_of(run, own)].runs.append(run)
    return Row(page, min(run.top for run in runs), max(run.bottom for run in runs), cells)


def undivided_rows(rows: list[Row]) -> list[Row]:
    """Divide the rows of a ruled table that hold several rows with no rule between them."""
    spans = Counter(cell for row in rows for cell in row.cells)
    height = rows[-1].bottom - rows[0].top
    found = []
    for row in rows:
        own = [cell for cell in row.cells if cell.runs and spans[cell] == 1]
        is_body = len(rows) <= 3 and row is not rows[0] and row.bottom - row.top > 0.7 * height
        stacks = [cell for cell in own if len(cell.runs) > 1 and _is_stack(cell)]
        is_body = is_body and not any(is_number(c.letters()) and len(c.runs) == 1 for c in own)
        if len(stacks) > 1 or (is_body and len(own) > 1 and _is_list(own)):
            found += _parts(row, own, is_body)
        else:
            found.append(row)
    return found


def _is_stack(cell: Cell) -> bool:
    """Whether it holds numbers one under another, and not one that it is too narrow for."""
    if not all(is_number(run.text) for run in cell.runs):
        return False
    lines = lines_of(cell.runs)
    room = cell.right - cell.left - (lines[0][-1].right - lines[0][0].left)
    is_roomy = room > 0.6 * lines[0][0].size + 11 or len(lines[-1][0].text) > len(lines[0][0].text)
    return len(lines) > 2 or (len(lines) == 2 and (is_roomy or _gap(lines) > 0.6))


def _gap(lines: list[list[Run]]) -> float:
    return (lines[1][0].top - lines[0][0].bottom) / lines[0][0].size


def _is_list(cells: list[Cell]) -> bool:
    return all(len(lines_of(cell.runs)) > 2 for cell in cells[:2])


def _parts(row: Row, own: list[Cell], is_body: bool) -> list[Row]:
    edges = [row.cells[0].left, *(cell.right for cell in row.cells)]
    phrases = {c: [run for line in lines_of(c.runs) for run in phrases_of(line)] for c in own}
    groups = divided([run for runs in phrases.values() for run in runs], edges, is_body)
    if len(groups) < 2:
        return [row]
    homes = {id(run): at for at, group in enumerate(groups) for run in group}
    tops = [row.top, *(min(run.top for run in group) for group in groups[1:]), row.bottom]
    rows = [Row(row.page, top, bottom, []) for top, bottom in pairwise(tops)]
    for cell in row.cells:
        runs = phrases.get(cell, [])
        # What stands once between two rules holds for all the rows there.
        is_shared = not runs or (not is_body and _is_one_text(runs, homes))
        for at, part in enumerate(rows):
            mine = [run for run in runs if homes.get(id(run)) == at]
            part.cells.append(cell if is_shared else Cell(cell.left, cell.right, mine))
    return rows


def _is_one_text(runs: list[Run], homes: dict[int, int]) -> bool:
    is_in_one_row = len({homes.get(id(run)) for run in runs}) == 1
    return (
        is_in_one_row or all(run.text[0].islower() for run in runs[1:]) > runs[0].text[0].islower()
    )
