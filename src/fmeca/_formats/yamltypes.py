"""Giving the scalars of a YAML file the types that a schema wants."""

import re
from functools import cache
from typing import Any, TypeVar

import msgspec
from msgspec import inspect as types

from fmeca._formats.yamltree import Quoted
from fmeca._model.action_words import status_of
from fmeca._model.conditions import as_rating

_T = TypeVar("_T")
_NULLS = frozenset(("", "~", "null", "Null", "NULL"))
_WHOLE = re.compile("-?[0-9]{1,4000}")
_TRUTHS = {"true": True, "yes": True, "false": False, "no": False}
# These fields quote a worksheet, where the text "4" and the number 4 are two things.
_AS_WRITTEN = ("stated", "values")


def convert(tree: Any, kind: type[_T]) -> _T:
    """Raises msgspec's ValidationError for what does not fit."""
    return msgspec.convert(_coerce(tree, types.type_info(kind)), kind)


@cache
def _fields(kind: type) -> dict[str, types.Type]:
    info = types.type_info(kind)
    assert isinstance(info, types.StructType)
    return {each.encode_name: each.type for each in info.fields}


def _coerce(node: Any, wanted: types.Type, as_written: bool = False) -> Any:
    options = wanted.types if isinstance(wanted, types.UnionType) else (wanted,)
    if isinstance(node, str):
        return _scalar(node, options, as_written)
    for option in options:
        if isinstance(node, dict) and isinstance(option, types.StructType):
            fields = _fields(option.cls)
            # A field that is left empty takes its default.
            return {
                key: _coerce(value, fields[key], key in _AS_WRITTEN) if key in fields else None
                for key, value in node.items()
                if value != "" or type(value) is Quoted
            }
        if isinstance(node, dict) and isinstance(option, types.DictType):
            return {key: _coerce(each, option.value_type, as_written) for key, each in node.items()}
        if isinstance(node, list) and isinstance(option, types.CollectionType):
            return [_coerce(each, option.item_type, as_written) for each in node]
        if isinstance(node, list) and isinstance(option, types.TupleType):
            return [_coerce(each, option.item_types[0], as_written) for each in node]
    return node


def _scalar(scalar: str, options: tuple[types.Type, ...], as_written: bool) -> Any:
    """A number in quotes is a number too: a scale of "1", "5" and "10" must not weigh 1, 2, 3."""
    text, is_quoted, kinds = str(scalar), type(scalar) is Quoted, set(map(type, options))
    if types.NoneType in kinds and not is_quoted and text in _NULLS:
        return None
    if types.BoolType in kinds:
        return _TRUTHS.get(text.lower(), text)
    for option in options:
        if isinstance(option, types.LiteralType):
            return _literal(text, option.values)
    if not kinds & {types.IntType, types.FloatType} or (is_quoted and as_written):
        return text
    is_exact = as_written or types.FloatType not in kinds
    return int(text) if is_exact and _WHOLE.fullmatch(text) else as_rating(text)


def _literal(text: str, values: tuple[Any, ...]) -> Any:
    """An action's status may be written as in a worksheet: "done", "en cours"."""
    for value in values:
        if str(value).lower() == text.lower():
            return value
    return (status_of(text) if "implementation_pending" in values else "") or text
