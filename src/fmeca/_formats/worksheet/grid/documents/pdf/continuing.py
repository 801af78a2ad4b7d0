"""A table that runs over pages is made one."""

from collections import Counter
from collections.abc import Iterator

from fmeca._formats.worksheet.grid.documents.pdf.cut_rows import mend_break
from fmeca._formats.worksheet.grid.documents.pdf.furniture import is_continued, is_in_margin
from fmeca._formats.worksheet.grid.documents.pdf.lines import is_number, lines_of, usual_size
from fmeca._formats.worksheet.grid.documents.pdf.shapes import (
    Cell,
    Layout,
    Prose,
    Row,
    Table,
)

_ALIKE = 2.5
_MOST_REPEATED = 25
_ROWS_COMPARED = 40


def page_breaks(layouts: list[Layout]) -> Iterator[tuple[Table, Table, Layout]]:
    """Each table that ends a page, with the one that begins the next and its page."""
    last = None
    for layout in layouts:
        tables = [block for block in layout.blocks if isinstance(block, Table)]
        if not tables:
            last = None if layout.blocks else last
            continue
        first, end = layout.blocks.index(tables[0]), layout.blocks.index(tables[-1])
        before = [block for block in layout.blocks[:first] if isinstance(block, Prose)]
        after = [block for block in layout.blocks[end:] if isinstance(block, Prose)]
        size = usual_size(tables[0].runs()) if before else 0
        is_next = all(_is_aside(line, layout, size, tables[0].box[1]) for line in before)
        size = usual_size(tables[-1].runs()) if after else 0
        is_last = all(
            line.size < 0.9 * size or _is_aside(line, layout, size, tables[-1].box[3])
            for line in after
        )
        if last and is_next:
            yield last, tables[0], layout
        last = tables[-1] if is_last else None


def _is_aside(line: Prose, layout: Layout, size: float, table_edge: float) -> bool:
    """Whether a line is a running head or foot, though no other page has the same."""
    is_heading = line.is_bold or line.size > max(1.3 * size, 12.5)
    gap = min(abs(table_edge - line.box[1]), abs(table_edge - line.box[3]))
    is_foot = line.box[1] > table_edge
    return is_in_margin(line, layout) and not is_heading and (is_foot or gap > line.size)


def join_pages(layouts: list[Layout]) -> None:
    wholes: dict[Table, Table] = {}
    for above, below, layout in list(page_breaks(layouts)):
        whole = wholes.get(above, above)
        below.rows = [row for row in below.rows if not _is_note(row)] or below.rows
        repeated = _repeated(whole.rows, below.rows)
        if _align(whole.rows[-_ROWS_COMPARED:], below.rows, repeated > 0):
            while len(whole.rows) > 1 and _is_note(whole.rows[-1]):
                whole.rows.pop()
            _clear_merged(below.rows[:repeated], below.rows[repeated:])
            whole.rows += mend_break(whole.rows, below.rows[repeated:])
            wholes[below] = whole
            del layout.blocks[: layout.blocks.index(below) + 1]


def _clear_merged(header: list[Row], body: list[Row]) -> None:
    """With no rule under it, a cell of the header reaches down into the body."""
    blanks = {cell: Cell(cell.left, cell.right) for row in header for cell in row.cells}
    for row in body if blanks else ():
        row.cells = [blanks.get(cell, cell) for cell in row.cells]


def _is_note(row: Row) -> bool:
    """Whether it says that the table goes on, or is only a sliver between double rules."""
    filled = [cell for cell in row.cells if cell.runs]
    if len(filled) != 1:
        return not filled and row.bottom - row.top < 8
    return is_continued(" ".join(run.text for line in lines_of(filled[0].runs) for run in line))


def _repeated(whole: list[Row], part: list[Row]) -> int:
    """How many rows at the top of a part repeat the header, or the title block with it."""
    heads: list[list[str]] = []
    for row in whole[:_MOST_REPEATED]:
        if _has_figures(row) and any(len(head) > 2 for head in heads):
            break
        heads += filter(None, [row.letters()])
    count = after = 0
    for at, row in enumerate(part[:_MOST_REPEATED]):
        if own := row.letters():
            # The row of a card, with a label and a value, may well come again.
            choices = range(after, len(heads) if len(own) != 2 else min(after + 2, len(heads)))
            found = next((n for n in choices if _is_same(own, heads[n])), None)
            if found is None:
                break
            count, after = at + 1, found + 1
    is_header = any(len(row.letters()) > 1 for row in part[:count])
    return count if is_header else 0


def _has_figures(row: Row) -> bool:
    """Whether it is like a line of a worksheet, and not like a row of column numbers."""
    texts = row.letters()
    numbers = sum(map(is_number, texts))
    return 1 < numbers < len(texts) and len(texts) > 3


def _is_same(row: list[str], head: list[str]) -> bool:
    """In a title block, the number of the page differs."""
    if row == head or len(row) != len(head):
        # The header of a wide sheet may have been joined with its right-hand part.
        return row == head or (len(row) > 3 and row == head[: len(row)])
    other = [(a, b) for a, b in zip(row, head, strict=True) if a != b]
    masked = [["".join(c for c in text if not c.isdigit()) for text in pair] for pair in other]
    return len(other) == 1 and masked[0][0] == masked[0][1] and "age" in masked[0][0].lower()


def usual_edges(rows: list[Row]) -> list[float]:
    """The edges of the cells in the kind of row that holds most text."""
    kinds = Counter[tuple[float, ...]]()
    for row in rows:
        edges = (row.cells[0].left, *(cell.right for cell in row.cells))
        kinds[edges] += len(row.cells) + sum(bool(cell.runs) for cell in row.cells) ** 2
    return list(kinds.most_common(1)[0][0])


def have_same_columns(first: list[Row], second: list[Row], shift: float = 0) -> bool:
    """Whether the usual edges of one are all edges of the other."""

    def is_among(rows: list[Row], others: list[Row], by: float) -> bool:
        known = {x for row in others for cell in row.cells for x in (cell.left, cell.right)}
        own = usual_edges(rows)
        found = sum(any(abs(x + by - other) < _ALIKE for other in known) for x in own)
        return found >= len(own) - len(own) // 10 and 2 * len(own) > len(usual_edges(others))

    return is_among(second, first, shift) or is_among(first, second, -shift)


def _align(above: list[Row], below: list[Row], is_repeated: bool) -> bool:
    """Move the cells below to the columns above. False if they are another table's."""
    old, new = usual_edges(above), usual_edges(below)
    shifts = (s for s in (0, old[0] - new[0]) if have_same_columns(above, below, s))
    if (shift := next(shifts, None)) is not None:
        known = {x for row in above for cell in row.cells for x in (cell.left, cell.right)}
        moves = {}
        for x in {x for row in below for cell in row.cells for x in (cell.left, cell.right)}:
            nearest = min(known, key=lambda other: abs(other - x - shift))
            moves[x] = nearest if abs(nearest - x - shift) < _ALIKE else x + shift
    elif is_repeated and len(old) == len(new):
        moves = dict(zip(new, old, strict=True))
        if any(cell.right not in moves for row in below for cell in row.cells):
            return False
    else:
        return False
    for cell in {cell for row in below for cell in row.cells}:
        cell.move(moves.get(cell.left, cell.left), moves[cell.right])
    return True
