"""A study's items from an uploaded bill of materials or step list."""

from fmeca._analysis.net.structure import StructureUpdate
from fmeca._formats.outline import Outline
from fmeca._report.document import Block
from fmeca._report.sections.shared import MOST_ROWS
from fmeca._report.sections.structure import structure_blocks
from fmeca._server.access import Analyst, Saved
from fmeca._server.routing import FileName, Routes, UploadKey
from fmeca._server.uploads import read_outline_upload

routes = Routes("/studies/{study}/structure")


@routes.post("/preview")
def preview_structure(
    access: Analyst, name: FileName, body: bytes, steps: bool = False
) -> list[Block]:
    """What a bill of materials or step list would change. Nothing is saved."""
    outline = _outline(body, name, steps)
    update = StructureUpdate(access.study(), outline.items, outline.notes)
    return structure_blocks(update, MOST_ROWS)


@routes.post("")
def import_structure(
    access: Analyst, name: FileName, key: UploadKey, body: bytes, steps: bool = False
) -> Saved:
    """Make the study's items follow a bill of materials or step list."""
    items = _outline(body, name, steps).items
    return access.edit(key, lambda study: StructureUpdate(study, items).changes)


def _outline(data: bytes, name: str, steps: bool) -> Outline:
    outline = read_outline_upload(data, name)
    return outline.as_steps() if steps else outline
