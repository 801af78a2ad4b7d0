"""A record with its links led to other records."""

from collections.abc import Callable
from typing import Any

from msgspec import structs

from fmeca._model.chain import Failure, Line, Waiver
from fmeca._model.rates import Allocation
from fmeca._model.structure import CommonCause, Function, Item
from fmeca._model.study import Kind

Renamer = Callable[[Kind, str], str | None]
"""Gives the id that takes the place of a record's id, or None to drop the link."""


def relinked(record: Any, rename: Renamer) -> Any:
    """The record's own id stays as it is."""
    links = _Links(rename)
    changed: dict[str, Any] = {}
    if isinstance(record, Line):
        roles = ("mode", "cause", "local_effect", "next_effect")
        changed = {role: links.one("failure", getattr(record, role)) for role in roles} | {
            "effects": links.many("failure", record.effects),
            "controls": links.many("control", record.controls),
            "actions": links.many("action", record.actions),
            "scenario": links.one("scenario", record.scenario),
            "safety": links.keys("safety_function", record.safety),
        }
    elif isinstance(record, Failure):
        changed = {
            "item": links.one("item", record.item),
            "function": links.one("function", record.function),
            "by_scenario": links.keys("scenario", record.by_scenario),
        }
    elif isinstance(record, Item):
        changed = {
            "parent": links.one("item", record.parent),
            "interfaces": links.parts("item", record.interfaces, "to"),
            "redundancy": tuple(
                structs.replace(each, unprotected=links.many("failure", each.unprotected))
                for each in links.parts("scenario", record.redundancy, "scenario")
            ),
        }
    elif isinstance(record, Function | Allocation):
        changed = {"item": links.one("item", record.item)}
    elif isinstance(record, CommonCause):
        changed = {"modes": links.many("failure", record.modes)}
    elif isinstance(record, Waiver):
        changed = {"line": links.one("line", record.line)}
    return structs.replace(record, **changed)


class _Links:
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
