"""A sheet as rows of cells, whatever the format that it came in."""

from collections.abc import Callable, Sequence
from datetime import date
from typing import TypeVar

from msgspec import Struct

Cell = str | float | date
"""An empty cell is "". An error is its text, as in "#REF!", and a truth value "TRUE" or "FALSE"."""

_T = TypeVar("_T")
_U = TypeVar("_U")


class Merge(Struct, frozen=True, gc=False):
    """A merged range. All four ends are included and count from 0."""

    top: int
    left: int
    bottom: int
    right: int


class Grid(Struct):
    """`rows` all have one length, and a merged range has its value in its first cell alone.

    In a text file `name` is None and `lengths` tells how many cells each row really had.
    `starts` are the rows where the format itself begins a table. `decimal_comma` is set where
    the separator suggests that 1,234 is a little over one.
    """

    name: str | None
    rows: list[Sequence[Cell]]
    merges: list[Merge] = []
    hidden: bool = False
    hidden_columns: set[int] = set()
    lengths: list[int] | None = None
    starts: set[int] | None = None
    decimal_comma: bool = False

    def width(self) -> int:
        return len(self.rows[0]) if self.rows else 0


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


def each_distinct(convert: Callable[[_T], _U], column: Sequence[_T]) -> list[_U]:
    """Convert a column, working on each distinct value once."""
    converted = {value: convert(value) for value in dict.fromkeys(column)}
    return list(map(converted.__getitem__, column))


def texts(column: Sequence[Cell]) -> list[str]:
    try:
        return list(map(str.strip, column))  # type: ignore[arg-type]
    except TypeError:
        return each_distinct(cell_text, column)
