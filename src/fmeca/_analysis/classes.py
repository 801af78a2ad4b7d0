"""Risk classes from ratings: by matrix, by bands of score or by Action Priority."""

import math
from itertools import pairwise, product

from fmeca._analysis.priority import action_priority
from fmeca._model.base import Rating
from fmeca._model.i18n import N_, _
from fmeca._model.profile import (
    PRIORITIES,
    STANDARD_RATINGS,
    Matrix,
    Profile,
    RiskClass,
    axis_ratings,
)

_MOST_COMBINATIONS = 1_000

Weights = dict[str, float | None]
"""What each rating that a line uses counts; None where it is missing."""


def combined(weights: Weights, add: bool = False) -> float | None:
    """The product or sum of the weights; None unless all of them are there."""
    values = [each for each in weights.values() if each is not None]
    if not values or len(values) < len(weights):
        return None
    result = sum(values) if add else math.prod(values)
    if isinstance(result, int):
        return result
    if not math.isfinite(result):
        return None
    # 0.1 x 3 must equal a stated 0.3.
    result = float(f"{result:.12g}")
    return int(result) if result.is_integer() and abs(result) < 1e15 else result


def priority_class(weights: Weights, variant: str) -> RiskClass | None:
    s, o, d = (weights.get(key) for key in STANDARD_RATINGS)
    if s is None or o is None or d is None:
        return None
    return PRIORITIES["HML".index(action_priority(s, o, d, variant))]


def own_class(profile: Profile, weights: Weights) -> RiskClass | None:
    """The class that the profile itself gives, if it has classes."""
    if profile.method == "ap":
        return priority_class(weights, profile.priority_table)
    if profile.matrix is not None:
        return _matrix_class(profile, profile.matrix, weights)
    if profile.method == "severity":
        return banded(profile.classes, weights.get("severity"))
    return banded(profile.classes, combined(weights, add=profile.method == "arpn"))


def banded(classes: tuple[RiskClass, ...], score: float | None) -> RiskClass | None:
    """The worst class whose band the score reaches."""
    bands = [each for each in classes if each.from_score is not None]
    if score is None or not bands:
        return None
    return next((each for each in bands if score >= (each.from_score or 0)), classes[-1])


def misordered_bands(profile: Profile) -> tuple[str, str] | None:
    """The fault and its cure, where a class starts at a higher score than the one before it."""
    if profile.method == "ap" or profile.matrix is not None:
        return None
    bands = [(c.name, c.from_score) for c in profile.classes if c.from_score is not None]
    for (worse, start), (milder, higher) in pairwise(bands):
        if higher > start:
            text = _(
                "Class {0} is listed before class {1}, which starts at a higher score, "
                "so lines get the wrong class.",
                worse,
                milder,
            )
            return text, _("List the profile's classes from the worst to the mildest.")
    return None


def has_matrix(profile: Profile) -> bool:
    """Whether the profile's own classes can serve as a criticality matrix."""
    if profile.method == "ap":
        return False
    return profile.matrix is not None or any(c.from_score is not None for c in profile.classes)


def assumed_classes(profile: Profile) -> tuple[RiskClass, ...]:
    """The bands of the BS 5760-5 matrix (6, 10 and 20 of 25), stretched to these scales."""
    scales = [profile.scales[key] for key in ("severity", "occurrence") if key in profile.scales]
    top = math.prod(scale.top_weight() for scale in scales)
    return (
        RiskClass("D", N_("very high risk"), "critical", top * 20 / 25),
        RiskClass("C", N_("high risk"), "high", top * 10 / 25),
        RiskClass("B", N_("moderate risk"), "medium", top * 6 / 25),
        RiskClass("A", N_("low risk"), "low", 0),
    )


def assumed_class(classes: tuple[RiskClass, ...], weights: Weights) -> RiskClass | None:
    pair = {key: weights.get(key) for key in ("severity", "occurrence")}
    return banded(classes, combined(pair))


def classes_of_zeros(profile: Profile) -> dict[str, RiskClass]:
    """The ratings of which a 0 gives one class whatever the others are, as S0 gives QM."""
    matrix = profile.matrix
    scales = {key: profile.scales[key] for key in matrix.ratings()} if matrix else {}
    levels = {key: [s.weight(level) for level in s.choices()] for key, s in scales.items()}
    if matrix is None or math.prod(map(len, levels.values())) > _MOST_COMBINATIONS:
        return {}
    settled = {}
    for key in (key for key, weights in levels.items() if 0 in weights):
        others = product(*([0] if name == key else weights for name, weights in levels.items()))
        rated: list[Weights] = [dict(zip(levels, each, strict=True)) for each in others]
        found = {_matrix_class(profile, matrix, weights) for weights in rated}
        if len(found) == 1 and (only := found.pop()):
            settled[key] = only
    return settled


def _matrix_class(profile: Profile, matrix: Matrix, weights: Weights) -> RiskClass | None:
    point = []
    for axis in matrix.axes:
        at = combined({key: weights.get(key) for key in axis_ratings(axis)}, add=True)
        if at is None:
            settled = classes_of_zeros(profile)
            return next((each for key, each in settled.items() if weights.get(key) == 0), None)
        point.append(at)
    boxes = [
        (cell, _box(profile, matrix, cell.low, cell.high or cell.low)) for cell in matrix.cells
    ]
    # A rating between two levels counts as the worse, and one off the scale as its end.
    for number, axis in enumerate(matrix.axes):
        levels = _axis_levels(profile, axis)
        point[number] = next((each for each in levels if each >= point[number]), levels[-1])
    for cell, box in boxes:
        if all(low <= at <= high for at, (low, high) in zip(point, box, strict=True)):
            return next(each for each in profile.classes if each.name == cell.risk_class)
    return None


def _box(
    profile: Profile, matrix: Matrix, low: tuple[Rating, ...], high: tuple[Rating, ...]
) -> list[tuple[float, float]]:
    box = []
    for axis, *ends in zip(matrix.axes, low, high, strict=True):
        scale = profile.scales.get(axis)
        weights = [(scale.weight(end) or 0) if scale else float(end) for end in ends]
        box.append((min(weights), max(weights)))
    return box


def _axis_levels(profile: Profile, axis: str) -> list[float]:
    """The values that an axis takes when each of its ratings is a level of its scale."""
    sums: set[float] = {0}
    for scale in (profile.scales[name] for name in axis_ratings(axis)):
        sums = {each + (scale.weight(level) or 0) for each in sums for level in scale.choices()}
    return sorted(sums)
