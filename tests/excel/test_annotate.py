"""`fmeca check --annotate`: the user's own workbook, with the findings at their cells."""

import io
import re
import zipfile
from html import escape

import openpyxl
import pytest
import xlsxwriter
import xlwt
from lxml import etree
from msgspec import structs
from PIL import Image

import fmeca
from fmeca._formats.studyfile import dump_json
from support.workbooks import EXAMPLE, shown, valve_study

ROWS = [
    [
        "Item",
        "Failure mode",
        "Effect",
        "Cause",
        "Severity",
        "Occurrence",
        "Detection",
        "RPN",
        "Action",
    ],
    ["Valve", "=Sticks <b>", "Flood", "Grit", 9, 10, 8, 540],
    ["Hose", "Bursts", "Spill", "Age", 3, 2, 5, 30],
    ["Clamp", "Slips", "Drip", "Creep", 2, 4, 6, 48],
]
RED = "FFA6322B"


@pytest.fixture
def marked(cli, tmp_path):
    def annotate(name, data, out="marked.xlsx"):
        (tmp_path / name).write_bytes(data)
        outcome = cli("check", tmp_path / name, "--annotate", tmp_path / out)
        assert outcome.code in (0, 1), outcome.err
        assert (tmp_path / name).read_bytes() == data
        return (tmp_path / out).read_bytes()

    return annotate


def opened(data, **options):
    return openpyxl.load_workbook(io.BytesIO(data), **options)


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def rich_workbook(macros=False):
    stream, picture = io.BytesIO(), io.BytesIO()
    Image.new("RGB", (8, 8), "navy").save(picture, "PNG")
    with xlsxwriter.Workbook(stream, {"in_memory": True, "strings_to_formulas": False}) as book:
        sheet = book.add_worksheet("Bob's FMEA")
        for at, row in enumerate(ROWS):
            sheet.write_row(at, 0, row, book.add_format({"italic": True, "num_format": "0.0"}))
        sheet.write_formula("H3", "=E3*F3*G3", None, 30)
        sheet.write_comment("H2", "Agreed in May")
        sheet.write_comment("A3", "Ask the supplier")
        sheet.insert_image("K2", "logo.png", {"image_data": picture})
        chart = book.add_chart({"type": "bar"})
        chart.add_series({"values": ["Bob's FMEA", 1, 7, 2, 7]})
        sheet.insert_chart("K6", chart)
        book.add_worksheet("Findings")
        if macros:
            book.add_vba_project(io.BytesIO(b"macros"), is_stream=True)
    return stream.getvalue()


def test_the_copy_keeps_all_that_the_workbook_had(marked):
    data = rich_workbook()
    copy = marked("own.xlsx", data)
    before, after = parts(data), parts(copy)
    kept = [name for name in before if name.startswith(("xl/media", "xl/charts", "xl/shared"))]
    assert len(kept) == 3
    assert [after[name] for name in kept] == [before[name] for name in kept]
    sheet = opened(copy).worksheets[0]
    assert list(sheet.values) == list(opened(data).worksheets[0].values)
    assert opened(copy, data_only=True).worksheets[0]["H3"].value == 30
    assert (sheet["H2"].font.italic, sheet["H2"].number_format) == (True, "0.0")
    assert (sheet["A3"].comment.text, sheet["G2"].fill.fill_type) == ("Ask the supplier", None)


def test_each_finding_is_marked_explained_and_listed(marked):
    copy = marked("own.xlsx", rich_workbook())
    book = opened(copy)
    sheet, listed = book.worksheets[0], book["Findings (2)"]
    assert sheet["H2"].fill.fgColor.rgb == RED
    assert sheet["H2"].comment.text.startswith("Agreed in May\n\nError (score-mismatch)")
    assert "9 × 10 × 8 is 720" in sheet["H2"].comment.text
    assert '"Valve / =Sticks <b>" needs action' in sheet["I2"].comment.text
    assert [cell.value for cell in listed[2]][:3] == ["error", "Bob's FMEA!H2", "score-mismatch"]
    assert listed["B2"].hyperlink.location == "'Bob''s FMEA'!H2"
    boxes = etree.fromstring(parts(copy)["xl/drawings/vmlDrawing1.vml"]).findall("{*}shape")
    assert len(boxes) == sum(bool(cell.comment) for row in sheet for cell in row)


