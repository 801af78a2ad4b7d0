"""The frequency of every line (BS 5760-5) and its mode criticality (MIL-STD-1629A)."""

import math
from collections import Counter
from collections.abc import Iterator
from functools import cache

from msgspec import Struct, structs

from fmeca._analysis.memo import once
from fmeca._analysis.rates import dividing
from fmeca._analysis.rates.events import Event, divided_by_scenario, item_events
from fmeca._analysis.rates.flow import Flow
from fmeca._analysis.rates.hierarchy import Hierarchy
from fmeca._analysis.rates.inputs import (
    BASES,
    NO_FACTORS,
    Basis,
    basis_of,
    duration,
    is_plainly_sound,
    line_faults,
    rate_limit,
    within,
)
from fmeca._analysis.rates.line_frequency import Gap, LineFrequency
from fmeca._analysis.rates.rounding import exceeds
from fmeca._analysis.severity import inherited_severities, own_severity, worst
from fmeca._model.base import Rating
from fmeca._model.chain import Line
from fmeca._model.rates import RateUnit
from fmeca._model.structure import Item
from fmeca._model.study import Study

# An assembly's rate that was rounded may fall a little short of the sum of its parts.
_ROUNDED_TOTAL = 0.98
# Far enough below the largest float that no sum or product with a time overflows.
_MOST_OFTEN = 1e100


class _Overlap(Struct, frozen=True):
    """An item with a rate and modes of its own, whose parts have rates too.

    `included` says that its rate was taken to include theirs, as it is not the smaller.
    """

    item: Item
    rate: float
    parts: float
    included: bool


