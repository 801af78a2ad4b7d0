"""Gates and events from the net, with a vote wherever redundant items lead to one failure."""

import math
from collections.abc import Iterator
from itertools import product

from fmeca._analysis.net.graph import failure_name, item_name
from fmeca._analysis.net.redundancy import Vote
from fmeca._analysis.net.walks import post_order
from fmeca._analysis.trees.basic_events import effect_chance, rated
from fmeca._analysis.trees.logic import TOP, Logic
from fmeca._analysis.trees.tree import (
    MOST_NODES,
    Claim,
    Event,
    FaultTree,
    Gate,
    Group,
    Node,
    too_many_nodes,
)
from fmeca._model.chain import Line
from fmeca._model.i18n import _

_Path = tuple[tuple[Vote, str | int], ...]
"""The votes that one copy of a failure is in, each with a child's id or a copy's number."""
_Copy = tuple[str, _Path]
_Input = tuple[_Path, int]


def build_tree(logic: Logic, scenario: str) -> FaultTree | None:
    """None if nothing leads to the top event."""
    builder = _Builder(logic)
    top = builder.built[TOP, ()]
    if top is None:
        return None
    claims, groups, notes = tuple(builder.claims), tuple(builder.groups()), tuple(builder.notes)
    return FaultTree(logic.top.name, builder.nodes, top, scenario, claims, groups, notes)


