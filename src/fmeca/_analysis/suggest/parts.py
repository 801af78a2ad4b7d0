"""Part types with their generic modes, and telling an item's type by its name or designator."""

import math
import re
from collections.abc import Iterator
from functools import cache

from msgspec import Struct

from fmeca._analysis.suggest.prompts import Wording
from fmeca._analysis.suggest.words import (
    Words,
    content,
    data_rows,
    find,
    longest,
    phrases,
    spelled,
    word_group,
)
from fmeca._model.i18n import _
from fmeca._model.structure import Item
from fmeca._model.study import Study

_DESIGNATORS = re.compile(r"\s*([A-Z]{1,3})\d{1,4}[A-Z]?\b(?:\s*[-,;/ ]\s*(?:\1)?\d{1,4}\b)*")
# "Seal of the pump" and "Seal, pump" name a seal.
_CLAUSES = re.compile(r"[,;(:]| - |\b(?:of|for|with|on|in|to|pour|avec|sur)\b")
_NOT_HARDWARE = ("process", "software", "human", "flow")


class PartType(Struct, frozen=True):
    """`modes` pairs each mode with its share; the shares total 1."""

    name: Wording
    qualifiers: list[Words]
    modes: list[tuple[Wording, float]]


class Family(Struct, frozen=True):
    """Types that go by one noun, the usual one first. A `loose` designator has other uses too."""

    english: list[Words]
    french: list[Words]
    designators: list[str]
    loose: list[str]
    types: list[PartType]


class Match(Struct, frozen=True):
    """The type is `assumed` where its family has several and the item does not say which."""

    type: PartType
    assumed: bool

    def source(self) -> str:
        name = str(self.type.name)
        return f"MIL-HDBK-338B: {_('{0} (type assumed)', name) if self.assumed else name}"


@cache
def families() -> list[Family]:
    """The last one has no types: it holds nouns that name something else, as in "pump seal"."""
    modes: dict[str, list[tuple[Wording, float]]] = {}
    for row in data_rows("mode-distributions.csv"):
        mode = Wording(row["mode"][0] + row["mode"][1:].lower(), row["mode_fr"])
        modes.setdefault(row["part_type"], []).append((mode, float(row["fraction"])))
    types: dict[str, list[PartType]] = {}
    for row in data_rows("prompts", "part-types.csv"):
        own = modes[row["part_type"]]
        total = math.fsum(share for _mode, share in own)
        shares = [(mode, round(share / total, 12)) for mode, share in own]
        part = PartType(Wording(row["part_type"], row["fr"]), phrases(row["qualifiers"]), shares)
        for name in row["families"].split():
            types.setdefault(name, []).append(part)
    return [
        Family(
            phrases(row["en"]),
            phrases(row["fr"]),
            row["designators"].split(),
            row["loose_designators"].split(),
            types.get(row["family"], []),
        )
        for row in data_rows("prompts", "families.csv")
    ]


class Recogniser:
    """Tells the part types of one study's items."""

    def __init__(self, study: Study) -> None:
        self._hardware = study.plan.kind not in _NOT_HARDWARE
        # Where every ref has the same letter, as in C1, C2, C3, it only numbers the items.
        letters = [_designator(item.ref) for item in study.items.values() if item.ref]
        self._numbering = len(letters) > 2 and len(set(letters)) == 1

    def match(self, item: Item) -> Match | None:
        if item.kind not in ("hardware", "interface") and (item.kind or not self._hardware):
            return None
        family = _by_name(item.name) or self._by_designator(item) or _by_name(item.part_number)
        if family is None or not family.types:
            return None
        words = content(f"{item.name[:200]} {item.part_number[:200]}")
        best = max(family.types, key=lambda each: longest(words, each.qualifiers))
        return Match(best, bool(best.qualifiers) and not _told(words, best, family))

    def _by_designator(self, item: Item) -> Family | None:
        named = _DESIGNATORS.match(item.name)
        rest = item.name[named.end() :] if named else item.name
        bare = not rest.strip()
        letters = None if self._numbering and not bare else _designator(item.ref)
        for each in filter(None, (letters, named and named[1])):
            for family in families():
                valued = bare or any(map(str.isdigit, rest))
                if each in family.designators or (valued and each in family.loose):
                    return family
        return None


def _told(words: Words, part: PartType, family: Family) -> bool:
    unmistakable = len(family.types) == 1 and "," not in part.name.en
    return unmistakable or bool(longest(words, part.qualifiers))


def _designator(ref: str) -> str | None:
    found = _DESIGNATORS.fullmatch(ref.strip())
    return found[1] if found else None


def _by_name(name: str) -> Family | None:
    """The family of the noun that heads the name: its last in English, its first in French."""
    for clause in (*_CLAUSES.split(name[:200].casefold()), name[:200]):
        words = content(clause)
        english, french = list(_hits(words, False)), list(_hits(words, True))
        in_french = not word_group("french").isdisjoint(spelled(clause)[1:-1])
        if english and not (in_french or any(hit[0] < english[0][0] for hit in french)):
            start, length, family = max(english, key=lambda hit: (hit[0] + hit[1], hit[1]))
            # "Battery charging" and "motor cooling" are no battery and no motor.
            is_activity = start + length < len(words) and clause.rstrip().endswith("ing")
            return families()[-1] if is_activity else family
        if english or french:
            return min(french + english, key=lambda hit: (hit[0], -hit[1]))[2]
    return None


def _hits(words: Words, french: bool) -> Iterator[tuple[int, int, Family]]:
    """The start, length and family of each noun among the words, in their order."""
    for word in dict.fromkeys(words):
        for phrase, family in _nouns(french).get(word, ()):
            if (at := find(words, phrase)) >= 0:
                yield at, len(phrase), family


@cache
def _nouns(french: bool) -> dict[str, list[tuple[Words, Family]]]:
    table: dict[str, list[tuple[Words, Family]]] = {}
    for family in families():
        for phrase in family.french if french else family.english:
            table.setdefault(phrase[0], []).append((phrase, family))
    return table
