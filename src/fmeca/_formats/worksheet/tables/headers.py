"""A header of one to several rows: where it lies in its grid."""

import re
from collections.abc import Sequence
from itertools import pairwise, takewhile

from msgspec import Struct

from fmeca._formats.worksheet.grid.sheet import Cell, Grid, Merge, cell_text
from fmeca._formats.worksheet.numerals import number, visible
from fmeca._formats.worksheet.tables.labels import Label
from fmeca._formats.worksheet.tables.spans import Span, implied_spans, label_of, merged_spans
from fmeca._formats.worksheet.wording.meanings import HINT, NEAR, WHOLE, meaning
from fmeca._formats.worksheet.wording.vocabulary import lookup, mentions
from fmeca._model.profile import STANDARD_RATINGS

_TALLEST = 12
_ROWS_KEPT = 100
_LONGEST_LABEL = 250
_LEVEL = re.compile(r"([0-9]{1,2})\s*[-–=:]\s*[^\W\d]")
_LETTERS = re.compile(r"[A-Z]\d?|II|III|IV")


class Header(Struct, frozen=True):
    """`top` and `bottom` are its first and last row in the grid, counted from 0."""

    top: int
    bottom: int
    labels: list[Label]

    def texts(self) -> list[str]:
        return [label.text().casefold() for label in self.labels]

    def row_numbers(self) -> tuple[int, ...]:
        """As a spreadsheet numbers them."""
        return tuple(range(self.top + 1, self.bottom + 2))


def ruler_rows(grid: Grid) -> int:
    """How many blank rows the format puts under a header: Markdown has its row of dashes."""
    return int(bool(grid.starts) and not grid.parts)


def _is_title_label(text: str) -> bool:
    """ "Prepared by:" belongs to a title block."""
    return text.endswith((":", "：")) or ": " in text[:30]


def known_cells(row: Sequence[Cell], least: float = 0.5) -> int:
    """How many cells of a row mean a column at least this surely."""
    texts = [text for cell in row if isinstance(cell, str) and (text := cell.strip())]
    labels = sum(map(_is_title_label, texts))
    skip_labels = labels < max(4, len(texts))
    return sum(
        meaning(text).best() >= least
        for text in texts
        if len(text) < _LONGEST_LABEL and not (skip_labels and text.endswith((":", "：")))
    )


def is_numbered_line(grid: Grid, row: int) -> bool:
    """ "Mode 3 | Cause 5" is no header beside a row such as "Mode 4 | Cause 6"."""
    cells = grid.rows[row]
    for other in (grid.rows[at] for at in (row - 1, row + 1) if 0 <= at < len(grid.rows)):
        unlike = [(a, b) for a, b in zip(cells, other, strict=True) if a != b]
        numbered = sum(_stem(a) == _stem(b) != "" for a, b in unlike)
        if numbered >= min(2, len(unlike)) > 0:
            return True
    return False


def _stem(cell: Cell) -> str:
    """What stands before the number that ends a text."""
    is_numbered = isinstance(cell, str) and cell[-1:].isdigit()
    return str(cell).rstrip("0123456789.") if is_numbered else ""


