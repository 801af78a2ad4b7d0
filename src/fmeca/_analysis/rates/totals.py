"""Sums of frequencies over items, levels, severity classes and mission phases."""

from collections.abc import Iterator

from msgspec import Struct

from fmeca._analysis.rates.frequencies import Frequencies
from fmeca._analysis.rates.inputs import Basis
from fmeca._analysis.rates.line_frequency import LineFrequency
from fmeca._model.base import Rating
from fmeca._model.structure import Item

_Phase = tuple[Rating | None, str | None]
"""A severity class and a scenario id."""


class Total(Struct, gc=False):
    """What lies in and below one item, or in the whole system.

    `criticality` holds Cr by class and phase; it is None there if some line has no time.
    `missing` counts the lines that could not be added.
    """

    frequency: float = 0.0
    by_severity: dict[Rating | None, float] = {}
    criticality: dict[_Phase, float | None] = {}
    missing: int = 0

    def of(self, severity: Rating | None) -> float:
        """The frequency in one class or, for None, in all."""
        return self.frequency if severity is None else self.by_severity.get(severity, 0.0)

    def class_criticality(self, severity: Rating | None) -> float | None:
        """Cr of one class over the whole mission."""
        parts = [value for key, value in self.criticality.items() if key[0] == severity]
        return None if not parts or None in parts else sum(filter(None, parts))

    def add(self, phase: _Phase, criticality: float | None) -> None:
        before = self.criticality.get(phase, 0.0)
        known = before is not None and criticality is not None
        self.criticality[phase] = (before or 0.0) + (criticality or 0.0) if known else None


class Totals:
    """The sums on one basis. `of[None]` is the system's, and `lines` are those that count."""

    def __init__(self, frequencies: Frequencies, basis: Basis) -> None:
        self.frequencies = frequencies
        self.basis = basis
        self.lines = [each for each in frequencies.lines.values() if each.basis == basis]
        self.of: dict[str | None, Total] = {None: Total()}
        self.of.update((item.id, Total()) for item in frequencies.tree.order)
        for item_id, lines in frequencies.by_item.items():
            self._add_lines(self.of[item_id], lines)
        for item in reversed(frequencies.tree.order):
            _add_total(self.of[item.parent], self.of[item.id])
        self.system = self.of[None]

    def severities(self) -> list[Rating]:
        """The classes in use, the worst first."""
        rated = sorted((each for each in self.system.by_severity if each is not None), key=str)
        return sorted(rated, key=self.frequencies.weigh, reverse=True)

    def share(self, frequency: float | None, severity: Rating | None = None) -> float | None:
        """A frequency as a share of the system's, overall or within a class."""
        whole = self.system.of(severity)
        return frequency / whole if whole and frequency is not None else None

    def counts(self, item: Item) -> bool:
        """Whether any line in or below the item is in these totals."""
        return bool(self.of[item.id].by_severity)

    def parts(
        self, item_id: str | None, severity: Rating | None = None
    ) -> list[tuple[float, Item | LineFrequency]]:
        """The items and lines directly in an item, with their frequencies, the largest first."""
        found: list[tuple[float, Item | LineFrequency]] = [
            (self.of[item.id].of(severity), item)
            for item in self.frequencies.tree.children.get(item_id, ())
            if (self.counts(item) if severity is None else severity in self.of[item.id].by_severity)
        ]
        found += [
            (each.frequency or 0.0, each)
            for each in self.frequencies.by_item.get(item_id, ())
            if each.basis == self.basis and severity in (None, each.severity)
        ]
        return sorted(found, key=lambda pair: -pair[0])

    def lines_in(self, item_id: str | None) -> Iterator[LineFrequency]:
        """The counted lines in and below an item."""
        return (each for each in self.frequencies.lines_in(item_id) if each.basis == self.basis)

    def _add_lines(self, total: Total, lines: list[LineFrequency]) -> None:
        by_severity = total.by_severity
        for each in lines:
            if each.basis == self.basis and each.frequency is not None:
                total.frequency += each.frequency
                by_severity[each.severity] = by_severity.get(each.severity, 0.0) + each.frequency
                total.add((each.severity, each.line.scenario), each.criticality)
            elif each.gap:
                total.missing += 1


def totals_by_basis(frequencies: Frequencies) -> dict[Basis, Totals]:
    """The main basis comes first."""
    return {basis: Totals(frequencies, basis) for basis in frequencies.bases}


def _add_total(whole: Total, part: Total) -> None:
    whole.frequency += part.frequency
    whole.missing += part.missing
    for severity, frequency in part.by_severity.items():
        whole.by_severity[severity] = whole.by_severity.get(severity, 0.0) + frequency
    for phase, criticality in part.criticality.items():
        whole.add(phase, criticality)
