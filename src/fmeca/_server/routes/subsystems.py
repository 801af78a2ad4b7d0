"""Studies linked in as subsystems. A source is only ever a study that the caller may see."""

from msgspec import Struct

from fmeca._analysis.naming import find_item
from fmeca._analysis.net.graph import item_name
from fmeca._analysis.net.subsystems import link_study, linked_items, take_changes
from fmeca._analysis.reuse.excerpt import foreign_ratings
from fmeca._analysis.reuse.updates import Following
from fmeca._model.changes import Change
from fmeca._model.errors import FmecaError
from fmeca._model.study import Study
from fmeca._report.document import Block, Paragraph
from fmeca._report.sections.reuse import ratings_left_behind, update_blocks
from fmeca._server.access import Analyst, Saved, Viewer
from fmeca._server.library import IN_WORKBENCH, Library
from fmeca._server.routing import Keyed, Label, Routes

routes = Routes("/studies/{study}/subsystems")


class Subsystem(Struct, frozen=True):
    """A linked subsystem, and what its source has changed since it was last taken."""

    id: str
    name: str
    changes: int
    blocks: list[Block]


class NewSubsystem(Keyed, frozen=True):
    """The study `source`, to become a part of the item `under`."""

    source: Label
    under: Label | None = None


class SubsystemRefresh(Keyed, frozen=True):
    item: Label


@routes.get("")
def list_subsystems(access: Viewer, library: Library) -> list[Subsystem]:
    """The linked subsystems, each with the changes in its source."""
    study, found = access.study(), []
    for item, _origin in linked_items(study):
        try:
            source = library.source_of(item)
            following = Following(study, item, source)
        except FmecaError as error:
            note = Paragraph(f"{item_name(item)}: {error.cause} {error.cure}", "note")
            found.append(Subsystem(item.id, item_name(item), 0, [note]))
            continue
        blocks = update_blocks(following, source.title())
        if behind := ratings_left_behind(foreign_ratings(source.profile, study.profile)):
            blocks.append(Paragraph(behind, "note"))
        found.append(Subsystem(item.id, item_name(item), len(following.updates), blocks))
    return found


@routes.post("")
def link_subsystem(access: Analyst, library: Library, body: NewSubsystem) -> Saved:
    """Link another study in as a subsystem."""
    source = library.study(body.source)

    def changes(study: Study) -> list[Change]:
        parent = None if body.under is None else find_item(study, body.under).id
        return link_study(study, source, IN_WORKBENCH + body.source, parent)

    return access.edit(body.key, changes)


@routes.post("/refresh")
def refresh_subsystem(access: Analyst, library: Library, body: SubsystemRefresh) -> Saved:
    """Take the changes of a linked subsystem's source."""
    source = library.source_of(find_item(access.study(), body.item))
    return access.edit(
        body.key, lambda study: take_changes(Following(study, find_item(study, body.item), source))
    )
