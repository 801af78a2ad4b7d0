"""Forms that give each line two rows, marked "Before" and "After"."""

import math

from fmeca._formats.worksheet.columns.products import figure
from fmeca._formats.worksheet.grid.sheet import Cell, cell_text
from fmeca._formats.worksheet.keys import CHAIN, RATINGS_AND_SCORE, STRUCTURE
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.lines.kinds import Kind
from fmeca._formats.worksheet.notes import Notes
from fmeca._formats.worksheet.wording.vocabulary import lookup
from fmeca._model.i18n import N_
from fmeca._model.profile import STANDARD_RATINGS

_ROWS_TRIED = 50


def fold_stages(frame: Frame, notes: Notes) -> None:
    """A row marked "After" holds the revised ratings of the same failure in the row above."""
    stage = next((key for key, cells in frame.cells.items() if _holds_stages(cells)), None)
    if stage is None or any(key.startswith("revised_") for key in frame.cells):
        return
    marks = frame.cells[stage]
    later = [at for at, cell in enumerate(marks) if _is_revised(cell)]
    names = [frame.cells[key] for key in frame.keys(*CHAIN, *STRUCTURE) if key != stage]
    if not all(at and not _is_revised(marks[at - 1]) and _same_failure(names, at) for at in later):
        return
    if sum(_product(frame, at) > _product(frame, at - 1) for at in later) > len(later) / 2:
        # Actions do not make most risks worse: these are phases, such as before and after launch.
        return
    for key, cells in list(frame.cells.items()):
        if key in RATINGS_AND_SCORE:
            _add_revised(frame, key, later)
        elif key != stage:
            for at in later:
                cells[at - 1] = _joined(cells[at - 1], cells[at])
    for at in later:
        notes.skip(frame.sheet, frame.rows[at], Kind.CONTINUED.value)
    what = N_('The rows that "{0}" marks as later give the ratings after action.')
    notes.assume(what, frame.header(stage))
    frame.end = frame.last_row()
    frame.keep([not _is_revised(cell) for cell in marks])


def _is_revised(cell: Cell) -> bool:
    return "revised" in lookup("marks", cell_text(cell))


def _holds_stages(cells: list[Cell]) -> bool:
    words = set(cells[:_ROWS_TRIED]) - {""}
    is_initial = ("initial" in lookup("marks", cell_text(each)) for each in words)
    return len(words) == 2 and any(map(_is_revised, words)) and any(is_initial)


def _same_failure(names: list[list[Cell]], at: int) -> bool:
    return all(cells[at] in ("", cells[at - 1]) for cells in names)


def _product(frame: Frame, at: int) -> float:
    return math.prod(figure(frame.cells[key][at]) or 1 for key in frame.keys(*STANDARD_RATINGS))


def _add_revised(frame: Frame, key: str, later: list[int]) -> None:
    revised: list[Cell] = [""] * len(frame.rows)
    for at in later:
        revised[at - 1] = frame.cells[key][at]
    name = f"revised_{key}"
    frame.cells[name], frame.joined[name] = revised, frame.header(key)
    frame.origins[name] = {frame.rows[at - 1]: frame.place(key, frame.rows[at]) for at in later}


def _joined(first: Cell, second: Cell) -> Cell:
    if second in ("", first):
        return first
    return second if first == "" else f"{cell_text(first)}\n{cell_text(second)}"
