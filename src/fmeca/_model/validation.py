"""What must hold for a study to make sense: links resolve and the structure is a tree."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from fmeca._model.chain import Failure, Line
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.profile_checks import check_profile
from fmeca._model.structure import Item
from fmeca._model.study import RECORD_TYPES, Kind, Study

_Links = Iterable[tuple[Kind, Iterable[str | None]]]


class RecordError(FmecaError):
    """A fault in one record, which a file reader can trace to its line."""

    def __init__(self, kind: Kind, record_id: str, cause: str, cure: str) -> None:
        super().__init__(cause, cure, f"{kind} {record_id}")
        self.kind = kind
        self.record_id = record_id


def _line_links(line: Line) -> _Links:
    return (
        ("failure", (line.mode, line.cause, line.local_effect, line.next_effect, *line.effects)),
        ("control", line.controls),
        ("action", line.actions),
        ("scenario", (line.scenario,)),
        ("safety_function", filter(None, line.safety or ())),
    )


def _item_links(item: Item) -> _Links:
    return (
        ("item", (item.parent, *(each.to for each in item.interfaces))),
        ("scenario", [each.scenario for each in item.redundancy]),
    )


def _failure_links(failure: Failure) -> _Links:
    return (
        ("item", (failure.item,)),
        ("function", (failure.function,)),
        ("scenario", failure.by_scenario or ()),
    )


_LINKS: dict[Kind, Callable[[Any], _Links]] = {
    "line": _line_links,
    "item": _item_links,
    "failure": _failure_links,
    "function": lambda function: (("item", (function.item,)),),
    "allocation": lambda allocation: (("item", (allocation.item,)),),
    "common_cause": lambda group: (("failure", group.modes),),
    "waiver": lambda waiver: (("line", (waiver.line,)),),
}


def links(kind: Kind, record: Any) -> Iterator[tuple[Kind, str]]:
    """The records that one record refers to."""
    if kind in _LINKS:
        for target, ids in _LINKS[kind](record):
            for record_id in ids:
                if record_id is not None:
                    yield target, record_id


def check_study(study: Study) -> None:
    check_profile(study.profile)
    for kind in _LINKS:
        _check_links(study, kind, study.table(kind).values())
    _check_tree(study, study.items)


def check_changed(study: Study, changed: Iterable[tuple[str, str]]) -> None:
    """Check only what changes to these (kind, id) records can have broken."""
    ids: dict[str, set[str]] = {}
    for name, record_id in changed:
        ids.setdefault(name, set()).add(record_id)
    if "profile" in ids:
        check_profile(study.profile)
    emptied = {k for k in RECORD_TYPES if any(i not in study.table(k) for i in ids.get(k, ()))}
    for kind in _LINKS:
        table = study.table(kind)
        if emptied - {"line", "waiver"} or (kind == "waiver" and emptied):
            _check_links(study, kind, table.values())
        else:
            _check_links(study, kind, [table[i] for i in ids.get(kind, ()) if i in table])
    _check_tree(study, [i for i in ids.get("item", ()) if i in study.items])


def _check_links(study: Study, kind: Kind, records: Iterable[Any]) -> None:
    tables = {each: study.table(each) for each in RECORD_TYPES}
    find = _LINKS[kind]
    for record in records:
        for target, ids in find(record):
            for target_id in ids:
                if target_id is not None and target_id not in tables[target]:
                    raise RecordError(
                        kind,
                        record.id,
                        _(
                            'it refers to the {0} "{1}", which is not in the study.',
                            target,
                            target_id,
                        ),
                        _("Correct the id, or remove the reference together with the record."),
                    )


def _check_tree(study: Study, item_ids: Iterable[str]) -> None:
    rooted: set[str] = set()
    for start in item_ids:
        trail: dict[str, None] = {}
        at: str | None = start
        while at is not None and at not in rooted:
            if at in trail:
                names = " > ".join(study.items[i].name or i for i in (*trail, at))
                cause = _("items contain each other: {0}.", names)
                raise RecordError("item", at, cause, _("Give one of them another parent."))
            trail[at] = None
            at = study.items[at].parent
        rooted.update(trail)
