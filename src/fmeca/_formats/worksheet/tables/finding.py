"""Finding the headers in a grid, and the rows that belong to each."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import compress, count, pairwise
from operator import itemgetter

from msgspec import Struct

from fmeca._formats.worksheet.evidence import decide
from fmeca._formats.worksheet.grid.sheet import Cell, Grid, cell_text
from fmeca._formats.worksheet.numerals import number
from fmeca._formats.worksheet.settings import Settings
from fmeca._formats.worksheet.tables.header_clues import figures_under, header_clues
from fmeca._formats.worksheet.tables.headers import Header, Headers, is_numbered_line, known_cells
from fmeca._formats.worksheet.tables.labels import label_meaning
from fmeca._formats.worksheet.tables.sequels import follows_directly, goes_on
from fmeca._formats.worksheet.tables.titles import heading_over, subject
from fmeca._formats.worksheet.wording.guessing import guesses
from fmeca._formats.worksheet.wording.meanings import HINT, NEAR, meaning

_ROWS_SEARCHED = 1_000
_AFTER_A_GAP = 3
_MOST_EFFORT = 100_000
_ROWS_WEIGHED_PER_PAGE = 30
_PROBES = ("severity", "occurrence", "score", "rate", "mode", "code")


class Region(Struct):
    """A header, the rows under it that hold anything, and its repetitions among them.

    It `is_apart` if the format itself divides it from the one before. `page_starts` are the rows
    with which it goes on in a document, after its header again or in a further table.
    """

    header: Header
    rows: list[int]
    repeats: list[Header] = []
    is_apart: bool = False
    page_starts: set[int] = set()

    def end(self) -> int:
        """Its last row."""
        return self.rows[-1] if self.rows else self.header.bottom


def find_tables(grid: Grid, settings: Settings) -> list[Region]:
    """Every header that may be a worksheet's."""
    filled = grid.filled()
    used = list(compress(count(), filled))
    if grid.parts and settings.header_row is None:
        regions = _document_regions(grid, filled, used)
        if regions and _named_row(grid, [r.header for r in regions], used, settings) is None:
            return regions
    regions = []
    for region in _regions(grid, _headers(grid, filled, used, settings), used):
        if regions and not grid.starts and _repeats(grid, region.header, regions[-1].header):
            regions[-1].rows += region.rows
            regions[-1].repeats.append(region.header)
        else:
            regions.append(region)
    if grid.parts and regions:
        _take_later_tables(grid, regions[-1], used)
    return regions


def _regions(grid: Grid, headers: list[Header], used: list[int]) -> Iterator[Region]:
    ends = [*(header.top for header in headers[1:]), len(grid.rows)]
    for header, end in zip(headers, ends, strict=False):
        stop = min(end, _next_start(grid, header.bottom))
        rows = used[bisect_right(used, header.bottom) : bisect_left(used, stop)]
        yield Region(header, rows, is_apart=bool(grid.starts))


def _table_rows(grid: Grid, used: list[int]) -> Iterator[list[int]]:
    """For each table of a document, the rows that hold anything."""
    for start, end in pairwise([*grid.starts, len(grid.rows)]):
        if rows := used[bisect_left(used, start) : bisect_left(used, end)]:
            yield rows


def _document_regions(grid: Grid, filled: list[int], used: list[int]) -> list[Region]:
    """Each table is searched as a sheet is. It may go on with the table before it."""
    headers = Headers(grid)
    regions: list[Region] = []
    last: Region | None = None
    for rows in _table_rows(grid, used):
        if last and goes_on(grid, last.header, last.rows, rows):
            found = _search(grid, headers, filled, rows, last.header)
            last.page_starts.add(rows[0])
            last.rows += rows[: bisect_left(rows, found[0].top)] if found else rows
        else:
            found = _search(grid, headers, filled, rows) or _first_row(grid, headers, rows[0])
            if not (last and found and _is_next_page(grid, last, found[0], rows[0])):
                last = None
        for region in _regions(grid, found, rows):
            if last and _repeats(grid, region.header, last.header):
                # At the top of a page, the title over the header is repeated with it.
                is_first = last.end() < rows[0]
                top = rows[0] if is_first else region.header.top
                last.rows += region.rows
                last.repeats.append(Header(top, region.header.bottom, region.header.labels))
                last.page_starts.update(region.rows[:1])
            else:
                region.is_apart = last is None
                regions.append(last := region)
    return regions


