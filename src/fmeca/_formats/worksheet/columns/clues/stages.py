"""Evidence on whether ratings are the initial ones or those after action."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations
from math import prod

from fmeca._formats.worksheet.columns.products import figure
from fmeca._formats.worksheet.columns.survey import (
    RULED_OUT,
    Clues,
    Survey,
    has,
    keyed,
    lacks,
)
from fmeca._formats.worksheet.evidence import Clue
from fmeca._formats.worksheet.keys import ACTIONS, RATINGS_AND_SCORE
from fmeca._formats.worksheet.tables.table import Column
from fmeca._formats.worksheet.wording.meanings import NEAR
from fmeca._model.profile import STANDARD_RATINGS

_Sign = tuple[str, Column, float]
"""A reason to take a column as one after action, and its strength."""
_MOST_COLUMNS = 40
_ROWS = 60
_RESULTS = ("score", "class", "priority")


def for_stages(survey: Survey) -> Clues:
    """A column is one after action only where there is a sign of it."""
    staged = [c for c in survey.columns if any(k[:8] == "revised_" for k in survey.options[c])]
    rated = [c for c in staged if c in survey.rated or "rating" in str(survey.options[c])]
    rated = rated[:_MOST_COLUMNS]
    signs = list(_marked(survey, rated))
    signs += _repeated(survey, [c for c in rated if all(c is not sign[1] for sign in signs)])
    signs += _in_later_product(survey, {column for _name, column, _strength in signs})
    signs += _among(staged, {column for _name, column, _strength in signs})
    by_column = defaultdict(list)
    for name, column, strength in signs:
        by_column[column].append((name, strength))
    for column in staged:
        later = [key for key in survey.options[column] if key.startswith("revised_")]
        initial = [key.removeprefix("revised_") for key in later]
        for name, strength in by_column[column]:
            yield Clue(name, (has(column, *later),), strength)
            against = 3 * RULED_OUT if name == "within the later set" else -strength
            yield Clue(name, (has(column, *initial),), against)
        if not by_column[column]:
            yield Clue("no sign of a stage", (has(column, *later),), 2 * RULED_OUT)


def _is_rating(column: Column) -> bool:
    return column.likeliest_rating() != "score"


def _marked(survey: Survey, rated: list[Column]) -> Iterator[_Sign]:
    """By a word such as "new" or, beside "Initial S", by the lack of that word."""
    firsts = {column.meaning.core for column in rated if "initial" in column.marks}
    marked = [
        column
        for column in rated
        if "revised" in column.marks
        or (column.meaning.core == "sr" and any(c.meaning.core == "or" for c in rated))
        or (len(firsts) > 1 and column.meaning.core in firsts and "initial" not in column.marks)
    ]
    plain = [column for column in rated if column not in marked]
    for column in marked:
        if not any(map(_is_rating, plain)):
            # A title such as "New pump" may stand over all of them.
            is_sign = "revised" in column.meaning.marks and len(marked) > 1
            is_sign &= all(other.meaning.core != "sr" for other in marked)
        else:
            # With no other severity, "Resulting severity" is the initial one.
            key = column.likeliest_rating()
            is_sign = len(marked) > 2 or any(other.likeliest_rating() == key for other in plain)
        if is_sign:
            yield "marked as later", column, 3


def _repeated(survey: Survey, plain: list[Column]) -> Iterator[_Sign]:
    """A second set of ratings, or a single rating that comes again after the actions."""
    actions = [column.index for column in survey.headed(*ACTIONS, "taken", "owner")]
    firsts: list[Column] = []
    repeats: dict[Column, Column] = {}
    acted = {c: any(plain[0].index < at < c.index for at in actions) for c in plain}
    for column in plain:
        first = next((each for each in firsts if _repeats(column, each, acted[column])), None)
        if first is None:
            firsts.append(column)
        elif not column.label.shared and "initial" not in column.marks:
            repeats[column] = first
    end = max((c.index for c in firsts if _is_rating(c) and survey.naming(c) >= 0.5), default=0)
    later = {c: first for c, first in repeats.items() if c.index > end or acted[c]}
    is_set = len({column.meaning.core for column in later if _is_rating(column)}) >= 2
    if is_set and not any(acted.values()) and _are_worse(later):
        # The set after action may stand first. Its values are all that says so.
        yield from (("lower values", first, 0.2) for first in later.values())
        yield from (("lower values", column, 0.0) for column in later)
    else:
        yield from (("repeated", column, 2) for column in later if is_set or acted[column])


def _repeats(column: Column, first: Column, acted: bool) -> bool:
    """The same label, or the same meaning: "S" again after "Severity"."""
    key = column.likeliest_rating()
    if _counts_words(column, first):
        return False
    if column.meaning.core == first.meaning.core:
        return True
    least = min(column.scores.get(key, 0), first.scores.get(key, 0))
    return key == first.likeliest_rating() and key != "score" and least >= (0.1 if acted else NEAR)


def _counts_words(column: Column, first: Column) -> bool:
    """Whether it has the number that goes with each level word of the other."""
    pairs = {pair for pair in zip(first.cells[:_ROWS], column.cells, strict=False) if all(pair)}
    is_worded = first.shape.numeric_ratings < 0.2 and column.shape.numbers > 0.8
    return is_worded and 1 < len(pairs) == len(dict(pairs)) == len({*dict(pairs).values()})


def _are_worse(later: dict[Column, Column]) -> bool:
    """Whether the columns further right mostly rate higher than those that they repeat."""
    pairs = zip(_products(later), _products(later.values()), strict=True)
    rises = [right > left for right, left in pairs if right and left and right != left]
    return sum(rises) > max(1, 0.7 * len(rises))


def _products(columns: Iterable[Column]) -> list[float]:
    rows = zip(*(column.cells[:_ROWS] for column in columns), strict=True)
    return [prod(figure(cell) or 0 for cell in row) for row in rows]


def _in_later_product(survey: Survey, later: set[Column]) -> Iterator[_Sign]:
    """Of two like products with no column in common, the one further right is after action."""
    sets = sorted(([*p.factors, p.score] for p in survey.proofs), key=lambda set_: set_[-1].index)
    for first, last in zip(sets[:1], sets[-1:], strict=True):
        is_apart = max(c.index for c in first) < min(c.index for c in last)
        if is_apart and len(first) == len(last) and later.isdisjoint([*first, *last]):
            yield from (("second product", column, 2) for column in last)


def _among(staged: list[Column], later: set[Column]) -> Iterator[_Sign]:
    """Next to the ratings after action, a further rating, score or class is one of them."""
    reached = {column.index for column in later if _is_rating(column)}
    plain = {c for c in staged if c not in later and c.scores.keys() & STANDARD_RATINGS}
    for column in (each for each in staged if each not in later and "initial" not in each.marks):
        if any(c.index >= column.index and c.meaning.core == column.meaning.core for c in later):
            continue
        is_class = column.likeliest() in ("class", "priority")
        follows = any(0 <= column.index - at <= (9 if is_class else 2) for at in reached)
        if follows or (is_class and "revised" in column.marks):
            plain.discard(column)
            start = max((other.index for other in plain if other.index < column.index), default=0)
            is_within = sum(start < at < column.index for at in reached) > 1 and _is_rating(column)
            reached.add(column.index)
            yield "among later ones", column, 1
            if is_within:
                yield "within the later set", column, 0


def for_twins(survey: Survey) -> Clues:
    """One label has one meaning. Of three stages or more, the first and the last count."""
    scored = (each for each in survey.proofs if each.score not in survey.headed(*STANDARD_RATINGS))
    proved = {column for proof in scored for column in proof.factors}
    by_label = defaultdict(list)
    for column in survey.rated[:_MOST_COLUMNS]:
        by_label[column.meaning.core or column].append(column)
    for twins in by_label.values():
        filled = [column for column in twins[1:] if column.shape.count]
        for column in filled[:-1] if len(twins) > 2 else ():
            for key in survey.meanings(column):
                yield keyed("middle stage", column, f"revised_{key}", -3)
        for one, other in combinations(twins[:4], 2):
            both = (has(one, *STANDARD_RATINGS), has(other, *STANDARD_RATINGS))
            yield Clue("one label", both, -8)
            for key in set(survey.meanings(one)) & set(RATINGS_AND_SCORE):
                if key not in one.scores and one in proved:
                    yield Clue("one label", (has(one, key), has(other, f"revised_{key}")), 4)
                for other_key in set(survey.meanings(other)) & set(RATINGS_AND_SCORE) - {key}:
                    unlike = (has(one, key), has(other, f"revised_{other_key}"))
                    yield Clue("one label", unlike, -8)


def against_middle_results(survey: Survey) -> Clues:
    """Of three stages, the middle one's score or class is not that of the last one's ratings."""
    by_label: dict[str, list[int]] = defaultdict(list)
    for column in survey.headed(*STANDARD_RATINGS)[:_MOST_COLUMNS]:
        by_label[column.meaning.core] += [column.index] * bool(column.shape.count)
    staged = [places for places in by_label.values() if len(places) > 2]
    for key in _RESULTS if staged else ():
        results = [c for c in survey.headed(*_RESULTS) if f"revised_{key}" in survey.options[c]]
        # Where each result stands before its ratings, the last one does so too.
        comes_first = bool(results) and results[0].index < min(places[0] for places in staged)
        start = max(p[-2] for p in staged) if comes_first else min(p[-1] for p in staged)
        for column in (column for column in results if column.index < start):
            yield keyed("middle stage", column, f"revised_{key}", RULED_OUT)


def against_lone_revisions(survey: Survey) -> Clues:
    """Beside initial ratings, a rating after action needs its own initial one."""
    if all("revised" in c.marks for c in survey.headed(*STANDARD_RATINGS)):
        return
    for key in STANDARD_RATINGS:
        columns = [c for c in survey.rated[:_MOST_COLUMNS] if key in survey.options[c]]
        for column in columns:
            others = (lacks(other, key) for other in columns if other is not column)
            yield Clue("lone revision", (has(column, f"revised_{key}"), *others), 4 * RULED_OUT)
