"""Word documents: docx, docm, dotx and dotm, in transitional or strict OOXML.

python-docx leaves out inserted text, content controls and text boxes, and holds the whole tree in
memory. So the XML is read here, as it streams by.
"""

from collections.abc import Callable

from msgspec import Struct, structs

from fmeca._formats.worksheet.grid.documents import office_limits
from fmeca._formats.worksheet.grid.documents.docx_fields import Fields
from fmeca._formats.worksheet.grid.documents.docx_styles import (
    Numbering,
    WordStyles,
    is_on,
    look_handlers,
    outline_level,
)
from fmeca._formats.worksheet.grid.documents.flow import PLAIN, Box, Flow, Look
from fmeca._formats.worksheet.grid.documents.office_xml import (
    SKIP,
    Attributes,
    Start,
    parse,
    read_part,
    skip,
    whole_number,
)
from fmeca._formats.worksheet.grid.documents.setting import (
    EMBEDDED,
    HIDDEN,
    INCLUDED,
    TRACKED,
    grid_of_flow,
)
from fmeca._formats.worksheet.grid.package import Package
from fmeca._formats.worksheet.grid.sheet import Grid
from fmeca._formats.worksheet.notes import Notes

_CHARACTERS = {"w:br": "\n", "w:cr": "\n", "w:tab": " ", "w:ptab": " ", "w:noBreakHyphen": "-"}
_PASSED_OVER = (
    *("w:tabs", "w:rt", "w:sectPr", "w:sdtEndPr"),
    *("w:tblPrChange", "w:tblPrExChange", "w:tblGridChange", "w:trPrChange", "w:tcPrChange"),
)
_SYMBOL = dict(zip("abdelmpsDS£³´±®·»", "αβδελμπσΔΣ≤≥×±→•≈", strict=True))
_WINGDINGS = dict(zip("üûýþ¨oàè§", "✓✗☒☑☐☐→→•", strict=True))
_HOLD_TABLES = ("excel.sheet", "word.", "opendocument.", "libreoffice.calc", "acro", "package")
_MOST_PAGE_HEADERS = 6


def docx_grid(package: Package, main: str, notes: Notes) -> Grid:
    """`main` is the part that holds the text."""
    xml = read_part(package, main)
    office_limits.check_ahead(xml, b"w:tbl", b"w:tr", b"w:tc", (b"w:p",), b"w:t")
    related = list(package.relations(main).values())

    def parts(wanted: str) -> list[str]:
        return [part for kind, part in related if kind == wanted]

    headers = parts("header")[:_MOST_PAGE_HEADERS]
    used = [main, *parts("styles")[:1], *parts("numbering")[:1], *headers]
    office_limits.check_size(sum(package.parts[part].file_size for part in used))
    styles, numbering = (
        b"".join(map(package.read, parts(kind)[:1])) for kind in ("styles", "numbering")
    )
    body = _Reader(WordStyles(styles), Numbering(numbering))
    body.read(xml)
    top = _Reader(body.styles, Numbering(b""))
    for part in headers:
        top.read(package.read(part))
    return grid_of_flow(body.flow, top.flow.blocks, notes)


class _Paragraph(Struct):
    """`runs_on` says that its end was deleted, so that the next paragraph goes on with it."""

    style: str = ""
    look: Look = PLAIN
    list_id: str | None = None
    list_level: str | None = None
    runs_on: bool = False


class _Row(Struct):
    boxes: list[Box] = []
    column: int = 0
    is_deleted: bool = False
    joins_left: bool = False
    drops_cell: bool = False


