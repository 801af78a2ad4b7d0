"""Bytes to grids. The format is told from the content, whatever the file is called."""

import re
from collections.abc import Callable

from fmeca._formats.worksheet.grid.sheet import Grid
from fmeca._formats.worksheet.notes import Notes

_ZIP = b"PK\x03\x04"
_PDF = re.compile(rb"\A%PDF|(?:^|\xef\xbb\xbf)\s*%PDF-\d\.\d\s", re.MULTILINE)
_COMPOUND = b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND))


def is_pdf(data: bytes) -> bool:
    """A mail program or a web server may have put a few lines ahead of its first."""
    return not is_workbook(data) and _PDF.search(data[:1024]) is not None


def read_grids(
    data: bytes,
    encoding: str | None = None,
    notes: Notes | None = None,
    meanwhile: Callable[[], None] = lambda: None,
) -> list[Grid]:
    """Every sheet of a workbook, hidden ones too, or the one grid of a text file.

    `meanwhile` is work for a time when this process would only wait. It may not be called.
    """
    notes = notes or Notes()
    if is_workbook(data):
        from fmeca._formats.worksheet.grid.workbook import archive_grids, xls_grids

        return archive_grids(data, notes, meanwhile) if data.startswith(_ZIP) else xls_grids(data)
    if data[:100].lstrip(b"\xef\xbb\xbf \t\r\n").startswith((b"<", b"{")):
        from fmeca._formats.worksheet.grid.documents.office import flat_document

        if document := flat_document(data, notes):
            return [document]
    if is_pdf(data):
        from fmeca._formats.worksheet.grid.documents.pdf.source import pdf_grid

        return [pdf_grid(data, notes, meanwhile)]
    from fmeca._formats.worksheet.grid.decoding import decoded
    from fmeca._formats.worksheet.grid.text import text_grids

    return text_grids(decoded(data, encoding, notes), notes)
