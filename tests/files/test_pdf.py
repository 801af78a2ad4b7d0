"""The cells of PDF tables, as different programs draw them."""

import subprocess

import docx
import pytest

from fmeca._formats.worksheet.grid import read_grids
from support.pdfs import box, cells, drawn, grid, table, text, texts, typeset
from support.worksheets import Read, xlsx

ROWS = [
    "Failure mode|Effect|Cause|S|O|D|RPN",
    "Chain slips off the front ring|Rider falls|Worn sprocket after long use in mud|8|3|4|96",
    "Tyre bursts|Ride ends far away from home|Glass|5|4|6|120",
    "Bell sticks|No warning|Rust|10|2|2|40",
]
CONTENT = "\n".join(ROWS)
WIDTHS = "columns: (2.6cm, 2.6cm, 2.6cm, auto, auto, auto, auto)"
BOOKTABS = "stroke: (x, y) => (top: if y < 2 { 0.6pt }, bottom: if y == 3 { 0.6pt })"
STYLES = {
    "grid": "stroke: 0.5pt",
    "no outer border": "stroke: (x, y) => (left: if x > 0 { 0.5pt }, top: if y > 0 { 0.5pt })",
    "horizontal rules": "stroke: (y: 0.5pt)",
    "vertical rules": "stroke: (x, y) => (x: 0.5pt, top: if y < 2 { 0.5pt })",
    "some vertical rules": "stroke: (x, y) => (y: 0.5pt, left: if x in (1, 3) { 0.5pt })",
    "dashed": 'stroke: (dash: "dashed", thickness: 0.5pt)',
    "thick rules": "stroke: 4pt",
    "double rules": "stroke: 0.4pt, gutter: 1.5pt",
    "booktabs": BOOKTABS,
    "stripes": "stroke: none, fill: (x, y) => if calc.even(y) { luma(230) }",
    "no rules": "stroke: none",
}
XS, YS = (40, 160, 280, 310, 340, 370, 410), (60, 80, 110, 140)
HEADER = "Failure mode|Cause|S|O|D|RPN"


def with_row(*drawing, row="|Wear|7|3|2|42"):
    """The second row of a ruled table, whose first cell is drawn apart."""
    return cells(drawn(grid(XS, YS[:3]) + texts(f"{HEADER}\n{row}", XS, YS) + b"".join(drawing)))[1]


@pytest.mark.parametrize("align", ["top", "horizon + center", "bottom"])
@pytest.mark.parametrize("style", STYLES)
def test_a_table_among_prose_has_the_same_cells_in_each_style(style, align):
    worksheet = table(CONTENT, f"{WIDTHS}, {STYLES[style]}, align: {align}")
    assert cells(typeset(f"= Risks\n#lorem(40)\n{worksheet}#lorem(40)")) == ROWS


def test_the_lines_are_ranked_and_placed_on_their_page():
    read = Read(typeset(f"#lorem(30) #pagebreak()\n{table(CONTENT)}"), "bike.pdf")
    assert read["score"] == [96, 120, 40]
    assert [(place["page"], place["table"]) for place in read["source"]] == [(2, 1)] * 3
    assert not read.study.reading.doubts


def test_a_french_worksheet():
    content = """Composant|Mode de défaillance|Effet|G|F|D|Criticité
        Pompe|Ne démarre pas|Pas d’arrosage|3|2|2|12
        Vanne|Reste ouverte|Inondation|4|2|3|24"""
    read = Read(typeset(table(content)))
    assert (read["mode"], read["score"]) == (["Ne démarre pas", "Reste ouverte"], [12, 24])


@pytest.mark.parametrize("style", ["grid", "booktabs"])
@pytest.mark.parametrize(
    "header", ["#rotate(-90deg, reflow: true)[Severity]", "#rotate(90deg, reflow: true)[Severity]"]
)
def test_a_header_may_be_rotated(style, header):
    data = typeset(table(CONTENT.replace("|S|", f"|{header}|"), f"{WIDTHS}, {STYLES[style]}"))
    assert cells(data) == [ROWS[0].replace("|S|", "|Severity|"), *ROWS[1:]]


