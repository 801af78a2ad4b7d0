"""A batch of edits: the model's typed changes, and a worksheet user's edits of cells and lines."""

from itertools import groupby

from fmeca._analysis.sheet import text_reader
from fmeca._model.changes import Change, ClashError, changed_id
from fmeca._model.editing import Editor, Keep
from fmeca._model.errors import FmecaError
from fmeca._server.errors import Clash, EditClashError, blaming, placed
from fmeca._server.routing import Body, Label
from fmeca._store.live import LiveStudy


class _SheetEdit(Body, frozen=True, tag_field="op"):
    pass


class SetCell(_SheetEdit, frozen=True, tag="cell"):
    """Enter a text as typed. With `expected`, it clashes unless the cell still shows that text.

    Without `everywhere`, other lines that share the cell's record stay as they are.
    """

    line: str
    key: str
    value: str
    expected: str | None = None
    everywhere: bool = True


class AddLine(_SheetEdit, frozen=True, tag="add_line"):
    """Add a line, which can `keep` the mode, function or item of `like`, and fill its `cells`."""

    id: Label | None = None
    before: str | None = None
    like: str | None = None
    keep: Keep | None = None
    cells: dict[str, str] = {}


class DuplicateLine(_SheetEdit, frozen=True, tag="duplicate_line"):
    line: str
    id: Label | None = None
    before: str | None = None


class RemoveLine(_SheetEdit, frozen=True, tag="remove_line"):
    """Remove a line together with the failures, controls and actions that only it used."""

    line: str


Edit = Change | SetCell | AddLine | DuplicateLine | RemoveLine


def make_edits(edits: list[Edit], live: LiveStudy, editor: Editor) -> None:
    """Typed changes in a row are checked as one, so a record may come after a link to it."""
    _refuse_clashes(edits, live)
    for _typed, group in groupby(enumerate(edits), lambda pair: isinstance(pair[1], Change)):
        changes: dict[int, Change] = {}
        for at, edit in group:
            if isinstance(edit, Change):
                changes[at] = edit
            else:
                with blaming(f"edits[{at}]" + (".value" if isinstance(edit, SetCell) else "")):
                    _make(editor, edit)
        _make_changes(editor, changes)


def _refuse_clashes(edits: list[Edit], live: LiveStudy) -> None:
    """Before any edit is made: a paste may well change one shared text through several cells."""
    seen: set[tuple[str, str]] = set()
    for at, edit in enumerate(edits):
        if not isinstance(edit, SetCell) or (edit.line, edit.key) in seen:
            continue
        seen.add((edit.line, edit.key))
        if edit.expected is not None and edit.line in live.study.lines:
            ranking = live.ranking([edit.line])
            with blaming(f"edits[{at}].key"):
                theirs = text_reader(ranking, edit.key)(ranking.lines[0])
            if theirs not in (edit.expected, edit.value):
                raise EditClashError(Clash(at, edit.line, edit.key, edit.value, theirs))


def _make(editor: Editor, edit: SetCell | AddLine | DuplicateLine | RemoveLine) -> None:
    if isinstance(edit, SetCell):
        editor.set_cell(edit.line, edit.key, edit.value, edit.everywhere)
    elif isinstance(edit, AddLine):
        line = editor.add_line(edit.before, edit.like, edit.keep, line_id=edit.id)
        for key, text in edit.cells.items():
            editor.set_cell(line, key, text, everywhere=False)
    elif isinstance(edit, DuplicateLine):
        editor.duplicate_line(edit.line, edit.before, line_id=edit.id)
    else:
        editor.remove_line(edit.line)


def _make_changes(editor: Editor, changes: dict[int, Change]) -> None:
    try:
        editor.make(*changes.values())
    except ClashError as error:
        change = error.change
        at = next(at for at, each in changes.items() if each is change)
        line = change.id if change.record == "line" else None
        raise EditClashError(
            Clash(at, line, ".".join(change.path), change.value, error.found)
        ) from None
    except FmecaError as error:
        named = (
            at
            for at, each in changes.items()
            if f"{error.place} ".startswith(f"{each.record} {changed_id(each)}".rstrip() + " ")
        )
        raise placed(error, f"edits[{next(named, min(changes))}]") from None
