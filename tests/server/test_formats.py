"""What earlier releases wrote opens whole; what later ones wrote is left alone."""

import gzip
import json
import sqlite3
from contextlib import closing
from hashlib import sha256
from pathlib import Path

import alembic.command
import psycopg
import pytest
import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from fmeca._formats import studyfile
from fmeca._formats.loading import load_path
from fmeca._model.study import RECORD_TYPES
from fmeca._store.backup import _decoded
from fmeca._store.database import FORMAT, Database
from fmeca._store.tables import metadata
from support.api import PASSWORD, OpenStudy, ok
from support.server import client_for, running

FIXTURES = Path(__file__).parent / "formats"
FORMATS = range(1, FORMAT + 1)


@pytest.mark.parametrize("number", FORMATS)
@pytest.mark.parametrize("suffix", ["yaml", "json"])
def test_a_study_file_of_each_format_opens_whole(number, suffix):
    study = load_path(FIXTURES / f"{number}/study.fmeca.{suffix}")
    written = json.loads((FIXTURES / f"{number}/study.fmeca.json").read_bytes())
    assert all(study.table(kind) for kind in RECORD_TYPES)
    assert json.loads(studyfile.dump_json(study)) == written


@pytest.mark.parametrize("suffix", ["yaml", "json"])
def test_a_study_file_of_format_2_opens_whole(suffix):
    study = load_path(FIXTURES / f"2/document.fmeca.{suffix}")
    written = json.loads((FIXTURES / "2/document.fmeca.json").read_bytes())
    assert written["format"] == studyfile.FORMAT
    assert json.loads(studyfile.dump_json(study)) == written
    assert study.where(study.lines["L2"]) == "table 1 (line 4), row 3"
    assert (study.profile.class_name, study.profile.rules[0].when) == ("Zone", "RPN > 50")


def assert_whole(address, number):
    with running(address) as workbench, client_for(workbench.url) as client:
        ok(client.post("/api/session", json={"name": "approver", "password": PASSWORD}))
        client.headers["X-CSRF-Token"] = ok(client.get("/api/session"))["csrf"]
        [listed] = ok(client.get("/api/studies"))
        study = OpenStudy(client, listed["id"])

        file = FIXTURES / f"{number}/study.fmeca.json"
        assert studyfile.parse_json(study.export(), "export") == load_path(file)
        assert study.column("score") == ["162", "108", "40"]
        assert study.column("score", revision=2) == ["216", "108", "40"]
        assert study.get("revisions")[0]["digest"] == sha256(study.export(revision=2)).hexdigest()
        assert [len(study.get(part)) for part in ("history", "comments", "members")] == [13, 1, 4]
        assert len(ok(study.step("redo"))["removed"]) == 1

        form = b"Failure mode,Severity,Zork\nHums,2,Later\n"
        offers = ok(client.post("/api/imports/cells?name=a.csv", content=form))["offers"]
        saved = [[{"key": "remarks", "name": "Zork"}]] if number >= 2 else []
        assert [offer["columns"] for offer in offers] == saved


@pytest.mark.parametrize("number", FORMATS)
def test_a_database_of_each_format_opens_whole(tmp_path, number):
    with closing(sqlite3.connect(tmp_path / "old.db")) as connection:
        connection.executescript((FIXTURES / f"{number}/database.sql").read_text("utf-8"))
    assert_whole(tmp_path / "old.db", number)


@pytest.mark.parametrize("number", FORMATS)
def test_a_backup_of_each_format_restores_whole(cli, tmp_path, database, number):
    backup = tmp_path / "old.jsonl.gz"
    backup.write_bytes(gzip.compress((FIXTURES / f"{number}/backup.jsonl").read_bytes()))
    assert cli("restore", backup, "--database", database).code == 0
    assert_whole(database, number)


@pytest.mark.parametrize("number", FORMATS[:-1])
def test_an_older_postgresql_database_is_migrated_whole(new_database, monkeypatch, number):
    address, upgrade = new_database("postgresql"), alembic.command.upgrade
    with monkeypatch.context() as older:
        older.setattr(alembic.command, "upgrade", lambda config, _: upgrade(config, str(number)))
        with Database(address) as database, database.writing() as connection:
            for line in (FIXTURES / f"{number}/backup.jsonl").read_bytes().splitlines()[1:-1]:
                name, row = json.loads(line)
                table = metadata.tables[name]
                connection.execute(table.insert(), _decoded(table, row))
            assert connection.scalar(sa.text("SELECT * FROM fmeca_format")) == str(number)
    assert_whole(address, number)


def test_the_migrations_lead_to_the_tables_that_the_code_uses(solo):
    with solo.store.database.reading() as connection:
        context = MigrationContext.configure(connection, opts={"version_table": "fmeca_format"})
        assert context.get_current_revision() == str(FORMAT)
        assert compare_metadata(context, metadata) == []


def test_a_newer_database_is_refused_untouched(cli, database, tmp_path):
    with Database(database) as opened, opened.writing() as connection:
        connection.execute(sa.text("UPDATE fmeca_format SET version_num = '999'"))
    before = opened.path and opened.path.read_bytes()
    for words in (["serve", "--port", 0], ["user", "list"], ["backup", tmp_path / "out"]):
        outcome = cli(*words, "--database", database)
        assert (outcome.code, "format 999 is newer" in outcome.err) == (2, True)
    assert before == (opened.path and opened.path.read_bytes())


def test_another_programs_file_is_refused_untouched(cli, tmp_path):
    foreign, text = tmp_path / "parts.db", tmp_path / "notes.txt"
    with closing(sqlite3.connect(foreign)) as connection:
        connection.execute("CREATE TABLE parts (name)")
    text.write_text("Not a database at all. " * 20)
    for path in (foreign, text):
        before = path.read_bytes()
        outcome = cli("serve", "--port", 0, "--database", path)
        assert (outcome.code, path.name in outcome.err, path.read_bytes()) == (2, True, before)


def test_a_postgresql_database_that_cannot_hold_every_text_is_refused(cli, postgresql):
    with psycopg.connect(postgresql.get_uri(), autocommit=True) as connection:
        connection.execute("CREATE DATABASE latin ENCODING LATIN1 LOCALE 'C' TEMPLATE template0")
    outcome = cli("user", "list", "--database", postgresql.get_uri("latin"))
    assert (outcome.code, "LATIN1" in outcome.err) == (2, True)
