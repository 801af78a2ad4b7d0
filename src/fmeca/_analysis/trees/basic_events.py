"""A mode's lines as one basic event, with the rate or probability that they come to."""

import math

from msgspec import structs

from fmeca._analysis.grouping import grouped
from fmeca._analysis.rates.inputs import duration
from fmeca._analysis.rates.line_frequency import LineFrequency
from fmeca._analysis.trees.tree import Event
from fmeca._model.study import Study


def effect_chance(lines: list[LineFrequency]) -> float:
    """The share of a failure's occurrences that take one of these lines."""
    by_effects = grouped(lines, lambda each: each.line.effect_ids()).values()
    return min(1.0, sum(max(each.chance() for each in alike) for alike in by_effects))


class Timing:
    """How long each line is at risk in one scenario. `mission_time` overrules the study."""

    def __init__(self, study: Study, scenario: str | None, mission_time: float | None) -> None:
        self.given = mission_time
        self.mission = duration(study, None)
        self.phase = None if scenario is None else duration(study, scenario)

    def hours(self, each: LineFrequency) -> float | None:
        # A share of time at risk is a share of the whole mission.
        is_shared = each.factors.time_at_risk is not None and self.mission is not None
        times = (self.given, each.factors.time, None if is_shared else self.phase, self.mission)
        return next((time for time in times if time is not None), None)


def rated(
    event: Event, lines: list[LineFrequency], timing: Timing, copies: int, gated: bool
) -> Event:
    """`event` with the figures of one of `copies`, if all its lines have them.

    Where it is `gated`, the probability of its effects is a condition higher in the tree.
    """
    if any(each.basis not in ("hour", "demand") for each in lines):
        return event
    # Lines of the scenario itself speak for a mode that also has lines for every scenario.
    lines = [each for each in lines if each.line.scenario] or lines
    rates: dict[float | None, float] = {}
    on_demand = 0.0
    for alike in grouped(lines, lambda each: each.event).values():
        first = max(alike, key=lambda each: each.occurrence)
        amount = first.occurrence * (1.0 if gated else effect_chance(alike))
        if first.basis == "hour":
            hours = timing.hours(first)
            rates[hours] = rates.get(hours, 0.0) + amount / copies
        elif first.quantity:
            on_demand += amount / first.quantity
    if len(rates) == 1 and not on_demand:
        ((hours, rate),) = rates.items()
        return structs.replace(event, rate=rate, time=hours)
    if None in rates:
        return event
    exposure = sum(rate * (hours or 0.0) for hours, rate in rates.items())
    demand = _any_of(min(1.0, on_demand), lines[0].quantity / copies)
    return structs.replace(event, fixed=demand - (1 - demand) * math.expm1(-exposure))


def _any_of(chance: float, parts: float) -> float:
    return chance if parts == 1 or chance == 1 else -math.expm1(parts * math.log1p(-chance))
