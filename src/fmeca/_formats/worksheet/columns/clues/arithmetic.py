"""Evidence from the file's own scores: the columns that multiply to a score are its ratings."""

import re
from collections.abc import Iterator
from itertools import combinations

from msgspec.structs import replace

from fmeca._formats.worksheet.columns.clues.headers import is_amount
from fmeca._formats.worksheet.columns.clues.neighbours import results_of_two_ratings
from fmeca._formats.worksheet.columns.products import Numbers, Proof, figure
from fmeca._formats.worksheet.columns.solver import OWN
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
from fmeca._formats.worksheet.tables.table import Column
from fmeca._formats.worksheet.wording.meanings import HINT, NEAR, meaning
from fmeca._formats.worksheet.wording.vocabulary import lookup, mentions
from fmeca._model.profile import STANDARD_RATINGS

_MOST_PROOFS = 12
_ROWS = 200
_MOST_OF_WORDS = 1_000
"""Three ratings in words, of which each counts 10 at most."""


def is_rpn(column: Column) -> bool:
    return "rpn" in mentions("marks", column.header())


def by_products(survey: Survey) -> Clues:
    pool = [c for c in survey.columns if c.shape.numeric_ratings or c.shape.numbers]
    pool = [c for c in pool if survey.naming(c) or _is_score(c) or _is_open(c)]
    numbers = Numbers(pool)
    proofs = [each for each in numbers.proofs() if _is_telling(each, numbers, survey)]
    proofs = [each for each in proofs if not any(_pads(each, o, numbers, survey) for o in proofs)]
    proofs += _sums(survey, numbers, proofs)
    proofs.sort(key=lambda proof: _plausibility(proof, numbers))
    # Where ratings stay the same after action, many products give one score.
    proofs = list({(proof.score, len(proof.factors)): proof for proof in proofs}.values())
    proofs.sort(key=lambda proof: -sum(map(survey.naming, proof.factors)))
    factors = {column for proof in proofs for column in proof.factors}
    factors.update(survey.headed(*STANDARD_RATINGS))
    survey.proofs = proofs = proofs[:_MOST_PROOFS]
    fullest = {proof.score: proof for proof in reversed(proofs)}
    yield from {c.option: c for proof in proofs[::-1] for c in _proposals(proof, pool)}.values()
    for proof in proofs:
        right, rows = numbers.agreement(proof)
        strength = (12 + min(3, len(proof.factors))) * (0.6 + 0.4 * right / rows)
        unused = [c for c in survey.columns if c in factors - {proof.score, *proof.factors}]
        for stage in ("", "revised_"):
            keys = [stage + key for key in STANDARD_RATINGS]
            further = [f"{stage}rating#"] * (len(proof.factors) > len(keys))
            terms = (
                has(proof.score, f"{stage}score"),
                *(has(column, *keys, *further) for column in proof.factors),
                *(lacks(column, *keys) for column in unused),
            )
            yield Clue("sum" if proof.added else "product", terms, strength)
        for column in proof.factors if proof is fullest[proof.score] else ():
            # A score with a factor that the lines lack cannot be checked.
            yield Clue("no product", (has(proof.score, "revised_score"), has(column, OWN)), -14)
    yield from _against_unproved(survey, {proof.score for proof in proofs})


def _plausibility(proof: Proof, numbers: Numbers) -> tuple[int, ...]:
    """It holds on the most rows, has each rating once, and its factors stand just before it."""
    gaps = (proof.score.index - column.index for column in proof.factors)
    distance = sum(gap if gap >= 0 else -5 * gap for gap in gaps)
    return numbers.agreement(proof)[0], len(_named(proof)), -distance


def _named(proof: Proof) -> set[str]:
    named = (column for column in proof.factors if column.scores.keys() & STANDARD_RATINGS)
    return {max(filter(STANDARD_RATINGS.count, c.scores), key=c.scores.__getitem__) for c in named}


def _is_score(column: Column) -> bool:
    """Without rates, a "criticality number" is a product of ratings."""
    return "score" in (column.key or "") or bool(column.scores.keys() & {"score", "criticality"})


def _is_open(column: Column) -> bool:
    return not column.forced and not column.is_explained() and column.shape.numeric_ratings > 0.5


