"""Several actions in one row, told apart in each of their columns by [1], [2] and so on."""

import re

from fmeca._formats.worksheet.building.action_cells import ONE_PER_ACTION
from fmeca._formats.worksheet.context.report.tables import one_line
from fmeca._formats.worksheet.grid.sheet import Cell, cell_text
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._model.columns import COLUMNS

_MARK = re.compile(r"(?:^|\s)\[([1-9]\d?)\]\s")
_KEYS = [key for key, column in COLUMNS.items() if column.owner == "action"]


def part_numbered_actions(frame: Frame) -> None:
    """Each action gets a column of its own, and its owner, date and so on a row of their cell."""
    parts = {key: list(map(_parts, frame.cells[key])) for key in _KEYS if key in frame.cells}
    for at, row in enumerate(zip(*parts.values(), strict=True)):
        numbered = dict(zip(parts, row, strict=True))
        numbers = sorted(numbered.get("action", ()))
        for key, own in numbered.items():
            if own and key == "action":
                _spread(frame, at, list(own.values()))
            elif own and key in ONE_PER_ACTION and own.keys() <= set(numbers):
                frame.cells[key][at] = "\n".join(own.get(number, "-") for number in numbers)
            elif own:
                frame.cells[key][at] = "\n".join(dict.fromkeys(own.values()))


def _parts(cell: Cell) -> dict[int, str]:
    """Nothing unless the cell starts with a number, and its numbers rise."""
    before, *pieces = _MARK.split(cell_text(cell))
    numbers = list(map(int, pieces[::2]))
    if before or numbers != sorted(set(numbers)):
        return {}
    return dict(zip(numbers, map(one_line, pieces[1::2]), strict=True))


def _spread(frame: Frame, at: int, actions: list[str]) -> None:
    for number, text in enumerate(actions, 1):
        key = f"action#{number}" if number > 1 else "action"
        frame.cells.setdefault(key, [""] * len(frame.rows))[at] = text
