"""The views beyond the grid, with no mouse: every control is reached by the Tab key."""

import pytest
from playwright.sync_api import expect

from support.studies import rated, study_of
from support.workbench import Bench

LINES = (
    rated(9, 5, 5, item="Pump", mode="Leaks", cause="Wear", action="Fit a seal"),
    rated(3, 2, 2, item="Pump", mode="Hums", cause="Air", action="Bleed it"),
)


@pytest.fixture
def study(bench):
    return bench.server.import_study(study_of(*LINES))


def tab_to(bench, role, name, key="Tab"):
    target = bench.page.get_by_role(role, name=name, exact=True).first
    expect(target).to_be_visible()
    handle = target.element_handle()
    for _ in range(40):
        if handle.evaluate("each => each === document.activeElement"):
            return
        bench.press(key)
    pytest.fail(f"{key} does not lead to {name}")


def follow(bench, name, key="Tab"):
    tab_to(bench, "link", name, key)
    bench.press("Enter")


def test_from_the_grid_to_the_plan_the_board_and_the_dashboard(bench, study):
    page = bench.open(study)
    expect(page.locator(".cell-editor")).to_be_focused()
    bench.press("Escape")
    follow(bench, "Plan", "Shift+Tab")
    tab_to(bench, "textbox", "Title")
    bench.type("Feed pump\t")
    assert bench.records("plan")[0]["title"] == "Feed pump"

    follow(bench, "Actions", "Shift+Tab")
    tab_to(bench, "button", "Fit a seal")
    bench.press("Enter")
    tab_to(bench, "textbox", "Owner")
    bench.type("Test lab\t\tCompleted")
    bench.press("Escape")
    done = page.get_by_role("region", name="completed")
    expect(done.get_by_role("button", name="Fit a seal")).to_be_focused()
    assert bench.records("action")[0]["owner"] == "Test lab"

    follow(bench, "Results", "Shift+Tab")
    tab_to(bench, "button", "1 line needs action")
    bench.press("Enter")
    bench.shows("mode", ["Leaks"])
    expect(page.locator(".cell-editor")).to_be_focused()


def test_the_panels_beside_the_grid_are_within_reach(bench, study):
    page = bench.open(study)
    expect(page.get_by_role("treeitem")).to_be_visible()
    bench.press("F6")
    expect(page.get_by_role("tree")).to_be_focused()

    page.get_by_role("button", name="Findings").press("Enter")
    tab_to(bench, "button", "Waive…")
    bench.press("Enter")
    tab_to(bench, "textbox", "Reason")
    bench.type("Agreed\n")
    expect(page.get_by_role("dialog")).to_be_hidden()
    assert bench.records("waiver")[0]["reason"] == "Agreed"

    bench.cell(1, "mode").click()
    bench.press("F6")
    expect(page.locator(".panel-body")).to_be_focused()
    bench.press("F6")
    expect(page.locator(".cell-editor")).to_be_focused()


def test_an_arrow_key_on_a_closed_list_adds_nothing(bench, study):
    page = bench.open(study, "records")
    page.get_by_role("button", name="Lines", exact=True).press("Enter")
    actions = page.get_by_label("Actions", exact=True)
    expect(actions).to_contain_text("Bleed it")
    actions.press("ArrowDown")
    assert len(bench.records("line")[0]["actions"]) == 1
    bench.press("ArrowDown", "Enter")
    expect(page.get_by_role("button", name="Remove Bleed it")).to_be_visible()
    assert len(bench.records("line")[0]["actions"]) == 2


def test_the_keys_and_clicks_of_a_mac(browser, server, study):
    with Bench(browser, server) as mac:
        mac.page.add_init_script("Object.defineProperty(navigator, 'userAgent', {value: 'Mac'})")
        page = mac.open(study)
        mac.cell(1, "cause").click()
        mac.press("Meta+Enter")
        mac.type("Grit\n")
        mac.press("Meta+Backspace", "Meta+Z", "Meta+Shift+Z")
        mac.shows("cause", ["Wear", "Grit"])

        mac.cell(1, "cause").drag_to(mac.cell(2, "cause"))
        mac.cell(2, "cause").click(modifiers=["Control"])
        expect(page.get_by_role("gridcell", selected=True)).to_have_count(2)
        page.get_by_role("button", name="Edit", exact=True).click()
        expect(page.get_by_role("menuitem", name="Redo")).to_contain_text("⌘+Shift+Z")
        expect(page.get_by_role("menuitem", name="lines up")).to_contain_text("⌥+↑")
        mac.press("Escape")

        page.get_by_role("treeitem").click()
        mac.press("Backspace")
        expect(page.locator(".status-bar")).to_contain_text("still has lines")
