"""The dashboard and the action board."""

import re
from datetime import date, timedelta

from msgspec import structs
from playwright.sync_api import expect

from fmeca._model.chain import Action
from support.rates import Builder


def study():
    b = Builder().item("pump", 100).item("valve", 20)
    b.line("pump", "leaks", 0.6, 2, "wet", "grit", occurrence=2, behaviour="safe")
    b.line("pump", "seizes", 0.4, 5, "fire", "rust", occurrence=4, behaviour="dangerous")
    b.line("valve", "sticks", 1, 4, "flood", occurrence=3, behaviour="safe")
    soon = (date.today() + timedelta(days=5)).isoformat()
    b.study.actions = {
        "A1": Action("A1", "Grease monthly", owner="Maintenance", due="2020-01-31", status="open"),
        "A2": Action("A2", "Fit a filter", owner="Design office", due=soon),
    }
    for line, action in (("L2", "A1"), ("L1", "A2")):
        b.study.lines[line] = structs.replace(b.study.lines[line], actions=(action,))
    return b.study


def shown_modes(page):
    return page.locator('[role=gridcell][data-key="mode"]').filter(has_text=re.compile(r"\w"))


def test_the_dashboard_leads_to_the_lines(bench):
    name = bench.server.import_study(study())
    page = bench.open(name, "dashboard")
    expect(page.locator(".dashboard-fmeda")).to_contain_text("66.67")
    expect(page.locator(".dashboard-pareto")).to_be_visible()
    assert bench.violations() == []
    for card, button, modes in [
        ("completeness", "Cause", ["sticks"]),
        ("contributions", "pump", ["leaks", "seizes"]),
        ("matrix", "1 D", ["seizes"]),
    ]:
        bench.open(name, "dashboard")
        page.locator(f".dashboard-{card}").get_by_role(
            "button", name=button, exact=True
        ).first.click()
        expect(shown_modes(page)).to_have_text(modes)


def test_an_empty_study_says_what_to_do_next(bench):
    name = bench.server.import_study(Builder().study)
    for view, text in [
        ("dashboard", "Open the worksheet"),
        ("criticality", "Enter failure rates"),
        ("actions", "No actions yet"),
    ]:
        expect(bench.open(name, view).get_by_text(text)).to_be_visible()


def test_the_board_by_date_owner_and_status(bench):
    page = bench.open(bench.server.import_study(study()), "actions")

    def lane(title):
        return page.get_by_role("region", name=title, exact=True)

    page.get_by_role("button", name="By date").click()
    expect(lane("Overdue")).to_contain_text("Grease monthly")
    expect(lane("Within 30 days")).to_contain_text("Fit a filter")
    assert bench.violations() == []

    page.get_by_role("button", name="By owner").click()
    lane("Design office").get_by_text("Design office ·").drag_to(lane("Maintenance"))
    expect(lane("Maintenance")).to_contain_text("Fit a filter")

    page.get_by_role("button", name="By status").click()
    page.get_by_role("button", name="Grease monthly").press("Enter")
    page.get_by_label("Status").select_option(label="completed")
    expect(lane("completed")).to_contain_text("Grease monthly")
    page.keyboard.press("Escape")
    expect(page.get_by_role("button", name="Grease monthly")).to_be_focused()
    assert [(each["owner"], each.get("status")) for each in bench.records("action")] == [
        ("Maintenance", "completed"),
        ("Maintenance", None),
    ]

    page.get_by_role("button", name="1 line needs action and has none").click()
    expect(shown_modes(page)).to_have_text(["sticks"])
