"""Reading back what fmeca itself exported, cell for cell, with whatever was edited since.

`reader` finds the `table`, matches its `rows` with the exported lines, and has `rebuilding` turn
the cells that differ into `edits` of the study's `records`.
"""

import re
from collections.abc import Sequence

from fmeca._formats.worksheet.grid.sheet import Grid
from fmeca._model.i18n import LANGUAGES, N_, _, speaking

STORE_SHEET = "fmeca-study"
FLAT_ID = "fmeca id"
FLAT_MARK = re.compile(rf"\s*+(?:{FLAT_ID}|(?i:{FLAT_ID})\s*+[(（](.*)[)）])\s*+")
"""The header of the ids in CSV and Markdown. mark.py explains what it has in brackets."""
PLAN_NOTE = N_("Changes here are read back. Add rows at the end for facts of your own.")


def is_export(grids: Sequence[Grid]) -> bool:
    """The plan's note gives away a workbook whose hidden sheets have been stripped."""
    return any(
        grid.name == STORE_SHEET or flat_header_row(grid) is not None or _has_plan_note(grid)
        for grid in grids
    )


def is_ours(grid: Grid) -> bool:
    """Whether it is one of the hidden sheets that an exported workbook has."""
    return grid.name == STORE_SHEET or (grid.hidden and (grid.name or "").startswith("fmeca-"))


def flat_header_row(grid: Grid) -> int | None:
    """Where a table that was exported as CSV or Markdown starts, whatever it was saved as since."""
    for at, row in enumerate(grid.rows[:10]):
        if any(isinstance(cell, str) and FLAT_MARK.fullmatch(cell) for cell in row):
            return at
    return None


def in_every_language(text: str, *values: str) -> set[str]:
    found = set()
    for code in LANGUAGES:
        with speaking(code):
            found.add(_(text, *values))
    return found


def _has_plan_note(grid: Grid) -> bool:
    return grid.name == "Plan" and any(
        row[0] in in_every_language(PLAN_NOTE) for row in grid.rows[1:2] if row
    )
