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
from fmeca._formats.worksheet.grid.documents.pdf.crowding import POINTS_OF_BOX
from fmeca._formats.worksheet.grid.documents.pdf.drawing import Drawing
from fmeca._formats.worksheet.grid.documents.pdf.furniture import remove_furniture
from fmeca._formats.worksheet.grid.documents.pdf.glyphs import runs_of
from fmeca._formats.worksheet.grid.documents.pdf.layout import layout_of
from fmeca._formats.worksheet.grid.documents.pdf.lines import lines_of, text_of, usual_size
from fmeca._formats.worksheet.grid.documents.pdf.marks import Strikes, mark_raised
from fmeca._formats.worksheet.grid.documents.pdf.overlays import lift_overlays
from fmeca._formats.worksheet.grid.documents.pdf.pictures import Pictures
from fmeca._formats.worksheet.grid.documents.pdf.prose import Typography
from fmeca._formats.worksheet.grid.documents.pdf.shapes import Box, Layout, Page, Prose, Table
from fmeca._formats.worksheet.grid.documents.pdf.spelling import Speller
from fmeca._formats.worksheet.grid.documents.pdf.squaring import squared
from fmeca._formats.worksheet.grid.documents.pdf.widening import find_narrow_parts, join_sides

_Event = tuple[Any, ...]
_LOCKED = (pdfium.FPDF_ERR_PASSWORD, pdfium.FPDF_ERR_SECURITY)


def pdf_events(data: bytes) -> Iterator[_Event]:
    """`pdf_grid` lists the events."""
    try:
        bounds.check_streams(data)
        document = _opened(data)
        layouts, pictures, with_text = [], Pictures(), set()
        notes: list[str] = []
        for number in range(1, len(document) + 1):
            yield "page", number
            page = _page(document, number, pictures)
            layouts.append(layout_of(page))
            with_text.update([number] if page.runs else [])
            notes.append(" ".join(map(text_of, lines_of(page.notes))))
        pictured = pictures.pages()
        has_text = bool(with_text.difference(pictured))
        if not has_text and not any(isinstance(b, Table) for p in layouts for b in p.blocks):
            raise RefusedError("scan" if pictured else "no table")
        yield "pictures", pictured
        yield from _content(layouts)
        yield from (("prose", note, 0) for note in notes if note)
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


def _page(document: Any, number: int, pictures: Pictures) -> Page:
    page = document[number - 1]
    left, bottom, right, top = page.get_bbox()
    box = (left, -top, right, -bottom)
    _check_count(pdfium.FPDFPage_CountObjects(page.raw))
    placed = list(
        islice(objects.placed_objects(page.raw, _reach(page, box)), bounds.MAX_ON_PAGE + 1)
    )
    _check_count(len(placed))
    paths = (item for item, kind, _outer in placed if kind == pdfium.FPDF_PAGEOBJ_PATH)
    _check_count(sum(map(pdfium.FPDFPath_CountSegments, paths)) // POINTS_OF_BOX)
    text = page.get_textpage()
    _check_count(text.count_chars())
    runs = runs_of(text.raw, placed, box)
    drawing = Drawing(placed, usual_size(runs))
    runs, notes = lift_overlays(runs, drawing)
    strokes = drawing.strokes()
    strikes = Strikes(strokes, runs)
    if strikes.strokes:
        # Read again, so that a run ends where the line through it does.
        drawing = Drawing(placed, usual_size(runs))
        runs, notes = lift_overlays(runs_of(text.raw, placed, box, strikes), drawing)
        strokes = [stroke for stroke in strokes if stroke not in strikes.strokes]
    mark_raised(runs)
    found = Page(number, box, runs, strokes, drawing.fills, notes)
    pictures.add(found, drawing)
    page.close()
    return found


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
