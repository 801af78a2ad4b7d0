"""The columns that a line's form has, and what they say of its actions."""

from collections.abc import Sequence

from msgspec import Struct

from fmeca._analysis.measures import inspects, protects
from fmeca._checks.finding import HABIT, Cause, Finding, Subject, lines_by_table, shared, table_of
from fmeca._model.chain import Action, Line
from fmeca._model.source import ReadTable

ACTION_KEYS = ("action", "prevention_action", "detection_action", "taken")
EFFECT_KEYS = ("effect", "local_effect", "next_effect")
CONTROL_KEYS = ("prevention", "detection_control", "compensation")


class Form(Struct, frozen=True):
    """How a table records measures. A line that came from no worksheet has every column.

    `controls_treat` says that its controls are its actions, as it has no other column for them.
    `controls_follow` says that they stand after the first ratings, which thus leave them out.
    `is_full` is true of a whole FMEA, with causes, effects and a detection rating. A list of risks
    or hazards is not asked for what only that method demands. `is_in_text` says that it stands in
    a document, whose text may give what the table has no column for.
    """

    has_actions: bool = True
    controls_treat: bool = False
    controls_follow: bool = False
    is_full: bool = True
    is_in_text: bool = False


_TYPED = Form()


def form_of(subject: Subject, line: Line) -> Form:
    return _forms(subject).get(table_of(line), _TYPED)


@shared
def _forms(subject: Subject) -> dict[int | None, Form]:
    first_lines = {table: lines[0].line for table, lines in lines_by_table(subject).items()}
    return {
        number: _form(subject, table, line)
        for number, table in enumerate(subject.study.reading.tables)
        if (line := first_lines.get(number))
    }


def _form(subject: Subject, table: ReadTable, line: Line) -> Form:
    """A form that names detection controls as such keeps them apart from its actions."""
    headers = {column.key: column.header for column in table.columns}
    controls = headers.keys() & CONTROL_KEYS
    detection = headers.get("detection_control", "")
    is_one_measure = len(controls) == 1 and (protects(detection) or not inspects(detection))
    has_actions = subject.has_column(line, ACTION_KEYS) or subject.is_filled(line, ACTION_KEYS)
    ratings = positions(table, ("severity", "occurrence", "detection"))
    return Form(
        has_actions,
        not has_actions and (is_one_measure or "compensation" in controls),
        max(positions(table, CONTROL_KEYS), default=0) > max(ratings, default=len(table.columns)),
        all(subject.has_column(line, keys) for keys in (["cause"], EFFECT_KEYS, ["detection"])),
        bool(subject.study.reading.parts),
    )


def positions(table: ReadTable, keys: Sequence[str]) -> list[int]:
    return [at for at, column in enumerate(table.columns) if column.key in keys]


def actions_of(subject: Subject, line: Line) -> list[Action]:
    return list(map(subject.study.actions.__getitem__, line.actions))


def live_actions(subject: Subject, line: Line) -> list[Action]:
    """Those that are done or to be done."""
    return [each for each in actions_of(subject, line) if each.is_planned() or each.is_done()]


def or_at(subject: Subject, finding: Finding, line: Line, *keys: str) -> Finding:
    """Where the worksheet lacks the finding's own column, point at another cell of the same row."""
    if finding.source.column is None and line.source:
        places = (subject.study.place(line, key) for key in keys)
        own = (place for place in places if place.column and place.row == line.source.row)
        finding.source = next(own, finding.source)
    return finding


def joined_if_many(findings: list[Finding], cause: Cause) -> list[Finding]:
    """For findings that have a narrower cause of their own while they are on few lines."""
    if len({finding.line for finding in findings}) >= HABIT:
        for finding in findings:
            finding.cause = cause
    return findings


def lacking_columns(subject: Subject) -> list[str]:
    """The keys of the columns that some rules need, and that no table has."""
    lines = [alike[0].line for alike in lines_by_table(subject).values()]
    lacking = [
        keys[0]
        for keys in (EFFECT_KEYS, ("cause",), ACTION_KEYS, ("owner",), ("due",))
        if lines and not any(subject.has_column(line, keys) for line in lines)
    ]
    return lacking[: lacking.index("action") + 1] if "action" in lacking else lacking
