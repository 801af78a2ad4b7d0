"""The worksheet columns that are derived from failure rates."""

from collections.abc import Callable

from fmeca._analysis.rates.frequencies import frequencies_of
from fmeca._analysis.rates.inputs import has_rates
from fmeca._analysis.rates.line_frequency import LineFrequency
from fmeca._analysis.rates.totals import Totals, totals_by_basis
from fmeca._model.study import Study


def _sum(totals: Totals, item_id: str | None) -> float | None:
    total = totals.of[item_id]
    return total.frequency if item_id is not None and total.by_severity else None


def _item(totals: Totals, each: LineFrequency) -> float | None:
    return _sum(totals, each.item.id if each.item else None)


def _parent(totals: Totals, each: LineFrequency) -> float | None:
    return _sum(totals, each.item.parent if each.item else None)


def _item_criticality(totals: Totals, each: LineFrequency) -> float | None:
    phase = (each.severity, each.line.scenario)
    return totals.of[each.item.id].criticality.get(phase) if each.item else None


FIGURES: dict[str, Callable[[Totals, LineFrequency], float | None]] = {
    "frequency": lambda totals, each: each.shown(),
    "contribution": lambda totals, each: totals.share(each.frequency),
    "criticality": lambda totals, each: each.criticality,
    "item_frequency": _item,
    "item_contribution": lambda totals, each: totals.share(_item(totals, each)),
    "item_criticality": _item_criticality,
    "parent_frequency": _parent,
    "parent_contribution": lambda totals, each: totals.share(_parent(totals, each)),
}


class FrequencyColumns:
    """The derived columns of a study as it stands, all from one working of its frequencies."""

    def __init__(self, study: Study) -> None:
        self._totals = totals_by_basis(frequencies_of(study)) if has_rates(study) else {}

    def column(self, key: str) -> dict[str, float]:
        """By line id, without the lines that have no figure. Rates are per hour."""
        if key not in FIGURES or not self._totals:
            return {}
        main = next(iter(self._totals.values()))
        figures = (
            (line_id, FIGURES[key](self._totals[each.basis or main.basis], each))
            for line_id, each in main.frequencies.lines.items()
        )
        return {line_id: figure for line_id, figure in figures if figure is not None}
