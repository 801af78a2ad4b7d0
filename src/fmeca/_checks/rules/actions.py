"""Lines that need action and have none."""

from collections.abc import Iterator

from fmeca._analysis.decision_rules import Rule
from fmeca._checks.finding import Finding, Subject, common, habit, rule, shared
from fmeca._checks.forms import (
    ACTION_KEYS,
    actions_of,
    form_of,
    or_at,
)
from fmeca._checks.workings import stages_of
from fmeca._model.chain import Action, Line
from fmeca._model.i18n import N_, _

_NO_COLUMN = common("no column", N_("{0} lines need action, but no column holds actions."))
_EMPTY_COLUMN = common("empty", N_("{0} lines need action, but the column of actions is empty."))
_NO_REASON = common("why", N_("{0} lines need action, but decide against it and give no reason."))
_ONLY_CONTROLS = common(
    "controls", N_("{0} lines need action. They name a control, but no further action.")
)
_MANY_GAPS = N_("{0} lines have no action, but need one by the rule: {1}.")


@rule("action-missing", "error", N_("Action is needed, but none is recorded"), "line")
def action_missing(subject: Subject) -> Iterator[Finding]:
    """Never an error where the decision rule is our assumption rather than the user's."""
    for ranked in subject.lines:
        verdict, line = ranked.initial.rule, ranked.line
        if verdict is None or not verdict.needs_action:
            continue
        actions = actions_of(subject, line) if line.actions else []
        if any(_treats(subject, action) for action in actions):
            continue
        if line.controls and form_of(subject, line).controls_treat:
            if not verdict.assumed:
                yield _only_controlled(subject, line, verdict)
        elif declined := [each for each in actions if each.is_declined()]:
            yield _declined(subject, line, verdict, declined[0])
        elif form_of(subject, line).has_actions or not form_of(subject, line).is_in_text:
            yield _gap(subject, line, verdict)


def _treats(subject: Subject, action: Action) -> bool:
    is_planned = stages_of(subject)[action.id] != "not_implemented" and action.wording()
    return bool(is_planned or action.is_done() or action.reason())


def _finding(subject: Subject, line: Line, verdict: Rule, message: str, cure: str) -> Finding:
    assumed = _assumption(subject) if verdict.assumed else None
    finding = subject.finding(line, "action", message, cure, assumed=assumed)
    return or_at(subject, finding, line, *ACTION_KEYS, "severity", "cause", "mode")


@shared
def _assumption(subject: Subject) -> str:
    return _("The decision rule is our assumption. State your own in the file or in a profile.")


def _needs_action(subject: Subject, line: Line, verdict: Rule) -> str:
    return _("{0} needs action by the rule: {1}.", subject.name(line), verdict.text)


def _gap(subject: Subject, line: Line, verdict: Rule) -> Finding:
    cure = _("Add an action, or record why none is taken.")
    cause = habit(verdict.text, _MANY_GAPS, verdict.text)
    if not form_of(subject, line).has_actions:
        cure = _("Add a column for actions. If there is one, add --column action=HEADER.")
        cause = _NO_COLUMN
    elif line.source and not subject.is_filled(line, ACTION_KEYS):
        cause = _EMPTY_COLUMN
    finding = _finding(subject, line, verdict, _needs_action(subject, line, verdict), cure)
    finding.cause = cause
    finding.level = "warning" if cause is _NO_COLUMN else None
    if cause is _NO_COLUMN and subject.study.profile.gives_asils():
        # Safety goals mostly stand in a chapter or a document of their own.
        finding.level = "note"
        finding.cure = _("See that each has a safety goal, which this table does not name.")
    return finding


def _declined(subject: Subject, line: Line, verdict: Rule, action: Action) -> Finding:
    said = subject.short(action.text or action.taken)
    if action.wording():
        why = _('The action "{0}" was dropped, and no reason is given.', said)
    else:
        why = _('"{0}" gives no reason.', said)
    message = f"{_needs_action(subject, line, verdict)} {why}"
    finding = _finding(subject, line, verdict, message, _("Record why no action is taken."))
    finding.level, finding.cause = "warning", _NO_REASON
    return finding


def _only_controlled(subject: Subject, line: Line, verdict: Rule) -> Finding:
    cure = _("If the controls are the actions, add --column action=HEADER.")
    finding = _finding(subject, line, verdict, _needs_action(subject, line, verdict), cure)
    finding.level, finding.cause = "note", _ONLY_CONTROLS
    return finding
