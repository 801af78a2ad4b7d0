"""Recognising a risk analysis of ISO 14971, and its probability of harm: P, or P1 and P2."""

import math
import re

from fmeca._formats.worksheet.columns.products import Numbers, Proof, figure
from fmeca._formats.worksheet.columns.standard_forms import mark, settle, term_of, termed
from fmeca._formats.worksheet.grid.sheet import Cell, each_distinct
from fmeca._formats.worksheet.notes import Notes
from fmeca._formats.worksheet.numerals import tidy, visible
from fmeca._formats.worksheet.settings import Settings
from fmeca._formats.worksheet.tables.shapes import fits
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._formats.worksheet.wording.hazards import chance
from fmeca._formats.worksheet.wording.meanings import HINT, WHOLE
from fmeca._formats.worksheet.wording.vocabulary import mentions
from fmeca._model.columns import rating_key
from fmeca._model.i18n import N_
from fmeca._model.profile import ISO_14971, PARTS

CHANCES = "chances"
"""The mark of a column of probabilities, as against levels."""
_PART = re.compile(r"(?<![A-Za-z])[PpРWO][ _]?([12])(?!\d)|(?<=[x×*])[Pp](2)")
_MOSTLY, _ROWS = 0.6, 60
_PART_OF_P = N_("a part of the probability that the file states beside it")


def settle_probabilities(table: Table, settings: Settings, notes: Notes) -> None:
    """Key P1, P2 and their product if the table has the form of ISO 14971."""
    firsts, seconds = ([c for c in table.columns if _parts_named(c) == {n}] for n in "12")
    if not _has_its_terms(table, is_split=bool(firsts and seconds)):
        return
    mark(table, ISO_14971)
    if settings.scales and not _may_split(settings) and _has_own_parts(settings):
        return
    parts = [*firsts, *seconds] if firsts and seconds else []
    wholes = [column for column in table.columns if column not in parts and _is_whole(column)]
    for column in (*parts, *wholes):
        _read_chances(column)
    pairs = list(zip(firsts, seconds, strict=False)) if wholes or _may_split(settings) else []
    starts = [min(first.index, second.index) for first, second in pairs]
    # The probability may come again after the risk controls, without its parts.
    ends = [column.index for column in termed(table, "risk_control")] + starts[1:] + [math.inf]
    for at, pair in enumerate(pairs):
        top = max(column.index for column in pair)
        end = min(end for end in ends if end > top)
        own = [column for column in wholes if starts[at] - 2 < column.index < end]
        if 0 < at < len(pairs) - 1:
            for column in (*pair, *own):
                settle(column, None, N_("a stage between the first and the last ratings"))
        else:
            _settle_stage(table, pair, own, bool(at), settings, notes)
    free = [column for column in wholes if column.is_free()]
    if "occurrence" not in table.keyed() and not table.keyed().keys() & {rating_key(PARTS[0])}:
        if free and CHANCES in free[0].marks and all(CHANCES in c.marks for c in free):
            settle(free.pop(0), "occurrence")
        else:
            return
    if free and "revised_occurrence" not in table.keyed():
        settle(free[-1], "revised_occurrence")


def _may_split(settings: Settings) -> bool:
    return not settings.scales or settings.scales.keys() >= {"occurrence", *PARTS}


def _has_own_parts(settings: Settings) -> bool:
    """Whether the user's profile makes ratings of P1 and P2, or has no occurrence for them."""
    names = {name.casefold() for s in settings.scales.values() for name in (s.name, s.symbol)}
    return "occurrence" not in settings.scales or not names.isdisjoint(PARTS)


def _has_its_terms(table: Table, is_split: bool) -> bool:
    texts = [c for c in table.columns if c.shape.ratings < 0.5 or c.shape.length > 20]
    terms = {term.name for term in map(term_of, texts) if term.whole}
    if is_split:
        return bool(terms & {"harm", "hazardous_situation", "hazard"})
    if "hazardous_situation" in terms:
        return bool(terms & {"harm", "hazard", "sequence"})
    return "harm" in terms and ("sequence" in terms or terms >= {"hazard", "risk_control"})


def _parts_named(column: Column) -> set[str]:
    """ "1" for "P1" or "Probability of the hazardous situation", and both for "P1 x P2"."""
    named = {a or b for a, b in _PART.findall(visible(column.header()))}
    if not named and (term := term_of(column).name) in PARTS:
        named = {term[-1]}
    return named if named and _holds_ratings(column) else set()


def _holds_ratings(column: Column) -> bool:
    values = column.shape.values
    return fits("occurrence", column.shape) or _are_chances([chance(cell) for cell in values])


