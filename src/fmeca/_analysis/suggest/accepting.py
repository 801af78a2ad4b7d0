"""Putting accepted proposals into a study."""

from collections.abc import Iterable

from fmeca._analysis.suggest.duplicates import Duplicates, unite
from fmeca._analysis.suggest.result import Suggestion
from fmeca._model.cells import stored_values
from fmeca._model.chain import Failure, Line
from fmeca._model.changes import Change, apply_in_place
from fmeca._model.columns import COLUMNS
from fmeca._model.editing import Editor
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.study import Study

_CONTROL_COLUMNS = {"detection": "detection_control"}


def accepting(study: Study, accepted: Iterable[Suggestion | Duplicates]) -> list[Change]:
    """The changes that add the proposals and unite the duplicates. Nothing gets a rating."""
    chosen, editor = list(accepted), Editor(study.copy())
    for each in chosen:
        if isinstance(each, Suggestion):
            _enter(editor, each)
    changes = list(editor.changes)
    for each in chosen:
        if isinstance(each, Duplicates):
            uniting = unite(editor.study, each)
            apply_in_place(editor.study, uniting)
            changes += uniting
    return changes


def _enter(editor: Editor, proposal: Suggestion) -> None:
    study = editor.study
    lines = _lines_of(study, proposal) or [_new_mode(editor, proposal)]
    if proposal.kind == "cause":
        line_id = next((line.id for line in lines if not study.text(line.cause)), None)
        line_id = line_id or editor.add_line(_after(study, lines[-1].id), lines[-1].id, "mode")
        editor.set_cell(line_id, "cause", proposal.text, everywhere=False)
    elif proposal.kind != "mode":
        role = proposal.control_kind or proposal.kind
        key = _CONTROL_COLUMNS.get(role, role)
        for line in lines:
            texts = [*filter(None, stored_values(study, line, COLUMNS[key])), proposal.text]
            editor.set_cell(line.id, key, list(dict.fromkeys(texts)), everywhere=False)


def _lines_of(study: Study, proposal: Suggestion) -> list[Line]:
    """A mode that was only proposed may have been accepted just before."""
    modes = (
        {proposal.mode_id}
        if proposal.mode_id
        else {
            each.id
            for each in study.failures.values()
            if each.text == proposal.mode and _sits_on(each, proposal)
        }
    )
    return [line for line in study.lines.values() if line.mode in modes]


def _sits_on(failure: Failure, proposal: Suggestion) -> bool:
    if proposal.function_id is not None:
        return failure.function == proposal.function_id
    return failure.function is None and failure.item == proposal.item_id


def _new_mode(editor: Editor, proposal: Suggestion) -> Line:
    study, function, item = editor.study, proposal.function_id, proposal.item_id
    if (function and function not in study.functions) or (item and item not in study.items):
        raise FmecaError(
            _("this proposal is for an item that is gone."), _("Ask for proposals again.")
        )
    beside = [e for e in study.lines.values() if _sits_on(study.failures[e.mode], proposal)]
    like = beside[-1] if beside else next(reversed(study.lines.values()), None)
    mode = Failure("", proposal.mode, item=None if function else item, function=function)
    line = Line("", editor.create("failure", mode).id, omits=like.omits if like else ())
    created: Line = editor.create("line", line, _after(study, beside[-1].id) if beside else None)
    return created


def _after(study: Study, line_id: str) -> str | None:
    ids = list(study.lines)
    return next(iter(ids[ids.index(line_id) + 1 :]), None)
