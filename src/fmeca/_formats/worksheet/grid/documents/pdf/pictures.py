"""The pages that show a picture in place of text."""

import zlib
from ctypes import create_string_buffer
from typing import Any

import pypdfium2.raw as pdfium

from fmeca._formats.worksheet.grid.documents.pdf.drawing import Drawing
from fmeca._formats.worksheet.grid.documents.pdf.shapes import Box, Page

_FEW_CHARACTERS = 200
_OUTLINED = 2000
_LARGEST_COMPARED = 2 * 1024**2


class Pictures:
    """A picture that also lies behind the text of another page is a background."""

    def __init__(self) -> None:
        self._backgrounds: set[int | None] = set()
        self._shares: dict[int, list[tuple[int | None, float]]] = {}

    def add(self, page: Page, drawing: Drawing) -> None:
        """While the page is open."""
        whole = max(_area(page.box), 1)
        shares = [(_checksum(item), _area(box) / whole) for item, box in drawing.pictures]
        if sum(len(run.text) for run in page.runs) >= _FEW_CHARACTERS:
            self._backgrounds.update(key for key, _share in shares if key is not None)
        else:
            self._shares[page.number] = [(None, 1)] if drawing.curves > _OUTLINED else shares

    def pages(self) -> list[int]:
        return [
            number
            for number, shares in self._shares.items()
            if sum(share for key, share in shares if key not in self._backgrounds) > 1 / 5
        ]


def _area(box: Box) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])


def _checksum(picture: Any) -> int | None:
    size = pdfium.FPDFImageObj_GetImageDataRaw(picture, None, 0)
    if not 0 < size <= _LARGEST_COMPARED:
        return None
    data = create_string_buffer(size)
    pdfium.FPDFImageObj_GetImageDataRaw(picture, data, size)
    return zlib.crc32(data.raw)
