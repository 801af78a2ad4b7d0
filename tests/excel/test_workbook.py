"""What an exported workbook offers to someone who works in it."""

import io
import zipfile
from datetime import datetime

import openpyxl
import pytest
from msgspec import structs

from fmeca._formats.roundtrip.plan import LABELS
from fmeca._model.columns import COLUMNS
from fmeca._model.i18n import speaking
from fmeca._model.plan import Person, Plan, Reference
from fmeca._report.document import Cell, Heading, Paragraph, Row, Section, Table
from fmeca._report.layouts import shipped_layout
from fmeca._report.xlsx.blocks import blocks_workbook
from fmeca._report.xlsx.workbook import workbook_bytes
from support.studies import study_of
from support.workbooks import HOSTILE, Desk, valve_study


@pytest.fixture(scope="module")
def desk():
    return Desk(valve_study())


def texts(sheet):
    return [str(each) for row in sheet.values for each in row if each is not None]


def listed(desk, rule):
    name, cells = rule.formula1.split("!")
    return [row[0].value for row in desk.book[name.strip("'")][cells.replace("$", "")]]


def rule_at(desk, title):
    cell = desk.cell("L1", title).coordinate
    return next(each for each in desk.sheet.data_validations.dataValidation if cell in each.sqref)


def test_scores_are_formulas_with_cached_values(desk):
    s, o, d = (f"${desk.cell('L1', t).coordinate}" for t in ("Severity", "Occurrence", "Detection"))
    assert desk.cell("L1", "RPN").value == f'=IF(COUNT({s},{o},{d})=3,{s}*{o}*{d},"")'
    cached = Desk(valve_study(), cached=True)
    assert [cached.cell("L1", t).value for t in ("RPN", "Needs action", "New RPN")] == [
        160,
        "yes",
        64,
    ]
    assert cached.sheet["A1"].value == "Dosing skid"


def test_ratings_have_drop_downs_with_their_descriptions(desk):
    rule = rule_at(desk, "Severity")
    assert listed(desk, rule) == list(range(1, 11))
    assert "People are endangered" in rule.prompt
    assert "8  The main function is lost" in desk.cell(desk.top, "Severity").comment.text
    assert "implementation pending" in listed(desk, rule_at(desk, "Status"))


def test_it_is_set_up_for_screen_and_paper(desk):
    sheet = desk.sheet
    assert sheet[sheet.freeze_panes].row == desk.top + 1
    assert (sheet.print_title_rows, sheet.page_setup.orientation) == (
        f"$1:${desk.top}",
        "landscape",
    )
    assert "Page &P of &N" in sheet.oddFooter.right.text
    coloured = {str(each.sqref).split(":")[0] for each in sheet.conditional_formatting}
    assert coloured == {desk.cell("L1", title).coordinate for title in ("RPN", "New RPN")}
    assert desk.cell("L1", "Due date").value == datetime(2027, 3, 1)
    assert desk.cell("L2", "Zone").value == 12


def test_a_tall_row_may_go_on_growing():
    data = workbook_bytes(study_of({"mode": "word " * 30}))
    assert Desk(data).sheet.row_dimensions[4].height > 60
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        row = archive.read("xl/worksheets/sheet1.xml").split(b'<row r="4"')[1].split(b">")[0]
    assert b"customHeight" not in row


@pytest.mark.parametrize(
    ("language", "names"),
    [
        ("en", ["Worksheet", "Plan", "Scales", "Matrix", "Actions"]),
        ("fr", ["Tableau AMDEC", "Plan", "Échelles", "Matrice", "Actions"]),
    ],
)
def test_a_marker_in_every_field_shows(language, names):
    split = ("prevention_action", "detection_action")
    keys = [
        k
        for k, c in COLUMNS.items()
        if c.type == "text" and c.owner != "derived" and k not in split
    ]
    study = study_of({key: f"<{key}>" for key in ("field:Own", *reversed(keys))})
    fields = [field for field in LABELS if isinstance(getattr(Plan(), field), str)]
    fields = [field for field in fields if field not in ("kind", "approach")]
    study.plan = Plan(
        **{field: f"<{field}>" for field in fields},
        people=(Person("<person>"),),
        sources=(Reference("<source>"),),
        fields={"Own": "<own>"},
    )
    with speaking(language):
        book = Desk(study).book
    assert [each.title for each in book if each.sheet_state == "visible"] == names
    assert {f"<{key}>" for key in ("field:Own", *keys)} <= set(texts(book[names[0]]))
    assert {f"<{field}>" for field in (*fields, "person", "source", "own")} <= set(
        texts(book["Plan"])
    )
    assert {"<action>", "<owner>"} <= set(texts(book["Actions"]))


def test_a_stamp_shows_on_the_worksheet_and_is_not_read_back():
    desk = Desk(valve_study(), cached=True, stamp="Approved by R&D")
    assert "Approved by R&D" in desk.sheet["A2"].value
    assert desk.read().plan == valve_study().plan


def test_a_grouped_layout_is_a_locked_sheet_ahead_of_the_worksheet():
    study = valve_study()
    study.items["valve"] = structs.replace(study.items["valve"], part_number="V-20")
    book = Desk(study, layout=shipped_layout("iec-parts")).book
    assert book.worksheets[0].protection.sheet
    assert ("V-20", "Valve", "Stuck open", "A\n12") in book.worksheets[0].values


def test_blocks_become_sheets_with_typed_cells():
    headings = (Heading("What"), Heading("When"), Heading("Cost", "right"))
    first = Table(
        headings, (Row((Cell("=1+1", "high"), "2027-03-01", "12.5")), Row(("1.10", "Q3", "007")))
    )
    second = Table((Heading("Text"),), tuple(Row((text,)) for text in HOSTILE))
    blocks = [Paragraph("Intro"), first, Section("more", "More: a/b", (second,))]
    book = openpyxl.load_workbook(io.BytesIO(blocks_workbook("Action list", blocks)))
    assert book.sheetnames == ["Action list", "More a b"]
    rows = list(book["Action list"].iter_rows())[-2:]
    assert [[cell.value for cell in row] for row in rows] == [
        ["=1+1", datetime(2027, 3, 1), 12.5],
        ["1.10", "Q3", "007"],
    ]
    assert (rows[0][0].data_type, rows[0][0].fill.fgColor.rgb) == ("s", "FFF0A762")
    assert set(HOSTILE) <= set(texts(book["More a b"]))
