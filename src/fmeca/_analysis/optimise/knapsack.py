"""Which things gain most for their cost, to proven optimality."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property

from fmeca._analysis.optimise.program import Choice, Program

_WIDEST_RANGE = 1e9
_MANY_THINGS = 200
_MOST_COINS = 2**50


def amount(value: float) -> Fraction:
    """Money as it was written, so that 0.1 and 0.2 fit a budget of 0.3."""
    return Fraction(str(value))


class Knapsack:
    """Things with costs, and gains that each come once a whole set of the things is chosen.

    A gain may be negative, and then cannot be refused. The `forced` things are always chosen.
    """

    def __init__(
        self,
        costs: Sequence[float],
        gains: dict[Choice, float],
        forced: Iterable[int] = (),
    ) -> None:
        self.costs = [amount(each) for each in costs]
        self.gains = {things: gain for things, gain in gains.items() if gain}
        self.forced = frozenset(forced)
        self.useful = self.forced.union(*(each for each, gain in gains.items() if gain > 0))
        # HiGHS takes tiny numbers for 0, and a frequency is tiny.
        sizes = [abs(gain) for gain in self.gains.values()] or [1.0]
        self._gain_unit = max(min(1.0, *sizes), max(sizes) / _WIDEST_RANGE)
        self._coin = _common_measure(self.costs)
        # The largest cost reaches HiGHS as a million at most, scaled by an exact power of two.
        coins = max(self.costs, default=0) // self._coin
        self._cost_unit: Fraction = self._coin * 2 ** (coins // 10**6).bit_length()
        self._unit_costs = list(map(self._in_units, self.costs))

    def cost(self, choice: Iterable[int]) -> Fraction:
        return sum((self.costs[each] for each in choice), Fraction())

    def gain(self, choice: Choice) -> float:
        return math.fsum(gain for things, gain in self.gains.items() if things <= choice)

    def best(self, budget: Fraction) -> Choice:
        """The greatest gain for a budget that covers the forced things."""
        if self.useful == self.forced:
            return self.forced
        budget = min(budget, self.cost(self.useful))
        if len(self.useful) > _MANY_THINGS:
            return self._best_of_many(budget)
        return self._within(budget, self._program())

    def cheapest(self, best: Choice) -> Choice:
        """The cheapest choice that gains as much. With many things, little is left to save."""
        if len(self.useful) > _MANY_THINGS:
            return best
        saving = max([self._coin, *(cost / 10**8 for cost in self.costs)])
        while (budget := self.cost(best) - saving) >= self.cost(self.forced):
            cheaper = self.best(budget)
            if self.gain(cheaper) < self.gain(best) - self._gain_unit * 1e-9:
                break
            best = cheaper
        return best

    def at_price(self, price: float) -> Choice:
        """The choice with most gain less `price` times its cost. None as cheap gains more."""
        if self.useful == self.forced:
            return self.forced
        self._unbudgeted.set_price(price * float(self._cost_unit) / self._gain_unit)
        # With no budget and no joint loss this is a closure problem, whose corners are all whole.
        closure = all(gain > 0 or len(things) == 1 for things, gain in self.gains.items())
        return self._paying(self._unbudgeted.solve(fractions=closure) or self.forced)

    def _best_of_many(self, budget: Fraction) -> Choice:
        """Searches close under a ceiling on the gain, and widens until nothing can be missed."""
        ceiling = self._unbudgeted.ceiling(self._in_units(budget))
        margin = max([1.0, *ceiling.least_duals(_MANY_THINGS)])
        while True:
            program = self._program()
            program.narrow(ceiling, margin)
            choice = self._within(budget, program)
            # Twice the shortfall, so that the solver's tolerances cannot decide.
            enough = 2 * (ceiling.gain - self.gain(choice) / self._gain_unit)
            if enough <= margin:
                return choice
            margin = min(enough, 10 * margin)

    def _within(self, budget: Fraction, program: Program) -> Choice:
        """The program's best choice or, if it was narrowed until it has none, the forced things."""
        program.set_budget(self._in_units(budget))
        while (solved := program.solve()) is not None:
            if self.cost(choice := self._paying(solved)) <= budget:
                return choice
            program.forbid(choice)  # It is over the budget by less than the solver's tolerance.
        return self.forced

    def _paying(self, chosen: Choice) -> Choice:
        """Without the things that bring no gain, which the solver may take with money to spare."""
        paying = (each for each, gain in self.gains.items() if gain > 0 and each <= chosen)
        return self.forced.union(*paying)

    def _in_units(self, money: Fraction) -> float:
        """Whole coins, whose sums are exact in binary.

        With an amount such as 0.1, rounding in the presolve of HiGHS can cut off the best choice.
        """
        return float(money // self._coin * self._coin / self._cost_unit)

    @cached_property
    def _unbudgeted(self) -> Program:
        """Kept, since each solution is a good start for the next price."""
        return self._program()

    def _program(self) -> Program:
        gains = {things: gain / self._gain_unit for things, gain in self.gains.items()}
        return Program(self._unit_costs, gains, self.forced, self.useful)


def _common_measure(costs: list[Fraction]) -> Fraction:
    """The greatest amount that every cost is a multiple of, unless a float could not count it."""
    numerator = math.gcd(*(cost.numerator for cost in costs)) or 1
    measure = Fraction(numerator, math.lcm(*(cost.denominator for cost in costs)))
    return max(measure, sum(costs, Fraction()) / _MOST_COINS)
