"""The hierarchy that refs such as 1.2.3 spell out."""

import re
from collections.abc import Callable, Container

from msgspec import structs

from fmeca._formats.worksheet.limits import MAX_DEPTH
from fmeca._model.structure import Item

DOTTED_REF = re.compile(rf"[A-Za-z]{{0,4}}\d+(\.\d+){{1,{MAX_DEPTH - 1}}}")


def link_dotted_refs(
    items: dict[str, Item],
    new_id: Callable[[str], str],
    *,
    whole_refs: Container[str] = (),
    number_parents: bool = False,
) -> None:
    """Put 1.2.3 under 1.2, unless it has a parent, and make the ancestors that no row names.

    `new_id` gives the id of such an ancestor from its ref. `whole_refs` stand for the system as a
    whole, and so for no item. With `number_parents`, a parent of 1.2.3 that has no ref becomes 1.2.
    """
    by_ref = {item.ref: item.id for item in reversed(items.values()) if item.ref}
    pending = list(items)
    for item_id in pending:
        item = items[item_id]
        above = item.ref.rpartition(".")[0]
        if not DOTTED_REF.fullmatch(item.ref) or above in whole_refs:
            continue
        parent = items[item.parent] if item.parent else None
        if above not in by_ref and (parent is None or (number_parents and not parent.ref)):
            numbered = structs.replace(parent or Item(new_id(above)), ref=above)
            items[numbered.id], by_ref[above] = numbered, numbered.id
            pending.append(numbered.id)
        if parent is None and not _is_within(items, by_ref[above], item_id):
            items[item_id] = structs.replace(item, parent=by_ref[above])


def _is_within(items: dict[str, Item], item_id: str | None, ancestor: str) -> bool:
    while item_id is not None and item_id != ancestor:
        item_id = items[item_id].parent
    return item_id is not None
