"""A page to its tables and lines of prose."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from fmeca._formats.worksheet.grid.documents.pdf import rules as ruling
from fmeca._formats.worksheet.grid.documents.pdf import unruled
from fmeca._formats.worksheet.grid.documents.pdf.columns import Span, column_edges, inked
from fmeca._formats.worksheet.grid.documents.pdf.furniture import is_continued, is_page_number
from fmeca._formats.worksheet.grid.documents.pdf.lines import (
    Line,
    lines_of,
    phrases_in,
    phrases_of,
    text_of,
    turns_of,
    usual_size,
)
from fmeca._formats.worksheet.grid.documents.pdf.ruled import Frame
from fmeca._formats.worksheet.grid.documents.pdf.shapes import (
    Block,
    Box,
    Layout,
    Page,
    Prose,
    Rule,
    Run,
    Table,
    around,
    holds,
)
from fmeca._formats.worksheet.grid.documents.pdf.side_columns import add_sides
from fmeca._formats.worksheet.grid.documents.pdf.stacked_rows import undivided_rows
from fmeca._formats.worksheet.grid.documents.pdf.written_rows import rows_as_written

_WATERMARK = 36


def layout_of(page: Page) -> Layout:
    """Text that is turned against the rest of its page is read afterwards, by itself."""
    layout = None
    for _direction in range(4):
        if not page.runs:
            break
        page = page.turned(turns_of(page.runs).most_common(1)[0][0])
        finder = _Finder(page)
        blocks = sorted(finder.blocks(), key=lambda block: block.box[1])
        if layout is None:
            layout = Layout(page.number, page.box, blocks)
        elif sum(isinstance(block, Table) for block in blocks):
            layout.blocks += blocks
        page = replace(page, runs=finder.free)
    return layout or Layout(page.number, page.box, [])


class _Finder:
    """Each step takes its text out of `free`."""

    def __init__(self, page: Page) -> None:
        self._page = page
        self._size = usual_size(page.runs)
        self._slack = min(2.6, max(0.6, 0.35 * self._size))
        self.free = list(page.runs)

    def blocks(self) -> Iterator[Block]:
        page, slack = self._page, self._slack
        flat, upright = ruling.rules_of(page.strokes, page.runs, slack)
        fills = ruling.outermost(page.fills, page.box)
        tables = list(self._ruled(flat, upright))
        turned = [run for run in self.free if run.turn]
        lines = [phrases_of(line) for line in lines_of(r for r in self.free if not r.turn)]
        lines = _without_page_numbers(lines)
        aside = [lines.pop(at) for at in (0, -1) if _is_running(lines, at, page.box)]
        self.free = [run for line in lines for run in line]
        is_header = sum(len(run.text) for run in turned) < 300
        self.free += turned if is_header else []
        for table in tables:
            self._take(add_sides(table, self.free))
            self._extend_ruled(table)
        flat = [rule for rule in flat if not any(_is_in(rule, t.box, slack) for t in tables)]
        shades = ruling.joined([*flat, *ruling.sides_of(fills)], slack)
        for rules, fewest in ((flat, 2), (None, 1), (shades, 1)):
            tables += self._unruled(rules, shades, fewest)
        yield from tables
        for line in lines_of(run for run in self.free if not run.turn) + aside:
            size, is_bold = max(run.size for run in line), all(run.is_bold for run in line)
            yield Prose(
                page.number, around(run.box for run in line), text_of(line), size, is_bold, line
            )
        self.free = [run for run in self.free if run.turn] if is_header else turned

    def _unruled(self, rules: list[Rule] | None, shades: list[Rule], fewest: int) -> list[Table]:
        """Between the rules, in at least so many bands. With no rules, by alignment."""
        if rules is None:
            found = list(unruled.by_alignment(lines_of(self.free), shades, self._page.number))
        else:
            found = list(unruled.between_rules(rules, shades, self.free, self._page.number))
        found = [
            table
            for table in found
            if len(table.bands) >= fewest and _is_upright(table.runs(), 0.5)
        ]
        for table in found:
            self._take(table.runs())
        for table in found if rules else ():
            self._take(add_sides(table, self.free))
            self._extend_unruled(table)
        return found

    def _take(self, runs: list[Run]) -> None:
        taken = {run.order for run in runs}
        self.free = [run for run in self.free if run.order not in taken]

    def _ruled(self, flat: list[Rule], upright: list[Rule]) -> Iterator[Table]:
        """The smallest first, so that a border around the page takes no table's text."""
        frames = [Frame(*rules, self._slack) for rules in ruling.frames(flat, upright, self._slack)]
        for frame in sorted(filter(Frame.is_table, frames), key=lambda f: _area(f.box)):
            runs = [run for run in self.free if holds(frame.box, run.anchor())]
            if not _is_upright(runs, 0.15) or (len(frame.xs) == 2 and _has_columns(runs)):
                continue
            largest = max(_WATERMARK, 3 * self._size)
            rows = frame.rows([run for run in runs if run.size < largest], self._page.number)
            has_columns = len(frame.xs) > 4 or any(len(row.letters()) > 1 for row in rows)
            # The last column of a wide sheet may have a page to itself.
            if has_columns or (len(rows) > 2 and len(runs) > max(2, len(self.free) - 6)):
                self._take(runs)
                yield Table(self._page.number, frame.box, rows_as_written(undivided_rows(rows)))

    def _extend_ruled(self, table: Table) -> None:
        for is_above in (True, False):
            row = table.rows[0 if is_above else -1]
            edges = [row.cells[0].left, *(cell.right for cell in row.cells)]
            spans = [(left + 1, right - 1) for left, right in pairwise(edges)]
            lines = self._adjoining(table, spans, is_above)
            is_wider = any(
                not edges[0] < run.anchor()[0] < edges[-1] and abs(run.middle - line[0].middle) < 1
                for line in lines[:3]
                for run in self.free
            )
            if not is_wider and (rows := unruled.rows_beside(lines, edges, table.page)):
                table.rows = rows + table.rows if is_above else table.rows + rows
                self._grow(table, lines)

    def _extend_unruled(self, table: Table) -> None:
        """The header may stand above the first rule, and the last row below the last."""
        spans = inked(table.runs())
        for is_above in (True, False):
            lines = self._adjoining(table, spans, is_above)
            band = [run for line in lines for run in line]
            if unruled.rows_beside(lines, column_edges(table.runs() + band), table.page):
                table.bands.insert(0 if is_above else len(table.bands), band)
                self._grow(table, lines)

    def _adjoining(self, table: Table, spans: list[Span], is_above: bool) -> list[Line]:
        left, top, right, bottom = table.box
        near = [run for run in self.free if left - self._size < run.right and run.left < right]
        y = top if is_above else bottom
        lines = lines_of(run for run in near if (run.middle < y) == is_above)
        border = Run("", left, y, right, y, self._size, 0, 0)
        return unruled.adjoining(lines[::-1] if is_above else lines, [border], spans)

    def _grow(self, table: Table, lines: list[Line]) -> None:
        runs = [run for line in lines for run in line]
        table.box = around([table.box, *(run.box for run in runs)])
        self._take(runs)


