"""Document blocks as sheets: a document's tables, or a part of the workbook that is only read."""

import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import Any

from fmeca._formats.roundtrip.store import view_digest
from fmeca._formats.worksheet.grid.sheet import Cell as Value
from fmeca._model.chain import iso_date
from fmeca._model.conditions import as_rating
from fmeca._model.i18n import _, language, show
from fmeca._model.plan import Paper
from fmeca._report.document import (
    Block,
    Bullets,
    Cell,
    Facts,
    KeyFigures,
    Paragraph,
    Section,
    Table,
    text_of,
    walk,
)
from fmeca._report.fitting import needs
from fmeca._report.xlsx.book import Book, Style, check_rows, date_format, put
from fmeca._report.xlsx.heights import row_height

_ALIGN = {"left": "left", "right": "right", "centre": "center"}
_DAY = re.compile(r"(\d\d)/(\d\d)/(\d{4})")
_LEAST_WIDTH = 90


def blocks_workbook(title: str, blocks: Sequence[Block], paper: Paper = "a4") -> bytes:
    """Each large table gets a sheet of its own, with what leads up to it. Figures are left out."""
    book = Book(title, paper)
    for number, part in enumerate(_parts(blocks)):
        sections = [each.title for each in part if isinstance(each, Section)]
        name = sections[-1] if sections and number else title
        BlockSheet(book, name, title, part)
    return book.finish()


def _parts(blocks: Sequence[Block]) -> list[list[Block]]:
    """Tables with the same headings can share a sheet, since they need the same widths."""
    parts: list[list[Block]] = [[]]
    headings = None
    for block in walk(blocks):
        if isinstance(block, Table) and headings not in (None, block.headings):
            lead = len(parts[-1])
            while isinstance(parts[-1][lead - 1], Section):
                lead -= 1
            parts[-1:] = [parts[-1][:lead], parts[-1][lead:]]
        headings = block.headings if isinstance(block, Table) else headings
        parts[-1].append(block)
    return parts


class BlockSheet:
    """Writes blocks one below the other. Of a section it writes only the title."""

    def __init__(self, book: Book, name: str, title: str, blocks: Sequence[Block]) -> None:
        tables = [each for each in blocks if isinstance(each, Table)]
        self._book = book
        self._widths = _widths(tables)
        self._written: list[Value] = []
        self._row = 0
        self.sheet = book.sheet(name, sum(self._widths), landscape=sum(self._widths) > 100)
        for at, width in enumerate(self._widths):
            self.sheet.set_column(at, at, width)
        self._line(title, book.style("title"), height=24)
        for block in blocks:
            if isinstance(block, Table):
                self._table(block, alone=len(tables) == 1)
            elif isinstance(block, Section) and block.title != title:
                self._line(block.title, book.style("heading"), height=24)
            else:
                for text, look in _prose(block):
                    self._line(text, book.style(look, text_wrap=True))

    def digest(self) -> str:
        return view_digest([self._written])

    def _put(self, column: int, value: Value, style: Style) -> None:
        put(self.sheet, self._row, column, value, style)
        self._written.append(value)

    def _line(self, text: str, style: Style, height: float = 0) -> None:
        """Across all columns. No spreadsheet program fits the height of a merged cell by itself."""
        self.sheet.merge_range(self._row, 0, self._row, len(self._widths) - 1, "", style)
        self._put(0, text, style)
        self.sheet.set_row(self._row, height or row_height([text], [sum(self._widths)]))
        self._row += 1

    def _table(self, table: Table, alone: bool) -> None:
        check_rows(self._row + len(table.rows) + 2)
        if table.caption:
            self._line(table.caption, self._book.style("plain", bold=True))
        top = self._row = self._row + alone
        for at, heading in enumerate(table.headings):
            look: dict[str, Any] = {
                "align": _ALIGN[heading.align],
                "indent": int(heading.align == "right"),
            }
            self._put(at, heading.text, self._book.style("header", **look))
        height = row_height((each.text for each in table.headings), (w * 0.8 for w in self._widths))
        # The filter's button takes a line.
        self.sheet.set_row(top, height + 14 * alone)
        for row in table.rows:
            self._row += 1
            self.sheet.fit_row(self._row, map(text_of, row.cells), self._widths)
            for at, (cell, heading) in enumerate(zip(row.cells, table.headings, strict=False)):
                value = _typed(text_of(cell), numeric=heading.align != "left")
                self._put(at, value, self._style(cell, value, _ALIGN[heading.align]))
        if alone:
            self.sheet.autofilter(top, 0, self._row, len(table.headings) - 1)
            self.sheet.repeat_rows(top)
            # On a second page across, a row must still say what it is about.
            self.sheet.repeat_columns(0, min(1, len(table.headings) - 1))
            if top < 14:
                self.sheet.freeze_panes(top + 1, 0)
        self._row += 1

    def _style(self, cell: str | Cell, value: Value, align: str) -> Style:
        look: dict[str, Any] = {"align": align, "indent": int(align == "right")}
        if isinstance(value, date):
            look["num_format"] = date_format()
        if isinstance(cell, str):
            return self._book.style("cell", **look)
        look["indent"] += cell.indent
        return self._book.style("cell", cell.tone, bold=cell.strong, **look)


def _widths(tables: Iterable[Table]) -> list[float]:
    widths: dict[int, float] = {0: 8, 1: 8}
    for table in tables:
        for at, need in enumerate(needs(table)):
            widths[at] = max(widths.get(at, 8), need.wanted + 1.5)
    widest = max(widths, key=widths.__getitem__)
    widths[widest] += max(0.0, _LEAST_WIDTH - sum(widths.values()))
    return list(widths.values())


def _prose(block: Block) -> Iterator[tuple[str, str]]:
    """Texts, each with its look."""
    if isinstance(block, Paragraph) and block.text:
        yield block.text, {"note": "note", "warning": "warning"}.get(block.style, "plain")
    elif isinstance(block, Bullets):
        yield from ((f"• {item}", "plain") for item in block.items)
    elif isinstance(block, Facts) and (pairs := [pair for pair in block.pairs if pair[1]]):
        yield "  ·  ".join(_("{0}: {1}", *pair) for pair in pairs), "plain"
    elif isinstance(block, KeyFigures):
        yield "  ·  ".join(f"{each.value} {each.label}" for each in block.figures), "plain"


def _typed(text: str, numeric: bool) -> Value:
    """A number or day goes back to being one, to sort and add up, if it reads the same then."""
    if len(text) > 20:
        return text
    if numeric and show(number := as_rating(text.replace(",", "."))) == text:
        return number
    found = _DAY.fullmatch(text) if language() == "fr" else None
    day = iso_date("-".join(reversed(found.groups())) if found else text)
    return day if day and day.year > 1900 and show(day) == text else text
