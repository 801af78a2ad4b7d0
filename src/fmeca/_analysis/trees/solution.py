"""What a tree's decision diagrams tell: probability, minimal cut sets and importance."""

import heapq
import math
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import count
from typing import Any

from msgspec import Struct

from fmeca._analysis.trees.diagrams import ALWAYS, NEVER, diagrams_of
from fmeca._analysis.trees.tree import Event, FaultTree

# Costs are whole numbers, so that equal probabilities tie whatever the order of their factors.
_COST_UNIT = 1e12
_IMPOSSIBLE = 10**18


class Importance(Struct, frozen=True):
    """What one event means to the top event.

    `birnbaum` is the top's probability with the event certain, less that with it impossible.
    `share` is the part of the top's probability that goes if the event never happens, and
    `achievement_worth` the factor by which it grows if the event is certain.
    """

    event: Event
    birnbaum: float
    share: float
    achievement_worth: float


class Solution:
    """Exact, for events that are independent. `missing` are those without a probability."""

    def __init__(self, tree: FaultTree) -> None:
        self.tree = tree
        self._diagrams = diagrams_of(tree)
        self._events = tree.events()
        chances = {at: event.probability() for at, event in self._events.items()}
        self._chances = {at: chance or 0.0 for at, chance in chances.items()}
        # An event that is in no minimal cut set does not matter, with or without a probability.
        relevant = {branch[0] for branch in self._diagrams.logic}
        self.missing = [
            self._events[at] for at, chance in chances.items() if chance is None and at in relevant
        ]

    def probability(self) -> float | None:
        return None if self.missing else self.lower_bound()

    def lower_bound(self) -> float:
        """The probability if the events that have none never happen."""
        return self._beneath[-1]

    def cut_set_count(self) -> int:
        counts = [0, 1]
        for _event, high, low in self._diagrams.cut_sets[2:]:
            counts.append(counts[high] + counts[low])
        return counts[-1]

    def counts_by_order(self) -> dict[int, int]:
        """How many minimal cut sets there are of each number of failures."""
        counts: list[dict[int, int]] = [{}, {0: 1}]
        for event, high, low in self._diagrams.cut_sets[2:]:
            step = self._events[event].kind != "condition"
            merged = Counter(counts[low])
            merged.update({order + step: many for order, many in counts[high].items()})
            counts.append(merged)
        return dict(sorted(counts[-1].items()))

    def cut_sets(self) -> Iterator[list[Event]]:
        """The likeliest first or, where a probability is missing, the shortest first."""
        branches, cost = self._diagrams.cut_sets, self._costs()
        least = [math.inf, 0]
        for event, high, low in branches[2:]:
            least.append(min(cost[event] + least[high], least[low]))
        ticket = count()
        # Each entry is a way not taken: its best total, its node, and the events chosen before.
        ways: list[tuple[float, int, int, Any]] = [(least[-1], 0, len(branches) - 1, None)]
        while ways:
            total, _ticket, at, chosen = heapq.heappop(ways)
            while at != ALWAYS:
                event, high, low = branches[at]
                spent = total - least[at]
                best = spent + cost[event] + least[high], high, (event, chosen)
                other = spent + least[low], low, chosen
                if other[0] < best[0]:
                    best, other = other, best
                if other[1] != NEVER:
                    heapq.heappush(ways, (other[0], next(ticket), *other[1:]))
                at, chosen = best[1:]
            yield self._unwound(chosen)

    def single_points(self) -> list[Event]:
        """The failures that suffice alone, given any conditions. The likeliest come first."""
        branches = self._diagrams.logic
        is_condition = {at: event.kind == "condition" for at, event in self._events.items()}
        happens = [False, True]
        for event, high, low in branches[2:]:
            happens.append(happens[high if is_condition[event] else low])
        found, at = [], len(branches) - 1
        while at > ALWAYS:
            event, high, low = branches[at]
            if happens[high] and not is_condition[event]:
                found.append(event)
            at = high if is_condition[event] else low
        return [self._events[at] for at in sorted(found, key=lambda at: -self._chances[at])]

    def importances(self) -> list[Importance]:
        """The greatest share first. There are none without a probability above 0."""
        top = self.probability()
        if not top:
            return []
        branches, beneath = self._diagrams.logic, self._beneath
        reached = [0.0] * (len(branches) - 1) + [1.0]
        slopes = dict.fromkeys(self._events, 0.0)
        for at in range(len(branches) - 1, ALWAYS, -1):
            event, high, low = branches[at]
            chance, here = self._chances[event], reached[at]
            reached[high] += here * chance
            reached[low] += here * (1 - chance)
            slopes[event] += here * (beneath[high] - beneath[low])
        found = [
            Importance(
                self._events[at],
                slope,
                slope * self._chances[at] / top,
                1 + slope * (1 - self._chances[at]) / top,
            )
            for at, slope in slopes.items()
            if self._events[at].kind != "condition"
        ]
        return sorted(found, key=lambda each: -round(each.share, 12))

    @cached_property
    def _beneath(self) -> list[float]:
        """The probability of reaching `ALWAYS` from each node."""
        found, chances = [0.0, 1.0], self._chances
        for event, high, low in self._diagrams.logic[2:]:
            chance = chances[event]
            found.append(chance * found[high] + (1 - chance) * found[low])
        return found

    def _costs(self) -> Mapping[int, int]:
        if self.missing:
            return {at: int(event.kind != "condition") for at, event in self._events.items()}
        return {
            at: round(-math.log(chance) * _COST_UNIT) if chance else _IMPOSSIBLE
            for at, chance in self._chances.items()
        }

    def _unwound(self, chosen: Any) -> list[Event]:
        positions = []
        while chosen is not None:
            event, chosen = chosen
            positions.append(event)
        return [self._events[at] for at in sorted(positions)]


def joint_probability(events: list[Event]) -> float | None:
    joint = 1.0
    for event in events:
        if (chance := event.probability()) is None:
            return None
        joint *= chance
    return joint
