"""Faults in the method itself: its matrix and its scales."""

import math
from collections.abc import Iterator
from itertools import pairwise, product

from fmeca._analysis.classes import Weights, misordered_bands, own_class
from fmeca._checks.finding import Finding, Subject, habit, rule
from fmeca._model.base import Rating
from fmeca._model.i18n import N_, _, number, show
from fmeca._model.profile import Profile, RiskClass, Scale

_MOST_COMBINATIONS = 2000
_STEP_TOLERANCE = 0.15


def _classes(profile: Profile) -> dict[tuple[Rating, ...], RiskClass | None]:
    """The class of every combination of the ratings that the matrix uses."""
    scales = _matrix_scales(profile)
    choices = [scale.choices() for scale in scales.values()]
    if not scales or math.prod(map(len, choices)) > _MOST_COMBINATIONS:
        return {}
    table = {}
    for ratings in product(*choices):
        weights: Weights = {
            k: s.weight(r) for (k, s), r in zip(scales.items(), ratings, strict=True)
        }
        table[ratings] = own_class(profile, weights)
    return table


def _matrix_scales(profile: Profile) -> dict[str, Scale]:
    names = profile.matrix.ratings() if profile.matrix and profile.method != "ap" else ()
    return {name: profile.scales[name] for name in names}


def _named(ratings: tuple[Rating, ...]) -> str:
    return "/".join(map(show, ratings))


@rule("matrix-not-monotone", "warning", N_("The matrix gives worse ratings a milder class"))
def matrix_not_monotone(subject: Subject) -> Iterator[Finding]:
    profile = subject.study.profile
    if misordered := misordered_bands(profile):
        yield Finding(*misordered, level="error")
    steps = [dict(pairwise(scale.choices())) for scale in _matrix_scales(profile).values()]
    table = _classes(profile)
    cause = habit(None, N_("in {0} places the matrix gives worse ratings a milder class."))
    for ratings, mild in table.items():
        for at, step in enumerate(steps):
            worse = (*ratings[:at], step.get(ratings[at], ratings[at]), *ratings[at + 1 :])
            grave = table[worse]
            if mild and grave and profile.classes.index(grave) > profile.classes.index(mild):
                values = (_named(ratings), mild.name, _named(worse), grave.name)
                message = _("{0} is class {1}, but the worse {2} is only class {3}.", *values)
                yield Finding(message, _("Correct the matrix, unless this is meant."), cause=cause)


@rule("matrix-incomplete", "error", N_("The matrix leaves ratings without a class"))
def matrix_incomplete(subject: Subject) -> Iterator[Finding]:
    gaps = [ratings for ratings, found in _classes(subject.study.profile).items() if not found]
    if gaps:
        message = _("these ratings have no class: {0}.", ", ".join(map(_named, gaps)))
        yield Finding(message, _("Add their cells to the matrix."))


@rule("arpn-scales", "warning", N_("The scales do not suit an additive score"))
def arpn_scales(subject: Subject) -> Iterator[Finding]:
    """Ratings may be added only if each step of every scale is the same factor."""
    profile = subject.study.profile
    if profile.method == "arpn":
        cure = _("Give the levels bands that grow by one factor: 10, or its square root.")
        if problem := _additive_problem(profile):
            yield Finding(problem, cure, level=None if _steps(profile) else "note")


def _additive_problem(profile: Profile) -> str | None:
    steps = _steps(profile)
    if not steps:
        return _("no scale has bands, so it cannot be checked that their steps are alike.")
    if any(all(abs(step / f - 1) <= _STEP_TOLERANCE for step in steps) for f in (10, 10**0.5)):
        return None
    return _(
        "the steps between levels range from a factor of {0} to {1}.",
        number(min(steps), 3),
        number(max(steps), 3),
    )


def _steps(profile: Profile) -> list[float]:
    return [
        high.up_to / low.up_to
        for scale in profile.scales.values()
        for low, high in pairwise(scale.levels)
        if low.up_to and high.up_to
    ]
