"""Rates that take several columns: one for the unit, or one for each severity or behaviour."""

import re
from itertools import pairwise

from fmeca._formats.worksheet.grid.sheet import cell_text, texts
from fmeca._formats.worksheet.notes import message
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._formats.worksheet.wording.meanings import meaning
from fmeca._formats.worksheet.wording.ratings import ROMAN, grade
from fmeca._formats.worksheet.wording.units import rate_unit
from fmeca._formats.worksheet.wording.words import choices
from fmeca._model.base import Rating
from fmeca._model.i18n import N_

_LAMBDA = re.compile(r"(?:λ|lambda)[ _]?(SD|SU|S|DD|DU|NE)\b", re.IGNORECASE)


def attach_units(table: Table) -> None:
    """A column of units beside the rates is part of them."""
    for rate, unit in pairwise(list(table.columns)):
        named = [cell_text(each) for each in unit.shape.values]
        is_unit = named and not unit.shape.quantities and not unit.forced
        if rate.likeliest() == "rate" and is_unit and all(map(rate_unit, named)):
            pairs = zip(texts(rate.cells), texts(unit.cells), strict=True)
            rate.cells = [f"{value} {name}".strip() if value else "" for value, name in pairs]
            table.columns.remove(unit)


def severity_class(header: str) -> Rating | None:
    """The class that heads a column: "II critical", "Class 4", "Catastrophic"."""
    bare = re.sub(r"\([^)]*[/^][^)]*\)|1e-?\d+|10\^?-?\d+", " ", header)
    words = re.findall(r"[^\W_]+", bare)
    for word in words:
        if word in ROMAN or (word.isascii() and word.isdigit() and len(word) < 3):
            return word if word in ROMAN else int(word)
    return next((word for word in words if len(word) > 2 and grade(word)), None)


def key_rates_by_class(table: Table) -> None:
    """Columns such as "Failure rate, class II" each hold the rates of one severity."""
    classed: dict[Rating, Column] = {}
    for column in table.columns:
        is_rate = "rate" in column.meaning.scores or (
            meaning(column.full_header()).best_of("rate", "frequency") > 0.5
        )
        level = severity_class(column.header())
        if is_rate and level is not None and not column.forced and not column.shape.is_text():
            classed.setdefault(level, column)
    severity = table.keyed().get("severity")
    if len(classed) >= 2 and (severity is None or severity in classed.values()):
        for level, column in classed.items():
            column.key = f"class_rate:{level}"
            column.reason = message(N_("the rates of severity class {0}"), level)


def key_rates_by_behaviour(table: Table) -> None:
    """λSD, λSU, λDD and λDU are the rates themselves, unless a behaviour column gives them."""
    named = {c: found[1].upper() for c in table.columns if (found := _LAMBDA.match(c.header()))}
    if not named and "share" not in table.keyed():
        named = {each: name for each in table.columns if (name := _behaviour_of_rates(each))}
    others = [each for each in table.columns if each not in named]
    is_derived = any((each.key or "").startswith("behaviour") for each in others)
    if len(set(named.values())) == len(named) > 1 and "DU" in named.values() and not is_derived:
        for column in others:
            if column.key in ("rate", "line_rate", "share", "coverage") and not column.forced:
                column.key = None
        for column, behaviour in named.items():
            column.key = column.key if column.forced else f"class_rate:{behaviour}"


def _behaviour_of_rates(column: Column) -> str | None:
    """That of "DU (FIT)", or of "Dangerous undetected" under "Failure rates"."""
    name = re.split(r"[(\[]", column.header())[0].strip()
    named = choices("behaviour", name)
    is_rate = meaning(column.full_header()).best_of("rate") > 0.5 and not column.shape.is_text()
    # "Dangerous" is the sum of two others.
    if not is_rate or not named or "dangerous" in named:
        return None
    return "DU" if "undetected" in named else name
