"""An export that people or other programs have mishandled reads right, or says what is wrong."""

import base64
import json
import zlib

import pytest

from fmeca._api.saving import study_bytes
from fmeca._checks.audit import Audit
from fmeca._formats.loading import load_bytes
from fmeca._model.errors import FmecaError
from fmeca._model.source import Place
from fmeca._report.xlsx.workbook import workbook_bytes
from support.studies import study_of
from support.workbooks import Desk, doubts, shown, stored, valve_study

LINES = ("L1", "L2", "L3", "L4")
KEYS = ("item", "mode", "cause", "score")


@pytest.fixture(scope="module")
def exported():
    return workbook_bytes(valve_study())


@pytest.fixture
def desk(exported):
    return Desk(exported)


def warning(study):
    ((text, _place),) = doubts(study)
    return text


def put_store(desk, packed):
    text = base64.b64encode(packed).decode()
    for row, at in enumerate(range(0, len(text), 30_000), 1):
        desk.book["fmeca-study"].cell(row, 1).value = "z:" + text[at : at + 30_000]


def edit_store(desk, edit):
    tree = json.loads(zlib.decompress(base64.b64decode(desk.book["fmeca-study"]["A1"].value[2:])))
    edit(tree["study"], tree["manifest"])
    put_store(desk, zlib.compress(json.dumps(tree).encode()))


def cut_store(desk):
    desk.book["fmeca-study"]["A1"] = desk.book["fmeca-study"]["A1"].value[:-40]


def strip_hidden_sheets(desk):
    for sheet in [each for each in desk.book if each.sheet_state != "visible"]:
        desk.book.remove(sheet)


DAMAGE = {
    "no ids": lambda desk: desk.sheet.delete_cols(1),
    "cut store": cut_store,
    "empty store": lambda desk: desk.book["fmeca-study"].delete_rows(1),
    "no hidden sheets": strip_hidden_sheets,
    "later release": lambda desk: edit_store(desk, lambda study, _: study.update(format=3)),
    "broken link": lambda desk: edit_store(desk, lambda study, _: study["failures"].pop()),
    "column twice": lambda desk: edit_store(
        desk, lambda _, manifest: manifest["headers"].append(manifest["headers"][1])
    ),
}


@pytest.mark.parametrize("name", DAMAGE)
def test_without_its_ids_or_its_study_the_visible_cells_are_still_read(desk, name):
    DAMAGE[name](desk)
    read = desk.read()
    assert shown(read, *KEYS) == shown(valve_study(), *KEYS)
    assert "only the visible cells are read" in doubts(read)[0][0]


def test_a_store_that_is_packed_twice_over_is_refused_by_the_size_of_the_file(desk):
    stream = zlib.compressobj()
    padding = b"\0\0\0\xff\xff" * 100_000  # Empty blocks, which the workbook's own packing hides.
    start = stream.compress(b" " * 65 * 1024**2) + stream.flush(zlib.Z_FULL_FLUSH)
    put_store(desk, start + padding + stream.flush())
    with pytest.raises(FmecaError, match=r"edited\.xlsx: the workbook unpacks to"):
        desk.read()


@pytest.mark.parametrize("new_id", [None, "#REF!"])
def test_rows_that_lost_their_ids_keep_what_hangs_on_them(desk, new_id):
    for line in LINES:
        desk.type(line, {"Line id": new_id})
    read = desk.read()
    assert stored(read) == valve_study()
    assert "lost its id" in str(read.reading.assumptions[0])


def test_a_sort_that_leaves_the_ids_behind_is_reported(desk):
    for row, line in [(desk.row("L1"), "L4"), (desk.row("L4"), "L1")]:
        desk.type(row, {"Line id": line})
    assert "bears the id L4, but reads as L1 did" in doubts(desk.read())[0][0]


def test_a_line_that_a_sort_puts_above_the_header_is_reported(desk):
    header, first = [each.value for each in desk.sheet[desk.top]], desk.values("L1")
    desk.paste(desk.top, first)
    desk.paste(desk.top + 1, header)
    assert doubts(desk.read()) == [
        ("this row is above the header, and is not read.", Place("Worksheet", desk.top))
    ]


def test_a_formula_without_its_result_is_not_a_cleared_cell(desk):
    desk.type("L1", {"Occurrence": "=2+3", "Failure rate (FIT)": "=5*5"})
    found = {(each.rule, f"{each.source.column}{each.source.row}") for each in Audit(desk.read())}
    assert ("rating-unreadable", desk.cell("L1", "Occurrence").coordinate) in found
    assert ("reading-uncertain", desk.cell("L1", "Failure rate (FIT)").coordinate) in found


