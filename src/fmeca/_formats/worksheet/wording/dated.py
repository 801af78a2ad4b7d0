"""Dates in the place of ratings. Excel turns an entry such as 10/2 into one, and prints that."""

import re

from fmeca._model.dates import read_date

_IN_FIGURES = re.compile(
    r"\d\d?([-/.])\d\d?\1\d{4}|\d{4}([-/.])\d\d?\2\d\d?|0\d/\d\d|\d\d?\.\d\d?\."
)
_WITH_MONTH = re.compile(
    r"\d\d?(?:[-/]|\. ?)([^\W\d]{3,9})\.?(?:[-/ ]\d\d(?:\d\d)?)?|([^\W\d]{3,9})\.?-\d\d?"
)
_DAY_OR_MARK = re.compile(r"(?:[1-9]|10)/10")


def is_date(text: str) -> bool:
    """As "02/10/2025", "2-Oct" and "Oct-02" are."""
    if found := _WITH_MONTH.fullmatch(text):
        month = found[1] or found[2]
        # "Maj" is May in several languages, but far more often stands for "Major".
        return month.lower() != "maj" and read_date(f"1 {month} 2000").kind == "day"
    return _IN_FIGURES.fullmatch(text) is not None


def may_be_date(text: str) -> bool:
    """As "2/10" is either 2 out of 10 or a day."""
    return _DAY_OR_MARK.fullmatch(text) is not None
