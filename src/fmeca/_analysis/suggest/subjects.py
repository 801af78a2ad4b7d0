"""What proposals are made for: a function, or an item that has none."""

from msgspec import Struct

from fmeca._analysis.naming import items_called, nearest_items
from fmeca._model.chain import Line
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.structure import Function, Item
from fmeca._model.study import Study


class Subject(Struct, eq=False):
    """`modes` holds its lines by the id of their mode. Both item and function may be lacking."""

    item: Item | None
    function: Function | None
    modes: dict[str, list[Line]] = {}

    def item_name(self) -> str:
        return self.item.label() if self.item else ""

    def function_text(self) -> str:
        return self.function.text if self.function else ""

    def name(self) -> str:
        return " / ".join(filter(None, (self.item_name(), self.function_text())))


def subjects(study: Study, assemblies: bool = False) -> list[Subject]:
    """An item that only groups others is no subject, unless `assemblies` are asked for."""
    found: dict[tuple[str | None, str | None], Subject] = {}
    for function in study.functions.values():
        found[function.item, function.id] = Subject(study.items.get(function.item or ""), function)
    for line in study.lines.values():
        mode, item = study.failures[line.mode], study.item_of(line.mode)
        key = item.id if item else None, mode.function
        if key not in found:
            found[key] = Subject(item, None)
        found[key].modes.setdefault(mode.id, []).append(line)
    covered = {item_id for item_id, _function in found}
    covered |= set() if assemblies else {item.parent for item in study.items.values()}
    found |= {(i, None): Subject(item, None) for i, item in study.items.items() if i not in covered}
    place = {item_id: at for at, item_id in enumerate(study.items)}
    return [found[key] for key in sorted(found, key=lambda key: place.get(key[0] or "", -1))]


def modes_by_item(study: Study) -> dict[str | None, list[str]]:
    """By item id, the texts of its modes."""
    found: dict[str | None, list[str]] = {}
    for mode_id in dict.fromkeys(line.mode for line in study.lines.values()):
        item = study.item_of(mode_id)
        found.setdefault(item.id if item else None, []).append(study.text(mode_id))
    return found


def named_subjects(study: Study, name: str) -> list[Subject]:
    """Those of the item or function that the user names."""
    items = {item.id for item in items_called(study, name)}
    found = [
        each
        for each in subjects(study, assemblies=True)
        if (each.item and each.item.id in items)
        or (
            each.function
            and name.casefold() in (each.function.id.casefold(), each.function.text.casefold())
        )
    ]
    if not found:
        raise FmecaError(_('there is no item or function "{0}".', name), nearest_items(study, name))
    return found
