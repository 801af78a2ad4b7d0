"""Dates and periods as people write them. Day and month are never swapped silently."""

import re
import unicodedata
from calendar import monthrange
from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from functools import cache, lru_cache
from itertools import product
from typing import Literal, NamedTuple

from fmeca._model.action_words import meaning_of
from fmeca._model.terms import Terms, terms_in, tokens, vocabulary_lines

Kind = Literal["day", "period", "ambiguous", "unreadable", "recurring", "words", "blank"]

_ISO = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")
_TIME = re.compile(r"(?:(?<=\d)T|,? )\d\d?:\d\d[\d:.+Z-]*(?: ?(?:[AaPp][Mm]|UTC|GMT|h)\b)?")
_YEAR_FIRST = re.compile(r"(?<![\d/.])(\d{4}) ?[-/.] ?(\d\d?) ?[-/.] ?(\d\d?)(?![\d/])", re.ASCII)
_YEAR_LAST = re.compile(r"(?<![\d/])(\d\d?) ?([-/.]) ?(\d\d?) ?\2 ?(\d{4}|\d\d)(?![\d/])", re.ASCII)
_COMPACT = re.compile(r"(20\d\d)(\d\d)(\d\d)", re.ASCII)
_SERIAL = re.compile(r"(\d{5})(?:\.\d+)?", re.ASCII)
_DAY_AND_MONTH = re.compile(r"\d\d?(?:[-/.]\d\d?\.?)?")
_SHORT_YEAR = re.compile(r"['’]\d\d$|-[2-4]\d$")
"""As in "March '26", and in Excel's "Mar-26"."""
_BRACKETS = re.compile(r"\(([^()]*)\)")
_BETWEEN = re.compile(r"[\n;–—→~]|->| - | to | / ")
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4}
_SERIALS = range(25_000, 80_000)
_YEARS = range(1900, 2200)
_LONGEST = 120


class When(NamedTuple):
    """What a text says of a time. `last` is the last day that it can mean.

    A "period" is a month, a quarter or the like, and an "ambiguous" date has two readings.
    "Words" name no time on the calendar: "before SOP", "2 weeks".
    """

    kind: Kind
    last: date | None = None


@lru_cache(maxsize=20_000)
def read_date(text: str, day_first: bool | None = None) -> When:
    """`day_first` says how to read 01/02/2030. Without it, 01.02.2030 has the day first."""
    if _ISO.fullmatch(text):
        return _day(*map(int, text.split("-")))
    text = _plain(text[: _LONGEST + 1])
    if len(text) > _LONGEST:
        return When("words")
    whole = _single(text, day_first)
    if whole.last or whole.kind == "blank":
        return whole
    for parts in (_BETWEEN.split(text), _BRACKETS.split(text)):
        if len(parts) > 1 and (found := _latest([_single(part, day_first) for part in parts])):
            return found
    return whole


def exact_day(text: str, day_first: bool | None = None) -> date | None:
    """The day, if the text names one for certain and says nothing else."""
    kind, last = read_date(text, day_first)
    return last if kind == "day" else None


def iso_text(text: str, day_first: bool | None = None) -> str:
    """The ISO form of the day that a text names for certain; else the text as it is."""
    day = exact_day(text, day_first)
    return day.isoformat() if day else text


def day_comes_first(texts: Iterable[str]) -> bool | None:
    """What these texts prove about 01/02/2030; None if they prove nothing or contradict."""
    dates = (_YEAR_LAST.search(_plain(text)) for text in texts if read_date(text).last)
    proofs = {
        int(found[3]) <= 12
        for found in dates
        if found and (max(int(found[1]), int(found[3])) > 12 or found[2] == ".")
    }
    return proofs.pop() if len(proofs) == 1 else None


def _plain(text: str) -> str:
    text = unicodedata.normalize("NFKC", text)
    return "".join(sign for sign in text if unicodedata.category(sign) != "Cf").strip()


def _latest(parts: list[When]) -> When | None:
    """Of a range, a list of dates or a date with a remark, the last day counts."""
    kinds = {part.kind for part in parts}
    if "unreadable" in kinds:
        return When("unreadable")
    last = max((part.last for part in parts if part.last), default=None)
    return When("ambiguous" if "ambiguous" in kinds else "period", last) if last else None


def _single(text: str, day_first: bool | None) -> When:
    text = _TIME.sub("", text).strip()
    if found := _COMPACT.fullmatch(text):
        return _day(*map(int, found.groups()))
    if (found := _SERIAL.fullmatch(text)) and int(found[1]) in _SERIALS:
        return When("day", date(1899, 12, 30) + timedelta(int(found[1])))
    if found := _YEAR_FIRST.search(text):
        when = _day(*map(int, found.groups()))
    elif found := _YEAR_LAST.search(text):
        when = _year_last(found, day_first)
    else:
        return _worded(text)
    rest = tokens(f"{text[: found.start()]} {text[found.end() :]}")
    if when.last and not all("by" in keys for _term, keys in _terms().split(rest)):
        return When("words")
    return When("period", when.last) if rest and when.kind == "day" else when


