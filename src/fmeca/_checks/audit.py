"""Running the rules over a study."""

import pkgutil
from collections.abc import Iterable, Iterator
from datetime import date
from functools import cache
from importlib import import_module
from itertools import groupby, islice
from operator import attrgetter
from typing import Any

from msgspec import Struct, to_builtins

from fmeca._analysis.grouping import grouped
from fmeca._analysis.ranking import Ranking
from fmeca._checks import rules
from fmeca._checks.assumptions import assumed_column
from fmeca._checks.finding import RULES, AuditRule, Finding, Scope, Subject
from fmeca._checks.forms import lacking_columns
from fmeca._checks.joining import join_by_cause, sentence
from fmeca._model.document_rows import place_names
from fmeca._model.i18n import _, ngettext
from fmeca._model.source import Level, Place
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
    `lacking` are the keys of the columns without which some rules could not be checked.

    Pass a `ranking` by the study's own method to reuse it. With `scope="line"` only the rules
    that look at one line at a time run, on the lines of that ranking, and findings are not joined.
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
        found: list[Finding] = []
        for rule in all_rules().values():
            if scope in (None, rule.scope):
                found += _run(rule, subject)
        for finding in found if reasons else ():
            everywhere = reasons.get((finding.rule, None))
            finding.waived = reasons.get((finding.rule, finding.line), everywhere)
        if scope is None:
            found = sorted(join_by_cause(found), key=lambda finding: bool(finding.assumed))
        for finding in found:
            if finding.assumed:
                finding.message = f"{finding.message} {finding.assumed}"
        self.lacking = lacking_columns(subject) if scope is None else []
        self.waived = [finding for finding in found if finding.waived]
        by_level = grouped((f for f in found if not f.waived), attrgetter("level"))
        self.counts = {level: len(by_level.get(level, ())) for level in _LEVELS}
        self.findings = [finding for level in _LEVELS for finding in by_level.get(level, ())]

    def __len__(self) -> int:
        return len(self.findings)

    def __iter__(self) -> Iterator[Finding]:
        return iter(self.findings)

    def passes(self, strict: bool = False) -> bool:
        return not self.counts["error"] and not (strict and self.counts["warning"])

    def cases(self) -> list[Finding]:
        """The open findings as they read at each of their places."""
        return [case for finding in self.findings for case in finding.cases()]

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

    def places(self, finding: Finding, most: int) -> str:
        """Its places in words. Those on one sheet share its name."""
        places = dict.fromkeys(case.source for case in finding.cases() if case.source.row)
        lines = dict.fromkeys(self.where(case) for case in finding.cases() if not case.source.row)
        lines.pop("", None)
        shown = list(islice(places, most))
        by_sheet = groupby(shown, attrgetter("sheet"))
        parts = [text for _sheet, run in by_sheet for text in _named(run)]
        text = "; ".join([*parts, *islice(lines, most - len(shown))])
        more = len(places) + len(lines) - most
        return _("{0} and {1} more", text, more) if more > 0 else text

    def to_json(self) -> dict[str, Any]:
        """What `fmeca check --json` prints."""
        findings, waived = (list(map(_as_json, found)) for found in (self.findings, self.waived))
        return {
            "counts": self.counts,
            "findings": findings,
            "waived": waived,
            "lacking_columns": self.lacking,
        }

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
                **each.source.in_document(),
                "places": self.places(each, len(each.cases())),
                "assumed": each.assumed,
            }
            for each in self.findings
        ]


def _named(on_one_sheet: Iterable[Place]) -> list[str]:
    places = list(on_one_sheet)
    sheet = places[0].sheet
    if len(places) == 1 or places[0].in_document():
        return list(place_names(places))
    if all(place.column for place in places):
        text = _("cells {0}", ", ".join(f"{place.column}{place.row}" for place in places))
    else:
        text = _("rows {0}", ", ".join(str(place.row) for place in places))
    return [f"{Place(sheet)}, {text}" if sheet else text]


def _run(rule: AuditRule, subject: Subject) -> Iterator[Finding]:
    for finding in rule.check(subject):
        finding.rule = rule.name
        finding.source = subject.study.reading.locate(finding.source)
        finding.message = sentence(finding.message)
        finding.level = finding.level or rule.level
        finding.assumed = finding.assumed or assumed_column(subject, finding)
        if finding.assumed and finding.level == "error":
            finding.level = "warning"
        yield finding


def _as_json(finding: Finding) -> dict[str, Any]:
    return {
        "message": finding.message,
        "cure": finding.cure,
        "source": to_builtins(finding.source),
        "line": finding.line,
        "key": finding.key,
        "level": finding.level,
        "rule": finding.rule,
        "waived": finding.waived,
        "assumed": finding.assumed,
        "places": [
            to_builtins(case.source) | {"line": case.line, "key": case.key, "message": case.message}
            for case in finding.cases()
        ],
    }


def level_label(level: Level) -> str:
    return {"error": _("error"), "warning": _("warning"), "note": _("note")}[level]


def counted(level: Level, count: int) -> str:
    if level == "error":
        return ngettext("{0} error", "{0} errors", count)
    if level == "warning":
        return ngettext("{0} warning", "{0} warnings", count)
    return ngettext("{0} note", "{0} notes", count)
