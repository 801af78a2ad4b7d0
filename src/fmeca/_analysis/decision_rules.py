"""Decision rules: which ratings call for action, and by which rule."""

import math
from collections.abc import Collection, Iterable

from msgspec import Struct, structs

from fmeca._analysis.classes import Weights, combined
from fmeca._model.conditions import OPERATORS, Comparison, parse_condition
from fmeca._model.i18n import _, show
from fmeca._model.profile import DecisionRule, Method, Profile, RiskClass, Scale

_AT_LEAST = OPERATORS[">="]
_FREQUENT_HARM = 0.001
"""Probabilities of harm span many powers of ten, so no share of their scale makes a limit."""
_THRESHOLDS = {2: {10: 36, 5: 10, 4: 8, 3: 6}, 3: {10: 100, 5: 27, 4: 16, 3: 12}}
"""The default thresholds, by the number of ratings and the top of their scale."""


class Rule(Struct, frozen=True):
    """A decision rule ready to apply. `text` is what a verdict shows.

    It is `assumed` if neither the user nor the file gave it.
    """

    text: str
    alternatives: list[list[Comparison]]
    needs_action: bool = True
    assumed: bool = False

    def terms(self) -> set[str]:
        return {comparison.term for each in self.alternatives for comparison in each}

    def holds(self, terms: Weights) -> bool:
        """A comparison with a missing rating never holds."""
        return any(
            all((value := terms.get(c.term)) is not None and c.holds(value, c.limit) for c in each)
            for each in self.alternatives
        )


def rules_for(profile: Profile, method: Method, factors: Collection[str]) -> list[Rule]:
    """The rules, in order, for lines that use these ratings."""
    rules = [
        Rule(_text(rule), parse_condition(rule.when, profile), rule.needs_action, rule.assumed)
        for rule in profile.rules
    ]
    if method == "ap" or profile.method == "ap":
        high = Rule(_("Action Priority H"), [[Comparison("priority", _AT_LEAST, 3)]])
        if profile.method == "ap":
            return rules or [high]
        # Action Priority takes the place of thresholds on a score, not of rules on the ratings.
        given = (rule for rule in rules if not rule.assumed)
        return [high, *(rule for rule in given if rule.terms() <= profile.scales.keys())]
    return rules or _assumed_rules(profile, factors)


def _text(rule: DecisionRule) -> str:
    text = f"{_(rule.name)} ({rule.when})" if rule.name else rule.when
    return _("{0}, from {1}", text, rule.source) if rule.source else text


def rule_terms(
    profile: Profile, weights: Weights, risk_class: RiskClass | None, priority: RiskClass | None
) -> Weights:
    """What conditions can speak of. `score` and `class` are always the profile's own."""
    product, total = combined(weights), combined(weights, add=True)
    classes = profile.risk_classes()
    return weights | {
        "rpn": product,
        "arpn": total,
        "score": {"arpn": total, "severity": weights.get("severity")}.get(profile.method, product),
        "class": len(classes) - classes.index(risk_class) if risk_class else None,
        "priority": "LMH".index(priority.name) + 1 if priority else None,
    }


def assumed_throughout(profile: Profile) -> Profile:
    """A profile that nobody named, but that fits the ratings: its rules are our assumption."""
    rules = tuple(structs.replace(rule, assumed=True) for rule in profile.rules)
    return structs.replace(profile, rules=rules)


def grave_severity(scale: Scale) -> float:
    """The weight from which a severity is at the top of its scale: 9 on a scale of ten."""
    top = scale.top_weight()
    return top * 9 / 10 if top >= 10 and scale.ends() else top


def default_threshold(scales: Iterable[Scale]) -> float:
    """The product of these ratings from which action is assumed.

    Other scales than the usual four take the share of the largest product that the nearest has.
    """
    tops = [scale.top_weight() for scale in scales]
    count = min(len(tops), 3)
    shares = {top: limit / top**count for top, limit in _THRESHOLDS[count].items()}
    # A probability from 0 to 1 is as fine as a scale of ten.
    size = sum(math.log(top if top > 1 else 10) for top in tops) / len(tops)
    nearest = min(shares, key=lambda top: (round(abs(math.log(top) - size), 9), shares[top]))
    limit: float = shares[nearest] * math.prod(tops)
    return round(limit) if limit >= 2 else round(limit, 2)


def _assumed_rules(profile: Profile, factors: Collection[str]) -> list[Rule]:
    scale = profile.scales["severity"]
    grave = grave_severity(scale)
    levels = [each for each in scale.choices() if (scale.weight(each) or 0) >= grave]
    text = show(levels[0]) if len(levels) == 1 else _("{0} or worse", levels[0])
    rules = [
        Rule(_("severity {0}", text), [[Comparison("severity", _AT_LEAST, grave)]], True, True)
    ]
    if len(factors) > 1 and profile.method != "arpn":
        limit = default_threshold(profile.scales[key] for key in factors)
        if profile.parts() and profile.scales["occurrence"].top_weight() == 1:
            limit = _FREQUENT_HARM
        text = f"{' × '.join(map(profile.symbol, factors))} ≥ {show(limit)}"
        rules.append(Rule(text, [[Comparison("rpn", _AT_LEAST, limit)]], True, True))
    return rules
