"""A route's way to a study: a parameter whose type, such as `Analyst`, is the least role."""

from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, replace
from typing import Annotated

from fastapi import Depends, Request
from msgspec import Struct

from fmeca._model.changes import Change
from fmeca._model.editing import Editor
from fmeca._model.i18n import N_, _
from fmeca._model.study import Study
from fmeca._server.context import Shared
from fmeca._server.errors import ForbiddenError
from fmeca._server.identity import caller
from fmeca._server.routing import Number
from fmeca._store.catalogue import ROLES, Role, Summary
from fmeca._store.events import no_study
from fmeca._store.journal import Batch
from fmeca._store.live import LiveStudy
from fmeca._store.revisions import Revision
from fmeca._store.store import Store

ROLE_LABELS: dict[str, str] = {
    "viewer": N_("viewer"),
    "analyst": N_("analyst"),
    "approver": N_("approver"),
    "owner": N_("owner"),
}


class Saved(Struct, frozen=True):
    version: int


@dataclass(frozen=True)
class Access:
    """`summary` is the study as it stood when the request came in.

    With a `revision`, all that is read of the study is what that revision froze.
    """

    store: Store
    author: str
    summary: Summary
    revision: Revision | None = None

    @property
    def id(self) -> str:
        return self.summary.id

    def live(self, version: int = 0) -> AbstractContextManager[LiveStudy]:
        """For quick reading only: edits to the study wait meanwhile."""
        if self.revision is not None:
            return nullcontext(LiveStudy(*self.versioned()))
        return self.store.cache.open(self.id, max(version, self.summary.version))

    def versioned(self) -> tuple[Study, int]:
        """A copy of the study for slow work, and its version."""
        if self.revision is not None:
            return self.store.revisions.study(self.id, self.revision), self.revision.version
        with self.live() as live:
            return live.in_order().copy(), live.version

    def study(self) -> Study:
        return self.versioned()[0]

    def edit(self, key: str, changes: Callable[[Study], Iterable[Change]]) -> Saved:
        """Make, as one batch, the changes that a function finds from the latest study."""
        return self.commit(Batch(self.id, self.author, key), changes)

    def commit(self, batch: Batch, changes: Callable[[Study], Iterable[Change]]) -> Saved:
        def work(live: LiveStudy, editor: Editor) -> None:
            editor.make(*changes(live.in_order()))

        return Saved(self.store.journal.edit(batch, work).version)


@dataclass(frozen=True)
class Needs:
    """The dependency behind each role's name."""

    role: Role
    even_deleted: bool = False

    def __call__(self, study: str, request: Request, context: Shared) -> Access:
        user = caller(request, context)
        summary = context.store.catalogue.summary(study, user)
        if summary.deleted and not self.even_deleted:
            raise no_study()
        if ROLES.index(summary.role) < ROLES.index(self.role):
            cause = _("this needs the role {0}.", _(ROLE_LABELS[self.role]))
            raise ForbiddenError(cause, _("Ask an owner of the study."))
        return Access(context.store, user.name, summary)


class _NeedsToView(Needs):
    """For content, which `revision` in the query takes from a revision and not the present."""

    def __call__(
        self, study: str, request: Request, context: Shared, revision: Number = None
    ) -> Access:
        access = super().__call__(study, request, context)
        if revision is None:
            return access
        return replace(access, revision=access.store.revisions.find(access.id, revision))


AnyMember = Annotated[Access, Depends(Needs("viewer"))]
Viewer = Annotated[Access, Depends(_NeedsToView("viewer"))]
Analyst = Annotated[Access, Depends(Needs("analyst"))]
Approver = Annotated[Access, Depends(Needs("approver"))]
Owner = Annotated[Access, Depends(Needs("owner"))]
FormerOwner = Annotated[Access, Depends(Needs("owner", even_deleted=True))]
