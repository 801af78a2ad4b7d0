"""What is worked out from a whole study: its audit, its results by topic and its matrix."""

from collections.abc import Callable
from typing import Literal, cast

import msgspec
from msgspec import Struct

from fmeca._analysis.matrix import risk_matrix
from fmeca._checks.audit import Audit, all_rules
from fmeca._checks.finding import Finding
from fmeca._model.base import Rating
from fmeca._model.i18n import _
from fmeca._model.profile import RiskClass
from fmeca._model.source import Level
from fmeca._model.study import Study
from fmeca._report.document import Block
from fmeca._report.sections import allocation, criticality, dashboard, fmeda, net, structure
from fmeca._server.access import Access, Viewer
from fmeca._server.context import Context, Shared
from fmeca._server.routing import Routes
from fmeca._server.wording import after_import

routes = Routes("/studies/{study}")

Topic = Literal["dashboard", "criticality", "fmeda", "allocation", "structure", "net"]
_SECTIONS = {
    "dashboard": dashboard.sections,
    "criticality": criticality.sections,
    "fmeda": fmeda.sections,
    "allocation": allocation.sections,
    "structure": structure.sections,
    "net": net.sections,
}


class FindingPlace(Struct, frozen=True):
    """A finding as it reads at one cell. Only a cell that is `at_fault` can be waived."""

    line: str | None
    key: str | None
    label: str
    message: str
    at_fault: bool
    waiver: str | None


class ListedFinding(Struct, frozen=True):
    """`label` names its line. A waived one has the reason and the id of its `waiver`.

    `places` are all its cells. `assumed` names the assumption that it rests on.
    """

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
    places: list[FindingPlace]
    assumed: str | None


class Findings(Struct, frozen=True):
    counts: dict[Level, int]
    findings: list[ListedFinding]


class MatrixCell(Struct, frozen=True):
    severity: Rating
    occurrence: Rating
    risk_class: RiskClass | None


class Matrix(Struct, frozen=True):
    """`rows` run from the most frequent down. `assumed` classes are ours, not the profile's."""

    severities: list[Rating]
    rows: list[list[MatrixCell]]
    classes: tuple[RiskClass, ...]
    assumed: bool


@routes.get("/findings")
def get_findings(access: Viewer, context: Shared) -> Findings:
    """The audit: open findings, errors first, and then the waived ones."""
    return cast(Findings, _shared(access, context, "findings", _findings))


@routes.get("/sections/{topic}")
def get_sections(access: Viewer, context: Shared, topic: Topic) -> list[Block]:
    """The results on one topic, as blocks to draw."""
    return cast(list[Block], _shared(access, context, topic, _SECTIONS[topic]))


@routes.get("/matrix")
def get_matrix(access: Viewer) -> Matrix | None:
    """The class of each severity and occurrence; null if there is no occurrence scale."""
    with access.live() as live:
        found = risk_matrix(live.study.profile, ())
    if found is None:
        return None
    rows = [[MatrixCell(c.severity, c.occurrence, c.risk_class) for c in row] for row in found.rows]
    return Matrix(found.severities, rows, found.classes, found.assumed)


def _shared(
    access: Access, context: Context, question: str, work: Callable[[Study], object]
) -> msgspec.Raw:
    """The JSON of what `work` gives, worked out once for all who look at the same version."""

    def encoded() -> tuple[int, bytes]:
        study, version = access.versioned()
        return version, msgspec.json.encode(work(study))

    version = (access.revision or access.summary).version
    return msgspec.Raw(context.memo.get((access.id, access.revision, question), version, encoded))


def _findings(study: Study) -> Findings:
    audit, rules = Audit(study), all_rules()
    waivers = {(each.rule, each.line): each.id for each in study.waivers.values()}

    def place(case: Finding, finding: Finding) -> FindingPlace:
        line = study.lines.get(case.line or "")
        waiver = waivers.get((case.rule, case.line)) or waivers.get((case.rule, None))
        label = study.label(line) if line else ""
        at_fault = case.cause is not None or finding.cause is None
        waiver = waiver if case.waived else None
        return FindingPlace(case.line, case.key, label, case.message, at_fault, waiver)

    def listed(finding: Finding) -> ListedFinding:
        rule, places = rules[finding.rule], [place(case, finding) for case in finding.cases()]
        return ListedFinding(
            rule=finding.rule,
            title=_(rule.title),
            scope=rule.scope,
            level=finding.level,
            message=finding.message,
            cure=after_import(finding.cure),
            line=finding.line,
            key=finding.key,
            label=places[0].label,
            waived=finding.waived,
            waiver=places[0].waiver,
            places=places,
            assumed=finding.assumed,
        )

    return Findings(audit.counts, list(map(listed, audit.findings + audit.waived)))
