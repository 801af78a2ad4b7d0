"""A PDF to headings, paragraphs and tables. It runs in the worker's process."""

from collections.abc import Iterator
from itertools import groupby, islice
from typing import Any

import pypdfium2
import pypdfium2.raw as pdfium

from fmeca._formats.worksheet.grid.documents.pdf import bounds, objects
from fmeca._formats.worksheet.grid.documents.pdf.bounds import RefusedError
from fmeca._formats.worksheet.grid.documents.pdf.chaining import find_columns
from fmeca._formats.worksheet.grid.documents.pdf.continuing import join_pages
from fmeca._formats.worksheet.grid.documents.pdf.drawing import Drawing
from fmeca._formats.worksheet.grid.documents.pdf.furniture import remove_furniture
from fmeca._formats.worksheet.grid.documents.pdf.glyphs import runs_of
from fmeca._formats.worksheet.grid.documents.pdf.layout import layout_of
from fmeca._formats.worksheet.grid.documents.pdf.lines import usual_size
from fmeca._formats.worksheet.grid.documents.pdf.prose import Typography
from fmeca._formats.worksheet.grid.documents.pdf.shapes import Box, Layout, Page, Prose, Table
from fmeca._formats.worksheet.grid.documents.pdf.spelling import Speller
from fmeca._formats.worksheet.grid.documents.pdf.squaring import squared
from fmeca._formats.worksheet.grid.documents.pdf.widening import find_narrow_parts, join_sides

_Event = tuple[Any, ...]
_LOCKED = (pdfium.FPDF_ERR_PASSWORD, pdfium.FPDF_ERR_SECURITY)
_FEW_CHARACTERS = 200
_POINTS_OF_BOX = 5


def pdf_events(data: bytes) -> Iterator[_Event]:
    """`pdf_grid` lists the events."""
    try:
        bounds.check_streams(data)
        document = _opened(data)
        layouts, pictured, has_text = [], [], False
        for number in range(1, len(document) + 1):
            yield "page", number
            page, is_picture = _page(document, number)
            layouts.append(layout_of(page))
            pictured += [number] if is_picture else []
            has_text = has_text or (bool(page.runs) and not is_picture)
        if not has_text and not any(isinstance(b, Table) for p in layouts for b in p.blocks):
            raise RefusedError("scan" if pictured else "no table")
        yield "pictures", pictured
        yield from _content(layouts)
    except RefusedError as refusal:
        yield "fault", refusal.args[0]
    except pypdfium2.PdfiumError:
        yield "fault", "damaged"


def _opened(data: bytes) -> Any:
    """With no form environment, so that none of its scripts can run."""
    try:
        document = pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError as error:
        raise RefusedError("password" if error.err_code in _LOCKED else "damaged") from None
    if len(document) > bounds.MAX_PAGES:
        raise RefusedError("pages")
    return document


def _page(document: Any, number: int) -> tuple[Page, bool]:
    """The page, and whether it shows a picture or a drawing in place of text."""
    page = document[number - 1]
    left, bottom, right, top = page.get_bbox()
    box = (left, -top, right, -bottom)
    _check_count(pdfium.FPDFPage_CountObjects(page.raw))
    placed = list(
        islice(objects.placed_objects(page.raw, _reach(page, box)), bounds.MAX_ON_PAGE + 1)
    )
    _check_count(len(placed))
    paths = (item for item, kind, _outer in placed if kind == pdfium.FPDF_PAGEOBJ_PATH)
    _check_count(sum(map(pdfium.FPDFPath_CountSegments, paths)) // _POINTS_OF_BOX)
    text = page.get_textpage()
    _check_count(text.count_chars())
    runs = runs_of(text.raw, placed, box)
    drawing = Drawing(placed, usual_size(runs))
    page.close()
    covered = sum((b[2] - b[0]) * (b[3] - b[1]) for b in drawing.pictures)
    strokes = drawing.strokes()
    is_outlined = drawing.curves > 2000
    is_picture = is_outlined or covered > (right - left) * (top - bottom) / 5
    is_bare = sum(len(run.text) for run in runs) < _FEW_CHARACTERS
    return Page(number, box, runs, strokes, drawing.fills), is_picture and is_bare


def _reach(page: Any, box: Box) -> Box:
    """TeX lets a table run off the paper, and the rest of it is read too. What a user has
    cropped away is not."""
    if page.get_cropbox() != page.get_mediabox():
        return box
    width, height = box[2] - box[0], box[3] - box[1]
    return box[0] - width, box[1] - height, box[2] + width, box[3] + height


def _check_count(on_page: int) -> None:
    if on_page > bounds.MAX_ON_PAGE:
        raise RefusedError("crowded")


def _content(layouts: list[Layout]) -> Iterator[_Event]:
    lines = [block for layout in layouts for block in layout.blocks if isinstance(block, Prose)]
    tables = [block for layout in layouts for block in layout.blocks if isinstance(block, Table)]
    typography = Typography(lines, usual_size(run for t in tables[:20] for run in t.runs()))
    find_narrow_parts(layouts)
    remove_furniture(layouts, typography.body)
    yield "moved", join_sides(layouts)
    find_columns(layouts)
    join_pages(layouts)
    blocks = [block for layout in layouts for block in layout.blocks]
    cells = (cell for block in blocks if isinstance(block, Table) for cell in block.cells())
    speller = Speller((line.text for line in lines), cells)
    for _is_table, group in groupby(blocks, lambda block: isinstance(block, Table)):
        own = list(group)
        for text, level in typography.paragraphs([b for b in own if isinstance(b, Prose)]):
            yield "prose", text, level
        for table in own:
            if isinstance(table, Table):
                yield "table", *squared(table, speller)
