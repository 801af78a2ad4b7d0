"""The frame of the Word file: cover, contents, and page heads for each run of pages."""

import io
from datetime import UTC, datetime
from zipfile import ZIP_DEFLATED, ZipFile

import docx
from docx.document import Document as WordFile
from docx.enum.section import WD_ORIENTATION
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.section import Section as WordSection
from docx.shared import Pt
from lxml import etree

from fmeca._model.i18n import _
from fmeca._report import paper
from fmeca._report.document import Document
from fmeca._report.docx.body import Body
from fmeca._report.docx.markup import field, paragraph, run, twips
from fmeca._report.docx.styles import set_styles
from fmeca._report.fitting import label
from fmeca._report.paper import Page

_NEW_PAGE = paragraph('<w:r><w:br w:type="page"/></w:r>', "Gap")
_TAB = "<w:r><w:tab/></w:r>"


def write_docx(document: Document) -> bytes:
    file = docx.Document()
    set_styles(file)
    body = Body(file)
    runs = [(Page.of(document.paper, wide), blocks) for wide, blocks in paper.runs(document)]
    texts = [body.blocks(blocks, page) for page, blocks in runs]
    texts[0] = _front(document, body, runs[0][0]) + texts[0]
    for _more in runs[1:]:
        file.add_section()
    for section, (page, _blocks) in zip(file.sections, runs, strict=True):
        _set_page(section, page, document)
    file.sections[0].different_first_page_header_footer = document.sign_off is not None
    properties = file.core_properties
    properties.title = label(document.title, 200)
    properties.author = properties.comments = properties.last_modified_by = ""
    properties.created = properties.modified = datetime.now(UTC)
    return _saved(file, texts)


def _saved(file: WordFile, texts: list[str]) -> bytes:
    """So far the body holds just the end of each run of pages. Each text goes before its end.

    That is done in the saved package: as a tree, a long table costs far more time and memory.
    """
    for end in list(file.element.body):
        end.addprevious(etree.Comment("text"))
    frame, whole = io.BytesIO(), io.BytesIO()
    file.save(frame)
    with ZipFile(frame) as source, ZipFile(whole, "w", ZIP_DEFLATED) as target:
        for name in source.namelist():
            data = source.read(name)
            if name == "word/document.xml":
                pairs = zip(data.split(b"<!--text-->"), [*texts, ""], strict=True)
                data = b"".join(part + text.encode() for part, text in pairs)
            target.writestr(name, data)
    return whole.getvalue()


def _front(document: Document, body: Body, page: Page) -> str:
    cover = document.sign_off is not None
    parts = [paragraph(body.picture(document.logo, *paper.LOGO_BOX))] if document.logo else []
    if cover:
        below = f'<w:spacing w:after="{twips(110)}"/><w:jc w:val="right"/>'
        parts.append(paragraph(run(document.confidentiality, bold=True), look=below))
    parts.append(paragraph(run(document.subtitle.upper()), "Subtitle"))
    parts.append(paragraph(run(document.title, size=0 if cover else 16), "Title"))
    parts.append(body.blocks(paper.front_blocks(document), page))
    if cover:
        parts += [_NEW_PAGE, _contents(body, page), _NEW_PAGE]
    return "".join(parts)


def _contents(body: Body, page: Page) -> str:
    """Links to the headings. Only a word processor knows their pages, and fills them in."""
    entries = [
        paragraph(
            f'<w:hyperlink w:anchor="{mark}">{run(title)}{_TAB}{field(f"PAGEREF {mark}")}'
            "</w:hyperlink>",
            f"toc{level}",
            _right_tab(page, "dot"),
        )
        for level, title, mark in body.headings
    ]
    return paragraph(run(_("Contents")), "TOCHeading") + "".join(entries)


def _right_tab(page: Page, leader: str = "none") -> str:
    at = twips(page.text_width())
    return f'<w:tabs><w:tab w:val="right" w:leader="{leader}" w:pos="{at}"/></w:tabs>'


def _set_page(section: WordSection, page: Page, document: Document) -> None:
    wide = page.width > page.height
    section.orientation = WD_ORIENTATION.LANDSCAPE if wide else WD_ORIENTATION.PORTRAIT
    section.page_width, section.page_height = Pt(page.width), Pt(page.height)
    section.left_margin = section.right_margin = Pt(page.margin)
    section.top_margin, section.bottom_margin = Pt(paper.TOP), Pt(paper.BOTTOM)
    section.header_distance = section.footer_distance = Pt(28)
    title, *control = paper.running_lines(document, page)
    head = run(title, bold=True) + _TAB + run(label(document.confidentiality), bold=True)
    head += "".join(run("\n" + line) for line in control)
    foot = run(label(document.footer, 100)) + _TAB + run(_("Page") + " ")
    foot += field("PAGE") + run(" / ") + field("NUMPAGES")
    for part, runs, style in ((section.header, head, "Header"), (section.footer, foot, "Footer")):
        part.is_linked_to_previous = False
        text = paragraph(runs, style, _right_tab(page))
        part.part.element[:] = list(parse_xml(f"<w:body {nsdecls('w')}>{text}</w:body>"))
