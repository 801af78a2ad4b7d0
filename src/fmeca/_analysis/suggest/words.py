"""Texts as words that can be compared, whatever their case, accents and endings."""

import csv
import re
from collections.abc import Iterable
from functools import cache
from importlib.resources import files

from fmeca._model.index import unaccented

Words = tuple[str, ...]

_UNSPACED = "\u3040-\u30ff\u3400-\u9fff"
_WORD = re.compile(rf"[{_UNSPACED}]+|[^\W_{_UNSPACED}]+")
_ENDING = re.compile(r"(?<=\w{3})(?:ings?|ed|ees?|es?|(?<![su])s)$")
_DOUBLED = re.compile(r"(?<=\w\w)([bdgmnpt])\1(?=(?:ing|ed)$)")


def data_rows(*path: str) -> list[dict[str, str]]:
    text = files("fmeca").joinpath("data", *path).read_text("utf-8")
    return list(csv.DictReader(text.splitlines()))


def spelled(text: str) -> list[str]:
    """Words in lower case without accents. Chinese and Japanese give pairs of characters."""
    text = unaccented(text)
    if text.isascii():
        return _WORD.findall(text)
    words = []
    for word in _WORD.findall(text):
        unspaced = "\u3040" <= word[0] <= "\u9fff" and len(word) > 2
        words += [word[at : at + 2] for at in range(len(word) - 1)] if unspaced else [word]
    return words


def _stem(word: str) -> str:
    """Enough for English and French to bring "leaks", "leaking" and "leaked" together."""
    return _ENDING.sub("", _DOUBLED.sub(r"\1", word))


def stems(text: str) -> Words:
    return tuple(map(_stem, spelled(text)))


def content(text: str) -> Words:
    """The stems that carry meaning."""
    small = word_group("article", "link")
    return tuple(each for each in stems(text) if each not in small)


def phrases(cell: str) -> list[Words]:
    """The entries of a list such as "stuck shut;fails closed"."""
    return [words for words in map(content, cell.split(";")) if words]


def find(words: Words, phrase: Words) -> int:
    """Where the phrase last starts among the words; -1 if nowhere."""
    if phrase[0] not in words:
        return -1
    starts = range(len(words) - len(phrase), -1, -1)
    return next((at for at in starts if words[at : at + len(phrase)] == phrase), -1)


def longest(words: Words, candidates: Iterable[Words]) -> int:
    """The length of the longest of the phrases whose words are all there, in any order."""
    return max((len(each) for each in candidates if set(each) <= set(words)), default=0)


@cache
def word_group(*names: str) -> frozenset[str]:
    rows = data_rows("prompts", "words.csv")
    return frozenset(stems(" ".join(row["words"] for row in rows if row["group"] in names)))
