"""The files that a study's items were reused or linked from.

A study names them by a path from its own folder, so that the two can be moved together.
"""

import os
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from msgspec import structs

from fmeca._formats.loading import load_path
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.structure import Item, Origin
from fmeca._model.study import Study

if TYPE_CHECKING:
    from fmeca._analysis.reuse.updates import Following


def source_path(study: Study, origin: Origin) -> Path:
    return _folder(study) / origin.file


def source_name(study: Study, source: Path) -> str:
    """How the study names this file."""
    return _way(_folder(study), source)


def follow(study: Study, item: Item, source: Path, cure: str = "") -> "Following":
    """The item beside its source as that stands today."""
    from fmeca._analysis.reuse.updates import Following

    if not os.path.isfile(source):  # noqa: PTH113 - Path.is_file raises on an impossible name
        cause = _('the source of "{0}" is not there.', item.label())
        cure = cure or _("Put it back, or correct the item's origin.")
        raise FmecaError(cause, cure, str(source))
    return Following(study, item, load_path(source))


def moved_to(study: Study, path: Path) -> Study:
    """The study as it must be written at `path`, to name the same sources from there."""
    items = {}
    for item in study.items.values():
        # A name that leads to no file, such as that of a study in the workbench, stays as it is.
        if item.origin and os.path.isfile(source := source_path(study, item.origin)):  # noqa: PTH113
            origin = structs.replace(item.origin, file=_way(path.parent, source))
            items[item.id] = structs.replace(item, origin=origin)
    return structs.replace(study, items=study.items | items, path=path.absolute())


def _folder(study: Study) -> Path:
    return study.path.parent if study.path else Path()


def _way(folder: Path, file: Path) -> str:
    """On Windows there is no way from one drive to another, so the path is then whole."""
    folder, file = folder.resolve(), file.parent.resolve() / file.name
    with suppress(ValueError):
        return Path(os.path.relpath(file, folder)).as_posix()
    return file.as_posix()
