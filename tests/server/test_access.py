"""Every route of the OpenAPI document, as every kind of caller."""

import re

import pytest

from fmeca._store.catalogue import ROLES
from support.api import ok

OPEN_TO_ANYONE = {
    "GET /api/choices",
    "GET /api/health",
    "GET /api/session",
    "GET /api/translations",
    "POST /api/session",
}
# Otherwise, reading a study takes a viewer and anything else an analyst.
STUDY_ROLES = {
    "DELETE /api/studies/{study}": "owner",
    "POST /api/studies/{study}/undelete": "owner",
    "PUT /api/studies/{study}/members/{name}": "owner",
    "DELETE /api/studies/{study}/members/{name}": "owner",
    "POST /api/studies/{study}/review/approve": "approver",
}
PATH_VALUES = {"kind": "item", "suffix": "fmeca.yaml", "topic": "fmeda", "number": "1"}


def operations(client):
    paths = ok(client.get("/api/openapi.json"))["paths"]
    return [(method.upper(), path, each) for path in paths for method, each in paths[path].items()]


def least_role(method, path, operation):
    """A route that only calculates may take a viewer whatever its method; the walk checks it."""
    usual = "viewer" if method == "GET" or operation["x-role"] == "viewer" else "analyst"
    return STUDY_ROLES.get(f"{method} {path}", usual)


def refusal_for(caller, method, path, operation):
    """The status with which the caller must be turned away, or None."""
    if f"{method} {path}" in OPEN_TO_ANYONE:
        return None
    if caller == "anonymous":
        return 401
    if path.startswith("/api/users"):
        return None if caller == "admin" else 403
    if "{study}" not in path or caller == "admin":
        return None
    if caller == "outsider":
        return 404
    return 403 if ROLES.index(caller) < ROLES.index(least_role(method, path, operation)) else None


def test_every_route_states_who_may_call_it(team):
    for method, path, operation in operations(team.client):
        if "{study}" in path:
            assert operation["x-role"] == least_role(method, path, operation), (method, path)
        else:
            assert (operation["x-role"] == "anyone") == (f"{method} {path}" in OPEN_TO_ANYONE)
        assert operation["summary"], (method, path)


@pytest.mark.parametrize("caller", ["anonymous", "outsider", *ROLES, "admin"])
def test_every_route_admits_and_refuses_by_role(team, caller):
    walked = operations(team.client)
    assert {"/api/studies/{study}/events", "/api/studies/{study}/export/{suffix}"} < {
        p for _, p, _ in walked
    }
    study = team.open()
    version = study.get("")["version"]
    client = team.clients[caller] if caller == "anonymous" else team.logged_in(caller)
    # Deleting the study and logging out come last, since they would spoil the rest of the walk.
    for method, path, operation in sorted(
        walked, key=lambda each: (each[0] == "DELETE", -len(each[1]))
    ):
        values = PATH_VALUES | {"study": study.id}
        url = re.sub(r"\{(\w+)\}", lambda name, values=values: values.get(name[1], "none"), path)
        with client.stream(method, url) as answer:
            refusal = refusal_for(caller, method, path, operation)
            if refusal:
                assert answer.status_code == refusal, (method, path)
                assert b"Pump" not in answer.read()
            else:
                assert answer.status_code in (200, 204, 404, 422), (method, path)
                assert answer.status_code != 404 or b"no such study" not in answer.read()
    if caller in ("anonymous", "outsider", "viewer"):
        assert study.get("")["version"] == version
    if caller != "anonymous":
        client.close()
