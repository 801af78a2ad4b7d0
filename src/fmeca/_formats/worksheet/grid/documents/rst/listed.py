"""The tables that directives make of lists and of CSV."""

import re
from textwrap import dedent

from fmeca._formats.worksheet.grid.documents.marked_up import check_cells, csv_rows
from fmeca._formats.worksheet.grid.documents.placing import Placing
from fmeca._formats.worksheet.grid.documents.rst.blocks import Block, indent_of
from fmeca._formats.worksheet.grid.documents.rst.drawn import Cells
from fmeca._model.i18n import N_

_BULLET = re.compile(r" *+[-*+](?: ++|$)")
_SPAN = re.compile(r":([cr])span:`([0-9]{1,6})` ?")
_DELIMITERS = {"tab": "\t", "space": " "}
_NO_LIST = N_("Line {0} is in a list table, but it is not indented as a row or a cell is.")
_UNEVEN = N_("The row on line {0} and the first row of its table have different numbers of cells.")


def list_cells(block: Block) -> Cells:
    """A flat table is a list table whose cells may span others."""
    first, cells = int(block.options["first line"]), Cells()
    starts: list[int] = []
    row_indent = cell_indent = -1
    for number, line in enumerate(block.lines, first):
        indent, bullet = indent_of(line), _BULLET.match(line)
        if bullet and (row_indent < 0 or indent <= row_indent):
            cells.rows.append([])
            starts.append(number)
            line = " " * bullet.end() + line[bullet.end() :]
            row_indent, cell_indent = indent, -1
            indent, bullet = indent_of(line), _BULLET.match(line)
        row = cells.rows[-1] if cells.rows else []
        if bullet and (cell_indent < 0 or indent <= cell_indent + 1):
            row.append([line[bullet.end() :]])
            cell_indent = indent
        elif row and (not line or indent > cell_indent):
            row[-1].append(line)
        elif line.strip() and not line.lstrip().startswith(".."):
            return Cells(fault=_NO_LIST, line=number)
    if block.name == "flat-table":
        return _with_spans(cells)
    widths = list(map(len, cells.rows))
    check_cells(len(widths), max(widths, default=0))
    if uneven := [start for start, width in zip(starts, widths, strict=True) if width != widths[0]]:
        cells.fault, cells.line = _UNEVEN, uneven[0]
    return cells


def _with_spans(cells: Cells) -> Cells:
    placing: Placing[list[str]] = Placing([])
    for row in cells.rows:
        for lines in row:
            more = {kind: int(count) for kind, count in _SPAN.findall(lines[0])}
            text = [_SPAN.sub("", lines[0]), *lines[1:]]
            placing.add(text, 1 + more.get("r", 0), 1 + more.get("c", 0))
        placing.end_row()
    return Cells(placing.rows, placing.merges)


def csv_cells(block: Block) -> Cells:
    options = block.options
    delimiter = _DELIMITERS.get(options.get("delim", ""), options.get("delim", "")[:1] or ",")
    quote, escape = options.get("quote", "")[:1] or '"', options.get("escape", "")[:1] or None
    if len({delimiter, quote, escape}) < 3:
        quote, escape = "'" if delimiter == '"' else '"', None
    text = dedent("\n".join(block.lines))
    if delimiter == "\t":
        text = re.sub(r" {2,}", "\t", text)
    dialect = {"delimiter": delimiter, "quotechar": quote, "escapechar": escape}
    header = options.get("header", "")
    # Older versions of docutils want commas in the header, whatever divides the other cells.
    rows = csv_rows(header, **(dialect if delimiter in header else {}))
    rows = [[cell for row in rows for cell in row if cell or len(rows) == 1]] if rows else []
    rows += csv_rows(text, **dialect)
    return Cells([[cell.split("\n") for cell in row] for row in rows])
