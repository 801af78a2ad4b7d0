"""Scores and classes that a worksheet states, against what its ratings give."""

import math
from collections.abc import Iterator

from fmeca._analysis.classes import combined, priority_class
from fmeca._analysis.priority import priority_applies
from fmeca._analysis.scoring import Assessment
from fmeca._checks.finding import Finding, Subject, rule
from fmeca._model.base import Rating
from fmeca._model.chain import Line
from fmeca._model.columns import rating_key
from fmeca._model.i18n import N_, _, show


@rule("score-mismatch", "error", N_("The stated score is not what the ratings give"), "line")
def score_mismatch(subject: Subject) -> Iterator[Finding]:
    for each in subject.lines:
        if finding := _mismatch(subject, each.line, each.initial, ""):
            yield finding


@rule(
    "revised-score-mismatch",
    "error",
    N_("The stated score after action is not what its ratings give"),
    "line",
)
def revised_score_mismatch(subject: Subject) -> Iterator[Finding]:
    for each in subject.lines:
        if each.revised and (finding := _mismatch(subject, each.line, each.revised, "revised_")):
            yield finding


def _mismatch(subject: Subject, line: Line, at: Assessment, prefix: str) -> Finding | None:
    stated = line.source.stated if line.source else None
    if not stated:
        return None
    score = stated.get(prefix + "score")
    wrong_score = None if score is None or score == at.score else _wrong_score(subject, at, score)
    wrong_class = None
    if prefix + "priority" in stated or prefix + "class" in stated:
        wrong_class = _wrong_class(
            subject, at, stated.get(prefix + "priority"), stated.get(prefix + "class")
        )
    if not (wrong_score or wrong_class) or _rated_anew(at, stated, bool(prefix)):
        return None
    message = " ".join(filter(None, (wrong_score, wrong_class)))
    cure = _("Correct the cell or its formula, or else the rating that is wrong.")
    return subject.finding(line, prefix + ("score" if wrong_score else "class"), message, cure)


def _rated_anew(at: Assessment, stated: dict[str, Rating], revised: bool) -> bool:
    """Once a rating has been changed in the study, the file's score says nothing about it."""
    read = {name: stated.get(rating_key(name)) for name in at.ratings}
    if revised:
        read = {name: stated.get(rating_key(name, True), read[name]) for name in read}
    return any(each is not None and each != at.ratings[name] for name, each in read.items())


def _wrong_score(subject: Subject, at: Assessment, stated: Rating) -> str | None:
    add = subject.study.profile.method == "arpn"
    right = combined(at.weights, add)
    if isinstance(stated, str) or right is None or len(at.weights) < 2:
        return None
    # Where 1 is worst, a file multiplies the numbers as written.
    numbers = {name: r for name, r in at.ratings.items() if not isinstance(r, str)}
    if len(numbers) == len(at.ratings):
        right = combined(dict(numbers), add) or 0
    if _rounds_to(right, stated):
        return None
    shown = at.ratings if len(numbers) == len(at.ratings) else at.weights
    formula = (" + " if add else " × ").join(map(show, shown.values()))
    return _("the file states {0}, but {1} is {2}.", stated, formula, right)


def _rounds_to(exact: float, stated: float) -> bool:
    decimals = len(f"{stated:.10f}".rstrip("0").partition(".")[2])
    near = abs(exact - stated) <= 0.5 * 10**-decimals + 1e-12
    return math.isclose(exact, stated, rel_tol=1e-9) or (near and stated != 0)


def _wrong_class(
    subject: Subject, at: Assessment, priority: Rating | None, name: Rating | None
) -> str | None:
    profile = subject.study.profile
    ratings = "/".join(map(show, at.ratings.values()))
    if priority is not None and priority_applies(profile):
        right = priority_class(at.weights, profile.priority_table)
        if right and str(priority) in ("H", "M", "L") and priority != right.name:
            return _(
                "the file states Action Priority {0}, but {1} gives {2}.",
                priority,
                ratings,
                right.name,
            )
    known = str(name) in (each.name for each in profile.risk_classes())
    if known and at.risk_class and str(name) != at.risk_class.name:
        return _("the file states class {0}, but {1} gives {2}.", name, ratings, at.risk_class.name)
    return None
