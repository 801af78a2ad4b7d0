"""The beta-factor model: a share of each member's failures strikes all members at once."""

from collections import Counter
from collections.abc import Sequence

from msgspec import structs

from fmeca._analysis.net.walks import post_order
from fmeca._analysis.trees.tree import Event, FaultTree, Gate, Group
from fmeca._model.i18n import _


def with_common_causes(tree: FaultTree, groups: Sequence[Group]) -> FaultTree:
    """The tree with one event for each group, whose rate is taken out of the members' own.

    Members that differ share beta times the lowest of their rates, so that each keeps its total.
    """
    nodes = list(tree.nodes) if groups else tree.nodes
    taken: dict[int, float] = {}
    shared: dict[int, list[int]] = {}
    for group in groups:
        event, shares = _common_event(tree, group)
        for at, share in shares.items():
            taken[at] = min(1.0, taken.get(at, 0.0) + share)
        for member in group.members:
            shared.setdefault(member, []).append(len(nodes))
        nodes.append(event)
    for at, share in taken.items():
        nodes[at] = _scaled(nodes[at], 1 - share)
    for member, events in shared.items():
        alone = nodes[member]
        if isinstance(alone, Gate) and alone.least == 1:
            nodes[member] = structs.replace(alone, inputs=(*alone.inputs, *events))
        else:
            nodes[member] = Gate(alone.name, (len(nodes), *events), failure=alone.failure)
            nodes.append(alone)
    return structs.replace(tree, nodes=nodes, groups=())


def own_events(tree: FaultTree, members: Sequence[int]) -> list[dict[int, Event]]:
    """For each member, the failures that bring it about alone, and no other member."""

    def alternatives(at: int) -> tuple[int, ...]:
        node = tree.nodes[at]
        if isinstance(node, Event):
            return ()
        return node.inputs if node.least == 1 or _is_conditional(tree, node) else ()

    beneath = [post_order([member], alternatives) for member in members]
    uses = Counter(at for nodes in beneath for at in nodes)
    return [
        {
            at: node
            for at in nodes
            if isinstance(node := tree.nodes[at], Event) and node.kind == "failure"
            if uses[at] == 1
        }
        for nodes in beneath
    ]


def _is_conditional(tree: FaultTree, gate: Gate) -> bool:
    last = tree.nodes[gate.inputs[-1]]
    return isinstance(last, Event) and last.kind == "condition"


def _common_event(tree: FaultTree, group: Group) -> tuple[Event, dict[int, float]]:
    """The event, and the share that it takes from each of the members' events."""
    members = own_events(tree, group.members)
    events = [event for own in members for event in own.values()]
    lines = tuple(dict.fromkeys(line for event in events for line in event.lines))
    unknown = Event(_("Common cause: {0}", group.name), kind="common_cause", lines=lines)
    timed = all(each.rate is not None for each in events) and len({e.time for e in events}) == 1
    amounts = [[e.rate if timed else e.probability() for e in own.values()] for own in members]
    if group.beta is None or not all(members) or any(None in each for each in amounts):
        return unknown, {}
    totals = [sum(filter(None, each)) for each in amounts]
    common = group.beta * min(totals)
    shares = {
        at: common / total
        for own, total in zip(members, totals, strict=True)
        if total
        for at in own
    }
    if timed:
        return structs.replace(unknown, rate=common, time=events[0].time), shares
    return structs.replace(unknown, fixed=min(1.0, common)), shares


def _scaled(event: Event | Gate, factor: float) -> Event | Gate:
    if isinstance(event, Gate):
        return event
    if event.rate is not None:
        return structs.replace(event, rate=event.rate * factor)
    return structs.replace(event, fixed=event.fixed and event.fixed * factor)
