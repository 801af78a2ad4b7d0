"""Orders of a tree's events, on which the size of its decision diagram depends."""

from collections import Counter
from collections.abc import Callable, Iterator

from fmeca._analysis.net.walks import post_order
from fmeca._analysis.trees.tree import FaultTree, Gate


def event_orders(tree: FaultTree, gates: dict[int, Gate]) -> Iterator[list[int]]:
    """Depth first, so that the events of one gate stay together. No one rule suits all trees.

    `gates` holds each gate after its inputs.
    """

    def walked(key: Callable[[int], float]) -> list[int]:
        order = post_order([tree.top], lambda at: sorted(tree.inputs(at), key=key))
        return [at for at in order if at not in gates]

    yield walked(gates.__contains__)
    size: dict[int, float] = {}
    for at, gate in gates.items():
        size[at] = sum(size.get(each, 1.0) for each in gate.inputs)
    uses = Counter(each for gate in gates.values() for each in gate.inputs)
    yield walked(lambda at: -size.get(at, 1.0))
    yield walked(lambda at: size.get(at, 1.0) / uses[at] ** 2)
