"""Grid tables and simple tables, which are drawn with lines. docutils finds their cells."""

import re
import unicodedata
from functools import lru_cache
from itertools import pairwise, zip_longest
from typing import Any

from docutils.parsers.rst import tableparser
from docutils.statemachine import StringList
from docutils.utils import strip_combining_chars
from msgspec import Struct

from fmeca._formats.worksheet.grid.documents.rst.blocks import Block
from fmeca._formats.worksheet.grid.sheet import Merge
from fmeca._model.i18n import N_

_BORDER = re.compile(r"\+[-=+]++(?<=\+)")
_BAR = re.compile(r"(?<!\\)\|(?![^\s|]{1,40}\|(?:\s|$))|(?<![^\s|])\|$")
_RAGGED = N_("On line {0}, the bars of a table do not stand under the corners of its borders.")
_NO_BOTTOM = N_("The table that starts on line {0} has no bottom border.")
_BETWEEN = N_("On line {0}, a text stands between the columns of a table.")
_BROKEN = N_("The borders of the table on line {0} do not close its cells.")
_LINES_PER_ROW = 10
_STEPS_PER_CHARACTER = 4


class Cells(Struct):
    """Each cell as its lines of text. `fault` is a text with a place for the `line`."""

    rows: list[list[list[str]]] = []
    merges: list[Merge] = []
    fault: str = ""
    line: int = 0


class _Lines(StringList):  # type: ignore[misc]
    def get_2D_block(self, top: int, left: int, bottom: int, right: int) -> Any:  # noqa: N802
        """docutils measures each letter of a line again for each of its cells."""
        lines = self.data[top:bottom]
        if any(map(_has_marks, lines)):
            lines = list(map(strip_combining_chars, lines))
        return StringList([line[left:right] for line in lines])


class _GridParser(tableparser.GridTableParser):  # type: ignore[misc]
    """It gives up on a maze of corners, which would take it hours."""

    def __init__(self, steps: int) -> None:
        self._steps = steps

    def scan_down(self, top: int, left: int, right: int) -> Any:
        found = super().scan_down(top, left, right)
        self._spend(0 if found else self.bottom - top, top)
        return found

    def scan_left(self, top: int, left: int, bottom: int, right: int) -> Any:
        self._spend(bottom - top + right - left, top)
        return super().scan_left(top, left, bottom, right)

    def _spend(self, steps: int, line: int) -> None:
        self._steps -= steps
        if self._steps < 0:
            raise tableparser.TableMarkupError("", offset=line)


def size_of(block: Block) -> int:
    """About how many cells it has."""
    if block.kind == "grid":
        return sum(line.count("+") - 1 for line in block.lines[1:] if line[:1] == "+")
    rows = sum(line[:1] not in " =-" for line in block.lines)
    return len(block.lines[0].split()) * max(rows, len(block.lines) // _LINES_PER_ROW)


def grid_cells(block: Block) -> Cells:
    lines = [unicodedata.normalize("NFC", line.strip()) for line in block.lines]
    if not _BORDER.fullmatch(lines[-1]):
        return _by_bars(lines, _NO_BOTTOM, block.line)
    padded = _padded(
        [line.replace("=", "-") if _BORDER.fullmatch(line) else line for line in lines]
    )
    bare = [strip_combining_chars(line) if _has_marks(line) else line for line in padded.data]
    if (ragged := _ragged_line(bare)) is not None:
        return _by_bars(lines, _RAGGED, block.line + ragged)
    try:
        parser = _GridParser(_STEPS_PER_CHARACTER * sum(map(len, lines)))
        return _cells(parser.parse(padded))
    except (tableparser.TableMarkupError, AssertionError, IndexError):
        return _by_bars(lines, _BROKEN, block.line)


def simple_cells(block: Block) -> Cells:
    """A row whose first cell is blank continues the row above, as in print."""
    lines = [unicodedata.normalize("NFC", line) for line in block.lines]
    if len(lines) < 3 or lines[-1].strip("= ") or not lines[-1]:
        return Cells(fault=_NO_BOTTOM, line=block.line)
    try:
        return _cells(tableparser.SimpleTableParser().parse(_padded(lines)))
    except tableparser.TableMarkupError as error:
        fault = _BETWEEN if "margin" in str(error) else _BROKEN
        return Cells(fault=fault, line=block.line + error.offset * (fault == _BETWEEN))
    except IndexError:
        return Cells(fault=_BROKEN, line=block.line)


@lru_cache(maxsize=64)
def _has_marks(line: str) -> bool:
    return not line.isascii() and any(map(unicodedata.combining, set(line)))


def _padded(lines: list[str]) -> _Lines:
    padded = _Lines(lines)
    if not all(map(str.isascii, lines)):
        padded.pad_double_width(tableparser.TableParser.double_width_pad_char)
    return padded


def _ragged_line(lines: list[str]) -> int | None:
    """A bar that is out of place would make one cell of two, and docutils would not say so."""
    corners: list[int] = []
    for at, line in enumerate(lines):
        if len(line) != len(lines[0]) or line[-1] not in "+|":
            return at
        if _BORDER.fullmatch(line):
            corners = [found.start() for found in re.finditer(r"\+", line)]
        elif len(_BAR.findall(line)) == len(corners) and any(line[c] not in "+|" for c in corners):
            return at
    return None


def _cells(parsed: Any) -> Cells:
    _widths, head, body = parsed
    cells = Cells()
    for top, row in enumerate([*head, *body]):
        texts: list[list[str]] = []
        for cell in row:
            if cell is not None and (cell[0] or cell[1]):
                cells.merges.append(Merge(top, len(texts), top + cell[0], len(texts) + cell[1]))
            texts.append([] if cell is None else cell[3].data)
            # A simple table leaves out the cells under a span, and a grid table has None for them.
            texts += [[]] * (cell[1] if cell is not None and None not in row else 0)
        cells.rows.append(texts)
    return _with_rated_rows_apart(cells)


def _with_rated_rows_apart(cells: Cells) -> Cells:
    """Lines of text that each have ratings are rows, though no border or first cell says so."""
    spanned = {row for merge in cells.merges for row in range(merge.top, merge.bottom + 1)}
    rows: list[list[list[str]]] = []
    tops = []
    for at, row in enumerate(cells.rows):
        tops.append(len(rows))
        lines = enumerate(zip_longest(*row, fillvalue="")) if at not in spanned else ()
        rated = [n for n, texts in lines if sum(text.strip().isdecimal() for text in texts) > 1]
        ends = pairwise([0, *rated[1:], None])
        rows += ([cell[start:end] for cell in row] for start, end in ends)
    merges = [Merge(tops[m.top], m.left, tops[m.bottom], m.right) for m in cells.merges]
    return Cells(rows, merges)


def _by_bars(lines: list[str], fault: str, place: int) -> Cells:
    """A table that is badly drawn is still clear if it has no spans and no bars in its texts."""
    cells, width = Cells(fault=fault, line=place), lines[0].count("+") - 1
    is_new = True
    for line in lines:
        if _BORDER.fullmatch(line):
            is_new = True
            continue
        texts = line.removesuffix("|").split("|")[1:]
        if len(texts) != width or "+-" in line:
            return Cells(fault=fault, line=place)
        if is_new:
            cells.rows.append([[] for _text in texts])
        for cell, text in zip(cells.rows[-1], texts, strict=True):
            cell.append(text)
        is_new = False
    return cells
