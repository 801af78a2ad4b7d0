"""Ratings that are unreadable, off their scale, missing or at odds with each other."""

import re
from collections.abc import Iterable, Iterator

from fmeca._analysis.grouping import grouped
from fmeca._analysis.rates.inputs import unreadable
from fmeca._analysis.scoring import Assessment
from fmeca._analysis.severity import effect_severity
from fmeca._analysis.sheet import known_column
from fmeca._analysis.stray_severities import Stray
from fmeca._checks.finding import Finding, Subject, rule, shared
from fmeca._checks.workings import unread_lines
from fmeca._model.base import Rating
from fmeca._model.cells import value_at
from fmeca._model.chain import Line
from fmeca._model.columns import rating_key
from fmeca._model.i18n import N_, _, show
from fmeca._model.index import folded
from fmeca._model.profile import STANDARD_RATINGS, Profile, Scale

_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_WELL_DETECTED = 0.3


def _rating_name(profile: Profile, name: str, revised: bool = False) -> str:
    """How a sentence names a rating: "severity", "new detection"."""
    scale = profile.scales.get(name)
    text = _(scale.name if scale and scale.name else name.capitalize()).lower()
    return _("new {0}", text) if revised else text


def _revised_rating(line: Line, name: str) -> Rating | None:
    rating: Rating | None = value_at(
        line.revised, (name,) if name in STANDARD_RATINGS else ("ratings", name)
    )
    return rating


@rule("rating-unreadable", "error", N_("A rating cannot be read"), "line")
def rating_unreadable(subject: Subject) -> Iterator[Finding]:
    profile = subject.study.profile
    cells = [(name, new, rating_key(name, new)) for new in (False, True) for name in profile.scales]
    unread = unread_lines(subject)
    for each in subject.lines if unread else ():
        if each.line.id not in unread:
            continue
        for name, revised, key in cells:
            text = unreadable(each.line, key)
            rating = _revised_rating(each.line, name) if revised else each.initial.ratings.get(name)
            scale = profile.scales[name]
            # A level of the scale was readable, and someone has cleared it since.
            if text is None or rating is not None or scale.level(text):
                continue
            words = _unread_words(_rating_name(profile, name, revised), text, scale)
            yield subject.finding(each.line, key, *words)
    for stray in (each for each in subject.ranking.strays if each.unread):
        words = _unread_words(known_column(stray.key).title(), str(stray.value), stray.scale)
        yield subject.finding(stray.line, stray.key, *words)


def _unread_words(name: str, text: str, scale: Scale) -> tuple[str, str]:
    """The message and its cure."""
    values = (name, text[:60], scale.span())
    if _DATE.match(text):
        cure = _('Excel turns an entry such as "10/2" into a date. Retype the rating.')
        return _("{0} is the date {1}, not a rating on the scale {2}.", *values), cure
    cure = _("Mend the formula.") if text[:1] in "#=" else _("Type one level of the scale.")
    return _('{0} is "{1}", not a rating on the scale {2}.', *values), cure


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
    yield from (_astray(subject, each) for each in subject.ranking.strays if not each.unread)


def _astray(subject: Subject, stray: Stray) -> Finding:
    values = (known_column(stray.key).title(), stray.value, stray.scale.span())
    if subject.study.profile.scales["severity"].weight(stray.value) is None:
        message = _("{0} is {1}, which is not on the scale {2}, so it is left out.", *values)
    else:
        message = _("{0} is {1}, which is not on the scale {2}. It is scored as written.", *values)
    cure = _("Correct the rating, or name the right scales with --profile.")
    return subject.finding(stray.line, stray.key, message, cure)


def _off_scale(subject: Subject, line: Line, at: Assessment, name: str, revised: bool) -> Finding:
    profile = subject.study.profile
    values = (_rating_name(profile, name, revised), at.ratings[name], profile.scales[name].span())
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
    for each in subject.lines:
        if each.initial.score is not None:
            continue
        ratings = each.initial.ratings
        gaps = [name for name in ratings if name in needed and ratings[name] is None]
        blank = all(rating is None for rating in ratings.values())
        if blank and not subject.has_column(each.line, map(rating_key, ratings)):
            continue
        gaps = [name for name in gaps if unreadable(each.line, rating_key(name)) is None]
        if gaps and (not blank or _any_rated(subject)):
            names = ", ".join(_rating_name(study.profile, name) for name in gaps)
            message = _("{0} has no score, as it lacks: {1}.", subject.name(each.line), names)
            yield subject.finding(each.line, rating_key(gaps[0]), message, _("Rate it."))


def _unclassed(subject: Subject) -> Iterator[Finding]:
    """A worksheet without a column that the classes need still gives scores, but no verdict."""
    scorer = subject.ranking.scorer
    lacking = {at: scorer.lacks_for_class(at) for at in {each.initial for each in subject.lines}}
    for each in subject.lines if any(lacking.values()) else ():
        if gaps := lacking[each.initial]:
            names = ", ".join(_rating_name(scorer.profile, name) for name in gaps)
            message = _("{0} has no class, as it lacks: {1}.", subject.name(each.line), names)
            cure = _("Rate it, or name the right scales with --profile.")
            yield subject.finding(each.line, rating_key(gaps[0]), message, cure)


def _needed_ratings(profile: Profile) -> set[str]:
    if profile.method == "severity":
        return {"severity"}
    if profile.method == "matrix" and profile.matrix:
        return set(profile.matrix.ratings())
    return set(profile.scales)


@shared
def _any_rated(subject: Subject) -> bool:
    return any(each.initial.score is not None for each in subject.lines) or any(
        line.occurrence is not None for line in subject.study.lines.values()
    )


@rule("severity-inconsistent", "warning", N_("One end effect has different severities"))
def severity_inconsistent(subject: Subject) -> Iterator[Finding]:
    study, scale = subject.study, subject.study.profile.scales["severity"]
    cure = _("Give it one severity, or word the effects so that the difference shows.")
    for uses in _uses_of_like_effects(subject):
        weights = {severity: scale.weight(severity) or 0 for severity, _line, _text in uses}
        highest, worst_line, _text = max(uses, key=lambda use: weights[use[0]])
        for severity, line, text in uses:
            if weights[severity] < weights[highest]:
                values = subject.short(text), show(severity), show(highest), study.where(worst_line)
                message = _('the effect "{0}" has severity {1} here, but {2} in {3}.', *values)
                yield subject.finding(line, "severity", message, cure)


def _uses_of_like_effects(subject: Subject) -> Iterable[list[tuple[Rating, Line, str]]]:
    """The severity, line and text of each use, by scenario, where several effects read alike."""
    study = subject.study
    ends = map(study.failures.__getitem__, {i for x in subject.lines for i in x.line.effects})
    alike = grouped((end for end in ends if end.text), lambda end: folded(end.text).rstrip("."))
    wording = {end.id: words for words, ends in alike.items() if ends[1:] for end in ends}
    uses: dict[tuple[str, str | None], list[tuple[Rating, Line, str]]] = {}
    for line in study.lines.values() if wording else ():
        for effect in (study.failures[each] for each in line.effects if each in wording):
            if (severity := effect_severity(study.profile, effect, line.scenario)) is not None:
                key = wording[effect.id], line.scenario
                uses.setdefault(key, []).append((severity, line, effect.text))
    return uses.values()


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
