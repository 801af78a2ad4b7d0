"""The symbols by which a report heads its ratings and its score."""

import re

from msgspec import Struct

from fmeca._formats.worksheet.context.report.tables import MethodTable, first_with
from fmeca._formats.worksheet.context.surroundings import rating_labelled
from fmeca._formats.worksheet.wording.hazards import term_in
from fmeca._model.profile import PARTS

_FORMULA = re.compile(r"(?:^|\. )([^.=]{1,40}) = (\S+(?: [×+] \S+)*)")
_HAZARD_RATINGS = ("exposure", "controllability")


class Symbols(Struct, frozen=True):
    """`ratings` gives each rating's row of the table, by key. `score` is empty with no formula."""

    table: MethodTable
    ratings: dict[str, dict[str, str]]
    score: str
    is_sum: bool


def symbols_in(tables: list[MethodTable]) -> Symbols | None:
    table = first_with(tables, "symbol", "rating", "mildest", "worst")
    if table is None:
        return None
    ratings: dict[str, dict[str, str]] = {}
    for record in table.records():
        key = _key(record)
        ratings[f"{key} {len(ratings)}" if key in ratings else key] = record
    if "severity" not in ratings:
        return None
    factors = {record["symbol"] for record in ratings.values()}
    severity = ratings["severity"]["symbol"]
    for text in table.texts_around():
        for name, formula in _FORMULA.findall(text):
            if severity in formula.split() and factors.issuperset(formula.split()[::2]):
                return Symbols(table, ratings, name, "+" in formula)
    return Symbols(table, ratings, "", False)


def _key(record: dict[str, str]) -> str:
    name, symbol = record["rating"], record["symbol"].casefold()
    if symbol in PARTS:
        return symbol
    term = term_in(name).name
    further = term if term in _HAZARD_RATINGS else name.casefold()
    return rating_labelled(record.get("role", name)) or further
