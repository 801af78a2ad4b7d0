"""Placing a graph with Graphviz. It is given sizes and numbers, and never a user's text."""

import threading
from collections import Counter
from typing import Any

from msgspec import Struct

from fmeca._report.diagrams.graph import NOTE_SIZE, Arrow, Graph, text_width, wrapped

Point = tuple[float, float]
_FRAME_TITLE_HEIGHT = 12.0
_POINTS_PER_INCH = 72
_MARGIN = 3.0
_STRAIGHT = "50"
# Graphviz keeps its state for the whole process.
_PLACING = threading.Lock()


class Area(Struct, frozen=True):
    """In points, from the top left."""

    x: float
    y: float
    width: float
    height: float

    def centre(self) -> Point:
        return self.x + self.width / 2, self.y + self.height / 2


class Route(Struct, frozen=True):
    """The control points of a Bézier curve, the tip of its arrow and the middle of its text."""

    points: list[Point]
    tip: Point | None
    text_at: Point | None


class Layout(Struct, frozen=True):
    width: float
    height: float
    boxes: dict[str, Area]
    routes: list[Route]
    frames: list[Area]


def arrow_rows(arrow: Arrow) -> list[str]:
    return wrapped(arrow.text, 18, 2)


def lay_out(graph: Graph) -> Layout:
    with _PLACING:
        dot = _described(graph)
        try:
            dot.layout("dot")
            return _Reading(dot).layout(graph)
        finally:
            dot.close()


def _described(graph: Graph) -> Any:
    from pygraphviz import AGraph

    direction = "LR" if graph.across else "TB"
    spacing = {"nodesep": 9 / _POINTS_PER_INCH, "ranksep": graph.gap / _POINTS_PER_INCH}
    dot = AGraph(strict=False, directed=True, rankdir=direction, **spacing)
    if graph.elbows:
        dot.graph_attr["ordering"] = "out"
    if graph.rows:
        dot.graph_attr["nodesep"] = spacing["ranksep"]
    dot.node_attr.update(shape="box", fixedsize="true", label="")
    dot.edge_attr.update(arrowsize=0.6)
    names = {box.key: f"n{at}" for at, box in enumerate(graph.boxes)}
    for key, (width, height) in graph.sizes().items():
        dot.add_node(names[key], width=width / _POINTS_PER_INCH, height=height / _POINTS_PER_INCH)
    for at, frame in enumerate(graph.frames):
        title = _blank(text_width(frame.title, NOTE_SIZE), _FRAME_TITLE_HEIGHT)
        dot.add_subgraph([names[key] for key in frame.keys], f"cluster{at}", label=title)
    for at, row in enumerate(graph.rows):
        dot.add_subgraph([names[key] for key in row], f"row{at}", rank="same")
    leaving, arriving = (Counter(getattr(e, end) for e in graph.arrows) for end in ("start", "end"))
    for at, arrow in enumerate(graph.arrows):
        look = {"dir": str(arrow.points)}
        if leaving[arrow.start] == arriving[arrow.end] == 1:
            look["weight"] = _STRAIGHT
        if rows := arrow_rows(arrow):
            widest = max(text_width(row, NOTE_SIZE) for row in rows)
            look["label"] = _blank(widest, len(rows) * (NOTE_SIZE + 1))
        dot.add_edge(names[arrow.start], names[arrow.end], f"e{at}", **look)
    return dot


def _blank(width: float, height: float) -> str:
    """A label that only keeps room."""
    size = f'WIDTH="{width + 6:.0f}" HEIGHT="{height + 4:.0f}" FIXEDSIZE="TRUE"'
    return f'<<TABLE BORDER="0" CELLPADDING="0" CELLSPACING="0" {size}><TR><TD></TD></TR></TABLE>>'


class _Reading:
    """Graphviz measures upwards from the bottom left."""

    def __init__(self, dot: Any) -> None:
        self.dot = dot
        self.left, bottom, right, self.top = map(float, dot.graph_attr["bb"].split(","))
        self.size = right - self.left + 2 * _MARGIN, self.top - bottom + 2 * _MARGIN

    def layout(self, graph: Graph) -> Layout:
        boxes = {}
        for at, (key, (width, height)) in enumerate(graph.sizes().items()):
            x, y = self._point(self.dot.get_node(f"n{at}").attr["pos"])
            boxes[key] = Area(x - width / 2, y - height / 2, width, height)
        edges = {edge.name: edge for edge in self.dot.edges()}
        routes = [self._route(edges[f"e{at}"].attr) for at in range(len(graph.arrows))]
        frames = [self._frame(at) for at in range(len(graph.frames))]
        return Layout(*self.size, boxes, routes, frames)

    def _point(self, text: str) -> Point:
        x, y = map(float, text.split(",")[-2:])
        return x - self.left + _MARGIN, self.top - y + _MARGIN

    def _route(self, edge: Any) -> Route:
        words = edge["pos"].replace("\\\n", "").split()
        points = [self._point(word) for word in words if word[0] not in "es"]
        tip = next((self._point(word) for word in words if word[0] in "es"), None)
        points = points[::-1] if words[0][0] == "s" else points
        return Route(points, tip, self._point(edge["lp"]) if edge.get("lp") else None)

    def _frame(self, at: int) -> Area:
        corners = self.dot.get_subgraph(f"cluster{at}").graph_attr["bb"].split(",")
        left, bottom = self._point(",".join(corners[:2]))
        right, top = self._point(",".join(corners[2:]))
        return Area(left, top, right - left, bottom - top)
