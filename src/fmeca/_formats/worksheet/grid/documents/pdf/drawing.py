"""The lines and shaded boxes of a page."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from ctypes import c_int, c_uint
from itertools import pairwise
from typing import Any

import pypdfium2.raw as pdfium

from fmeca._formats.worksheet.grid.documents.pdf import objects
from fmeca._formats.worksheet.grid.documents.pdf.objects import Matrix, Placed, Point, Space
from fmeca._formats.worksheet.grid.documents.pdf.shapes import Box, overlap, turned

_THIN = 3.1
_STRAIGHT = 0.6
_Painted = tuple[int, Box]
"""A box and its place in the order of painting."""


class Drawing:
    """`curves` counts the points of curved figures, of which text drawn as outlines has many.

    `covers` are the boxes that hide what was painted before them.
    """

    def __init__(self, placed: list[Placed], text_size: float) -> None:
        self.fills: list[Box] = []
        self.pictures: list[tuple[Any, Box]] = []
        self.curves = 0
        # The shaded rows of a sheet that is printed very small are thinner than some rules.
        self._thin = min(2 * _THIN, max(0.8, 0.62 * text_size))
        self._strokes: list[_Painted] = []
        self.covers: list[_Painted] = []
        for order, (item, kind, outer) in enumerate(placed):
            if kind == pdfium.FPDF_PAGEOBJ_PATH:
                self._add_path(order, item, outer)
            elif kind == pdfium.FPDF_PAGEOBJ_IMAGE:
                box = overlap(objects.bounds_of(item, outer), outer.clip)
                if _is_shown(box) and self._is_thin(box):
                    self._strokes.append((order, box))
                elif _is_shown(box):
                    self.pictures.append((item, box))

    def strokes(self) -> list[Box]:
        """Without what a later fill hides: some programs paint merged cells over their grid."""
        flat = [entry for entry in self._strokes if _is_flat(entry[1])]
        upright = [(at, turned(box, 1)) for at, box in self._strokes if not _is_flat(box)]
        covers = [(at, turned(box, 1)) for at, box in self.covers]
        others = (turned(box, 3) for box in _uncovered(upright, covers))
        return [*_uncovered(flat, self.covers), *others]

    def lift(self, order: int, box: Box) -> None:
        """Take away a cover, with its border."""
        near = box[0] - _THIN, box[1] - _THIN, box[2] + _THIN, box[3] + _THIN
        self.covers = [cover for cover in self.covers if cover != (order, box)]
        self.fills = [fill for fill in self.fills if fill != box]
        self._strokes = [
            (at, own) for at, own in self._strokes if at < order or overlap(own, near) != own
        ]

    def _is_thin(self, box: Box) -> bool:
        return min(box[2] - box[0], box[3] - box[1]) < self._thin

    def _add_path(self, order: int, item: Any, outer: Space) -> None:
        fill, stroke = c_int(), c_int()
        pdfium.FPDFPath_GetDrawMode(item, fill, stroke)
        opacity, lightness = _paint(pdfium.FPDFPageObj_GetFillColor, item) if fill.value else (0, 0)
        is_stroked = stroke.value and _paint(pdfium.FPDFPageObj_GetStrokeColor, item)[0]
        clip = objects.clip_of(item, outer)
        clip = clip[0] - 1, clip[1] - 1, clip[2] + 1, clip[3] + 1
        figures = list(_figures(item, objects.matrix_of(item, outer)))
        for points, sides in figures:
            self.curves += max(0, len(points) - len(sides) - 1)
            box = overlap(objects.box_of(points), clip)
            if not _is_shown(box):
                continue
            if self._is_thin(box) and (opacity or is_stroked):
                self._strokes.append((order, box))
                continue
            is_frame = fill.value == pdfium.FPDF_FILLMODE_ALTERNATE and _is_frame(figures)
            if is_stroked or is_frame:
                cut = (overlap(side, clip) for side in sides)
                self._strokes += [(order, side) for side in cut if _is_shown(side)]
            if opacity and len(sides) >= 3 and not is_frame:
                if opacity == 255 and len(points) <= 6:
                    self.covers.append((order, box))
                if lightness < 255:
                    self.fills.append(box)


def _paint(get: Any, item: Any) -> tuple[int, int]:
    """Opacity and lightness, up to 255."""
    red, green, blue, alpha = c_uint(), c_uint(), c_uint(), c_uint(255)
    get(item, red, green, blue, alpha)
    return alpha.value, min(red.value, green.value, blue.value)


def _figures(path: Any, matrix: Matrix) -> Iterator[tuple[list[Point], list[Box]]]:
    """The points of each connected part of a path, and its horizontal and vertical sides."""
    points: list[Point] = []
    sides: list[Box] = []
    for at in range(pdfium.FPDFPath_CountSegments(path)):
        segment = pdfium.FPDFPath_GetPathSegment(path, at)
        kind, point = pdfium.FPDFPathSegment_GetType(segment), objects.point_of(segment, matrix)
        if kind == pdfium.FPDF_SEGMENT_MOVETO:
            if sides:
                yield points, sides
            points, sides = [], []
        elif kind == pdfium.FPDF_SEGMENT_LINETO and points:
            (x, y), (to_x, to_y) = points[-1], point
            if abs(to_x - x) < _STRAIGHT or abs(to_y - y) < _STRAIGHT:
                sides.append((min(x, to_x), min(y, to_y), max(x, to_x), max(y, to_y)))
        points.append(point)
    if sides:
        yield points, sides


def _is_frame(figures: list[tuple[list[Point], list[Box]]]) -> bool:
    """A border may be filled as the space between two boxes."""
    if len(figures) != 2:
        return False
    outer, inner = (objects.box_of(points) for points, _sides in figures)
    return all(abs(a - b) < _THIN for a, b in zip(outer, inner, strict=True))


def _is_shown(box: Box) -> bool:
    return box[0] <= box[2] and box[1] <= box[3] and math.isfinite(sum(box))


def _is_flat(box: Box) -> bool:
    return box[2] - box[0] >= box[3] - box[1]


def _uncovered(flat: list[_Painted], covers: list[_Painted]) -> Iterator[Box]:
    flat.sort(key=lambda entry: entry[1][1])
    tops = [box[1] for _order, box in flat]
    holes: dict[int, list[tuple[float, float]]] = {}
    first = min((order for order, _box in flat), default=0)
    for order, (left, top, right, bottom) in (cover for cover in covers if cover[0] > first):
        for at in range(bisect_right(tops, top + 1.5), bisect_left(tops, bottom - 2)):
            painted, box = flat[at]
            if painted < order and box[0] < right and left < box[2]:
                holes.setdefault(at, []).append((left, right))
    for at, (_order, box) in enumerate(flat):
        if at not in holes:
            yield box
            continue
        start = box[0]
        for (_left, right), (end, _right) in pairwise(
            [(0, start), *sorted(holes[at]), (box[2], 0)]
        ):
            start = max(start, right)
            if end - start > _THIN:
                yield start, box[1], end, box[3]
