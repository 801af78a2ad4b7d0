"""The vocabulary's files, and the folding that makes a term match however it is typed."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from importlib.resources import files

_UNSEEN = re.compile("[\u0300-\u036f\u00ad\u200b-\u200f\u2060\ufeff]")
# Cyrillic letters that look Latin are typed for each other, so both sides read them as Latin.
_LOOK_ALIKES = tuple(zip("авекмнорстухѕіјłø", "abekmhopctyxsijlo", strict=True))
_TOKEN = re.compile(
    r"[\u3040-\u30fa\u30fc-\u9fff\uac00-\ud7af|]|\d+|[^\W\d_\u3040-\u9fff\uac00-\ud7af]+"
)
_ELISION = re.compile(r"\b[dl]['’](?=\w\w)|(?<=\w)\(e?[snx]\)|['’]s\b")
_CAMEL = re.compile(
    r"(?<=[a-z])(?=[A-Z][a-z])|(?<=[a-z]{3})(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})"
)
_VOWELS = "aeioyыияь"
_LONGEST_TERM = 8


def fold(text: str) -> list[str]:
    text = _ELISION.sub("", text.casefold())
    if not text.isascii():
        text = _UNSEEN.sub("", unicodedata.normalize("NFKD", text))
        text = unicodedata.normalize("NFC", text).casefold()
        for foreign, latin in _LOOK_ALIKES:
            text = text.replace(foreign, latin)
    return [stem(word) if len(word) > 4 else word for word in _TOKEN.findall(text)]


def stem(word: str) -> str:
    """A word less the endings that mark its plural or gender."""
    if len(word) > 4 and word[-1] == "s" and word[-2] not in "su":
        word = word[:-1]
    if len(word) > 5 and word.endswith("en"):
        return word[:-2]
    return word[:-1] if len(word) > 5 and word[-1] in _VOWELS else word


def tokens(text: str) -> tuple[str, ...]:
    """The stems of a text's first words. In Chinese, Japanese and Korean each character is one."""
    return _tokens(text[:300])


@lru_cache(maxsize=20_000)
def _tokens(text: str) -> tuple[str, ...]:
    return tuple(fold(_CAMEL.sub(" ", text.replace("|", " "))))


@cache
def vocabulary_lines() -> list[tuple[str, str, str, str]]:
    """The language, section, key and terms of each line of the vocabulary."""
    paths = sorted((files("fmeca") / "data" / "vocabulary").iterdir(), key=str)
    return [
        (path.name.partition(".")[0], *line)
        for path in paths
        for line in entries(path.read_text("utf-8"))
    ]


def entries(text: str) -> Iterator[tuple[str, str, str]]:
    """The section, key and terms of each line of a vocabulary file."""
    section = ""
    for line in text.splitlines():
        if line.startswith("["):
            section = line.strip("[]")
        elif line and not line.startswith("#"):
            key, _equals, terms = line.partition(" = ")
            yield section, key, terms


def terms_in(section: str) -> Iterator[tuple[str, str]]:
    """The key and terms of each line of a section, in all languages."""
    return ((key, terms) for _language, name, key, terms in vocabulary_lines() if name == section)


class Terms:
    """Some terms of the vocabulary, with the keys that each stands under."""

    def __init__(self, lines: Iterable[tuple[str, str]]) -> None:
        """Each line is a key, and its terms parted by bars."""
        keys, texts = zip(*lines, strict=True)
        self._keys: dict[str, set[str]] = {}
        self._first_words: dict[str, set[str]] = {}
        for key, terms in zip(keys, " ".join(fold("||".join(texts))).split("| |"), strict=True):
            for words in map(str.split, terms.split("|")):
                self._keys.setdefault("".join(words), set()).add(key)
                self._first_words.setdefault(key, set()).update((words[0], "".join(words)))

    def keys(self, words: Sequence[str]) -> set[str]:
        """What the words are as a whole, however they are spaced: "R.A.S." is "RAS"."""
        return self._keys.get("".join(words), set())

    def first_words(self, keys: Iterable[str]) -> set[str]:
        """The words that the terms under these keys can start with."""
        return set().union(*(self._first_words.get(key, ()) for key in keys))

    def split(self, words: Sequence[str]) -> Iterator[tuple[Sequence[str], set[str]]]:
        """The words as the longest terms, with their keys. A word that is in no term has none."""
        start = 0
        while start < len(words):
            ends = range(min(len(words), start + _LONGEST_TERM), start, -1)
            end = next((end for end in ends if self.keys(words[start:end])), start + 1)
            yield words[start:end], self.keys(words[start:end])
            start = end
