"""The effects summary: how often each end effect happens, and through which modes."""

from msgspec import Struct

from fmeca._analysis.grouping import grouped
from fmeca._analysis.rates.flow import Flow
from fmeca._analysis.rates.line_frequency import LineFrequency
from fmeca._analysis.rates.totals import Totals
from fmeca._analysis.severity import effect_severity, worst
from fmeca._model.base import Rating
from fmeca._model.index import folded


class EffectTotal(Struct, gc=False):
    """`contributions` pairs a frequency with one line of the mode that brings it, largest first."""

    id: str
    text: str
    severity: Rating | None = None
    frequency: float = 0.0
    contributions: list[tuple[float, LineFrequency]] = []


def effect_totals(totals: Totals) -> list[EffectTotal]:
    """The named end effects, the worst and then the most frequent first.

    A mode with two effects counts towards both, so these figures can add up to more than the
    system's.
    """
    frequencies = totals.frequencies
    effects = _end_effects(totals)
    if not effects:
        return []
    untimed = set(frequencies.untimed)
    for mode, lines in grouped(totals.lines, lambda each: each.line.mode).items():
        for name, frequency in _brought(frequencies.flow, lines, effects, mode in untimed).items():
            effects[name].frequency += frequency
            effects[name].contributions.append((frequency, lines[0]))
    reached = [each for name, each in effects.items() if each.id == name and each.contributions]
    for each in reached:
        each.contributions.sort(key=lambda pair: -pair[0])
    return sorted(reached, key=lambda e: (-frequencies.weigh(e.severity), -e.frequency, e.text))


def _brought(
    flow: Flow, lines: list[LineFrequency], effects: dict[str, EffectTotal], untimed: bool
) -> dict[str, float]:
    """How often one mode brings about each effect, by the id of the effect's total."""
    if len(lines) == 1:
        occurrence = lines[0].occurrence * lines[0].phase
        return {effects[i].id: occurrence * p for i, p in flow.reach(lines).items() if i in effects}
    amounts: dict[str, dict[str | None, float]] = {}
    for event in grouped(lines, lambda each: each.event).values():
        # Where the lengths of its scenarios are unknown, any of them may take all the time.
        scenario, phase = (event[0].line.scenario, 1.0) if untimed else (None, event[0].phase)
        occurrence = phase * sum(each.occurrence for each in event) / len(event)
        reach = {effects[i].id: p for i, p in flow.reach(event).items() if i in effects}
        for name, chance in reach.items():
            amount = amounts.setdefault(name, {})
            amount[scenario] = amount.get(scenario, 0.0) + occurrence * chance
    return {name: max(amount.values()) for name, amount in amounts.items()}


def _end_effects(totals: Totals) -> dict[str, EffectTotal]:
    """By failure id. Records with the same text share one total, under their worst severity."""
    frequencies = totals.frequencies
    study, flow = frequencies.study, frequencies.flow
    ends: dict[str, None] = {}
    for each in frequencies.lines.values():
        last = each.line.effects or each.line.effect_ids()[-1:]
        for effect in last:
            if effect not in ends and not flow.is_mode(effect):
                ends[effect] = None
        if each.inflow is not None and not any(map(study.text, last)):
            ends[each.line.mode] = None
    by_text: dict[str, EffectTotal] = {}
    found = {}
    for failure in map(study.failures.__getitem__, ends):
        if name := folded(failure.text):
            total = by_text.setdefault(name, EffectTotal(failure.id, failure.text))
            severity = effect_severity(study.profile, failure, None)
            total.severity = worst(study.profile, (total.severity, severity))
            found[failure.id] = total
    return found
