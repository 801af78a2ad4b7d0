"""Where the columns of a table with no vertical rules begin and end."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate, pairwise

from fmeca._formats.worksheet.grid.documents.pdf.lines import usual_size
from fmeca._formats.worksheet.grid.documents.pdf.shapes import Run

_CROSSING_SHARE = 0.26


def column_edges(phrases: Sequence[Run]) -> list[float]:
    """Columns are parted by strips that few phrases cross, such as titles over several."""
    gutters = _gutters(phrases)
    gutters = _gutters([run for run in phrases if not crosses(run, gutters)] or phrases)
    margin = usual_size(phrases) / 4
    left, right = min(run.left for run in phrases), max(_right(run) for run in phrases)
    return [left - margin, *gutters, right + margin]


def crosses(run: Run, edges: Sequence[float]) -> bool:
    slack = min(run.size / 10, (run.right - run.left) / 2)
    return bisect_right(edges, run.left + slack) < bisect_right(edges, _right(run) - slack)


def column_of(run: Run, edges: Sequence[float]) -> int:
    return min(max(bisect_right(edges, run.anchor()[0]) - 1, 0), len(edges) - 2)


def _right(run: Run) -> float:
    return run.clip[2] if run.clip else run.right


def _gutters(phrases: Sequence[Run]) -> list[float]:
    steps = Counter[float]()
    for run in phrases:
        steps[run.left] += 1
        steps[max(_right(run), run.left + 0.01)] -= 1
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


def without_strays(edges: list[float], rows: list[list[Run]]) -> list[float]:
    """Unite the columns that are one: a header at the left over numbers at the right, or a word
    that a justified line has set apart."""
    filled: list[set[int]] = [set() for _edge in edges[1:]]
    for number, row in enumerate(rows):
        for run in row:
            filled[column_of(run, edges)].add(number)
    most = max(map(len, rows[:3]), default=0)
    head = next((at for at, row in enumerate(rows[:3]) if len(row) >= 0.6 * most), 0)
    kept, is_taken = edges[:1], False
    for at, (first, second) in enumerate(pairwise(filled), 1):
        is_pair = bool(first and second) and (
            max(first) <= head < min(second) or max(second) <= head < min(first)
        )
        is_taken = is_pair and not is_taken
        if not is_taken:
            kept.append(edges[at])
    return [*kept, edges[-1]]
