"""Evidence from a table by itself. Bug lists have a severity and repair guides a cause."""

import re
from collections.abc import Iterator
from itertools import pairwise

from fmeca._formats.worksheet.columns.products import Numbers, Proof
from fmeca._formats.worksheet.columns.standard_forms import standard_of
from fmeca._formats.worksheet.evidence import Clue, Decision, decide
from fmeca._formats.worksheet.grid.sheet import Cell
from fmeca._formats.worksheet.keys import ACTIONS, EFFECTS, family_of
from fmeca._formats.worksheet.numerals import number
from fmeca._formats.worksheet.roles.role import Role
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._formats.worksheet.wording.meanings import HINT, NEAR
from fmeca._formats.worksheet.wording.ratings import grade
from fmeca._formats.worksheet.wording.vocabulary import lookup
from fmeca._model.profile import STANDARD_RATINGS

RATES = {"rate", "line_rate", "class_rate"}
STORY = {"cause", *EFFECTS}
_SUPPORT = {
    "item",
    "function",
    "detection_control",
    "prevention",
    "compensation",
    "action",
    "score",
}
_ID = re.compile(r"[A-Z]{1,3}-?\d{2,4}")
_Keyed = dict[str, Column]
_Evidence = Iterator[tuple[str, float]]
"""Kinds of evidence, each with how strongly it says that a table is an FMEA."""


def own_clues(table: Table, follows: bool = False) -> list[Clue[Role]]:
    """`follows` says that it lies under a worksheet, with nothing to set it apart."""
    keyed = _keyed(table)
    evidence = [
        ("any table", -6.0),
        *_failures(keyed),
        *_ratings(table, keyed),
        *_rates(table, keyed),
    ]
    ids = sum(bool(_ID.fullmatch(column.header())) for column in table.columns)
    if ids > max(2, 0.6 * len(table.columns)) and not names_modes(table):
        evidence.append(("ids for headers", -10))
    if follows and not names_failures(table):
        evidence.append(("unnamed under a worksheet", -3))
    return [Clue(name, Role.OTHER, -strength) for name, strength in evidence]


def decide_alone(clues: list[Clue[Role]]) -> Decision[Role]:
    return decide("tables", (Role.OTHER, Role.WORKSHEET), clues)


def names_failures(table: Table) -> bool:
    keyed = _keyed(table)
    named = "mode" in keyed and "unnamed" not in keyed["mode"].marks
    return named or bool(keyed.keys() & STORY)


def names_modes(table: Table) -> bool:
    return _has_mode(_keyed(table))


def may_join(table: Table) -> bool:
    """Whether it could add columns to the lines of another table."""
    keyed = _keyed(table)
    return len(keyed) >= 2 and (bool(keyed.keys() & {"code", *ACTIONS}) or _has_mode(keyed))


def _keyed(table: Table) -> _Keyed:
    """By meaning alone. Where there are only revised ratings, those are the ratings."""
    pairs = reversed(table.keyed().items())
    return {family_of(key).removeprefix("revised_"): column for key, column in pairs}


def _has_mode(keyed: _Keyed) -> bool:
    mode = keyed.get("mode")
    return mode is not None and (mode.forced or mode.meaning.best_of("mode") > HINT)


def _failures(keyed: _Keyed) -> _Evidence:
    yield "cause and effect", 2.5 * (("cause" in keyed) + bool(keyed.keys() & set(EFFECTS)))
    mode = keyed.get("mode")
    links = ("cause" in keyed) + bool(keyed.keys() & set(EFFECTS))
    links += mode is not None and "unnamed" not in mode.marks and not _has_mode(keyed)
    yield "item and its failure", 2 * bool(links >= 2 and keyed.keys() & {"item", "function"})
    if mode is None or "unnamed" in mode.marks:
        return
    if mode.forced:
        yield "mode named by the user", 30
    elif _has_mode(keyed):
        yield "mode", 5.5
        yield "nothing but a mode", -4 * (len(keyed) == 1)
        yield "item, control or action", min(2, len(keyed.keys() & _SUPPORT))
        # Instructions list the headers one under another.
        terms = sum(bool(lookup("columns", str(value))) for value in mode.shape.values)
        yield "glossary", -12 * (terms >= max(2, 0.6 * mode.shape.distinct))
    elif "mode" in mode.meaning.scores:
        yield "vague mode", 3
        yield "vague mode and effect", 3 * bool(keyed.keys() & set(EFFECTS))
    else:
        yield "description", 2.5


