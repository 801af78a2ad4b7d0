"""A version of a study under the ids of an earlier one, to compare record by record."""

from collections import Counter
from collections.abc import Iterator
from hashlib import sha256
from typing import Any

import msgspec
from msgspec import structs

from fmeca._analysis.compare.facts import Facts, line_facts
from fmeca._analysis.compare.matching import POSITIONAL_ID, match_lines
from fmeca._analysis.compare.worksheets import is_bare
from fmeca._model.index import name_of
from fmeca._model.links import links, relinked
from fmeca._model.study import RECORD_TYPES, Kind, Study

# Each kind comes before those that its records refer to.
_DOWNWARDS: tuple[Kind, ...] = (
    "line",
    "failure",
    "control",
    "action",
    "function",
    "item",
    "scenario",
    "safety_function",
    "common_cause",
    "allocation",
    "waiver",
)


class Aligned:
    """`study` is `new` with the ids of `old`. `facts` are its lines' facts by those ids."""

    def __init__(self, old: Study, new: Study, old_facts: dict[str, Facts]) -> None:
        self._old, self._new = old, new
        new_facts = line_facts(new)
        self._ids: dict[Kind, dict[str, str]] = {kind: {} for kind in RECORD_TYPES}
        self._votes: dict[Kind, Counter[tuple[str, str]]] = {k: Counter() for k in RECORD_TYPES}
        self._ids["line"] = match_lines(old, new, old_facts, new_facts)
        self._read, self._bare = bool(new.reading.tables), is_bare(old, new)
        self._vote_from("line", self._ids["line"])
        for kind in _DOWNWARDS[1:]:
            # Items vote for their parents, which tells apart two of one name.
            while kind == "item" and (found := self._match(kind, namesakes=False)):
                self._vote_from(kind, found)
            self._vote_from(kind, self._match(kind))
        for kind in reversed(_DOWNWARDS):
            self._name_the_rest(kind)
        self.study = self._renamed()
        self.facts = {self._ids["line"][i]: facts for i, facts in new_facts.items()}

    def _vote_from(self, kind: Kind, pairs: dict[str, str]) -> None:
        for new_id, old_id in pairs.items():
            self._vote(kind, self._old.table(kind)[old_id], self._new.table(kind)[new_id])

    def _vote(self, kind: Kind, old: Any, new: Any) -> None:
        """What two matched records refer to in the same role is likely to match too."""
        for target, old_ids, new_ids in _roles(kind, old, new):
            old_table, new_table = self._old.table(target), self._new.table(target)
            names = {name_of(old_table[each]): each for each in old_ids}
            kept = {
                i: names.pop(name_of(new_table[i]))
                for i in new_ids
                if name_of(new_table[i]) in names
            }
            rest = [each for each in old_ids if each not in kept.values()]
            reworded = zip([each for each in new_ids if each not in kept], rest, strict=False)
            self._votes[target].update([*kept.items(), *reworded])

    def _match(self, kind: Kind, namesakes: bool = True) -> dict[str, str]:
        """Returns the new pairs. With `namesakes`, records of one name pair off in order."""
        ids, found = self._ids[kind], {}
        free = self._old.table(kind).keys() - ids.values()
        for new_id, old_id in self._candidates(kind, free, namesakes):
            if new_id not in ids and old_id in free:
                ids[new_id] = found[new_id] = old_id
                free.remove(old_id)
        return found

    def _candidates(self, kind: Kind, free: set[str], namesakes: bool) -> Iterator[tuple[str, str]]:
        """Pairs of a new id and an old one, the surest first."""
        old, new = self._old.table(kind), self._new.table(kind)
        yield from ((each, each) for each in new if not self._positional(each))
        votes = [
            pair
            for pair, _count in self._votes[kind].most_common()
            if self._made_up(pair[0]) or self._old.reading.tables
        ]
        yield from ((i, old_id) for i, old_id in votes if _gist(new[i]) == _gist(old[old_id]))
        unclaimed: dict[object, list[str]] = {}
        voted = {old_id for _new_id, old_id in votes}
        for old_id in (each for each in reversed(old) if each in free and each not in voted):
            unclaimed.setdefault(_gist(old[old_id]), []).append(old_id)
        for new_id in filter(self._made_up, new):
            alike = unclaimed.get(_gist(new[new_id]), [])
            if new_id not in self._ids[kind] and alike and (namesakes or len(alike) == 1):
                yield new_id, alike.pop()
        yield from votes

    def _positional(self, record_id: str) -> bool:
        return self._read and bool(POSITIONAL_ID.fullmatch(record_id))

    def _made_up(self, record_id: str) -> bool:
        """Whether the reader gave this id, so that it proves nothing."""
        return self._bare or self._positional(record_id)

    def _name_the_rest(self, kind: Kind) -> None:
        """A positional id gives way to one made from the content, the same in any copy."""
        ids = self._ids[kind]
        taken = set(self._old.table(kind))
        repeats: Counter[bytes] = Counter()
        for record in self._new.table(kind).values():
            if record.id in ids:
                continue
            name = record.id
            if self._positional(name) or name in taken:
                content, name = msgspec.json.encode(self._content(kind, record)), ""
                while not name or name in taken:
                    repeats[content] += 1
                    digest = sha256(b"%b%d" % (content, repeats[content])).hexdigest()
                    name = f"{kind[0].upper()}_{digest[:10]}"
            taken.add(name)
            ids[record.id] = name

    def _content(self, kind: Kind, record: Any) -> object:
        """A line's ratings are left out, so that one added on both sides of a merge is one."""
        linked = structs.replace(relinked(record, lambda k, i: self._ids[k].get(i, i)), id="")
        if kind != "line":
            return linked
        if not self._new.text(record.mode):
            return structs.replace(linked, source=None)
        texts = list(map(self._new.text, (record.cause, *record.effect_ids())))
        return linked.mode, linked.scenario, linked.mechanism, texts

    def _renamed(self) -> Study:
        ids = self._ids
        if all(old == new for table in ids.values() for new, old in table.items()):
            return self._new
        study = self._new.copy()
        for kind in RECORD_TYPES:
            records = [
                relinked(each, lambda k, i: ids[k][i]) for each in study.table(kind).values()
            ]
            renamed = [structs.replace(each, id=ids[kind][each.id]) for each in records]
            setattr(study, f"{kind}s", {each.id: each for each in renamed})
        return study


def _gist(record: Any) -> tuple[object, ...]:
    """What tells a record from its neighbours, ids aside."""
    return (
        name_of(record),
        *(getattr(record, each, None) for each in ("severity", "ref", "kind", "rule")),
    )


def _roles(kind: Kind, old: Any, new: Any) -> Iterator[tuple[Kind, list[str], list[str]]]:
    if kind == "line":
        for role in ("mode", "cause", "local_effect", "next_effect"):
            if getattr(old, role) and getattr(new, role):
                yield "failure", [getattr(old, role)], [getattr(new, role)]
        yield "failure", list(old.effects), list(new.effects)
    old_links, new_links = list(links(kind, old)), list(links(kind, new))
    for target in {target for target, _id in old_links} - {"failure", "line"}:
        yield (
            target,
            [i for k, i in old_links if k == target],
            [i for k, i in new_links if k == target],
        )
