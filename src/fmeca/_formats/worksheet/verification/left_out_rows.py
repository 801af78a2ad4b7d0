"""Rows in the columns of a worksheet that gave no line."""

import math
import re
from collections.abc import Sequence
from functools import cached_property
from itertools import takewhile

from fmeca._formats.worksheet.grid.sheet import Cell, folded
from fmeca._formats.worksheet.keys import CHAIN, EFFECTS
from fmeca._formats.worksheet.verification import harmless
from fmeca._formats.worksheet.verification.cells import (
    amount,
    grade_of,
    is_text,
    plain_number,
)
from fmeca._formats.worksheet.verification.doubts import Doubts
from fmeca._formats.worksheet.verification.held import Held
from fmeca._formats.worksheet.verification.layout import RATES, RATINGS, Area, Sheet
from fmeca._formats.worksheet.wording.vocabulary import lookup
from fmeca._model.i18n import N_
from fmeca._model.profile import Profile

_RATED = (
    N_("This row has ratings or a rate, but it is left out."),
    N_("Rows {0} have ratings or rates, but they are left out."),
)
_NAMING = (
    N_("This row names a failure, but it is left out."),
    N_("Rows {0} name failures, but they are left out."),
)
_MOST = (
    N_("Most of this table is left out, from this row on."),
    N_("Most of this table is left out: rows {0}."),
)
_UNLISTED = (
    N_("This row is filled in, but it was not read."),
    N_("Rows {0} are filled in, but they were not read."),
)
_SEVERAL = re.compile(r"\D{0,3}\d\d? ?[/x×*,;] ?\D{0,3}\d")
_MOST_ROWS_JUDGED = 3_000


def check_rows(sheet: Sheet, rows: list[int], held: Held, profile: Profile, doubts: Doubts) -> None:
    """`rows` are those left out that stand under no header of their own."""
    by_area: dict[Area, list[int]] = {}
    for row in rows:
        if (area := sheet.area_of(row)) and area.is_upright:
            by_area.setdefault(area, []).append(row)
    rated, naming, dropped, unlisted = [], [], [], []
    listed = sheet.listed_rows()
    for area, own in by_area.items():
        judge = _Judge(sheet, area, held, profile)
        worded = [row for row in judge.telling(own) if not judge.is_harmless(row)]
        rated += [row for row in worded if judge.has_figures(row)]
        signed = harmless.sign_off_rows(area.grid, judge.telling(own), area.last_row())
        worded = [row for row in worded if row not in signed]
        naming += [row for row in worded if judge.names_failure(row)]
        dropped += judge.most_dropped(worded)
        if area.lists_its_rows():
            unlisted += [row for row in own if row not in listed and judge.is_lost(row)]
    if not all(area.is_upright for area in sheet.areas):
        rated += [row for row in rows if _is_lost_label(sheet, row)]
    for found, texts in ((dropped, _MOST), (rated, _RATED), (naming, _NAMING)):
        doubts.add_rows(sheet.grid.name, found, *texts)
    doubts.add_rows(sheet.grid.name, unlisted, *_UNLISTED)


def _is_lost_label(sheet: Sheet, row: int) -> bool:
    """Whether it is a row such as "Severity | 8" that no card has taken."""
    filled = [(at, cell) for at, cell in enumerate(sheet.grid.rows[row - 1]) if cell != ""]
    if len(filled) < 2 or "severity" not in lookup("columns", str(filled[0][1])):
        return False
    return bool(grade_of(filled[1][1])) and (row, filled[1][0]) not in sheet.borrowed


