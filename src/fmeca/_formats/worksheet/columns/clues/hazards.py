"""Evidence from the terms of ISO 14971 and ISO 26262, in a table that has the form of one."""

from fmeca._formats.worksheet.columns.solver import OWN
from fmeca._formats.worksheet.columns.standard_forms import standard_of, term_of, termed
from fmeca._formats.worksheet.columns.survey import Clues, Survey, keyed, means
from fmeca._formats.worksheet.keys import ACTIONS, CONTROLS
from fmeca._formats.worksheet.tables.shapes import fits
from fmeca._formats.worksheet.tables.table import Column
from fmeca._formats.worksheet.wording.meanings import NEAR, WHOLE
from fmeca._formats.worksheet.wording.vocabulary import mentions, tokens
from fmeca._model.profile import ISO_14971, ISO_26262

_NAME, _STRENGTH = "standard", 45.0
_MODES = ("malfunction", "hazard", "hazardous_situation", "event", "harm")
"""Where no column is headed as the failure mode, the first of these that the table has is."""
_KEYS = {
    ISO_26262: {
        "malfunction": "cause",
        "hazard": "local_effect",
        "situation": "scenario",
        "event": "effect",
        "hazardous_situation": "effect",
        "harm": "effect",
        "safety_goal": "action",
        "safe_state": "compensation",
    },
    ISO_14971: {
        "hazard": "local_effect",
        "sequence": "cause",
        "hazardous_situation": "next_effect",
        "event": "next_effect",
        "harm": "effect",
        "risk_control": "action",
        "control_option": "measure",
        "verification": "evidence",
        "benefit_risk": "justification",
    },
}


def by_standard(survey: Survey) -> Clues:
    standard = standard_of(survey.table)
    if standard is None:
        return
    keys = _KEYS[standard]
    columns = {name: _named(survey, name) for name in (*_MODES, *keys)}
    mode = _mode(survey, columns)
    if mode is not None:
        yield keyed(_NAME, mode, "mode", _STRENGTH)
    given: set[str] = set()
    for name, key in keys.items():
        for column in (column for column in columns[name] if column is not mode):
            if key not in given:
                yield keyed(_NAME, column, key, _STRENGTH)
            elif column.shape.count and _is_further(key, column, columns[name][0]):
                yield keyed(_NAME, column, f"{key}#", _STRENGTH)
            elif column.sureness() < NEAR or _holds_ids(column):
                yield keyed(_NAME, column, OWN, 8)
            given.add(key)
    if standard == ISO_26262:
        yield from _against_other_ratings(survey)
    elif "action" not in given:
        yield from _controls_between_ratings(survey)


def _is_further(key: str, column: Column, first: Column) -> bool:
    """A harm beside a hazardous event is a further effect. Ids beside texts only number them."""
    if key == "action":
        return _holds_ids(column) == _holds_ids(first)
    return key == "effect" and column is first


def _named(survey: Survey, name: str) -> list[Column]:
    """The columns of texts that have this term, the likeliest first."""

    def is_named(column: Column) -> bool:
        shape = column.shape
        is_text = not shape.count or (
            shape.is_text() and (shape.ratings < 0.5 or shape.length > 20)
        )
        if name in ("safety_goal", "risk_control", "verification") and _holds_ids(column):
            is_text = True
        elif name == "control_option":
            return column.meaning.best() < WHOLE
        # "Cause of the hazard" is a cause.
        is_other = column.likeliest() in ("cause", "code", "owner", "status", "due", "item")
        is_other |= name == "malfunction" and not term_of(column).whole
        return is_text and not column.forced and (term_of(column).whole or not is_other)

    def order(column: Column) -> tuple[bool, ...]:
        return not column.shape.count, _holds_ids(column), not term_of(column).whole

    scales = {scale.name.casefold() for scale in survey.settings.scales.values()}
    named = [c for c in termed(survey.table, name) if c.header().casefold() not in scales]
    named = list(filter(is_named, named))
    if name in ("safety_goal", "risk_control"):
        labels = termed(survey.table, "label")
        named += [
            c
            for c in labels
            if name in mentions("hazards", c.header()) and _holds_ids(c) and c.index
        ]
    elif name in _MODES:
        named = [column for column in named if not _holds_ids(column)]
    return sorted(named, key=order)


def _holds_ids(column: Column) -> bool:
    return column.shape.codes > 0.5 or "id" in tokens(column.header())


def _mode(survey: Survey, columns: dict[str, list[Column]]) -> Column | None:
    """That of the failure modes, if the table has one, and else of the hazards."""
    plain = (column for column in survey.headed("mode") if not term_of(column).whole)
    named = [c for c in plain if c.forced or (c.sureness() >= NEAR and c.shape.count)]
    named += [column for name in _MODES for column in columns[name][:1]]
    return next((column for column in named if column.shape.count), next(iter(named), None))


def _against_other_ratings(survey: Survey) -> Clues:
    """A hazard analysis has no other ratings, and its sum of S, E and C is no score."""
    for column in survey.table.free():
        for key in ("severity", "occurrence", "detection", "score", "priority", "class"):
            if key in column.scores or fits(key, column.shape):
                yield means(_NAME, column, key, -2 * _STRENGTH)


def _controls_between_ratings(survey: Survey) -> Clues:
    """The controls that stand before the residual ratings are what lowers them."""
    rated = [column.index for column in survey.headed("severity", "occurrence")]
    rated += [c.index for c in survey.columns if (c.key or "").endswith("occurrence")]
    if rated and not survey.headed(*ACTIONS):
        controls = (c for c in survey.table.free() if c.meaning.best_of(*CONTROLS) >= NEAR)
        between = [c for c in controls if min(rated) < c.index < max(rated) and c.shape.is_text()]
        yield from (keyed(_NAME, column, "action", _STRENGTH) for column in between[:1])
