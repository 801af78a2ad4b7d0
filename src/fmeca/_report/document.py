"""The format-neutral document.

Sections turn results into these blocks once; HTML, PDF, DOCX, the terminal and the workbench
each draw them. All text is plain text, already translated, and never markup.
"""

from typing import Literal

from msgspec import Struct

from fmeca._model.profile import Tone


class _Part(Struct, frozen=True, omit_defaults=True):
    pass


class _Block(_Part, frozen=True, tag_field="block"):
    pass


class Cell(_Part, frozen=True):
    """A table cell with more than text. A `tone` marks risk; a `bar` (0 to 1) draws a share."""

    text: str
    tone: Tone = "none"
    strong: bool = False
    indent: int = 0
    bar: float | None = None


class Heading(_Part, frozen=True):
    """A table column. `width` is relative to the others."""

    text: str
    align: Literal["left", "right", "centre"] = "left"
    width: float = 1.0


class Row(_Part, frozen=True):
    """`lines` are the ids of the lines behind the row, where a click on it leads."""

    cells: tuple[str | Cell, ...]
    lines: tuple[str, ...] = ()


class Table(_Block, frozen=True, tag="table"):
    headings: tuple[Heading, ...]
    rows: tuple[Row, ...]
    caption: str = ""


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
    """`key` is a stable name for links. Sections nest."""

    key: str
    title: str
    blocks: tuple["Block", ...]
    landscape: bool = False


Block = Section | Paragraph | Bullets | Facts | KeyFigures | Table | Figure
