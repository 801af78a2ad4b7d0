"""ISO 26262-5: the hardware architectural metrics and PMHF of one safety goal."""

from msgspec import Struct

from fmeca._analysis.rates.iec61508 import usable_coverage
from fmeca._analysis.rates.rounding import settled
from fmeca._model.rates import SafetyEffect


class _Targets(Struct, frozen=True):
    spfm: float
    lfm: float
    pmhf: float


TARGETS = {
    "B": _Targets(0.90, 0.60, 100e-9),
    "C": _Targets(0.97, 0.80, 100e-9),
    "D": _Targets(0.99, 0.90, 10e-9),
}


class Rates26262(Struct, gc=False):
    """Rates by class, of one line or of all. `latent` and `detected` are multiple-point faults."""

    single_point: float = 0.0
    residual: float = 0.0
    latent: float = 0.0
    detected: float = 0.0
    safe: float = 0.0

    def violating(self) -> float:
        return self.single_point + self.residual

    def contained(self) -> float:
        return self.latent + self.detected + self.safe

    def total(self) -> float:
        return self.violating() + self.contained()

    def spfm(self) -> float | None:
        return 1 - self.violating() / self.total() if self.total() else None

    def lfm(self) -> float | None:
        return 1 - self.latent / self.contained() if self.contained() else None

    def pmhf(self, lifetime: float) -> float:
        return self.violating() + self.detected * self.latent * lifetime

    def harm(self) -> tuple[float, ...]:
        """Orders two judgements of one failure: the greater is the less favourable."""
        return self.violating(), self.latent, self.detected


def classify(effect: SafetyEffect, rate: float) -> Rates26262 | None:
    if effect.violates is None and effect.second_fault is None:
        return None
    # Only a fault that can lie latent is given a latent coverage.
    implied = effect.second_fault is None and effect.latent_coverage is not None
    if not (effect.violates or effect.second_fault or implied):
        return Rates26262(safe=rate)
    coverage = usable_coverage(effect.coverage) if effect.violates else 1.0
    direct, multiple = rate * (1 - coverage), rate * coverage
    found = usable_coverage(effect.latent_coverage)
    single, residual = (0.0, direct) if coverage else (direct, 0.0)
    return Rates26262(single, residual, multiple * (1 - found), multiple * found)


def meets(rates: Rates26262, pmhf: float | None, asil: str) -> dict[str, bool | None]:
    """Whether each metric reaches the target of an ASIL; None where it is not known."""
    target, spfm, lfm = TARGETS[asil], rates.spfm(), rates.lfm()
    return {
        "spfm": None if spfm is None else settled(spfm) >= target.spfm,
        "lfm": None if lfm is None else settled(lfm) >= target.lfm,
        "pmhf": None if pmhf is None else settled(pmhf) < target.pmhf,
    }
