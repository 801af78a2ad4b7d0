"""Failure rates and the data of quantitative analyses. Times are hours, shares run from 0 to 1."""

from typing import Literal

from fmeca._model.base import Rating, Record, Value
from fmeca._model.source import Place

RateUnit = Literal["hour", "million_hours", "fit", "year", "mtbf", "demand", "unknown"]
HOURS_PER_YEAR = 8760.0
_PER_HOUR = {"million_hours": 1e-6, "fit": 1e-9, "year": 1 / HOURS_PER_YEAR}


class Rate(Value, frozen=True):
    """`value` is per hour, whatever the `unit` that it was typed in and is shown in.

    With the unit "demand" it is a probability; with "unknown" it is the number as typed.
    """

    value: float
    unit: RateUnit = "hour"
    error_factor: float | None = None

    @classmethod
    def typed(cls, number: float, unit: RateUnit) -> "Rate":
        """The rate meant by `number` in `unit`. An MTBF is in hours and must not be 0."""
        value = 1 / number if unit == "mtbf" else number * _PER_HOUR.get(unit, 1.0)
        return cls(float(f"{value:.15g}"), unit)

    def as_typed(self) -> float:
        if self.unit == "mtbf":
            return float(f"{1 / self.value:.12g}") if self.value else 0.0
        return float(f"{self.value / _PER_HOUR.get(self.unit, 1.0):.12g}")


class RateFactors(Value, frozen=True):
    """What turns an item's rate into a line's frequency. A factor left out counts as 1.

    `rate` takes the place of the item's rate for this line alone.
    """

    share: float | None = None
    modifier: float | None = None
    effect_probability: float | None = None
    time_at_risk: float | None = None
    time: float | None = None
    rate: Rate | None = None


class SafetyEffect(Value, frozen=True):
    """What a mode does to one safety function: in IEC 61508's terms, or in ISO 26262's."""

    behaviour: Literal["", "safe", "dangerous", "no_effect"] = ""
    coverage: float | None = None
    violates: bool | None = None
    second_fault: bool | None = None
    latent_coverage: float | None = None


class SafetyFunction(Record, frozen=True):
    """A safety function or safety goal, with its architecture and targets."""

    name: str = ""
    type: Literal["", "A", "B"] = ""
    fault_tolerance: int | None = None
    proof_test_interval: float | None = None
    mttr: float | None = None
    mrt: float | None = None
    sil: int | None = None
    asil: Literal["", "A", "B", "C", "D"] = ""
    lifetime: float | None = None


class Allocation(Record, frozen=True):
    """What is tolerated of an item (None: the system) in a severity class (None: in all).

    `assessed` is a figure from outside the study; without it the figure comes from the rates.
    `source` is the worksheet cell that it was read from.
    """

    item: str | None = None
    severity: Rating | None = None
    measure: Literal["unreliability", "unavailability"] = "unreliability"
    allocated: float | None = None
    assessed: float | None = None
    source: Place | None = None
