"""The ways in which a list says what is part of what."""

import re
from collections.abc import Sequence
from functools import partial

from msgspec import Struct

from fmeca._analysis.net.walks import loops
from fmeca._formats.worksheet import numerals
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.source import Place

_LONGEST_REF = 200
_DOTTED = re.compile(r"\w+(\.\d+)+\.?")
_LEVEL = re.compile(r"[^\w]*(?:[a-z]+ ?)?(\d{1,6})(\.0+)?\W*|([.*+>-]+)", re.IGNORECASE)
_ZEROS = re.compile(r"(\.0+)*\.?$")


class Entry(Struct):
    """One listed item. `depth` is its indentation; `level` and `within` are cells, as written."""

    place: Place
    name: str
    depth: int = 0
    ref: str = ""
    part_number: str = ""
    quantity: float | None = None
    level: str = ""
    within: str = ""


def parents_of(entries: list[Entry]) -> tuple[list[int | None], str]:
    """Each entry's parent, and a note on how that was told.

    A parent that is named but not listed is added to the entries.
    """
    if any(each.within for each in entries):
        return _by_name(entries), _("The structure is taken from the column of parents.")
    if any(each.level for each in entries):
        levels = [each.level[:_LONGEST_REF] for each in entries]
        is_dotted = any(_DOTTED.fullmatch(_ZEROS.sub("", level, 1)) for level in set(levels))
        parents = _by_number(levels) if is_dotted else _by_depth(list(map(_level, entries)))
        return parents, _("The structure is taken from the column of levels.")
    if len({each.depth for each in entries}) > 1:
        depths = [each.depth for each in entries]
        return _by_depth(depths), _("The structure is taken from the indentation.")
    parents = _by_number([each.ref for each in entries])
    if any(each is not None for each in parents):
        return parents, _("The structure is taken from the dotted refs.")
    return parents, _("The list shows no levels, so its items stand side by side.")


def parent_of(parents: list[int | None], at: int) -> list[int]:
    """As the walks over graphs take it."""
    parent = parents[at]
    return [] if parent is None else [parent]


def _level(entry: Entry) -> int:
    found = _LEVEL.fullmatch(entry.level[:40])
    if found is None and isinstance(whole := numerals.number(entry.level), int):
        return whole
    if found is None:
        cause = _('"{0}" is not a level.', entry.level[:40])
        raise FmecaError(cause, _("Give every row a level such as 1, 2 or 3."), str(entry.place))
    return len(found[3]) if found[3] else int(found[1])


def _by_depth(depths: Sequence[int]) -> list[int | None]:
    parents: list[int | None] = []
    trail: list[int] = []
    for at, depth in enumerate(depths):
        while trail and depths[trail[-1]] >= depth:
            trail.pop()
        parents.append(trail[-1] if trail else None)
        trail.append(at)
    return parents


def _by_number(refs: Sequence[str]) -> list[int | None]:
    """1.2.3 is part of the latest 1.2 or, failing that, of the latest 1."""
    parents: list[int | None] = []
    seen: dict[str, int] = {}
    for at, ref in enumerate(refs):
        number = above = _ZEROS.sub("", ref[:_LONGEST_REF], 1)
        while (above := above.rpartition(".")[0]) and above not in seen:
            pass
        parents.append(seen[above] if above else None)
        seen[number] = at
    return parents


def _by_name(entries: list[Entry]) -> list[int | None]:
    """A parent is named by its ref, part number or name. Of several, the latest above is meant."""
    known = {key: at for at in reversed(range(len(entries))) for key in _keys(entries[at])}
    parents: list[int | None] = []
    for at, entry in enumerate(entries):
        wanted = entry.within.casefold()
        if wanted and wanted not in known:
            known[wanted] = len(entries)
            entries.append(Entry(entry.place, entry.within))
        parents.append(known[wanted] if wanted else None)
        known |= dict.fromkeys(_keys(entry), at)
    for loop in loops(range(len(entries)), partial(parent_of, parents)):
        names = " > ".join(entries[at].name for at in (*loop, loop[0]))
        cause = _("items contain each other: {0}.", names)
        raise FmecaError(cause, _("Give one of them another parent."), str(entries[loop[0]].place))
    return parents


def _keys(entry: Entry) -> list[str]:
    return [each.casefold() for each in (entry.name, entry.part_number, entry.ref) if each]
