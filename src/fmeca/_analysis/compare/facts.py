"""What a line says, by column key, free of the ids that happen to hold it together."""

from typing import Any

from fmeca._model.cells import owners, value_at
from fmeca._model.chain import Line
from fmeca._model.columns import COLUMNS, Column, Owner, column
from fmeca._model.study import Study

Facts = dict[str, Any]
# Items, functions and scenarios are compared as records; on a line only their names count.
_NAMED = ("item", "ref", "function", "scenario")
_NOT_ON_LINES = ("derived", "item", "parent", "grandparent", "function", "scenario")
_REPEATS = ("prevention_action", "detection_action")
_LINE_COLUMNS = [
    each
    for each in COLUMNS.values()
    if each.key in _NAMED or each.owner not in _NOT_ON_LINES + _REPEATS
]


def line_facts(study: Study) -> dict[str, Facts]:
    """By line id. Empty cells are left out; a cell that several records fill is a tuple."""
    by_owner: dict[Owner, list[Column]] = {}
    for each in [*_LINE_COLUMNS, *_families(study)]:
        by_owner.setdefault(each.owner, []).append(each)
    lines = study.lines.values()
    facts: dict[str, Facts] = {line.id: {} for line in lines}
    for columns in by_owner.values():
        holders = [owners(study, line, columns[0]) for line in lines]
        records = {id(record): record for held in holders for record in held}
        heads = {c.path[0] for c in columns}
        filled = {
            head
            for head in heads
            if any(getattr(r, head) not in (None, "") for r in records.values())
        }
        for each in (c for c in columns if c.path[0] in filled):
            values = {key: _said(each, value_at(r, each.path)) for key, r in records.items()}
            for said, held in zip(facts.values(), holders, strict=True):
                if len(held) == 1:
                    value = values[id(held[0])]
                else:
                    value = _together(each, tuple(values[id(record)] for record in held))
                if value is not None:
                    said[each.key] = value
    return facts


def _together(shown: Column, several: tuple[Any, ...]) -> Any:
    """One rating for a row's effects is one fact, whichever of them hold it."""
    given = [value for value in several if value is not None]
    if shown.type == "rating" and len(set(given)) == 1:
        return given[0]
    return several if given else None


def _said(shown: Column, value: Any) -> Any:
    return None if value == "" or (value is False and shown.path[0] != "safety") else value


def _families(study: Study) -> list[Column]:
    keys: dict[str, None] = {}
    for line in study.lines.values():
        keys |= dict.fromkeys(_family_keys(line))
    for failure in study.failures.values():
        keys |= dict.fromkeys(f"severity:{kind}" for kind in failure.consequences or ())
    return [found for key in keys if (found := column(key))]


def _family_keys(line: Line) -> list[str]:
    revised = line.revised.ratings if line.revised else None
    keys = [f"field:{name}" for name in line.fields or ()]
    keys += [f"rating:{name}" for name in line.ratings or ()]
    keys += [f"revised_rating:{name}" for name in revised or ()]
    for function, effect in (line.safety or {}).items():
        keys += [f"{name}:{function}" for name in effect.__struct_fields__ if function]
    return keys