class _Judge:
    """Looks at left-out rows through the columns of one table."""

    def __init__(self, sheet: Sheet, area: Area, held: Held, profile: Profile) -> None:
        self._sheet, self._area, self._held, self._profile = sheet, area, held, profile
        self._all = sorted({at for at, _column in area.columns})
        self._ratings, self._rates = area.indexes(*RATINGS), area.indexes(*RATES, "share")
        self._chain, self._names = area.indexes(*CHAIN), area.indexes("item", *CHAIN)
        self._last = area.last_row()
        below = area.grid.rows[self._last : self._last + _MOST_ROWS_JUDGED]
        self._block_end = self._last + len(list(takewhile(any, below)))

    def telling(self, rows: list[int]) -> list[int]:
        """Without the rows of a later table of the format, and without masses of filler.

        In a document, a later table that starts with ratings may be the next page.
        """
        later = (start for start in self._area.grid.starts if start >= self._last)
        is_paged = self._area.grid.is_document
        end = next((at for at in later if not (is_paged and self.has_figures(at + 1))), math.inf)
        rows = [row for row in rows if row <= end]
        grid, watched = self._area.grid.rows, [*self._chain, *self._ratings, *self._rates]
        if len(rows) > _MOST_ROWS_JUDGED:
            rows = [row for row in rows if sum(bool(grid[row - 1][at]) for at in watched) > 1]
        return rows[:_MOST_ROWS_JUDGED]

    def is_harmless(self, row: int) -> bool:
        cells = self._cells(row, self._all)
        if sum(cell != "" for cell in cells) < 2 or self._repeats_header(row):
            return True
        if harmless.is_total(cells) or harmless.is_guidance(cells) or harmless.is_header(cells):
            return True
        return harmless.is_scale(self._area.grid, row, self._ratings, self._lines)

    @cached_property
    def _lines(self) -> set[int]:
        return set(self._area.rows)

    def has_figures(self, row: int) -> bool:
        ratings = [at for at in self._ratings if self._is_rating(self._cell(row, at))]
        rates = [at for at in self._rates if self._is_lost_rate(row, at)]
        if not ratings and not rates:
            return False
        names = self._texts(row, self._names)
        values = list(filter(None, map(plain_number, self._cells(row, ratings))))
        is_whole = len(ratings) == len(self._ratings) > 1
        if not names:
            # Some forms come with a 1 for each rating of their empty rows.
            is_near = self._area.header_end < row <= self._last + 1
            if not (is_whole and set(values) != {1} and is_near):
                return False
        elif not rates and len(ratings) < 2 and not self._texts(row, self._chain):
            return False
        if all((row, at) in self._sheet.borrowed for at in (*ratings, *rates)):
            return False
        if rates:
            return row > self._area.header_end
        if len(ratings) < 2 and not self._is_within(row):
            return False
        if self._repeats_above(row):
            return False
        # Among the lines, a row that is like another stands for another part.
        if not self._is_within(row) and self._held.repeats_exactly(names, values):
            return False
        return not self._restates(row, values)

    def names_failure(self, row: int) -> bool:
        modes = self._texts(row, self._area.indexes("mode"))
        others = self._texts(row, self._area.indexes("cause", *EFFECTS))
        if not self._is_within(row) and not self._has_all_texts(row):
            return False
        if not (modes and others) and len(others) < 2:
            return False
        return not all(map(self._held.has_text, (*modes, *others))) and not self._restates(row)

    def most_dropped(self, rows: list[int]) -> list[int]:
        """The well-filled rows of the table's own block, if they are more than its lines."""
        full = [row for row in rows if self._is_within(row) and self._is_full(row)]
        if not 0 < len(self._area.lines) < len(full):
            return []
        lost = [r for r in full if not any(map(self._held.has_text, self._texts(r, self._all)))]
        lost = [row for row in lost if not self._restates(row)]
        return lost if len(lost) > len(self._area.lines) else []

    def is_lost(self, row: int) -> bool:
        """Whether a row that no list mentions has something that the study lacks."""
        if any((row, at) in self._sheet.borrowed for at in self._all):
            return False
        return not all(map(self._held.has_text, self._texts(row, self._all)))

    def _restates(self, row: int, ratings: Sequence[float] = ()) -> bool:
        """Whether this is a summary or step of another table, of which few rows are lines."""
        if len(self._area.lines) > (self._block_end - self._area.header_end) / 2:
            return False
        return self._held.repeats(self._cells(row, self._all), ratings, self._area.number)

    def _is_within(self, row: int) -> bool:
        """Whether it stands among the lines, or under them with no blank row between."""
        return self._area.header_end < row <= self._block_end

    def _has_all_texts(self, row: int) -> bool:
        is_below = row > self._area.header_end
        return is_below and len(self._texts(row, self._names)) >= max(3, len(self._names) - 1)

    def _is_full(self, row: int) -> bool:
        cells = self._cells(row, self._all)
        return any(map(is_text, cells)) and sum(cell not in ("", 0, "0") for cell in cells) > 3

    def _is_rating(self, cell: Cell) -> bool:
        if cell == "":
            return False
        number = plain_number(cell)
        rating = folded(cell) if number is None else number
        on_scale = any(scale.admits(rating) for scale in self._profile.scales.values())
        return (on_scale and number != 0) or bool(grade_of(cell) or _SEVERAL.match(str(cell)))

    def _is_lost_rate(self, row: int, at: int) -> bool:
        number = amount(self._cell(row, at))
        if not number:
            return False
        return at not in self._area.indexes("rate") or not self._held.has_rate(number)

    def _repeats_header(self, row: int) -> bool:
        headers = {
            folded(cell) for top in self._area.table.header_rows for cell in self._row(top) if cell
        }
        cells = [folded(cell) for cell in self._cells(row, self._all) if cell]
        return sum(cell in headers for cell in cells) > len(cells) / 2

    def _repeats_above(self, row: int) -> bool:
        """A row that adds an action may give the ratings of its line again."""
        columns = [*self._names, *self._ratings, *self._area.indexes("code", "ref")]
        pairs = zip(self._cells(row, columns), self._cells(row - 1, columns), strict=True)
        return row - 1 > self._area.header_end and all(own in ("", up) for own, up in pairs)

    def _row(self, row: int) -> list[Cell]:
        return self._area.grid.rows[row - 1]

    def _cell(self, row: int, at: int) -> Cell:
        return self._row(row)[at]

    def _cells(self, row: int, columns: Sequence[int]) -> list[Cell]:
        return list(map(self._row(row).__getitem__, columns))

    def _texts(self, row: int, columns: Sequence[int]) -> list[Cell]:
        return list(filter(is_text, self._cells(row, columns)))
