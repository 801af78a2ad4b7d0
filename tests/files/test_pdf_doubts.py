"""When a PDF is doubted, and when it is refused."""

import io

import pypdf
import pytest

from fmeca import FmecaError
from fmeca._formats.worksheet.grid.documents.pdf.reading import pdf_events
from support.pdfs import box, drawn, grid, picture, text, texts, typeset
from support.worksheets import Read

XS, YS = (40, 160, 280, 310, 340, 370, 410), (60, 80, 110, 140)
HEADER = "Failure mode|Cause|S|O|D|RPN"
CONTENT = f"{HEADER}\nLeaks|Wear|7|3|2|42\nSticks|Rust|5|4|3|60"
PAGE = grid(XS, YS) + texts(CONTENT, XS, YS)


def doubts(data):
    found = Read(data).study.reading.doubts
    assert all(doubt.rule == "reading-uncertain" and doubt.cure for doubt in found)
    return " ".join(str(doubt.message) for doubt in found)


def encrypted(password):
    writer, stream = pypdf.PdfWriter(io.BytesIO(drawn(PAGE))), io.BytesIO()
    writer.encrypt(password, "owner", algorithm="RC4-128")
    writer.write(stream)
    return stream.getvalue()


def test_a_pdf_with_no_score_is_ranked_with_a_doubt():
    content = "Failure mode|Cause|S|O|D\nLeaks|Wear|7|3|2\nSticks|Rust|5|4|3"
    data = drawn(grid(XS[:-1], YS) + texts(content, XS, YS))
    assert Read(data)["score"] == [42, 60]
    assert "states no score" in doubts(data)


@pytest.mark.parametrize("row", ["5|4|3|90", "5|4||60", "5|4|3|"], ids=["other", "gap", "unstated"])
def test_scores_that_do_not_confirm_the_ratings_are_a_doubt(row):
    data = drawn(grid(XS, YS) + texts(CONTENT.replace("5|4|3|60", row), XS, YS))
    assert "on 1 of 2 lines" in doubts(data)


def test_one_wrong_score_among_many_is_the_mistake_of_the_author():
    ys = range(40, 461, 20)
    lines = [f"Leaks at {n}|Wear|7|{n % 9 + 1}|2|{14 * (n % 9 + 1) + (n == 5)}" for n in range(20)]
    data = drawn(grid(XS, ys) + texts("\n".join([HEADER, *lines]), XS, ys))
    assert (doubts(data), len(Read(data).findings("score-mismatch"))) == ("", 1)


def test_one_wrong_score_is_a_doubt_where_a_rating_comes_from_another_row():
    ys = range(40, 461, 20)
    lines = [
        f"Leaks at {n}|Wear|7|3|{'' if n == 5 else 2}|{21 if n == 5 else 42}" for n in range(20)
    ]
    page = grid(XS, ys) + b"1 g " + box(341, 141, 369, 179) + b"0 g "
    assert "on 1 of 20 lines" in doubts(drawn(page + texts("\n".join([HEADER, *lines]), XS, ys)))


def test_a_picture_amid_the_table_is_a_doubt():
    last = grid(XS, YS[:2]) + texts("Bursts|Frost|9|1|2|18", XS, YS)
    assert "page 2 shows a picture" in doubts(drawn(PAGE, picture(), last))
    assert doubts(drawn(picture(), PAGE + text(40, 200, "The drawing follows."), picture())) == ""


def test_a_line_that_is_found_in_no_table_is_a_doubt():
    assert "Bursts in frost 9 2 2 36" in doubts(
        drawn(PAGE + text(40, 300, "Bursts in frost 9 2 2 36"))
    )
    assert doubts(drawn(PAGE + text(40, 300, "So 9 x 2 x 2 gives 36"))) == ""


def test_characters_that_cannot_be_read_are_a_doubt():
    assert "cannot be read, on page 1" in doubts(drawn(PAGE.replace(b"Rust", b"\x01\x03\x04\x05")))


@pytest.mark.parametrize(
    "make",
    [
        lambda: encrypted(""),
        lambda: b"Content-Type: application/pdf\r\n\r\n" + drawn(PAGE),
        lambda: drawn(PAGE, catalog=b"/OpenAction << /S /JavaScript /JS (while(1);) >>"),
    ],
    ids=["empty password", "lines ahead", "script"],
)
def test_these_are_read(make):
    assert Read(make())["score"] == [42, 60]


