"""The forms for the plan, the method, the records and the rates."""

import base64
from importlib.resources import files

from playwright.sync_api import expect

from fmeca._model.chain import Waiver
from support.rates import Builder
from support.workbench import Bench

EXAMPLES = files("fmeca") / "data" / "examples"
SVG = b'<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>'


def small_study():
    b = Builder("rpn").item("pump").line("pump", "leaks", None, 6, "wet floor", occurrence=3)
    b.study.waivers["W1"] = Waiver("W1", "incomplete", "Early draft")
    return b.study


class User:
    """Works the forms by their labels."""

    def __init__(self, bench, study):
        self.bench, self.page = bench, bench.page
        self.study = bench.server.import_study(study)

    def go(self, view):
        self.bench.open(self.study, view)

    def field(self, label):
        return self.page.get_by_label(label, exact=True).filter(visible=True).last

    def type(self, label, text):
        self.field(label).fill(text)
        self.field(label).blur()

    def choose(self, label, option):
        self.field(label).select_option(label=option)

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).last.click()

    def add(self, name, text):
        """What is added takes the focus, so the user just types on."""
        self.press(name)
        expect(self.page.locator("input:focus, textarea:focus")).to_have_value("")
        self.page.keyboard.type(text)
        self.page.keyboard.press("Tab")

    def record(self, kind):
        return self.bench.records(kind)[-1]


def edit_the_plan(user):
    user.go("plan")
    user.type("Scope", "The pump alone")
    user.add("Add a person", "Test lab")
    user.choose("Role, row 1", "expert")
    user.add("Add a source", "Drawing 12")
    user.add("Add a scenario", "Start-up")
    user.type("Duration (h), row 1", "2")
    user.press("Add a figure")
    for label in ("Picture, row 1", "Logo"):
        picture = {"name": "a.svg", "mimeType": "image/svg+xml", "buffer": SVG}
        user.page.get_by_label(label).first.set_input_files(picture)
    expect(user.page.locator(".forms-picture")).to_have_count(2)
    user.type("Name of a new field", "Site")
    user.press("Add")
    user.type("Site", "North")


def edit_the_records(user):
    user.go("records")
    user.type("Part number", "P-1")
    user.press("Functions")
    user.add("Add a function", "Move water")
    user.press("Failures")
    user.choose("Failures", "wet floor")
    user.field("People").select_option("9")
    user.field("Start-up").select_option("7")
    user.type("Votes", "5; 6; 8")
    user.press("Controls")
    user.add("Add a control", "Leak test")
    user.press("Actions")
    user.add("Add an action", "Fit a tray")
    user.press("Lines")
    user.choose("Controls", "Leak test")
    user.choose("Actions", "Fit a tray")
    user.press("Waivers")
    user.type("Reason", "Agreed")


def edit_the_rates(user):
    user.go("rates")
    user.choose("Unit", "/Mh")
    user.type("Failure rate", "2.5")
    user.type("Mode share, leaks", "35 %")
    user.go("safety")
    user.add("Add a safety function", "Trip")
    user.choose("Target SIL, row 1", "2")
    user.choose("To the function", "Trip")
    user.choose("Behaviour, pump / leaks", "dangerous")
    user.type("Diagnostic coverage, pump / leaks", "0.9")
    user.go("allocation")
    user.press("Add an allocation")
    user.type("Allocated, row 1", "1e-3")