def test_a_cell_cleared_under_a_respelt_header_is_cleared(desk):
    desk.type("L1", {"Occurrence": None})
    desk.cell(desk.top, "Occurrence").value = "OCCURRENCE"
    assert shown(desk.read(), "occurrence") == [("",), ("2",), ("3",), ("4",)]


def test_a_second_column_of_one_name_is_reported(desk):
    desk.sheet.cell(desk.top, desk.sheet.max_column + 1).value = "Severity"
    assert 'only the first column "Severity"' in warning(desk.read())


def test_a_sheet_of_further_lines_without_ids_is_reported(desk):
    desk.book.create_sheet("More").append(["Item", "Failure mode", "Severity"])
    assert [place for _text, place in doubts(desk.read())] == [Place("More")]


@pytest.mark.parametrize(("column", "warned"), [(1, True), (2, False)])
def test_a_column_inserted_into_the_plan_clears_nothing(desk, column, warned):
    desk.book["Plan"].insert_cols(column)
    read = desk.read()
    assert (read.plan, bool(doubts(read))) == (valve_study().plan, warned)


def flat(suffix, edit):
    """The study read from a flat export, after an edit of its text."""
    text = study_bytes(valve_study(), suffix).decode()
    return load_bytes(edit(text).encode(), f"skid{suffix}")


def in_header(edit):
    return lambda text: edit(text.partition("\n")[0]) + "\n" + text.partition("\n")[2]


def with_row(*cells):
    def edit(text):
        blanks = text.partition("\n")[0].count(",") + 1 - len(cells)
        return text + ",".join([*cells, *[""] * blanks])

    return edit


HARMLESS = {
    "capitals": in_header(str.upper),
    "padding": in_header(lambda header: header.replace(",", " , ")),
    "wide brackets": in_header(lambda header: header.replace("(", "（").replace(")", "）")),
    "hyphens": in_header(lambda header: header.replace("Failure mode", "Failure-mode")),
    "wide digits": lambda text: text.replace(",25,", ",２５,"),
    "header again": lambda text: text + text.partition("\n")[0],
    "total": with_row("Total", *[""] * 6, "30"),
    "total of every column": with_row("Total", "", "28.5", "", "10"),
    "dashes": with_row("", "-", "-"),
}


@pytest.mark.parametrize("name", HARMLESS)
def test_a_resaved_csv_gives_the_same_result(name):
    read, keys = flat(".csv", HARMLESS[name]), (*KEYS, "id", "rate", "needs_action")
    assert shown(read, *keys) == shown(valve_study(), *keys)
    assert (read.profile, doubts(read)) == (valve_study().profile, [])


def test_an_accent_typed_in_two_ways_names_one_item():
    study = study_of(*({"item": "Carré", "mode": mode} for mode in ("Leaks", "Sticks")))
    text = study_bytes(study, ".csv").decode().replace("é", "e\N{COMBINING ACUTE ACCENT}", 1)
    assert len(load_bytes(text.encode(), "a.csv").items) == 1


@pytest.mark.parametrize(
    ("suffix", "edit", "text"),
    [
        (".csv", lambda text: text.replace("(rpn)", "(rnp)"), "no longer names a profile"),
        (".csv", lambda text: text.replace("Ageing", "Age, sun"), "values may be misplaced"),
        (".csv", lambda text: text + "fmeca id (rpn),Cause\nL9,Rust", "another table begins"),
        (".md", lambda text: text + "\n| Sign | Means |\n|-|-|\n| a | b |", "another table begins"),
        (".csv", lambda text: "L0,Skid,Valve\n" + text, "above the header"),
    ],
)
def test_a_mishandled_flat_export_is_reported(suffix, edit, text):
    read = flat(suffix, edit)
    assert len(read.lines) == 4
    assert any(text in each for each, _place in doubts(read)), doubts(read)


def test_a_form_of_the_users_own_may_have_a_column_fmeca_id():
    table = b"FMECA ID (LCN),Component,Failure mode,S,O,D\nA1,Pump,Leaks,9,2,3"
    read = load_bytes(table, "own.csv")
    assert (shown(read, "item", "score"), doubts(read)) == ([("Pump", "54")], [])
