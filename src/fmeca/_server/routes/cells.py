"""Help with typing in a cell: whom an edit reaches, and texts to complete it."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from msgspec import Struct

from fmeca._analysis.sheet import known_column
from fmeca._model.cells import owner_kind, owners, value_at
from fmeca._model.columns import Column
from fmeca._model.editing import Editor
from fmeca._model.index import unaccented
from fmeca._server.access import Viewer
from fmeca._server.errors import blaming
from fmeca._server.routing import Routes
from fmeca._store.live import LiveStudy

routes = Routes("/studies/{study}")

_COMPLETIONS = 12
_LINES_SAMPLED = 20


class Sharing(Struct, frozen=True):
    lines: int


@routes.get("/sharing")
def get_sharing(access: Viewer, line: str, column: str) -> Sharing:
    """How many lines, this one included, an edit of a cell would change."""
    with access.live() as live, blaming("column" if line in live.study.lines else "line"):
        return Sharing(Editor(live.study, live.index).sharing(line, column) + 1)


@routes.get("/completions")
def list_completions(access: Viewer, column: str, text: str = "") -> list[str]:
    """Texts of a column that hold every word typed; those that start so come first."""
    with blaming("column"):
        shown = known_column(column)
    if shown.owner == "derived" or shown.type != "text":
        return []
    typed = unaccented(text.strip())
    starting: dict[str, None] = {}
    holding: dict[str, None] = {}
    with access.live() as live:
        for record, known in _texts_with(live, shown, typed.split()):
            found = starting if unaccented(known).startswith(typed) else holding
            if len(found) < _COMPLETIONS and known not in found and _fills(live, shown, record):
                found[known] = None
            if len(starting) == _COMPLETIONS:
                break
    return [*starting, *holding][:_COMPLETIONS]


def _texts_with(live: LiveStudy, shown: Column, words: list[str]) -> Iterator[tuple[Any, str]]:
    """The latest first."""
    for record in reversed(live.study.table(owner_kind(shown)).values()):
        text = value_at(record, shown.path)
        if text and all(map(unaccented(text).__contains__, words)):
            yield record, text


def _fills(live: LiveStudy, shown: Column, record: Any) -> bool:
    """Causes, modes and effects share a table, as do all kinds of control."""
    kind = owner_kind(shown)
    if kind not in ("failure", "control"):
        return True
    lines = islice(live.index.lines(kind, record.id), _LINES_SAMPLED)
    return any(record in owners(live.study, live.study.lines[each], shown) for each in lines)
