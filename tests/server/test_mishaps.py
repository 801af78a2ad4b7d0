"""A real full disk, read-only folder and signal, and awkward places for the database."""

import io
import json
import signal
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path
from subprocess import PIPE
from unittest.mock import patch

import httpx
import pytest

from fmeca._formats.studyfile import dump_json
from fmeca._store.addresses import database_url
from fmeca._store.backup import write_backup
from fmeca._store.database import Database
from fmeca._store.store import Store
from support.api import PASSWORD, OpenStudy, cell, ok, pump
from support.server import Server, local_client, upload

posix = pytest.mark.skipif(sys.platform == "win32", reason="POSIX limits, modes and signals")

# Runs fmeca, and sends it a signal just before a statement that starts with the given words.
INTERRUPTED = """
import signal, sys
import sqlalchemy as sa
from fmeca._cli.main import main

signal.signal(signal.SIGINT, signal.default_int_handler)
number, words = int(sys.argv.pop(1)), sys.argv.pop(1)

@sa.event.listens_for(sa.Engine, "before_cursor_execute")
def interrupt(_connection, _cursor, statement, *_rest):
    if statement.startswith(words):
        signal.raise_signal(number)

sys.exit(main())
"""
# Runs fmeca with a download that never ends, and in which Ctrl-C is pressed twice.
STUCK = """
import os, signal, sys, time
from fmeca._cli.main import main
from fmeca._server.routes import exports

def stuck(*_given):
    for _press in range(2):
        os.kill(os.getpid(), signal.SIGINT)
        time.sleep(0.2)
    time.sleep(600)

exports.download = stuck
sys.exit(main())
"""
# Runs several commands and prints their statuses. Root may write anywhere, so it stops being
# root; but first it imports, since Python itself may lie where nobody else can read.
UNPRIVILEGED = """
import json, os, sys
import alembic.command, encodings.idna, encodings.utf_8_sig, pwdlib.hashers.argon2
import fmeca._server.serving, fmeca._store.backup, sqlalchemy.dialects.sqlite, sqlite3
from fmeca._cli.main import run

run(["--help"])
if os.getuid() == 0:
    os.setuid(65534)
print([run(words) for words in json.loads(sys.argv[1])])
"""


def fill(folder):
    """A database with a study and an account, its backup, and a study file."""
    study = pump()
    (folder / "pump.fmeca.json").write_bytes(dump_json(study))
    with Database(str(folder / "kept.db")) as database:
        Store(database).accounts.add("quality", PASSWORD)
        Store(database).catalogue.create(study, "quality", "quality")
        write_backup(database, folder / "kept.gz")


def files_in(folder):
    return {each.name: each.read_bytes() for each in folder.iterdir()}


@contextmanager
def full_disk(room):
    """No file can be written beyond its first `room` bytes."""
    import resource

    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    # Python would keep a .pyc file that was cut short, and fail on it ever after.
    with patch("sys.dont_write_bytecode", True):
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, before[1]))
        try:
            yield
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, before)


@posix
def test_on_a_full_disk_an_edit_is_refused_and_can_be_sent_again(tmp_path):
    with local_client(tmp_path) as client:
        source = pump()
        study = OpenStudy(client, upload(client, "pump.fmeca.json", dump_json(source)))
        body = {"key": "k", "edits": [cell(next(iter(source.lines)), "remarks", "Typed")]}
        with full_disk(1000):
            refused, rescued = study.post("edits", body), study.export()
            unprinted = client.get(f"{study.path}/export/pdf?document=actions")
        for answer in (refused, unprinted):
            assert (answer.status_code, "full" in answer.json()["cause"]) == (503, True)
        assert rescued == dump_json(source)
        ok(study.post("edits", body))
    with local_client(tmp_path) as client:
        assert study.through(client).column("remarks") == ["Typed", "", ""]


@posix
@pytest.mark.parametrize(
    "words",
    [
        "serve pump.fmeca.json --port 0 --database kept.db",
        "user add lab --database kept.db",
        "user password quality --database kept.db",
        "backup kept.gz --database kept.db",
    ],
)
def test_on_a_full_disk_a_command_changes_nothing(cli, tmp_path, monkeypatch, words):
    fill(tmp_path)
    before = files_in(tmp_path)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"another password")))
    # While it is open elsewhere, reading needs no room: the disk fills at the first real write.
    with Database("kept.db") as elsewhere:
        assert Store(elsewhere).accounts.exist()
        with full_disk(1000):
            outcome = cli(*words.split())
    assert (outcome.code, "Nothing was changed" in outcome.err) == (2, True)
    assert files_in(tmp_path) == before


@posix
def test_a_restore_that_met_a_full_disk_can_be_run_again(cli, tmp_path):
    fill(tmp_path)
    words = ("restore", tmp_path / "kept.gz", "--database", tmp_path / "new.db")
    with full_disk(40_000):
        assert "have room" in cli(*words).err
    Database(str(tmp_path / "new.db")).close()
    with full_disk(40_000):
        assert "have room" in cli(*words).err
    assert cli(*words).out.startswith("Restored 1 study")


