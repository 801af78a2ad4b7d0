"""Talking to the HTTP API in few words."""

import json
import secrets
from contextlib import contextmanager

import openpyxl

from fmeca._server.identity import COOKIE, CSRF_HEADER, csrf_token
from fmeca._store.catalogue import ROLES
from fmeca._store.credentials import LOGIN_LIFE
from support.server import client_for
from support.studies import study_of

PASSWORD = "correct horse battery"
COLUMNS = ("mode", "effect", "severity", "occurrence", "score", "remarks")


def pump():
    """Three lines that score 216, 108 and 40. The first two share their end effect."""
    keys = ("item", "mode", "effect", "severity", "cause", "occurrence", "detection")
    rows = [
        ("Pump", "seal leaks", "Oil on the floor", 9, "Worn seal", 4, 6),
        ("Pump", "casing cracks", "Oil on the floor", 9, "Frost", 2, 6),
        ("Motor", "stalls", "No flow", 5, "Overload", 2, 4),
    ]
    return study_of(*[dict(zip(keys, row, strict=True)) for row in rows])


def cell(line, key, value, **more):
    return {"op": "cell", "line": line, "key": key, "value": value} | more


def retype(path, texts):
    """Edit a workbook as its reader might: each cell that holds a key gets that key's value."""
    book = openpyxl.load_workbook(path)
    for each in (c for sheet in book for row in sheet.iter_rows() for c in row):
        if isinstance(each.value, str) and each.value in texts:
            each.value = texts[each.value]
    book.save(path)


def ok(answer):
    assert answer.is_success, answer.text
    return answer.json() if answer.content else None


class OpenStudy:
    """One client's view of one study. `lines` are the ids that it started with."""

    def __init__(self, client, study_id, lines=()):
        self.client, self.id, self.lines = client, study_id, list(lines)
        self.path = f"/api/studies/{study_id}"

    def through(self, client):
        return OpenStudy(client, self.id, self.lines)

    def get(self, part, **query):
        return ok(self.client.get(f"{self.path}/{part}".rstrip("/"), params=query))

    def post(self, part, body=None, **query):
        return self.client.post(f"{self.path}/{part}", json=body or {}, params=query)

    def step(self, part, body=None, **query):
        body = {"key": secrets.token_hex(8)} | (body or {})
        return self.post(part, body, **{"column": COLUMNS} | query)

    def try_edit(self, *edits, **query):
        return self.step("edits", {"edits": edits}, **query)

    def edit(self, *edits, **query):
        return ok(self.try_edit(*edits, **query))

    def column(self, key, **query):
        sheet = self.get("worksheet", column=key, **query)
        at = [each["key"] for each in sheet["columns"]].index(key)
        return [row["cells"][at] for row in sheet["rows"]]

    def export(self, suffix="fmeca.json", **query):
        answer = self.client.get(f"{self.path}/export/{suffix}", params=query)
        assert answer.is_success, answer.text
        return answer.content

    @contextmanager
    def listening(self, headers=None, **query):
        """Gives an iterator over the stream's messages."""
        with self.client.stream(
            "GET", f"{self.path}/events", params=query, headers=headers
        ) as answer:
            assert answer.status_code == 200
            lines = answer.iter_lines()
            yield (json.loads(line[5:]) for line in lines if line.startswith("data:"))


class Api:
    def __init__(self, workbench, client):
        self.workbench, self.client = workbench, client
        self.store = workbench.context.store

    def open(self, study=None, owner=None):
        study = study or pump()
        return OpenStudy(
            self.client, self.store.catalogue.create(study, "setup", owner), study.lines
        )


class Team(Api):
    """`clients` are logged in by name. In each study, an account has the role that it is named."""

    def __init__(self, workbench, address):
        super().__init__(workbench, None)
        self.address = address
        self.clients = {"anonymous": client_for(workbench.url)}
        for name in ("admin", "outsider", *ROLES):
            self.store.accounts.add(name, PASSWORD)
            self.clients[name] = self.logged_in(name)
        self.client = self.clients["owner"]

    def __enter__(self):
        return self

    def __exit__(self, *_failure):
        for client in self.clients.values():
            client.close()

    def logged_in(self, name, life=LOGIN_LIFE, url=None):
        secret = self.store.credentials.issue(name, "login", life).secret
        headers = {"Cookie": f"{COOKIE}={secret}", CSRF_HEADER: csrf_token(secret)}
        return client_for(url or self.workbench.url, headers=headers)

    def new_user(self):
        return self.store.accounts.add(f"user-{secrets.token_hex(4)}", PASSWORD).name

    def open(self, study=None):
        opened = super().open(study, "owner")
        for role in ROLES:
            self.store.catalogue.set_role(opened.id, "owner", role, role)
        return opened

    def views(self, *names):
        """A new study, as each of these accounts sees it."""
        opened = self.open()
        return [opened.through(self.clients[name]) for name in names]
