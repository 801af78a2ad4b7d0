"""Best choices over the whole range of budgets."""

from fractions import Fraction

from fmeca._analysis.optimise.knapsack import Knapsack
from fmeca._analysis.optimise.program import Choice

_POINTS = 12
_FEW_THINGS = 30


def frontier(knapsack: Knapsack) -> list[Choice]:
    """A dozen choices at most, cheapest first, each the best there is for what it costs."""
    least = knapsack.best(knapsack.cost(knapsack.forced))
    most = knapsack.at_price(0.0)
    walk = _by_budget if len(knapsack.useful) <= _FEW_THINGS else _by_price
    choices = sorted(
        walk(knapsack, least, most), key=lambda c: (knapsack.cost(c), -knapsack.gain(c))
    )
    rising = choices[:1]
    for choice in choices[1:]:
        if knapsack.gain(choice) > knapsack.gain(rising[-1]):
            rising.append(choice)
    return rising


def _by_budget(knapsack: Knapsack, least: Choice, most: Choice) -> list[Choice]:
    low, high = knapsack.cost(least), knapsack.cost(most)
    found = [least, most]
    for step in range(_POINTS - 2, 0, -1):
        budget = low + (high - low) * Fraction(step, _POINTS - 1)
        if budget < knapsack.cost(found[-1]):
            found.append(knapsack.best(budget))
    return found


def _by_price(knapsack: Knapsack, least: Choice, most: Choice) -> list[Choice]:
    """With many things a budget is slow to solve for, and a price on risk is not."""
    found = [least, most]
    gaps = [(least, most)]
    while gaps and len(found) < _POINTS:
        gaps.sort(key=lambda gap: knapsack.cost(gap[1]) - knapsack.cost(gap[0]))
        left, right = gaps.pop()
        low, high = knapsack.cost(left), knapsack.cost(right)
        if low < high:
            slope = (knapsack.gain(right) - knapsack.gain(left)) / float(high - low)
            between = knapsack.at_price(slope)
            if low < knapsack.cost(between) < high:
                found.append(between)
                gaps += [(left, between), (between, right)]
    return found
