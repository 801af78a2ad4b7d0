"""Recognising a hazard analysis of ISO 26262 by its ratings S, E and C, and its ASIL."""

import re

from msgspec.structs import replace

from fmeca._formats.worksheet.columns.clues.arithmetic import is_rpn
from fmeca._formats.worksheet.columns.standard_forms import mark, settle, term_of, termed
from fmeca._formats.worksheet.grid.sheet import cell_text, each_distinct
from fmeca._formats.worksheet.settings import Settings
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._formats.worksheet.wording.hazards import asil_in, class_level, classes_in
from fmeca._formats.worksheet.wording.meanings import NEAR, meaning
from fmeca._formats.worksheet.wording.vocabulary import mentions, tokens
from fmeca._model.columns import rating_key
from fmeca._model.i18n import N_
from fmeca._model.profile import ISO_26262

_RATINGS = {"S": "severity", "E": "exposure", "C": "controllability"}
_TOPS = {"S": 3, "E": 4, "C": 3}
_MOSTLY = 0.6
_LONGEST_LEVEL = 45
_CODED, _NAMED, _LETTERED = 3, 2, 1
"""How a column shows its rating: by values such as S3, by its name, or by its letter alone."""


def settle_hara(table: Table, settings: Settings) -> bool:
    """Key the ratings and the ASIL if the table is a hazard analysis, and say whether it is."""
    _split_classes(table)
    if not any(_sign(column, "C") for column in table.columns):
        return False
    signs = {letter: {c: _sign(c, letter) for c in table.columns} for letter in _RATINGS}
    found = {letter: _columns(by_column) for letter, by_column in signs.items()}
    if not all(found.values()):
        return False
    rated = [column for columns in found.values() for column in columns]
    shown = [signs[letter][columns[0]] for letter, columns in found.items()]
    asils = _asil_columns(table, rated)
    is_asked = settings.scales.keys() >= set(_RATINGS.values())
    if not is_asked and (_has_other_ratings(table, rated) or not _is_hara(table, shown, asils)):
        for column in rated[1:] if min(shown) == _CODED else ():
            if _sign(column, "S") < _CODED:
                settle(column, None, N_("a rating of the hazard, beside those of the FMEA"))
        return False
    for letter, columns in found.items():
        for at, column in enumerate(columns):
            _settle_rating(table, column, letter, bool(at), settings)
    last = max(columns[0].index for columns in found.values())
    asils.sort(key=lambda column: "safety_goal" in mentions("hazards", column.header()))
    later = [c for c in asils[1:] if any(last < r.index < c.index for r in rated)]
    for key, columns in (("class", asils), ("revised_class", later)):
        if columns and key not in table.keyed():
            settle(columns[0], key)
    for column in [*asils, *termed(table, "rationale", "exposure", "controllability")]:
        settle(column, None, N_("it explains a rating, or repeats one"))
    mark(table, ISO_26262)
    return True


def _sign(column: Column, letter: str) -> int:
    values, term = column.shape.values, term_of(column)
    if column.forced:
        return _NAMED * (column.key == rating_key(_RATINGS[letter]))
    if term.name == "rationale" or not (values or column.label.layers):
        return 0
    is_named = term.name == _RATINGS[letter] or (
        letter == "S" and not term.whole and column.meaning.best_of("severity") > 0.6
    )
    words = [word for word in tokens(column.header()) if not word.isdecimal()]
    is_lettered = column.meaning.core == letter.lower() or (
        len(words) == 2 and letter.lower() in words and not column.is_explained()
    )
    if not (is_named or is_lettered or column.shape.codes > _MOSTLY):
        return 0
    levels = [(cell, class_level(cell, letter)) for cell in values]
    on_scale = [cell for cell, level in levels if level is not None and level <= _TOPS[letter]]
    coded = [cell for cell in on_scale if letter in classes_in(cell)]
    if len(coded) >= max(1, _MOSTLY * len(values)) and (is_named or column.shape.length < 60):
        # C1, C2 and C3 may be capacitors or causes.
        return _CODED if is_named or is_lettered or not column.is_explained() else 0
    are_words = is_named and column.shape.length < _LONGEST_LEVEL and not column.shape.numbers
    fits = len(on_scale) >= _MOSTLY * len(values) or (are_words and len(values) <= 5)
    return fits * (_NAMED if is_named else _LETTERED * is_lettered)


