"""Findings, and the register of the rules that make them."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from datetime import date
from typing import Any, Literal, TypeVar

from msgspec import Struct

from fmeca._analysis.grouping import grouped
from fmeca._analysis.ranking import RankedLine, Ranking
from fmeca._analysis.sheet import value_reader
from fmeca._model.chain import Line
from fmeca._model.i18n import _
from fmeca._model.source import Level, Place

_Made = TypeVar("_Made")
Scope = Literal["line", "study"]
_QUOTED = 80
HABIT = 4
"""From this many cases on, a fault is one habit and not so many slips."""


class Cause(Struct, frozen=True):
    """What several findings of one rule have in common. Those with equal `key` become one.

    `summary` words that finding, given its number of cases. It takes `least` cases to join them:
    a gap in two rows is two slips, but in many rows it is one habit. `others` are places that
    belong to the finding without being at fault, such as the higher of two severities.
    """

    key: Hashable
    summary: Callable[[int], str]
    least: int = 2
    others: "Sequence[Finding]" = ()


def common(key: Hashable, summary: str, *values: object) -> Cause:
    """A cause whose `summary` takes the count as {0}, and then the values. Mark it with `N_`."""
    return Cause(key, lambda count: _(summary, count, *values))


def habit(key: Hashable, summary: str, *values: object) -> Cause:
    """The same, for a fault that is one cause only where many lines have it."""
    return Cause(key, lambda count: _(summary, count, *values), HABIT)


class Finding(Struct, gc=False):
    """`line` and `key` name the cell in the study, and `source` the cell in the worksheet.

    A rule leaves `rule` and, unless it overrides its usual one, `level` to the audit.
    `assumed` is a sentence on the assumption of ours that the finding rests on. Such a finding is
    never an error. `waived` is the reason for which the study accepts it. The audit makes one
    finding of those with one `cause`, and keeps them in it as `joined`.
    """

    message: str
    cure: str
    source: Place = Place()
    line: str | None = None
    key: str | None = None
    level: Level | None = None
    rule: str = ""
    waived: str | None = None
    cause: Cause | None = None
    assumed: str | None = None
    joined: "list[Finding] | None" = None

    def cases(self) -> "list[Finding]":
        """The finding as it reads at each of its places."""
        return self.joined or [self]


class Subject:
    """What a rule looks at: a study, ranked by its own method, on a given day."""

    def __init__(self, ranking: Ranking, today: date) -> None:
        self.ranking = ranking
        self.study = ranking.study
        self.lines = ranking.in_order
        self.today = today
        self.shared: dict[object, Any] = {}
        self._columns = [{c.key for c in table.columns} for table in self.study.reading.tables]
        self._filled: dict[tuple[int | None, tuple[str, ...]], bool] = {}

    def finding(
        self,
        line: Line,
        key: str,
        message: str,
        cure: str,
        level: Level | None = None,
        cause: Cause | None = None,
        assumed: str | None = None,
    ) -> Finding:
        place = self.study.place(line, key)
        return Finding(message, cure, place, line.id, key, level, cause=cause, assumed=assumed)

    @staticmethod
    def short(text: str, most: int = _QUOTED) -> str:
        """A user's text, cut to what a message can quote."""
        text = text.replace("\n", " ")
        return text if len(text) <= most else text[: most - 1].rstrip() + "…"

    def name(self, line: Line) -> str:
        """A long item name gives way to the mode, which tells the lines apart."""
        label, mode = self.study.label(line), self.study.text(line.mode)
        if len(label) > _QUOTED and mode and (item := label.removesuffix(mode).removesuffix(" / ")):
            label = f"{self.short(item, max(_QUOTED // 3, _QUOTED - len(mode) - 3))} / {mode}"
        return _('"{0}"', self.short(label))

    def where(self, line: Line, seen_from: Line) -> str:
        """A line's row, without its sheet if the other line is on the same; else its name."""
        place, other = self.study.place(line), self.study.place(seen_from)
        if place.row and place.sheet and place.sheet == other.sheet:
            return str(Place(None, place.row))
        return self.study.where(line) if place.row or line.code else self.name(line)

    def has_column(self, line: Line, keys: Iterable[str]) -> bool:
        """Whether a line's worksheet has one of these columns. A study file has them all."""
        source = line.source
        if source is None or not 0 <= source.table < len(self._columns):
            return source is None
        own, outside = self._columns[source.table], source.cells or {}
        return any(key in own or (key in outside and outside[key].column) for key in keys)

    def is_filled(self, line: Line, keys: Iterable[str]) -> bool:
        """Whether any line of the same table has a value in one of these columns."""
        question = table_of(line), tuple(keys)
        if question not in self._filled:
            readers = [value_reader(self.ranking, key) for key in question[1]]
            lines = lines_by_table(self).get(question[0], ())
            self._filled[question] = any(
                value is not None for read in readers for value in map(read, lines)
            )
        return self._filled[question]


def table_of(line: Line) -> int | None:
    """The number of the table that a line was read from."""
    return line.source.table if line.source else None


def shared(make: Callable[[Subject], _Made]) -> Callable[[Subject], _Made]:
    """For what several rules need: it is worked out once in each audit."""

    def once(subject: Subject) -> _Made:
        if make not in subject.shared:
            subject.shared[make] = make(subject)
        made: _Made = subject.shared[make]
        return made

    return once


@shared
def lines_by_table(subject: Subject) -> dict[int | None, list[RankedLine]]:
    return grouped(subject.lines, lambda ranked: table_of(ranked.line))


_Check = Callable[[Subject], Iterable[Finding]]


class AuditRule(Struct, frozen=True):
    """A rule of "line" scope needs only the line itself, so it can run on an edited line alone."""

    name: str
    level: Level
    title: str
    scope: Scope
    check: _Check


RULES: dict[str, AuditRule] = {}


def rule(name: str, level: Level, title: str, scope: Scope = "study") -> Callable[[_Check], _Check]:
    """Register a rule. `title` heads its findings in displays; mark it with `N_`."""

    def register(check: _Check) -> _Check:
        RULES[name] = AuditRule(name, level, title, scope, check)
        return check

    return register
