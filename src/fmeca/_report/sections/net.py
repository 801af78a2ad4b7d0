"""The failure net, the lists that look across its lines, and the troubleshooting guide."""

from fmeca._analysis.net.common_cause import Candidate, Reason
from fmeca._analysis.net.graph import Net, failure_name, item_name
from fmeca._analysis.net.levels import LevelSheet
from fmeca._analysis.net.lists import FailureLists, Troubleshooting
from fmeca._analysis.net.proposals import Proposals
from fmeca._analysis.trees.tops import tops_of
from fmeca._model.i18n import N_, _, percent, show
from fmeca._model.study import Study
from fmeca._report.diagrams.net import upper_net_graph
from fmeca._report.diagrams.svg import figure
from fmeca._report.document import Block, Cell, Heading, Paragraph, Row, Section, Table
from fmeca._report.sections.listing import listed, named
from fmeca._report.sections.shared import MOST_ROWS, brief, section

_REASONS: dict[Reason, str] = {
    "like_parts": N_("like parts, same mode"),
    "redundant": N_("redundant items, same cause"),
    "control": N_("a control and what it protects, same cause"),
}


def sections(study: Study) -> list[Section]:
    lists = FailureLists(study)
    guide = guide_blocks(Troubleshooting(study)) if lists.symptoms else []
    return [
        *section("net", _("Failure net"), *_net_blocks(lists.net)),
        *list_sections(lists),
        *section("net-guide", _("Troubleshooting guide"), *guide),
    ]


def _net_blocks(net: Net) -> list[Block]:
    if not net.fed:
        return []
    ends = [each for top in tops_of(net) for each in top.failures]
    linked = [e for e in ends if e in net.fed or not net.fed.isdisjoint(net.analysed_below(e))]
    caption = _("The failure net: each mode leads to the modes and effects on its right.")
    return [figure(upper_net_graph(net, linked or sorted(net.fed)), caption)]


def list_sections(lists: FailureLists, most: int | None = MOST_ROWS) -> list[Section]:
    study, as_mode = lists.study, lists.net.as_mode
    common = Table(
        _headings(_("In common"), _("Items"), _("Why"), _("Common-cause group")),
        tuple(map(_candidate_row, lists.candidates)),
    )
    unknown = _("Not known: no redundancy or control names its item.")
    hidden = Table(
        _headings(_("Hidden failure"), _("Second failure that reveals it")),
        tuple(
            Row((brief(failure_name(study, e.mode)), named(e.revealed_by) or unknown), e.lines)
            for e in lists.hidden
        ),
    )
    ambiguous = Table(
        _headings(_("Symptom"), _("Modes that give it")),
        tuple(
            Row((brief(e.text), named(lists.names(e.modes))), tuple(line.id for line in e.lines))
            for e in lists.ambiguous
        ),
        _("Ambiguous symptoms"),
    )
    silent = Table(
        _headings(_("Item"), _("Failure mode")),
        tuple(
            Row(_item_and_mode(study, mode), tuple(line.id for line in as_mode[mode]))
            for mode in lists.silent
        ),
        _("Modes without a symptom"),
    )
    return [
        *section("net-common-cause", _("Common-cause candidates"), *listed(common, most)),
        *section("net-hidden", _("Hidden failures"), *listed(hidden, most)),
        *section("net-symptoms", _("Symptoms"), *listed(ambiguous, most), *listed(silent, most)),
    ]


def _headings(*titles: str) -> tuple[Heading, ...]:
    return tuple(map(Heading, titles))


def _item_and_mode(study: Study, mode: str) -> tuple[str, str]:
    return brief(item_name(study.item_of(mode))), brief(study.text(mode))


def _candidate_row(candidate: Candidate) -> Row:
    group = ""
    if candidate.group is not None:
        group = candidate.group.name or candidate.group.id
        group += "" if candidate.group.beta is None else f" (β = {show(candidate.group.beta)})"
    why = _(_REASONS[candidate.reason])
    return Row((brief(candidate.shared), named(candidate.items, ", "), why, group), candidate.lines)


def guide_blocks(guide: Troubleshooting, most: int | None = MOST_ROWS) -> list[Block]:
    study, rows = guide.study, []
    for symptom, suspects in guide.entries:
        for at, each in enumerate(suspects):
            line = each.line
            share = "" if each.share is None else Cell(percent(each.share, 0), bar=each.share)
            cells = (*_item_and_mode(study, line.mode), brief(study.text(line.cause)))
            first = Cell("" if at else brief(symptom), strong=True)
            remark = _("only with a second failure") if each.is_masked else ""
            rows.append(Row((first, *cells, share, show(line.occurrence), remark), (line.id,)))
    if not rows:
        return []
    headings = (
        *_headings(_("Symptom"), _("Item"), _("Failure mode"), _("Cause")),
        Heading(_("Share"), "right"),
        Heading(_("Occurrence"), "right"),
        Heading(_("Remarks")),
    )
    note = _(
        "Likeliest first: by share of the frequency where all have a rate, else by occurrence."
    )
    return [*listed(Table(headings, tuple(rows)), most), Paragraph(note, "note")]


def level_blocks(sheet: LevelSheet, most: int | None = MOST_ROWS) -> list[Block]:
    titles = _("Item"), _("Function"), _("Causes"), _("Failure mode"), _("Effects"), _("End effect")
    rows = [
        Row(
            (
                brief(row["item"]),
                brief(row["function"]),
                named(row["causes"]),
                Cell(brief(row["mode"]), strong=True),
                named(row["effects"]),
                named(row["end_effects"]),
                show(row["severity"]),
            ),
            tuple(row["lines"]),
        )
        for row in sheet.to_dicts()
    ]
    table = Table((*_headings(*titles), Heading(_("Severity"), "right")), tuple(rows))
    return listed(table, most) or [Paragraph(_("No item at level {0} has a mode.", sheet.level))]


def proposal_blocks(proposals: Proposals) -> list[Block]:
    headings = _headings(_("Id"), _("Failure mode"), _("Would lead to"), _("Matching text"))
    rows = tuple(Row(tuple(map(show, row.values()))) for row in proposals.to_dicts())
    return listed(Table(headings, rows), None)
