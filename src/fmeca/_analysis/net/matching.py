"""Finding a study's items again in a newer list, though they were renamed, renumbered or moved."""

from collections.abc import Sequence

from fmeca._analysis.net.graph import plain_words
from fmeca._model.structure import Item

# From the surest evidence to the weakest. Refs come late: inserting one row renumbers the rest.
_SURE = (
    ("parent", "name", "part_number", "ref"),
    ("parent", "name", "part_number"),
    ("name", "part_number"),
    ("parent", "name"),
    ("parent", "part_number", "ref"),
    ("parent", "part_number"),
    ("name", "ref"),
    ("part_number", "ref"),
    ("part_number",),
    ("name",),
)
_ALIKE = 75
_MOST_PAIRS = 1_000_000
_ROUNDS = 30


def match_items(known: Sequence[Item], listed: Sequence[Item]) -> dict[str, str]:
    """The ids of listed items, with those of the known items that they are."""
    matcher = _Matcher(known, listed)
    # Each match of an assembly tells apart the like parts in it, so the evidence is tried anew.
    for _round in range(_ROUNDS):
        left = len(matcher.new)
        for fields in _SURE:
            matcher.pair_by(fields)
        for guess in (matcher.pair_by_parts, matcher.pair_alike, matcher.pair_by_ref):
            if len(matcher.new) == left:
                guess()
        if len(matcher.new) == left:
            break
    return matcher.found


class _Matcher:
    def __init__(self, known: Sequence[Item], listed: Sequence[Item]) -> None:
        self.known, self.listed = {each.id: each for each in known}, listed
        self.old = dict(self.known)
        self.new = {each.id: each for each in listed}
        self.found: dict[str, str] = {}

    def pair_by(self, fields: tuple[str, ...], cautious: bool = False) -> None:
        """Only where the evidence singles out one item on each side, or all of it is equal.

        With `cautious`, never two items that have different part numbers.
        """
        olds, news = self._groups(self.old, fields), self._groups(self.new, fields)
        for key in olds.keys() & news.keys():
            if len(olds[key]) == len(news[key]) == 1 or fields == _SURE[0]:
                for old, new in zip(olds[key], news[key], strict=False):
                    if not (cautious and _is_other_part(old, new)):
                        self._pair(old, new)

    def pair_by_ref(self) -> None:
        self.pair_by(("parent", "ref"), cautious=True)

    def pair_by_parts(self) -> None:
        """An assembly with parts of just one of those that have not been found is that one."""
        holders: dict[str, set[str]] = {}
        for each in self.listed:
            if each.parent in self.new and each.id in self.found:
                before = self.known[self.found[each.id]].parent
                if before in self.old:
                    holders.setdefault(each.parent, set()).add(before)
        for new, (old, *others) in holders.items():
            if not others and old in self.old:
                self._pair(self.old[old], self.new[new])

    def pair_alike(self) -> None:
        """Siblings whose names are each other's nearest, and near enough."""
        olds, news = self._groups(self.old, ("parent",)), self._groups(self.new, ("parent",))
        for key in olds.keys() & news.keys():
            if len(olds[key]) * len(news[key]) <= _MOST_PAIRS:
                forth, back = _nearest(olds[key], news[key]), _nearest(news[key], olds[key])
                for old in olds[key]:
                    new = forth.get(old.id)
                    if new and back.get(new.id) is old and not _is_other_part(old, new):
                        self._pair(old, new)

    def _groups(
        self, items: dict[str, Item], fields: tuple[str, ...]
    ) -> dict[tuple[str, ...], list[Item]]:
        groups: dict[tuple[str, ...], list[Item]] = {}
        for item in items.values():
            key = tuple(self._value(item, field, items is self.new) for field in fields)
            if all(key) or (fields == _SURE[0] and key[0]):
                groups.setdefault(key, []).append(item)
        return groups

    def _value(self, item: Item, field: str, is_new: bool) -> str:
        """Empty where nothing is known, as of a parent that has not been found yet."""
        if field != "parent":
            return plain_words(getattr(item, field))
        if item.parent is None:
            return "top"
        parent = self.found.get(item.parent) if is_new else item.parent
        return f"in {parent}" if parent else ""

    def _pair(self, old: Item, new: Item) -> None:
        self.found[new.id] = old.id
        del self.old[old.id], self.new[new.id]


def _is_other_part(old: Item, new: Item) -> bool:
    numbers = plain_words(old.part_number), plain_words(new.part_number)
    return all(numbers) and numbers[0] != numbers[1]


def _nearest(items: list[Item], others: list[Item]) -> dict[str, Item]:
    """For each item, the one other whose name is nearest. A tie gives none."""
    from rapidfuzz import fuzz, process

    names = [plain_words(each.name) for each in others]
    found = {}
    for item in items:
        name = plain_words(item.name)
        best = process.extract(name, names, scorer=fuzz.ratio, score_cutoff=_ALIKE, limit=2)
        if name and best and (len(best) == 1 or best[0][1] > best[1][1]):
            found[item.id] = others[best[0][2]]
    return found
