"""Ratings that are unreadable, off their scale, missing or at odds with each other."""

import re
from collections import Counter
from collections.abc import Iterator

from fmeca._analysis.ranking import RankedLine
from fmeca._analysis.scoring import Assessment
from fmeca._analysis.severity import effect_severity
from fmeca._checks.finding import Finding, Subject, rule
from fmeca._model.base import Rating
from fmeca._model.cells import value_at
from fmeca._model.chain import Line
from fmeca._model.columns import rating_key
from fmeca._model.i18n import N_, _, show
from fmeca._model.index import folded
from fmeca._model.profile import STANDARD_RATINGS, Profile
from fmeca._model.profile_checks import axis_ratings

_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_WELL_DETECTED = 0.3


def rating_name(profile: Profile, name: str, revised: bool = False) -> str:
    """How a sentence names a rating: "severity", "new detection"."""
    scale = profile.scales.get(name)
    text = _(scale.name if scale and scale.name else name.capitalize()).lower()
    return _("new {0}", text) if revised else text


def _unread(line: Line, key: str) -> str | None:
    text = line.source.stated.get(key) if line.source and line.source.stated else None
    return text if isinstance(text, str) else None


def _revised_rating(line: Line, name: str) -> Rating | None:
    rating: Rating | None = value_at(
        line.revised, (name,) if name in STANDARD_RATINGS else ("ratings", name)
    )
    return rating


@rule("rating-unreadable", "error", N_("A rating cannot be read"), "line")
def rating_unreadable(subject: Subject) -> Iterator[Finding]:
    profile = subject.study.profile
    cells = [(name, new, rating_key(name, new)) for new in (False, True) for name in profile.scales]
    for each in subject.lines:
        stated = each.line.source and each.line.source.stated
        if not stated or str not in map(type, stated.values()):
            continue
        for name, revised, key in cells:
            text = _unread(each.line, key)
            rating = _revised_rating(each.line, name) if revised else each.initial.ratings.get(name)
            scale = profile.scales[name]
            # A level of the scale was readable, and someone has cleared it since.
            if text is None or rating is not None or scale.level(text):
                continue
            values = (rating_name(profile, name, revised), text[:60], scale.span())
            if _DATE.match(text):
                message = _("{0} is the date {1}, not a rating on the scale {2}.", *values)
                cure = _('Excel turns an entry such as "10/2" into a date. Retype the rating.')
            else:
                message = _('{0} is "{1}", not a rating on the scale {2}.', *values)
                cure = (
                    _("Mend the formula.")
                    if text[:1] in "#="
                    else _("Type one level of the scale.")
                )
            yield subject.finding(each.line, key, message, cure)


@rule("rating-out-of-scale", "error", N_("A rating is not on its scale"), "line")
def rating_out_of_scale(subject: Subject) -> Iterator[Finding]:
    profile = subject.study.profile
    verdicts: dict[Assessment, list[str]] = {}

    def off_scale(assessment: Assessment) -> list[str]:
        if assessment not in verdicts:
            ratings = assessment.ratings.items()
            verdicts[assessment] = [
                name for name, r in ratings if r is not None and not profile.scales[name].admits(r)
            ]
        return verdicts[assessment]

    for each in subject.lines:
        for name in off_scale(each.initial):
            # A sum over kinds of consequence may pass the end of the scale that its parts keep to.
            if name != "severity" or profile.consequences != "sum":
                yield _off_scale(subject, each.line, each.initial, name, revised=False)
        for name in off_scale(each.revised) if each.revised else ():
            if each.revised and _revised_rating(each.line, name) is not None:
                yield _off_scale(subject, each.line, each.revised, name, revised=True)


def _off_scale(subject: Subject, line: Line, at: Assessment, name: str, revised: bool) -> Finding:
    profile = subject.study.profile
    values = (rating_name(profile, name, revised), at.ratings[name], profile.scales[name].span())
    if at.weights[name] is None:
        message = _("{0} is {1}, which is not on the scale {2}, so the line has no score.", *values)
    else:
        message = _("{0} is {1}, which is not on the scale {2}. It is scored as written.", *values)
    cure = _("Correct the rating, or name the right scales with --profile.")
    return subject.finding(line, rating_key(name, revised), message, cure)


