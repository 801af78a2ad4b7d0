"""Findings, and the register of the rules that make them."""

from collections.abc import Callable, Iterable
from datetime import date
from typing import Literal

from msgspec import Struct

from fmeca._analysis.ranking import Ranking
from fmeca._model.chain import Line
from fmeca._model.source import Level, Place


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

    def finding(
        self, line: Line, key: str, message: str, cure: str, level: Level | None = None
    ) -> Finding:
        return Finding(message, cure, self.study.place(line, key), line.id, key, level)


Check = Callable[[Subject], Iterable[Finding]]


class AuditRule(Struct, frozen=True):
    """A rule of "line" scope needs only the line itself, so it can run on an edited line alone."""

    name: str
    level: Level
    title: str
    scope: Literal["line", "study"]
    check: Check


RULES: dict[str, AuditRule] = {}


def rule(
    name: str, level: Level, title: str, scope: Literal["line", "study"] = "study"
) -> Callable[[Check], Check]:
    """Register a rule. `title` heads its findings in displays; mark it with `N_`."""

    def register(check: Check) -> Check:
        RULES[name] = AuditRule(name, level, title, scope, check)
        return check

    return register
