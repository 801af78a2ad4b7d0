"""A tree's two decision diagrams: one for its logic, one for its minimal cut sets.

OxiDD builds them within a fixed number of nodes; they leave it as plain lists.
"""

import os
import threading
from collections import Counter
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from typing import Any, TypeVar

from msgspec import Struct

from fmeca._analysis.trees.ordering import event_orders
from fmeca._analysis.trees.tree import FaultTree, Gate
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _

_MOST_NODES = 2_000_000
# A manager takes longer to set up, and an ill-suited order longer to fail, the more room it has.
_FIRST_TRIES = (4_000, 100_000)
_USUAL_GROWTH = 20
_WORTH_FREEING = 0.05
# OxiDD recurses once for each event, natively, where an overflow would end the process.
_SHALLOW_EVENTS = 1000
_STACK_BYTES, _STACK_BYTES_PER_EVENT = 4 * 1024**2, 1024
_STARTING = threading.Lock()

NEVER, ALWAYS = 0, 1
_Branch = tuple[int, int, int]
"""An event's position in the tree, and where to go if it happens and if it does not."""
_Made = TypeVar("_Made")


class Diagrams(Struct, frozen=True):
    """Each list starts with places for `NEVER` and `ALWAYS`, and ends with its root."""

    logic: list[_Branch]
    cut_sets: list[_Branch]


def diagrams_of(tree: FaultTree, most_nodes: int = _MOST_NODES) -> Diagrams:
    """The order of events decides the size, so several are tried, in a small space first.

    How far an order gets in a small space does not tell whether it fits in a large one.
    """
    order = tree.order
    gates = {at: node for at in order if isinstance(node := tree.nodes[at], Gate)}
    if all(gate.least == 1 for gate in gates.values()):
        chain = _ends()
        for at in reversed(order):
            if at not in gates:
                chain.append((at, ALWAYS, len(chain) - 1 if len(chain) > 2 else NEVER))
        return Diagrams(chain, chain)
    likely = [each for each in _FIRST_TRIES if _USUAL_GROWTH * len(order) < each < most_nodes]
    for room in (*likely, most_nodes):
        for events in event_orders(tree, gates):
            if found := _Attempt(gates, tree.top, events, room).diagrams():
                return found
    cause = _("solving the tree takes more than the limit of {0} diagram nodes.", most_nodes)
    raise FmecaError(cause, _("Analyse its subsystems one by one."), tree.title())


def _ends() -> list[_Branch]:
    return [(-1, NEVER, NEVER), (-1, ALWAYS, ALWAYS)]


class _Attempt:
    """One order of events in one size of room."""

    def __init__(self, gates: dict[int, Gate], top: int, events: list[int], room: int) -> None:
        self.gates, self.top, self.events, self.room = gates, top, events, room

    def diagrams(self) -> Diagrams | None:
        """None if they do not fit."""
        if len(self.events) > _SHALLOW_EVENTS:
            return _on_deep_stack(self._diagrams, len(self.events))
        return self._diagrams()

    def _diagrams(self) -> Diagrams | None:
        from oxidd.util import DDMemoryError

        try:
            logic = self._logic()
            return Diagrams(logic, self._cut_sets(logic))
        except DDMemoryError:
            return None

    def _manager(self, kind: Any) -> Any:
        # Its one worker stays idle, yet would reserve 1 GB of stack, which a memory cap denies.
        os.environ.setdefault("OXIDD_STACK_SIZE", str(_STACK_BYTES))
        manager = kind(self.room, self.room // 4, 1)
        manager.add_vars(len(self.events))
        return manager

    def _logic(self) -> list[_Branch]:
        from oxidd.bdd import BDDManager

        manager = self._manager(BDDManager)
        built = {at: manager.var(level) for level, at in enumerate(self.events)}
        uses = Counter(each for gate in self.gates.values() for each in gate.inputs)
        for at, gate in self.gates.items():
            inputs = [built[each] for each in gate.inputs]
            # From the lowest event upwards, each step only adds to the top of the diagram.
            inputs.sort(key=lambda each: each.node_level(), reverse=True)
            built[at] = self._gate(manager, gate.least, inputs)
            for each in gate.inputs:
                uses[each] -= 1
                if not uses[each]:
                    del built[each]
        return self._listed(built[self.top], manager.false(), manager.true())

    def _gate(self, manager: Any, least: int, inputs: list[Any]) -> Any:
        """A gate that does not fit gets a second try, if unused nodes took much of its room."""
        from oxidd.util import DDMemoryError

        # The exact count visits every event, which for each gate would take quadratic time.
        before = manager.approx_num_inner_nodes()
        with suppress(DDMemoryError):
            return _at_least(manager, least, inputs)
        manager.gc()
        if before - manager.num_inner_nodes() < self.room * _WORTH_FREEING:
            raise DDMemoryError
        return _at_least(manager, least, inputs)

    def _cut_sets(self, logic: list[_Branch]) -> list[_Branch]:
        """An event is in those minimal sets that are not minimal sets without it as well."""
        from oxidd.zbdd import ZBDDManager

        manager = self._manager(ZBDDManager)
        alone = {at: manager.singleton(level) for level, at in enumerate(self.events)}
        sets = [manager.empty(), manager.base()]
        for event, high, low in logic[2:]:
            needing = sets[high] if high == ALWAYS else sets[high] - sets[low]
            sets.append(alone[event].make_node(needing, sets[low]))
        return self._listed(sets[-1], sets[NEVER], sets[ALWAYS])

    def _listed(self, root: Any, never: Any, always: Any) -> list[_Branch]:
        places, listed = {never: NEVER, always: ALWAYS}, _ends()
        pending = [(root, *root.cofactors())]
        while pending:
            node, high, low = pending[-1]
            if (if_so := places.get(high)) is None:
                pending.append((high, *high.cofactors()))
            elif (if_not := places.get(low)) is None:
                pending.append((low, *low.cofactors()))
            else:
                places[node] = len(listed)
                listed.append((self.events[node.node_var()], if_so, if_not))
                pending.pop()
        return listed


def _at_least(manager: Any, least: int, inputs: list[Any]) -> Any:
    """`enough[j]` says that j of the inputs so far happen. Only the j that matter are kept up."""
    enough = [manager.true(), *[manager.false()] * least]
    for done, each in enumerate(inputs, 1):
        for j in range(min(least, done), max(0, least - len(inputs) + done - 1), -1):
            enough[j] = each.ite(enough[j - 1], enough[j])
    return enough[least]


def _on_deep_stack(work: Callable[[], _Made], events: int) -> _Made:
    outcome: Future[_Made] = Future()

    def run() -> None:
        try:
            outcome.set_result(work())
        except BaseException as error:
            outcome.set_exception(error)

    with _STARTING:
        blocks = 2 + events * _STACK_BYTES_PER_EVENT // _STACK_BYTES
        usual = threading.stack_size(blocks * _STACK_BYTES)
        try:
            threading.Thread(target=run, daemon=True).start()
        finally:
            threading.stack_size(usual)
    return outcome.result()
