"""What single cells give away about the row that they stand in."""

import re

from fmeca._formats.worksheet.grid.sheet import Cell, cell_text
from fmeca._formats.worksheet.keys import RATINGS_AND_SCORE
from fmeca._formats.worksheet.numerals import quantity
from fmeca._formats.worksheet.wording.meanings import NEAR, meaning
from fmeca._formats.worksheet.wording.ratings import rating
from fmeca._formats.worksheet.wording.vocabulary import lookup, mentions, tokens
from fmeca._formats.worksheet.wording.words import is_error, is_nothing, opening


def heads_legend(text: str) -> bool:
    """The name of a rating, "Key", "Risk matrix" or a label of a sign-off block."""
    label = re.split("[:=(]", text)[0]
    if len(label) > 40:
        return False
    found = meaning(label)
    if found.best_of(*RATINGS_AND_SCORE) >= NEAR or "rpn" in mentions("marks", label):
        return True
    signs = lookup("plan", label).keys() & {"author", "approver", "other"}
    words = len(tokens(label))
    is_scale = (
        words <= 4 and "legend" in mentions("marks", label) and bool(found.scores or words <= 2)
    )
    return bool(signs) or is_scale


def says_something(cell: Cell) -> bool:
    return cell != "" and not is_nothing(cell) and not is_error(cell)


def is_placeholder(cell: Cell) -> bool:
    """ "[Enter cause]" or "<Effect>"."""
    text = cell_text(cell)
    is_prompt = opening("guidance", text) or lookup("columns", text)
    return text[:1] + text[-1:] in ("[]", "<>") and bool(is_prompt)


def is_amount(text: str) -> bool:
    found = quantity(text)
    return found is not None and len(found[1]) <= 4


def is_numeric_rating(cell: Cell) -> bool:
    return isinstance(rating(cell), int | float)


def is_figure(cell: Cell) -> bool:
    return rating(cell) is not None or (
        isinstance(cell, str) and cell[:1].isdigit() and len(cell) < 20
    )
