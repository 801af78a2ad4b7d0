"""The OpenAPI document: FastAPI describes the parameters, and msgspec the bodies."""

import inspect
from importlib.metadata import version
from typing import Any, get_args

import msgspec
from fastapi import FastAPI, Response, params
from fastapi.openapi.utils import get_openapi

from fmeca._server.access import Needs
from fmeca._server.errors import Problem
from fmeca._server.identity import COOKIE, AccountHolder, Administrator, Caller
from fmeca._server.routing import Route

_CALLERS = ((Caller, "user"), (AccountHolder, "account"), (Administrator, "administrator"))
_BINARY = {"schema": {"type": "string", "format": "binary"}}


def _needed_role(route: Route) -> str:
    """A role in the study, or else "user", "account", "administrator" or "anyone"."""
    for annotation in inspect.get_annotations(route.function).values():
        for each in get_args(annotation):
            if isinstance(each, params.Depends) and isinstance(each.dependency, Needs):
                return each.dependency.role
        for known, name in _CALLERS:
            if annotation is known:
                return name
    return "anyone"


def openapi_document(app: FastAPI, routes: list[Route]) -> dict[str, Any]:
    document = get_openapi(title="fmeca", version=version("fmeca"), routes=app.routes)
    types = [Problem, *(kind for route in routes for kind in _json_types(route))]
    schemas, components = msgspec.json.schema_components(
        types, ref_template="#/components/schemas/{name}"
    )
    schema_of = dict(zip(types, schemas, strict=True))
    for route in routes:
        operation = document["paths"][route.path][route.method.lower()]
        operation |= _operation(route, schema_of)
    document["security"] = [{"token": []}, {"login": []}]
    document["components"] = {
        "schemas": components,
        "securitySchemes": {
            "token": {"type": "http", "scheme": "bearer"},
            "login": {"type": "apiKey", "in": "cookie", "name": COOKIE},
        },
    }
    return document


def _json_types(route: Route) -> list[Any]:
    both = (route.body_type(), route.answer_type())
    return [each for each in both if each not in (None, bytes, Response)]


def _operation(route: Route, schema_of: dict[Any, Any]) -> dict[str, Any]:
    def content(kind: Any) -> dict[str, Any]:
        if kind is None:
            return {}
        if kind is Response:
            return {"content": {"*/*": {}}}
        if kind is bytes:
            return {"content": {"application/octet-stream": _BINARY}}
        return {"content": {"application/json": {"schema": schema_of[kind]}}}

    summary, _gap, description = (inspect.getdoc(route.function) or "").partition("\n\n")
    area = route.function.__module__.rpartition(".")[2]
    status = 204 if route.answer_type() is None else route.status
    answer = None if status == 204 else route.answer_type()
    refused = {"description": "Refused: where, why and what to do"} | content(Problem)
    operation: dict[str, Any] = {
        "operationId": route.function.__name__,
        "tags": [area],
        "summary": summary,
        "description": description,
        "x-role": _needed_role(route),
        "responses": {
            str(status): {"description": "Done"} | content(answer),
            "4XX": refused,
            "503": refused,
        },
    }
    if route.body_type() is not None:
        operation["requestBody"] = {"required": True} | content(route.body_type())
    if operation["x-role"] == "anyone":
        operation["security"] = []
    return operation