class _Reader:
    def __init__(self, styles: WordStyles, numbering: Numbering) -> None:
        self.flow, self.styles, self._numbering = Flow(), styles, numbering
        self._fields = Fields(self.flow)
        self._paragraphs: list[_Paragraph] = []
        self._rows: list[_Row] = []
        self._run, self._run_style = PLAIN, PLAIN
        self._properties_of = ""
        self._take: Callable[[str], None] | None = None
        self._placeholders: list[bool] = []
        self._has_choice: list[bool] = []
        self._left_over = ""

    def read(self, xml: bytes) -> None:
        starts: dict[str, Start] = {
            **look_handlers(self._change_run),
            **self._fields.starts(),
            **self._text_starts(),
            **self._table_starts(),
            **dict.fromkeys(_PASSED_OVER, skip),
            **dict.fromkeys(("w:del", "w:moveFrom"), self._delete),
            **dict.fromkeys(("w:ins", "w:moveTo"), lambda _about: self._notice(TRACKED)),
            **dict.fromkeys(("w:altChunk", "w:subDoc"), lambda _: self.flow.add_unread(*INCLUDED)),
            **dict.fromkeys(("o:OLEObject", "w:objectEmbed", "w:objectLink"), self._add_object),
            "w:sdt": lambda _about: self._placeholders.append(any(self._placeholders[-1:])),
            "w:showingPlcHdr": self._mark_placeholder,
            "w:txbxContent": lambda _about: self.flow.start_text_box(),
            "mc:AlternateContent": lambda _about: self._has_choice.append(False),
            **dict.fromkeys(("mc:Choice", "mc:Fallback"), self._choose),
        }
        ends: dict[str, Callable[[], object]] = {
            **dict.fromkeys(("w:t", "m:t", "w:instrText"), lambda: setattr(self, "_take", None)),
            **dict.fromkeys(("w:pPr", "w:trPr"), lambda: setattr(self, "_properties_of", "")),
            "w:p": self._end_paragraph,
            "w:fldSimple": self._fields.end,
            "w:tbl": self.flow.end_table,
            "w:tr": self._end_row,
            "w:tc": self._end_cell,
            "w:sdt": self._placeholders.pop,
            "w:txbxContent": self.flow.end_text_box,
            "mc:AlternateContent": self._has_choice.pop,
        }
        parse(xml, starts, ends, lambda text: self._take(text) if self._take else None)

    def _text_starts(self) -> dict[str, Start]:
        def adding(text: str) -> Start:
            return lambda _about: self._add_text(text)

        def keeping(name: str) -> Start:
            return lambda about: setattr(self._paragraph(), name, about.get("val", ""))

        return {
            **{tag: adding(text) for tag, text in _CHARACTERS.items()},
            **dict.fromkeys(("w:t", "m:t"), lambda _about: setattr(self, "_take", self._add_text)),
            **dict.fromkeys(("w:r", "m:r"), self._start_run),
            "m:sup": adding("^"),
            "m:den": adding("/"),
            "w:instrText": lambda _about: setattr(self, "_take", self._fields.add_code),
            "w:sym": self._add_symbol,
            "w:p": self._start_paragraph,
            "w:pPr": lambda _about: setattr(self, "_properties_of", "paragraph"),
            "w:pStyle": keeping("style"),
            "w:numId": keeping("list_id"),
            "w:ilvl": keeping("list_level"),
            "w:outlineLvl": lambda about: setattr(
                self._paragraph(), "look", Look(level=outline_level(about))
            ),
            "w:rStyle": lambda about: setattr(
                self, "_run_style", self.styles.look(about.get("val", ""))
            ),
        }

    def _table_starts(self) -> dict[str, Start]:
        return {
            "w:tbl": lambda _about: self.flow.start_table(),
            "w:gridCol": self._add_column,
            "w:tr": lambda _about: self._rows.append(_Row()),
            "w:trPr": lambda _about: setattr(self, "_properties_of", "row"),
            "w:gridBefore": lambda about: setattr(self._rows[-1], "column", _count(about, 0)),
            "w:tc": self._start_cell,
            "w:gridSpan": self._span,
            "w:vMerge": self._merge_down,
            "w:cellMerge": lambda about: self._merge_down(
                {"val": "restart"} if about.get("vMerge") == "rest" else {}
            ),
            "w:hMerge": lambda about: setattr(self._rows[-1], "joins_left", _goes_on(about)),
            "w:cellDel": lambda _about: setattr(self._rows[-1], "drops_cell", True),
        }

    def _notice(self, text: str) -> None:
        if self.flow.tables:
            self.flow.notices[text] = None

    def _choose(self, _about: Attributes) -> object:
        """A text box is stored twice, for newer programs and for older ones."""
        was_chosen, self._has_choice[-1] = self._has_choice[-1], True
        return SKIP if was_chosen else None

    def _mark_placeholder(self, about: Attributes) -> None:
        self._placeholders[-1] = is_on(about)

    def _delete(self, _about: Attributes) -> object:
        self._notice(TRACKED)
        if self._properties_of == "row":
            self._rows[-1].is_deleted = True
        elif self._properties_of == "paragraph":
            self._paragraph().runs_on = True
        return SKIP

    def _add_object(self, about: Attributes) -> None:
        program = about.get("ProgID") or about.get("progId", "")
        if program.lower().startswith(_HOLD_TABLES) and "picture" not in program.lower():
            self.flow.add_unread(*EMBEDDED)

    def _paragraph(self) -> _Paragraph:
        return self._paragraphs[-1] if self._paragraphs else _Paragraph()

    def _start_paragraph(self, _about: Attributes) -> None:
        self._paragraphs.append(_Paragraph())
        self.flow.start_paragraph()
        self.flow.paragraphs[-1].text, self._left_over = self._left_over, ""

    def _end_paragraph(self) -> None:
        own, paragraph = self._paragraphs.pop(), self.flow.paragraphs[-1]
        if own.runs_on:
            self._left_over, paragraph.text = paragraph.text, ""
        elif own.list_id or self.styles.lists:
            paragraph.number = self._number(own)
        self.flow.end_paragraph(own.look.over(self.styles.look(own.style)))

    def _number(self, own: _Paragraph) -> str:
        chain = self.styles.chain(own.style)
        list_id = own.list_id or next(filter(None, map(self.styles.lists.get, chain)), "")
        level = own.list_level or next(filter(None, map(self.styles.list_levels.get, chain)), "")
        return self._numbering.next_label(list_id, whole_number(level, 0))

    def _start_run(self, _about: Attributes) -> None:
        self._run = self._run_style = PLAIN

    def _change_run(self, **said: bool | None) -> None:
        self._run = structs.replace(self._run, **said)

    def _add_text(self, text: str) -> None:
        if any(self._placeholders[-1:]) or not self._fields.take_text():
            return
        look = self._run.over(self._run_style).over(self.styles.look(self._paragraph().style))
        if not look.hidden:
            self.flow.add_text(text, look)
        elif text.strip():
            self._notice(HIDDEN)

    def _add_symbol(self, about: Attributes) -> None:
        """The fonts of symbols have letters of their own."""
        font, letter = about.get("font", "").lower(), chr(int(about.get("char", "20"), 16) & 0xFF)
        if font == "symbol":
            self._add_text(_SYMBOL.get(letter, letter if " " <= letter < "@" else "□"))
        else:
            self._add_text(_WINGDINGS.get(letter, "□") if font == "wingdings" else "□")

    def _add_column(self, about: Attributes) -> None:
        self.flow.count_cells(1)
        self.flow.tables[-1].widths.append(whole_number(about.get("w", "").partition(".")[0], 0))

    def _start_cell(self, _about: Attributes) -> None:
        row = self._rows[-1]
        row.boxes.append(self.flow.start_cell(row.column))
        row.joins_left = row.drops_cell = False

    def _span(self, about: Attributes) -> None:
        box = self._rows[-1].boxes[-1]
        box.right = box.left + max(1, _count(about, 1))

    def _merge_down(self, about: Attributes) -> None:
        box = self._rows[-1].boxes[-1]
        box.goes_down, box.joins_above = True, _goes_on(about)

    def _end_cell(self) -> None:
        self._fields.end_cell()
        if self._left_over:
            self._start_paragraph({})
            self._end_paragraph()
        self.flow.end_cell()
        row = self._rows[-1]
        row.column = row.boxes[-1].right
        if row.drops_cell:
            row.boxes[-1].blocks.clear()
        if row.joins_left and len(row.boxes) > 1:
            row.boxes[-2].right = row.boxes[-1].right
            del row.boxes[-1]

    def _end_row(self) -> None:
        row, rows = self._rows.pop(), self.flow.tables[-1].rows
        if row.boxes and not row.is_deleted:
            rows.append(row.boxes)
        elif row.boxes and rows:
            # A merge that starts in a deleted row must not go on with the one above that.
            starts = {box.left for box in row.boxes if not box.joins_above}
            for box in rows[-1]:
                box.goes_down = box.goes_down and box.left not in starts


def _count(about: Attributes, default: int) -> int:
    return whole_number(about.get("val"), default)


def _goes_on(about: Attributes) -> bool:
    return about.get("val") != "restart"
