"""Downloads."""

from fastapi import Response

from fmeca._report.layouts import shipped_layout
from fmeca._server.access import Viewer
from fmeca._server.errors import blaming
from fmeca._server.exporting import Suffix, download, exported
from fmeca._server.routing import Routes

routes = Routes("/studies/{study}")


@routes.get("/export/{suffix}")
def export(
    access: Viewer, suffix: Suffix, layout: str | None = None, document: str = "report"
) -> Response:
    """The study or one of its revisions as a report, worksheet or study file."""
    with blaming("layout"):
        chosen = shipped_layout(layout) if layout else None
    study, _version = access.versioned()
    return download(exported(study, suffix, chosen, document, None), study.title(), suffix)
