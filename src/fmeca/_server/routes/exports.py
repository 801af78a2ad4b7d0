"""Downloads."""

from dataclasses import replace
from datetime import datetime

from fastapi import Response

from fmeca._api.saving import study_bytes
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._report.export import DOCUMENTS, MEDIA_TYPES, Approval, ExportOptions, export
from fmeca._report.layouts import shipped_layout
from fmeca._server.access import Access, Viewer
from fmeca._server.downloads import Suffix, download
from fmeca._server.errors import blaming
from fmeca._server.routing import Routes
from fmeca._server.stamps import stamped
from fmeca._store.revisions import Revision

routes = Routes("/studies/{study}")


@routes.get("/export/{suffix}")
def export_study(
    access: Viewer, suffix: Suffix, layout: str | None = None, document: str = "report"
) -> Response:
    """The study or one of its revisions as a report, a worksheet or a study file.

    A report of approved content prints the approver, the time and the content hash. That hash is
    the SHA-256 of the revision's fmeca.json.
    """
    _check_document(document, suffix)
    with blaming("layout"):
        chosen = shipped_layout(layout) if layout else None
    revision = access.revision or _standing_approval(access)
    study, version = replace(access, revision=revision).versioned()
    if suffix == "fmeca.json" and revision:
        content = access.store.revisions.file(access.id, revision)
    elif f".{suffix}" not in MEDIA_TYPES:
        content = study_bytes(study, f".{suffix.removeprefix('fmeca.')}", chosen)
    else:
        if suffix == "xlsx" and document == "report":
            study = stamped(study, access.id, version)
        chosen = chosen if document == "report" else None
        options = ExportOptions(layout=chosen, document=document, approval=_approval(revision))
        content = export(study, f".{suffix}", options)
    name = f"{study.title()} {'' if document == 'report' else _(DOCUMENTS[document])}"
    return download(content, f"{name} r{revision.number}" if revision else name, suffix)


def _check_document(document: str, suffix: Suffix) -> None:
    if document not in DOCUMENTS:
        cure = _("Use one of: {0}.", ", ".join(DOCUMENTS))
        raise FmecaError(_('"{0}" is not a document.', document), cure, "document")
    if document != "report" and f".{suffix}" not in MEDIA_TYPES:
        cure = _("Use one of: {0}.", ", ".join(each[1:] for each in MEDIA_TYPES))
        raise FmecaError(_('this document cannot be written as "{0}".', suffix), cure, "suffix")


def _standing_approval(access: Access) -> Revision | None:
    """Exporting this revision, rather than the latest study, no edit can slip under its hash."""
    if access.summary.state != "approved":
        return None
    return next(each for each in access.store.revisions.listed(access.id) if each.approved)


def _approval(revision: Revision | None) -> Approval | None:
    if revision is None or not revision.approved:
        return None
    return Approval(revision.author, datetime.fromisoformat(revision.at), revision.digest)
