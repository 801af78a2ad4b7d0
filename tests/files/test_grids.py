"""Every file format, told by its content."""

import subprocess
from datetime import date

import pytest

from fmeca._model.errors import FmecaError
from support.worksheets import Read, archive, ods, parts_of, rows, xls, xlsb, xlsx

MERGED = rows("""
    Item | Failure mode | Effect   | S | Cause    | O | D
    Pump | Течь         | No flow  | 8 | Wear     | 3 | 2
         |              |          |   | Dry run  |   | 5
         | Seizes       | Overheat | 6 | No oil   | 2 | 2
""")
CSV = "Élément;Mode de défaillance;Gravité;Fréquence;Détection\nPompe;Fuite à l'arrêt;7;2,5;2\n"


@pytest.mark.parametrize("write", [xlsx, xls, ods, xlsb])
def test_a_merge_gives_its_value_to_every_row_it_spans(write):
    read = Read(write(MERGED, "A2:A4 B2:B3 C2:C3 D2:D3 F2:F3"), "named.csv")
    assert read.by_row() == {2: 48, 3: 120, 4: 24}
    assert read["mode"] == ["Течь", "Течь", "Seizes"]
    assert str(read.study.place(read.lines[1], "occurrence")) == 'sheet "FMEA", cell F2'


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_a_rating_that_became_a_date_is_reported_and_loses_no_other_row(write):
    content = [*MERGED[:2], ["Fan", "Stalls", "Hot", date(2025, 2, 10), "Dust", 2, 2]]
    read = Read(write(content))
    assert read["score"] == [48, None]
    assert read.findings("rating-unreadable") == ["D3"]


def test_cached_results_are_used_and_errors_or_missing_results_reported():
    def formulas(sheet):
        sheet.write_formula("D2", "=4+4", None, 8)
        sheet.write_formula("F3", "=Gone!A1", None, "#REF!")
        sheet.write_formula("F4", "=1+1", None, "")
        sheet.write("H1", "RPN")
        sheet.write_formula("H2", "=D2*F2*G2", None, "#VALUE!")

    read = Read(xlsx(MERGED, change=formulas))
    assert read["score"] == [48, None, None]
    assert read.findings("rating-unreadable") == ["F3", "F4"]
    assert read.findings("score-mismatch") == []


def test_an_error_in_a_binary_workbook_is_reported():
    read = Read(xlsb([*MERGED[:2], ["Fan", "Stalls", "Hot", 3, "Dust", "#REF!", 2]]))
    assert read.findings("rating-unreadable") == ["F3"]


def test_what_libreoffice_saves_reads_like_the_original(soffice, tmp_path):
    (tmp_path / "a.xlsx").write_bytes(xlsx(MERGED, "A2:A4 B2:B3 C2:C3 D2:D3 F2:F3"))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    words = [soffice, profile, "--headless", "--convert-to", "ods", "a.xlsx"]
    subprocess.run(words, cwd=tmp_path, check=True, capture_output=True)
    assert Read((tmp_path / "a.ods").read_bytes()).by_row() == {2: 48, 3: 120, 4: 24}


def test_a_macro_workbook_reads():
    parts = parts_of(xlsx(MERGED)) | {"xl/vbaProject.bin": b"macros are never run"}
    assert Read(archive(parts), "a.xlsm")["score"][0] == 48


def test_a_used_range_far_beyond_the_data_costs_nothing():
    empty = '<table:table-cell table:number-columns-repeated="16384"/>'
    tail = f'<table:table-row table:number-rows-repeated="1048570">{empty}</table:table-row>'
    assert len(Read(ods(MERGED, tail=tail)).lines) == 3


def test_a_stray_cell_in_the_last_row_is_no_line():
    read = Read(xlsx(MERGED, change=lambda sheet: sheet.write("AZ1048576", "x")))
    assert list(read.by_row()) == [2, 3, 4]


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman"],
)
def test_western_encodings(encoding):
    read = Read(CSV.encode(encoding))
    assert (read["mode"], read["score"]) == (["Fuite à l'arrêt"], [35])
    assert not read.study.reading.doubts


