"""Where the columns of a table with no vertical rules begin and end."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate

from fmeca._formats.worksheet.grid.documents.pdf.lines import is_number, usual_size
from fmeca._formats.worksheet.grid.documents.pdf.shapes import Run

Span = tuple[float, float]
_CROSSING_SHARE = 0.26
_MARK = re.compile(r"\(?\w{1,2}[.)]|\W|o|.*:")


def column_edges(phrases: Sequence[Run]) -> list[float]:
    """Columns are parted by strips that few phrases cross, such as titles over several."""
    gutters = _gutters(phrases)
    gutters = _gutters([run for run in phrases if not crosses(run, gutters)] or phrases)
    margin = usual_size(phrases) / 4
    left, right = min(run.left for run in phrases), max(run.seen_right for run in phrases)
    return [left - margin, *gutters, right + margin]


def crosses(run: Run, edges: Sequence[float]) -> bool:
    slack = min(run.size / 10, (run.right - run.left) / 2)
    return bisect_right(edges, run.left + slack) < bisect_right(edges, run.seen_right - slack)


def column_of(run: Run, edges: Sequence[float]) -> int:
    return min(max(bisect_right(edges, run.anchor()[0]) - 1, 0), len(edges) - 2)


def _gutters(phrases: Sequence[Run]) -> list[float]:
    steps = Counter[float]()
    for run in phrases:
        steps[run.left] += 1
        steps[max(run.seen_right, run.left + 0.01)] -= 1
    xs = sorted(steps)
    depths = list(accumulate(steps[x] for x in xs))
    gutters, peak, valley = [], 0, None
    for at, depth in enumerate(depths[:-1]):
        if valley is not None and depths[valley] <= _CROSSING_SHARE * min(peak, depth):
            start, end = xs[valley], xs[valley + 1]
            gutters.append(max((start + end) / 2, end - phrases[0].size / 2))
            peak, valley = depth, None
        elif depth >= peak:
            peak, valley = depth, None
        elif valley is None or depth <= depths[valley]:
            valley = at
    return gutters


def shared_gutters(cells: list[list[Run]]) -> list[float]:
    """The strips that part the text of most cells of a ruled column. The numbers of a list stand
    apart from its text too, but make no column."""
    phrases = [run for cell in cells for run in cell]
    if len(phrases) < max(4, 1.5 * len(cells)):
        return []
    edges = column_edges(phrases)
    if len(edges) < 3:
        return []
    parted = [{column_of(r, edges) for r in cell if not _MARK.fullmatch(r.text)} for cell in cells]
    crossing = sum(crosses(run, edges) for run in phrases)
    return [
        x
        for at, x in enumerate(edges[1:-1])
        if sum(at in own and max(own) > at for own in parted) >= max(0.6 * len(cells), 3 * crossing)
        and not any(run.ends_in_space and 0 <= x - run.right < run.size / 4 for run in phrases)
    ]


def inked(phrases: Sequence[Run]) -> list[Span]:
    """From where to where each column has text."""
    edges, spans = column_edges(phrases), dict[int, Span]()
    for run in phrases:
        if not crosses(run, edges):
            left, right = spans.get(at := column_of(run, edges), (run.left, run.seen_right))
            spans[at] = min(left, run.left), max(right, run.seen_right)
    return sorted(spans.values()) or [(edges[0], edges[-1])]


def bridges(run: Run, spans: Sequence[Span]) -> bool:
    """Whether it reaches into two columns."""
    return sum(run.left < right and left < run.seen_right for left, right in spans) > 1


def without_strays(edges: list[float], rows: list[list[Run]]) -> list[float]:
    """Unite the columns that are one, as is a header at the left with numbers at the right."""
    most = max(len({column_of(run, edges) for run in row}) for row in rows[:4])
    head = next(at for at, row in enumerate(rows) if len(row) >= 0.6 * most)
    if len(rows) < 2 or sum(is_number(run.text) for run in rows[head]) > 1:
        return edges
    filled: list[set[int]] = [set() for _edge in edges[1:]]
    numeric = set(range(len(filled)))
    for number, row in enumerate(rows[head:]):
        for run in row:
            filled[at := column_of(run, edges)].add(number)
            numeric -= {at} if number and not is_number(run.text) else set()
    covered = {at for at, x in enumerate(edges) for run in rows[head] if run.left < x < run.right}
    dropped = set()
    for at, own in enumerate(filled):
        sides = (at - 1, at + 1) if at in numeric else (at + 1, at - 1)
        apart = [
            s for s in sides if 0 <= s < len(filled) and 0 in filled[s] and not own & filled[s]
        ]
        if apart and 0 not in own:
            side = next((s for s in apart if filled[s] == {0}), apart[0])
            filled[side] |= own
            dropped.add(max(at, side))
        elif (
            at
            and 0 not in own
            and at not in numeric | covered
            and 4 * len(own) <= len(filled[at - 1])
        ):
            dropped.add(at)
    return [edge for at, edge in enumerate(edges) if at not in dropped]
