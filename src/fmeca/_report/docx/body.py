"""Document blocks as the body of a Word file."""

import io
from collections.abc import Iterable, Iterator

from docx.document import Document as WordFile
from lxml import etree

from fmeca._report.document import (
    Block,
    Bullets,
    Facts,
    Figure,
    KeyFigures,
    Paragraph,
    Section,
    Table,
)
from fmeca._report.docx import markup
from fmeca._report.docx.markup import paragraph, run
from fmeca._report.paper import Page, figure_size, fit
from fmeca._report.pdf.fonts import installed_fonts
from fmeca._report.pdf.typesetting import Images, typeset

_PARAGRAPHS = {"body": "Normal", "note": "Note", "warning": "Warning", "formula": "Formula"}
_EMU_PER_POINT = 12700


class Body:
    """`headings` collects the level, title and bookmark of each heading, for the contents."""

    def __init__(self, file: WordFile) -> None:
        self._file = file
        self._pictures = 0
        self._fonts = installed_fonts()
        self.headings: list[tuple[int, str, str]] = []

    def blocks(self, blocks: Iterable[Block], page: Page, level: int = 1) -> str:
        return "".join(part for block in blocks for part in self._block(block, page, level))

    def picture(self, figure: Figure, width: float, height: float) -> str:
        """As a PNG, since Word before 2016 shows no SVG and python-docx refuses some JPEGs."""
        size, data = figure_size(figure, width, height), figure.data
        if figure.media_type != "image/png":
            images = Images()
            pages = [images.add(figure, size)]
            (data,) = typeset("pictures.typ", pages, images, self._fonts, "png")
        across, down = (max(1, round(length * _EMU_PER_POINT)) for length in size)
        inline = self._file.part.new_pic_inline(io.BytesIO(data), across, down)
        self._pictures += 1
        inline.docPr.set("id", str(self._pictures))
        return f"<w:r><w:drawing>{etree.tostring(inline, encoding='unicode')}</w:drawing></w:r>"

    def _block(self, block: Block, page: Page, level: int) -> Iterator[str]:
        match block:
            case Section():
                yield self._heading(block, level)
                yield self.blocks(block.blocks, page, level + 1)
            case Paragraph():
                yield paragraph(run(block.text), _PARAGRAPHS[block.style])
            case Bullets():
                yield from (paragraph(run(item), "ListBullet") for item in block.items)
            case Facts():
                yield markup.facts(block.pairs, page.text_width()) if block.pairs else ""
            case KeyFigures():
                yield markup.key_figures(block.figures, page.text_width()) if block.figures else ""
            case Table():
                for part in fit(block, page):
                    if part.table.caption:
                        yield paragraph(run(part.table.caption), "Caption")
                    yield markup.table(part)
            case Figure():
                picture = self.picture(block, page.text_width(), 0.7 * page.height)
                yield paragraph(picture, look="<w:keepNext/>")
                yield paragraph(run(block.caption), "Note")

    def _heading(self, section: Section, level: int) -> str:
        if level > (1 if section.folded else 2):
            return paragraph(run(section.title), "Heading3")
        number = len(self.headings)
        self.headings.append((level, section.title, f"_Toc{number}"))
        start = f'<w:bookmarkStart w:id="{number}" w:name="_Toc{number}"/>'
        end = f'<w:bookmarkEnd w:id="{number}"/>'
        return paragraph(start + run(section.title) + end, f"Heading{level}")
