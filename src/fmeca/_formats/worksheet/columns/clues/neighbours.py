"""Evidence from where a column stands, and from what the other columns are."""

from fmeca._formats.worksheet.columns.products import figure
from fmeca._formats.worksheet.columns.survey import (
    RULED_OUT,
    Clues,
    Survey,
    has,
    keyed,
    lacks,
    means,
)
from fmeca._formats.worksheet.evidence import Clue
from fmeca._formats.worksheet.keys import CHAIN, LEVELS
from fmeca._formats.worksheet.tables.table import Column
from fmeca._formats.worksheet.wording.meanings import HINT, NEAR
from fmeca._model.profile import STANDARD_RATINGS

_ROWS = 500


def by_want_of_a_mode(survey: Survey) -> Clues:
    """Where no column is called the mode, "Description" or "Component / failure" is."""
    if any(column.forced or column.sureness() >= HINT for column in survey.headed("mode")):
        return
    spare = survey.headed("description", "item", "symptom")
    spare += survey.headed("mechanism") if survey.headed("cause") else []
    effects = {column.meaning.core: column for column in survey.headed("effect")}
    spare += [column for column in list(effects.values())[:-1][:1] if column.sureness() < NEAR]
    for column in (c for c in spare if c.shape.is_text() and c.shape.ratings < 0.5):
        if column.scores.keys() & {"description", "mode"}:
            yield means("no other mode", column, "mode", 14 * column.sureness() + 2)
        elif column.likeliest() not in ("item", None):
            yield means("no other mode", column, "mode", 11 * column.sureness())


def for_varied_modes(survey: Survey) -> Clues:
    """Failures differ from row to row. A "type of risk" has a few values that recur."""
    vague = [c for c in survey.columns if "mode" in survey.options[c] and c.shape.count > 3]
    vague = [column for column in vague if column.scores.get("mode", 0) < NEAR]
    variety = {c: 4 * c.shape.distinct / c.shape.count - (c.shape.length < 12) for c in vague}
    first = max(vague, key=lambda column: survey.support[column]["mode"], default=None)
    for column in vague:
        yield means("variety", column, "mode", variety[column] - variety[first or column])


def by_standing_beside_a_rating(survey: Survey) -> Clues:
    """Next to a lone occurrence, a column of like values is mostly the severity."""
    for key, other, strength in (("severity", "occurrence", 1), ("occurrence", "severity", -0.5)):
        for known in () if survey.headed(key) or survey.has_rates else survey.headed(other)[:1]:
            for column in (c for c in survey.columns if c.sureness() <= HINT and c is not known):
                shape, is_near = column.shape, 0 < abs(column.index - known.index) <= 2
                is_alike = abs(shape.numeric_ratings - known.shape.numeric_ratings) < 0.5
                are_small = all((figure(cell) or 0) <= 10 for cell in shape.values)
                is_rated = shape.ratings > 0.7 and are_small and shape.values != (1,)
                if is_near and is_alike and is_rated and column is not survey.columns[0]:
                    yield means("beside a rating", column, key, strength)


def against_lack_of_severity(survey: Survey) -> Clues:
    """A form may do without detection, but hardly without severity."""
    severities = (column for column in survey.rated if "severity" in survey.options[column])
    lacking = [lacks(column, "severity", "severity#") for column in severities]
    for column in (c for c in survey.rated if _may_be_either(c, survey.language)):
        others = (term for term in lacking if term.column is not column)
        yield Clue("no severity", (has(column, "detection"), *others), -7)


def against_results_of_two_ratings(survey: Survey) -> Clues:
    for column in results_of_two_ratings(survey):
        yield means("after two ratings", column, "severity", -8)


def _may_be_either(column: Column, language: str) -> bool:
    """In Italian, D is the detection or the damage."""
    is_severity = language != "en" and language in column.meaning.languages.get("severity", ())
    return is_severity and "detection" in column.scores