def test_the_letters_of_a_header_may_be_stacked():
    assert cells(typeset(table(CONTENT.replace("RPN", "R \\ P \\ N")))) == ROWS


@pytest.mark.parametrize("style", ["grid", "booktabs"])
@pytest.mark.parametrize(("angle", "words"), [(90, 0), (-90, 150), (180, 0)])
def test_a_table_may_be_turned_on_its_page(style, angle, words):
    worksheet = table(CONTENT, f"{WIDTHS}, {STYLES[style]}")
    assert (
        cells(typeset(f"#lorem({words})\n#rotate({angle}deg, reflow: true)[{worksheet}]")) == ROWS
    )


@pytest.mark.parametrize("style", ["grid", "horizontal rules"])
def test_a_merged_cell_counts_in_each_of_its_rows(style):
    content = """Failure mode|S|Cause|O|D|RPN
        #table.cell(rowspan: 3)[Leaks]|#table.cell(rowspan: 3)[7]|Wear|3|2|42
        Frost|1|2|14
        Dirt|2|2|28
        Sticks|5|Rust|4|3|60"""
    read = Read(typeset(table(content, f"{STYLES[style]}, align: horizon")))
    assert (read["mode"], read["score"]) == (["Leaks"] * 3 + ["Sticks"], [42, 14, 28, 60])


def test_the_cells_of_a_title_block_do_not_cut_up_the_columns():
    title = grid((40, 100, 295, 410), (40, 60)) + texts(
        "Team|Pumps|Revision B", (40, 100, 295), [40]
    )
    body = texts(f"{HEADER}\nLeaks|Wear|7|3|2|42\nSticks|Rust|5|4|3|60", XS, YS)
    assert Read(drawn(title + grid(XS, YS) + body))["score"] == [42, 60]


def test_the_boxes_behind_the_lines_of_a_shaded_cell_are_no_cells():
    shading = b"0.8 g " + box(40, 80, 160, 110) + box(45, 82, 155, 94) + box(45, 94, 155, 106)
    assert with_row(shading, b"0 g ", texts("Leaks/at the seal", XS, [80])).startswith(
        "Leaks at the seal|Wear"
    )


def test_a_rule_that_is_painted_over_parts_no_cells():
    cover = b"1 g " + box(41, 81, 159, 139) + b"0 g "
    body = texts(f"{HEADER}\nLeaks|Wear|7|3|2|42\n|Frost|7|1|2|14", XS, YS)
    merges = read_grids(drawn(grid(XS, YS) + cover + body))[0].merges
    assert [(merge.top, merge.left, merge.bottom) for merge in merges] == [(1, 0, 2)]


@pytest.mark.parametrize(
    ("drawing", "mode"),
    [
        ([text(43, 92, "Leaks"), text(43.3, 92, "Leaks")], "Leaks"),
        ([text(43, 92, "Leaks"), text(73, 92, "oil")], "Leaks oil"),
        ([text(43, 92, "Us"), text(56.5, 92, "´"), text(55.3, 92, "e")], "Usé"),
        ([text(43, 92, "Leaks"), box(43, 93, 69.7, 93.5)], "Leaks"),
        ([text(43, 92, "• Leaks"), text(43, 104, "• Drips")], "• Leaks\n• Drips"),
        ([text(43, 92, "1. Leaks"), text(43, 104, "2. Drips")], "1. Leaks\n2. Drips"),
        (
            [
                text(43, 92, "Loses its cali-"),
                text(43, 104, "bration"),
                text(40, 300, "calibration"),
            ],
            "Loses its calibration",
        ),
        (
            [text(43, 92, "Sticks the non-"), text(43, 104, "return valve")],
            "Sticks the non-return valve",
        ),
        ([text(43, 92, "Leaks"), text(0, 0, "DRAFT", 60, b"0.7 0.7 -0.7 0.7 470 70 cm")], "Leaks"),
    ],
    ids=[
        "bold twice",
        "no space",
        "accent",
        "underline",
        "bullets",
        "numbers",
        "hyphenation",
        "hyphen",
        "watermark",
    ],
)
def test_the_text_of_a_cell(drawing, mode):
    assert with_row(*drawing) == f"{mode}|Wear|7|3|2|42"


