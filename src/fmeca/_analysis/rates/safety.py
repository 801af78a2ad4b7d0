"""The FMEDA of one safety function in one scenario."""

from collections.abc import Callable
from typing import Generic, TypeVar

from msgspec import structs

from fmeca._analysis.grouping import grouped
from fmeca._analysis.rates import iec61508, iso26262
from fmeca._analysis.rates.frequencies import Frequencies
from fmeca._analysis.rates.iec61508 import Rates61508
from fmeca._analysis.rates.inputs import Basis, duration, safety_key, unreadable, within
from fmeca._analysis.rates.iso26262 import Rates26262
from fmeca._analysis.rates.line_frequency import LineFrequency
from fmeca._model.chain import Line
from fmeca._model.plan import Scenario
from fmeca._model.rates import SafetyEffect, SafetyFunction
from fmeca._model.study import Study

_Rates = TypeVar("_Rates", Rates61508, Rates26262)
Times = dict[str, float | None]
"""By field, hours that take the place of each safety function's own."""


def has_safety_data(study: Study) -> bool:
    return any(line.safety for line in study.lines.values())


def safety_effect(line: Line, function_id: str) -> SafetyEffect | None:
    """What a line does to a function. A judgement that names no function holds for all."""
    safety = line.safety or {}
    return safety.get(function_id) or safety.get("")


class Split(Generic[_Rates]):
    """The rates by class under one standard: `by_line` for each line id, `rates` for all.

    Where the lines of one event are judged differently, the least favourable judgement counts.
    `unclassified` lines have a rate but no judgement, and are in no sum.
    """

    def __init__(
        self,
        events: list[list[LineFrequency]],
        classify: Callable[[Line, float], _Rates | None],
        kind: type[_Rates],
    ) -> None:
        self.by_line: dict[str, _Rates] = {}
        self.unclassified: list[LineFrequency] = []
        for event in events:
            judged = [(e, r) for e in event if (r := classify(e.line, e.occurrence)) is not None]
            if len(judged) == 1:
                self.by_line[judged[0][0].line.id] = judged[0][1]
            elif judged:
                harm = max(rates.harm() for _each, rates in judged)
                worst = [(each, rates) for each, rates in judged if rates.harm() == harm]
                for each, rates in worst:
                    parts = [rate / len(worst) for rate in structs.astuple(rates)]
                    self.by_line[each.line.id] = kind(*parts)
            else:
                self.unclassified += event
        columns = zip(*map(structs.astuple, self.by_line.values()), strict=True)
        self.rates: _Rates = kind(*map(sum, columns))


AnySplit = Split[Rates61508] | Split[Rates26262]


