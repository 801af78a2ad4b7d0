"""PDF tables that run over pages."""

from pathlib import Path

import pytest

import fmeca
from fmeca._formats.worksheet.grid import read_grids
from support.pdfs import cells, drawn, grid, table, text, texts, typeset
from support.worksheets import Read

HEADER = "Failure mode|Cause|S|O|D|RPN"
WEAR = "Wear of the seal in long use "
LINES = [
    f"Leaks at joint {n}|{WEAR * (n % 4 + 1)}here|7|{n % 9 + 1}|2|{14 * (n % 9 + 1)}"
    for n in range(24)
]
PAGE = """#set page(height: 11cm, margin: (y: 2cm), numbering: "1 / 1",
    header: [Pump FMEA #h(1fr) Revision B])
"""
WIDTHS = "columns: (4cm, 3.2cm, 1cm, 1cm, 1cm, 1.5cm)"
XS, YS = (40, 160, 280, 310, 340, 370, 410), (60, 80, 110, 140)
FIRST = f"{HEADER}\nLeaks|Wear|7|3|2|42\nSticks|Rust|5|4|3|60"


def page(content, xs=XS, ys=YS):
    ys = ys[: len(content.splitlines()) + 1]
    return grid(xs, ys) + texts(content, xs, ys)


@pytest.mark.parametrize("stroke", ["0.5pt", "(y: 0.5pt)", "none"])
@pytest.mark.parametrize("header", ["table.header", ""], ids=["repeated", "once"])
def test_a_long_table_is_one_and_its_cut_rows_are_whole(stroke, header):
    data = typeset(PAGE + table("\n".join([HEADER, *LINES]), f"{WIDTHS}, stroke: {stroke}", header))
    assert cells(data) == [HEADER, *LINES]
    parts = read_grids(data)[0].parts
    assert [(part.table, part.page) for part in parts[:4]] == [(1, 1), (1, 2), (1, 3), (1, 4)]


def test_a_merged_cell_goes_on_over_the_break():
    first = "#table.cell(rowspan: 20)[Leaks]|#table.cell(rowspan: 20)[7]|"
    content = "Failure mode|S|Cause|O|D|RPN\n" + first
    content += "\n".join(f"Cause {n}|3|2|42" for n in range(20))
    data = typeset(PAGE + table(content))
    assert [merge.bottom - merge.top for merge in read_grids(data)[0].merges] == [19, 19]
    assert Read(data)["score"] == [42] * 20


def test_a_title_block_and_a_header_of_two_rows_are_dropped_where_they_repeat():
    ys = (40, 60, 80, 100, 130)
    head = "Process FMEA|Page {} of 2\nFailure||Risk\n" + HEADER
    pages = (page(f"{head.format(n)}\nLeaks {n}|Wear|7|{n}|2|{14 * n}", ys=ys) for n in (1, 2))
    assert cells(drawn(*pages))[2:] == [HEADER, "Leaks 1|Wear|7|1|2|14", "Leaks 2|Wear|7|2|2|28"]


def test_a_repeated_header_leaves_nothing_in_a_cell_that_has_no_rule_under_it():
    second = (
        grid(XS, (60, 110)) + grid(XS[1:], YS[:3]) + texts(f"{HEADER}\n|Frost|5|1|2|10", XS, YS)
    )
    assert cells(drawn(page(FIRST), second))[-1] == "|Frost|5|1|2|10"


def test_captions_that_say_continued_are_left_out():
    first = page(FIRST) + text(300, 155, "Continued on next page")
    second = text(40, 50, "Table 3 (continued)") + page(f"{HEADER}\nBursts|Frost|9|1|2|18")
    assert cells(drawn(first, second)) == [*FIRST.splitlines(), "Bursts|Frost|9|1|2|18"]


def test_the_word_continues_in_a_cell_is_no_caption():
    content = f"{HEADER}\nThe pump/continues|Wear|7|3|2|42\nSticks|Rust|5|4|3|60"
    assert cells(drawn(texts(content, XS, YS)))[1] == "The pump continues|Wear|7|3|2|42"


def test_a_framed_running_head_does_not_part_the_table():
    head = page("Pump works|Design FMEA|Revision B", (40, 200, 300, 410), (15, 35))
    found = cells(drawn(head + page(FIRST), head + page("Bursts|Frost|9|1|2|18")))
    assert found[1:] == [*FIRST.splitlines(), "Bursts|Frost|9|1|2|18"]


def test_an_edge_that_moves_on_the_next_page_makes_no_new_column():
    xs = (*XS, 450, 490, 530, 570)
    second = page("Bursts|Frost|9|1|2|18\nDrips|Dirt|2|2|2|8", (40, 164, *xs[2:]))
    assert Read(drawn(page(FIRST, xs), second))["cause"] == ["Wear", "Rust", "Frost", "Dirt"]


def test_the_margin_may_differ_on_facing_pages():
    data = drawn(page(FIRST), page("Bursts|Frost|9|1|2|18", [x + 30 for x in XS]))
    assert cells(data)[-1] == "Bursts|Frost|9|1|2|18" and len(read_grids(data)[0].starts) == 1


@pytest.mark.parametrize("row", ["Bursts|Frost", "|Frost||1|2|10"], ids=["unrated", "second cause"])
def test_a_row_that_starts_a_page_is_no_end_of_the_last(row):
    assert cells(drawn(page(FIRST), page(f"{row}\nDrips|Dirt|2|2|2|8")))[2:4] == [
        "Sticks|Rust|5|4|3|60",
        row,
    ]


def test_a_heading_on_the_next_page_starts_another_table():
    second = text(40, 50, "Valve", 16) + page(f"{HEADER}\nBursts|Frost|9|1|2|18")
    assert len(read_grids(drawn(page(FIRST), second))[0].starts) == 2


@pytest.mark.parametrize("order", [(0, 1, 2, 3), (0, 2, 1, 3)], ids=["down first", "across first"])
@pytest.mark.parametrize("has_rules", [True, False])
def test_the_right_hand_columns_of_a_wide_sheet_are_put_back(order, has_rules):
    left, right = (40, 330, 620, 700, 790), (40, 250, 330, 420)
    parts = [
        ("Failure mode|Cause|S|O\nLeaks|Wear|7|3\nSticks|Rust|5|4", left, YS),
        ("Bursts|Frost|9|1\nDrips|Dirt|2|2\nHums|Play|3|3", left, (60, 100, 120, 170)),
        ("Control|D|RPN\nTest|2|42\nAudit|3|60", right, YS),
        ("Gauge|2|18\nTest|5|20\nEar|1|9", right, (60, 100, 120, 170)),
    ]
    read = Read(drawn(*((page if has_rules else texts)(*parts[at]) for at in order)))
    assert read["score"] == [42, 60, 18, 20, 9]
    assert "right-hand part" in " ".join(map(str, read.study.reading.assumptions))
    assert not read.study.reading.doubts


@pytest.mark.parametrize("language", ["en", "fr"])
def test_our_own_report_reads_back(tmp_path, language):
    study = fmeca.load(Path(fmeca.__file__).parent / "data" / "examples" / "pump.xlsx")
    fmeca.report(study, tmp_path / "report.pdf", lang=language)

    def lines(source):
        fields = ("item", "mode", "cause", "effect", "severity", "occurrence", "detection", "score")
        return sorted(str([line[key] for key in fields]) for line in fmeca.rank(source).to_dicts())

    assert lines(fmeca.load(tmp_path / "report.pdf")) == lines(study)
