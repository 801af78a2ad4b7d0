"""What one header may mean, and how surely. The other headers and the values choose later."""

import re
from collections.abc import Sequence
from functools import lru_cache

from msgspec import Struct

from fmeca._formats.worksheet.keys import RATINGS_AND_SCORE, STAGED
from fmeca._formats.worksheet.wording.abbreviations import keys_abbreviated
from fmeca._formats.worksheet.wording.spelling import mended_word
from fmeca._formats.worksheet.wording.vocabulary import (
    Entry,
    lookup,
    mentions,
    stem,
    tokens,
    vocabulary,
)
from fmeca._model.profile import STANDARD_RATINGS

EXACT = 1.0
WHOLE = 0.98
"""From here up, the whole header is a term, if perhaps with a qualifier such as "new"."""
NEAR = 0.85
"""From here up, the header or its main part is a term, if perhaps misspelt."""
HINT = 0.55
"""Up to here, it is a letter or a vague word."""

# The keys whose terms count inside a longer header. "Cause of failure mode" is a cause and
# "action owner" an owner, so where terms meet, the key that stands earlier here is the surer.
_CONTAINED = (
    *("other", "code", "owner", "due", "completed", "status", "cost", "taken", "error_factor"),
    *("latent_coverage", "second_fault", "coverage", "violates", "share", "effect_probability"),
    *("safety_related", "time_at_risk", "time", "rate_source", "allocated", "assessed", "priority"),
    *("score", "class", "detection", "severity", "rate", "occurrence", "prevention_action"),
    *("detection_action", "prevention", "action", "detection_control", "local_effect"),
    *("next_effect", "effect_function", "cause_function", "cause_item", "cause", "effect"),
    *("compensation", "symptom", "special", "remarks", "mode", "item", "function", "parent"),
)
_OF_FAILURES = ("effect", "cause", "severity", "occurrence", "action", "owner")
_CONTAINED_HINTS = ("mode", "effect", "cause", "score", "action")
_USUAL = {key: at for at, key in enumerate(("code", "item", "mode", "effect", *RATINGS_AND_SCORE))}
_QUALIFIERS = ("revised", "initial", "lowest", "highest", "votes")
_PARTS = re.compile(
    r"[\n()\[\]（）/=:：&,;#]|\s[-–—]\s|(?<=[a-zA-Z.])\s*(?=[\u3040-\ud7af])|(?<=[\u3040-\ud7af])\s*(?=[a-zA-Z])"
)
_PLURAL = re.compile(r"\(e?[snx]\)")
_PRIME = re.compile(r"\w\s?['’′´`*]+\s*(\)|\(|$)")
_FORMULA = re.compile(r"[^\W\d_]['’)]?(\s[xXх]\s|\s?[×*·∙]\s?)\(?[^\W\d_]|\b[A-Z]x[A-Z](x[A-Z])?\b")
_SUFFIXED = re.compile(r"([a-z]|sev|occ|det|rpn|rpz|npr|ipr)([nri0])")
_PREFIXED = re.compile(r"[pnr](sev|occ|det|rpn)|r([sod])")


class Meaning(Struct, frozen=True):
    """`scores` says how sure each key is, and `languages` in which languages it was found.

    `marks` are the qualifiers in the header, and `core` is the header without them.
    """

    scores: dict[str, float]
    languages: dict[str, set[str]]
    marks: frozenset[str] = frozenset()
    core: str = ""

    def best(self) -> float:
        return max(self.scores.values(), default=0.0)

    def top(self) -> str | None:
        return max(self.scores, key=self.scores.__getitem__, default=None)

    def best_of(self, *keys: str) -> float:
        return max(self.scores.get(key, 0) for key in keys)


class _Scores:
    """Gathers the surest score that any way of matching gives each key."""

    def __init__(self) -> None:
        self.scores: dict[str, float] = {}
        self.languages: dict[str, set[str]] = {}

    def add(self, entry: Entry, score: float) -> None:
        for key, languages in entry.items():
            if score > self.scores.get(key, 0):
                self.scores[key], self.languages[key] = score, languages

    def in_order(self) -> dict[str, float]:
        """Of keys that are equally sure, the first counts: the English, and then the usual one."""

        def rank(key: str) -> tuple[bool, int, str]:
            return "en" not in self.languages[key], _USUAL.get(key, len(_USUAL)), key

        return {key: self.scores[key] for key in sorted(self.scores, key=rank)}

    def add_whole(self, words: Sequence[str], weight: float, only: Sequence[str] = ()) -> bool:
        """Keys other than those in `only`, if that is given, count for less."""
        known = vocabulary()
        terms, hints = known.entry("columns", words), known.entry("hints", words)
        for entry, score in ((terms, weight), (hints, weight * HINT)):
            for key, languages in entry.items():
                self.add({key: languages}, score * (0.7 if only and key not in only else 1))
        return bool(terms or hints)


