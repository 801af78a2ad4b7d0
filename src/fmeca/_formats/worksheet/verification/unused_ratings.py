"""Unused columns that look like ratings, and stated scores that the used ones do not give."""

import re
from collections.abc import Iterator
from itertools import pairwise

from fmeca._formats.worksheet.keys import REVISED_RATINGS
from fmeca._formats.worksheet.verification import arithmetic
from fmeca._formats.worksheet.verification.arithmetic import Numbers
from fmeca._formats.worksheet.verification.cells import header_meanings, is_text
from fmeca._formats.worksheet.verification.layout import RATES, RATINGS, is_asked
from fmeca._formats.worksheet.verification.sample import Sample, SampledColumn
from fmeca._formats.worksheet.wording.vocabulary import lookup, mentions
from fmeca._model.profile import STANDARD_RATINGS

_NEAR, _MOST_COLUMNS = 2, 30
_RESULTS = {"score", "class", "priority", "rank"}
_NO_RATINGS = {"code", "ref", "quantity", "cost", "level", "mttr", "time", "status", "special"}


def unused_ratings(sample: Sample) -> Iterator[tuple[str, list[SampledColumn]]]:
    """Columns that scores may lack, with the field that the first of them may be."""
    used = sample.read_as(*RATINGS)
    free = [column for column in sample.unused if _looks_rated(column, sample)][:_MOST_COLUMNS]
    if not free:
        return
    if second := _second_set(free, used, sample):
        # Beside the ratings before and after action, it is a stage between them.
        if not sample.read_as(*REVISED_RATINGS):
            yield "revised_severity", second
        return
    missing = [key for key in STANDARD_RATINGS if not sample.read_as(key)]
    if lacking := [column for column in free if _multiply_to_score([*used, column], sample)]:
        yield next(iter(missing), "rating:NAME"), lacking
        return
    added = arithmetic.total([column.numbers for column in used])
    if _multiply_to_score(used, sample) or _is_stated(added, used, sample):
        # The file's score does without them, so only a header can make one a rating.
        free = [c for c in free if c.is_numeric() and c.meanings.intersection(missing)]
    if sample.read_as(*RATES):
        # Beside rates, small numbers are mostly counts.
        free = [
            c for c in free if c.meanings.intersection(missing) or (not used and _is_measure(c))
        ]
    free = [column for column in free if not _is_explained(column, used, sample)]
    if missing and (found := [column for column in free if _may_fill_gap(column, used)]):
        named = [key for key in missing if key in found[0].meanings]
        yield (named or missing)[0], found
        return
    for rating in used:
        if rivals := [column for column in free if _is_rival(column, rating, sample)]:
            yield rating.read.key or "", rivals


def _looks_rated(column: SampledColumn, sample: Sample) -> bool:
    if column.holds_fractions():
        # A probability may take the place of the occurrence.
        return bool(sample.read_as("severity")) and not sample.read_as("occurrence", *RATES)
    if not column.is_graded():
        return False
    given = list(filter(None, column.grades))
    rated = max((len(c.filled) for c in sample.read_as(*RATINGS)), default=0) or len(sample.rows)
    is_named = bool(column.meanings.intersection(STANDARD_RATINGS))
    is_flag = set(column.numbers) <= {0, 1, None} and column.is_numeric()
    if is_flag or len(given) < rated / 2 or (len(set(given)) < 2 and not is_named):
        return False
    if _numbers_texts(column, sample):
        return False
    is_index = column is sample.columns[0] and given == sorted(given)
    return is_named or not (is_index or arithmetic.is_counter(column.grades))


def _numbers_texts(column: SampledColumn, sample: Sample) -> bool:
    """Whether it counts the texts in the next column, 1, 2, 1 or A, B, A, in an unrated table."""
    texts = next((other.cells for other in sample.columns if other.at == column.at + 1), [])
    if sample.read_as(*RATINGS) or len(column.read.header) > 3 or not any(map(is_text, texts)):
        return False
    given = list(filter(None, column.grades))
    counts = all(b in (a + 1, given[0]) for a, b in pairwise(given))
    is_paired = list(map(bool, column.cells)) == list(map(bool, texts))
    return counts and is_paired and given[0] in (1, ord("A"))


def _second_set(
    free: list[SampledColumn], used: list[SampledColumn], sample: Sample
) -> list[SampledColumn]:
    """As many columns as the ratings, headed like ratings or with a score of their own."""
    others = [c for c in free if not any(_is_label(c, rating) for rating in used)]
    for start in range(len(others) - len(used) + 1 if len(used) > 1 else 0):
        group = others[start : start + len(used)]
        if group[-1].at - group[0].at >= 2 * len(group):
            continue
        named = {key for column in group for key in column.meanings if key in STANDARD_RATINGS}
        is_parts = any(_is_part(column, used, sample) for column in group)
        if not is_parts and (len(named) >= len(used) or _multiply_to_score(group, sample)):
            return group
    return []


def _is_label(column: SampledColumn, rating: SampledColumn) -> bool:
    """Whether it is the word or the number that goes with each level of a rating."""
    pairs = {(a, b) for a, b in zip(column.cells, rating.cells, strict=True) if a != "" != b}
    is_worded = column.is_worded() != rating.is_worded()
    is_paired = len(pairs) <= len({b for _a, b in pairs}) + len(column.cells) // 12
    return is_worded and (is_paired or abs(column.at - rating.at) == 1)