def test_every_kind_of_record_is_edited_and_survives_a_restart(bench):
    user = User(bench, small_study())
    edit_the_plan(user)
    edit_the_records(user)
    edit_the_rates(user)
    bench.saved()
    bench.server.restart()

    picture = {"data": base64.b64encode(SVG).decode()}
    assert user.record("plan") == {
        "scope": "The pump alone",
        "people": [{"name": "Test lab", "role": "expert"}],
        "sources": [{"title": "Drawing 12"}],
        "figures": [picture],
        "logo": picture,
        "fields": {"Site": "North"},
    }
    scenario, function = user.record("scenario"), user.record("safety_function")
    assert (scenario["name"], scenario["duration"], function["sil"]) == ("Start-up", 2, 2)
    item, effect, line = user.record("item"), bench.records("failure")[0], user.record("line")
    assert (item["part_number"], item["rate"]) == (
        "P-1",
        {"value": 2.5e-6, "unit": "million_hours"},
    )
    assert (effect["consequences"], effect["by_scenario"]) == ({"people": 9}, {scenario["id"]: 7})
    assert effect["spread"] == {"votes": [5, 6, 8]}
    assert line["rates"] == {"share": 0.35}
    assert line["safety"] == {function["id"]: {"behaviour": "dangerous", "coverage": 0.9}}
    assert [line["controls"], line["actions"]] == [
        [user.record(k)["id"]] for k in ("control", "action")
    ]
    texts = [user.record(kind)["text"] for kind in ("function", "control", "action")]
    assert texts == ["Move water", "Leak test", "Fit a tray"]
    assert (user.record("waiver")["reason"], user.record("allocation")["allocated"]) == (
        "Agreed",
        1e-3,
    )
    bench.page.reload()
    expect(user.field("Allocated, row 1")).to_have_value("0.001")


def test_scales_matrix_rules_and_bands_change_the_ranking(bench):
    b = Builder("amdec-4x4").item("pump").line("pump", "leaks", None, 1, "drip", occurrence=1)
    user = User(bench, b.study)
    user.go("scales")
    user.type("Description, row 1", "A drip")
    user.go("method")
    user.press("Set the classes cell by cell")
    user.choose("Severity 1, occurrence 1", user.record("profile")["classes"][0]["name"])
    user.press("Add a band")
    user.type("Points, row 1", "2 4")
    user.page.get_by_label("Class, row 1", exact=True).first.fill("Stop")
    user.page.keyboard.press("Enter")
    expect(user.field("Severity 1, occurrence 1")).to_have_value("Stop")
    assert bench.violations() == []

    profile = user.record("profile")
    assert "A drip" in [
        scale["levels"][0].get("description") for scale in profile["scales"].values()
    ]
    assert profile["plot"]["bands"] == [
        {"risk_class": "Stop", "shape": "equal_risk", "points": [[2, 4]]}
    ]
    user.type("Condition, row 1", "class >= Stop")
    bench.saved()
    (row,) = bench.server.client.get(f"/api/studies/{user.study}/worksheet").json()["rows"]
    assert (row["tone"], row["needs_action"]) == (profile["classes"][0]["tone"], True)


def test_what_does_not_fit_stays_in_its_field_with_the_reason(bench):
    user = User(bench, small_study())
    user.go("rates")
    user.type("Mode share, leaks", "35")
    expect(bench.page.locator(".field .danger")).to_contain_text("percentage with its % sign")
    expect(user.field("Mode share, leaks")).to_have_value("35")
    bench.page.get_by_role("button", name="Discard my edit").click()
    expect(user.field("Mode share, leaks")).to_have_value("")
    assert not user.record("line").get("rates")


def test_the_panel_beside_the_grid_takes_votes_on_a_line(bench):
    user = User(bench, small_study())
    user.go("worksheet")
    bench.cell(1, "mode").click()
    user.press("This line")
    user.press("Details")
    bench.page.get_by_text("Ranges and votes").click()
    bench.page.get_by_role("group", name="Occurrence").get_by_label("Votes").fill("2; 5")
    bench.page.keyboard.press("Enter")
    assert user.record("line")["spreads"] == {"occurrence": {"votes": [2, 5]}}


def test_a_removed_safety_function_leaves_its_lines(bench):
    bench.open(bench.server.import_file(EXAMPLES / "trip-unit.fmeca.yaml"), "safety")
    bench.page.get_by_role("button", name="Remove No unintended heating").click()
    expect(bench.page.get_by_role("dialog")).to_contain_text("12 lines")
    bench.page.get_by_role("dialog").get_by_role("button", name="Remove").click()
    assert {key for line in bench.records("line") for key in line["safety"]} == {"SF1"}


def test_the_forms_are_accessible_and_in_french(browser, server):
    study = server.import_file(EXAMPLES / "trip-unit.fmeca.yaml")
    with Bench(browser, server, "fr") as bench:
        for view, text in [
            ("plan", "Ajouter une personne"),
            ("records", "Ajouter un élément"),
            ("safety", "Tolérance aux pannes"),
        ]:
            expect(bench.open(study, view).get_by_text(text, exact=True)).to_be_visible()
            assert bench.violations() == []