@posix
def test_in_a_read_only_folder_each_command_says_so_and_changes_nothing():
    # The folders above pytest's own are closed to other users.
    with tempfile.TemporaryDirectory() as name:
        top = Path(name)
        locked, free = top / "locked", top / "free"
        for folder in (locked, free):
            folder.mkdir()
            fill(folder)
        for path in (top, *top.rglob("*")):
            path.chmod(0o555 if path == locked else 0o777)
        before = files_in(locked)
        calls = [
            "serve --port 0 --database locked/kept.db",
            "serve --port 0 --database locked/new.db",
            "user add lab --database locked/kept.db",
            "restore free/kept.gz --database locked/new.db",
            "backup locked/kept.gz --database free/kept.db",
        ]
        command = [sys.executable, "-c", UNPRIVILEGED, json.dumps([c.split() for c in calls])]
        done = subprocess.run(command, cwd=top, input=PASSWORD, capture_output=True, text=True)
        assert done.stdout.endswith(f"{[2] * len(calls)}\n"), done.stderr
        assert (done.stderr.count("are writable"), done.stderr.count("is read-only")) == (4, 1), (
            done.stderr
        )
        assert files_in(locked) == before


@posix
@pytest.mark.parametrize(
    ("number", "statement", "words"),
    [
        (signal.SIGTERM, "SELECT snapshots", "backup kept.gz --database kept.db"),
        (signal.SIGINT, "INSERT INTO snapshots", "restore kept.gz --database empty.db"),
        (signal.SIGTERM, "COMMIT", "user add lab --database kept.db"),
    ],
)
def test_an_interrupted_command_changes_nothing(tmp_path, number, statement, words):
    fill(tmp_path)
    Database(str(tmp_path / "empty.db")).close()
    before = files_in(tmp_path)
    command = [sys.executable, "-c", INTERRUPTED, str(int(number)), statement, *words.split()]
    done = subprocess.run(command, cwd=tmp_path, input=PASSWORD, capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (128 + number, "", "")
    assert files_in(tmp_path) == before


@posix
def test_a_server_that_is_told_to_end_leaves_every_edit_in_the_one_file(tmp_path):
    with Server(tmp_path) as server:
        made = ok(server.client.post("/api/studies", json={"title": "Ended"}))
        study = OpenStudy(server.client, made["id"])
        study.edit({"op": "add_line", "cells": {"remarks": "Kept"}})
        server.process.terminate()
        assert (server.process.wait(30), server.errors()) == (143, "")
    assert sorted(files_in(tmp_path)) == ["server.log", "workbench.db"]
    with local_client(tmp_path) as client:
        assert study.through(client).column("remarks") == ["Kept"]


@posix
def test_a_server_that_is_ended_as_it_gives_its_address_says_nothing_more(tmp_path):
    words = [sys.executable, "-m", "fmeca", "serve", "--port", "0", "--database", "brief.db"]
    with subprocess.Popen(words, cwd=tmp_path, stdout=PIPE, stderr=PIPE) as server:
        assert b"http://" in server.stdout.readline()
        server.terminate()
        assert (server.communicate(timeout=30)[1], server.returncode) == (b"", 143)
    assert list(files_in(tmp_path)) == ["brief.db"]


@posix
def test_a_second_ctrl_c_ends_a_server_that_is_busy(tmp_path):
    with Server(tmp_path, program=("-c", STUCK)) as server:
        made = ok(server.client.post("/api/studies", json={"title": "Busy"}))
        with pytest.raises(httpx.TransportError):
            server.client.get(f"/api/studies/{made['id']}/export/fmeca.json")
        assert (server.process.wait(30), server.errors()) == (130, "")
    assert sorted(files_in(tmp_path)) == ["server.log", "workbench.db"]


@pytest.mark.parametrize("prefix", ["", "sqlite:///"])
def test_a_database_is_made_at_the_very_path_that_was_given(tmp_path, prefix):
    name = "50%20 #1 é 図" + ("" if sys.platform == "win32" else " ?mode=ro")
    path = tmp_path / name / f"{name}.db"
    with Database(f"{prefix}{path}") as database:
        Store(database).catalogue.create(pump(), "quality", None)
    assert list(tmp_path.rglob("*")) == [path.parent, path]
    assert b"quality" in path.read_bytes()


@pytest.mark.parametrize("prefix", ["", "sqlite:///"])
@pytest.mark.parametrize(
    "path", [r"C:\Users\Zoë B\100%25.db", "C://data/a#1.db", r"\\host\share\a.db"]
)
def test_a_windows_path_reaches_the_system_as_it_was_written(monkeypatch, prefix, path):
    monkeypatch.setattr("os.path.realpath", str)
    url = database_url(prefix + path)
    assert (url.database, url.query) == (path, {})
