"""The cells of DOCX and ODT documents, and the documents that are refused."""

from itertools import pairwise

import pytest

from fmeca._formats.worksheet.grid import read_grids
from fmeca._model.errors import FmecaError
from support.word_files import (
    HEADER,
    LINES,
    STRICT,
    cell,
    docx,
    docx_parts,
    fodt,
    heading,
    odt,
    odt_cell,
    odt_row,
    odt_table,
    paragraph,
    row,
    run,
    table,
)
from support.worksheets import Read, archive, xls

SCORES = [96, 120]
FAN = f"{HEADER}\nHums|Noise|2|Loose lid|2|2|8\nStops|Heat|6|Dust|3|3|54"
DOWN, BELOW = '<w:vMerge w:val="restart"/>', "<w:vMerge/>"
COVERED = "<table:covered-table-cell><text:p>9</text:p></table:covered-table-cell>"


def span(text, count):
    return cell(text, f'<w:gridSpan w:val="{count}"/>')


def cells(data):
    return ["|".join(r).rstrip("|") for r in read_grids(data)[0].rows if any(r)]


def field(code, result=None, data=""):
    def mark(kind, inner=""):
        return f'<w:r><w:fldChar w:fldCharType="{kind}">{inner}</w:fldChar></w:r>'

    code = code if code[0] == "<" else f"<w:r><w:instrText>{code}</w:instrText></w:r>"
    shown = "" if result is None else mark("separate") + run(result)
    return mark("begin", data) + code + shown + mark("end")


def text_box(content):
    box = f"<w:txbxContent>{content}</w:txbxContent>"
    both = f"<mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback>"
    return f"<w:r><mc:AlternateContent>{both}</mc:AlternateContent></w:r>"


def said(read):
    reading = read.study.reading
    return " ".join(map(str, (*reading.assumptions, *(d.message for d in reading.doubts))))


@pytest.mark.parametrize(
    "data",
    [
        docx(table(LINES)),
        docx(table(LINES), namespace=STRICT),
        odt(odt_table(LINES)),
        fodt(odt_table(LINES)),
    ],
    ids=["docx", "strict", "odt", "fodt"],
)
def test_a_plain_table_is_read_whatever_the_file_is_called(data):
    read = Read(data, "sheet.csv")
    assert (read["score"], read["cause"], read.cures()) == (SCORES, ["Worn sprocket", "Glass"], "")


@pytest.mark.parametrize(
    ("content", "text"),
    [
        (paragraph("Wear") + paragraph("") + paragraph("Dirt"), "Wear\nDirt"),
        ("<w:r><w:t>a</w:t><w:br/><w:t>b</w:t><w:tab/><w:t>c</w:t></w:r>", "a\nb c"),
        (f"<w:ins>{run('4')}</w:ins><w:del><w:r><w:delText>8</w:delText></w:r></w:del>", "4"),
        (f"<w:moveFrom>{run('8')}</w:moveFrom><w:moveTo>{run('4')}</w:moveTo>", "4"),
        (paragraph("Se", "<w:rPr><w:del/></w:rPr>") + paragraph("al"), "Seal"),
        (run("4") + run("8", "<w:vanish/>"), "4"),
        (run("4") + run("8", '<w:rStyle w:val="Secret"/>'), "4"),
        (run("4", "<w:rPrChange><w:rPr><w:vanish/></w:rPr></w:rPrChange>"), "4"),
        (paragraph("4", "<w:rPr><w:vanish/></w:rPr>"), "4"),
        (run("8", "<w:strike/>") + run("4"), "4"),
        (run("2×10") + run("-6", '<w:vertAlign w:val="superscript"/>'), "2×10⁻⁶"),
        (
            run("4") + '<w:r><w:footnoteReference w:id="2"/><w:commentReference w:id="1"/></w:r>',
            "4",
        ),
        (f"<w:hyperlink>{run('Seal')}</w:hyperlink><w:smartTag>{run('s')}</w:smartTag>", "Seals"),
        (f"<w:sdt><w:sdtContent>{run('7')}</w:sdtContent></w:sdt>", "7"),
        (f"<w:sdt><w:sdtPr><w:showingPlcHdr/></w:sdtPr>{run('Choose an item.')}</w:sdt>", ""),
        (field("=PRODUCT(LEFT)", "96"), "96"),
        (field(field("REF s", "8"), "96"), "96"),
        (f'<w:fldSimple w:instr="REF s">{run("8")}</w:fldSimple>', "8"),
        (
            field(
                "FORMDROPDOWN",
                data='<w:result w:val="1"/><w:listEntry w:val="1"/><w:listEntry w:val="5"/>',
            ),
            "5",
        ),
        (field("FORMCHECKBOX", data="<w:checkBox><w:checked/></w:checkBox>"), "☒"),
        ('<w:r><w:sym w:font="Symbol" w:char="F06C"/></w:r>', "λ"),
        (text_box(paragraph("Severity")), "Severity"),
        (run("7") + text_box(paragraph("Draft 2")), "7"),
        (table("Wear\nDirt"), "Wear\nDirt"),
    ],
)
def test_a_word_cell_holds_what_is_shown(content, text):
    styles = '<w:style w:styleId="Secret"><w:rPr><w:vanish/></w:rPr></w:style>'
    (grid,) = read_grids(docx(table([["a", content, "z"], "1|2|3"]), styles=styles))
    assert grid.rows[0] == ["a", text, "z"]