def _ratings(table: Table, keyed: _Keyed) -> _Evidence:
    ratings = [keyed[key] for key in STANDARD_RATINGS if key in keyed]
    yield "ratings", 2.3 * len(ratings)
    headed = {key for c in table.columns for key, sure in c.meaning.scores.items() if sure >= NEAR}
    unread = len(headed & set(STANDARD_RATINGS[:2]) - keyed.keys())
    yield "headers of ratings", 1.5 * unread * ("mode" in keyed)
    yield "ratings explained", -3 * unread * ("mode" not in keyed)
    yield "likelihood", 1.5 * ("occurrence" in keyed and names_failures(table))
    is_scale = not _has_mode(keyed) and any(_counts_through(c.cells) for c in ratings)
    yield "a level on each row", -5 * (is_scale and len(ratings) == 1)
    yield "classes of a hazard analysis", 7 * _is_standard_form(table, keyed)
    yield "a level word on each row", -5 * (not _has_mode(keyed) and _lists_levels(table))
    if len(ratings) < 2:
        return
    if score := keyed.get("score"):
        yield "score", 2.5
        yield "product", 3 * Numbers([*ratings, score]).holds(Proof(score, tuple(ratings)))
    if keyed.keys() & STORY or ("mode" in keyed and "mode" in keyed["mode"].meaning.scores):
        return
    shapes = [column.shape for column in ratings]
    is_described = any(s.numeric_ratings + s.dates <= 0.5 or s.length > 15 for s in shapes)
    yield "levels in words", -5 * (is_described and not names_failures(table))
    # B, A and E are German ratings, but not among the marks A, B, C, D and E.
    plain = all(c.meaning.best() > HINT or c.meaning.core in "sodpl" for c in ratings)
    yield "letters among others", -10 * bool(not plain and not score and table.free())
    yield "levels in order", -5 * (not score and run_alike([c.cells for c in ratings], 3))


def _is_standard_form(table: Table, keyed: _Keyed) -> bool:
    """Rated hazards, as in ISO 14971 or ISO 26262."""
    return standard_of(table) is not None and keyed.keys() >= {"mode", "severity"}


def _lists_levels(table: Table) -> bool:
    """Whether its first column goes through words such as "Low", "Medium" and "High"."""
    cells = table.columns[0].cells[:10] if table.columns else []
    levels = [level for cell in cells if (level := grade(str(cell)))]
    is_ordered = levels in (sorted(set(levels)), sorted(set(levels), reverse=True))
    return len(levels) == len(cells) >= 3 and is_ordered


def _counts_through(cells: list[Cell]) -> bool:
    levels = [level for cell in cells[:20] if (level := number(cell)) is not None]
    return len(levels) >= 4 and {b - a for a, b in pairwise(levels)} in ({1}, {-1})


def run_alike(columns: list[list[Cell]], length: int) -> bool:
    """Whether the columns start with the same few levels, as in a scale or a list to pick from."""
    starts = {tuple(cell for cell in column[:20] if cell != "")[:length] for column in columns}
    return len(columns) > 1 and len(starts) == 1 and len({*min(starts)}) == len(min(starts)) > 2


def _rates(table: Table, keyed: _Keyed) -> _Evidence:
    if keyed.keys() & RATES and keyed.keys() & {"mode", "item", "ref"}:
        headers = (column.header().replace("_", "") for column in table.columns)
        parts = {name for header in headers for name in lookup("totals", header)}
        splits = keyed.keys() & {"share", "severity", "class_rate", "behaviour"}
        yield "rates", 4
        yield "rates by mode", 4 * bool(splits or parts >= {"safe", "dangerous"})
