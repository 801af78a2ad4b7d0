"""Assessed figures worked out in full."""

from collections.abc import Iterator

from fmeca._analysis.rates.budgets import MEASURES, Budget, Budgets
from fmeca._analysis.rates.line_frequency import LineFrequency
from fmeca._model.i18n import _
from fmeca._model.rates import Allocation
from fmeca._report.document import Block, Paragraph, Section
from fmeca._report.rates import working
from fmeca._report.rates.wording import figure
from fmeca._report.rates.working import DIGITS, formula


def explain_allocation(every: list[Budgets], name: str) -> list[Block]:
    """`name` is an allocation, an item that has some, or "system"."""
    study = every[0].frequencies.study
    item = None if name in study.allocations else working.find_item(study, name)
    wanted = {item.id} if item else {None} if name.casefold() == working.SYSTEM else set()
    found: list[Block] = [
        Section(
            "explain",
            f"{budgets.label(cell)}, {_(MEASURES[budgets.measure]).lower()}",
            tuple(_cell(budgets, cell)),
        )
        for budgets in every
        for cell in budgets.cells.values()
        if cell.record.id == name or cell.record.item in wanted
    ]
    if not found:
        raise working.not_found(name, _("an allocation, an item that has one"))
    return found


def _origin(record: Allocation) -> str:
    return str(record.source or "") or _("allocation {0}", record.id)


def _cell(budgets: Budgets, cell: Budget) -> Iterator[Block]:
    assessment, (item_id, severity) = budgets.assessment, cell.key()
    assessed = figure(cell.assessed, DIGITS)
    yield formula(_("Allocated"), f"{figure(cell.allocated, DIGITS)} ({_origin(cell.record)})")
    stated = assessment.stated.get(item_id, {})
    amount = assessment.amounts[item_id].get(severity)
    if severity in stated and cell.key() not in assessment.understated:
        # A record keeps one cell: that of its allocated figure, if it has one.
        origin = _origin(cell.record) if cell.allocated is None else _("as stated")
        yield formula(_("Assessed"), f"{assessed} ({origin})")
    elif amount is None:
        yield Paragraph(_("No rate or stated figure lies in or below it."))
    elif amount.failures > 0:
        added = f" + {figure(amount.added, DIGITS)}" if amount.added else ""
        symbols = _("1 − exp(−Σ frequency × time)") + (_(" + stated figures") if added else "")
        numbers = f"1 − exp(−{figure(amount.failures, DIGITS)}){added}"
        yield formula(_("Assessed"), symbols, numbers, assessed)
        yield working.factor_table(_terms(budgets, cell), _("Part"))
    else:
        classes = [
            (_("Severity {0}", key), figure(part.value(), DIGITS), budgets.name(item_id))
            for key, part in assessment.amounts[item_id].items()
            if key is not None
        ]
        terms = classes if stated and severity is None else _terms(budgets, cell)
        yield from working.summed(_("Assessed"), terms, assessed)
    if cell.exceeded():
        difference = f"{assessed} − {figure(cell.allocated, DIGITS)}"
        yield formula(_("Excess"), difference, figure(cell.excess(), DIGITS))
    if cell.incomplete:
        yield Paragraph(_("Some lines or parts are missing from this sum."), "warning")


def _terms(budgets: Budgets, cell: Budget) -> list[working.Factor]:
    lines = budgets.frequencies.lines
    return [
        (
            name,
            figure(value, DIGITS),
            _working(budgets, lines[line]) if line else _("its lines and parts"),
        )
        for value, name, line in budgets.contributors(cell.key())
    ]


def _working(budgets: Budgets, each: LineFrequency) -> str:
    place = budgets.frequencies.study.where(each.line, "mode")
    if each.basis != "hour":
        return place
    if budgets.measure == "unreliability":
        return f"Cm {figure(each.criticality, DIGITS)}, {place}"
    mttr = figure(budgets.assessment.mttr(each), DIGITS)
    return f"{figure(each.frequency, DIGITS)} /h, MTTR {mttr} h, {place}"
