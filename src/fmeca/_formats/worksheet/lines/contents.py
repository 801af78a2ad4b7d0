"""What a table and each of its rows hold. The evidence about a row starts from these facts."""

import re
from itertools import compress, count, islice

from fmeca._formats.worksheet.grid.sheet import Cell, each_distinct
from fmeca._formats.worksheet.keys import EFFECTS, RATE_INPUTS, family_of, plain_key
from fmeca._formats.worksheet.lines.cell_tests import (
    is_failure_text,
    is_figure,
    is_label,
    is_numeric_rating,
    is_text,
    says_something,
)
from fmeca._formats.worksheet.lines.kinds import Kind
from fmeca._formats.worksheet.lines.record_types import other_records
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._formats.worksheet.wording.sign_off import signs_off
from fmeca._formats.worksheet.wording.vocabulary import lookup, tokens
from fmeca._formats.worksheet.wording.words import opening
from fmeca._model.columns import COLUMNS
from fmeca._model.profile import STANDARD_RATINGS

LINKS = ("mode", "cause", "mechanism", *EFFECTS)
_LAST_ROWS = 60
_CODE = re.compile(r"(?=.*\d)[\w.\-/#]{1,12}|\w")
_DERIVED = {key for key, column in COLUMNS.items() if column.owner == "derived"}
_NO_CONTENT = {*_DERIVED, "code", "priority", "revised_priority", "status", "mandatory", "hidden"}


class Contents:
    """A table whose columns have their keys. Rows go by their position in it.

    `own` has each column's cells without those that a merge filled. Of its keys, `content` are
    those that a form does not preset, `chain` those of modes, causes and effects, and `figures`
    those of ratings and rates. `links` are the meanings of `chain`, and the first names a failure.
    `rated` counts each row's figures. A row is `full` if it has `enough` and names its failure.
    """

    def __init__(self, table: Table) -> None:
        self.table, self.keyed = table, table.keyed()
        self.own = {key: column.own_cells() for key, column in self.keyed.items()}
        self.content = [key for key in self.own if key not in _NO_CONTENT]
        self.chain = [key for link in LINKS for key in self.own if plain_key(key) == link]
        self.links = list(dict.fromkeys(map(plain_key, self.chain)))
        ratings = [*STANDARD_RATINGS, *(key for key in self.own if family_of(key) == "rating")]
        figures = (key for key in (*ratings, *RATE_INPUTS) if key in self.own)
        self.figures = [key for key in figures if self.keyed[key].shape.count]
        self.rated = self._count([_usable(self.keyed[key]) for key in self.figures])
        self.named = self._count([self._names(key) for key in self.chain])
        self.enough = 2 if len(set(self.figures) & set(ratings)) >= 2 else 1
        rated, named = (self.enough, min(1, len(self.chain))) if self.figures else (0, 2)
        self.full = [a >= rated and b >= named for a, b in zip(self.rated, self.named, strict=True)]
        last = islice(compress(count(len(self.full) - 1, -1), reversed(self.full)), _LAST_ROWS)
        described = (at for at in last if self.failure_texts(at) >= max(1, 2 - self.rated[at]))
        self.last_line = next(described, bytes(self.full).rfind(1))
        self.type_column, self.other_records = other_records(table)
        self.banners = {merge.top for merge in table.grid.merges if merge.right > merge.left + 1}

    def _count(self, columns: list[list[bool]]) -> list[int]:
        """How many of the columns hold true in each row. Big integers add all rows at once."""
        size = len(self.table.rows)
        total = sum(int.from_bytes(bytes(column), "big") for column in columns[:255])
        return list(total.to_bytes(size, "big"))

    def _names(self, key: str) -> list[bool]:
        if self.keyed[key].shape.length < 5:
            return each_distinct(says_something, self.own[key])
        return list(map(bool, self.own[key]))

    def failure_texts(self, at: int) -> int:
        """How many cells of a row name a failure in words that a legend would not use."""
        return sum(is_failure_text(self.own[key][at]) for key in self.chain)

    def texts(self, at: int) -> list[str]:
        """The texts of a row, from left to right."""
        cells = (column.cells[at] for column in self.table.columns if at not in column.borrowed)
        return [str(cell).strip() for cell in cells if cell and is_text(cell)]

    def held(self, at: int) -> dict[str, Cell]:
        """What a row says of its own, by meaning. Beyond the table's ends there is nothing."""
        keys = self.content if 0 <= at < len(self.rated) else ()
        return {family_of(k): self.own[k][at] for k in keys if says_something(self.own[k][at])}


