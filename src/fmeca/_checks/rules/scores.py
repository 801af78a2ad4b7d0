"""Scores and classes that a worksheet states, against what its ratings give."""

from collections.abc import Iterator
from itertools import islice

from fmeca._analysis.classes import combined, priority_class
from fmeca._analysis.priority import priority_applies
from fmeca._analysis.ranking import Ranking
from fmeca._analysis.scoring import Assessment
from fmeca._analysis.sheet import parts_of
from fmeca._checks.assumptions import is_in_doubt
from fmeca._checks.finding import Cause, Finding, Subject, common, habit, rule, shared, table_of
from fmeca._checks.joining import sentence
from fmeca._checks.other_formulas import Formula, formula_of, rounds_to
from fmeca._checks.parts import wrong_probabilities
from fmeca._model.base import Rating
from fmeca._model.chain import Line
from fmeca._model.columns import rating_key
from fmeca._model.i18n import N_, _, show
from fmeca._model.profile import GOAL_ASIL, NO_CLASS, Profile

_ROWS_SAMPLED = 150
_GUESSED = "The file does not say what the words"
"""How the reader's assumption begins where it has guessed the weights of words."""
_Stated = dict[str, Rating]
_CURE = N_("Correct the cell or its formula, or else the rating that is wrong.")
_OTHER_WEIGHTS = habit("words", N_("{0} stated scores are not what their rating words give."))


@rule("score-mismatch", "error", N_("The stated score is not what the ratings give"), "line")
def score_mismatch(subject: Subject) -> Iterator[Finding]:
    found = (_mismatch(subject, ranked.line, ranked.initial, "") for ranked in subject.lines)
    findings = list(filter(None, found))
    _join_other_priorities(subject, findings)
    yield from findings
    yield from wrong_probabilities(subject, "")


def _join_other_priorities(subject: Subject, findings: list[Finding]) -> None:
    """Where most priorities differ, the file has a rule of its own for them."""
    lines = subject.study.lines
    differing = [f for f in findings if f.key == "class" and _states_priority(lines[f.line or ""])]
    if len(differing) >= 3 and 2 * len(differing) > sum(map(_states_priority, lines.values())):
        cause = common("priority", N_("the Action Priority of {0} lines is not the standard one."))
        for finding in differing:
            finding.cause = cause
            finding.assumed = _("This assumes that the file means the table of AIAG & VDA.")


def _states_priority(line: Line) -> bool:
    return "priority" in ((line.source and line.source.stated) or ())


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
    yield from wrong_probabilities(subject, "revised_")


def _mismatch(subject: Subject, line: Line, at: Assessment, prefix: str) -> Finding | None:
    stated = line.source.stated if line.source else None
    if not stated:
        return None
    score, of_score, of_class = stated.get(prefix + "score"), None, None
    if not isinstance(score, str | None) and score != at.score:
        of_score = _wrong_score(subject, line, at, score, prefix)
    if prefix + "priority" in stated:
        of_class = _wrong_priority(subject, line, at, stated[prefix + "priority"], prefix)
    if prefix + "class" in stated and not of_class:
        of_class = _wrong_class(subject, line, at, str(stated[prefix + "class"]), prefix)
    if GOAL_ASIL in stated and not (of_class or prefix):
        of_class = _goal_too_low(subject, line, at, str(stated[GOAL_ASIL]))
    finding = of_class if of_class and (not of_score or of_score.cause) else of_score
    if finding is None or _rated_anew(subject.study.profile, line, at, stated, prefix):
        return None
    if of_class and finding is of_score:
        finding.message = f"{finding.message} {sentence(of_class.message)}"
    return finding


