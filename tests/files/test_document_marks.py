"""Struck-out text, note marks and stacked ratings, alike in each format of document."""

import re

import pytest

from support import pdfs
from support.pdfs import drawn, grid, texts
from support.word_files import cell, docx, odt, odt_table, paragraph, run, table
from support.worksheets import Read

HEADER = "Item|Failure mode|Effect|S|Cause|O|D|RPN"
FIRST, LAST = "Pump|Leaks|Wet floor|7|Wear|3|2|42", "Motor|Burns|Smoke|9|Dust|2|3|54"


def written(content, struck, raised, line_break):
    """The cells of rows in which ~a~ is struck out, ^a^ is raised and / starts a paragraph."""
    content = content.replace("/", "\0")
    content = re.sub(r"~(.*?)~", lambda found: struck % found[1], content)
    content = re.sub(r"\^(.*?)\^", lambda found: raised % found[1], content)
    return [row.replace("\0", line_break).split("|") for row in content.splitlines()]


def word_cell(text):
    looks = {"~": "<w:strike/>", "^": '<w:vertAlign w:val="superscript"/>'}
    return "".join(
        paragraph("".join(run(p.strip("~^"), looks.get(p[:1], "")) for p in pieces))
        for pieces in (re.split(r"(~.*?~|\^.*?\^)", line) for line in text.split("/"))
    )


def as_docx(content):
    return docx(table([list(map(word_cell, row.split("|"))) for row in content.splitlines()]))


def as_odt(content):
    style = '<style:style style:family="text" style:name="{}"><style:text-properties {}/>'
    styles = style.format("S", 'style:text-line-through-style="solid"') + "</style:style>"
    styles += style.format("R", 'style:text-position="super 58%"') + "</style:style>"
    spans = (f'<text:span text:style-name="{name}">%s</text:span>' for name in "SR")
    return odt(odt_table(written(content, *spans, "</text:p><text:p>")), styles=styles)


def as_latex(content):
    rows = written(content, r"\sout{%s}", r"\textsuperscript{%s}", r"\newline ")
    body = "".join(" & ".join(row) + "\\\\\n" for row in rows)
    return f"\\begin{{tabular}}{{{'l' * len(rows[0])}}}\n{body}\\end{{tabular}}"


def as_pdf(content):
    rows = written(content, "#strike[%s];", "#super(typographic: false)[%s];", r" \ ")
    return pdfs.typeset(
        pdfs.table("\n".join("|".join(f"#[{text}]" for text in row) for row in rows))
    )


@pytest.fixture(params=[as_docx, as_odt, as_latex, as_pdf])
def read(request):
    return lambda *rows, header=HEADER: Read(request.param("\n".join([header, *rows])))


def doubts(read):
    return [str(doubt.message) for doubt in read.study.reading.doubts]


@pytest.mark.parametrize("rating", ["~6~ 2", "~6~2", "2 ~6~", "~6~/2", "~6~ → 2"])
def test_struck_text_beside_live_text_is_left_out(read, rating):
    found = read(FIRST, f"Valve|Sticks ~half~ open|Flood|5|~Old cause~ Rust|{rating}|4|40", LAST)
    assert (found["score"], found.revised(), doubts(found)) == ([42, 40, 54], [None] * 3, [])
    assert (found["mode"][1], found["cause"][1]) == ("Sticks open", "Rust")


@pytest.mark.parametrize("at", range(3))
@pytest.mark.parametrize("item", ["~Valve~", "Valve"])
def test_a_struck_row_is_left_out_and_named(read, at, item):
    rows = [FIRST, LAST]
    rows.insert(at, f"{item}|~Sticks open~|~Flood~|~9~|~Rust~|~9~|~9~|~729~")
    found = read(*rows)
    assert (found["score"], found["item"]) == ([42, 54], ["Pump", "Motor"])
    (doubt,) = found.study.reading.doubts
    assert re.search("is not read.*Sticks open", str(doubt.message))
    assert doubt.place.row == at + 2


def test_a_struck_cell_with_nothing_in_its_place_is_kept_and_named(read):
    found = read(FIRST, "Valve|Sticks|Flood|~5~|Rust|2|4|40", LAST)
    assert found["score"] == [42, 40, 54]
    assert doubts(found) == [
        'This text is struck out, but is read, as nothing stands in its place: "5".'
    ]


