"""The audit in the report: an overview by rule, and every rule's places and cures."""

from collections.abc import Iterable, Iterator

from fmeca._checks.audit import Group, all_rules, counted, level_label
from fmeca._checks.finding import Finding
from fmeca._model.i18n import _, ngettext
from fmeca._model.profile import Tone
from fmeca._report.document import Block, Cell, Heading, Paragraph, Row, Section, Table
from fmeca._report.sections.listing import first_of
from fmeca._report.sections.shared import MOST_ROWS, Results, brief, compact, section

_TONES: dict[str, Tone] = {"error": "critical", "warning": "medium"}
_MOST_FINDINGS = 50
_MOST_PLACES = 12


def audit_overview(results: Results) -> Iterator[Block]:
    """Errors and warnings by rule. Notes are only counted."""
    groups = [group for group in results.audit.groups() if group.level != "note"]
    yield _by_rule(results, groups) if groups else Paragraph(_("No errors and no warnings."))
    if notes := results.audit.counts["note"]:
        yield Paragraph(_("The audit also made {0}.", counted("note", notes)), "note")


def _by_rule(results: Results, groups: list[Group]) -> Table:
    headings = (
        Heading(_("Level"), "centre"),
        Heading(_("Count"), "right"),
        Heading(_("Finding")),
        Heading(_("First case")),
    )
    rows = (
        Row(
            (
                Cell(level_label(group.level), _TONES[group.level]),
                str(len(group.findings)),
                group.title,
                _example(results, group.findings[0]),
            ),
            _lines(group.findings),
        )
        for group in groups
    )
    return compact(Table(headings, tuple(rows)))


def audit_sections(results: Results) -> list[Section]:
    groups = [_group(results, group) for group in results.audit.groups()]
    return section("audit", _("Audit"), *groups, *_waived(results))


def _example(results: Results, finding: Finding) -> str:
    where = results.audit.places(finding, 1)
    return brief(finding.message) + (f" ({where})" if where else "")


def _lines(findings: Iterable[Finding]) -> tuple[str, ...]:
    cases = (case for finding in findings for case in finding.cases())
    return tuple(dict.fromkeys(case.line for case in cases if case.line))


def _group(results: Results, group: Group) -> Section:
    shown = group.findings[:_MOST_FINDINGS]
    # A cure that serves every place is said once.
    cure = shown[0].cure if len({each.cure for each in shown}) == 1 else ""
    rows = (
        Row(
            (
                results.audit.places(each, _MOST_PLACES),
                _name(results, each),
                each.message,
                "" if cure else each.cure,
            ),
            _lines([each]),
        )
        for each in shown
    )
    headings = tuple(map(Heading, (_("Where"), _("Failure"), _("Finding"), _("Cure"))))
    blocks: list[Block] = [Paragraph(cure)] if cure else []
    blocks.append(compact(Table(headings, tuple(rows))))
    blocks += _first_of(len(shown), len(group.findings))
    count = counted(group.level, len(group.findings))
    key = f"audit-{group.rule}-{group.level}"
    return Section(
        key, f"{group.title} · {count} ({group.rule})", tuple(blocks), folded=group.level != "error"
    )


def _name(results: Results, finding: Finding) -> str:
    if len(lines := _lines([finding])) > 1:
        return ngettext("{0} line", "{0} lines", len(lines))
    line = results.study.lines.get(finding.line or "")
    return brief(results.study.label(line)) if line else ""


def _waived(results: Results) -> list[Section]:
    waived = results.audit.waived
    if not waived:
        return []
    headings = tuple(map(Heading, (_("Where"), _("Rule"), _("Finding"), _("Reason"))))
    rows = (
        Row(
            (
                results.audit.places(each, _MOST_PLACES),
                _(all_rules()[each.rule].title),
                each.message,
                each.waived or "",
            ),
            _lines([each]),
        )
        for each in waived[:MOST_ROWS]
    )
    blocks = (compact(Table(headings, tuple(rows))), *_first_of(MOST_ROWS, len(waived)))
    return section("audit-waived", _("Waived findings ({0})", len(waived)), *blocks, folded=True)


def _first_of(shown: int, total: int) -> list[Block]:
    return first_of(shown, total, _("{0} lists them all.", "fmeca check --json"))
