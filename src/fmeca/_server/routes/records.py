"""A study's records, as its file has them or by name, for forms and pickers."""

from collections.abc import Iterable
from itertools import islice
from typing import Annotated, Any, Literal

from fastapi import Query
from msgspec import Struct

from fmeca._analysis.rates.hierarchy import item_label
from fmeca._model.chain import Action, Failure, Line, Waiver
from fmeca._model.changes import SINGLES, Change, Remove, Set, Single
from fmeca._model.i18n import _
from fmeca._model.index import name_of, unaccented
from fmeca._model.rates import Allocation
from fmeca._model.structure import Function, Item
from fmeca._model.study import Kind, Study
from fmeca._server.access import Analyst, Saved, Viewer
from fmeca._server.routing import Keyed, Routes
from fmeca._store.live import LiveStudy

routes = Routes("/studies/{study}")

_MOST_LINES = 1000


class Records(Struct, frozen=True):
    """As a study file has them: fields at their default are left out."""

    version: int
    records: list[Any]


class NamedRecord(Struct, frozen=True):
    """`used` says that other records refer to it. `lines` are the first lines that show it."""

    record: Any
    label: str
    used: bool
    lines: list[str]


class FoundRecords(Struct, frozen=True):
    """`total` counts all matches, and `chosen` holds the records that were asked for by id."""

    version: int
    total: int
    matches: list[NamedRecord]
    chosen: list[NamedRecord]


class Discard(Keyed, frozen=True):
    record: Literal["control", "action", "safety_function"]
    id: str


@routes.get("/records/{kind}")
def list_records(access: Viewer, kind: Kind | Single) -> Records:
    """One table of the study. The plan, profile and reading are each a list of one."""
    with access.live() as live:
        study = live.in_order()
        found = [getattr(study, kind)] if kind in SINGLES else getattr(study, f"{kind}s").values()
        return Records(live.version, list(found))


@routes.get("/find/{kind}")
def find_records(
    access: Viewer,
    kind: Kind,
    text: str = "",
    item: str | None = None,
    limit: Annotated[int, Query(ge=0, le=5000)] = 100,
    id: Annotated[tuple[str, ...], Query(max_length=500)] = (),
) -> FoundRecords:
    """Records with their names: those that hold every word of `text`, and any given by `id`.

    For lines, `item` keeps those of one item, and leaves its name out of theirs.
    """
    words = unaccented(text).split()
    with access.live() as live:
        study = live.in_order()
        table = study.table(kind)
        found: Iterable[Any] = table.values()
        if kind == "line" and item is not None:
            found = (e for e in found if (own := study.item_of(e.mode)) and own.id == item)
        if words:
            found = (each for each in found if _holds(_label(study, each), words))
        matches = list(found)
        return FoundRecords(
            live.version,
            len(matches),
            [_named(live, kind, each, item is None) for each in matches[:limit]],
            [_named(live, kind, table[each]) for each in id if each in table],
        )


@routes.post("/discard")
def discard_record(access: Analyst, body: Discard) -> Saved:
    """Remove a control, action or safety function, and take it off every line."""

    def changes(study: Study) -> list[Change]:
        found = (_detached(line, body) for line in study.lines.values())
        return [*filter(None, found), Remove(body.record, body.id)]

    return access.edit(body.key, changes)


def _holds(label: str, words: list[str]) -> bool:
    return all(map(unaccented(label).__contains__, words))


def _detached(line: Line, gone: Discard) -> Set | None:
    if gone.record == "safety_function":
        judged = gone.id in (line.safety or ())
        return Set("line", line.id, ("safety", gone.id), None) if judged else None
    field = f"{gone.record}s"
    ids = getattr(line, field)
    kept = [each for each in ids if each != gone.id]
    return Set("line", line.id, (field,), kept) if gone.id in ids else None


def _named(live: LiveStudy, kind: Kind, record: Any, with_item: bool = True) -> NamedRecord:
    lines = (
        [record.id] if kind == "line" else islice(live.index.lines(kind, record.id), _MOST_LINES)
    )
    used = live.index.is_used(kind, record.id)
    return NamedRecord(
        record, _label(live.study, record, with_item), used, list(dict.fromkeys(lines))
    )


def _label(study: Study, record: Any, with_item: bool = True) -> str:
    parts: list[str] = [name_of(record)]
    if isinstance(record, Item):
        parts = [item_label(record) if record.name or record.ref else ""]
    elif isinstance(record, Line):
        scenario = study.scenarios[record.scenario].name if record.scenario else ""
        mode = study.label(record) if with_item else study.text(record.mode)
        parts = [mode, study.text(record.cause), scenario]
    elif isinstance(record, Failure):
        item = study.item_of(record.id)
        rated = "" if record.severity is None else _("Severity {0}", record.severity)
        parts = [item_label(item) if item else "", record.text or rated]
    elif isinstance(record, Function | Allocation) and record.item:
        parts.insert(0, item_label(study.items[record.item]))
    elif isinstance(record, Waiver):
        parts = [record.rule, study.label(study.lines[record.line]) if record.line else ""]
    elif isinstance(record, Action):
        parts = [record.text or record.taken or record.justification]
    return " / ".join(dict.fromkeys(filter(None, parts))) or _("(unnamed)")
