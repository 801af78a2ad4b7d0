"""The merged cells of a table with no vertical rules, which show in its short rules."""

from itertools import pairwise
from statistics import median

from fmeca._formats.worksheet.grid.documents.pdf.lines import (
    is_number,
    space_between,
)
from fmeca._formats.worksheet.grid.documents.pdf.shapes import Cell, Row, Rule, Table


def merge_undivided(table: Table) -> None:
    """A cell is merged where the rule under its row leaves out a column that others cross."""
    rows = table.rows
    levels = [_level(row) for row in rows]
    between = [[r for r in table.rules if a < r.at < b] for a, b in pairwise(levels)]
    for (above, below), rules in zip(pairwise(rows), between, strict=True):
        uppers = {(cell.left, cell.right): cell for cell in above.cells}
        for at, lower in enumerate(below.cells if rules else ()):
            upper, x = uppers.get((lower.left, lower.right)), (lower.left + lower.right) / 2
            if upper is None or _is_crossed(rules, x) or not _is_one_text_over(upper, lower):
                continue
            if sum(_is_crossed(others, x) for others in between[1:]) > len(between) / 6:
                upper.runs += lower.runs
                below.cells[at] = upper


def merge_group_headers(table: Table) -> None:
    """A short rule under a header shows the columns that it stands for."""
    for row, below in pairwise(table.rows[:3]):
        for rule in (rule for rule in table.rules if _level(row) < rule.at < _level(below)):
            over = [
                cell
                for cell in row.cells
                if cell.left < rule.end - 5 and rule.start + 5 < cell.right
            ]
            filled = [cell for cell in over if cell.runs]
            if len(filled) == 1 and 1 < len(over) < len(row.cells):
                at = row.cells.index(over[0])
                row.cells[at : at + len(over)] = [
                    Cell(over[0].left, over[-1].right, filled[0].runs)
                ]


def _level(row: Row) -> float:
    """The height of its last cell with text, which is seldom a merged one."""
    return median(run.middle for run in [cell for cell in row.cells if cell.runs][-1].runs)


def _is_crossed(rules: list[Rule], x: float) -> bool:
    return any(rule.start < x < rule.end for rule in rules)


def _is_one_text_over(upper: Cell, lower: Cell) -> bool:
    if not upper.runs or not lower.runs:
        return True
    return space_between(upper.runs, lower.runs) < 0.6 and not is_number(lower.letters())