def _proposals(proof: Proof, pool: list[Column]) -> Clues:
    """What no header names is taken in the usual order, but only narrowly."""
    if not _is_score(proof.score):
        yield means("factor", proof.score, "score", -1)
    for column, usual in zip(proof.factors, (*STANDARD_RATINGS, "rating#"), strict=False):
        is_named = column.scores.keys() & STANDARD_RATINGS
        for key in (*STANDARD_RATINGS, *["rating#"] * (len(proof.factors) > 3)):
            if key not in column.scores and key not in _named(proof):
                # Of two ratings, one is the severity and the other mostly the occurrence.
                is_odd = key == "rating#" or (key == "detection" and len(proof.factors) == 2)
                strength = 0.3 * (key == usual) - 1 - 2 * is_odd - 2 * bool(is_named)
                # The parts of a likelihood multiply to it, yet are no ratings.
                strength -= proof.score.meaning.best_of("occurrence") >= NEAR
                label = column.meaning.core
                twins = (c for c in pool if c is column or (label and c.meaning.core == label))
                yield from (means("factor", twin, key, strength) for twin in twins)


def _is_telling(proof: Proof, numbers: Numbers, survey: Survey) -> bool:
    """Price times quantity is a product too, so something must speak of risk."""
    size, named = len(proof.factors), sum(survey.naming(each) > 0.2 for each in proof.factors)
    beyond = [each for each in proof.factors if each.index > proof.score.index]
    if len(beyond) < size and not all(map(survey.naming, beyond)):
        return False
    # "Criticality" may be S x O beside three ratings; that does not make detection none.
    if size == 2 and len(_named_beside(proof, survey)) == 3:
        return False
    if not _is_score(proof.score):
        least = 4 if proof.score in survey.headed(*STANDARD_RATINGS) else 2
        are_small = all((figure(v) or 0) <= 10 for c in proof.factors for v in c.shape.values)
        is_risk = bool(named) or (size == 3 and are_small)
        return is_risk and numbers.holds(proof, 3) and numbers.witnesses(proof) >= least
    is_risk = bool(named) or is_rpn(proof.score) or (size == 3 and proof.score.sureness() >= NEAR)
    is_plain = named == size or (named == 2 and is_rpn(proof.score) and numbers.witnesses(proof))
    return numbers.holds(proof, 1 if is_plain else 2 if is_risk else 4)


def _named_beside(proof: Proof, survey: Survey) -> set[str | None]:
    """The ratings that headers surely name in the set of its first factor."""
    sets: list[dict[str | None, Column]] = [{}]
    for column in survey.headed(*STANDARD_RATINGS):
        is_sure = not 0 < column.sureness() <= HINT or column.meaning.core in ("s", "o", "d")
        if is_sure and column is not proof.score and column.shape.numeric_ratings > 0.5:
            sets += [{}] * (survey.likeliest[column] in sets[-1])
            sets[-1][survey.likeliest[column]] = column
    return next((set(each) for each in sets if {*each.values()} & {*proof.factors}), set())


def _pads(proof: Proof, other: Proof, numbers: Numbers, survey: Survey) -> bool:
    """A column that is mostly 1 fits into any product, but explains no further row."""
    if proof.score is not other.score or not set(other.factors) < set(proof.factors):
        return False
    is_named = all(survey.naming(column) >= HINT for column in {*proof.factors} - {*other.factors})
    is_new = _named(proof) != _named(other) or len(_named(proof)) < 2
    gain = numbers.agreement(proof)[0] - numbers.agreement(other)[0]
    return gain < 0 or (gain == 0 and not (is_named and len(proof.factors) == 3 and is_new))


def _sums(survey: Survey, numbers: Numbers, products: list[Proof]) -> Iterator[Proof]:
    ratings = (survey.headed(key)[:1] for key in STANDARD_RATINGS)
    factors = tuple(column for found in ratings for column in found)
    for score in survey.headed("score")[:3] if len(factors) > 1 else ():
        summed = Proof(score, factors, added=True)
        if all(proof.score is not score for proof in products) and numbers.holds(summed, 2):
            yield summed


def _against_unproved(survey: Survey, proved: set[Column]) -> Clues:
    """A column that is seldom the product is something else, unless it is plainly an RPN."""
    ratings = [c for c in survey.columns if c.shape.count and survey.naming(c) >= 0.4]
    counted = sum(column.shape.numeric_ratings > 0.5 for column in ratings)
    labels = {column.meaning.core for column in proved}
    for column in survey.columns:
        if "score" in survey.guessed.get(column, ()) and column not in proved and not column.scores:
            # A guess alone does not make a column the score.
            yield means("guess alone", column, "score", RULED_OUT)
        elif "score" in column.scores and column.shape.count and column.meaning.core not in labels:
            is_checked = counted - (column in ratings) >= 2 or len(ratings) == 1
            if not is_rpn(column) and (is_checked or (ratings and column.sureness() <= HINT)):
                # Ratings after action are often too few to prove their score.
                yield (keyed if proved else means)("no product", column, "score", -14)


