"""Rows of a ruled table that stand one under another with no rule between them."""

from collections import Counter
from itertools import pairwise

from fmeca._formats.worksheet.grid.documents.pdf.lines import (
    is_number,
    lines_of,
    phrases_in,
    space_between,
)
from fmeca._formats.worksheet.grid.documents.pdf.rows import divided
from fmeca._formats.worksheet.grid.documents.pdf.shapes import Cell, Row, Run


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
        is_stacked = len(stacks) > 1 and not all(map(_may_be_one_number, stacks))
        is_stacked = is_stacked or _has_two_ratings(own)
        if is_stacked or (is_body and len(own) > 1 and _is_list(own)):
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
    return len(lines) > 2 or (len(lines) == 2 and (is_roomy or space_between(*lines) > 0.6))


def _has_two_ratings(cells: list[Cell]) -> bool:
    """Three cells side by side, each with two numbers. Narrow columns may break a 10 in two, or
    a score, but not so many."""

    def is_pair(cell: Cell) -> bool:
        if len(cell.runs) != 2 or not cell.letters().isdecimal() or cell.letters() == "10":
            return False
        return len(lines_of(cell.runs)) == 2

    return "111" in "".join(str(int(is_pair(cell))) for cell in cells)


def _may_be_one_number(cell: Cell) -> bool:
    """Three digits, in a column that has room for one."""
    first = cell.runs[0]
    is_narrow = cell.right - cell.left < 1.2 * first.size + 11
    return is_narrow and len(cell.runs) == len(cell.letters()) == 3


def _is_list(cells: list[Cell]) -> bool:
    return all(len(lines_of(cell.runs)) > 2 for cell in cells[:2])


def _parts(row: Row, own: list[Cell], is_body: bool) -> list[Row]:
    edges = [row.cells[0].left, *(cell.right for cell in row.cells)]
    phrases = {c: phrases_in(c.runs) for c in own}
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
    is_sentence = not runs[0].text[0].islower() and all(r.text[0].islower() for r in runs[1:])
    return is_sentence or len({homes.get(id(run)) for run in runs}) == 1
