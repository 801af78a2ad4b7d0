"""A study's records, findings and results, and help with typing in its cells."""

from collections.abc import Callable, Iterator
from importlib import import_module
from itertools import islice
from typing import Any, Literal, cast

import msgspec
from msgspec import Struct

from fmeca._analysis.sheet import known_column
from fmeca._checks.audit import Audit, all_rules
from fmeca._checks.finding import Finding
from fmeca._model.cells import owner_kind, owners, value_at
from fmeca._model.changes import SINGLES, Single
from fmeca._model.columns import Column
from fmeca._model.editing import Editor
from fmeca._model.i18n import _
from fmeca._model.source import Level
from fmeca._model.study import Kind, Study
from fmeca._report.document import Block
from fmeca._server.access import Access, Viewer
from fmeca._server.context import Context, Shared
from fmeca._server.errors import blaming
from fmeca._server.routing import Routes
from fmeca._store.live import LiveStudy

routes = Routes("/studies/{study}")

Topic = Literal["dashboard", "criticality", "fmeda", "allocation", "structure", "net"]
_COMPLETIONS = 12
_LINES_SAMPLED = 20


class Records(Struct, frozen=True):
    """As a study file has them: fields at their default are left out."""

    version: int
    records: list[Any]


class Sharing(Struct, frozen=True):
    lines: int


class ListedFinding(Struct, frozen=True):
    """`label` names its line. A waived one has the reason and the id of its `waiver`."""

    rule: str
    title: str
    scope: str
    level: Level | None
    message: str
    cure: str
    line: str | None
    key: str | None
    label: str
    waived: str | None
    waiver: str | None


class Findings(Struct, frozen=True):
    version: int
    counts: dict[Level, int]
    findings: list[ListedFinding]


@routes.get("/records/{kind}")
def records(access: Viewer, kind: Kind | Single) -> Records:
    """One table of the study. The plan, profile and reading are each a list of one."""
    with access.live() as live:
        study = live.in_order()
        found = [getattr(study, kind)] if kind in SINGLES else getattr(study, f"{kind}s").values()
        return Records(live.version, list(found))


@routes.get("/findings")
def findings(access: Viewer, context: Shared) -> Findings:
    """The audit: open findings, errors first, and then the waived ones."""
    return cast(Findings, _shared(access, context, "findings", _findings))


@routes.get("/sections/{topic}")
def topic_sections(access: Viewer, context: Shared, topic: Topic) -> list[Block]:
    """The results on one topic, as blocks to draw."""
    module = import_module(f"fmeca._report.sections.{topic}")
    blocks = _shared(access, context, topic, lambda study, _at: module.sections(study))
    return cast(list[Block], blocks)


@routes.get("/lines/{line:path}/sharing")
def sharing(access: Viewer, line: str, key: str) -> Sharing:
    """How many lines, this one included, an edit of a cell would change."""
    with access.live() as live, blaming("key" if line in live.study.lines else "line"):
        return Sharing(Editor(live.study, live.index).sharing(line, key) + 1)


@routes.get("/completions")
def completions(access: Viewer, key: str, text: str = "") -> list[str]:
    """Texts of a column that hold every word typed; those that start so come first."""
    with blaming("key"):
        shown = known_column(key)
    if shown.owner == "derived" or shown.type != "text":
        return []
    typed = text.strip().casefold()
    starting: dict[str, None] = {}
    holding: dict[str, None] = {}
    with access.live() as live:
        for record, known in _texts_with(live, shown, typed.split()):
            found = starting if known.casefold().startswith(typed) else holding
            if len(found) < _COMPLETIONS and known not in found and _fills(live, shown, record):
                found[known] = None
            if len(starting) == _COMPLETIONS:
                break
    return [*starting, *holding][:_COMPLETIONS]


def _shared(
    access: Access, context: Context, question: str, work: Callable[[Study, int], object]
) -> msgspec.Raw:
    """The JSON of what `work` gives, worked out once for all who look at the same version."""

    def encoded() -> tuple[int, bytes]:
        study, version = access.versioned()
        return version, msgspec.json.encode(work(study, version))

    version = (access.revision or access.summary).version
    return msgspec.Raw(context.memo.get((access.id, access.revision, question), version, encoded))


def _findings(study: Study, version: int) -> Findings:
    audit, rules = Audit(study), all_rules()
    waivers = {(each.rule, each.line): each.id for each in study.waivers.values()}

    def listed(each: Finding) -> ListedFinding:
        rule, line = rules[each.rule], study.lines.get(each.line or "")
        waiver = waivers.get((each.rule, each.line)) or waivers.get((each.rule, None))
        about = (each.rule, _(rule.title), rule.scope, each.level, each.message, each.cure)
        label = study.label(line) if line else ""
        return ListedFinding(
            *about, each.line, each.key, label, each.waived, each.waived and waiver
        )

    return Findings(version, audit.counts, list(map(listed, audit.findings + audit.waived)))


def _texts_with(live: LiveStudy, shown: Column, words: list[str]) -> Iterator[tuple[Any, str]]:
    """The latest first."""
    for record in reversed(live.study.table(owner_kind(shown)).values()):
        text = value_at(record, shown.path)
        if text and all(map(text.casefold().__contains__, words)):
            yield record, text


def _fills(live: LiveStudy, shown: Column, record: Any) -> bool:
    """Causes, modes and effects share a table, as do all kinds of control."""
    kind = owner_kind(shown)
    if kind not in ("failure", "control"):
        return True
    lines = islice(live.index.lines(kind, record.id), _LINES_SAMPLED)
    return any(record in owners(live.study, live.study.lines[each], shown) for each in lines)
