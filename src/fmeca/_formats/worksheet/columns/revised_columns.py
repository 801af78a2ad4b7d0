"""Telling the ratings after action from the initial ones."""

from fmeca._formats.worksheet.keys import ACTIONS, RATINGS_AND_SCORE
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._formats.worksheet.wording.meanings import NEAR
from fmeca._model.profile import STANDARD_RATINGS

_ACTIONS = {*ACTIONS, "taken", "owner"}


def revised_among(rated: list[Column], columns: list[Column]) -> list[Column]:
    """The columns that are marked as revised, or that repeat the first set further right."""
    marked = _marked_revised(rated)
    return marked + _repeated([each for each in rated if each not in marked], columns)


def _is_rating(column: Column) -> bool:
    return column.likeliest_rating() != "score"


def _marked_revised(rated: list[Column]) -> list[Column]:
    first = {each.meaning.core for each in rated if "initial" in each.marks}
    # Beside "Initial S", a plain "S" is the later one, wherever it stands.
    later_ones = [c for c in rated if c.meaning.core in first and "initial" not in c.marks]
    marked = [c for c in rated if "revised" in c.marks or (len(first) > 1 and c in later_ones)]
    plain = [each for each in rated if each not in marked]
    if not any(map(_is_rating, plain)) and any(map(_is_rating, marked)):
        # A title such as "New pump" may stand over all of them.
        return [each for each in marked if "revised" in each.meaning.marks]
    # With no other severity, "Resulting severity" is the initial one.
    ratings = [each for each in plain if _is_rating(each)]
    named = {key for each in ratings for key in STANDARD_RATINGS if each.may_rate(key)}
    return [
        each for each in marked if each.likeliest_rating() in (*named, "score") or len(marked) > 2
    ]


def _repeated(plain: list[Column], columns: list[Column]) -> list[Column]:
    """A second set of ratings, or a single rating that comes again after the actions."""
    firsts: list[Column] = []
    repeats: list[Column] = []
    for each in plain:
        acted = bool(firsts) and _acted_between(firsts[0], each, columns)
        if not any(_repeats(each, first, acted) for first in firsts):
            firsts.append(each)
        elif not each.label.shared and "initial" not in each.marks:
            repeats.append(each)
    anew = [c for c in repeats if _is_rating(c) and _acted_between(firsts[0], c, columns)]
    if len(anew) >= 2:
        return [each for each in plain if each.index >= anew[0].index]
    ratings = [
        each for each in firsts if _is_rating(each) and each.scores[each.likeliest_rating()] >= 0.5
    ]
    later = [each for each in repeats if each.index > max((c.index for c in ratings), default=0)]
    whole_set = len({each.meaning.core for each in later if _is_rating(each)}) >= 2
    return [each for each in later if whole_set or _acted_between(firsts[0], each, columns)]


def _repeats(column: Column, first: Column, acted: bool) -> bool:
    """The same label, or after an action the same meaning: "S" again after "Severity"."""
    key = column.likeliest_rating()
    if column.meaning.core == first.meaning.core:
        return True
    sure = min(column.scores[key], first.scores.get(key, 0)) >= NEAR
    return key == first.likeliest_rating() and key != "score" and (acted or sure)


def _acted_between(first: Column, column: Column, columns: list[Column]) -> bool:
    between = (each for each in columns if first.index < each.index < column.index)
    return any(each.likeliest() in _ACTIONS for each in between)


def follow_initial(table: Table, revised: list[Column]) -> None:
    """A revised column with the label of an initial one is the same rating, whatever it says."""
    keyed = table.keyed()
    initial = {
        c.meaning.core: k
        for k, c in keyed.items()
        if k in RATINGS_AND_SCORE or k.startswith("rating:")
    }
    twins = [
        each
        for each in revised
        if each.meaning.core in initial and each.key not in RATINGS_AND_SCORE
    ]
    twins.sort(key=lambda each: (each.shape.numeric_ratings > 0.5, -each.index))
    wanted = {f"revised_{initial[each.meaning.core]}": each for each in twins}
    is_partial = False
    for column in revised:
        unmatched = (
            keyed.keys() & set(STANDARD_RATINGS)
            and column.key
            and column.key.removeprefix("revised_") not in (*keyed, "score")
        )
        is_partial |= bool(unmatched) and column.shape.count > 0 and column not in twins
        if column.key in wanted or column in wanted.values() or unmatched:
            column.key = None
    for key, column in wanted.items():
        if key not in table.keyed():
            column.key = key
    if not is_partial:
        _find_revised_score(table)
    elif (score := table.keyed().get("revised_score")) and not score.forced:
        # It has a factor that the lines lack, so it cannot be checked.
        score.key = None


def _find_revised_score(table: Table) -> None:
    """After the revised ratings, a second score is theirs even under another name."""
    keyed = table.keyed()
    ends = [each.index for key, each in keyed.items() if key.startswith("revised_")]
    if ends and "revised_score" not in keyed:
        for column in table.free():
            if column.index == max(ends) + 1 and "score" in column.scores:
                column.key = "revised_score"
