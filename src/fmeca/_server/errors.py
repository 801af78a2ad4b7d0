"""Every failure as an answer that says where, why and what to do."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import msgspec
from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from msgspec import Struct
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._store.errors import ConflictError, NotFoundError, StorageError, ThrottledError

_log = logging.getLogger("fmeca")


class Clash(Struct, frozen=True):
    """Both texts of a field that two people changed. `edit` is the position in the batch."""

    edit: int
    line: str | None
    key: str
    yours: Any
    theirs: Any
    by: str = ""


class Problem(Struct, frozen=True, omit_defaults=True):
    """`place` names the field, cell or thing at fault."""

    cause: str
    cure: str
    place: str
    clash: Clash | None = None


class LoginError(FmecaError):
    """The caller has not shown who they are."""


class ForbiddenError(FmecaError):
    """The caller may not do this."""


class TooLargeError(FmecaError):
    """The request's body is past its limit."""


class EditClashError(ConflictError):
    def __init__(self, clash: Clash) -> None:
        super().__init__(
            _("someone else has changed this field."),
            _("Look at the new value, then make your change again."),
            f"edits[{clash.edit}].expected",
        )
        self.clash = clash


_STATUSES: dict[type[FmecaError], int] = {
    LoginError: 401,
    ForbiddenError: 403,
    NotFoundError: 404,
    ConflictError: 409,
    TooLargeError: 413,
    ThrottledError: 429,
    StorageError: 503,
}


def placed(error: FmecaError, field: str) -> FmecaError:
    """The request's field becomes the place, and the place in the study goes ahead of the cause."""
    return FmecaError(str(FmecaError(error.cause, "", error.place)), error.cure, field)


@contextmanager
def blaming(field: str) -> Iterator[None]:
    try:
        yield
    except FmecaError as error:
        raise placed(error, field) from None


def _answer(status: int, problem: Problem) -> Response:
    return Response(msgspec.json.encode(problem), status, media_type="application/json")


def refusal(error: FmecaError) -> Response:
    status = next((code for kind, code in _STATUSES.items() if isinstance(error, kind)), 422)
    if isinstance(error, StorageError):
        # The detail names hosts and paths, which are for whoever runs the server.
        _log.error("%s", error)
        cure = _("Nothing was saved. Try again, or tell whoever runs the server.")
        cause = _("the database is out of reach, full or read-only.")
        return _answer(status, Problem(cause, cure, ""))
    clash = error.clash if isinstance(error, EditClashError) else None
    response = _answer(status, Problem(error.cause, error.cure, error.place, clash))
    if status == 401:
        response.headers["WWW-Authenticate"] = "Bearer"
    return response


def _bad_parameter(fault: dict[str, Any]) -> Problem:
    """pydantic's own words are for programmers, and in English alone."""
    name, kind, bounds = str(fault["loc"][1]), fault["type"], fault.get("ctx", {})
    if kind == "missing":
        return Problem(_("{0} is missing.", name), _("Add it to the query."), name)
    if "ge" in bounds:
        cure = _("Give {0} or more.", bounds["ge"])
    elif "le" in bounds:
        cure = _("Give {0} or less.", bounds["le"])
    elif kind == "int_parsing":
        cure = _("Give a whole number.")
    elif kind in ("float_parsing", "finite_number"):
        cure = _("Give a number.")
    else:
        cure = _("/api/openapi.json says what it may hold.")
    return Problem(_('"{0}" is not a value of {1}.', str(fault["input"])[:60], name), cure, name)


def handle_errors(app: FastAPI) -> None:
    @app.exception_handler(FmecaError)
    async def refused(_request: Request, error: FmecaError) -> Response:
        return refusal(error)

    @app.exception_handler(RequestValidationError)
    async def invalid(_request: Request, error: RequestValidationError) -> Response:
        return _answer(422, _bad_parameter(error.errors()[0]))

    @app.exception_handler(HTTPException)
    async def unrouted(_request: Request, error: HTTPException) -> Response:
        cure = _("The routes are listed at /api/openapi.json.")
        response = _answer(error.status_code, Problem(f"{error.detail}.", cure, ""))
        response.headers.update(error.headers or {})
        return response

    @app.exception_handler(ClientDisconnect)
    async def abandoned(_request: Request, _error: ClientDisconnect) -> Response:
        return Response(status_code=400)

    @app.exception_handler(OSError)
    async def disk_fault(_request: Request, error: OSError) -> Response:
        _log.error("%s", _("Input or output failed: {0}.", str(error)))
        cause = _("the server cannot use one of its files: its disk may be full.")
        return _answer(503, Problem(cause, _("Try again, or tell whoever runs the server."), ""))

    @app.exception_handler(Exception)
    async def own_fault(_request: Request, _error: Exception) -> Response:
        cure = _("Please report it, with what the server has printed.")
        response = _answer(500, Problem(_("fmeca met a fault of its own."), cure, ""))
        # Uvicorn drops the connection after this, and a client's next request would go with it.
        response.headers["Connection"] = "close"
        return response
