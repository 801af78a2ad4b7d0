"""The tree of items and functions beside the grid."""

import pytest
from playwright.sync_api import expect

from support.studies import study_of


@pytest.fixture
def page(bench):
    lines = [{"item": name, "mode": f"{name} fails"} for name in ("Skid", "Pump", "Motor")]
    return bench.open(bench.server.import_study(study_of(*lines)))


def node(page, name):
    return page.get_by_role("treeitem", name=name)


def test_items_move_by_drag_and_by_keyboard(bench, page):
    node(page, "Motor").drag_to(node(page, "Skid"))
    expect(node(page, "Motor")).to_have_attribute("aria-level", "2")
    node(page, "Pump").click()
    bench.press("Alt+ArrowRight")
    expect(page.get_by_role("treeitem")).to_have_text(["Skid", "Motor", "Pump"])
    expect(node(page, "Pump")).to_have_attribute("aria-level", "2")
    bench.press("Alt+ArrowUp")
    expect(page.get_by_role("treeitem")).to_have_text(["Skid", "Pump", "Motor"])
    assert bench.stored("parent", "item") == [("", "Skid"), ("Skid", "Pump"), ("Skid", "Motor")]

    node(page, "Skid").drag_to(node(page, "Pump"))
    assert "parent" not in bench.records("item")[0]


def test_a_function_gets_its_standard_and_its_first_line(bench, page):
    node(page, "Pump").click(button="right")
    page.get_by_role("menuitem", name="Add a function…").click()
    bench.type("Deliver oil\t400 l/min\n")
    expect(node(page, "Deliver oil")).to_contain_text("400 l/min")
    node(page, "Deliver oil").click()
    expect(page.get_by_text("No line here")).to_be_visible()
    assert bench.violations() == []

    bench.cell(1, "mode").click()
    bench.type("Too little\n")
    assert bench.stored("item", "function", "standard", "mode")[-1] == (
        "Pump",
        "Deliver oil",
        "400 l/min",
        "Too little",
    )


def test_an_item_is_deleted_only_once_it_has_no_lines(bench, page):
    node(page, "Motor").click()
    bench.press("Delete")
    expect(page.locator(".status-bar")).to_contain_text("still has lines")
    bench.cell(1, "mode").click()
    bench.press("Control+Delete")
    node(page, "Motor").click()
    bench.press("Delete")
    assert [item["name"] for item in bench.records("item")] == ["Skid", "Pump"]
