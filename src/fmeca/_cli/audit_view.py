"""An audit on the terminal: each rule once, with its count, its places and the cure."""

from fmeca._checks.audit import Audit, Group, level_label
from fmeca._model.i18n import _, ngettext
from fmeca._report.document import Block, Bullets, Paragraph, Section

_PLACES_SHOWN = 8


def audit_blocks(audit: Audit, name: str, everything: bool) -> list[Block]:
    counts = [
        ngettext("{0} error", "{0} errors", audit.counts["error"]),
        ngettext("{0} warning", "{0} warnings", audit.counts["warning"]),
        ngettext("{0} note", "{0} notes", audit.counts["note"]),
    ]
    if audit.waived:
        counts.append(_("{0} waived", len(audit.waived)))
    lines = ngettext("{0} line", "{0} lines", len(audit.study.lines))
    summary = _("{0}, {1}: {2}.", name, lines, ", ".join(counts))
    return [*(_group(audit, group, everything) for group in audit.groups()), Paragraph(summary)]


def _group(audit: Audit, group: Group, everything: bool) -> Section:
    shown = group.findings if everything else group.findings[:_PLACES_SHOWN]
    cures = list(dict.fromkeys(each.cure for each in shown))
    items = []
    for each in shown:
        text = f"{each.message} {each.cure}" if len(cures) > 1 else each.message
        where = audit.where(each)
        items.append(_("{0}: {1}", where, text) if where else text)
    if more := len(group.findings) - len(shown):
        items.append(_("and {0} more (--all lists them)", more))
    title = _("{0}: {1}", level_label(group.level).upper(), group.title)
    cure = [Paragraph(cures[0], "note")] if len(cures) == 1 and cures[0] else []
    return Section(
        group.rule, f"{title} [{group.rule}, {len(group.findings)}]", (Bullets(tuple(items)), *cure)
    )
