"""Columns that stand beside a table's rules, as where only part of a sheet has borders."""

from bisect import bisect_right
from itertools import pairwise

from fmeca._formats.worksheet.grid.documents.pdf.columns import column_edges, column_of
from fmeca._formats.worksheet.grid.documents.pdf.shapes import Cell, Run, Table, around


def add_sides(table: Table, free: list[Run]) -> list[Run]:
    """Add the text at either side that keeps to the table's rows, and return it."""
    left, top, right, bottom = table.box
    tops = [row.top for row in table.rows] or _band_tops(table)
    taken = []
    for is_left in (True, False):
        side = [run for run in free if (run.right < left + 2 if is_left else run.left > right - 2)]
        runs = [run for run in side if top < run.middle < bottom]
        if runs and _keeps_to_rows(runs, side, tops, table):
            _add(table, runs, tops, is_left)
            taken += runs
    table.box = around([table.box, *(run.box for run in taken)])
    return taken


def _band_tops(table: Table) -> list[float]:
    boxes = [around(run.box for run in band) for band in table.bands]
    return [table.box[1], *((above[3] + below[1]) / 2 for above, below in pairwise(boxes))]


def _keeps_to_rows(runs: list[Run], side: list[Run], tops: list[float], table: Table) -> bool:
    """Unlike the other column of a page's text, or a note in the margin."""
    left, top, right, bottom = table.box
    size = runs[0].size
    gap = min(max(left - run.right, run.left - right) for run in runs)
    around_it = sum(top - 2 * size < run.middle < bottom + 2 * size for run in side) - len(runs)
    crossing = sum(
        bisect_right(tops, run.top + size / 4) != bisect_right(tops, run.bottom - size / 4)
        for run in runs
    )
    rows = {bisect_right(tops, run.middle) for run in runs}
    is_aligned = crossing <= len(runs) / 10 and len(rows) >= max(2, len(tops) / 2)
    return is_aligned and gap < 10 * size and around_it < 2


def _add(table: Table, runs: list[Run], tops: list[float], is_left: bool) -> None:
    parts: list[list[Run]] = [[] for _top in tops]
    for run in runs:
        parts[max(0, bisect_right(tops, run.middle) - 1)].append(run)
    for band, part in zip(table.bands, parts, strict=False):
        band += part
    edges = column_edges(runs)
    edges[-1 if is_left else 0] = table.box[0 if is_left else 2]
    for row, part in zip(table.rows, parts, strict=False):
        cells = [Cell(*ends) for ends in pairwise(edges)]
        for run in part:
            cells[column_of(run, edges)].runs.append(run)
        row.cells = cells + row.cells if is_left else row.cells + cells
