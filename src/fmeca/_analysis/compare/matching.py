"""Which line of one version is which line of another."""

import re
from collections.abc import Callable, Hashable
from functools import partial
from itertools import islice

from fmeca._analysis.compare.facts import Facts
from fmeca._model.index import folded
from fmeca._model.study import Study

POSITIONAL_ID = re.compile(r"[A-Z]{1,2}\d+")
_IDENTITIES = (
    ("item", "function", "mode", "cause", "effect", "scenario"),
    ("item", "function", "mode", "cause"),
    ("item", "mode", "cause"),
    ("code", "mode"),
    ("code", "cause"),
    ("mode", "cause", "effect"),
    ("item", "mode", "effect"),
    ("mode", "cause"),
    ("item", "cause", "effect"),
)
_WORDING = ("item", "mode", "cause", "effect")
_ALIKE = 70
_MOST_CANDIDATES = 50
_MOST_PAIRS = 4_000_000


def match_lines(
    old: Study, new: Study, old_facts: dict[str, Facts], new_facts: dict[str, Facts]
) -> dict[str, str]:
    """For each new line that has one, the id of its old self.

    Ids that the reader gave by position prove nothing once rows have moved, so such lines are
    matched by what they say: all of it, then the names that identify a line, then likeness.
    """
    pairs = _Pairs(old_facts, new_facts)
    pairs.by_id(lambda i: old_facts[i] == new_facts[i])
    renumbered = pairs.are_renumbered()
    old_named, new_named = _named_lines(old, renumbered), _named_lines(new, renumbered)
    pairs.by_id(lambda i: i in old_named and i in new_named)
    pairs.exclude(old_named, new_named)
    if not pairs.by_key(_everything):
        pairs.by_id(lambda i: i in old_named or i in new_named or _same_origin(old, new, i))
    for keys in _IDENTITIES:
        pairs.by_key(partial(_identity, keys=keys))
    pairs.by_likeness()
    pairs.by_id(lambda i: _identity(old_facts[i], _WORDING) == _identity(new_facts[i], _WORDING))
    return pairs.found


def _named_lines(study: Study, renumbered: bool) -> set[str]:
    """The lines whose id somebody gave, or a file carried from the other version."""
    tables = () if renumbered else study.reading.tables
    carried = {at for at, table in enumerate(tables) if table.letter("id")}
    return {
        line.id
        for line in study.lines.values()
        if not line.source or line.source.table in carried or not POSITIONAL_ID.fullmatch(line.id)
    }


def _same_origin(old: Study, new: Study, line_id: str) -> bool:
    """The same row stated the same ratings, and the line keeps its mode or its cause."""
    before, after = old.lines[line_id], new.lines[line_id]
    if before.source != after.source or not (before.source and before.source.stated):
        return False
    texts = [
        (old.text(before.mode), new.text(after.mode)),
        (old.text(before.cause), new.text(after.cause)),
    ]
    return any(one == other != "" for one, other in texts)


def _everything(facts: Facts) -> Hashable:
    return frozenset(facts.items())


def _identity(facts: Facts, keys: tuple[str, ...]) -> Hashable:
    """None unless the line has what tells lines apart among these keys."""
    telling = [key for key in keys if key not in ("item", "function", "scenario")]
    needed = telling if "code" in keys or "mode" not in keys else ["mode"]
    if not all(key in facts for key in needed):
        return None
    return tuple(folded(str(facts.get(key, ""))) for key in keys)


class _Pairs:
    def __init__(self, old: dict[str, Facts], new: dict[str, Facts]) -> None:
        self.old, self.new = dict(old), dict(new)
        self.found: dict[str, str] = {}

    def pair(self, old_id: str, new_id: str) -> None:
        self.found[new_id] = old_id
        del self.old[old_id], self.new[new_id]

    def are_renumbered(self) -> bool:
        """Whether a line has another number, as when two worksheets were converted apart."""
        old, new = (
            {_everything(facts) for i, facts in side.items() if POSITIONAL_ID.fullmatch(i)}
            for side in (self.old, self.new)
        )
        return not old.isdisjoint(new)

    def exclude(self, old_named: set[str], new_named: set[str]) -> None:
        """Where all that is left has real ids, different ids mean different lines."""
        if self.old.keys() <= old_named and self.new.keys() <= new_named:
            self.old, self.new = {}, {}

    def by_id(self, fits: Callable[[str], bool]) -> None:
        for line_id in [each for each in self.new if each in self.old and fits(each)]:
            self.pair(line_id, line_id)

    def by_key(self, key: Callable[[Facts], Hashable]) -> int:
        """Among lines with one key, each takes the one that it has most in common with."""
        waiting: dict[Hashable, dict[str, None]] = {}
        for old_id, facts in self.old.items():
            waiting.setdefault(key(facts), {})[old_id] = None
        waiting.pop(None, None)
        before = len(self.found)
        for new_id, facts in list(self.new.items()):
            if candidates := waiting.get(key(facts)):
                common = {
                    i: len(self.old[i].items() & facts.items())
                    for i in islice(candidates, _MOST_CANDIDATES)
                }
                best = max(common, key=common.__getitem__)
                del candidates[best]
                self.pair(best, new_id)
        return len(self.found) - before

    def by_likeness(self) -> None:
        if not 0 < len(self.old) * len(self.new) <= _MOST_PAIRS:
            return
        from rapidfuzz import fuzz, process

        def wording(facts: Facts) -> str:
            return folded(" | ".join(str(facts[key]) for key in _WORDING if key in facts))

        choices = {old_id: wording(facts) for old_id, facts in self.old.items()}
        scored = [
            (score, old_id, new_id)
            for new_id, facts in self.new.items()
            if wording(facts)
            for _text, score, old_id in process.extract(
                wording(facts), choices, scorer=fuzz.ratio, limit=3, score_cutoff=_ALIKE
            )
        ]
        for _score, old_id, new_id in sorted(scored, key=lambda each: -each[0]):
            if old_id in self.old and new_id in self.new:
                self.pair(old_id, new_id)
