"""Tables within tables. The outer one may only lay out the page, or the inner one split a cell."""

from collections.abc import Iterator
from itertools import groupby

from fmeca._formats.worksheet import limits
from fmeca._formats.worksheet.grid.documents.edges import seen_edges
from fmeca._formats.worksheet.grid.documents.flow import Block, Box, Paragraph, Table, Unread
from fmeca._formats.worksheet.grid.sheet import Merge

Cells = tuple[list[list[str]], list[Merge]]


def unwrapped(blocks: list[Block]) -> Iterator[Block]:
    """The blocks, with the content of frames and layout tables in place of those."""
    for block in blocks:
        if isinstance(block, Table):
            yield from _parts(block)
        else:
            yield block


def _parts(table: Table) -> Iterator[Block]:
    width, is_frame = _width(table), sum(map(len, table.rows)) == 1
    for is_layout, group in groupby(table.rows, lambda row: is_frame or _lays_out(row, width)):
        rows = list(group)
        inner = [block for row in rows for box in row for block in box.blocks]
        if is_layout:
            yield from unwrapped(inner)
        elif inner:
            yield Table(rows, table.widths)
            yield from _unread(inner)


def _width(table: Table) -> int:
    return max(map(len, table.rows), default=0)


def _lays_out(row: list[Box], width: int) -> bool:
    """Whether a row holds a table that stands for itself. `width` is that of the row's table."""
    inner = [block for box in row for block in box.blocks if isinstance(block, Table)]
    if not inner:
        return False
    if len(row) == 1:
        return True
    is_alone = sum(bool(box.blocks) or box.joins_above for box in row) == 1
    return any(
        (is_alone and width <= 3)
        or (_width(table) > width and (len(table.rows) > 2 or _width(table) > 4))
        for table in inner
    )


def _unread(blocks: list[Block]) -> Iterator[Unread]:
    for block in blocks:
        if isinstance(block, Unread):
            yield block
        elif isinstance(block, Table):
            yield from _unread([part for row in block.rows for box in row for part in box.blocks])


def cells_of(table: Table) -> Cells:
    """An inner table with as many columns as its cell spans gives the outer one further rows."""
    edges = seen_edges(table)
    width = max((own[-1] for own in edges if own), default=0)
    rows: list[list[str]] = []
    merges: dict[tuple[int, int], Merge] = {}
    above: dict[int, Merge] = {}
    for boxes, own in zip(table.rows, edges, strict=True):
        top, spans = len(rows), list(zip(boxes, own, own[1:], strict=False))
        inner = _inner_tables(spans)
        height = max((len(cells[0]) for cells in inner.values()), default=1)
        limits.check_cells((top + height) * width)
        rows += ([""] * width for _row in range(height))
        going_down = {}
        for box, left, right in spans:
            if left in inner:
                merges |= {(m.top, m.left): m for m in _set_in(rows, inner[left], top, left)}
                continue
            start = above.get(left) if box.joins_above else None
            if start is None or start.right != right - 1:
                start, rows[top][left] = None, _text(box.blocks)
            merge = Merge(start.top if start else top, left, len(rows) - 1, right - 1)
            if merge.area() > 1:
                merges[merge.top, left] = merge
            if box.goes_down:
                going_down[left] = merge
        above = going_down
    return rows, list(merges.values())


def _inner_tables(spans: list[tuple[Box, int, int]]) -> dict[int, Cells]:
    """Those that fit the columns, by their first. One of a single column is a list in its cell."""
    found = {}
    for box, left, right in spans:
        table = box.blocks[0] if len(box.blocks) == 1 else None
        if isinstance(table, Table) and _width(table) == right - left and not box.joins_above:
            found[left] = table
    heights = {len(table.rows) for table in found.values()}
    is_split = len(found) > 1 and len(heights) == 1
    tables = {left: table for left, table in found.items() if is_split or _width(table) > 1}
    return {left: cells_of(table) for left, table in tables.items() if _fits(table)}


def _fits(table: Table) -> bool:
    """Whether its rows agree on their columns."""
    return max(edges[-1] for edges in seen_edges(table) if edges) == _width(table)


def _set_in(rows: list[list[str]], inner: Cells, top: int, left: int) -> Iterator[Merge]:
    for at, cells in enumerate(inner[0], top):
        rows[at][left : left + len(cells)] = cells
    for merge in inner[1]:
        yield Merge(top + merge.top, left + merge.left, top + merge.bottom, left + merge.right)


def _text(blocks: list[Block]) -> str:
    """A text box counts only in a cell that has no text of its own, such as a turned header."""
    if len(blocks) == 1 and isinstance(only := blocks[0], Paragraph):
        return only.text or only.number.rstrip(".)")
    own = [b for b in blocks if not (isinstance(b, Paragraph) and b.floats)] or blocks
    is_list = sum(isinstance(b, Paragraph) and bool(b.number and b.text) for b in own) > 1
    lines = []
    for block in own:
        if isinstance(block, Paragraph):
            is_numbered = is_list and block.number and block.text
            lines.append(f"{block.number} {block.text}" if is_numbered else block.text)
        elif isinstance(block, Table):
            lines += _table_lines(block)
    return "\n".join(filter(None, lines))


def _table_lines(table: Table) -> list[str]:
    """Labels over one row of figures become "S: 7", and other rows "Wear | 3"."""
    rows = [[_text(box.blocks) for box in row] for row in table.rows]
    if len(rows) == 2 and len(rows[0]) == len(rows[1]) > 1 and all(map(str.isdigit, rows[1])):
        return [f"{label}: {figure}" for label, figure in zip(*rows, strict=True)]
    return [" | ".join(filter(None, row)) for row in rows]
