"""The controls and actions of lines."""

from itertools import chain, compress, islice, repeat, zip_longest
from typing import Any

from fmeca._formats.worksheet.building.records import Shared, id_tuples
from fmeca._formats.worksheet.building.typed import Typed
from fmeca._formats.worksheet.keys import plain_key
from fmeca._formats.worksheet.wording.words import lines_of
from fmeca._model.action_words import is_placeholder, meaning_of, non_actions
from fmeca._model.chain import Action, Control
from fmeca._model.study import Study

_CONTROLS = {
    "prevention": "prevention",
    "detection_control": "detection",
    "compensation": "compensation",
}
_ACTIONS = {"action": "", "prevention_action": "prevention", "detection_action": "detection"}
# In the order of the fields of Action, with what an empty cell gives.
_ATTRIBUTES: dict[str, Any] = {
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
_BLANK = tuple(_ATTRIBUTES.values())
_DASHES = " \t\r\n\u00a0\u200b-–—_./\\*•"
_Content = tuple[Any, ...]


class Treatments:
    def __init__(self, study: Study) -> None:
        self._controls = Shared("K", study.controls, Control, "text", "kind")
        self._actions = Shared(
            "A", study.actions, Action, *Action.__struct_fields__[1 : len(_BLANK) + 2]
        )

    def controls(self, table: Typed) -> list[tuple[str, ...]] | None:
        columns = []
        for key in table.keys(*_CONTROLS):
            named = table.values[key]
            if blanks := dict.fromkeys(filter(is_placeholder, non_actions(named)), ""):
                named = list(map(blanks.get, named, named))
            columns.append(
                self._controls.ids_where(named, named, repeat(_CONTROLS[plain_key(key)]))
            )
        return id_tuples(columns)

    def actions(self, table: Typed) -> list[tuple[str, ...]] | None:
        keys = table.keys(*_ACTIONS)
        given = [table.values[key] for key in (*keys, *table.keys(*_ATTRIBUTES))]
        if not given:
            return None
        kinds = [_ACTIONS[plain_key(key)] for key in keys]
        texts = [table.values[key] for key in keys] or [table.column("action", "")]
        attributes = [table.get(key) or repeat(empty) for key, empty in _ATTRIBUTES.items()]
        busy = list(map(any, zip(*given, strict=True)))
        is_single = kinds == [""] and not any(
            tuple in map(type, compress(each, busy)) for each in given[1:]
        )
        if is_single and not non_actions(compress(texts[0], busy)):
            # The usual big table: each row's cells are its one action as they stand.
            single = self._actions.ids_where(busy, texts[0], *attributes)
            return [(each,) if each else () for each in single]
        rows = (
            zip(*(compress(each, busy) for each in part), strict=True)
            for part in (texts, attributes)
        )
        contents = list(map(_actions_of_row, repeat(kinds), *rows))
        ids = iter(self._actions.ids_of(chain.from_iterable(contents)))
        counts = iter(map(len, contents))
        return [tuple(islice(ids, next(counts))) if there else () for there in busy]


def _actions_of_row(
    kinds: list[str], texts: tuple[str, ...], attributes: _Content
) -> list[_Content]:
    """The fields of each distinct action in a row, after its id."""
    filled = [pair for pair in zip(texts, kinds, strict=False) if pair[0].strip(_DASHES)]
    named = [pair for pair in filled if not is_placeholder(pair[0])] or filled[:1]
    if tuple in map(type, attributes):
        found = [_action(*each) for each in _one_to_a_row(named, attributes)]
    elif len(named) == 1:
        found = [_action(*named[0], attributes)]
    else:
        found = [_action(text, kind, attributes) for text, kind in named or [("", "")]]
    return found if len(found) == 1 and found[0] else list(dict.fromkeys(filter(None, found)))


def _action(text: str, kind: str, attributes: _Content) -> _Content:
    """Empty where there is nothing to record."""
    if text and not attributes[-1] and meaning_of(text) == "justified":
        text, attributes = "", (*attributes[:-1], text)
    if not text and attributes == _BLANK:
        return ()
    return (text, kind, *attributes[1:]) if kind else (text, *attributes)


def _one_to_a_row(
    named: list[tuple[str, str]], attributes: _Content
) -> list[tuple[str, str, _Content]]:
    """Several actions in one cell, whose owners, dates and so on stand in the same order."""
    parts = [(line, kind) for text, kind in named for line in lines_of(text)]
    size = max(len(each) for each in attributes if isinstance(each, tuple))
    columns = [
        (*each, *repeat(empty, size - len(each))) if isinstance(each, tuple) else (each,) * size
        for each, empty in zip(attributes, _BLANK, strict=True)
    ]
    pairs = zip_longest(parts, zip(*columns, strict=True))
    return [(*(part or ("", "")), each or _BLANK) for part, each in pairs]
