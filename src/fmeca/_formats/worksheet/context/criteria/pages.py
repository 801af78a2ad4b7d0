"""All texts of a sheet that are not part of a line."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import count, islice, takewhile

from msgspec import Struct

from fmeca._formats.worksheet.grid.sheet import Grid, cell_text, letters
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.numerals import visible
from fmeca._formats.worksheet.tables.titles import prose_text
from fmeca._model.document_rows import place_name
from fmeca._model.i18n import _
from fmeca._model.source import Place, Skipped

_ROWS_BESIDE, _MOST_ROWS, _COLUMNS, _MOST_CELLS = 200, 2_000, 60, 12_000
_LONGEST_TEXT, _LONGEST_QUOTE = 1_500, 40
_SENTENCE_SPACES = 3
_PART_OF_A_LINE = ("continues", "joined")
_BULLET = re.compile(r"\s*(?:[-*+>•]\s+(?!=)|\d+[.)]\s+)")
Spot = tuple[int, int]
"""A row and a column, from 0."""


class Page(Struct, frozen=True):
    """A row's prose is in its first column. `headers` gives the key of each header's column."""

    grid: Grid
    texts: dict[Spot, str]
    headers: dict[Spot, str]

    def at(self, row: int, column: int) -> str:
        return self.texts.get((row, column), "")

    def along(self, spot: Spot, step: Spot, gaps: int = 1) -> Iterator[Spot]:
        """The filled cells in one direction, until more than `gaps` in a row are empty."""
        empty = 0
        while empty <= gaps:
            spot = spot[0] + step[0], spot[1] + step[1]
            empty = 0 if spot in self.texts else empty + 1
            if not empty:
                yield spot

    def beside(self, spot: Spot, step: Spot, gaps: int = 1) -> str:
        return next((self.texts[other] for other in self.along(spot, step, gaps)), "")

    def is_heading(self, spot: Spot) -> bool:
        return self.grid.prose.get(spot[0], "").startswith("#")

    def place(self, spot: Spot) -> Place:
        row, column = spot
        return Place(self.grid.name, row + 1, None if row in self.grid.prose else letters(column))

    def name(self, spot: Spot) -> str:
        """For messages. A document's paragraphs have no numbers, so their text is quoted."""
        if self.grid.parts:
            place = place_name(self.grid.parts, Place(None, spot[0] + 1))
            if spot[0] not in self.grid.prose:
                return place
            text = " ".join(self.at(*spot).split())
            is_long = len(text) > _LONGEST_QUOTE
            quote = f"{text[:_LONGEST_QUOTE].rstrip()}…" if is_long else text
            return f'{place}, "{quote}"'
        if self.grid.starts or spot[0] in self.grid.prose:
            return _("row {0}", spot[0] + 1)
        return (f"{self.grid.name}!" if self.grid.name else "") + f"{letters(spot[1])}{spot[0] + 1}"


def page_of(
    grid: Grid, tables: Sequence[tuple[Frame, range, set[int]]], skipped: Iterable[Skipped]
) -> Page:
    """`tables` are the grid's worksheets, each with its rows and columns."""
    headers = {
        (row - 1, number): key
        for frame, _rows, numbers in tables
        for key, column in frame.columns.items()
        for number in numbers
        if letters(number) == column.letter
        for row in frame.header_rows[-2:]
    }
    headed = {row for row, _column in headers}
    is_delimited = grid.lengths is not None and not grid.starts
    free = headed | set(islice(_left_out(grid, skipped), _MOST_ROWS))
    free.update(islice(_outside(len(grid.rows), [rows for _f, rows, _c in tables]), _MOST_ROWS))
    beside: dict[int, set[int]] = {}
    for _frame, rows, columns in tables:
        for row in rows[:_ROWS_BESIDE]:
            beside[row] = beside.get(row, set()) | columns
    texts: dict[Spot, str] = {}
    for row in sorted(free.union(beside)):
        cells = grid.rows[row] if 0 <= row < len(grid.rows) else grid.blank
        if cells is grid.blank or len(texts) > _MOST_CELLS:
            continue
        taken = set() if row in free else beside[row]
        own = {
            at: cell_text(c) for at, c in enumerate(cells[:_COLUMNS]) if c != "" and at not in taken
        }
        if is_delimited and row not in headed:
            _join_sentence(own)
        texts |= {(row, at): visible(text[:_LONGEST_TEXT]) for at, text in own.items() if text}
    texts |= {(row, 0): text for row, text in _paragraphs(grid, free)}
    return Page(grid, dict(sorted(texts.items())), headers)


def _join_sentence(cells: dict[int, str]) -> None:
    """In CSV, a sentence that is not in quotes is cut at its commas."""
    if cells.get(0, "").count(" ") >= _SENTENCE_SPACES:
        for column in takewhile(lambda at: " " in cells.get(at, ""), count(1)):
            cells[0] += f", {cells.pop(column)}"


def _outside(height: int, taken: list[range]) -> Iterator[int]:
    start = 0
    for rows in sorted(taken, key=lambda rows: rows.start):
        yield from range(start, rows.start)
        start = max(start, rows.stop)
    yield from range(start, height)


def _left_out(grid: Grid, skipped: Iterable[Skipped]) -> Iterator[int]:
    """The single rows that are no lines, such as a note among them."""
    for entry in skipped:
        row, is_own = entry.place.row, entry.place.sheet == grid.name
        if row and is_own and not entry.reason.text.startswith(_PART_OF_A_LINE):
            yield from range(row - 1, entry.last_row or row)[:5]


def _paragraphs(grid: Grid, rows: set[int]) -> Iterator[tuple[int, str]]:
    """A sentence that is wrapped over several rows stands in the first."""
    first, last, text = -2, -2, ""
    for row in sorted(rows.intersection(grid.prose)):
        line = grid.prose[row][:_LONGEST_TEXT]
        bullet = _BULLET.match(line)
        plain = visible(prose_text(line[bullet.end() if bullet else 0 :]))
        is_open = row == last + 1 and not grid.prose[last].startswith("#") and text[-1:] not in ".:"
        goes_on = plain[:1].islower() or (text.rpartition(" ")[2].islower() and len(text) > 60)
        if is_open and goes_on and not bullet and len(text) < _LONGEST_TEXT:
            text = f"{text} {plain}"
        else:
            if text:
                yield first, text
            first, text = row, plain
        last = row
    if text:
        yield first, text