def _usable(column: Column) -> list[bool]:
    test = is_numeric_rating if column.shape.numeric_ratings > 0.7 else is_figure
    return each_distinct(test, column.cells)


class Row:
    """A row in its place. `above` is the row before it, or None if that is plainly a line.

    `line` is the position of the line that it could continue. It is `apart` if a blank row, a note
    or a total stands between it and the lines above, and `in_legend` under a legend's heading.
    It is `in_key` in an unrated block after the last line, whose heading calls it a key.
    It `is_lone` if it has one text, and perhaps a number for it.
    `paragraphs` counts the lone texts after blank rows between it and the line above.
    """

    def __init__(self, contents: Contents, at: int, above: "Row | None") -> None:
        self.contents, self.at, self.kind = contents, at, Kind.LINE
        self.grid_row = contents.table.rows[at]
        self.held, self.texts = contents.held(at), contents.texts(at)
        self.failures = [cell for key, cell in self.held.items() if key in LINKS]
        words = [text for text in self.texts[:3] if not _CODE.fullmatch(text)]
        self.has_figure = any(family_of(key) in self.held for key in contents.figures)
        merged = (at in contents.keyed[key].borrowed for key in contents.figures)
        self.rated = contents.rated[at] if self.has_figure or any(merged) else 0
        is_short = len(self.texts) <= 2 and len(self.held) <= 1
        self.is_lone = len(words) == 1 and is_short and not self.rated
        self.before = above.kind if above else Kind.LINE if at else None
        self.is_first = at == 0 or (
            at < 3 and self.before in (Kind.GUIDANCE, Kind.SECTION, Kind.OUTLINE)
        )
        is_spaced = at > 0 and self.grid_row > contents.table.rows[at - 1] + 1
        self.after_gap = is_spaced and self.grid_row not in contents.table.page_starts
        is_after_filler = self.before is Kind.FILLER and bool(self.held)
        self.apart = self.after_gap or is_after_filler or self.before in (Kind.NOTE, Kind.TOTAL)
        self.is_closing = 0 <= contents.last_line < at
        self.line: int | None = at - 1 if self.before is Kind.LINE else None
        self.in_legend: bool = above is not None and above.opens_or_follows_legend()
        follows = above is not None and above.signs_off and not self.after_gap
        is_after = self.is_closing and not self.rated
        self.signs_off: bool = is_after and signs_off(self.cells(), follows)
        is_under_key = above is not None and above.in_key and not self.after_gap
        self.in_key: bool = is_after and (is_under_key or self._heads_key())
        self.paragraphs: int = 0
        if above and above.kind is not Kind.LINE:
            self.paragraphs = above.paragraphs + (above.is_lone and above.after_gap)
        if above and above.kind is Kind.CONTINUED:
            self.line = above.line

    def _heads_key(self) -> bool:
        """Such as "Abbreviations key", set apart in a table of rated lines."""
        names = (words for words in map(tokens, self.texts[:4]) if 0 < len(words) <= 3)
        is_named = any("key" in lookup("clues", " ".join(words[-1:])) for words in names)
        return is_named and self.apart and not self.failures and bool(self.contents.figures)

    def opens_or_follows_legend(self) -> bool:
        if self.kind is not Kind.NOTE or self.in_legend:
            return self.in_legend and self.kind is not Kind.LINE
        # "Scale:" opens a legend, but "Note: see the minutes" is complete.
        is_complete = len(self.texts) == 1 and ":" in self.texts[0][:-1]
        return not is_complete and any(is_label(t) or opening("legend", t) for t in self.texts[:4])

    def cell(self, key: str, at: int | None = None) -> Cell:
        """Its cell under a key, or that of another row. A merge counts."""
        column = self.contents.keyed.get(key)
        at = self.at if at is None else at
        return column.cells[at] if column and at < len(column.cells) else ""

    def cells(self) -> list[Cell]:
        return [column.cells[self.at] for column in self.contents.table.columns]
