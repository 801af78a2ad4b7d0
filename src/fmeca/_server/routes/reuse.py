"""Items reused from other studies. A source is only ever a study that the caller may see."""

from msgspec import Struct

from fmeca._analysis.naming import find_item
from fmeca._analysis.offers import picked
from fmeca._analysis.reuse.copying import copy_item
from fmeca._analysis.reuse.excerpt import foreign_ratings
from fmeca._analysis.reuse.updates import Following, reused_items
from fmeca._model.changes import Change
from fmeca._model.errors import FmecaError
from fmeca._model.study import Study
from fmeca._report.sections.reuse import Offer, offers, ratings_left_behind
from fmeca._server.access import Analyst, Saved, Viewer
from fmeca._server.library import IN_WORKBENCH, Library
from fmeca._server.routing import Keyed, Label, Routes

routes = Routes("/studies/{study}/reuse")


class ReusedItem(Struct, frozen=True):
    """`note` says why the source cannot be compared, or what a copy from it leaves behind."""

    id: str
    name: str
    source: str
    updates: list[Offer]
    note: str


class NewReuse(Keyed, frozen=True):
    """The `item` of the study `source`, to become a part of the item `under`."""

    source: Label
    item: Label
    under: Label | None = None


class Verdicts(Keyed, frozen=True):
    """The ids of a reused item's updates to take, and to offer no more."""

    item: Label
    accept: list[str] = []
    decline: list[str] = []


@routes.get("")
def list_reused(access: Viewer, library: Library) -> list[ReusedItem]:
    """The reused items, each with the changes that its source has had since."""
    study, found = access.study(), []
    for item, origin in reused_items(study):
        summary = library.summaries.get(origin.file.removeprefix(IN_WORKBENCH))
        try:
            source = library.source_of(item)
            updates = offers(Following(study, item, source))
            note = ratings_left_behind(foreign_ratings(source.profile, study.profile))
        except FmecaError as error:
            updates, note = [], error.cause[:1].upper() + error.cause[1:]
        title = summary.title if summary else origin.file
        found.append(ReusedItem(item.id, item.label(), title, updates, note))
    return found


@routes.post("")
def reuse_item(access: Analyst, library: Library, body: NewReuse) -> Saved:
    """Copy an item with its parts and analysis from another study."""
    source = library.study(body.source)
    item = find_item(source, body.item)

    def changes(study: Study) -> list[Change]:
        parent = None if body.under is None else find_item(study, body.under).id
        return copy_item(study, source, item.id, IN_WORKBENCH + body.source, parent)

    return access.edit(body.key, changes)


@routes.post("/settle")
def settle_updates(access: Analyst, library: Library, body: Verdicts) -> Saved:
    """Take or decline later changes of a reused item's source."""
    source = library.source_of(find_item(access.study(), body.item))

    def changes(study: Study) -> list[Change]:
        following = Following(study, find_item(study, body.item), source)
        updates = {each.key(): each for each in following.updates}
        return following.settle(picked(updates, body.accept), picked(updates, body.decline))

    return access.edit(body.key, changes)
