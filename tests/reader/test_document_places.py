"""Documents through the commands and the library: their places, options and outputs."""

import json

import openpyxl
import pytest

import fmeca
from fmeca._cli.main import run
from fmeca._model.document_rows import shown_doubts
from fmeca._model.i18n import Message, speaking
from fmeca._model.source import Doubt, Place, Reading, TablePart
from support.word_files import LINES, docx, heading, paragraph, table

TEAM = table("Name|Role\nKim|Lead")
WRONG = f"{LINES}\nBell sticks|No warning|3|Rust|2|2|18\nSeat slips|Ache|4|Oil|2|3|24"
SOURCE = {"sheet": None, "row": 9, "page": None, "table": 2, "table_row": 4}
READING = Reading(parts=(TablePart(3, 9, 1, 2), TablePart(10, 14, 1, 3), TablePart(20, 25, 2, 3)))


@pytest.fixture
def bicycle(tmp_path):
    """The header of its worksheet is row 6 of the whole document."""
    path = tmp_path / "bicycle.docx"
    path.write_bytes(docx(heading("Bicycle"), TEAM, paragraph("The analysis:"), table(WRONG)))
    return path


@pytest.fixture
def call(capsys):
    def printed(*words):
        run(list(map(str, words)))
        return "".join(capsys.readouterr())

    return printed


@pytest.mark.parametrize(
    ("part", "row", "name"),
    [
        (TablePart(11, 30, 2, page=3), 15, "page 3, table 2, row 5, column D"),
        (TablePart(11, 30, 2, line=57), 15, "table 2 (line 57), row 5, column D"),
        (TablePart(11, 30, 1), 4, "the text above table 1"),
        (TablePart(11, 30, 1), 32, "the text under table 1"),
    ],
)
def test_a_place_names_its_table_and_still_equals_the_plain_one(part, row, name):
    place = Place(None, row, "D")
    located = Reading(parts=(part,)).locate(place)
    assert (str(located), located in {place}, place != located) == (name, True, False)


@pytest.mark.parametrize(
    ("text", "value", "shown"),
    [
        ("Rows {0} are odd.", "5-6, 8", "Rows 3-4, 6 are odd."),
        ("Rows {0} are odd.", "5, 21", "Rows 3 (page 2, table 1), 2 (page 3, table 2) are odd."),
        ("See {0}.", "D5, E6", "See page 2, table 1, row 3, column D; row 4, column E."),
        ('"{0}" is odd.', "S2", '"S2" is odd.'),
        ("{0} lines are odd.", 5, "5 lines are odd."),
    ],
)
def test_rows_within_a_message_count_as_their_table_does(text, value, shown):
    doubt = Doubt(
        "reading-uncertain", "warning", Message(text, (value,)), None, Place(None, 5, "D")
    )
    (told,) = shown_doubts(Reading(doubts=(doubt,), parts=READING.parts))
    assert str(told.message) == shown


def test_a_cure_keeps_the_number_that_the_option_takes_and_explains_it():
    cure = Message("Add --skip-row {0}.", ("21-22",))
    doubt = Doubt("reading-uncertain", "warning", Message("Odd."), cure, Place(None, 21))
    (told,) = shown_doubts(Reading(doubts=(doubt,), parts=READING.parts))
    assert str(told.cure).startswith("Add --skip-row 21-22.")
    assert str(told.cure).endswith("21-22 are page 3, table 2, rows 2–3.")


def test_every_command_names_the_table_and_its_row(bicycle, call):
    assert "table 2, row 4, column G" in call("check", bicycle)
    assert "Read table 2." in call("rank", bicycle)
    assert "table 2, row 1" in call("inspect", bicycle)
    assert json.loads(call("rank", bicycle, "--json"))["lines"][-1]["source"] == SOURCE | {
        "column": "A"
    }
    findings = json.loads(call("check", bicycle, "--json"))["findings"]
    assert findings[0]["source"] == SOURCE | {"column": "G"}
    assert json.loads(call("inspect", bicycle, "--json"))["tables"][0]["table"] == 2
    call("report", bicycle, "-o", bicycle.with_suffix(".html"))
    assert "table 2, row 4, column G" in bicycle.with_suffix(".html").read_text("utf-8")


