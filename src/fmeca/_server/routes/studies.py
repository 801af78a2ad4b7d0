"""The list of studies: making, deleting and bringing back, and who is a member."""

from msgspec import structs

from fmeca._formats.profiles import shipped_profile
from fmeca._formats.templates import new_study
from fmeca._model.plan import StudyKind
from fmeca._server.access import AnyMember, FormerOwner, Owner
from fmeca._server.context import Shared
from fmeca._server.errors import blaming
from fmeca._server.identity import Caller
from fmeca._server.routing import Body, Routes
from fmeca._store.catalogue import Member, Role, Summary

routes = Routes("/studies")


class NewStudy(Body, frozen=True):
    """Without a `profile`, the study gets the usual one for its `kind`."""

    title: str
    kind: StudyKind = ""
    profile: str | None = None


class Membership(Body, frozen=True):
    role: Role


@routes.get("")
def list_studies(user: Caller, context: Shared, deleted: bool = False) -> list[Summary]:
    """The caller's studies, the latest changed first, or the deleted ones that they own."""
    return context.store.catalogue.summaries(user, deleted)


@routes.post("", status=201)
def add_study(user: Caller, context: Shared, body: NewStudy) -> Summary:
    """Start an empty study, with the caller as its owner."""
    with blaming("profile"):
        study = new_study(body.kind, shipped_profile(body.profile) if body.profile else None)
    study.plan = structs.replace(study.plan, title=body.title.strip())
    return context.add_study(study, user)


@routes.get("/{study}")
def get_study(access: AnyMember) -> Summary:
    """The study's title, version and review state, and the caller's role."""
    return access.summary


@routes.delete("/{study}")
def delete_study(access: Owner) -> None:
    """Take the study off the list. Nothing is lost: it can be brought back."""
    access.store.catalogue.set_deleted(access.id, access.author, True)


@routes.post("/{study}/undelete")
def undelete_study(access: FormerOwner) -> None:
    """Bring back a deleted study."""
    access.store.catalogue.set_deleted(access.id, access.author, False)


@routes.get("/{study}/members")
def list_members(access: AnyMember) -> list[Member]:
    """The members and their roles. Administrators are owners without being listed."""
    return access.store.catalogue.members(access.id)


@routes.put("/{study}/members/{name}")
def set_role(access: Owner, name: str, body: Membership) -> None:
    """Add a member, or change their role."""
    access.store.catalogue.set_role(access.id, access.author, name, body.role)


@routes.delete("/{study}/members/{name}")
def remove_member(access: Owner, name: str) -> None:
    """Remove a member."""
    access.store.catalogue.set_role(access.id, access.author, name, None)
