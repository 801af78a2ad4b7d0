"""The terms of ISO 14971 and ISO 26262 in headers, and the values that stand under them."""

import re
from functools import lru_cache

from msgspec import Struct

from fmeca._formats.worksheet.grid.sheet import Cell
from fmeca._formats.worksheet.numerals import number, probability, tidy, visible
from fmeca._formats.worksheet.wording.ratings import rating
from fmeca._formats.worksheet.wording.vocabulary import tokens, vocabulary

_REMARK = re.compile(r"[\n(\[（:：?]|\s[-–—]\s")
_CLASS = re.compile(r"(?<![A-Za-z\d])([SECsecСЕ]) ?[-=:]? ?(\d)(?![\dA-Za-z]|[.,]\d)")
_LATIN = str.maketrans("СЕ", "CE")
_ASIL = re.compile(
    r"\W*(?:ASIL[\W_]*)?(QM|[A-D])(?: ?\((?:ASIL\W*)?([A-D])\))?(?:\W*$|\s*[(\[\n:]|\s+[-–—]\s)",
    re.IGNORECASE,
)
_POWER = re.compile(r"[<≤~≈]? ?10 ?(?:\^|\*\*)? ?[({]?[-−–](\d\d?)[)}]?")
_ODDS = re.compile(r"[<≤~≈]? ?(\d{1,3}) ?(?:/|:|in|sur|von|de|su|op) ?([1-9][\d ,.']{0,14})")


class Term(Struct, frozen=True):
    """A key of the vocabulary's section "hazards". It is `whole` if the header says no more."""

    name: str = ""
    whole: bool = False


@lru_cache(maxsize=4_096)
def term_in(header: str) -> Term:
    """ "Rationale for exposure" is a rationale, and "Harm to the patient" a harm."""
    known, words = vocabulary(), tokens(header)
    if entry := known.entry("hazards", words):
        return Term(min(entry), whole=True)
    found = [min(entry) for _start, _end, entry in known.within("hazards", words[:24])]
    start = [word for word in tokens(_REMARK.split(header)[0]) if not word.isdecimal()]
    plain = [word for word in start if "filler" not in known.entry("hazards", [word])]
    if entry := known.entry("hazards", plain):
        is_explained = "rationale" in found and "benefit_risk" not in entry
        return Term("rationale") if is_explained else Term(min(entry), whole=True)
    ruling = ("benefit_risk", "rationale", "verification", "acceptability", "label")
    found = [name for name in ruling if name in found] or [n for n in found if n != "filler"]
    return Term(found[0]) if found else Term()


def classes_in(cell: Cell) -> dict[str, int]:
    """The ratings in "S3", "E4 - daily" or "S3/E4/C2", by letter. Of two S the first counts."""
    found = _CLASS.findall(visible(cell[:200])) if isinstance(cell, str) else []
    return {letter.upper().translate(_LATIN): int(level) for letter, level in reversed(found)}


def class_level(cell: Cell, letter: str) -> float | None:
    """The 3 in "S3", "3", "3 - fatal" or "Fatal (S3)". A choice such as "S2/S3" is no level."""
    if not isinstance(cell, str):
        return number(cell)
    text = visible(cell[:200])
    head = _REMARK.split(text)[0] if _CLASS.match(text) else text
    found = {(sign.upper().translate(_LATIN), int(level)) for sign, level in _CLASS.findall(head)}
    if levels := [level for sign, level in found if sign == letter]:
        is_placed = _CLASS.match(text.lstrip("*_ ")) or _CLASS.search(text[-5:])
        return levels[0] if len(levels) == 1 and is_placed else None
    read = None if found else rating(cell)
    return None if isinstance(read, str) else read


def asil_in(text: str) -> str | None:
    """ "ASIL-B" is B. "B(D)" is a part of a decomposed D, which is what the hazard has."""
    found = _ASIL.match(visible(text[:100]))
    return (found[2] or found[1]).upper() if found else None


def chance(cell: Cell) -> float | None:
    """The probability in "0.001", "1E-3", "10^-3", "0.1 %" or "1 in 1,000"."""
    text = visible(cell[:60]) if isinstance(cell, str) else ""
    if found := _POWER.fullmatch(text):
        return float(f"1e-{found[1]}")
    if found := _ODDS.fullmatch(text):
        return tidy(int(found[1]) / int(re.sub(r"\D", "", found[2])))
    return probability(cell)
