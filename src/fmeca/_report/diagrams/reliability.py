"""The reliability block diagram: what must work, in series and in parallel."""

from itertools import groupby

from msgspec import structs

from fmeca._analysis.net.graph import item_name
from fmeca._analysis.net.redundancy import Arrangement, Vote
from fmeca._model.i18n import _
from fmeca._model.structure import Item
from fmeca._report.diagrams.graph import Arrow, Box, Graph
from fmeca._report.diagrams.structure import names_box

_MOST_BOXES, _MOST_BRANCHES, _MOST_IN_SERIES, _MOST_LEVELS = 40, 5, 2, 12


def block_graph(arrangement: Arrangement) -> Graph:
    """Only the items that hold a redundancy are opened."""
    drawer = _Drawer(arrangement)
    start = drawer.add(Box("", shape="junction"), None)
    drawer.add(Box("", shape="junction"), drawer.series(arrangement.children[None], start, 0))
    return drawer.graph


class _Drawer:
    """Each method draws on from the box `after`, and returns the last box that it drew."""

    def __init__(self, arrangement: Arrangement) -> None:
        self.votes, self.children = arrangement.votes, arrangement.children
        self.items = arrangement.study.items
        self.graph = Graph(elbows=True, gap=16)
        self.opened = arrangement.tree.with_ancestors(self.votes)

    def add(self, box: Box, after: str | None) -> str:
        key = str(len(self.graph.boxes))
        self.graph.boxes.append(structs.replace(box, key=key))
        if after is not None:
            self.graph.arrows.append(Arrow(after, key, points="none"))
        return key

    def series(self, items: list[Item], after: str, level: int) -> str:
        for is_opened, group in groupby(items, lambda each: self._is_opened(each, level)):
            run = [] if is_opened else list(group)
            if len(run) > _MOST_IN_SERIES:
                box = structs.replace(names_box("", run, 22, 4), below=_("in series"))
                after = self.add(box, after)
                continue
            for item in run or group:
                after = self._item(item, after, level + 1)
        return after

    def _is_opened(self, item: Item, level: int) -> bool:
        has_room = len(self.graph.boxes) < _MOST_BOXES and level < _MOST_LEVELS
        return item.id in self.opened and has_room

    def _item(self, item: Item, after: str, level: int) -> str:
        vote = self.votes.get(item.id)
        if not self._is_opened(item, level):
            note = _("redundancy not drawn") if item.id in self.opened else ""
            return self.add(Box("", item_name(item), below=note, columns=16), after)
        if vote is None:
            return self.series(self.children[item.id], after, level)
        fork = self.add(Box("", shape="junction"), after)
        drawn = range(min(vote.size, _MOST_BRANCHES))
        ends = [self._branch(item, vote, at, fork, level) for at in drawn]
        if vote.size > _MOST_BRANCHES:
            more = _("{0} more", vote.size - _MOST_BRANCHES)
            ends.append(self.add(Box("", more, look="dashed"), fork))
        join = self.add(Box("", f"{vote.needed}/{vote.size}", shape="event", look="washed"), None)
        self.graph.arrows += [Arrow(end, join, points="none") for end in ends]
        return join

    def _branch(self, item: Item, vote: Vote, at: int, fork: str, level: int) -> str:
        if vote.children:
            return self._item(self.items[vote.children[at]], fork, level + 1)
        inside = self.children.get(item.id, [])
        if any(each.id in self.opened for each in inside):
            return self.series(inside, fork, level)
        return self.add(Box("", f"{item_name(item)} #{at + 1}", columns=16), fork)