class SafetyResult:
    """`iec` and `iso` are None where no line is judged in that standard's terms.

    `unrated` lines are in no sum for want of a usable rate, and those `elsewhere` because their
    mode is listed only for other scenarios. No level is reached while a safety-related part has a
    rate but no modes.
    """

    def __init__(
        self,
        frequencies: Frequencies,
        function: SafetyFunction,
        scenario: Scenario | None,
    ) -> None:
        self.function = function
        self.scenario = scenario
        self.basis: Basis = frequencies.bases[0] if frequencies.bases else "hour"
        mission = duration(frequencies.study, None)
        self.lifetime = mission if function.lifetime is None else function.lifetime
        lines, self.elsewhere = _in_scenario(frequencies, scenario)
        self.unrated = [e for e in lines if e.basis != self.basis and e.inflow is None]
        self._lacks_modes = any(item.safety_related for item in frequencies.unanalysed())
        rated = (each for each in lines if each.basis == self.basis)
        events = list(grouped(rated, lambda each: each.event).values())
        effects = [found for e in lines if (found := safety_effect(e.line, function.id))]
        self.iec = self.iso = None
        if any(each.behaviour for each in effects):
            self.iec = Split(events, self._iec, Rates61508)
        self._second_faults = any(each.second_fault is not None for each in effects)
        if self._second_faults or any(each.violates is not None for each in effects):
            self.iso = Split(events, self._iso, Rates26262)

    def title(self) -> str:
        names = (
            self.function.name or self.function.id,
            self.scenario.name if self.scenario else "",
        )
        return ", ".join(filter(None, names))

    def is_complete(self, split: AnySplit) -> bool:
        return not (self.unrated or split.unclassified or self._lacks_modes)

    def lacks_second_faults(self) -> bool:
        """Some modes count as safe, though no line says what a second fault would do."""
        return self.iso is not None and self.iso.rates.safe > 0 and not self._second_faults

    def sil_ceiling(self) -> int | None:
        sff = self.iec.rates.sff() if self.iec else None
        kind, tolerance = self.function.type, self.function.fault_tolerance
        if sff is None or not kind or tolerance is None:
            return None
        return iec61508.sil_ceiling(sff, kind, tolerance)

    def pfh(self) -> float | None:
        if self.iec is None or self.basis != "hour" or self.iec.rates.sff() is None:
            return None
        return self.iec.rates.dangerous_undetected

    def pfd_avg(self) -> float | None:
        if self.iec is None or self.pfh() is None:
            return None
        return iec61508.pfd_avg(self.iec.rates, self.function)

    def sil(self) -> int | None:
        """The lower of the ceiling and the SIL of PFDavg or, with no proof test given, of PFH."""
        ceiling, pfd, pfh = self.sil_ceiling(), self.pfd_avg(), self.pfh()
        if ceiling is None or pfh is None or not (self.iec and self.is_complete(self.iec)):
            return None
        if self.function.proof_test_interval is None:
            return min(ceiling, iec61508.sil_of_pfh(pfh))
        return None if pfd is None else min(ceiling, iec61508.sil_of_pfd(pfd))

    def pmhf(self) -> float | None:
        if self.iso is None or self.basis != "hour" or not self.iso.rates.total():
            return None
        if self.lifetime is None or not within(self.lifetime):
            return None
        return self.iso.rates.pmhf(self.lifetime)

    def meets(self, asil: str) -> bool | None:
        """Whether all three metrics reach an ASIL's targets; None if that cannot be said."""
        if self.iso is None or asil not in iso26262.TARGETS or not self.is_complete(self.iso):
            return None
        verdicts = iso26262.meets(self.iso.rates, self.pmhf(), asil).values()
        return False if False in verdicts else None if None in verdicts else True

    def _iec(self, line: Line, rate: float) -> Rates61508 | None:
        effect = safety_effect(line, self.function.id)
        return iec61508.classify(effect, rate) if effect else None

    def _iso(self, line: Line, rate: float) -> Rates26262 | None:
        effect = safety_effect(line, self.function.id)
        if effect is None:
            return None
        for key in ("violates", "second_fault"):
            doubt = unreadable(line, key) or unreadable(line, safety_key(key, self.function.id))
            if doubt and getattr(effect, key) is None:
                return None
        return iso26262.classify(effect, rate)


def safety_results(frequencies: Frequencies, times: Times | None = None) -> list[SafetyResult]:
    """One result for each safety function and each scenario that its lines name.

    The result with no scenario holds for all the scenarios that have none of their own.
    """
    study = frequencies.study
    given = {key: hours for key, hours in (times or {}).items() if hours is not None}
    arising = [each.line for each in _related(frequencies) if _arises(each)]
    results = []
    for function in study.safety_functions.values() or [SafetyFunction("")]:
        judged = [line for line in study.lines.values() if safety_effect(line, function.id)]
        general = {line.mode for line in judged if line.scenario is None}
        # A scenario whose own modes nobody has judged must not pass on the general result.
        apart = (line for line in arising if general and line.mode not in general)
        named = {line.scenario for line in (*judged, *apart)}
        scenarios: list[Scenario | None] = [s for s in study.scenarios.values() if s.id in named]
        overridden = any(line.scenario and line.mode in general for line in judged)
        if general and (overridden or not scenarios or len(scenarios) < len(study.scenarios)):
            scenarios.insert(0, None)
        timed = structs.replace(function, **given)
        results += [SafetyResult(frequencies, timed, each) for each in scenarios]
    return [result for result in results if result.iec or result.iso]


def _in_scenario(
    frequencies: Frequencies, scenario: Scenario | None
) -> tuple[list[LineFrequency], list[LineFrequency]]:
    """The lines that hold in a scenario, and those of modes listed only for other scenarios.

    A line in no scenario holds wherever its mode has no line for the scenario.
    """
    lines = _related(frequencies)
    wanted = scenario.id if scenario else None
    held = [each for each in lines if each.line.scenario == wanted]
    modes = {each.line.mode for each in held}
    held += [e for e in lines if e.line.scenario is None and e.line.mode not in modes]
    modes.update(each.line.mode for each in held)
    return held, [each for each in lines if each.line.mode not in modes and _arises(each)]


def _related(frequencies: Frequencies) -> list[LineFrequency]:
    return [e for e in frequencies.lines.values() if e.item is None or e.item.safety_related]


def _arises(each: LineFrequency) -> bool:
    """False for a line that only passes on what lower modes bring."""
    return each.basis is not None or each.inflow is None
