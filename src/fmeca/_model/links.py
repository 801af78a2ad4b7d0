"""Which records each record refers to, and leading those links elsewhere."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from msgspec import structs

from fmeca._model.chain import Failure, Line, Waiver
from fmeca._model.rates import Allocation
from fmeca._model.structure import CommonCause, Function, Item
from fmeca._model.study import Kind

Renamer = Callable[[Kind, str], str | None]
"""Gives the id that takes the place of a record's id, or None to drop the link."""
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


def relinked(record: Any, rename: Renamer) -> Any:
    """A record with its links led to other records. Its own id stays as it is."""
    new = _Renaming(rename)
    changed: dict[str, Any] = {}
    if isinstance(record, Line):
        roles = ("mode", "cause", "local_effect", "next_effect")
        changed = {role: new.one("failure", getattr(record, role)) for role in roles} | {
            "effects": new.many("failure", record.effects),
            "controls": new.many("control", record.controls),
            "actions": new.many("action", record.actions),
            "scenario": new.one("scenario", record.scenario),
            "safety": new.keys("safety_function", record.safety),
        }
    elif isinstance(record, Failure):
        changed = {
            "item": new.one("item", record.item),
            "function": new.one("function", record.function),
            "by_scenario": new.keys("scenario", record.by_scenario),
        }
    elif isinstance(record, Item):
        changed = {
            "parent": new.one("item", record.parent),
            "interfaces": new.parts("item", record.interfaces, "to"),
            "redundancy": tuple(
                structs.replace(each, unprotected=new.many("failure", each.unprotected))
                for each in new.parts("scenario", record.redundancy, "scenario")
            ),
        }
    elif isinstance(record, Function | Allocation):
        changed = {"item": new.one("item", record.item)}
    elif isinstance(record, CommonCause):
        changed = {"modes": new.many("failure", record.modes)}
    elif isinstance(record, Waiver):
        changed = {"line": new.one("line", record.line)}
    return structs.replace(record, **changed)


class _Renaming:
    def __init__(self, rename: Renamer) -> None:
        self._rename = rename

    def one(self, kind: Kind, record_id: str | None) -> str | None:
        return self._rename(kind, record_id) if record_id else record_id

    def many(self, kind: Kind, ids: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(filter(None, (self.one(kind, each) for each in ids))))

    def keys(self, kind: Kind, table: dict[str, Any] | None) -> dict[str, Any] | None:
        pairs = [(self.one(kind, key), value) for key, value in (table or {}).items()]
        return {key: value for key, value in pairs if key is not None} or None

    def parts(self, kind: Kind, parts: tuple[Any, ...], field: str) -> tuple[Any, ...]:
        pairs = [(part, self.one(kind, getattr(part, field))) for part in parts]
        return tuple(
            structs.replace(part, **{field: target})
            for part, target in pairs
            if target is not None or getattr(part, field) is None
        )
