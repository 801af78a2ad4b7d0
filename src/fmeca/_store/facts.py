"""What a batch did, in an engineer's terms, noted while the study before it is still at hand."""

from collections.abc import Iterator, Sequence
from typing import Any, Literal

from msgspec import Struct, structs

from fmeca._analysis.ranking import Ranking
from fmeca._model.cells import owner_kind, stored_values
from fmeca._model.chain import Line
from fmeca._model.changes import SINGLES, Change, Move, Set, plain
from fmeca._model.columns import COLUMNS, Column
from fmeca._model.index import name_of
from fmeca._model.links import links
from fmeca._model.study import Kind, Study
from fmeca._store.live import LiveStudy, touched_records

_SHARED = [each for each in COLUMNS.values() if each.owner not in ("line", "derived")]
_IN_CELLS = {(owner_kind(each), each.path[0]) for each in _SHARED}
_PLACING = ("item", "function", "parent")
_LINKING = {"id", "source", "mode", "cause", "effects", "local_effect", "next_effect"}
_LINKING |= {"controls", "actions", "scenario"}
_LONGEST_VALUE = 5000


class Fact(Struct, frozen=True, omit_defaults=True):
    """A change to a record, or the same change to a cell of all these `lines`.

    `field` is a column's key alone if `record` is "cell", and otherwise a path into the record.
    """

    kind: Literal["added", "removed", "changed", "moved"]
    record: str
    label: str
    field: tuple[str, ...] = ()
    before: Any = None
    after: Any = None
    lines: tuple[str, ...] = ()


def facts_of(live: LiveStudy, changes: Sequence[Change], line_ids: list[str]) -> tuple[Fact, ...]:
    old, new = live.previous, live.study
    facts = [
        Fact("changed", name, "", *leaf)
        for name in SINGLES
        if getattr(old, name) is not getattr(new, name)
        for leaf in _leaves(plain(getattr(old, name)), plain(getattr(new, name)))
    ]
    for kind, record_id in touched_records(changes):
        facts += _record_facts(live, kind, record_id)
    for move in (each for each in changes if isinstance(each, Move)):
        if (record := new.table(move.record).get(move.id)) is not None:
            lines = (move.id,) if move.record == "line" else ()
            facts.append(Fact("moved", move.record, _label(new, move.record, record), lines=lines))
    kept = [each for each in line_ids if each in new.lines]
    facts += _grouped([*_cell_facts(live, changes, kept), *_score_facts(live, kept)])
    position = {line: at for at, line in enumerate(line_ids)}
    return tuple(
        sorted(facts, key=lambda fact: position.get(fact.lines[0], -1) if fact.lines else -1)
    )


def line_label(study: Study, line: Line) -> str:
    """Item, mode and cause, since a mode often has several lines. Empty for a blank line."""
    names = dict.fromkeys((study.label(line), study.text(line.cause)))
    return " / ".join(name for name in names if name and name != line.id)


def _record_facts(live: LiveStudy, kind: Kind, record_id: str) -> Iterator[Fact]:
    """What the cells of lines do not tell."""
    old, new = (each.table(kind).get(record_id) for each in (live.previous, live.study))
    lines = (record_id,) if kind == "line" else ()
    if kind == "waiver" and (waiver := old or new) and waiver.line:
        lines = (waiver.line,)
    if new is None:
        if old is not None and kind not in ("failure", "control"):
            yield Fact("removed", kind, _label(live.previous, kind, old), lines=lines)
        return
    label = _label(live.study, kind, new)
    in_cells = kind != "line" and any(live.index.lines(kind, record_id))
    if old is None:
        if not (in_cells and kind in ("failure", "control", "action")):
            yield Fact("added", kind, label, lines=lines)
        if kind not in ("line", "waiver"):
            return
    for path, before, after in _leaves(plain(old), plain(new)):
        told = in_cells and ((kind, path[0]) in _IN_CELLS or path[0] in _PLACING)
        if not told and path[0] not in _LINKING and (old or path[0] not in ("rule", "line")):
            shown_on = lines or tuple(dict.fromkeys(live.index.lines(kind, record_id)))
            before, after = (
                _named(live.previous, kind, old, before),
                _named(live.study, kind, new, after),
            )
            yield Fact("changed", kind, label, path, before, after, shown_on)