def is_term(text: str) -> bool:
    return bool(lookup("columns", text) or lookup("hints", text))


def meaning(header: str, *, loosely: bool = False) -> Meaning:
    """`loosely` allows for misspelt and clipped words, at the cost of some time."""
    return _meaning(header[:300], loosely)


@lru_cache(maxsize=20_000)
def _meaning(header: str, loosely: bool) -> Meaning:
    found = _Scores()
    words = [word for word in tokens(header) if not word.isdecimal()]
    if len(words) > 2 and words[-1] == "".join(word[0] for word in words[:-1]):
        words.pop()  # Its own initials, as in "Criticality number CN".
    marks = {"revised"} if _PRIME.search(header) and not _FORMULA.search(header) else set()
    if header.strip().upper() in ("N/A", "NA"):
        words, header = [], ""
    if header.strip() in ("#", "№"):
        found.add({"code": set()}, EXACT)
    if header.strip().upper() == "N°":
        # A bare N may be the French rating of detection.
        found.add({"code": {"fr"}}, EXACT)
    elif not found.add_whole(words, EXACT):
        words, qualifiers = _unqualified(words)
        marks |= _telling(header, qualifiers, len(words))
        # "New severity" is a severity, but "residual FIT" is less surely the rate.
        found.add_whole(words, WHOLE, only=STAGED)
        if found.scores.keys().isdisjoint(STAGED):
            _add_parts(found, header)
            _add_contained(found, words)
            _add_measured(found, words)
            _add_of_risk(found, words)
            marks |= _add_suffixed(found, words)
            if loosely and max(found.scores.values(), default=0) < NEAR:
                _add_misspelt(found, words)
                _add_abbreviated(found, header)
    of_ratings = found.scores.keys() <= {*STAGED, "effect", "mode", "detection_control"}
    if of_ratings and found.scores.get("score", 0) < NEAR and _FORMULA.search(header):
        found.scores = {
            key: score for key, score in found.scores.items() if key not in STANDARD_RATINGS
        }
        found.add({"score": set()}, 0.8)
    if "coverage" in found.scores and "latent" in mentions("marks", header):
        found.add({"latent_coverage": found.languages["coverage"]}, found.scores.pop("coverage"))
    if "initial" in marks:
        marks.discard("revised")
    return Meaning(found.in_order(), found.languages, frozenset(marks), "".join(words))


def _telling(header: str, qualifiers: set[str], length: int) -> set[str]:
    """The legend in "Occurrence (1 = low, 10 = high after a year)" qualifies nothing."""
    if length > 4:
        qualifiers = _unqualified(
            list(tokens(re.split(r"[\n(=:]|\d", header.lstrip("0123456789"))[0]))
        )[1]
    return qualifiers - {"lowest", "highest"} if qualifiers >= {"lowest", "highest"} else qualifiers


def _unqualified(words: list[str]) -> tuple[list[str], set[str]]:
    rest: list[str | None] = list(words)
    marks: set[str] = set()
    for start, end, entry in vocabulary().within("marks", words):
        if qualifiers := entry.keys() & _QUALIFIERS:
            marks |= qualifiers
            rest[start:end] = [None] * (end - start)
    return list(filter(None, rest)) or words, marks


def _add_parts(found: _Scores, header: str) -> None:
    """ "Severity (1-10)", "B=Bedeutung", "严重度 Severity": the first part counts most."""
    parts = (
        [w for w in tokens(part) if not w.isdecimal()]
        for part in _PARTS.split(_PLURAL.sub("", header))
    )
    weight = 0.95
    named = list(filter(None, parts))[:6]
    longer = [words for words in named if len("".join(words)) > 1]
    # The letters in "Level (H/M/L)" are its values.
    for at, words in enumerate(longer if 0 < len(longer) < len(named) - 2 else named):
        if at and "code" in vocabulary().entry("columns", words):
            continue
        if not found.add_whole(words, weight):
            found.add_whole(_unqualified(words)[0], weight, only=STAGED)
        if len("".join(words)) > 2 or not words[0].isascii():
            weight = NEAR if weight > NEAR else 0.8


