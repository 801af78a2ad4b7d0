"""Dividing a mode among its lines, so that no failure counts twice."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

from msgspec import structs

from fmeca._analysis.rates.line_frequency import LineFrequency
from fmeca._model.base import Rating
from fmeca._model.study import Study

T = TypeVar("T")
K = TypeVar("K", bound=Hashable)
Weigh = Callable[[Rating | None], float]


def grouped(things: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    groups: dict[K, list[T]] = {}
    for each in things:
        groups.setdefault(key(each), []).append(each)
    return groups


def fill_blanks(lines: list[LineFrequency]) -> None:
    """A factor that an event's lines give in one way only holds for all of them.

    The probability of an effect passes only between lines with the same effects.
    """
    for key in ("modifier", "time_at_risk", "time"):
        _fill(lines, key)
    for alike in grouped(lines, lambda each: each.line.effect_ids()).values():
        _fill(alike, "effect_probability")


def _fill(lines: list[LineFrequency], key: str) -> None:
    values = {getattr(each.factors, key) for each in lines}
    if len(values) == 2 and None in values:
        (value,) = values - {None}
        for each in lines:
            each.factors = structs.replace(each.factors, **{key: value})


def divide_event(lines: list[LineFrequency], weigh: Weigh) -> None:
    """Lines with the same effects share the event equally.

    Different effects each take their probability. Where those total more than 1 they happen
    together, and the failure counts under the worst.
    """
    for alike in grouped(lines, lambda each: each.line.effect_ids()).values():
        for each in alike:
            each.part = 1 / len(alike)
    for each, kept in _worst_first(lines, lambda each: each.part * each.chance(), weigh):
        each.part *= kept


def divide_time(study: Study, lines: list[LineFrequency], weigh: Weigh) -> bool:
    """Share a mode's time among its scenarios. False if their lengths are not known.

    Lines that state their time at risk have done so themselves. A line in no scenario stands for
    the scenarios that have no line of their own.
    """
    by_scenario = grouped(lines, lambda each: each.line.scenario)
    stated = {
        scenario: max(each.factors.time_at_risk or 0.0 for each in group)
        for scenario, group in by_scenario.items()
        if all(each.factors.time_at_risk is not None for each in group)
    }
    lengths = {s: _length(study, s, by_scenario) for s in by_scenario if s not in stated}
    left = 1 - sum(stated.values())
    total = sum(length or 0.0 for length in lengths.values())
    if not lengths and left > -1e-9:
        return True
    if left > 0 and (len(lengths) == 1 or (total and None not in lengths.values())):
        for scenario, length in lengths.items():
            for each in by_scenario[scenario]:
                each.phase = left if len(lengths) == 1 else left * (length or 0.0) / total
        return True
    whole = max(
        sum({each.event: each.occurrence for each in group}.values())
        for group in by_scenario.values()
    )
    if whole:
        claims = _worst_first(lines, lambda e: e.occurrence * e.part * e.chance() / whole, weigh)
        for each, kept in claims:
            each.phase = kept
    return False


def _length(
    study: Study, scenario: str | None, by_scenario: dict[str | None, list[LineFrequency]]
) -> float | None:
    times = [each.factors.time for each in by_scenario[scenario] if each.factors.time is not None]
    if times:
        return max(times)
    if scenario is not None:
        return duration(study, scenario)
    others = [duration(study, each) for each in study.scenarios if each not in by_scenario]
    return None if None in others or not others else sum(filter(None, others))


def duration(study: Study, scenario: str | None) -> float | None:
    """The usable length in hours of a scenario or, for None, of the mission."""
    hours = study.plan.mission_time if scenario is None else study.scenarios[scenario].duration
    return hours if hours is not None and 0 <= hours < float("inf") else None


def _worst_first(
    lines: list[LineFrequency], claim: Callable[[LineFrequency], float], weigh: Weigh
) -> list[tuple[LineFrequency, float]]:
    """The fraction of its claim that each line keeps, when claims may total 1 at most."""
    kept, left = [], 1.0
    by_severity = grouped(lines, lambda each: weigh(each.severity))
    for weight in sorted(by_severity, reverse=True):
        claimed = sum(map(claim, by_severity[weight]))
        fraction = 1.0 if claimed <= left + 1e-9 else left / claimed
        left = left - claimed if left - claimed > 1e-9 else 0.0
        kept += [(each, fraction) for each in by_severity[weight]]
    return kept
