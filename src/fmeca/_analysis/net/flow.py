"""Frequencies flow up the net, and each is counted once however many ways it takes."""

from collections import Counter
from collections.abc import Mapping

from fmeca._analysis.net.graph import Net, joints
from fmeca._analysis.net.walks import post_order
from fmeca._model.chain import Line
from fmeca._model.study import Study

# A line, what leads to a failure from below, or all of a failure with its own lines.
_Node = tuple[str, str]


def carried_frequencies(study: Study, own: Mapping[str, float]) -> dict[str, float | None]:
    """The lines whose frequency is counted further down, which totals must leave out.

    `own` holds what each line's own rate and factors give. The result holds what flows up to the
    line instead. That is None for a further cause of such a mode: its item's rate takes in the
    parts below, so only a rate on the line itself can count. Where nothing below a line has a
    rate, the line keeps its own and is not listed.
    """
    if not joints(study):
        return {}
    carried: dict[str, float | None] = {}
    whole = Net(study)
    upper = [line for mode in whole.fed for line in whole.as_mode[mode]]
    for scenario in {line.scenario for line in upper}:
        flow = _Flow(whole if scenario is None else Net(study, scenario), own)
        for line in upper:
            if line.scenario == scenario and flow.is_counted_below(line):
                carried[line.id] = flow.total(("line", line.id))
    return carried


def final_effects(study: Study) -> dict[str, tuple[str, ...]]:
    """By line id, the end effects at the top of the net, for lines that lead to other lines."""
    linked = joints(study)
    if not linked:
        return {}
    found: dict[str, tuple[str, ...]] = {}
    lower = [x for x in study.lines.values() if not linked.isdisjoint((x.mode, *x.effect_ids()))]
    for scenario in {line.scenario for line in lower}:
        net = Net(study, scenario)
        ends: dict[str, tuple[str, ...]] = {}
        for failure in post_order(sorted(linked), net.above):
            lines = net.as_mode.get(failure, ())
            reached = [end for line in lines for end in _ends(net, line, ends)]
            reached += [e for x in net.as_cause.get(failure, ()) for e in ends.get(x.mode, ())]
            ends[failure] = tuple(dict.fromkeys(reached)) or (failure,)
        for line in lower:
            if line.scenario == scenario:
                found[line.id] = tuple(dict.fromkeys(_ends(net, line, ends)))
    return found


def _ends(net: Net, line: Line, ends: dict[str, tuple[str, ...]]) -> list[str]:
    onward = [each for each in line.effect_ids() if net.leads_on(each)]
    onward += [upper.mode for upper in net.as_cause.get(line.mode, ())]
    stated = [each for each in net.last_effects(line) if not net.leads_on(each)]
    return stated + [end for each in onward for end in ends.get(each, ())]


class _Flow:
    """What has one way up is simply added. What forks is remembered by name, to be added once."""

    def __init__(self, net: Net, own: Mapping[str, float]) -> None:
        self.net = net
        starts = [("all", mode) for mode in sorted(net.fed)]
        order = post_order(starts, self._sources)
        ways_up = Counter(source for node in order for source in self._sources(node))
        self.direct: dict[_Node, float] = {}
        self.forks: dict[_Node, dict[_Node, float]] = {}
        for node in order:
            self._gather(node, ways_up)
            is_rated = node[0] == "line" and node[1] in own
            if is_rated and not self.is_counted_below(net.study.lines[node[1]]):
                self.direct[node], self.forks[node] = own[node[1]], {}

    def is_counted_below(self, line: Line) -> bool:
        if self.net.is_carried(line):
            return ("line", line.id) in self.direct
        has_rate = line.rates is not None and line.rates.rate is not None
        return not has_rate and ("below", line.mode) in self.direct

    def total(self, node: _Node) -> float | None:
        if node not in self.direct:
            return None
        forks = self.forks[node].items()
        return self.direct[node] + sum(self.direct[fork] * share for fork, share in forks)

    def _sources(self, node: _Node) -> list[_Node]:
        net, (kind, key) = self.net, node
        if kind == "all":
            return [("below", key), *(("line", line.id) for line in net.as_mode.get(key, ()))]
        if kind == "below":
            causes = [line.cause for line in net.as_mode.get(key, ())]
            linked = [("all", cause) for cause in causes if cause and net.is_analysed(cause)]
            lines = [("line", line.id) for line in net.as_effect.get(key, ())]
            return list(dict.fromkeys(lines + linked))
        line = net.study.lines[key]
        if line.cause and net.is_analysed(line.cause):
            return [("all", line.cause)]
        return [("below", line.mode)] if line.mode in net.fed else []

    def _gather(self, node: _Node, ways_up: Counter[_Node]) -> None:
        sources = [each for each in self._sources(node) if each in self.direct]
        share = 1.0
        if node[0] == "line":
            line = self.net.study.lines[node[1]]
            sources = sources if self.net.is_carried(line) else []
            if line.rates and line.rates.effect_probability is not None:
                share = line.rates.effect_probability
        if not sources:
            return
        direct, forks = 0.0, dict[_Node, float]()
        for source in sources:
            for fork, part in self.forks[source].items():
                forks[fork] = min(1.0, forks.get(fork, 0.0) + part * share)
            if ways_up[source] == 1:
                direct += self.direct[source] * share
            elif self.direct[source]:
                forks[source] = min(1.0, forks.get(source, 0.0) + share)
        self.direct[node], self.forks[node] = direct, forks
