"""Making records column by column, so that a hundred thousand lines cost no Python loop."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from itertools import count, repeat
from typing import Any, TypeVar

from msgspec import Struct, structs

from fmeca._model.base import Record

_R = TypeVar("_R", bound=Record)
_S = TypeVar("_S", bound=Struct)


def build(kind: type[_S], columns: Mapping[str, Iterable[Any] | None]) -> list[_S]:
    """One `kind` for each row of the columns, which are named by field. None is no column."""
    given = {name: column for name, column in columns.items() if column is not None}
    fields = structs.fields(kind)
    used = max(at for at, field in enumerate(fields) if field.name in given) + 1
    return list(map(kind, *(given.get(each.name, repeat(each.default)) for each in fields[:used])))


class Shared(dict[tuple[Hashable, ...], str]):
    """The ids of the records of one role, by content, so that what recurs is one record."""

    def __init__(self, prefix: str, table: dict[str, Any], make: Callable[..., Record]) -> None:
        self._ids = map(f"{prefix}{{}}".format, count(1))
        self._table = table
        self._make = make

    def __missing__(self, content: tuple[Hashable, ...]) -> str:
        record_id = self[content] = next(self._ids)
        self._table[record_id] = self._make(record_id, *content)
        return record_id

    def ids(self, *columns: Iterable[Hashable]) -> list[str]:
        return list(map(self.__getitem__, zip(*columns, strict=False)))

    def ids_where(self, present: Sequence[object], *columns: Iterable[Hashable]) -> list[Any]:
        """Ids for the rows where `present` is true, and None for the others."""
        if all(present):
            return self.ids(*columns)
        rows = zip(present, zip(*columns, strict=False), strict=False)
        return [self[content] if there else None for there, content in rows]


def id_tuples(columns: Sequence[Sequence[str | None]]) -> list[tuple[str, ...]] | None:
    """For each row, the distinct ids that these columns give it."""
    if not columns:
        return None
    if len(columns) == 1:
        return [(each,) if each else () for each in columns[0]]
    if all(map(all, columns)) and len(columns) == 2:
        return [(a, b) if a != b else (a,) for a, b in zip(*columns, strict=True)]  # type: ignore[misc]
    return [tuple(dict.fromkeys(filter(None, row))) for row in zip(*columns, strict=True)]


def dicts(columns: Mapping[str, Sequence[Any]]) -> list[dict[str, Any] | None] | None:
    """For each row, its values by name, less the empty ones. Like rows share one dict."""
    if not columns:
        return None
    rows = list(zip(*columns.values(), strict=True))
    made = {
        row: {n: v for n, v in zip(columns, row, strict=True) if v is not None and v != ""} or None
        for row in set(rows)
    }
    return list(map(made.__getitem__, rows))


def values(kind: type[_S], columns: Mapping[str, Sequence[Any] | None]) -> list[_S | None] | None:
    """For each row a `kind` made of its cells, or None where all of them are empty."""
    given = {name: column for name, column in columns.items() if column is not None}
    if not given:
        return None
    empty = kind()
    return [None if each == empty else each for each in build(kind, given)]