@pytest.mark.parametrize(
    ("encoding", "header", "mode"),
    [
        ("gbk", "失效模式,严重度,频度,探测度", "密封泄漏"),
        ("shift_jis", "故障モード,影響度,発生度,検出度", "シール漏れ"),
        ("cp949", "고장 모드,심각도,발생도,검출도", "누유"),
        ("cp1251", "Вид отказа,Значимость,Возникновение,Обнаружение", "Течь"),
        ("cp1250", "Rodzaj wady,Znaczenie,Częstość,Wykrywalność", "Pęknięcie"),
    ],
)
def test_the_headers_prove_a_code_page(encoding, header, mode):
    read = Read(f"{header}\n{mode},7,3,2\n".encode(encoding))
    assert (read["mode"], read["score"], read.cures()) == ([mode], [42], "")


def test_an_unproven_code_page_is_a_doubt_that_an_option_settles():
    data = "Failure mode,S,O,D\nТечь уплотнения,7,3,2\n".encode("koi8_r")
    assert "--set encoding=" in Read(data).cures()
    read = Read(data, settings={"encoding": "koi8-r"})
    assert (read["mode"], read.cures()) == (["Течь уплотнения"], "")


@pytest.mark.parametrize(
    "text",
    [
        "Failure mode\tS\tO\tD\r\nLeaks, badly\t7\t3\t2\r\n",
        "sep=;\nFAILURE MODE;S;O;D\nLeaks, badly;7;3;2\n",
        'Failure mode, S, O, D\r"Leaks, badly", 7, 3, 2\r',
        "Failure mode|S|O|D\nLeaks, badly|7|3|2\n",
        "Failure mode    S   O   D\nLeaks, badly    7   3   2\n",
        "<table><tr><th>Failure mode<th>S<th>O<th>D<tr><td>Leaks, <b>badly</b><td>7<td>3<td>2",
    ],
)
def test_text_that_is_named_xls(text):
    read = Read(text.encode(), "export.xls")
    assert (read["mode"], read.by_row()) == (["Leaks, badly"], {2: 42})


def test_a_table_that_was_copied_with_its_code_fence():
    read = Read("```csv\nFailure mode,S,O,D\nLeaks,7,3,2\n```\n")
    assert (read.by_row(), read.skipped()) == ({3: 42}, {})


def test_excel_2003_xml():
    def row(*cells):
        return "<Row>" + "".join(f"<Cell><Data>{each}</Data></Cell>" for each in cells) + "</Row>"

    table = row("Failure mode", "S", "O") + row("Leaks", 7, 3)
    text = f'<Workbook><Worksheet ss:Name="A"><Table>{table}</Table></Worksheet>'
    assert Read(text).records[0]["source"] == {"sheet": "A", "row": 2, "column": "A"}


def test_markdown_rows_are_line_numbers_and_its_markup_goes():
    read = Read(r"""
        # Kettle FMEA

        **Author:** Test lab

        | Failure mode | Cause | S | O | D | RPN |
        |:---|---|:-:|--|--|--:|
        | `a|b` **sticks** | Scale<br>Dirt \| rust &amp; wear | **7** | 3 | *2* | **42** |
        | ~~Leaks~~ | [Seal](seal.md) | 5 | 2 | 2 | 20 |
    """)
    assert read.by_row() == {7: 42, 8: 20}
    assert read["mode"] == ["a|b sticks", "Leaks"]
    assert read["cause"] == ["Scale\nDirt | rust & wear", "Seal"]
    assert (read.study.plan.title, read.study.plan.author) == ("Kettle FMEA", "Test lab")


def test_an_apostrophe_that_defused_a_formula_comes_off():
    assert Read("Failure mode,Cause\n'=1+1,'tis worn\n")["mode"] == ["=1+1"]


@pytest.mark.parametrize(
    "text",
    [
        "Product,Price,Quantity,Discount,Total\nBolt,3,4,2,24\nNut,2,5,3,30\nPin,5,5,2,50\n",
        "Issue,Severity,Status,Owner\nCrash on save,High,Open,QA\n",
        "Problem,Cause,Solution\nNo light,Bulb,Replace it\n",
        "Rating,Severity,Occurrence,Detection\n1,None,Never,Certain\n2,Minor,Rare,High\n",
        "a,b,c,d,e\n1,2,3,4,5\n2,3,1,4,2\n",
        "Nothing but prose, about failure modes and their effects.\n",
    ],
)
def test_a_table_that_is_no_fmea_is_refused(text):
    with pytest.raises(FmecaError, match=r"a\.csv: no FMEA worksheet.*\n.*--column mode="):
        Read(text, "a.csv")
