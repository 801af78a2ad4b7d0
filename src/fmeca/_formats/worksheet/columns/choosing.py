"""Settling what each column of a table means, from all its headers and the values beneath."""

import re
from collections import Counter

from fmeca._formats.worksheet.columns.rating_columns import choose_ratings
from fmeca._formats.worksheet.grid.sheet import cell_text
from fmeca._formats.worksheet.lines.frame import plain_key
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._formats.worksheet.wording.meanings import EXACT, HINT, NEAR
from fmeca._formats.worksheet.wording.words import choices
from fmeca._model.i18n import N_
from fmeca._model.profile import STANDARD_RATINGS

_LEVELS = ("system", "parent", "item")
_REPEATABLE = (
    "effect",
    "action",
    "prevention_action",
    "detection_action",
    "prevention",
    "detection_control",
    "compensation",
)
_TERSE = ("function", "mode", "cause", "effect", "local_effect", "detection_control")
_AS_ACTIONS = {"prevention": "prevention_action", "detection_control": "detection_action"}
_NEED_RATES = {
    *(
        "share",
        "modifier",
        "effect_probability",
        "time_at_risk",
        "time",
        "frequency",
        "criticality",
    ),
    *("contribution", "item_frequency", "item_contribution", "item_criticality", "behaviour"),
    *("parent_frequency", "parent_contribution", "coverage", "error_factor", "rate_source"),
}
_PER_FUNCTION = ("behaviour", "coverage", "violates", "second_fault", "latent_coverage")


def choose_columns(table: Table, notes: Notes) -> None:
    """Give each column its key. Those left without are the user's own fields."""
    has_rates = any(
        max(c.scores.get("rate", 0), c.scores.get("line_rate", 0)) > HINT
        or c.key in ("rate", "line_rate")
        for c in table.columns
    )
    for column in table.columns:
        _weigh_by_rates(column, has_rates)
        _prepare(column)
    choose_ratings(table, _language(table), notes)
    _drop_late_structure(table)
    _choose_others(table)
    _fill_gaps(table)
    _order_levels(table)
    if table.columns:
        _number_items(table)


def _language(table: Table) -> str:
    votes = Counter(
        language
        for column in table.columns
        if column.meaning.best() >= NEAR
        for language in sorted(column.meaning.languages.get(column.meaning.top() or "", ()))
    )
    return max(votes, key=lambda each: (votes[each], each == "en"), default="en")


def _weigh_by_rates(column: Column, has_rates: bool) -> None:
    """Some headers mean one thing in a table of rates, and another or nothing without."""
    scores = column.scores
    if not has_rates:
        if scores.get("criticality", 0) >= NEAR:
            # Without rates, a "criticality number" is a product of ratings.
            scores.setdefault("score", NEAR)
        for key in scores.keys() & _NEED_RATES:
            if scores[key] < 0.98 or key in (
                "coverage",
                "criticality",
                "contribution",
                "behaviour",
            ):
                del scores[key]
    elif column.shape.tiny > 0.3 and "score" in scores:
        scores["criticality"] = scores.pop("score")
    if has_rates and column.shape.tiny > 0.3 and "occurrence" in column.meaning.scores:
        scores.setdefault("frequency", HINT)
    if has_rates and _holds_behaviours(column):
        scores.clear()
        scores["behaviour"] = NEAR


def _prepare(column: Column) -> None:
    scores = column.scores
    if column.meaning.top() == "level" and _names_a_level(column):
        scores["item"] = NEAR
    if column.shape.dates > 0.5:
        # A spreadsheet may have made a date of every rating: they are unreadable, not absent.
        exact = column.meaning.scores
        scores |= {key: EXACT for key in STANDARD_RATINGS if exact.get(key) == EXACT}
    if column.label.shared and not column.shape.numeric_ratings:
        scores.clear()
    for control, action in _AS_ACTIONS.items():
        if control in scores and column.marks & {"actions", "done"}:
            score = scores.pop(control)
            scores["taken" if "done" in column.marks else action] = score
    if "action" in scores and "done" in column.marks:
        scores["taken"] = scores.pop("action")


def _names_a_level(column: Column) -> bool:
    """ "Level 1" and "Level 2" over names are the hierarchy itself."""
    return column.header()[-1:].isdigit() and column.shape.is_text() and column.shape.ratings < 0.5


def _holds_behaviours(column: Column) -> bool:
    """DU, DD and "safe" say what their column is, whatever its header."""
    named = [choices("behaviour", cell_text(each)) for each in column.shape.values]
    is_telling = any(len(str(each)) > 1 for each in column.shape.values) and len(named) > 1
    return is_telling and all(named) and any(each != ["no_effect"] for each in named)


def _drop_late_structure(table: Table) -> None:
    """Items and functions come first. After the ratings, "Test requirement" is neither."""
    end = min((each.index for each in table.columns if each.key in STANDARD_RATINGS), default=None)
    for column in table.columns[4:] if end is not None else ():
        for key in column.scores.keys() & {*_LEVELS, "function"}:
            if column.index > (end or 0) and column.scores[key] < 0.9:
                del column.scores[key]


