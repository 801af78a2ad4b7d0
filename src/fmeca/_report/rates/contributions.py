"""Contributions in nested order: subsystems, the items in each, the modes in each."""

import heapq
from collections.abc import Iterator
from itertools import count, islice

from msgspec import Struct

from fmeca._analysis.rates.line_frequency import LineFrequency
from fmeca._analysis.rates.totals import Totals
from fmeca._model.base import Rating
from fmeca._model.i18n import _, show
from fmeca._model.structure import Item
from fmeca._report.document import Cell, Heading, Row, Table
from fmeca._report.rates.wording import LINKED_LINES, Unit, part_name, share_cell, share_text
from fmeca._report.sections.shared import compact

_Parts = list[tuple[float, Item | LineFrequency]]


class Contribution(Struct, frozen=True):
    """`part` is None for the rest of an item, whose frequency is `whole`."""

    name: str
    depth: int
    frequency: float
    whole: float
    part: Item | LineFrequency | None


def nested(totals: Totals, severity: Rating | None, most: int) -> list[Contribution]:
    """The `most` largest parts at any level, each under its item, with the rest summed."""
    study = totals.frequencies.study
    parts, shown = _largest(totals, severity, most)

    def inside(item_id: str | None, depth: int) -> Iterator[Contribution]:
        whole, number = totals.of[item_id].of(severity), shown.get(item_id, 0)
        for frequency, part in parts[item_id][:number]:
            yield Contribution(part_name(study, part), depth, frequency, whole, part)
        if number and (rest := parts[item_id][number:]):
            name = _("{0} others", len(rest)) if rest[1:] else part_name(study, rest[0][1])
            frequency = sum(pair[0] for pair in rest)
            yield Contribution(name, depth, frequency, whole, None if rest[1:] else rest[0][1])

    found, trail = [], [inside(None, 0)]
    while trail:
        each = next(trail[-1], None)
        if each is None:
            trail.pop()
            continue
        found.append(each)
        if isinstance(each.part, Item) and each.part.id in parts:
            trail.append(inside(each.part.id, each.depth + 1))
    return found


def _largest(
    totals: Totals, severity: Rating | None, most: int
) -> tuple[dict[str | None, _Parts], dict[str | None, int]]:
    """The parts of each opened item, and how many of them are among the largest of all."""
    parts: dict[str | None, _Parts] = {}
    shown: dict[str | None, int] = {}
    waiting: list[tuple[float, int, str | None]] = []
    ticket = count()

    def offer_next(item_id: str | None) -> None:
        if item_id not in parts:
            parts[item_id] = totals.parts(item_id, severity)
        if (at := shown.get(item_id, 0)) < len(parts[item_id]):
            heapq.heappush(waiting, (-parts[item_id][at][0], next(ticket), item_id))

    offer_next(None)
    for _step in range(most):
        if not waiting:
            break
        item_id = heapq.heappop(waiting)[2]
        part = parts[item_id][shown.get(item_id, 0)][1]
        shown[item_id] = shown.get(item_id, 0) + 1
        offer_next(item_id)
        if isinstance(part, Item):
            offer_next(part.id)
    return parts, shown


def contribution_table(totals: Totals, unit: Unit, severity: Rating | None, most: int) -> Table:
    headings = (
        Heading(_("Item or mode")),
        Heading(_("Line id")),
        Heading(_("Severity"), "centre"),
        unit.heading(_("Frequency")),
        Heading(_("Share of its item"), "right"),
        Heading(_("Share of the system"), "right"),
    )
    rows = [_row(totals, unit, severity, each) for each in nested(totals, severity, most)]
    whole = totals.system.of(severity)
    total = (_("System"), "", "", unit.number(whole), "", share_text(totals.share(whole, severity)))
    rows.append(Row(tuple(Cell(text, strong=True) for text in total)))
    caption = (
        _("Contributions") if severity is None else _("Contributions to severity {0}", severity)
    )
    return compact(Table(headings, tuple(rows), caption))


def _row(totals: Totals, unit: Unit, severity: Rating | None, each: Contribution) -> Row:
    line = each.part if isinstance(each.part, LineFrequency) else None
    lines = [line] if line else []
    strong = isinstance(each.part, Item)
    if isinstance(each.part, Item):
        inside = (e for e in totals.lines_in(each.part.id) if severity in (None, e.severity))
        lines = list(islice(inside, LINKED_LINES))
    cells = (
        Cell(each.name, strong=strong, indent=min(each.depth, 8)),
        line.line.id if line else "",
        show(line.severity) if line else "",
        Cell(unit.number(each.frequency), strong=strong),
        share_text(each.frequency / each.whole) if each.depth and each.whole else "",
        share_cell(totals.share(each.frequency, severity), strong),
    )
    return Row(cells, tuple(found.line.id for found in lines))
