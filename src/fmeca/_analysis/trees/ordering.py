"""Orders of a tree's events, on which the size of its decision diagram depends."""

from collections import Counter
from collections.abc import Callable, Iterator

from fmeca._analysis.net.walks import post_order
from fmeca._analysis.trees.tree import FaultTree, Gate


def event_orders(tree: FaultTree, gates: dict[int, Gate]) -> Iterator[list[int]]:
    """Depth first, so that the events of one gate stay together. No order comes twice.

    `gates` holds each gate after its inputs.
    """
    given = []
    for key in _precedences(gates):
        events = [at for at in _walked(tree, key) if at not in gates]
        if events not in given:
            given.append(events)
            yield events


def _walked(tree: FaultTree, key: Callable[[int], float]) -> list[int]:
    return post_order([tree.top], lambda at: sorted(tree.inputs(at), key=key))


def _precedences(gates: dict[int, Gate]) -> Iterator[Callable[[int], float]]:
    """Which of a gate's inputs go first: events, large ones, or small and much-used ones.

    No one rule suits all trees.
    """
    yield gates.__contains__
    size: dict[int, float] = {}
    for at, gate in gates.items():
        size[at] = sum(size.get(each, 1.0) for each in gate.inputs)
    yield lambda at: -size.get(at, 1.0)
    uses = Counter(each for gate in gates.values() for each in gate.inputs)
    yield lambda at: size.get(at, 1.0) / uses[at] ** 2
