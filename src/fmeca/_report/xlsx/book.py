"""A workbook in the house style, in which text is only ever written as text."""

import io
import re
from datetime import date
from itertools import count
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_range_abs

from fmeca._formats.roundtrip.cells import clipped
from fmeca._formats.worksheet.grid.sheet import Cell
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _, language
from fmeca._model.plan import Paper
from fmeca._model.profile import Tone
from fmeca._report.document import printable
from fmeca._report.fitting import label
from fmeca._report.style import ACCENT, INK, MUTED, RULE, TONES, WASH
from fmeca._report.xlsx.growing_sheet import GrowingSheet

Sheet = Any
Style = Any
LAST_ROW = 1_048_575
_LISTS = "fmeca-lists"
_PAPERS = {"a4": 9, "a3": 8, "letter": 1, "legal": 5}
# How many characters fit across a landscape page before the type gets too small to read.
_ACROSS = {"a4": 215, "a3": 310, "letter": 205, "legal": 260}
_BASE = {"font_name": "Arial", "font_size": 9, "font_color": INK, "valign": "top"}
_CELL = {"border": 1, "border_color": RULE, "text_wrap": True}
_LOOKS: dict[str, dict[str, Any]] = {
    "plain": {},
    "title": {"font_size": 14, "bold": True, "font_color": ACCENT, "valign": "vcenter"},
    "heading": {"font_size": 11, "bold": True, "font_color": ACCENT, "valign": "bottom"},
    "note": {"font_color": MUTED},
    "warning": {"bold": True},
    "cell": _CELL,
    "label": _CELL | {"bold": True, "bg_color": WASH},
    "header": _CELL | {"bold": True, "bg_color": ACCENT, "font_color": "#ffffff"},
}


class Book:
    def __init__(self, title: str, paper: Paper, footer: str = "") -> None:
        self._stream = io.BytesIO()
        options = {"in_memory": True, "nan_inf_to_errors": True, "use_zip64": True}
        self.workbook = xlsxwriter.Workbook(self._stream, options)
        self.workbook.set_properties({"title": label(title, 250)})
        self._paper = paper
        self._footer = footer or title
        self._styles: dict[object, Style] = {}
        self._lists: dict[tuple[Cell, ...], str] = {}
        self._names: dict[str, str] = {}

    def style(self, look: str, tone: Tone = "none", **extra: Any) -> Style:
        key = (look, tone, *sorted(extra.items()))
        if key not in self._styles:
            toned = colours(tone) if tone != "none" else {}
            self._styles[key] = self.workbook.add_format(_BASE | _LOOKS[look] | toned | extra)
        return self._styles[key]

    def sheet(self, name: str, width: float = 0, landscape: bool = True) -> Sheet:
        """A sheet set up for printing. `width` is that of all its columns, in characters."""
        sheet = self.workbook.add_worksheet(self._free_name(name), GrowingSheet)
        sheet.hide_gridlines(2)
        sheet.set_paper(_PAPERS[self._paper])
        if landscape:
            sheet.set_landscape()
        sheet.fit_to_pages(max(1, -int(-width // _ACROSS[self._paper])), 0)
        sheet.print_across()
        sheet.set_margins(0.4, 0.4, 0.5, 0.65)
        # An ampersand starts a code in a footer, and a digit would run into the size before it.
        text = label(self._footer, 100).replace("&", "&&")
        sheet.set_footer(f'&L&8&"Arial"{text}&R&8&"Arial"{_("Page {0} of {1}", "&P", "&N")}')
        return sheet

    def listed(self, values: tuple[Cell, ...], name: str = "") -> str:
        """A reference to these values on a hidden sheet; by a `name`, for formulas to read well."""
        at = len(self._lists)
        cells = self._lists.setdefault(
            values, f"'{_LISTS}'!{xl_range_abs(0, at, len(values) - 1, at)}"
        )
        if name:
            self._names[name] = cells
        return name or cells

    def hide(self, name: str, columns: list[tuple[Cell, ...]]) -> None:
        sheet = self.workbook.add_worksheet(name)
        for at, values in enumerate(columns):
            for row, value in enumerate(values):
                put(sheet, row, at, value)
        sheet.very_hidden()

    def finish(self) -> bytes:
        if self._lists:
            self.hide(_LISTS, list(self._lists))
        for name, cells in self._names.items():
            self.workbook.define_name(name, f"={cells}")
        self.workbook.close()
        return self._stream.getvalue()

    def _free_name(self, name: str) -> str:
        clean = re.sub(r"[\[\]:*?/\\\s]+", " ", printable(name))[:26].strip("' ") or _("Sheet")
        return free_name(clean, [each.name for each in self.workbook.worksheets()])


def free_name(name: str, taken: list[str]) -> str:
    """A sheet's name, numbered if it is taken. Excel keeps "History" for itself."""
    lower = {"history", *map(str.lower, taken)}
    names = (f"{name} ({n})" if n > 1 else name for n in count(1))
    return next(each for each in names if each.lower() not in lower)


def colours(tone: Tone) -> dict[str, Any]:
    return dict(zip(("bg_color", "font_color"), TONES[tone], strict=True))


def date_format() -> str:
    return "dd/mm/yyyy" if language() == "fr" else "yyyy-mm-dd"


def put(sheet: Sheet, row: int, column: int, value: Cell, style: Style = None) -> None:
    if isinstance(value, date):
        sheet.write_datetime(row, column, value, style)
    elif not isinstance(value, str):
        sheet.write_number(row, column, value, style)
    elif not value:
        sheet.write_blank(row, column, None, style)
    elif (text := clipped(printable(value))).startswith("<r>"):
        # XlsxWriter takes a text in <r> tags for its own markup, unless it comes in pieces.
        sheet.write_rich_string(row, column, "<", "r", text[2:], *filter(None, [style]))
    else:
        sheet.write_string(row, column, text, style)


def quoted(text: str) -> str:
    """A text as a formula spells it. Excel takes no longer ones."""
    return '"' + printable(text)[:120].replace('"', '""') + '"'


def cells_of(name: str, cells: str) -> str:
    """A reference to cells of the sheet with this name, from another sheet."""
    return "'" + name.replace("'", "''") + f"'!{cells}"


def check_rows(last: int) -> None:
    if last > LAST_ROW:
        cause = _("a sheet holds {0} rows, and this one would need {1}.", LAST_ROW + 1, last + 1)
        raise FmecaError(cause, _("Write CSV, or split the study by subsystem."))