def test_the_library_and_a_stored_study_keep_the_places(bicycle, tmp_path):
    fmeca.save(fmeca.load(bicycle), tmp_path / "bicycle.fmeca.yaml")
    study = fmeca.load(tmp_path / "bicycle.fmeca.yaml")
    ranking = fmeca.rank(study)
    assert (ranking[-1].source.row, ranking[-1].source.table_row) == (9, 4)
    assert ranking.to_dicts()[-1]["table"] == 2
    with speaking("fr"):
        assert str(fmeca.check(study).findings[0].source) == "tableau 2, ligne 4, colonne G"


def test_other_files_gain_no_fields(tmp_path):
    path = tmp_path / "bicycle.csv"
    path.write_text(LINES.replace("|", ","), "utf-8")
    assert fmeca.rank(fmeca.load(path)).to_json()["lines"][0]["source"].keys() == {
        "sheet",
        "row",
        "column",
    }


def test_options_count_rows_as_inspect_lists_them(bicycle, call):
    assert "table 2 6–10" in " ".join(call("inspect", bicycle).split())
    assert len(fmeca.load(bicycle, header_row=6).lines) == 4
    assert [line.score for line in fmeca.rank(fmeca.load(bicycle, skip_rows=["7-8"]))] == [24, 12]
    assert "A document has no sheets" in call("rank", bicycle, "--sheet", "2")


def test_a_refusal_gives_the_rows_at_which_the_tables_start(tmp_path):
    path = tmp_path / "odd.docx"
    path.write_bytes(docx(TEAM, table("Zork|Blip|Frob\nLeaks|7|3\nJams|2|4")))
    with pytest.raises(fmeca.FmecaError, match=r"2 tables, but no FMEA(?s:.*)4 for table 2"):
        fmeca.load(path)
    columns = {"mode": "Zork", "severity": "Blip", "occurrence": "Frob"}
    assert [x.score for x in fmeca.rank(fmeca.load(path, header_row=4, columns=columns))] == [21, 8]


def test_the_marked_copy_marks_the_right_cell(bicycle, call, tmp_path):
    call("check", bicycle, "--annotate", tmp_path / "marked.xlsx")
    cell = openpyxl.load_workbook(tmp_path / "marked.xlsx").worksheets[0]["G9"]
    assert (cell.value, "12" in cell.comment.text) == (18, True)


def test_a_document_converts_and_compares(bicycle, call, tmp_path):
    call("convert", bicycle, tmp_path / "bicycle.xlsx")
    assert [x.score for x in fmeca.rank(fmeca.load(tmp_path / "bicycle.xlsx"))] == [120, 96, 24, 12]
    later = tmp_path / "later.docx"
    later.write_bytes(
        docx(heading("Bicycle"), table(WRONG.replace("Glass|4|6|120", "Glass|2|6|60")))
    )
    changes = call("diff", bicycle, later)
    assert ("Tyre bursts" in changes, "Chain slips" in changes) == (True, False)


def test_a_report_never_replaces_its_document(bicycle, call):
    before = bicycle.read_bytes()
    assert "Wrote" not in call("report", bicycle, "-o", bicycle)
    assert bicycle.read_bytes() == before


def test_a_place_in_the_second_half_of_a_cut_table_names_that_half(tmp_path, call):
    first = """#|Item|Failure mode|Effect|S|Cause|O
        1|Bike|Slips|Fall|8|Wear|3
        2|Bike|Bursts|Stop|5|Glass|4
        3|Bike|Rings|Noise|2|Rust|2"""
    second = (
        "#|Failure mode|D|RPN|Action\n1|Slips|4|96|Oil\n2|Bursts|6|120|Sweep\n3|Rings|2|80|Clean"
    )
    path = tmp_path / "cut.docx"
    path.write_bytes(docx(table(first), paragraph("Part 2"), table(second)))
    assert [line.score for line in fmeca.rank(fmeca.load(path))] == [120, 96, 8]
    assert "table 2, row 4, column D" in call("check", path)
