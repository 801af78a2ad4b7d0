"""Open actions that have no owner or date, whose date cannot be read, or that are late."""

from collections.abc import Iterator
from functools import lru_cache

from fmeca._analysis.grouping import grouped
from fmeca._checks.finding import Cause, Finding, Subject, common, rule, shared, table_of
from fmeca._checks.forms import ACTION_KEYS, joined_if_many, or_at
from fmeca._checks.workings import stages_of
from fmeca._model.action_words import names_nobody
from fmeca._model.chain import Action, Line
from fmeca._model.dates import read_date
from fmeca._model.i18n import N_, _
from fmeca._model.source import Level

_Keys = tuple[str, ...]
_ASSIGNMENT = ("owner", "due")
_PROGRESS = ("status", "taken", "completed")
_ONE_LACKS: dict[_Keys, str] = {
    ("owner",): N_('the action "{0}" has no owner.'),
    ("due",): N_('the action "{0}" has no due date.'),
    ("owner", "due"): N_('the action "{0}" has neither an owner nor a due date.'),
}
_SEVERAL_LACK: dict[_Keys, str] = {
    ("owner",): N_("{0} open actions have no owner."),
    ("due",): N_("{0} open actions have no due date."),
    ("owner", "due"): N_("{0} open actions have neither an owner nor a due date."),
}
_LATE_TOGETHER = N_("{0} actions of {1} are past their due date.")
_SAME_MISPRINT = N_('{0} actions have the due date "{1}", which is not a date.')
_IN_WORDS = common("in words", N_("{0} due dates name no day, so they cannot show as overdue."))
_TWO_READINGS = common("two readings", N_("{0} due dates may have the day or the month first."))


@shared
def _planned_actions(subject: Subject) -> list[tuple[Line, Action]]:
    """Each action once, at the first line that has it."""
    first: dict[str, Line] = {}
    for line in subject.study.lines.values():
        for action_id in line.actions:
            first.setdefault(action_id, line)
    pairs = zip(first.values(), map(subject.study.actions.__getitem__, first), strict=True)
    stages = stages_of(subject)
    return [
        (line, action)
        for line, action in pairs
        if stages[action.id] != "not_implemented" and action.wording()
    ]


@shared
def _open_actions(subject: Subject) -> list[tuple[Line, Action]]:
    return [pair for pair in _planned_actions(subject) if _is_open(subject, pair[1])]


def _is_open(subject: Subject, action: Action) -> bool:
    is_done = stages_of(subject)[action.id] == "completed"
    return not is_done and not (action.justification and action.reason())


@rule("action-unassigned", "warning", N_("An open action has no owner or no date"))
def action_unassigned(subject: Subject) -> Iterator[Finding]:
    """A column that a table never fills is one cause. So is one that it lacks."""
    gaps: dict[_Keys, list[Finding]] = {}
    cure = _("Name who will do it, and by when.")
    for pairs in grouped(_open_actions(subject), lambda pair: table_of(pair[0])).values():
        first = pairs[0][0]
        unfilled = tuple(key for key in _ASSIGNMENT if not subject.is_filled(first, [key]))
        if unfilled:
            yield from _never_filled(subject, pairs, unfilled, cure)
        for line, action in pairs if unfilled != _ASSIGNMENT else ():
            if keys := _lacking(action.owner, action.due, unfilled):
                cause = common((line.id, keys), _SEVERAL_LACK[keys])
                finding = _unassigned(subject, line, action, keys, cure, cause)
                gaps.setdefault(keys, []).append(finding)
    for keys, findings in gaps.items():
        yield from joined_if_many(findings, common(keys, _SEVERAL_LACK[keys]))


@lru_cache(maxsize=4_096)
def _lacking(owner: str, due: str, but: _Keys) -> _Keys:
    is_blank = {"owner": names_nobody(owner), "due": read_date(due).kind == "blank"}
    return tuple(key for key in _ASSIGNMENT if is_blank[key] and key not in but)


def _never_filled(
    subject: Subject, pairs: list[tuple[Line, Action]], keys: _Keys, cure: str
) -> Iterator[Finding]:
    level: Level | None = None
    if not subject.has_column(pairs[0][0], keys):
        lines = (line.id for line, _action in pairs)
        if not _tracks_work(subject, pairs[0][0]) or _needing_action(subject).isdisjoint(lines):
            return iter(())
        options = " ".join(f"--column {key}=HEADER" for key in keys)
        cure = _("The worksheet has no column for this. If it does have one, add {0}.", options)
        level = "note"
    cause = common(("unfilled", keys), _SEVERAL_LACK[keys])
    return (_unassigned(subject, *pair, keys, cure, cause, level) for pair in pairs)


