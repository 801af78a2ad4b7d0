"""The words in which a file judges its own measures and characteristics."""

import re
from functools import cache, lru_cache

from fmeca._model.action_words import is_placeholder
from fmeca._model.terms import Terms, terms_in, tokens

_CROSSES = frozenset("❌✗✘")
_REMARK = re.compile(r"[:;,.(\n—–：，（]| - ")


@cache
def _terms() -> Terms:
    return Terms([*terms_in("verdicts"), *(line for line in terms_in("marks") if line[0] == "no")])


def _mentioned(header: str) -> set[str]:
    return set().union(*(keys for _term, keys in _terms().split(tokens(header))))


@lru_cache(maxsize=1_024)
def asks_if_sufficient(header: str) -> bool:
    """Under "Not acceptable?" a no is good news, and "Cost effective?" asks something else."""
    keys = _mentioned(header)
    return "sufficient" in keys and not keys & {"insufficient", "unrelated"}


@lru_cache(maxsize=1_024)
def names_follow_up(header: str) -> bool:
    """Whether a column refers to further work, as "Mitigation issue" does."""
    return "follow_up" in _mentioned(header)


@lru_cache(maxsize=4_096)
def says_insufficient(text: str) -> bool:
    """True of "No", "No: too slow" and "Not effective", but not of "No data"."""
    if _terms().keys(tokens(text)) & {"no", "insufficient"}:
        return True
    first = tokens(_REMARK.split(text, 1)[0])
    keys = _terms().keys(first)
    is_word = len("".join(first)) > 1
    return text[:1] in _CROSSES or "insufficient" in keys or ("no" in keys and is_word)


@lru_cache(maxsize=1_024)
def marks_special(text: str) -> bool:
    """A sign such as "▽" does. A dash does not, nor "N/A" or "Standard"."""
    if not (words := tokens(text)):
        return bool(text.strip(" -–—./?"))
    return not (is_placeholder(text) or _terms().keys(words) & {"ordinary", "no"})
