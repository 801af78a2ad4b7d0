"""What each row of a table holds, which is what tells its kind."""

from fmeca._formats.worksheet.grid.sheet import Cell, Merge, each_distinct
from fmeca._formats.worksheet.keys import CHAIN, RATE_INPUTS, plain_key
from fmeca._formats.worksheet.lines.signs import (
    is_amount,
    is_figure,
    is_numeric_rating,
    says_something,
)
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._model.columns import COLUMNS
from fmeca._model.profile import STANDARD_RATINGS

_NO_CONTENT = ("code", "priority", "revised_priority")
_PRESET = ("status", "mandatory", "hidden")


class Contents:
    """A table whose columns have their keys. Rows go by their position in it.

    `own` has each column's cells without those that a merge filled. Of its keys, `content` are
    those that are not derived, `chain` those of modes, causes and effects, and `figures` those of
    ratings and rates. `rated` counts the usable figures of each row. `banners` are the grid rows
    in which one merged cell runs across the table.
    """

    def __init__(self, table: Table) -> None:
        self.table = table
        self.keyed = table.keyed()
        self.own = {key: column.own_cells() for key, column in self.keyed.items()}
        self.content = list(filter(_is_content, self.own))
        self.chain = [key for key in self.own if plain_key(key) in CHAIN]
        self.figures = [
            key
            for key, column in self.keyed.items()
            if key in (*STANDARD_RATINGS, *RATE_INPUTS) and column.shape.count
        ]
        usable = [_usable(self.keyed[key]) for key in self.figures]
        self.rated = list(map(sum, zip(*usable, strict=True))) or [0] * len(table.rows)
        self.banners = {each.top for each in table.grid.merges if self._is_banner(each)}

    def _is_banner(self, merge: Merge) -> bool:
        spanned = (merge.left <= each.index <= merge.right for each in self.keyed.values())
        return merge.right - merge.left >= 2 and sum(spanned) >= 3

    def texts(self, at: int) -> list[str]:
        """The texts of a row, from left to right."""
        cells = (each.cells[at] for each in self.table.columns if at not in each.borrowed)
        return [
            c.strip()
            for c in cells
            if says_something(c) and isinstance(c, str) and not is_amount(c)
        ]

    def held(self, at: int) -> list[str]:
        """The keys under which a row says something of its own."""
        held = [key for key in self.content if says_something(self.own[key][at])]
        if all(self.own[key][at] in (0, "0") or key in _PRESET for key in held):
            return []
        return held

    def failures(self, at: int) -> list[Cell]:
        """The mode, cause and effects that a row names, itself or through a merge."""
        return list(filter(says_something, (self.keyed[key].cells[at] for key in self.chain)))

    def follows_gap(self, at: int) -> bool:
        """Whether a blank row, or the header, stands directly above a row."""
        return at == 0 or self.table.rows[at] > self.table.rows[at - 1] + 1


def _usable(column: Column) -> list[bool]:
    test = is_numeric_rating if column.shape.numeric_ratings > 0.7 else is_figure
    return each_distinct(test, column.cells)


def _is_content(key: str) -> bool:
    derived = key in COLUMNS and COLUMNS[key].owner == "derived"
    return not derived and key not in _NO_CONTENT
