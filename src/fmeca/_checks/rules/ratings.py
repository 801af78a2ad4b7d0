"""Ratings that are unreadable, or off their scale."""

import re
from collections.abc import Iterator

from fmeca._analysis.rates.inputs import unreadable
from fmeca._analysis.scoring import Assessment
from fmeca._analysis.sheet import known_column
from fmeca._analysis.stray_severities import Stray
from fmeca._checks.assumptions import assumed_scale
from fmeca._checks.finding import Finding, Subject, habit, rule
from fmeca._checks.parts import parts_off_scale
from fmeca._checks.workings import rating_name, unread_lines
from fmeca._model.base import Rating
from fmeca._model.cells import value_at
from fmeca._model.chain import Line
from fmeca._model.columns import rating_key
from fmeca._model.i18n import N_, _
from fmeca._model.profile import STANDARD_RATINGS, Scale

_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_FAR_OFF = 2
"""A number this many times the top of a scale belongs to no wider scale either."""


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
            title = rating_name(profile, name, revised)
            finding = subject.finding(each.line, key, *_unread_words(title, text, scale))
            summary = N_('{1} is "{2}" on {0} lines, which is not a rating on the scale {3}.')
            finding.cause = habit((key, text), summary, title, text[:60], scale.span())
            if scale.ends() is None and text[:1] not in "#=" and not _DATE.match(text):
                finding.assumed = assumed_scale(subject, each.line, name)
                summary = N_("{0} ratings are words that are not on their scale, such as {1}.")
                finding.cause = habit("words", summary, _('"{0}"', text[:60]))
            yield finding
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
    yield from parts_off_scale(subject)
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
    values = (rating_name(profile, name, revised), at.ratings[name], profile.scales[name].span())
    if at.weights[name] is None:
        message = _("{0} is {1}, which is not on the scale {2}, so the line has no score.", *values)
    else:
        message = _("{0} is {1}, which is not on the scale {2}. It is scored as written.", *values)
    cure = _("Correct the rating, or name the right scales with --profile.")
    key = rating_key(name, revised)
    summary = N_("{1} is {2} on {0} lines, which is not on the scale {3}.")
    cause = habit((key, at.ratings[name]), summary, *values)
    is_sure = _is_far_off(profile.scales[name], at.ratings[name])
    assumed = None if is_sure else assumed_scale(subject, line, name)
    return subject.finding(line, key, message, cure, cause=cause, assumed=assumed)


def _is_far_off(scale: Scale, rating: Rating | None) -> bool:
    ends = scale.ends()
    if ends is None or rating is None or isinstance(rating, str):
        return False
    return not 0 <= rating <= _FAR_OFF * max(ends)
