"""What counts as risk when actions are weighed, and which lines leave no choice."""

import math
from typing import Literal

from msgspec import Struct

from fmeca._analysis import classes
from fmeca._analysis.decision_rules import Rule, rule_terms
from fmeca._analysis.ranking import Ranking
from fmeca._analysis.rates.frequencies import frequencies_of
from fmeca._analysis.rates.inputs import has_rates, within
from fmeca._analysis.scoring import Assessment
from fmeca._model.conditions import parse_condition
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.rates import RateUnit
from fmeca._model.study import Study


class Risk(Struct, frozen=True):
    """The sum over all lines before action, and by line id the `fall` that its actions bring.

    A frequency is per hour, like every rate; `unit` is the one to show it in.
    """

    measure: Literal["score", "frequency"]
    total: float
    fall: dict[str, float]
    unit: RateUnit = "unknown"


def risk_of(ranking: Ranking) -> Risk:
    """Frequency in a study with rates, unless only its ratings say what the actions achieve."""
    scores = [(e, e.initial.score) for e in ranking.in_order if e.initial.score is not None]
    fall = {
        each.line.id: score - each.revised.score
        for each, score in scores
        if each.revised and each.revised.score is not None
    }
    by_frequency = _by_frequency(ranking.study) if has_rates(ranking.study) else None
    if by_frequency and (by_frequency.fall or not fall):
        return by_frequency
    return Risk("score", math.fsum(score for _each, score in scores), fall)


def mandatory_lines(ranking: Ranking, condition: str | None) -> set[str]:
    """The lines on which the condition holds, or one of the profile's mandatory rules."""
    profile = ranking.study.profile
    conditions = [rule.when for rule in profile.rules if rule.mandatory]
    conditions += [] if condition is None else [condition]
    rules = [Rule(each, parse_condition(each, profile)) for each in conditions]

    def critical(assessment: Assessment) -> bool:
        own = classes.own_class(profile, assessment.weights)
        terms = rule_terms(profile, assessment.weights, own, None)
        return any(rule.holds(terms) for rule in rules)

    held = set(filter(critical, {each.initial for each in ranking.in_order})) if rules else set()
    return {each.line.id for each in ranking.in_order if each.initial in held}


def _by_frequency(study: Study) -> Risk | None:
    frequencies = frequencies_of(study)
    if not frequencies.bases:
        return None
    basis = frequencies.bases[0]
    counted = [each for each in frequencies.lines.values() if each.basis == basis]
    fall = {}
    for each in counted:
        left = each.line.revised.frequency_factor if each.line.revised else None
        if left is not None and not within(left):
            place = study.where(each.line, "frequency_factor")
            cause = _("the frequency left after action is {0}.", left)
            raise FmecaError(cause, _("Give a share from 0 to 1."), place)
        if left is not None:
            fall[each.line.id] = (each.frequency or 0) * (1 - left)
    total = math.fsum(each.frequency or 0 for each in counted)
    return Risk("frequency", total, fall, frequencies.unit(basis))