def _add_contained(found: _Scores, words: Sequence[str], weight: float = 1.0) -> None:
    known = vocabulary()
    words = known.essential(words)[:24]
    for start, end, entry in known.within("columns", words):
        term = "".join(words[start:end])
        if len(term) < 3 and term.isascii() and term != "id":
            continue
        for key in entry.keys() & _CONTAINED:
            if key == "code" and (end < len(words) or len(words) > 3):
                continue
            rank = 1 - _CONTAINED.index(key) / len(_CONTAINED)
            score = 0.56 + 0.14 * rank + 0.1 * (end - start) / len(words) - 0.01 * min(start, 8)
            found.add({key: entry[key]}, score * weight)
    if "second_fault" in found.scores:
        # Its usual header is that of the direct violation, with "in combination with" added.
        found.scores.pop("violates", None)
    _add_contained_hints(found, words)


def _add_contained_hints(found: _Scores, words: Sequence[str]) -> None:
    """ "Failure" in "Sensor failure (FM)", and the letter in "S value"."""
    known = vocabulary()
    for start, end, entry in known.within("hints", words if len(words) <= 4 else ()):
        if len("".join(words[start:end])) > 3:
            found.add({key: entry[key] for key in entry.keys() & _CONTAINED_HINTS}, 0.4)
    if 1 < len(words) <= 3:
        for word in {words[0], words[-1]}:
            letter = known.entry("hints", [word]) if len(word) == 1 else {}
            found.add({key: letter[key] for key in letter.keys() & STANDARD_RATINGS}, 0.45)


def _add_measured(found: _Scores, words: Sequence[str]) -> None:
    """ "Likelihood score" and "O score" are the rating, and no product of ratings."""
    known = vocabulary()
    name = [word for word in words if "measure" not in known.entry("marks", [word])]
    if len(name) == len(words):
        return
    is_letter = len("".join(name)) == 1
    entry = known.entry("hints" if is_letter else "columns", name)
    if rated := {key: entry[key] for key in STANDARD_RATINGS if key in entry}:
        found.scores.pop("score", None)
        found.add(rated, HINT if is_letter else NEAR)


def _add_of_risk(found: _Scores, words: Sequence[str]) -> None:
    """ "Cause of the fault" is a cause. The description of a risk is the failure mode."""
    known = vocabulary()
    words = known.essential(words)
    rest = [word for word in words if "mode" not in known.entry("hints", [word])]
    if rest and len(rest) < len(words):
        terms, hints = known.entry("columns", rest), known.entry("hints", rest)
        found.add({key: terms[key] for key in _OF_FAILURES if key in terms}, NEAR)
        if "description" in hints:
            found.add({"mode": hints["description"]}, HINT)


def _add_suffixed(found: _Scores, words: Sequence[str]) -> set[str]:
    """ "Si" for the initial severity, "Sn" or "Sr" for the new one."""
    if prefixed := _PREFIXED.fullmatch("".join(words)):
        found.add_whole([prefixed[1] or prefixed[2]], 0.95)
        return {"revised"}
    suffixed = _SUFFIXED.fullmatch("".join(words))
    if not suffixed:
        return set()
    found.add_whole([suffixed[1]], 0.95)
    return {"revised"} if suffixed[2] in "nr" else set()


def _add_abbreviated(found: _Scores, header: str) -> None:
    """ "Rec. act.", if only one field has such a term."""
    if "." in header and len(keys := keys_abbreviated(header)) == 1:
        found.add({keys.pop(): set()}, NEAR)


def _add_misspelt(found: _Scores, words: Sequence[str]) -> None:
    known = vocabulary()
    words = known.essential(words)
    if len(words) > 2 and len("".join(words)) < 2.5 * len(words) and words[0].isascii():
        words = [stem("".join(words))]
    if len(words) > 6:
        return
    mended = [mended_word(word) for word in words]
    if mended != list(words) and not found.add_whole(_unqualified(mended)[0], 0.88):
        _add_contained(found, mended, 0.95)
    if len(words) == 1 and len(words[0]) > 9:
        # German compounds end in what they are: "Kundenauswirkung".
        for start in range(3, len(words[0]) - 4):
            _add_contained(found, [words[0][start:]], 0.85)
