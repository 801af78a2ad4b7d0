"""Subsystems' studies linked into a system's. The system holds a copy that follows its source."""

from fmeca._analysis.reuse.copying import copy_item
from fmeca._analysis.reuse.excerpt import WHOLE
from fmeca._analysis.reuse.updates import Following
from fmeca._model.changes import Change
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.structure import Item, Origin
from fmeca._model.study import Study


def linked_items(study: Study) -> list[tuple[Item, Origin]]:
    items = study.items.values()
    return [(item, item.origin) for item in items if item.origin and item.origin.kind == "linked"]


def link_study(study: Study, source: Study, name: str, parent: str | None) -> list[Change]:
    """A source with one top item comes in as that item, and any other under a new one."""
    if not source.lines and not source.items:
        cure = _("Check that this is the right study.")
        raise FmecaError(_("the study to link is empty."), cure)
    tops = [item.id for item in source.items.values() if item.parent is None]
    is_one = len(tops) == 1 and all(source.item_of(line.mode) for line in source.lines.values())
    return copy_item(study, source, tops[0] if is_one else WHOLE, name, parent, "linked")


def take_changes(following: Following) -> list[Change]:
    """What was edited in the system as well, such as a line's link upwards, stays on offer."""
    return following.settle([each for each in following.updates if not each.clash])
