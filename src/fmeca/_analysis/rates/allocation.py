"""Allocated against assessed, as the library and the JSON give it."""

import msgspec

from fmeca._analysis.rates.budgets import Budget, Budgets, all_budgets, budget_warnings
from fmeca._analysis.rates.criticality import Json
from fmeca._analysis.rates.frequencies import frequencies_of
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.source import Place
from fmeca._model.study import Study


def checked_budgets(study: Study) -> list[Budgets]:
    """Refuses a study that allocates nothing."""
    if not study.allocations:
        cure = _(
            'Add a table with the columns "Item", "Severity", "Allocated" and "Assessed". '
            "fmeca example hoist.fmeca.yaml writes a study that has allocations."
        )
        raise FmecaError(_("nothing is allocated."), cure, study.reading.file)
    return all_budgets(frequencies_of(study))


class AllocationCheck:
    """Allocated against assessed. As a table it has a row per item, class and measure."""

    def __init__(self, study: Study) -> None:
        self._budgets = checked_budgets(study)

    @property
    def warnings(self) -> list[str]:
        """What is missing from the assessed figures or makes them doubtful."""
        return budget_warnings(self._budgets)

    def to_dicts(self) -> list[Json]:
        return [_record(each, cell) for each in self._budgets for cell in each.cells.values()]

    def to_json(self) -> Json:
        """What `fmeca allocation --json` prints."""
        records = [
            _record(each, cell) | _trace(each, cell)
            for each in self._budgets
            for cell in each.cells.values()
        ]
        return {"allocations": records, "warnings": self.warnings}


def _record(budgets: Budgets, cell: Budget) -> Json:
    item = budgets.frequencies.study.items.get(cell.record.item or "")
    return {
        "id": cell.record.id,
        "item": cell.record.item,
        "ref": item.ref if item else "",
        "name": item.name if item else _("System"),
        "severity": cell.severity,
        "measure": budgets.measure,
        "allocated": cell.allocated,
        "assessed": cell.assessed,
        "exceeded": cell.exceeded(),
        "excess": cell.excess(),
        "incomplete": cell.incomplete,
    }


def _trace(budgets: Budgets, cell: Budget) -> Json:
    """Where an excess comes from, and the cell that the allocation was read from."""
    culprits = budgets.culprits(cell) if cell.exceeded() else []
    parts = budgets.contributors(cell.key()) if cell.exceeded() else []
    return {
        "traced_to": [each.record.id for each in culprits],
        "contributors": [
            {"name": name, "line": line, "assessed": value} for value, name, line in parts
        ],
        "source": msgspec.to_builtins(
            budgets.frequencies.study.reading.locate(cell.record.source or Place())
        ),
    }
