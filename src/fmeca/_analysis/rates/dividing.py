"""Dividing a mode among its lines, so that no failure counts twice."""

from collections.abc import Callable

from msgspec import structs

from fmeca._analysis.grouping import grouped
from fmeca._analysis.rates.inputs import duration
from fmeca._analysis.rates.line_frequency import LineFrequency
from fmeca._model.base import Rating
from fmeca._model.study import Study

_Weigh = Callable[[Rating | None], float]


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


def divide_event(lines: list[LineFrequency], weigh: _Weigh) -> None:
    """Lines with the same effects share the event equally.

    Different effects each take their probability. Where those total more than 1 they happen
    together, and the failure counts under the worst.
    """
    for alike in grouped(lines, lambda each: each.line.effect_ids()).values():
        for each in alike:
            each.part = 1 / len(alike)
    for each, kept in _worst_first(lines, lambda each: each.part * each.chance(), weigh):
        each.part *= kept


def divide_time(study: Study, lines: list[LineFrequency], weigh: _Weigh) -> bool:
    """Share a mode's time among its scenarios. False if their lengths are not known.

    Whatever its lines then claim beyond the whole mode is taken from the mildest of them.
    """
    by_scenario = grouped(lines, lambda each: each.line.scenario)
    phases = _phases(study, by_scenario)
    for scenario, phase in (phases or {}).items():
        for each in by_scenario[scenario]:
            each.phase = phase
    if whole := max(map(_occurrences, by_scenario.values())):

        def claim(each: LineFrequency) -> float:
            return each.occurrence * each.part * each.phase * each.chance() / whole

        for each, kept in _worst_first(lines, claim, weigh):
            if phases is None:
                each.phase = kept
            else:
                each.part *= kept
    return phases is not None


def _occurrences(lines: list[LineFrequency]) -> float:
    events = grouped(lines, lambda each: each.event).values()
    return sum(max(each.occurrence for each in event) for event in events)


def _phases(
    study: Study, by_scenario: dict[str | None, list[LineFrequency]]
) -> dict[str | None, float] | None:
    """Each scenario's part of the time, or None if that cannot be told.

    Scenarios whose lines state their time at risk need none, and leave the rest to the others.
    A line in no scenario stands for the scenarios that have no line of their own.
    """
    stated = {
        scenario: max(each.factors.time_at_risk or 0.0 for each in group)
        for scenario, group in by_scenario.items()
        if all(each.factors.time_at_risk is not None for each in group)
    }
    lengths = {s: _length(study, s, by_scenario) for s in by_scenario if s not in stated}
    left = 1 - sum(stated.values())
    if not lengths:
        return {} if left > -1e-9 else None
    if left <= 0:
        return None
    if len(lengths) == 1:
        return dict.fromkeys(lengths, left)
    known = {scenario: length for scenario, length in lengths.items() if length is not None}
    total = sum(known.values())
    if not total or len(known) < len(lengths):
        return None
    return {scenario: left * length / total for scenario, length in known.items()}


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


def _worst_first(
    lines: list[LineFrequency], claim: Callable[[LineFrequency], float], weigh: _Weigh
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
