"""Proposals for a study, drawn also from the other studies that the caller may see."""

from typing import Annotated

from fastapi import Query
from msgspec import Meta, Struct

from fmeca._analysis.offers import picked
from fmeca._analysis.suggest.accepting import accepting
from fmeca._analysis.suggest.duplicates import Duplicates, near_duplicates
from fmeca._analysis.suggest.generic import generic_start, unanalysed_parts
from fmeca._analysis.suggest.result import Suggestion, Suggestions
from fmeca._model.changes import Change
from fmeca._model.study import Study
from fmeca._server.access import Analyst, Saved, Viewer
from fmeca._server.errors import blaming
from fmeca._server.library import Library
from fmeca._server.routing import Keyed, Routes

routes = Routes("/studies/{study}/suggestions")


class Proposals(Struct, frozen=True):
    """`unanalysed` counts the parts without lines, and `generic` holds the unreviewed lines."""

    suggestions: list[Suggestion]
    duplicates: list[Duplicates]
    omitted: int
    library: list[str]
    unanalysed: int
    generic: list[str]


class AcceptedSuggestions(Keyed, frozen=True):
    """`suggestions` as they were listed, and the ids of the `duplicates` to unite."""

    suggestions: Annotated[list[Suggestion], Meta(max_length=1000)] = []
    duplicates: Annotated[list[str], Meta(max_length=1000)] = []


@routes.get("")
def get_suggestions(
    access: Viewer, library: Library, item: Annotated[str | None, Query(max_length=500)] = None
) -> Proposals:
    """Modes, causes, effects and controls that may be missing; for one `item`, in depth."""
    study, earlier = access.study(), library.recent(but=access.id)
    with blaming("item"):
        result = Suggestions(study, earlier, item or None)
    return Proposals(
        result.suggestions,
        result.duplicates,
        result.omitted,
        [title for title, _study in earlier],
        len(unanalysed_parts(study)),
        [line.id for line in study.lines.values() if study.failures[line.mode].generic],
    )


@routes.post("/accept")
def accept_suggestions(access: Analyst, body: AcceptedSuggestions) -> Saved:
    """Add proposals to the study, unrated, and unite near-duplicate texts."""

    def changes(study: Study) -> list[Change]:
        offered = {each.id: each for each in near_duplicates(study)} if body.duplicates else {}
        return accepting(study, [*body.suggestions, *picked(offered, body.duplicates)])

    return access.edit(body.key, changes)


@routes.post("/start")
def start_generic(access: Analyst, body: Keyed) -> Saved:
    """Give generic modes and shares to all parts that have no lines."""
    return access.edit(body.key, lambda study: generic_start(study).changes)
