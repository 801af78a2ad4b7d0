"""Some rows of a table, column by column."""

from functools import cached_property

from fmeca._formats.worksheet.grid.sheet import Cell, letters
from fmeca._formats.worksheet.keys import EFFECTS
from fmeca._formats.worksheet.verification.arithmetic import Numbers
from fmeca._formats.worksheet.verification.cells import (
    amount,
    grade_of,
    header_meanings,
    misspelt_ratings,
    spread_sample,
)
from fmeca._formats.worksheet.verification.layout import Area, is_asked
from fmeca._formats.worksheet.wording.words import is_error, is_nothing
from fmeca._model.columns import rating_key
from fmeca._model.profile import PARTS
from fmeca._model.source import ReadColumn

_SIZE = 100
_MOSTLY = 0.8


class SampledColumn:
    def __init__(self, at: int, read: ReadColumn, cells: list[Cell]) -> None:
        self.at, self.read, self.cells = at, read, cells

    @cached_property
    def filled(self) -> list[Cell]:
        return [cell for cell in self.cells if not is_nothing(cell) and not is_error(cell)]

    @cached_property
    def numbers(self) -> Numbers:
        return list(map(amount, self.cells))

    @cached_property
    def grades(self) -> Numbers:
        return [grade_of(cell) for cell in self.cells]

    @cached_property
    def meanings(self) -> set[str]:
        return header_meanings(self.read.header) or misspelt_ratings(self.read.header)

    def is_numeric(self) -> bool:
        first = self.filled[:5]
        if all(amount(cell) is None for cell in first):
            return False
        return sum(each is not None for each in self.numbers) >= _MOSTLY * len(self.filled)

    def is_unused(self) -> bool:
        """Numbers or levels that were read as effects or line numbers count in no figure either."""
        if self.read.key in EFFECTS:
            return bool(self.filled) and (self.is_numeric() or self.is_graded())
        if self.read.key == "code":
            return self.at > 1 and self.is_graded() and len(set(self.filled)) < len(self.filled)
        return self.read.key is None

    def is_worded(self) -> bool:
        """Whether it has words or symbols for its levels."""
        return any(grade_of(cell) and amount(cell) is None for cell in self.filled)

    def holds_fractions(self) -> bool:
        given = list(filter(None, self.numbers)) if self.is_numeric() else []
        return bool(given) and 0 < min(given) < 1 and max(given) <= 1

    def is_graded(self) -> bool:
        given = [cell for cell in self.filled if cell not in (0, "0")]
        if not any(map(grade_of, given[:5])):
            return False
        return sum(map(bool, self.grades)) >= _MOSTLY * len(given)


class Sample:
    """`unused` are the columns that neither the reader nor the user has given a meaning."""

    def __init__(self, area: Area) -> None:
        self.area = area
        self.rows = spread_sample(area.rows, _SIZE)
        self._columns: dict[int, SampledColumn] = {}
        for at, read in sorted(area.columns, key=lambda pair: pair[1].key is None):
            self._columns.setdefault(at, SampledColumn(at, read, area.cells(at, self.rows)))
        for at in range(min(self._columns, default=0), max(self._columns, default=0)):
            if at not in self._columns:
                read = ReadColumn(letters(at), "")
                self._columns[at] = SampledColumn(at, read, area.cells(at, self.rows))
        self.columns = [self._columns[at] for at in sorted(self._columns)]
        self.unused = [c for c in self.columns if c.is_unused() and not is_asked(c.read)]

    def read_as(self, *families: str) -> list[SampledColumn]:
        """P1 and P2 are parts of the occurrence, where the table has one."""
        found = [self._columns[at] for at in self.area.indexes(*families)]
        is_whole = any(column.read.key == "occurrence" for column in found)
        parts = list(map(rating_key, PARTS)) if is_whole else []
        return [column for column in found if column.read.key not in parts]
