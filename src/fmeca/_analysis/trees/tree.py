"""A fault tree: gates over basic events, whether built from a study or read from a file."""

import math
from functools import cached_property
from typing import Literal

from msgspec import Struct

from fmeca._analysis.net.walks import post_order
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _

MOST_NODES = 200_000


class Event(Struct, frozen=True, gc=False):
    """A basic event, with a `rate` per hour over `time` hours, or else a `fixed` probability.

    A "condition" is the chance that a failure has its effect, and is no failure itself.
    `failure` and `lines` are the ids of what it stands for in a study.
    """

    name: str
    rate: float | None = None
    time: float | None = None
    fixed: float | None = None
    kind: Literal["failure", "common_cause", "condition"] = "failure"
    failure: str | None = None
    lines: tuple[str, ...] = ()

    def probability(self) -> float | None:
        if self.rate is None or self.time is None:
            return self.fixed
        return -math.expm1(-self.rate * self.time)


class Gate(Struct, frozen=True, gc=False):
    """Happens when at `least` that many of its `inputs` do, which are positions in the tree."""

    name: str
    inputs: tuple[int, ...]
    least: int = 1
    failure: str | None = None

    def kind(self) -> Literal["or", "and", "atleast"]:
        return "or" if self.least == 1 else "and" if self.least == len(self.inputs) else "atleast"


Node = Event | Gate


class Claim(Struct, frozen=True):
    """A redundancy that the tree takes credit for: the item's name, its vote and its gate."""

    item: str
    vote: str
    gate: int


class Group(Struct, frozen=True):
    """Nodes that one cause brings about together, in a share `beta` of their failures."""

    name: str
    members: tuple[int, ...]
    beta: float | None


class FaultTree(Struct, frozen=True, dict=True):
    """`groups` are common causes that are not yet in `nodes`. `notes` say what was assumed."""

    name: str
    nodes: list[Node]
    top: int
    scenario: str = ""
    claims: tuple[Claim, ...] = ()
    groups: tuple[Group, ...] = ()
    notes: tuple[str, ...] = ()

    def inputs(self, at: int) -> tuple[int, ...]:
        node = self.nodes[at]
        return node.inputs if isinstance(node, Gate) else ()

    @cached_property
    def order(self) -> list[int]:
        """What the top depends on, each node after its inputs."""
        return post_order([self.top], self.inputs)

    def events(self) -> dict[int, Event]:
        return {at: node for at in self.order if isinstance(node := self.nodes[at], Event)}

    def title(self) -> str:
        return f"{self.name} ({self.scenario})" if self.scenario else self.name


def too_many_nodes(place: str) -> FmecaError:
    cause = _("the tree has more than the limit of {0} gates and events.", MOST_NODES)
    return FmecaError(cause, _("Analyse its subsystems one by one."), place)
