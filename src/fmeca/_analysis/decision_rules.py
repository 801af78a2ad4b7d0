"""Decision rules: which ratings call for action, and by which rule."""

import math
from collections.abc import Collection

from msgspec import Struct

from fmeca._analysis.classes import Weights, combined
from fmeca._model.conditions import OPERATORS, Comparison, parse_condition
from fmeca._model.i18n import _, show
from fmeca._model.profile import Method, Profile, RiskClass

_AT_LEAST = OPERATORS[">="]


class Rule(Struct, frozen=True):
    """A decision rule ready to apply. `text` is what a verdict shows."""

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
        Rule(
            f"{_(rule.name)} ({rule.when})" if rule.name else rule.when,
            parse_condition(rule.when, profile),
            rule.needs_action,
        )
        for rule in profile.rules
    ]
    if method == "ap" or profile.method == "ap":
        high = Rule(_("Action Priority H"), [[Comparison("priority", _AT_LEAST, 3)]])
        if profile.method == "ap":
            return rules or [high]
        # Action Priority takes the place of thresholds on a score, not of rules on the ratings.
        return [high, *(rule for rule in rules if rule.terms() <= profile.scales.keys())]
    return rules or _assumed_rules(profile, factors)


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


def _assumed_rules(profile: Profile, factors: Collection[str]) -> list[Rule]:
    scale = profile.scales["severity"]
    top = scale.top_weight()
    grave = top * 9 / 10 if top >= 10 and scale.ends() else top
    levels = [each for each in scale.choices() if (scale.weight(each) or 0) >= grave]
    text = show(levels[0]) if len(levels) == 1 else _("{0} or worse", levels[0])
    rules = [
        Rule(_("severity {0}", text), [[Comparison("severity", _AT_LEAST, grave)]], True, True)
    ]
    if len(factors) > 1 and profile.method != "arpn":
        largest = math.prod(profile.scales[key].top_weight() for key in factors)
        limit = largest / (3 if len(factors) == 2 else 10)
        product = " × ".join(map(profile.symbol, factors))
        text = f"{product} ≥ {show(round(limit, 2))}"
        rules.append(Rule(text, [[Comparison("rpn", _AT_LEAST, limit)]], True, True))
    return rules
