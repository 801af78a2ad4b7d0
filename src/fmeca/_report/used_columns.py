"""Which worksheet columns a study has something to put in."""

from collections.abc import Iterable, Iterator
from operator import attrgetter

from fmeca._model.cells import owner_kind, owners, value_at
from fmeca._model.columns import COLUMNS, Column, column, own_field_keys, rating_key
from fmeca._model.profile import PARTS
from fmeca._model.study import Study

# These repeat the action column, split by kind.
_REPEATS = ("prevention_action", "detection_action")
# A cause or effect is often filed under the mode's own item, which says nothing new.
_OTHER_LEVEL = {"cause_item": "item", "cause_function": "function", "effect_function": "function"}
_BEFORE = {"rating": "score", "revised_rating": "revised_score", "severity": "severity"}
_FIGURES = ("occurrence", "detection", "score", "revised_score")
_ORDER = {key: at for at, key in enumerate(COLUMNS)}


def used_keys(study: Study) -> list[str]:
    """The stored columns that hold a value on some line, and the figures that follow from them."""
    stored = [each for each in COLUMNS.values() if each.owner != "derived"]
    candidates = [*stored, *filter(None, map(column, _family_keys(study)))]
    keys = [each.key for each in candidates if each.key not in _REPEATS and _is_used(study, each)]
    parts = study.profile.parts()
    keys += ["occurrence"] if parts and rating_key(parts[0]) in keys else []
    if any(key.startswith("revised_") for key in keys):
        keys += [rating_key(name, True) for name in study.profile.scales if name not in parts]
        keys += ["revised_score", "revised_class"]
    if "rate" in keys or "line_rate" in keys:
        keys.append("frequency")
    return keys + own_field_keys(study)


def merged(keys: Iterable[str], more: Iterable[str]) -> list[str]:
    """`keys` in their order, with each of `more` put after the column that it usually follows."""
    result = list(keys)
    for key in more:
        if key in result:
            continue
        earlier = [each for each in reversed(result) if _position(each) <= _position(key)]
        # Forms order their ratings in many ways, and a score comes after all of them.
        if key not in _FIGURES and not key.startswith("field:"):
            earlier.sort(key=_position, reverse=True)
        result.insert(result.index(earlier[0]) + 1 if earlier else 0, key)
    return result


def _position(key: str) -> float:
    family, colon, name = key.partition(":")
    if name in PARTS and family.endswith("rating"):
        return _ORDER[family.replace("rating", "occurrence")] - 0.5
    if colon and family in _BEFORE:
        return _ORDER[_BEFORE[family]] - 0.5
    return _ORDER.get(family, len(_ORDER))


def _family_keys(study: Study) -> Iterator[str]:
    for name in study.profile.scales:
        yield from (key for key in (rating_key(name), rating_key(name, True)) if ":" in key)
    kinds = {kind: None for each in study.failures.values() for kind in each.consequences or ()}
    yield from (f"severity:{kind}" for kind in kinds)
    for function in study.safety_functions:
        yield from (f"{key}:{function}" for key, c in COLUMNS.items() if c.path[:1] == ("safety",))


def _is_used(study: Study, shown: Column) -> bool:
    # In the FMEDA columns a "no" is an answer. Other flags say nothing at their default.
    usual = None if "safety" in shown.path else shown.key == "safety_related"

    def says_something(value: object) -> bool:
        return value is not None and value is not usual and value != ""

    # Most columns are empty in every record, which is much quicker to see than line by line.
    records = study.table(owner_kind(shown)).values()
    heads = list(map(attrgetter(shown.path[0]), records))
    if heads.count(None) + heads.count("") == len(heads):
        return False
    filled = any(says_something(value_at(each, shown.path)) for each in records)
    if not filled or shown.owner == "line":
        return filled
    same = COLUMNS.get(_OTHER_LEVEL.get(shown.key, ""))
    return any(
        says_something(value_at(record, shown.path))
        and not (same and record in owners(study, line, same))
        for line in study.lines.values()
        for record in owners(study, line, shown)
    )
