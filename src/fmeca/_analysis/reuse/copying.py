"""An item's analysis, with the ids that it has in the study that reuses it."""

from typing import Any, Literal

from msgspec import structs

from fmeca._analysis.offers import fingerprint
from fmeca._analysis.reuse.excerpt import WHOLE, Records, excerpt
from fmeca._analysis.reuse.marks import akin, field_prints, identities, read_mark, write_mark
from fmeca._model.changes import Change, add
from fmeca._model.index import Key
from fmeca._model.links import links, relinked
from fmeca._model.structure import Origin
from fmeca._model.study import Kind, Study

_SHARED_KINDS: tuple[Kind, ...] = ("scenario", "safety_function")
"""These belong to a whole study, so the target's own record of the same name serves."""


def copy_item(
    target: Study,
    source: Study,
    item_id: str,
    file: str,
    parent: str | None = None,
    kind: Literal["reused", "linked"] = "reused",
) -> list[Change]:
    """The changes that copy an item, or `WHOLE`, into the target. The first adds the item."""
    root = _free_id(target, fingerprint([file, item_id]))
    copy = Copy(target, source, item_id, root, {})
    marks = {mark_name(key): mark for key, mark in copy.marks.items()}
    origin = Origin(file, item_id, copy.digest, kind, marks)
    top = structs.replace(copy.records["item", root], parent=parent, origin=origin)
    rest = [
        add(key[0], record)
        for key, record in copy.records.items()
        if key != ("item", root) and key[1] not in target.table(key[0])
    ]
    return [add("item", top), *rest]


class Copy:
    """`records` are the source's as they stand today, under their ids in the target.

    `marks` has one for each record that follows its source.
    """

    def __init__(
        self, target: Study, source: Study, item_id: str, root: str, marks: dict[str, str]
    ) -> None:
        theirs = excerpt(source, item_id, target.profile)
        names = identities(theirs)
        ids = _local_ids(target, theirs, names, root, marks) | {("item", item_id): root}
        self.records: Records = {}
        self._identities: dict[Key, str] = {}
        for key, record in theirs.items():
            local = structs.replace(relinked(record, lambda *link: ids[link]), id=ids[key])
            if item_id == WHOLE and local.id != root:
                local = _under(local, key[0], root)
            self.records[key[0], local.id] = local
            self._identities[key[0], local.id] = names[key]
        self.marks = {
            key: self.mark(key, field_prints(record))
            for key, record in self.records.items()
            if key[0] not in _SHARED_KINDS
        }
        self.digest = fingerprint(sorted(self.marks.values()))

    def mark(self, key: Key, prints: dict[str, str]) -> str:
        return write_mark(self._identities[key], prints)


def mark_name(key: Key) -> str:
    return " ".join(key)


def _under(record: Any, kind: Kind, root: str) -> Any:
    """What had no item in a study that is copied whole goes to the item that stands for it."""
    field = {"item": "parent", "function": "item"}.get(kind)
    if field is None or getattr(record, field) is not None:
        return record
    return structs.replace(record, **{field: root})


def _local_ids(
    target: Study, theirs: Records, names: dict[Key, str], root: str, marks: dict[str, str]
) -> dict[Key, str]:
    """A record copied before keeps its id: it is found by its words, or else by its own id."""
    was = {name: read_mark(mark)[0] for name, mark in marks.items()}
    known = {identity: name.partition(" ")[2] for name, identity in was.items()}
    ids = {key: known[name] for key, name in names.items() if name in known}
    taken = {(key[0], local) for key, local in ids.items()}
    # A worksheet gives an old row's id to a new one, so the id alone is not enough.
    reworded = {key for key in theirs if key[0] in ("item", "function", "common_cause")}
    for key in (key for key in theirs if key[0] == "line"):
        earlier = was.get(mark_name(("line", f"{root}.{key[1]}")))
        if key in ids or (earlier and akin(earlier, names[key])):
            reworded |= {key, *links("line", theirs[key])}
    for key in (key for key in theirs if key not in ids):
        kind, local = key[0], f"{root}.{key[1]}"
        if kind in _SHARED_KINDS:
            same = (e.id for e in target.table(kind).values() if e.name == theirs[key].name)
            ids[key] = next(same, local)
            continue
        if (kind, local) in taken or (mark_name((kind, local)) in was and key not in reworded):
            local = f"{root}.{fingerprint(names[key])}"
        ids[key] = local
        taken.add((kind, local))
    return ids


def _free_id(target: Study, seed: str) -> str:
    """Repeatable, and not the start of any id that an earlier copy left behind."""
    used = {each.partition(".")[0] for table in (target.items, target.failures) for each in table}
    while f"I_{seed}" in used:
        seed = fingerprint(seed)
    return f"I_{seed}"
