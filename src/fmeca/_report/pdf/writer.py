"""The frame of the PDF: cover, contents and runs of upright and landscape pages."""

from collections.abc import Callable

import msgspec

from fmeca._model.i18n import _, language
from fmeca._report import paper, style
from fmeca._report.document import Document, Figure, Paragraph, printable, walk
from fmeca._report.fitting import label
from fmeca._report.paper import Page
from fmeca._report.pdf.content import Content, Data
from fmeca._report.pdf.fonts import families, installed_fonts, missing_font_message
from fmeca._report.pdf.typesetting import Images
from fmeca._report.pdf.volumes import typeset_in_volumes

# The width of a mean letter in DejaVu Sans, and in the other fonts of the house style.
_WIDE_LETTER, _LETTER = 0.58, 0.5


def write_pdf(
    document: Document, warn: Callable[[str], None], progress: Callable[[str], None]
) -> bytes:
    """Where a font is missing, `warn` and the document's first page both say so."""
    fonts = installed_fonts()
    characters = _characters(document)
    front = paper.front_blocks(document)
    if message := missing_font_message(fonts, characters):
        warn(message)
        front.append(Paragraph(message, "warning"))
    names, images = families(fonts, characters), Images()
    letter = _WIDE_LETTER if names[0].startswith("DejaVu") else _LETTER
    runs = []
    for landscape, blocks in paper.runs(document):
        page = Page.of(document.paper, landscape, letter)
        frame = msgspec.structs.asdict(page) | {"running": paper.running_lines(document, page)}
        runs.append({"page": frame, "blocks": Content(page, images).blocks(blocks)})
    first = Content(Page.of(document.paper, paper.runs(document)[0][0], letter), images)
    logo = document.logo
    data = _house_style() | {
        "fonts": names,
        "cover": document.sign_off is not None,
        "plain_title": label(document.title, 200),
        "title": first.text(document.title, size=24),
        "subtitle": first.text(document.subtitle, 0.6),
        "confidentiality": first.text(document.confidentiality, 0.5),
        "mark": label(document.confidentiality),
        "footer": label(document.footer, 100),
        "logo": logo and images.add(logo, paper.figure_size(logo, *paper.LOGO_BOX)),
        "front": first.blocks(front),
        "runs": runs,
    }
    return typeset_in_volumes(data, images, fonts, progress)


def _house_style() -> Data:
    return {
        "colours": [style.ACCENT, style.INK, style.MUTED, style.RULE, style.WASH],
        "tones": style.TONES,
        "size": paper.BODY_SIZE,
        "padding": paper.PADDING,
        "top": paper.TOP,
        "bottom": paper.BOTTOM,
        "language": language(),
        "contents": _("Contents"),
        "page_word": _("Page"),
    }


def _characters(document: Document) -> set[str]:
    """Of every text, those in drawings included."""
    drawings = (
        block.data.decode(errors="ignore")
        for block in walk(document.blocks)
        if isinstance(block, Figure) and block.media_type == "image/svg+xml"
    )
    found = set(printable("".join(drawings)))
    pending = [msgspec.to_builtins(document, builtin_types=(bytes,))]
    while pending:
        each = pending.pop()
        if isinstance(each, str):
            found.update(() if each.isascii() else each)
        elif isinstance(each, dict):
            pending.extend(each.values())
        elif isinstance(each, list | tuple):
            pending.extend(each)
    return found
