"""Reading and editing a study as a worksheet."""

from functools import partial
from typing import Annotated

from fastapi import Query
from msgspec import Meta, Struct, structs

from fmeca._analysis.ranking import Ranking
from fmeca._analysis.sheet import known_column
from fmeca._server.access import Access, Analyst, Viewer
from fmeca._server.edits import Edit, make_edits
from fmeca._server.errors import Clash, EditClashError, blaming
from fmeca._server.grid import (
    GridColumn,
    GridRow,
    LegendEntry,
    grid_columns,
    grid_rows,
    is_study_wide,
    legend,
)
from fmeca._server.routing import LARGEST_NUMBER, Keyed, Number, Routes
from fmeca._store.events import ContentKind
from fmeca._store.journal import Batch, Receipt

routes = Routes("/studies/{study}")

_MOST_ROWS_IN_DELTA = 2000
_MOST_EDITS = 50_000
_Keys = Annotated[tuple[str, ...], Query(max_length=300, description="Column keys.")]


class Sheet(Struct, frozen=True):
    version: int
    columns: list[GridColumn]
    rows: list[GridRow]
    legend: list[LegendEntry]
    can_undo: bool
    can_redo: bool


class Delta(Struct, frozen=True):
    """What brings a worksheet up to `version`: apply `placed` in order, `removed`, then `rows`.

    With `reload` there is too much, and the worksheet must be fetched again. With `stale`, some
    columns depend on the whole study: their cells are null here, and may differ in any row.
    `records` are the kinds of record that changed.
    """

    version: int
    rows: list[GridRow]
    placed: list[tuple[str, str | None]]
    removed: list[str]
    reload: bool
    stale: bool
    records: list[str]
    can_undo: bool
    can_redo: bool


class Edits(Keyed, frozen=True):
    edits: Annotated[list[Edit], Meta(max_length=_MOST_EDITS)]


@routes.get("/worksheet")
def get_worksheet(access: Viewer, layout: str | None = None, column: _Keys = ()) -> Sheet:
    """Every line, in the columns of a layout and any further ones.

    Without a layout, the columns are those of the study's kind and all that it uses. The layout
    "all" has every column.
    """
    _check_keys(column)
    study, version = access.versioned()
    ranking = Ranking(study)
    with blaming("layout"):
        columns = grid_columns(ranking, layout, list(column))
    rows = grid_rows(ranking, [each.key for each in columns], whole=True)
    steps = access.store.journal.can_take_back(access.id, access.author)
    return Sheet(version, columns, rows, legend(ranking), *steps)


@routes.get("/worksheet/changes")
def get_changes(
    access: Viewer, since: Annotated[int, Query(ge=0, le=LARGEST_NUMBER)], column: _Keys = ()
) -> Delta:
    """What has changed since a version, in exactly these columns."""
    _check_keys(column)
    return _delta(access, Receipt(since, access.summary.version), column)


@routes.post("/edits")
def edit(access: Analyst, body: Edits, since: Number = None, column: _Keys = ()) -> Delta:
    """Make a batch of edits: all of them or none.

    The answer comes once the batch is on disk. It has the changed rows in exactly these columns,
    with other people's changes too if `since` is given.
    """
    _check_keys(column)
    batch = Batch(access.id, access.author, body.key)
    try:
        receipt = access.store.journal.edit(batch, partial(make_edits, body.edits))
    except EditClashError as error:
        raise EditClashError(
            structs.replace(error.clash, by=_writer(access, error.clash))
        ) from None
    return _delta(access, receipt, column, since)


@routes.post("/undo")
def undo(access: Analyst, body: Keyed, since: Number = None, column: _Keys = ()) -> Delta:
    """Take back the caller's last batch, unless someone has changed the same fields since."""
    return _take_back(access, body, "undo", since, column)


@routes.post("/redo")
def redo(access: Analyst, body: Keyed, since: Number = None, column: _Keys = ()) -> Delta:
    """Make again the batch that the caller last took back."""
    return _take_back(access, body, "redo", since, column)


def _take_back(
    access: Access, body: Keyed, kind: ContentKind, since: int | None, keys: tuple[str, ...]
) -> Delta:
    _check_keys(keys)
    receipt = access.store.journal.take_back(Batch(access.id, access.author, body.key, kind))
    return _delta(access, receipt, keys, since)


def _check_keys(keys: tuple[str, ...]) -> None:
    """Ahead of any edit, so that a refusal always means that nothing was saved."""
    with blaming("column"):
        for key in keys:
            known_column(key)


def _delta(
    access: Access, receipt: Receipt, keys: tuple[str, ...], since: int | None = None
) -> Delta:
    journal = access.store.journal
    with access.live(receipt.version) as live:
        version = live.version
        reach = journal.reach(access.id, receipt.before if since is None else since, version)
        reload = reach.everything or len(reach.lines) > _MOST_ROWS_IN_DELTA
        lines, placed = ([], []) if reload else (reach.lines, reach.placed)
        rows = grid_rows(live.ranking(lines), keys, whole=False)
        removed = [each for each in lines if each not in live.study.lines]
    stale = bool(reach.records) and any(map(is_study_wide, keys))
    steps = journal.can_take_back(access.id, access.author)
    return Delta(version, rows, placed, removed, reload, stale, reach.records, *steps)


def _writer(access: Access, clash: Clash) -> str:
    """Who last changed the field or, where history does not name it so, the line or study."""
    entries = [
        each for each in access.store.history.entries(access.id, clash.line) if each.note.facts
    ]
    exact = (
        entry
        for entry in entries
        if any(clash.key in (".".join(f.field), "_".join(f.field)) for f in entry.note.facts)
    )
    return next((each.author for each in (*exact, *entries)), "")