def test_ligatures_are_spelt_out():
    assert cells(typeset(table("Effect|Cause\nOverflow|Stiff filter"))) == [
        "Effect|Cause",
        "Overflow|Stiff filter",
    ]


@pytest.mark.parametrize("clip", [b"", box(40, 80, 160, 110, b"W n")], ids=["overflows", "clipped"])
def test_text_that_is_too_long_stays_in_its_cell(clip):
    long = "Leaks at the seal whenever the load is high"
    assert with_row(text(43, 104, long, before=clip)) == f"{long}|Wear|7|3|2|42"


def test_a_word_that_touches_the_next_cell_is_not_joined_to_its_text():
    xs = (40, 98, 280, 310, 340, 370, 410)
    first = text(43, 92, "Overheating") + box(98, 80, 98.5, 110) + text(97.5, 92, "Wear of the fan")
    page = grid(xs, YS[:3]) + texts("Mode|Cause|S|O|D|RPN\n||7|3|2|42", xs, YS) + first
    assert cells(drawn(page))[1] == "Overheating|Wear of the fan|7|3|2|42"


def test_the_shaded_cells_of_a_sheet_that_is_printed_very_small_are_no_rules():
    body = texts(f"{HEADER}\nLeaks|Wear|7|3|2|42", XS, (60, 78))
    page = b"0.15 0 0 0.15 0 0 cm 0.8 g " + box(160, 78, 280, 96) + b"0 g " + grid(XS, (60, 78, 96))
    assert cells(drawn(page + body)) == [HEADER, "Leaks|Wear|7|3|2|42"]


def test_columns_that_run_off_the_paper_are_read():
    xs, content = [x + 540 for x in XS], f"{HEADER}\nLeaks|Wear|7|3|2|42"
    assert cells(drawn(grid(xs, YS[:3]) + texts(content, xs, YS))) == content.splitlines()


def test_a_line_that_a_low_row_hides_stays_in_its_cell():
    clip = box(40, 80, 160, 110, b"W n")
    lines = [
        text(43, 92 + 12 * at, w, before=clip) for at, w in enumerate(["Leaks", "at", "night"])
    ]
    assert with_row(*lines) == "Leaks at night|Wear|7|3|2|42"


def test_words_and_numbers_that_a_narrow_column_breaks_are_mended():
    xs, ys = (40, 160, 200, 230, 260, 278), (60, 100, 130)
    body = texts("Failure mode|Severit/y|O|D|R/P/N\nLeaks|7|5|4|14/0", xs, ys)
    assert cells(drawn(grid(xs, ys) + body)) == ["Failure mode|Severity|O|D|RPN", "Leaks|7|5|4|140"]


def test_ratings_one_under_another_in_a_row_are_lines():
    body = texts(f"{HEADER}\nLeaks|Wear/Frost|7|3/1|2/4|42/28", XS, YS)
    read = Read(drawn(grid(XS, YS[:3]) + body))
    assert (read["cause"], read["score"]) == (["Wear", "Frost"], [42, 28])


@pytest.mark.parametrize(
    "rules",
    [grid(XS, YS[:2]), grid(XS, YS[1:]), grid(XS[2:], YS)],
    ids=["header", "body", "ratings"],
)
def test_only_part_of_a_table_may_have_borders(rules):
    content = f"{HEADER}\nLeaks|Wear|7|3|2|42\nSticks|Rust|5|4|3|60"
    assert cells(drawn(rules + texts(content, XS, YS))) == content.splitlines()


