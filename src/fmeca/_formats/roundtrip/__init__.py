"""Reading back what fmeca itself exported, cell for cell, with whatever was edited since."""

import re
from collections.abc import Sequence

from fmeca._formats.worksheet.grid.sheet import Grid

STORE_SHEET = "fmeca-study"
FLAT_ID = "fmeca id"
FLAT_MARK = re.compile(rf"{FLAT_ID}(?: \((.*)\))?")
"""The header of the ids in CSV and Markdown. mark.py explains what it has in brackets."""


def is_export(grids: Sequence[Grid]) -> bool:
    return any(grid.name == STORE_SHEET or flat_header_row(grid) is not None for grid in grids)


def flat_header_row(grid: Grid) -> int | None:
    """Where a table that was exported as CSV or Markdown starts, whatever it was saved as since."""
    for at, row in enumerate(grid.rows[:10]):
        if any(isinstance(cell, str) and FLAT_MARK.fullmatch(cell) for cell in row):
            return at
    return None
