"""What is analysed: items, their functions and how they depend on each other."""

from typing import Literal

from fmeca._model.base import Record, Value
from fmeca._model.rates import Rate

ItemKind = Literal["", "hardware", "software", "process_step", "human", "interface"]


class Redundancy(Value, frozen=True):
    """How like copies (a `quantity` over 1), or else the children, stand in for each other.

    Under "k_of_n" the item works while `k` of them work. No `scenario` means every scenario.
    `unprotected` holds the ids of failures that it does not help against, such as a leak.
    """

    kind: Literal["series", "parallel", "k_of_n"] = "series"
    k: int | None = None
    scenario: str | None = None
    unprotected: tuple[str, ...] = ()


class Interface(Value, frozen=True):
    """Something that passes to another item: a signal, a fluid, a force."""

    to: str
    text: str = ""


class Origin(Value, frozen=True):
    """The study that an item was reused or linked from, and a digest of what it held then.

    `marks` holds a fingerprint of each copied record, which tells the source's later changes
    from edits made here.
    """

    file: str
    item: str = ""
    digest: str = ""
    kind: Literal["reused", "linked"] = "reused"
    marks: dict[str, str] = {}


class Item(Record, frozen=True):
    """A system, part, process step or task. `mttr` is in hours."""

    name: str = ""
    ref: str = ""
    parent: str | None = None
    kind: ItemKind = ""
    part_number: str = ""
    quantity: float | None = None
    rate: Rate | None = None
    rate_source: str = ""
    mttr: float | None = None
    safety_related: bool = True
    redundancy: tuple[Redundancy, ...] = ()
    interfaces: tuple[Interface, ...] = ()
    origin: Origin | None = None

    def label(self) -> str:
        return self.name or self.ref


class Function(Record, frozen=True):
    """What an item must do. `standard` is the measurable performance standard."""

    text: str = ""
    item: str | None = None
    standard: str = ""


class CommonCause(Record, frozen=True):
    """Modes that one cause can bring about together; `beta` is the share that it does."""

    name: str = ""
    modes: tuple[str, ...] = ()
    beta: float | None = None
