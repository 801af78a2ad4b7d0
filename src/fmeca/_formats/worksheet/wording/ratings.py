"""One cell as a rating: 7, "7 - High", "II", "B", "High", "4-6" or "4; 5; 7"."""

import re
from functools import lru_cache

from fmeca._formats.worksheet.grid.sheet import Cell
from fmeca._formats.worksheet.numerals import CURRENCY, amount, number, tidy, visible
from fmeca._formats.worksheet.wording.dated import is_date
from fmeca._formats.worksheet.wording.levels import (
    EASE,
    GRADES,
    RATINGS,
    levels_around,
    levels_meant,
    levels_named,
)
from fmeca._model.base import Rating

ROMAN = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X")
_N = r"(\d{1,3}(?:[.,]\d+)?)"
_ECSS_CATEGORY = re.compile(r"([1-4]) ?(?:R|S|SH|SP)")
_RISK_CODE = re.compile(r"([1-5]|I{1,3}|IV) ?[-/]? ?([A-F])(?:\s+[-–(].{1,20})?")
_MULTIPLE = re.compile(r"[\d.,]+ ?(?:k|K|[Mm]io\.?|[Mm]illions?|thousand|bn|billion)")
_DECORATED = re.compile(
    rf"[^\w<>≤≥=#-]*(?:(?:[SODPLFG]|SEV|OCC|DET) ?[=:]? ?)?{_N}\s*(?:%|/\s*10|[^\w<>+]*)"
)
_NUMBER_FIRST = re.compile(
    rf"(?:[SOD](?=\d\d? ?[-–—:(]))?{_N}(?:/10)?(\s*[-–—:=(\n]\s*|\.?\s+)([^\W\d_].*|\(.*)",
    re.DOTALL,
)
_NUMBER_LAST = re.compile(rf"([^\d]+?)\s*(?:[(\[]\s*{_N}(?:/(?:5|10))?\s*[)\]]|[-–:=]\s*{_N})")
_REASON = re.compile(r"\((?!(?:10|\d)\s(?!(?:in|per|times?)\b))\S+\s.*[^\W\d]{2}", re.DOTALL)
"""As in "3 (7z reports it)" or "4 (1 in 100 parts)", but not "4 (2 after the fix)"."""
_WORD_FIRST = re.compile(r"([^\d]+) (\d\d?)")
_RANGE = re.compile(rf"{_N}\s*(?:[-–—~]|\.\.+|to|à|bis|a)\s*{_N}")
_CHANGE = re.compile(r"(\d{1,4}(?:[.,]\d+)?)\s*(?:[-=]+>|[→⇒➔➜⟶])\s*(\d{1,4}(?:[.,]\d+)?)")
_NAMED_CHANGE = re.compile(rf"([^\W\d_]+) ?[=:]? ?{_CHANGE.pattern}")
_FOOTNOTE = re.compile(r"(?<=\d)\s?\[\^?\w{1,3}\]$")
_PICTURE = re.compile(r"^[\u2600-\u2604\u2607-\u27bf\U0001f300-\U0001faff\ufe0f]+ ?(?=\w)")
_ANOTHER = re.compile(r"\n\s*\d|[),;/]\s+\d\d?\s*(?:\(|[-–]\s)\s*[^\W\d]")
_VOTES = re.compile(r"\d+(?:\s*;\s*\d+)+|\d+(?:,\s*\d+){2,}")
_SYMBOL = re.compile(
    r"(?:(?i:cat(?:egory)?|class|level)\.? )?([IVX]{1,4}|[A-J])(\s*[-–—:.(\n].*|\s+(.*))?",
    re.DOTALL,
)
_LABELLED = re.compile(
    r"([A-Z](?=\d)|(?:[^\W\d_]{2,} ){0,2}[^\W\d_]+(?= ?[=:])) ?[=:]? ?(\d{1,4}(?:\.\d+)?)"
)
_SCORE_ALONE = re.compile(r"(?:^(?=\d+ ?\()|(?<=\d) ?[=→] ?(?=\d+$))(\d+)")
_STARS = re.compile("((?:[⭐★]\ufe0f?)+)☆*")
_REMARK = re.compile(r"\s[-–—]\s|[(:;,\n—]")
_TRIPLE = re.compile(
    r"(?:[A-Z]\s*[=:]?\s*)?(\d{1,2}(?:\.\d)?)"
    + r"\s*[/x×*·,;|\s-]+(?:[A-Z]\s*[=:]?\s*)?(\d{1,2}(?:\.\d)?)"
    r"(?:\s*[/x×*·,;|\s-]+(?:[A-Z]\s*[=:]?\s*)?(\d{1,2}(?:\.\d)?))?"
)


def rating(cell: Cell) -> Rating | None:
    """What a cell holds, short of a range or votes; None if it is no rating."""
    return _written(cell[:400]) if isinstance(cell, str) else number(cell)


