"""What may be missing from a study, and which of its texts say the same."""

from collections.abc import Iterator
from itertools import groupby, islice

from fmeca._analysis.suggest.duplicates import Duplicates, near_duplicates
from fmeca._analysis.suggest.generic import Start, missing_generic_modes
from fmeca._analysis.suggest.result import Suggestion, Suggestions
from fmeca._model.i18n import _, ngettext, percent
from fmeca._model.study import Study
from fmeca._report.document import Block, Cell, Heading, Paragraph, Row, Section, Table

_IN_REPORT = 12
_MOST_FAILURES = 30_000


def sections(study: Study) -> list[Section]:
    """Only what is specific to this study: guide words would say the same of any."""
    rows = [
        Row(
            (
                item.label(),
                "; ".join(f"{e.text} ({percent(e.share or 0, 0)})" for e in ideas),
                ideas[0].source,
            )
        )
        for item, ideas in islice(missing_generic_modes(study), _IN_REPORT)
    ]
    blocks: list[Block] = []
    if rows:
        headings = (
            Heading(_("Item")),
            Heading(_("Mode and generic share")),
            Heading(_("Source")),
        )
        caption = _("Usual modes of the part type that were not found in the analysis")
        blocks.append(Table(headings, tuple(rows), caption))
    groups = near_duplicates(study) if len(study.failures) <= _MOST_FAILURES else []
    if groups:
        blocks.append(_duplicates(groups[:_IN_REPORT], ids=False))
    if not blocks:
        return []
    note = _("These are prompts for a review, matched by wording. fmeca suggest lists them all.")
    title = _("What may be missing")
    return [Section("suggest", title, (*blocks, Paragraph(note, "note")), folded=True)]


def suggestion_blocks(result: Suggestions) -> list[Block]:
    subjects = groupby(result, lambda each: (each.item_id, each.function_id))
    blocks: list[Block] = [_proposals(list(group)) for _subject, group in subjects]
    if result.duplicates:
        blocks.append(_duplicates(result.duplicates, ids=True))
    if not blocks:
        return [Paragraph(_("There is nothing to propose. Add an item or a function first."))]
    if result.omitted:
        text = ngettext(
            "{0} better analysed function or item is left out. Ask for it by name.",
            "{0} better analysed functions or items are left out. Ask for them by name.",
            result.omitted,
        )
        blocks.append(Paragraph(text, "note"))
    return blocks


def start_blocks(start: Start) -> Iterator[Block]:
    unknown = _("not recognised: prompts without shares")
    rows = tuple(
        Row((item.ref, item.name, part.source() if part else unknown)) for item, part in start.parts
    )
    yield Table((Heading(_("Item ref.")), Heading(_("Item")), Heading(_("Generic source"))), rows)
    note = _("These modes and shares are generic. The audit lists each until it is reviewed.")
    yield Paragraph(note, "warning")


def _proposals(group: list[Suggestion]) -> Table:
    kinds = {
        "mode": _("Failure mode"),
        "cause": _("Cause"),
        "effect": _("End effect"),
        "prevention": _("Prevention control"),
        "detection": _("Detection control"),
        "compensation": _("Compensating provision"),
    }
    rows = []
    for (mode_id, mode), proposals in groupby(group, lambda each: (each.mode_id, each.mode)):
        if mode_id is not None:
            rows.append(Row(("", _("In the study"), Cell(mode, strong=True), "")))
        for each in proposals:
            share = "" if each.share is None else f" ({percent(each.share, 0)})"
            text = Cell(each.text + share, indent=each.kind != "mode")
            rows.append(Row((each.id, kinds[each.control_kind or each.kind], text, each.source)))
    headings = (Heading(_("Id")), Heading(_("Kind")), Heading(_("Proposal")), Heading(_("Source")))
    caption = " / ".join(filter(None, (group[0].item, group[0].function)))
    return Table(headings, tuple(rows), caption)


def _duplicates(groups: list[Duplicates], ids: bool) -> Table:
    first = 0 if ids else 1
    headings = (Heading(_("Id")), Heading(_("Text")), Heading(_("Also written")))
    rows = tuple(
        Row((each.id, each.spellings[0], "\n".join(each.spellings[1:]))[first:], tuple(each.lines))
        for each in groups
    )
    return Table(headings[first:], rows, _("Texts that could be united"))
