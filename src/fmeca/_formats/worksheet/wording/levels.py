"""The levels that words such as "High" and "Remote" name, in whatever language."""

import re
from functools import cache, lru_cache
from importlib.resources import files

from fmeca._formats.worksheet.wording.vocabulary import lookup
from fmeca._model.terms import entries

_ANY = {
    "none": 1,
    "extremely_low": 1.5,
    "very_low": 2.4,
    "low": 3,
    "fairly_low": 3.5,
    "medium": 4,
    "moderate": 4,
    "fairly_high": 4.5,
    "high": 5,
    "very_high": 6,
    "extremely_high": 7,
}
_SEVERITY = {
    "no_effect": 1,
    "negligible": 2,
    "minor": 3,
    "marginal": 3.5,
    "significant": 4.5,
    "major": 5,
    "serious": 5,
    "severe": 5.5,
    "critical": 6,
    "hazardous": 6,
    "catastrophic": 7,
}
_OCCURRENCE = {
    "incredible": 1,
    "extremely_improbable": 1,
    "extremely_remote": 1.5,
    "improbable": 2,
    "very_unlikely": 2,
    "very_rare": 2,
    "remote": 2.2,
    "rare": 2.6,
    "unlikely": 3,
    "occasional": 4,
    "possible": 4,
    "probable": 5,
    "likely": 5,
    "frequent": 6,
    "very_likely": 6,
    "very_frequent": 7,
    "almost_certain": 7,
}
_DETECTION = {"very_easy": 2, "easy": 3, "hard": 5, "very_hard": 6, "undetectable": 7}
EASE = _DETECTION | {"good": 3, "poor": 5, "impossible": 7}
"""The levels that say how hard something is, and so which way a scale of detection runs."""
GRADES: dict[str, float] = {**_ANY, **_SEVERITY, **_OCCURRENCE, **EASE}
"""Where each key of the vocabulary's [levels] stands, from 1 to 7."""
RATINGS = (
    dict.fromkeys(_SEVERITY, "severity")
    | dict.fromkeys(_OCCURRENCE, "occurrence")
    | dict.fromkeys(_DETECTION, "detection")
)
_BETWEEN = re.compile(r"\s*[-/–]\s*|\s+(?:to|bis|à|a|tot|till|til)\s+", re.IGNORECASE)


@lru_cache(maxsize=4_096)
def levels_named(word: str) -> tuple[str, ...]:
    """The levels that a word may be. There are several where languages spell two alike."""
    return tuple(lookup("levels", word))


def levels_meant(word: str) -> tuple[str, ...]:
    """Those that it names, but "Medium-High" counts as the higher."""
    return levels_named(word) or max(levels_around(word), key=lambda x: GRADES[x[0]], default=())


@lru_cache(maxsize=4_096)
def levels_around(word: str) -> tuple[tuple[str, ...], ...]:
    """The two levels of "Medium-High" or "M to H". In "Low - possible" one explains the other."""
    halves = tuple(map(levels_named, _BETWEEN.split(word)))
    if len(halves) != 2 or not all(halves) or levels_named(word):
        return ()
    one, other = (half[0] for half in halves)
    is_span = GRADES[one] != GRADES[other] and RATINGS.get(one) == RATINGS.get(other)
    return halves if is_span or not re.search(r"\s[-–]\s", word) else ()


@cache
def level_words(language: str) -> list[tuple[str, str]]:
    """Each level with a word for it, spelt in full, whereas the vocabulary holds only stems."""
    path = files("fmeca") / "data" / "vocabulary" / f"{language}.ini"
    lines = entries(path.read_text("utf-8") if path.is_file() else "")
    levels = ((level, terms) for section, level, terms in lines if section == "levels")
    return [(level, term) for level, terms in levels for term in terms.split(" | ")]
