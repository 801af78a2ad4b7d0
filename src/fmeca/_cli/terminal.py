"""Document blocks, drawn on a terminal or into a pipe."""

import os
import shutil
import sys
import textwrap
import unicodedata
from collections.abc import Iterable, Iterator, Sequence

from fmeca._cli.output import harmless, print_text
from fmeca._report.document import (
    Block,
    Bullets,
    Cell,
    Facts,
    KeyFigures,
    Paragraph,
    Section,
    Table,
)

_TONES = {"low": "36", "medium": "33", "high": "31", "critical": "1;31", "none": ""}
_STYLES = {"note": "2", "warning": "33"}
_SAMPLE = 200
_BOLD, _GAP = "1", "  "
_PIPE_WIDTH, _NARROWEST, _LONGEST_WORD = 160, 10, 20


def draw(blocks: Iterable[Block], most_rows_in_cell: int | None = None) -> None:
    """Tables are laid out here because Rich needs a second for every 500 rows."""
    colour = sys.stdout.isatty() and "NO_COLOR" not in os.environ and _understands_colour()
    pen = _Pen(page_width(), colour, most_rows_in_cell)
    drawn = ["\n".join(rows) for rows in pen.blocks(blocks) if rows]
    print_text("\n\n".join(drawn))


def page_width() -> int:
    return max(40, shutil.get_terminal_size().columns) if sys.stdout.isatty() else _PIPE_WIDTH


def _understands_colour() -> bool:
    if os.name == "nt":
        return "WT_SESSION" in os.environ or "TERM_PROGRAM" in os.environ
    return os.environ.get("TERM") != "dumb"


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    wide = sum(unicodedata.east_asian_width(each) in "WF" for each in text)
    return len(text) + wide - sum(map(bool, map(unicodedata.combining, text)))


def _wrap(text: str, width: int) -> list[str]:
    rows = []
    for row in harmless(text).expandtabs(1).split("\n"):
        shown = _width(row)
        if shown <= width:
            rows.append(row)
        else:
            rows += textwrap.wrap(row, max(1, width // 2 if shown > len(row) else width))
    return rows


class _Pen:
    def __init__(self, width: int, colour: bool, most_rows_in_cell: int | None) -> None:
        self.most_rows_in_cell = most_rows_in_cell
        self.width = width
        self.colour = colour

    def paint(self, text: str, style: str) -> str:
        return f"\x1b[{style}m{text}\x1b[0m" if self.colour and style and text else text

    def text(self, text: str, style: str = "") -> list[str]:
        return [self.paint(row, style) for row in _wrap(text, self.width)]

    def hanging(self, lead: str, text: str) -> list[str]:
        rows = _wrap(text, max(_NARROWEST, self.width - _width(lead))) or [""]
        return [lead + rows[0], *(" " * _width(lead) + row for row in rows[1:])]

    def blocks(self, blocks: Iterable[Block]) -> Iterator[list[str]]:
        for block in blocks:
            if isinstance(block, Section):
                yield from self.section(block)
            elif isinstance(block, Paragraph):
                yield self.text(block.text, _STYLES.get(block.style, ""))
            elif isinstance(block, Bullets):
                yield [row for item in block.items for row in self.hanging("- ", item)]
            elif isinstance(block, Facts):
                yield self.pairs(block.pairs)
            elif isinstance(block, KeyFigures):
                yield self.pairs([(each.label, each.value) for each in block.figures])
            elif isinstance(block, Table):
                yield self.table(block)

    def section(self, section: Section) -> Iterator[list[str]]:
        """The title stays with its first block, and small print with what it comments on."""
        rows = self.text(section.title, _BOLD) if section.title else []
        for at, block in enumerate(section.blocks):
            joined = at == 0 or (isinstance(block, Paragraph) and block.style == "note")
            for drawn in self.blocks([block]):
                if joined and not isinstance(block, Section):
                    rows += drawn
                else:
                    yield rows
                    rows = drawn
        yield rows

    def pairs(self, pairs: Sequence[tuple[str, str]]) -> list[str]:
        labels = [" ".join(harmless(label).split()) for label, _value in pairs]
        widest = min(self.width // 2, max(map(_width, labels), default=0))
        leads = [label + " " * (widest - _width(label)) + _GAP for label in labels]
        return [
            row
            for lead, pair in zip(leads, pairs, strict=True)
            for row in self.hanging(lead, pair[1])
        ]

    def table(self, table: Table) -> list[str]:
        body = [[Cell(c) if isinstance(c, str) else c for c in row.cells] for row in table.rows]
        widths = self.column_widths(table, body)
        right = [heading.align != "left" for heading in table.headings]
        rows = self.text(table.caption, _BOLD) if table.caption else []
        rows += self.row([Cell(each.text, strong=True) for each in table.headings], widths, right)
        rows.append(self.paint(_GAP.join("-" * width for width in widths), "2"))
        for cells in body:
            rows += self.row(cells, widths, right)
        return rows

    def column_widths(self, table: Table, body: list[list[Cell]]) -> list[int]:
        """Each column gets what it needs. Then text columns give way, the widest first."""
        widths, longest_words = [], {}
        for at, heading in enumerate(table.headings):
            cells = [cells[at] for cells in body if at < len(cells)]
            needs = [2 * c.indent + max(map(_width, c.text.split("\n"))) for c in cells]
            words = heading.text.split() if heading.align != "left" else [heading.text]
            widths.append(min(self.width, max([1, *needs, *map(_width, words)])))
            if heading.align == "left":
                sample = (word for cell in cells[:_SAMPLE] for word in cell.text.split())
                longest_words[at] = min(_LONGEST_WORD, max(map(_width, sample), default=0))
        # Words are broken only where the table cannot fit otherwise.
        for floors in (longest_words, dict.fromkeys(longest_words, 0)):
            while sum(widths) + len(_GAP) * (len(widths) - 1) > self.width:
                wide = [at for at, floor in floors.items() if widths[at] > max(floor, _NARROWEST)]
                if not wide:
                    break
                widths[max(wide, key=widths.__getitem__)] -= 1
        return widths

    def cell_rows(self, text: str, width: int) -> list[str]:
        most = self.most_rows_in_cell
        rows = _wrap(text if most is None else text[: width * (most + 1) * 2], width)
        if most is None or len(rows) <= most:
            return rows
        return [*rows[: most - 1], rows[most - 1][: max(0, width - 3)] + "..."]

    def row(self, cells: list[Cell], widths: list[int], right: list[bool]) -> list[str]:
        columns = []
        for cell, width, flush_right in zip(cells, widths, right, strict=False):
            indent = " " * min(2 * cell.indent, width // 2)
            parts = self.cell_rows(cell.text, width - len(indent))
            style = _TONES[cell.tone] or (_BOLD if cell.strong else "")
            padded = []
            for part in parts:
                fill = " " * (width - len(indent) - _width(part))
                part = self.paint(part, style)
                padded.append(fill + indent + part if flush_right else indent + part + fill)
            columns.append(padded)
        return [
            _GAP.join(
                parts[at] if at < len(parts) else " " * width
                for parts, width in zip(columns, widths, strict=False)
            ).rstrip()
            for at in range(max(map(len, columns), default=0))
        ]