def _choose_others(table: Table) -> None:
    offers = [
        (score - 0.05 * column.hidden - 0.2 * (not column.shape.count), column, key)
        for column in table.columns
        if column.key is None and not column.forced
        for key, score in column.scores.items()
        if key not in (*STANDARD_RATINGS, "score", "description", "allocated", "assessed")
    ]
    passed_over: dict[Column, float] = {}
    for _merit, column, key in sorted(offers, key=lambda o: (-round(o[0], 3), o[1].index)):
        score = column.scores[key]
        # A second "Cause" is not something else just because its header has other words too.
        if column.key is None and passed_over.get(column, 0) <= max(score + 0.02, HINT):
            column.key = _free_key(table, column, key)
            passed_over[column] = max(score, passed_over.get(column, 0)) if key != "other" else 2


def _free_key(table: Table, column: Column, key: str) -> str | None:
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
    if key in _PER_FUNCTION and sum(key in each.scores for each in table.columns) > 1:
        key = f"{key}:{name}" if (name := _function_name(column)) else key
    if key not in keyed:
        return key
    if key in _AS_ACTIONS and keyed[key].meaning.core == column.meaning.core:
        key = _AS_ACTIONS[key]
    if key == "rate" and score >= NEAR and "frequency" not in keyed and "share" in keyed:
        return "frequency" if column.index > keyed["share"].index else None
    repeats = (key in _REPEATABLE and score > HINT) or (key in _LEVELS and score >= NEAR)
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


def _function_name(column: Column) -> str:
    """The safety function in "Coverage (SF1)", or in the heading of the column's group."""
    named = re.findall(r"[(\[]([^()\[\]%]{2,40})[)\]]|\b([A-Z]{2} ?-?\d+)\b", column.header())
    return "".join(named[0]).strip() if named else column.label.group


def _fill_gaps(table: Table) -> None:
    """Where the cause, function or mode has no column, the next best one is it."""
    for column in table.columns:
        key = column.meaning.top()
        is_free = column.key is None and not column.forced
        if is_free and key not in table.keyed() and _is_terse(column, table):
            column.key, column.scores[key or ""] = key, column.meaning.best()
    keyed = table.keyed()
    if "cause" not in keyed and "mechanism" in keyed and not keyed["mechanism"].forced:
        keyed["mechanism"].key = "cause"
    # "Fonction du processus" is that of a higher level only beside the item's own.
    if (
        "function" not in keyed
        and "effect_function" in keyed
        and not keyed["effect_function"].forced
    ):
        keyed["effect_function"].key = "function"
    if "mode" in keyed:
        return
    free = [
        c for c in table.columns if c.shape.is_text() and not c.forced and c.shape.ratings < 0.5
    ]
    named = [c for c in free if "description" in c.scores and c.key in (None, "item")]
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


def _order_levels(table: Table) -> None:
    """However they are headed, the columns that name items end in system, parent and item."""
    levels = [c for c in table.columns if plain_key(c.key or "") in _LEVELS and not c.forced]
    keyed = table.keyed()
    designators = [each for each in levels if each.shape.codes > 0.8]
    if designators and len(designators) < len(levels) and "ref" not in keyed:
        designators[0].key = "ref"
        levels.remove(designators[0])
    levels = [c for c in levels if not _is_vague_extra(c, levels)]
    if not any(each.forced and each.key in _LEVELS for each in table.columns):
        levels.sort(key=lambda c: (_LEVELS.index(plain_key(c.key or "")), c.index))
        names = [f"system#{n}" for n in range(len(levels), 3, -1)] + list(_LEVELS)
        for column, key in zip(reversed(levels), reversed(names), strict=False):
            column.key = key


def _is_vague_extra(column: Column, levels: list[Column]) -> bool:
    if len(levels) > 1 and not column.shape.count:
        column.key = None
    return column.key is None


def _number_items(table: Table) -> None:
    """ "Item" over numbers is a number. Beside rates, a number to each item is that item's ref."""
    keyed, first = table.keyed(), table.columns[0]
    named = first.meaning.scores.keys() & {"item", "mode"} or not first.label.layers
    is_free = first.key is None and not first.forced and "code" not in keyed
    if is_free and named and first.shape.codes > 0.9:
        first.key = "code"
    code, item = table.keyed().get("code"), keyed.get("item")
    if code and item and keyed.keys() & {"rate"} and "ref" not in keyed and not code.forced:
        rows = list(zip(code.own_cells()[:500], item.own_cells(), strict=False))
        pairs = {(number, name) for number, name in rows if number != ""}
        in_step = all((number == "") == (name == "") for number, name in rows)
        one_name_each = len(pairs) == len({number for number, _name in pairs})
        one_number_each = len(pairs) == len({name for _number, name in pairs})
        if (
            in_step
            and len(rows) > 1
            and one_name_each
            and (len(pairs) < len(rows) or one_number_each)
        ):
            code.key = "ref"
