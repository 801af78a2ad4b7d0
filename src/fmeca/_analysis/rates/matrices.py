"""Matrices from rates: of modes, of end effects, and by the levels of MIL-STD-1629A."""

import math
from collections.abc import Iterable, Sequence

from fmeca._analysis.grouping import grouped
from fmeca._analysis.matrix import GridCell, RiskMatrix, risk_matrix
from fmeca._analysis.rates.rounding import settled
from fmeca._analysis.rates.totals import Totals
from fmeca._model.base import Rating
from fmeca._model.i18n import number

_LEVELS = ("A", "B", "C", "D", "E")
_MOST_DECADES = 8
_Point = tuple[str, Rating | None, float]
"""An id, its severity and its frequency."""


def has_bands(totals: Totals) -> bool:
    """Whether the occurrence scale says which rates belong to its levels."""
    scale = totals.frequencies.study.profile.scales.get("occurrence")
    return totals.basis == "hour" and scale is not None and scale.rating_for(0) is not None


def frequency_matrix(totals: Totals, points: Sequence[_Point], per: float = 1.0) -> RiskMatrix:
    """Points on the occurrence scale or, where that has no bands, by decade and without classes.

    Decades are counted in multiples of `per`, the unit that frequencies are shown in.
    """
    profile = totals.frequencies.study.profile
    if has_bands(totals):
        rating = profile.scales["occurrence"].rating_for
        banded = risk_matrix(profile, ((name, s, rating(f)) for name, s, f in points))
        if banded is not None:
            return banded
    decades = [math.ceil(settled(math.log10(f / per))) if f else None for _name, _s, f in points]
    used = [each for each in decades if each is not None] or [0]
    bottom = max(min(used), max(used) - _MOST_DECADES + 1)
    labels = {at: f"≤ {number(10.0**at)}" for at in range(max(used), bottom - 1, -1)}
    placed = (
        (name, severity, labels[bottom if at is None else max(at, bottom)])
        for (name, severity, _frequency), at in zip(points, decades, strict=True)
    )
    return _unclassed(totals, list(labels.values()), placed)


def mode_points(totals: Totals) -> list[_Point]:
    """One point for each mode and severity, however many causes share it."""
    groups = grouped(totals.lines, lambda each: (each.line.mode, each.severity))
    return [
        (lines[0].line.id, severity, sum(each.frequency or 0.0 for each in lines))
        for (_mode, severity), lines in groups.items()
    ]


def probability_levels(totals: Totals) -> dict[str, str]:
    """By line id, the level A to E of its mode's share of its item's failures."""
    levels: dict[str, str] = {}
    for lines in totals.frequencies.by_item.values():
        counted = [each for each in lines if each.basis == totals.basis]
        by_mode: dict[str, float] = {}
        for each in {each.event: each for each in counted}.values():
            by_mode[each.line.mode] = by_mode.get(each.line.mode, 0) + each.occurrence * each.phase
        if whole := sum(by_mode.values()):
            levels.update((e.line.id, level_of(by_mode[e.line.mode] / whole)) for e in counted)
    return levels


def level_of(share: float) -> str:
    share = round(share, 12)
    return _LEVELS[(share <= 0.2) + (share < 0.1) + (share < 0.01) + (share < 0.001)]


def level_matrix(totals: Totals) -> RiskMatrix:
    levels = probability_levels(totals)
    points = ((name, severity, levels.get(name)) for name, severity, _f in mode_points(totals))
    return _unclassed(totals, list(_LEVELS), points)


def _unclassed(
    totals: Totals, rows: list[Rating], points: Iterable[tuple[str, Rating | None, Rating | None]]
) -> RiskMatrix:
    frequencies = totals.frequencies
    placed = [(name, frequencies.severity_class(s), row) for name, s, row in points]
    used = dict.fromkeys(severity for _name, severity, _row in placed if severity is not None)
    scale = frequencies.study.profile.scales["severity"]
    if len(scale.choices()) <= 5:
        used |= {frequencies.severity_class(each) or each: None for each in scale.choices()}
    severities = sorted(used, key=frequencies.weigh)
    cells = {(s, row): GridCell(s, row, None, []) for row in rows for s in severities}
    unplaced = []
    for name, severity, row in placed:
        if severity is None or row is None:
            unplaced.append(name)
        else:
            cells[severity, row].ids.append(name)
    grid = [[cells[severity, row] for severity in severities] for row in rows]
    return RiskMatrix(severities, rows, grid, (), False, unplaced)
