"""Which records each record refers to."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from fmeca._model.chain import Failure, Line
from fmeca._model.structure import Item
from fmeca._model.study import Kind

_Links = Iterable[tuple[Kind, Iterable[str | None]]]


def _line_links(line: Line) -> _Links:
    return (
        ("failure", (line.mode, line.cause, line.local_effect, line.next_effect, *line.effects)),
        ("control", line.controls),
        ("action", line.actions),
        ("scenario", (line.scenario,)),
        ("safety_function", filter(None, line.safety or ())),
    )


def _item_links(item: Item) -> _Links:
    return (
        ("item", (item.parent, *(each.to for each in item.interfaces))),
        ("scenario", [each.scenario for each in item.redundancy]),
        ("failure", [mode for each in item.redundancy for mode in each.unprotected]),
    )


def _failure_links(failure: Failure) -> _Links:
    return (
        ("item", (failure.item,)),
        ("function", (failure.function,)),
        ("scenario", failure.by_scenario or ()),
    )


LINKS: dict[Kind, Callable[[Any], _Links]] = {
    "line": _line_links,
    "item": _item_links,
    "failure": _failure_links,
    "function": lambda function: (("item", (function.item,)),),
    "allocation": lambda allocation: (("item", (allocation.item,)),),
    "common_cause": lambda group: (("failure", group.modes),),
    "waiver": lambda waiver: (("line", (waiver.line,)),),
}


def links(kind: Kind, record: Any) -> Iterator[tuple[Kind, str]]:
    """The records that one record refers to."""
    if kind in LINKS:
        for target, ids in LINKS[kind](record):
            for record_id in ids:
                if record_id is not None:
                    yield target, record_id