def _first_row(grid: Grid, headers: Headers, row: int) -> list[Header]:
    header = headers.around(row, row)
    return [header] if _is_header(grid, header, None) else []


def _is_next_page(grid: Grid, region: Region, header: Header, start: int) -> bool:
    """Whether the table that begins at row `start` goes on with a region, under its header."""
    if header.texts() != region.header.texts():
        return False
    title, own = (subject(heading_over(grid, h.top)) for h in (region.header, header))
    is_retitled = start < header.top and own not in ("", title)
    return not is_retitled and follows_directly(grid, region.end(), header)


def _take_later_tables(grid: Grid, region: Region, used: list[int]) -> None:
    """The header that the user names holds for the further pages too."""
    header = grid.rows[region.header.top : region.header.bottom + 1]
    for rows in (rows for rows in _table_rows(grid, used) if rows[0] > region.header.bottom):
        if grid.rows[rows[0] : rows[0] + len(header)] == header:
            region.repeats.append(Header(rows[0], rows[0] + len(header) - 1, region.header.labels))
            rows = rows[bisect_right(rows, region.repeats[-1].bottom) :]
        elif not goes_on(grid, region.header, region.rows, rows):
            return
        region.rows += rows
        region.page_starts.update(rows[:1])


def _next_start(grid: Grid, row: int) -> int:
    """Where the format begins its next table after this row, or else the grid ends."""
    at = bisect_right(grid.starts, row)
    return grid.starts[at] if at < len(grid.starts) else len(grid.rows)


def _repeats(grid: Grid, header: Header, first: Header) -> bool:
    """In the same words, or in unknown ones over the same columns of numbers."""
    if header.texts() == first.texts():
        return True
    if known_cells(grid.rows[header.bottom], NEAR) >= 2:
        return False
    columns = [[bool(text) for text in found.texts()] for found in (header, first)]
    figures = [figures_under(grid, found.bottom).keys() for found in (header, first)]
    return columns[0] == columns[1] and bool(figures[0]) and figures[0] == figures[1]


def _headers(grid: Grid, filled: list[int], used: list[int], settings: Settings) -> list[Header]:
    headers = Headers(grid)
    if settings.header_row is not None:
        return (
            [headers.given(settings.header_row - 1)] if settings.header_row <= len(filled) else []
        )
    if grid.starts:
        marked = (_marked(grid, headers, row) for row in grid.starts)
        found = list(filter(None, marked))
    else:
        found = _search(grid, headers, filled, used)
    if (named := _named_row(grid, found, used, settings)) is not None:
        return [headers.given(named)]
    if found or not used:
        return found
    # The fullest of the first rows may be a header in words that we only know loosely, or not.
    fullest = max(used[:30], key=lambda row: sum(map(_wording, grid.rows[row])))
    return [headers.given(fullest)]


def _named_row(grid: Grid, found: list[Header], used: list[int], settings: Settings) -> int | None:
    """The row with a header that the user has named, unless it is one of those found."""
    rows = used[:_ROWS_SEARCHED] if settings.columns else []
    named = [row for row in rows if _names(grid, row, settings)]
    is_found = any(header.top <= row <= header.bottom for header in found for row in named)
    return named[0] if named and not is_found else None


def _marked(grid: Grid, headers: Headers, start: int) -> Header | None:
    """A sheet that was converted to Markdown may have its title block as the table's first rows."""
    for row in range(start, min(start + 20, _next_start(grid, start))):
        if row == start or (known_cells(grid.rows[row]) >= 3 and _may_be_header(grid, row, False)):
            header = headers.around(row, start)
            if _is_header(grid, header, None if row == start else Header(start, start, [])):
                return header
    return None


def _wording(cell: Cell) -> int:
    """1 for any short text, and 2 if it is spelt like a header."""
    if not isinstance(cell, str) or not 0 < len(cell) < 100 or number(cell) is not None:
        return 0
    return 1 + (len(cell) < 40 and max(guesses(cell).values(), default=0) > 0.5)


