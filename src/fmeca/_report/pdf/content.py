"""Blocks as the data that `document.typ` draws: fitted to a page, with no word too wide for it."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Any

from msgspec import structs

from fmeca._report.document import (
    Block,
    Bullets,
    Cell,
    Facts,
    Figure,
    KeyFigures,
    Paragraph,
    Row,
    Section,
    Table,
    heading_groups,
    is_matrix,
    printable,
    text_of,
)
from fmeca._report.fitting import text_width
from fmeca._report.paper import BODY_SIZE, PADDING, Fitted, Page, figure_size, fit, matrix_fits
from fmeca._report.pdf.typesetting import Images

Data = dict[str, Any]

# East Asian text may break anywhere already.
_WORD = re.compile("[^\\s\u2e80-\ud7af\uff00-\uffef]{4,}")
_KEPT_LINES = 20
_WIDEST_LETTER, _BOLD = 1.8, 1.08


def _breakable(text: str, letters: float) -> str:
    """Typst lets a word run over the edge, so one wider than `letters` gets places to break."""
    text = printable(text).replace("\t", " ")
    if len(text) * _WIDEST_LETTER <= letters:
        return text

    def broken(found: re.Match[str]) -> str:
        word = found[0]
        if len(word) * _WIDEST_LETTER <= letters or text_width(word) <= letters:
            return word
        return "\N{ZERO WIDTH SPACE}".join(word[at : at + 2] for at in range(0, len(word), 2))

    return _WORD.sub(broken, text)


class Content:
    def __init__(self, page: Page, images: Images) -> None:
        self._page = page
        self._images = images

    def blocks(self, blocks: Iterable[Block]) -> list[Data]:
        found: list[Data] = []
        for matrices, run in groupby(blocks, is_matrix):
            if matrices:
                found.append(self._matrices([each for each in run if isinstance(each, Table)]))
            else:
                found += (data for block in run for data in self._block(block))
        return found

    def text(self, text: str, share: float = 0.9, size: float = BODY_SIZE) -> str:
        """Text for a `share` of the page's width."""
        return _breakable(text, share * self._page.text_width() / (size * self._page.letter))

    def _block(self, block: Block) -> Iterator[Data]:
        match block:
            case Section():
                title, inner = self.text(block.title, 0.8, 15), self.blocks(block.blocks)
                yield {"block": "section", "title": title, "blocks": inner, "folded": block.folded}
            case Paragraph():
                yield {"block": "paragraph", "text": self.text(block.text), "style": block.style}
            case Bullets():
                yield {"block": "bullets", "items": list(map(self.text, block.items))}
            case Facts():
                pairs = [
                    (self.text(name, 0.23), self.text(text, 0.7)) for name, text in block.pairs
                ]
                yield {"block": "facts", "pairs": pairs}
            case KeyFigures():
                figures = [
                    {
                        "value": self.text(each.value, 0.14, 14),
                        "label": self.text(each.label, 0.14, 8),
                        "tone": each.tone,
                    }
                    for each in block.figures
                ]
                yield {"block": "key_figures", "figures": figures}
            case Table():
                yield from map(self._table, fit(block, self._page))
            case Figure():
                size = figure_size(block, self._page.text_width(), 0.7 * self._page.height)
                picture = self._images.add(block, size)
                yield {"block": "figure", "caption": self.text(block.caption), **picture}

    def _matrices(self, tables: list[Table]) -> Data:
        """Two abreast, if that leaves their cells wide enough for every word."""
        half = structs.replace(self._page, width=self._page.width / 2 + self._page.margin - 6)
        abreast = len(tables) > 1 and all(matrix_fits(each, half) for each in tables)
        fitted = (fit(each, half if abreast else self._page)[0] for each in tables)
        return {
            "block": "matrices",
            "across": 1 + abreast,
            "tables": list(map(self._table, fitted)),
        }

    def _table(self, fitted: Fitted) -> Data:
        table, letter = fitted.table, fitted.size * self._page.letter
        rooms = [max(1.0, (width - 2 * PADDING) / letter) for width in fitted.widths]
        titles = (heading.text for heading in table.headings)
        return {
            "block": "table",
            "style": table.style,
            "caption": self.text(table.caption),
            "size": fitted.size,
            "widths": fitted.widths,
            "aligns": [heading.align for heading in table.headings],
            "headings": list(map(_breakable, titles, (room / _BOLD for room in rooms))),
            "groups": [(printable(name), span) for name, span in heading_groups(table)],
            "rows": [_row(row, rooms) for row in table.rows],
        }


def _row(row: Row, rooms: list[float]) -> Data:
    cells = [*row.cells, *[""] * (len(rooms) - len(row.cells))]
    heights = (
        2 * len(text) / room + text.count("\n")
        for text, room in zip(map(text_of, cells), rooms, strict=False)
    )
    return {"cells": list(map(_cell, cells, rooms)), "keep": max(heights) < 2 * _KEPT_LINES}


def _cell(cell: str | Cell, room: float) -> str | Data:
    if isinstance(cell, str):
        return _breakable(cell, room)
    indent = min(cell.indent, int(room / 4))
    return {
        "text": _breakable(cell.text, room - 1.6 * indent),
        "tone": cell.tone,
        "strong": cell.strong,
        "indent": indent,
        "bar": None if cell.bar is None else min(1.0, max(0.0, cell.bar)),
    }
