"""Reading a line's stored values by column."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from fmeca._model.base import Rating, Record
from fmeca._model.chain import Line
from fmeca._model.columns import COLUMNS, Column, Owner
from fmeca._model.structure import Item
from fmeca._model.study import Kind, Study

_Finder = Callable[[Study, Line], Sequence[Record | None]]
_EFFECT_ROLES: tuple[Owner, ...] = ("effect", "next_effect", "local_effect")


def _parent(study: Study, item: Item | None) -> Item | None:
    return study.items[item.parent] if item and item.parent else None


def _failure(role: str) -> _Finder:
    return lambda study, line: (study.failures.get(getattr(line, role)),)


def _controls(kind: str) -> _Finder:
    return lambda s, line: [s.controls[i] for i in line.controls if s.controls[i].kind == kind]


def _actions(kind: str) -> _Finder:
    return lambda s, line: [s.actions[i] for i in line.actions if s.actions[i].kind == kind]


_OWNERS: dict[Owner, tuple[Kind, _Finder]] = {
    "line": ("line", lambda s, line: (line,)),
    "derived": ("line", lambda s, line: ()),
    "item": ("item", lambda s, line: (s.item_of(line.mode),)),
    "parent": ("item", lambda s, line: (_parent(s, s.item_of(line.mode)),)),
    "grandparent": ("item", lambda s, line: (_parent(s, _parent(s, s.item_of(line.mode))),)),
    "function": ("function", lambda s, line: (s.function_of(line.mode),)),
    "scenario": ("scenario", lambda s, line: (s.scenarios.get(line.scenario or ""),)),
    "mode": ("failure", _failure("mode")),
    "cause": ("failure", _failure("cause")),
    "local_effect": ("failure", _failure("local_effect")),
    "next_effect": ("failure", _failure("next_effect")),
    "effect": ("failure", lambda s, line: [s.failures[i] for i in line.effects]),
    "effect_function": ("function", lambda s, line: [s.function_of(i) for i in line.effects]),
    "cause_item": ("item", lambda s, line: (s.item_of(line.cause),) if line.cause else ()),
    "cause_function": (
        "function",
        lambda s, line: (s.function_of(line.cause),) if line.cause else (),
    ),
    "prevention": ("control", _controls("prevention")),
    "detection": ("control", _controls("detection")),
    "compensation": ("control", _controls("compensation")),
    "action": ("action", lambda s, line: [s.actions[i] for i in line.actions]),
    "prevention_action": ("action", _actions("prevention")),
    "detection_action": ("action", _actions("detection")),
}


def owner_kind(column: Column) -> Kind:
    return _OWNERS[column.owner][0]


def owners(study: Study, line: Line, column: Column) -> list[Record]:
    """The records that hold a line's value in a column: none, one, or several (its actions)."""
    return [record for record in _OWNERS[column.owner][1](study, line) if record is not None]


def value_at(holder: Any, path: Sequence[str]) -> Any:
    """Follow attributes and dict keys; None where the way ends early."""
    for step in path:
        if holder is None:
            return None
        holder = holder.get(step) if isinstance(holder, dict) else getattr(holder, step)
    return holder


def stored_values(study: Study, line: Line, column: Column) -> list[Any]:
    """A line's values in a column, one for each of `owners`."""
    return [value_at(record, column.path) for record in owners(study, line, column)]


class SeverityPlace(NamedTuple):
    """The field at `path` of a line's `at`-th effect in a `role`."""

    role: Owner
    at: int
    path: tuple[str, ...]


def severity_places(study: Study, line: Line, rating: Rating | None) -> list[SeverityPlace]:
    """Where a rating that is entered as a line's severity must go.

    The cell shows the worst of its effects: that one is rated, and any that would hide the rating.
    """
    rated = {}
    for role in _EFFECT_ROLES:
        for at, effect in enumerate(owners(study, line, COLUMNS[role])):
            in_scenario = ("by_scenario", line.scenario or "")
            path = ("severity",) if value_at(effect, in_scenario) is None else in_scenario
            if (present := value_at(effect, path)) is not None:
                rated[SeverityPlace(role, at, path)] = study.profile.gravity(present)
    if not rated:
        return [SeverityPlace("effect", 0, ("severity",))]
    worst, entered = max(rated, key=rated.__getitem__), study.profile.gravity(rating)
    return [place for place, gravity in rated.items() if place == worst or gravity > entered]
