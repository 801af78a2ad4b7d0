"""The sections, paragraphs and tables of a reStructuredText file."""

import re

from fmeca._formats.worksheet.grid.documents.marked_up import (
    CAPTION,
    MarkedUpDocument,
    check_cells,
    check_tables,
)
from fmeca._formats.worksheet.grid.documents.rst.blocks import Block, Scanner
from fmeca._formats.worksheet.grid.documents.rst.drawn import grid_cells, simple_cells, size_of
from fmeca._formats.worksheet.grid.documents.rst.listed import csv_cells, list_cells
from fmeca._formats.worksheet.grid.documents.rst.records import is_record, record_rows
from fmeca._formats.worksheet.grid.documents.rst.text import Texts
from fmeca._formats.worksheet.notes import message
from fmeca._model.i18n import N_

_TABLES = {
    "grid": grid_cells,
    "simple": simple_cells,
    "list-table": list_cells,
    "flat-table": list_cells,
    "csv-table": csv_cells,
}
_FIELD = re.compile(r":([\w ]{1,40}):(?= )")
_LEFT_OUT = N_("The table is left out. Mend it so that Sphinx or docutils shows it.")
_GUESSED = N_("Check its cells with fmeca inspect, or mend it so that Sphinx or docutils shows it.")


def read(text: str, document: MarkedUpDocument) -> None:
    blocks = list(Scanner(text).blocks())
    check_tables(sum(_kind(block) in _TABLES for block in blocks))
    check_cells(sum(map(_size, blocks)), 1)
    texts, styles = Texts(blocks), [block.name for block in blocks if block.kind == "title"]
    # A style that only the first title has makes it the title of the document.
    top = 1 if styles and styles.count(styles[0]) == 1 else 2
    levels = {style: min(at, CAPTION - 1) for at, style in enumerate(dict.fromkeys(styles), top)}
    records: list[Block] = []
    for block in blocks:
        if is_record(block):
            records.append(block)
        elif block.kind == "title":
            _add_records(records, texts, document)
            document.heading(texts.of(block.lines, block.line), levels[block.name])
        elif block.kind == "paragraph":
            block.lines[0] = _FIELD.sub(r"\1:", block.lines[0], count=1)
            document.paragraph(texts.of(block.lines, block.line))
        elif block.kind != "substitution":
            _add(block, texts, document)
    _add_records(records, texts, document)


def _add_records(records: list[Block], texts: Texts, document: MarkedUpDocument) -> None:
    """Those of a section make one table. The list is left empty."""
    if records:
        line, rows = records[0].line, record_rows(records)
        document.check_room(len(rows), len(rows[0]))
        document.add_table([[texts.of([cell], line) for cell in row] for row in rows], (), line)
        records.clear()


def _kind(block: Block) -> str:
    return block.name if block.kind == "directive" else block.kind


def _size(block: Block) -> int:
    """About how many cells it has. CSV is counted as it is read."""
    if block.kind in ("grid", "simple"):
        return size_of(block)
    is_list = _TABLES.get(_kind(block)) is list_cells
    return sum(line.lstrip()[:2] in ("- ", "* ") for line in block.lines) if is_list else 0


def _add(block: Block, texts: Texts, document: MarkedUpDocument) -> None:
    """A table, or a directive that may be one, title one or include one."""
    kind = _kind(block)
    if kind in ("include", "mdinclude"):
        document.include(block.argument, block.line)
    elif name := block.options.get("file") or block.options.get("url"):
        document.include(name, block.line, is_table=kind.endswith("table"))
    elif kind in (*_TABLES, "table", "rubric"):
        document.heading(texts.of([block.argument], block.line), CAPTION)
    if kind not in _TABLES or block.options.keys() & {"file", "url"}:
        return
    cells = _TABLES[kind](block)
    if cells.fault:
        cure = _GUESSED if cells.rows else _LEFT_OUT
        document.fault(message(cells.fault, str(cells.line)), message(cure))
    document.check_room(len(cells.rows), max(map(len, cells.rows), default=0))
    rows = [[texts.of(cell, block.line) if cell else "" for cell in row] for row in cells.rows]
    document.add_table(rows, cells.merges, block.line)
