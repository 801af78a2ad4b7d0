"""What keeps other sites out, and how bad requests are answered."""

import secrets

import pytest

from fmeca._store.accounts import Accounts
from fmeca._store.database import Database
from support.api import PASSWORD, cell, ok
from support.server import client_for, running


@pytest.mark.parametrize(
    ("header", "value"),
    [
        ("Host", "elsewhere.example"),
        ("Host", "localhost.elsewhere.example"),
        ("Host", "192.0.2.1"),
        ("Host", "[broken"),
        ("Origin", "http://elsewhere.example"),
        ("Origin", "http://127.0.0.1:1"),
        ("Origin", "null"),
        ("X-Forwarded-For", "192.0.2.1"),
        ("Sec-Fetch-Site", "cross-site"),
        ("Sec-Fetch-Site", "same-site"),
    ],
)
def test_a_foreign_host_or_origin_is_refused(solo, header, value):
    assert solo.client.get("/api/studies", headers={header: value}).status_code == 403
    answer = solo.client.post("/api/studies", json={"title": "Planted"}, headers={header: value})
    assert answer.status_code == 403
    assert "Planted" not in solo.client.get("/api/studies").text


def test_its_own_origin_passes_and_every_answer_has_the_policy(solo):
    headers = {
        "Host": "localhost:9",
        "Origin": "http://localhost:9",
        "Sec-Fetch-Site": "same-origin",
    }
    for path, status in (
        ("/api/studies", 200),
        ("/api/nothing", 404),
        ("/static/%2e%2e/app.py", 404),
    ):
        answer = solo.client.get(path, headers=headers)
        policy = answer.headers["content-security-policy"]
        assert answer.status_code == status
        assert "default-src 'self'" in policy and "unsafe" not in policy


def test_behind_a_proxy_it_answers_to_its_public_name_and_health_to_any(tmp_path):
    with Database(str(tmp_path / "db")) as database:
        Accounts(database).add("admin", PASSWORD)
    with (
        running(tmp_path / "db", public_url="https://fmeca.example") as workbench,
        client_for(workbench.url) as client,
    ):
        ours = {"Host": "fmeca.example", "Origin": "https://fmeca.example"}
        assert client.get("/api/session", headers=ours).status_code == 200
        assert client.get("/api/session", headers={"Host": "other.example"}).status_code == 403
        assert ok(client.get("/api/health", headers={"Host": "backend"})) == {"status": "ok"}


@pytest.mark.parametrize(
    "words", [("--host", "0.0.0.0"), ("--public-url", "https://fmeca.example")]
)
def test_without_accounts_it_does_not_listen_beyond_loopback(cli, tmp_path, words):
    outcome = cli("serve", "--database", tmp_path / "db", "--port", 0, *words)
    assert outcome.code == 2
    assert "fmeca user add" in outcome.err


def test_a_port_in_use_is_explained(cli, tmp_path, solo):
    outcome = cli("serve", "--database", tmp_path / "db", "--port", solo.client.base_url.port)
    assert (outcome.code, "is in use" in outcome.err) == (2, True)


@pytest.mark.parametrize(
    ("body", "place"),
    [
        (b"", "body"),
        (b"\xff{", "body"),
        (b'{"key": "\\ud800", "edits": []}', "body"),
        (b'{"edits": []}', "key"),
        (b'{"key": "k", "edits": [], "more": 1}', "more"),
        (b'{"key": "k", "edits": [{"op": "drop"}]}', "edits[0].op"),
        (b'{"key": "k", "edits": [{"op": "cell", "line": "L", "key": 7}]}', "edits[0].key"),
        (b'{"key": "k", "edits": [{"op": "remove_line", "line": "none"}]}', "edits[0]"),
        (
            b'{"key": "k", "edits": [{"op": "set", "path": [' + b'"a", ' * 3000 + b'"a"]',
            "edits[0].path",
        ),
        (b'{"key": "k", "edits": [{"op": "set", "value": ' + b"[" * 100_000, "body"),
    ],
    ids=lambda value: str(value[:30]),
)
def test_a_bad_body_gets_a_422_that_names_the_field(solo, body, place):
    answer = solo.client.post(f"{solo.open().path}/edits", content=body)
    assert (answer.status_code, answer.json()["place"]) == (422, place)


