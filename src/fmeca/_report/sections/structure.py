"""The subject in diagrams, its linked studies, and what a newer structure list changes."""

from collections import Counter
from collections.abc import Iterator

from fmeca._analysis.net.graph import item_name
from fmeca._analysis.net.redundancy import arrangements
from fmeca._analysis.net.structure import Entry, State, StructureUpdate
from fmeca._analysis.net.subsystems import linked_items
from fmeca._model.columns import COLUMNS
from fmeca._model.i18n import N_, _, show
from fmeca._model.study import Study
from fmeca._report.diagrams import structure as drawn
from fmeca._report.diagrams.layout import lay_out
from fmeca._report.diagrams.reliability import block_graph
from fmeca._report.diagrams.svg import PAGE_WIDTH, figure
from fmeca._report.document import Block, Facts, Figure, Heading, Paragraph, Row, Section, Table
from fmeca._report.sections.listing import listed
from fmeca._report.sections.shared import section

_MOST_SCENARIOS = 4
_STATES: dict[State, str] = {
    "new": N_("New items"),
    "renamed": N_("Renamed, with their analysis"),
    "moved": N_("Moved, with their analysis"),
    "changed": N_("Changed"),
    "gone": N_("Gone from the list, and kept in the study"),
    "unanalysed": N_("Not yet analysed"),
}


def sections(study: Study) -> list[Section]:
    if len(study.items) < 2:
        return []
    return section("structure", _("Structure"), *_diagrams(study), *_linked(study))


def _diagrams(study: Study) -> Iterator[Figure]:
    steps = drawn.steps_of(study)
    if len(steps) < len(study.items):
        yield figure(drawn.structure_graph(study), _("Structure of the subject."))
    if len(steps) > 1:
        caption = _("Process flow.") + _first(drawn.MOST_STEPS, len(steps))
        yield figure(drawn.flow_graph(study, steps), caption)
    if count := sum(len(item.interfaces) for item in study.items.values()):
        graph = drawn.interface_graph(study)
        graph.across = lay_out(graph).width <= PAGE_WIDTH
        caption = _("Block diagram, with what passes between the items.")
        yield figure(graph, caption + _first(drawn.MOST_INTERFACES, count))
    for each in arrangements(study)[: _MOST_SCENARIOS + 1]:
        if each.votes:
            graph = block_graph(each)
            graph.across = lay_out(graph).width <= 1.2 * PAGE_WIDTH
            caption = _("Reliability block diagram; k/n means that k of n must work.")
            if scenario := study.scenarios.get(each.scenario or ""):
                caption += " " + _("Scenario: {0}.", scenario.name or scenario.id)
            yield figure(graph, caption)


def _first(shown: int, total: int) -> str:
    return " " + _("The first {0} of {1} are drawn.", shown, total) if total > shown else ""


def _linked(study: Study) -> list[Block]:
    names = [item_name(item) for item, _origin in linked_items(study)]
    note = _(
        "Analysed in linked studies, and shown as last taken from them: {0}.", ", ".join(names)
    )
    return [Paragraph(note, "note")] if names else []


def structure_blocks(update: StructureUpdate, most: int | None) -> list[Block]:
    blocks: list[Block] = [Paragraph(note, "note") for note in update.notes]
    counts = Counter(each.state for each in update.entries)
    if not counts:
        return [*blocks, Paragraph(_("The study already follows this list."))]
    blocks.append(Facts(tuple((_(_STATES[s]), str(counts[s])) for s in _STATES if counts[s])))
    titles = (_("Item ref."), _("Item"), _("Part number"), _("Change"))
    for state, title in _STATES.items():
        rows = tuple(_entry_row(each) for each in update.entries if each.state == state)
        # In a study without lines, to list the new items is to list the unanalysed ones.
        if state != "unanalysed" or update.study.items:
            blocks += listed(Table(tuple(map(Heading, titles)), rows, _(title)), most)
    return blocks


def _entry_row(entry: Entry) -> Row:
    change = ""
    if entry.field:
        change = f"{show(entry.before) or '–'} → {show(entry.after) or '–'}"
    if entry.state == "changed":
        column = COLUMNS["item_kind" if entry.field == "kind" else entry.field]
        change = _("{0}: {1}", column.title(), change)
    return Row((entry.item.ref, entry.item.name, entry.item.part_number, change))
