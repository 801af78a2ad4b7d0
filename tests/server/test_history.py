"""History, comments, revisions and approval."""

import zlib
from hashlib import sha256

import pytest
import sqlalchemy as sa

from fmeca._model.errors import FmecaError
from fmeca._store.tables import snapshots
from support.api import Api, cell, ok
from support.server import client_for, running


def changes(event):
    return [(c["what"], c["field"], c["before"], c["after"], c["lines"]) for c in event["changes"]]


def test_history_says_who_changed_what_in_an_engineers_terms(team):
    [study] = team.views("analyst")
    study.edit(cell(study.lines[0], "severity", "6"))

    event = study.get("history")[0]
    assert (event["author"], event["kind"]) == ("analyst", "edit")
    assert changes(event) == [
        ("Pump / seal leaks / Worn seal", "Severity", "9", "6", 2),
        ("Pump / seal leaks / Worn seal", "Score", "216", "144", 1),
        ("Pump / casing cracks / Frost", "Score", "108", "72", 1),
    ]


def test_a_lines_history_has_what_reached_it_and_outlives_it(solo):
    study = solo.open()
    first, second, third = study.lines
    study.edit(cell(first, "effect", "Slippery floor"))
    study.edit(cell(third, "rate", "5 FIT"), cell(third, "field:Supplier", "Foundry"))
    study.edit({"op": "remove_line", "line": second})

    assert [[c[1:4] for c in changes(each)] for each in study.get("history", line=second)] == [
        [("removed", "", "")],
        [("End effect", "Oil on the floor", "Slippery floor")],
        [],
    ]
    told = {c[1]: c[3] for c in changes(study.get("history", line=third)[0])}
    assert told == {"Supplier": "Foundry", "Failure rate": "5 FIT"}
    assert [each["version"] for each in study.get("history", before=4, limit=2)] == [3, 2]


def test_changes_outside_the_worksheet_are_told_too(solo):
    study = solo.open()
    pump, motor = (each["id"] for each in study.get("records/item")["records"])
    study.edit(
        {"op": "set", "record": "plan", "id": "", "path": ["scope"], "value": "The skid"},
        {"op": "add", "record": "item", "value": {"id": "skid", "name": "Skid"}},
        {"op": "set", "record": "item", "id": motor, "path": ["parent"], "value": pump},
    )
    assert [each[:4] for each in changes(study.get("history")[0])] == [
        ("Plan", "Scope", "", "The skid"),
        ("Item Skid", "added", "", ""),
        ("Motor / stalls / Overload", "Subsystem", "", "Pump"),
    ]


@pytest.mark.parametrize("name", ["events", "event_lines", "snapshots", "revisions"])
def test_the_database_itself_refuses_to_rewrite_history(solo, kind, name):
    study = solo.open()
    study.edit(cell(study.lines[0], "remarks", "Said"))
    ok(study.post("revisions", {"name": "A"}))
    statements = [f"DELETE FROM {name}", f"UPDATE {name} SET version = version + 1000"]
    for statement in statements + [f"TRUNCATE {name}"] * (kind == "postgresql"):
        refusal = pytest.raises((sa.exc.IntegrityError, FmecaError), match="append-only")
        with refusal, solo.store.database.writing() as connection:
            connection.exec_driver_sql(statement)


def test_no_report_prints_a_hash_over_content_that_was_altered(tmp_path):
    with running(tmp_path / "a.db") as workbench, client_for(workbench.url) as client:
        api = Api(workbench, client)
        study = api.open()
        ok(study.post("review/submit"))
        ok(study.post("review/approve", {"name": "A", "version": 2}))
        altered = zlib.compress(study.export().replace(b"Frost", b"Thaw"))
        with api.store.database.writing() as connection:
            connection.exec_driver_sql("DROP TRIGGER snapshots_no_update")
            connection.execute(snapshots.update(), {"content": altered})

        for part in ("export/html", "export/fmeca.json", "worksheet?revision=1"):
            answer = client.get(f"{study.path}/{part}")
            assert (answer.status_code, answer.json()["place"]) == (409, "revision")


def test_comments_stay_with_their_line(team):
    analyst, viewer = team.views("analyst", "viewer")
    first, second, _third = analyst.lines
    ok(analyst.post("comments", {"line": first, "text": "Is <b>9</b> right?"}))
    ok(analyst.post("comments", {"line": second, "text": "Drop it"}))
    analyst.edit({"op": "remove_line", "line": second})

    [comment] = viewer.get("comments", line=first)
    assert (comment["author"], comment["text"]) == ("analyst", "Is <b>9</b> right?")
    assert [each["label"] for each in viewer.get("comments")] == [
        None,
        "Pump / seal leaks / Worn seal",
    ]
    assert analyst.post("comments", {"line": second, "text": "Late"}).status_code == 404


def test_a_revision_is_viewed_compared_and_restored(solo):
    study = solo.open()
    frozen = study.export()
    number = ok(study.post("revisions", {"name": "Workshop 1"}))["number"]
    study.edit(
        cell(study.lines[0], "occurrence", "1"), {"op": "remove_line", "line": study.lines[2]}
    )
    edited = study.export()

    assert study.column("score", revision=number) == ["216", "108", "40"]
    assert study.export(revision=number) == frozen
    assert "216 → 54" in str(study.get("comparison", base=number))
    ok(study.step(f"revisions/{number}/restore"))
    assert study.export() == frozen
    assert study.get("history")[0]["summary"] == 'Restored revision 1, "Workshop 1"'
    ok(study.step("undo"))
    assert study.export() == edited


def test_approval_freezes_a_revision_whose_hash_the_report_prints(team):
    analyst, approver = team.views("analyst", "approver")
    ok(analyst.post("review/submit", {"comment": "Ready"}))
    seen = approver.get("")
    assert seen["state"] == "in_review"
    ok(analyst.post("comments", {"line": analyst.lines[0], "text": "No edit"}))
    revision = ok(approver.post("review/approve", {"name": "A", "version": seen["version"]}))

    assert (revision["author"], revision["approved"]) == ("approver", True)
    assert revision["digest"] == sha256(analyst.export()).hexdigest()
    assert revision["digest"].encode() in analyst.export("html")

    analyst.edit(cell(analyst.lines[0], "remarks", "Later"))
    assert analyst.get("")["state"] == "draft"
    assert analyst.get("history")[0]["summary"] == "Edited, which started a new draft"
    assert revision["digest"].encode() not in analyst.export("html")
    assert revision["digest"].encode() in analyst.export("html", revision=1)
    assert revision["digest"] == sha256(analyst.export(revision=1)).hexdigest()


def test_only_what_was_read_in_review_can_be_approved(team):
    analyst, approver = team.views("analyst", "approver")

    def approve(version):
        return approver.post("review/approve", {"name": "A", "version": version})

    assert approve(approver.get("")["version"]).json()["place"] == "state"
    ok(analyst.post("review/submit"))
    seen = approver.get("")["version"]
    analyst.edit(cell(analyst.lines[0], "severity", "1"))
    assert [approve(each).status_code for each in (seen, seen + 100)] == [409, 409]
    ok(approver.post("review/withdraw", {"comment": "Why 1?"}))
    assert analyst.get("")["state"] == "draft"
    assert analyst.get("history", kind="review")[0]["text"] == "Why 1?"
    assert analyst.get("revisions") == []