@pytest.mark.parametrize(
    ("content", "text"),
    [
        ("a<text:line-break/>b<text:s/>c\n  d", "a\nb c d"),
        (
            "4<text:note><text:note-citation>1</text:note-citation><text:p>Old</text:p></text:note>",
            "4",
        ),
        ("4<office:annotation><text:p>Too low</text:p></office:annotation>", "4"),
        ('4<text:span text:style-name="Secret">8</text:span>', "4"),
        ('<text:span text:style-name="Struck">8</text:span> 4', "4"),
        ("<text:placeholder>Rating</text:placeholder>", ""),
        ("<text:a>Seal</text:a>", "Seal"),
        (
            "<text:list>"
            + "<text:list-item><text:p>a</text:p></text:list-item>" * 2
            + "</text:list>",
            "a\na",
        ),
        (
            "<draw:frame><draw:text-box><text:p>Severity</text:p></draw:text-box></draw:frame>",
            "Severity",
        ),
    ],
)
def test_an_odt_cell_holds_what_is_shown(content, text):
    style = (
        '<style:style style:family="text" style:name="{}"><style:text-properties {}/></style:style>'
    )
    styles = style.format("Secret", 'text:display="none"')
    styles += style.format("Struck", 'style:text-line-through-style="solid"')
    (grid,) = read_grids(odt(odt_table([["a", content, "z"], "1|2|3"]), styles=styles))
    assert grid.rows[0] == ["a", text, "z"]


def test_a_raised_mark_never_becomes_a_digit_of_the_rating():
    marked = run("8") + run("1", '<w:vertAlign w:val="superscript"/>')
    read = Read(docx(table([*LINES.splitlines(), ["Snaps", "Fall", marked, "Rust", "2", "2", ""]])))
    assert read["severity"][2] == 8


def test_merged_ratings_count_for_each_row_in_both_formats():
    first, second = ["Wear", "3", "4", "96"], ["Dirt", "2", "4", "64"]
    shared = ["Slips", "Fall", "8"]
    word = [[cell(t, DOWN) for t in shared] + first, [cell("9", BELOW)] * 3 + second]
    top = [odt_cell(t, 'table:number-rows-spanned="2"') for t in shared]
    for data in (
        docx(table([HEADER, *word])),
        odt(odt_table([HEADER, top + first, [COVERED] * 3 + second])),
        odt(odt_table([HEADER, top + first, second])),
    ):
        read = Read(data)
        assert (read["score"], read["mode"]) == ([96, 64], ["Slips"] * 2)


def test_cells_that_span_or_leave_out_columns_keep_the_others_in_place():
    joined = [cell("ab", '<w:hMerge w:val="restart"/>'), cell("", "<w:hMerge/>"), "c", "d"]
    rows = ["a|b|c|d", ["a", span("bc", 2), "d"], joined, row("c|d", '<w:gridBefore w:val="2"/>')]
    assert cells(docx(table(rows))) == ["a|b|c|d", "a|bc||d", "ab||c|d", "||c|d"]
    wide = odt_cell("bc", 'table:number-columns-spanned="2"')
    thrice = odt_cell("3", 'table:number-columns-repeated="3"')
    rows = [
        "a|b|c|d",
        ["a", wide, COVERED, "d"],
        odt_row(["a", thrice], 'table:number-rows-repeated="2"'),
    ]
    assert cells(odt(odt_table(rows))) == ["a|b|c|d", "a|bc||d", "a|3|3|3", "a|3|3|3"]


def at_edges(rows):
    """A table from rows of texts, each with the places of its edges."""
    every = sorted({x for _texts, edges in rows for x in edges})
    drawn = []
    for texts, edges in rows:
        at = list(map(every.index, edges))
        spans = [span(t, b - a) for t, a, b in zip(texts.split("|"), at, at[1:], strict=False)]
        drawn.append(row(spans, f'<w:gridBefore w:val="{at[0]}"/>'))
    return docx(table(drawn, [b - a for a, b in pairwise(every)]))


