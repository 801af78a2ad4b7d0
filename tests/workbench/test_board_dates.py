"""The action board reads dates and placeholders as the audit does."""

from datetime import date

from msgspec import structs
from playwright.sync_api import expect

from fmeca._model.chain import Action
from support.studies import rated, study_of


def test_dates_in_words_are_sorted_and_placeholders_make_no_card(bench):
    study = study_of(rated(9, 2, 5, mode="Leaks"))
    actions = [
        Action("A1", "Add a wiper", owner="Design", due="4 Mar 2020"),
        Action("A2", "Fit a tray", owner="Design", due=f"Q3 {date.today().year + 2}"),
        Action("A3", "Test the seal", owner="Test lab", due="before SOP"),
        Action("A4", "Balance", owner="Plant", due="March 2020", taken="Umgesetzt"),
        Action("A5", "N/C"),
    ]
    study.actions = {action.id: action for action in actions}
    (line,) = study.lines.values()
    study.lines[line.id] = structs.replace(line, actions=tuple(study.actions))
    page = bench.open(bench.server.import_study(study), "actions")
    page.get_by_role("button", name="By date").click()
    for title, text in [
        ("Overdue", "2020-03-04"),
        ("Later", "Fit a tray"),
        ("No date", "before SOP"),
        ("Closed", "Balance"),
    ]:
        expect(page.get_by_role("region", name=title).locator(".card")).to_contain_text([text])
    expect(page.locator(".card")).to_have_count(4)
