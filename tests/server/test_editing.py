"""Reading and editing a study as a worksheet."""

import random

from fmeca._formats.studyfile import dump_json, parse_json
from fmeca._model.changes import Add, Move, Remove, Set, apply, plain
from fmeca._store.store import Store
from support.api import COLUMNS, OpenStudy, cell, ok, pump
from support.studies import rated, study_of


def test_a_new_study_is_filled_in_and_scored(solo):
    made = ok(solo.client.post("/api/studies", json={"title": "Valve", "kind": "design"}))
    study = OpenStudy(solo.client, made["id"])
    cells = {"mode": "sticks", "effect": "No flow", "severity": "7", "occurrence": "3"}
    delta = study.edit({"op": "add_line", "id": "L1", "cells": cells}, cell("L1", "detection", "2"))

    assert delta["placed"] == [["L1", None]]
    assert delta["rows"][0]["cells"] == ["sticks", "No flow", "7", "3", "42", ""]
    listed = {each["id"]: each for each in ok(solo.client.get("/api/studies"))}[study.id]
    assert (listed["title"], listed["lines"], listed["version"]) == ("Valve", 1, 2)


def test_an_answer_has_only_the_rows_that_changed_with_their_findings(solo):
    study = solo.open()
    first, second, third = study.lines

    [row] = study.edit(cell(third, "severity", "10"))["rows"]
    assert (row["id"], row["cells"][4], row["needs_action"]) == (third, "80", True)
    listed = [each for each in study.get("findings")["findings"] if each["line"] == third]
    assert "action-missing" in [each["rule"] for each in listed]
    assert {each["message"] for each in row["findings"]} == {each["message"] for each in listed}

    assert study.get("sharing", line=first, column="severity") == {"lines": 2}
    rows = study.edit(cell(first, "severity", "6"))["rows"]
    assert {row["id"]: row["cells"][4] for row in rows} == {first: "144", second: "72"}


def test_a_shared_text_can_be_changed_for_one_line(solo):
    study = solo.open()
    study.edit(cell(study.lines[0], "effect", "Fire", everywhere=False))
    assert study.column("effect") == ["Fire", "Oil on the floor", "No flow"]


def test_a_severity_flows_down_the_failure_net_in_the_answer(solo):
    source = study_of(
        rated(4, 2, 1, mode="No flow", effect="Stop"), rated(None, 3, 1, mode="Seizes")
    )
    top, low = source.lines.values()
    study = solo.open(apply(source, [Set("line", low.id, ("effects",), [top.mode])]))

    rows = study.edit(cell(top.id, "severity", "8"))["rows"]
    assert {row["id"]: row["cells"][4] for row in rows} == {top.id: "16", low.id: "24"}
    rows = study.edit({"op": "remove_line", "line": top.id})["rows"]
    assert {row["id"]: row["cells"][4] for row in rows} == {low.id: ""}


def test_a_severity_flows_down_once_a_cause_is_linked_to_a_lower_mode(solo):
    source = study_of(rated(4, 2, 1, mode="No flow"), rated(None, 3, 1, mode="Seizes"))
    top, low = source.lines.values()
    study = solo.open(source)
    link = {"op": "set", "record": "line", "id": top.id, "path": ["cause"], "value": low.mode}
    assert {row["id"]: row["cells"][4] for row in study.edit(link)["rows"]}[low.id] == "12"
    assert {row["id"]: row["cells"][4] for row in ok(study.step("undo"))["rows"]}[low.id] == ""


def test_a_batch_with_one_bad_value_changes_nothing(solo):
    study = solo.open()
    before = study.export()
    line = study.lines[0]
    answer = study.try_edit(cell(line, "remarks", "kept?"), cell(line, "quantity", "many"))

    assert (answer.status_code, answer.json()["place"]) == (422, "edits[1].value")
    assert study.export() == before
    assert study.get("")["version"] == 1


def test_a_key_sent_again_changes_nothing_and_answers_alike(solo):
    study = solo.open()
    body = {"key": "once", "edits": [{"op": "add_line"}]}
    assert ok(study.post("edits", body)) == ok(study.post("edits", body))
    assert study.get("")["lines"] == 4


