"""Logging in, tokens, administration and members."""

import io
from datetime import timedelta

import pytest

from fmeca._store.accounts import Accounts
from fmeca._store.database import Database
from fmeca._store.tables import attempts, credentials, now, users
from support.api import PASSWORD, cell, ok
from support.server import client_for


@pytest.fixture
def stranger(team):
    with client_for(team.workbench.url) as client:
        yield client


def log_in(client, name, password=PASSWORD, **options):
    answer = client.post("/api/session", json={"name": name, "password": password}, **options)
    if answer.is_success:
        client.headers["X-CSRF-Token"] = ok(client.get("/api/session"))["csrf"]
    return answer


def test_logging_in_and_out(team, stranger):
    assert ok(stranger.get("/api/session"))["user"] is None
    cookie = log_in(stranger, "Viewer").headers["set-cookie"].lower()
    assert all(each in cookie for each in ("httponly", "samesite=strict", "max-age=43200"))
    session = ok(stranger.get("/api/session"))
    assert (session["user"]["name"], session["storage"]) == ("viewer", "the server's database")

    copied = dict(stranger.cookies)
    ok(stranger.delete("/api/session"))
    stranger.cookies.update(copied)
    assert stranger.get("/api/studies").status_code == 401


def test_behind_tls_the_cookie_is_for_tls_only(team, stranger):
    origin = team.workbench.url.replace("http:", "https:").rstrip("/")
    assert "Secure" in log_in(stranger, "viewer", headers={"Origin": origin}).headers["set-cookie"]


def test_a_login_expires(team):
    with team.logged_in("owner", life=timedelta(seconds=-1)) as client:
        assert client.get("/api/studies").status_code == 401


def test_a_change_needs_the_csrf_token_of_its_own_login(team):
    study = team.open()
    for token in ("", team.clients["analyst"].headers["X-CSRF-Token"]):
        answer = team.client.delete(study.path, headers={"X-CSRF-Token": token})
        assert (answer.status_code, answer.json()["place"]) == (403, "X-CSRF-Token")
    assert not study.get("")["deleted"]


def test_wrong_passwords_are_throttled_and_tell_nothing(team, stranger):
    name = team.new_user()
    wrong = [log_in(stranger, name, "not the password") for _ in range(5)]
    assert {each.status_code for each in wrong} == {401}
    assert log_in(stranger, "nobody", "not the password").json() == wrong[0].json()
    assert log_in(stranger, name).status_code == 429

    with team.store.database.writing() as connection:
        connection.execute(attempts.update().values(expires_at=now()))
    assert log_in(stranger, name).status_code == 204


def test_a_token_acts_for_its_user_until_it_is_revoked(team):
    [study] = team.views("analyst")
    token = ok(study.client.post("/api/account/tokens", json={"label": "CI", "days": 30}))
    with client_for(
        team.workbench.url, headers={"Authorization": f"Bearer {token['secret']}"}
    ) as script:
        study.through(script).edit(cell(study.lines[0], "remarks", "From a script"))
        assert study.get("history")[0]["author"] == "analyst"
        assert script.post("/api/account/tokens", json={"label": "More"}).status_code == 403
        assert token["secret"] not in study.client.get("/api/account/tokens").text

        assert team.client.delete(f"/api/account/tokens/{token['id']}").status_code == 404
        ok(study.client.delete(f"/api/account/tokens/{token['id']}"))
        assert script.get(study.path).status_code == 401


def test_no_secret_is_stored(team):
    secret = team.store.credentials.issue("viewer", "token", None).secret
    with team.store.database.reading() as connection:
        stored = [connection.execute(table.select()).all() for table in (users, credentials)]
    assert all(row.password_hash.startswith("$argon2id$") for row in stored[0])
    assert PASSWORD not in str(stored) and secret not in str(stored)


def test_a_new_password_ends_the_other_logins(team, stranger):
    name = team.new_user()
    log_in(stranger, name)
    with team.logged_in(name) as elsewhere:
        body = {"current": "a guess", "password": "a longer password"}
        assert stranger.put("/api/account/password", json=body).json()["place"] == "current"
        ok(stranger.put("/api/account/password", json=body | {"current": PASSWORD}))
        assert elsewhere.get("/api/studies").status_code == 401
    assert stranger.get("/api/studies").status_code == 200
    assert log_in(stranger, name, "a longer password").status_code == 204


def test_an_administrator_adds_and_disables_accounts(team, stranger):
    admin, new = team.clients["admin"], {"name": "lab", "password": PASSWORD}
    assert admin.post("/api/users", json=new | {"password": "short"}).json()["place"] == "password"
    assert admin.post("/api/users", json=new | {"name": "a/b"}).json()["place"] == "name"
    assert ok(admin.post("/api/users", json=new)) == {
        "name": "lab",
        "admin": False,
        "disabled": False,
    }
    assert admin.post("/api/users", json=new | {"name": "LAB"}).status_code == 409

    with team.logged_in("lab") as lab:
        ok(admin.put("/api/users/lab", json={"disabled": True}))
        assert lab.get("/api/studies").status_code == 401
    assert log_in(stranger, "lab").status_code == 401
    assert admin.put("/api/users/admin", json={"admin": False}).status_code == 409


def test_people_see_only_their_own_studies_and_a_study_keeps_an_owner(team):
    outsider = team.clients["outsider"]
    made = ok(team.client.post("/api/studies", json={"title": "Private"}))
    members = f"/api/studies/{made['id']}/members"

    def roles(client):
        return [each["role"] for each in ok(client.get("/api/studies")) if each["id"] == made["id"]]

    assert [roles(each) for each in (outsider, team.client, team.clients["admin"])] == [
        [],
        ["owner"],
        ["owner"],
    ]
    ok(team.client.put(f"{members}/outsider", json={"role": "approver"}))
    assert roles(outsider) == ["approver"]
    assert team.client.delete(f"{members}/owner").status_code == 409
    assert team.client.put(f"{members}/nobody", json={"role": "viewer"}).status_code == 404
    ok(team.client.delete(f"{members}/outsider"))
    assert ok(team.client.get(members)) == [{"name": "owner", "role": "owner"}]


def test_the_command_makes_the_first_administrator_and_resets_a_password(
    cli, database, monkeypatch
):
    def run(*words, typed=b""):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(typed), "cp1252"))
        return cli("user", *words, "--database", database)

    assert run("add", "quality").code == 2
    assert run("add", "quality", typed=PASSWORD.encode()).out.startswith("Added the administrator")
    assert run("add", "lab", typed=PASSWORD.encode()).code == 0
    assert "UTF-8" in run("password", "lab", typed="un été très long".encode("cp1252")).err
    assert run("password", "lab", typed="un été très long\r\n".encode()).code == 0
    assert run("list").out == "lab\nquality (administrator)\n"
    with Database(database) as opened:
        assert Accounts(opened).verify("lab", "un été très long", "").name == "lab"
