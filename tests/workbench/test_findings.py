"""The panel of findings."""

from playwright.sync_api import expect

from support.studies import rated, study_of


def spills():
    line = {"item": "Pump", "function": "Hold oil", "effect": "Spill", "cause": "Wear"}
    severities = enumerate((7, 4, 4, 4), 1)
    return study_of(*(line | rated(s, 2, 5, mode=f"Leak {n}") for n, s in severities))


def test_each_place_of_a_finding_can_be_reached_and_waived(bench):
    page = bench.open(bench.server.import_study(spills()))
    page.get_by_role("button", name="Findings").click()
    group = page.locator(".finding-group").first
    expect(group).to_contain_text("severity 7 on 1 line, but 4 on 3 lines")
    group.get_by_text("4 places").click()
    group.get_by_role("button", name="Leak 3").click()
    expect(bench.cell(3, "severity")).to_have_attribute("aria-selected", "true")
    expect(group.locator(".finding-places").get_by_role("button", name="Waive…")).to_have_count(3)
    assert not bench.violations()

    def waive(button):
        button.click()
        page.get_by_label("Reason").fill("The tank is small")
        page.get_by_role("dialog").get_by_role("button", name="Waive", exact=True).click()

    waive(group.locator(".finding-places").get_by_role("button", name="Waive…").first)
    expect(group).to_contain_text("3 places")
    assert len(bench.records("waiver")) == 1
    waive(group.locator("> ul > li > button"))
    expect(page.get_by_text("One end effect has different severities")).to_have_count(0)
    page.get_by_role("button", name="Reopen").click()
    expect(page.locator(".finding-group").first).to_contain_text("4 places")
