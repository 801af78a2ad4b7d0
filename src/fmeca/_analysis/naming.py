"""Finding the item that a user names."""

from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _, some
from fmeca._model.structure import Item
from fmeca._model.study import Study


def items_called(study: Study, name: str) -> list[Item]:
    """The items with this id or else, in any letter case, with this ref or name."""
    if name in study.items:
        return [study.items[name]]
    wanted = name.strip().casefold()
    return [i for i in study.items.values() if wanted in (i.ref.casefold(), i.name.casefold())]


def find_item(study: Study, name: str) -> Item:
    found = items_called(study, name)
    if len(found) > 1:
        cure = _("Use one of these ids: {0}.", some((each.id for each in found), 10))
        raise FmecaError(_('several items are called "{0}".', name), cure)
    if not found:
        raise FmecaError(_('there is no item "{0}".', name), nearest_items(study, name))
    return found[0]


def nearest_items(study: Study, name: str) -> str:
    """The cure for a name that no item has."""
    from rapidfuzz import process, utils

    names = list(dict.fromkeys(filter(None, map(Item.label, study.items.values()))))
    near = [each[0] for each in process.extract(name, names, processor=utils.default_process)]
    return _("The nearest names are: {0}.", ", ".join(near)) if near else _("Add an item first.")