def test_the_copy_reads_as_the_original_does(marked, tmp_path):
    copy = marked("pump.xlsx", EXAMPLE.read_bytes())
    original, again = (fmeca.load(tmp_path / name) for name in ("pump.xlsx", "marked.xlsx"))
    assert shown(again, "mode", "score") == shown(original, "mode", "score")
    sheet = opened(copy)["DFMEA"]
    places = {f"{p.column}{p.row}" for f in fmeca.check(original) for p in f.places if p.row}
    assert {cell.coordinate for row in sheet for cell in row if cell.comment} == places
    twice = opened(marked("copy.xlsx", copy, "twice.xlsx"))["DFMEA"]
    assert twice["L28"].comment.text == sheet["L28"].comment.text


@pytest.mark.parametrize(("out", "kept"), [("marked.xlsx", False), ("marked.xlsm", True)])
def test_macros_follow_the_ending_of_the_copy(marked, out, kept):
    copy = parts(marked("own.xlsm", rich_workbook(macros=True), out))
    assert ("xl/vbaProject.bin" in copy) == kept
    assert (b"macroEnabled" in copy["[Content_Types].xml"]) == kept
    assert (b"vbaProject" in copy["xl/_rels/workbook.xml.rels"]) == kept


def old_workbook():
    book, stream = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("FMEA")
    for at, row in enumerate(ROWS):
        for column, value in enumerate(row):
            sheet.write(at, column, value)
    book.save(stream)
    return stream.getvalue()


def open_document():
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    rows = ("".join(cell.format(escape(str(each))) for each in row) for row in ROWS)
    table = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    spaces = (
        f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"'
        for n in ("office", "table", "text")
    )
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml",
            f"<office:document-content {' '.join(spaces)}><office:body><office:spreadsheet>"
            f'<table:table table:name="FMEA">{table}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return stream.getvalue()


def text_file():
    return "\n".join(",".join(map(str, row)) for row in ROWS).encode()


@pytest.mark.parametrize(
    ("name", "make"), [("a.csv", text_file), ("a.xls", old_workbook), ("a.ods", open_document)]
)
def test_of_other_formats_the_values_are_copied(marked, name, make):
    sheet = opened(marked(name, make())).worksheets[0]
    assert (sheet["B2"].value, sheet["B2"].data_type) == ("=Sticks <b>", "s")
    assert (str(sheet["H2"].value), sheet["H2"].fill.fgColor.rgb) == ("540", RED)
    assert "is 720" in sheet["H2"].comment.text


def test_a_study_file_is_exported_and_marked(marked):
    study = valve_study()
    study.actions["trial"] = structs.replace(study.actions["trial"], owner="")
    sheet = opened(marked("skid.fmeca.json", dump_json(study))).worksheets[0]
    (row,) = (row for row in sheet if row[0].value == "L3")
    assert any('"Cold trial" has no owner' in cell.comment.text for cell in row if cell.comment)


def with_part(data, edit, edited="xl/worksheets/sheet1.xml"):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, part in parts(data).items():
            archive.writestr(name, edit(part) if name == edited else part)
    return stream.getvalue()


def prefixed(xml):
    return re.sub(rb"<(/?)(?=[a-z])", rb"<\1x:", xml).replace(b"xmlns=", b"xmlns:x=")


@pytest.mark.parametrize(
    ("edit", "keeps_formats"),
    [
        (prefixed, True),
        (lambda xml: re.sub(rb'(<row|<c) r="\w+"', rb"\1", xml), True),
        (lambda xml: xml.replace(b"<row ", b'\n<!-- <row> --><row xmlns:a="urn:a" a:b="c" '), True),
        (lambda xml: xml.replace(b'<c r="H2" s="1"', b'<c r="H2" s="one"'), False),
    ],
)
def test_sheets_as_other_programs_write_them(marked, edit, keeps_formats):
    sheet = opened(marked("own.xlsx", with_part(rich_workbook(), edit))).worksheets[0]
    assert [cell.value for cell in sheet["A"]] == [row[0] for row in ROWS]
    assert (sheet["H2"].fill.fgColor.rgb, bool(sheet["H2"].font.italic)) == (RED, keeps_formats)


def test_with_damaged_notes_the_values_are_still_marked(marked):
    data = with_part(rich_workbook(), lambda xml: xml.replace(b"authors", b"x"), "xl/comments1.xml")
    assert "is 720" in opened(marked("own.xlsx", data)).worksheets[0]["H2"].comment.text