def _cell_facts(live: LiveStudy, changes: Sequence[Change], line_ids: list[str]) -> Iterator[Fact]:
    """The cells that other records fill. On an untouched line, few of them can have changed."""
    fields = {(each.record, *each.path[:1]) for each in changes if isinstance(each, Set)}
    suspects = [each for each in _SHARED if (owner_kind(each), each.path[0]) in fields]
    if any(field[-1] in _PLACING for field in fields):
        suspects += [c for c in _SHARED if c not in suspects and c.path in (("name",), ("text",))]
    for line_id in line_ids:
        old, new = live.previous.lines.get(line_id), live.study.lines[line_id]
        for shown in suspects if old is new else _SHARED:
            before, after = _cell(live.previous, old, shown), _cell(live.study, new, shown)
            if before != after and (old or shown.path != ("safety_related",)):
                label = line_label(live.study, new)
                yield Fact("changed", "cell", label, (shown.key,), before, after, (line_id,))


def _score_facts(live: LiveStudy, line_ids: list[str]) -> Iterator[Fact]:
    old = [live.previous.lines[each] for each in line_ids if each in live.previous.lines]
    before = Ranking(live.previous, only=old, inherited=live.previously_inherited)
    after = live.ranking(line.id for line in old)
    for was, now in zip(before.in_order, after.in_order, strict=True):
        for key, pair in (
            ("score", (was.initial, now.initial)),
            ("revised_score", (was.revised, now.revised)),
        ):
            first, second = (each and each.score for each in pair)
            if first != second:
                label = line_label(live.study, now.line)
                yield Fact("changed", "cell", label, (key,), first, second, (now.line.id,))


def _cell(study: Study, line: Line | None, shown: Column) -> Any:
    values = [None if v == "" else v for v in stored_values(study, line, shown)] if line else []
    if all(each is None or (each is False and shown.key == "mandatory") for each in values):
        return None
    return plain(values[0] if len(values) == 1 else values)


def _grouped(facts: list[Fact]) -> Iterator[Fact]:
    groups: dict[str, list[Fact]] = {}
    for fact in facts:
        groups.setdefault(repr((fact.field, fact.before, fact.after)), []).append(fact)
    for alike in groups.values():
        yield structs.replace(alike[0], lines=tuple(each.lines[0] for each in alike))


def _leaves(
    old: Any, new: Any, path: tuple[str, ...] = ()
) -> Iterator[tuple[tuple[str, ...], Any, Any]]:
    """Where two pieces of JSON data differ. A rate counts as one value."""
    if old == new:
        return
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        old, new = ({str(at): each for at, each in enumerate(side, 1)} for side in (old, new))
    if (
        isinstance(old or {}, dict)
        and isinstance(new or {}, dict)
        and path[-1:] != ("rate",)
        and (old or new)
    ):
        old, new = old or {}, new or {}
        for key in old | new:
            yield from _leaves(old.get(key), new.get(key), (*path, key))
    else:
        yield path, _clipped(old), _clipped(new)


def _clipped(value: Any) -> Any:
    """A picture is no use in a history. The event's changes still hold it."""
    return "\N{HORIZONTAL ELLIPSIS}" if len(str(value)) > _LONGEST_VALUE else value


def _named(study: Study, kind: Kind, record: Any, value: Any) -> Any:
    """The name of the record that a value refers to, or else the value."""
    for target, target_id in links(kind, record) if record else ():
        if target_id == value:
            return _label(study, target, study.table(target)[target_id])
    return value


def _label(study: Study, kind: Kind, record: Any) -> str:
    if kind == "line":
        return line_label(study, record)
    return name_of(record) or getattr(record, "ref", "") or getattr(record, "rule", "")
