"""What a study is missing, and reusing the analysis of other studies.

No function here changes its arguments: those that edit return a new study.
"""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from fmeca._analysis.reuse.copying import copy_item
from fmeca._analysis.reuse.updates import Following, Update
from fmeca._analysis.suggest.accepting import accepting
from fmeca._analysis.suggest.duplicates import Duplicates
from fmeca._analysis.suggest.generic import generic_start
from fmeca._analysis.suggest.result import TOP, Suggestion, Suggestions
from fmeca._analysis.suggest.subjects import find_item
from fmeca._model.changes import apply
from fmeca._model.i18n import _
from fmeca._model.study import Study


def suggest(
    study: Study, library: Iterable[Study] = (), *, item: str | None = None, top: int = TOP
) -> Suggestions:
    """Propose modes, causes, effects and controls, and find near-duplicate texts.

    `item` names one item or function, for which the proposals then go deeper. `top` is the number
    of modes for each.
    """
    return Suggestions(study, [(_source_name(each), each) for each in library], item, top)


def accept(study: Study, offers: Iterable[Suggestion | Duplicates]) -> Study:
    """The study with these suggestions added and these near-duplicates united."""
    return apply(study, accepting(study, offers))


def start(parts: Study | str | PathLike[str]) -> Study:
    """Give generic modes and shares to the unanalysed parts of a study or bill of materials."""
    from fmeca._formats.parts import load_parts

    study = parts if isinstance(parts, Study) else load_parts(Path(parts))[0]
    return apply(study, generic_start(study).changes)


def reuse(study: Study, source: Study, item: str, *, under: str | None = None) -> Study:
    """The study with a copy of the source's item, its parts and their analysis."""
    parent = None if under is None else find_item(study, under).id
    chosen = find_item(source, item).id
    return apply(study, copy_item(study, source, chosen, _source_name(source), parent))


class SourceChanges:
    """The `updates` that a reused item's source has had since it was copied."""

    def __init__(self, following: Following) -> None:
        self._following = following
        self.updates = following.updates

    def settle(self, accepted: Iterable[Update], declined: Iterable[Update] = ()) -> Study:
        """The study with the accepted updates. The declined ones are not offered again."""
        return apply(self._following.study, self._following.settle([*accepted], [*declined]))


def source_changes(study: Study, item: str, source: Study) -> SourceChanges:
    """Compare a reused item with its source as that stands today."""
    return SourceChanges(Following(study, find_item(study, item), source))


def _source_name(study: Study) -> str:
    return study.reading.file or study.plan.title or _("Library")
