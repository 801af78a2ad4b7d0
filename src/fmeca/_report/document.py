"""The format-neutral document.

Sections turn results into these blocks once; HTML, PDF, DOCX, the terminal and the workbench
each draw them. All text is plain text, already translated, and never markup.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Literal

from msgspec import Struct

from fmeca._model.plan import Paper
from fmeca._model.profile import Tone

_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)
_LINE_END = re.compile("\r\n?|[\x0b\x0c\u2028\u2029]")


class _Part(Struct, frozen=True, omit_defaults=True):
    pass


class _Block(_Part, frozen=True, tag_field="block"):
    pass


class Span(_Part, frozen=True):
    """A stretch of a cell's text in a redline."""

    text: str
    change: Literal["same", "deleted", "inserted"] = "same"


class Cell(_Part, frozen=True):
    """A table cell with more than text. A `tone` marks risk; a `bar` (0 to 1) draws a share.

    `lines` are the ids of the lines that the cell counts. A page shows `spans`, where there are
    any, in place of `text`.
    """

    text: str
    tone: Tone = "none"
    strong: bool = False
    indent: int = 0
    bar: float | None = None
    lines: tuple[str, ...] = ()
    spans: tuple[Span, ...] = ()


class Heading(_Part, frozen=True):
    """A table column.

    In a worksheet, `order` lists the column's texts from the least up where the alphabet would
    sort them wrongly, `filter` offers its texts as a filter, and neighbours with the same `group`
    stand under that heading. Where paper splits a table, a `repeated` column is in every part.
    """

    text: str
    align: Literal["left", "right", "centre"] = "left"
    order: tuple[str, ...] = ()
    filter: bool = False
    group: str = ""
    repeated: bool = False


class Row(_Part, frozen=True):
    """`lines` are the ids of the lines behind the row, where a click on it leads."""

    cells: tuple[str | Cell, ...]
    lines: tuple[str, ...] = ()


class Table(_Block, frozen=True, tag="table"):
    """A "matrix" is a grid of toned cells whose first column names its rows.

    A "worksheet" can be searched and sorted on a page, and links to lines lead to its rows.
    A "form" leaves room to write in.
    """

    headings: tuple[Heading, ...]
    rows: tuple[Row, ...]
    caption: str = ""
    style: Literal["plain", "matrix", "worksheet", "form"] = "plain"


class Paragraph(_Block, frozen=True, tag="paragraph"):
    """A "note" is small print, a "warning" must not be missed, a "formula" is set fixed-width."""

    text: str
    style: Literal["body", "note", "warning", "formula"] = "body"


class Bullets(_Block, frozen=True, tag="bullets"):
    items: tuple[str, ...]


class Facts(_Block, frozen=True, tag="facts"):
    """Labels with their values, one pair to a row."""

    pairs: tuple[tuple[str, str], ...]


class KeyFigure(_Part, frozen=True):
    value: str
    label: str
    tone: Tone = "none"
    lines: tuple[str, ...] = ()


class KeyFigures(_Block, frozen=True, tag="key_figures"):
    figures: tuple[KeyFigure, ...]


class Figure(_Block, frozen=True, tag="figure"):
    """A chart, diagram or user's picture. The terminal leaves it out."""

    data: bytes
    caption: str
    media_type: Literal["image/svg+xml", "image/png", "image/jpeg"] = "image/svg+xml"


class Section(_Block, frozen=True, tag="section"):
    """`key` is a stable name for links. Sections nest. A page shows a `folded` one closed."""

    key: str
    title: str
    blocks: tuple["Block", ...]
    landscape: bool = False
    folded: bool = False


Block = Section | Paragraph | Bullets | Facts | KeyFigures | Table | Figure


class Document(_Part, frozen=True):
    """Blocks, with what frames them on a page or on paper.

    `control` identifies the document on its cover, and `running` on every worksheet page.
    A document with a `sign_off` table gets a cover and contents of its own on paper.
    """

    title: str
    blocks: tuple[Block, ...]
    subtitle: str = ""
    control: tuple[tuple[str, str], ...] = ()
    running: tuple[tuple[str, str], ...] = ()
    sign_off: Table | None = None
    logo: Figure | None = None
    paper: Paper = "a4"
    confidentiality: str = ""
    footer: str = ""


def walk(blocks: Iterable[Block]) -> Iterator[Block]:
    """Every block, those inside sections included."""
    for block in blocks:
        yield block
        if isinstance(block, Section):
            yield from walk(block.blocks)


def heading_groups(table: Table) -> list[tuple[str, int]]:
    """Each group heading with the number of columns under it; none if the table has no groups."""
    names = [heading.group for heading in table.headings]
    return [(name, len(list(run))) for name, run in groupby(names)] if any(names) else []


def is_matrix(block: Block) -> bool:
    return isinstance(block, Table) and block.style == "matrix"


def is_warning(block: Block) -> bool:
    return isinstance(block, Paragraph) and block.style == "warning"


def text_of(cell: str | Cell) -> str:
    return cell if isinstance(cell, str) else cell.text


def printable(text: str) -> str:
    """Text that XML can hold and that cannot reorder its neighbours, with plain line ends."""
    if text.isprintable():
        return text
    return _UNPRINTABLE.sub("\N{REPLACEMENT CHARACTER}", _LINE_END.sub("\n", text))