def results_of_two_ratings(survey: Survey) -> list[Column]:
    """After "Probability" and "Impact", a "Severity" is what the two come to."""
    severities = [c for c in survey.columns if c.scores.get("severity", 0) > HINT]
    if len(severities) != 2 or "revised" in severities[1].marks:
        return []
    first, last = severities
    before = {column.index for column in (first, *survey.headed("occurrence")[:1])}
    is_next = before == {last.index - 1, last.index - 2}
    is_impact = "effect" in first.meaning.scores and "effect" not in last.meaning.scores
    return [last] if is_next and is_impact else []


def by_numbering(survey: Survey) -> Clues:
    """A number for each line is its code, and one for each item is that item's ref."""
    first = survey.columns[0]
    if first.shape.codes > 0.9 and (
        first.meaning.scores.keys() & {"item", "mode"} or not first.label.layers
    ):
        yield means("numbering", first, "code", 1)
    levels = survey.headed(*LEVELS)
    names = [column for column in levels if column.shape.count and column.shape.codes <= 0.8]
    for column in levels if names and not survey.headed("ref") else ():
        if column.shape.codes > 0.8:
            yield means("numbering", column, "ref", 9)
    if survey.has_rates:
        for column in survey.headed("code") if names and not survey.headed("ref") else ():
            if _numbers_each_item(column, names[-1]):
                yield means("numbering", column, "ref", 9)
    for column in () if survey.has_rates or survey.headed("code") else survey.headed("ref"):
        is_each_row = column.shape.distinct == column.shape.count > 1 and all(column.cells[:3])
        ends_row = any(action.index < column.index for action in survey.headed("action"))
        if (is_each_row or ends_row) and not (names and _numbers_each_item(column, names[-1])):
            yield means("numbering", column, "code", 14)


def _numbers_each_item(code: Column, item: Column) -> bool:
    rows = list(zip(code.own_cells()[:_ROWS], item.own_cells(), strict=False))
    pairs = {(number, name) for number, name in rows if number != ""}
    in_step = all((number == "") == (name == "") for number, name in rows)
    one_name_each = len(pairs) == len({number for number, _name in pairs})
    one_number_each = len(pairs) == len({name for _number, name in pairs})
    return (
        len(rows) > 1 and in_step and one_name_each and (len(pairs) < len(rows) or one_number_each)
    )


def against_late_structure(survey: Survey) -> Clues:
    """Items and functions come first. After the ratings, "Test requirement" is neither."""
    ratings = [c.index for c in survey.headed(*STANDARD_RATINGS) if c.shape.ratings > 0.5]
    ratings = ratings or [
        c.index
        for c in survey.headed(*STANDARD_RATINGS)
        if not c.shape.count and c.sureness() > HINT
    ]
    for column in survey.columns[4:] if ratings else ():
        for key in set(survey.meanings(column)) & {*LEVELS, "function"}:
            if column.index > min(ratings) and column.scores.get(key, 0) < 0.9:
                yield means("late", column, key, RULED_OUT)
        if column.index > max(ratings) and column.sureness() <= HINT and column.shape.is_graded():
            yield from (means("late", column, key, RULED_OUT) for key in CHAIN)


def against_recurring_codes(survey: Survey) -> Clues:
    """Small numbers that recur under "Recurrence index" number no lines."""
    for column in survey.columns[2:]:
        shape = column.shape
        if column.scores.get("code", 1) < NEAR and shape.numbers and shape.distinct < shape.count:
            yield means("late", column, "code", RULED_OUT)


def against_spare_severities(survey: Survey) -> Clues:
    """ "Risk to people" beside a severity and its score is the user's own."""
    is_scored = any(c.scores.get("severity", 0) >= NEAR for c in survey.columns)
    for column in survey.columns if is_scored and survey.headed("score") else ():
        for key in column.scores:
            if key.startswith("severity:"):
                yield keyed("late", column, key, RULED_OUT)
