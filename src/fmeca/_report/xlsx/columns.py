"""How the worksheet's columns look: their widths, formats and headers."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any

from fmeca._formats.worksheet.grid.sheet import Cell
from fmeca._model.columns import Column
from fmeca._report.fitting import text_width
from fmeca._report.style import MUTED, WASH
from fmeca._report.worksheet import SheetColumn
from fmeca._report.xlsx.book import Book, Sheet, Style, date_format, put
from fmeca._report.xlsx.heights import row_height

_RATES = ("frequency", "criticality")
# A character of the worksheet's type, in the unit in which Excel counts widths.
_CHARACTER = 0.8
_NARROW, _ROOM_TO_TYPE = 7.5, 11
_TURNED_HEIGHT = 66


def width(each: SheetColumn, sample: Sequence[Cell]) -> float:
    """A column with short texts gives up the room that it does not need."""
    lengths = [text_width(cell[:60]) for cell in sample if isinstance(cell, str) and cell]
    needed, given = max(lengths, default=0) * _CHARACTER + 1, each.width * _CHARACTER
    if each.key == "id":
        return min(max(needed * _CHARACTER, 4.5), 10)
    least = 4.5 if each.column.type == "rating" else min(_longest_word(each.title), 12)
    if each.column.type != "text" or each.column.owner == "derived":
        return max(given, least, min(needed, 12) if len(lengths) * 4 > len(sample) else 0)
    room = max(needed, 4.5 if each.key == "code" else _ROOM_TO_TYPE) if sample else given
    return max(least, min(given, room))


def _longest_word(title: str) -> float:
    return max(map(text_width, title[:200].split() or [""])) * 0.85


def style(book: Book, shown: Column) -> Style:
    kind, key, derived = shown.type, shown.key, shown.owner == "derived"
    if key == "id":
        return book.style(
            "cell", num_format="@", font_size=7, font_color=MUTED, text_wrap=False, shrink=True
        )
    look: dict[str, Any] = {"bg_color": WASH} if derived else {}
    if key.endswith(_RATES):
        look["num_format"] = "0.00E+00"
    elif kind in ("date", "share"):
        look["num_format"] = (
            date_format() if kind == "date" else "0.0##%" if not derived else "0.0%"
        )
    elif kind == "text" and not derived and not key.startswith("field:"):
        # As text, an entry such as 1.10, 10/2 or -5 V stays as it is typed.
        look["num_format"] = "@"
    if derived or kind not in ("text", "choice"):
        look["align"] = "center"
    return book.style("cell", **look)


def write_headers(
    book: Book, sheet: Sheet, row: int, titles: list[str], widths: list[float]
) -> None:
    """They stand at the top of their cells, since the filter's button covers the bottom."""
    turned = [
        size < _NARROW and _longest_word(title) > size
        for title, size in zip(titles, widths, strict=True)
    ]
    for at, title in enumerate(titles):
        look: dict[str, Any] = {"rotation": 90} if turned[at] else {}
        if look or widths[at] < _NARROW:
            look["align"] = "center"
        put(sheet, row, at, title, book.style("header", **look))
    level = ["" if on_end else title for title, on_end in zip(titles, turned, strict=True)]
    height = row_height(level, (size * 0.8 for size in widths)) + 14
    sheet.set_row(row, min(120, max(height, _TURNED_HEIGHT * any(turned))))


def write_groups(book: Book, sheet: Sheet, row: int, columns: list[SheetColumn]) -> None:
    first, band = 0, book.style("label", text_wrap=False)
    for group, run in groupby(each.group for each in columns):
        size = len(list(run))
        if group and size > 1:
            sheet.merge_range(row, first, row, first + size - 1, "", band)
        if group:
            put(sheet, row, first, group, band)
        first += size
