"""Ratings after action that are only the zeros of formulas which point at empty cells."""

from fmeca._formats.worksheet.keys import ACTIONS, REVISED_RATINGS
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.lines.signs import says_something

_ZEROS = (0, "0")
_ROWS_TRIED = 200


def clear_unrevised(frame: Frame) -> None:
    """Zeros throughout may mean that an action removed the risk, but not without an action."""
    revised = [frame.cells[key] for key in frame.keys(*REVISED_RATINGS)]
    actions = [frame.cells[key] for key in frame.keys(*ACTIONS, "taken")]
    if len(revised) < 2 or not actions or set(revised[-1][:_ROWS_TRIED]).isdisjoint(_ZEROS):
        return
    cleared = [frame.cells[key] for key in frame.keys(*REVISED_RATINGS, "revised_score")]
    for at, row in enumerate(zip(*revised, strict=True)):
        if all(cell in _ZEROS for cell in row) and not any(says_something(c[at]) for c in actions):
            for cells in cleared:
                cells[at] = ""
