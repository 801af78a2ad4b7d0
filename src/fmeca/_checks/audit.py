"""Running the rules over a study."""

import pkgutil
from collections.abc import Iterator
from datetime import date
from functools import cache
from importlib import import_module
from typing import Any

from msgspec import Struct, to_builtins

from fmeca._analysis.ranking import Ranking
from fmeca._checks import rules
from fmeca._checks.finding import RULES, AuditRule, Finding, Scope, Subject
from fmeca._model.i18n import _
from fmeca._model.source import Level
from fmeca._model.study import Study

_LEVELS: tuple[Level, ...] = ("error", "warning", "note")


@cache
def all_rules() -> dict[str, AuditRule]:
    for module in pkgutil.iter_modules(rules.__path__):
        import_module(f"{rules.__name__}.{module.name}")
    return RULES


class Group(Struct, frozen=True):
    """The findings of one rule at one level, which displays show together."""

    rule: str
    level: Level
    title: str
    findings: list[Finding]


class Audit:
    """`findings` are the open ones, errors first; `waived` are those that the study accepts.

    Pass a `ranking` by the study's own method to reuse it. With `scope="line"` only the rules
    that look at one line at a time run, on the lines of that ranking.
    """

    def __init__(
        self,
        study: Study,
        today: date | None = None,
        ranking: Ranking | None = None,
        scope: Scope | None = None,
    ) -> None:
        if ranking is None or ranking.method != study.profile.method:
            ranking = Ranking(study)
        self.study = study
        subject = Subject(ranking, today or date.today())
        reasons = {(w.rule, w.line): w.reason for w in study.waivers.values() if w.reason.strip()}
        by_level: dict[Level, list[Finding]] = {level: [] for level in _LEVELS}
        self.waived: list[Finding] = []
        for each in all_rules().values():
            if scope not in (None, each.scope):
                continue
            for finding in each.check(subject):
                finding.rule = each.name
                finding.message = finding.message[:1].upper() + finding.message[1:]
                level = finding.level = finding.level or each.level
                if reasons:
                    everywhere = reasons.get((each.name, None))
                    finding.waived = reasons.get((each.name, finding.line), everywhere)
                (self.waived if finding.waived else by_level[level]).append(finding)
        self.counts = {level: len(found) for level, found in by_level.items()}
        self.findings = [finding for found in by_level.values() for finding in found]

    def __len__(self) -> int:
        return len(self.findings)

    def __iter__(self) -> Iterator[Finding]:
        return iter(self.findings)

    def passes(self, strict: bool = False) -> bool:
        return not self.counts["error"] and not (strict and self.counts["warning"])

    def groups(self) -> list[Group]:
        groups: dict[tuple[str, Level], list[Finding]] = {}
        for finding in self.findings:
            groups.setdefault((finding.rule, finding.level or "note"), []).append(finding)
        return [Group(*key, _(all_rules()[key[0]].title), found) for key, found in groups.items()]

    def where(self, finding: Finding) -> str:
        """The worksheet cell or, for a line that came from none, the line's id."""
        if finding.source.row is None and finding.line:
            return _("line {0}", finding.line)
        return str(finding.source)

    def to_json(self) -> dict[str, Any]:
        """What `fmeca check --json` prints."""
        findings, waived = to_builtins((self.findings, self.waived))
        return {"counts": self.counts, "findings": findings, "waived": waived}

    def to_dicts(self) -> list[dict[str, Any]]:
        return [
            {
                "rule": each.rule,
                "level": each.level,
                "message": each.message,
                "cure": each.cure,
                "line": each.line,
                "sheet": each.source.sheet,
                "row": each.source.row,
                "column": each.source.column,
            }
            for each in self.findings
        ]


def level_label(level: Level) -> str:
    return {"error": _("error"), "warning": _("warning"), "note": _("note")}[level]
