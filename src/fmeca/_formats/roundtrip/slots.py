"""The records that a row of cells stands for, and the edits that a row makes to them.

A slot is a record's role on a line, such as its mode, its item or its actions.
"""

from functools import cache
from typing import Any, TypeVar

from msgspec import Struct, structs

from fmeca._model.base import Record
from fmeca._model.cells import owners
from fmeca._model.chain import Details, Line, Revised
from fmeca._model.columns import COLUMNS, Column, Owner
from fmeca._model.rates import RateFactors, SafetyEffect
from fmeca._model.relinking import LIST_FIELDS
from fmeca._model.study import Study

Path = tuple[str, ...]
Fields = dict[Path, Any]
"""New values by their path in a record. None clears one."""

LISTED = frozenset((*LIST_FIELDS, "effect_function"))
"""The slots that can hold several records."""

_R = TypeVar("_R", bound=Record)
_PARTS = {"revised": Revised(), "rates": RateFactors(), "details": Details()}
_COLUMN_OF = {each.owner: each for each in COLUMNS.values()}


class RowEdit(Struct):
    """`line` is what the row stood for when exported, or else a line with no mode yet.

    `slots` holds the changes by slot, and by the place of the record within it.
    """

    line: Line
    slots: dict[Owner, dict[int, Fields]] = {}

    def put(self, slot: Owner, at: int, path: Path, value: Any) -> None:
        self.slots.setdefault(slot, {}).setdefault(at, {})[path] = value

    def fields(self, slot: Owner, at: int = 0) -> Fields:
        return self.slots[slot].get(at, {}) if slot in self.slots else {}


def slot_of(shown: Column) -> Owner:
    """A line's actions are one list, even where each kind of them has its own column."""
    return "action" if shown.owner.endswith("_action") else shown.owner


def records_in(study: Study, line: Line, slot: Owner) -> list[Any]:
    """An effect without a function keeps its place in that slot, as None."""
    if not line.mode:
        return []
    if slot == "effect_function":
        return [study.function_of(each) for each in line.effects]
    return owners(study, line, _COLUMN_OF[slot])


def record_at(study: Study, line: Line, slot: Owner, at: int = 0) -> Any:
    records = records_in(study, line, slot)
    return records[at] if at < len(records) else None


def with_fields(record: _R, fields: Fields) -> _R:
    for path, value in fields.items():
        record = _with_value(record, path, value)
    return record


def _with_value(holder: Any, path: Path, value: Any) -> Any:
    """A part that is left with nothing in it becomes None."""
    step, rest = path[0], path[1:]
    if isinstance(holder, dict):
        inner = _with_value(holder.get(step) or SafetyEffect(), rest, value) if rest else value
        return {k: v for k, v in (holder | {step: inner}).items() if v is not None} or None
    if rest:
        value = _with_value(getattr(holder, step) or _PARTS.get(step, {}), rest, value)
    elif value is None:
        kind: Any = type(holder)
        value = _cleared(kind)[step]
    changed = structs.replace(holder, **{step: value})
    return changed if isinstance(changed, Record) or changed != type(changed)() else None


@cache
def _cleared(kind: type[Struct]) -> dict[str, Any]:
    return {each.name: "" if each.required else each.default for each in structs.fields(kind)}
