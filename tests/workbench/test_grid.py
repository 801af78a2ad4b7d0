"""The worksheet's grid: typing, ranges, lines, and finding one's way."""

import pytest
from playwright.sync_api import expect

from support.studies import rated, study_of

LINES = (
    rated(8, 3, 5, item="Pump", function="Deliver", mode="Leaks", effect="Oil lost", cause="Wear"),
    rated(8, 2, 2, item="Pump", function="Deliver", mode="Leaks", effect="Oil lost", cause="Heat"),
    rated(4, 9, 6, item="Motor", function="Drive", mode="Stalls", effect="Stop", cause="Overload"),
)


@pytest.fixture
def page(bench):
    return bench.open(bench.server.import_study(study_of(*LINES)))


def test_fifty_pasted_rows_are_one_step_to_undo(bench, page):
    rows = [f"Valve {n}\tShut\tSticks\tFlood {n}\t{n % 10 + 1}" for n in range(50)]
    bench.cell(4, "item").click()
    bench.paste("\r\n".join(rows) + "\r\n")
    expect(page.locator(".status-bar")).to_contain_text("53 lines")
    pasted = bench.stored("item", "function", "mode", "effect", "severity")[3:]
    assert ["\t".join(row) for row in pasted] == rows

    bench.press("Control+Z")
    bench.shows("cause", ["Wear", "Heat", "Overload"])
    assert len(bench.records("item")) == 2
    bench.press("Control+Y")
    expect(page.locator(".status-bar")).to_contain_text("53 lines")


def test_a_range_goes_to_a_spreadsheet_and_comes_back(bench, page):
    bench.cell(1, "cause").click()
    bench.paste('"Two\nrows, ""quoted"""\n=1+1 <b>')
    assert bench.stored("cause")[:2] == [('Two\nrows, "quoted"',), ("=1+1 <b>",)]
    expect(bench.cell(2, "cause")).to_have_text("=1+1 <b>")

    bench.cell(1, "severity").click()
    bench.cell(2, "cause").click(modifiers=["Shift"])
    bench.press("ControlOrMeta+C")
    copied = page.evaluate("navigator.clipboard.readText()")
    assert copied == '8\t"Two\nrows, ""quoted"""\n8\t\'=1+1 <b>'

    bench.cell(3, "severity").click()
    bench.press("ControlOrMeta+V")
    expect(page.locator(".status-bar")).to_contain_text("4 lines")
    assert bench.stored("severity", "cause")[2:] == bench.stored("severity", "cause")[:2]


def test_blank_cells_of_pasted_lines_mean_as_above(bench, page):
    bench.cell(4, "item").click()
    bench.paste("Fan\tCool\tStops\n\t\tRattles\n\tVent\tBlocked")
    bench.shows("mode", ["Leaks", "Leaks", "Stalls", "Stops", "Rattles", "Blocked"])
    assert bench.stored("item", "function")[3:] == [
        ("Fan", "Cool"),
        ("Fan", "Cool"),
        ("Fan", "Vent"),
    ]


def test_a_line_begun_at_its_cause_continues_the_mode_above(bench, page):
    bench.cell(4, "cause").click()
    bench.type("Jam\n")
    assert bench.stored("item", "mode", "severity", "cause")[3] == ("Motor", "Stalls", "4", "Jam")


def test_a_revision_cannot_be_edited(bench, page):
    bench.server.client.post(f"/api/studies/{bench.study}/revisions", json={"name": "First"})
    bench.cell(1, "cause").click()
    bench.type("Later\n")
    bench.saved()

    bench.visit(f"studies/{bench.study}/worksheet?revision=1")
    expect(bench.cell(1, "cause")).to_have_text("Wear")
    bench.cell(1, "cause").click()
    bench.type("x")
    bench.press("Control+Delete")
    expect(page.locator(".status-bar")).to_contain_text("read only")
    expect(bench.cell(1, "cause")).to_have_text("Wear")


