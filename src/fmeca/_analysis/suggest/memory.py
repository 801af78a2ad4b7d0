"""Earlier analyses, indexed to find the modes of things that resemble a subject."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache
from heapq import nlargest

from msgspec import Struct

from fmeca._analysis.suggest.prompts import Meaning, meaning
from fmeca._analysis.suggest.subjects import Subject, subjects
from fmeca._analysis.suggest.words import content
from fmeca._model.chain import Line
from fmeca._model.study import Study

# Bounds that keep a search quick in a library of any size.
_CASES_PER_WORD, _NEIGHBOURS, _MODES_PER_CASE = 200, 30, 50
# Weights of evidence for a mode: its item shares other modes with the subject, its words name the
# subject, or it is frequent.
_SHARED_MODES, _MENTION, _RECURRING = 0.8, 0.5, 0.06


class Precedent(Struct, eq=False):
    """A mode as some study analysed it. `sense` is its meaning, less the name of its item."""

    study: Study
    source: str
    subject: Subject
    text: str
    sense: Meaning
    lines: list[Line]

    def worded_for(self, subject: Subject) -> str:
        """For pump B, "Pump A leaks" becomes "Pump B leaks"."""
        old, new = self.subject.item_name(), subject.item_name()
        if len(old) < 2 or not new or old.casefold() not in self.text.casefold():
            return self.text
        return re.sub(rf"(?i)(?<!\w){re.escape(old)}(?!\w)", lambda _found: new, self.text)


class _Index:
    """Finds, by the cosine of word sets weighted by rarity, the documents most like a query."""

    def __init__(self, documents: Iterable[Iterable[object]]) -> None:
        sets = [dict.fromkeys(each) for each in documents]
        self._postings: dict[object, list[int]] = {}
        for at, words in enumerate(sets):
            for word in words:
                self._postings.setdefault(word, []).append(at)
        self._rarest = math.log(2 + len(sets)) ** 2
        self._weights = {
            word: math.log(1 + (1 + len(sets)) / len(held)) ** 2
            for word, held in self._postings.items()
        }
        self._norms = [self._norm(words) for words in sets]

    def nearest(self, query: Iterable[object]) -> list[tuple[int, float]]:
        words = dict.fromkeys(query)
        shared: dict[int, float] = {}
        for word in words:
            for at in self._postings.get(word, ())[:_CASES_PER_WORD]:
                shared[at] = shared.get(at, 0) + self._weights[word]
        norm = self._norm(words)
        likeness = ((at, total / (norm * self._norms[at])) for at, total in shared.items())
        return nlargest(_NEIGHBOURS, likeness, key=lambda pair: (round(pair[1], 9), -pair[0]))

    def _norm(self, words: Iterable[object]) -> float:
        return math.sqrt(math.fsum(self._weights.get(word, self._rarest) for word in words))


class Memory:
    """The modes of some studies, each with the name that proposals cite as their source.

    A case is the modes of one earlier subject.
    """

    def __init__(self, studies: Iterable[tuple[str, Study]]) -> None:
        self.meaning = cache(meaning)
        self._cases = [
            case
            for source, study in studies
            for subject in subjects(study)
            if (case := list(self._precedents(source, study, subject)))
        ]
        self._by_sense: dict[Meaning, list[Precedent]] = {}
        for case in self._cases:
            for each in case:
                self._by_sense.setdefault(each.sense, []).append(each)
        self._senses = list(self._by_sense)
        self._names = _Index(content(case[0].subject.name()) for case in self._cases)
        self._mode_sets = _Index([each.sense for each in case] for case in self._cases)
        self._wordings = _Index(map(sorted, self._senses))
        counts = Counter({sense: len(found) for sense, found in self._by_sense.items()})
        self._recurring = [pair for pair in counts.most_common(_NEIGHBOURS) if pair[1] > 1]

    def sense(self, text: str, subject: Subject) -> Meaning:
        whole = self.meaning(text)
        return whole - self.meaning(subject.item_name()) or whole

    def modes_for(
        self, study: Study, subject: Subject, has: list[Meaning]
    ) -> Iterator[tuple[Precedent, float]]:
        """Modes with a weight of evidence, once for each reason to propose them."""
        words = content(subject.name())
        alike = self._names.nearest(words)
        alike += [(at, _SHARED_MODES * likeness) for at, likeness in self._mode_sets.nearest(has)]
        for at, likeness in alike:
            for each in self._cases[at][:_MODES_PER_CASE]:
                yield each, likeness
        for at, likeness in self._wordings.nearest(words):
            # A neighbour's mode that names the subject is the neighbour's; elsewhere it may fit.
            if (first := self._by_sense[self._senses[at]][0]).study is not study:
                yield first, _MENTION * likeness
        for sense, count in self._recurring:
            yield self._by_sense[sense][0], _RECURRING * math.log(count)

    def analyses_of(self, sense: Meaning, subject: Subject) -> list[Precedent]:
        """Earlier analyses of this mode, those on the most similar items first."""
        near = [at for at, likeness in self._wordings.nearest(sorted(sense)) if likeness >= 0.7]
        found = [each for at in near for each in self._by_sense[self._senses[at]][:_MODES_PER_CASE]]
        name = self.meaning(subject.name())
        found.sort(key=lambda each: -len(name & self.meaning(each.subject.name())))
        return found[:_NEIGHBOURS]

    def _precedents(self, source: str, study: Study, subject: Subject) -> Iterator[Precedent]:
        for mode_id, lines in subject.modes.items():
            mode = study.failures[mode_id]
            if not mode.generic and (sense := self.sense(mode.text, subject)):
                yield Precedent(study, source, subject, mode.text, sense, lines)