def test_rows_with_slightly_different_edges_share_their_columns():
    rows = [
        ("Mode|S|O|D|Note", (0, 1000, 1300, 1600, 1900, 3000)),
        ("a|1|2|3|x", (0, 1000, 1300, 1600, 1900, 3000)),
        ("b|4|5|6|y", (15, 1200, 1500, 1800, 2100, 3020)),
        ("c|not rated|z", (0, 1010, 1890, 3000)),
    ]
    assert cells(at_edges(rows)) == ["Mode|S|O|D|Note", "a|1|2|3|x", "b|4|5|6|y", "c|not rated|||z"]


def test_a_split_cell_does_not_shift_the_ratings_of_its_row():
    usual = (0, 1000, 1300, 1600, 3000)
    rows = [("Mode|S|O|Note", usual), ("a|1|2|x", usual), ("b|c|3|4|y", (0, 500, *usual[1:]))]
    rows.append(("d|5|6|z|w", (*usual[:-1], 2300, 3000)))
    assert cells(at_edges(rows)) == ["Mode||S|O|Note", "a||1|2|x", "b|c|3|4|y", "d||5|6|z|w"]


def test_a_deleted_row_is_no_line_and_the_user_is_told():
    gone = row("Bell sticks|None|3|Rust|2|2|12", "<w:del/>")
    added = row("Snaps|Fall|9|Rust|2|2|36", "<w:ins/>")
    read = Read(docx(table([*LINES.splitlines(), gone, added])))
    assert (read["score"], "as if they were accepted" in said(read)) == ([*SCORES, 36], True)


def test_a_column_that_word_numbers_gives_the_codes():
    numbering = (
        '<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:start w:val="7"/>'
        '<w:numFmt w:val="decimalZero"/><w:lvlText w:val="FM-%1."/></w:lvl></w:abstractNum>'
        '<w:num w:numId="3"><w:abstractNumId w:val="0"/></w:num>'
    )
    number = paragraph("", '<w:numPr><w:numId w:val="3"/></w:numPr>')
    header, *lines = LINES.splitlines()
    rows = [f"ID|{header}", *([number, *line.split("|")] for line in lines)]
    assert Read(docx(table(rows), numbering=numbering))["code"] == ["FM-07", "FM-08"]


@pytest.mark.parametrize(
    "title",
    [
        heading,
        lambda text: paragraph(text, '<w:pStyle w:val="berschrift2"/>'),
        lambda text: paragraph(text, '<w:pStyle w:val="Own"/>'),
        lambda text: paragraph(text, '<w:outlineLvl w:val="2"/>'),
        lambda text: paragraph(run(text, "<w:b/>")) + paragraph(""),
        lambda text: paragraph(f"Table {len(text)}: {text}", '<w:pStyle w:val="Caption"/>'),
        lambda text: heading(text) + paragraph(run("Failure modes:", "<w:b/>")),
        lambda text: table([[run(text, "<w:b/>")]]),
    ],
)
def test_what_stands_over_each_table_names_its_item(title):
    styles = (
        '<w:style w:styleId="berschrift2"><w:name w:val="heading 2"/></w:style>'
        '<w:style w:styleId="Own"><w:basedOn w:val="berschrift2"/></w:style>'
    )
    data = docx(title("Bicycle"), table(LINES), title("Fan"), table(FAN), styles=styles)
    assert Read(data)["item"] == ["Bicycle", "Bicycle", "Fan", "Fan"]


def test_captions_may_stand_under_their_tables():
    def caption(text):
        return paragraph(text, '<w:pStyle w:val="Caption"/>')

    data = docx(table(LINES), caption("Table 1: Bicycle"), table(FAN), caption("Table 2: Fan"))
    assert Read(data)["item"] == ["Bicycle", "Bicycle", "Fan", "Fan"]


def test_the_headings_of_an_odt_name_the_items():
    title = '<text:h text:outline-level="{}">{}</text:h>'.format
    blocks = (
        title(1, "Study"),
        title(2, "Bicycle"),
        odt_table(LINES),
        title(2, "Fan"),
        odt_table(FAN),
    )
    assert Read(odt(*blocks))["item"] == ["Bicycle", "Bicycle", "Fan", "Fan"]


