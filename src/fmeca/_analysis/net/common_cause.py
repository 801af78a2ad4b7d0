"""Modes that one cause could bring about together, though the worksheet takes them one by one."""

import re
from collections.abc import Iterator
from typing import Literal

from msgspec import Struct

from fmeca._analysis.net.graph import Net, item_name, plain_words
from fmeca._analysis.net.protection import guards, masks
from fmeca._analysis.net.redundancy import Vote, arrangements, has_copies
from fmeca._model.structure import CommonCause

Reason = Literal["like_parts", "redundant", "control"]
_NO_NUMBER = re.compile(r"\W*|n/?a|none|tb[dc]|various|divers|aucune?")


class Candidate(Struct, frozen=True):
    """`shared` is the part number and mode, or the cause, that the `modes` have in common.

    `group` is the study's own common-cause group that holds them all, if there is one.
    """

    reason: Reason
    shared: str
    items: tuple[str, ...]
    modes: tuple[str, ...]
    lines: tuple[str, ...]
    group: CommonCause | None


def candidates(net: Net) -> list[Candidate]:
    study = net.study
    found: dict[tuple[Reason, frozenset[str], str], Candidate] = {}
    finders: dict[Reason, Iterator[tuple[str, list[str]]]] = {
        "like_parts": _like_parts(net),
        "redundant": _redundant(net),
        "control": _controls(net),
    }
    for reason, finder in finders.items():
        for shared, modes in finder:
            items = tuple(dict.fromkeys(item_name(study.item_of(mode)) for mode in modes))
            lines = tuple(line.id for mode in modes for line in net.as_mode[mode])
            declared = net.common_causes.get(modes[0], ())
            holding = (each for _at, each in declared if set(modes) <= set(each.modes))
            candidate = Candidate(reason, shared, items, tuple(modes), lines, next(holding, None))
            found.setdefault((reason, frozenset(modes), plain_words(shared)), candidate)
    return list(found.values())


def threats(net: Net) -> list[Candidate]:
    """The candidates that strike several branches of one redundancy: one for each set of modes."""
    layouts = arrangements(net.study)
    found = {}
    for each in candidates(net):
        branches: dict[Vote, set[str | None]] = {}
        for mode in each.modes:
            for vote, child in masks(net, layouts, mode).items():
                branches.setdefault(vote, set()).add(child)
        if any(len(children) > 1 or None in children for children in branches.values()):
            found[frozenset(each.modes)] = each
    return list(found.values())


def _like_parts(net: Net) -> Iterator[tuple[str, list[str]]]:
    """Parts of one type that share a mode, and the like copies of a redundant item."""
    study = net.study
    if not any(item.part_number or item.redundancy for item in study.items.values()):
        return
    alike: dict[tuple[str, str], dict[str, str]] = {}
    for mode in net.as_mode:
        item, text = study.item_of(mode), study.text(mode)
        if item is None or not text:
            continue
        if not _NO_NUMBER.fullmatch(number := plain_words(item.part_number)):
            alike.setdefault((number, plain_words(text)), {})[mode] = item.id
        if has_copies(item) and any(each.kind != "series" for each in item.redundancy):
            yield f"{item.part_number or item_name(item)}: {text}", [mode]
    for modes in alike.values():
        if len(set(modes.values())) > 1:
            mode, item_id = next(iter(modes.items()))
            yield f"{study.items[item_id].part_number}: {study.text(mode)}", list(modes)


def _redundant(net: Net) -> Iterator[tuple[str, list[str]]]:
    """One cause in several branches of a redundancy."""
    study = net.study
    for arrangement in arrangements(study):
        struck: dict[tuple[str, str], dict[str, tuple[str, str]]] = {}
        for mode in net.as_mode:
            for vote, child in arrangement.place_of(mode):
                for cause in _causes(net, mode) if child else ():
                    modes = struck.setdefault((vote.item, plain_words(cause)), {})
                    modes[mode] = child or "", cause
        for modes in struck.values():
            if len({branch for branch, _cause in modes.values()}) > 1:
                yield next(iter(modes.values()))[1], list(modes)


def _controls(net: Net) -> Iterator[tuple[str, list[str]]]:
    """A control, named after an item, that fails from the same cause as what it protects."""
    study = net.study
    protecting = guards(study)
    modes = _modes_by_cause(net, set(protecting))
    for item, lines in protecting.items():
        for line in lines:
            for cause in _causes(net, line.mode):
                if own := modes.get((item, plain_words(cause))):
                    yield cause, [line.mode, *own]


def _modes_by_cause(net: Net, items: set[str]) -> dict[tuple[str, str], list[str]]:
    found: dict[tuple[str, str], list[str]] = {}
    for mode in net.as_mode if items else ():
        if (item := net.study.item_of(mode)) and item.id in items:
            for cause in _causes(net, mode):
                found.setdefault((item.id, plain_words(cause)), []).append(mode)
    return found


def _causes(net: Net, mode: str) -> list[str]:
    return list(filter(None, map(net.study.text, net.below(mode))))