def test_a_refused_cell_keeps_its_text_and_the_rest_is_saved(bench, page):
    bench.cell(1, "occurrence").click()
    bench.paste("1\noften\n2")
    expect(page.locator(".save-state")).to_have_text("Not saved")
    expect(bench.cell(2, "occurrence")).to_have_text("often")
    bench.shows("score", ["40", "32", "48"])

    bench.cell(2, "occurrence").click()
    bench.type("9\n")
    assert bench.stored("score") == [("40",), ("144",), ("48",)]


def test_lines_are_duplicated_moved_inserted_filled_and_deleted(bench, page):
    bench.cell(3, "cause").click()
    bench.press("Control+Shift+D")
    bench.type("Jam")
    bench.press("Tab", "Shift+Tab", "Alt+ArrowUp", "Alt+ArrowUp", "Control+I")
    bench.type("New\n")
    assert bench.stored("cause") == [("Wear",), ("New",), ("Jam",), ("Heat",), ("Overload",)]

    bench.cell(1, "detection").click()
    bench.press("Shift+ArrowDown", "Shift+ArrowDown", "Control+D")
    assert bench.stored("detection") == [("5",), ("5",), ("5",), ("2",), ("6",)]
    bench.press("Delete")
    assert bench.stored("detection") == [("",), ("",), ("",), ("2",), ("6",)]
    bench.press("Control+Delete")
    assert bench.stored("cause") == [("Heat",), ("Overload",)]


def test_the_mouse_selects_opens_the_menu_and_resizes(bench, page):
    bench.cell(1, "cause").drag_to(bench.cell(2, "cause"))
    bench.cell(2, "cause").click(button="right")
    page.get_by_role("menuitem", name="Fill down").click()
    assert bench.stored("cause") == [("Wear",), ("Wear",), ("Overload",)]

    heading = page.get_by_role("columnheader", name="Item")
    width = heading.bounding_box()["width"]
    heading.locator(".resizer").drag_to(page.get_by_role("columnheader", name="Function"))
    assert bench.cell(1, "item").bounding_box()["width"] > width + 40


def test_a_rating_is_picked_from_its_described_scale(bench, page):
    bench.cell(1, "occurrence").click()
    bench.press("Enter")
    options = page.get_by_role("option")
    expect(options).to_have_count(10)
    level = study_of().profile.scales["occurrence"].level(3)
    expect(page.get_by_role("option", selected=True)).to_contain_text(level.description)
    assert bench.violations() == []
    bench.press("ArrowDown", "Enter")
    bench.type("6")
    bench.press("ArrowDown", "Enter")
    options.last.click()
    bench.shows("score", ["160", "96", "240"])


def test_a_shared_text_says_so_and_changes_everywhere_or_here(bench, page):
    bench.cell(1, "effect").click()
    bench.press("F2")
    expect(page.get_by_role("alert")).to_contain_text("changes all 2 lines")
    bench.type(" slowly\n")
    assert bench.stored("effect") == [("Oil lost slowly",), ("Oil lost slowly",), ("Stop",)]

    bench.press("F2", "F4")
    expect(page.get_by_role("alert")).to_contain_text("only this line changes")
    bench.type(" or fast\n")
    assert bench.stored("effect")[:2] == [("Oil lost slowly",), ("Oil lost slowly or fast",)]


def test_a_completed_effect_brings_its_severity(bench, page):
    bench.cell(3, "mode").click()
    bench.press("Control+Shift+Enter")
    bench.type("Drips\toil")
    expect(page.get_by_role("option")).to_have_text(["Oil lost"])
    bench.press("ArrowDown", "Tab")
    assert bench.stored("effect", "severity")[3] == ("Oil lost", "8")


