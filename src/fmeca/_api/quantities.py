"""Analyses from failure rates."""

from typing import TYPE_CHECKING

from fmeca._model.study import Study

if TYPE_CHECKING:
    from fmeca._analysis.rates.allocation import AllocationCheck
    from fmeca._analysis.rates.criticality import Criticality
    from fmeca._analysis.rates.fmeda import Fmeda


def criticality(study: Study) -> "Criticality":
    """Each line's frequency and criticality, with their sums by item, severity and end effect."""
    from fmeca._analysis.rates.criticality import Criticality

    return Criticality(study)


def fmeda(
    study: Study,
    *,
    lifetime: float | None = None,
    proof_test: float | None = None,
    mttr: float | None = None,
) -> "Fmeda":
    """The figures of IEC 61508 and ISO 26262 for each safety function and scenario.

    `lifetime` is for PMHF; the `proof_test` interval and `mttr` are for PFDavg. All are hours, and
    take the place of the safety functions' own.
    """
    from fmeca._analysis.rates.fmeda import Fmeda

    return Fmeda(study, {"lifetime": lifetime, "proof_test_interval": proof_test, "mttr": mttr})


def allocation(study: Study) -> "AllocationCheck":
    """Allocated against assessed unreliability and unavailability, per item and severity."""
    from fmeca._analysis.rates.allocation import AllocationCheck

    return AllocationCheck(study)
