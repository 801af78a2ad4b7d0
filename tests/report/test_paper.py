"""PDF and DOCX: awkward texts, fonts, pictures and paper."""

import io
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import docx
import pytest
import typst
from msgspec import structs
from pypdf import PdfReader

from fmeca._model.errors import FmecaError
from fmeca._model.plan import Picture, Plan
from fmeca._report.charts.canvas import canvas, figure_block
from fmeca._report.document import Document, Heading, Paragraph, Row, Table
from fmeca._report.export import ExportOptions, export
from fmeca._report.paper import Page, fit
from fmeca._report.pdf import volumes
from fmeca._report.pdf.writer import write_pdf
from support.reports import DRAWING, Markers, bitmap, filled_study, pdf_pages, shown_text
from support.studies import rated, study_of

PAGES = (".html", ".pdf", ".docx")
AWKWARD = "=1+1 <script> #panic(\"x\") ]$\\frac{$ *b* 'q' &amp; {0} \x00\x1b\u202e."


def squeezed(text):
    return re.sub(r"\s", "", text)


@pytest.mark.parametrize("suffix", PAGES)
def test_awkward_text_stays_text_in_every_field(suffix):
    text = squeezed(shown_text(export(filled_study(lambda name: AWKWARD), suffix), suffix))
    assert text.count(squeezed(AWKWARD[:-4])) > 90
    assert not re.search("[\x00\x1b\u202e]", text)


@pytest.mark.parametrize("suffix", PAGES)
def test_a_cell_of_30000_characters_is_whole(suffix):
    study = study_of(rated(9, 4, 3, mode="Leaks", remarks="q" * 3_000 + " zz" * 9_000))
    text = shown_text(export(study, suffix), suffix)
    assert text.count("q") >= 3_000
    assert text.count("zz") == 9_000


def test_no_word_runs_over_the_edge_of_the_page():
    word = "W" * 400
    table = Table((Heading(word), Heading("B")), (Row((word, word)),))
    data = write_pdf(Document(word, (Paragraph(word), table)), pytest.fail, print)
    lines = [line for page in pdf_pages(data) for line in page.splitlines() if "…" not in line]
    # A W is 0.94 em wide, and the smallest type of this page is 8.5 pt.
    assert max(line.count("W") for line in lines) * 0.94 * 8.5 < Page.of("a4", False).text_width()
    assert sum(line.count("W") for line in lines) == 5 * len(word)


def test_too_many_columns_continue_in_further_parts():
    titles = ["#", *(f"Column{n}" for n in range(70))]
    page = Page.of("a4", True)
    parts = fit(Table(tuple(map(Heading, titles)), (Row(("1", *["some words"] * 70)),)), page)
    assert len(parts) > 1
    assert {part.table.headings[0].text for part in parts} == {"#"}
    assert [each.text for part in parts for each in part.table.headings[1:]] == titles[1:]
    assert [sum(part.widths) for part in parts] == pytest.approx([page.text_width()] * len(parts))


def test_a_long_worksheet_is_set_in_volumes_and_joined(monkeypatch):
    monkeypatch.setattr(volumes, "VOLUME_ROWS", 40)
    study = study_of(*({"mode": f"Crack{n}", "remarks": f"Note{n}"} for n in range(100)))
    steps = []
    data = export(study, ".pdf", ExportOptions(progress=steps.append))
    pages = pdf_pages(data)
    assert re.findall(r"Note(\d+)", "".join(pages)) == list(map(str, range(100)))
    assert [re.findall(r"Page (\d+)", page) for page in pages[1:]] == [
        [str(number)] for number in range(2, len(pages) + 1)
    ]
    assert "Failure mode" in pages[-1]
    assert PdfReader(io.BytesIO(data)).outline[0].title.endswith("Summary")
    assert steps[-1] == "Laying out part 3 of 3"


def test_cyrillic_and_cjk_show_or_the_font_is_named():
    warnings = []
    study = study_of(rated(9, 4, 3, mode="Утечка", cause="密封老化"))
    text = shown_text(export(study, ".pdf", ExportOptions(warn=warnings.append)), ".pdf")
    assert "Утечка" in text
    assert ("密封老化" in text and not warnings) or "Noto Sans CJK" in warnings[0]


def test_a_missing_font_is_named_to_the_caller_and_on_the_page(monkeypatch):
    monkeypatch.setattr(typst, "Fonts", partial(typst.Fonts, include_system_fonts=False))
    warnings = []
    document = Document("Насос", (Paragraph("密封"),))
    text = "".join(pdf_pages(write_pdf(document, warnings.append, print)))
    (warning,) = warnings
    assert "U+5BC6" in warning
    assert "Install the font Noto Sans CJK and" in warning
    assert "Насос" in text
    assert "NotoSansCJK" in squeezed(text)


def test_the_company_sets_paper_and_logo():
    study = study_of(rated(9, 4, 3, mode="Leaks"))
    study.plan = Plan(paper="letter", logo=Picture(bitmap()))
    pages = PdfReader(io.BytesIO(export(study, ".pdf"))).pages
    assert [tuple(page.mediabox[2:]) for page in (pages[0], pages[-1])] == [(612, 792), (792, 612)]
    assert len(pages[0].images) == 1
    word = docx.Document(io.BytesIO(export(study, ".docx")))
    assert [section.page_width.pt for section in word.sections] == [612, 792]
    assert word.inline_shapes[0].width.pt == pytest.approx(144)


@pytest.mark.parametrize("data", [b"not a picture", bitmap()[:60], b"<html/>"])
def test_a_broken_picture_is_reported(data):
    study = study_of({"mode": "Leaks"})
    study.plan = Plan(figures=(Picture(data, "Section A"),))
    assert "Figure 1 is not a sound PNG" in shown_text(export(study, ".pdf"), ".pdf")
    study.plan = structs.replace(study.plan, logo=Picture(data))
    with pytest.raises(FmecaError, match="the logo is not a sound"):
        export(study, ".html")


def test_a_drawing_cannot_bring_another_file_into_the_pdf(tmp_path):
    (tmp_path / "other.png").write_bytes(bitmap())
    link = f'<image href="{(tmp_path / "other.png").as_posix()}" width="9" height="9"/><rect'
    study = study_of({"mode": "Leaks"})
    study.plan = Plan(figures=(Picture(DRAWING.replace(b"<rect", link.encode())),))
    with pytest.raises(FmecaError, match="save them as PNG"):
        export(study, ".pdf")


def test_libreoffice_lays_out_the_word_file(soffice, tmp_path):
    markers = Markers()
    (tmp_path / "a.docx").write_bytes(export(filled_study(markers.__getitem__), ".docx"))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    call = [soffice, profile, "--headless", "--convert-to", "pdf", "a.docx"]
    subprocess.run(call, cwd=tmp_path, check=True, capture_output=True)
    pages = pdf_pages((tmp_path / "a.pdf").read_bytes())
    text = squeezed("".join(pages))
    assert [name for name, marker in markers.items() if marker not in text] == []
    assert re.search(r"Summary\.+3", squeezed(pages[1]))
    assert f"Page{len(pages)}/{len(pages)}" in squeezed(pages[-1])


def test_charts_are_the_same_from_any_thread_and_never_parse_mathematics():
    def draw(_number):
        with canvas() as figure:
            figure.subplots().barh([r"$\nope{$"], [1])
            return figure_block(figure, "").data

    with ThreadPoolExecutor(4) as pool:
        (chart,) = set(pool.map(draw, range(4)))
    assert rb"$\nope{$" in chart
