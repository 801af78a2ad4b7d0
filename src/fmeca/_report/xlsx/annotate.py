"""A copy of the user's workbook with each finding marked and explained at its cell.

The workbook's own XML is edited, so that all else in it stays exactly as it is.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date
from itertools import islice

from xlsxwriter.exceptions import OverlappingRange

from fmeca._checks.audit import Audit, level_label
from fmeca._checks.finding import Finding
from fmeca._formats.loading import load_bytes, study_syntax
from fmeca._formats.roundtrip.cells import number_if_same
from fmeca._formats.worksheet.grid import read_grids
from fmeca._formats.worksheet.grid.sheet import Cell, Grid, cell_text
from fmeca._formats.worksheet.tables.titles import prose_text
from fmeca._model.i18n import _
from fmeca._model.source import Level, Place
from fmeca._report.style import ACCENT, TONES
from fmeca._report.xlsx.book import (
    LAST_ROW,
    Book,
    cells_of,
    check_rows,
    date_format,
    free_name,
    put,
)
from fmeca._report.xlsx.heights import TALLEST, row_height
from fmeca._report.xlsx.marking import At, MarkedSheet, reference, set_text
from fmeca._report.xlsx.package import (
    MAIN,
    RELATION_ID,
    SHEET_TYPE,
    Package,
    Rows,
    UnknownLayoutError,
    child,
    tag,
)
from fmeca._report.xlsx.restyling import Styles

_COLOURS: dict[Level, tuple[str, str]] = {
    "error": TONES["critical"],
    "warning": TONES["medium"],
    "note": TONES["low"],
}
# Excel slows to a halt over more notes than this. The list has every finding all the same.
_MOST_NOTES = 5_000
_MOST_LINKS = 65_000
_MOST_AT_A_CELL = 8
_WIDTHS = (14, 18, 28, 70, 46)
_LIST_SHEET = (
    f'<worksheet xmlns="{MAIN}"><sheetPr>'
    '<outlinePr summaryBelow="0"/><pageSetUpPr fitToPage="1"/></sheetPr>'
    '<sheetViews><sheetView workbookViewId="0">'
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>'
    '</sheetView></sheetViews><sheetFormatPr defaultRowHeight="15" outlineLevelRow="1"/>'
    "<cols/><sheetData/></worksheet>"
)


def annotate(data: bytes, name: str, audit: Audit, macros: bool = False) -> bytes:
    """`data` is the file that was audited. `macros` makes the copy an .xlsm.

    A study file is exported first. Of other formats than .xlsx, the values are copied.
    """
    places = [case.source for case in audit.cases()]
    if study_syntax(data, name):
        data, places = _exported(audit)
    # The reader has not looked at every part, so elements and attributes may be missing or odd.
    with suppress(UnknownLayoutError, AttributeError, TypeError, ValueError):
        return _marked(Package(data), audit, places, macros)
    data, names = _values_only(read_grids(data))
    places = [Place(names.get(each.sheet), each.row, each.column) for each in places]
    return _marked(Package(data), audit, places, macros)


def _exported(audit: Audit) -> tuple[bytes, list[Place]]:
    from fmeca._report.xlsx.workbook import workbook_bytes

    data = workbook_bytes(audit.study)
    read = load_bytes(data, "export.xlsx")
    cells = ((read.lines.get(case.line or ""), case.key) for case in audit.cases())
    return data, [read.place(line, key) if line else Place() for line, key in cells]


def _values_only(grids: list[Grid]) -> tuple[bytes, dict[str | None, str]]:
    """A workbook with every value at its old address, and the new name of each sheet."""
    book, names = Book("", "a4"), {}
    plain, day = book.style("cell"), book.style("cell", num_format=date_format())
    for grid in grids:
        check_rows(len(grid.rows) - 1)
        sheet = book.sheet(grid.name or _("Worksheet"))
        names[grid.name] = sheet.name
        widths = [_width(column) for column in zip(*grid.rows[:200], strict=True)]
        for at, width in enumerate(widths):
            sheet.set_column(at, at, width)
        for merge in grid.merges:
            with suppress(OverlappingRange):
                sheet.merge_range(merge.top, merge.left, merge.bottom, merge.right, "", plain)
        for number, text in grid.prose.items() if grid.is_document else ():
            put(sheet, number, 0, prose_text(text))
        for number, row in enumerate(grid.rows):
            sheet.fit_row(number, row, widths)
            for at, cell in enumerate(row):
                if cell != "":
                    value = (
                        number_if_same(cell) if isinstance(cell, str) and not grid.name else cell
                    )
                    put(sheet, number, at, value, day if isinstance(cell, date) else plain)
    return book.finish(), names


def _width(cells: Sequence[Cell]) -> float:
    lengths = sorted(len(cell_text(each)) for each in cells)
    return min(36, max(10, lengths[len(lengths) * 4 // 5] + 2))


def _marked(package: Package, audit: Audit, places: list[Place], macros: bool) -> bytes:
    styles, parts = Styles(package), package.sheets()
    names = {each.sheet for each in places if each.row and each.sheet in parts}
    sheets = {name: MarkedSheet(package, parts[name]) for name in sorted(filter(None, names))}
    at_cell: dict[tuple[str, At], list[Finding]] = {}
    cells: list[tuple[str, At] | None] = []
    for finding, place in zip(audit.cases(), places, strict=True):
        name = place.sheet or ""
        at = sheets[name].visible(place.row, place.column) if name in sheets and place.row else None
        cells.append((name, at) if at else None)
        if at:
            at_cell.setdefault((name, at), []).append(finding)
    notes: dict[str, dict[At, str]] = {}
    # The audit lists errors first, so the first finding at a cell is its worst.
    for number, ((name, at), findings) in enumerate(at_cell.items()):
        sheets[name].colour(at, styles, _COLOURS[findings[0].level or "note"])
        if number < _MOST_NOTES:
            notes.setdefault(name, {})[at] = "\n\n".join(map(_note, findings[:_MOST_AT_A_CELL]))
    for name, texts in notes.items():
        sheets[name].attach(texts)
    _list_findings(_new_sheet(package), styles, audit, cells)
    package.allow_macros(macros)
    return package.to_bytes()


def _note(finding: Finding) -> str:
    heading = f"{level_label(finding.level or 'note').capitalize()} ({finding.rule})"
    assumed = "" if finding.message.endswith(finding.assumed or "") else f" {finding.assumed}"
    return f"{heading}\n{finding.message}{assumed} {finding.cure}".rstrip()


def _new_sheet(package: Package) -> Rows:
    """It goes last, since a workbook refers to its sheets by their position."""
    listed = package.tree(package.workbook).find(tag("sheets"))
    name = free_name(_("Findings"), [each.get("name") for each in listed])
    part, key = package.add(
        package.workbook,
        "worksheet",
        "xl/worksheets/sheet{0}.xml",
        SHEET_TYPE.format("worksheet"),
        _LIST_SHEET,
    )
    number = max(int(each.get("sheetId", 0)) for each in listed) + 1
    child(listed, "sheet", name=name, sheetId=number).set(RELATION_ID, key)
    return package.rows(part)


def _list_findings(
    rows: Rows, styles: Styles, audit: Audit, cells: list[tuple[str, At] | None]
) -> None:
    sheet, plain = rows.holder.getparent(), styles.variant(0, None, wrapped=True)
    for at, width in enumerate(_WIDTHS, 1):
        child(sheet.find(tag("cols")), "col", min=at, max=at, width=width, customWidth=1)
    headings = (_("Level"), _("Place"), _("Rule"), _("Finding"), _("Cure"))
    _add_row(rows, headings, [styles.variant(0, (ACCENT, "#ffffff"), wrapped=True)] * len(headings))
    links = []
    for finding, cell, is_case in islice(_listed(audit, cells), LAST_ROW):
        level = finding.level or "note"
        where = f"{cell[0]}!{reference(cell[1])}" if cell else audit.where(finding)
        if finding.joined:
            where = _("{0} places", len(finding.joined))
        cure = "" if is_case else finding.cure
        texts = (level_label(level), where, finding.rule, finding.message, cure)
        first = plain if is_case else styles.variant(0, _COLOURS[level], wrapped=True)
        _add_row(rows, texts, [first, *[plain] * 4], is_case)
        if cell:
            links.append((f"B{rows.last()}", cells_of(cell[0], reference(cell[1]))))
    child(sheet, "autoFilter", ref=f"A1:E{rows.last()}")
    if not audit.findings:
        _add_row(rows, (_("No findings."),), [plain])
    if links:
        holder = child(sheet, "hyperlinks")
        for cell_name, target in links[:_MOST_LINKS]:
            child(holder, "hyperlink", ref=cell_name, location=target)
    child(sheet, "pageSetup", orientation="landscape", fitToHeight=0)


def _listed(
    audit: Audit, cells: list[tuple[str, At] | None]
) -> Iterator[tuple[Finding, tuple[str, At] | None, bool]]:
    """Each finding with its cell. Under one with several places stands a case for each."""
    at = 0
    for finding in audit:
        yield finding, cells[at], False
        for offset, case in enumerate(finding.joined or ()):
            yield case, cells[at + offset], True
        at += len(finding.cases())


def _add_row(rows: Rows, texts: tuple[str, ...], styles: list[int], folded: bool = False) -> None:
    # The workbook's own type is as a rule larger than ours.
    height = 1.25 * row_height(texts, (0.8 * width for width in _WIDTHS))
    number = rows.last() + 1
    row = child(rows.holder, "row", r=number, ht=min(height, TALLEST))
    if folded:
        row.set("outlineLevel", "1")
    for at, (text, style) in enumerate(zip(texts, styles, strict=True)):
        cell = child(row, "c", r=reference((number, at)), s=style, t="inlineStr")
        set_text(child(cell, "is"), text)
    rows.put(number, row)
    rows.holder.remove(row)
