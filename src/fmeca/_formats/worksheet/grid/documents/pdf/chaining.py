"""The parts of a table with no vertical rules get their columns together."""

from collections import Counter
from itertools import pairwise

from fmeca._formats.worksheet.grid.documents.pdf.columns import (
    bridges,
    column_edges,
    column_of,
    inked,
)
from fmeca._formats.worksheet.grid.documents.pdf.continuing import page_breaks
from fmeca._formats.worksheet.grid.documents.pdf.lines import is_number, usual_size
from fmeca._formats.worksheet.grid.documents.pdf.shapes import (
    Layout,
    Prose,
    Run,
    Table,
    around,
)
from fmeca._formats.worksheet.grid.documents.pdf.unruled import give_rows


def find_columns(layouts: list[Layout]) -> None:
    """Give rows to the tables with no vertical rules. One page may not show all their columns."""
    for before, layout in pairwise(layouts):
        _take_top_lines(before, layout)
    for layout in layouts:
        _unite_neighbours(layout)
    chains = {
        block: [block]
        for layout in layouts
        for block in layout.blocks
        if isinstance(block, Table) and block.bands
    }
    for above, below, _layout in page_breaks(layouts):
        if above.bands and below.bands and share_columns(above, below):
            chains[below] = chains.pop(above)
            chains[below].append(below)
    for chain in chains.values():
        give_rows(chain)


def _unite_neighbours(layout: Layout) -> None:
    """A few odd lines may have made two tables of one."""
    for at in range(len(layout.blocks) - 1, 0, -1):
        above, below = layout.blocks[at - 1 : at + 1]
        if isinstance(above, Table) and isinstance(below, Table) and above.bands and below.bands:
            is_close = abs(below.box[1] - above.box[3]) < below.bands[0][0].size
            if is_close and share_columns(above, below):
                above.bands[-1] += below.bands[0]
                above.bands += below.bands[1:]
                above.box = around([above.box, below.box])
                del layout.blocks[at]


def _take_top_lines(before: Layout, layout: Layout) -> None:
    """The end of a row, or a last row, is too little to show as a table at the top of a page."""
    above = before.blocks[-1] if before.blocks else None
    if not isinstance(above, Table) or not above.bands:
        return
    runs = above.runs()
    spans, size = inked(runs), usual_size(runs)
    lines: list[Prose] = []
    for block in layout.blocks:
        if isinstance(block, Table) or abs(block.size - size) > 0.2 or block.is_bold:
            break
        if any(bridges(run, spans) for run in block.runs):
            break
        lines.append(block)
    band = [run for line in lines for run in line.runs]
    if not any(run.left > spans[0][1] or run.text[0].islower() for run in band):
        return
    part = Table(layout.page, around(run.box for run in band), [], [band])
    if share_columns(above, part):
        del layout.blocks[: len(lines)]
        below = layout.blocks[0] if layout.blocks else None
        if isinstance(below, Table) and below.bands and share_columns(above, below):
            below.bands.insert(0, band)
        else:
            layout.blocks.insert(0, part)


def places(run: Run) -> list[tuple[int, int]]:
    """Its start, end and centre. The texts of a column have one of them in common."""
    return list(enumerate(map(round, (run.left, run.right, (run.left + run.right) / 2))))


def share_columns(above: Table, below: Table) -> bool:
    """Whether most texts below start, end or are centred where a text above does."""
    first, second = above.runs(), below.runs()
    known = {(kind, x + off) for run in first for kind, x in places(run) for off in (-1, 0, 1)}
    aligned = sum(not known.isdisjoint(places(run)) for run in second)
    if aligned < 0.65 * len(second):
        return False
    counts = [len(column_edges(runs)) for runs in sorted((first, second), key=len)]
    edges = column_edges(first + second)
    kinds = [_kinds(runs, edges) for runs in (first, second)]
    unlike = sum(kinds[1].get(at, kind) != kind for at, kind in kinds[0].items())
    is_kept = counts[1] - counts[1] // 8 <= len(edges) <= max(counts) + 2
    return is_kept and unlike <= len(edges) // 8


def _kinds(runs: list[Run], edges: list[float]) -> dict[int, bool]:
    """Whether each column holds numbers or text, where that is clear."""
    every = Counter(column_of(run, edges) for run in runs)
    numbers = Counter(column_of(run, edges) for run in runs if is_number(run.text))
    return {
        at: numbers[at] > 0
        for at, count in every.items()
        if numbers and count > 2 and (numbers[at] == 0 or numbers[at] > 0.6 * count)
    }