@pytest.mark.parametrize("at", range(2))
def test_a_struck_cause_under_merged_cells_takes_only_its_own_line(at):
    upper = [cell(t, '<w:vMerge w:val="restart"/>') for t in ("Valve", "Sticks", "Flood", "5")]
    causes = [["Rust", "2", "4", "40"]]
    causes.insert(at, list(map(word_cell, ["~Scale~", "~9~", "~9~", "~405~"])))
    rows = [upper + causes[0], [cell("", "<w:vMerge/>")] * 4 + causes[1]]
    found = Read(docx(table([HEADER, FIRST, *rows, LAST])))
    assert (found["score"], found["mode"]) == ([42, 40, 54], ["Leaks", "Sticks", "Burns"])
    assert "Scale" in doubts(found)[0]


def test_struck_text_in_another_table_is_no_doubt():
    history = table(["Date|Change", ["May", word_cell("~First draft~")]])
    assert doubts(Read(docx(history, paragraph("Lines"), table([HEADER, FIRST, LAST])))) == []


def test_a_note_mark_is_no_part_of_a_rating(read):
    found = read(FIRST, "Valve|Sticks|Flood|10^3^|Rust|2^1,2^|1^2^|20^4)^", LAST)
    assert (found["score"], doubts(found)) == ([42, 20, 54], [])


def test_a_power_of_ten_stays_a_power(read):
    rows = "Heat|Burn|3|10^-2^|0.5", "Air|Embolism|4|10^-6^|0.1"
    found = read(*rows, header="Hazard|Harm|Severity|P1|P2")
    assert found["occurrence"] == pytest.approx([0.005, 1e-7])


def test_matching_paragraphs_are_lines(read):
    found = read(FIRST, "Valve|Sticks|Flood|8|Seal worn/Bolt loose|4/2|5/3|160/48", LAST)
    assert found["cause"] == ["Wear", "Seal worn", "Bolt loose", "Dust"]
    assert (found["score"], doubts(found)) == ([42, 160, 48, 54], [])


def test_the_effects_before_one_severity_belong_to_each_cause():
    found = Read(as_docx(f"{HEADER}\nValve|Sticks|Flood/Noise|8|Rust/Scale|4/2|5/3|160/48"))
    assert (found["score"], found["effect"]) == ([160, 48], ["Flood\nNoise"] * 2)


def test_the_stacked_ratings_of_actions_make_no_lines():
    header = f"{HEADER}|Action|New S|New O|New D"
    assert Read(as_docx(f"{header}\n{FIRST}|Coat it/Test it|7/7|2/2|2/1"))["score"] == [42]


def test_the_caption_and_repeated_heads_of_a_long_table_are_no_rows():
    head, line = (row.replace("|", " & ") + r"\\" for row in (HEADER, FIRST))
    study = Read(
        rf"\begin{{longtable}}{{llllllll}}\caption{{FMEA}}\label{{a}}\\ {head}\endfirsthead"
        rf"\caption{{Continued}}\\ {head}\endhead {line}\end{{longtable}}"
    ).study
    assert study.where(study.lines["L1"]) == "table 1 (line 1), row 2"


@pytest.mark.parametrize(
    ("last", "is_doubted"), [("7|3|2|50", False), ("7|3||42", True), ("7|3|2|", True)]
)
def test_the_other_lines_of_a_short_pdf_settle_one_wrong_score(last, is_doubted):
    rows = [f"Pump|Leaks at {n}|Wet|7|Wear|{n}|2|{14 * n}" for n in range(1, 6)]
    last = "Pump|Bursts|Wet|" + last.replace("|", "|Frost|", 1)
    found = Read(as_pdf("\n".join([HEADER, *rows, last])))
    assert any("misread" in doubt for doubt in doubts(found)) == is_doubted


@pytest.mark.parametrize(
    ("start", "end", "causes"),
    [
        ("Worn by the", "20 mm grit", ["Worn by the 20 mm grit"]),
        ("Worn by the", "PVC grit", ["Worn by the PVC grit"]),
        ("Worn", "PVC grit", ["Worn", "PVC grit"]),
    ],
)
def test_a_row_that_a_page_break_cuts_under_merged_cells(start, end, causes):
    xs = (40, 120, 150, 212, 240, 270, 310)

    def page(ys, *rows):
        rules = grid(xs, (*ys[:2], ys[-1])) + grid(xs[2:], ys)
        return rules + texts("\n".join(["Failure mode|S|Cause|O|D|RPN", *rows]), xs, ys)

    rated = [f"||Cause {n}/of wear|{n}|2|{14 * n}" for n in range(1, 5)]
    first = page((60, 80, 112, 144, 160), "Leaks|7" + rated[0][1:], rated[1], f"||{start}|5|2|70")
    found = Read(drawn(first, page((60, 80, 96, 128, 160), f"||{end}", *rated[2:])))
    assert found["cause"][2:-2] == causes
