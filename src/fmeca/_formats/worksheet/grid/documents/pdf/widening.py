"""A sheet whose right-hand columns were printed on later pages is put together again."""

from bisect import bisect_left
from collections import Counter
from itertools import pairwise

from fmeca._formats.worksheet.grid.documents.pdf.chaining import places, share_columns
from fmeca._formats.worksheet.grid.documents.pdf.continuing import have_same_columns, usual_edges
from fmeca._formats.worksheet.grid.documents.pdf.lines import is_number, lines_of, phrases_of
from fmeca._formats.worksheet.grid.documents.pdf.shapes import (
    Cell,
    Layout,
    Prose,
    Row,
    Table,
    around,
)

_ALIKE = 0.8
_FEWEST_ROWS = 3
_MOST_PAGES_APART = 100


def find_narrow_parts(layouts: list[Layout]) -> None:
    """A part of one or two columns with no borders looks like prose, but keeps to the lines of
    a table on another page."""
    tables = [b for layout in layouts for b in layout.blocks if isinstance(b, Table) and b.bands]
    by_foot = {round(_figure_lines(table)[-1]): table for table in tables}
    for layout in layouts:
        lines = [block for block in layout.blocks if isinstance(block, Prose)]
        width = layout.box[2] - layout.box[0]
        if len(lines) < len(layout.blocks) or any(
            r.right - r.left > width / 2 for b in lines for r in b.runs
        ):
            continue
        for table in filter(None, (by_foot.get(round(line.runs[0].bottom)) for line in lines[-3:])):
            own = [
                line for line in lines if table.box[1] - 3 * line.size < line.box[1] < table.box[3]
            ]
            band = [run for line in own for run in phrases_of(line.runs)]
            part = Table(layout.page, around(line.box for line in own or lines), [], [band])
            if len(own) >= max(3, len(lines) - 3) and _are_same_lines(
                _figure_lines(table), _figure_lines(part)
            ):
                at = layout.blocks.index(own[0])
                layout.blocks[at : at + len(own)] = [part]
                break


