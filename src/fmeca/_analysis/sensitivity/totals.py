"""Intervals for system frequency, SFF and SPFM, from the error factors of the rates."""

import math
from collections.abc import Hashable, Iterator
from statistics import NormalDist
from typing import Literal

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from fmeca._analysis.rates.frequencies import Frequencies, frequencies_of
from fmeca._analysis.rates.line_frequency import LineFrequency
from fmeca._analysis.rates.safety import has_safety_data, safety_results
from fmeca._analysis.sensitivity.sampler import TAIL, batches
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.rates import RateUnit
from fmeca._model.study import Study

_Figure = Literal["frequency", "sff", "spfm"]
_LARGEST_ERROR_FACTOR = 1000
# An error factor is the 95th percentile of a lognormal rate over its median.
_DEVIATIONS = NormalDist().inv_cdf(0.95)


class Interval(Struct, frozen=True):
    """`value` is the figure from the rates as given. `of` names a safety function or scenario."""

    figure: _Figure
    of: str
    value: float
    low: float
    median: float
    high: float
    unit: RateUnit | None = None


class _Sum(Struct, frozen=True):
    """A figure as a sum over lines or, with a `whole`, as the ratio of two."""

    figure: _Figure
    of: str
    part: dict[str, float]
    whole: dict[str, float] | None = None
    unit: RateUnit | None = None


def total_intervals(study: Study, samples: int, seed: int, default: float | None) -> list[Interval]:
    """Empty unless some rate has an error factor, its own or the `default`."""
    frequencies = frequencies_of(study)
    rates: dict[tuple[Hashable, float], int] = {}
    columns = {}
    for line_id, each in frequencies.lines.items():
        if each.rate is not None:
            owner = each.item.id if each.item else each.event, each.rate.value
            columns[line_id] = rates.setdefault((owner, _sigma(study, each, default)), len(rates))
    sigmas = np.array([sigma for _owner, sigma in rates])
    if not sigmas.any():
        return []

    def by_rate(amounts: dict[str, float]) -> NDArray[np.number]:
        return np.bincount([columns[i] for i in amounts], list(amounts.values()), len(rates))

    sums = list(_sums(frequencies))
    weights = np.array(
        [by_rate(a) for each in sums for a in (each.part, each.whole or each.part)]
    ).T
    random = np.random.default_rng(seed)
    drawn = np.empty((samples, 2 * len(sums)))
    for batch in batches(samples, len(rates)):
        normal = random.standard_normal((batch.stop - batch.start, len(rates)))
        drawn[batch] = np.exp(normal * sigmas) @ weights
    return [_interval(each, drawn[:, 2 * at], drawn[:, 2 * at + 1]) for at, each in enumerate(sums)]


def _interval(figure: _Sum, parts: NDArray[np.float64], wholes: NDArray[np.float64]) -> Interval:
    value = math.fsum(figure.part.values())
    if figure.whole is not None:
        value, parts = value / math.fsum(figure.whole.values()), parts / wholes
    low, median, high = np.quantile(parts, [TAIL, 0.5, 1 - TAIL]).tolist()
    return Interval(figure.figure, figure.of, value, low, median, high, figure.unit)


def _sigma(study: Study, each: LineFrequency, default: float | None) -> float:
    given = (each.rate.error_factor if each.rate else None, default, 1.0)
    factor = next(one for one in given if one is not None)
    if not 1 <= factor <= _LARGEST_ERROR_FACTOR:
        raise FmecaError(
            _("the error factor of {0} is {1}.", study.label(each.line), factor),
            _("Give one from 1, for no doubt, to {0}.", _LARGEST_ERROR_FACTOR),
            study.where(each.line),
        )
    return math.log(factor) / _DEVIATIONS


def _sums(frequencies: Frequencies) -> Iterator[_Sum]:
    for basis in frequencies.bases:
        part = {i: e.frequency or 0.0 for i, e in frequencies.lines.items() if e.basis == basis}
        yield _Sum("frequency", "", part, unit=frequencies.unit(basis))
    for result in safety_results(frequencies) if has_safety_data(frequencies.study) else ():
        if result.iec and result.iec.rates.sff() is not None:
            iec = result.iec.by_line.items()
            safe = {i: rates.safe + rates.dangerous_detected for i, rates in iec}
            yield _Sum("sff", result.title(), safe, {i: r.safe + r.dangerous() for i, r in iec})
        if result.iso and result.iso.rates.spfm() is not None:
            iso = result.iso.by_line.items()
            contained = {i: rates.contained() for i, rates in iso}
            yield _Sum("spfm", result.title(), contained, {i: r.total() for i, r in iso})