class Headers:
    """Finds the header around a row of a grid. `effort` counts the cells that it weighed."""

    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self._row_texts: dict[int, list[str]] = {}
        self.effort = 0
        self._merges: dict[int, list[Merge]] = {}
        for merge in grid.merges:
            for row in range(merge.top, min(merge.bottom, merge.top + _TALLEST) + 1):
                self._merges.setdefault(row, []).append(merge)

    def around(self, seed: int, floor: int) -> Header:
        """The header that includes row `seed` and starts no earlier than row `floor`."""
        rows = range(seed, self._bottom(seed) + 1)
        main = max(rows, key=lambda row: known_cells(self._grid.rows[row], HINT))
        return self._at(self._top(main, floor), main, max(rows[-1], self._bottom(main)))

    def given(self, row: int) -> Header:
        """The header whose main row the user has named."""
        return self._at(self._top(row, 0), row, self._bottom(row))

    def between(self, top: int, bottom: int) -> Header:
        """The header whose rows are known."""
        main = max(range(top, bottom + 1), key=lambda row: known_cells(self._grid.rows[row], HINT))
        return self._at(top, main, bottom)

    def ending(self, row: int) -> Header:
        """The header, of one or two rows, that stands directly over row `row` + 1."""
        while row > 0 and not any(self._texts(row)):
            row -= 1
        above = list(filter(None, self._texts(row - 1))) if row else []
        return self._at(row - (len(above) > 1), row, row)

    def _at(self, top: int, main: int, bottom: int) -> Header:
        rows = [row for row in range(top, bottom + 1) if not self._numbers_columns(row)]
        spans = {row: self._spans(row, main, bottom) for row in rows}
        labels = [
            label_of([(row < main, spans[row][column]) for row in rows])
            for column in range(self._grid.width())
        ]
        return Header(top, bottom, labels)

    def _texts(self, row: int) -> list[str]:
        if row not in self._row_texts:
            if len(self._row_texts) > _ROWS_KEPT:
                self._row_texts.clear()
            texts = map(cell_text, self._grid.rows[row])
            self._row_texts[row] = [text and visible(text) and text for text in texts]
        return self._row_texts[row]

    def _bottom(self, main: int) -> int:
        bottom, last = main, min(main + _TALLEST, len(self._grid.rows) - 1)
        while bottom < last and self._belongs(bottom + 1, range(main, bottom + 1)):
            bottom += 1
        return bottom

    def _top(self, main: int, floor: int) -> int:
        top = main
        while top > max(floor, main - 5):
            if self._belongs(top - 1, range(top, main + 1)):
                top -= 1
            else:
                return top - 1 if self._groups(top - 1, main) else top
        return top

    def _belongs(self, row: int, band: range) -> bool:
        """Whether a row next to some rows of a header is one of them."""
        self.effort += self._grid.width()
        texts, beside = self._texts(row), band[0] if row < band[0] else band[-1]
        filled = list(filter(None, texts))
        if row > beside and _is_sequence(filled) and len(filled) >= 3 and self._heads_values(row):
            return True
        if row > beside and is_numbered_line(self._grid, row):
            return False
        if row > beside and self._divides(row):
            return True
        tall = [m for m in self._merges.get(row, ()) if m.top <= beside <= m.bottom]
        if len(tall) >= 2 or (tall and all(meaning(t).best() for t in filled)):
            return True
        if row > beside and len(filled) >= 4 and all(map(_is_subheading, filled)):
            return True
        if row > beside and (self._names_the_rest(row, band) or self._goes_on_with_scales(row)):
            return True
        return self._reads_as_header(row, beside, band)

    def _divides(self, row: int) -> bool:
        """Whether it has only short labels, such as I to IV, several under each wide header."""
        texts, above = [*self._texts(row), ""], [*self._texts(row - 1), ""]
        filled = [at for at, text in enumerate(texts) if text]
        if len(filled) < 2 or filled[0] == 0 or texts[filled[0]] == texts[filled[1]]:
            return False
        is_short = all(len(texts[at]) <= 12 and number(texts[at]) is None for at in filled)
        return is_short and all(
            texts[at + 1] and not above[at + 1] if above[at] else texts[at - 1] for at in filled
        )

    def _goes_on_with_scales(self, row: int) -> bool:
        """Whether it has "2 = medium" under "1 = low" in two columns, and nothing before them."""
        texts = self._texts(row)
        pairs = zip(map(_LEVEL.match, self._texts(row - 1)), map(_LEVEL.match, texts), strict=True)
        steps = [at for at, (a, b) in enumerate(pairs) if a and b and int(b[1]) == int(a[1]) + 1]
        return len(steps) >= 2 and not any(texts[: steps[0]])

    def _names_the_rest(self, row: int, band: range) -> bool:
        """Whether it has terms for columns that have no label yet, over a line with numbers."""
        texts, above = self._texts(row), [self._texts(at) for at in band]
        new = [text for at, text in enumerate(texts) if not any(cells[at] for cells in above)]
        if known_cells(new, HINT) < 2 or any(number(text) is not None for text in texts):
            return False
        below = self._grid.rows[row + 1 : row + 4]
        return any(sum(number(cell) is not None for cell in cells) >= 2 for cells in below)

    def _reads_as_header(self, row: int, beside: int, band: range) -> bool:
        """Whether its words are terms, or the rest of those in the row `beside` it."""
        texts = self._texts(row)
        filled = list(filter(None, texts))
        numbers = sum(number(text.rstrip("%")) is not None for text in filled)
        is_title_block = row < beside and sum(map(_is_title_label, filled)) > len(filled) / 5
        if not filled or numbers > 1 or is_title_block or self.is_lettered_line(row, beside):
            return False
        pairs = zip(texts, self._texts(beside), strict=True)
        if sum(a.isalpha() and b.isalpha() and len(a) == len(b) == 1 for a, b in pairs) >= 2:
            # Narrow columns may spell their labels downwards, a letter to a row.
            return row < beside or not self._may_be_data(row)
        joined = sum(self._completes(row, band, at) for at, text in enumerate(texts) if text)
        known = known_cells(texts, HINT) + sum(t[0] in "([" and t[-1] in ")]" for t in filled)
        sure = known_cells(texts, NEAR) >= 1 or known >= len(filled)
        if row < beside:
            return joined >= 2 or (joined == 1 and known >= len(filled) / 2)
        if not numbers and joined >= max(2, len(filled) / 4):
            return True
        return (
            not numbers
            and sure
            and known >= max(2, len(filled) * 0.55)
            and not self._may_be_data(row)
        )

    def is_lettered_line(self, row: int, beside: int) -> bool:
        """A mode with ratings such as II, B or S3, above another like it, under a whole header."""
        if not beside < row < len(self._grid.rows) - 1:
            return False
        keys = [meaning(text).top() for text in self._texts(beside)]
        rated = [at for at, key in enumerate(keys) if key in STANDARD_RATINGS]
        modes = [at for at, key in enumerate(keys) if key == "mode"]
        own, below = self._texts(row), self._texts(row + 1)
        is_lettered = all(_LETTERS.fullmatch(row[at]) for row in (own, below) for at in rated[:2])
        band = range(beside, beside + 1)
        is_named = any(own[at] and not self._completes(row, band, at) for at in modes)
        return bool(rated) and is_lettered and is_named

    def _completes(self, row: int, band: range, column: int) -> bool:
        """Whether a cell makes a term of a label that was none, as "Mode" does of "Failure"."""
        rows = sorted([row, *band])
        texts = {at: cell_text(self._grid.rows[at][column]) for at in rows}
        without = " ".join(text for at, text in texts.items() if at != row).strip()
        whole = " ".join(texts.values())
        if not without:
            return meaning(whole).best() >= HINT
        before, after = meaning(without), meaning(whole)
        return after.best() >= WHOLE and (before.best() < WHOLE or before.top() != after.top())

    def _may_be_data(self, row: int) -> bool:
        """A row of vague words, such as "Process | Failure | High", may be a first line."""
        texts = self._texts(row)
        if any(lookup("levels", text) for text in texts if len(text) > 1):
            return True
        terms = known_cells(texts, NEAR) + sum(len(t.strip("()")) <= 2 for t in texts if t)
        fills_gaps = any(
            own and not above for own, above in zip(texts, self._texts(row - 1), strict=True)
        )
        return terms < sum(map(bool, texts)) * (0.4 if fills_gaps else 0.75)

    def _groups(self, row: int, main: int) -> bool:
        """Whether a row has nothing but headings for groups of the columns under it."""
        filled = list(filter(None, self._texts(row)))
        if not filled or any(
            _is_title_label(t) or len(t) > 70 or number(t) is not None for t in filled
        ):
            return False
        if len(filled) == 1 and self._texts(row).index(filled[0]) <= _first(self._texts(main)):
            return False
        wide = sum(m.right > m.left and m.top == row for m in self._merges.get(row, ()))
        telling = sum(bool(mentions("marks", t) or meaning(t).best()) for t in filled)
        return max(wide, telling) >= len(filled) / 2 and not all(
            lookup("plan", text) for text in filled[::2]
        )

    def _heads_values(self, row: int) -> bool:
        """1, 2, 3 alone in a row numbers columns, unless it is a first line rated 1, 2 and 3."""
        count = sum(map(bool, self._texts(row)))
        return (
            self._numbers_columns(row)
            or (count >= 3 and any(m.right > m.left for m in self._merges.get(row - 1, ())))
            or count >= 5
        )

    def _numbers_columns(self, row: int) -> bool:
        filled = list(filter(None, self._texts(row)))
        above = sum(map(bool, self._texts(max(0, row - 1))))
        return _is_sequence(filled) and len(filled) >= max(6, 0.8 * above)

    def _spans(self, row: int, main: int, bottom: int) -> list[Span]:
        texts = self._texts(row)
        merges = [m for m in self._merges.get(row, ()) if m.right > m.left and m.top == row]
        if merges or row > main or row >= bottom:
            return merged_spans(texts, merges)
        return implied_spans(texts, self._texts(max(main, row + 1)))


def _is_subheading(text: str) -> bool:
    """ "Before" and "After", or "Description" and "Rating", under each rating's name."""
    return bool(
        lookup("marks", text).keys() & {"initial", "revised"}
        or meaning(text).scores.keys() & {"description", "score"}
    )


def _is_sequence(texts: list[str]) -> bool:
    numbers = list(takewhile(lambda n: n is not None, (number(t.strip("().")) for t in texts)))
    if len(numbers) < max(2, len(texts)):
        return False
    return {(b or 0) - (a or 0) for a, b in pairwise(numbers)} in ({1}, {-1})


def _first(texts: list[str]) -> int:
    return next((at for at, text in enumerate(texts) if text), 0)
