"""Adding the actions of another table to lines, each with its own owner, date and status."""

from fmeca._formats.worksheet.grid.sheet import Cell, cell_text
from fmeca._formats.worksheet.keys import ACTIONS
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.lines.loose_matching import stems
from fmeca._formats.worksheet.lines.matching import Link
from fmeca._formats.worksheet.wording.words import is_nothing, lines_of

_DETAILS = ("owner", "due", "status", "completed")
_MOST_ACTIONS = 50
_GAP = "-"
_Action = dict[str, Cell]


def add_actions(other: Frame, link: Link) -> bool:
    """Returns whether a line got anything.

    Only a table with owners or dates adds to the actions that the worksheet itself has.
    """
    base, keys = link.base, other.keys(*ACTIONS)
    if len(keys) > 1 or base.meanings() & set(ACTIONS) - set(keys):
        return False
    key, is_plan = keys[0], bool(other.meanings() & set(_DETAILS))
    fields = [key, *(name for name in _DETAILS if name in other.cells or name in base.cells)]
    is_changed = False
    for line, rows in link.matches.items():
        before = _action(base, line, fields)
        actions = [] if _is_blank(before[key]) else [before.copy()]
        if actions and not is_plan and key in base.columns:
            continue
        for new in (_action(other, row, fields) for row in rows[:_MOST_ACTIONS]):
            if actions and _is_same(actions[0][key], new[key]):
                actions[0] |= {name: new[name] for name in fields if actions[0][name] == ""}
            elif not _is_blank(new[key]) and new not in actions:
                actions.append(new)
        for name in fields if actions and actions != [before] else ():
            if name not in base.cells:
                base.cells[name], base.joined[name] = [""] * len(base.rows), other.header(name)
            base.cells[name][line] = _stacked(actions, name, key) or before[name]
            is_changed = True
    return is_changed


def _action(frame: Frame, at: int, fields: list[str]) -> _Action:
    return {name: frame.cells[name][at] if name in frame.cells else "" for name in fields}


def _is_blank(cell: Cell) -> bool:
    return cell == "" or is_nothing(cell)


def _is_same(one: Cell, other: Cell) -> bool:
    words, others = stems(cell_text(one)), stems(cell_text(other))
    return words <= others or others <= words


def _stacked(actions: list[_Action], name: str, key: str) -> Cell:
    """One entry for each line of text of each action, as a person would stack them in a cell."""
    if len(actions) == 1 or not any(action[name] for action in actions):
        return actions[0][name]
    entries = []
    for action in actions:
        own, count = lines_of(cell_text(action[name])), len(lines_of(cell_text(action[key])))
        entries += own if len(own) == count else [" ".join(own)] * count
    return "\n".join(entry or _GAP for entry in entries)
