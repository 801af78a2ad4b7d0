"""Evidence from the usual order of a form, for texts under headers that say little."""

import math

from fmeca._formats.worksheet.columns.survey import RULED_OUT, Clues, Survey, means
from fmeca._formats.worksheet.keys import ACTIONS, CONTROLS, EFFECTS, LEVELS
from fmeca._formats.worksheet.tables.table import Column
from fmeca._formats.worksheet.wording.guessing import chances
from fmeca._formats.worksheet.wording.meanings import HINT, NEAR, meaning
from fmeca._formats.worksheet.wording.vocabulary import lookup, tokens
from fmeca._model.profile import STANDARD_RATINGS

_WANTED = {
    "mode": (("mode",), 2.8),
    "effect": (EFFECTS, 2.0),
    "cause": (("cause", "mechanism"), 1.6),
    "detection_control": (CONTROLS, 1.6),
    "action": ((*ACTIONS, "taken"), 2.0),
}
"""For each field, the keys that make it needless, and how surely a form has it."""
_EFFECT_ON = {"item": "local_effect", "parent": "next_effect", "system": "effect"}


def by_usual_place(survey: Survey) -> Clues:
    """Failures stand before their ratings, and actions after them."""
    rated = [c for c in survey.columns if c.shape.ratings > 0.7 and c is not survey.columns[0]]
    named = [column.index for column in rated if survey.naming(column) > 0.3]
    if len(rated) < 2 or not (named or survey.headed("score")) or survey.has_rates:
        return
    places = named[:3] or [column.index for column in rated[:3]]
    first, last = min(places), max(places)
    modes = [column.index for column in survey.headed("mode") if column.sureness() >= HINT]
    unknown = [c for c in survey.columns if c.sureness() < HINT and _is_prose(c) and not c.forced]
    early = [column for column in unknown if max(modes, default=-1) < column.index < last]
    missing = [key for key, (keys, _prior) in _WANTED.items() if not _has_texts(survey, keys)]
    missing = ["mode"] * (not modes) + [key for key in missing if key != "mode"]
    chain = [key for key in missing if key in ("mode", "effect", "cause")]
    for order, column in enumerate(early):
        for key in chain:
            yield from _guess(column, key, -0.4 * abs(order - chain.index(key)))
        if "detection_control" in missing and column.index > first:
            yield from _guess(column, "detection_control", 0)
    for order, column in enumerate(column for column in unknown if column.index > last):
        if "action" in missing:
            yield from _guess(column, "action", -0.4 * order)


def _has_texts(survey: Survey, keys: tuple[str, ...]) -> bool:
    """Beside an "Action" that says only "Avoid" or "Mitigate", another column says how."""
    return any(not (c.shape.is_graded() and "action" in keys) for c in survey.headed(*keys))


def _is_prose(column: Column) -> bool:
    shape = column.shape
    is_long = shape.length > (8 if str(shape.values)[:40].isascii() else 4)
    is_varied = shape.distinct > 0.6 * shape.count
    is_text = shape.is_text() and shape.ratings + shape.codes < 0.5
    return is_text and is_long and is_varied and len(column.header().encode()) > 2


def _guess(column: Column, key: str, lead: float) -> Clues:
    """The place counts for less where the header is spelt like those of another field."""
    chance = chances(column.header())
    rival = max((p for other, p in chance.items() if other != key), default=0.2)
    odds = math.log((chance.get(key, 0.03) + 1e-4) / rival)
    yield means("usual place", column, key, _WANTED[key][1] + lead + 0.7 * min(odds, 0))


def by_standing_among_effects(survey: Survey) -> Clues:
    """Beside the effects or under their heading, "Next higher level" is an effect too."""
    start = min((column.index for column in survey.headed("mode")), default=math.inf)
    effects = {column.index for column in survey.headed(*EFFECTS)}
    for column in (each for each in survey.headed(*LEVELS) if each.index > start):
        is_between = {column.index - 1, column.index + 1} <= effects
        if is_between or meaning(column.label.group).best_of("effect") >= NEAR:
            yield means("level of effect", column, _EFFECT_ON[column.likeliest() or "item"], 12)


def by_standing_before_detection(survey: Survey) -> Clues:
    """ "Failure measure" before "Detection measure" is the other of a pair of controls."""
    controls = {column.index: column for column in survey.headed("detection_control")}
    vague = (c for c in survey.columns if "action" in c.scores and "actions" not in c.marks)
    for column in () if survey.headed("prevention") else vague:
        control = controls.get(column.index + 1)
        if control and column.sureness() < NEAR:
            own, other = tokens(column.header()), tokens(control.header())
            if len(own) == len(other) > 1 and set(own) & set(other):
                yield means("pair of controls", column, "prevention", 6)


def against_early_dates(survey: Survey) -> Clues:
    """A mere "Date" before the failure and its action says when the entry was made."""
    start = min((c.index for c in survey.headed("mode", *ACTIONS)), default=0)
    for column in survey.columns if survey.headed("mode") else ():
        if column.index < start and column.scores.get("due", 1) <= HINT:
            yield means("early date", column, "due", RULED_OUT)


def against_triggers_of_responses(survey: Survey) -> Clues:
    """After the ratings and beside a response, a "Trigger" says when to respond."""
    rated = [c.index for c in survey.headed(*STANDARD_RATINGS) if c.shape.ratings > 0.5]
    responses = {column.index for column in survey.headed(*ACTIONS, "compensation")}
    for column in survey.headed("cause") if rated else ():
        is_beside = column.index > max(rated) and responses & {column.index - 1, column.index + 1}
        if is_beside and "trigger" in lookup("clues", column.header()):
            yield means("trigger of a response", column, "cause", RULED_OUT)
