"""Which columns are the ratings and the score, before and after action."""

from collections.abc import Sequence
from itertools import product

from fmeca._formats.worksheet.columns.proving import check_by_product
from fmeca._formats.worksheet.notes import Notes
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._formats.worksheet.wording.meanings import HINT, NEAR
from fmeca._model.profile import STANDARD_RATINGS

_KEYS = (*STANDARD_RATINGS, "score")
_ACTIONS = {"action", "prevention_action", "detection_action", "taken", "owner"}
_DOUBTED = {"lowest": 0.3, "highest": 0.2, "votes": 0.25}


def choose_ratings(table: Table, language: str, notes: Notes) -> None:
    """Key the rating and score columns among those that have no key yet."""
    free = [each for each in table.columns if each.key is None and not each.forced]
    rated = [each for each in free if _may_be_rated(each, table.columns[0])]
    revised = _revised(rated, table.columns)
    initial = [each for each in rated if each not in revised]
    _assign(table, initial, "", language)
    start = min((each.index for each in revised), default=table.grid.width())
    unclaimed = [c for c in free if c not in rated and _is_unclaimed(c) and c.index < start]
    if all(_best(each) == "score" for each in revised):
        # "Final score" may be the only one.
        unclaimed += revised
    check_by_product(table, [*initial, *unclaimed], notes)
    _complete_letters(table, initial)
    _assign(table, [each for each in revised if each.key is None], "revised_", language)
    if revised:
        # A header that only the product explained has its twin among the revised ratings too.
        later = [each for each in free if each.index >= start - 2 and each.key is None]
        revised += [each for each in later if each not in rated and each.meaning.core]
    _follow_initial(table, revised)


def _may_be_rated(column: Column, first: Column) -> bool:
    best = max(column.scores.get(key, 0) for key in _KEYS)
    others = {key: score for key, score in column.scores.items() if key not in (*_KEYS, "class")}
    if column.header().rstrip("'’′") == "N" and column is not first:
        others.pop("code", None)
    rival = max(others.values(), default=0)
    return best > 0 and best >= rival - (0.3 if column.shape.numbers > 0.5 and rival < NEAR else 0)


def _is_unclaimed(column: Column) -> bool:
    return max(column.scores.values(), default=0) < NEAR and column.shape.numeric_ratings > 0.5


def _best(column: Column) -> str:
    return max(_KEYS, key=lambda key: column.scores.get(key, 0))


def _revised(rated: list[Column], columns: list[Column]) -> list[Column]:
    """The columns that are marked as revised, or that repeat the first set further right."""
    first = {each.meaning.core for each in rated if "initial" in each.marks}
    # Beside "Initial S", a plain "S" is the later one, wherever it stands.
    later_ones = [c for c in rated if c.meaning.core in first and "initial" not in c.marks]
    marked = [c for c in rated if "revised" in c.marks or (len(first) > 1 and c in later_ones)]
    plain = [each for each in rated if each not in marked]
    if all(_best(each) == "score" for each in plain) and any(_best(c) != "score" for c in marked):
        # A title such as "New pump" may stand over all of them.
        marked = [each for each in marked if "revised" in each.meaning.marks]
    else:
        # With no other severity, "Resulting severity" is the initial one.
        named = {
            key
            for each in plain
            for key in STANDARD_RATINGS
            if _may_be(each, key) and _best(each) != "score"
        }
        marked = [each for each in marked if _best(each) in (*named, "score") or len(marked) > 2]
    plain = [each for each in rated if each not in marked]
    firsts: list[Column] = []
    repeats: list[Column] = []
    for each in plain:
        acted = bool(firsts) and _acted_between(firsts[0], each, columns)
        if not any(_repeats(each, first, acted) for first in firsts):
            firsts.append(each)
        elif not each.label.shared and "initial" not in each.marks:
            repeats.append(each)
    anew = [c for c in repeats if _best(c) != "score" and _acted_between(firsts[0], c, columns)]
    if len(anew) >= 2:
        return marked + [each for each in plain if each.index >= anew[0].index]
    ratings = [
        each for each in firsts if _best(each) != "score" and each.scores[_best(each)] >= 0.5
    ]
    later = [each for each in repeats if each.index > max((c.index for c in ratings), default=0)]
    whole_set = len({each.meaning.core for each in later if _best(each) != "score"}) >= 2
    return marked + [
        each for each in later if whole_set or _acted_between(firsts[0], each, columns)
    ]


