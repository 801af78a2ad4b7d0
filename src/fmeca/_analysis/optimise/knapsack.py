"""The choice as a mixed-integer program, solved to proven optimality by HiGHS."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _

Choice = frozenset[int]

_OPTIONS = {
    "output_flag": False,
    "mip_rel_gap": 0.0,
    "mip_abs_gap": 0.0,
    "mip_feasibility_tolerance": 1e-9,
    "time_limit": 120.0,
}
_WIDEST_RANGE = 1e9
_MANY_THINGS = 200


def amount(value: float) -> Fraction:
    """Money as it was written, so that 0.1 and 0.2 fit a budget of 0.3."""
    return Fraction(str(value))


class Knapsack:
    """Things with costs, and gains that each come once a whole set of the things is chosen.

    A gain may be negative, and then cannot be refused. The `forced` things are always chosen.
    """

    def __init__(
        self, costs: Sequence[float], gains: dict[Choice, float], forced: Iterable[int] = ()
    ) -> None:
        self.costs = [amount(each) for each in costs]
        self.gains = {things: gain for things, gain in gains.items() if gain}
        self.forced = frozenset(forced)
        self.useful = self.forced.union(*(each for each, gain in gains.items() if gain > 0))
        # HiGHS takes tiny numbers for 0, and a frequency is tiny.
        sizes = [abs(gain) for gain in self.gains.values()] or [1.0]
        self._gain_unit = min(1.0, min(sizes)) if max(sizes) >= 1 else min(sizes)
        self._gain_unit = max(self._gain_unit, max(sizes) / _WIDEST_RANGE)
        self._cost_unit = max([1.0, *(cost / 1e6 for cost in costs)])

    def cost(self, choice: Iterable[int]) -> Fraction:
        return sum((self.costs[each] for each in choice), Fraction())

    def gain(self, choice: Choice) -> float:
        return math.fsum(gain for things, gain in self.gains.items() if things <= choice)

    def best(self, budget: Fraction) -> Choice:
        """The greatest gain for a budget that covers the forced things."""
        if self.useful == self.forced:
            return self.forced
        model = self._model(budget=budget)
        if len(self.useful) > _MANY_THINGS:
            model.setSolution(self._good_start(budget))
        while self.cost(choice := self._solve(model)) > budget:
            # Over the budget by less than the solver's tolerance: rule it out and ask again.
            _at_most(model, len(choice) - 1, dict.fromkeys(choice, 1.0))
        return choice

    def best_below(self, limit: Fraction) -> Choice | None:
        """The greatest gain for less than `limit`; None if the forced things cost that much."""
        coin = Fraction(1, math.lcm(*(cost.denominator for cost in self.costs)))
        budget = limit - max(coin, max(self.costs, default=coin) / 10**8)
        return self.best(budget) if budget >= self.cost(self.forced) else None

    def cheapest(self, best: Choice) -> Choice:
        """The cheapest choice that gains as much. With many things, little is left to save."""
        if len(self.useful) > _MANY_THINGS:
            return best
        while (cheaper := self.best_below(self.cost(best))) is not None:
            if self.gain(cheaper) < self.gain(best) - self._gain_unit * 1e-9:
                break
            best = cheaper
        return best

    def at_price(self, price: float) -> Choice:
        """The choice with most gain less `price` times its cost. None as cheap gains more."""
        if self.useful == self.forced:
            return self.forced
        model = self._model(price)
        # With no budget and no joint loss this is a closure problem, whose corners are all whole.
        closure = all(gain > 0 or len(things) == 1 for things, gain in self.gains.items())
        model.setOptionValue("solve_relaxation", closure)
        return self._solve(model)

    def _good_start(self, budget: Fraction) -> Any:
        """A nearly best solution, with which the proof is several times quicker.

        Only those things are left open that the relaxed problem takes for a little more money,
        but not for a little less.
        """
        margin, count = self.cost(self.useful) / 50, len(self.costs)
        taken = []
        for near in (max(budget - margin, self.cost(self.forced)), budget + margin):
            relaxed = self._model(budget=near)
            relaxed.setOptionValue("solve_relaxation", True)
            relaxed.run()
            taken.append(relaxed.getSolution().col_value[:count])
        lower = [float(share > 1 - 1e-6) for share in taken[0]]
        upper = [float(max(shares) > 1e-6) for shares in zip(*taken, strict=True)]
        core = self._model(budget=budget)
        core.changeColsBounds(count, list(range(count)), lower, upper)
        core.run()
        return core.getSolution()

    def _model(self, price: float = 0.0, budget: Fraction | None = None) -> Any:
        """One variable per thing, then one per gain that needs several things."""
        import highspy

        model: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        for name, value in _OPTIONS.items():
            model.setOptionValue(name, value)
        count = len(self.costs)
        joint = [things for things in self.gains if len(things) > 1]
        values = [
            self.gains.get(frozenset([at]), 0) - price * float(cost)
            for at, cost in enumerate(self.costs)
        ] + [self.gains[things] for things in joint]
        lower = [float(at in self.forced) for at in range(len(values))]
        upper = [float(at in self.useful or at >= count) for at in range(len(values))]
        everything = list(range(len(values)))
        model.addVars(len(values), lower, upper)
        model.changeColsCost(len(values), everything, [-v / self._gain_unit for v in values])
        model.changeColsIntegrality(len(values), everything, [1] * len(values))
        for at, things in enumerate(joint, count):
            if self.gains[things] > 0:
                for thing in sorted(things):
                    _at_most(model, 0, {at: 1.0, thing: -1.0})
            else:
                _at_most(model, len(things) - 1, dict.fromkeys(sorted(things), 1.0) | {at: -1.0})
        if budget is not None:
            costs = {at: float(cost) / self._cost_unit for at, cost in enumerate(self.costs)}
            _at_most(model, float(budget) / self._cost_unit, costs)
        return model

    def _solve(self, model: Any) -> Choice:
        import highspy

        model.run()
        status = model.getModelStatus()
        if status != highspy.HighsModelStatus.kOptimal:
            raise FmecaError(
                _("no choice could be proved the best: {0}.", model.modelStatusToString(status)),
                _("Round the costs, or plan one subsystem at a time."),
            )
        values = model.getSolution().col_value[: len(self.costs)]
        chosen = frozenset(at for at, value in enumerate(values) if value > 0.5)
        paying = (each for each, gain in self.gains.items() if gain > 0 and each <= chosen)
        return self.forced.union(*paying)


def _at_most(model: Any, limit: float, terms: dict[int, float]) -> None:
    model.addRow(-math.inf, limit, len(terms), list(terms), list(terms.values()))
