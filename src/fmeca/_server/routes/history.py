"""Who changed what and when, and comments on lines."""

from typing import Annotated

from fastapi import Query
from msgspec import Meta, Struct

from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._server.access import Access, Analyst, Saved, Viewer
from fmeca._server.narration import HistoryEvent, narrated
from fmeca._server.routing import Body, Number, Routes
from fmeca._store.errors import NotFoundError
from fmeca._store.events import EventKind
from fmeca._store.facts import line_label

routes = Routes("/studies/{study}")

_Limit = Annotated[int, Query(ge=1, le=1000)]


class Comment(Struct, frozen=True):
    """`label` names the line, and is null once that has been removed."""

    version: int
    at: str
    author: str
    line: str
    label: str | None
    text: str


class NewComment(Body, frozen=True):
    line: str
    text: Annotated[str, Meta(max_length=10_000)]


@routes.get("/history")
def list_history(
    access: Viewer,
    line: str | None = None,
    kind: EventKind | None = None,
    before: Number = None,
    limit: _Limit = 50,
) -> list[HistoryEvent]:
    """The events of the study or of one line, the latest first.

    For the next page, pass the last event's version as `before`.
    """
    entries = access.store.history.entries(access.id, line, kind, _end(access, before), limit)
    return [narrated(each, line) for each in entries]


@routes.get("/comments")
def list_comments(
    access: Viewer, line: str | None = None, before: Number = None, limit: _Limit = 50
) -> list[Comment]:
    """The comments on all lines or on one, the latest first."""
    entries = access.store.history.entries(access.id, line, "comment", _end(access, before), limit)
    with access.live() as live:
        lines = filter(None, (live.study.lines.get(each.note.subject) for each in entries))
        labels = {each.id: line_label(live.study, each) or _("New line") for each in lines}
    return [
        Comment(e.version, e.at, e.author, e.note.subject, labels.get(e.note.subject), e.note.text)
        for e in entries
    ]


@routes.post("/comments", status=201)
def add_comment(access: Analyst, body: NewComment) -> Saved:
    """Comment on a line. A comment is no part of the content, so an approval stands."""
    if not body.text.strip():
        raise FmecaError(_("the comment is empty."), _("Write something first."), "text")
    with access.live() as live:
        if body.line not in live.study.lines:
            raise NotFoundError(
                _("there is no such record."), _("It may have been deleted."), "line"
            )
        label = line_label(live.study, live.study.lines[body.line])
    history = access.store.history
    return Saved(history.comment(access.id, access.author, body.line, label, body.text.strip()))


def _end(access: Access, before: int | None) -> int | None:
    """The history of a revision ends with it."""
    if access.revision is None or (before is not None and before <= access.revision.version):
        return before
    return access.revision.version + 1
