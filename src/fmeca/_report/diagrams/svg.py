"""A placed graph as plain SVG, in the house style."""

import math
from collections.abc import Iterator
from html import escape

from fmeca._report.diagrams.graph import LEADING, NOTE_SIZE, TEXT_SIZE, Arrow, Box, Graph, Look
from fmeca._report.diagrams.layout import Area, Layout, Point, Route, arrow_rows, lay_out
from fmeca._report.document import Figure
from fmeca._report.style import ACCENT, FONTS, INK, MUTED, RULE, WASH

PAGE_WIDTH = 620.0
"""In points: the most that stays legible once it is shrunk to the width of a page."""
_WHITE = "#ffffff"
_HEAD_LENGTH = 6.0
_LOOKS: dict[Look, tuple[str, str, str, str]] = {
    "plain": (_WHITE, MUTED, INK, MUTED),
    "dashed": (_WHITE, MUTED, INK, MUTED),
    "washed": (WASH, ACCENT, INK, MUTED),
    "accent": (ACCENT, ACCENT, _WHITE, RULE),
}
"""The colours of the fill, the border, the text and the small print."""
# Each points upwards to its output, and fills a square 26 wide around its centre.
_AND = "M-13,13 V0 A13,13 0 0 1 13,0 V13 Z"
_OR = "M-13,13 Q-13,-6 0,-13 Q13,-6 13,13 Q0,6 -13,13 Z"


def figure(graph: Graph, caption: str, layout: Layout | None = None) -> Figure:
    layout = layout or lay_out(graph)
    width, height = f"{layout.width:.0f}", f"{layout.height:.0f}"
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
        f'viewBox="0 0 {width} {height}" font-family="{", ".join(FONTS)}, sans-serif" '
        'text-anchor="middle" stroke-width="0.8">'
    ]
    for frame, area in zip(graph.frames, layout.frames, strict=True):
        parts += [_rectangle(area, 4, WASH, RULE)]
        parts += [_text((area.centre()[0], area.y + 10), frame.title, NOTE_SIZE, ACCENT)]
    for arrow, route in zip(graph.arrows, layout.routes, strict=True):
        if not arrow.unseen:
            parts += _arrow(graph, layout, arrow, _side_to_side(graph, layout, arrow) or route)
    for box in graph.boxes:
        parts += _box(box, layout.boxes[box.key], graph.across)
    return Figure("\n".join([*parts, "</svg>"]).encode(), caption)


def _text(at: Point, text: str, size: float, colour: str) -> str:
    """`at` is the middle of the text."""
    place = f'x="{at[0]:.1f}" y="{at[1] + size * 0.35:.1f}"'
    return f'<text {place} font-size="{size:g}" fill="{colour}">{escape(text, False)}</text>'


def _rectangle(area: Area, radius: float, fill: str, border: str, dashed: bool = False) -> str:
    place = f'x="{area.x:.1f}" y="{area.y:.1f}" width="{area.width:.1f}" height="{area.height:.1f}"'
    dashes = ' stroke-dasharray="3 2"' if dashed else ""
    return f'<rect {place} rx="{radius:g}" fill="{fill}" stroke="{border}"{dashes}/>'


def _box(box: Box, area: Area, across: bool) -> Iterator[str]:
    x, y = area.centre()
    if box.shape == "junction":
        yield f'<circle cx="{x:.1f}" cy="{y:.1f}" r="2" fill="{MUTED}"/>'
    elif box.shape in ("and", "or", "vote"):
        turn = " rotate(-90)" if across else ""
        yield (
            f'<path d="{_AND if box.shape == "and" else _OR}" fill="{_WHITE}" stroke="{ACCENT}" '
            f'stroke-width="1.1" transform="translate({x:.1f} {y:.1f}){turn}"/>'
        )
        yield _text((x + across, y + 2 * (not across)), box.text, 7, ACCENT)
    else:
        fill, border, ink, faint = _LOOKS[box.look]
        radius = 1.5 if box.shape == "box" else 9
        yield _rectangle(area, radius, fill, border, box.look == "dashed")
        rows = box.rows()
        for at, (row, small) in enumerate(rows):
            middle = x, y + (at - (len(rows) - 1) / 2) * LEADING
            yield _text(middle, row, NOTE_SIZE if small else TEXT_SIZE, faint if small else ink)


def _arrow(graph: Graph, layout: Layout, arrow: Arrow, route: Route) -> Iterator[str]:
    path = _elbow(graph, layout, arrow) if graph.elbows else ""
    if not path and route.points:
        path = f"M{_pairs(route.points[:1])} C{_pairs(route.points[1:])}"
    yield f'<path d="{path}" fill="none" stroke="{MUTED}"/>'
    if route.tip and route.points:
        yield f'<polygon points="{_pairs(_head(route.points[-1], route.tip))}" fill="{MUTED}"/>'
    if route.text_at:
        (x, y), rows = route.text_at, arrow_rows(arrow)
        for at, row in enumerate(rows):
            yield _text((x, y + (at - (len(rows) - 1) / 2) * (NOTE_SIZE + 1)), row, NOTE_SIZE, INK)


def _side_to_side(graph: Graph, layout: Layout, arrow: Arrow) -> Route | None:
    """Between neighbouring columns of even boxes, arrows gather at the middle of a side."""
    start, end = layout.boxes[arrow.start], layout.boxes[arrow.end]
    left, right = start.x + start.width, end.x - _HEAD_LENGTH
    if not (graph.across and graph.even and not graph.elbows and 0 < right - left < graph.gap):
        return None
    middle, y1, y2 = (left + right) / 2, start.centre()[1], end.centre()[1]
    return Route([(left, y1), (middle, y1), (middle, y2), (right, y2)], (end.x, y2), None)


def _elbow(graph: Graph, layout: Layout, arrow: Arrow) -> str:
    """From centre to centre, under the boxes. It turns in the gap where lines part or meet."""
    (x1, y1), (x2, y2) = (layout.boxes[key].centre() for key in (arrow.start, arrow.end))
    meets = sum(each.end == arrow.end for each in graph.arrows) > 1
    axis = 0 if graph.across else 1
    middle = layout.boxes[arrow.end if meets else arrow.start].centre()[axis]
    rank = [each for each in layout.boxes.values() if abs(each.centre()[axis] - middle) < 1]
    reach = (max((each.width, each.height)[axis] for each in rank) + graph.gap) / 2
    turn = middle - reach if meets else middle + reach
    if graph.across:
        return f"M{x1:.1f},{y1:.1f} H{turn:.1f} V{y2:.1f} H{x2:.1f}"
    return f"M{x1:.1f},{y1:.1f} V{turn:.1f} H{x2:.1f} V{y2:.1f}"


def _head(base: Point, tip: Point) -> list[Point]:
    angle = math.atan2(tip[1] - base[1], tip[0] - base[0])
    dx, dy = 2.4 * math.sin(angle), -2.4 * math.cos(angle)
    return [tip, (base[0] + dx, base[1] + dy), (base[0] - dx, base[1] - dy)]


def _pairs(points: list[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
