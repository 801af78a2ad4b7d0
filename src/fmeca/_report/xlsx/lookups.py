"""The hidden tables in which a worksheet's formulas look up weights and classes."""

import math
from collections.abc import Callable
from itertools import product

from fmeca._analysis.classes import Weights
from fmeca._analysis.ranking import Ranking
from fmeca._model.base import Rating
from fmeca._model.profile import STANDARD_RATINGS, RiskClass
from fmeca._report.xlsx.book import Book

_MOST_COMBINATIONS = 20_000


class NoFormulaError(Exception):
    """The sheet lacks a column that the formula needs, or its table would be too large."""


class Lookups:
    """Each table is written once, when first needed."""

    def __init__(self, book: Book, ranking: Ranking) -> None:
        self._book = book
        self._profile = ranking.study.profile
        self._tables: dict[str, tuple[str, list[list[float]]]] = {}
        seen = {at for each in ranking.in_order for at in (each.initial, each.revised) if at}
        self.in_use: dict[str, set[Rating]] = {name: set() for name in self._profile.scales}
        for at in seen:
            for name, rating in at.ratings.items():
                self.in_use[name].update(() if rating is None else (rating,))

    def ratings(self, name: str) -> list[Rating]:
        choices = self._profile.scales[name].choices()
        return choices + sorted(self.in_use[name].difference(choices), key=str)

    def is_plain(self, name: str) -> bool:
        """Whether each rating counts as the number that it is."""
        return all(self._profile.scales[name].weight(each) == each for each in self.ratings(name))

    def weight(self, name: str, rating: str) -> str:
        if self.is_plain(name):
            return rating
        scale, stem = self._profile.scales[name], self._stem(name)
        known = [each for each in self.ratings(name) if scale.weight(each) is not None]
        levels = self._book.listed(tuple(known), f"{stem}_levels")
        weights = self._book.listed(tuple(scale.weight(r) or 0 for r in known), f"{stem}_weights")
        other = '""'
        if ends := scale.ends():
            number = rating if ends[0] < ends[1] else f"{sum(ends)}-{rating}"
            other = f'IF(ISNUMBER({rating}),{number},"")'
        return f"IFERROR(INDEX({weights},MATCH({rating},{levels},0)),{other})"

    def class_at(
        self,
        table: str,
        axes: list[list[str]],
        classify: Callable[[Weights], RiskClass | None],
        weight: Callable[[str], str],
    ) -> str:
        """Looks up a class. A value between two levels of an axis counts as the worse."""
        if table not in self._tables:
            self._tables[table] = self._table(table, axes, classify)
        name, levels = self._tables[table]
        terms, stride = [], 1
        for number, axis in reversed(list(enumerate(axes))):
            steps = self._book.listed(
                tuple(levels[number][:-1] or levels[number]), f"{table}_steps_{number + 1}"
            )
            passed = f"SUMPRODUCT(--({steps}<{'+'.join(map(weight, axis))}))"
            terms.append(passed if stride == 1 else f"{stride}*{passed}")
            stride *= len(levels[number])
        return f'INDEX({name},1+{"+".join(reversed(terms))})&""'

    def _table(
        self, table: str, axes: list[list[str]], classify: Callable[[Weights], RiskClass | None]
    ) -> tuple[str, list[list[float]]]:
        scales = {name: self._profile.scales[name] for axis in axes for name in axis}
        weights = [[s.weight(level) or 0 for level in s.choices()] for s in scales.values()]
        if math.prod(map(len, weights)) > _MOST_COMBINATIONS:
            raise NoFormulaError
        found: dict[tuple[float, ...], str] = {}
        for combination in product(*weights):
            given = dict(zip(scales, combination, strict=True))
            point = tuple(sum(given[name] for name in axis) for axis in axes)
            if point not in found:
                found[point] = getattr(classify(dict(given)), "name", "")
        levels = [sorted(set(each)) for each in zip(*found, strict=True)]
        names = tuple(found.get(point, "") for point in product(*levels))
        return self._book.listed(names, f"{table}_table"), levels

    def _stem(self, name: str) -> str:
        number = list(self._profile.scales).index(name) + 1
        return name.capitalize() if name in STANDARD_RATINGS else f"Rating_{number}"
