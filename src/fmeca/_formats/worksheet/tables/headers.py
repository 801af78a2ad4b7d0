"""A header of one to several rows: where it lies, and the label that it gives each column."""

from collections.abc import Sequence
from itertools import pairwise

from msgspec import Struct

from fmeca._formats.worksheet.grid.sheet import Cell, Grid, Merge, cell_text
from fmeca._formats.worksheet.numerals import number, visible
from fmeca._formats.worksheet.wording.meanings import HINT, NEAR, meaning
from fmeca._formats.worksheet.wording.vocabulary import lookup, mentions
from fmeca._model.profile import STANDARD_RATINGS

_TALLEST = 12
_LONGEST_LABEL = 250


class Label(Struct, frozen=True):
    """`layers` are the column's own texts from the top down, and `group` those over several.

    `shared` marks a column that lies under the same merged cell as the one before it.
    """

    layers: tuple[str, ...] = ()
    group: str = ""
    shared: bool = False

    def text(self) -> str:
        """On one line, with letters that were stacked put together again."""
        words = " ".join(self.layers).split()
        stacked = len(words) > 2 and sum(len(word) == 1 for word in words) >= len(words) - 1
        return ("" if stacked and "x" not in words else " ").join(words)


class Header(Struct, frozen=True):
    top: int
    bottom: int
    labels: list[Label]


def is_label(text: str) -> bool:
    """ "Prepared by:" belongs to a title block."""
    return text.endswith((":", "：")) or ": " in text[:30]


def known_cells(row: Sequence[Cell], least: float = 0.5) -> int:
    texts = [text for cell in row if isinstance(cell, str) and (text := cell.strip())]
    labels = sum(map(is_label, texts))
    skip_labels = labels < max(4, len(texts))
    return sum(
        meaning(text, loosely=False).best() >= least
        for text in texts
        if len(text) < _LONGEST_LABEL and not (skip_labels and text.endswith((":", "：")))
    )


class Headers:
    """Finds the header around a row of a grid."""

    def __init__(self, grid: Grid) -> None:
        self._grid = grid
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

    def ending(self, row: int) -> Header:
        """The header, of one or two rows, that stands directly over row `row` + 1."""
        while row > 0 and not any(self._texts(row)):
            row -= 1
        above = list(filter(None, self._texts(row - 1))) if row else []
        return self._at(row - (len(above) > 1), row, row)

    def _at(self, top: int, main: int, bottom: int) -> Header:
        rows = [row for row in range(top, bottom + 1) if not self._numbers_columns(row)]
        spread = {row: self._spread(row, main, bottom) for row in rows}
        labels = [
            _label([(row < main, *spread[row][column]) for row in rows])
            for column in range(self._grid.width())
        ]
        return Header(top, bottom, labels)

    def _texts(self, row: int) -> list[str]:
        return [visible(cell_text(cell)) and cell_text(cell) for cell in self._grid.rows[row]]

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
        texts, beside = self._texts(row), band[0] if row < band[0] else band[-1]
        filled = list(filter(None, texts))
        if row > beside and _is_sequence(filled) and len(filled) >= 3 and self._heads_values(row):
            return True
        tall = [m for m in self._merges.get(row, ()) if m.top <= beside <= m.bottom]
        if len(tall) >= 2 or (tall and all(meaning(t, False).best() for t in filled)):
            return True
        if row > beside and len(filled) >= 4 and all(map(_is_subheading, filled)):
            return True
        numbers = sum(number(text.rstrip("%")) is not None for text in filled)
        is_title_block = row < beside and sum(map(is_label, filled)) > len(filled) / 5
        if not filled or numbers > 1 or is_title_block:
            return False
        pairs = zip(texts, self._texts(beside), strict=True)
        if sum(a.isalpha() and b.isalpha() and len(a) == len(b) == 1 for a, b in pairs) >= 2:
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

    def _completes(self, row: int, band: range, column: int) -> bool:
        """Whether a cell makes a term of a label that was none, as "Mode" does of "Failure"."""
        rows = sorted([row, *band])
        texts = {at: cell_text(self._grid.rows[at][column]) for at in rows}
        without = " ".join(text for at, text in texts.items() if at != row).strip()
        whole = " ".join(texts.values())
        if not without:
            return meaning(whole, False).best() >= HINT
        before, after = meaning(without, False), meaning(whole, False)
        return after.best() >= 0.98 and (before.best() < 0.98 or before.top() != after.top())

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
        if not filled or any(is_label(t) or len(t) > 70 or number(t) is not None for t in filled):
            return False
        if len(filled) == 1 and self._texts(row).index(filled[0]) <= _first(self._texts(main)):
            return False
        wide = sum(m.right > m.left and m.top == row for m in self._merges.get(row, ()))
        telling = sum(bool(mentions("marks", t) or meaning(t, False).best()) for t in filled)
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

    def _spread(self, row: int, main: int, bottom: int) -> list[tuple[str, int]]:
        """Each column's text in a row, and its place under a cell that spans several (else -1)."""
        texts = self._texts(row)
        cells = [(text, -1) for text in texts]
        merges = [m for m in self._merges.get(row, ()) if m.right > m.left and m.top == row]
        for m in merges:
            cells[m.left : m.right + 1] = [(texts[m.left], n) for n in range(m.right - m.left + 1)]
        if row <= main and row < bottom and not merges:
            # Without merged cells, a heading for a group stands over its first column, or each.
            under = self._texts(max(main, row + 1))
            for at in range(1, len(cells)):
                text, place = cells[at - 1]
                spans = texts[at] in ("", text) and under[at] and under[at - 1]
                if text and spans and _heads_group(text):
                    cells[at] = (text, max(place, 0) + 1)
                    cells[at - 1] = (text, max(place, 0))
        return cells


def _heads_group(text: str) -> bool:
    scores = meaning(text, False).scores
    return bool(
        mentions("marks", text) & {"revised", "initial", "actions"}
        or scores.keys() & {"rate", "allocated", "assessed"}
        or max(scores.get(key, 0) for key in (*STANDARD_RATINGS, "score")) >= NEAR
    )


def _is_subheading(text: str) -> bool:
    """ "Before" and "After", or "Description" and "Rating", under each rating's name."""
    return bool(
        lookup("marks", text).keys() & {"initial", "revised"}
        or meaning(text, False).scores.keys() & {"description", "score"}
    )


def _label(cells: list[tuple[bool, str, int]]) -> Label:
    """From a column's cells: whether each lies over the main row, its text, its place in a span."""
    own: list[str] = []
    groups: list[str] = []
    shared = False
    for above, text, place in reversed(cells):
        if not text or text in own:
            continue
        if not own:
            own, shared = [text], place > 0
        elif place < 0 and not groups and (not above or _joins(text, own)):
            own.insert(0, text)
        else:
            groups.insert(0, text)
    return Label(tuple(own), " ".join(" ".join(groups).split()), shared)


def _joins(text: str, below: list[str]) -> bool:
    alone, joined = meaning(" ".join(below), False), meaning(" ".join([text, *below]), False)
    return joined.best() >= min(0.98, alone.best()) or len(text) == 1 or alone.best() < HINT


def _is_sequence(texts: list[str]) -> bool:
    numbers = [number(text.strip("().")) for text in texts]
    if len(numbers) < 2 or None in numbers:
        return False
    return {(b or 0) - (a or 0) for a, b in pairwise(numbers)} in ({1}, {-1})


def _first(texts: list[str]) -> int:
    return next((at for at, text in enumerate(texts) if text), 0)
