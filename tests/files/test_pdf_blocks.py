"""Hazard analyses in PDF, where one ruled block holds several lines and no numbers."""

import pytest

from support.pdfs import box, cells, drawn, grid, table, text, texts, typeset
from support.worksheets import Read

HEADER = "Function|Failure mode|Effect|Cause|Action"
LONG = "The user cannot go on with the work at all"
BLOCKS = [
    [
        f"Log in|No answer|{LONG}|Server is down|Retry",
        f"|Wrong user is let in by the server|Data leak|{LONG}|Check the token",
        "|Slow answer|Delay|Load|Add a server",
    ],
    ["Store data|Disk full|Data lost|Large logs|Rotate the logs"],
    [f"Show map|No tiles|{LONG}|No network|Keep tiles", "|Old tiles|Wrong way|Cache|Expire them"],
]
MODES = [line.split("|")[1] for block in BLOCKS for line in block]
XS = (40, 160, 300, 440, 580, 720)


def form(blocks, options="stroke: (x: 0.5pt, y: none)", is_merged=False, height=29):
    parts = [f"table.header({', '.join(f'[{name}]' for name in HEADER.split('|'))})"]
    for block in blocks:
        parts.append("table.hline()")
        for at, line in enumerate(block):
            first, *others = (f"[{cell}]" for cell in line.split("|"))
            merged = [] if at else [f"table.cell(rowspan: {len(block)}){first}"]
            parts += [*(merged if is_merged else [first]), *others]
    start = f"#set page(height: {height}cm, margin: 1cm)\n#table(columns: (3cm,) * 5, {options}"
    return typeset(f"{start}, table.hline(), {', '.join(parts)}, table.hline())")


def doubts(data):
    return " ".join(str(doubt.message) for doubt in Read(data).study.reading.doubts)


def page(content, xs=XS, ys=(60, 80, 120, 160)):
    ys = ys[: len(content.splitlines()) + 1]
    return grid(xs, ys) + texts(content, xs, ys)


@pytest.mark.parametrize("is_merged", [False, True])
@pytest.mark.parametrize("stroke", ["(x: 0.5pt, y: none)", "none"])
@pytest.mark.parametrize("height", [29, 8])
def test_each_mode_of_a_block_is_a_line(stroke, is_merged, height):
    data = form(BLOCKS, f"stroke: {stroke}", is_merged, height)
    read = Read(data)
    assert read["mode"] == MODES
    assert read["cause"] == [line.split("|")[3] for block in BLOCKS for line in block]
    assert read["function"] == ["Log in"] * 3 + ["Store data"] + ["Show map"] * 2
    assert "run together" not in doubts(data)


def test_cells_may_be_centred_in_their_rows():
    data = form(BLOCKS, "align: horizon, stroke: (x: 0.5pt, y: none)", is_merged=True)
    assert Read(data)["mode"] == MODES


def test_lines_that_the_author_broke_are_one_row():
    block = [
        "Log in|No answer from|The user cannot|Server is|Retry the",
        "|the server|work|down|call",
    ]
    assert cells(form([block, BLOCKS[1]]))[1] == (
        "Log in|No answer from the server|The user cannot work|Server is down|Retry the call"
    )


def test_a_further_point_of_a_list_is_no_line():
    block = [f"Log in|No answer|{LONG}|a. Server is down|a. Retry", "|||b. No network|b. Wait"]
    assert Read(form([block, BLOCKS[1]]))["mode"] == ["No answer", "Disk full"]


def test_modes_that_only_blank_lines_part_are_a_doubt_with_their_page():
    lines = "Log in|No answer///Slow answer|No work///Delay|Crash///Load|Retry"
    data = drawn(text(40, 99, "Hazards"), page(f"{HEADER}\n{lines}", ys=(60, 80, 160)))
    assert 'together on page 2: one row holds several failure modes, such as "No answer" and' in (
        doubts(data)
    )


def test_a_table_as_wide_as_the_worksheet_that_is_not_read_is_a_doubt():
    rest = "Part list|Made by|Kept at|Sold by|Seen by\nBig pump|Our works|Hall two|The shop|No one"
    first = page(f"{HEADER}\n{BLOCKS[1][0]}\nSend mail|No mail|No news|Full box|Empty it")
    data = drawn(first, text(40, 50, "Parts", 16) + page(rest, (40, 140, 240, 340, 440, 540)))
    assert len(Read(data).lines) == 2
    assert "Lines may be lost on page 2" in doubts(data)


def test_a_note_over_the_header_hides_neither_the_table_nor_its_next_page():
    note = (
        "You need not work out the probability of each failure mode, since this is a short study."
    )
    over = b"1 1 0 rg " + box(35, 45, 725, 76, b"B") + b"0 g " + text(40, 70, note, 14)
    data = drawn(page(f"{HEADER}\n{BLOCKS[1][0]}") + over, page("Send|No mail|No news|Full|Empty"))
    assert cells(data) == [HEADER, BLOCKS[1][0], "Send|No mail|No news|Full|Empty"]


def test_a_correction_takes_the_place_of_what_it_covers():
    content = "Failure mode|S|O|D|RPN\nLeaks|7|3|2|48\nSticks|5|4|3|60"
    over = b"1 g " + box(162, 82, 200, 98) + b"0 g " + text(164, 93, "8")
    assert Read(drawn(page(content) + over))["score"] == [48, 60]


def test_pages_of_the_same_height_under_one_header_are_not_set_side_by_side():
    first = page(f"{HEADER}\n{BLOCKS[1][0]}\nSend|No mail|No news|Full|Empty", (*XS[:-1], 800))
    content = f"{HEADER}\nPrint|No ink|No copy|Age|Refill\nScan|No light|No file|Lamp|Renew"
    data = drawn(first, page(content, (40, 130, 250, 400, 620, 800)))
    assert Read(data)["mode"] == ["Disk full", "No mail", "No ink", "No light"]


def test_ratings_may_be_spelt_out_in_the_cell_of_the_score():
    cell = r"Severity: {} \ Occurrence Likelihood: 3 \ Detection Likelihood: 2 \ Total: {}".format
    content = f"Failure mode|Cause|RPN\nLeaks|Wear|{cell(10, 60)}\nSticks|Rust|{cell(4, 24)}"
    data = typeset(table(content))
    assert (Read(data)["score"], doubts(data)) == ([60, 24], "")


def test_a_polish_hazard_table_has_its_causes_and_its_lowest_probability():
    content = """Nazwa hazardu|Główny czynnik|Konsekwencje|Prawdopodobieństwo|Ciężkość
        Wyciek oleju|Zużyta uszczelka|Pożar|Niskie|Krytyczna
        Zatarcie pompy|Brak smaru|Postój|Marginalne|Krytyczna
        Pęknięcie rury|Mróz|Zalanie|Wysokie|Poważna"""
    read = Read(typeset(table(content)))
    assert read["cause"] == ["Zużyta uszczelka", "Brak smaru", "Mróz"]
    assert read["score"][1] < read["score"][0]