@rule("rating-missing", "warning", N_("A rating is missing"), "line")
def rating_missing(subject: Subject) -> Iterator[Finding]:
    """An unrated FMEA is valid, so a wholly unrated line counts only beside rated ones.

    In a table with no column for ratings, it never does.
    """
    study = subject.study
    needed = _needed_ratings(study.profile)
    yield from _unclassed(subject)
    any_rated = None
    for each in subject.lines:
        if each.initial.score is not None:
            continue
        ratings = each.initial.ratings
        gaps = [name for name in ratings if name in needed and ratings[name] is None]
        blank = len(gaps) == len(ratings) or all(r is None for r in ratings.values())
        if blank and not subject.is_asked(each.line, map(rating_key, ratings)):
            continue
        if blank:
            any_rated = _any_rated(subject) if any_rated is None else any_rated
        gaps = [name for name in gaps if _unread(each.line, rating_key(name)) is None]
        if gaps and (any_rated or not blank):
            names = ", ".join(rating_name(study.profile, name) for name in gaps)
            message = _("{0} has no score, as it lacks: {1}.", subject.name(each.line), names)
            yield subject.finding(each.line, rating_key(gaps[0]), message, _("Rate it."))


def _unclassed(subject: Subject) -> Iterator[Finding]:
    """A worksheet without a column that the classes need still gives scores, but no verdict."""
    scorer = subject.ranking.scorer
    lacking = {at: scorer.lacks_for_class(at) for at in {each.initial for each in subject.lines}}
    for each in subject.lines if any(lacking.values()) else ():
        if gaps := lacking[each.initial]:
            names = ", ".join(rating_name(scorer.profile, name) for name in gaps)
            message = _("{0} has no class, as it lacks: {1}.", subject.name(each.line), names)
            cure = _("Rate it, or name the right scales with --profile.")
            yield subject.finding(each.line, rating_key(gaps[0]), message, cure)


def _needed_ratings(profile: Profile) -> set[str]:
    if profile.method == "severity":
        return {"severity"}
    if profile.method == "matrix" and profile.matrix:
        return {name for axis in profile.matrix.axes for name in axis_ratings(axis)}
    return set(profile.scales)


def _any_rated(subject: Subject) -> bool:
    return any(each.initial.score is not None for each in subject.lines) or any(
        line.occurrence is not None for line in subject.study.lines.values()
    )


@rule("severity-inconsistent", "warning", N_("One end effect has different severities"))
def severity_inconsistent(subject: Subject) -> Iterator[Finding]:
    study, profile = subject.study, subject.study.profile
    uses: dict[tuple[str, str | None], list[tuple[Rating, RankedLine]]] = {}
    spellings: dict[str, str] = {}
    for each in subject.lines:
        for effect_id in each.line.effects:
            effect = study.failures[effect_id]
            severity = effect.severity
            if effect.consequences or effect.by_scenario:
                severity = effect_severity(profile, effect, each.line.scenario)
            if effect.text and severity is not None:
                if effect.text not in spellings:
                    spellings[effect.text] = folded(effect.text).rstrip(".")
                uses.setdefault((spellings[effect.text], each.line.scenario), []).append(
                    (severity, each)
                )
    scale = profile.scales["severity"]
    for (text, _scenario), found in uses.items():
        if len(found) < 2 or len(counts := Counter(severity for severity, _each in found)) < 2:
            continue
        weights = {severity: scale.weight(severity) or 0 for severity in counts}
        highest = max(counts, key=weights.__getitem__)
        where = subject.where(next(each.line for severity, each in found if severity == highest))
        for severity, each in found:
            if weights[severity] < weights[highest]:
                wording = next(
                    t for t in map(study.text, each.line.effects) if spellings.get(t) == text
                )
                message = _(
                    'the effect "{0}" has severity {1} here, but {2} in {3}.',
                    subject.short(wording),
                    show(severity),
                    show(highest),
                    where,
                )
                cure = _("Give it one severity, or word the effects so that the difference shows.")
                yield subject.finding(each.line, "severity", message, cure)


@rule("detection-unsupported", "warning", N_("Good detection without a detection control"), "line")
def detection_unsupported(subject: Subject) -> Iterator[Finding]:
    """Good means the best three tenths of the scale, and at least its best level."""
    study = subject.study
    scale = study.profile.scales.get("detection")
    if scale is None:
        return
    good = max(scale.top_weight() * _WELL_DETECTED, scale.weight(scale.levels[0].value) or 0)
    # A worksheet with no column for controls has not been asked the question.
    asked = [table.letter("detection_control") is not None for table in study.reading.tables]
    for each in subject.lines:
        weight, line = each.initial.weights.get("detection"), each.line
        if weight is None or weight > good or line.symptom:
            continue
        if any(study.controls[control].kind == "detection" for control in line.controls):
            continue
        has_column = not line.source or all(asked[line.source.table : line.source.table + 1])
        message = _("detection is rated {0}, but no detection control is named.", line.detection)
        cure = _("Name the control that earns this rating, or rate detection worse.")
        yield subject.finding(line, "detection", message, cure, None if has_column else "note")
