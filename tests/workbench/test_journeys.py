"""Whole paths through the workbench, as a new user takes them."""

import zipfile

import xlsxwriter
from playwright.sync_api import expect

import fmeca
from fmeca._formats.worksheet.settings import SETTINGS
from support.studies import rated, study_of
from support.workbench import Bench


def opened_id(bench):
    expect(bench.page.locator(".cell-editor")).to_be_focused()
    return bench.page.url.split("/")[-2]


def download(page, label, folder):
    with page.expect_download() as started:
        page.get_by_role("button", name=label).click()
    path = folder / started.value.suggested_filename
    started.value.save_as(path)
    return path


def test_from_an_empty_study_to_a_report_by_keyboard(bench, tmp_path):
    page = bench.visit()
    page.get_by_role("button", name="New study").press("Enter")
    bench.type("Cooling pump\n")
    bench.study = opened_id(bench)
    expect(page.get_by_text("Start typing")).to_be_visible()

    bench.type("Pump\tMove coolant\tNo flow\tEngine overheats\t9\tShaft shears\t\t3\t\tSwitch\t4")
    bench.press("Control+Enter")
    bench.type("Seizure\t\t2\t\t\t5")
    bench.press("Control+Shift+Enter")
    bench.type("Low flow\tDerating\t6\tClogging\t\t7\t\t\t3\n")

    bench.shows("score", ["108", "90", "126"])
    assert bench.stored("item", "function", "mode", "effect", "cause") == [
        ("Pump", "Move coolant", "No flow", "Engine overheats", "Shaft shears"),
        ("Pump", "Move coolant", "No flow", "Engine overheats", "Seizure"),
        ("Pump", "Move coolant", "Low flow", "Derating", "Clogging"),
    ]
    assert len(bench.records("item")) == len(bench.records("function")) == 1

    page.get_by_role("link", name="Export").press("Enter")
    report = download(page, "Web page", tmp_path)
    assert report.name == "Cooling-pump.html"
    assert "Shaft shears" in report.read_text("utf-8")
    assert zipfile.is_zipfile(download(page, "Excel workbook", tmp_path))
    study = fmeca.load(download(page, "Study file (YAML)", tmp_path))
    assert [line["score"] for line in fmeca.rank(study).to_dicts()] == [126, 108, 90]
    assert bench.violations() == []


def test_a_workbook_is_imported_with_one_column_corrected(bench, tmp_path):
    path = tmp_path / "valves.xlsx"
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Item", "Failure mode", "Cause", "Severity", "Occurrence", "Zork"])
        sheet.write_row(1, 0, ["Valve", "Sticks", "Scale", 7, 3, "Fitter"])
        sheet.write_row(2, 0, ["Valve", "Leaks", "Wear", 4, 5, "Test lab"])
    page = bench.visit()
    page.locator("input[type=file]").set_input_files(path)

    meaning = page.get_by_label("Meaning of column F")
    expect(meaning).to_have_value("")
    expect(page.get_by_label("Meaning of column D")).to_have_value("severity")
    assert bench.violations() == []
    meaning.select_option("remarks")
    page.get_by_role("button", name="Import 2 lines").click()

    bench.study = opened_id(bench)
    assert bench.stored("remarks", "score") == [("Fitter", "21"), ("Test lab", "20")]


def test_a_doubt_is_settled_from_a_list_that_has_every_setting(bench):
    page = bench.visit()
    text = b"Failure mode,Severity,Action,Due date\nLeaks,7,Seal it,03/04/2030\n"
    file = {"name": "valves.csv", "mimeType": "text/csv", "buffer": text}
    page.locator("input[type=file]").set_input_files(file)

    expect(page.get_by_role("heading", name="Doubts")).to_be_visible()
    expect(page.locator("main")).not_to_contain_text("--")
    expect(page.get_by_role("combobox").first).to_have_accessible_name("Order in dates")
    offered = page.locator("select", has_text="As it seems from the file").evaluate_all(
        "lists => lists.map(list => [...list.options].slice(1).map(option => option.value))"
    )
    assert sorted(map(tuple, offered)) == sorted(filter(None, SETTINGS.values()))

    page.get_by_label("Order in dates").select_option(label="Month first")
    expect(page.get_by_role("heading", name="Doubts")).to_be_hidden()
    page.get_by_role("button", name="Import 1 line").click()
    bench.study = opened_id(bench)
    assert bench.records("action")[0]["due"] == "2030-03-04"


