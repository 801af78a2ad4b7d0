"""XlsxWriter's sheet, with rows that can grow.

It overrides private methods. Should a release drop one, the workbook is still right.
"""

from collections.abc import Iterable
from typing import Any

from xlsxwriter.worksheet import Worksheet

from fmeca._formats.worksheet.grid.sheet import Cell
from fmeca._report.xlsx.heights import LOWEST, row_height


class GrowingSheet(Worksheet):  # type: ignore[misc]
    """A sheet whose fitted rows go on growing as someone types in them."""

    def __init__(self) -> None:
        super().__init__()
        self._fitted: set[int] = set()

    def fit_row(self, row: int, cells: Iterable[Cell], widths: Iterable[float]) -> None:
        height = row_height(cells, widths)
        if height > LOWEST:
            self.set_row(row, height)
            self._fitted.add(row + 1)

    def _prepare_formula(self, formula: str, expand_future_functions: bool = False) -> str:
        """Ours use none of the new functions that XlsxWriter would search every formula for."""
        return formula.removeprefix("=")

    def _calculate_spans(self) -> None:
        """They are an optional hint, and take a pass over every cell."""

    def _xml_start_tag_unencoded(self, tag: str, attributes: Any = ()) -> None:
        # XlsxWriter has no way to give a height without also fixing it.
        if tag == "row" and attributes[0][1] in self._fitted:
            attributes = [each for each in attributes if each[0] != "customHeight"]
        super()._xml_start_tag_unencoded(tag, attributes)
