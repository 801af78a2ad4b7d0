"""Items that protect others, and the hidden failures that only a second failure brings out."""

from collections.abc import Callable, Iterator
from functools import cache, partial

from msgspec import Struct

from fmeca._analysis.net.graph import Net, bare_words, failure_name
from fmeca._analysis.net.redundancy import Arrangement, Vote, arrangements
from fmeca._analysis.net.walks import nearest
from fmeca._model.chain import Line
from fmeca._model.i18n import _
from fmeca._model.study import Study

_MOST_WORDS_IN_NAME = 6
_MOST_FOLLOWED = 200
_ByVote = dict[Vote, list[tuple[str, str | None]]]
"""The failures in each redundancy, with their branches."""
_Meeting = Callable[[Arrangement, str], _ByVote]


class Hidden(Struct, frozen=True):
    """`revealed_by` names the second failures that would bring it out, where the study tells."""

    mode: str
    lines: tuple[str, ...]
    revealed_by: tuple[str, ...]


def guards(study: Study) -> dict[str, list[Line]]:
    """By item id, the lines of other items whose controls name that item."""
    if not study.controls:
        return {}
    named: dict[tuple[str, ...], list[str]] = {}
    for item in study.items.values():
        if 0 < len(words := _words(item.name)) <= _MOST_WORDS_IN_NAME:
            named.setdefault(words, []).append(item.id)
    lengths = sorted(set(map(len, named)), reverse=True)
    mentioned = {
        control.id: items
        for control in study.controls.values()
        if (items := _mentions(_words(control.text), named, lengths))
    }
    found: dict[str, list[Line]] = {}
    for line in study.lines.values() if mentioned else ():
        own = study.item_of(line.mode)
        for item_id in dict.fromkeys(i for each in line.controls for i in mentioned.get(each, ())):
            if own is None or _words(own.name) != _words(study.items[item_id].name):
                found.setdefault(item_id, []).append(line)
    return found


def _words(text: str) -> tuple[str, ...]:
    return tuple(bare_words(text).split())


def _mentions(
    words: tuple[str, ...], named: dict[tuple[str, ...], list[str]], lengths: list[int]
) -> list[str]:
    """The longest name wins: "pump relief valve" does not name the pump."""
    found: list[str] = []
    at = 0
    while at < len(words):
        length = next((n for n in lengths if words[at : at + n] in named), 0)
        found += named.get(words[at : at + length], ())
        at += max(1, length)
    return found


def hidden_failures(net: Net) -> list[Hidden]:
    """The modes marked hidden: a standby's show when its partner fails, a guard's on demand."""
    study = net.study
    marked = {
        mode: ids
        for mode, lines in net.as_mode.items()
        if (ids := tuple(line.id for line in lines if line.hidden))
    }
    if not marked:
        return []
    protecting, layouts = guards(study), arrangements(study)
    # Thousands of hidden modes may meet in one end effect.
    meeting = cache(partial(_below_by_vote, net))
    found = []
    for mode, lines in marked.items():
        second = [name for each in layouts for name in _partners(net, each, mode, meeting)]
        item = study.item_of(mode)
        demands = protecting.get(item.id, ()) if item else ()
        second += [failure_name(study, line.mode) for line in demands]
        found.append(Hidden(mode, lines, tuple(dict.fromkeys(second))))
    return found


def _masking(net: Net, arrangement: Arrangement, mode: str, vote: Vote) -> list[str]:
    """The failures that a mode leads to only if other branches of this redundancy fail as well."""

    def upwards(failure: str) -> list[str]:
        return net.above(failure) if vote in dict(arrangement.place_of(failure)) else []

    reached = nearest([mode], upwards, _MOST_FOLLOWED) if vote.is_redundant() else []
    outside = [each for each in reached if vote not in dict(arrangement.place_of(each))]
    return [each for each in outside if each not in vote.unprotected]


def masks(net: Net, layouts: list[Arrangement], mode: str) -> dict[Vote, str | None]:
    """The redundancies that cover for a mode, each with the branch that the mode is in."""
    return {
        vote: branch
        for each in layouts
        for vote, branch in each.place_of(mode)
        if _masking(net, each, mode, vote)
    }


def _partners(net: Net, arrangement: Arrangement, mode: str, meeting: _Meeting) -> Iterator[str]:
    """The failures of other branches that meet this one where its redundancy is defeated."""
    redundant = [step for step in arrangement.place_of(mode) if step[0].is_redundant()]
    for vote, branch in redundant[-1:]:
        for failure in _masking(net, arrangement, mode, vote):
            for lower, its_branch in meeting(arrangement, failure).get(vote, ()):
                if branch is None:
                    yield _("{0}, in another copy", failure_name(net.study, lower))
                elif its_branch != branch:
                    yield failure_name(net.study, lower)


def _below_by_vote(net: Net, arrangement: Arrangement, failure: str) -> _ByVote:
    found: _ByVote = {}
    for lower in net.below(failure):
        for vote, branch in arrangement.place_of(lower):
            found.setdefault(vote, []).append((lower, branch))
    return found
