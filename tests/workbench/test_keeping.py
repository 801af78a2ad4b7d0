"""What is typed is not lost, and lands where it was meant to, however late the server answers."""

import pytest
from msgspec import structs
from playwright.sync_api import expect

from fmeca._model.plan import Person
from fmeca._model.rates import Rate
from support.rates import Builder
from support.studies import rated, study_of

LEAVE = "dispatchEvent(new Event('beforeunload', {cancelable: true}))"


@pytest.mark.parametrize(("view", "field"), [("worksheet", ".active"), ("plan", "textarea")])
def test_leaving_in_the_middle_of_a_text_needs_consent(bench, view, field):
    page = bench.open(bench.server.import_study(study_of({"mode": "Leaks"})), view)
    page.locator(field).first.click()
    assert page.evaluate(LEAVE)
    bench.type("A long thought")
    assert not page.evaluate(LEAVE)
    bench.press("Tab")
    bench.saved()
    assert page.evaluate(LEAVE)


def test_quick_edits_of_one_list_build_on_each_other(bench):
    study = Builder().item("Pumps", quantity=3).study
    page = bench.open(bench.server.import_study(study), "redundancy")
    adding = page.get_by_label("Add a redundancy")
    expect(adding).to_contain_text("Pumps")
    page.route("**/records/item?*", lambda never_answered: None)

    adding.select_option(label="Pumps")
    page.get_by_label("Arrangement").select_option("k_of_n")
    page.get_by_label("k", exact=True).fill("3")
    bench.press("Enter")
    assert bench.records("item")[0]["redundancy"] == [{"kind": "k_of_n", "k": 3}]


def test_a_new_safety_function_does_not_take_over_the_table_in_use(bench):
    page = bench.open(bench.server.import_study(study_of({"mode": "Leaks"})), "safety")
    page.get_by_label("Diagnostic coverage").click()
    bench.type("0.")
    function = {"id": "S1", "name": "Trip"}
    bench.edit_elsewhere({"op": "add", "record": "safety_function", "value": function})
    expect(page.get_by_label("To the function")).to_contain_text("Trip")
    bench.type("9\n")
    assert bench.records("line")[0]["safety"] == {"": {"coverage": 0.9}}


def test_a_clash_is_noticed_when_their_text_came_with_a_whole_reload(bench):
    page = bench.open(bench.server.import_study(study_of(rated(5, 2, 2, mode="Leaks"))))
    bench.cell(1, "cause").click()
    bench.type("First\n")
    (line,) = bench.records("line")
    bench.cell(1, "cause").click()
    bench.type("Mine")

    reload = {"version": 99, "reload": True, "can_undo": True, "can_redo": False}
    page.route("**/worksheet/changes?*", lambda route: route.fulfill(json=reload), times=1)
    bench.edit_elsewhere({"op": "cell", "line": line["id"], "key": "cause", "value": "Theirs"})
    bench.shows("cause", ["Theirs"])
    bench.press("Enter")
    expect(page.locator(".banner")).to_contain_text("Someone else has changed the same field.")


def test_the_notice_of_a_shared_text_lies_over_the_side_panel(bench):
    lines = [{"mode": mode, "effect": "Flood"} for mode in ("Leaks", "Bursts")]
    page = bench.open(bench.server.import_study(study_of(*lines)))
    page.get_by_role("button", name="Findings").click()
    bench.cell(1, "effect").click()
    bench.type("Spill")
    page.get_by_role("button", name="This line only").click()
    bench.press("Enter")
    assert bench.stored("effect") == [("Spill",), ("Flood",)]


def with_an_edit_held_up(bench):
    """The page, and a list that gets the request which saves the cause "Grit"."""
    page = bench.open(bench.server.import_study(study_of({"mode": "Leaks"})))
    held = []
    page.route("**/edits?*", lambda route: held.append(route), times=1)
    bench.cell(1, "cause").click()
    bench.type("Grit\n")
    return page, held


def test_a_download_waits_for_the_edits_before_it(bench):
    page, held = with_an_edit_held_up(bench)
    page.get_by_role("link", name="Export").click()
    with page.expect_download() as started:
        page.get_by_role("button", name="CSV").click()
        held[0].continue_()
    assert "Grit" in started.value.path().read_text("utf-8")


