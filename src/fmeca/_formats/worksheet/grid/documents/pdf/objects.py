"""The objects that draw a page, as PDFium gives them."""

from collections.abc import Iterator
from ctypes import addressof, c_float
from typing import Any, NamedTuple

import pypdfium2.raw as pdfium

from fmeca._formats.worksheet.grid.documents.pdf.shapes import Box, overlap

Matrix = tuple[float, float, float, float, float, float]
Point = tuple[float, float]
_MOST_CLIP_POINTS = 12


class Space(NamedTuple):
    """A page or a form in it: the matrix to our coordinates, and the part that is shown."""

    matrix: Matrix
    clip: Box


Placed = tuple[Any, int, Space]
"""An object, its type, and where it is drawn."""


def placed_objects(page: Any, box: Box) -> Iterator[Placed]:
    """In the order of painting, with those inside forms."""
    count = pdfium.FPDFPage_CountObjects(page)
    items = (pdfium.FPDFPage_GetObject(page, at) for at in range(count))
    return _walk(items, Space((1, 0, 0, -1, 0, 0), box))


def _walk(items: Iterator[Any], outer: Space) -> Iterator[Placed]:
    for item in items:
        kind = pdfium.FPDFPageObj_GetType(item)
        yield item, kind, outer
        if kind == pdfium.FPDF_PAGEOBJ_FORM:
            yield from _walk(_within(item), Space(matrix_of(item, outer), clip_of(item, outer)))


def _within(form: Any) -> Iterator[Any]:
    for at in range(pdfium.FPDFFormObj_CountObjects(form)):
        yield pdfium.FPDFFormObj_GetObject(form, at)


def address(item: Any) -> int:
    return addressof(item.contents) if item else 0


def matrix_of(item: Any, outer: Space) -> Matrix:
    own = pdfium.FS_MATRIX()
    pdfium.FPDFPageObj_GetMatrix(item, own)
    a, b, c, d, _e, _f = outer.matrix
    first = own.a * a + own.b * c, own.a * b + own.b * d
    second = own.c * a + own.d * c, own.c * b + own.d * d
    return *first, *second, *moved(own.e, own.f, outer.matrix)


def moved(x: float, y: float, matrix: Matrix) -> Point:
    a, b, c, d, e, f = matrix
    return a * x + c * y + e, b * x + d * y + f


def point_of(segment: Any, matrix: Matrix) -> Point:
    x, y = c_float(), c_float()
    pdfium.FPDFPathSegment_GetPoint(segment, x, y)
    return moved(x.value, y.value, matrix)


def box_of(points: list[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def bounds_of(item: Any, outer: Space) -> Box:
    left, bottom, right, top = c_float(), c_float(), c_float(), c_float()
    pdfium.FPDFPageObj_GetBounds(item, left, bottom, right, top)
    corners = (left.value, bottom.value), (right.value, top.value)
    return box_of([moved(x, y, outer.matrix) for x, y in corners])


def clip_of(item: Any, outer: Space) -> Box:
    """The box outside which the object is not shown."""
    clip, box = pdfium.FPDFPageObj_GetClipPath(item), outer.clip
    for path in range(pdfium.FPDFClipPath_CountPaths(clip) if clip else 0):
        count = pdfium.FPDFClipPath_CountPathSegments(clip, path)
        if 0 < count <= _MOST_CLIP_POINTS:
            segments = (pdfium.FPDFClipPath_GetPathSegment(clip, path, at) for at in range(count))
            box = overlap(box, box_of([point_of(segment, outer.matrix) for segment in segments]))
    return box
