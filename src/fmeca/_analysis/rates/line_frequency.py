"""One line's frequency, with every factor that went into it."""

from typing import Literal

from msgspec import Struct

from fmeca._analysis.rates.inputs import Basis
from fmeca._model.base import Rating
from fmeca._model.chain import Line
from fmeca._model.rates import Rate, RateFactors
from fmeca._model.structure import Item

Gap = Literal["no_rate", "bad_value", "unclear_share"]


class LineFrequency(Struct, gc=False):
    """`frequency` is the line's part of the totals; it is None where `gap` says why.

    `factors` are the line's own, with blanks filled from the other lines of its mode.
    `occurrence` is how often its event happens: rate x quantity x modifier x share x `own`.
    Lines with the same `event` describe the same failures, and these fractions keep those from
    counting twice:

    - `own`: what is left of an assembly's rate once its parts' rates are taken out;
    - `part`: this line's part of an event that has several causes or effects;
    - `phase`: its scenario's part of the time of a mode that is listed in several.

    `inflow` comes up the failure net from lines that count it themselves.
    """

    line: Line
    item: Item | None
    severity: Rating | None
    factors: RateFactors
    event: str
    quantity: float
    rate: Rate | None = None
    basis: Basis | None = None
    gap: Gap | None = None
    occurrence: float = 0.0
    own: float = 1.0
    part: float = 1.0
    phase: float = 1.0
    frequency: float | None = None
    inflow: float | None = None
    time: float | None = None
    criticality: float | None = None

    def chance(self) -> float:
        """The share of the event's occurrences that lead to this line's effects."""
        beta, at_risk = self.factors.effect_probability, self.factors.time_at_risk
        return (1.0 if beta is None else beta) * (1.0 if at_risk is None else at_risk)

    def shown(self) -> float | None:
        """How often the line happens, by its own rate and from below."""
        return self.frequency if self.inflow is None else self.inflow + (self.frequency or 0.0)
