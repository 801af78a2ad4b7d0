"""The paragraphs and tables of a word processor's file, as its reader comes upon them."""

import re

from msgspec import Struct

from fmeca._formats.worksheet import limits
from fmeca._formats.worksheet.grid.documents import office_limits
from fmeca._formats.worksheet.grid.documents.note_marks import RAISED
from fmeca._formats.worksheet.grid.documents.struck import END, START

_NOTE_SIGN = re.compile(r"[a-d*†‡]{1,2}\)?")


class Look(Struct, frozen=True, gc=False):
    """What a style or direct formatting says. None leaves it to the style underneath.

    `level` is 0 for the title, 1 for a chapter, and `BODY` for text that is no heading.
    """

    bold: bool | None = None
    hidden: bool | None = None
    struck: bool | None = None
    raised: bool | None = None
    caption: bool | None = None
    level: int | None = None

    def over(self, under: "Look") -> "Look":
        if self is PLAIN or under is PLAIN:
            return under if self is PLAIN else self
        pairs = ((getattr(self, name), getattr(under, name)) for name in self.__struct_fields__)
        return Look(*(other if own is None else own for own, other in pairs))


PLAIN = Look()
BODY = 10


class Paragraph(Struct, gc=False):
    """`number` is its label in a numbered list. One that `floats` stands in a text box."""

    text: str = ""
    level: int = BODY
    bold: bool = True
    caption: bool = False
    number: str = ""
    floats: bool = False


class Unread(Struct, frozen=True, gc=False):
    """A part that may hold lines and is not read. `what` and `cure` are untranslated."""

    what: str
    cure: str


class Box(Struct, gc=False):
    """A cell, from one edge of the table's own grid to another.

    `joins_above` makes it a part of the cell over it, if that one `goes_down`.
    """

    left: int
    right: int
    blocks: "list[Block]" = []
    goes_down: bool = False
    joins_above: bool = False


class Table(Struct, gc=False):
    """`widths` are those of the columns of its own grid, in any one unit."""

    rows: list[list[Box]] = []
    widths: list[float] = []


Block = Paragraph | Table | Unread


class Flow:
    """Collects `blocks`. `notices` are untranslated remarks on what was left out of them."""

    def __init__(self) -> None:
        self.blocks: list[Block] = []
        self.notices: dict[str, None] = {}
        self.tables: list[Table] = []
        self.paragraphs: list[Paragraph] = []
        self._holders = [self.blocks]
        self._anchored: list[list[Block]] = []
        self._cells = self._kept = self._characters = 0

    def start_paragraph(self) -> None:
        self.paragraphs.append(Paragraph())
        self._anchored.append([])

    def add_text(self, text: str, look: Look) -> None:
        if not self.paragraphs:
            return
        paragraph = self.paragraphs[-1]
        if look.raised:
            # Else 10 to the power of 6, or an 8 with a reference to note 1, would read 106 and 81.
            is_note = paragraph.text.isdecimal() and _NOTE_SIGN.fullmatch(text)
            text = "" if is_note else text.translate(RAISED)
        if look.struck and paragraph.text.endswith(END):
            paragraph.text, text = paragraph.text[:-1], text + END
        elif look.struck and text.strip():
            text = START + text + END
        paragraph.text += text
        paragraph.bold = paragraph.bold and bool(look.bold or not text.strip())
        if len(paragraph.text) > limits.MAX_CELL_LENGTH:
            raise office_limits.text_too_long()

    def end_paragraph(self, look: Look) -> None:
        paragraph = self.paragraphs.pop()
        paragraph.text, paragraph.caption = paragraph.text.strip(), bool(look.caption)
        paragraph.level = BODY if look.level is None else look.level
        if paragraph.text or paragraph.number:
            self._kept += 1
            self._characters += len(paragraph.text)
            office_limits.check_paragraphs(self._kept)
            self._holders[-1].append(paragraph)
        self._holders[-1] += self._anchored.pop()

    def add_unread(self, what: str, cure: str) -> None:
        self._holders[-1].append(Unread(what, cure))

    def start_text_box(self) -> None:
        self._holders.append([])

    def end_text_box(self) -> None:
        """Its content follows the paragraph that it is anchored to."""
        blocks = self._holders.pop()
        for block in blocks:
            if isinstance(block, Paragraph):
                block.floats = True
        (self._anchored or self._holders)[-1].extend(blocks)

    def start_table(self) -> None:
        self.tables.append(Table())
        office_limits.check_nesting(len(self.tables))

    def end_table(self) -> None:
        self._holders[-1].append(self.tables.pop())

    def start_cell(self, left: int) -> Box:
        box = Box(left, left + 1)
        self.count_cells(1)
        self._holders.append(box.blocks)
        return box

    def end_cell(self) -> None:
        self._holders.pop()

    def count_cells(self, count: int) -> None:
        self._cells += count
        office_limits.check_cells(self._cells)

    def size(self) -> tuple[int, int, int]:
        """To pass to `repeat` later."""
        return self._cells, self._kept, self._characters

    def repeat(self, since: tuple[int, int, int], times: int) -> None:
        """Count what was added since then this many times more."""
        cells, kept, characters = since
        self.count_cells(max(1, self._cells - cells) * times)
        self._kept += (self._kept - kept) * times
        self._characters += (self._characters - characters) * times
        office_limits.check_paragraphs(self._kept)
        office_limits.check_size(self._characters)
