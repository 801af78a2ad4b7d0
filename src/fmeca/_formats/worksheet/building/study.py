"""Lines, and the functions and failures that they share."""

from collections.abc import Sequence
from itertools import count, repeat
from typing import Any

from msgspec import structs

from fmeca._formats.worksheet.building.items import Items
from fmeca._formats.worksheet.building.records import Shared, build, dicts, id_tuples, values
from fmeca._formats.worksheet.building.treatments import Treatments
from fmeca._formats.worksheet.building.typed import Typed
from fmeca._formats.worksheet.frame import EFFECTS, is_rating
from fmeca._model.base import Rating
from fmeca._model.chain import Details, Failure, Line, Revised, Spread
from fmeca._model.columns import rating_key
from fmeca._model.plan import Scenario
from fmeca._model.rates import RateFactors, SafetyEffect, SafetyFunction
from fmeca._model.source import Source
from fmeca._model.structure import Function
from fmeca._model.study import Study

_Ids = Sequence[str | None]
_LINE_TEXTS = ("code", "mechanism", "symptom", "special", "remarks", "hidden")
_FACTORS = ("share", "modifier", "effect_probability", "time_at_risk", "time")
_INPUTS = (*_FACTORS, "rate", "line_rate", "quantity", "coverage", "latent_coverage")
_RESULTS = {
    "frequency",
    "criticality",
    "contribution",
    "item_frequency",
    "item_criticality",
    "item_contribution",
    "parent_frequency",
    "parent_contribution",
}


class Builder:
    """Adds tables to a study. A text that recurs under the same parent is one record."""

    def __init__(self, study: Study) -> None:
        self.study = study
        self.items = Items(study)
        self._treatments = Treatments(study)
        self._functions = Shared("F", study.functions, Function)
        self._scenarios = Shared("S", study.scenarios, Scenario)
        self._modes = Shared("M", study.failures, _mode)
        self._causes = Shared("C", study.failures, _cause)
        self._effects = Shared("E", study.failures, _effect)

    def add(self, table: Typed, number: int) -> None:
        """`number` is the table's place in `Reading.tables`."""
        items: _Ids = self.items.of(table)
        functions = self._functions_of(table, "function", items, table.column("standard", ""))
        if table.frame.outline:
            table, items, functions = _lines_only(table, items, functions)
        names = table.column("mode", "")
        # Rows that name no mode have nothing to say that they are the same one.
        apart = [None if name else (number, at) for at, name in enumerate(names)]
        modes = self._modes.ids(names, items, functions, table.column("generic", ""), apart)
        scenarios = table.get("scenario")
        omits = tuple(k for k in self.study.profile.scales if not _has_rating(table, k))
        columns: dict[str, Any] = {
            "id": self._line_ids(table),
            "mode": modes,
            "cause": self._causes_of(table, items, modes),
            **self._effects_of(table, items, modes),
            "occurrence": table.get("occurrence"),
            "detection": table.get("detection"),
            "controls": self._treatments.controls(table),
            "actions": self._treatments.actions(table),
            "revised": _revised(table),
            "scenario": scenarios and self._scenarios.ids_where(scenarios, scenarios),
            **{key: table.get(key) for key in _LINE_TEXTS},
            "ratings": dicts(table.family("rating")),
            "omits": repeat(omits if len(omits) < len(self.study.profile.scales) else ()),
            "spreads": dicts({k: each for k, each in table.spreads.items() if k != "severity"}),
            "rates": self._factors(table, items),
            "safety": self._safety(table),
            "details": values(Details, {key: table.get(key) for key in Details.__struct_fields__}),
            "fields": dicts(table.fields),
            "source": _sources(table, number),
        }
        self.study.lines.update(zip(columns["id"], build(Line, columns), strict=True))

    def _line_ids(self, table: Typed) -> list[str]:
        """The ids that the table gives, where they are unique; else L1, L2..."""
        lines, given = self.study.lines, table.get("id")
        taken = {*lines, *(given or ())}
        numbered = map("L{}".format, count(len(lines) + 1))
        fresh = (each for each in numbered if each not in taken) if taken else numbered
        if given is None:
            return [each for _row, each in zip(table.frame.rows, fresh, strict=False)]
        ids: dict[str, None] = {}
        for each in given:
            ids[each if each and each not in lines and each not in ids else next(fresh)] = None
        return list(ids)

    def _functions_of(self, table: Typed, key: str, items: _Ids, standards: list[str]) -> _Ids:
        names = table.column(key, "")
        present = [a or b for a, b in zip(names, standards, strict=True)]
        return self._functions.ids_where(present, names, items, standards)

    def _causes_of(self, table: Typed, items: _Ids, modes: _Ids) -> _Ids | None:
        names = table.get("cause")
        if not table.keys("cause_item", "cause_function"):
            return names and self._causes.ids_where(names, names, modes)
        parts = self.items.below(items, table.column("cause_item", ""))
        functions = self._functions_of(table, "cause_function", parts, table.column("", ""))
        own = (table.column("cause", ""), parts, functions)
        present = list(map(any, zip(*own, strict=True)))
        return self._causes.ids_where(present, own[0], modes, parts, functions)

    def _effects_of(self, table: Typed, items: _Ids, modes: _Ids) -> dict[str, Any]:
        found: dict[str, Any] = {
            key: self._effects.ids_where(names, names)
            for key in EFFECTS[:-1]
            if (names := table.get(key))
        }
        parents = [self.study.items[each].parent if each else None for each in items]
        functions = self._functions_of(table, "effect_function", parents, table.column("", ""))
        severities = table.column("severity")
        kinds = [
            tuple(each.items()) if each else () for each in dicts(table.family("severity")) or ()
        ]
        first, *others = [table.values[key] for key in table.keys("effect")] or [
            table.column("", "")
        ]
        if all(first):
            present, apart = first, table.column("")
        else:
            facts = zip(first, severities, functions, kinds or repeat(()), strict=False)
            present = [a or b is not None or c or d for a, b, c, d in facts]
            # A severity with no effect named says nothing about other modes.
            apart = [None if name else mode for name, mode in zip(first, modes, strict=True)]
        content = (
            severities,
            functions,
            kinds or repeat(()),
            table.spreads.get("severity", repeat(None)),
        )
        columns = [self._effects.ids_where(present, first, *content, apart)]
        columns += [self._effects.ids_where(e, e, *content, repeat(None)) for e in others]
        return found | {"effects": id_tuples(columns)}

    def _factors(self, table: Typed, items: _Ids) -> list[RateFactors | None] | None:
        own = table.get("line_rate")
        if rates := table.get("rate"):
            known = self.study.items
            own = [
                line_rate or (None if item and known[item].rate == rate else rate)
                for line_rate, rate, item in zip(
                    table.column("line_rate"), rates, items, strict=True
                )
            ]
        return values(RateFactors, {key: table.get(key) for key in _FACTORS} | {"rate": own})

    def _safety(self, table: Typed) -> list[dict[str, SafetyEffect] | None] | None:
        by_function: dict[str, dict[str, list[Any]]] = {}
        for key, column in table.values.items():
            field, _colon, function = key.partition(":")
            if field in SafetyEffect.__struct_fields__:
                by_function.setdefault(function, {})[field] = column
        for name in filter(None, by_function):
            self.study.safety_functions.setdefault(name, SafetyFunction(name, name))
        return dicts({name: values(SafetyEffect, c) or [] for name, c in by_function.items()})


