"""Findings, and the register of the rules that make them."""

from collections.abc import Callable, Iterable
from datetime import date
from typing import Any, Literal, TypeVar

from msgspec import Struct

from fmeca._analysis.ranking import Ranking
from fmeca._model.chain import Line
from fmeca._model.i18n import _
from fmeca._model.source import Level, Place

_Made = TypeVar("_Made")
Scope = Literal["line", "study"]
_QUOTED = 80


class Finding(Struct, gc=False):
    """`line` and `key` name the cell in the study, and `source` the cell in the worksheet.

    A rule leaves `rule` and, unless it overrides its usual one, `level` to the audit.
    `waived` is the reason for which the study accepts the finding.
    """

    message: str
    cure: str
    source: Place = Place()
    line: str | None = None
    key: str | None = None
    level: Level | None = None
    rule: str = ""
    waived: str | None = None


class Subject:
    """What a rule looks at: a study, ranked by its own method, on a given day."""

    def __init__(self, ranking: Ranking, today: date) -> None:
        self.ranking = ranking
        self.study = ranking.study
        self.lines = ranking.in_order
        self.today = today
        self.shared: dict[object, Any] = {}

    def finding(
        self, line: Line, key: str, message: str, cure: str, level: Level | None = None
    ) -> Finding:
        return Finding(message, cure, self.study.place(line, key), line.id, key, level)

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

    def is_asked(self, line: Line, keys: Iterable[str]) -> bool:
        """Whether a line's worksheet has one of these columns. A study file has them all."""
        return line.source is None or any(self.study.place(line, key).column for key in keys)


def shared(make: Callable[[Subject], _Made]) -> Callable[[Subject], _Made]:
    """For what several rules need: it is worked out once in each audit."""

    def once(subject: Subject) -> _Made:
        if make not in subject.shared:
            subject.shared[make] = make(subject)
        made: _Made = subject.shared[make]
        return made

    return once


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