@pytest.mark.parametrize(
    ("make", "cause", "cure"),
    [
        (lambda: drawn(picture(), picture()), "a scan", "OCR"),
        (lambda: drawn(picture() + text(40, 580, "Scanned at the works")), "a scan", "OCR"),
        (lambda: encrypted("secret"), "needs a password", "save a copy"),
        (lambda: drawn(PAGE)[:200], "damaged or cut short", "another copy"),
        (lambda: typeset("= Risks\n#lorem(300)"), "has no table", "picture"),
        (lambda: drawn(b""), "has no table", "picture"),
        (lambda: drawn(text(40, 99, "\x01\x03\x04\x05" * 9)), "which letters", "OCR"),
        (lambda: b"%PDF-1.7\n" + bytes(100 * 1024**2), "limit of 100 MB", "only the pages"),
    ],
)
def test_a_refusal_has_its_cause_and_cure(make, cause, cure):
    with pytest.raises(FmecaError) as refusal:
        Read(make(), "supplier.pdf")
    assert "supplier.pdf" in str(refusal.value) and cause in str(refusal.value)
    assert cure in refusal.value.cure


def rated(*lines, header=HEADER, xs=(40, 160, 280, 350, 420, 490, 560)):
    ys = range(40, 61 + 20 * len(lines), 20)
    rows = [header, *lines]
    xs = xs[: header.count("|") + 2]
    cells = (zip(xs, row.split("|"), strict=False) for row in rows)
    placed = zip(ys, cells, strict=False)
    return grid(xs, ys) + b"".join(text(x + 3, y + 12, c) for y, row in placed for x, c in row if c)


SOUND = [f"Leaks at {n}|Wear|7|{n % 9 + 1}|2|{14 * (n % 9 + 1)}" for n in range(20)]


@pytest.mark.parametrize("day", ["10/2", "2-Oct", "Oct-02", "10-Feb-25", "02/10/2025", "2.10."])
def test_a_date_is_no_rating(day):
    read = Read(drawn(rated(*SOUND, f"Sticks|Rust|{day}|4|3|")))
    assert (read["severity"][-1], read["score"][-1]) == (None, None)
    assert read.findings("rating-unreadable") == ["C22"]


def test_a_mark_out_of_ten_among_plain_ratings_may_be_a_date():
    assert '"2/10" is read as the rating 2, but it may be a date' in doubts(
        drawn(rated(*SOUND, "Sticks|Rust|2/10|4|3|"))
    )
    assert doubts(drawn(rated("Leaks|Wear|7/10|3|2|42", "Sticks|Rust|2/10|4|3|24"))) == ""


def test_a_score_of_zero_beside_a_merged_rating_is_no_doubt():
    page = rated(*SOUND[:5], "Sticks|Rust||4|3|0", *SOUND[5:])
    data = drawn(page + b"1 g " + box(281, 156, 349, 164))
    assert (Read(data)["score"][5], doubts(data)) == (84, "")


def test_scores_with_no_ratings_are_not_called_misread():
    data = drawn(rated("Leaks|Wear|42", "Sticks|Rust|60", header="Failure mode|Cause|RPN"))
    assert "no ratings to confirm its scores" in doubts(data) and "misread" not in doubts(data)


def test_the_background_of_slides_is_no_picture_of_lines():
    prose = b"".join(text(40, 200 + 14 * n, "The pump is checked each day. " * 3) for n in range(4))
    last = grid(XS, YS) + texts(f"{HEADER}\nBursts|Frost|9|1|2|18\nHums|Age|2|3|2|12", XS, YS)
    slides = [PAGE + prose, text(40, 99, "Which is worst?"), last]
    assert doubts(drawn(*(picture() + slide for slide in slides))) == ""


def test_a_mode_with_only_an_action_is_a_line_to_be_rated():
    lines = [f"{line}|Renew it" for line in SOUND[:4]]
    header, xs = f"{HEADER}|Action", (40, 160, 280, 310, 340, 370, 410, 560)
    data = drawn(rated(*lines, "Bursts||||||Test in frost", header=header, xs=xs))
    assert (Read(data)["mode"][-1], doubts(data)) == ("Bursts", "")


def test_the_german_initials_of_ratings_are_no_doubt():
    header = "Möglicher Fehler|Fehlerursache|RB|RA|RE|RPZ"
    data = drawn(rated(*SOUND[:4], header=header))
    assert (Read(data)["severity"], doubts(data)) == ([7] * 4, "")


@pytest.mark.parametrize(
    "content",
    [
        text(9, 9, "xy" * 999) * 101,
        b"BT /F 9 Tf " + b"[<7879> -20 (x\\051)] TJ " * 50_001,
        b"0 0 m 9 9 l S " * 200_001,
        b"0 0 9 9 re " * 200_001 + b"f",
    ],
    ids=["characters", "kerned", "strokes", "boxes"],
)
@pytest.mark.parametrize("packings", [0, 1])
def test_a_crowded_page_is_refused_before_any_page_is_read(content, packings):
    assert list(pdf_events(drawn(PAGE, content, packings=packings))) == [("fault", "crowded")]


@pytest.mark.parametrize(
    "content",
    [b"q 0 0 9 9 re W n Q " * 200_001, b"/P << /Alt (%b) >> BDC EMC " % (b"a f " * 999) * 300],
    ids=["clips", "tags"],
)
def test_a_large_page_that_shows_little_is_read(content):
    assert Read(drawn(PAGE + content))["score"] == [42, 60]
