"""From one set of ratings to its score, class and verdict."""

from typing import get_args

from msgspec import Struct

from fmeca._analysis import classes
from fmeca._analysis.classes import Weights, combined
from fmeca._analysis.decision_rules import Rule, rule_terms, rules_for
from fmeca._analysis.priority import priority_applies
from fmeca._model.base import Rating
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.profile import PRIORITIES, STANDARD_RATINGS, Method, Profile, RiskClass, Tone

METHODS: tuple[Method, ...] = get_args(Method)


class Assessment(Struct, frozen=True, eq=False, gc=False):
    """What a set of ratings comes to. Lines with the same ratings share one.

    `ratings` and `weights` hold every rating that the line uses. `rule` is the decision rule
    that gave the verdict. A greater `order` is worse.
    """

    severity: Rating | None
    occurrence: Rating | None
    detection: Rating | None
    ratings: dict[str, Rating | None]
    weights: Weights
    score: float | None
    risk_class: RiskClass | None
    needs_action: bool
    rule: Rule | None
    order: tuple[float, ...]

    def class_name(self) -> str | None:
        return self.risk_class.name if self.risk_class else None

    def is_partial(self) -> bool:
        """Whether it has some of its ratings and lacks others, so that it has no score."""
        gaps = list(self.ratings.values()).count(None)
        return self.score is None and 0 < gaps < len(self.ratings)

    def tone(self) -> Tone:
        if self.risk_class is not None:
            return self.risk_class.tone
        return "high" if self.needs_action else "none"


class Scorer:
    """Applies one method under one profile, remembering each combination that it has seen."""

    def __init__(self, profile: Profile, method: str | None = None) -> None:
        self.profile = profile
        self.method = _usable(profile, method or profile.method)
        self.matrix_assumed = self.method == "matrix" and not classes.has_matrix(profile)
        self.classes = profile.risk_classes()
        if self.method == "ap":
            self.classes = PRIORITIES
        elif self.matrix_assumed:
            self.classes = classes.assumed_classes(profile)
        self._seen: dict[tuple[object, ...], Assessment] = {}
        self._rules: dict[tuple[str, ...], list[Rule]] = {}

    def score_name(self) -> str:
        if self.profile.score_name and self.method == self.profile.method:
            return self.profile.score_name
        names = {"arpn": _("ARPN"), "severity": _("Severity"), "matrix": _("Score")}
        return names.get(self.method) or _("RPN")

    def class_name(self) -> str:
        """What the classes are called, such as "ASIL"; empty if they have no name of their own."""
        if self.method == "ap":
            return _("AP")
        return "" if self.matrix_assumed else self.profile.class_name

    def shows_score(self) -> bool:
        """Where the result is a named class, as an ASIL is, the score only orders lines."""
        return self.method != "matrix" or not self.class_name() or bool(self.profile.score_name)

    def factors(self, omits: tuple[str, ...] = ()) -> list[str]:
        return [key for key in self.profile.scales if key not in (*omits, *self.profile.parts())]

    def rules(self, omits: tuple[str, ...] = ()) -> list[Rule]:
        if omits not in self._rules:
            self._rules[omits] = rules_for(self.profile, self.method, self.factors(omits))
        return self._rules[omits]

    def lacks_for_class(self, at: Assessment) -> list[str]:
        """The ratings for want of which a scored line has no class."""
        if at.score is None or at.risk_class is not None:
            return []
        matrix = self.profile.matrix
        needed = matrix.ratings() if matrix else []
        if self.method == "ap":
            needed = list(STANDARD_RATINGS)
        return [key for key in needed if at.ratings.get(key) is None]

    def assess(
        self,
        severity: Rating | None,
        occurrence: Rating | None,
        detection: Rating | None,
        further: dict[str, Rating] | None = None,
        omits: tuple[str, ...] = (),
    ) -> Assessment:
        key = (severity, occurrence, detection, omits, (further and tuple(further.items())) or None)
        found = self._seen.get(key)
        if found is None:
            given = dict(zip(STANDARD_RATINGS, (severity, occurrence, detection), strict=True))
            found = self._seen[key] = self._assess({**(further or {}), **given}, omits)
        return found

    def _assess(self, given: dict[str, Rating | None], omits: tuple[str, ...]) -> Assessment:
        profile = self.profile
        if (occurrence := profile.occurrence_of_parts(given)) is not None:
            given = given | {"occurrence": occurrence}
        # A rating that the user gave counts, even where its worksheet had no column for it.
        omits = tuple(key for key in omits if given.get(key) is None)
        ratings = {key: given.get(key) for key in self.factors(omits)}
        weights: Weights = {
            key: None if rating is None else profile.scales[key].weight(rating)
            for key, rating in ratings.items()
        }
        own = classes.own_class(profile, weights)
        priority = None
        if "ap" in (self.method, profile.method):
            priority = classes.priority_class(weights, profile.priority_table)
        risk_class = priority if self.method == "ap" else own
        if self.matrix_assumed:
            risk_class = classes.assumed_class(self.classes, weights)
        position = len(self.classes) - self.classes.index(risk_class) if risk_class else None
        terms = rule_terms(profile, weights, own, priority)
        rule = next((each for each in self.rules(omits) if each.holds(terms)), None)
        score = self._score(ratings, weights, position)
        order = (
            score is not None,
            (position or 0) if self.method in ("ap", "matrix") else 0,
            score or 0,
            weights.get("severity") or 0,
            terms["rpn"] or 0,
        )
        return Assessment(
            given["severity"],
            given["occurrence"],
            given["detection"],
            ratings,
            weights,
            score,
            risk_class,
            rule is not None and rule.needs_action,
            rule,
            order,
        )

    def _score(
        self, ratings: dict[str, Rating | None], weights: Weights, position: int | None
    ) -> float | None:
        if self.method == "severity":
            return weights.get("severity")
        if self.method in ("ap", "matrix") and any(isinstance(r, str) for r in ratings.values()):
            return position
        score = combined(weights, add=self.method == "arpn")
        if score is None and self.method == "matrix" and position is not None:
            # The matrix has classed the line, so a rating that it does not use is not needed.
            return combined({key: w for key, w in weights.items() if w is not None})
        return score


def _usable(profile: Profile, name: str) -> Method:
    method = next((each for each in METHODS if each == name), None)
    if method is None:
        raise FmecaError(
            _('"{0}" is not a method.', name), _("Use one of: {0}.", ", ".join(METHODS))
        )
    if method == "ap" and not priority_applies(profile):
        scales = ", ".join(f"{_(key)} {scale.span()}" for key, scale in profile.scales.items())
        raise FmecaError(
            _(
                "Action Priority needs severity, occurrence and detection from 1 to 10, "
                "but the scales are: {0}.",
                scales,
            ),
            _("Choose another method or, if the ratings are out of 10, add --profile aiag-vda."),
        )
    if method == "matrix" and "occurrence" not in profile.scales and profile.matrix is None:
        raise FmecaError(
            _("a matrix needs severity and occurrence, but there is no occurrence scale."),
            _("Use --method severity."),
        )
    return method
