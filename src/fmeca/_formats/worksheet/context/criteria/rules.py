"""The decision rules that come of a file's statements and classes."""

import re
from math import inf

from msgspec import Struct, structs

from fmeca._analysis.decision_rules import default_threshold
from fmeca._formats.worksheet.context.criteria.clauses import Bound
from fmeca._formats.worksheet.context.criteria.pages import Page, Spot
from fmeca._formats.worksheet.context.criteria.ranges import Range
from fmeca._formats.worksheet.context.criteria.risk_classes import Classes
from fmeca._formats.worksheet.context.criteria.sample import Sample
from fmeca._formats.worksheet.context.criteria.statements import Statement
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._model.action_words import has_negation
from fmeca._model.i18n import N_
from fmeca._model.profile import STANDARD_RATINGS, DecisionRule, Profile

OWN_PROFILE = N_("If that is wrong, give your own rules with --profile.")
_FORCES = (("action", "urgent"), ("acceptance",), ("hint",))
"""A statement counts only if the file makes none of an earlier kind."""
_NUMBER = re.compile(r"(?<![\w.,/-])\d+(?![\w%/-]|[.,]\d)")
_LIMIT = re.compile(rf"(?<=[>≥] ){_NUMBER.pattern}|{_NUMBER.pattern}(?=\s*(?:\.|$))")
"""A number after a sign of comparison, or at the end of a sentence."""
_WORDS_OF_PROSE = 8


class _Threshold(Struct, frozen=True):
    """The scores that need action, as one statement or legend has it."""

    range: Range
    force: str
    page: Page
    spot: Spot


