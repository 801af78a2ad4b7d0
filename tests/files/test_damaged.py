"""Files that are damaged, at a limit but not past it, or made to keep a reader busy."""

import io
import zipfile

import pytest

from fmeca._formats.loading import load_bytes
from fmeca._formats.parts import load_parts
from fmeca._formats.worksheet.grid import read_grids
from fmeca._formats.worksheet.grid.sheet import letters
from fmeca._model.errors import FmecaError
from fmeca._server.uploads import read_upload
from support.outsized import SHEET, STRINGS, TOO_LONG
from support.worksheets import Read, archive, ods, parts_of, rows, xls, xlsb, xlsx

PLAIN = rows("Failure mode|S|O\nLeaks|7|3")


def edited(old, new, part=SHEET):
    parts = parts_of(xlsx(PLAIN))
    assert old in parts[part]
    return archive(parts | {part: parts[part].replace(old, new)})


def packed_with_lzma():
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_LZMA) as packed:
        packed.writestr("content.xml", "<a/>" * 1000)
    return stream.getvalue()[:50] + bytes(10) + stream.getvalue()[60:]


LOCKED_ODS = {"content.xml": "?", "META-INF/manifest.xml": "<manifest:encryption-data"}


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda: xlsx(PLAIN)[:-300], "cut short"),
        (lambda: xls(PLAIN)[:1500], "cut short"),
        (lambda: ods(PLAIN, tail="<broken"), "cut short"),
        (lambda: edited(b"<v>0</v>", b"<v>99999</v>"), "damaged"),
        (lambda: edited(b"</sheetData>", b"<row"), "damaged"),
        (packed_with_lzma, "damaged"),
        (lambda: xls(PLAIN)[:512] + "EncryptedPackage".encode("utf-16-le"), "password"),
        (lambda: archive(LOCKED_ODS), "password"),
        (lambda: archive({"content.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'}), "damaged"),
        (lambda: archive({"word/document.xml": "<w/>"}), "no table"),
        (lambda: b"%PDF-1.7\n1 0 obj", "PDF is damaged"),
        (lambda: bytes(range(256)) * 4, "not a spreadsheet"),
        # Neither of these two shows in the survey.
        (lambda: edited(b"Leaks", b"x</t><t>" * 140_000, STRINGS), "cell is longer"),
        (lambda: edited(b"</row>", b"<c><v>1</v></c>" * 1030 + b"</row>"), "1024 columns"),
    ],
)
def test_a_bad_file_gets_its_place_cause_and_cure(make, said):
    with pytest.raises(FmecaError, match=rf"^bad\.xlsx.*{said}.*\n."):
        Read(make(), "bad.xlsx")


def as_csv(content):
    return "".join(",".join(map(str, row)) + "\n" for row in content).encode()


def as_markdown(content):
    header, *body = (f"|{'|'.join(map(str, row))}|\n" for row in content)
    return "".join([header, "|-|-|\n", *body]).encode()


@pytest.mark.parametrize("write", [xlsb, ods, as_csv, as_markdown])
def test_the_last_column_and_the_longest_cell_are_read(write):
    longest = "é" + TOO_LONG[2:]
    (grid,) = read_grids(write([["a"] * 1024, [longest, "b"]]))
    assert (grid.width(), grid.rows[-1][0]) == (1024, longest)


def test_the_length_of_a_cell_is_in_characters_however_an_xlsx_spells_them():
    (grid,) = read_grids(edited(b"Leaks", "é&amp;".encode() * 65_536, STRINGS))
    assert grid.rows[1][0] == "é&" * 65_536


@pytest.mark.parametrize("columns", [1, 25, 26, 27, 52, 701, 702, 703, 1023])
def test_the_survey_finds_a_wider_row_after_any_width(columns):
    """The spaces put the two rows into different pieces."""
    first = f'<row r="3"><c r="{letters(columns - 1)}3"><v>1</v></c></row>{" " * 3_000_000}'
    last = '<row r="4"><c r="AMK4"><v>1</v></c></broken></sheetData>'
    with pytest.raises(FmecaError, match="column 1025"):
        read_grids(edited(b"</sheetData>", (first + last).encode()))


def test_formatted_cells_count_towards_no_limit():
    empty = b'<row r="1048576"><c r="XFD1048576" s="0"/></row></sheetData>'
    assert Read(edited(b"</sheetData>", empty))["score"] == [21]
    assert read_grids(xls(PLAIN, "IU60000:IV60001"))[0].rows == PLAIN


def test_line_ends_within_cells_are_no_rows():
    line = 'Leaks,7,3,"' + "\n" * 100_000 + '"\n'
    assert len(read_grids(f"Failure mode,S,O,Remarks\n{line * 21}".encode())[0].rows) == 22


def test_an_open_quotation_mark_far_from_any_other_spoils_one_row():
    (grid,) = read_grids(b'Failure mode,S\n"Leaks,7\n' + b"Hums,3\n" * 30_000 + b'"Jams",2\n')
    assert (len(grid.rows), grid.rows[1], grid.rows[-1]) == (30_003, ["Leaks", "7"], ["Jams", "2"])


@pytest.mark.parametrize(
    "text",
    ['a","b\n' * 40_000, ("'" * 100_000 + "\n") * 20, "-|\n" + " " * 1_000_000, "---\n\n" * 300],
    ids=["quotation marks", "apostrophes", "spaces", "rules"],
)
def test_text_that_a_careless_search_would_never_finish(text):
    with pytest.raises(FmecaError, match="no FMEA worksheet"):
        load_bytes(text.encode(), "a.txt")


def test_a_list_past_its_limit_is_refused_as_such(tmp_path):
    (path := tmp_path / "parts.csv").write_bytes(b"Level,Name\n" + b"1,Pump\n" * 100_001)
    with pytest.raises(FmecaError, match="limit of 100000 items"):
        load_parts(path)


def test_a_broken_installation_is_not_blamed_on_the_workbook(monkeypatch, tmp_path):
    (tmp_path / "python_calamine.py").write_text("import a_lost_library", "utf-8")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(FmecaError, match="cannot be loaded: No module named 'a_lost_library'"):
        read_grids(xlsx(PLAIN))


@pytest.fixture
def endless_reader(monkeypatch, tmp_path):
    """It loops in native code, where no thread or signal handler of Python gets a turn."""
    (tmp_path / "python_calamine.py").write_text("sum(range(10**15))", "utf-8")
    monkeypatch.syspath_prepend(tmp_path)


def test_a_native_reader_that_loops_is_stopped(endless_reader, monkeypatch):
    monkeypatch.setattr("fmeca._formats.worksheet.grid.isolated._SECONDS", 0)
    with pytest.raises(FmecaError, match="more memory or time"):
        read_grids(xlsx(PLAIN))


def test_an_upload_that_takes_too_long_is_stopped(monkeypatch):
    monkeypatch.setattr("fmeca._server.uploads._READ_SECONDS", 0.001)
    with pytest.raises(FmecaError, match="longer than the limit"):
        read_upload(as_csv(PLAIN), "a.csv")