def _is_stated(result: Numbers, factors: list[SampledColumn], sample: Sample) -> bool:
    """Whether some other column holds this result of the factors."""
    others = (c.numbers for c in sample.columns if c not in factors and c.is_numeric())
    return len(factors) > 1 and any(arithmetic.mostly_equal(result, stated) for stated in others)


def _multiply_to_score(factors: list[SampledColumn], sample: Sample) -> bool:
    return _is_stated(arithmetic.product([c.numbers for c in factors]), factors, sample)


def _is_explained(column: SampledColumn, used: list[SampledColumn], sample: Sample) -> bool:
    header = column.read.header
    known = set(lookup("columns", header) or lookup("hints", header))
    if "line" in lookup("clues", header):
        return True
    if known and not known.intersection((*STANDARD_RATINGS, "other")):
        return True
    other = _RESULTS if _is_measure(column) else _RESULTS | _NO_RATINGS
    if column.meanings & other and column.meanings.isdisjoint(STANDARD_RATINGS):
        return True
    later = [c for c in sample.read_as(*REVISED_RATINGS) if c.at > column.at]
    if any(c.read.header == header for c in later) and any(c.read.header == header for c in used):
        # The same header stands before and after it, so it is a stage between them.
        return True
    if "revised" in mentions("marks", header) or _is_part(column, used, sample):
        return True
    if any(_is_label(column, rating) or column.cells == rating.cells for rating in used):
        return True
    if header and [other.read.header for other in sample.unused].count(header) > 1:
        return not column.meanings
    grades = [rating.grades for rating in used]
    if not grades:
        return False
    if column.meanings.intersection(STANDARD_RATINGS):
        # After "Probability" and "Impact", a "Severity" may be what the two come to.
        is_next = len(used) > 1 and column.at == max(rating.at for rating in used) + 1
        return is_next and column.is_worded() and arithmetic.is_function_of(column.grades, grades)
    is_result = arithmetic.is_function_of(column.grades, grades)
    return is_result or arithmetic.follows_order(column.grades, arithmetic.product(grades))


def _is_one_of_two_parts(column: SampledColumn, sample: Sample) -> bool:
    """P1 and P2 together make up a probability. One of them alone may be any rating."""
    named = {c.at: re.findall(r"\b[Pp]([12])\b", c.read.header) for c in sample.columns}
    return bool(named[column.at]) and set().union(*named.values()) == {"1", "2"}


def _is_measure(column: SampledColumn) -> bool:
    """Whether its header says "index", "level", "rating" or the like."""
    return "measure" in mentions("marks", column.read.header)


def _is_part(column: SampledColumn, used: list[SampledColumn], sample: Sample) -> bool:
    """ "Probability (P1 x P2)" accounts for P1 and P2, and a mean for its raters."""
    for rating in used:
        if rating.read.key == "occurrence" and _is_one_of_two_parts(column, sample):
            return True
        if column.read.header in re.findall(r"\w+", rating.read.header)[1:]:
            return True
        is_summed = mentions("clues", rating.read.header) & {"mean"} or is_asked(rating.read)
        if is_summed and _is_rival(column, rating, sample):
            return True
    return False


def _may_fill_gap(column: SampledColumn, used: list[SampledColumn]) -> bool:
    """Words such as "High" grade many things, so they count only beside ratings in words."""
    if not column.is_worded() or column.meanings.intersection(STANDARD_RATINGS):
        return True
    worded = [rating for rating in used if rating.is_worded()]
    return not used or any(abs(column.at - rating.at) <= _NEAR for rating in worded)


def _is_rival(column: SampledColumn, rating: SampledColumn, sample: Sample) -> bool:
    """Whether it bears the name of a rating too, or stands with it under that name."""
    heading = sample.area.heading(column.at)
    if heading and heading == sample.area.heading(rating.at):
        return rating.read.key in header_meanings(heading)
    return "other" not in column.meanings and rating.read.key in lookup(
        "columns", column.read.header
    )


def contradicted_score(sample: Sample) -> SampledColumn | None:
    """The column of stated scores, if the ratings give few of them."""
    used = sample.read_as(*RATINGS)
    scores = [column for column in sample.read_as("score") if column.is_numeric()]
    keys = [read.key for _at, read in sample.area.columns if read.key in STANDARD_RATINGS]
    if len(keys) > len(used):
        # One cell holds several ratings, as in 5/2/4.
        return None
    if not scores or not used or not all(column.is_numeric() for column in used):
        return None
    if len(used) > len({column.read.key for column in used}) or scores[0] in used:
        return None
    ratings, stated = [column.numbers for column in used], scores[0].numbers
    for result in (arithmetic.product(ratings), arithmetic.total(ratings)):
        pairs = [(a, b) for a, b in zip(result, stated, strict=True) if a and b]
        if len(pairs) < 3 or sum(abs(a - b) < 0.51 for a, b in pairs) > len(pairs) / 3:
            return None
    return scores[0]
