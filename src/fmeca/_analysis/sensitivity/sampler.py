"""Ranking a study many times over, with its ratings drawn afresh each time."""

from collections.abc import Iterator
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from fmeca._analysis.ranking import Ranking
from fmeca._analysis.scoring import Assessment
from fmeca._analysis.sensitivity.doubts import Judgements, Outcomes, assess
from fmeca._model.base import Rating
from fmeca._model.profile import Scale

_Integers = NDArray[np.int64]
TAIL = 0.05
"""The share of samples that an interval leaves out at each end."""
_CELLS_AT_ONCE = 1_000_000


def batches(samples: int, width: int) -> Iterator[slice]:
    """Slices of the samples, small enough for arrays of that width to stay small."""
    size = max(1, _CELLS_AT_ONCE // max(1, width))
    return (slice(at, min(samples, at + size)) for at in range(0, samples, size))


def sample_lines(
    ranking: Ranking, judgements: Judgements, samples: int, seed: int
) -> Iterator[tuple[int, int, float]]:
    """For each line, in the study's order: its rank interval and its chance of action."""
    count = len(ranking.in_order)
    sampler = _Sampler(ranking, judgements, seed)
    ranks = np.empty((count, samples), np.min_scalar_type(count))
    needing = np.zeros(count, np.int64)
    for batch in batches(samples, max(count, len(judgements.outcomes))):
        standing, needs_action = sampler.draw(batch.stop - batch.start)
        # A stable sort breaks ties as the ranking does: by the study's order.
        order = np.argsort(standing, axis=1, kind="stable")
        places = np.empty(order.shape, ranks.dtype)
        np.put_along_axis(places, order, np.arange(1, count + 1, dtype=ranks.dtype), axis=1)
        ranks[:, batch] = places.T
        needing += needs_action.sum(axis=0)
    ranks.sort(axis=1)
    cut = int(samples * TAIL)
    ends = ranks[:, cut].tolist(), ranks[:, -1 - cut].tolist()
    return zip(*ends, (needing / samples).tolist(), strict=True)


class _Factor:
    """Draws one rating for all lines, as places in `levels`: None, then mildest to worst."""

    def __init__(self, key: str, scale: Scale, judgements: Judgements, seed: list[int]) -> None:
        behind = judgements.of_lines[key]
        numbers = dict.fromkeys(number for each in behind for number in each)
        kinds: list[Outcomes] = [judgements.outcomes[number] for number in numbers]
        distinct = dict.fromkeys(kinds)
        ratings = dict.fromkeys(rating for kind in distinct for rating in kind)
        weights = {rating: scale.weight(rating) for rating in ratings}
        ordered = sorted(ratings, key=lambda r: (weights[r] is not None, weights[r] or 0))
        self.levels: list[Rating | None] = [None, *ordered]
        code = {rating: at for at, rating in enumerate(self.levels)}
        # Column 0 is a judgement that always gives None, for the lines that lack this rating.
        self._codes = np.array([0, *(code[r] for kind in distinct for r in kind)], np.int32)
        starts = dict(zip(distinct, accumulate(map(len, distinct), initial=1), strict=False))
        self._starts = np.array([0, *map(starts.__getitem__, kinds)], np.int32)
        self._sizes = np.array([1, *map(len, kinds)], np.int32)
        column = {number: at for at, number in enumerate(numbers, 1)}
        groups = [[column[number] for number in each] or [0] for each in behind]
        self._columns = np.array([at for group in groups for at in group])
        self._firsts = np.array(list(accumulate(map(len, groups), initial=0))[:-1])
        self._random = np.random.default_rng(seed)

    def draw(self, samples: int) -> NDArray[np.int32]:
        chance = self._random.random((samples, len(self._sizes)))
        judged = self._codes[self._starts + (chance * self._sizes).astype(np.int32)]
        drawn: NDArray[np.int32] = judged[:, self._columns]
        if len(self._columns) == len(self._firsts):
            return drawn
        return np.maximum.reduceat(drawn, self._firsts, axis=1)


class _Sampler:
    """Packs each line's drawn ratings into one number, so that each combination is scored once."""

    def __init__(self, ranking: Ranking, judgements: Judgements, seed: int) -> None:
        self._scorer = ranking.scorer
        self._factors = {
            key: _Factor(key, scale, judgements, [seed, at])
            for at, (key, scale) in enumerate(ranking.study.profile.scales.items())
        }
        self._omits = list(dict.fromkeys(each.line.omits for each in ranking.in_order))
        self._base = np.array([self._omits.index(each.line.omits) for each in ranking.in_order])

    def draw(self, samples: int) -> tuple[NDArray[np.unsignedinteger], NDArray[np.bool_]]:
        """By sample and line: its standing, 0 being the worst, and whether it needs action."""
        packed = self._base.astype(np.int64)
        for factor in self._factors.values():
            packed = packed * len(factor.levels) + factor.draw(samples)
        distinct, where = _distinct(packed)
        assessed = list(map(self._assess, distinct.tolist()))
        orders = sorted({each.order for each in assessed}, reverse=True)
        standing = {order: at for at, order in enumerate(orders)}
        standings = np.array([standing[a.order] for a in assessed], np.min_scalar_type(len(orders)))
        return standings[where], np.array([each.needs_action for each in assessed])[where]

    def _assess(self, packed: int) -> Assessment:
        given: dict[str, Rating | None] = {}
        for key, factor in reversed(self._factors.items()):
            packed, at = divmod(packed, len(factor.levels))
            given[key] = factor.levels[at]
        return assess(self._scorer, dict(reversed(given.items())), self._omits[packed])


def _distinct(numbers: _Integers) -> tuple[_Integers, _Integers]:
    """As np.unique with its inverse, but without sorting where the numbers are small."""
    if numbers.max() > _CELLS_AT_ONCE:
        return np.unique(numbers, return_inverse=True)
    present = np.bincount(numbers.ravel()) > 0
    return np.flatnonzero(present), (np.cumsum(present) - 1)[numbers]
