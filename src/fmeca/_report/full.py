"""The full report: which sections it has, and in what order."""

from collections.abc import Iterator

from msgspec import structs

from fmeca._report.document import Block, KeyFigures, Section, is_warning, walk
from fmeca._report.layouts import Layout
from fmeca._report.sections import (
    allocation,
    criticality,
    fmeda,
    net,
    optimise,
    reading,
    sensitivity,
    structure,
    suggest,
    trees,
)
from fmeca._report.sections.actions import action_sections
from fmeca._report.sections.failures import failure_sections
from fmeca._report.sections.findings import audit_sections
from fmeca._report.sections.matrix import matrix_sections
from fmeca._report.sections.method import method_sections
from fmeca._report.sections.pareto import pareto_sections
from fmeca._report.sections.plan import plan_sections
from fmeca._report.sections.shared import Results
from fmeca._report.sections.summary import summary_section
from fmeca._report.sections.worksheet import worksheet_sections

_FIGURES = (criticality, fmeda, allocation)
_FURTHER = (net, trees, sensitivity, optimise, suggest)
# Every rated study has this one, and few readers of a page want it first.
_FOLDED = ("sensitivity",)
_MOST_HEADLINES = 4


def report_sections(results: Results, layout: Layout | None, on_paper: bool) -> list[Section]:
    """A page leads with the results; paper follows an auditor from the scope to the worksheet."""
    study = results.study
    figures = [each for topic in _FIGURES for each in topic.sections(study)]
    further = [each for topic in _FURTHER for each in topic.sections(study)]
    summary = summary_section(results, list(_headlines(figures)))
    risks = [*matrix_sections(results), *pareto_sections(results), *figures]
    actions, worksheet = action_sections(results), worksheet_sections(results, layout, on_paper)
    notable, audit = [*failure_sections(results), *further], audit_sections(results)
    basis = [*plan_sections(study, on_paper), *structure.sections(study), *method_sections(results)]
    read = reading.sections(study)
    if on_paper:
        ordered = [summary, *basis, *risks, *notable, *actions, *audit, *read, *worksheet]
        return list(map(_numbered_alike, ordered))
    notable = [structs.replace(s, folded=True) if s.key in _FOLDED else s for s in notable]
    return [summary, *risks, *actions, *worksheet, *audit, *notable, *basis, *read]


def _numbered_alike(section: Section) -> Section:
    """Paper does not number a folded part, so it numbers none of the parts beside one."""
    if not any(isinstance(block, Section) and block.folded for block in section.blocks):
        return section
    parts = (
        structs.replace(block, folded=True) if isinstance(block, Section) else block
        for block in section.blocks
    )
    return structs.replace(section, blocks=tuple(parts))


def _headlines(sections: list[Section]) -> Iterator[Section]:
    """Each analysis's key figures with their warnings, repeated for the summary.

    All of them or none: the figures of one safety function must not pass for those of all.
    """
    for top in sections:
        parts = [
            part
            for part in walk([top])
            if isinstance(part, Section) and any(isinstance(b, KeyFigures) for b in part.blocks)
        ]
        if len(parts) > _MOST_HEADLINES:
            continue
        for part in parts:
            title = top.title if part is top else f"{top.title} · {part.title}"
            figures = [block for block in part.blocks if isinstance(block, KeyFigures)]
            inherited = _warnings(top) if part is parts[0] and part is not top else []
            yield Section(f"summary-{part.key}", title, (*inherited, *_warnings(part), *figures))


def _warnings(section: Section) -> list[Block]:
    return list(filter(is_warning, section.blocks))
