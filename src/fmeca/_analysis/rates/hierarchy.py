"""The tree of items, as the sums need it."""

import math
from collections.abc import Iterable, Iterator

from fmeca._analysis.grouping import grouped
from fmeca._analysis.rates.inputs import within
from fmeca._model.structure import Item
from fmeca._model.study import Study


class Hierarchy:
    """`order` puts every item after its parent. The key None stands for the whole system.

    `copies` counts an item over all levels: 4 bolts in each of 2 pumps are 8. It is NaN below a
    quantity that cannot be used.
    """

    def __init__(self, study: Study) -> None:
        self.items = study.items
        self.children = grouped(study.items.values(), lambda item: item.parent)
        self.order = list(self.children.get(None, ()))
        self.copies: dict[str | None, float] = {None: 1.0}
        for item in self.order:
            quantity = 1.0 if item.quantity is None else item.quantity
            above = self.copies[item.parent]
            self.copies[item.id] = above * quantity if within(quantity) else math.nan
            self.order.extend(self.children.get(item.id, ()))

    def lineage(self, item_id: str | None) -> Iterator[Item]:
        """An item, its parent, and so on upwards."""
        while item_id is not None:
            item = self.items[item_id]
            yield item
            item_id = item.parent

    def with_ancestors(self, item_ids: Iterable[str | None]) -> set[str | None]:
        """These items and all above them, up to the system."""
        found = set(item_ids)
        for item in reversed(self.order):
            if item.id in found:
                found.add(item.parent)
        return found

    def with_descendants(self, item_ids: Iterable[str | None]) -> set[str | None]:
        found = set(item_ids)
        for item in self.order:
            if item.parent in found:
                found.add(item.id)
        return found

    def depth_first(self) -> Iterator[tuple[int, Item]]:
        pending = [(0, item) for item in reversed(self.children.get(None, ()))]
        while pending:
            depth, item = pending.pop()
            yield depth, item
            pending += [(depth + 1, each) for each in reversed(self.children.get(item.id, ()))]


def item_label(item: Item) -> str:
    return " ".join(dict.fromkeys(filter(None, (item.ref, item.name)))) or item.id
