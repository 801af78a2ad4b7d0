"""The cells of an AsciiDoc table, in their rows and columns."""

import re
from collections.abc import Iterator

from msgspec import Struct

from fmeca._formats.worksheet.grid.documents.marked_up import check_cells, csv_rows
from fmeca._formats.worksheet.grid.documents.placing import Placing
from fmeca._formats.worksheet.grid.sheet import Merge

_SPECIFIER = re.compile(
    r"(?<!\S)(?=\S)(?:(\d{1,6})\*|(?=\.?\d)(\d{0,6})(?:\.(\d{1,6}))?\+)?"
    r"[<^>]?(?:\.[<^>])?[adehlmsv]?\Z"
)
_LONGEST_SPECIFIER = 20
_REPEATED = re.compile(r"(\d{1,6})\*")
_FORMATS = {",": "csv", ":": "dsv"}
_SEPARATORS = {"psv": "|", "csv": ",", "tsv": "\t", "dsv": ":"}


class _Cell(Struct):
    """`line` counts from the table's first. A cell `is_first` if it starts its line."""

    text: str
    line: int
    is_first: bool
    follows_gap: bool
    copies: int = 1
    rows: int = 1
    columns: int = 1


class Cells(Struct):
    """`slip` is the line, counted from 0, from which the cells may be in the wrong columns."""

    rows: list[list[str]]
    merges: list[Merge] = []
    slip: int | None = None


def cells_of(lines: list[str], fence: str, attributes: dict[str, str]) -> Cells:
    form = attributes.get("format") or _FORMATS.get(fence[0], "psv")
    separator = attributes.get("separator", "").replace("\\t", "\t")[:1]
    separator = separator or _SEPARATORS.get(form, "|")
    if form in ("csv", "tsv") and separator not in '" ':
        return Cells(csv_rows("\n".join(lines), delimiter=separator))
    if form == "dsv":
        check_cells(sum(line.count(separator) for line in lines), 1)
        return Cells([_split(line, separator) for line in lines if line])
    text = "\n".join(lines)
    check_cells(text.count(separator) - text.count(f"\\{separator}"), 1)
    cells = list(_cells(text, separator))
    if not cells:
        return Cells([])
    first_line = (cell.copies * cell.columns for cell in cells if cell.line == cells[0].line)
    if width := _column_count(attributes.get("cols", "")):
        return _placed(cells, width)
    width = sum(first_line)
    if width == 1 and not any(cell.columns > 1 for cell in cells):
        # With a cell to a line and no "cols", a blank line shows where the author ends the header.
        width = next((at for at, cell in enumerate(cells) if cell.follows_gap and at), 1)
    return _placed(cells, width)


def _split(text: str, separator: str) -> list[str]:
    parts = re.split(rf"(?<!\\){re.escape(separator)}", text)
    return [part.replace(f"\\{separator}", separator) for part in parts]


def _cells(text: str, separator: str) -> Iterator[_Cell]:
    """What stands directly before a bar, such as "2+", tells of the cell after it."""
    cell, line = None, 0
    *parts, last = _split(text, separator)
    for part in parts:
        found = _SPECIFIER.search(part, max(0, len(part) - _LONGEST_SPECIFIER))
        if found and cell and not _is_specifier(part, found.start()):
            found = None
        before = part[: found.start()] if found else part
        line += part.count("\n")
        if cell:
            cell.text = before
            yield cell
        is_first = cell is None or before.rstrip(" \t").endswith("\n")
        sizes = (max(1, int(size or 1)) for size in found.group(1, 3, 2)) if found else ()
        cell = _Cell("", line, is_first, before.rstrip(" \t").endswith("\n\n"), *sizes)
    if cell:
        cell.text = last
        yield cell


def _is_specifier(part: str, start: int) -> bool:
    """In "|a|b" the letter is a text, as it is in "| s|"."""
    return start > 0 and (bool(part[:start].strip()) or "\n" in part or not part[start:].isalpha())


def _column_count(cols: str) -> int:
    """From "5", "1,2,2" or "2*,3a"."""
    if cols.strip().isdecimal():
        return int(cols.strip()[:6])
    specifiers = (_REPEATED.match(part.strip()) for part in re.split("[,;]", cols))
    return sum(int(found[1]) if found else 1 for found in specifiers) if cols.strip() else 0


def _placed(cells: list[_Cell], width: int) -> Cells:
    """Cells fill the rows in turn, so one too few or too many moves all that follow."""
    check_cells(1, width)
    placing: Placing[str | None] = Placing(None)
    slip, row_line = None, 0
    # Where blank lines stand between rows, and not between all cells, each row follows one.
    gaps = sum(cell.follows_gap for cell in cells)
    is_spaced = 0.8 < gaps * width / sum(cell.copies * cell.columns for cell in cells) < 1.2
    is_spaced = is_spaced and all(cell.rows == 1 for cell in cells)
    for cell in cells:
        is_new = not placing.has_open_row()
        is_early = is_spaced and cell.follows_gap and not is_new
        if slip is None and ((is_new and not cell.is_first) or is_early):
            slip = row_line
        row_line = cell.line if is_new else row_line
        for _copy in range(cell.copies):
            placing.add(cell.text, cell.rows, cell.columns)
            while placing.column() >= width:
                placing.end_row()
    if placing.has_open_row():
        slip = row_line if slip is None else slip
        placing.end_row()
    return Cells([[text or "" for text in row] for row in placing.rows], placing.merges, slip)
