"""Putting accepted proposals into a study."""

from collections.abc import Iterable

from fmeca._analysis.suggest.duplicates import KINDS, Duplicates, unite
from fmeca._analysis.suggest.result import Suggestion
from fmeca._model.cells import stored_values
from fmeca._model.chain import Failure, Line
from fmeca._model.changes import Change
from fmeca._model.columns import COLUMNS
from fmeca._model.editing import Editor
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.index import Index
from fmeca._model.order import DeferredOrder
from fmeca._model.study import Study

_Seat = tuple[str | None, str | None]
"""The ids of the function and the item that a mode sits on. Only one of them is given."""


def accepting(study: Study, accepted: Iterable[Suggestion | Duplicates]) -> list[Change]:
    """The changes that add the proposals and unite the duplicates. Nothing gets a rating."""
    chosen, draft = list(accepted), study.copy()
    editor = Editor(draft, Index(draft, DeferredOrder(draft)))
    entry = _Entry(editor)
    for each in chosen:
        if isinstance(each, Suggestion):
            entry.enter(each)
    for kind in KINDS:
        if groups := [g for g in chosen if isinstance(g, Duplicates) and g.record == kind]:
            editor.make(*unite(draft, kind, groups))
    return editor.changes


class _Entry:
    """Enters proposals next to the lines that they belong with."""

    def __init__(self, editor: Editor) -> None:
        self._editor, self._study = editor, editor.study
        self._of_mode: dict[str | None, list[str]] = {}
        self._of_text: dict[tuple[_Seat, str], list[str]] = {}
        self._last_on: dict[_Seat, str] = {}
        for line_id in self._study.lines:
            self._last_on[self._note(line_id)] = line_id

    def enter(self, proposal: Suggestion) -> None:
        seat = _seat(proposal.function_id, proposal.item_id)
        # A mode that was only proposed has no id, but may have been accepted just before.
        known = self._of_mode.get(proposal.mode_id) or self._of_text.get((seat, proposal.mode))
        lines = [self._study.lines[each] for each in known or [self._add_mode(proposal, seat)]]
        if proposal.kind == "cause":
            vacant = next((line.id for line in lines if not self._study.text(line.cause)), None)
            line_id = vacant or self._add_line_like(lines[-1].id)
            self._editor.set_cell(line_id, "cause", proposal.text, everywhere=False)
        elif proposal.kind != "mode":
            role = proposal.control_kind or proposal.kind
            key = "detection_control" if role == "detection" else role
            for line in lines:
                present = filter(None, stored_values(self._study, line, COLUMNS[key]))
                texts = list(dict.fromkeys([*present, proposal.text]))
                self._editor.set_cell(line.id, key, texts, everywhere=False)

    def _add_mode(self, proposal: Suggestion, seat: _Seat) -> str:
        study, function, item = self._study, proposal.function_id, proposal.item_id
        if (function and function not in study.functions) or (item and item not in study.items):
            cause = _("this proposal is for an item that is gone.")
            raise FmecaError(cause, _("Ask for proposals again."))
        beside = self._last_on.get(seat)
        like = study.lines[beside] if beside else next(reversed(study.lines.values()), None)
        mode = Failure("", proposal.mode, function=seat[0], item=seat[1])
        line = Line("", self._editor.create("failure", mode).id, omits=like.omits if like else ())
        line_id = self._editor.create("line", line, beside and self._after(beside)).id
        self._last_on[self._note(line_id)] = line_id
        return line_id

    def _add_line_like(self, model: str) -> str:
        line_id = self._editor.add_line(self._after(model), model, "mode")
        seat = self._note(line_id)
        if self._last_on[seat] == model:
            self._last_on[seat] = line_id
        return line_id

    def _note(self, line_id: str) -> _Seat:
        mode = self._study.failures[self._study.lines[line_id].mode]
        seat = _seat(mode.function, mode.item)
        self._of_mode.setdefault(mode.id, []).append(line_id)
        self._of_text.setdefault((seat, mode.text), []).append(line_id)
        return seat

    def _after(self, line_id: str) -> str | None:
        return self._editor.index.order.follower("line", line_id)


def _seat(function: str | None, item: str | None) -> _Seat:
    return (function, None) if function else (None, item)
