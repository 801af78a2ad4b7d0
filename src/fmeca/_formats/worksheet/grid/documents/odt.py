"""OpenDocument texts: odt, ott and the flat fodt."""

import re
from collections.abc import Callable
from itertools import islice

from msgspec import Struct, structs

from fmeca._formats.worksheet import limits
from fmeca._formats.worksheet.grid.documents import office_limits
from fmeca._formats.worksheet.grid.documents.flow import BODY, PLAIN, Box, Flow, Look
from fmeca._formats.worksheet.grid.documents.list_numbers import Counts
from fmeca._formats.worksheet.grid.documents.odt_styles import OpenStyles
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
    LINKED,
    TRACKED,
    grid_of_flow,
)
from fmeca._formats.worksheet.grid.package import Package
from fmeca._formats.worksheet.grid.refusals import protected
from fmeca._formats.worksheet.grid.sheet import Grid
from fmeca._formats.worksheet.notes import Notes

_CONTENT, _STYLES, _MANIFEST = "content.xml", "styles.xml", "meta-inf/manifest.xml"
_PASSED_OVER = (
    *("text:note", "office:annotation", "text:ruby-text", "text:placeholder", "text:number"),
    *("text:table-of-content", "text:table-index", "text:illustration-index", "text:script"),
    *("svg:title", "svg:desc", "draw:image", "office:binary-data", "office:forms", ":math"),
    *("style:footer", "style:footer-left", "style:footer-first"),
)
_SHAPES = ("draw:text-box", "draw:custom-shape", "draw:rect")
_HOLD_TABLES = ("opendocument.spreadsheet", "opendocument.text")
_OFFICE_OBJECT = re.compile(rb"Excel\.Sheet|Word\.Document|xl/workbook|word/document")
_SPACES = re.compile(r"[ \t\r\n]+")
_OFTEN_REPEATED = re.compile(rb'number-(rows|columns)-repeated="(\d{4,18})"[^<>]{0,500}(?<!/)>')
_TEXT = re.compile(rb"<text:p[^<>]*>[^<\s]")
_MOST_REPEATS_TRIED, _REPEAT_SAMPLE = 1_000, 10_000
_OBJECT_SAMPLE = 4 * 1024**2
_MOST_OBJECTS_OPENED = 50


def odt_grid(package: Package, notes: Notes) -> Grid:
    manifest = read_part(package, _MANIFEST) if _MANIFEST in package.parts else b""
    if b"encryption-data" in manifest:
        raise protected()
    used = [part for part in (_STYLES, _CONTENT) if part in package.parts]
    office_limits.check_size(sum(package.parts[part].file_size for part in used))
    kinds: dict[str, str] = {}

    def keep(about: Attributes) -> None:
        kinds[about.get("full-path", "").strip("./").lower()] = about.get("media-type", "")

    if manifest:
        parse(manifest, {"manifest:file-entry": keep}, {})
    holding = {part for part, kind in kinds.items() if any(map(kind.endswith, _HOLD_TABLES))}
    foreign = [
        part for part, kind in kinds.items() if "oleobject" in kind and part in package.parts
    ]
    for part in foreign[:_MOST_OBJECTS_OPENED]:
        with package.open(part) as stream:
            holding.update([part] if _OFFICE_OBJECT.search(stream.read(_OBJECT_SAMPLE)) else [])
    return _grid(list(map(package.read, used)), holding - {""}, notes)


def flat_odt_grid(xml: bytes, notes: Notes) -> Grid:
    office_limits.check_size(len(xml))
    return _grid([xml], set(), notes)


def _grid(parts: list[bytes], objects: set[str], notes: Notes) -> Grid:
    tags = (b"table:table", b"table:table-row", b"table:table-cell")
    office_limits.check_ahead(parts[-1], *tags, (b"text:p", b"text:h"), b"text:p")
    _check_repeats(parts[-1])
    reader = _Reader(objects)
    for xml in parts:
        reader.read(xml)
    return grid_of_flow(reader.body, reader.top.blocks, notes)


