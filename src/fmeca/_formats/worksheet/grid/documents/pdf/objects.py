"""The objects that draw a page, as PDFium gives them."""

from collections.abc import Iterator
from ctypes import c_float, c_void_p, cast
from typing import Any

import pypdfium2.raw as pdfium

from fmeca._formats.worksheet.grid.documents.pdf.shapes import Box, overlap

Matrix = tuple[float, float, float, float, float, float]
Point = tuple[float, float]
Placed = tuple[Any, int, Matrix]
"""An object, its type, and the matrix from the form that holds it to our coordinates."""

_FLIPPED: Matrix = (1, 0, 0, -1, 0, 0)
_MOST_CLIP_POINTS = 12


def placed_objects(page: Any) -> Iterator[Placed]:
    """In the order of painting, with those inside forms."""
    count = pdfium.FPDFPage_CountObjects(page)
    return _walk((pdfium.FPDFPage_GetObject(page, at) for at in range(count)), _FLIPPED)


def _walk(items: Iterator[Any], outer: Matrix) -> Iterator[Placed]:
    for item in items:
        kind = pdfium.FPDFPageObj_GetType(item)
        if kind == pdfium.FPDF_PAGEOBJ_FORM:
            yield from _walk(_within(item), matrix_of(item, outer))
        else:
            yield item, kind, outer


def _within(form: Any) -> Iterator[Any]:
    for at in range(pdfium.FPDFFormObj_CountObjects(form)):
        yield pdfium.FPDFFormObj_GetObject(form, at)


def address(item: Any) -> int:
    return cast(item, c_void_p).value or 0


def matrix_of(item: Any, outer: Matrix) -> Matrix:
    own = pdfium.FS_MATRIX()
    pdfium.FPDFPageObj_GetMatrix(item, own)
    a, b, c, d, _e, _f = outer
    first = own.a * a + own.b * c, own.a * b + own.b * d
    second = own.c * a + own.d * c, own.c * b + own.d * d
    return *first, *second, *moved(own.e, own.f, outer)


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


def bounds_of(item: Any, outer: Matrix) -> Box:
    left, bottom, right, top = c_float(), c_float(), c_float(), c_float()
    pdfium.FPDFPageObj_GetBounds(item, left, bottom, right, top)
    return box_of([moved(left.value, bottom.value, outer), moved(right.value, top.value, outer)])


def clip_of(item: Any, outer: Matrix) -> Box | None:
    """The box outside which the object is not shown."""
    clip, box = pdfium.FPDFPageObj_GetClipPath(item), None
    for path in range(pdfium.FPDFClipPath_CountPaths(clip) if clip else 0):
        count = pdfium.FPDFClipPath_CountPathSegments(clip, path)
        if 0 < count <= _MOST_CLIP_POINTS:
            segments = (pdfium.FPDFClipPath_GetPathSegment(clip, path, at) for at in range(count))
            own = box_of([point_of(segment, outer) for segment in segments])
            box = overlap(box, own) if box else own
    return box
