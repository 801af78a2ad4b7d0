"""When a PDF is doubted, and when it is refused."""

import io

import pypdf
import pytest

from fmeca import FmecaError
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