def test_a_file_with_unknown_headers_is_read_once_its_modes_are_pointed_out(bench):
    page = bench.visit()
    file = {"name": "pump.csv", "mimeType": "text/csv", "buffer": b"Zork,Blip\nLeaks,7\nHums,4\n"}
    page.locator("input[type=file]").set_input_files(file)
    page.get_by_label("Column of the failure modes").fill("A")
    bench.press("Enter")
    page.get_by_label("Meaning of column B").select_option("severity")
    page.get_by_role("button", name="Import 2 lines").click()
    bench.study = opened_id(bench)
    assert bench.stored("mode", "severity") == [("Leaks", "7"), ("Hums", "4")]


def test_a_dropped_file_that_is_no_worksheet_gets_a_message(bench):
    page = bench.visit()
    expect(page.get_by_role("button", name="New study")).to_be_visible()
    files = page.evaluate_handle("new DataTransfer()")
    files.evaluate("files => files.items.add(new File(['Dear all'], 'letter.txt'))")
    page.locator("main").dispatch_event("drop", {"dataTransfer": files})

    expect(page.get_by_role("heading", name="letter.txt")).to_be_visible()
    expect(page.get_by_role("alert")).not_to_be_empty()
    expect(page.get_by_role("button", name="Import")).to_be_disabled()


def test_a_deleted_study_is_restored(bench):
    bench.server.client.post("/api/studies", json={"title": "Old crane"})
    page = bench.visit()
    row = page.get_by_role("row", name="Old crane")
    row.get_by_role("button", name="Delete").click()
    expect(page.get_by_role("link", name="Old crane")).to_have_count(0)
    assert bench.violations() == []

    row.get_by_role("button", name="Restore").click()
    expect(page.get_by_role("link", name="Old crane")).to_be_visible()
    expect(page.get_by_text("workbench.db")).to_be_visible()


def test_what_is_typed_while_the_server_is_down_is_saved_when_it_returns(bench):
    page = bench.open(bench.server.import_study(study_of(rated(5, 2, 2, mode="Leaks"))))
    bench.cell(1, "cause").click()
    bench.type("Wear\n")
    bench.saved()
    bench.server.kill()

    bench.cell(1, "occurrence").click()
    bench.type("7")
    bench.press("Control+Enter")
    bench.type("Corrosion\n")
    expect(page.locator(".save-state")).to_have_text("Not saved")
    expect(page.locator(".banner")).to_contain_text("3 edits are not saved")
    bench.shows("cause", ["Wear", "Corrosion"])

    bench.server.start()
    assert bench.stored("cause", "score") == [("Wear", "70"), ("Corrosion", "")]


def test_the_workbench_speaks_french(browser, server):
    study = study_of(rated(8, 3, 5, item="Pompe", mode="Fuite", share=0.25), profile="amdec")
    with Bench(browser, server, "fr") as bench:
        page = bench.open(server.import_study(study))
        expect(page.locator(".save-state")).to_have_text("Enregistré")
        expect(page.get_by_role("columnheader", name="Mode de défaillance")).to_be_visible()
        expect(bench.cell(1, "share")).to_have_text("0,25")
        bench.cell(1, "share").click()
        bench.type("0,5\n")
        assert bench.records("line")[0]["rates"]["share"] == 0.5

        page.get_by_role("button", name="Langue et réglages").click()
        page.get_by_role("menuitemcheckbox", name="English").click()
        expect(bench.cell(1, "share")).to_have_text("0.5")
