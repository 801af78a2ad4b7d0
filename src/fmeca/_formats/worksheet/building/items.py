"""Items and their hierarchy, from level columns and dotted references."""

from collections.abc import Sequence
from functools import cache
from itertools import repeat, starmap

from msgspec import structs

from fmeca._formats.worksheet.building.dotted_refs import link_dotted_refs
from fmeca._formats.worksheet.building.records import Shared
from fmeca._formats.worksheet.building.typed import Typed
from fmeca._model.structure import Item
from fmeca._model.study import Study

_BLANK = Item("")
_ATTRIBUTES = {
    "item_kind": "kind",
    "quantity": "quantity",
    "rate": "rate",
    "rate_source": "rate_source",
    "mttr": "mttr",
    "safety_related": "safety_related",
}


class Items:
    """Makes the items of a study. Those of one name under one parent are one."""

    def __init__(self, study: Study) -> None:
        self._items = study.items
        self._shared = Shared("I", study.items, Item, "parent", "name", "ref", "part_number")
        self.whole_refs: set[str] = set()
        """The refs that stand for the system as a whole, and so for no item."""

    def of(self, table: Typed) -> list[str | None]:
        """The item of each row: the lowest level that the row names."""
        levels = table.frame.levels()
        above = [table.values[key] for key in levels[:-1]]
        own = [table.column(key, "") for key in (*(levels[-1:] or ["item"]), "ref", "part_number")]
        ids = list(starmap(cache(self._at), zip(*above, *own, strict=True)))
        self._describe(table, ids)
        return ids

    def below(self, parents: Sequence[str | None], names: Sequence[str]) -> list[str | None]:
        """For each row that gives a name, the item of that name under the row's parent."""
        return self._shared.ids_where(names, parents, names, repeat(""), repeat(""))

    def make(self, name: str, ref: str, parent: str | None) -> str:
        return self._shared.id_of(parent, name, ref, "")

    def link_dotted(self) -> None:
        link_dotted_refs(
            self._items, lambda ref: self.make("", ref, None), whole_refs=self.whole_refs
        )

    def _at(self, *path: str) -> str | None:
        *above, name, ref, part_number = path
        parent = None
        for level in filter(None, above):
            parent = self.make(level, "", parent)
        if name or ref or part_number:
            return self._shared.id_of(parent, name, ref, part_number)
        return parent

    def _describe(self, table: Typed, ids: list[str | None]) -> None:
        """An item takes each attribute from the first of its rows that gives it."""
        for key, attribute in _ATTRIBUTES.items():
            pairs = zip(reversed(ids), reversed(table.get(key) or ()), strict=False)
            first = {item: value for item, value in pairs if value is not None and value != ""}
            for item_id, value in first.items():
                item = self._items.get(item_id or "")
                if item and getattr(item, attribute) == getattr(_BLANK, attribute):
                    self._items[item.id] = structs.replace(item, **{attribute: value})


class ItemFinder:
    """Finds the items that an allocation table speaks of, and makes those that the study lacks."""

    def __init__(self, study: Study, items: Items) -> None:
        self._known, self._items = study.items, items
        self._by_ref: dict[str, str] = {}
        self._by_name: dict[tuple[str, str | None, bool], str] = {}
        for item in study.items.values():
            self._note(item)

    def find(self, name: str, ref: str, parent: str | None) -> str:
        """The item with this ref or, where either lacks one, this name. No `parent` means any."""
        found = self._by_ref.get(ref) or self._by_name.get((name.casefold(), parent, bool(ref)))
        item = self._known[found or self._items.make(name, ref, parent)]
        self._known[item.id] = item = structs.replace(item, name=item.name or name)
        self._note(item)
        return item.id

    def _note(self, item: Item) -> None:
        if item.ref:
            self._by_ref.setdefault(item.ref, item.id)
        for parent in (None, item.parent) if item.name else ():
            for has_ref in (False, not item.ref):
                self._by_name.setdefault((item.name.casefold(), parent, has_ref), item.id)
