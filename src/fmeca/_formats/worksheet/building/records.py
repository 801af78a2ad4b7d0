"""Making records column by column, so that a hundred thousand lines cost no Python loop."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cache
from itertools import compress, count, islice, repeat
from operator import itemgetter
from typing import Any, TypeVar

from msgspec import Struct, structs

from fmeca._formats.worksheet.grid.sheet import each_distinct
from fmeca._model.base import Record

_S = TypeVar("_S", bound=Struct)


def build(kind: type[_S], columns: Mapping[str, Iterable[Any] | None]) -> list[_S]:
    """One `kind` for each row of the columns, which are named by field. None is no column."""
    given = {name: column for name, column in columns.items() if column is not None}
    defaults = _defaults(kind)
    names = list(defaults)
    used = names[: max(map(names.index, given)) + 1]
    return list(map(kind, *(given.get(name, repeat(defaults[name])) for name in used)))


@cache
def _defaults(kind: type[Struct]) -> dict[str, Any]:
    return {field.name: field.default for field in structs.fields(kind)}


class Shared:
    """The ids of the records of one role, by content, so that what recurs is one record."""

    def __init__(
        self, prefix: str, table: dict[str, Any], kind: type[Record], *fields: str
    ) -> None:
        """A content is the values of `fields`, and then whatever else tells records apart."""
        numbered = map(prefix.__add__, map(str, count(1)))
        self._ids: dict[tuple[Hashable, ...], str] = defaultdict(numbered.__next__)
        self._table, self._kind, self._fields = table, kind, fields

    def id_of(self, *content: Hashable) -> str:
        record_id = self._ids[content]
        if record_id not in self._table:
            fields = dict(zip(self._fields, content, strict=False))
            self._table[record_id] = self._kind(record_id, **fields)
        return record_id

    def ids_of(self, contents: Iterable[tuple[Hashable, ...]]) -> list[str]:
        known, before = self._ids, len(self._ids)
        ids = list(map(known.__getitem__, contents))
        if added := len(known) - before:
            new = list(islice(reversed(known), added))[::-1]
            new_ids = list(islice(reversed(known.values()), added))[::-1]
            fields = enumerate(self._fields[: len(new[0])])
            columns: dict[str, Iterable[Any]] = {
                name: map(itemgetter(at), new) for at, name in fields
            }
            self._table.update(
                zip(new_ids, build(self._kind, {"id": new_ids, **columns}), strict=True)
            )
        return ids

    def ids(self, *columns: Iterable[Hashable]) -> list[str]:
        return self.ids_of(zip(*columns, strict=False))

    def ids_where(self, present: Sequence[object], *columns: Iterable[Hashable]) -> list[Any]:
        """Ids for the rows where `present` is true, and None for the others."""
        if all(present):
            return self.ids(*(islice(each, len(present)) for each in columns))
        ids = iter(self.ids(*(compress(each, present) for each in columns)))
        return [next(ids) if there else None for there in present]


def id_tuples(columns: Sequence[Sequence[Any]]) -> list[tuple[str, ...]] | None:
    """For each row, the distinct ids that these columns give it. None is no id."""
    if not columns:
        return None
    rows = list(zip(*columns, strict=True))
    if len(columns) == 1 and all(columns[0]):
        return rows
    return each_distinct(lambda row: tuple(dict.fromkeys(filter(None, row))), rows)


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


def structs_of(
    kind: type[_S], columns: Mapping[str, Sequence[Any] | None]
) -> list[_S | None] | None:
    """For each row a `kind` made of its cells, or None where all of them are empty."""
    given = {name: column for name, column in columns.items() if column is not None}
    if not given:
        return None
    empty = kind()
    return [None if each == empty else each for each in build(kind, given)]
