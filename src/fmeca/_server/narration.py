"""The history in the reader's language."""

from typing import Any

import msgspec
from msgspec import Struct

from fmeca._analysis.sheet import cell_text
from fmeca._model.cells import owner_kind
from fmeca._model.columns import COLUMNS, Column, column
from fmeca._model.i18n import N_, _
from fmeca._model.rates import Rate
from fmeca._report.sections.comparison import RECORD_LABELS, plain_text
from fmeca._server.access import ROLE_LABELS
from fmeca._store.events import EventKind
from fmeca._store.facts import Fact
from fmeca._store.history import Entry

_MOST_CHANGES = 200
_SUMMARIES = {
    "undo": N_("Took back a change"),
    "redo": N_("Made a change again"),
    "deleted": N_("Deleted the study"),
    "undeleted": N_("Brought the study back"),
}
_VERBS = {"added": N_("added"), "removed": N_("removed"), "moved": N_("moved")}
_FAMILIES = {("fields",): "field", ("ratings",): "rating", ("revised", "ratings"): "revised_rating"}
_BY_PATH: dict[tuple[str, tuple[str, ...]], Column] = {
    (owner_kind(each), each.path): each for each in reversed(COLUMNS.values()) if each.path
}


class HistoryChange(Struct, frozen=True):
    """`lines` counts the lines that it reached, and `line` is the first of them."""

    what: str
    field: str
    before: str
    after: str
    line: str | None
    lines: int


class HistoryEvent(Struct, frozen=True):
    """`text` is what the author wrote. `more` counts the changes that are not listed."""

    version: int
    at: str
    author: str
    kind: EventKind
    summary: str
    text: str
    changes: list[HistoryChange]
    more: int


def narrated(entry: Entry, line: str | None = None) -> HistoryEvent:
    """With a `line`, only the changes that reached it."""
    note = entry.note
    facts = [each for each in note.facts if line is None or line in each.lines]
    summary = _summary(entry)
    if note.state == "draft" and entry.kind != "review":
        summary = _("{0}, which started a new draft", summary)
    is_written = entry.kind == "comment" or (entry.kind == "review" and note.revision is None)
    changes = list(map(_change, facts[:_MOST_CHANGES]))
    text, more = note.text if is_written else "", len(facts) - len(changes)
    return HistoryEvent(
        entry.version, entry.at, entry.author, entry.kind, summary, text, changes, more
    )


def _summary(entry: Entry) -> str:
    note = entry.note
    match entry.kind:
        case "edit":
            # Its changes speak for themselves.
            return _("Edited") if note.state or not note.facts else ""
        case "comment":
            return _("Commented on {0}", note.label or _("New line"))
        case "created":
            return _("Imported {0}", note.text) if note.text else _("Started the study")
        case "merge":
            return _("Merged {0}", note.text)
        case "restore":
            return _('Restored revision {0}, "{1}"', note.revision, note.text)
        case "revision":
            return _('Saved revision {0}, "{1}"', note.revision, note.text)
        case "review" if note.revision is not None:
            return _('Approved revision {0}, "{1}"', note.revision, note.text)
        case "review":
            return (
                _("Asked for review") if note.state == "in_review" else _("Sent it back to draft")
            )
        case "members" if note.text:
            return _("Gave {0} the role {1}", note.subject, _(ROLE_LABELS[note.text]))
        case "members":
            return _("Removed {0} from the members", note.subject)
    return _(_SUMMARIES[entry.kind])


def _change(fact: Fact) -> HistoryChange:
    what = fact.label or _("New line")
    if fact.record not in ("line", "cell"):
        what = f"{_(RECORD_LABELS.get(fact.record, N_('Source file')))} {fact.label}".rstrip()
    shown = _column(fact)
    if fact.kind != "changed":
        field = _(_VERBS[fact.kind])
    elif shown:
        field = shown.title()
    else:
        field = " › ".join(_(step.replace("_", " ").capitalize()) for step in fact.field)
    before, after = _text(shown, fact.before), _text(shown, fact.after)
    return HistoryChange(what, field, before, after, next(iter(fact.lines), None), len(fact.lines))


def _column(fact: Fact) -> Column | None:
    path = fact.field
    if fact.record == "cell":
        return column(path[0])
    if fact.record == "line" and path[:-1] in _FAMILIES:
        return column(f"{_FAMILIES[path[:-1]]}:{path[-1]}")
    if fact.record == "line" and len(path) == 3 and path[0] == "safety" and path[1]:
        return column(f"{path[2]}:{path[1]}")
    if fact.record == "failure" and path[:-1] == ("consequences",):
        return column(f"severity:{path[-1]}")
    return _BY_PATH.get((fact.record, path))


def _text(shown: Column | None, value: Any) -> str:
    if shown is None:
        return plain_text(value)
    if isinstance(value, list):
        return "\n".join(_text(shown, each) for each in value)
    return cell_text(shown, msgspec.convert(value, Rate) if isinstance(value, dict) else value)