class Rules:
    def __init__(self, profile: Profile, sample: Sample, notes: Notes) -> None:
        self._profile, self._sample, self._notes = profile, sample, notes
        self._thresholds: list[_Threshold] = []
        self._others: dict[str, DecisionRule] = {}
        self._origins: dict[str, tuple[Page, Spot]] = {}
        self._is_picked = False
        self._score = "ARPN" if profile.method == "arpn" else "RPN"
        is_worded = any(scale.ends() is None for scale in profile.scales.values())
        self._is_score_assumed = is_worded and not sample.scores_agree()

    def may_use_score(self, page: Page, spot: Spot) -> bool:
        """A limit on the file's score means nothing if our scores are other numbers."""
        ends = (scale.ends() for scale in self._profile.scales.values())
        if self._sample.scores_agree() is False or any(e and e[0] > e[1] for e in ends):
            what = N_("This limit is not used, as the file's scores are not those of the ranking.")
            self._doubt(what, page, spot)
            return False
        if len({len(line.weights) for line in self._sample.lines}) > 1:
            what = N_("This limit is used for all tables, though some have fewer ratings.")
            self._doubt(what, page, spot)
        return True

    def add(self, statement: Statement, with_score: bool) -> None:
        """Without `with_score`, a limit on the score alone is left to the legend that it is in."""
        page, spot = statement.page, statement.spot
        for bounds in statement.alternatives:
            of_score = [bound for bound in bounds if bound.subject not in STANDARD_RATINGS]
            is_threshold = len(bounds) == 1 and bool(of_score)
            if is_threshold and not with_score:
                continue
            parts = [self._condition(bound, len(bounds) == 1) for bound in bounds]
            if not all(parts):
                is_named = all(bound.subject and bound.range.high == inf for bound in bounds)
                if is_named and statement.force != "hint":
                    what = N_("The rule at {0} is not used in full: it does not suit the ratings.")
                    self._notes.assume(what, page.name(spot))
            elif of_score and not self.may_use_score(page, spot):
                continue
            elif is_threshold:
                start = Range(bounds[0].range.low, inf, bounds[0].range.low_open)
                self._thresholds.append(_Threshold(start, statement.force, page, spot))
            else:
                when = " and ".join(parts)
                is_hint = statement.force == "hint"
                self._others.setdefault(when, self._rule(when, page, spot, is_hint))

    def decided(self, classes: Classes | None) -> tuple[DecisionRule, ...]:
        """Nothing if the file states no rule, so that the usual ones are assumed."""
        rules = self._stated(classes)
        is_legend = bool(classes and (classes.matrix or len(classes.ranges) > 3))
        return rules if is_legend else tuple(self._checked(rule, rules) for rule in rules)

    def _checked(self, rule: DecisionRule, rules: tuple[DecisionRule, ...]) -> DecisionRule:
        """Prose that denies something, or has a figure that no rule uses, may mean more or less."""
        if rule.assumed or rule.source not in self._origins:
            return rule
        page, spot = self._origins[rule.source]
        text = page.texts.get(spot, "")
        used = {number for other in rules for number in _NUMBER.findall(other.when)}
        is_plain = not has_negation(text) and used.issuperset(_LIMIT.findall(text))
        if is_plain or len(text.split()) < _WORDS_OF_PROSE:
            return rule
        what = N_("This text is read as a rule for action at {0}, but it may say more, or less.")
        self._doubt(what, page, spot, rule.when)
        return structs.replace(rule, assumed=True)

    def _stated(self, classes: Classes | None) -> tuple[DecisionRule, ...]:
        threshold = self._threshold(classes)
        rules = list(self._others.values())
        if threshold:
            is_assumed = threshold.force == "hint" or self._is_score_assumed or self._is_picked
            when = self._on_score(threshold.range)
            rules.append(self._rule(when, threshold.page, threshold.spot, is_assumed))
        for rule in rules:
            text = N_("The file asks for action at {0} ({1}).")
            if rule.assumed:
                text = N_("The file suggests action at {0} ({1}).")
            self._notes.assume(text, rule.when, rule.source)
        if classes and (classes.matrix or not threshold):
            rules += self._of_classes(classes, only_stated=threshold is not None)
        if rules and self._profile.method == "ap":
            return (DecisionRule("AP = H"), *rules)
        has_limit = threshold or classes or any(self._score in rule.when for rule in rules)
        if rules and not has_limit and self._profile.method == "rpn" and self._sample.factors > 1:
            # "Severity 9 always needs action" does not say that nothing else does.
            limit = default_threshold(self._sample.scales)
            rules.append(DecisionRule(self._on_score(Range(limit)), assumed=True))
        return tuple(rules)

    def _threshold(self, classes: Classes | None) -> _Threshold | None:
        """The lowest of the firmest statements; None where the legend's own words decide."""
        step, found = self._sample.step, list(self._thresholds)
        own, edges = None, set()
        if classes and classes.ranges:
            edges = {each.first(step) for each in classes.ranges[1:]}
            if start := classes.stated_start():
                own = _Threshold(classes.ranges[start], "action", classes.page, classes.spots[0])
                found.insert(0, own)
        if classes:
            # What is urgent, or called high, does not say where action starts.
            start = classes.assumed_start() or classes.stated_start()
            is_ranged = start and classes.ranges
            lowest = classes.ranges[start or 0].first(step) if is_ranged else inf
            tiers = [t for t in found if t.force == "urgent" and t.range.first(step) > lowest]
            found = [each for each in found if each.force != "hint" and each not in tiers]
        firm = next(filter(None, ([t for t in found if t.force in f] for f in _FORCES)), None)
        if not firm:
            return None
        taken = min(firm, key=lambda each: each.range.first(step))
        first = taken.range.first(step)
        for other in found:
            start_of_other = other.range.first(step)
            is_tier = other.force in ("urgent", "hint") and other.force != taken.force
            if start_of_other > first and not (
                is_tier or (taken is own and start_of_other in edges)
            ):
                what = N_("The file gives two limits: {0} here, and {1} at {2}. The lower is used.")
                self._is_picked = True
                limits = (self._on_score(other.range), self._on_score(taken.range))
                self._doubt(what, other.page, other.spot, *limits, taken.page.name(taken.spot))
        if first > self._sample.largest:
            what = N_("No line can reach {0}: the largest score on these scales is {1}.")
            self._doubt(
                what, taken.page, taken.spot, self._on_score(taken.range), self._sample.largest
            )
        return None if taken is own else taken

    def _of_classes(self, classes: Classes, only_stated: bool) -> list[DecisionRule]:
        rules = []
        stated, assumed = classes.stated_start(), None if only_stated else classes.assumed_start()
        for start, end in ((stated, None), (assumed, stated)):
            if start is None:
                continue
            when = f"class >= {classes.labels[start].name}"
            if classes.ranges:
                when = self._on_score(classes.ranges[start])
            is_assumed = start == assumed or (bool(classes.ranges) and self._is_score_assumed)
            rules.append(self._rule(when, classes.page, classes.spots[0], is_assumed))
            text = N_("These classes need action, as their words say: {0}.")
            if start == assumed:
                text = N_("The file does not say if these classes need action. Assumed so: {0}.")
            self._notes.assume(text, ", ".join(x.name for x in classes.labels[start:end][::-1]))
        return rules

    def _rule(self, when: str, page: Page, spot: Spot, is_assumed: bool) -> DecisionRule:
        self._origins[page.name(spot)] = page, spot
        return DecisionRule(when, source=page.name(spot), assumed=is_assumed)

    def _on_score(self, scores: Range) -> str:
        return f"{self._score} {'>' if scores.low_open else '>='} {scores.low:g}"

    def _condition(self, bound: Bound, is_alone: bool) -> str:
        """Empty if it does not suit the ratings."""
        sample, limits = self._sample, bound.range
        if bound.subject in STANDARD_RATINGS:
            return self._on_rating(bound.subject, limits, is_alone)
        if bound.subject not in (None, "score", f"product of {sample.factors}"):
            return ""
        least, most = 0.0, max(sample.usual_largest())
        if bound.subject is None:
            least, most = sample.top_rating, sample.largest
        if (
            sample.factors < 2
            or not least < limits.low <= most
            or limits.first(sample.step) <= sample.step
        ):
            return ""
        if is_alone or limits.high == inf:
            return self._on_score(limits)
        return f"{self._on_score(limits)} and {self._score} {_at_most(limits)}"

    def _on_rating(self, key: str, limits: Range, is_alone: bool) -> str:
        scale = self._profile.scales.get(key)
        ends = scale.ends() if scale else None
        if ends is None:
            return ""
        symbol, (mildest, worst) = self._profile.symbol(key), ends
        is_turned = mildest > worst
        reaches_worst = limits.low <= worst if is_turned else limits.high >= worst
        if is_alone and (limits.holds(mildest) or not reaches_worst):
            return ""
        if max(0, limits.low) > max(10, *ends):
            return ""
        parts = []
        if limits.low > -inf and not (is_turned and reaches_worst):
            parts.append(f"{symbol} {'>' if limits.low_open else '>='} {limits.low:g}")
        if limits.high < inf and (is_turned or not reaches_worst):
            parts.append(f"{symbol} {_at_most(limits)}")
        return " and ".join(parts)

    def _doubt(self, what: str, page: Page, spot: Spot, *values: float | str) -> None:
        self._notes.doubt(message(what, *values), message(OWN_PROFILE), page.place(spot))


def _at_most(limits: Range) -> str:
    return f"{'<' if limits.high_open else '<='} {limits.high:g}"
