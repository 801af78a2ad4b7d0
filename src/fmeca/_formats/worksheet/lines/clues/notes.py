"""Evidence that a row is a total, a note or part of a legend."""

import math
import re
from itertools import accumulate

from fmeca._formats.worksheet.grid.sheet import cell_text
from fmeca._formats.worksheet.keys import (
    RATE_INPUTS,
    RATINGS_AND_SCORE,
    is_rating,
)
from fmeca._formats.worksheet.lines import cell_tests as tests
from fmeca._formats.worksheet.lines.clues.keys import PLACING
from fmeca._formats.worksheet.lines.clues.registry import speaks_for
from fmeca._formats.worksheet.lines.contents import LINKS, Row
from fmeca._formats.worksheet.lines.kinds import Kind
from fmeca._formats.worksheet.numerals import number, quantity
from fmeca._formats.worksheet.wording.meanings import NEAR, meaning
from fmeca._formats.worksheet.wording.ratings import spread
from fmeca._formats.worksheet.wording.vocabulary import lookup, mentions, tokens
from fmeca._formats.worksheet.wording.words import opening
from fmeca._model.profile import STANDARD_RATINGS

_SUMMED = ("mode", "score", "rate", "frequency", "criticality", *STANDARD_RATINGS)
_LIMIT = re.compile(r"[<>≤≥]=? ?\d+")
_MOST_SUMMED = 300


@speaks_for(Kind.TOTAL, 16)
def has_total_label(row: Row) -> bool:
    """ "Total RPN" is a label. "Total loss" and a rated "Maximum frequency exceeded" are modes."""
    label = row.texts[0] if 0 < len(row.texts) <= 2 and len(row.texts[0]) <= 40 else ""
    if len(row.texts) == 1 and lookup("totals", re.split(r"[=:(\[]", label)[0]):
        return True
    if not (words := opening("total", label)):
        return False
    rest = tokens(label)[words:]
    sureness = meaning(" ".join(rest)).best_of(*_SUMMED)
    is_phrase = len(rest) > 1 and row.rated > 1 and "rpn" not in mentions("marks", label)
    is_label = not rest or (sureness >= NEAR if is_phrase else sureness > 0)
    return set(map(cell_text, row.failures)) & set(row.texts) <= ({label} if is_label else set())


@speaks_for(Kind.TOTAL, 16)
def ends_in_total(row: Row) -> bool:
    """ "Power stage total" closes a table of rates, with no rate or with their sum."""
    contents = row.contents
    if len(row.texts) != 1 or row.at + 1 < len(contents.rated) or row.at < 2:
        return False
    is_label = lookup("marks", row.texts[0].split()[-1]).keys() >= {"total", "summed"}
    rates = [key for key in contents.figures if key in RATE_INPUTS]
    if not is_label or not rates or not any(map(quantity, row.cells()[1:])):
        return False
    return all(_adds_up(row, key) for key in row.held.keys() & contents.figures)


@speaks_for(Kind.TOTAL, 8)
def sums_rows_above(row: Row) -> bool:
    """It names no failure, and each of its figures is the sum of two or more directly above."""
    keys = row.held.keys() & row.contents.figures
    is_bare = row.held.keys() <= {*keys, "remarks"} and bool(row.contents.chain)
    return bool(keys) and is_bare and all(_adds_up(row, key) for key in keys)


def _adds_up(row: Row, key: str) -> bool:
    cells = row.contents.own[key][max(0, row.at - _MOST_SUMMED) : row.at + 1]
    total, *parts = [found[0] for found in map(quantity, cells[::-1]) if found] or [0]
    sums = list(accumulate(parts))[1:] if total > 10 or not is_rating(key) else []
    return any(math.isclose(total, found, rel_tol=0.002) for found in sums)


@speaks_for(Kind.NOTE, 1)
def has_text(row: Row) -> bool:
    return bool(row.texts) and not row.failures


@speaks_for(Kind.NOTE, 5)
def has_note_label(row: Row) -> int:
    """ "Note: ...", "S = ...", "Prepared by" or a footnote. A bare "Date" may be an item."""
    if not row.texts or row.rated >= row.contents.enough or len(row.held) > (4 if row.apart else 2):
        return 0
    label, *rest = re.split("[:：=<>]", row.texts[0], maxsplit=1)
    is_bare = not row.failures and (row.apart or row.is_closing)
    is_sure = rest or is_bare or (" " in label and len(row.failures) < 2 and lookup("plan", label))
    is_term = tests.is_label(label) or (len(label.strip()) == 1 and "=" in row.texts[0])
    is_term = is_term or (bool(rest) and row.is_lone and tests.is_note_word(label.strip()))
    is_field = rest == [""] and len(row.held) == 2
    is_footnote = row.texts[0][0] == "*" and len(row.held) < 2
    return (2 + len(rest)) * bool((is_sure and is_term) or is_field or is_footnote)


