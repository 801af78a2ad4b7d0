"""The part of the net that leads to one top event, in one scenario."""

from fmeca._analysis.net.graph import Net
from fmeca._analysis.net.redundancy import Arrangement, Place
from fmeca._analysis.net.walks import post_order
from fmeca._analysis.rates.line_frequency import LineFrequency
from fmeca._analysis.trees.basic_events import Timing
from fmeca._analysis.trees.tops import Top
from fmeca._model.chain import Line

TOP = ""
"""Stands for the top event among the ids of failures."""


class Setting:
    """What the trees of one scenario share."""

    def __init__(self, net: Net, rates: dict[str, LineFrequency], timing: Timing) -> None:
        self.net, self.rates, self.timing = net, rates, timing
        self.study = net.study
        self.arrangement = Arrangement(net.study, net.scenario)

    def place(self, failure: str) -> Place:
        return () if failure == TOP else self.arrangement.place_of(failure)


class Logic:
    """The net must have no loop.

    `feeders` holds, for each failure, those that lead to it, each with the lines that say so as an
    effect. `own` holds the lines by which a failure happens of itself.
    """

    def __init__(self, setting: Setting, top: Top) -> None:
        self.setting, self.top = setting, top
        net = setting.net
        self.inside = dict.fromkeys(post_order(top.failures, net.analysed_below))
        self.feeders: dict[str, dict[str, list[Line]]] = {TOP: {}}
        self.own: dict[str, list[Line]] = {}
        self.scenarios: set[str | None] = set()
        self._ends = {each for each in top.failures if each not in net.as_mode}
        self._causes = {
            line.cause for failure in self.inside for line in net.as_mode.get(failure, ())
        }
        self._causes.update(each for each in top.failures if each in net.as_mode)
        self.feeders[TOP] |= {each: [] for each in top.failures if each in net.as_mode}
        for failure in self.inside:
            for line in net.as_mode.get(failure, ()):
                self._add(line)

    def is_gated(self, mode: str) -> bool:
        """Whether the probability of its effects must stand apart from its rate, as a condition.

        A gate has no rate, and a mode that is named as a cause leads there whenever it happens.
        """
        return mode in self.feeders or mode in self._causes

    def _add(self, line: Line) -> None:
        targets = self._targets(line)
        if not targets and line.mode not in self._causes and line.mode not in self.setting.net.fed:
            return
        self.scenarios.add(line.scenario)
        for target in targets:
            feeders = self.feeders.setdefault(TOP if target in self._ends else target, {})
            feeders.setdefault(line.mode, []).append(line)
        net, place = self.setting.net, self.setting.place
        cause = line.cause
        # A cause on one of several redundant items is an event of its own, or no vote could count.
        apart = cause and not net.is_analysed(cause) and len(place(cause)) > len(place(line.mode))
        if cause and (apart or net.is_analysed(cause)):
            self.feeders.setdefault(line.mode, {}).setdefault(cause, [])
        if cause and apart:
            self.own.setdefault(cause, []).append(line)
        elif (targets or line.mode in self._causes) and self._adds_failures(line):
            self.own.setdefault(line.mode, []).append(line)

    def _adds_failures(self, line: Line) -> bool:
        """A line that passes on lower failures adds only the part of its rate that exceeds them."""
        return not self.setting.net.is_carried(line) or self.setting.rates[line.id].occurrence > 0

    def _targets(self, line: Line) -> list[str]:
        """A line's higher effects restate where its lower one leads, if that leads here too."""
        if self.setting.rates[line.id].chance() == 0:
            return []
        for stage in ((line.local_effect,), (line.next_effect,), line.effects):
            if found := [each for each in stage if each and each in self.inside]:
                return found
        return []