def test_a_sheet_with_no_borders_has_its_numbers_at_the_foot_and_against_the_next_text():
    lines = [
        (60, "Failure mode", "S", "Cause", "O", "RPN"),
        (72, "", "", "Wear of the", "", ""),
        (84, "Leaks", "7", "shaft seal", "3", "21"),
        (96, "Sticks when", "", "Rust in", "", ""),
        (108, "it is cold", "5", "the bore", "4", "20"),
    ]
    xs = (40, 150, 159, 260, 300)
    page = (text(x, y, w) for y, *row in lines for x, w in zip(xs, row, strict=True) if w)
    assert cells(drawn(b"".join(page)))[1:] == [
        "Leaks|7|Wear of the shaft seal|3|21",
        "Sticks when it is cold|5|Rust in the bore|4|20",
    ]


def test_a_table_with_few_rules_keeps_its_sections_and_group_headers():
    content = """||#table.cell(colspan: 3, align: center, stroke: (bottom: 0.4pt))[Ratings]|
        Failure mode|Cause|S|O|D|RPN
        #table.cell(colspan: 6)[The parts that carry water under pressure]
        Leaks at the seal|Wear in long use|7|3|2|42
        Bursts in the cold|Frost|9|1|2|18
        Sticks when hot|Rust in the bore|5|4|3|60
        Hums all night|Play|2|4|3|24"""
    rules = "stroke: (x, y) => (top: if y in (0, 2) { 0.6pt }, bottom: if y == 6 { 0.6pt })"
    data = typeset(table(content, f"columns: (2cm, 2cm, 1cm, 1cm, 1cm, 1.5cm), {rules}", ""))
    assert cells(data)[:4] == [
        "||Ratings",
        HEADER,
        "The parts that carry water under pressure",
        "Leaks at the seal|Wear in long use|7|3|2|42",
    ]
    assert (0, 2, 4) in [(m.top, m.left, m.right) for m in read_grids(data)[0].merges]


def test_failures_may_stand_as_labelled_lines_under_headings():
    card = "== {}\n- *Failure mode:* {}\n- *Severity:* {}\n- *Occurrence:* 3\n- *Detection:* 2\n"
    read = Read(typeset(card.format("Seal", "Leaks", 7) + card.format("Valve", "Sticks", 5)))
    assert (read["mode"], read["score"]) == (["Leaks", "Sticks"], [42, 30])
    assert "states no score" in str(read.study.reading.doubts[-1].message)


def test_headings_part_tables_of_one_width():
    worksheet = table(CONTENT, f"{WIDTHS}, stroke: (y: 0.5pt)")
    found = read_grids(typeset(f"== Front wheel\n{worksheet}== Rear wheel\n{worksheet}"))[0]
    assert [text.lstrip("# ") for text in found.prose.values()] == ["Front wheel", "Rear wheel"]
    assert all(text.startswith("#") for text in found.prose.values()) and len(found.starts) == 2


def test_what_libreoffice_prints(soffice, tmp_path):
    lines = [
        f"Leaks at joint {n} under load|Wear of seal {n}|7|{n % 9 + 1}|2|{14 * (n % 9 + 1)}"
        for n in range(70)
    ]
    document = docx.Document()
    worksheet = document.add_table(0, 6, "Table Grid")
    for line in (HEADER, *lines):
        for cell, words in zip(worksheet.add_row().cells, line.split("|"), strict=True):
            cell.text = words
    document.save(tmp_path / "text.docx")
    book = xlsx("\n".join([HEADER, *lines]), change=lambda sheet: sheet.set_column("A:B", 38))
    (tmp_path / "wide.xlsx").write_bytes(book)
    settings = f"-env:UserInstallation={(tmp_path / 'settings').as_uri()}"
    call = [soffice, settings, "--headless", "--convert-to", "pdf", "text.docx", "wide.xlsx"]
    subprocess.run(call, cwd=tmp_path, check=True, capture_output=True, timeout=600)
    for name in ("text.pdf", "wide.pdf"):
        assert cells((tmp_path / name).read_bytes()) == [HEADER, *lines]