class _Part:
    """A table, with what is compared again and again."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self.lines = [] if table.rows else _figure_lines(table)
        found = Counter(place for band in table.bands for run in band for place in places(run))
        usual = {place for place, count in found.items() if 2 * count > len(self.lines)}
        self.columns = set(enumerate(map(round, usual_edges(table.rows)))) if table.rows else usual

    def is_like(self, other: "_Part") -> bool:
        return len(self.columns & other.columns) > 0.8 * len(other.columns)


def join_sides(layouts: list[Layout]) -> list[int]:
    """The parts of such a sheet have rows of the same heights. Returns the pages that moved."""
    sheets: list[list[_Part]] = []
    moves: list[tuple[Table, Table, Layout]] = []
    for layout in layouts:
        tables = [block for block in layout.blocks if isinstance(block, Table)]
        for part in map(_Part, tables):
            earlier = sheets[-_MOST_PAGES_APART:] if part.table is tables[-1] else ()
            if parts := next((own for own in earlier if _is_beside(own, part, layout)), None):
                parts.append(part)
                moves.append((parts[0].table, part.table, layout))
            else:
                sheets.append([part])
    for first, table, layout in moves:
        (_add_columns if first.rows else _add_text)(first, table)
        layout.blocks.remove(table)
    return sorted({table.page for _first, table, _layout in moves})


def _is_beside(parts: list[_Part], part: _Part, layout: Layout) -> bool:
    first, last, table = parts[0].table, parts[-1].table, part.table
    if last.page == table.page or bool(last.rows) != bool(table.rows):
        return False
    if any(other.is_like(part) for other in parts):
        return False
    if not table.rows:
        is_level = abs(first.box[1] - table.box[1]) < 3 * table.bands[0][0].size
        is_level = is_level and _are_same_lines(parts[0].lines, part.lines)
        return is_level and not any(share_columns(other.table, table) for other in parts)
    ends_alike = abs(first.rows[-1].bottom - table.rows[-1].bottom) < _ALIKE
    if not ends_alike and (abs(first.box[1] - table.box[1]) > _ALIKE or _is_even(table)):
        return False
    if not _has_same_rows(first, table) or _has_same_header(first, table):
        return False
    first_column = min(row.cells[0].right - row.cells[0].left for row in table.rows)
    margin = last.box[0] - layout.box[0]
    has_room = last.box[2] + first_column < layout.box[2] - max(1.5 * margin, 75)
    return not has_room and not any(have_same_columns(p.table.rows, table.rows) for p in parts)


def _has_same_header(first: Table, second: Table) -> bool:
    """Then it has further rows, though its columns may have other widths."""
    pairs = zip(first.rows[:_FEWEST_ROWS], second.rows, strict=False)
    return any(len(own.letters()) > 2 and own.letters() == new.letters() for own, new in pairs)


def _is_even(table: Table) -> bool:
    """Rows of much the same heights may be those of any other table too."""
    return len({round(row.bottom - row.top) for row in table.rows}) < 3


def _figure_lines(table: Table) -> list[float]:
    """The heights of the lines that have numbers, or else of all."""
    runs = [run for run in table.runs() if is_number(run.text)] or table.runs()
    return [line[0].bottom for line in lines_of(runs)]


def _are_same_lines(own: list[float], other: list[float]) -> bool:
    shared = sum(_row_at(own, y) is not None for y in other)
    is_level = abs(own[-1] - other[-1]) < _ALIKE
    return is_level and shared >= max(2, 0.9 * min(len(own), len(other)), len(own) / 2)


def _add_text(table: Table, part: Table) -> None:
    runs = table.runs()
    shift = max(run.right for run in runs) + 2 * runs[0].size - part.box[0]
    last = max(run.order for run in runs)
    for run in part.runs():
        run.shift(shift)
        run.order += last
    table.bands = [runs + part.runs()]


def _has_same_rows(first: Table, second: Table) -> bool:
    own, other = ([row.top for row in table.rows] for table in (first, second))
    start = max(own[0], other[0]) - _ALIKE
    own, other = [y for y in own if y > start], [y for y in other if y > start]
    if not own or not other or 2 * len(own) < len(first.rows) or 2 * len(other) < len(second.rows):
        return False
    shared = sum(_row_at(own, y) is not None for y in other)
    is_whole = shared == len(first.rows) == len(second.rows)
    return (
        shared >= 0.9 * min(len(own), len(other))
        and (shared >= _FEWEST_ROWS or is_whole)
        and 2 * shared > max(len(own), len(other))
    )


def _row_at(tops: list[float], y: float) -> int | None:
    at = bisect_left(tops, y - _ALIKE)
    return at if at < len(tops) and tops[at] < y + _ALIKE else None


def _add_columns(table: Table, part: Table) -> None:
    tops = [row.top for row in table.rows]
    extra = [row.top for row in part.rows if _row_at(tops, row.top) is None]
    ys = [*sorted(tops + extra), max(table.rows[-1].bottom, part.rows[-1].bottom)]
    rows = [(_cells_at(table, (a + b) / 2), _cells_at(part, (a + b) / 2)) for a, b in pairwise(ys)]
    repeated = _repeated_width(rows)
    kept = [cell for cell in part.cells() if cell.left >= repeated]
    if not kept:
        return
    edge = max(row.cells[-1].right for row in table.rows)
    start, end = min(cell.left for cell in kept), max(cell.right for cell in kept)
    rows = [(own, [cell for cell in new if cell.left >= repeated]) for own, new in rows]
    for cell in kept:
        cell.move(edge + (cell.left - start), edge + (cell.right - start))
    left = table.rows[0].cells[0].left
    table.rows = [
        Row(
            table.page,
            *span,
            (own or [Cell(left, edge)]) + (new or [Cell(edge, edge + (end - start))]),
        )
        for span, (own, new) in zip(pairwise(ys), rows, strict=True)
    ]


def _cells_at(table: Table, y: float) -> list[Cell]:
    return next((row.cells for row in table.rows if row.top <= y < row.bottom), [])


def _repeated_width(rows: list[tuple[list[Cell], list[Cell]]]) -> float:
    """Where the columns end that are printed on every page."""
    edge = float("-inf")
    full = [(own, new) for own, new in rows if len(own) > 2 and len(new) > 2]
    for at in range(min((min(len(own), len(new)) for own, new in full), default=0)):
        pairs = [(own[at], new[at]) for own, new in full if own[at].runs or new[at].runs]
        if not pairs or any(a.letters() != b.letters() for a, b in pairs):
            break
        edge = min(cell.right for _own, cell in pairs)
    return edge
