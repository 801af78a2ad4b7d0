"""Rows of cells of any widths to the rows, columns and merges of a grid."""

from bisect import bisect_left
from collections import Counter

from fmeca._formats.worksheet.grid.documents.pdf.shapes import Cell, Table
from fmeca._formats.worksheet.grid.documents.pdf.spelling import Speller, padding_of

Range = tuple[int, int, int, int]


def squared(table: Table, speller: Speller) -> tuple[list[list[str]], list[Range], list[int]]:
    """The texts, the merged ranges, and the page of each row."""
    edges, padding = _edges(table), padding_of(table.cells())
    rows: list[list[str]] = []
    pages: list[int] = []
    ranges: dict[Cell, Range] = {}
    for row in table.rows:
        filled = [cell for cell in row.cells if cell.runs]
        if filled and all(cell in ranges for cell in filled):
            continue
        texts = [""] * (len(edges) - 1)
        for cell in filled:
            if cell in ranges:
                top, left, _bottom, right = ranges[cell]
            else:
                top, left = len(rows), min(_nearest(edges, cell.left), len(texts) - 1)
                right = max(left, _nearest(edges, cell.right) - 1)
                texts[left] = f"{texts[left]} {speller.text(cell, padding)}".strip()
            ranges[cell] = top, left, len(rows), right
        rows.append(texts)
        pages.append(row.page)
    return rows, [ends for ends in ranges.values() if ends[:2] != ends[2:]], pages


def _edges(table: Table) -> list[float]:
    """The edges that many rows have, and those without which a text would have no column.

    So the cells of a title block do not cut up the columns beneath it.
    """
    rows = [row for row in table.rows if any(cell.runs for cell in row.cells)] or table.rows
    counts = Counter(cell.right for row in rows for cell in row.cells)
    left = min(row.cells[0].left for row in rows)
    edges = sorted(
        {left, max(counts), *(x for x, count in counts.items() if count > len(rows) / 3)}
    )
    edges = _without_slivers(edges, {(c.left, c.right) for c in table.cells()}, counts)
    spans = Counter((cell.left, cell.right) for cell in table.cells() if cell.runs)
    for _round in range(2):
        for (start, end), _count in spans.most_common():
            if _nearest(edges, start) == _nearest(edges, end):
                edges = sorted({*edges, start, end})
    return edges


def _without_slivers(
    edges: list[float], spans: set[tuple[float, float]], counts: Counter[float]
) -> list[float]:
    """Two edges with no cell between them are one, though they differ from page to page."""
    starts = {_nearest(edges, a) for a, b in spans if _nearest(edges, b) == _nearest(edges, a) + 1}
    pairs = (edges[at : at + 2] for at in range(1, len(edges) - 2) if at not in starts)
    dropped = {min(pair, key=counts.__getitem__) for pair in pairs}
    return [x for x in edges if x not in dropped]


def _nearest(edges: list[float], x: float) -> int:
    at = min(bisect_left(edges, x), len(edges) - 1)
    return at - 1 if at and x - edges[at - 1] < edges[at] - x else at