@pytest.mark.parametrize(
    ("part", "place"),
    [
        ("worksheet?layout=../profiles/rpn", "layout"),
        ("worksheet?column=nothing", "column"),
        ("worksheet?revision=7", "revision"),
        ("worksheet/changes?since=99999999999999999999", "since"),
        ("records/secret", "kind"),
        ("sections/os", "topic"),
        ("export/exe", "suffix"),
        ("export/html?document=nothing", "document"),
        ("export/csv?document=critical-items", "suffix"),
        ("export/csv?layout=layout.yaml", "layout"),
    ],
)
def test_a_bad_parameter_gets_a_4xx_that_names_it(solo, part, place):
    answer = solo.client.get(f"{solo.open().path}/{part}")
    assert (answer.is_client_error, answer.json()["place"]) == (True, place)


def test_a_fault_of_our_own_is_explained_and_spares_the_next_request(solo, monkeypatch):
    study = solo.open()
    monkeypatch.setattr("fmeca._server.routes.exports.download", None)
    answer = solo.client.get(f"{study.path}/export/fmeca.json")
    assert (answer.status_code, answer.headers["connection"]) == (500, "close")
    assert "report it" in answer.json()["cure"]
    assert study.get("")["lines"] == 3


def test_a_profile_is_never_read_from_a_path(solo, tmp_path):
    own = tmp_path / "own.yaml"
    own.write_text("name: own\nextends: rpn\n")
    answer = solo.client.post("/api/studies", json={"title": "T", "profile": str(own)})
    assert (answer.status_code, answer.json()["place"]) == (422, "profile")


def test_a_body_past_its_limit_is_refused_even_without_a_stated_length(solo):
    pieces = (b" " * 1024 for _ in range(17))
    assert solo.client.post("/api/studies", content=pieces).status_code == 413
    answer = solo.client.post("/api/imports?name=big.csv", content=bytes(50 * 1024**2 + 1))
    assert answer.status_code == 413


def test_awkward_text_stays_text(solo):
    study, text = solo.open(), "a\0b'; DROP TABLE events; -- \"\r\nX-Made: 1 😀"
    title = {"op": "set", "record": "plan", "id": "", "path": ["title"], "value": text}
    ok(study.post("edits", {"key": text, "edits": [title, cell(study.lines[0], "remarks", text)]}))

    assert study.get("records/plan")["records"][0]["title"] == text
    assert study.get("history", line="\0") != study.get("history")
    headers = solo.client.get(f"{study.path}/export/fmeca.yaml").headers
    assert headers["content-disposition"].startswith('attachment; filename="a-b-DROP-TABLE-events')
    assert "x-made" not in headers


def test_long_titles_and_odd_ids_fit_the_database(solo):
    study, long = solo.open(), secrets.token_hex(50_000)
    mode = study.get("records/line")["records"][0]["mode"]
    study.edit(
        {"op": "set", "record": "plan", "id": "", "path": ["title"], "value": long},
        *[
            {"op": "add", "record": "line", "value": {"id": each, "mode": mode}}
            for each in ("a\0", "a\N{REPLACEMENT CHARACTER}", long)
        ],
    )
    assert (study.get("")["lines"], study.get("")["title"]) == (6, long[:500])
    assert study.get("records/plan")["records"][0]["title"] == long


def test_refusals_and_translations_follow_the_language_of_each_request(solo):
    french = {"Accept-Language": "de, fr-CA;q=0.8, en;q=0.5"}
    assert "étude" in solo.client.get("/api/studies/none", headers=french).json()["cause"]
    assert "study" in solo.client.get("/api/studies/none?lang=en", headers=french).json()["cause"]
    assert ok(solo.client.get("/api/translations?lang=fr"))["messages"]["Severity"] == "Gravité"