@lru_cache(maxsize=4_096)
def _written(cell: str) -> Rating | None:
    text = _PICTURE.sub("", _FOOTNOTE.sub("", visible(cell)))
    plain = number(text, comma="," in text)
    if plain is not None or not text:
        return plain
    if is_date(text):
        return None
    if found := _ECSS_CATEGORY.fullmatch(text):
        return int(found[1])
    if _is_sum(text):
        return amount(text)
    if found := _DECORATED.fullmatch(text):
        return _number(found[1])
    if (found := _NUMBER_FIRST.fullmatch(text)) and (
        found[2].strip(" .") or _word(found[3]) or _REASON.match(found[3])
    ):
        # "1 - wear, 2 - corrosion" is a list, and "3 (plant) 7 (user)" two ratings.
        return None if _ANOTHER.search(found[3]) else _number(found[1])
    if (found := _NUMBER_LAST.fullmatch(text)) and (
        _word(found[1]) or (len(found[1]) < 25 and text[-1] != "]")
    ):
        return _number(found[2] or found[3])
    if (found := _WORD_FIRST.fullmatch(text)) and len(found[1]) > 2 and grade(found[1]):
        return _number(found[2])
    if found := _STARS.fullmatch(text):
        return len(found[1].replace("\ufe0f", ""))
    found = _SYMBOL.fullmatch(text)
    if found and (len(found[1]) == 1 or found[1] in ROMAN) and (not found[3] or _word(found[3])):
        return found[1]
    if text.upper() in (*ROMAN, *"ABCDE"):
        return text.upper()
    return _word(text)


def _is_sum(text: str) -> bool:
    """Whether its first number is money: "$50,000" or "5 k€", but not "4 - over $50,000"."""
    if _MULTIPLE.fullmatch(text):
        return True
    sign = CURRENCY.search(text)
    if sign is None:
        return False
    before = text[: sign.start()]
    if any(map(str.isdigit, before)):
        return amount(before.lstrip("<>≤≥~≈ ")) is not None
    return not any(map(str.isalpha, before))


def is_ecss_category(cell: Cell) -> bool:
    """2R is a severity of 2 with redundancy, and 1S one of 1 that bears on safety."""
    return isinstance(cell, str) and _ECSS_CATEGORY.fullmatch(cell.strip()) is not None


def _number(text: str) -> float:
    return tidy(float(text.replace(",", ".")))


def _word(text: str) -> str | None:
    if levels_around(text):
        return text
    word = re.sub(r"^\W+|\W+$", "", _REMARK.split(text)[0])
    return word if grade(word) else None


def grade(word: str, section: str | None = None) -> float | None:
    """Where a word such as "High" stands, from 1 to 7. "Medium-High" counts as the higher.

    `section` is "ease" for only such words as "Hard", or "levels" for only the others.
    """
    levels = levels_named(word) if section else levels_meant(word)
    fitting = (level for level in levels if not section or (level in EASE) == (section == "ease"))
    return next((GRADES[level] for level in fitting), None)


def rating_named_by(word: str) -> str | None:
    """The rating that has such a level: "severity" for "Catastrophic", but None for "High"."""
    ratings = {RATINGS.get(level) for level in levels_named(word)}
    return ratings.pop() if len(ratings) == 1 else None


def spread(cell: Cell) -> tuple[bool, list[float]] | None:
    """Whether a cell holds votes rather than a range, and its numbers."""
    text = visible(cell[:100]) if isinstance(cell, str) else ""
    if (found := _RANGE.fullmatch(text)) and _number(found[1]) <= _number(found[2]):
        return False, [_number(found[1]), _number(found[2])]
    if _VOTES.fullmatch(text):
        return True, list(map(_number, re.findall(r"\d+", text)))
    return None


def risk_code(cell: Cell) -> tuple[str, str] | None:
    """The severity category and the probability level in "1C", "II-B" or "3D (Low)"."""
    found = _RISK_CODE.fullmatch(cell.strip()) if isinstance(cell, str) else None
    if found is None:
        return None
    return ROMAN[int(found[1]) - 1] if found[1].isdigit() else found[1], found[2]


def change(cell: Cell) -> tuple[float, float] | None:
    """The numbers before and after action in "4 → 2"."""
    found = _CHANGE.fullmatch(visible(cell[:100])) if isinstance(cell, str) else None
    return (_number(found[1]), _number(found[2])) if found else None


def named_changes(cell: Cell) -> dict[str, Cell]:
    """The numbers after action in "D: 2→1; S: 5→2", by their labels in capitals."""
    text = visible(cell) if isinstance(cell, str) and len(cell) < 100 else ""
    if re.search(r"\w", _NAMED_CHANGE.sub("", text)):
        return {}
    return {name.upper(): _number(new) for name, _old, new in _NAMED_CHANGE.findall(text)}


def labelled(cell: Cell) -> dict[str, Cell]:
    """The numbers in "Severity: 5; Occurrence: 2" or "10 (S5 O2)", by their labels in capitals."""
    text = visible(cell) if isinstance(cell, str) and len(cell) < 100 else ""
    text = _SCORE_ALONE.sub(r" RPN=\1", text)
    pairs = _LABELLED.findall(text)
    found: dict[str, Cell] = {label.upper(): _number(value) for label, value in pairs}
    is_all = len(found) == len(pairs) > 1 and not re.search(r"[^\Wx]", _LABELLED.sub("", text))
    return found if is_all else {}


def factors(cell: Cell) -> tuple[list[float], float | None] | None:
    """The ratings in "5/2/4" or "5×2×4 = 40", and their product where that is stated too."""
    text = visible(cell[:100]) if isinstance(cell, str) else ""
    found = _TRIPLE.search(text)
    if found is None or is_date(text):
        return None
    rest = f"{text[: found.start()]} {text[found.end() :]}"
    if rest.strip() and not re.fullmatch(r"[\s=→()]*(RPN ?)?\d*[\s=→()]*|\s+[(—–].*", rest):
        return None
    stated = re.fullmatch(r"\W*(?:RPN ?)?(\d+)\W*", rest)
    ratings = [_number(each) for each in found.groups() if each]
    return ratings, _number(stated[1]) if stated else None
