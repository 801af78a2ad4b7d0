"""Notes and legends that were read as lines."""

import math

from fmeca._formats.worksheet.grid.sheet import Cell
from fmeca._formats.worksheet.keys import CHAIN
from fmeca._formats.worksheet.verification.cells import amount, is_text
from fmeca._formats.worksheet.verification.doubts import Doubts
from fmeca._formats.worksheet.verification.layout import RATES, RATINGS, Area
from fmeca._model.i18n import N_

_LAST_LINES = 200
_USUAL = 0.9
_STRAY = (
    N_("This row is read as a line, but it looks like a note or a legend."),
    N_("Rows {0} are read as lines, but they look like notes or a legend."),
)


def check_strays(area: Area, taken: set[int], doubts: Doubts) -> None:
    """A line is out of place if it lacks most of what all the lines with figures have.

    `taken` are the rows that the user has made lines.
    """
    rows = {row: area.grid.rows[row - 1] for row in area.rows[-_LAST_LINES:]}
    figures, names = area.indexes(*RATINGS, *RATES, "share"), area.indexes("item", *CHAIN)
    # In a hazard analysis, the rows under a hazard differ by their situation.
    names += area.indexes("scenario") if area.table.letter("rating:exposure") else []
    named = {row for row, cells in rows.items() if any(is_text(cells[at]) for at in names)}
    full = {row for row in named if any(rows[row][at] != "" for at in figures)}
    others = [row for row in rows if row not in full and row not in taken]
    others = [row for row in others if not _is_scored(area, rows[row])]
    if not others or len(full) < 2:
        return
    usual = [at for at in names if sum(is_text(rows[r][at]) for r in full) >= _USUAL * len(full)]
    if not usual or _is_merged(area, figures):
        return
    # Where the format itself starts a table on a line, the lines from there on are another table.
    start = next((at for at in area.grid.starts if at + 1 in others), None)
    if area.grid.is_document and start is not None and start < max(full):
        start = None
    foreign = [row for row in others if start is not None and row > start]
    if len(others) >= len(full):
        # A form that is partly done has many rows with a mode alone, but no number for a text.
        others = [row for row in others if any(amount(rows[row][at]) is not None for at in usual)]
    others = [row for row in others if not _is_unfinished(area, rows[row])]
    strays = [
        row
        for row in others
        if sum(is_text(rows[row][at]) for at in usual) <= _most_texts(row > max(full), len(usual))
    ]
    doubts.add_rows(area.grid.name, [*foreign, *strays], *_STRAY)


def _is_scored(area: Area, cells: list[Cell]) -> bool:
    """Whether it has a text, and a score that is the product of unlike ratings."""
    ratings = [amount(cells[at]) or 0 for at in area.indexes(*RATINGS)]
    scores = [amount(cells[at]) for at in area.indexes("score")]
    is_product = len(set(ratings)) > 1 and all(ratings) and math.prod(ratings) in scores
    return is_product and any(map(is_text, cells))


def _is_unfinished(area: Area, cells: list[Cell]) -> bool:
    """A mode alone, or with its action, is a line to be done. Notes are typed into the first
    column, and the columns of a legend stand together."""
    texts = [at for at, cell in enumerate(cells) if is_text(cell)]
    own = [at for at in texts if at not in area.indexes("item", "function")]
    if len(own) == 2 and own[0] in area.indexes("mode") and own[1] > own[0] + 2:
        return own[1] in area.indexes("action")
    filled = [at for at, cell in enumerate(cells) if cell != ""]
    first = min(at for at, _column in area.columns)
    return len(filled) == 1 and filled[0] > first and filled[0] in area.indexes("mode")


def _most_texts(is_last: bool, usual: int) -> int:
    """A legend under the table may fill some of its columns. A note among the lines fills one."""
    return usual - 1 if is_last else usual > 2


def _is_merged(area: Area, columns: list[int]) -> bool:
    """Rows under a merged rating have it, though their own cells are empty."""
    return any(
        m.bottom > max(m.top, area.header_end) and m.left in columns for m in area.grid.merges
    )