@pytest.mark.parametrize(
    "body",
    [
        table([[table(LINES)]]),
        table(["Project|Bicycle", [span(table(LINES), 2)], "Approved|Kim"]),
        table([["Margin note", table(LINES)]]),
        paragraph(text_box(table(LINES))),
        f"<w:sdt><w:sdtContent>{table(LINES)}</w:sdtContent></w:sdt>",
        table(LINES.splitlines()[:2]) + paragraph("") + table(LINES.splitlines()[2:]),
        table(LINES.splitlines()[:2]) + paragraph("") + table(LINES.splitlines()[::2]),
    ],
    ids=["frame", "form", "beside", "text box", "control", "split", "split with header"],
)
def test_a_table_is_found_wherever_it_stands(body):
    read = Read(docx(body))
    assert (read["score"], read.cures()) == (SCORES, "")


def test_a_table_within_a_cell_may_hold_the_causes_of_a_mode():
    causes = span(table("Wear|3|4|96\nDirt|2|4|64"), 4)
    read = Read(docx(table([HEADER, ["Slips", "Fall", "8", causes]])))
    assert (read["score"], read["cause"]) == ([96, 64], ["Wear", "Dirt"])


def test_the_headers_of_the_columns_may_stand_in_the_page_header():
    data = docx(table(LINES.splitlines()[1:]), header=table([HEADER]))
    assert Read(data)["score"] == SCORES


@pytest.mark.parametrize(
    "part",
    [
        "<w:altChunk/>",
        paragraph(field('INCLUDETEXT "more.docx"')),
        paragraph('<w:r><w:object><o:OLEObject ProgID="Excel.Sheet.12"/></w:object></w:r>'),
    ],
)
def test_a_part_that_is_not_read_is_a_doubt_or_part_of_the_refusal(part):
    read = Read(docx(table(LINES), part))
    assert (read["score"], "is not read" in said(read)) == (SCORES, True)
    assert "the text under table 1" in str(
        read.study.reading.locate(read.study.reading.doubts[0].place)
    )
    for rest in ("", paragraph("The FMEA follows."), table("Name|Role\nKim|Lead")):
        with pytest.raises(FmecaError, match=r"is not read.*give that file"):
            Read(docx(rest, part))


def test_a_linked_file_is_never_opened(tmp_path):
    more = tmp_path / "more.fodt"
    more.write_bytes(fodt(odt_table(FAN)))
    link = f'<text:section><text:section-source href="{more.as_uri()}"/></text:section>'
    read = Read(odt(odt_table(LINES), link))
    assert (read["score"], "takes in another file" in said(read)) == (SCORES, True)


def with_entity():
    parts = docx_parts(table(LINES).replace("Glass", "&more;"))
    declared = '<!DOCTYPE a [<!ENTITY more SYSTEM "more.txt">]>' + parts["word/document.xml"]
    return archive(parts | {"word/document.xml": declared})


def compound(stream):
    return xls([["a"]])[:512] + stream.encode("utf-16-le")


@pytest.mark.parametrize(
    ("make", "refusal"),
    [
        (lambda: docx(table(LINES))[:-60], "document is damaged.*\n.*word processor"),
        (lambda: docx(table(LINES), "<w:p>"), "document is damaged"),
        (lambda: docx("<w:tc/>"), "document is damaged"),
        (lambda: docx("<a>" * 600, "</a>" * 600), "document is damaged"),
        (lambda: odt(odt_table(LINES))[:-60], "document is damaged"),
        (lambda: fodt(odt_table(LINES))[:-60], "document is damaged"),
        (with_entity, "document is damaged"),
        (lambda: compound("EncryptedPackage"), "password"),
        (lambda: odt(**{"META-INF/manifest.xml": "<manifest:encryption-data"}), "password"),
        (lambda: compound("WordDocument"), "Word 97-2003.*\n.*save it as DOCX"),
        (lambda: b"{\\rtf1\\ansi Failure mode\\cell}", "RTF.*\n.*save it as DOCX"),
        (lambda: compound("PowerPoint Document"), "presentation.*\n.*save it as DOCX"),
        (lambda: archive({"ppt/presentation.xml": "<a/>"}), "presentation"),
        (lambda: odt(mimetype="application/vnd.oasis.opendocument.presentation"), "presentation"),
        (docx, "has no table"),
        (lambda: docx(heading("FMEA"), paragraph("To be done.")), "has no table"),
        (lambda: odt("<text:p>To be done.</text:p>"), "has no table"),
        (lambda: docx(table("Name|Role\nKim|Lead")), "has 1 table, but no FMEA"),
    ],
)
def test_a_document_that_cannot_be_used_is_refused_with_its_cause(make, refusal):
    with pytest.raises(FmecaError, match=rf"^bad\.docx: .*{refusal}") as caught:
        Read(make(), "bad.docx")
    assert caught.value.cure