def test_a_key_is_spent_even_by_a_batch_that_changed_nothing(solo):
    study = solo.open()
    body = {"key": "idle", "edits": [cell(study.lines[0], "occurrence", "4")]}
    ok(study.post("edits", body))
    study.edit(cell(study.lines[0], "occurrence", "7"))
    ok(study.post("edits", body))
    assert study.column("occurrence")[0] == "7"
    assert [each["kind"] for each in study.get("history")] == ["edit", "created"]


def test_a_paste_over_shared_cells_does_not_clash_with_itself(solo):
    study = solo.open()
    study.edit(*[cell(line, "severity", "7", expected="9") for line in study.lines[:2]])
    assert study.column("severity") == ["7", "7", "5"]


def test_typed_changes_may_link_to_a_record_that_comes_later(solo):
    study = solo.open()
    study.edit(
        {"op": "add", "record": "item", "value": {"id": "seal", "name": "Seal", "parent": "skid"}},
        {"op": "add", "record": "item", "value": {"id": "skid", "name": "Skid"}},
    )
    answer = study.try_edit(
        cell(study.lines[0], "remarks", "x"),
        {"op": "set", "record": "item", "id": "skid", "path": ["parent"], "value": "seal"},
    )
    assert (answer.status_code, answer.json()["place"]) == (422, "edits[1]")
    assert [each["name"] for each in study.get("records/item")["records"]][2:] == ["Seal", "Skid"]


def test_undo_and_redo_go_back_and_forth_through_whole_batches(solo):
    study = solo.open()
    states = [study.export()]
    study.edit(*[{"op": "add_line", "cells": {"mode": f"mode {n}"}} for n in range(50)])
    states.append(study.export())
    study.edit({"op": "remove_line", "line": study.lines[2]})
    states.append(study.export())

    for state in (states[1], states[0]):
        delta = ok(study.step("undo"))
        assert study.export() == state
    assert (delta["can_undo"], delta["can_redo"], len(delta["removed"])) == (False, True, 50)
    assert study.step("undo").status_code == 409
    ok(study.step("redo"))
    assert study.export() == states[1]
    assert not study.edit(cell(study.lines[0], "remarks", "new"))["can_redo"]


def test_columns_that_depend_on_all_lines_are_left_to_a_full_fetch(solo):
    study = solo.open()
    delta = study.edit(cell(study.lines[2], "occurrence", "9"), column=["rank", "score"])
    assert (delta["rows"][0]["cells"], delta["stale"]) == ([None, "180"], True)
    assert study.column("rank") == ["1", "3", "2"]
    assert study.edit(
        {"op": "set", "record": "profile", "id": "", "path": ["method"], "value": "arpn"}
    )["reload"]


def test_a_waiver_takes_its_finding_off_the_row(solo):
    study = solo.open()
    waiver = {"id": "W", "rule": "action-missing", "reason": "Bunded", "line": study.lines[0]}
    [row] = study.edit({"op": "add", "record": "waiver", "value": waiver})["rows"]
    waived = [each for each in study.get("findings")["findings"] if each["waived"]]
    assert [(each["waiver"], each["label"]) for each in waived] == [("W", "Pump / seal leaks")]
    assert waived[0]["message"] not in [each["message"] for each in row["findings"]]


def test_texts_complete_from_their_own_column(solo):
    study = solo.open()
    assert study.get("completions", column="effect", text="FLO") == ["No flow", "Oil on the floor"]
    assert study.get("completions", column="cause", text="o") == ["Overload", "Frost", "Worn seal"]
    assert study.get("completions", column="mode", text="worn") == []


def test_searching_ignores_accents(solo):
    study = solo.open()
    study.edit(cell(study.lines[0], "cause", "Joint usé"))
    assert study.get("completions", column="cause", text="USE") == ["Joint usé"]
    assert study.get("find/line", text="usè joint")["total"] == 1


def test_a_rating_column_describes_its_scale_in_the_language_asked_for(solo):
    study = solo.open()
    english, french = (
        {each["key"]: each for each in study.get("worksheet", lang=code)["columns"]}["severity"]
        for code in ("en", "fr")
    )
    assert [each["value"] for each in english["choices"]] == [str(n) for n in range(1, 11)]
    assert (english["name"], french["name"]) == ("Severity", "Gravité")
    assert english["choices"][0]["description"] != french["choices"][0]["description"]


