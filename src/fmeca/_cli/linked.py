"""The files of the subsystem studies that are linked into a study."""

import os
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from fmeca._cli.output import warn
from fmeca._formats.loading import load_path
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _, ngettext
from fmeca._model.structure import Item
from fmeca._model.study import Study

if TYPE_CHECKING:
    from fmeca._analysis.reuse.updates import Following


def follow(study: Study, item: Item, path: Path) -> "Following":
    from fmeca._analysis.reuse.updates import Following

    if not path.is_file():
        cause = _('the source of "{0}" is not there.', item.name or item.ref)
        raise FmecaError(cause, _("Put it back, or correct the item's origin."), str(path))
    return Following(study, item, load_path(path))


def warn_of_changes(study: Study, file: Path) -> None:
    """Results rest on the study's own copy of each subsystem, so say where that is behind."""
    for item in study.items.values():
        if item.origin is None or item.origin.kind != "linked":
            continue
        try:
            count = len(follow(study, item, file.parent / item.origin.file).updates)
        except FmecaError:
            warn(_("The linked study {0} cannot be read; its last copy is used.", item.origin.file))
            continue
        if count:
            warn(
                ngettext(
                    "The linked study {1} has {0} new change: see fmeca net changes.",
                    "The linked study {1} has {0} new changes: see fmeca net changes.",
                    count,
                    item.origin.file,
                )
            )


def way_from(source: Path, study: Path) -> str:
    """A path from the study's folder, so that the two can be moved together."""
    with suppress(ValueError):
        return Path(os.path.relpath(source.absolute(), study.absolute().parent)).as_posix()
    return source.absolute().as_posix()
