"""Actions that are lacking, adrift or late, and revised ratings that they do not bear out."""

from collections.abc import Iterator

from fmeca._analysis.ranking import RankedLine
from fmeca._analysis.scoring import Assessment
from fmeca._checks.finding import Finding, Subject, rule, shared
from fmeca._model.chain import Action, Line
from fmeca._model.columns import rating_key
from fmeca._model.i18n import N_, _, show


def _live_actions(subject: Subject, line: Line) -> list[Action]:
    actions = map(subject.study.actions.__getitem__, line.actions)
    return [each for each in actions if each.is_planned() or each.is_done()]


@shared
def _open_actions(subject: Subject) -> list[tuple[Line, Action]]:
    """Each action once, at the first line that has it."""
    first: dict[str, Line] = {}
    for line in subject.study.lines.values():
        for action_id in line.actions:
            first.setdefault(action_id, line)
    pairs = zip(first.values(), map(subject.study.actions.__getitem__, first), strict=True)
    return [
        (line, action)
        for line, action in pairs
        if action.is_planned() and not action.is_done() and not action.justification
    ]


def _revised_lines(subject: Subject) -> Iterator[tuple[RankedLine, Assessment]]:
    return ((each, each.revised) for each in subject.lines if each.revised is not None)


def _lowered(before: Assessment, after: Assessment) -> list[str]:
    pairs = ((name, old, after.weights.get(name)) for name, old in before.weights.items())
    return [name for name, old, new in pairs if old is not None and new is not None and new < old]


def _or_at(subject: Subject, finding: Finding, line: Line, *keys: str) -> Finding:
    """Where the worksheet lacks the finding's own column, point at another cell of the same row."""
    if finding.source.column is None and line.source:
        places = (subject.study.place(line, key) for key in keys)
        own = (place for place in places if place.column and place.row == line.source.row)
        finding.source = next(own, finding.source)
    return finding


def _is_treated(subject: Subject, line: Line) -> bool:
    for action_id in line.actions:
        action = subject.study.actions[action_id]
        if action.is_planned() or action.is_done() or action.justification.strip():
            return True
    return False


@rule("action-missing", "error", N_("Action is needed, but none is recorded"), "line")
def action_missing(subject: Subject) -> Iterator[Finding]:
    """Only a warning where the decision rule is our assumption rather than the user's."""
    cure = _("Add an action, or record why none is taken.")
    for each in subject.lines:
        verdict, line = each.initial.rule, each.line
        if verdict is None or not verdict.needs_action or _is_treated(subject, line):
            continue
        message = _("{0} needs action by the rule: {1}.", subject.name(line), verdict.text)
        finding = subject.finding(
            line, "action", message, cure, "warning" if verdict.assumed else None
        )
        yield _or_at(subject, finding, line, "severity", "cause", "mode")


@rule("action-unassigned", "warning", N_("An open action has no owner or no date"))
def action_unassigned(subject: Subject) -> Iterator[Finding]:
    cure = _("Name who will do it, and by when.")
    for line, action in _open_actions(subject):
        if action.owner and action.due:
            continue
        text = subject.short(action.text)
        if action.owner:
            message = _('the action "{0}" has no due date.', text)
        elif action.due:
            message = _('the action "{0}" has no owner.', text)
        else:
            message = _('the action "{0}" has neither an owner nor a due date.', text)
        finding = subject.finding(line, "due" if action.owner else "owner", message, cure)
        yield _or_at(subject, finding, line, "action")


@rule("action-overdue", "warning", N_("An action is overdue"))
def action_overdue(subject: Subject) -> Iterator[Finding]:
    cure = _("Record that it is completed, or agree a new date.")
    for line, action in _open_actions(subject):
        if action.due and (due := action.due_date()) and due < subject.today:
            message = _(
                'the action "{0}" was due on {1} and is still open.',
                subject.short(action.text),
                due,
            )
            yield subject.finding(line, "due", message, cure)


@rule("revised-worse", "warning", N_("The risk is higher after action"), "line")
def revised_worse(subject: Subject) -> Iterator[Finding]:
    cure = _("Check the new ratings: an action should not raise the risk.")
    place = {each: at for at, each in enumerate(subject.ranking.scorer.classes)}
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
        yield subject.finding(each.line, "revised_score", message, cure)


@rule("revised-without-action", "warning", N_("Ratings fall though nothing is done"), "line")
def revised_without_action(subject: Subject) -> Iterator[Finding]:
    cure = _("Record the action that brings this about, or restore the ratings.")
    for each, after in _revised_lines(subject):
        if not _live_actions(subject, each.line) and (lowered := _lowered(each.initial, after)):
            old, new = ("/".join(map(show, at.ratings.values())) for at in (each.initial, after))
            message = _("the ratings go from {0} to {1} with no action.", old, new)
            yield subject.finding(each.line, rating_key(lowered[0], True), message, cure)


@rule(
    "severity-lowered-by-detection", "warning", N_("Severity is lowered by detection alone"), "line"
)
def severity_lowered_by_detection(subject: Subject) -> Iterator[Finding]:
    cure = _(
        "Finding a failure does not soften its effect. Restore the severity, or change the design."
    )
    for each, after in _revised_lines(subject):
        kinds = {action.kind for action in _live_actions(subject, each.line)}
        if kinds == {"detection"} and "severity" in _lowered(each.initial, after):
            message = _(
                "severity goes from {0} to {1}, but the only action is one of detection.",
                each.initial.severity,
                after.severity,
            )
            yield subject.finding(each.line, "revised_severity", message, cure)
