"""Merging back a file that was exported and edited elsewhere."""

from hashlib import sha256
from typing import Annotated

import msgspec
from fastapi import Query
from msgspec import Struct

from fmeca._analysis.compare.describe import Comparison
from fmeca._analysis.compare.merging import Conflict, Merge
from fmeca._analysis.compare.typed import diff
from fmeca._model.changes import Change
from fmeca._model.document_rows import shown_doubts
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _, ngettext
from fmeca._model.study import Study
from fmeca._report.document import Block, text_of
from fmeca._report.sections.comparison import comparison_blocks, conflict_row
from fmeca._server.access import Access, Analyst, Saved
from fmeca._server.routing import LARGEST_NUMBER, FileName, Routes, UploadKey
from fmeca._server.stamps import stamp_of, unstamped
from fmeca._server.uploads import read_upload
from fmeca._store.errors import ConflictError
from fmeca._store.journal import Batch

routes = Routes("/studies/{study}")

_Base = Annotated[
    int | None,
    Query(
        ge=1,
        le=LARGEST_NUMBER,
        description="The version that the file started from. An exported workbook says so itself.",
    ),
]
_Ids = Annotated[tuple[str, ...], Query(description="Ids of conflicts, from the preview.")]


class OpenConflict(Struct, frozen=True):
    """Ours is the workbench's side, theirs the file's. The `id` changes if either does."""

    id: str
    what: str
    field: str
    base: str
    ours: str
    theirs: str


class MergePreview(Struct, frozen=True):
    """`blocks` are the redline of the `changes` that need no decision."""

    changes: int
    blocks: list[Block]
    conflicts: list[OpenConflict]
    warnings: list[str]


@routes.post("/merge/preview")
def preview_merge(access: Analyst, name: FileName, body: bytes, base: _Base = None) -> MergePreview:
    """What merging a file would change, and its conflicts. Nothing is stored."""
    start, theirs = _sides(access, read_upload(body, name), base)
    ours = access.study()
    merged = Merge(start, ours, theirs)
    comparison = Comparison(ours, merged.study)
    conflicts = [
        OpenConflict(_id(each), *map(text_of, conflict_row(each).cells[:5]))
        for each in merged.conflicts
    ]
    known = shown_doubts(start.reading)
    doubts = [doubt for doubt in shown_doubts(theirs.reading) if doubt not in known]
    warnings = [
        str(FmecaError(str(d.message), "", str(d.place))) for d in doubts if d.level != "note"
    ]
    return MergePreview(len(comparison), comparison_blocks(comparison), conflicts, warnings)


@routes.post("/merge")
def merge_file(
    access: Analyst,
    name: FileName,
    key: UploadKey,
    body: bytes,
    base: _Base = None,
    ours: _Ids = (),
    theirs: _Ids = (),
) -> Saved:
    """Merge a file, as one edit that can be undone.

    Every conflict must be settled, by giving its id in `ours` or in `theirs`.
    """
    start, edited = _sides(access, read_upload(body, name), base)

    def changes(study: Study) -> list[Change]:
        merged = Merge(start, study, edited)
        if count := len({*map(_id, merged.conflicts)} - {*ours, *theirs}):
            cause = ngettext(
                "{0} conflict is not settled.", "{0} conflicts are not settled.", count
            )
            raise ConflictError(cause, _("Look at the preview again, and choose a side."), "theirs")
        if taken := {each.key for each in merged.conflicts if _id(each) in theirs}:
            merged = Merge(start, study, edited, taken)
        return diff(study, merged.study)

    return access.commit(Batch(access.id, access.author, key, "merge", name), changes)


def _sides(access: Access, uploaded: Study, base: int | None) -> tuple[Study, Study]:
    """The study that both sides started from, and the file's side."""
    stamp = stamp_of(uploaded)
    if base is None and stamp and stamp[0] == access.id:
        base = stamp[1]
    if base is None or not 1 <= base <= access.summary.version:
        cause = _("the file does not say which version of this study it started from.")
        if stamp and stamp[0] != access.id:
            cause = _("the file was exported from another study.")
        raise FmecaError(cause, _("Choose the version that it started from."), "base")
    start = access.store.history.study_at(access.id, base)
    return unstamped(start), unstamped(uploaded)


def _id(conflict: Conflict) -> str:
    sides = (conflict.key, conflict.ours, conflict.theirs)
    return sha256(msgspec.json.encode(sides)).hexdigest()[:10]