def _without_page_numbers(lines: list[Line]) -> list[Line]:
    """And without the notes that a table goes on, which may stand between its rules."""
    lines = [line for line in lines if len(line) > 1 or not is_continued(line[0].text)]
    for at, inner in ((0, 1), (-1, -2)):
        if len(lines) > 1 and is_page_number(lines[at]):
            own, other = lines[at][0], lines[inner][0]
            if abs(own.middle - other.middle) > 1.8 * own.size:
                del lines[at]
    return lines


def _is_running(lines: list[Line], at: int, page: Box) -> bool:
    """Whether the first or last line is a running head or foot, and so no row of a table."""
    if len(lines) < 2 or len(lines[at]) > 3:
        return False
    own, other = lines[at][0], lines[-2 if at else 1][0]
    if len(lines[at]) > 1 and lines[at][-1].right - own.left < 0.55 * (page[2] - page[0]):
        return False
    margin = min(own.middle - page[1], page[3] - own.middle)
    return margin < 0.08 * (page[3] - page[1]) and abs(own.middle - other.middle) > 2 * own.size


def _has_columns(runs: list[Run]) -> bool:
    return len(phrases_in(runs)) > 1.3 * len(lines_of(runs))


def _is_upright(runs: list[Run], share: float) -> bool:
    turns = turns_of(runs)
    return turns[0] > share * turns.total()


def _is_in(rule: Rule, box: Box, slack: float) -> bool:
    return box[1] - slack <= rule.at <= box[3] + slack and rule.start < box[2] and box[0] < rule.end


def _area(box: Box) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])
