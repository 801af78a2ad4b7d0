"""The controls and actions of lines."""

import re
from itertools import repeat, zip_longest
from typing import Any

from fmeca._formats.worksheet.building.records import Shared, id_tuples
from fmeca._formats.worksheet.building.typed import Typed
from fmeca._formats.worksheet.frame import plain_key
from fmeca._formats.worksheet.grid.sheet import each_distinct
from fmeca._formats.worksheet.words import is_nothing, reason_for_no_action
from fmeca._model.chain import Action, Control
from fmeca._model.study import Study

_CONTROLS = {
    "prevention": "prevention",
    "detection_control": "detection",
    "compensation": "compensation",
}
_ACTIONS = {"action": "", "prevention_action": "prevention", "detection_action": "detection"}
# In the order of the fields of Action, with what an empty cell gives.
ACTION_ATTRIBUTES: dict[str, Any] = {
    "action_kind": "",
    "owner": "",
    "due": "",
    "status": "",
    "taken": "",
    "completed": "",
    "evidence": "",
    "cost": None,
    "measure": "",
    "mandatory": False,
    "justification": "",
}
_BLANK = tuple(ACTION_ATTRIBUTES.values())
_BREAK = re.compile(r"\r?\n")


class Treatments:
    def __init__(self, study: Study) -> None:
        self._controls = Shared("K", study.controls, Control)
        self._actions = Shared("A", study.actions, Action)

    def controls(self, table: Typed) -> list[tuple[str, ...]] | None:
        columns = []
        for key in table.keys(*_CONTROLS):
            named = each_distinct(_something, table.values[key])
            columns.append(
                self._controls.ids_where(named, named, repeat(_CONTROLS[plain_key(key)]))
            )
        return id_tuples(columns)

    def actions(self, table: Typed) -> list[tuple[str, ...]] | None:
        keys = table.keys(*_ACTIONS)
        if not keys and not table.keys(*ACTION_ATTRIBUTES):
            return None
        kinds = [_ACTIONS[plain_key(key)] for key in keys]
        attributes = [table.column(key, empty) for key, empty in ACTION_ATTRIBUTES.items()]
        rows = list(zip(*(table.values[key] for key in keys), *attributes, strict=True))
        return each_distinct(lambda row: self._of_row(kinds, row), rows)

    def _of_row(self, kinds: list[str], row: tuple[Any, ...]) -> tuple[str, ...]:
        attributes = row[len(kinds) :]
        named = [pair for pair in zip(row, kinds, strict=False) if _something(pair[0])]
        if tuple in map(type, attributes):
            contents = _one_to_a_row(named, attributes)
        else:
            contents = [(*pair, attributes) for pair in named or [("", "")]]
        ids = [self._action(*content) for content in contents]
        return tuple(dict.fromkeys(filter(None, ids)))

    def _action(self, text: str, kind: str, attributes: tuple[Any, ...]) -> str | None:
        own_kind, *rest, justification = attributes
        if text and (reason := reason_for_no_action(text)) is not None:
            text, justification = "", justification or reason
        if not text and not justification and attributes == _BLANK:
            return None
        return self._actions[text, kind or own_kind, *rest, justification]


def _something(text: str) -> str:
    return "" if is_nothing(text) else text


def _one_to_a_row(
    named: list[tuple[str, str]], attributes: tuple[Any, ...]
) -> list[tuple[str, str, tuple[Any, ...]]]:
    """Several actions in one cell, whose owners, dates and so on stand in the same order."""
    parts = [(line.strip(), kind) for text, kind in named for line in _BREAK.split(text)]
    size = max(len(each) for each in attributes if isinstance(each, tuple))
    columns = [
        (*each, *repeat(empty, size - len(each))) if isinstance(each, tuple) else (each,) * size
        for each, empty in zip(attributes, _BLANK, strict=True)
    ]
    pairs = zip_longest(parts, zip(*columns, strict=True))
    return [(*(part or ("", "")), each or _BLANK) for part, each in pairs]