def test_deltas_keep_a_worksheet_true_and_the_database_has_it_all(solo):
    chance, study = random.Random(1), solo.open(pump())
    sheet = study.get("worksheet/changes", since=1)
    assert sheet["rows"] == []
    order, version = list(study.lines), 1
    rows = dict(zip(order, zip(*map(study.column, COLUMNS), strict=True), strict=True))
    lines = list(order)
    for step in range(60):
        if chance.random() < 0.2:
            study.step(chance.choice(["undo", "redo"]))
        else:
            study.edit(_random_edit(chance, lines))
        lines = [each["id"] for each in study.get("records/line")["records"]]
        if step % 3 == 2:
            delta = study.get("worksheet/changes", since=version, column=COLUMNS)
            version, order = delta["version"], _reordered(order, delta)
            rows |= {row["id"]: tuple(row["cells"]) for row in delta["rows"]}

    assert order == lines
    assert [rows[each] for each in order] == list(zip(*map(study.column, COLUMNS), strict=True))
    with Store(solo.store.database).cache.open(study.id, version) as afresh:
        assert dump_json(afresh.in_order()) == study.export()


def test_records_stand_in_the_order_that_the_model_gives_them(solo, monkeypatch):
    monkeypatch.setattr("fmeca._store.journal._SNAPSHOT_EVERY", 7)
    chance, expected = random.Random(2), pump()
    study, mode = solo.open(expected), next(iter(expected.lines.values())).mode
    for batch in range(20):
        changes = []
        for number in range(5):
            line, before = (chance.choice(list(expected.lines)) for _ in range(2))
            before = chance.choice([before, before, None, "gone"])
            options = [Add("line", {"id": f"{batch}-{number}", "mode": mode}, before)]
            options += [Move("line", line, before), Remove("line", line)] * (
                len(expected.lines) > 2
            )
            changes.append(chance.choice(options))
            expected = apply(expected, changes[-1:])
        refused = study.try_edit(*plain(changes), {"op": "remove_line", "line": "none"})
        assert refused.status_code == 422
        version = study.edit(*plain(changes))["version"]
        assert list(solo.store.history.study_at(study.id, version).lines) == list(expected.lines)

    assert [each["id"] for each in study.get("records/line")["records"]] == list(expected.lines)
    for _batch in range(20):
        ok(study.step("undo"))
    assert [each["id"] for each in study.get("worksheet")["rows"]] == study.lines


def test_a_long_history_is_read_from_its_latest_snapshot(solo, monkeypatch):
    monkeypatch.setattr("fmeca._store.journal._SNAPSHOT_EVERY", 4)
    study = solo.open()
    for number in range(2, 11):
        study.edit(cell(study.lines[0], "remarks", str(number)))
    for version in (3, 4, 9, 10):
        past = solo.store.history.study_at(study.id, version)
        assert past.lines[study.lines[0]].remarks == str(version)
    assert past == parse_json(study.export(), "export")


def _random_edit(chance, lines):
    if len(lines) < 2:
        return {"op": "add_line"}
    line, other = chance.sample(lines, 2)
    everywhere = chance.random() < 0.5
    return chance.choice(
        [
            cell(
                line,
                chance.choice(["mode", "effect", "item"]),
                chance.choice(["a", "b", ""]),
                everywhere=everywhere,
            ),
            cell(
                line,
                chance.choice(["severity", "occurrence"]),
                str(chance.randint(1, 10)),
                everywhere=everywhere,
            ),
            {"op": "add_line", "before": other, "like": line, "keep": "mode"},
            {"op": "duplicate_line", "line": line, "before": other},
            {"op": "move", "record": "line", "id": line, "before": chance.choice([other, None])},
            {"op": "remove_line", "line": line},
        ]
    )


def _reordered(order, delta):
    for line, before in delta["placed"]:
        order = [each for each in order if each != line]
        order.insert(order.index(before) if before in order else len(order), line)
    return [each for each in order if each not in delta["removed"]]
