"""The part of a study that belongs to one item."""

from typing import Any

from msgspec import structs

from fmeca._analysis.grouping import grouped
from fmeca._model.chain import Failure, Line
from fmeca._model.index import Key
from fmeca._model.links import links, relinked
from fmeca._model.profile import Profile
from fmeca._model.structure import Item
from fmeca._model.study import RECORD_TYPES, Kind, Study

Records = dict[Key, Any]
WHOLE = ""
"""In place of an item's id: the whole study, under an item that bears its title."""


def excerpt(source: Study, item_id: str, profile: Profile) -> Records:
    """The item, its parts and their analysis, fit for a study with that profile.

    An effect or cause that sits on an item outside comes along as a plain text. Ratings on
    other scales than the profile's stay behind.
    """
    inside = _subtree(source, item_id)
    records: Records = {("item", each): source.items[each] for each in inside}

    def belongs(item: str | None) -> bool:
        return item_id == WHOLE or item in inside

    def holds(failure_id: str) -> bool:
        item = source.item_of(failure_id)
        return belongs(item.id if item else None)

    records |= {("function", f.id): f for f in source.functions.values() if belongs(f.item)}
    lines = [line for line in source.lines.values() if holds(line.mode)]
    records |= {("line", line.id): line for line in lines}
    for group in source.common_causes.values():
        if group.modes and all(map(holds, group.modes)):
            records["common_cause", group.id] = group
    pending = list(records)
    while pending:
        key = pending.pop()
        for linked in links(key[0], records[key]):
            if linked not in records and linked[0] not in ("item", "function"):
                records[linked] = source.table(linked[0])[linked[1]]
                pending.append(linked)

    def kept(kind: Kind, record_id: str) -> str | None:
        return record_id if (kind, record_id) in records else None

    foreign = foreign_ratings(source.profile, profile)
    found: Records = {("item", WHOLE): Item(WHOLE, source.title())} if item_id == WHOLE else {}
    for kind in RECORD_TYPES:
        for record_id in source.table(kind):
            if (kind, record_id) in records:
                record = relinked(records[kind, record_id], kept)
                found[kind, record_id] = _portable(record, foreign, profile)
    return found


def foreign_ratings(source: Profile, target: Profile) -> list[str]:
    """The ratings of the source that would mean something else in the target."""
    return [
        key
        for key, scale in source.scales.items()
        if key not in target.scales or target.scales[key].choices() != scale.choices()
    ]


def _subtree(source: Study, item_id: str) -> set[str]:
    if item_id == WHOLE:
        return set(source.items)
    children = grouped(source.items, lambda each: source.items[each].parent)
    found = [item_id]
    for each in found:
        found.extend(children.get(each, ()))
    return set(found)


def _portable(record: Any, foreign: list[str], profile: Profile) -> Any:
    if isinstance(record, Item):
        return structs.replace(record, origin=None)
    if isinstance(record, Failure) and "severity" in foreign:
        blank = dict.fromkeys(("severity", "consequences", "by_scenario", "spread"))
        return structs.replace(record, **blank)
    if isinstance(record, Line):
        return structs.replace(
            _without(record, foreign),
            revised=record.revised and _without(record.revised, foreign),
            spreads={k: v for k, v in (record.spreads or {}).items() if k not in foreign} or None,
            omits=tuple(key for key in record.omits if key in profile.scales),
            source=None,
        )
    return record


def _without(rated: Any, foreign: list[str]) -> Any:
    """A line, or its revised ratings, less some ratings."""
    further = {key: value for key, value in (rated.ratings or {}).items() if key not in foreign}
    blank = {key: None for key in foreign if key in rated.__struct_fields__}
    return structs.replace(rated, **blank | {"ratings": further or None})
