"""Which of a study's rates and factors can be used, and what they are measured in."""

import math
from collections.abc import Iterator
from typing import Literal

from fmeca._analysis.rates.rounding import exceeds
from fmeca._model.chain import Line
from fmeca._model.rates import Allocation, Rate, RateFactors
from fmeca._model.structure import Item
from fmeca._model.study import Study

Basis = Literal["hour", "demand", "unknown"]
"""What a figure is per. Figures on different bases are never added."""
BASES: tuple[Basis, ...] = ("hour", "demand", "unknown")
NO_FACTORS = RateFactors()
FACTOR_LIMITS = {
    "modifier": math.inf,
    "share": 1.0,
    "effect_probability": 1.0,
    "time_at_risk": 1.0,
    "time": math.inf,
}

Fault = tuple[str, float | str]
"""A column key, and the number or the unreadable text that stands there."""


def has_rates(study: Study) -> bool:
    return any(item.rate for item in study.items.values()) or any(
        line.rates and line.rates.rate for line in study.lines.values()
    )


def basis_of(rate: Rate) -> Basis:
    return rate.unit if rate.unit == "demand" or rate.unit == "unknown" else "hour"


def all_per_hour(study: Study) -> bool:
    rates = [item.rate for item in study.items.values()]
    rates += [line.rates.rate for line in study.lines.values() if line.rates]
    return {basis_of(rate) for rate in rates if rate} == {"hour"}


def within(value: float, limit: float = math.inf) -> bool:
    return 0 <= value < math.inf and not exceeds(value, limit)


def duration(study: Study, scenario: str | None) -> float | None:
    """The usable length in hours of a scenario or, for None, of the mission."""
    hours = study.plan.mission_time if scenario is None else study.scenarios[scenario].duration
    return hours if hours is not None and within(hours) else None


def rate_limit(rate: Rate) -> float:
    return 1.0 if rate.unit == "demand" else math.inf


def unreadable(line: Line, key: str) -> str | None:
    """The text of a cell that should have held a number or a choice."""
    text = line.source.stated.get(key) if line.source and line.source.stated else None
    return text if isinstance(text, str) else None


def line_faults(line: Line, item: Item | None) -> Iterator[Fault]:
    """The unusable rates and factors in a line's own row."""
    factors = line.rates or NO_FACTORS
    if factors.rate is not None:
        if not within(factors.rate.value, rate_limit(factors.rate)):
            yield "line_rate", factors.rate.as_typed()
    elif text := unreadable(line, "line_rate"):
        yield "line_rate", text
    elif (text := unreadable(line, "rate")) and not (item and item.rate):
        yield "rate", text
    for key, limit in FACTOR_LIMITS.items():
        value = getattr(factors, key)
        if value is None:
            if text := unreadable(line, key):
                yield key, text
        elif not within(value, limit):
            yield key, value
    if (text := unreadable(line, "quantity")) and not (item and item.quantity is not None):
        yield "quantity", text


def item_faults(item: Item) -> Iterator[Fault]:
    if item.rate is not None and not within(item.rate.value, rate_limit(item.rate)):
        yield "rate", item.rate.as_typed()
    for key, value in (("quantity", item.quantity), ("mttr", item.mttr)):
        if value is not None and not within(value):
            yield key, value


def coverage_faults(line: Line) -> Iterator[Fault]:
    for function, effect in (line.safety or {}).items():
        for name in ("coverage", "latent_coverage"):
            key, value = safety_key(name, function), getattr(effect, name)
            if value is None:
                if text := unreadable(line, key):
                    yield key, text
            elif not within(value, 1.0):
                yield key, value


def judgement_faults(line: Line) -> Iterator[Fault]:
    """The cells of an FMEDA that should have held a behaviour, a yes or a no."""
    for key, text in ((line.source and line.source.stated) or {}).items():
        name, _colon, function = key.partition(":")
        if name in ("behaviour", "violates", "second_fault") and isinstance(text, str):
            effect = (line.safety or {}).get(function)
            if effect is None or getattr(effect, name) in (None, ""):
                yield key, text


def allocation_faults(record: Allocation) -> list[float]:
    return [v for v in (record.allocated, record.assessed) if v is not None and not within(v, 1.0)]


def safety_key(name: str, function_id: str) -> str:
    """The column key of a judgement for one safety function."""
    return f"{name}:{function_id}" if function_id else name


def is_plainly_sound(line: Line) -> bool:
    """A quick test that spares most lines the search of `line_faults`."""
    if line.source and line.source.stated and str in map(type, line.source.stated.values()):
        return False
    factors = line.rates
    return factors is None or (
        0 <= (factors.share or 0) <= 1
        and 0 <= (factors.effect_probability or 0) <= 1
        and 0 <= (factors.time_at_risk or 0) <= 1
        and 0 <= (factors.modifier or 0) < math.inf
        and 0 <= (factors.time or 0) < math.inf
        and (factors.rate is None or 0 <= factors.rate.value <= 1)
    )
