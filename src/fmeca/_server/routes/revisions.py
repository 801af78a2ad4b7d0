"""Named revisions, review and approval."""

from typing import Annotated

from fastapi import Path, Query
from msgspec import Meta

from fmeca._analysis.compare.describe import Comparison
from fmeca._analysis.compare.typed import diff
from fmeca._report.document import Block
from fmeca._report.sections.comparison import comparison_blocks
from fmeca._server.access import Analyst, AnyMember, Approver, Saved, Viewer
from fmeca._server.routing import LARGEST_NUMBER, Body, Keyed, Label, Routes
from fmeca._store.journal import Batch
from fmeca._store.revisions import Revision

routes = Routes("/studies/{study}")


class NewRevision(Body, frozen=True):
    name: Label


class Approval(NewRevision, frozen=True):
    """`version` is the one that the approver has read. Any edit since then refuses the approval."""

    version: Annotated[int, Meta(ge=0, le=LARGEST_NUMBER)]


class ReviewComment(Body, frozen=True):
    comment: Annotated[str, Meta(max_length=10_000)] = ""


@routes.get("/revisions")
def list_revisions(access: AnyMember) -> list[Revision]:
    """The revisions, the latest first. To read one, add `revision` to a GET of content."""
    return access.store.revisions.listed(access.id)


@routes.post("/revisions", status=201)
def add_revision(access: Analyst, body: NewRevision) -> Revision:
    """Freeze the study as it is now, under a name."""
    return access.store.revisions.add(access.id, access.author, body.name)


@routes.get("/comparison")
def get_comparison(
    access: Viewer, base: Annotated[int, Query(description="A revision's number.")]
) -> list[Block]:
    """The redline from the revision `base` to the study as it is now, or to `revision`."""
    stored = access.store.revisions
    old = stored.study(access.id, stored.find(access.id, base))
    return comparison_blocks(Comparison(old, access.study()))


@routes.post("/revisions/{number}/restore")
def restore_revision(access: Analyst, number: Annotated[int, Path(ge=1)], body: Keyed) -> Saved:
    """Make the study what a revision was. It is one more edit, which can be undone."""
    revision = access.store.revisions.find(access.id, number)
    frozen = access.store.revisions.study(access.id, revision)
    batch = Batch(access.id, access.author, body.key, "restore", revision.name, number)
    return access.commit(batch, lambda study: diff(study, frozen))


@routes.post("/review/submit")
def submit_for_review(access: Analyst, body: ReviewComment) -> None:
    """Put a draft in review."""
    access.store.revisions.set_state(access.id, access.author, "in_review", body.comment.strip())


@routes.post("/review/withdraw")
def withdraw_from_review(access: Analyst, body: ReviewComment) -> None:
    """Send a study in review back to draft."""
    access.store.revisions.set_state(access.id, access.author, "draft", body.comment.strip())


@routes.post("/review/approve", status=201)
def approve(access: Approver, body: Approval) -> Revision:
    """Approve a study in review. This freezes a revision, with approver, time and content hash."""
    return access.store.revisions.approve(access.id, access.author, body.name, body.version)