def test_a_revision_waits_for_the_edits_before_it(bench):
    page, held = with_an_edit_held_up(bench)
    bench.open(bench.study, "revisions")
    page.get_by_role("button", name="Save a revision").click()
    bench.type("Issue A\n")
    expect(page.get_by_role("button", name="Save", exact=True)).to_have_attribute(
        "aria-busy", "true"
    )
    held[0].continue_()
    expect(page.get_by_role("rowheader", name="Issue A")).to_be_visible()
    assert (
        "Grit" in bench.server.client.get(f"/api/studies/{bench.study}/export/csv?revision=1").text
    )


def test_leaving_in_the_middle_of_a_comment_needs_consent(bench):
    page = bench.open(bench.server.import_study(study_of({"mode": "Leaks"})))
    page.get_by_role("button", name="This line").click()
    page.get_by_role("button", name="Comments").click()
    page.get_by_label("Your comment").fill("A long thought")
    assert not page.evaluate(LEAVE)
    page.get_by_role("button", name="Add the comment").click()
    expect(page.get_by_label("Your comment")).to_have_value("")
    assert page.evaluate(LEAVE)


def test_a_download_does_not_wait_for_edits_that_cannot_be_saved(bench):
    page = bench.open(bench.server.import_study(study_of({"mode": "Leaks"})))
    page.route("**/edits?*", lambda route: route.abort())
    bench.cell(1, "cause").click()
    bench.type("Grit\n")
    expect(page.locator(".save-state")).to_have_text("Not saved")
    page.get_by_role("link", name="Export").click()
    with page.expect_download() as started:
        page.get_by_role("button", name="CSV").click()
    assert "Leaks" in started.value.path().read_text("utf-8")


def test_a_batch_that_is_refused_as_a_whole_stays_whole(bench):
    page = bench.open(bench.server.import_study(study_of({"mode": "Leaks"}, {"mode": "Hums"})))
    problem = {"cause": "you may not edit.", "cure": "", "place": "role"}
    page.route("**/edits?*", lambda route: route.fulfill(status=403, json=problem), times=1)
    bench.cell(1, "cause").click()
    bench.paste("Grit\nAir")
    page.get_by_role("button", name="Settle").click()
    page.get_by_role("button", name="Discard my edit").click()
    assert bench.stored("cause") == [("",), ("",)]


def test_an_edit_that_the_server_trips_over_is_kept_and_holds_up_no_other(bench):
    page = bench.open(bench.server.import_study(study_of({"mode": "Leaks"}, {"mode": "Hums"})))
    problem = {"cause": "fmeca met a fault of its own.", "cure": "", "place": ""}

    def answer(route):
        faulty = "Grit" in route.request.post_data
        return route.fulfill(status=500, json=problem) if faulty else route.continue_()

    page.route("**/edits?*", answer)
    bench.cell(1, "cause").click()
    bench.type("Grit\nAir\n")
    page.get_by_role("button", name="Settle").click()
    expect(page.get_by_label("What you typed")).to_have_value("Grit")
    page.get_by_role("button", name="Discard my edit").click()
    assert bench.stored("cause") == [("",), ("Air",)]


def test_a_rate_that_someone_changes_while_it_is_typed_is_a_clash(bench):
    page = bench.open(bench.server.import_study(Builder().item("Pump", 100).study), "rates")
    page.get_by_label("Failure rate", exact=True).fill("7")
    theirs = {"value": 2e-6, "unit": "million_hours"}
    bench.edit_elsewhere(
        {"op": "set", "record": "item", "id": "Pump", "path": ["rate"], "value": theirs}
    )
    expect(page.get_by_label("Unit")).to_have_value("million_hours")
    bench.press("Enter")
    page.get_by_role("button", name="Settle").click()
    expect(page.get_by_label("What you typed")).to_have_value("7 FIT")
    expect(page.get_by_role("dialog").get_by_role("textbox").last).to_have_value("2 /Mh")


def test_a_rate_is_saved_in_the_unit_that_its_old_number_did_not_fit(bench):
    page = bench.open(bench.server.import_study(Builder().item("Pump", 100).study), "rates")
    page.get_by_label("Unit").select_option("demand")
    expect(page.locator(".save-state")).to_have_text("Not saved")
    page.get_by_label("Failure rate", exact=True).fill("0.001")
    bench.press("Enter")
    assert bench.records("item")[0]["rate"] == {"value": 0.001, "unit": "demand"}