def _rated_anew(profile: Profile, line: Line, at: Assessment, stated: _Stated, prefix: str) -> bool:
    """Once a rating has been changed in the study, the file's score says nothing about it."""
    parts = (line.ratings or {}) | parts_of(line, prefix)
    ratings = at.ratings | {name: parts.get(name) for name in profile.parts()}
    if at.occurrence is not None and profile.occurrence_of_parts(parts) == at.occurrence:
        del ratings["occurrence"]
    read = {name: stated.get(rating_key(name)) for name in ratings}
    if prefix:
        read = {name: stated.get(rating_key(name, True), read[name]) for name in read}
    return any(each is not None and each != ratings[name] for name, each in read.items())


def _numbers(at: Assessment) -> list[float]:
    """What a file calculates with: the numbers as written, also where 1 is worst. [] if in part."""
    written = [rating for rating in at.ratings.values() if not isinstance(rating, str | None)]
    weights = [weight for weight in at.weights.values() if weight is not None]
    return next((each for each in (written, weights) if len(each) == len(at.ratings)), [])


def _wrong_score(
    subject: Subject, line: Line, at: Assessment, stated: float, prefix: str
) -> Finding | None:
    profile, numbers = subject.study.profile, _numbers(at)
    add = profile.method == "arpn"
    right = combined({str(place): number for place, number in enumerate(numbers)}, add)
    if right is None or len(numbers) < 2 or rounds_to(right, stated):
        return None
    sign = " + " if add else " × "
    message = _(
        "the file states {0}, but {1} is {2}.", stated, sign.join(map(show, numbers)), right
    )
    finding = subject.finding(line, prefix + "score", message, _(_CURE))
    formula = _formula(subject, line, at, prefix)
    if formula and formula.gives(numbers, stated):
        usual = sign.join(map(profile.symbol, at.ratings))
        text = N_(
            "the file's scores are {1}, but lines are ranked by {2}. They differ on {0} lines."
        )
        finding.cause = common(formula.text, text, formula.text, usual)
        finding.cure = _(
            "If the formula is a slip, correct it. If it is meant, waive this finding."
        )
        finding.level = "warning"
    elif formula:
        own = round(formula.value(numbers), 6)
        finding.message += " " + _("Other rows use {0}, which gives {1}.", formula.text, own)
    finding.assumed = _assumed_weights(subject, at)
    if finding.assumed and is_in_doubt(subject, line, "score"):
        # The reader has said that the file counts its words in another way.
        return None
    if finding.assumed and not finding.cause:
        finding.cause = _OTHER_WEIGHTS
    return finding


def _assumed_weights(subject: Subject, at: Assessment) -> str | None:
    """A sentence where neither a legend nor the file's scores have said what its words count."""
    reading, words = subject.study.reading, [r for r in at.ratings.values() if isinstance(r, str)]
    is_guessed = any(each.text.startswith(_GUESSED) for each in reading.assumptions)
    if reading.profile_inferred and any(is_guessed or len(word) == 1 for word in words):
        return _("A word or letter is assumed to count as its place on its scale.")
    return None


@shared
def _formulas(_subject: Subject) -> dict[tuple[object, ...], Formula | None]:
    return {}


def _formula(subject: Subject, line: Line, at: Assessment, prefix: str) -> Formula | None:
    """That of the line's table. The subject may hold only one line, so the study is asked."""
    study, known, table = subject.study, _formulas(subject), table_of(line)
    key = table, prefix, *at.ratings
    if key not in known:
        fellows = (x for x in study.lines.values() if table_of(x) == table and _score(x, prefix))
        rows = []
        for each in Ranking(study, only=islice(fellows, _ROWS_SAMPLED), inherited={}).in_order:
            other = each.revised if prefix else each.initial
            if other and other.ratings.keys() == at.ratings.keys() and _numbers(other):
                rows.append((_numbers(other), _score(each.line, prefix)))
        symbols = list(map(study.profile.symbol, at.ratings))
        tops = [study.profile.scales[name].top_weight() for name in at.ratings]
        known[key] = formula_of(rows, symbols, tops, added=study.profile.method == "arpn")
    return known[key]


def _score(line: Line, prefix: str) -> float:
    """As the file states it, or 0."""
    score = ((line.source and line.source.stated) or {}).get(prefix + "score", 0)
    return 0 if isinstance(score, str) else score


