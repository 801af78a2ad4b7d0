"""Row heights. Not every spreadsheet program fits rows to their text on opening a file."""

import math
from collections.abc import Iterable

from fmeca._formats.worksheet.grid.sheet import Cell

# The share of a column's unit of width that a letter takes, allowing for the gaps of wrapping.
_LETTER = 0.76
_LINE, _PADDING = 12, 3
LOWEST, TALLEST = _LINE + _PADDING, 409


def row_height(cells: Iterable[Cell], widths: Iterable[float]) -> float:
    """In points."""
    lines = 1
    for cell, width in zip(cells, widths, strict=False):
        if not isinstance(cell, str):
            continue
        if "\n" in cell:
            lines = max(lines, sum(_lines(part, width) or 1 for part in cell.split("\n")))
        elif len(cell) * 2 > width * lines:
            lines = max(lines, _lines(cell, width))
    return min(TALLEST, _LINE * lines + _PADDING)


def _lines(text: str, width: float) -> int:
    """Scripts that take more bytes take more room too: about twice as much for Chinese."""
    extra = 0 if text.isascii() else len(text.encode(errors="replace")) - len(text)
    return math.ceil((len(text) + 0.6 * extra) * _LETTER / width)
