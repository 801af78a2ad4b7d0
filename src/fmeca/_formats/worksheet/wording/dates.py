"""Dates in local spellings. Day and month are never swapped silently."""

import re
from collections.abc import Iterable
from datetime import date
from functools import cache

from fmeca._formats.worksheet.numerals import visible
from fmeca._formats.worksheet.wording.vocabulary import tokens

_TIME = r"(?:[T ]\d\d?:\d\d.*)?"
_YEAR_FIRST = re.compile(rf"(\d{{4}})\s?[-/.年년]\s?(\d\d?)\s?[-/.月월]\s?(\d\d?)[.日일]?{_TIME}")
_YEAR_LAST = re.compile(rf"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{{4}}|\d\d){_TIME}")
_WORDED = re.compile(
    r"(?:(\d\d?)(?:st|nd|rd|th|er|\.)?[-/ ]*(?:de |of )?)?"
    r"([^\W\d]{3,12})\.?[-/ ]*(?:(\d\d?)(?:st|nd|rd|th)?,? )?,? ?(?:de )?(\d{4}|\d\d)"
)
ANY_DATE = re.compile(
    r"\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{2,4}|\d\d?(?:st|nd|rd|th)?[- ][^\W\d]{3,9}[- ,]+\d{4}"
)
_SERIALS = range(25_000, 80_000)
_LANGUAGES = ("en", "fr", "de", "es", "it", "pt", "pl", "ru")


def day_comes_first(texts: Iterable[str]) -> bool | None:
    """What these texts prove about 01/02/2030; None if they prove nothing or contradict."""
    found = filter(None, (_YEAR_LAST.fullmatch(visible(text)) for text in texts))
    proofs = {int(f[3]) <= 12 for f in found if max(int(f[1]), int(f[3])) > 12 or f[2] == "."}
    return proofs.pop() if len(proofs) == 1 else None


def is_open_to_doubt(text: str) -> bool:
    found = _YEAR_LAST.fullmatch(visible(text))
    return bool(
        found and int(found[1]) != int(found[3]) and max(int(found[1]), int(found[3])) <= 12
    )


def iso_text(text: str, day_first: bool | None) -> str:
    """The ISO form of the day that a text names for certain; else the text as it is."""
    parts = _parts(visible(text), day_first) if len(text) < 40 else None
    try:
        return date(*parts).isoformat() if parts else text
    except ValueError:
        return text


def _parts(text: str, day_first: bool | None) -> tuple[int, int, int] | None:
    if found := _YEAR_FIRST.fullmatch(text):
        return int(found[1]), int(found[2]), int(found[3])
    if found := _YEAR_LAST.fullmatch(text):
        first, second = int(found[1]), int(found[3])
        if day_first is None and is_open_to_doubt(text):
            return None
        if second > 12 or (day_first is False and first <= 12):
            first, second = second, first
        return _year(found[4]), second, first
    if text.isascii() and text.isdigit():
        if len(text) == 8 and text.startswith("20"):
            return int(text[:4]), int(text[4:6]), int(text[6:])
        if int(text) in _SERIALS:
            day = date.fromordinal(date(1899, 12, 30).toordinal() + int(text))
            return day.year, day.month, day.day
    elif (found := _WORDED.fullmatch(text)) and (day_text := found[1] or found[3]):
        month = _months().get("".join(tokens(found[2])))
        return (_year(found[4]), month, int(day_text)) if month else None
    return None


def _year(digits: str) -> int:
    year = int(digits)
    return year if len(digits) == 4 else year + (2000 if year < 70 else 1900)


@cache
def _months() -> dict[str, int]:
    from babel.dates import get_month_names

    months = {"sept": 9}
    for language in reversed(_LANGUAGES):
        for width in ("wide", "abbreviated"):
            names = get_month_names(width, locale=language)
            months |= {"".join(tokens(name)): number for number, name in names.items()}
    return months
