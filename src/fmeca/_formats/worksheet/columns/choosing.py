"""Settling what each column of a table means, from all its headers and the values beneath."""

import math
import re
from collections import Counter

from fmeca._formats.worksheet.columns.false_friends import drop_false_friends
from fmeca._formats.worksheet.columns.item_columns import (
    drop_late_structure,
    number_items,
    order_levels,
)
from fmeca._formats.worksheet.columns.rating_columns import choose_ratings
from fmeca._formats.worksheet.columns.weighing import AS_ACTIONS, weigh_in_context
from fmeca._formats.worksheet.keys import ACTIONS, LEVELS, RATINGS_AND_SCORE
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._formats.worksheet.wording.meanings import HINT, NEAR
from fmeca._formats.worksheet.wording.vocabulary import tokens
from fmeca._model.i18n import N_
from fmeca._model.profile import STANDARD_RATINGS
from fmeca._model.rates import SafetyEffect

_REPEATABLE = ("effect", *ACTIONS, "prevention", "detection_control", "compensation")
_TERSE = ("function", "mode", "cause", "effect", "local_effect", "detection_control")
# "Fonction du processus" is that of a higher level only beside the item's own.
_STAND_INS = {"cause": "mechanism", "function": "effect_function"}
_PER_FUNCTION = SafetyEffect.__struct_fields__


def choose_columns(table: Table, notes: Notes) -> None:
    """Give each column its key. Those left without are the user's own fields."""
    weigh_in_context(table)
    drop_false_friends(table)
    choose_ratings(table, _language(table), notes)
    drop_late_structure(table)
    _choose_others(table)
    _fill_gaps(table)
    order_levels(table)
    if table.columns:
        number_items(table)


def _language(table: Table) -> str:
    votes = Counter(
        language
        for column in table.columns
        if column.meaning.best() >= NEAR
        for language in sorted(column.meaning.languages.get(column.meaning.top() or "", ()))
    )
    return max(votes, key=lambda each: (votes[each], each == "en"), default="en")


def _choose_others(table: Table) -> None:
    """Give out the keys other than ratings, the surest first."""
    offers = [
        (_merit(column, key), column, key)
        for column in table.free()
        for key in column.scores
        if key not in (*RATINGS_AND_SCORE, "description", "allocated", "assessed")
    ]
    passed_over: dict[Column, float] = {}
    for _worth, column, key in sorted(offers, key=lambda o: (-round(o[0], 3), o[1].index)):
        score = column.scores[key]
        # A second "Cause" is not something else just because its header has other words too.
        if column.key is None and passed_over.get(column, 0) <= max(score + 0.02, HINT):
            column.key = _free_key(table, column, key)
            surest = math.inf if key == "other" else score
            passed_over[column] = max(surest, passed_over.get(column, 0))


def _merit(column: Column, key: str) -> float:
    """ "Failure type" and "Functional failure" are the mode only if no column is called so."""
    is_called_so = key == "mode" and "".join(tokens("failure mode")) in column.meaning.core
    doubts = 0.05 * column.hidden + 0.2 * (not column.shape.count)
    return column.scores[key] + 0.01 * is_called_so - doubts


def _free_key(table: Table, column: Column, key: str) -> str | None:
    """The key, or the one that stands in for it where another column has it already."""
    keyed, score = table.keyed(), column.scores[key]
    if key == "other":
        return None
    if key.startswith("severity:") and "severity" in keyed and "score" in keyed:
        return None
    if key in ("class", "priority") and ("revised" in column.marks or key in keyed):
        after = key in keyed or any(
            each in keyed for each in ("revised_severity", "revised_occurrence")
        )
        key = f"revised_{key}" if after and _after_revised(column, keyed) else key
    if key in _PER_FUNCTION and (name := _function_name(column)) in _safety_functions(table):
        key = f"{key}:{name}"
    if key not in keyed:
        return key
    if key in AS_ACTIONS and keyed[key].meaning.core == column.meaning.core:
        key = AS_ACTIONS[key]
    if key == "rate" and score >= NEAR and "frequency" not in keyed and "share" in keyed:
        return "frequency" if column.index > keyed["share"].index else None
    repeats = (key in _REPEATABLE and score > HINT) or (key in LEVELS and score >= NEAR)
    if (
        not repeats
        or not column.shape.count
        or (key == "effect" and column.marks & {"actions", "revised"})
    ):
        return None
    return next(
        k for k in (key, *(f"{key}#{n}" for n in range(2, len(keyed) + 3))) if k not in keyed
    )


def _after_revised(column: Column, keyed: dict[str, Column]) -> bool:
    ratings = [each.index for key, each in keyed.items() if key.startswith("revised_")]
    return "revised" in column.marks or (bool(ratings) and column.index > min(ratings))


def _safety_functions(table: Table) -> set[str]:
    """The names by which the columns of one judgement differ."""
    judging = ([c for c in table.columns if key in c.scores] for key in _PER_FUNCTION)
    return {_function_name(c) for columns in judging if len(columns) > 1 for c in columns} - {""}


def _function_name(column: Column) -> str:
    """The safety function in "Coverage (SF1)", or in the heading of the column's group."""
    named = re.findall(r"[(\[]([^()\[\]%]{2,40})[)\]]|\b([A-Z]{2} ?-?\d+)\b", column.header())
    return "".join(named[0]).strip() if named else column.label.group


def _fill_gaps(table: Table) -> None:
    """Where the cause, function or mode has no column, the next best one is it."""
    for column in table.free():
        key = column.meaning.top()
        if key and key not in table.keyed() and _is_terse(column, table):
            column.key, column.scores[key] = key, column.meaning.best()
    keyed = table.keyed()
    for wanted, instead in _STAND_INS.items():
        if wanted not in keyed and instead in keyed and not keyed[instead].forced:
            keyed[instead].key = wanted
    if "mode" not in keyed:
        _find_mode(table, keyed)


def _find_mode(table: Table, keyed: dict[str, Column]) -> None:
    free = [
        c for c in table.columns if c.shape.is_text() and not c.forced and c.shape.ratings < 0.5
    ]
    # "Description", or "Component / failure".
    named = [
        c for c in free if c.scores.keys() & {"description", "mode"} and c.key in (None, "item")
    ]
    unknown = [c for c in free if c.key is None and c.shape.codes < 0.5 and c.shape.length > 6]
    if named:
        named[0].key = "mode"
        named[0].scores["mode"] = HINT
    elif unknown and len(keyed.keys() & set(STANDARD_RATINGS)) >= 2 and "cause" not in keyed:
        varied = [each for each in unknown if each.shape.distinct > 0.7 * each.shape.count]
        column = (varied or unknown)[0]
        column.key, column.reason = "mode", message(N_("no header names the failure mode"))
        column.marks.add("unnamed")


def _is_terse(column: Column, table: Table) -> bool:
    """Under a header that is beyond doubt, even letters and numbers are its texts."""
    key, sureness = column.meaning.top(), column.meaning.best()
    rated = [each.index for each in table.columns if each.key in STANDARD_RATINGS]
    # So are letters under "Mode" or "Risk", where the ratings follow.
    leads = len(rated) >= 2 and column.index < min(rated) and column.shape.is_text()
    return (key in _TERSE and sureness >= 0.95) or (key == "mode" and sureness >= HINT and leads)
