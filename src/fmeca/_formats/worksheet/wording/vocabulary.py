"""The words of worksheets in every language that we ship, in a form made for looking up."""

from collections.abc import Iterator, Sequence
from functools import cache

from fmeca._model.columns import CHOICE_LABELS, COLUMNS
from fmeca._model.terms import fold, vocabulary_lines
from fmeca._model.terms import stem as stem
from fmeca._model.terms import tokens as tokens

_LOOKED_UP_APART = ("actions", "dates", "measures", "verdicts")
_LONGEST_TERM = 12

Entry = dict[str, set[str]]
"""The keys that a term stands under, each with the languages in which it does."""


class Vocabulary:
    """`sections` maps the name of a section to its terms, each without its spaces."""

    def __init__(self) -> None:
        lines = [line for line in vocabulary_lines() if line[1] not in _LOOKED_UP_APART]
        lines += [("en", *line) for line in _own_labels()]
        self.noise = {w for _l, _s, key, terms in lines if key == "noise" for w in fold(terms)}
        self.sections: dict[str, dict[str, Entry]] = {}
        self.words: set[str] = set()
        # Folding all terms at once is several times quicker than one by one.
        folded = " ".join(fold("||".join(line[3] for line in lines))).split("| |")
        for (language, name, key, _terms), terms in zip(lines, folded, strict=True):
            section = self.sections.setdefault(name, {})
            for term in terms.split("|"):
                words = term.split()
                section.setdefault("".join(words), {}).setdefault(key, set()).add(language)
                # "Potential failure" is a mode, but that does not make "failure" one.
                if len(words) > 2 and 1 < len(core := self.essential(words)) < len(words):
                    section.setdefault("".join(core), {}).setdefault(key, set()).add(language)
            if name == "columns":
                self.words.update(terms.split())

    def essential(self, words: Sequence[str]) -> Sequence[str]:
        return [word for word in words if word not in self.noise] or words

    def entry(self, section: str, words: Sequence[str]) -> Entry:
        """What the words are as a whole, however they are spaced: "S e v" is "Sev"."""
        terms, joined = self.sections[section], "".join(words)
        if not joined:
            return {}
        found = terms.get(joined) or terms.get("".join(self.essential(words)))
        # The letter in "Target S" is no plural ending.
        is_split = len(words) > 2 or (len(words) == 2 and len(words[1]) > 1)
        return found or (terms.get(stem(joined), {}) if is_split else {})

    def within(self, section: str, words: Sequence[str]) -> Iterator[tuple[int, int, Entry]]:
        """The terms among the words, with their start and end, but not those inside others."""
        terms, reach = self.sections[section], 0
        for start in range(len(words)):
            for end in range(min(len(words), start + _LONGEST_TERM), max(start, reach), -1):
                if entry := terms.get("".join(words[start:end])):
                    reach = end
                    yield start, end, entry
                    break


def _own_labels() -> Iterator[tuple[str, str, str]]:
    for key, column in COLUMNS.items():
        if not key.startswith("revised_"):
            yield "columns", key, column.label
    for key, labels in CHOICE_LABELS.items():
        for value, label in labels.items():
            yield "choices", f"{key}.{value}", label


@cache
def vocabulary() -> Vocabulary:
    return Vocabulary()


def lookup(section: str, text: str) -> Entry:
    return vocabulary().entry(section, tokens(text)) if len(text) <= 120 else {}


def mentions(section: str, text: str) -> set[str]:
    """The keys of all terms that occur in a text."""
    known = vocabulary()
    words = known.essential(tokens(text))
    return {key for _start, _end, entry in known.within(section, words) for key in entry}
