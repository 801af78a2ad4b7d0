"""The actions to take within a budget."""

import math
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

from msgspec import Struct

from fmeca._analysis.optimise.candidates import Candidate, candidates
from fmeca._analysis.optimise.curve import frontier
from fmeca._analysis.optimise.knapsack import Knapsack, amount
from fmeca._analysis.optimise.program import Choice
from fmeca._analysis.optimise.risk import mandatory_lines, risk_of
from fmeca._analysis.ranking import Ranking
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _, ngettext, number, some
from fmeca._model.study import Study


class Point(Struct, frozen=True):
    """The least risk that is left for a cost, and how many actions that takes."""

    cost: float
    risk: float
    actions: int


class Options:
    """What can be bought and what it would bring, whatever the budget.

    `total` is the risk today: lines whose actions are all done count as revised.
    """

    def __init__(self, study: Study, mandatory: str | None = None) -> None:
        self.study = study
        ranking = Ranking(study)
        self.risk = risk_of(ranking)
        every = [each for each in candidates(study) if each.state != "dropped"]
        critical = mandatory_lines(ranking, mandatory)
        for each in every:
            each.mandatory = each.mandatory or not critical.isdisjoint(each.lines)
        still_open = [each for each in every if each.state == "open"]
        self.done = [each for each in every if each.state == "done"]
        self.priced = [each for each in still_open if each.costs]
        self.uncosted = [each for each in still_open if not each.costs]
        self.conflicts = [each for each in self.priced if len(each.costs) > 1]
        treated = dict.fromkeys(line for each in every for line in each.lines)
        self.untreated = [i for i in study.lines if i in critical and i not in treated]
        self.needs = self._needs()
        waiting = {line for each in still_open for line in each.lines}
        achieved = (self.risk.fall.get(line, 0) for line in treated if line not in waiting)
        self.total = tidy(self.risk.total - math.fsum(achieved))
        self.unrevised = [line for line in self.needs if line not in self.risk.fall]
        gains: dict[Choice, float] = {}
        for line, needed in self.needs.items():
            gains[needed] = gains.get(needed, 0) + self.risk.fall.get(line, 0)
        forced = [at for at, each in enumerate(self.priced) if each.mandatory]
        self.knapsack = Knapsack([each.costs[0] for each in self.priced], gains, forced)

    def least_budget(self) -> float:
        return tidy(float(self.knapsack.cost(self.knapsack.forced)), 15)

    @cached_property
    def curve(self) -> list[Point]:
        """Risk against budget, from the mandatory actions alone to all that help."""
        return list(map(self.point, frontier(self.knapsack)))

    def point(self, choice: Choice) -> Point:
        cost = tidy(float(self.knapsack.cost(choice)), 15)
        return Point(cost, tidy(self.total - tidy(self.knapsack.gain(choice))), len(choice))

    def warnings(self) -> Iterator[str]:
        """What the study lacks for the choice to be complete."""
        if unpriced := sum(each.mandatory for each in self.uncosted):
            yield ngettext(
                "{0} mandatory action has no cost, so the budget does not cover it.",
                "{0} mandatory actions have no cost, so the budget does not cover them.",
                unpriced,
            )
        if self.untreated:
            names = line_names(self.study, self.untreated)
            yield _("Action is mandatory, but none is recorded, for: {0}.", names)
        if not self.priced:
            yield _('No open action has a cost. Fill in the column "Action cost".')
        elif self.unrevised:
            column, ratings = _("Frequency left after action"), _("ratings before or after action")
            yield _(
                "These lines lack {0}, so their actions gain nothing: {1}.",
                ratings if self.risk.measure == "score" else f'"{column}"',
                line_names(self.study, self.unrevised),
            )

    def notes(self) -> Iterator[str]:
        """How the figures are to be read."""
        yield _("A line reaches its revised figures when all its actions are taken.")
        if self.done:
            yield ngettext(
                "{0} action is done already and costs nothing more.",
                "{0} actions are done already and cost nothing more.",
                len(self.done),
            )
        if self.risk.measure == "score":
            yield _("Ratings are ordinal, so sums of their scores are a guide only.")
        else:
            yield _("Frequencies are added whatever their severity.")

    def _needs(self) -> dict[str, Choice]:
        """By line, the priced actions that it waits for. An uncosted one puts it out of reach."""
        blocked = {line for each in self.uncosted for line in each.lines}
        needs: dict[str, list[int]] = {}
        for at, each in enumerate(self.priced):
            for line in each.lines:
                if line not in blocked:
                    needs.setdefault(line, []).append(at)
        return {line: frozenset(needed) for line, needed in needs.items()}


class Portfolio:
    """The best `actions` for a budget, their `cost` and the `reduction` in risk that they bring."""

    def __init__(self, options: Options, budget: float) -> None:
        if not 0 <= budget < math.inf:
            raise FmecaError(_("the budget is {0}.", budget), _("Give a budget of 0 or more."))
        knapsack = options.knapsack
        if amount(budget) < knapsack.cost(knapsack.forced):
            least = number(options.least_budget(), 15)
            raise FmecaError(
                _("a budget of {0} does not cover the mandatory actions.", number(budget, 15)),
                _("The least budget that would do is {0}.", least),
            )
        choice = knapsack.cheapest(knapsack.best(amount(budget)))
        self.options, self.budget = options, tidy(budget, 15)
        self.point = options.point(choice)
        self.cost, self.reduction = self.point.cost, tidy(knapsack.gain(choice))
        self.lines = [line for line, needed in options.needs.items() if needed <= choice]
        self._falls = {line: options.risk.fall.get(line, 0) for line in self.lines}
        chosen = [options.priced[at] for at in sorted(choice)]
        self.actions = sorted(chosen, key=lambda each: (not each.mandatory, -self.stake(each)))

    def stake(self, action: Candidate) -> float:
        """How much of the reduction would be lost without this action."""
        return tidy(math.fsum(self._falls.get(line, 0) for line in action.lines))

    def to_dicts(self) -> list[dict[str, Any]]:
        return [
            _record(each) | {"cost": tidy(each.costs[0], 15), "stake": self.stake(each)}
            for each in self.actions
        ]

    def to_json(self) -> dict[str, Any]:
        """The JSON of `fmeca optimise`."""
        options = self.options
        return {
            "actions": self.to_dicts(),
            "cost": self.cost,
            "reduction": self.reduction,
            "budget": self.budget,
            "measure": options.risk.measure,
            "risk_before": options.total,
            "risk_after": self.point.risk,
            "uncosted": list(map(_record, options.uncosted)),
            "conflicts": [_record(each) | {"costs": each.costs} for each in options.conflicts],
            "warnings": list(options.warnings()),
            "notes": list(options.notes()),
        }


def line_names(study: Study, lines: Iterable[str]) -> str:
    return some((study.label(study.lines[each]) for each in lines), separator="; ")


def tidy(value: float, digits: int = 12) -> float:
    """A sum without the noise of binary fractions, and whole where it is."""
    value = float(f"{value:.{digits}g}")
    return int(value) if value.is_integer() and abs(value) < 1e15 else value


def _record(action: Candidate) -> dict[str, Any]:
    return {
        "id": action.id,
        "text": action.text,
        "mandatory": action.mandatory,
        "lines": action.lines,
    }
