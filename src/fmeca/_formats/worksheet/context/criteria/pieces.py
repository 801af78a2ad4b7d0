"""A text as the pieces that rules are made of: numbers, signs and known words."""

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import accumulate, pairwise

from msgspec import Struct, structs

from fmeca._formats.worksheet.wording.levels import GRADES
from fmeca._formats.worksheet.wording.vocabulary import tokens, vocabulary
from fmeca._model.profile import STANDARD_RATINGS

_SIGNS = {
    "from": r">\s?=|=>(?=\s?\d)|≥|≧|⩾|>/=",
    "up_to": r"<\s?=|=<|≤|≦|⩽|</=",
    "arrow": r"[-=]+>|[→⇒]",
    "above": ">",
    "below": "<",
    "equals": "=",
    "or_more": r"(?<=\d)\+(?!\s?\w*\d)",
    "to": r"[-–—~〜−]|\.\.+|…",
    "stop": r"[.!?](?=\s|$)|[。\n•]",
    "semicolon": r"[;|]",
    "comma": "[,、/]",
    "colon": ":",
    "bracket": r"[(\[]",
    "closing": r"[)\]]",
    "and": "&",
    "times": r"[×*·]",
    "unit": "[%‰$€£¥°]",
}
_WORD = r"[\u3040-\u30fa\u30fc-\u9fff\uac00-\ud7af]|[^\W\d_\u3040-\u9fff\uac00-\ud7af]+"
_PIECE = (
    r"(?P<number>\d[,. ]000(?!\d)|\d{1,9}(?:\.\d{1,9}|,\d(?![\d,]))?)|"
    + "".join(f"(?P<{kind}>{sign})|" for kind, sign in _SIGNS.items())
    + rf"(?P<word>(?:[dlDL]['’])?(?:{_WORD}))"
)
"""It is slow to compile, and most worksheets never need it."""
_TIMES = re.compile(r"(?<=[A-Z])x(?=[A-Z])|(?<=[^\W\d] )[xX](?= [^\W\d])")
_COLOURS = {"green": 3, "yellow": 4, "orange": 4.5, "red": 5}
_LETTERS = {"B": "severity", "C": "score", "R": "score", "X": "filler"}
_LETTERS |= dict.fromkeys("FLP", "occurrence")
_LONGEST_TERM, _SHORT = 7, 3
SUBJECTS = ("score", "other", *STANDARD_RATINGS)
"""What a rule may speak of. "other" is a figure that lines are not ranked by."""


class Piece(Struct, frozen=True):
    """`kinds` are those of `_SIGNS`, of `SUBJECTS` or of the vocabulary's [criteria].

    `value` is a number, or the grade of a level word. `start` and `end` place it in its text.
    """

    kinds: frozenset[str]
    start: int
    end: int
    value: float = 0

    def is_a(self, *kinds: str) -> bool:
        return not self.kinds.isdisjoint(kinds)

    def is_unknown(self) -> bool:
        """Whether it is a word that has no place in a rule. Short words do not count."""
        return self.kinds == {"word"} and self.end - self.start > _SHORT

    def subject(self) -> str | None:
        return next((kind for kind in SUBJECTS if kind in self.kinds), None)


def has(words: Iterable[Piece], *kinds: str) -> bool:
    return any(word.is_a(*kinds) for word in words)


def unknown(words: Iterable[Piece]) -> int:
    return sum(map(Piece.is_unknown, words))


def pieces(text: str, names: Mapping[str, str]) -> list[Piece]:
    """`names` gives the subject that a header of the worksheet, or a capital letter, stands for."""
    found: list[Piece] = []
    words: list[re.Match[str]] = []
    for match in re.finditer(_PIECE, _TIMES.sub("×", text)):
        is_hyphen = match[0] == "-" and words and words[-1].end() == match.start()
        if match.lastgroup == "word":
            words.append(match)
        elif not (is_hyphen and text[match.end() : match.end() + 1].isalpha()):
            found += _terms(words, names)
            found.append(Piece(frozenset({match.lastgroup or ""}), *match.span(), _value(match)))
            words = []
    found += _terms(words, names)
    for at, (piece, sign) in enumerate(pairwise(found)):
        letter = text[piece.start : piece.end]
        is_compared = sign.is_a("from", "up_to", "above", "below") and not sign.is_a("word")
        if is_compared and len(letter) == 1 and letter.isupper() and not piece.subject():
            found[at] = structs.replace(piece, kinds=piece.kinds | {_LETTERS.get(letter, "other")})
    return found


def _value(match: re.Match[str]) -> float:
    if match.lastgroup != "number":
        return 0
    return float(re.sub(r"[,. ](?=000$)", "", match[0]).replace(",", "."))


def _terms(words: list[re.Match[str]], names: Mapping[str, str]) -> Iterator[Piece]:
    """The longest known term at each word."""
    stems = ["".join(tokens(word[0])) for word in words]
    at = 0
    while at < len(words):
        kinds: set[str] = set()
        size, grade = 1, 0.0
        for length, term in enumerate(accumulate(stems[at : at + _LONGEST_TERM]), 1):
            if len(term) > 1 or not words[at][0].isupper() or not term.isascii():
                meant, level = _meanings(term, names)
                if meant:
                    kinds, size, grade = meant, length, level
        if size == 1 and words[at][0] in names:
            kinds = {names[words[at][0]]}
        yield Piece(
            frozenset({"word", *kinds}), words[at].start(), words[at + size - 1].end(), grade
        )
        at += size


def _meanings(term: str, names: Mapping[str, str]) -> tuple[set[str], float]:
    sections = vocabulary().sections
    kinds = set(sections["criteria"].get(term, ()))
    if "risk" in kinds:
        kinds.add("score")
    grades = [_COLOURS[kind] for kind in kinds if kind in _COLOURS]
    if len(term) > 1 or not term.isascii():
        grades += [GRADES[level] for level in sections["levels"].get(term, ())]
        columns = sections["columns"].get(term, {})
        if term in names:
            kinds = kinds - set(SUBJECTS) | {names[term]}
        else:
            kinds.update(subject for subject in SUBJECTS if subject in columns)
        if term in vocabulary().noise:
            kinds.add("filler")
        if "class" in columns:
            kinds.add("class")
        if "amount" in sections["clues"].get(term, ()) or "rate" in columns:
            kinds.add("unit")
    if grades and "urgent" not in kinds:
        kinds.add("level")
    return kinds, grades[0] if grades else 0
