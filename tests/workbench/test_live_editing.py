"""Two people in one worksheet, and a network that lets them down."""

import pytest
from playwright.sync_api import expect

from support.studies import rated, study_of
from support.workbench import Bench


@pytest.fixture(scope="module")
def second_tab(browser, server):
    with Bench(browser, server) as opened:
        yield opened


@pytest.fixture
def other(second_tab, server, bench):
    lines = [rated(5, 2, 2, mode=mode, cause=f"{mode} cause") for mode in ("Leaks", "Sticks")]
    bench.open(server.import_study(study_of(*lines)))
    second_tab.open(bench.study)
    yield second_tab
    second_tab.reset()


def test_others_edits_arrive_without_disturbing_ones_typing(bench, other):
    bench.cell(2, "cause").click()
    bench.type("Dirt in")

    other.cell(2, "occurrence").click()
    other.type("9\n")
    other.cell(1, "mode").click()
    other.press("Control+I")
    other.type("Cracks\n")
    bench.shows("mode", ["Cracks", "Leaks", "Sticks"])
    expect(bench.cell(3, "score")).to_have_text("90")

    bench.type(" the bore\n")
    other.shows("cause", ["", "Leaks cause", "Dirt in the bore"])


def test_a_clash_is_shown_to_the_later_writer_and_loses_neither_text(bench, other):
    bench.cell(1, "cause").click()
    bench.type("Mine")
    other.cell(1, "cause").click()
    other.type("Theirs\n")
    other.saved()

    bench.type("\nNext line")
    expect(bench.page.locator(".save-state")).to_have_text("Not saved")
    bench.type(" goes on\n")
    other.shows("cause", ["Theirs", "Next line goes on"])

    bench.press("ArrowUp", "ArrowUp", "Enter")
    dialog = bench.page.get_by_role("dialog")
    expect(dialog.get_by_role("textbox").first).to_have_value("Mine")
    expect(dialog.get_by_role("textbox").last).to_have_value("Theirs")
    assert bench.violations() == []
    dialog.get_by_role("button", name="Join both texts").click()
    dialog.get_by_role("button", name="Save my text").click()
    other.shows("cause", ["Theirs; Mine", "Next line goes on"])
    bench.saved()


def test_a_dropped_connection_catches_up(bench, other):
    bench.page.route("**/events?*", lambda route: route.abort())
    bench.page.reload()
    expect(bench.page.locator(".save-state")).to_have_text("Not connected")
    bench.shows("mode", ["Leaks", "Sticks"])
    other.cell(1, "mode").click()
    other.press("Control+Delete")
    other.saved()

    bench.page.unroute("**/events?*")
    bench.shows("mode", ["Sticks"])


def test_an_edit_whose_answer_is_lost_is_made_once(bench):
    page = bench.open(bench.server.import_study(study_of({"mode": "Leaks", "cause": "Wear"})))

    def lose_answer(route):
        route.fetch()
        route.abort()

    page.route("**/edits?*", lose_answer, times=1)
    bench.cell(1, "cause").click()
    bench.press("Control+Shift+D")
    bench.type("Heat\n")
    assert bench.stored("cause") == [("Wear",), ("Heat",)]


def test_typing_ahead_of_a_slow_server_is_no_clash_with_oneself(bench):
    lines = [{"mode": mode, "effect": "Flood"} for mode in ("Leaks", "Bursts")]
    page = bench.open(bench.server.import_study(study_of(*lines)))
    held = []
    page.route("**/edits?*", lambda route: held.append(route), times=1)
    bench.cell(1, "severity").click()
    bench.type("7\n8\n")
    expect(page.locator(".save-state")).to_have_text("Saving…")
    held[0].continue_()
    assert bench.stored("severity") == [("8",), ("8",)]
