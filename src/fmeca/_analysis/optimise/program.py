"""A knapsack as a mixed-integer program for HiGHS."""

import math
import signal
import threading
from collections.abc import Sequence
from typing import Any

import numpy as np
from msgspec import Struct

from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _

Choice = frozenset[int]
"""Things, by their places in the list of costs."""

_OPTIONS = {
    "output_flag": False,
    "mip_rel_gap": 0.0,
    "mip_abs_gap": 0.0,
    "mip_feasibility_tolerance": 1e-9,
    "time_limit": 120.0,
}
_MOST_PRICES = 50


class Ceiling(Struct, frozen=True):
    """A `gain` that no choice within a budget exceeds, and the `solution` that proves it.

    The dual value of each of its variables and constraints is the least by which a choice falls
    short of that gain if it departs from the solution there.
    """

    gain: float
    solution: Any

    def least_duals(self, count: int) -> list[float]:
        return sorted(abs(each) for each in self.solution.col_dual if each)[:count]


class Program:
    """A variable of 0 or 1 for each thing, then one for each gain that needs several things."""

    def __init__(
        self, costs: Sequence[float], gains: dict[Choice, float], forced: Choice, allowed: Choice
    ) -> None:
        self._things = things = len(costs)
        joint = [each for each in gains if len(each) > 1]
        alone = [frozenset([at]) for at in range(things)]
        self._costs = np.array([*costs, *[0.0] * len(joint)])
        self._gains = np.array([gains.get(each, 0.0) for each in (*alone, *joint)])
        size = len(self._costs)
        self._highs = _solver()
        self._forced = np.array([float(at in forced) for at in range(size)])
        upper = [float(at in allowed or at >= things) for at in range(size)]
        self._highs.addVars(size, self._forced, upper)
        self._highs.changeColsIntegrality(size, np.arange(size), [1] * size)
        self.set_price(0.0)
        for at, needed in enumerate(joint, things):
            if gains[needed] > 0:
                for thing in sorted(needed):
                    self._at_most(0, {at: 1.0, thing: -1.0})
            else:
                self._at_most(len(needed) - 1, dict.fromkeys(sorted(needed), 1.0) | {at: -1.0})

    def set_price(self, price: float) -> None:
        """Seek the most gain less `price` times the cost."""
        size = len(self._costs)
        self._highs.changeColsCost(size, np.arange(size), price * self._costs - self._gains)

    def set_budget(self, budget: float) -> None:
        self._at_most(budget, dict(enumerate(self._costs[: self._things])))

    def forbid(self, choice: Choice) -> None:
        self._at_most(len(choice) - 1, dict.fromkeys(choice, 1.0))

    def narrow(self, ceiling: Ceiling, margin: float) -> None:
        """Leave only choices that may come within the margin of the ceiling."""
        proof = ceiling.solution
        for values, duals, fix in (
            (proof.col_value, proof.col_dual, self._highs.changeColBounds),
            (proof.row_value, proof.row_dual, self._highs.changeRowBounds),
        ):
            for at, (value, dual) in enumerate(zip(values, duals, strict=True)):
                if abs(dual) > margin:
                    fix(at, round(value), round(value))

    def solve(self, fractions: bool = False) -> Choice | None:
        """The choice that is proved the best; None if there is none at all."""
        import highspy

        self._highs.setOptionValue("solve_relaxation", fractions)
        _run(self._highs)
        status = self._highs.getModelStatus()
        if status == highspy.HighsModelStatus.kInfeasible:
            return None
        if status != highspy.HighsModelStatus.kOptimal:
            reason = self._highs.modelStatusToString(status)
            raise FmecaError(
                _("no choice could be proved the best: {0}.", reason),
                _("Round the costs, or plan one subsystem at a time."),
            )
        return frozenset(np.flatnonzero(self._values()[: self._things] > 0.5).tolist())

    def ceiling(self, budget: float) -> Ceiling:
        """From the price at which the budget runs out, when fractions of things can be bought.

        Any price gives a ceiling, and that one gives the lowest. Each price tried is the slope
        between the nearest solutions under and over the budget. With the budget as a constraint
        instead, the solver would take quadratic time.
        """
        under, over, price = self._forced, None, 0.0
        for _attempt in range(_MOST_PRICES):
            self.set_price(price)
            self.solve(fractions=True)
            found = self._values()
            gain = price * budget - self._highs.getObjectiveValue()
            under, over = (found, over) if self._costs @ found <= budget else (under, found)
            if over is None:
                break
            slope = self._gains @ (over - under) / (self._costs @ (over - under))
            if slope < 0 or math.isclose(slope, price):
                break
            price = slope
        return Ceiling(gain, self._highs.getSolution())

    def _values(self) -> Any:
        return np.array(self._highs.getSolution().col_value)

    def _at_most(self, limit: float, terms: dict[int, float]) -> None:
        self._highs.addRow(-math.inf, limit, len(terms), list(terms), list(terms.values()))


def _solver() -> Any:
    import highspy

    highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    for name, value in _OPTIONS.items():
        highs.setOptionValue(name, value)
    return highs


def _run(highs: Any) -> None:
    """HiGHS would swallow the exception of Ctrl-C, so the signal waits until it has stopped."""
    if threading.current_thread() is not threading.main_thread():
        highs.run()
        return
    caught: list[int] = []
    handlers = {
        number: signal.signal(number, lambda number, _frame: caught.append(number))
        for number in (signal.SIGINT, signal.SIGTERM)
        if callable(signal.getsignal(number))
    }
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(bool(caught)))
    try:
        highs.run()
    finally:
        highs.cbMipInterrupt.clear()
        for number, handler in handlers.items():
            signal.signal(number, handler)
    if caught:
        signal.raise_signal(caught[0])
