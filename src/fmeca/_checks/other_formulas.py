"""The formula by which a whole table states its scores, where that is not the method's."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations, product

from msgspec import Struct

from fmeca._model.i18n import show

Row = tuple[Sequence[float], float]
"""A line's ratings, and the score that the file states for them."""
_FEWEST_ROWS, _MOST_RATINGS = 3, 4
_MOSTLY = 0.7


class Formula(Struct, frozen=True):
    """`freedom` counts the numbers in it that were fitted to the rows."""

    text: str
    value: Callable[[Sequence[float]], float]
    freedom: int = 0

    def gives(self, ratings: Sequence[float], score: float) -> bool:
        return rounds_to(self.value(ratings), score)


def rounds_to(exact: float, stated: float) -> bool:
    """Whether a stated figure is the exact one, to the decimals that it has."""
    digits, _e, power = f"{stated:.10e}".partition("e")
    decimals = max(0, len(digits.partition(".")[2].rstrip("0")) - int(power))
    near = abs(exact - stated) <= 0.5 * 10**-decimals * (1 + 1e-9)
    return math.isclose(exact, stated, rel_tol=1e-9) or (near and stated != 0)


def formula_of(
    rows: Sequence[Row], symbols: Sequence[str], tops: Sequence[float], added: bool
) -> Formula | None:
    """The simplest formula that gives most of the scores which the usual one does not.

    It must give more of them than the usual one does, or a few slips would pass for a formula.
    """
    usual: Callable[[Sequence[float]], float] = sum if added else math.prod
    distinct = list(dict.fromkeys((tuple(ratings), score) for ratings, score in rows))
    odd = [row for row in distinct if not rounds_to(usual(row[0]), row[1])]
    if len(odd) < _FEWEST_ROWS or len(symbols) > _MOST_RATINGS:
        return None
    for formula in _candidates(odd, symbols, tops):
        explained = sum(formula.gives(*row) for row in odd)
        is_enough = explained >= max(_FEWEST_ROWS + formula.freedom, _MOSTLY * len(odd))
        if is_enough and sum(formula.gives(*row) for row in distinct) > len(distinct) - len(odd):
            return formula
    return None


def _candidates(
    rows: Sequence[Row], symbols: Sequence[str], tops: Sequence[float]
) -> Iterator[Formula]:
    count, whole = len(symbols), " × ".join(symbols)
    yield Formula(whole, math.prod)
    yield Formula(" + ".join(symbols), sum)
    for some in (some for size in range(2, count) for some in combinations(range(count), size)):
        yield Formula(" × ".join(symbols[at] for at in some), partial(_product_of, some))
    for at, symbol in enumerate(symbols):
        before, after, end = list(symbols[:at]), list(symbols[at + 1 :]), tops[at] + 1
        yield Formula(" × ".join([*before, f"{symbol}²", *after]), partial(_squared, at))
        text = " × ".join([*before, f"({show(end)} - {symbol})", *after])
        yield Formula(text, partial(_turned, at, end))
        yield Formula(f"{' × '.join(before + after)} / {symbol}", partial(_divided, at))
        if count > 2:
            yield Formula(f"{symbol} × ({' + '.join(before + after)})", partial(_times_sum, at))
            yield Formula(f"{' × '.join(before + after)} + {symbol}", partial(_plus_product, at))
    yield Formula(f"({' + '.join(symbols)}) / {count}", lambda ratings: sum(ratings) / count)
    ratios = Counter(round(score / math.prod(r), 6) for r, score in rows if math.prod(r))
    for ratio, _count in ratios.most_common(1):
        yield Formula(f"{show(ratio)} × {whole}", partial(_scaled, ratio), 1)
    for weights in _weights_of_sums(rows, count):
        text = " + ".join(f"{show(w)} × {s}" for w, s in zip(weights, symbols, strict=True))
        yield Formula(text, partial(_weighted_sum, weights), count)


def _weights_of_sums(rows: Sequence[Row], count: int) -> Iterator[tuple[float, ...]]:
    """Small whole weights, or shares in steps of 5 %, that give one of the first scores."""
    if count > 3:
        return
    shares = (each for each in product(range(1, 20), repeat=count) if sum(each) == 20)
    wholes: Iterator[tuple[float, ...]] = product(range(1, 6), repeat=count)
    for weights in (*wholes, *(tuple(step / 20 for step in steps) for steps in shares)):
        if any(math.isclose(_weighted_sum(weights, ratings), s) for ratings, s in rows[:3]):
            yield weights


def _others(at: int, ratings: Sequence[float]) -> list[float]:
    return [*ratings[:at], *ratings[at + 1 :]]


def _product_of(places: tuple[int, ...], ratings: Sequence[float]) -> float:
    return math.prod(ratings[at] for at in places)


def _squared(at: int, ratings: Sequence[float]) -> float:
    return math.prod(ratings) * ratings[at]


def _turned(at: int, end: float, ratings: Sequence[float]) -> float:
    return math.prod(_others(at, ratings)) * (end - ratings[at])


def _divided(at: int, ratings: Sequence[float]) -> float:
    return math.prod(_others(at, ratings)) / ratings[at] if ratings[at] else math.inf


def _times_sum(at: int, ratings: Sequence[float]) -> float:
    return ratings[at] * sum(_others(at, ratings))


def _plus_product(at: int, ratings: Sequence[float]) -> float:
    return ratings[at] + math.prod(_others(at, ratings))


def _scaled(ratio: float, ratings: Sequence[float]) -> float:
    return ratio * math.prod(ratings)


def _weighted_sum(weights: Sequence[float], ratings: Sequence[float]) -> float:
    return sum(weight * rating for weight, rating in zip(weights, ratings, strict=True))