def _repeats(column: Column, first: Column, acted: bool) -> bool:
    """The same label, or after an action the same meaning: "S" again after "Severity"."""
    key = _best(column)
    if column.meaning.core == first.meaning.core:
        return True
    sure = min(column.scores[key], first.scores.get(key, 0)) >= NEAR
    return key == _best(first) and key != "score" and (acted or sure)


def _acted_between(first: Column, column: Column, columns: list[Column]) -> bool:
    between = (each for each in columns if first.index < each.index < column.index)
    return any(each.likeliest() in _ACTIONS for each in between)


def _merit(column: Column, key: str, language: str) -> float:
    shape = column.shape
    return (
        column.scores[key]
        + 0.04 * (language in column.meaning.languages.get(key, ()))
        + 0.02 * ("en" in column.meaning.languages.get(key, ()))
        + 0.5 * shape.numeric_ratings * (shape.distinct > 1 or shape.count < 6)
        - 0.1 * column.hidden
        - 0.6 * (shape.values in ((0,), ("0",)))
        - sum(cost for mark, cost in _DOUBTED.items() if mark in column.marks)
        - column.index * 1e-4
    )


def _assign(table: Table, pool: list[Column], prefix: str, language: str) -> None:
    """The best choice for all keys at once, since F is one rating beside G and another beside A."""
    keys = [key for key in _KEYS if prefix + key not in table.keyed()]
    options = []
    for key in keys:
        merits = [(_merit(each, key, language), each) for each in pool if _may_be(each, key)]
        options.append([*sorted(merits, key=lambda pair: -pair[0])[:4], (0.0, None)])

    def total(choice: Sequence[tuple[float, Column | None]]) -> float:
        pairs = [(key, c) for key, (_merit, c) in zip(keys, choice, strict=True) if c]
        return sum(merit for merit, _column in choice) if _go_together(pairs, language) else -1

    best = max(product(*options), key=total)
    chosen = {key: column for key, (_merit, column) in zip(keys, best, strict=True) if column}
    for key, column in chosen.items():
        # One letter alone proves nothing.
        alone = len(chosen) == 1 and len(keys) == len(_KEYS) and not prefix
        if (
            not alone
            or column.scores[key] > HINT
            or (key == "severity" and column.meaning.core != "c")
        ):
            column.key = prefix + key


def _go_together(pairs: list[tuple[str, Column]], language: str) -> bool:
    """One label has one meaning, and a letter from another language needs a fellow."""
    if len({column.meaning.core for _key, column in pairs}) < len(pairs):
        return False
    letters = [c.meaning.languages.get(key, set()) for key, c in pairs if len(c.meaning.core) == 1]
    foreign = [each for each in letters if not each & {language, "en"}]
    return all(sum(bool(each & other) for other in letters) >= 2 for each in foreign)


def _may_be(column: Column, key: str) -> bool:
    """ "Likelihood of detection" is no occurrence, but "Criticality" may be the severity."""
    score = column.scores.get(key, 0)
    return score > 0 and (score >= column.scores[_best(column)] - 0.03 or _best(column) == "score")


def _complete_letters(table: Table, initial: list[Column]) -> None:
    """Beside G and P, an R that is not their product is the Italian detection."""
    keyed = table.keyed()
    if keyed.keys() & set(_KEYS) != {"severity", "occurrence"}:
        return
    shared = set.intersection(
        *(keyed[key].meaning.languages.get(key, set()) for key in ("severity", "occurrence"))
    )
    for column in initial:
        languages = column.meaning.languages.get("detection", set())
        is_letter = len(column.meaning.core) == 1 and column.shape.numeric_ratings > 0.5
        if column.key is None and is_letter and languages & shared and "en" not in shared:
            column.key = "detection"
            return


def _follow_initial(table: Table, revised: list[Column]) -> None:
    """A revised column with the label of an initial one is the same rating, whatever it says."""
    keyed = table.keyed()
    initial = {c.meaning.core: k for k, c in keyed.items() if k in _KEYS or k.startswith("rating:")}
    twins = [each for each in revised if each.meaning.core in initial and each.key not in _KEYS]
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
    elif score := table.keyed().get("revised_score"):
        # It has a factor that the lines lack, so it cannot be checked.
        score.key = score.key if score.forced else None


def _find_revised_score(table: Table) -> None:
    """After the revised ratings, a second score is theirs even under another name."""
    keyed = table.keyed()
    ends = [each.index for key, each in keyed.items() if key.startswith("revised_")]
    if ends and "revised_score" not in keyed:
        free = (each for each in table.columns if each.key is None and not each.forced)
        for column in free:
            if column.index == max(ends) + 1 and "score" in column.scores:
                column.key = "revised_score"
