"""Units of rates and times, as headers and cells name them."""

import math
import re

from fmeca._formats.worksheet.numerals import visible
from fmeca._formats.worksheet.wording.vocabulary import mentions
from fmeca._model.rates import HOURS_PER_YEAR, Rate, RateUnit

Unit = tuple[RateUnit, float]
"""A unit, and what a number is multiplied by to be in it."""

SETTINGS: dict[str, Unit] = {
    "hour": ("hour", 1),
    "million-hours": ("million_hours", 1),
    "fit": ("fit", 1),
    "year": ("year", 1),
    "mtbf-hours": ("mtbf", 1),
    "mtbf-years": ("mtbf", HOURS_PER_YEAR),
    "demand": ("demand", 1),
}
_MTBF = re.compile(r"mt[bt]f|mean time (between|to) fail|наработка")
_MILLION = re.compile(r"fpmh|fpm\b|(?<![a-z])m(h|hrs?|hours?)\b|ppmh")
_POWER = re.compile(
    r"(?:10\s*\^\s*\(?|10(?=-)|(?<![a-z])1?e\+?)(-?\d{1,2})\b|\b1((?:[ ,.]?000)+)\b"
)


def is_mtbf(text: str) -> bool:
    return _MTBF.search(text.casefold()) is not None


def rate_unit(text: str, mtbf: bool = False) -> Unit | None:
    """The unit that a header names, or the words after a number. `mtbf` says that it is a time."""
    text = visible(text).casefold().replace("−", "-")
    named = mentions("units", text)
    if mtbf or is_mtbf(text):
        hours = HOURS_PER_YEAR if "year" in named else 1 if "hour" in named else None
        return ("mtbf", hours) if hours else None
    if re.search(r"(?<![a-z])fits?\b", text):
        return "fit", 1
    if _MILLION.search(text):
        return "million_hours", 1
    factor = 1e-6 if "million" in named else 1e-9 if "billion" in named else power(text)
    if "year" in named:
        return "year", factor
    if "demand" in named:
        return "demand", factor
    if "hour" not in named:
        return None
    known: dict[float, Unit] = {1e-6: ("million_hours", 1), 1e-9: ("fit", 1)}
    return known.get(factor, ("hour", factor))


def power(text: str) -> float:
    """The multiplier that a header names. "Per 10^6 h" and "10^-6 / h" say the same."""
    found = _POWER.search(visible(text).casefold().replace("−", "-"))
    return float(f"1e-{abs(int(found[1] or found[2].count('0')))}") if found else 1.0


def rate_of(number: float, unit: Unit | None) -> Rate | None:
    """None where the number can be no rate in that unit: an MTBF of 0."""
    name, factor = unit or ("unknown", 1)
    if name == "mtbf" and abs(number) < 1e-300:
        return None
    rate = Rate.typed(number * factor, name)
    return rate if math.isfinite(rate.value) else None


def hours_in(text: str) -> float | None:
    """The hours in the unit of time that a header or cell names."""
    text = text.casefold()
    if "year" in (named := mentions("units", text)):
        return HOURS_PER_YEAR
    for pattern, hours in (
        (r"\b(days?|d|jours?|tage?)\b", 24.0),
        (r"\bmin(ute)?s?\b", 1 / 60),
        (r"\b(s|sec(ond)?s?)\b", 1 / 3600),
    ):
        if re.search(pattern, text):
            return hours
    return 1.0 if "hour" in named else None
