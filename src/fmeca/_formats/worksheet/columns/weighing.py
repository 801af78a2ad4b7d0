"""Adjusting what a column may mean to the kind of table and the group that it stands in."""

from msgspec.structs import replace

from fmeca._formats.worksheet.grid.sheet import cell_text
from fmeca._formats.worksheet.numerals import number
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._formats.worksheet.wording.meanings import EXACT, HINT, NEAR, WHOLE, meaning
from fmeca._formats.worksheet.wording.vocabulary import lookup
from fmeca._formats.worksheet.wording.words import choices
from fmeca._model.profile import STANDARD_RATINGS

AS_ACTIONS = {"prevention": "prevention_action", "detection_control": "detection_action"}
"""Among the columns of actions, "Prevention" and "Detection" are actions too."""

_ONLY_WITH_RATES = {"coverage", "criticality", "contribution", "behaviour"}
_SELDOM_WITHOUT_RATES = {
    *("share", "modifier", "effect_probability", "time_at_risk", "time", "frequency"),
    *("item_frequency", "item_contribution", "item_criticality"),
    *("parent_frequency", "parent_contribution", "error_factor", "rate_source"),
}


def weigh_in_context(table: Table) -> None:
    has_rates = any(
        column.key == key or column.scores.get(key, 0) > HINT
        for column in table.columns
        for key in ("rate", "line_rate")
    )
    _weigh_severity_by_siblings(table)
    for column in table.columns:
        if has_rates:
            _weigh_with_rates(column)
        else:
            _weigh_without_rates(column)
        _weigh_by_values(column)
        _weigh_by_group(column)


def _weigh_severity_by_siblings(table: Table) -> None:
    """ "Sr" may be a serial number or "safety-related", but beside "Or" it is a severity."""
    named = {column.meaning.core: column for column in table.columns[1:]}
    if named.keys() >= {"sr", "or"}:
        column = named["sr"]
        column.meaning = replace(named["or"].meaning, scores=meaning("S").scores, core="sr")
        column.marks |= column.meaning.marks
        column.weigh()


def _weigh_with_rates(column: Column) -> None:
    scores = column.scores
    if column.shape.tiny > 0.3:
        if "score" in scores:
            scores["criticality"] = scores.pop("score")
        if "occurrence" in column.meaning.scores:
            scores.setdefault("frequency", HINT)
    is_ticked = set(map(number, column.shape.values)) <= {0, 1}
    if is_ticked and "detected" in lookup("marks", column.header()):
        # 1 and 0 under "Detectable" are yes and no, and no rating.
        scores.clear()
    if _holds_behaviours(column):
        scores.clear()
        scores["behaviour"] = NEAR


def _holds_behaviours(column: Column) -> bool:
    """DU, DD and "safe" say what their column is, whatever its header. S and D need a hint."""
    named = [choices("behaviour", cell_text(each)) for each in column.shape.values]
    is_worded = any(len(str(each)) > 1 for each in column.shape.values)
    is_telling = (is_worded or "behaviour" in column.scores) and len(named) > 1
    return is_telling and all(named) and any(each != ["no_effect"] for each in named)


def _weigh_without_rates(column: Column) -> None:
    scores = column.scores
    if scores.get("criticality", 0) >= NEAR:
        # Here a "criticality number" is a product of ratings.
        scores.setdefault("score", NEAR)
    for key, score in list(scores.items()):
        if key in _ONLY_WITH_RATES or (key in _SELDOM_WITHOUT_RATES and score < WHOLE):
            del scores[key]


def _weigh_by_values(column: Column) -> None:
    scores, shape = column.scores, column.shape
    holds_names = shape.is_text() and shape.ratings < 0.5
    if column.meaning.top() == "level" and column.header()[-1:].isdigit() and holds_names:
        # "Level 1" and "Level 2" over names are the hierarchy itself.
        scores["item"] = NEAR
    if shape.dates > 0.5:
        # A spreadsheet may have made a date of every rating: they are unreadable, not absent.
        headed = column.meaning.scores
        scores |= {key: EXACT for key in STANDARD_RATINGS if headed.get(key) == EXACT}
    if column.label.shared and not shape.numeric_ratings:
        scores.clear()


def _weigh_by_group(column: Column) -> None:
    scores, is_done = column.scores, "done" in column.marks
    for control, action in AS_ACTIONS.items():
        if control in scores and (is_done or "actions" in column.marks):
            scores["taken" if is_done else action] = scores.pop(control)
    if "action" in scores and is_done:
        scores["taken"] = scores.pop("action")
