"""Telling by its words whether an action only looks for a failure."""

import re
import unicodedata
from functools import cache, lru_cache

from fmeca._model.terms import terms_in

_FIRST_IDEOGRAPH = "\u3040"
_LONGEST = 1000
_LEADING_WORDS = 6


def inspects(text: str) -> bool:
    """Whether the text names an inspection, a test, a gauge, an audit or the like."""
    return _pattern("inspection").search(_plain(text)) is not None


def protects(text: str) -> bool:
    """Whether the text changes the design or adds protection."""
    return _pattern("protection").search(_plain(text)) is not None


@lru_cache(maxsize=4_096)
def only_inspects(text: str) -> bool:
    """Each step must be an inspection: "Thicken the wall and test it" does more.

    A single word after "and" is no step: "Inspect seals and bearings".
    """
    if len(text) > _LONGEST or not inspects(text) or protects(text):
        return False
    first, *others = filter(_has_letters, _step_end().split(_plain(text)))
    return _is_inspection(first) and all(_is_inspection(s) or _is_one_word(s) for s in others)


def _is_inspection(step: str) -> bool:
    """A word far into a step only tells when or why: "Charge the battery in full before a test"."""
    return inspects(" ".join(step.split()[:_LEADING_WORDS]))


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text[:_LONGEST]).casefold()


def _has_letters(text: str) -> bool:
    return any(map(str.isalpha, text))


def _is_one_word(step: str) -> bool:
    return len(step.split()) == 1 and max(step) < _FIRST_IDEOGRAPH


@cache
def _step_end() -> re.Pattern[str]:
    return re.compile(rf"[;\n+&。、]|[,.](?!\d)|{_pattern('and').pattern}")


@cache
def _pattern(key: str) -> re.Pattern[str]:
    lines = (terms for name, terms in terms_in("measures") if name == key)
    terms = {_plain(term) for line in lines for term in line.split(" | ")}
    return re.compile("|".join(map(_term_pattern, sorted(terms))))


def _term_pattern(term: str) -> str:
    """Chinese, Japanese and Korean terms match within a word."""
    if term[0] >= _FIRST_IDEOGRAPH:
        return term
    start, end = ("" if sign == "*" else r"\b" for sign in (term[0], term[-1]))
    return start + re.escape(term.strip("*")) + end
