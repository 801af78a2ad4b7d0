"""Allocated against assessed, with each excess traced to its sources (IEC 60812, E.7)."""

from msgspec import Struct

from fmeca._analysis.grouping import grouped
from fmeca._analysis.rates import notes
from fmeca._analysis.rates.assessment import Assessment, Key, Measure
from fmeca._analysis.rates.frequencies import Frequencies
from fmeca._analysis.rates.hierarchy import item_label
from fmeca._analysis.rates.inputs import allocation_faults, within
from fmeca._analysis.rates.rounding import exceeds
from fmeca._model.base import Rating
from fmeca._model.i18n import N_, _
from fmeca._model.rates import Allocation

MEASURES: dict[Measure, str] = {
    "unreliability": N_("Unreliability"),
    "unavailability": N_("Unavailability"),
}


class Budget(Struct, gc=False):
    """One item in one class. `handed_on` is what is allocated to the items below it,
    and `in_classes` what is allocated to its classes.

    An `incomplete` figure leaves out some lines or parts, so it can prove an excess but not a pass.
    """

    record: Allocation
    severity: Rating | None
    allocated: float | None
    assessed: float | None
    incomplete: bool
    depth: int
    handed_on: float = 0.0
    in_classes: float = 0.0

    def key(self) -> Key:
        return self.record.item, self.severity

    def exceeded(self) -> bool | None:
        if self.allocated is None or self.assessed is None:
            return None
        if exceeds(self.assessed, self.allocated):
            return True
        return None if self.incomplete else False

    def excess(self) -> float:
        return (self.assessed or 0.0) - (self.allocated or 0.0) if self.exceeded() else 0.0


class Budgets:
    """All the allocations of one measure, in the order of the hierarchy and worst class first."""

    def __init__(
        self, frequencies: Frequencies, measure: Measure, records: list[Allocation]
    ) -> None:
        self.frequencies = frequencies
        self.measure = measure
        self.assessment = Assessment(frequencies, measure, records)
        by_item = grouped(records, lambda each: each.item)
        self.cells: dict[Key, Budget] = {}
        self._repeated: list[Allocation] = []
        places = [(0, None), *((d + 1, item.id) for d, item in frequencies.tree.depth_first())]
        for depth, item_id in places:
            for record in sorted(by_item.get(item_id, ()), key=self._class_order):
                self._add(record, depth)
        for cell in self.cells.values():
            if cell.allocated is not None and (above := self._above(cell)):
                above.handed_on += cell.allocated
            if cell.severity is not None and (whole := self.cells.get((cell.record.item, None))):
                whole.in_classes += cell.allocated or 0.0
            if cell.assessed is None:
                self._leave_gap(cell)

    def _above(self, cell: Budget) -> Budget | None:
        """The nearest allocation in the same class that covers this one."""
        for item in self.frequencies.tree.lineage(cell.record.item):
            found = self.cells.get((item.parent, cell.severity))
            if found is not None and found.allocated is not None:
                return found
        return None

    def exceeded(self) -> list[Budget]:
        return [cell for cell in self.cells.values() if cell.exceeded()]

    def culprits(self, cell: Budget) -> list[Budget]:
        """The lowest allocations below an excess that are exceeded too, the largest first."""
        item_id, severity = cell.key()
        lowest: list[Budget] = []
        pending = list(self.frequencies.tree.children.get(item_id, ()))
        while pending:
            item = pending.pop()
            below = self.cells.get((item.id, severity))
            if below is not None and below.exceeded():
                lowest += self.culprits(below) or [below]
            else:
                pending += self.frequencies.tree.children.get(item.id, ())
        return sorted(lowest, key=lambda each: -each.excess())

    def contributors(self, key: Key) -> list[tuple[float, str, str | None]]:
        """The figure, name and (for a line) id of what is directly in an item, largest first."""
        item_id, severity = key
        study, of_line = self.frequencies.study, self.assessment.of_line
        found: list[tuple[float, str, str | None]] = [
            (self.assessment.value((item.id, severity)) or 0.0, item_label(item), None)
            for item in self.frequencies.tree.children.get(item_id, ())
        ]
        found += [
            (of_line.get(each.line.id, 0.0), study.label(each.line), each.line.id)
            for each in self.frequencies.by_item.get(item_id, ())
            if severity in (None, each.severity)
        ]
        return sorted((each for each in found if each[0]), key=lambda each: -each[0])

    def name(self, item_id: str | None) -> str:
        return _("System") if item_id is None else item_label(self.frequencies.study.items[item_id])

    def label(self, cell: Budget) -> str:
        name = self.name(cell.record.item)
        return name if cell.severity is None else _("{0}, severity {1}", name, cell.severity)

    def warnings(self) -> list[str]:
        found = []
        if skipped := self.assessment.skipped:
            if self.measure == "unreliability":
                reason = _("no rate per hour, or no mission time")
            else:
                reason = _("no rate per hour, or no MTTR")
            names = notes.owners(self.frequencies.study, skipped)
            found.append(notes.left_out(len(skipped), reason, names))
        if names := notes.some(self.name(item) for item, _s in self.assessment.understated):
            found.append(_("The parts' sum replaces a smaller stated figure for: {0}.", names))
        if names := notes.some(self.name(each.item) for each in self._repeated):
            found.append(_("Allocated more than once, so the strictest counts: {0}.", names))
        unusable = (c.record for c in self.cells.values() if allocation_faults(c.record))
        if names := notes.some(self.name(each.item) for each in unusable):
            found.append(_("A figure that is not from 0 to 1 is left out for: {0}.", names))
        return found

    def _leave_gap(self, cell: Budget) -> None:
        """Sums above an allocation that nobody has assessed lack its figure."""
        for severity in {cell.severity, None}:
            for item_id in [*(e.id for e in self.frequencies.tree.lineage(cell.record.item)), None]:
                stated = self.assessment.stated.get(item_id, {})
                if severity in stated or (stated and cell.severity in (None, *stated)):
                    break
                if found := self.cells.get((item_id, severity)):
                    found.incomplete = True

    def _class_order(self, record: Allocation) -> tuple[bool, float]:
        return record.severity is not None, -self.frequencies.weigh(record.severity)

    def _add(self, record: Allocation, depth: int) -> None:
        severity = self.frequencies.severity_class(record.severity)
        key = (record.item, severity)
        allocated = record.allocated
        if allocated is not None and not within(allocated, 1.0):
            allocated = None
        earlier = self.cells.get(key)
        if earlier is not None and earlier.allocated is not None:
            if allocated is not None:
                self._repeated.append(record)
            if allocated is None or allocated >= earlier.allocated:
                return
        assessed, incomplete = self.assessment.value(key), self.assessment.is_incomplete(key)
        self.cells[key] = Budget(record, severity, allocated, assessed, incomplete, depth)


def all_budgets(frequencies: Frequencies) -> list[Budgets]:
    records = grouped(frequencies.study.allocations.values(), lambda each: each.measure)
    return [Budgets(frequencies, each, records[each]) for each in MEASURES if each in records]


def budget_warnings(budgets: list[Budgets]) -> list[str]:
    frequencies = budgets[0].frequencies
    general = notes.item_warnings(frequencies) if frequencies.bases else []
    return general + [text for each in budgets for text in each.warnings()]
