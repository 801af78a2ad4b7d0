"""Ratings after action that the actions do not bear out, and actions that got no new ratings."""

from collections.abc import Iterator

from fmeca._analysis.measures import inspects, only_inspects, protects
from fmeca._analysis.ranking import RankedLine
from fmeca._analysis.scoring import Assessment
from fmeca._checks.assumptions import is_in_doubt
from fmeca._checks.finding import Finding, Subject, common, habit, rule, shared
from fmeca._checks.forms import (
    ACTION_KEYS,
    form_of,
    live_actions,
    or_at,
)
from fmeca._checks.workings import stages_of
from fmeca._model.action_words import is_bare_status
from fmeca._model.chain import Action, Line
from fmeca._model.columns import rating_key
from fmeca._model.i18n import N_, _, show

_NOT_RERATED = N_("the actions of {0} lines are completed, but the lines have no new ratings.")
_NEVER_RERATED, _OFTEN_NOT_RERATED = common("never", _NOT_RERATED), habit("often", _NOT_RERATED)
_NO_ACTION_COLUMN = common(
    "column", N_("the ratings of {0} lines fall, but no column holds actions.")
)


@shared
def _revised_lines(subject: Subject) -> list[tuple[RankedLine, Assessment]]:
    return [(each, each.revised) for each in subject.lines if each.revised is not None]


def _lowered(before: Assessment, after: Assessment) -> list[str]:
    pairs = ((name, old, after.weights.get(name)) for name, old in before.weights.items())
    return [name for name, old, new in pairs if old is not None and new is not None and new < old]


@rule("revised-worse", "warning", N_("The risk is higher after action"), "line")
def revised_worse(subject: Subject) -> Iterator[Finding]:
    cure = _("Check the new ratings: an action should not raise the risk.")
    place = {each: at for at, each in enumerate(subject.ranking.scorer.classes)}
    cause = habit(None, N_("on {0} lines the risk is higher after action."))
    for each, after in _revised_lines(subject):
        before = each.initial
        if before.score is None or after.score is None:
            continue
        if after.score > before.score:
            message = _("the score rises from {0} to {1}.", before.score, after.score)
        elif (was := before.risk_class) and (now := after.risk_class) and place[now] < place[was]:
            message = _("the class rises from {0} to {1}.", was.name, now.name)
        else:
            continue
        finding = subject.finding(each.line, "revised_score", message, cure, cause=cause)
        if is_in_doubt(subject, each.line, "score"):
            # The figures are ours, and not those of the file.
            finding.message = _("the ratings are worse after action than before it.")
        yield or_at(subject, finding, each.line, *_revised_keys(subject))


@rule("revised-without-action", "warning", N_("Ratings fall though nothing is done"), "line")
def revised_without_action(subject: Subject) -> Iterator[Finding]:
    """On many forms the controls are what lies between the first ratings and the residual ones."""
    cause = habit(None, N_("on {0} lines the ratings fall with no action."))
    for ranked, after in _revised_lines(subject):
        line, form = ranked.line, form_of(subject, ranked.line)
        if line.controls and (form.controls_follow or not form.has_actions):
            continue
        if live_actions(subject, line) or not (lowered := _lowered(ranked.initial, after)):
            continue
        old, new = ("/".join(map(show, at.ratings.values())) for at in (ranked.initial, after))
        message = _("the ratings go from {0} to {1} with no action.", old, new)
        key = rating_key(lowered[0], True)
        if form.has_actions or form.controls_treat:
            cure = _("Record the action that brings this about, or restore the ratings.")
            yield subject.finding(line, key, message, cure, cause=cause)
        elif not form.is_in_text:
            cure = _("Add a column for actions. If there is one, add --column action=HEADER.")
            yield subject.finding(line, key, message, cure, cause=_NO_ACTION_COLUMN)


