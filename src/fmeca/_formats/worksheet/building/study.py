"""The lines of a study, linked to the records that they share."""

from collections.abc import Sequence
from itertools import count, repeat
from typing import Any

from msgspec import structs

from fmeca._formats.worksheet.building.failures import Failures
from fmeca._formats.worksheet.building.items import Items
from fmeca._formats.worksheet.building.records import Shared, build, dicts, structs_of
from fmeca._formats.worksheet.building.treatments import Treatments
from fmeca._formats.worksheet.building.typed import Typed
from fmeca._formats.worksheet.keys import is_rating
from fmeca._model.chain import Details, Line, Revised
from fmeca._model.columns import rating_key
from fmeca._model.plan import Scenario
from fmeca._model.profile import PARTS, STANDARD_RATINGS
from fmeca._model.rates import RateFactors, SafetyEffect, SafetyFunction
from fmeca._model.source import Source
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

    def __init__(self, study: Study, has_totals: bool) -> None:
        """`has_totals` says that the file states totals, which rest on the inputs of all lines."""
        self._study, self._has_totals = study, has_totals
        self.items = Items(study)
        self._treatments = Treatments(study)
        self._failures = Failures(study, self.items)
        self._scenarios = Shared("S", study.scenarios, Scenario, "name")

    def add(self, table: Typed, number: int) -> None:
        """`number` is the table's place in `Reading.tables`."""
        items: _Ids = self.items.of(table)
        functions = self._failures.functions(table, "function", items)
        if table.frame.outline:
            table, items, functions = _lines_only(table, items, functions)
        modes = self._failures.modes(table, items, functions)
        scenarios = table.get("scenario")
        omits = tuple(k for k in self._study.profile.scales if not _has_rating(table, k))
        columns: dict[str, Any] = {
            "id": self._line_ids(table),
            "mode": modes,
            "cause": self._failures.causes(table, items, modes),
            **self._failures.effects(table, items, modes),
            "occurrence": table.get("occurrence"),
            "detection": table.get("detection"),
            "controls": self._treatments.controls(table),
            "actions": self._treatments.actions(table),
            "revised": _revised(table),
            "scenario": scenarios and self._scenarios.ids_where(scenarios, scenarios),
            **{key: table.get(key) for key in _LINE_TEXTS},
            "ratings": dicts(table.family("rating")),
            "omits": repeat(omits if len(omits) < len(self._study.profile.scales) else ()),
            "spreads": dicts({k: each for k, each in table.spreads.items() if k != "severity"}),
            "rates": self._factors(table, items),
            "safety": self._safety(table),
            "details": structs_of(
                Details, {key: table.get(key) for key in Details.__struct_fields__}
            ),
            "fields": dicts(table.fields),
            "source": _sources(table, number, self._has_totals),
        }
        self._study.lines.update(zip(columns["id"], build(Line, columns), strict=True))

    def _line_ids(self, table: Typed) -> list[str]:
        """The ids that the table gives, where they are unique; else L1, L2..."""
        lines, given = self._study.lines, table.get("id")
        first, size = len(lines) + 1, len(table.frame.rows)
        if given is None:
            numbered = [f"L{number}" for number in range(first, first + size)]
            if not lines or lines.keys().isdisjoint(numbered):
                return numbered
        taken = set(given or ())
        fresh = (f"L{n}" for n in count(first) if f"L{n}" not in taken and f"L{n}" not in lines)
        ids: dict[str, None] = {}
        for each in given or [""] * size:
            ids[each if each and each not in lines and each not in ids else next(fresh)] = None
        return list(ids)

    def _factors(self, table: Typed, items: _Ids) -> list[RateFactors | None] | None:
        own = table.get("line_rate")
        if rates := table.get("rate"):
            known = self._study.items
            own = [
                line_rate or (None if item and known[item].rate == rate else rate)
                for line_rate, rate, item in zip(
                    table.column("line_rate"), rates, items, strict=True
                )
            ]
        return structs_of(RateFactors, {key: table.get(key) for key in _FACTORS} | {"rate": own})

    def _safety(self, table: Typed) -> list[dict[str, SafetyEffect] | None] | None:
        by_function: dict[str, dict[str, list[Any]]] = {}
        for key, column in table.values.items():
            field, _colon, function = key.partition(":")
            if field in SafetyEffect.__struct_fields__:
                by_function.setdefault(function, {})[field] = column
        common = by_function.get("", {})
        named = [columns for name, columns in by_function.items() if name]
        if named and not any(common.keys() & columns.keys() for columns in named):
            # One "DC" beside "Behaviour (SF1)" and "Behaviour (SF2)" serves both.
            by_function = {name: common | own for name, own in by_function.items() if name}
        for name in filter(None, by_function):
            self._study.safety_functions.setdefault(name, SafetyFunction(name, name))
        return dicts({name: structs_of(SafetyEffect, c) or [] for name, c in by_function.items()})


def _has_rating(table: Typed, rating: str) -> bool:
    is_split = rating == "occurrence" and table.family("rating").keys() >= set(PARTS)
    return rating_key(rating) in table.values or bool(table.family(rating)) or is_split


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
    columns = {key: table.get(f"revised_{key}") for key in STANDARD_RATINGS}
    columns["ratings"] = dicts(table.family("revised_rating"))
    return structs_of(Revised, columns | {"frequency_factor": table.get("frequency_factor")})


def _sources(table: Typed, number: int, has_totals: bool) -> list[Source]:
    frame = table.frame
    stated = {key: column for key, column in table.values.items() if is_rating(key)} | table.stated
    if has_totals or stated.keys() & _RESULTS:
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
