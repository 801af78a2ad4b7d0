"""The actions of a study as things to pay for: each once, with one cost."""

import math
from typing import Literal

from msgspec import Struct

from fmeca._model.chain import Action, Line
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.index import folded
from fmeca._model.study import Study


class Candidate(Struct, eq=False):
    """`costs` are the different ones given for it, highest first. The highest counts."""

    id: str
    text: str
    costs: list[float]
    state: Literal["open", "done", "dropped"]
    mandatory: bool
    lines: list[str]


def candidates(study: Study) -> list[Candidate]:
    """On lines from a worksheet, the same text is the same action, whatever else differs."""
    typed: set[str] = set()
    for line in study.lines.values():
        for action_id in line.actions:
            _check_cost(study, line, study.actions[action_id])
        if line.source is not None:
            typed.update(line.actions)
    groups: dict[tuple[bool, str], tuple[dict[str, Action], dict[str, None]]] = {}
    for line in study.lines.values():
        for action in map(study.actions.__getitem__, line.actions):
            text = folded(action.wording()).rstrip(".")
            if text and not action.reason():
                key = (True, text) if action.id in typed else (False, action.id)
                records, lines = groups.setdefault(key, ({}, {}))
                records[action.id], lines[line.id] = action, None
    return [_united(list(records.values()), list(lines)) for records, lines in groups.values()]


def _united(records: list[Action], lines: list[str]) -> Candidate:
    # Like its cost, an action's status may be written on one of its rows only.
    stated = [each for each in records if each.stage()]
    state: Literal["open", "done", "dropped"] = "open"
    if stated and all(each.is_done() for each in stated):
        state = "done"
    elif stated and all(each.stage() == "not_implemented" for each in stated):
        state = "dropped"
    costs = sorted({each.cost for each in records if each.cost is not None}, reverse=True)
    first, mandatory = records[0], any(each.mandatory for each in records)
    return Candidate(first.id, first.wording(), costs, state, mandatory, lines)


def _check_cost(study: Study, line: Line, action: Action) -> None:
    if action.cost is not None and not 0 <= action.cost < math.inf:
        raise FmecaError(
            _('the action "{0}" costs {1}.', action.text, action.cost),
            _("Give a cost of 0 or more, or leave it empty."),
            study.where(line, "cost"),
        )
