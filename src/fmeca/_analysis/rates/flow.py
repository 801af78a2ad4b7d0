"""Frequencies that flow up a failure net, where one line's effect is another's mode."""

from collections.abc import Callable, Iterable
from statistics import fmean

from fmeca._analysis.grouping import grouped
from fmeca._analysis.net.walks import post_order
from fmeca._analysis.rates.inputs import Basis
from fmeca._analysis.rates.line_frequency import LineFrequency
from fmeca._analysis.rates.rounding import exceeds
from fmeca._model.study import Study

_Reach = dict[str, float]
"""By failure id, the probability of leading to it."""
_Step = tuple[float, tuple[str, ...], str | None]
"""A mode with one way on: its probability, its effects, and the higher mode among those."""
_LOOP_ROUNDS = 3


class Flow:
    """Gives each line of a higher mode its `inflow`, on the main basis.

    A failure that reaches a mode by several ways counts there once. Where a higher mode's lines
    give one effect several probabilities, what comes from below takes the highest, since it may
    all come by that cause or in that scenario.
    """

    def __init__(self, study: Study, lines: dict[str, LineFrequency], bases: list[Basis]) -> None:
        self._study = study
        self._modes = {line.mode for line in study.lines.values()}
        self._lines: dict[str, list[LineFrequency]] = {}
        self._caused: dict[str, set[str]] = {}
        self._order: list[str] = []
        self._steps: dict[str, _Step] = {}
        self._forks: dict[str, _Reach] = {}
        self.linked = bool(bases) and not all(
            line.cause not in self._modes and self._modes.isdisjoint(line.effect_ids())
            for line in study.lines.values()
        )
        self._rated: list[LineFrequency] = []
        if self.linked:
            self._rated = [each for each in lines.values() if each.basis == bases[0]]
            self._link(lines.values())
            self._pour()

    def is_mode(self, failure: str) -> bool:
        return failure in self._modes

    def reach(self, event: list[LineFrequency]) -> _Reach:
        """What one occurrence of an event leads to, directly or through higher modes."""
        if len(event) == 1 and not self.linked:
            return dict.fromkeys(event[0].line.effect_ids(), event[0].chance())
        return self._reach(event, fmean)

    def sources(self, mode: str) -> list[tuple[float, LineFrequency]]:
        """What each lower event brings to a mode, with one of its lines, the largest first."""
        events = grouped(self._rated, lambda each: each.event).values()
        found = [(_occurrence(e) * self.reach(e).get(mode, 0.0), e[0]) for e in events]
        return sorted((pair for pair in found if pair[0]), key=lambda pair: -pair[0])

    def _reach(self, lines: list[LineFrequency], combine: Callable[[list[float]], float]) -> _Reach:
        """`combine` makes one probability of those of the lines with the same effects."""
        mode = lines[0].line.mode
        total: _Reach = {}
        for effects, alike in grouped(lines, lambda each: each.line.effect_ids()).items():
            chance = combine([each.chance() for each in alike])
            for target, probability in self._onward(effects).items():
                total[target] = min(1.0, total.get(target, 0.0) + chance * probability)
        for target, probability in self._onward(self._caused.get(mode, ())).items():
            total[target] = min(1.0, total.get(target, 0.0) + probability)
        total.pop(mode, None)
        return total

    def _onward(self, failures: Iterable[str]) -> _Reach:
        reached: _Reach = {}
        for failure in failures:
            for target, probability in self._above(failure).items():
                reached[target] = max(probability, reached.get(target, 0.0))
            reached[failure] = 1.0
        return reached

    def _above(self, mode: str | None) -> _Reach:
        """Chains are walked and only forks are remembered, so that depth costs no memory."""
        reached: _Reach = {}
        walked, probability = set(), 1.0
        while mode in self._steps and mode not in walked:
            walked.add(mode)
            chance, effects, mode = self._steps[mode]
            probability *= chance
            for effect in effects:
                reached.setdefault(effect, probability)
        for target, onward in self._forks.get(mode or "", {}).items():
            reached.setdefault(target, probability * onward)
        return reached

    def _passed_on(self, mode: str, higher: str) -> float:
        chance, effects, _next = self._steps.get(mode, (0.0, (), None))
        return chance if higher in effects else self._above(mode).get(higher, 0.0)

    def _link(self, lines: Iterable[LineFrequency]) -> None:
        self._lines = grouped(lines, lambda each: each.line.mode)
        effects = {
            mode: {effect for each in own for effect in each.line.effect_ids()}
            for mode, own in self._lines.items()
        }
        for line in self._study.lines.values():
            if line.cause in effects and line.cause and line.mode not in effects[line.cause]:
                self._caused.setdefault(line.cause, set()).add(line.mode)
        above = {
            mode: sorted((own | self._caused.get(mode, set())) & self._modes)
            for mode, own in effects.items()
        }
        self._order = post_order(sorted(above), above.__getitem__)
        for mode, own in self._lines.items():
            ways = {each.line.effect_ids() for each in own}
            if len(ways) == 1 and len(above[mode]) < 2 and mode not in self._caused:
                chance = max(each.chance() for each in own)
                self._steps[mode] = (chance, ways.pop(), next(iter(above[mode]), None))
        forks = [mode for mode in self._order if mode not in self._steps]
        # The modes of a loop learn of each other only on further rounds.
        for _round in range(_LOOP_ROUNDS if _has_loop(above, self._order) else 1):
            for mode in forks:
                self._forks[mode] = self._reach(self._lines[mode], max)

    def _pour(self) -> None:
        """Lower modes first, since what they pass on decides what a higher rate restates."""
        by_mode = grouped(self._rated, lambda each: each.line.mode)
        inflows: _Reach = {}
        totals: _Reach = {}
        for mode in reversed(self._order):
            own = by_mode.get(mode, [])
            if mode in inflows:
                self._take_out(own, inflows[mode])
            for event in grouped(own, lambda each: each.event).values():
                occurrence = _occurrence(event)
                totals[mode] = totals.get(mode, 0.0) + occurrence
                for target, probability in self.reach(event).items():
                    if target in self._modes:
                        inflows[target] = inflows.get(target, 0.0) + occurrence * probability
        for mode, inflow in inflows.items():
            self._hand_out(mode, inflow, totals, inflows)

    def _take_out(self, lines: list[LineFrequency], inflow: float) -> None:
        """A rate typed on a higher line that names no cause of its own restates what comes up."""
        restating = [
            each
            for each in lines
            if each.factors.rate and (each.line.cause is None or each.line.cause in self._modes)
        ]
        stated = sum({each.event: each.occurrence * each.phase for each in restating}.values())
        for each in restating if stated else ():
            each.own = 1 - inflow / stated if exceeds(stated, inflow) else 0.0
            each.occurrence *= each.own

    def _hand_out(self, mode: str, inflow: float, totals: _Reach, inflows: _Reach) -> None:
        """A line whose cause is a lower mode gets what that one passes on; others get the rest."""
        by_cause = grouped(self._lines[mode], lambda each: each.line.cause)
        amounts: dict[str | None, float] = {
            cause: min(
                inflow,
                (totals.get(cause, 0.0) + inflows.get(cause, 0.0)) * self._passed_on(cause, mode),
            )
            for cause in by_cause
            if cause and (cause in totals or cause in inflows)
        }
        rest = inflow - sum(amounts.values())
        others = [cause for cause in by_cause if cause not in self._modes]
        takers = [c for c in others if all(each.rate is None for each in by_cause[c])] or others
        if rest > inflow * 1e-9 or not amounts:
            amounts |= {cause: rest / len(takers) for cause in takers}
        for cause, amount in amounts.items():
            for each in by_cause[cause]:
                if each.gap in (None, "no_rate"):
                    each.inflow, each.gap = amount * each.chance(), None


def _occurrence(event: list[LineFrequency]) -> float:
    return sum(each.occurrence * each.phase for each in event) / len(event)


def _has_loop(above: dict[str, list[str]], order: Iterable[str]) -> bool:
    position = {mode: at for at, mode in enumerate(order)}
    return any(position[top] > position[mode] for mode, tops in above.items() for top in tops)