def _tracks_work(subject: Subject, line: Line) -> bool:
    """Many forms list standing measures, which nobody has to carry out by a date."""
    return subject.has_column(line, ("taken", "completed", "priority"))


@shared
def _needing_action(subject: Subject) -> set[str]:
    return {ranked.line.id for ranked in subject.lines if ranked.initial.needs_action}


def _unassigned(
    subject: Subject,
    line: Line,
    action: Action,
    keys: _Keys,
    cure: str,
    cause: Cause,
    level: Level | None = None,
) -> Finding:
    message = _(_ONE_LACKS[keys], subject.short(action.text or action.taken))
    finding = subject.finding(line, keys[0], message, cure, level, cause)
    return or_at(subject, finding, line, *ACTION_KEYS)


@rule("action-overdue", "warning", N_("An action is overdue"))
def action_overdue(subject: Subject) -> Iterator[Finding]:
    """A period, or a date with two readings, is past only after the last day that it can mean."""
    cure = _("Record that it is completed, or agree a new date.")
    late: dict[bool, list[Finding]] = {}
    for line, action in _open_actions(subject):
        if not action.due or not (last := action.due_date()) or last >= subject.today:
            continue
        text = subject.short(action.wording())
        if read_date(action.due).kind == "day":
            message = _('the action "{0}" was due on {1} and is still open.', text, last)
        else:
            due = subject.short(action.due)
            message = _('the action "{0}" was due by "{1}" and is still open.', text, due)
        cause = common((line.id, last), _LATE_TOGETHER, subject.name(line))
        finding = subject.finding(line, "due", message, cure, cause=cause)
        finding.assumed = _status_assumption(subject, line, action)
        is_tracked = subject.has_column(line, _PROGRESS)
        late.setdefault(is_tracked, []).append(or_at(subject, finding, line, "owner"))
    for is_tracked, findings in late.items():
        if is_tracked:
            summary = N_("{0} actions are past their due date and still open.")
        else:
            summary = N_("{0} actions are past their due date. No column says if they are done.")
        yield from joined_if_many(findings, common(is_tracked, summary))


def _status_assumption(subject: Subject, line: Line, action: Action) -> str | None:
    """A status that the reader does not know is kept as the user's own field."""
    if action.status or not line.fields or not subject.has_column(line, ["status"]):
        return None
    columns = subject.study.reading.tables[table_of(line) or 0].columns
    said = (line.fields.get(column.header) for column in columns if column.key == "status")
    status = next(filter(None, said), None)
    return status and _('The status "{0}" is taken to mean open.', subject.short(status))


@rule("due-unreadable", "warning", N_("A due date cannot be read"))
def due_unreadable(subject: Subject) -> Iterator[Finding]:
    """A milestone or a span is a fair deadline, and gets a note: it can never show as overdue."""
    cure = _("Type the date as year-month-day: 2027-03-31.")
    doubted = {(doubt.place.sheet, doubt.place.column) for doubt in subject.study.reading.doubts}
    for line, action in _planned_actions(subject):
        kind = read_date(action.due).kind if action.due else "blank"
        if kind not in ("unreadable", "ambiguous", "words"):
            continue
        due, place = subject.short(action.due), subject.study.place(line, "due")
        if kind == "unreadable":
            message = _('the due date "{0}" is not a date.', due)
            cause = common(due, _SAME_MISPRINT, due)
            finding = subject.finding(line, "due", message, cure, cause=cause)
        elif not _is_open(subject, action):
            continue
        elif kind == "words":
            message = _('the due date "{0}" names no day, so it cannot show as overdue.', due)
            add = _("Add the date, if you know it: before SOP (2027-03-31).")
            finding = subject.finding(line, "due", message, add, "note", _IN_WORDS)
        elif place.column and (place.sheet, place.column) in doubted:
            # The reader has already asked which comes first.
            continue
        else:
            message = _('the due date "{0}" may have the day or the month first.', due)
            finding = subject.finding(line, "due", message, cure, cause=_TWO_READINGS)
        yield or_at(subject, finding, line, "owner")
