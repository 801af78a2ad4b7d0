"""A sheet as rows of cells, whatever the format that it came in."""

from collections.abc import Callable, Iterable, Sequence
from datetime import date
from typing import Any, TypeVar

from msgspec import Struct

from fmeca._model.source import TablePart

Cell = str | float | date
"""An empty cell is "". An error is its text, as in "#REF!", and a truth value "TRUE" or "FALSE"."""

_FIRST_VALUES = 3_000
_T = TypeVar("_T")
_U = TypeVar("_U")


class Merge(Struct, frozen=True, gc=False):
    """A merged range. All four ends are included and count from 0."""

    top: int
    left: int
    bottom: int
    right: int

    def area(self) -> int:
        return max(0, self.bottom - self.top + 1) * max(0, self.right - self.left + 1)


class Struck(Struct, frozen=True, gc=False):
    """The `text` of so many `cells` of a row, which is struck out with nothing in its place."""

    text: str
    cells: int
    is_left_out: bool


class Grid(Struct):
    """`rows` all have one length, and a merged range has its value in its first cell alone.

    Rows that the file leaves out are all the one object `blank`. `uncomputed` holds, by row and
    column, the formulas that were saved without a result; their cells are empty.

    In a text file `name` is None, and `lengths` tells how many cells each row really had.
    `starts` are the rows where the format itself begins a table, and `prose` is the text between
    tables, by row. `decimal_comma` is set where the separator suggests that 1,234 is a fraction.
    `parts` tell in which table and on which page of a document the rows stand.
    A PDF `is_printed`, and its `pictured_pages` show a picture in place of text.
    `struck` has the rows of a document with cells that are struck out, counted from 1.
    """

    name: str | None
    rows: list[list[Cell]]
    blank: list[Cell]
    merges: list[Merge] = []
    hidden: bool = False
    hidden_columns: set[int] = set()
    uncomputed: dict[tuple[int, int], str] = {}
    lengths: list[int] | None = None
    starts: list[int] = []
    prose: dict[int, str] = {}
    decimal_comma: bool = False
    is_document: bool = False
    parts: list[TablePart] = []
    is_printed: bool = False
    pictured_pages: list[int] = []
    struck: list[tuple[int, Struck]] = []

    def width(self) -> int:
        return len(self.blank)

    def filled(self) -> list[int]:
        """How many cells of each row hold something."""
        blank, width = self.blank, len(self.blank)
        return [0 if row is blank else width - row.count("") for row in self.rows]

    def merge(self, ranges: Iterable[Merge]) -> None:
        """Take in merged ranges, cut to the cells that are in use."""
        height, width = len(self.rows), self.width()
        self.merges = [
            Merge(m.top, m.left, min(m.bottom, height - 1), min(m.right, width - 1))
            for m in ranges
            if 0 <= m.top <= min(m.bottom, height - 1) and 0 <= m.left <= min(m.right, width - 1)
        ]


def grid_of(name: str | None, rows: list[Any]) -> Grid:
    """A grid of rows, which are lists of any length and are filled up in place."""
    while rows and not rows[-1]:
        rows.pop()
    lengths = set(map(len, rows))
    blank: list[Cell] = [""] * max(lengths, default=0)
    if len(lengths) > 1:
        for row in filter(None, rows):
            row.extend(blank[len(row) :])
        rows = [row or blank for row in rows]
    return Grid(name, rows, blank)


def letters(column: int) -> str:
    """A for column 0, AA for column 26."""
    rest, last = divmod(column, 26)
    return (letters(rest - 1) if rest else "") + chr(65 + last)


def column_number(name: str) -> int:
    number = 0
    for letter in name.upper():
        number = number * 26 + ord(letter) - 64
    return number - 1


def cell_text(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell.strip()
    if isinstance(cell, date):
        return cell.isoformat()
    return f"{cell:.15g}"


def folded(cell: Cell) -> str:
    """Its text for comparing: in one letter case, with single spaces."""
    return " ".join(cell_text(cell).casefold().split())


def each_distinct(convert: Callable[[_T], _U], column: Sequence[_T]) -> list[_U]:
    """Convert a column, working on each distinct value once."""
    converted = {value: convert(value) for value in set(column[:_FIRST_VALUES])}
    try:
        # Most columns show all their values early, which spares one pass over them.
        return list(map(converted.__getitem__, column))
    except KeyError:
        converted |= {value: convert(value) for value in set(column).difference(converted)}
        return list(map(converted.__getitem__, column))


def texts(column: Sequence[Cell]) -> list[str]:
    try:
        return list(map(str.strip, column))  # type: ignore[arg-type]
    except TypeError:
        # Counters and the like are as many as the lines, so they get the quickest way.
        return [
            str(int(c)) if type(c) is float and c % 1 == 0 and -1e15 < c < 1e15 else cell_text(c)
            for c in column
        ]
