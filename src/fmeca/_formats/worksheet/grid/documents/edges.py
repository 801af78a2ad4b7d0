"""The columns that the eye sees in a table whose rows have edges in slightly different places."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate

from fmeca._formats.worksheet.grid.documents import office_limits
from fmeca._formats.worksheet.grid.documents.flow import Box, Table

_Edges = tuple[float, ...]


def seen_edges(table: Table) -> list[tuple[int, ...]]:
    """For each row, the column at which each cell starts, and then that at which the last ends."""
    rows = [_own_edges(row) for row in table.rows]
    offsets = [0.0, *accumulate(max(width, 1e-3) for width in table.widths)]
    fits = all(edges[-1] < len(offsets) for edges in rows if edges)
    patterns = {edges: tuple(offsets[at] if fits else at for at in edges) for edges in set(rows)}
    moved = _aligned(Counter(patterns[edges] for edges in rows if edges))
    column = {x: at for at, x in enumerate(sorted({x for edges in moved.values() for x in edges}))}
    seen = {own: tuple(column[x] for x in moved.get(edges, ())) for own, edges in patterns.items()}
    return [seen[edges] for edges in rows]


def _own_edges(row: list[Box]) -> tuple[int, ...]:
    return (*(box.left for box in row), row[-1].right) if row else ()


def _aligned(counts: Counter[_Edges]) -> dict[_Edges, _Edges]:
    """The rows that hold most of the cells set the edges, and the others move onto those."""
    usual = max(counts, key=lambda edges: counts[edges] * (len(edges) - 2), default=())
    known, moved = list(usual), {}
    for edges in sorted(counts, key=len, reverse=True):
        if all(_nearest(known, x) == x for x in edges):
            moved[edges] = edges
        elif _has_same_columns(edges, usual):
            moved[edges] = usual
        else:
            moved[edges] = tuple(_snapped(x, edges, known) for x in edges)
            known = sorted({*known, *moved[edges]})
        office_limits.check_columns(len(known) - 1)
    return moved


def _has_same_columns(edges: _Edges, usual: _Edges) -> bool:
    """Not so if one cell is merged and another split: the edges between those then change place."""
    number = {x: at for at, x in enumerate(usual)}
    return len(edges) == len(usual) and all(number.get(x, at) == at for at, x in enumerate(edges))


def _snapped(x: float, edges: _Edges, known: list[float]) -> float:
    """The nearest known edge, unless another edge of the row is nearer to that."""
    near = _nearest(known, x)
    return near if _nearest(edges, near) == x else x


def _nearest(edges: Sequence[float], x: float) -> float:
    at = bisect_left(edges, x)
    return min(edges[max(0, at - 1) : at + 1], key=lambda edge: abs(edge - x))
