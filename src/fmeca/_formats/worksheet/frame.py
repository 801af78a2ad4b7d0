"""A table whose columns have a meaning: the form in which lines pass from stage to stage."""

from collections.abc import Sequence
from itertools import compress

from msgspec import Struct

from fmeca._formats.worksheet.grid.sheet import Cell
from fmeca._model.profile import STANDARD_RATINGS
from fmeca._model.source import Place, ReadColumn

EFFECTS = ("local_effect", "next_effect", "effect")
REVISED_RATINGS = tuple(f"revised_{key}" for key in STANDARD_RATINGS)


def plain_key(key: str) -> str:
    """A second column of one meaning is keyed "effect#2"; this gives "effect"."""
    return key if key.startswith("field:") else key.partition("#")[0]


def is_rating(key: str) -> bool:
    family = key.partition(":")[0]
    return family in (*STANDARD_RATINGS, *REVISED_RATINGS, "rating", "revised_rating")


class Frame(Struct):
    """`cells` holds a list per column key, in step with the row numbers in `rows`.

    `origins` places, by key and row number, the values that stood outside their row.
    `outline` are the numbers of the rows that only name an item or function and are no lines.
    `title` is the text that stands over the table.
    """

    sheet: str | None
    header_rows: tuple[int, ...]
    columns: dict[str, ReadColumn]
    rows: list[int]
    cells: dict[str, list[Cell]]
    title: str = ""
    origins: dict[str, dict[int, Place]] = {}
    outline: set[int] = set()

    def keys(self, *plain: str) -> list[str]:
        """The columns that have one of these meanings, from left to right."""
        return [key for key in self.cells if plain_key(key) in plain]

    def levels(self) -> list[str]:
        """The columns that name items, from the top of the hierarchy down."""
        return [*self.keys("system"), *self.keys("parent"), *self.keys("item")]

    def ratings(self) -> list[str]:
        return [key for key in self.cells if is_rating(key) and not key.startswith("revised_")]

    def header(self, key: str) -> str:
        return self.columns[key].header if key in self.columns else key

    def place(self, key: str | None = None, row: int | None = None) -> Place:
        """A cell or, without a row, the column's header."""
        letter = self.columns[key].letter if key in self.columns else None
        return Place(self.sheet, row or max(self.header_rows, default=None), letter)

    def keep(self, wanted: Sequence[bool]) -> None:
        if not all(wanted):
            self.rows = list(compress(self.rows, wanted))
            self.cells = {key: list(compress(each, wanted)) for key, each in self.cells.items()}

    def line_count(self) -> int:
        return len(self.rows) - len(self.outline)

    def own_key(self, header: str) -> str:
        """An unused key for one of the user's own columns."""
        key, number = f"field:{header}", 1
        while key in self.cells:
            number += 1
            key = f"field:{header} ({number})"
        return key