def _mode(
    record_id: str, text: str, item: str | None, function: str | None, generic: str, _apart: object
) -> Failure:
    return Failure(record_id, text, None, None if function else item, function, generic=generic)


def _cause(
    record_id: str, text: str, _mode: str, item: str | None = None, function: str | None = None
) -> Failure:
    return Failure(record_id, text, None, None if function else item, function)


def _effect(
    record_id: str,
    text: str,
    severity: Rating | None = None,
    function: str | None = None,
    kinds: tuple[tuple[str, Rating], ...] = (),
    spread: Spread | None = None,
    _apart: object = None,
) -> Failure:
    consequences = dict(kinds) if kinds else None
    return Failure(record_id, text, severity, None, function, consequences, None, spread)


def _has_rating(table: Typed, rating: str) -> bool:
    return rating_key(rating) in table.values or bool(table.family(rating))


def _lines_only(table: Typed, items: _Ids, functions: _Ids) -> tuple[Typed, _Ids, _Ids]:
    frame = table.frame
    places = [at for at, row in enumerate(frame.rows) if row not in frame.outline]

    def pick(column: Sequence[Any]) -> list[Any]:
        return [column[at] for at in places]

    parts = [
        {key: pick(column) for key, column in part.items()}
        for part in (table.values, table.stated, table.fields, table.spreads)
    ]
    lines = structs.replace(frame, rows=pick(frame.rows), outline=set())
    lines.rate_cells = frame.rate_cells and pick(frame.rate_cells)
    return Typed(lines, *parts), pick(items), pick(functions)


def _revised(table: Typed) -> list[Revised | None] | None:
    columns = {key: table.get(f"revised_{key}") for key in ("severity", "occurrence", "detection")}
    columns["ratings"] = dicts(table.family("revised_rating"))
    return values(Revised, columns | {"frequency_factor": table.get("frequency_factor")})


def _sources(table: Typed, number: int) -> list[Source]:
    frame = table.frame
    stated = {key: column for key, column in table.values.items() if is_rating(key)} | table.stated
    if stated.keys() & _RESULTS:
        # With its inputs, the audit can tell when a stated result no longer speaks of the line.
        for key in table.keys(*_INPUTS):
            pairs = zip(table.values[key], stated.get(key) or repeat(None), strict=False)
            stated[key] = [text or getattr(value, "value", value) for value, text in pairs]
    places = {
        key: list(map(found.get, frame.rows)) for key, found in frame.origins.items() if found
    }
    if frame.rate_cells:
        places["line_rate"] = frame.rate_cells
    columns = {"row": frame.rows, "table": repeat(number), "stated": dicts(stated)}
    return build(Source, columns | {"cells": dicts(places)})
