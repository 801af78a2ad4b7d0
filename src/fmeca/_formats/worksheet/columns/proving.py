"""Holding the choice of ratings against the file's own score, and mending it where they differ."""

import re
from collections.abc import Iterable
from itertools import permutations

from fmeca._formats.worksheet.columns.products import Numbers, Proof
from fmeca._formats.worksheet.keys import RATINGS_AND_SCORE
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._formats.worksheet.wording.meanings import HINT, NEAR
from fmeca._formats.worksheet.wording.vocabulary import mentions
from fmeca._model.i18n import N_
from fmeca._model.profile import STANDARD_RATINGS


def check_by_product(table: Table, pool: list[Column], notes: Notes) -> None:
    """`pool` are the columns that may be initial ratings or their score."""
    keyed = table.keyed()
    chosen = {key: keyed[key] for key in RATINGS_AND_SCORE if key in keyed}
    factors = tuple(chosen[key] for key in STANDARD_RATINGS if key in chosen)
    numbers = Numbers(list(dict.fromkeys([*pool, *chosen.values()])))
    stated = Proof(chosen["score"], factors) if "score" in chosen else None
    if stated and len(factors) >= 2:
        if numbers.holds(stated) and (len(factors) == 3 or _is_rpn(stated.score)):
            return
        summed = Proof(stated.score, factors, added=True)
        if numbers.holds(summed, max(2, 4 * numbers.agreement(stated)[0])):
            stated.score.marks.add("added")
            return
    proofs = [each for each in numbers.proofs(numbers.columns, pool) if _is_telling(each, numbers)]
    if stated and len(factors) == 2 and numbers.holds(stated):
        # Named ratings that give the score yield to a fuller product, but not to a chance one.
        proofs = [p for p in proofs if p.score is not stated.score or _adds_to(p, stated, numbers)]
    best = max(proofs, key=_strength, default=None)
    # "Criticality" may be S x O beside three ratings; that does not make detection none.
    named = sum(each.shape.count > 0 and _is_named(each) for each in factors)
    if best and not any(c.forced for c in chosen.values()) and (len(best.factors) > 2 or named < 3):
        _adopt(best, chosen)
    elif stated and not stated.score.forced:
        _doubt_score(table, stated, numbers, best, notes)


def _adds_to(proof: Proof, stated: Proof, numbers: Numbers) -> bool:
    """A column that is mostly 1 fits into any product, but explains no further row."""
    is_better = numbers.agreement(proof)[0] >= numbers.agreement(stated)[0]
    return is_better and {*stated.factors} <= {*proof.factors}


def _is_rpn(column: Column) -> bool:
    return "rpn" in mentions("marks", column.header())


def _is_named(column: Column) -> bool:
    return column.scores.get(column.key or "", 1) > HINT or len(column.meaning.core) == 1


def _rating_score(column: Column) -> float:
    return max(column.scores.get(key, 0) for key in STANDARD_RATINGS)


def _is_telling(proof: Proof, numbers: Numbers) -> bool:
    """Price times quantity is a product too, so something must speak of risk."""
    size, named = len(proof.factors), sum(_rating_score(each) > 0 for each in proof.factors)
    beyond = [each for each in proof.factors if each.index > proof.score.index]
    if len(beyond) < size and not all(map(_rating_score, beyond)):
        return False
    if "score" not in proof.score.scores:
        return named >= 1 and size == 3 and numbers.holds(proof, 3)
    is_risk = (
        named > 0 or _is_rpn(proof.score) or (size == 3 and proof.score.scores["score"] >= NEAR)
    )
    return is_risk and numbers.holds(proof, 1 if named == size else 2)


def _strength(proof: Proof) -> tuple[float, ...]:
    size, named = len(proof.factors), sum(map(_rating_score, proof.factors))
    return min(size, 3), -size, named + proof.score.scores.get("score", 0), -proof.score.index


def _adopt(proof: Proof, before: dict[str, Column]) -> None:
    for column in before.values():
        column.key = None
    proof.score.key = "score"
    names = [*STANDARD_RATINGS, ""][: len(proof.factors)]
    if len(names) == 2 and before.get("detection") in proof.factors:
        names = list(STANDARD_RATINGS)

    def fit(order: Iterable[str]) -> float:
        pairs = zip(proof.factors, order, strict=False)
        return sum(c.scores.get(key, 0) + 0.1 * (before.get(key) is c) for c, key in pairs)

    for column, key in zip(proof.factors, max(permutations(names), key=fit), strict=False):
        column.key = key or f"rating:{_rating_name(column)}"
        if before.get(key) is not column:
            reason = N_('its product with the other ratings is the column "{0}"')
            column.reason = message(reason, proof.score.name())
            # With two of three ratings named, the third can only be what is left.
            if key and sum(_rating_score(each) == 0 for each in proof.factors) > 1:
                column.marks |= set() if key in column.scores else {"unnamed"}


def _rating_name(column: Column) -> str:
    """The key in a profile of a further rating."""
    name = "_".join(re.findall(r"[^\W\d_]+", column.header().lower())[:3])
    return name if name and name not in RATINGS_AND_SCORE else "further"


def _doubt_score(
    table: Table, stated: Proof, numbers: Numbers, partial: Proof | None, notes: Notes
) -> None:
    """A column that is seldom the product is something else, unless it is plainly an RPN."""
    right, rows = numbers.agreement(stated)
    score, is_rpn = stated.score, _is_rpn(stated.score)
    if len(stated.factors) < 2:
        score.key = "score" if is_rpn or not stated.factors else None
    elif not rows and score.shape.count and score.scores["score"] <= HINT:
        score.key = None
    elif right < rows / 2 and (partial or rows >= 3 or not is_rpn):
        if not is_rpn:
            score.key = None
        is_explained = not is_rpn and partial is not None and partial.score is score
        if score.scores["score"] > HINT and not is_explained:
            notes.doubt(
                message(N_('"{0}" is not the product of the ratings on most rows.'), score.name()),
                message(
                    N_("See fmeca inspect. If a column is misread, add --column FIELD=HEADER.")
                ),
                table.place(score),
                level="warning" if is_rpn else "note",
            )
