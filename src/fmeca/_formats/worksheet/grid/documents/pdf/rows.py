"""The rows of a band of text that no rule divides."""

from collections import Counter
from collections.abc import Callable
from itertools import pairwise
from operator import attrgetter
from statistics import median

from fmeca._formats.worksheet.grid.documents.pdf.columns import column_of, crosses
from fmeca._formats.worksheet.grid.documents.pdf.lines import (
    Line,
    is_number,
    lines_of,
    space_between,
)
from fmeca._formats.worksheet.grid.documents.pdf.shapes import Cell, Row, Run

_Group = list[Run]
_Mark = tuple[int, int]
"""The first and last of the lines that surely belong to one row."""
_ColumnOf = Callable[[Run], int]


def divided(band: list[Run], edges: list[float], is_body: bool) -> list[_Group]:
    """The text of each row. Unless the band `is_body` of its table, only numbers divide it."""

    def column(run: Run) -> int:
        return column_of(run, edges)

    lines = lines_of(band)
    if len(lines) < 2:
        return [band]
    numbered = _numbered(lines, column)
    repeats = Counter(at for found in numbered for at in found)
    if not is_body and sum(count > 1 for count in repeats.values()) < 2:
        return [band]
    titles = {
        id(line[0])
        for line, after in pairwise(lines)
        if len(line) == 1 and (crosses(line[0], edges) or line[0].is_bold > after[0].is_bold)
    }
    if groups := _as_written(lines, column, titles):
        return groups
    marks = _number_marks(numbered)
    if marks and (len(marks) > 1 or len(repeats) > 1):
        with_text = {column(run) for line in lines[marks[0][0] :] for run in line} - set(repeats)
        marks[:0] = _header_marks(lines[: marks[0][0]], with_text, column)
    else:
        marks = _text_marks(lines, column)
    cuts = _cuts(lines, marks, column)
    return [[run for line in lines[a:b] for run in line] for a, b in pairwise(cuts)]


def _numbered(lines: list[Line], column: _ColumnOf) -> list[set[int]]:
    """For each line, the columns of numbers in which it has one."""
    found = [{column(run) for run in line if is_number(run.text)} for line in lines]
    first = next((at for at, columns in enumerate(found) if columns), 0)
    every = Counter(column(run) for line in lines[first:] for run in line)
    numbers = Counter(at for columns in found for at in columns)
    numeric = {at for at, count in numbers.items() if count >= 0.6 * every[at]}
    return [columns & numeric for columns in found]


def _number_marks(numbered: list[set[int]]) -> list[_Mark]:
    """A row has one number in each column, though not always on one line."""
    marks: list[_Mark] = []
    seen: set[int] = set()
    for at, columns in enumerate(numbered):
        is_whole = len(columns) >= len(seen) > 1
        if columns and marks and not columns & seen and not is_whole:
            marks[-1], seen = (marks[-1][0], at), seen | columns
        elif columns:
            marks.append((at, at))
            seen = columns
    return marks


def _header_marks(lines: list[Line], with_text: set[int], column: _ColumnOf) -> list[_Mark]:
    """Words where the rows below have numbers, or nothing, are a header."""
    marks: list[_Mark] = []
    for at, line in enumerate(lines):
        if any(column(run) not in with_text for run in line):
            if marks and all(
                space_between(*pair) < 0.6 for pair in pairwise(lines[marks[-1][1] : at + 1])
            ):
                marks[-1] = marks[-1][0], at
            else:
                marks.append((at, at))
    return marks


def _as_written(lines: list[Line], column: _ColumnOf, titles: set[int]) -> list[_Group]:
    """Most programs write a table cell by cell, so a step back to the left starts a row.

    Empty where the order of writing tells no more than the lines do.
    """
    runs = sorted((run for line in lines for run in line), key=attrgetter("order"))
    groups = [[runs[0]]]
    for before, run in pairwise(runs):
        is_far_below = run.top - before.bottom > 1.5 * run.size and run.turn == 0
        is_next = is_far_below or (len(groups[-1]) == 1 and id(before) in titles)
        if column(run) < column(before) or (column(run) == column(before) and is_next):
            groups.append([])
        groups[-1].append(run)
    # The first cells of a row may be merged with those below, and stand lower.
    middles = [median(r.middle for r in g if column(r) == column(g[-1])) for g in groups]
    is_in_order = all(b - a > runs[0].size / 2 for a, b in pairwise(middles))
    is_wrapped = any(
        column(a) == column(b) and b.top > a.middle and column(c) > column(b)
        for group in groups
        for a, b, c in zip(group, group[1:], group[2:], strict=False)
    )
    counts = (Counter(column(run) for run in group if is_number(run.text)) for group in groups)
    is_by_columns = any(sum(count > 1 for count in found.values()) > 1 for found in counts)
    is_by_cells = is_wrapped or len(groups) == 1
    return _raised(groups, column) if is_in_order and is_by_cells and not is_by_columns else []


