"""The web application: the API's routes and the workbench's files."""

import pkgutil
from functools import cache
from importlib import import_module
from pathlib import Path

from fastapi import FastAPI, Response
from fastapi.responses import FileResponse
from fastapi.staticfiles import StaticFiles
from fastapi.telemetry import TelemetryConfig
from starlette.types import ASGIApp

from fmeca._model.i18n import _
from fmeca._server import routes
from fmeca._server.context import Context
from fmeca._server.errors import handle_errors
from fmeca._server.guards import Guard
from fmeca._server.openapi import openapi_document
from fmeca._server.routing import Route, as_json
from fmeca._store.errors import NotFoundError

_STATIC = Path(__file__).parent / "static"
_NO_TELEMETRY: TelemetryConfig = {
    "tracing": False,
    "metrics": False,
    "logs": False,
    "auto_configure": False,
}


def _all_routes() -> list[Route]:
    names = (each.name for each in pkgutil.iter_modules(routes.__path__))
    modules = (import_module(f"{routes.__name__}.{name}") for name in names)
    return [route for module in modules for route in module.routes.listed]


def create_app(context: Context, hosts: frozenset[str] = frozenset()) -> ASGIApp:
    app = FastAPI(openapi_url=None, redirect_slashes=False, telemetry=_NO_TELEMETRY)
    app.state.context = context
    handle_errors(app)
    listed = _all_routes()
    for route in listed:
        app.add_api_route(route.path, route.endpoint(), methods=[route.method], response_model=None)
    document = cache(lambda: openapi_document(app, listed))

    @app.get("/api/openapi.json", include_in_schema=False)
    def openapi() -> Response:
        return as_json(document())

    @app.get("/", include_in_schema=False)
    def workbench() -> Response:
        if not (_STATIC / "index.html").is_file():
            cause = _("this copy of fmeca was installed without the workbench's pages.")
            raise NotFoundError(cause, _("Install it again with pip."))
        return FileResponse(_STATIC / "index.html")

    if _STATIC.is_dir():
        app.mount("/static", StaticFiles(directory=_STATIC))
    return Guard(app, context, hosts)
