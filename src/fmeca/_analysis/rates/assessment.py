"""Assessed unreliability and unavailability, rolled up the hierarchy."""

import math
from typing import Literal

from msgspec import Struct

from fmeca._analysis.rates.frequencies import Frequencies
from fmeca._analysis.rates.inputs import within
from fmeca._analysis.rates.line_frequency import LineFrequency
from fmeca._analysis.rates.rounding import exceeds
from fmeca._model.base import Rating
from fmeca._model.rates import Allocation

Measure = Literal["unreliability", "unavailability"]
Key = tuple[str | None, Rating | None]
"""An item id (None: the system) and a severity class (None: all of them)."""


class _Amount(Struct, gc=False):
    """`failures` is the number expected in the mission, and `added` a sum of probabilities."""

    failures: float = 0.0
    added: float = 0.0

    def value(self) -> float:
        return self.added - math.expm1(-self.failures)

    def add(self, other: "_Amount") -> None:
        self.failures += other.failures
        self.added += other.added


class Assessment:
    """One measure for every item and class that has a figure.

    A stated figure stands for all that lies below it, unless that comes to more: `understated`
    then holds the sum, which counts instead. Of two figures for one thing, the worse counts.
    `skipped` lines give no figure, and no stated figure stands for them.
    """

    def __init__(
        self, frequencies: Frequencies, measure: Measure, records: list[Allocation]
    ) -> None:
        self.frequencies = frequencies
        self.measure = measure
        self.stated: dict[str | None, dict[Rating | None, float]] = {}
        self._asked: set[Rating | None] = set()
        for each in records:
            severity = frequencies.severity_class(each.severity)
            self._asked.add(severity)
            if each.assessed is not None and within(each.assessed, 1.0):
                stated = self.stated.setdefault(each.item, {})
                stated[severity] = max(each.assessed, stated.get(severity, 0.0))
        scale = frequencies.study.profile.scales["severity"]
        self._classes = set(map(frequencies.severity_class, scale.choices()))
        self.amounts: dict[str | None, dict[Rating | None, _Amount]] = {}
        self.of_line: dict[str, float] = {}
        self.understated: dict[Key, float] = {}
        self.skipped: list[LineFrequency] = []
        self._gaps: dict[str | None, set[Rating | None]] = {
            item.id: set(self._asked) for item in frequencies.unanalysed()
        }
        for item in reversed(frequencies.tree.order):
            self._settle(item.id)
            self._gaps.setdefault(item.parent, set()).update(self._gaps[item.id])
            for severity, amount in self.amounts[item.id].items():
                self._amount(item.parent, severity).add(amount)
        self._settle(None)

    def value(self, key: Key) -> float | None:
        """An item whose lines all give a figure has 0 in a class that none of them is in."""
        item_id, severity = key
        amounts = self.amounts[item_id]
        if severity in amounts:
            return amounts[severity].value()
        classed = sum(
            amount.failures + amount.added for s, amount in amounts.items() if s is not None
        )
        whole = amounts.get(None)
        if whole is None or item_id in self.stated or self.is_incomplete(key):
            return None
        return 0.0 if math.isclose(classed, whole.failures + whole.added) else None

    def is_incomplete(self, key: Key) -> bool:
        """Whether something is missing from a figure, so that it is only a lower bound."""
        item_id, severity = key
        return severity in self._gaps[item_id]

    def mttr(self, each: LineFrequency) -> float | None:
        """That of the line's item, or of the nearest one above it."""
        lineage = self.frequencies.tree.lineage(each.item.id if each.item else None)
        hours = next((item.mttr for item in lineage if item.mttr is not None), None)
        return hours if hours is not None and within(hours) else None

    def _amount(self, item_id: str | None, severity: Rating | None) -> _Amount:
        return self.amounts.setdefault(item_id, {}).setdefault(severity, _Amount())

    def _settle(self, item_id: str | None) -> None:
        amounts = self.amounts.setdefault(item_id, {})
        stated = self.stated.get(item_id, {})
        self._note_gaps(item_id, self._add_lines(item_id))
        # The classes come first, as they change the figure for all classes.
        for severity in sorted(stated, key=lambda each: each is None):
            below = amounts.get(severity, _Amount())
            if exceeds(below.value(), stated[severity]):
                self.understated[item_id, severity] = below.value()
                continue
            amounts[severity] = _Amount(added=stated[severity])
            if severity is not None:
                whole = self._amount(item_id, None)
                whole.add(_Amount(-below.failures, stated[severity] - below.added))

    def _note_gaps(self, item_id: str | None, skipped: list[LineFrequency]) -> None:
        """Find which of an item's figures lack something, before its stated ones are put in."""
        gaps, stated = self._gaps.setdefault(item_id, set()), self.stated.get(item_id, {})
        lines = self.frequencies.by_item.get(item_id, ())
        if any(each.severity is None and each.frequency for each in lines):
            gaps |= self._asked - {None}
        if stated and not self.amounts[item_id]:
            # A total says nothing of the classes, and some classes are not the total.
            gaps |= self._asked if stated.keys() == {None} else {None}
        known = {None, *stated} if self._classes <= stated.keys() else stated.keys()
        for each in skipped:
            lacking = self._asked if each.severity is None else self._asked & {None, each.severity}
            if lacking - known:
                gaps |= lacking
                self.skipped.append(each)
        gaps.difference_update(known)

    def _add_lines(self, item_id: str | None) -> list[LineFrequency]:
        """Returns those that give no figure."""
        lines = self.frequencies.by_item.get(item_id, [])
        timed = [each for each in lines if each.basis == "hour"]
        per_copy = sum(each.frequency / each.quantity for each in timed if each.frequency)
        skipped = []
        for each in lines:
            amount = self._line_amount(each, per_copy)
            if amount is not None:
                self.of_line[each.line.id] = amount.value()
                for severity in {None, each.severity}:
                    self._amount(item_id, severity).add(amount)
            elif each.inflow is None or each.basis:
                skipped.append(each)
        return skipped

    def _line_amount(self, each: LineFrequency, item_rate: float) -> _Amount | None:
        if each.frequency is None or each.basis == "unknown":
            return None
        if each.basis != self.frequencies.bases[0]:
            return None
        if each.basis == "demand":
            return _Amount(added=each.frequency)
        if self.measure == "unreliability":
            return None if each.criticality is None else _Amount(failures=each.criticality)
        if (mttr := self.mttr(each)) is None:
            return None
        # The line's part of its item's MTTR / (MTBF + MTTR).
        return _Amount(added=each.frequency * mttr / (1 + item_rate * mttr))
