"""Allocated against assessed, and where each excess comes from."""

from collections.abc import Iterator
from itertools import islice

from fmeca._analysis.rates.budgets import (
    MEASURES,
    Budget,
    Budgets,
    all_budgets,
    budget_warnings,
)
from fmeca._analysis.rates.frequencies import frequencies_of
from fmeca._model.i18n import _, ngettext, show
from fmeca._model.study import Study
from fmeca._report.document import Block, Bullets, Cell, Heading, Paragraph, Row, Section, Table
from fmeca._report.rates.wording import LINKED_LINES, figure, share_text, warnings
from fmeca._report.sections.listing import first_of

_MOST_ROWS, _NAMED = 200, 3


def sections(study: Study) -> list[Section]:
    if not study.allocations:
        return []
    blocks = allocation_blocks(all_budgets(frequencies_of(study)))
    return [Section("allocation", _("Allocation"), tuple(blocks))]


def allocation_blocks(
    every: list[Budgets], most: int = _MOST_ROWS, figures: bool = True
) -> list[Block]:
    blocks = warnings(budget_warnings(every))
    for budgets in every:
        own = tuple(_measure(budgets, most, figures))
        blocks.append(Section(f"allocation-{budgets.measure}", _(MEASURES[budgets.measure]), own))
    return blocks


def _measure(budgets: Budgets, most: int, figures: bool) -> Iterator[Block]:
    cells, exceeded = list(budgets.cells.values()), budgets.exceeded()
    allocated = [cell for cell in cells if cell.allocated is not None]
    summary = ngettext(
        "{0} of {1} allocations is exceeded.",
        "{0} of {1} allocations are exceeded.",
        len(exceeded),
        len(allocated),
    )
    if undecided := sum(cell.exceeded() is None for cell in allocated):
        summary += " " + ngettext("{0} cannot be judged.", "{0} cannot be judged yet.", undecided)
    yield Paragraph(summary)
    if exceeded:
        yield Bullets(tuple(_trace(budgets, cell) for cell in exceeded[:most]))
    # Where the list must be cut, the excesses stay.
    kept = {id(cell) for cell in sorted(cells, key=lambda cell: not cell.exceeded())[:most]}
    shown = [cell for cell in cells if id(cell) in kept]
    if figures:
        from fmeca._report.charts.allocation import allocation_chart

        yield from allocation_chart(budgets, shown)
    yield _table(budgets, shown)
    yield from first_of(most, len(cells))
    if budgets.measure == "unreliability":
        method = _("From rates, unreliability is 1 − exp(−frequency × time).")
    else:
        method = _("From rates, an item's unavailability is MTTR / (MTBF + MTTR).")
    added = _("Stated figures are added up the hierarchy, which errs on the safe side.")
    if any(cell.incomplete and cell.assessed is not None for cell in shown):
        added += " " + _("≥ marks a sum that lacks some lines, parts or severity classes.")
    yield Paragraph(f"{method} {added}", "note")


def _trace(budgets: Budgets, cell: Budget) -> str:
    sentences = [
        _(
            "{0}: {1} against {2} allocated.",
            budgets.label(cell),
            figure(cell.assessed),
            figure(cell.allocated),
        )
    ]
    if culprits := budgets.culprits(cell):
        named = (
            f"{budgets.name(e.record.item)} (+{figure(e.excess())})" for e in culprits[:_NAMED]
        )
        sentences.append(_("The excess comes from {0}.", ", ".join(named)))
    elif cell.handed_on and not cell.incomplete and cell.handed_on >= (cell.assessed or 0):
        sentences.append(
            _("Each part passes, but they are allocated {0} in all.", figure(cell.handed_on))
        )
    if not culprits and (largest := budgets.contributors(cell.key())[:_NAMED]):
        named = (f"{name} ({figure(value)})" for value, name, _line in largest)
        sentences.append(_("Largest parts: {0}.", ", ".join(named)))
    return " ".join(sentences)


def _table(budgets: Budgets, cells: list[Budget]) -> Table:
    headings = (
        Heading(_("Item")),
        Heading(_("Severity"), "centre"),
        *(Heading(title, "right") for title in (_("Allocated"), _("Assessed"), _("Used"))),
        Heading(_("Verdict"), "centre"),
    )
    rows, previous = [], None
    for cell in cells:
        exceeded = cell.exceeded()
        first = previous is None or previous.record.item != cell.record.item
        verdict = _("unknown") if exceeded is None else _("exceeded") if exceeded else _("within")
        used = None
        if cell.allocated and cell.assessed is not None:
            used = cell.assessed / cell.allocated
        at_least = "≥ " if cell.incomplete and cell.assessed is not None else ""
        texts = (
            Cell(budgets.name(cell.record.item) if first else "", indent=min(cell.depth, 8)),
            _("all") if cell.severity is None else show(cell.severity),
            figure(cell.allocated),
            Cell(at_least + figure(cell.assessed), strong=bool(exceeded)),
            share_text(used, 0),
            "" if cell.allocated is None else Cell(verdict, "high" if exceeded else "none"),
        )
        rows.append(Row(texts, _lines(budgets, cell)))
        previous = cell
    return Table(headings, tuple(rows), _("Allocated and assessed"))


def _lines(budgets: Budgets, cell: Budget) -> tuple[str, ...]:
    inside = budgets.frequencies.lines_in(cell.record.item)
    return tuple(
        islice((e.line.id for e in inside if cell.severity in (None, e.severity)), LINKED_LINES)
    )
