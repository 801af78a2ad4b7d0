"""A fault tree: the top event, its gates and its basic events, as far as a page allows."""

from fmeca._analysis.trees.tree import Event, FaultTree, Gate
from fmeca._model.i18n import _, ngettext, number
from fmeca._report.diagrams.graph import Arrow, Box, Graph, Look, Shape
from fmeca._report.diagrams.layout import lay_out
from fmeca._report.diagrams.svg import PAGE_WIDTH, figure
from fmeca._report.document import Figure

_MOST_ENDS, _MOST_LEVELS, _MOST_INPUTS = 14, 5, 7


def tree_figure(tree: FaultTree) -> Figure:
    """Top down, as is usual, if that fits the page; from left to right otherwise."""
    graph = _Drawer(tree).graph
    layout = lay_out(graph)
    if layout.width > PAGE_WIDTH:
        graph.across = True
        turned = lay_out(graph)
        graph.across = turned.width < layout.width
        layout = turned if graph.across else layout
    caption = _("Fault tree of: {0}. Rounded boxes are basic events.", tree.title())
    return figure(graph, caption, layout)


class _Drawer:
    """An event is drawn wherever it is used. A gate is opened once, level by level."""

    def __init__(self, tree: FaultTree) -> None:
        self.tree = tree
        self.graph = Graph(across=False, elbows=True, gap=14)
        self.opened: set[int] = set()
        self.ends = 1
        self.left_out: list[tuple[str | None, int]] = []
        self.pending: list[tuple[int, str | None, int]] = [(tree.top, None, 1)]
        for at, parent, level in self.pending:
            node = tree.nodes[at]
            if isinstance(node, Event):
                self._add(_event_box(self._key(), node), parent)
            else:
                self._gate(at, node, parent, level)
        for parent, more in self.left_out:
            self._add(Box(self._key(), _("{0} more", more), look="dashed"), parent)

    def _key(self) -> str:
        return str(len(self.graph.boxes))

    def _add(self, box: Box, parent: str | None) -> str:
        self.graph.boxes.append(box)
        if parent is not None:
            self.graph.arrows.append(Arrow(parent, box.key, points="none"))
        return box.key

    def _gate(self, at: int, gate: Gate, parent: str | None, level: int) -> None:
        room = min(_MOST_INPUTS, _MOST_ENDS - self.ends + 1)
        fits = level <= _MOST_LEVELS and room >= min(3, len(gate.inputs))
        if at in self.opened or not fits:
            count = ngettext("{0} input, not drawn", "{0} inputs, not drawn", len(gate.inputs))
            note = _("drawn elsewhere") if at in self.opened else count
            self._add(_named(self._key(), gate, "dashed", note), parent)
            return
        self.opened.add(at)
        if gate.name or parent is None:
            look: Look = "accent" if parent is None else "washed"
            parent = self._add(_named(self._key(), gate, look, ""), parent)
        gate = self._through(gate)
        if len(gate.inputs) > 1:
            parent = self._add(_symbol(self._key(), gate), parent)
        shown = gate.inputs
        if len(shown) > room:
            shown = tuple(sorted(shown, key=self._interest, reverse=True)[: max(1, room - 1)])
        self.pending += [(each, parent, level + 1) for each in shown]
        self.ends += len(shown) - 1
        if more := len(gate.inputs) - len(shown):
            self.left_out.append((parent, more))
            self.ends += 1

    def _interest(self, at: int) -> float:
        """Gates come before events, and likely events before others."""
        node = self.tree.nodes[at]
        return (node.probability() or 0.0) if isinstance(node, Event) else 2.0

    def _through(self, gate: Gate) -> Gate:
        """A failure whose one input is a vote stands directly on that vote's symbol."""
        inner = self.tree.nodes[gate.inputs[0]]
        is_vote = len(gate.inputs) == 1 and isinstance(inner, Gate) and inner.least > 1
        return inner if is_vote and isinstance(inner, Gate) and not inner.failure else gate


def _named(key: str, node: Event | Gate, look: Look, note: str) -> Box:
    is_common = isinstance(node, Event) and node.kind == "common_cause"
    item, slash, text = node.name.partition(": " if is_common else " / ")
    shape: Shape = "event" if isinstance(node, Event) else "box"
    return Box(key, text if slash else item, item if slash else "", note, shape, look, 17, 4)


def _event_box(key: str, event: Event) -> Box:
    chance = event.probability()
    note = "" if chance is None else f"p = {number(chance, 3)}"
    return _named(key, event, "dashed" if event.kind == "condition" else "plain", note)


def _symbol(key: str, gate: Gate) -> Box:
    kind = gate.kind()
    if kind == "atleast":
        return Box(key, f"≥{gate.least}", shape="vote")
    return Box(key, _("AND") if kind == "and" else _("OR"), shape=kind)
