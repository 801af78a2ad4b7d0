"""Routes whose bodies and answers are msgspec types, like the model's own records."""

import inspect
import re
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import Annotated, Any, TypeVar

import msgspec
from fastapi import Depends, Query, Request, Response

from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._server.errors import TooLargeError

MAX_UPLOAD_BYTES = 50 * 1024**2
_MAX_STUDY_JSON_BYTES = 20 * 1024**2
_MAX_OTHER_JSON_BYTES = 16 * 1024
LARGEST_NUMBER = 2**31 - 1

Number = Annotated[int | None, Query(ge=0, le=LARGEST_NUMBER)]
FileName = Annotated[str, Query(max_length=255, description="The file's name, as a label.")]
UploadKey = Annotated[str, Query(min_length=1, max_length=200)]
Label = Annotated[str, msgspec.Meta(min_length=1, max_length=200)]
_Function = TypeVar("_Function", bound=Callable[..., Any])


class Body(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    pass


class Keyed(Body, frozen=True):
    """`key` is any text that the caller has not used before. Sent again, it changes nothing."""

    key: Label


@dataclass(frozen=True)
class Route:
    """A parameter called `body` takes a Struct from JSON, or `bytes` from an upload."""

    method: str
    path: str
    status: int
    function: Callable[..., Any]

    def body_type(self) -> Any:
        return inspect.get_annotations(self.function).get("body")

    def answer_type(self) -> Any:
        return inspect.get_annotations(self.function)["return"]

    def endpoint(self) -> Callable[..., Response]:
        """The function as FastAPI needs it. The body comes last: access is checked before it."""
        has_answer = self.answer_type() is not None

        def call(**given: Any) -> Response:
            result = self.function(**given)
            if isinstance(result, Response):
                return result
            return as_json(result, self.status) if has_answer else Response(status_code=204)

        own = dict(inspect.signature(self.function).parameters)
        if body := own.pop("body", None):
            reader = Depends(_body_reader(body.annotation, self._body_limit()))
            own["body"] = body.replace(annotation=Annotated[Any, reader])
        keyed = [each.replace(kind=inspect.Parameter.KEYWORD_ONLY) for each in own.values()]
        call.__signature__ = inspect.Signature(keyed)  # type: ignore[attr-defined]
        return call

    def _body_limit(self) -> int:
        if self.body_type() is bytes:
            return MAX_UPLOAD_BYTES
        return _MAX_STUDY_JSON_BYTES if "{study}" in self.path else _MAX_OTHER_JSON_BYTES


class Routes:
    """Each module of `routes/` has one, called `routes`. Its paths lie under /api and `prefix`.

    A route's function gives its name and docstring to the OpenAPI document.
    """

    def __init__(self, prefix: str = "") -> None:
        self._prefix = f"/api{prefix}"
        self.listed: list[Route] = []

    def _add(self, method: str, path: str, status: int = 200) -> Callable[[_Function], _Function]:
        def register(function: _Function) -> _Function:
            self.listed.append(Route(method, self._prefix + path, status, function))
            return function

        return register

    def get(self, path: str) -> Callable[[_Function], _Function]:
        return self._add("GET", path)

    def post(self, path: str, status: int = 200) -> Callable[[_Function], _Function]:
        return self._add("POST", path, status)

    def put(self, path: str, status: int = 200) -> Callable[[_Function], _Function]:
        return self._add("PUT", path, status)

    def delete(self, path: str) -> Callable[[_Function], _Function]:
        return self._add("DELETE", path, 204)


def as_json(result: Any, status: int = 200) -> Response:
    return Response(msgspec.json.encode(result), status, media_type="application/json")


def _body_reader(kind: Any, limit: int) -> Callable[[Request], Awaitable[Any]]:
    async def read(request: Request) -> Any:
        if int(request.headers.get("content-length", 0)) > limit:
            raise _too_large(limit)
        data = bytearray()
        async for chunk in request.stream():
            data += chunk
            if len(data) > limit:
                raise _too_large(limit)
        return bytes(data) if kind is bytes else _decoded(data, kind)

    return read


def _too_large(limit: int) -> TooLargeError:
    cause = _("the request is larger than the limit of {0} kB.", limit // 1024)
    return TooLargeError(cause, _("Send less at a time, or use the command line."), "body")


def _decoded(data: bytearray, kind: Any) -> Any:
    try:
        return msgspec.json.decode(data, type=kind)
    except msgspec.ValidationError as error:
        cause, _dash, path = str(error).partition(" - at `$")
        field = re.search("(?:required|unknown) field `(.*)`", cause)
        place = f"{path.rstrip('`')}.{field[1] if field else ''}".strip(".")
        raise FmecaError(
            f"{cause}.", _("Give a value of the field's type."), place or "body"
        ) from None
    except (ValueError, RecursionError, msgspec.DecodeError) as error:
        cause = _("this is not valid JSON: {0}.", str(error))
        raise FmecaError(cause, _("Send one JSON object, in UTF-8."), "body") from None