def _columns(signs: dict[Column, int]) -> list[Column]:
    """The column of a rating and, if the same header comes again, that after action."""

    def merit(column: Column) -> tuple[bool, ...]:
        has_levels = signs[column] == _CODED or column.shape.numeric_ratings > 0.5
        return has_levels, bool(column.shape.count), "revised" not in column.marks

    shown = [column for column, sign in signs.items() if sign]
    if not shown:
        return []
    first = max(shown, key=merit)
    again = (c for c in shown if c.index > first.index + 2 and merit(c)[0] >= bool(c.shape.count))
    later = [c for c in again if c.meaning.core == first.meaning.core or "revised" in c.marks]
    return [first, *later[-1:]]


def _asil_columns(table: Table, rated: list[Column]) -> list[Column]:
    def holds_asils(column: Column) -> bool:
        texts = list(map(cell_text, column.shape.values))
        levels = list(filter(None, map(asil_in, texts)))
        is_spelt = "QM" in levels or any("ASIL" in text.upper() for text in texts)
        is_headed = "asil" in mentions("hazards", column.full_header())
        if term_of(column).name == "rationale" or column in rated:
            return False
        is_mostly = len(levels) >= len(texts) / 2
        return (is_mostly and (is_headed or is_spelt)) or (is_headed and column.shape.length < 9)

    return list(filter(holds_asils, table.columns))


def _has_other_ratings(table: Table, rated: list[Column]) -> bool:
    """An FMEA may have the columns of a hazard analysis beside its own ratings."""
    others = [c for c in table.columns if c not in rated and c.shape.numeric_ratings > 0.5]
    named = {column.likeliest() for column in others if term_of(column).name != "exposure"}
    return named >= {"occurrence", "detection"} or any(map(is_rpn, others))


def _is_hara(table: Table, shown: list[int], asils: list[Column]) -> bool:
    """Bare numbers under S, E and C may be a French severity, exposure and criticality."""
    if asils or min(shown) == _CODED:
        return True
    is_scored = any(c.scores.get("score", 0) >= NEAR and c.shape.numbers for c in table.columns)
    terms = [term_of(column) for column in termed(table, "safety_goal", "event", "situation")]
    return not is_scored and sum(term.whole for term in terms) >= 1 + (shown[-1] == _LETTERED)


def _settle_rating(
    table: Table, column: Column, letter: str, revised: bool, settings: Settings
) -> None:
    """A profile of the user's may have other names for these ratings, or levels such as "S3"."""
    name, spellings = _RATINGS[letter], {letter.lower(), _RATINGS[letter]}
    scales = settings.scales.items() if name not in settings.scales else ()
    own = (key for key, s in scales if spellings & {s.name.casefold(), s.symbol.casefold()})
    name = next(own, name)
    if rating_key(name, revised) not in table.keyed():
        settle(column, rating_key(name, revised))
    if not settings.scales or (name in settings.scales and settings.scales[name].ends()):
        levels = each_distinct(lambda cell: class_level(cell, letter), column.cells)
        column.cells = [c if v is None else v for c, v in zip(column.cells, levels, strict=True)]
        column.weigh()


def _split_classes(table: Table) -> None:
    """ "S3/E4/C2" in one cell, or "3/4/2" under "S/E/C", makes three columns."""
    for column in table.free():
        values = column.shape.values[:10]
        is_headed = re.fullmatch(r"S\W*E\W*C", column.header().upper())
        if is_headed:
            spelt = [re.sub(r"^(\d)\W+(\d)\W+(\d)$", r"S\1 E\2 C\3", str(c)) for c in column.cells]
            column = replace(column, cells=[*spelt])
            values = tuple(filter(None, spelt[:50]))
        triples = sum(len(classes_in(cell)) == 3 and len(str(cell)) < 30 for cell in values)
        if triples >= max(1, _MOSTLY * len(values)):
            pairs = list(zip(each_distinct(classes_in, column.cells), column.cells, strict=True))
            at = next(at for at, other in enumerate(table.columns) if other.index == column.index)
            table.columns[at : at + 1] = parts = [
                replace(
                    column,
                    cells=[f"{x}{found[x]}" if x in found else cell for found, cell in pairs],
                    meaning=meaning(x),
                    marks=set(column.marks),
                )
                for x in _RATINGS
            ]
            for part in parts:
                part.weigh()
