"""The import page: the user's own cells, corrected by mouse and by keyboard."""

import re

import yaml
from playwright.sync_api import expect

from support.word_files import LINES, docx, heading, table
from support.workbench import Bench
from support.worksheets import xlsx

SKID = """
    Cooling skid
    Item | Failure mode | Effect | Severity | Occurrence | Detection | Zork
    Pump | Leaks        | Spill  | 7        | 3          | 4         | Wet floor
         | Seizes       | Heat   | 8        | 2          | 5         | <img src=x>
    Fan  | Hums         | Noise  | 2        | 4          | 3         | Complaint
    """


def choose(bench, content, name="skid.xlsx"):
    page = bench.visit()
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.locator("input[type=file]").set_input_files(file)
    settled(page)
    return page


def settled(page):
    expect(page.locator(".import")).to_have_attribute("aria-busy", "false")


def meaning(page, letter):
    return page.get_by_label(f"Meaning of column {letter}", exact=True)


def box(page, row):
    return page.get_by_label(f"Read row {row} as a line")


def shows_scores(page, scores):
    expect(page.locator(".import-sheet .chip")).to_have_text(scores)


def imported(bench, lines):
    bench.page.get_by_role("button", name=f"Import {lines} line").click()
    expect(bench.page.locator(".cell-editor")).to_be_focused()
    bench.study = bench.page.url.split("/")[-2]


def test_a_sheet_is_shown_corrected_and_imported(bench):
    page = choose(bench, xlsx({"Notes": "Agreed in May", "Skid": SKID}, merges="A3:A4"))
    expect(page.get_by_role("button", name="Skid")).to_have_attribute("aria-pressed", "true")
    expect(page.get_by_role("gridcell", name="Pump")).to_have_attribute("rowspan", "2")
    expect(page.get_by_role("gridcell", name="<img src=x>")).to_be_visible()
    expect(page.locator("tr.is-left_out")).to_contain_text(["above the header"])
    shows_scores(page, ["84", "80", "24"])
    assert bench.violations() == []

    meaning(page, "G").select_option("effect")
    box(page, 5).uncheck()
    shows_scores(page, ["84", "80"])
    expect(page.locator('[data-row="5"].is-left_out')).to_contain_text("as you asked")
    expect(page.get_by_role("status")).to_have_text("2 lines · 2 with a score · 2 rows left out")
    meaning(page, "F").select_option(label="My own field")
    shows_scores(page, ["21", "16"])
    page.get_by_role("button", name="Undo", exact=True).click()
    shows_scores(page, ["84", "80"])

    imported(bench, 2)
    assert bench.stored("effect", "score") == [
        ("Spill\nWet floor", "84"),
        ("Heat\n<img src=x>", "80"),
    ]


def test_a_meaning_that_one_column_alone_can_have_moves(bench):
    page = choose(bench, xlsx(SKID))
    meaning(page, "C").select_option("cause")
    meaning(page, "G").select_option("cause")
    settled(page)
    expect(meaning(page, "C")).to_have_value("effect")
    imported(bench, 3)
    assert bench.stored("effect", "cause")[0] == ("Spill", "Wet floor")


def test_the_sheet_is_worked_by_keyboard(bench):
    page = choose(bench, xlsx(SKID, merges="A3:A4"))
    page.get_by_role("button", name="Import 3 lines").focus()
    for _ in range(3):
        if not meaning(page, "A").evaluate("list => list === document.activeElement"):
            bench.press("Tab")
    expect(meaning(page, "A")).to_be_focused()
    bench.press("End")
    bench.type("Rem")
    expect(meaning(page, "G")).to_have_value("remarks")

    bench.press("Home", "ArrowRight", "ArrowRight", *["ArrowDown"] * 3)
    expect(page.get_by_role("gridcell", name="Pump")).to_be_focused()
    bench.press("ArrowDown")
    expect(page.get_by_role("gridcell", name="Fan")).to_be_focused()
    bench.press("Space")
    shows_scores(page, ["84", "80"])
    bench.press("Space")
    shows_scores(page, ["84", "80", "24"])
    bench.press("ArrowRight", "Enter")
    expect(meaning(page, "B")).to_be_focused()
    bench.press("Escape", "Tab")
    expect(page.get_by_role("button", name="FMEA")).to_be_focused()
    imported(bench, 3)
    assert bench.stored("remarks")[0] == ("Wet floor",)


