"""The profile that a report's tables of scales, classes and rules make up."""

import re
from collections.abc import Iterator

from msgspec import structs

from fmeca._analysis.priority import priority_applies, priority_rows
from fmeca._formats.profiles import shipped_profile
from fmeca._formats.worksheet.columns.standard_forms import standard_of
from fmeca._formats.worksheet.context.criteria.rules import OWN_PROFILE
from fmeca._formats.worksheet.context.report.rules import rules_in
from fmeca._formats.worksheet.context.report.symbols import Symbols, symbols_in
from fmeca._formats.worksheet.context.report.tables import (
    MethodTable,
    method_tables,
    says,
)
from fmeca._formats.worksheet.context.standards import is_hara
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.sheets import Found
from fmeca._formats.worksheet.wording.vocabulary import lookup
from fmeca._model.base import Rating
from fmeca._model.conditions import as_rating
from fmeca._model.document_rows import place_name
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import N_
from fmeca._model.profile import (
    ISO_14971,
    ISO_26262,
    Matrix,
    MatrixCell,
    Method,
    Profile,
    RiskClass,
    Scale,
    ScaleLevel,
    Tone,
)
from fmeca._model.profile_checks import check_profile

_LONGEST_NAME = 25
_DECIMAL_COMMA = re.compile(r"-?\d+,\d+(?:e-?\d+)?")


def stated_profile(found: list[Found], notes: Notes) -> Profile | None:
    """None unless the document sets out its ratings in a table of symbols."""
    grid = found[0].table.grid
    tables = method_tables(grid)
    symbols = symbols_in(tables)
    if symbols is None:
        return None
    try:
        profile = _profile(symbols, tables)
        check_profile(profile)
    except FmecaError as error:
        what = message(N_("The method that the document sets out is not used: {0}"), error.cause)
        notes.doubt(what, message(OWN_PROFILE), symbols.table.place())
        return None
    text = N_("The scales, classes and rules are read from the tables that start at {0}.")
    notes.assume(text, place_name(grid.parts, symbols.table.place()))
    profile = _of_standard(profile, found)
    return structs.replace(profile, rules=rules_in(tables, profile, notes))


def _profile(symbols: Symbols, tables: list[MethodTable]) -> Profile:
    scales = {key: _scale(record, tables) for key, record in symbols.ratings.items()}
    said = " ".join(symbols.table.texts_around())
    is_usual = "usual_score" in lookup("method", symbols.score)
    profile = Profile(
        "worksheet",
        scales,
        _method(symbols, said),
        score_name="" if is_usual else symbols.score,
        consequences="sum" if says(said, "added_up") else "worst",
    )
    priorities = (t for t in tables if t.terms[3:] == ["priority"] and not t.has("class"))
    if (table := next(priorities, None)) and priority_applies(profile):
        is_msr = table.rows() == list(_priority_texts("msr"))
        return structs.replace(profile, method="ap", priority_table="msr" if is_msr else "standard")
    classes = _classes(next((t for t in tables if _lists_classes(t)), None))
    return structs.replace(profile, classes=classes, matrix=_matrix(tables, scales))


def _method(symbols: Symbols, said: str) -> Method:
    if len(symbols.ratings) == 1 or says(said, "by_severity"):
        return "severity"
    if says(said, "by_class"):
        return "matrix"
    return "arpn" if symbols.is_sum else "rpn"


def _priority_texts(variant: str) -> Iterator[list[str]]:
    for *ends, priority in priority_rows(variant):
        pairs = zip(ends[::2], ends[1::2], strict=True)
        yield [*("–".join(dict.fromkeys(pair)) for pair in pairs), priority]


def _scale(record: dict[str, str], tables: list[MethodTable]) -> Scale:
    """Its levels stand under its name and symbol. A bare range of numbers has no table."""
    name, symbol = record["rating"], record["symbol"]
    ends = _value(record["mildest"]), _value(record["worst"])
    own = (t for t in tables if t.terms[0] == "rating" and t.title().endswith(f"{name} ({symbol})"))
    levels = [_level(row) for table in own for row in table.records()]
    if levels and levels[0].value != ends[0]:
        levels.reverse()
    scale = Scale(tuple(levels or map(ScaleLevel, ends)), name, symbol)
    usual = Scale(tuple(structs.replace(level, weight=None) for level in scale.levels))
    is_usual = all(usual.weight(level.value) == scale.weight(level.value) for level in levels)
    return structs.replace(scale, levels=usual.levels) if is_usual else scale


def _level(record: dict[str, str]) -> ScaleLevel:
    meaning = record.get("meaning", "")
    name, _colon, description = (part.strip() for part in meaning.partition(": "))
    if len(name) > _LONGEST_NAME:
        name, description = "", meaning
    weight, up_to = _number(record.get("weight", "")), _number(record.get("up_to", ""))
    return ScaleLevel(_value(record["rating"]), name, description, weight, up_to)


def _value(text: str) -> Rating:
    return as_rating(text.replace(",", ".") if _DECIMAL_COMMA.fullmatch(text) else text)


def _number(text: str) -> float | None:
    return None if isinstance(value := _value(text), str) else value


def _lists_classes(table: MethodTable) -> bool:
    return table.terms[0] == "class" and all(table.terms)


def _classes(table: MethodTable | None) -> tuple[RiskClass, ...]:
    """From the worst, as the table has them."""
    records = table.records() if table else []
    return tuple(
        RiskClass(
            record["class"],
            record.get("meaning", ""),
            _tone(at, len(records)),
            _number(record.get("from_score", "")),
        )
        for at, record in enumerate(records)
    )


def _tone(position: int, count: int) -> Tone:
    if position == count - 1:
        return "low"
    if position == 0:
        return "critical" if count > 2 else "high"
    return "medium" if position == count - 2 else "high"


def _matrix(tables: list[MethodTable], scales: dict[str, Scale]) -> Matrix | None:
    """A column for each rating, or for a sum of them, and then one for the class."""
    keys = {scale.name: key for key, scale in scales.items()}
    for table in (table for table in tables if table.terms[-1] == "class"):
        axes = [header.split(" + ") for header in table.headers[:-1]]
        if all(name in keys for axis in axes for name in axis):
            names = tuple(" + ".join(keys[name] for name in axis) for axis in axes)
            return Matrix(names, tuple(map(_cell, table.rows())))
    return None


def _cell(row: list[str]) -> MatrixCell:
    spans = [text.split("–") for text in row[:-1]]
    low, high = (tuple(_value(span[end].strip()) for span in spans) for end in (0, -1))
    return MatrixCell(low, row[-1], None if high == low else high)


def _of_standard(profile: Profile, found: list[Found]) -> Profile:
    """With the name of the standard whose form the worksheet has."""
    if profile.gives_asils() and any(map(is_hara, found)):
        name = ISO_26262
    elif "detection" not in profile.scales and standard_of(found[0].table) == ISO_14971:
        name = ISO_14971
    else:
        return profile
    model = shipped_profile(name)
    return structs.replace(profile, name=name, title=model.title, class_name=model.class_name)
