"""Numbers as people write them: 0,000 8; 50 %; 2×10^-6."""

import math
import re
import string
import unicodedata
from collections.abc import Iterable

from fmeca._formats.worksheet.grid.sheet import Cell

_SUPERSCRIPT = re.compile("(?<=[0-9])(?=[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹])|(?<=[⁰¹²³⁴⁵⁶⁷⁸⁹])(?=[0-9])")
_UNSEEN = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\u00ad"))
_MINUS = dict.fromkeys(map(ord, "\u2212\u2010\u2011\u2013"), "-")
_POWER = re.compile(r"\s*[x×*·]\s*10\s*\^?\s*\(?([-+]?\d{1,3})\)?", re.ASCII)
_GROUPS = re.compile(
    r"(?<=\d)[ '’](?=\d{3}(?!\d))|(?<=[.,]\d{3}) (?=\d)|(?<=[.,]\d{3} \d{3}) (?=\d)"
)
_NUMBER = re.compile(r"([-+]?[.,]?\d[\d.,]*)(?: ?[eE]([-+]?\d{1,3}))?\s*(.*)", re.DOTALL | re.ASCII)
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*")
_DECIMAL_MARK = re.compile(r"(?<![\d.,])(?:0|\d{4,})([.,])\d|\d([.,])(?:\d{1,2}|\d{4,})(?![\d.,])")
_CLOCK = re.compile(r"(\d{1,7}):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?(?: ?h)?", re.ASCII)
_UPPER_LIMIT = re.compile(r"^(?:[<≤≦⩽≈~=]+|max\.?|up to)\s*", re.IGNORECASE)
CURRENCY = re.compile(
    r"(?:US|R|A|C)?\$|[€£¥₽₩₹₺₴]|(?<![A-Za-z])(?:USD|EUR|GBP|CHF|JPY|CNY|INR|[SND][EOK]K|kr|zł)\b"
)
_MULTIPLES = {"": 1, "k": 1e3, "thousand": 1e3, "tsd": 1e3, "bn": 1e9, "b": 1e9, "billion": 1e9}
_MULTIPLES |= dict.fromkeys(("m", "mm", "mn", "mio", "million", "millions"), 1e6)
_LONGEST = 60
CLOCK = "h:mm"
"""What `quantity` gives as the unit of a duration such as "36:00", with its hours."""


def visible(text: str) -> str:
    """Without zero-width characters, and with full-width and other variant forms made plain."""
    if text.isascii():
        return text.strip()
    return unicodedata.normalize("NFKC", _SUPERSCRIPT.sub("^", text)).translate(_UNSEEN).strip()


def quantity(cell: Cell, comma: bool = False) -> tuple[float, str] | None:
    """The number that a cell starts with, and what follows it, such as "%" or "FIT".

    `comma` decides whether 1,234 is a fraction and 1.234 a thousand, or the other way round.
    """
    if not isinstance(cell, str):
        return (cell, "") if isinstance(cell, int | float) and math.isfinite(cell) else None
    text = visible(cell).translate(_MINUS).lstrip("'")
    if ":" in text and (clock := _CLOCK.fullmatch(text)):
        seconds = float((clock[3] or "0").replace(",", "."))
        return int(clock[1]) + int(clock[2]) / 60 + seconds / 3600, CLOCK
    found = _NUMBER.fullmatch(_POWER.sub(r"e\1", _GROUPS.sub("", text[:_LONGEST]), 1))
    if found is None:
        return None
    try:
        value = float(f"{_with_point(found[1], comma)}e{found[2] or 0}")
    except ValueError:
        return None
    return (value, found[3].strip()) if math.isfinite(value) else None


def _with_point(digits: str, comma: bool) -> str:
    grouped = _THOUSANDS.fullmatch(digits)
    if grouped and (grouped[2] or (grouped[1] == ".") == comma):
        return digits.replace(grouped[1], "")
    if "," in digits and "." in digits:
        whole, _mark, fraction = digits.rpartition(max(",.", key=digits.rfind))
        if _THOUSANDS.fullmatch(whole):
            return f"{whole.replace(',', '').replace('.', '')}.{fraction}"
    return digits.replace(",", ".")


def number(cell: Cell, comma: bool = False) -> float | None:
    """The number that is all of a cell; a whole one as an int."""
    found = quantity(cell, comma)
    return None if found is None or found[1] else tidy(found[0])


def amount(cell: Cell) -> float | None:
    """The sum in "$50,000", "50.000 €", "€1.2M" or "50k". No sum has three decimals."""
    if not isinstance(cell, str):
        return number(cell)
    text = CURRENCY.sub("", visible(cell[:_LONGEST])).strip().removesuffix(",-")
    digits = text.rstrip(string.ascii_letters + ". ")
    multiple = _MULTIPLES.get(text[len(digits) :].strip(". ").lower())
    is_grouped = multiple == 1 and is_ambiguous(digits)
    value = number(digits, comma=("." if is_grouped else ",") in digits)
    return None if value is None or multiple is None else tidy(value * multiple)


def probability(cell: Cell) -> float | None:
    """The figure in "0,01", "1 %" or a limit such as "≤ 0.01"."""
    if isinstance(cell, str):
        cell = _UPPER_LIMIT.sub("", visible(cell[:_LONGEST]))
    found = quantity(cell, comma="." not in str(cell))
    if found is None or found[1] not in ("", "%"):
        return None
    return tidy(found[0] / 100 if found[1] else found[0])


def tidy(value: float) -> float:
    value = float(f"{value:.15g}")
    return int(value) if value.is_integer() and abs(value) < 1e15 else value


def decimal_comma(cells: Iterable[Cell]) -> bool | None:
    """Whether these cells show that the comma is the decimal mark; None if they do not tell."""
    marks = {
        found[1] or found[2]
        for cell in cells
        if isinstance(cell, str) and (found := _DECIMAL_MARK.search(cell[:_LONGEST]))
    }
    return marks == {","} if len(marks) == 1 else None


def is_ambiguous(cell: Cell) -> bool:
    """1,234 and 1.234 are each a thousand in one country and about one in another."""
    found = _NUMBER.fullmatch(cell.strip()[:_LONGEST]) if isinstance(cell, str) else None
    grouped = found and not found[2] and _THOUSANDS.fullmatch(found[1])
    return bool(grouped and not grouped[2])


def half_digit(cell: Cell) -> float:
    """Half a unit of the last digit written: how far rounding may have moved the number."""
    text = visible(cell) if isinstance(cell, str) else f"{cell:.12g}"
    found = _NUMBER.fullmatch(_POWER.sub(r"e\1", _GROUPS.sub("", text.translate(_MINUS))))
    if found is None:
        return 0.0
    _whole, *fraction = re.split("[.,]", found[1])
    return float(f"0.5e{int(found[2] or 0) - len(fraction[-1] if fraction else '')}")
