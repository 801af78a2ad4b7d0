"""Ratings that are not filled in."""

from collections.abc import Iterator
from functools import cache

from fmeca._analysis.ranking import RankedLine
from fmeca._analysis.rates.inputs import unreadable
from fmeca._checks.finding import Finding, Subject, common, habit, rule, shared, table_of
from fmeca._checks.parts import lacking_parts
from fmeca._checks.workings import rating_name
from fmeca._model.columns import rating_key
from fmeca._model.i18n import N_, _
from fmeca._model.profile import Profile
from fmeca._model.source import Place

_EMPTY = N_("nothing is filled in for {1}, so {0} lines have no score.")


@rule("rating-missing", "warning", N_("A rating is missing"), "line")
def rating_missing(subject: Subject) -> Iterator[Finding]:
    """An FMEA with no columns of ratings is valid, and so is a study that is not rated yet."""
    yield from _unclassed(subject)
    yield from _unscored(subject)


@shared
def unscored_lines(subject: Subject) -> set[str | None]:
    return {finding.line for finding in _unscored(subject)}


def empty_rating_columns(subject: Subject) -> set[tuple[int, str]]:
    """The table and key of each column that this rule reports as wholly empty."""
    cells = ((subject.study.lines[f.line], f.key) for f in _unscored(subject) if f.line and f.key)
    return {
        (line.source.table, key)
        for line, key in cells
        if line.source and subject.has_column(line, [key]) and not subject.is_filled(line, [key])
    }


@shared
def _unscored(subject: Subject) -> list[Finding]:
    profile = subject.study.profile
    needed = _needed_ratings(profile)
    names_of = cache(lambda gaps: ", ".join(rating_name(profile, name) for name in gaps))
    findings = []
    for ranked in subject.lines:
        if ranked.initial.score is not None or not (gaps := _gaps(subject, ranked, needed)):
            continue
        line, names = ranked.line, names_of(gaps)
        if _unplaced_rows(subject) and subject.study.place(line) in _unplaced_rows(subject):
            continue
        empty = tuple(name for name in gaps if _is_left_empty(subject, ranked, name))
        key, cure = rating_key((empty or gaps)[0]), _("Fill in the ratings.")
        if empty and line.source:
            cure += " " + _("If other columns hold them, add --column {0}=HEADER.", key)
            cause = common(("empty", empty), _EMPTY, names_of(empty))
        else:
            cause = habit(gaps, N_("{0} lines have no score, as they lack: {1}."), names)
        message = _("{0} has no score, as it lacks: {1}.", subject.name(line), names)
        findings.append(subject.finding(line, key, message, cure, cause=cause))
    return findings


@shared
def _unplaced_rows(subject: Subject) -> set[Place]:
    """The rows whose ratings are lost for a cause that `row-shape` reports."""
    doubts = subject.study.reading.doubts
    return {d.place for d in doubts if d.rule == "row-shape" and d.level == "error"}


def _is_left_empty(subject: Subject, ranked: RankedLine, name: str) -> bool:
    line, keys = ranked.line, [rating_key(name)]
    return subject.has_column(line, keys) and not subject.is_filled(line, keys)


def _gaps(subject: Subject, ranked: RankedLine, needed: set[str]) -> tuple[str, ...]:
    line, ratings = ranked.line, ranked.initial.ratings
    gaps = (name for name in ratings if name in needed and ratings[name] is None)
    if all(rating is None for rating in ratings.values()):
        is_asked = subject.has_column(line, map(rating_key, ratings))
        # In an FMECA the rates rank the lines, and a study that is typed in gets its ratings later.
        is_excused = table_of(line) is None or _has_rate(subject, ranked)
        if not is_asked or (is_excused and not _any_rated(subject)):
            return ()
    gaps = (part for name in gaps for part in lacking_parts(subject, line, name))
    return tuple(name for name in gaps if unreadable(line, rating_key(name)) is None)


def _has_rate(subject: Subject, ranked: RankedLine) -> bool:
    item = subject.study.item_of(ranked.line.mode)
    return bool(ranked.line.rates or (item and item.rate))


def _unclassed(subject: Subject) -> Iterator[Finding]:
    """A worksheet without a column that the classes need still gives scores, but no verdict."""
    scorer = subject.ranking.scorer
    assessments = {ranked.initial for ranked in subject.lines}
    lacking = {assessment: scorer.lacks_for_class(assessment) for assessment in assessments}
    cure = _("Rate it, or name the right scales with --profile.")
    for ranked in subject.lines if any(lacking.values()) else ():
        if gaps := lacking[ranked.initial]:
            names = ", ".join(rating_name(scorer.profile, name) for name in gaps)
            message = _("{0} has no class, as it lacks: {1}.", subject.name(ranked.line), names)
            cause = common(names, N_("{0} lines have no class, as they lack: {1}."), names)
            yield subject.finding(ranked.line, rating_key(gaps[0]), message, cure, cause=cause)


def _needed_ratings(profile: Profile) -> set[str]:
    if profile.method == "severity":
        return {"severity"}
    if profile.method == "matrix" and profile.matrix:
        return set(profile.matrix.ratings())
    return set(profile.scales)


@shared
def _any_rated(subject: Subject) -> bool:
    return any(ranked.initial.score is not None for ranked in subject.lines) or any(
        line.occurrence is not None for line in subject.study.lines.values()
    )