def _check_repeats(xml: bytes) -> None:
    """A text that is repeated past a limit is found long before the parser comes to it."""
    for found in islice(_OFTEN_REPEATED.finditer(xml), _MOST_REPEATS_TRIED):
        is_row = found[1] == b"rows"
        content = xml[found.end() : found.end() + _REPEAT_SAMPLE]
        if _TEXT.search(content.partition(b"</table:table-" + (b"row" if is_row else b"cell"))[0]):
            (office_limits.check_cells if is_row else office_limits.check_columns)(int(found[2]))


class _Rows(Struct):
    """The state of an open table. `reach` holds the cells that span rows, by their first column."""

    boxes: list[Box] = []
    column: int = 0
    reach: dict[int, tuple[int, int]] = {}
    empty_rows: int = 0
    row_repeats: int = 1
    cell_repeats: int = 1
    row_start: tuple[int, int, int] = (0, 0, 0)
    cell_start: tuple[int, int, int] = (0, 0, 0)


class _List(Struct):
    style: str
    counts: Counts
    level: int


class _Reader:
    """`objects` are the embedded parts that may hold tables. `top` gets the page headers."""

    def __init__(self, objects: set[str]) -> None:
        self.body, self.top = Flow(), Flow()
        self._flow, self._objects, self._styles = self.body, objects, OpenStyles()
        self._looks: list[Look | None] = [None]
        self._tables: list[_Rows] = []
        self._lists: list[_List | None] = [None]
        self._counts: dict[str, Counts] = {}
        self._label = ""
        self._sections: list[tuple[bool, tuple[int, int, int]]] = []
        self._hides_paragraph = False

    def read(self, xml: bytes) -> None:
        starts: dict[str, Start] = {
            **self._styles.starts(),
            **dict.fromkeys(_PASSED_OVER, skip),
            **dict.fromkeys(_SHAPES, self._start_shape),
            **dict.fromkeys(("draw:object", "draw:object-ole"), self._add_object),
            **dict.fromkeys(("table:table", "loext:table"), self._start_table),
            **dict.fromkeys(("table:table-column", "loext:table-column"), self._add_columns),
            **dict.fromkeys(("table:table-row", "loext:table-row"), self._start_row),
            **dict.fromkeys(("table:table-cell", "loext:table-cell"), self._start_cell),
            **dict.fromkeys(("table:covered-table-cell", "loext:covered-table-cell"), self._cover),
            "office:document": self._start_document,
            "office:master-styles": lambda _about: setattr(self, "_flow", self.top),
            "draw:frame": lambda _about: self._looks.append(None),
            "text:p": self._start_paragraph,
            "text:h": self._start_heading,
            "text:span": self._start_span,
            "text:s": lambda _about: self._add_text(" "),
            "text:tab": lambda _about: self._add_text(" "),
            "text:line-break": lambda _about: self._add_text("\n"),
            "text:list": self._start_list,
            "text:list-item": self._start_item,
            "text:section": self._start_section,
            "text:section-source": self._link_section,
            "text:changed-region": lambda _about: self._leave_out(TRACKED),
            "text:hidden-text": lambda about: _is_hidden(about) and self._leave_out(HIDDEN),
            "text:hidden-paragraph": lambda a: setattr(self, "_hides_paragraph", _is_hidden(a)),
        }
        ends: dict[str, Callable[[], object]] = {
            **dict.fromkeys(_SHAPES, self._end_shape),
            **dict.fromkeys(("text:p", "text:h"), self._end_paragraph),
            **dict.fromkeys(("text:span", "draw:frame"), self._looks.pop),
            **dict.fromkeys(("table:table", "loext:table"), self._end_table),
            **dict.fromkeys(("table:table-row", "loext:table-row"), self._end_row),
            **dict.fromkeys(("table:table-cell", "loext:table-cell"), self._end_cell),
            "office:master-styles": lambda: setattr(self, "_flow", self.body),
            "style:style": self._styles.end_style,
            "text:list": self._lists.pop,
            "text:section": self._end_section,
        }
        parse(xml, starts, ends, lambda text: self._add_text(_SPACES.sub(" ", text)))

    def _leave_out(self, notice: str) -> object:
        self._flow.notices[notice] = None
        return SKIP

    def _start_document(self, about: Attributes) -> object:
        """In a flat file, an embedded object is a document within the document."""
        if len(self._looks) == 1:
            return None
        if about.get("mimetype", "").endswith(_HOLD_TABLES):
            self._flow.add_unread(*EMBEDDED)
        return SKIP

    def _add_object(self, about: Attributes) -> None:
        target = about.get("href", "")
        if target.strip("./").lower() in self._objects:
            self._flow.add_unread(*EMBEDDED)
        elif target.startswith(("../", "/")) or ":" in target:
            self._flow.add_unread(*INCLUDED)

    def _start_section(self, about: Attributes) -> object:
        if about.get("display") == "none" or _is_hidden(about):
            return self._leave_out(HIDDEN)
        self._sections.append((False, self._flow.size()))
        return None

    def _link_section(self, _about: Attributes) -> None:
        self._sections[-1] = True, self._sections[-1][1]

    def _end_section(self) -> None:
        is_linked, size = self._sections.pop()
        if is_linked and size == self._flow.size():
            self._flow.add_unread(*INCLUDED)
        elif is_linked:
            self._flow.notices[LINKED] = None

    def _start_shape(self, _about: Attributes) -> None:
        self._looks.append(None)
        self._lists.append(None)
        self._flow.start_text_box()

    def _end_shape(self) -> None:
        self._looks.pop()
        self._lists.pop()
        self._flow.end_text_box()

    def _start_paragraph(self, about: Attributes) -> None:
        self._looks.append(self._styles.look(f"paragraph {about.get('style-name', '')}"))
        self._flow.start_paragraph()
        self._flow.paragraphs[-1].number, self._label = self._label, ""

    def _start_heading(self, about: Attributes) -> None:
        self._start_paragraph(about)
        look = self._looks[-1] or PLAIN
        level = min(whole_number(about.get("outline-level"), 1) or 1, BODY - 1)
        self._looks[-1] = structs.replace(look, level=0 if look.level == 0 else level)

    def _end_paragraph(self) -> None:
        if self._hides_paragraph:
            self._flow.paragraphs[-1].text, self._hides_paragraph = "", False
            self._leave_out(HIDDEN)
        self._flow.end_paragraph(self._looks.pop() or PLAIN)

    def _start_span(self, about: Attributes) -> None:
        look = self._styles.look(f"text {about.get('style-name', '')}")
        self._looks.append(look.over(self._looks[-1] or PLAIN))

    def _add_text(self, text: str) -> None:
        look = self._looks[-1]
        if look is not None and not look.hidden:
            self._flow.add_text(text, look)
        elif look is not None and text.strip() and self._tables:
            self._leave_out(HIDDEN)

    def _start_list(self, about: Attributes) -> None:
        if outer := self._lists[-1]:
            self._lists.append(_List(outer.style, outer.counts, outer.level + 1))
            return
        style = about.get("style-name", "")
        goes_on = f"style {style}" if about.get("continue-numbering") == "true" else ""
        counts = self._counts.get(about.get("continue-list", goes_on)) or Counts()
        self._counts[f"style {style}"] = self._counts[about.get("id") or "no id"] = counts
        self._lists.append(_List(style, counts, 0))

    def _start_item(self, about: Attributes) -> None:
        """An item that only holds a list of a lower level takes no number."""
        own = self._lists[-1]
        if own is None:
            return
        if "start-value" in about:
            own.counts.restart(own.level, whole_number(about["start-value"], 1))
        self._label = own.counts.next_label(self._styles.lists[own.style], own.level)

    def _start_table(self, _about: Attributes) -> None:
        self._flow.start_table()
        self._tables.append(_Rows())
        self._lists.append(None)

    def _end_table(self) -> None:
        self._flow.end_table()
        self._tables.pop()
        self._lists.pop()

    def _add_columns(self, about: Attributes) -> None:
        widths = self._flow.tables[-1].widths
        width = self._styles.widths.get(f"table-column {about.get('style-name', '')}", 1)
        count = min(_count(about, "columns-repeated"), 4 * limits.MAX_COLUMNS - len(widths))
        self._flow.count_cells(count)
        widths += [width] * count

    def _start_row(self, about: Attributes) -> None:
        table = self._tables[-1]
        table.boxes, table.column = [], 0
        table.row_repeats, table.row_start = _count(about, "rows-repeated"), self._flow.size()

    def _start_cell(self, about: Attributes) -> None:
        table = self._tables[-1]
        self._pass_merges(table)
        table.cell_repeats, table.cell_start = _count(about, "columns-repeated"), self._flow.size()
        box = self._flow.start_cell(max(table.column, table.boxes[-1].right if table.boxes else 0))
        box.right = box.left + _count(about, "columns-spanned")
        if (height := _count(about, "rows-spanned")) > 1:
            box.goes_down = True
            table.reach[box.left] = box.right, self._row_number(table) + height
        table.boxes.append(box)

    def _end_cell(self) -> None:
        """Empty cells that only fill up a row cost nothing."""
        self._flow.end_cell()
        table = self._tables[-1]
        box, more = table.boxes[-1], table.cell_repeats - 1
        table.column = box.left + table.cell_repeats
        if more and not box.blocks and table.column > limits.MAX_COLUMNS // 4:
            box.right = table.column
        elif more:
            office_limits.check_columns(table.column)
            self._flow.repeat(table.cell_start, more)
            box.right = box.left + 1
            table.boxes += (Box(at, at + 1, box.blocks) for at in range(box.right, table.column))

    def _cover(self, about: Attributes) -> object:
        """A covered cell may keep a text, which is not shown."""
        table = self._tables[-1]
        end = table.column + _count(about, "columns-repeated")
        self._pass_merges(table, end)
        table.column = end
        if table.boxes:
            table.boxes[-1].right = max(table.boxes[-1].right, end)
        return SKIP

    def _pass_merges(self, table: _Rows, end: int | None = None) -> None:
        """Add the cells that reach down into this row, up to `end` or to the next free column."""
        left = max(table.column, table.boxes[-1].right if table.boxes else 0)
        while (end is None or left < end) and left in table.reach:
            right, end_row = table.reach[left]
            if end_row <= self._row_number(table):
                break
            self._flow.count_cells(1)
            table.boxes.append(Box(left, right, goes_down=True, joins_above=True))
            left = right

    def _row_number(self, table: _Rows) -> int:
        return len(self._flow.tables[-1].rows) + table.empty_rows

    def _end_row(self) -> None:
        """Repeated empty rows are only counted, until a filled one comes after them."""
        table, rows = self._tables[-1], self._flow.tables[-1].rows
        self._pass_merges(table)
        if table.row_repeats > 1 and not any(box.blocks or box.joins_above for box in table.boxes):
            table.empty_rows += table.row_repeats
            return
        if table.row_repeats > 1:
            self._flow.repeat(table.row_start, table.row_repeats - 1)
        self._flow.count_cells(table.empty_rows)
        rows += [[]] * table.empty_rows + [table.boxes] * table.row_repeats
        table.empty_rows = 0


def _count(about: Attributes, what: str) -> int:
    return max(1, whole_number(about.get(f"number-{what}"), 1))


def _is_hidden(about: Attributes) -> bool:
    return about.get("is-hidden") == "true"