@rule(
    "severity-lowered-by-detection", "warning", N_("Severity is lowered by detection alone"), "line"
)
def severity_lowered_by_detection(subject: Subject) -> Iterator[Finding]:
    cure = _(
        "Finding a failure does not soften its effect. Restore the severity, or change the design."
    )
    cause = habit(None, N_("on {0} lines only an action of detection lowers the severity."))
    for ranked, after in _revised_lines(subject):
        line, before = ranked.line, ranked.initial
        if before.severity == after.severity or "severity" not in _lowered(before, after):
            continue
        actions = live_actions(subject, line)
        if not actions or not all(_only_detects(subject, line, each) for each in actions):
            continue
        if line.controls and form_of(subject, line).controls_follow:
            controls = (subject.study.controls[each].text for each in line.controls)
            if not all(map(only_inspects, controls)):
                continue
        message = _(
            'severity goes from {0} to {1}, but the only action is one of detection: "{2}".',
            before.severity,
            after.severity,
            subject.short(actions[0].wording()),
        )
        yield subject.finding(line, "revised_severity", message, cure, cause=cause)


def _only_detects(subject: Subject, line: Line, action: Action) -> bool:
    if action.kind not in ("", "detection") or action.measure not in ("", "procedure"):
        return False
    texts = [text for text in (action.text, action.taken) if not is_bare_status(text)]
    if action.kind == "detection" and _names_its_kind(subject, line):
        return not any(map(protects, texts))
    return bool(texts) and all(map(only_inspects, texts))


def _names_its_kind(subject: Subject, line: Line) -> bool:
    """A header such as "Future controls" is read as a detection action, but may hold any kind."""
    if line.source is None or subject.has_column(line, ["prevention_action", "action_kind"]):
        return True
    tables = subject.study.reading.tables[line.source.table : line.source.table + 1]
    columns = (column for table in tables for column in table.columns)
    return all(inspects(column.header) for column in columns if column.key == "detection_action")


@rule("completed-not-rerated", "warning", N_("An action is completed, but not rated again"), "line")
def completed_not_rerated(subject: Subject) -> Iterator[Finding]:
    """Without columns for new ratings, a form may keep its ratings up to date in place."""
    keys = _revised_keys(subject)
    cure = _("Rate the line again, even if the ratings stay the same.")
    add_columns = _("Add columns for the ratings after action, to show what was gained.")
    for ranked in _completed_lines(subject):
        line = ranked.line
        actions = live_actions(subject, line)
        if subject.has_column(line, keys):
            cause = _OFTEN_NOT_RERATED if subject.is_filled(line, keys[:-2]) else _NEVER_RERATED
            message = _completed(subject, line, actions[0])
            finding = subject.finding(line, keys[0], message, cure, cause=cause)
            yield or_at(subject, finding, line, *keys)
        elif ranked.initial.needs_action and subject.has_column(line, ["detection"]):
            if not any(action.status or action.completed for action in actions):
                continue
            message = _completed(subject, line, actions[0])
            finding = subject.finding(line, "status", message, add_columns, "note", _NEVER_RERATED)
            yield or_at(subject, finding, line, "completed", *ACTION_KEYS)


def _completed_lines(subject: Subject) -> Iterator[RankedLine]:
    """Those that are rated, whose actions are all done, and that have no new ratings."""
    actions = subject.study.actions
    completed = (key for key, stage in stages_of(subject).items() if stage == "completed")
    done = {key for key in completed if actions[key].is_done()}
    for ranked in subject.lines if done else ():
        line = ranked.line
        if line.revised or done.isdisjoint(line.actions) or ranked.initial.score is None:
            continue
        is_achieved = done.issuperset(line.actions) or subject.ranking.is_achieved(line)
        if is_achieved and not _states_a_result(line):
            yield ranked


def _completed(subject: Subject, line: Line, action: Action) -> str:
    if said := subject.short(action.wording()):
        return _('the action "{0}" is completed, but the line has no new ratings.', said)
    return _("{0} is marked completed, but has no new ratings.", subject.name(line))


def _states_a_result(line: Line) -> bool:
    """A score or class after action counts, and so does a new rating that could not be read."""
    stated = line.source.stated if line.source else None
    return any(key.startswith("revised_") and value for key, value in (stated or {}).items())


@shared
def _revised_keys(subject: Subject) -> list[str]:
    """The columns of the ratings after action, and then those of their score and class."""
    ratings = (rating_key(name, True) for name in subject.study.profile.scales)
    return [*ratings, "revised_score", "revised_class"]