@speaks_for(Kind.NOTE, 14)
def has_several_labels(row: Row) -> bool:
    is_set_off = (row.apart or row.is_closing) and row.rated < row.contents.enough
    return is_set_off and sum(map(tests.is_label, row.texts)) >= max(2, len(row.texts) / 2)


@speaks_for(Kind.NOTE, 3)
def stands_apart(row: Row) -> int:
    """After the last line, under a legend's heading, or as the header of something else."""
    is_header = row.at > 0 and row.grid_row in row.contents.table.breaks
    return (row.apart and row.is_closing) + 2 * row.in_legend + 3 * is_header


@speaks_for(Kind.NOTE, 5)
def reads_as_legend(row: Row) -> bool:
    """Its heading, unless a failure follows the word. Or a level under that heading."""
    names = [cell for key, cell in row.held.items() if key in PLACING or key in LINKS]
    if row.in_legend:
        return any(map(tests.is_level, names))
    is_set_off = (row.apart or row.is_closing) and not row.contents.failure_texts(row.at)
    return is_set_off and any(map(tests.heads_legend, row.texts[:4]))


@speaks_for(Kind.NOTE, 12)
def is_closing_legend(row: Row) -> bool:
    """After the last line: a row that starts with "Legend", and those with limits under it."""
    if not row.is_closing or row.rated or not row.texts or not row.contents.figures:
        return False
    has_limit = any(_LIMIT.fullmatch(cell_text(c)) or tests.is_range(c) for c in row.cells() if c)
    is_heading = "legend" in lookup("marks", row.texts[0]) and len(row.texts) > 2
    is_heading = is_heading and not any(" " in text for text in row.texts[1:])
    return row.apart and (is_heading or (has_limit and row.before is Kind.NOTE))


@speaks_for(Kind.NOTE, 14)
def is_entry_of_key(row: Row) -> bool:
    """A sign and what it stands for, in a few words."""
    return row.in_key and all(len(text.split()) <= 4 for text in row.texts)


@speaks_for(Kind.NOTE, 5)
def follows_lead_in(row: Row) -> bool:
    """After the last line, a lone text under one that ends in a colon."""
    above = row.contents.texts(row.at - 1) if row.before in (Kind.NOTE, Kind.SECTION) else []
    return row.is_closing and row.is_lone and len(above) == 1 and above[0].endswith((":", "："))


@speaks_for(Kind.NOTE, 6)
def has_steps(row: Row) -> bool:
    """A range for a rating, a row of a risk matrix, or one step of all scales."""
    if not row.apart:
        return False
    last = [value for value in map(number, row.cells()) if value is not None][-4:]
    is_matrix = len(last) == 4 and last[3] - last[2] == last[2] - last[1] != 0
    is_range = row.rated < 2 and sum(spread(cell) is not None for cell in row.held.values()) == 1
    if row.is_closing and not row.rated and len(row.failures) < 2:
        is_range = is_range or any(tests.is_range(row.cell(key)) for key in RATINGS_AND_SCORE)
    is_step = row.in_legend and row.rated > 1 and len(set(map(row.cell, row.contents.figures))) == 1
    return is_matrix or is_range or is_step


@speaks_for(Kind.NOTE, 4)
def names_nothing(row: Row) -> int:
    """Figures that are set apart from any failure, or a single stray one."""
    if not row.contents.chain or row.failures or any(map(row.cell, row.contents.chain)):
        return 0
    is_unnamed = bool(row.held) and PLACING.isdisjoint(row.held)
    return is_unnamed * (2 if row.apart else len(row.held) == row.rated == 1)


@speaks_for(Kind.NOTE, 2)
def is_stray_text(row: Row) -> int:
    """A lone text apart from rated lines: in the first column, under a note, or with a score."""
    is_stray = row.is_lone and row.apart and bool(row.contents.figures)
    has_score = bool(number(row.cell("score")))
    return is_stray * ((row.cells()[0] != "") + (row.before is Kind.NOTE) + 2 * has_score)


@speaks_for(Kind.NOTE, 17)
def signs_off(row: Row) -> bool:
    return row.signs_off


@speaks_for(Kind.NOTE, 12)
def follows_prose(row: Row) -> bool:
    """Several paragraphs lie between it and the last rated line."""
    is_unrated = bool(row.contents.figures) and not row.rated
    return row.is_closing and is_unrated and row.paragraphs >= 3


@speaks_for(Kind.NOTE, 7)
def is_sentence(row: Row) -> bool:
    is_stray = row.is_lone and (row.apart or row.is_closing) and bool(row.contents.figures)
    is_listed = row.before is Kind.LINE and not row.apart and "mode" in row.held
    is_listed = is_listed and row.contents.held(row.at - 1).keys() == row.held.keys()
    text = row.texts[-1] if is_stray and not is_listed else ""
    return text.count(" ") > (3 if row.apart and text.endswith((".", "!")) else 10) or "。" in text