def test_a_doubt_leads_to_its_row_in_a_big_file_and_hidden_rows_can_be_shown(bench):
    lines = [f"Part {n},Fails {n},5,4,3" for n in range(2, 2001)]
    lines[1498] = "Part,Fails,5,4,3,9,9"
    text = "\n".join(["Item,Failure mode,Severity,Occurrence,Detection", *lines])
    page = choose(bench, text.encode(), "big.csv")
    page.get_by_role("button", name="Row 1500").first.click()
    expect(box(page, 1500)).to_be_focused()
    expect(box(page, 1500)).to_be_in_viewport()

    bench.press("ArrowDown", "Enter")
    expect(page.get_by_role("gridcell", name="Fails 1600")).to_be_attached()
    expect(page.locator('[data-row="1501"] :focus')).to_be_in_viewport()


def test_a_doubt_leads_to_its_cell_on_another_sheet_which_can_be_left_out(bench):
    dated = """
        Failure mode | Severity | Occurrence | Action  | Due date
        Cracks       | 9        | 2          | Weld it | 03/04/2030
        """
    page = choose(bench, xlsx({"Skid": SKID, "Frame": dated}))
    page.get_by_role("button", name=re.compile('Sheet "Frame", cell E')).click()
    expect(page.locator("td.doubted")).to_be_focused()
    page.get_by_role("button", name="Leave this sheet out").click()
    expect(page.get_by_role("button", name="Import 3 lines")).to_be_enabled()
    page.get_by_role("button", name="Read this sheet").click()
    expect(page.get_by_role("button", name="Import 4 lines")).to_be_enabled()


def test_a_doubt_is_settled_by_its_button(bench):
    text = b"Failure mode,Severity,Occurrence,P2\nLeaks,5,2,4\nHums,2,4,1\nDrips,3,3,2\n"
    page = choose(bench, text, "pump.csv")
    page.get_by_role("button", name="Keep column D as my own field").click()
    expect(page.get_by_role("heading", name="Doubts")).to_be_hidden()
    shows_scores(page, ["10", "8", "9"])
    expect(meaning(page, "D")).to_have_value("")


def test_a_correction_that_spoils_the_reading_is_told_and_undone(bench):
    page = choose(bench, xlsx(SKID))
    page.get_by_role("button", name="Options").click()
    page.get_by_label("Header row").fill("90")
    bench.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("No FMEA worksheet was found")
    expect(page.get_by_role("button", name="Import")).to_be_disabled()
    page.get_by_role("button", name="Undo", exact=True).click()
    expect(page.get_by_role("button", name="Import 3 lines")).to_be_enabled()


def test_a_saved_mapping_is_offered_in_another_browser_and_deleted(bench, browser):
    page = choose(bench, b"Glorp,Blip,Quux\nLeaks,7,3\nHums,4,2\nDrips,2,2\n", "acme.csv")
    for letter, key in {"A": "mode", "B": "severity", "C": "occurrence"}.items():
        meaning(page, letter).select_option(key)
        settled(page)
    box(page, 3).uncheck()
    shows_scores(page, ["21", "4"])
    page.get_by_role("button", name="Save as a mapping").click()
    bench.press("Enter")
    with page.expect_download() as started:
        page.get_by_role("button", name="Download the mapping file").click()
    assert yaml.safe_load(started.value.path().read_bytes()) == {
        "columns": {"mode": "Glorp", "severity": "Blip", "occurrence": "Quux"}
    }

    with Bench(browser, bench.server, "fr") as colleague:
        other = choose(colleague, b"Glorp,Blip,Quux\nCracks,9,2\nRusts,3,5\n", "next.csv")
        other.get_by_role("button", name="Appliquer « acme »").click()
        shows_scores(other, ["18", "15"])
        expect(other.get_by_label("Sens de la colonne B")).to_have_value("severity")
        expect(other.get_by_role("button", name="Importer 2 lignes")).to_be_enabled()
        assert colleague.violations() == []

    page.get_by_role("button", name="Cancel").click()
    page.get_by_text("Saved mappings (1)").click()
    page.get_by_role("row", name="acme").get_by_role("button", name="Delete").click()
    page.get_by_role("dialog").get_by_role("button", name="Delete").click()
    expect(page.get_by_text("Saved mappings")).to_be_hidden()
    assert bench.server.client.get("/api/mappings").json() == []


def test_a_document_is_shown_by_its_tables_corrected_and_imported(bench):
    lines = f"{LINES}\nBell sticks|No warning|3|Rust|2|2|18"
    document = docx(
        heading("Team [2]"), table("Name|Role\nKim|Lead"), heading("Ride"), table(lines)
    )
    page = choose(bench, document, "bicycle.docx")
    expect(page.locator(".import-sheet .starts")).to_have_text(["Table 1", "Table 2"])
    expect(page.get_by_role("gridcell", name="Team [2]", exact=True)).to_be_visible()
    shows_scores(page, ["96", "120", "12"])
    assert bench.violations() == []
    box(page, 3).uncheck()
    shows_scores(page, ["96", "12"])
    imported(bench, 2)
    assert bench.stored("mode", "score") == [("Chain slips", "96"), ("Bell sticks", "12")]
