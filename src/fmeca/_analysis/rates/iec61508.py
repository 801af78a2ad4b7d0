"""IEC 61508: safe failure fraction, diagnostic coverage, and the SIL that one channel reaches."""

from msgspec import Struct

from fmeca._analysis.rates.inputs import within
from fmeca._analysis.rates.rounding import settled
from fmeca._model.rates import SafetyEffect, SafetyFunction

_SFF_LIMITS = (0.6, 0.9, 0.99)
# By type, band of SFF and hardware fault tolerance. 0 means that the element is not allowed.
_CEILINGS = {
    "A": ((1, 2, 3), (2, 3, 4), (3, 4, 4), (3, 4, 4)),
    "B": ((0, 1, 2), (1, 2, 3), (2, 3, 4), (3, 4, 4)),
}


class Rates61508(Struct, gc=False):
    """Rates by class, of one line or of all."""

    safe: float = 0.0
    dangerous_detected: float = 0.0
    dangerous_undetected: float = 0.0
    no_effect: float = 0.0

    def dangerous(self) -> float:
        return self.dangerous_detected + self.dangerous_undetected

    def total(self) -> float:
        return self.safe + self.dangerous() + self.no_effect

    def sff(self) -> float | None:
        counted = self.safe + self.dangerous()
        return (self.safe + self.dangerous_detected) / counted if counted else None

    def dc(self) -> float | None:
        return self.dangerous_detected / self.dangerous() if self.dangerous() else None

    def harm(self) -> tuple[float, ...]:
        """Orders two judgements of one failure: the greater is the less favourable."""
        return self.dangerous_undetected, self.dangerous_detected, self.no_effect


def usable_coverage(coverage: float | None) -> float:
    """No credit is taken for a coverage that is left out or impossible."""
    return min(coverage, 1.0) if coverage is not None and within(coverage, 1.0) else 0.0


def classify(effect: SafetyEffect, rate: float) -> Rates61508 | None:
    if effect.behaviour == "dangerous":
        coverage = usable_coverage(effect.coverage)
        return Rates61508(0.0, rate * coverage, rate * (1 - coverage))
    if effect.behaviour == "safe":
        return Rates61508(safe=rate)
    return Rates61508(no_effect=rate) if effect.behaviour else None


def sil_ceiling(sff: float, kind: str, fault_tolerance: int) -> int:
    band = sum(settled(sff) >= limit for limit in _SFF_LIMITS)
    return _CEILINGS[kind][band][max(0, min(fault_tolerance, 2))]


def repair_times(function: SafetyFunction) -> tuple[float, float] | None:
    """MRT and MTTR. Where only one of them is given, it stands for both."""
    mrt = function.mttr if function.mrt is None else function.mrt
    mttr = function.mrt if function.mttr is None else function.mttr
    if mrt is None or mttr is None or not (within(mrt) and within(mttr)):
        return None
    return mrt, mttr


def pfd_avg(rates: Rates61508, function: SafetyFunction) -> float | None:
    interval, repair = function.proof_test_interval, repair_times(function)
    if interval is None or not within(interval) or repair is None:
        return None
    mrt, mttr = repair
    return rates.dangerous_undetected * (interval / 2 + mrt) + rates.dangerous_detected * mttr


def sil_of_pfd(pfd: float) -> int:
    return sum(settled(pfd) < limit for limit in (1e-1, 1e-2, 1e-3, 1e-4))


def sil_of_pfh(pfh: float) -> int:
    return sum(settled(pfh) < limit for limit in (1e-5, 1e-6, 1e-7, 1e-8))