def test_a_text_that_does_not_fit_outlives_its_page(bench):
    page = bench.open(bench.server.import_study(study_of({"mode": "Leaks"})), "safety")
    coverage = page.get_by_label("Diagnostic coverage")
    coverage.fill("60")
    page.get_by_role("link", name="Results", exact=True).click()
    expect(page.get_by_role("heading", name="Dashboard")).to_be_visible()
    expect(page.locator(".save-state")).to_have_text("Not saved")
    expect(page.locator(".banner")).to_contain_text('Diagnostic coverage, Leaks: "60".')
    assert not page.evaluate(LEAVE)

    page.go_back()
    expect(coverage).to_have_value("60")
    coverage.fill("60 %")
    bench.press("Enter")
    assert bench.records("line")[0]["safety"] == {"": {"coverage": 0.6}}


def test_a_refused_rule_stays_unsaved_while_its_list_is_edited(bench):
    page = bench.open(bench.server.import_study(study_of({"mode": "Leaks"})), "method")
    page.get_by_role("button", name="Add a rule").click()
    page.get_by_label("Condition, row 1").fill("Whenever")
    bench.press("Enter")
    expect(page.locator(".banner")).to_contain_text("not a comparison")
    with page.expect_response("**/edits?*"):
        page.get_by_label("Name, row 1").first.fill("Grave")
        bench.press("Enter")
    expect(page.locator(".save-state")).to_have_text("Not saved")
    expect(page.get_by_label("Condition, row 1")).to_have_value("Whenever")

    page.get_by_role("button", name="Remove row 1").first.click()
    bench.saved()


@pytest.mark.parametrize(
    ("field", "value", "clashes"), [("coverage", 0.5, True), ("latent_coverage", 0.5, False)]
)
def test_a_coverage_clashes_only_with_another_coverage(bench, field, value, clashes):
    page = bench.open(bench.server.import_study(study_of({"mode": "Leaks"})), "safety")
    page.get_by_label("Behaviour").select_option("dangerous")
    (line,) = bench.records("line")
    page.get_by_label("Diagnostic coverage").fill("0.9")
    theirs = {"behaviour": "safe", field: value}
    bench.edit_elsewhere(
        {"op": "set", "record": "line", "id": line["id"], "path": ["safety", ""], "value": theirs}
    )
    expect(page.get_by_label("Behaviour")).to_have_value('"safe"')
    bench.press("Enter")
    if clashes:
        expect(page.locator(".banner")).to_contain_text("Someone else has changed the same field.")
    else:
        assert bench.records("line")[0]["safety"] == {"": {**theirs, "coverage": 0.9}}


@pytest.mark.parametrize(("theirs", "clashes"), [("BC", True), ("ZY", True), ("ZB", False)])
def test_a_text_in_a_list_clashes_only_if_its_row_has_changed(bench, theirs, clashes):
    study = study_of({"mode": "Leaks"})
    study.plan = structs.replace(study.plan, people=tuple(map(Person, "ABC")))
    page = bench.open(bench.server.import_study(study), "plan")
    page.get_by_label("Name, row 2").fill("Mine")
    people = [{"name": name} for name in theirs]
    bench.edit_elsewhere(
        {"op": "set", "record": "plan", "id": "", "path": ["people"], "value": people}
    )
    expect(page.get_by_label("Name, row 1")).to_have_value(theirs[0])
    bench.press("Enter")
    if clashes:
        page.get_by_role("button", name="Settle").click()
        page.get_by_role("button", name="Keep theirs").click()
    names = [each["name"] for each in bench.records("plan")[0]["people"]]
    assert names == [theirs[0], theirs[1] if clashes else "Mine"]


def test_a_rate_that_is_cleared_and_retyped_keeps_its_unit(bench):
    study = Builder().item("Pump").study
    study.items["Pump"] = structs.replace(study.items["Pump"], rate=Rate.typed(2, "million_hours"))
    rate = bench.open(bench.server.import_study(study), "rates").get_by_label("Failure rate")
    for text in ("", "3"):
        rate.fill(text)
        rate.press("Enter")
        bench.saved()
    assert bench.records("item")[0]["rate"] == {"value": 3e-6, "unit": "million_hours"}


def test_closing_an_action_saves_the_field_in_hand(bench):
    study = study_of({"mode": "Leaks", "action": "Seal it"})
    page = bench.open(bench.server.import_study(study), "actions")
    page.get_by_role("button", name="Seal it").click()
    page.get_by_label("Owner").fill("Test lab")
    bench.press("Escape")
    expect(page.get_by_role("listitem").last).to_contain_text("Test lab")