class _Builder:
    def __init__(self, logic: Logic) -> None:
        self.logic, self.setting, self.study = logic, logic.setting, logic.setting.study
        self.nodes: list[Node] = []
        self.claims: list[Claim] = []
        self.notes: dict[str, None] = {}
        self.built: dict[_Copy, int | None] = {}
        self._below: dict[_Copy, list[_Copy]] = {}
        self._links = 0
        top: _Copy = TOP, ()
        for copy in post_order([top], self._feeding):
            self.built[copy] = self._node(*copy)

    def groups(self) -> Iterator[Group]:
        if not self.study.common_causes:
            return
        nodes: dict[str, list[int]] = {}
        for (failure, _path), at in self.built.items():
            if at is not None:
                nodes.setdefault(failure, []).append(at)
        declared = self.setting.net.common_causes
        groups = dict(pair for failure in nodes for pair in declared.get(failure, ()))
        for group in map(groups.__getitem__, sorted(groups)):
            members = [at for mode in dict.fromkeys(group.modes) for at in nodes.get(mode, ())]
            if len(members) > 1:
                beta = group.beta if group.beta is not None and 0 <= group.beta <= 1 else None
                yield Group(group.name or group.id, tuple(members), beta)

    def _feeding(self, copy: _Copy) -> list[_Copy]:
        """Within one copy of an item, failures lead only to failures of that same copy."""
        chosen = dict(copy[1])
        found = self._below[copy] = []
        for feeder in self.logic.feeders.get(copy[0], ()):
            choices = [
                [(vote, each) for each in _branches(vote, child, chosen)]
                for vote, child in self.setting.place(feeder)
            ]
            self._links += math.prod(map(len, choices))
            if self._links > MOST_NODES:
                raise too_many_nodes(self.logic.top.name)
            found += [(feeder, path) for path in product(*choices)]
        return found

    def _node(self, failure: str, path: _Path) -> int | None:
        name = self._name(failure, path)
        within = {vote for vote, _branch in path}
        inputs: list[_Input] = []
        for feeder, feeder_path in self._below[failure, path]:
            if (at := self.built[feeder, feeder_path]) is not None:
                votes = tuple(step for step in feeder_path if step[0] not in within)
                inputs.append((votes, self._conditioned(at, feeder, failure)))
        lines = self.logic.own.get(failure)
        if not inputs:
            return self._event(failure, path, name, lines) if lines else None
        if lines:
            causes = dict.fromkeys(self.study.text(line.cause) for line in lines)
            own_name = f"{name} ({'; '.join(filter(None, causes)) or _('other causes')})"
            inputs.append(((), self._event(failure, path, own_name, lines)))
        alternatives = self._alternatives(inputs, failure, name)
        return self._add(Gate(name, alternatives, failure=failure or None))

    def _event(self, failure: str, path: _Path, name: str, lines: list[Line]) -> int:
        event = Event(name, failure=failure, lines=tuple(line.id for line in lines))
        rates = [self.setting.rates[line.id] for line in lines]
        counted = self.setting.place(lines[0].mode)
        copies = math.prod(vote.size for vote, child in counted if child is None)
        gated = self.logic.is_gated(lines[0].mode)
        return self._add(rated(event, rates, self.setting.timing, copies, gated))

    def _conditioned(self, at: int, feeder: str, failure: str) -> int:
        """With the probability of its effect, unless that is in the event's rate."""
        lines = self.logic.feeders[failure][feeder]
        if not lines or not self.logic.is_gated(feeder):
            return at
        chance = effect_chance([self.setting.rates[line.id] for line in lines])
        if chance == 1:
            return at
        name = _("{0} leads to {1}", self.nodes[at].name, self._name(failure, ()))
        fixed, ids = chance if chance >= 0 else None, tuple(line.id for line in lines)
        condition = self._add(Event(name, fixed=fixed, kind="condition", lines=ids))
        return self._add(Gate("", (at, condition), 2))

    def _alternatives(self, inputs: list[_Input], failure: str, name: str) -> tuple[int, ...]:
        """Nodes of which any one suffices: the plain inputs, and a gate for each vote."""
        found = [at for path, at in inputs if not path]
        voting: dict[Vote, dict[str | int, list[_Input]]] = {}
        for path, at in inputs:
            if path:
                vote, branch = path[0]
                voting.setdefault(vote, {}).setdefault(branch, []).append((path[1:], at))
        for vote, members in voting.items():
            branches = {
                branch: self._alternatives(within, failure, name)
                for branch, within in members.items()
            }
            if self._is_credited(vote, len(branches), failure, name):
                found.append(self._vote_gate(vote, branches))
            else:
                found += [at for nodes in branches.values() for at in nodes]
        return tuple(dict.fromkeys(found))

    def _is_credited(self, vote: Vote, branches: int, failure: str, name: str) -> bool:
        failures = self.logic.top.failures if failure == TOP else (failure,)
        if not vote.is_redundant() or any(each in vote.unprotected for each in failures):
            return False
        if branches < vote.size:
            note = _(
                'No credit is taken for the redundancy of "{0}" against "{1}": '
                "only {2} of its {3} branches lead there."
            )
            item = item_name(self.study.items[vote.item])
            self.notes[note.format(item, name, branches, vote.size)] = None
        return branches == vote.size

    def _vote_gate(self, vote: Vote, branches: dict[str | int, tuple[int, ...]]) -> int:
        item = item_name(self.study.items[vote.item])
        inputs = []
        for branch, nodes in branches.items():
            is_child = isinstance(branch, str)
            label = item_name(self.study.items[str(branch)]) if is_child else f"{item} #{branch}"
            inputs.append(nodes[0] if len(nodes) == 1 else self._add(Gate(label, nodes)))
        at = self._add(Gate(f"{item} ({vote.label()})", tuple(inputs), vote.failures_to_defeat()))
        self.claims.append(Claim(item, vote.label(), at))
        return at

    def _name(self, failure: str, path: _Path) -> str:
        if failure == TOP:
            return self.logic.top.name
        copy = ".".join(str(branch) for _vote, branch in path if isinstance(branch, int))
        name = " ".join(failure_name(self.study, failure).split())
        return f"{name} #{copy}" if copy else name

    def _add(self, node: Node) -> int:
        self.nodes.append(node)
        return len(self.nodes) - 1


def _branches(vote: Vote, child: str | None, chosen: dict[Vote, str | int]) -> list[str | int]:
    if child is not None:
        return [child]
    return [chosen[vote]] if vote in chosen else list(range(1, vote.size + 1))