class Frequencies:
    """`lines` holds a result for each line id, in the study's order.

    `events` holds each item's events, mode by mode. `untimed` lists the modes that are in several
    scenarios of unknown length. `bases` are those in use, the main one first.
    """

    def __init__(self, study: Study) -> None:
        self.study = study
        self.tree = Hierarchy(study)
        self.events: dict[str | None, list[list[Event]]] = {}
        self.by_item: dict[str | None, list[LineFrequency]] = {}
        self.overlaps: list[_Overlap] = []
        self.untimed: list[str] = []
        self.weigh = cache(self._weigh)
        self.severity_class = cache(self._severity_class)
        self._spellings: dict[Rating, Rating] = {}
        self._inherited = inherited_severities(study)
        for item_id, modes in _modes_by_item(study).items():
            self._add_item(item_id, list(modes.values()))
        found = {each.line.id: each for lines in self.by_item.values() for each in lines}
        self.lines = {line_id: found[line_id] for line_id in study.lines}
        used = {each.basis for each in found.values()}
        self.bases: list[Basis] = [basis for basis in BASES if basis in used]
        for basis in self.bases:
            self._take_out_parts(basis)
        self.flow = Flow(study, self.lines, self.bases)
        mission = duration(study, None)
        for each in found.values():
            if each.basis is not None:
                self._finish(each, mission)

    def missing(self) -> list[LineFrequency]:
        """The lines that are in no total."""
        return [each for each in self.lines.values() if each.gap]

    def lines_in(self, item_id: str | None) -> Iterator[LineFrequency]:
        """The lines in and below an item."""
        pending = [item_id]
        while pending:
            at = pending.pop()
            yield from self.by_item.get(at, ())
            pending += [item.id for item in self.tree.children.get(at, ())]

    def unanalysed(self) -> list[Item]:
        """Items in no total because no line lies in or below them, though they have a rate."""
        covered = self.tree.with_ancestors(self.by_item)
        return [item for item in self.tree.order if item.rate and item.id not in covered]

    def unit(self, basis: Basis) -> RateUnit:
        """The unit to show figures in: the one that most rates were typed in."""
        units = Counter(e.rate.unit for e in self.lines.values() if e.rate and e.basis == basis)
        unit = max(sorted(units), key=units.__getitem__, default=basis)
        return "million_hours" if unit == "mtbf" else unit

    def _weigh(self, severity: Rating | None) -> float:
        weight = (
            None if severity is None else self.study.profile.scales["severity"].weight(severity)
        )
        return -math.inf if weight is None else weight

    def _severity_class(self, severity: Rating | None) -> Rating | None:
        """One spelling for each level, so that "II" and "critical" are summed together."""
        if severity is None:
            return None
        level = self.study.profile.scales["severity"].level(severity)
        return severity if level is None else self._spellings.setdefault(level.value, severity)

    def _add_item(self, item_id: str | None, modes: list[list[Line]]) -> None:
        item = None if item_id is None else self.study.items[item_id]
        events = self.events[item_id] = item_events(self.study, modes)
        results = self.by_item[item_id] = []
        phased = bool(self.study.scenarios) and not divided_by_scenario(events)
        for mode in events:
            start = len(results)
            for event in mode:
                results += self._event_lines(event, item)
            if len(mode) == 1 or not phased:
                continue
            rated = [each for each in results[start:] if each.basis]
            scenarios = {each.line.scenario for each in rated}
            if len(scenarios) > 1 and not dividing.divide_time(self.study, rated, self.weigh):
                self.untimed.append(rated[0].line.mode)

    def _event_lines(self, event: Event, item: Item | None) -> list[LineFrequency]:
        quantity = self.tree.copies[item.id if item else None]
        rate = event.rate or (item.rate if item else None)
        name = event.lines[0].id
        results, sound = [], not math.isnan(quantity)
        for line in event.lines:
            factors = line.rates or NO_FACTORS
            if factors.share != event.share:
                factors = structs.replace(factors, share=event.share)
            results.append(LineFrequency(line, item, self._severity(line), factors, name, quantity))
            if not is_plainly_sound(line) and any(line_faults(line, item)):
                sound = False
        if not sound or rate is None or event.unclear or not within(rate.value, rate_limit(rate)):
            gap: Gap = "bad_value"
            if sound and rate is None:
                gap = "no_rate"
            elif sound and event.unclear:
                gap = "unclear_share"
            for each in results:
                each.gap = gap
            return results
        if len(results) > 1:
            dividing.fill_blanks(results)
            dividing.divide_event(results, self.weigh)
        base = rate.value * quantity * (1.0 if event.share is None else event.share)
        for each in results:
            modifier = each.factors.modifier
            occurrence = base if modifier is None else base * modifier
            if within(occurrence, _MOST_OFTEN):
                each.rate, each.basis, each.occurrence = rate, basis_of(rate), occurrence
            else:
                each.gap = "bad_value"
        return results

    def _severity(self, line: Line) -> Rating | None:
        severity = own_severity(self.study, line)
        if line.id in self._inherited:
            severity = worst(self.study.profile, (severity, self._inherited[line.id]))
        return self.severity_class(severity)

    def _take_out_parts(self, basis: Basis) -> None:
        """An assembly's rate includes its parts', so its own modes keep only what is left."""
        if not any(item_id in self.tree.children for item_id in self.by_item if item_id):
            return
        below: dict[str | None, float] = {}
        for item in reversed(self.tree.order):
            parts = below.get(item.id, 0.0)
            lines = [each for each in self.by_item.get(item.id, ()) if each.basis == basis]
            sharing = [each for each in lines if each.rate is item.rate]
            whole = item.rate.value * self.tree.copies[item.id] if item.rate and sharing else 0.0
            included = whole >= parts * _ROUNDED_TOTAL
            if parts and whole:
                self.overlaps.append(_Overlap(item, whole, parts, included))
                for each in sharing if included else ():
                    each.own = 1 - parts / whole if exceeds(whole, parts) else 0.0
                    each.occurrence *= each.own
            separate = {e.event: e.occurrence * e.phase for e in lines if e.rate is not item.rate}
            total = (max(whole, parts) if included else whole + parts) + sum(separate.values())
            below[item.parent] = below.get(item.parent, 0.0) + total

    def _finish(self, each: LineFrequency, mission: float | None) -> None:
        in_scenario = each.occurrence * each.chance() * each.part
        each.frequency = in_scenario * each.phase
        if each.basis != "hour":
            return
        time = each.factors.time
        if time is None and each.line.scenario and each.factors.time_at_risk is None:
            time = duration(self.study, each.line.scenario)
        if time is not None:
            # The time of the line or its scenario already is its part of the mission.
            each.time, each.criticality = time, in_scenario * time
        elif mission is not None:
            each.time, each.criticality = mission * each.phase, each.frequency * mission


frequencies_of = once(Frequencies)


def _modes_by_item(study: Study) -> dict[str | None, dict[str, list[Line]]]:
    found: dict[str | None, dict[str, list[Line]]] = {}
    for line in study.lines.values():
        mode = study.failures[line.mode]
        item = mode.item if mode.function is None else study.functions[mode.function].item
        found.setdefault(item, {}).setdefault(line.mode, []).append(line)
    return found
