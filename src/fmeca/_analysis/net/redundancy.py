"""Which items stand in for each other, and so how many must fail before their parent does."""

import math

from msgspec import Struct

from fmeca._analysis.net.graph import item_name
from fmeca._analysis.rates.hierarchy import Hierarchy
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.structure import Item, Redundancy
from fmeca._model.study import Study

_MOST_COPIES = 1000
_MOST_NESTED = 50
_BEYOND_ANY_TREE = 1_000_000


class Vote(Struct, frozen=True, eq=False):
    """An item that works while `needed` of its `size` branches do.

    The branches are its `children` or, where that is empty, like copies of it.
    """

    item: str
    needed: int
    size: int
    children: tuple[str, ...]
    unprotected: tuple[str, ...]

    def failures_to_defeat(self) -> int:
        return self.size - self.needed + 1

    def is_redundant(self) -> bool:
        return self.needed < self.size

    def label(self) -> str:
        return _("{0} of {1} needed", self.needed, self.size)


Place = tuple[tuple[Vote, str | None], ...]
"""The votes that an item is in, outermost first, each with the child it is in. None: a copy."""


def has_redundancy(study: Study) -> bool:
    return any(each.kind != "series" for item in study.items.values() for each in item.redundancy)


def has_copies(item: Item) -> bool:
    return item.quantity is not None and item.quantity > 1


def fault_in(item: Item, claim: Redundancy, children: int) -> str | None:
    """Why a claim of redundancy makes no sense, if it does not."""
    size = item.quantity if item.quantity and has_copies(item) else children
    if claim.kind == "series":
        return None
    if size < 2:
        return _("it has neither two children nor a quantity of 2 or more")
    if has_copies(item) and (size > _MOST_COPIES or size != int(size)):
        return _("its quantity is not a whole number up to {0}", _MOST_COPIES)
    if claim.kind == "k_of_n" and not 1 <= (claim.k or 0) <= size:
        return _("k must be from 1 to {0}", int(size))
    return None


def _claim_in(item: Item, scenario: str | None) -> Redundancy | None:
    """A scenario's own claim comes before the general one."""
    claims = {each.scenario: each for each in reversed(item.redundancy)}
    return claims.get(scenario) or claims.get(None)


class Arrangement:
    """A study's redundancies in one scenario. Claims that make no sense count as series.

    Like copies in series have a place in `places` too where each holds a redundancy of its own.
    """

    def __init__(self, study: Study, scenario: str | None) -> None:
        self.study, self.scenario = study, scenario
        self.tree = Hierarchy(study)
        self.children = self.tree.children
        self.votes: dict[str, Vote] = {}
        self.places: dict[str | None, Place] = {None: ()}
        self.faults: dict[str, str] = {}
        items = self.tree.order
        for item in reversed(items):
            if item.redundancy and (vote := self._vote(item, _claim_in(item, scenario))):
                self.votes[item.id] = vote
        holders = self.tree.with_ancestors(study.items[each].parent for each in self.votes)
        for item in items:
            self.places[item.id] = self._place(item, item.id in holders)

    def _place(self, item: Item, holds_votes: bool) -> Place:
        place = self.places[item.parent]
        if (above := self.votes.get(item.parent or "")) and above.children:
            place += ((above, item.id),)
        vote = self.votes.get(item.id)
        if vote is None and holds_votes and has_copies(item):
            copies = math.ceil(min(item.quantity or 1, _BEYOND_ANY_TREE))
            vote = Vote(item.id, copies, copies, (), ())
        if vote is not None and not vote.children:
            place += ((vote, None),)
        if len(place) > _MOST_NESTED:
            cause = _("redundancies are nested more than {0} deep.", _MOST_NESTED)
            raise FmecaError(cause, _("Flatten the structure."), item_name(item))
        return place

    def place_of(self, failure: str) -> Place:
        item = self.study.item_of(failure)
        return self.places[item.id if item else None]

    def _vote(self, item: Item, claim: Redundancy | None) -> Vote | None:
        if claim is None or claim.kind == "series":
            return None
        children = tuple(each.id for each in self.children.get(item.id, ()))
        if fault := fault_in(item, claim, len(children)):
            self.faults[item.id] = fault
            return None
        needed = claim.k if claim.kind == "k_of_n" and claim.k else 1
        if item.quantity and has_copies(item):
            size, children = int(item.quantity), ()
        else:
            size = len(children)
        vote = Vote(item.id, needed, size, children, claim.unprotected)
        return vote if vote.is_redundant() else None


def arrangements(study: Study) -> list[Arrangement]:
    """The general one and those of the scenarios with claims of their own. None without claims."""
    claimed = {each.scenario for item in study.items.values() for each in item.redundancy}
    scenarios = [each for each in study.scenarios if each in claimed]
    return [Arrangement(study, each) for each in (None, *scenarios)] if claimed else []
