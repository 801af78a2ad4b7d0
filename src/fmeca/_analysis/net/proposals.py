"""Links that the words suggest: an effect that reads like a mode one level up, and the reverse."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from msgspec import Struct

from fmeca._analysis.net.graph import bare_words, failure_name, item_name, net_of
from fmeca._analysis.offers import offer_id
from fmeca._model.chain import Line
from fmeca._model.study import Study

_ARTICLES = frozenset(("the", "le", "la", "les", "l"))


class Proposal(Struct, frozen=True):
    """The mode `lower` would lead to the mode `upper`.

    `effects` are the lower one's that read like the upper, and `causes` the reverse.
    """

    lower: str
    upper: str
    effects: list[str]
    causes: list[str]


class Proposals:
    """`links` holds them by an id that is the same on every run."""

    def __init__(self, study: Study) -> None:
        self.study = study
        nested = any(item.parent for item in study.items.values())
        found = _Finder(study).found() if nested or len(study.reading.tables) > 1 else []
        self.links = {offer_id(each.lower, each.upper): each for each in found}

    def __len__(self) -> int:
        return len(self.links)

    def to_dicts(self) -> list[dict[str, Any]]:
        return [
            {
                "id": key,
                "lower": failure_name(self.study, each.lower),
                "upper": failure_name(self.study, each.upper),
                "matching_text": self.study.text((each.effects or each.causes)[0]),
            }
            for key, each in self.links.items()
        ]


def _words(text: str) -> str:
    return " ".join(word for word in bare_words(text).split() if word not in _ARTICLES)


class _Finder:
    def __init__(self, study: Study) -> None:
        self.study, self.net = study, net_of(study)
        self.words = cache(_words)
        self.items = {mode: study.item_of(mode) for mode in self.net.as_mode}
        self.analysed = {item.id for item in self.items.values() if item}
        self.above = {item: self._level_above(item) for item in self.analysed}
        self.upper_items = set(self.above.values())

    def found(self) -> list[Proposal]:
        links: dict[tuple[str, str], Proposal] = {}
        for lower, upper, text, is_effect in (*self._by_effect(), *self._by_cause()):
            proposal = links.setdefault((lower, upper), Proposal(lower, upper, [], []))
            texts = proposal.effects if is_effect else proposal.causes
            if text not in texts:
                texts.append(text)
        return list(links.values())

    def _level_above(self, item_id: str) -> str | None:
        """The nearest item above that has modes."""
        above = self.study.items[item_id].parent
        while above is not None and above not in self.analysed:
            above = self.study.items[above].parent
        return above

    def _readings(self, mode: str) -> set[str]:
        text, name = self.words(self.study.text(mode)), self.words(item_name(self.items[mode]))
        return {text, f"{name} {text}".strip()} if text else set()

    def _by_effect(self) -> Iterator[tuple[str, str, str, bool]]:
        uppers: dict[tuple[str | None, str], list[str]] = {}
        for mode, item in self.items.items():
            seats = [item.id] if item and item.id in self.upper_items else []
            for seat in (*seats, *([None] if self._is_loose(mode) else [])):
                for words in self._readings(mode):
                    uppers.setdefault((seat, words), []).append(mode)
        for line in self.study.lines.values() if uppers else ():
            item = self.items[line.mode]
            seat = self.above[item.id] if item else None
            for effect in line.effect_ids():
                if not self.net.leads_on(effect) and effect not in self.net.as_mode:
                    for upper in uppers.get((seat, self.words(self.study.text(effect))), ()):
                        if seat is not None or self._is_elsewhere(line, upper):
                            yield line.mode, upper, effect, True

    def _by_cause(self) -> Iterator[tuple[str, str, str, bool]]:
        lowers: dict[tuple[str, str], list[str]] = {}
        for mode, item in self.items.items():
            if item and (above := self.above[item.id]):
                for words in self._readings(mode):
                    lowers.setdefault((above, words), []).append(mode)
        for line in self.study.lines.values() if lowers else ():
            item = self.items[line.mode]
            if item and line.cause and not self.net.is_analysed(line.cause):
                for lower in lowers.get((item.id, self.words(self.study.text(line.cause))), ()):
                    yield lower, line.mode, line.cause, False

    def _is_loose(self, mode: str) -> bool:
        """Without a structure, the levels of a workbook may still be its sheets."""
        item = self.items[mode]
        return len(self.study.reading.tables) > 1 and (item is None or item.parent is None)

    def _is_elsewhere(self, line: Line, upper: str) -> bool:
        theirs = self.net.as_mode[upper][0].source
        if self.items[upper] is not None and self.items[upper] is self.items[line.mode]:
            return False
        return bool(line.source and theirs and line.source.table != theirs.table)
