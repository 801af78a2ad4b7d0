"""Which columns are the ratings and the score, before and after action."""

from collections.abc import Sequence
from itertools import product

from msgspec import structs

from fmeca._formats.worksheet.columns.proving import check_by_product
from fmeca._formats.worksheet.columns.revised_columns import follow_initial, revised_among
from fmeca._formats.worksheet.keys import RATINGS_AND_SCORE
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.tables.shapes import fits
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._formats.worksheet.wording.meanings import EXACT, HINT, NEAR
from fmeca._formats.worksheet.wording.vocabulary import tokens
from fmeca._model.columns import rating_key
from fmeca._model.i18n import N_
from fmeca._model.profile import STANDARD_RATINGS, Scale

_Choice = Sequence[tuple[float, Column | None]]
"""For each key, the merit of a column and that column, or none."""
_DOUBTED = {"lowest": 0.3, "highest": 0.2, "votes": 0.25}


def name_by_profile(table: Table, scales: dict[str, Scale]) -> None:
    """A header that is the key, name or symbol of one of the profile's scales is that rating."""
    for name, scale in scales.items():
        spellings = {"".join(tokens(each)) for each in (name, scale.name, scale.symbol) if each}
        for column in table.free():
            if column.meaning.core not in spellings or not fits("severity", column.shape):
                continue
            key = rating_key(name)
            if name not in STANDARD_RATINGS:
                is_revised = "revised" in column.marks or key in table.keyed()
                key = f"revised_{key}" if is_revised else key
                if key not in table.keyed():
                    column.key, column.reason = key, message(N_("the profile names it"))
            elif key not in column.scores:
                column.meaning = structs.replace(column.meaning, scores={key: EXACT}, languages={})
                column.weigh()


def choose_ratings(table: Table, language: str, notes: Notes) -> None:
    """Key the rating and score columns among those that have no key yet."""
    free = table.free()
    rated = [each for each in free if _may_be_rated(each, table.columns[0])]
    revised = revised_among(rated, table.columns)
    initial = [each for each in rated if each not in revised]
    _assign(table, initial, "", language)
    start = min((each.index for each in revised), default=table.grid.width())
    unclaimed = [c for c in free if c not in rated and _is_unclaimed(c) and c.index < start]
    if all(each.likeliest_rating() == "score" for each in revised):
        # "Final score" may be the only one.
        unclaimed += revised
    check_by_product(table, [*initial, *unclaimed], notes)
    _complete_letters(table, initial)
    _assign(table, [each for each in revised if each.key is None], "revised_", language)
    if revised:
        # A header that only the product explained has its twin among the revised ratings too.
        later = [each for each in free if each.index >= start - 2 and each.key is None]
        revised += [each for each in later if each not in rated and each.meaning.core]
    follow_initial(table, revised)


def _may_be_rated(column: Column, first: Column) -> bool:
    best = max(column.scores.get(key, 0) for key in RATINGS_AND_SCORE)
    others = {
        key: score
        for key, score in column.scores.items()
        if key not in (*RATINGS_AND_SCORE, "class")
    }
    if column.header().rstrip("'’′") == "N" and column is not first:
        others.pop("code", None)
    rival = max(others.values(), default=0)
    return best > 0 and best >= rival - (0.3 if column.shape.numbers > 0.5 and rival < NEAR else 0)


def _is_unclaimed(column: Column) -> bool:
    return not column.is_explained() and column.shape.numeric_ratings > 0.5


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
    keys = [key for key in RATINGS_AND_SCORE if prefix + key not in table.keyed()]
    options = []
    for key in keys:
        merits = [(_merit(each, key, language), each) for each in pool if each.may_rate(key)]
        options.append([*sorted(merits, key=lambda pair: -pair[0])[:4], (0.0, None)])

    def by_key(choice: _Choice) -> dict[str, Column]:
        return {key: column for key, (_worth, column) in zip(keys, choice, strict=True) if column}

    def total(choice: _Choice) -> float:
        return sum(worth for worth, _c in choice) if _go_together(by_key(choice), language) else -1

    chosen = by_key(max(product(*options), key=total))
    for key, column in chosen.items():
        # One letter alone proves nothing.
        alone = len(chosen) == 1 and len(keys) == len(RATINGS_AND_SCORE) and not prefix
        if (
            not alone
            or column.scores[key] > HINT
            or (key == "severity" and column.meaning.core != "c")
        ):
            column.key = prefix + key


def _go_together(chosen: dict[str, Column], language: str) -> bool:
    """One label has one meaning, and a letter from another language needs a fellow."""
    if len({column.meaning.core for column in chosen.values()}) < len(chosen):
        return False
    pairs = chosen.items()
    letters = [c.meaning.languages.get(key, set()) for key, c in pairs if len(c.meaning.core) == 1]
    foreign = [each for each in letters if not each & {language, "en"}]
    return all(sum(bool(each & other) for other in letters) >= 2 for each in foreign)


def _complete_letters(table: Table, initial: list[Column]) -> None:
    """Beside G and P, an R that is not their product is the Italian detection."""
    keyed = table.keyed()
    if keyed.keys() & set(RATINGS_AND_SCORE) != {"severity", "occurrence"}:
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