def test_sorted_and_filtered_lines_hold_still_under_an_edit(bench, page):
    bench.cell(1, "score").click()
    bench.press("F10", "Enter")
    bench.shows("score", ["216", "120", "32"])
    bench.cell(1, "occurrence").click()
    bench.type("1\n")
    bench.shows("score", ["24", "120", "32"])

    bench.press("Control+F")
    bench.type("LEAKS hea\n")
    bench.shows("cause", ["Heat"])
    page.get_by_role("button", name="Show all lines").click()
    page.get_by_role("columnheader", name="Item").click()
    page.get_by_role("menuitem", name="Filter…").click()
    page.get_by_label("Motor (1)").check()
    page.get_by_role("button", name="Filter", exact=True).click()
    bench.shows("cause", ["Overload"])


def test_an_own_column_and_another_layout(bench, page):
    page.get_by_role("button", name="Columns").click()
    page.get_by_role("menuitem", name="Add or hide columns…").click()
    bench.type("Drawing\n")
    expect(bench.cell(1, "field:Drawing")).to_be_in_viewport()
    bench.type("D-17\n")
    assert bench.records("line")[0]["fields"] == {"Drawing": "D-17"}
    expect(bench.cell(1, "item")).to_be_in_viewport()

    page.get_by_role("button", name="Columns").click()
    page.get_by_role("menuitemcheckbox", name="FMEDA").click()
    expect(bench.cell(1, "coverage")).to_be_attached()


def test_a_finding_leads_to_its_cell_and_is_waived_with_a_reason(bench, page):
    page.get_by_role("button", name="Findings").click()
    panel = page.get_by_role("complementary", name="Findings")
    entry = panel.get_by_role("listitem").filter(has_text="Motor / Stalls").first
    entry.get_by_role("button", name="Motor / Stalls").click()
    expect(bench.cell(3, "action")).to_contain_class("active")
    expect(bench.cell(3, "action")).to_be_in_viewport()
    assert bench.violations() == []

    entry.get_by_role("button", name="Waive…").click()
    bench.type("Covered by the site plan\n")
    expect(panel.get_by_text("Waived")).to_be_visible()
    expect(bench.cell(3, "action").get_by_role("img")).to_have_count(0)
    [waiver] = bench.records("waiver")
    assert (waiver["rule"], waiver["reason"]) == ("action-missing", "Covered by the site plan")


def test_a_long_worksheet_is_drawn_in_part_and_keeps_its_place(bench):
    lines = [{"mode": f"Mode {n}", "cause": "long " * (n % 23)} for n in range(1, 301)]
    page = bench.open(bench.server.import_study(study_of(*lines)))
    bench.cell(1, "mode").click()
    bench.press("Control+ArrowDown")
    expect(bench.cell(300, "mode")).to_be_in_viewport(ratio=0.95)
    assert page.get_by_role("row").count() < 40

    bench.press("PageUp", "PageUp")
    active = page.locator(".grid .active")
    expect(active).to_be_in_viewport(ratio=0.95)
    place = active.bounding_box()
    first = bench.records("line")[0]["id"]
    bench.edit_elsewhere({"op": "add_line", "before": first})
    expect(page.locator(".status-bar")).to_contain_text("301 lines")
    assert active.bounding_box() == pytest.approx(place, abs=1)


def test_a_paste_past_the_limit_is_declined_whole(bench, page):
    bench.cell(4, "item").click()
    bench.paste("Valve\tShut\tSticks\tFlood\t5\r\n" * 10_000)
    expect(page.locator(".status-bar")).to_contain_text("too many cells")
    assert len(bench.records("line")) == 3


def test_windows_line_ends_are_not_stored(bench, page):
    bench.cell(1, "cause").click()
    bench.paste('"Two\r\nrows"\r\n')
    bench.cell(2, "cause").click()
    bench.press("F2")
    bench.paste(" and\r\ndust\r\n")
    bench.press("Enter")
    assert bench.stored("cause") == [("Two\nrows",), ("Heat and\ndust",), ("Overload",)]
