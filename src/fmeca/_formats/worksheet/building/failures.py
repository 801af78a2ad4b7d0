"""Functions, modes, causes and effects. A text that recurs under one parent is one record."""

from collections.abc import Iterable, Sequence
from itertools import count, repeat
from typing import Any

from msgspec import structs

from fmeca._formats.worksheet.building.items import Items
from fmeca._formats.worksheet.building.records import Shared, dicts, id_tuples
from fmeca._formats.worksheet.building.typed import Typed
from fmeca._model.chain import Failure
from fmeca._model.structure import Function
from fmeca._model.study import Study

_Ids = Sequence[str | None]


class Failures:
    def __init__(self, study: Study, items: Items) -> None:
        self._study, self._items = study, items
        self._functions = Shared("F", study.functions, Function, "text", "item", "standard")
        self._modes = Shared("M", study.failures, Failure, "text", "item", "function", "generic")
        self._causes = Shared("C", study.failures, Failure, "text")
        self._effects = Shared(
            "E", study.failures, Failure, "text", "severity", "function", "spread"
        )
        self._unnamed = count()

    def functions(self, table: Typed, key: str, items: _Ids) -> _Ids:
        standards = table.get("standard") if key == "function" else None
        names = table.column(key, "")
        present = list(map(max, names, standards)) if standards else names
        return self._functions.ids_where(present, names, items, standards or repeat(""))

    def modes(self, table: Typed, items: _Ids, functions: _Ids) -> list[str]:
        names = table.column("mode", "")
        # Rows that name no mode have nothing to say that they are the same one.
        apart = repeat(None) if all(names) else [None if n else next(self._unnamed) for n in names]
        holders = _holders(items, functions)
        return self._modes.ids(names, holders, functions, table.get("generic") or repeat(""), apart)

    def causes(self, table: Typed, items: _Ids, modes: _Ids) -> _Ids | None:
        names = table.column("cause", "")
        if not table.keys("cause_item", "cause_function"):
            return self._causes.ids_where(names, names, modes)
        parts = self._items.below(items, table.column("cause_item", ""))
        functions = self.functions(table, "cause_function", parts)
        present = list(map(any, zip(names, parts, functions, strict=True)))
        ids = self._causes.ids_where(present, names, modes, parts, functions)
        self._set(ids, "item", _holders(parts, functions))
        self._set(ids, "function", functions)
        return ids

    def effects(self, table: Typed, items: _Ids, modes: _Ids) -> dict[str, Any]:
        """The columns of `Line` that hold effects. An end effect is its text and its severity."""
        found: dict[str, Any] = {
            key: self._effects.ids_where(names, names, *[repeat(None)] * 5)
            for key in ("local_effect", "next_effect")
            if (names := table.get(key))
        }
        functions: _Ids = table.column("effect_function")
        if table.get("effect_function"):
            parents = [self._study.items[each].parent if each else None for each in items]
            functions = self.functions(table, "effect_function", parents)
        kinds = dicts(table.family("severity"))
        rated: tuple[Iterable[Any], ...] = (
            table.column("severity"),
            functions,
            table.spreads.get("severity") or repeat(None),
            [each and tuple(each.items()) for each in kinds] if kinds else repeat(None),
        )
        first, *others = map(table.column, table.keys("effect") or ["effect"], repeat(""))
        present: Sequence[object] = first
        apart: Iterable[str | None] = repeat(None)
        if not all(first):
            facts = zip(first, *rated, strict=False)
            present = [bool(text) or rest != [None] * len(rest) for text, *rest in facts]
            # A severity with no effect named says nothing about other modes.
            apart = [None if name else mode for name, mode in zip(first, modes, strict=True)]
        columns = [self._effects.ids_where(present, first, *rated, apart)]
        columns += [self._effects.ids_where(each, each, *rated, repeat(None)) for each in others]
        for ids in columns if kinds else ():
            self._set(ids, "consequences", kinds or ())
        return found | {"effects": id_tuples(columns)}

    def _set(self, ids: _Ids, field: str, values: Iterable[Any]) -> None:
        failures = self._study.failures
        for each, value in dict(zip(ids, values, strict=True)).items():
            if each is not None:
                failures[each] = structs.replace(failures[each], **{field: value})


def _holders(items: _Ids, functions: _Ids) -> _Ids:
    """A failure sits on its function, and only for want of one on its item."""
    if all(functions):
        return [None] * len(items)
    return [None if function else item for item, function in zip(items, functions, strict=True)]