def _names(grid: Grid, row: int, settings: Settings) -> bool:
    """Whether a row holds a header that the user has named."""
    headers = {name.casefold() for _key, name in settings.columns if len(name) > 2}
    return any(" ".join(cell_text(cell).split()).casefold() in headers for cell in grid.rows[row])


def _search(
    grid: Grid, headers: Headers, filled: list[int], used: list[int], before: Header | None = None
) -> list[Header]:
    """The first header is sought row by row, and further ones only where a table may end.

    `before` is the header of an earlier table, with which the rows `used` go on.
    """
    if not used:
        return []
    found = [before] if before else []
    pending = used[:_ROWS_SEARCHED]
    probed: set[int] = set()
    allowance = _MOST_EFFORT + _ROWS_WEIGHED_PER_PAGE * grid.width() * len(grid.parts)
    floor, is_known = used[0] if grid.parts else 0, before is not None
    while pending:
        row = heappop(pending)
        if not floor <= row <= used[-1] or filled[row] < 2:
            continue
        if grid.parts and filled[row] == 2 and row > used[0] and filled[row - 1] > 1:
            # Among a document's rows, a label with its value belongs to a card.
            continue
        # A table in unknown words may be a scale that stands over the worksheet.
        above = found[-1] if is_known else None
        is_again = bool(found) and grid.rows[row] == grid.rows[found[-1].bottom]
        # Each of a document's tables is searched, so there the work has a bound.
        is_spent = grid.parts and headers.effort > allowance * (5 if is_again else 1)
        if is_spent or not (is_again or _may_be_header(grid, row, not above)):
            continue
        header = headers.around(row, floor)
        if above and headers.is_lettered_line(row, above.bottom):
            continue
        if not _is_header(grid, header, above):
            continue
        if not found:
            pending = [near for near in pending if near < row + 40]
            pending = sorted({*pending, *_after_gaps(filled, used, row)})
        found.append(header)
        floor = header.bottom + 1
        is_known = is_known or known_cells(grid.rows[row]) >= 2 or not figures_under(grid, row)
        if (probe := _probe(header)) not in probed:
            probed.add(probe)
            for later in _label_rows(grid, header, probe, used[-1]):
                heappush(pending, later)
    return found[1:] if before else found


def _is_header(grid: Grid, header: Header, above: Header | None) -> bool:
    return decide("tables", (False, True), header_clues(grid, header, above)).best


def _may_be_header(grid: Grid, row: int, is_first: bool) -> bool:
    """A quick look, which spares most rows the weighing."""
    if is_numbered_line(grid, row):
        return False
    cells = grid.rows[row]
    numbers = sum(number(cell) is not None for cell in cells if cell != "")
    if numbers > (len(cells) - cells.count("")) * (0.5 if is_first else 0):
        return False
    if is_first:
        modes = (meaning(cell).best_of("mode") for cell in cells if isinstance(cell, str))
        has_terms = known_cells(cells) >= 2 or max(modes, default=0) >= NEAR
    else:
        has_terms = known_cells(cells, 0.95) >= 2 or known_cells(cells, HINT) >= 4
    return has_terms or bool(figures_under(grid, row))


def _after_gaps(filled: list[int], used: list[int], start: int) -> Iterator[int]:
    """The rows that follow a blank row or a title."""
    gaps = [row for row in used if row > start and filled[row - 1] < 2]
    for gap in gaps:
        yield from range(gap, min(gap + _AFTER_A_GAP, len(filled)))


def _probe(header: Header) -> int:
    """A column with few distinct values, in which a repeated header is cheap to spot."""
    tops = [label_meaning(label).top() for label in header.labels]
    last = max((at for at, label in enumerate(header.labels) if label.layers), default=0)
    return next((tops.index(key) for key in _PROBES if key in tops), last)


def _label_rows(grid: Grid, header: Header, probe: int, last: int) -> list[int]:
    """The rows under a header that have its label, or another term, in the column `probe`."""
    cells = list(map(itemgetter(probe), grid.rows[header.bottom + 1 : last + 1]))
    distinct = set(cells)
    labels = set(header.labels[probe].layers)
    if len(distinct) <= 300:
        labels |= {c for c in distinct if isinstance(c, str) and meaning(c).best() >= 0.5}
    return list(compress(count(header.bottom + 1), map(labels.__contains__, cells)))