def against_vast_scores(survey: Survey) -> Clues:
    """Ratings in words do not come to millions, as a sum of money does."""
    ratings = [column for column in survey.headed(*STANDARD_RATINGS) if column.shape.count]
    if not ratings or any(column.shape.numeric_ratings > 0.5 for column in ratings):
        return
    for column in survey.columns:
        if "score" in survey.options[column] and not is_rpn(column):
            figures = sorted(filter(None, map(figure, column.shape.values)))
            if figures and figures[len(figures) // 2] > _MOST_OF_WORDS:
                yield means("vast score", column, "score", 2 * RULED_OUT)


def against_products_as_ratings(survey: Survey) -> Clues:
    """Of two columns that may be the severity, one may be the other times the occurrence."""
    severities = [c for c in survey.rated if survey.may_be(c, "severity") and c.shape.numbers]
    for occurrence in survey.headed("occurrence")[:1]:
        others = [column for column in severities if column is not occurrence][:4]
        for severity, result in combinations(others, 2):
            cells = (map(figure, column.cells[:_ROWS]) for column in (occurrence, severity, result))
            rows = [(a, b, c) for a, b, c in zip(*cells, strict=True) if a and b and c]
            if sum(a > 1 for a, _b, _c in rows) > 2 and all(a * b == c for a, b, c in rows):
                yield means("product of ratings", result, "severity", -4)


def by_kinds_of_severity(survey: Survey) -> Clues:
    """ "Severity (people)" beside "Severity (equipment)": the worst of them counts."""
    named = [
        column
        for column in survey.columns
        if (column.scores.get("severity", 0) > HINT or _is_under_severity(column))
        and column.shape.count
        and "other" not in column.scores
        and not is_amount(column)
        and column not in results_of_two_ratings(survey)
        and "rate" not in column.scores
        and not column.marks & {"revised", "lowest", "highest", "votes"}
    ]
    if len(named) < 2 or any(column.forced or "mean" in column.marks for column in named):
        return
    if len({proof.score for proof in survey.proofs if {*proof.factors} & {*named}}) > 1:
        # Each has a score of its own, so they are stages.
        return
    first = max(named, key=lambda column: (column.shape.numeric_ratings > 0.5, column.sureness()))
    kinds = [column for column in named if _are_alike(column, first)]
    if len(set(map(kind_of_severity, kinds))) == len(kinds) > 1 and _scores_worst(survey, kinds):
        yield from (keyed("kinds of severity", column, "severity#", 22) for column in kinds)


def _is_under_severity(column: Column) -> bool:
    is_rated = column.shape.numeric_ratings > 0.5 and "score" not in column.scores
    return is_rated and meaning(column.label.group).best_of("severity") >= NEAR


def _are_alike(column: Column, first: Column) -> bool:
    own, other = (max(figure(cell) or 0 for cell in c.shape.values) for c in (column, first))
    is_numeric = column.shape.numeric_ratings > 0.5
    return own <= max(10, 2 * other) and is_numeric == (first.shape.numeric_ratings > 0.5)


def _scores_worst(survey: Survey, kinds: list[Column]) -> bool:
    """Whether the worst severity gives the file's score, if any, on more rows than one does."""
    rest = [column for key in STANDARD_RATINGS[1:] for column in survey.headed(key)[:1]]
    for score in survey.headed("score", "criticality")[:1]:
        rows = zip(*(column.cells[:_ROWS] for column in kinds), strict=True)
        worst = replace(kinds[0], cells=[max(figure(cell) or 0 for cell in row) for row in rows])
        numbers = Numbers([score, worst, *kinds, *rest])
        best, *single = (numbers.agreement(Proof(score, (c, *rest)))[0] for c in (worst, *kinds))
        return best > max(single)
    return True


def kind_of_severity(column: Column) -> str:
    return " ".join(
        word
        for word in re.findall(r"[^\W\d_]{2,}", column.header().lower())
        if word not in ("of", "to", "for", "on")
        and "measure" not in lookup("marks", word)
        and "severity" not in lookup("columns", word)
    )