def _year_last(found: re.Match[str], day_first: bool | None) -> When:
    first, second, year = int(found[1]), int(found[3]), _year(found[4])
    by_day, by_month = _day(year, second, first), _day(year, first, second)
    if not by_day.last or not by_month.last or first == second:
        return by_day if by_day.last else by_month
    if day_first is None and found[2] != ".":
        return When("ambiguous", max(by_day.last, by_month.last))
    return by_month if day_first is False else by_day


def _worded(text: str) -> When:
    if text.startswith("#") and not any(map(str.islower, text)):
        return When("unreadable")
    words = tokens(text)
    terms = list(_terms().split(words))
    if any("recurring" in keys for _term, keys in terms):
        return When("recurring")
    if meaning_of(text) != "action":
        return When("blank")
    is_dated = any(word.isdigit() for word in words)
    parts = [_part("".join(term), keys, is_dated) for term, keys in terms]
    shape, values = "".join(p[0] for p in parts), [p[1] for p in parts if p[0] in ("n", "Y", "M")]
    if "M" in shape and "?" not in shape:
        return _with_month(shape, values, bool(_SHORT_YEAR.search(text)))
    if shape.replace("?", "") in ("nY", "Yn", "nn") and (period := _period(shape, values, terms)):
        return period
    if shape == "Y":
        return When("period", date(int(values[0]), 12, 31))
    if shape in ("Yn?n", "n?nY", "?nnY") and any("month" in keys for _term, keys in terms):
        numbers = list(map(int, values))
        return _day(*(numbers if shape[0] == "Y" else numbers[::-1]))
    is_figures = all(map(str.isdigit, words)) and not _DAY_AND_MONTH.fullmatch(text)
    return When("unreadable" if (words and is_figures) or shape == "n?Y" else "words")


def _part(word: str, keys: set[str], is_dated: bool) -> tuple[str, str]:
    """A word's sign in the shape of a date, and its value: a Year, a number or a Month's name."""
    if word.isdecimal():
        is_year = len(word) == 4 and int(word) in _YEARS
        return "Y" if is_year else "n" if len(word) <= 2 else "??", word
    if is_dated and word in _ROMAN:
        return "n", str(_ROMAN[word])
    if keys - {"by"}:
        return "?", word
    if keys:
        return "", word
    return "M" if is_dated and _months_named(word) else "?", word


def _with_month(shape: str, values: list[str], has_short_year: bool) -> When:
    """Polish and Croatian give one name to different months, and then the later counts."""
    months = _months_named(values[shape.index("M")])
    numbers = [value for value in values if value.isdecimal()]
    if shape in ("MY", "YM") or (shape == "Mn" and has_short_year):
        return _month_end(_year(numbers[0]), max(months))
    if shape not in ("nMY", "MnY", "YMn", "nMn", "Mnn"):
        return When("words")
    day, year = numbers[::-1] if shape[0] == "Y" else numbers
    when = _day(_year(year), max(months), int(day))
    return When("period", when.last) if when.last and len(months) > 1 else when


def _period(
    shape: str, values: list[str], terms: list[tuple[Sequence[str], set[str]]]
) -> When | None:
    units = set().union(*(keys for _term, keys in terms)) - {"by"}
    if shape.count("?") != bool(units) or (shape.count("n") == 2 and shape not in ("?nn", "n?n")):
        return None
    number, digits = values[::-1] if shape.startswith("Y") else values
    count, year = int(number), _year(digits)
    # "3 kw. 2025" is a Polish quarter, and "KW 3 2025" a German week.
    if "quarter" in units and ("week" not in units or (shape[0] == "n" and count <= 4)):
        return _month_end(year, count * 3)
    if "half" in units and ("week" not in units or count <= 2):
        return _month_end(year, count * 6)
    if "week" not in units:
        return _month_end(year, count)
    try:
        return When("period", date.fromisocalendar(year, count, 7))
    except ValueError:
        return When("unreadable")


def _day(year: int, month: int, day: int) -> When:
    try:
        return When("day", date(year, month, day))
    except ValueError:
        return When("unreadable")


def _month_end(year: int, month: int) -> When:
    if not 1 <= month <= 12:
        return When("unreadable")
    return When("period", date(year, month, monthrange(year, month)[1]))


def _year(digits: str) -> int:
    year = int(digits)
    return year if len(digits) == 4 else year + (2000 if year < 70 else 1900)


@cache
def _terms() -> Terms:
    return Terms(terms_in("dates"))


def _months_named(word: str) -> set[int]:
    """English is asked first, as the other languages take longer to load."""
    return _months("en").get(word) or _months().get(word, set())


@cache
def _months(*languages: str) -> dict[str, set[int]]:
    from babel import Locale

    months = {"sept": {9}}
    for language in languages or {line[0].partition("-")[0] for line in vocabulary_lines()}:
        contexts = Locale.parse(language).months
        for context, width in product(("format", "stand-alone"), ("wide", "abbreviated")):
            for number, name in contexts[context][width].items():
                months.setdefault("".join(tokens(name)), set()).add(number)
    return months
