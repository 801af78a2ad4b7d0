from playwright.sync_api import expect

from support.decisions import conveyor, sheet

HEAD = "Item,Failure mode,End effect,Severity,Cause,Occurrence,Detection"


def enter(page, label, text):
    page.get_by_label(label).fill(text)
    page.get_by_label(label).press("Enter")


def test_a_budget_buys_actions_and_safety_comes_first(bench):
    page = bench.open(bench.server.import_study(conveyor()), "budget")
    expect(page.get_by_role("img", name="Risk against budget")).to_be_visible()
    enter(page, "Actions are mandatory where", "S >= 9")
    enter(page, "Budget", "1000")
    expect(page.get_by_role("alert")).to_contain_text("The least budget that would do is 2900.")
    enter(page, "Budget", "3300")
    rows = page.get_by_role("table", name="Actions to take").locator("tbody tr")
    expect(rows).to_contain_text(
        ["tension-monitoring", "Interlock the guard", "Inspect the splice"]
    )
    expect(page.get_by_text("a guide only")).to_be_visible()
    assert bench.violations() == []


def test_sensitivity_shows_intervals_and_leads_to_the_line(bench):
    page = bench.open(bench.server.import_study(conveyor()), "sensitivity")
    expect(page.get_by_role("table", name="Rank intervals").locator("tbody tr")).to_have_count(11)
    enter(page, "Seed", "7")
    expect(page.get_by_text("1000 samples, seed 7.")).to_be_visible()
    assert bench.violations() == []
    tipping = page.get_by_role("table", name="One rating step")
    tipping.get_by_role("button", name="Take-up / Sticks").click()
    expect(bench.cell(1, "cause")).to_have_text("Guides corrode")


def test_proposals_from_another_study_enter_only_when_accepted(bench):
    bench.server.import_study(
        sheet(f"{HEAD}\nAuger,Wraps with twine,Trips,7,Twine,6,3", "Mill.csv")
    )
    own = sheet(
        f"{HEAD}\nFeed auger,Wears,Less grain,4,Stones,3,2\nHopper,Bridges,less grain.,4,Damp,3,2"
    )
    page = bench.open(bench.server.import_study(own), "suggestions")
    expect(page.get_by_role("row", name="Wraps with twine")).to_contain_text("Mill: Auger")
    page.get_by_label("Wraps with twine").check()
    page.get_by_label("Less grain").check()
    assert bench.violations() == []
    assert len(bench.records("line")) == 2
    page.get_by_role("button", name="Accept ticked (2)").click()
    expect(page.get_by_role("heading", name="Texts that could be united")).to_be_hidden()
    texts = {each["id"]: each["text"] for each in bench.records("failure")}
    (added,) = [e for e in bench.records("line") if texts[e["mode"]] == "Wraps with twine"]
    assert not added.keys() & {"occurrence", "detection", "effects"}
    assert "less grain." not in texts.values()


def test_an_item_is_reused_and_follows_its_source(bench):
    source = bench.server.import_study(
        sheet(f"{HEAD}\nWinch,Slips,Load drops,9,Oil,2,3", "Crane.csv")
    )
    page = bench.open(bench.server.import_study(conveyor()), "reuse")
    page.get_by_role("button", name="Reuse an item").click()
    page.get_by_label("From the study").select_option(label="Crane")
    page.get_by_label("Item to copy").select_option(label="Winch")
    page.get_by_role("button", name="Copy it here").click()
    expect(page.get_by_role("heading", name="Winch, from Crane")).to_be_visible()
    line = bench.server.client.get(f"/api/studies/{source}/records/line").json()["records"][0]["id"]
    change = {"op": "cell", "line": line, "key": "occurrence", "value": "5"}
    bench.edit_elsewhere(change, source)
    page.reload()
    offer = page.get_by_role("row", name="Winch / Slips")
    expect(offer.get_by_role("cell")).to_contain_text(["Occurrence", "2", "5"])
    assert bench.violations() == []
    offer.get_by_role("button", name="Take").click()
    expect(page.get_by_text("There are no changes to offer.")).to_be_visible()
    assert bench.records("line")[-1]["occurrence"] == 5
