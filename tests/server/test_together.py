"""Several people, and several server processes, in one study."""

from concurrent.futures import ThreadPoolExecutor
from itertools import islice

from support.api import cell, ok
from support.server import running


def test_edits_to_different_fields_of_a_line_both_hold(team):
    first, second = team.views("analyst", "owner")
    line = first.lines[0]
    first.edit(cell(line, "occurrence", "2", expected="4"))
    delta = second.edit(cell(line, "remarks", "Checked", expected=""), since=1)
    assert delta["rows"][0]["cells"][3:] == ["2", "108", "Checked"]


def test_a_clash_shows_the_later_writer_both_texts(team):
    first, second = team.views("analyst", "owner")
    line = first.lines[0]
    first.edit(cell(line, "cause", "Dry running", expected="Worn seal"))
    second.edit(cell(line, "remarks", "Elsewhere"))
    answer = second.try_edit(cell(line, "cause", "Grit", expected="Worn seal"))

    assert answer.status_code == 409
    clash = {"edit": 0, "line": line, "key": "cause", "yours": "Grit", "theirs": "Dry running"}
    assert answer.json()["clash"] == clash | {"by": "analyst"}
    second.edit(cell(line, "cause", "Dry running; grit", expected="Dry running"))
    assert first.column("cause")[0] == "Dry running; grit"


def test_a_typed_change_clashes_too(team):
    first, second = team.views("analyst", "owner")
    change = {"op": "set", "record": "plan", "id": "", "path": ["scope"], "expected": ""}
    first.edit(change | {"value": "Pump"})
    clash = second.try_edit(change | {"value": "Skid"}).json()["clash"]
    assert (clash["yours"], clash["theirs"], clash["by"]) == ("Skid", "Pump", "analyst")


def test_undo_takes_back_only_ones_own_change(team):
    first, second = team.views("analyst", "owner")
    line = first.lines[0]
    first.edit(cell(line, "occurrence", "2"))
    second.edit(cell(line, "remarks", "Checked"))
    assert ok(first.step("undo"))["rows"][0]["cells"][3:] == ["4", "216", "Checked"]
    assert first.step("undo").status_code == 409


def test_undo_never_wipes_out_what_someone_else_wrote_since(team):
    first, second = team.views("analyst", "owner")
    first.edit(cell(first.lines[1], "remarks", "Earliest"))
    first.edit(cell(first.lines[0], "occurrence", "2"))
    first.edit({"op": "add_line", "id": "new"})
    second.edit(cell(first.lines[0], "occurrence", "3"), cell("new", "mode", "Theirs"))

    assert [first.step("undo").status_code for _ in range(3)] == [409, 409, 200]
    assert first.column("occurrence")[0] == "3"
    assert first.column("mode")[3] == "Theirs"
    assert first.column("remarks")[1] == ""


def test_undo_leaves_a_line_where_someone_else_has_moved_it(team):
    first, second = team.views("analyst", "owner")
    move = {"op": "move", "record": "line", "id": first.lines[0]}
    first.edit(move)
    second.edit(move | {"before": first.lines[2]})
    assert first.step("undo").status_code == 409
    assert first.column("mode") == ["casing cracks", "seal leaks", "stalls"]


def test_undo_spares_a_value_that_someone_else_chose_though_the_step_had_it_too(team):
    first, second = team.views("analyst", "owner")
    line = first.lines[0]
    first.edit(cell(line, "occurrence", "2"), cell(line, "occurrence", "3"))
    second.edit(cell(line, "occurrence", "2"))
    assert first.step("undo").status_code == 409
    assert first.column("occurrence")[0] == "2"


def test_what_someone_else_has_undone_does_not_stand_in_the_way(team):
    first, second = team.views("analyst", "owner")
    first.edit(cell(first.lines[0], "occurrence", "2"))
    second.edit(cell(first.lines[0], "occurrence", "3"))
    ok(second.step("undo"))
    ok(first.step("undo"))
    assert first.column("occurrence")[0] == "4"


def test_an_undo_that_skipped_a_step_takes_back_no_other_when_sent_again(team):
    first, second = team.views("analyst", "owner")
    first.edit(cell(first.lines[1], "remarks", "Earliest"))
    first.edit(cell(first.lines[0], "occurrence", "2"))
    second.edit(cell(first.lines[0], "occurrence", "3"))
    assert first.post("undo", {"key": "once"}).status_code == 409
    assert ok(first.post("undo", {"key": "once"}))["rows"] == []
    assert first.column("remarks")[1] == "Earliest"


def test_a_search_of_other_studies_leaves_those_being_edited_in_memory(team):
    study, other = team.open(), team.open()
    assert study.get("suggestions")["library"]
    assert team.store.cache.slot(other.id).live is None


def test_two_servers_on_one_database_share_edits_and_the_stream(team):
    [here] = team.views("analyst")
    start = here.get("")["version"]
    with running(team.address) as other, team.logged_in("owner", url=other.url) as client:
        there = here.through(client)

        def add(number):
            body = {"key": f"line-{number // 2}", "edits": [{"op": "add_line"}]}
            return ok((here if number % 2 else there).post("edits", body))

        with there.listening() as messages, ThreadPoolExecutor(8) as pool:
            list(pool.map(add, [*range(20), *range(20)]))
            heard = list(islice(messages, 20))
        assert [each["version"] for each in heard] == list(range(start + 1, start + 21))
        assert {each["author"] for each in heard} == {"analyst", "owner"}
        assert here.export() == there.export()
        assert there.get("")["lines"] == 23


def test_a_dropped_stream_catches_up(team):
    watcher, editor = team.views("viewer", "analyst")
    seen = watcher.get("")["version"]
    ok(editor.post("edits", {"key": "k", "edits": [cell(editor.lines[0], "remarks", "a")]}))
    ok(editor.post("comments", {"line": editor.lines[0], "text": "b"}))
    with watcher.listening({"Last-Event-ID": str(seen)}, after=0) as messages:
        assert list(islice(messages, 2)) == [
            {"version": seen + 1, "kind": "edit", "author": "analyst", "key": "k"},
            {"version": seen + 2, "kind": "comment", "author": "analyst", "key": None},
        ]


def test_a_stream_ends_when_its_reader_is_no_longer_a_member(team):
    watcher, owner = team.views("viewer", "owner")
    with watcher.listening() as messages:
        ok(owner.client.delete(f"{owner.path}/members/viewer"))
        owner.edit(cell(owner.lines[0], "remarks", "Secret"))
        assert list(messages) == []


def test_a_stream_tells_nothing_more_once_its_login_has_ended(team, monkeypatch):
    monkeypatch.setattr("fmeca._server.routes.stream._NEWS_SECONDS", 0)
    owner = team.open()
    with team.logged_in("viewer") as client, owner.through(client).listening() as messages:
        ok(client.delete("/api/session"))
        owner.edit(cell(owner.lines[0], "remarks", "Secret"))
        assert list(messages) == []
