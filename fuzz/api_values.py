"""Values that name what a study really holds, which a schema alone would hardly ever lead to."""

import random
from collections.abc import Iterator
from importlib.resources import files
from pathlib import Path
from typing import Any

import httpx
import msgspec

from fmeca._model.columns import COLUMNS
from fmeca._model.plan import Plan
from fmeca._model.profile import Profile
from fmeca._model.study import RECORD_TYPES

EXAMPLES = Path(str(files("fmeca")), "data", "examples")
PASSWORD = "for the fuzzer"
_TEXTS = ["", " ", "0", "-1", "7", "1e308", "1e-320", "nan", "50 %", "0 mtbf", "yes", "\0", "a\nb"]
_TEXTS += ["{0}", "<b>", "2026-02-30", "9" * 400, "open", "II", "S >= "]
_NUMBERS = [0, -1, 1, 2, 0.5, 1e308, 1e-320, 2**63, 10**30]

# For each field that the name alone does not tell, the list of `known_values` that it draws on.
_DRAWN_FROM = {
    **dict.fromkeys(("like", "before"), "line"),
    **dict.fromkeys(("lower", "upper"), "failure"),
    **dict.fromkeys(("accept", "decline"), "update"),
    **dict.fromkeys(("revision", "base", "number"), "revision"),
    **dict.fromkeys(("password", "current"), "password"),
    **dict.fromkeys(("since", "after"), "version"),
    "under": "item",
}
_DRAWN_FROM_IN = {
    ("reuse_item", "item"): "source_item",
    ("settle_updates", "item"): "reused",
    ("refresh_subsystem", "item"): "subsystem",
    ("import_study", "column"): "mapping",
    ("preview_import", "column"): "mapping",
    **{(each, "name"): "user" for each in ("log_in", "change_user", "set_role", "remove_member")},
}


def known_values(client: httpx.Client, study: str, source: str) -> dict[str, list[Any]]:
    """By field, what the server would take at present. `source` is the id of another study."""

    def get(path: str) -> Any:
        return client.get(path).raise_for_status().json()

    def ids(records: list[dict[str, Any]]) -> list[str]:
        return [each["id"] for each in records]

    file, choices = get(f"{study}/export/fmeca.json"), get("/api/choices")
    offered = get(f"{study}/suggestions")
    known = {kind: ids(file.get(f"{kind}s", [])) for kind in RECORD_TYPES}
    for name in ("layout", "profile", "document"):
        known[name] = [each["value"] for each in choices[f"{name}s"]]
    return known | {
        "id": known["control"] + known["action"] + known["safety_function"],
        "source": [source],
        "source_item": ids(get(f"/api/studies/{source}/records/item")["records"]),
        "column": [*COLUMNS, "field:Supplier", "severity:safety"],
        "mapping": ["severity=D", "detection=F", "mode=Item", "rate=E"],
        "set": ["rate-unit=fit", "worst=low", "decimal=comma", "encoding=cp1252"],
        "effect": get(f"{study}/trees")["effects"],
        "suggestions": offered["suggestions"],
        "duplicates": ids(offered["duplicates"]),
        "ids": ids(get(f"{study}/net/proposals")),
        "subsystem": ids(get(f"{study}/subsystems")),
        "revision": [1],
        "budget": [0, 500, 1e4, 1e308],
        "password": [PASSWORD],
        "user": ["colleague"],
    }


def updates_on_offer(client: httpx.Client, study: str) -> dict[str, list[Any]]:
    """They go once they are settled, so they are asked for anew each time."""
    reused = client.get(f"{study}/reuse").raise_for_status().json()[:1]
    updates = [each["id"] for item in reused for each in item["updates"]]
    return {"reused": [item["id"] for item in reused], "update": updates}


def made_real(
    operation: str, fields: dict[str, Any], known: dict[str, list[Any]], chance: random.Random
) -> dict[str, Any]:
    """Most of the generated `fields` get a known value; the others stay as wild as they came."""
    real = dict(fields)
    for name, value in fields.items():
        pool = known.get(_DRAWN_FROM_IN.get((operation, name)) or _DRAWN_FROM.get(name, name))
        if pool and chance.random() < 0.85:
            many = isinstance(value, list)
            real[name] = chance.sample(pool, min(2, len(pool))) if many else chance.choice(pool)
    return real


def edits_of(study: dict[str, Any], chance: random.Random) -> Iterator[dict[str, Any]]:
    """Awkward texts in cells, and awkward values in every field of a study file's records."""
    records = [(kind, each["id"]) for kind in RECORD_TYPES for each in study.get(f"{kind}s", ())]
    ids = [each for _kind, each in records]
    kinds = RECORD_TYPES | {"plan": Plan, "profile": Profile}
    while True:
        line, key = chance.choice(study["lines"])["id"], chance.choice(list(COLUMNS))
        yield {"op": "cell", "line": line, "key": key, "value": chance.choice(_TEXTS)}
        wanted = chance.choice(list(kinds))
        kind, record = chance.choice(
            [each for each in records if each[0] == wanted] or [(wanted, "")]
        )
        field = chance.choice(msgspec.inspect.type_info(kinds[kind]).fields)
        value = _value_for(field.type, chance, ids)
        yield {"op": "set", "record": kind, "id": record, "path": [field.name], "value": value}


def _value_for(kind: Any, chance: random.Random, ids: list[str]) -> Any:
    """A value of the right type, so that it gets past the checks on its shape."""
    types = msgspec.inspect
    if isinstance(kind, types.UnionType):
        return _value_for(chance.choice(kind.types), chance, ids)
    if isinstance(kind, types.StructType):
        fields = [each for each in kind.fields if each.required or chance.random() < 0.4]
        return {each.name: _value_for(each.type, chance, ids) for each in fields}
    if isinstance(kind, types.CollectionType):
        return [_value_for(kind.item_type, chance, ids) for _ in range(chance.randint(0, 2))]
    if isinstance(kind, types.DictType):
        return {chance.choice(ids + _TEXTS): _value_for(kind.value_type, chance, ids)}
    if isinstance(kind, types.LiteralType):
        return chance.choice(kind.values)
    pools = {types.StrType: chance.choice([_TEXTS, ids]), types.BoolType: [True, False]}
    return chance.choice(pools.get(type(kind), [None, *_NUMBERS]))