def _is_whole(column: Column) -> bool:
    """Whether it holds the probability of harm as a whole."""
    header = column.meaning
    is_headed = header.best_of("occurrence") >= max(HINT * 0.8, header.best() - 0.1)
    is_headed |= term_of(column).name == "probability"
    is_other = term_of(column).name == "rationale" or "rpn" in mentions("marks", column.header())
    is_risk = header.best_of("severity") > HINT or re.search(r"\bS\b", column.header())
    named = len(_parts_named(column)) == 2 or is_headed
    return named and not is_other and not is_risk and _holds_ratings(column)


def _are_chances(values: list[float | None]) -> bool:
    given = [value for value in values if value is not None and 0 <= value <= 1]
    return len(given) >= _MOSTLY * len(values) and any(0 < value < 1 for value in given)


def _read_chances(column: Column) -> None:
    """Probabilities become plain numbers, however they are written."""
    values = column.shape.values
    in_percent = "%" in column.full_header() and max(chance(v) or 0 for v in (*values, 0)) > 1

    def read(cell: Cell) -> Cell:
        value = chance(cell)
        if value is None:
            return cell
        return tidy(value / 100) if in_percent and "%" not in str(cell) else value

    if _are_chances([chance(read(cell)) for cell in values]):
        column.cells = each_distinct(read, column.cells)
        column.marks.add(CHANCES)
        column.weigh()


def _settle_stage(
    table: Table,
    pair: tuple[Column, Column],
    wholes: list[Column],
    revised: bool,
    settings: Settings,
    notes: Notes,
) -> None:
    """P1 and P2 before or after the risk controls, and the columns that combine them."""
    stage, keyed = "revised_" * revised, table.keyed()
    are_chances = any(CHANCES in column.marks for column in pair) and all(
        CHANCES in column.marks or set(map(figure, column.shape.values)) <= {0, 1}
        for column in pair
    )
    if revised and not any(column.shape.count for column in pair):
        are_chances = CHANCES in keyed.get(rating_key(PARTS[0]), pair[0]).marks
    products = [
        c for c in wholes if CHANCES in c.marks or (not are_chances and _is_product(c, pair))
    ]
    levels = [column for column in wholes if column not in products and column.shape.count]
    if not levels:
        products += [column for column in wholes if column not in products]
    takes_parts = not settings.scales or (
        settings.scales.keys() >= set(PARTS)
        and are_chances == (settings.scales[PARTS[0]].top_weight() == 1)
    )
    if revised and rating_key(PARTS[0]) not in keyed:
        takes_parts = False
    if levels or products:
        settle((levels or products)[0], f"{stage}occurrence")
    if (levels and not are_chances) or (not takes_parts and (levels or products)):
        for column in (*pair, *products):
            settle(column, None, _PART_OF_P)
        return
    for name, column in zip(PARTS, pair, strict=True):
        settle(column, rating_key(name, revised))
        # For software, P1 is often 1 throughout: the fault is taken to be certain.
        is_certain = column.shape.count > 2 and set(map(figure, column.shape.values)) == {1}
        column.marks |= {CHANCES} if are_chances or (is_certain and not revised) else set()
    for column in products[:1] if levels else ():
        settle(column, f"{stage}probability")
    _settle_score(table, max(column.index for column in pair), stage)
    if not (are_chances or products or revised or settings.scales or _gives_score(table, pair)):
        notes.assume(
            N_(
                "P1 and P2 are levels, and the file does not say how they combine. "
                "The probability is taken to be their product."
            )
        )


def _gives_score(table: Table, pair: tuple[Column, Column]) -> bool:
    """Whether the file's score is the severity times P1 and P2."""
    score = table.keyed().get("score")
    severities = (column for column in table.columns if column.likeliest() == "severity")
    proofs = [Proof(score, (column, *pair)) for column in severities] if score else []
    return any(Numbers([proof.score, *proof.factors]).holds(proof) for proof in proofs)


def _is_product(whole: Column, pair: tuple[Column, Column]) -> bool:
    """Whether a column of levels holds P1 x P2 on most rows. Rows of ones show nothing."""
    columns = (map(figure, column.cells[:_ROWS]) for column in (whole, *pair))
    rows = [(p, a * b) for p, a, b in zip(*columns, strict=True) if p and a and b]
    right = [stated for stated, product in rows if math.isclose(stated, product)]
    is_headed = len(_parts_named(whole)) == 2 and re.search("[x×*·]", whole.header())
    return len(right) > len(rows) / 2 and bool(
        is_headed or max(right) > 5 or len(right) == len(rows)
    )


def _is_score(column: Column) -> bool:
    """ "Risk control no." has numbers and the word "risk" too."""
    is_headed = column.scores.get("score", 0) >= max(WHOLE * HINT, column.sureness())
    return is_headed and not term_of(column).name


def _settle_score(table: Table, after: int, stage: str) -> None:
    """With P1 and P2 among its factors, no product of two ratings proves the score."""
    scores = (c for c in table.free() if c.index > after and _is_score(c))
    if f"{stage}score" not in table.keyed():
        for column in [c for c in scores if ("revised" in c.marks) <= bool(stage)][:1]:
            settle(column, f"{stage}score")