def _raised(groups: list[_Group], column: _ColumnOf) -> list[_Group]:
    """A merged cell at the left may be written with the last of its rows. It goes to the first."""
    for at, group in enumerate(groups):
        own = [run for run in group if column(run) == column(group[0])]
        home = at
        while home and column(groups[home - 1][0]) > column(own[0]):
            if own[0].top > max(run.bottom for run in groups[home - 1]) - own[0].size / 2:
                break
            home -= 1
        if home < at and len(own) < len(group):
            groups[home][:0] = own
            del group[: len(own)]
    return groups


def _text_marks(lines: list[Line], column: _ColumnOf) -> list[_Mark]:
    """With no numbers to go by, a row starts after a gap, or where most columns start a text."""
    spaces = [space_between(*pair) for pair in pairwise(lines)]
    starts = [at for at, space in enumerate(spaces, 1) if space > max(min(spaces), 0) + 0.3]
    if len(starts) > 1:
        return [(start, end - 1) for start, end in pairwise([0, *starts, len(lines)])]
    counts = [len({column(run) for run in line if not run.text[0].islower()}) for line in lines]
    starts = [at for at, count in enumerate(counts) if count > max(counts) / 2]
    return [(at, at) for at in (starts if len(starts) > 1 else range(len(lines)))]


def _cuts(lines: list[Line], marks: list[_Mark], column: _ColumnOf) -> list[int]:
    """A cut between each two marks: where it parts the fewest texts, then at the widest gap, and
    then as the cells are aligned."""
    spaces = [0.0, *(space_between(*pair) for pair in pairwise(lines))]
    ties = _ties(lines, column)
    is_at_foot = marks[-1][1] == len(lines) - 1 and _start_after(lines, marks)
    cuts = {0, len(lines)}
    for (_first, above), (below, _last) in pairwise(marks):
        choices = range(above + 1, below + 1)
        fewest = min(ties[at] for at in choices)
        free = [at for at in choices if ties[at] == fewest]
        widest = max(spaces[at] for at in free)
        wide = [at for at in free if spaces[at] > widest - 0.08]
        cuts.add(wide[0] if is_at_foot else wide[-1])
        # The name of a section stands alone in the first column, set off from both rows.
        for at in set(choices) & {at - 1 for at in choices}:
            is_alone = len(lines[at]) == 1 and column(lines[at][0]) == 0
            if (
                is_alone
                and (lines[at][0].is_bold or min(spaces[at : at + 2]) > 0.6)
                and not ties[at]
                and not ties[at + 1]
            ):
                cuts |= {at, at + 1}
    return sorted(cuts)


def _ties(lines: list[Line], column: _ColumnOf) -> list[int]:
    """For each line, how many cells go on from above it: their lines are written in one go."""
    placed = sorted(
        ((run, at) for at, line in enumerate(lines) for run in line), key=lambda p: p[0].order
    )
    ties = [0] * (len(lines) + 1)
    for (before, above), (run, below) in pairwise(placed):
        is_next = column(run) == column(before) and run.top - before.bottom < 0.45 * run.size
        if is_next and not is_number(run.text):
            for at in range(above + 1, below + 1):
                ties[at] += 3 if run.text[0].islower() or before.ends_in_space else 1
    return ties


def _start_after(lines: list[Line], marks: list[_Mark]) -> bool:
    """Whether texts start after the marked lines rather than on them."""

    def starts(at: int) -> int:
        return sum(run.text[0].isupper() - run.text[0].islower() for run in lines[at])

    apart = [(a[1] + 1, b[0]) for a, b in pairwise(marks) if b[0] - a[1] > 1]
    return sum(starts(after) - starts(on) for after, on in apart) > 0


def row_of(runs: list[Run], edges: list[float], page: int) -> Row:
    """A phrase that reaches into an empty cell is merged with it."""
    starts = {edges[column_of(run, edges)] for run in runs}
    across = (run for run in runs if crosses(run, edges))
    crossed = {x for run in across for x in edges if run.left < x < run.seen_right} - starts
    own = [edges[0], *(x for x in edges[1:-1] if x not in crossed), edges[-1]]
    cells = [Cell(left, right) for left, right in pairwise(own)]
    for run in runs:
        cells[column_of(run, own)].runs.append(run)
    return Row(page, min(run.top for run in runs), max(run.bottom for run in runs), cells)