def _wrong_priority(
    subject: Subject, line: Line, at: Assessment, stated: Rating, prefix: str
) -> Finding | None:
    profile = subject.study.profile
    if stated not in ("H", "M", "L") or not priority_applies(profile):
        return None
    right = priority_class(at.weights, profile.priority_table)
    if right is None or stated == right.name:
        return None
    ratings = "/".join(map(show, at.ratings.values()))
    text = _("the file states Action Priority {0}, but {1} gives {2}.", stated, ratings, right.name)
    return subject.finding(line, prefix + "class", text, _(_CURE))


def _wrong_class(
    subject: Subject, line: Line, at: Assessment, stated: str, prefix: str
) -> Finding | None:
    profile, right = subject.study.profile, at.risk_class
    names = [each.name for each in profile.risk_classes()]
    if right is None or stated == right.name or right.name not in names:
        return None
    if profile.gives_asils():
        return _wrong_asil(subject, line, at, stated, prefix)
    if stated not in names:
        return None
    ratings = "/".join(map(show, at.ratings.values()))
    message = _("the file states class {0}, but {1} gives {2}.", stated, ratings, right.name)
    # A matrix names the words themselves, so their weights do not matter to it.
    assumed = None if profile.matrix else _assumed_weights(subject, at)
    return subject.finding(line, prefix + "class", message, _(_CURE), assumed=assumed)


def _wrong_asil(
    subject: Subject, line: Line, at: Assessment, stated: str, prefix: str
) -> Finding | None:
    """One that is too low is the grave case: the hazard then gets too little care."""
    profile, right = subject.study.profile, at.class_name() or ""
    names = [each.name for each in profile.classes]
    meant = "QM" if stated == NO_CLASS else stated
    if meant == right or not all(
        rating is None or profile.scales[key].admits(rating) for key, rating in at.ratings.items()
    ):
        return None
    levels = {profile.symbol(key): w for key, w in at.weights.items() if w is not None}
    working = " + ".join(f"{symbol}{show(level)}" for symbol, level in levels.items())
    working = f"{working} = {show(sum(levels.values()))}"
    working = next((f"{symbol}0" for symbol, level in levels.items() if not level), working)
    cure = _("Correct the ASIL, or else the rating that is wrong.")
    if meant not in names:
        text = _('"{0}" is no ASIL. {1} gives {2}.', subject.short(stated), working, _asil(right))
        return subject.finding(line, prefix + "class", text, cure, "warning")
    said = _("no ASIL") if stated == NO_CLASS else _asil(stated)
    if names.index(meant) > names.index(right):
        text = N_("the ASIL is too low: the file states {0}, but {1} gives {2}.")
        cure += " " + _("The safety goal, and all that is derived from it, needs that ASIL too.")
    else:
        text = N_("the ASIL is higher than needed: the file states {0}, but {1} gives {2}.")
    return subject.finding(line, prefix + "class", _(text, said, working, _asil(right)), cure)


def _goal_too_low(subject: Subject, line: Line, at: Assessment, stated: str) -> Finding | None:
    """A safety goal takes the highest ASIL of the hazards that it covers."""
    names, right = [each.name for each in subject.study.profile.classes], at.class_name()
    if stated not in names or right is None or names.index(stated) <= names.index(right):
        return None
    values = _asil(stated), subject.study.where(line), _asil(right)
    message = _("the safety goal has only {0}, but its hazard in {1} has {2}.", *values)
    cure = _("Give the goal the highest ASIL of the hazards that it covers.")
    finding = subject.finding(line, "class", message, cure)
    finding.source = subject.study.place(line, GOAL_ASIL)
    finding.cause = Cause(
        finding.source,
        lambda count: _(
            "the safety goal has only {0}, less than {1} of its hazards.", values[0], count
        ),
    )
    return finding


def _asil(name: str) -> str:
    return name if name == "QM" else f"ASIL {name}"
