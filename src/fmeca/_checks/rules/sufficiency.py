"""Measures that the file itself marks as not sufficient."""

from collections.abc import Iterator
from typing import NamedTuple

from msgspec import structs

from fmeca._checks.finding import Finding, Subject, habit, rule, table_of
from fmeca._checks.forms import (
    ACTION_KEYS,
    CONTROL_KEYS,
    actions_of,
    positions,
)
from fmeca._checks.verdicts import asks_if_sufficient, names_follow_up, says_insufficient
from fmeca._model.action_words import is_placeholder
from fmeca._model.chain import Action, Line
from fmeca._model.i18n import N_, _
from fmeca._model.source import ReadTable

_CLASSES = ("class", "revised_class")

_MANY = habit(None, N_("{0} lines are marked as not sufficient, but have no further action."))


class _Verdict(NamedTuple):
    """A line's cell that judges its measures. `at` is its column's position, if it has one."""

    key: str
    header: str
    text: str
    at: int | None


@rule("measure-insufficient", "warning", N_("A measure is marked as not sufficient"), "line")
def measure_insufficient(subject: Subject) -> Iterator[Finding]:
    """Of several verdicts on a line, such as before and after action, the last counts."""
    cure = _("Add a further action, or record why the risk is accepted.")
    tables = dict[int | None, ReadTable](enumerate(subject.study.reading.tables))
    judged = {n for n, t in tables.items() if any(asks_if_sufficient(c.header) for c in t.columns)}
    for ranked in subject.lines:
        line = ranked.line
        if not (table_of(line) in judged if line.source else line.fields):
            continue
        table = tables.get(table_of(line), ReadTable())
        verdict = max(_verdicts(line, table), key=lambda each: each.at or 0, default=None)
        if not verdict or not says_insufficient(verdict.text):
            continue
        if _is_followed_up(subject, line, table, verdict):
            continue
        message = _(
            '{0} has "{1}" under "{2}", but no further action.',
            subject.name(line),
            subject.short(verdict.text),
            subject.short(verdict.header),
        )
        finding = subject.finding(line, verdict.key, message, cure)
        if verdict.at is not None and finding.source.column is None:
            finding.source = structs.replace(
                finding.source, column=table.columns[verdict.at].letter
            )
        finding.cause = _MANY
        yield finding


def _verdicts(line: Line, table: ReadTable) -> Iterator[_Verdict]:
    """The reader takes such a column for a risk class, or keeps it as the user's own field."""
    stated = (line.source.stated if line.source else None) or {}
    for at, column in enumerate(table.columns):
        if column.key in _CLASSES and column.key in stated and asks_if_sufficient(column.header):
            yield _Verdict(column.key, column.header, str(stated[column.key]), at)
    for name, text in reversed((line.fields or {}).items()):
        if asks_if_sufficient(name):
            yield _Verdict(f"field:{name}", name, text, _position(table, name))


def _position(table: ReadTable, field: str) -> int | None:
    """A field is named by its group and header, with a number if that name is taken."""
    header, _bracket, number = field.removesuffix(")").rpartition(" (")
    if not number.isdecimal():
        header, number = field, "1"
    named = [
        at
        for at, column in enumerate(table.columns)
        if header == column.header or header.endswith(f": {column.header}")
    ]
    return named[min(int(number), len(named)) - 1] if named else None


def _is_followed_up(subject: Subject, line: Line, table: ReadTable, verdict: _Verdict) -> bool:
    """What stands to the left of the verdict is what it judges, and is no further action."""
    fields = (line.fields or {}).items()
    if any(names_follow_up(name) and not is_placeholder(text) for name, text in fields):
        return True
    actions = actions_of(subject, line)
    if any(action.reason() or _is_pending(action) for action in actions):
        return True
    planned = [action for action in actions if action.is_planned()]
    if verdict.at is None:
        return any(not action.is_done() for action in planned)
    if line.controls and min(positions(table, CONTROL_KEYS), default=0) > verdict.at:
        return True
    columns = positions(table, ACTION_KEYS[:-1])
    judged = [
        at for at in columns if at < verdict.at and not names_follow_up(table.columns[at].header)
    ]
    is_taken_since = min(positions(table, ACTION_KEYS), default=0) > verdict.at
    return bool(planned) if is_taken_since else len(planned) > len(judged)


def _is_pending(action: Action) -> bool:
    """It has a status or a due date, and is not done yet."""
    return bool(action.stage() or action.due) and action.is_planned() and not action.is_done()
