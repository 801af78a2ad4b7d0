"""An audit on the terminal: what is surely wrong first, and one line for the rest at the end."""

from collections import Counter

from fmeca._analysis.sheet import known_column
from fmeca._checks.audit import Audit, Group, counted, level_label
from fmeca._checks.finding import Finding
from fmeca._model.i18n import _, ngettext
from fmeca._model.source import Level
from fmeca._report.document import Block, Bullets, Paragraph, Section

_SHOWN: dict[Level, int] = {"error": 12, "warning": 4, "note": 0}
"""How many findings of one rule are listed."""
_PLACES_SHOWN = 6


def audit_blocks(audit: Audit, name: str, everything: bool) -> list[Block]:
    blocks: list[Block] = []
    rest = Counter[Level]()
    for group in audit.groups():
        shown = group.findings if everything else group.findings[: _SHOWN[group.level]]
        rest[group.level] += len(group.findings) - len(shown)
        if shown:
            blocks.append(_section(audit, group, shown, everything))
    return [*blocks, Paragraph(_last_line(audit, name, +rest))]


def _last_line(audit: Audit, name: str, rest: Counter[Level]) -> str:
    counts = [counted(level, count) for level, count in audit.counts.items()]
    if audit.waived:
        counts.append(_("{0} waived", len(audit.waived)))
    lines = ngettext("{0} line", "{0} lines", len(audit.study.lines))
    summary = _("{0}, {1}: {2}.", name, lines, ", ".join(counts))
    sentences = [summary]
    if audit.lacking:
        names = ", ".join(known_column(key).title().lower() for key in audit.lacking)
        sentences.append(_("Not checked, as the form has no column for it: {0}.", names))
    if rest:
        unlisted = ", ".join(counted(level, count) for level, count in rest.items())
        sentences.append(_("Add --all for the rest: {0}.", unlisted))
    return " ".join(sentences)


def _section(audit: Audit, group: Group, shown: list[Finding], everything: bool) -> Section:
    """What all the findings of a rule have in common is said once, under them."""
    cure = shown[0].cure if len({finding.cure for finding in shown}) == 1 else ""
    assumed = (shown[0].assumed or "") if len({finding.assumed for finding in shown}) == 1 else ""
    items = []
    for finding in shown:
        text = finding.message.removesuffix(assumed).rstrip()
        text = text if cure else f"{text} {finding.cure}".rstrip()
        items.append(_placed(audit, finding, text, everything))
    blocks: list[Block] = [Bullets(tuple(items))]
    if closing := f"{assumed} {cure}".strip():
        blocks.append(Paragraph(closing, "note"))
    title = _("{0}: {1}", level_label(group.level).upper(), group.title)
    return Section(group.rule, f"{title} [{group.rule}, {len(group.findings)}]", tuple(blocks))


def _placed(audit: Audit, finding: Finding, text: str, everything: bool) -> str:
    most = len(finding.cases()) if everything else _PLACES_SHOWN
    where = audit.places(finding, most)
    if finding.joined and where:
        return _("{0} See {1}.", text, where)
    return _("{0}: {1}", where, text) if where else text
