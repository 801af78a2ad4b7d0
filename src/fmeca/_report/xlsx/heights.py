"""Row heights. Not every spreadsheet program fits rows to their text on opening a file."""

import math
from collections.abc import Iterable
from typing import Any

from xlsxwriter.worksheet import Worksheet

from fmeca._formats.worksheet.grid.sheet import Cell

# The share of a column's unit of width that a letter takes, allowing for the gaps of wrapping.
_LETTER = 0.76
_LINE, _PADDING, _TALLEST = 12, 3, 409


class GrowingSheet(Worksheet):  # type: ignore[misc]
    """A sheet whose fitted rows go on growing as someone types in them."""

    def __init__(self) -> None:
        super().__init__()
        self._fitted: set[int] = set()

    def fit_row(self, row: int, cells: Iterable[Cell], widths: Iterable[float]) -> None:
        height = row_height(cells, widths)
        if height > _LINE + _PADDING:
            self.set_row(row, height)
            self._fitted.add(row + 1)

    def _prepare_formula(self, formula: str, expand_future_functions: bool = False) -> str:
        # Ours use none of the new functions that XlsxWriter would search every formula for.
        return formula.removeprefix("=")

    def _xml_start_tag_unencoded(self, tag: str, attributes: Any = ()) -> None:
        # XlsxWriter has no way to give a height without also fixing it.
        if tag == "row" and attributes[0][1] in self._fitted:
            attributes = [each for each in attributes if each[0] != "customHeight"]
        super()._xml_start_tag_unencoded(tag, attributes)


def row_height(cells: Iterable[Cell], widths: Iterable[float]) -> float:
    """In points."""
    lines = 1
    for cell, width in zip(cells, widths, strict=False):
        if isinstance(cell, str) and (len(cell) * 2 > width or "\n" in cell):
            parts = cell.split("\n")
            lines = max(
                lines, sum(math.ceil(_length(part) * _LETTER / width) or 1 for part in parts)
            )
    return min(_TALLEST, _LINE * lines + _PADDING)


def _length(text: str) -> float:
    """Scripts that take more bytes take more room too: about twice as much for Chinese."""
    if text.isascii():
        return len(text)
    return len(text) + 0.6 * (len(text.encode(errors="replace")) - len(text))
