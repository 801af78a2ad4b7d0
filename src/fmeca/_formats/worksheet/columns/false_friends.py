"""Headers that have the word of a rating or a coverage in them, but hold something else."""

import re

from msgspec.structs import replace

from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._formats.worksheet.wording.meanings import EXACT, HINT, NEAR, meaning
from fmeca._formats.worksheet.wording.vocabulary import lookup, mentions
from fmeca._model.profile import STANDARD_RATINGS

_BRACKETED = re.compile(r"[(\[]([^()\[\]\d]{1,16})[)\]]")
_CURRENCY = re.compile("[$€£¥]")
_ONE_MINUS = re.compile(r"(?:^|[(\[=] ?)(?:1|100 ?%?) ?[-−–] ?[^\W\d]")
_RESIDUAL = {"rs", "ro", "rd"}


def drop_false_friends(table: Table) -> None:
    _drop_amounts(table)
    _drop_lone_residual(table)
    for column in filter(is_inverse, table.columns):
        column.scores.pop("coverage", None)
        column.scores.pop("latent_coverage", None)


def is_inverse(column: Column) -> bool:
    """ "Undetected %" and "1 - DC" are what a coverage leaves."""
    header = column.header()
    is_called_coverage = meaning(header.partition("(")[0]).best_of("coverage") == EXACT
    is_worded = "uncovered" in mentions("clues", header) and not is_called_coverage
    return is_worded or _ONE_MINUS.search(header) is not None


def _drop_amounts(table: Table) -> None:
    """ "Schedule impact (weeks)" is no rating. "Impact ($)" is one only where no other is."""
    amounts = list(filter(_is_amount, table.columns))
    others = [each for each in table.columns if each not in amounts]
    for column in amounts:
        for key in column.scores.keys() & STANDARD_RATINGS:
            if column.scores[key] < NEAR or any(c.scores.get(key, 0) >= HINT for c in others):
                del column.scores[key]


def _is_amount(column: Column) -> bool:
    """Numbers of a time or a currency. "(H)" is a symbol, and "(min-max)" no minutes."""
    units = (each.split()[-1:] for each in _BRACKETED.findall(column.header()))
    return column.shape.numbers > 0.5 and any(
        _CURRENCY.search(unit) or (unit != "H" and "amount" in lookup("clues", unit))
        for last in units
        for unit in last
    )


def _drop_lone_residual(table: Table) -> None:
    """ "RS" is a residual severity beside "RO" or "RD", and otherwise a risk score."""
    named = [each for each in table.columns if each.meaning.core in _RESIDUAL]
    if len({each.meaning.core for each in named}) == 1:
        for column in named:
            scores = {"score": HINT} if column.meaning.core == "rs" else {}
            column.meaning = replace(column.meaning, scores=scores, marks=frozenset())
            column.marks.discard("revised")
            column.weigh()
