"""Bringing a study's items up to date with a bill of materials or a list of steps."""

from collections.abc import Iterator, Sequence
from typing import Any, Literal

from msgspec import Struct, structs

from fmeca._analysis.net.graph import item_name
from fmeca._analysis.net.matching import match_items
from fmeca._analysis.rates.hierarchy import Hierarchy
from fmeca._model.changes import Change, Move, Set, add
from fmeca._model.structure import Item
from fmeca._model.study import Study, new_id

State = Literal["new", "renamed", "moved", "changed", "gone", "unanalysed"]
_TAKEN_OVER = ("name", "ref", "part_number", "quantity", "kind")


class Entry(Struct, frozen=True):
    """What became of one item. `before` and `after` are what `field` held and holds."""

    state: State
    item: Item
    field: str = ""
    before: Any = None
    after: Any = None


class StructureUpdate:
    """`changes` make the study follow the listed items, which come parents first.

    An item that is found again keeps its id, and so its analysis. Nothing is deleted: an item that
    is gone from the list stays, for the analyst to decide on. A blank cell changes nothing.
    `notes` say how the list was read.
    """

    def __init__(self, study: Study, listed: Sequence[Item], notes: Sequence[str] = ()) -> None:
        self.study, self.notes = study, list(notes)
        known = _comparable(study, listed)
        self.ids = match_items(known, listed)
        self.ids |= {each.id: _free_id(study, each) for each in listed if each.id not in self.ids}
        self.changes: list[Change] = []
        self.entries: list[Entry] = []
        self._names = {self.ids[each.id]: item_name(each) for each in listed}
        is_flat = all(each.parent is None for each in listed)
        for each in listed:
            item = structs.replace(
                each, id=self.ids[each.id], parent=self.ids.get(each.parent or "")
            )
            if item.id in study.items:
                self._update(study.items[item.id], item, is_flat)
            else:
                self.changes.append(add("item", item))
                self.entries.append(Entry("new", item))
        self._reorder([self.ids[each.id] for each in listed])
        self.entries += self._gone(known)
        self.entries += self._unanalysed(listed)

    def to_dicts(self) -> list[dict[str, Any]]:
        return [
            {
                "state": each.state,
                "id": each.item.id,
                "ref": each.item.ref,
                "name": each.item.name,
                "part_number": each.item.part_number,
                "field": each.field or None,
                "before": each.before,
                "after": each.after,
            }
            for each in self.entries
        ]

    def _update(self, old: Item, new: Item, is_flat: bool) -> None:
        for field in _TAKEN_OVER:
            before, after = getattr(old, field), getattr(new, field)
            if after not in ("", None, before):
                self.changes.append(Set("item", old.id, (field,), after))
                if before not in ("", None) or (field == "quantity" and after != 1):
                    state: State = "renamed" if field == "name" else "changed"
                    self.entries.append(Entry(state, new, field, before, after))
        # The list's top may lie anywhere in the study, but never under the list's own items.
        stays = new.parent is None and (is_flat or not self._is_under_listed(old))
        if new.parent != old.parent and not stays:
            self.changes.append(Set("item", old.id, ("parent",), new.parent))
            before = item_name(self.study.items.get(old.parent or ""))
            after = self._names.get(new.parent or "", "")
            self.entries.append(Entry("moved", new, "parent", before, after))

    def _is_under_listed(self, item: Item) -> bool:
        above = item.parent
        while above is not None and above not in self._names:
            above = self.study.items[above].parent
        return above is not None

    def _reorder(self, wanted: list[str]) -> None:
        """The order of steps is the process flow."""
        added = [each for each in wanted if each not in self.study.items]
        order = [each for each in self.study.items if each in self._names] + added
        pairs = enumerate(zip(order, wanted, strict=True))
        first = next((at for at, (held, due) in pairs if held != due), len(wanted))
        self.changes += [Move("item", each) for each in wanted[first:]]

    def _gone(self, known: list[Item]) -> Iterator[Entry]:
        """The assemblies above the list's top are outside it, not gone from it."""
        moved = {each.item.id for each in self.entries if each.state == "moved"}
        kept = (self._names.keys() & self.study.items.keys()) - moved
        outside = Hierarchy(self.study).with_ancestors(kept)
        for item in known:
            if item.id not in self._names and item.id not in outside:
                yield Entry("gone", item)

    def _unanalysed(self, listed: Sequence[Item]) -> Iterator[Entry]:
        """The lowest items that no line deals with, either on them or in them."""
        study = self.study
        seats = (study.item_of(line.mode) for line in study.lines.values())
        covered = Hierarchy(study).with_ancestors(item.id for item in seats if item)
        assemblies = {each.parent for each in listed}
        for each in listed:
            if each.id not in assemblies and self.ids[each.id] not in covered:
                yield Entry("unanalysed", structs.replace(each, id=self.ids[each.id]))


def _comparable(study: Study, listed: Sequence[Item]) -> list[Item]:
    """A list of steps says nothing of parts or people, nor a bill of materials of steps."""
    steps = all(each.kind == "process_step" for each in listed)
    kinds = {"", "process_step"} if steps else {"", "hardware", "software"}
    kinds |= {each.kind for each in listed}
    return [item for item in study.items.values() if item.kind in kinds]


def _free_id(study: Study, item: Item) -> str:
    return item.id if not study.items else new_id("item")
