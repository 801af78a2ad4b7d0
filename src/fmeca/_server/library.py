"""The other studies that a user may see, as material for proposals and reuse."""

from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends

from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.structure import Item
from fmeca._model.study import Study
from fmeca._server.context import Shared
from fmeca._server.identity import Caller
from fmeca._store.catalogue import Summary
from fmeca._store.events import no_study
from fmeca._store.store import Store

IN_WORKBENCH = "study:"
"""With a study's id, this stands in an item's origin where a file's path otherwise would."""
_MOST_LINES, _MOST_STUDIES = 30_000, 100


@dataclass(frozen=True)
class _Library:
    store: Store
    summaries: dict[str, Summary]

    def study(self, study_id: str) -> Study:
        """Read past the cache, from which one search would drive every study being edited."""
        if study_id not in self.summaries:
            raise no_study()
        return self.store.history.study_at(study_id, self.summaries[study_id].version)

    def source_of(self, item: Item) -> Study:
        name = item.origin.file if item.origin else ""
        study_id = name.removeprefix(IN_WORKBENCH)
        if study_id == name or study_id not in self.summaries:
            cause = _("its source is not among the studies that you may see here.")
            raise FmecaError(cause, _("Ask an owner of the study."), item.label())
        return self.study(study_id)

    def recent(self, but: str) -> list[tuple[str, Study]]:
        """The latest changed studies with their titles, as many as a search can bear."""
        found: list[tuple[str, Study]] = []
        room = _MOST_LINES
        for each in self.summaries.values():
            if each.id != but and 0 < each.lines <= room and len(found) < _MOST_STUDIES:
                found.append((each.title, self.study(each.id)))
                room -= each.lines
        return found


def _library(user: Caller, context: Shared) -> _Library:
    summaries = context.store.catalogue.summaries(user)
    return _Library(context.store, {each.id: each for each in summaries})


Library = Annotated[_Library, Depends(_library)]
