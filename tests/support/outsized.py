"""A file past each limit of docs/limits.md, in each format that can pass it.

Each is made from a number of ordinary lines, which come ahead of what is wrong with it. The
parts of workbooks are spelt out, since the programs that write them keep to the limits.
"""

import base64
import io
import json
import struct
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from support.pdfs import drawn, text
from support.word_files import refusal_cases
from support.worksheets import archive, parts_of, xlsb, xlsx

MB = 1024**2
SHEET, STRINGS = "xl/worksheets/sheet1.xml", "xl/sharedStrings.xml"
TOO_LONG = "x" * 131_073
ROWS, COLUMNS, CELLS = "limit is 2000000", "limit is 1024 columns", "limit is 60000000"
LENGTH, MERGED, SHEETS = "131072 characters", "limit is 20000000", "sheets than the limit of 1000"
UNPACKED, DAMAGED = "the limit for this file is", "damaged or cut short"
NESTING, ALIASES = "limit of 40 levels", "limit of 1000000 values"


@dataclass(frozen=True)
class Case:
    """`said` is part of the refusal. `role` is what the file is given as."""

    name: str
    said: str
    make: Callable[[int], bytes]
    role: str = "worksheet"


def command(role, path):
    """The words of a call that reads the file. Its folder also takes what the call needs."""
    sheet = path.with_name("sound.csv")
    sheet.write_bytes(b"Failure mode,S,O\nLeaks,7,3\n")
    words = {
        "worksheet": ["rank", path],
        "profile": ["rank", sheet, "--profile", path],
        "mapping": ["rank", sheet, "--mapping", path],
        "tree": ["tree", path],
        "outline": ["structure", path, "-o", path.with_name("new.fmeca.yaml")],
    }
    return list(map(str, words[role]))


def upload_path(role, study):
    """None for the files that the workbench does not take."""
    paths = {"worksheet": "/api/imports", "outline": f"/api/studies/{study}/structure/preview"}
    return paths.get(role)


def write_too_large(path):
    """It takes no room on a disk that knows sparse files."""
    with path.open("wb") as stream:
        stream.truncate(1024 * MB + 1)


def _line(number):
    """Fourteen cells, as a worksheet has them."""
    if number == 1:
        return ["Item", "Failure mode", "Effect", "S", "Cause", "O", "D", *"TUVWXYZ"]
    texts = [f"Pump {number // 20}", "Leaks under load", "Output is lost"]
    return [*texts, 7, f"Wear at position {number}", 3, 2, *range(number, number + 7)]


def _lines(count):
    return enumerate(map(_line, range(1, count + 1)), 1)


def _packed(parts):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as packed:
        for name, content in parts.items():
            packed.writestr(name, content)
    return stream.getvalue()


def _spaces(megabytes, wbits):
    """A compressed stream that nothing has had to compress whole. It has no check sum."""
    packer = zlib.compressobj(wbits=wbits)
    first, next_one = (packer.compress(b" " * MB) + packer.flush(zlib.Z_FULL_FLUSH) for _ in "12")
    return first + next_one * (megabytes - 1) + packer.flush()


def _swelling(parts, part, stated=2048 * MB):
    """An archive of 2 MB with a part that unpacks to 2 GB, and that has the `stated` size."""
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as packed:
        packed.writestr(part, _spaces(2048, -15))
        entry = packed.getinfo(part)
        entry.compress_type, entry.file_size = zipfile.ZIP_DEFLATED, stated
        for name in parts.keys() - {part}:
            packed.writestr(name, parts[name])
    # The first part's own header names its compression too.
    struct.pack_into("<H", stream.getbuffer(), 8, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


# xlsx


@cache
def _xlsx_parts(sheets=1):
    return parts_of(xlsx({f"S{number}": [["Item"]] for number in range(sheets)}))


def _xlsx_row(number, cells):
    def cell(column, value):
        if isinstance(value, str):
            return f'<c r="{column}{number}" t="inlineStr"><is><t>{value}</t></is></c>'
        return f'<c r="{column}{number}"><v>{value}</v></c>'

    return f'<row r="{number}">{"".join(cell(*each) for each in cells)}</row>'


@cache
def _xlsx_rows(lines):
    letters = "ABCDEFGHIJKLMN"
    return "".join(_xlsx_row(at, zip(letters, row, strict=True)) for at, row in _lines(lines))


def _xlsx(lines, rows="", tail="", shared="Item", sheets=1):
    sheet = f"<worksheet><sheetData>{_xlsx_rows(lines)}{rows}</sheetData>{tail}</worksheet>"
    parts = {f"xl/worksheets/sheet{number + 1}.xml": sheet for number in range(sheets)}
    strings = f"<sst><si><t>{shared}</t></si></sst>"
    return _packed(_xlsx_parts(sheets) | parts | {STRINGS: strings})


def _xlsx_cell(lines, column, row, value=1, sheets=1):
    return _xlsx(lines, _xlsx_row(row, [(column, value)]), sheets=sheets)


def _xlsx_ragged(lines):
    rows = (_xlsx_row(lines + at, [("A", 1)]) for at in range(1, 60_000))
    return _xlsx(lines, "".join(rows) + _xlsx_row(lines + 60_000, [("AMJ", 1)]))


def _xlsx_sharing(lines):
    rows = (
        f'<row r="{at}"><c r="A{at}" t="s"><v>0</v></c></row>'
        for at in range(lines + 1, lines + 13_000)
    )
    return _xlsx(lines, "".join(rows), shared=TOO_LONG[1:])


def _xlsx_sheets(_lines):
    parts = _xlsx_parts()
    more = "".join(f'<sheet name="T{at}" sheetId="{at + 2}" r:id="rId1"/>' for at in range(1000))
    book = parts["xl/workbook.xml"].replace(b"</sheets>", f"{more}</sheets>".encode())
    return archive(parts | {"xl/workbook.xml": book})


def _swelling_store(_lines):
    text = base64.b64encode(_spaces(2048, 15)).decode()
    cells = [[f"z:{text[at : at + 30_000]}"] for at in range(0, len(text), 30_000)]
    return xlsx({"FMEA": [_line(1), _line(2)], "fmeca-study": cells})


# xlsb, from the record layouts of [MS-XLSB]


def _record(kind, body=b""):
    def seven_bits(n):
        return bytes([n]) if n < 128 else bytes([n & 127 | 128]) + seven_bits(n >> 7)

    return seven_bits(kind) + seven_bits(len(body)) + body


def _wide(text):
    return struct.pack("<I", len(text)) + text.encode("utf-16-le")


def _xlsb_row(row, cells):
    def cell(column, value):
        head = struct.pack("<II", column, 0)
        if isinstance(value, str):
            return _record(6, head + _wide(value))
        return _record(5, head + struct.pack("<d", value))

    return _record(0, struct.pack("<I13x", row - 1)) + b"".join(cell(*each) for each in cells)


@cache
def _xlsb_rows(lines):
    return b"".join(_xlsb_row(at, enumerate(row)) for at, row in _lines(lines))


def _xlsb(lines, rows=b"", tail=b"", shared="", sheets=1):
    parts = parts_of(xlsb([]))
    start = _record(129) + _record(148, bytes(16)) + _record(145)
    sheet = start + _xlsb_rows(lines) + rows + _record(146) + tail + _record(130)
    more = (_record(156, bytes(8) + _wide("rId1") + _wide(f"T{at}")) for at in range(sheets - 1))
    book = parts["xl/workbook.bin"].replace(_record(144), b"".join(more) + _record(144))
    strings = _record(159, struct.pack("<II", 1, 1)) + _record(19, b"\0" + _wide(shared))
    ours = {"xl/worksheets/sheet1.bin": sheet, "xl/sharedStrings.bin": strings + _record(160)}
    return _packed(parts | ours | {"xl/workbook.bin": book})


def _xlsb_sharing(lines):
    cell = _record(7, bytes(12))
    rows = (_xlsb_row(lines + at, []) + cell for at in range(1, 13_000))
    return _xlsb(lines, b"".join(rows), shared=TOO_LONG[1:])


# xls, whose own format ends at 65,536 rows, 256 columns and 65,535 characters


def _xls(lines, records=b"", sheets=1, shared="Item"):
    """`records` end each sheet."""
    import xlwt

    class Sheet(xlwt.Worksheet):
        def get_biff_data(self):
            data = super().get_biff_data()
            return data[:-4] + records + data[-4:]

    book, stream = xlwt.Workbook(), io.BytesIO()
    book.add_str(shared)
    for number in range(sheets):
        sheet = book.add_sheet(f"S{number}")
        sheet.__class__ = Sheet
        for at, row in _lines(min(lines, 10_000) if number == 0 else 0):
            for column, cell in enumerate(row):
                sheet.write(at - 1, column, cell)
    book.save(stream)
    return stream.getvalue()


def _xls_numbers(rows, column):
    return b"".join(struct.pack("<HHHHHd", 0x203, 14, row, column, 0, 1) for row in rows)


def _xls_ragged(lines):
    return _xls(lines, _xls_numbers([0], 255) + _xls_numbers(range(60_000), 0), sheets=4)


def _xls_sharing(lines):
    cells = (struct.pack("<HHHHHI", 0xFD, 10, row, 20, 0, 0) for row in range(51_000))
    return _xls(lines, b"".join(cells), shared="x" * 32_000)


_XLS_ALL_MERGED = struct.pack("<HHH8H", 0xE5, 18, 2, *[0, 65535, 0, 255] * 2)


# ods


def _ods_row(cells, repeats=1):
    repeated = f' table:number-rows-repeated="{repeats}"' * (repeats > 1)
    return f"<table:table-row{repeated}>{cells}</table:table-row>"


def _ods_cell(value, **numbers):
    about = "".join(f' table:number-{k.replace("_", "-")}="{n}"' for k, n in numbers.items())
    about += f' office:value-type="float" office:value="{value}"' * isinstance(value, int)
    return f"<table:table-cell{about}><text:p>{value}</text:p></table:table-cell>"


@cache
def _ods_rows(lines):
    return "".join(_ods_row("".join(map(_ods_cell, row))) for _at, row in _lines(lines))


def _ods(lines, rows="", more_sheets=()):
    sheets = enumerate([_ods_rows(lines) + rows, *more_sheets])
    tables = "".join(f'<table:table table:name="S{at}">{each}</table:table>' for at, each in sheets)
    return _packed({"content.xml": f"<office:document-content>{tables}</office:document-content>"})


def _ods_cells(lines, value, repeats=1, **numbers):
    return _ods(lines, _ods_row(_ods_cell(value, **numbers), repeats))


_ODS_FAR_DOWN = _ods_row("", 1_999_000) + _ods_row(_ods_cell(1))


# Text


def _text(row, start="", after_header=""):
    """For one syntax, a function that gives the `make` of a file with a certain tail."""

    @cache
    def ordinary(lines):
        first, *rest = (row(map(str, cells)) for _at, cells in _lines(lines))
        return start + first + after_header + "".join(rest)

    return lambda tail, times=1: lambda lines: (ordinary(lines) + tail * times).encode()


_csv = _text(lambda cells: ",".join(cells) + "\n")
_md = _text(lambda cells: f"|{'|'.join(cells)}|\n", after_header="|-" * 14 + "|\n")
_html = _text(lambda cells: f"<tr><td>{'<td>'.join(cells)}\n", start="<table>")


def _yaml(start, tail):
    line = "  - id: L{0}\n    mode: F{0}\n    occurrence: 3\n    detection: 2\n"
    return lambda lines: (
        f"{start}\nlines:\n{''.join(map(line.format, range(lines)))}{tail}".encode()
    )


def _json_nested(lines):
    records = [{"id": f"L{at}", "mode": "F1", "occurrence": 3} for at in range(lines)]
    start = json.dumps({"format": 1, "lines": records}, indent=1)[:-1]
    return f'{start}, "plan": {"[" * 100_000}'.encode()


_DEEP = "deep: " + "[" * 100_000
_INDENTED = "".join(f"{' ' * depth}a:\n" for depth in range(42))
_DOUBLING = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40))
_LONG_ALIAS = f'a: &a "{TOO_LONG}"\nb: [{"*a, " * 1000}]\n'


def _tree(inside):
    return lambda _lines: f"<opsa-mef><model-data>{inside()}</model-data></opsa-mef>".encode()


def _events():
    return "".join(f'<define-basic-event name="e{at}"/>' for at in range(200_001))


_MERGE_ALL = '<mergeCells><mergeCell ref="A3:XFD1048576"/></mergeCells>'
_ITEMS = "limit of 100000 items"


def _late(crowded):
    page = b"".join(text(9, 9 * line, "Leaks at the joint " * 8, size=8) for line in range(60))
    return lambda _count: drawn(*[page] * 999, crowded)


def _pdf_characters(_count):
    return drawn(b"".join(text(9, 5 * line, "xy" * 999, size=2) for line in range(101)))


CASES = [
    Case("unpacked.xlsx", UNPACKED, lambda n: _swelling(_xlsx_parts(), SHEET)),
    Case("secretly-unpacked.xlsx", DAMAGED, lambda n: _swelling(_xlsx_parts(), SHEET, 1000)),
    Case("secret-strings.xlsx", DAMAGED, lambda n: _swelling(_xlsx_parts(), STRINGS, 1000)),
    Case("secret-styles.xlsx", DAMAGED, lambda n: _swelling(_xlsx_parts(), "xl/styles.xml", 1000)),
    Case("shared-text.xlsx", UNPACKED, _xlsx_sharing),
    Case("hidden-store.xlsx", UNPACKED, _swelling_store),
    Case("sheets.xlsx", SHEETS, _xlsx_sheets),
    Case("rows.xlsx", ROWS, lambda n: _xlsx_cell(n, "A", 2_000_001)),
    Case("XFD1048576.xlsx", COLUMNS, lambda n: _xlsx_cell(n, "XFD", 1_048_576)),
    Case("cells.xlsx", CELLS, _xlsx_ragged),
    Case("cells-of-sheets.xlsx", CELLS, lambda n: _xlsx_cell(1, "Z", 76_000, sheets=31)),
    Case("inline-length.xlsx", LENGTH, lambda n: _xlsx_cell(n, "A", n + 1, TOO_LONG)),
    Case("shared-length.xlsx", LENGTH, lambda n: _xlsx(n, shared=TOO_LONG)),
    Case("merged.xlsx", MERGED, lambda n: _xlsx(n, tail=_MERGE_ALL)),
    Case("unpacked.xlsb", UNPACKED, lambda n: _swelling(parts_of(xlsb([])), "xl/workbook.bin")),
    Case(
        "secretly-unpacked.xlsb",
        DAMAGED,
        lambda n: _swelling(parts_of(xlsb([])), "xl/workbook.bin", 99),
    ),
    Case("shared-text.xlsb", UNPACKED, _xlsb_sharing),
    Case("sheets.xlsb", SHEETS, lambda n: _xlsb(n, sheets=1001)),
    Case("rows.xlsb", ROWS, lambda n: _xlsb(n, _xlsb_row(2_000_001, [(0, 1)]))),
    Case("XFD1048576.xlsb", COLUMNS, lambda n: _xlsb(n, _xlsb_row(1_048_576, [(16_383, 1)]))),
    Case("cells.xlsb", CELLS, lambda n: _xlsb(n, _xlsb_row(1_000_000, [(99, 1)]))),
    Case("length.xlsb", LENGTH, lambda n: _xlsb(n, _xlsb_row(n + 1, [(0, TOO_LONG)]))),
    Case(
        "merged.xlsb",
        MERGED,
        lambda n: _xlsb(n, tail=_record(176, struct.pack("<4I", 2, 10**6, 0, 99))),
    ),
    Case("shared-text.xls", UNPACKED, _xls_sharing),
    Case("sheets.xls", SHEETS, lambda n: _xls(n, sheets=1001)),
    Case("cells.xls", CELLS, _xls_ragged),
    Case("merged.xls", MERGED, lambda n: _xls(n, _XLS_ALL_MERGED)),
    Case("unpacked.ods", UNPACKED, lambda n: _swelling({}, "content.xml")),
    Case("secretly-unpacked.ods", DAMAGED, lambda n: _swelling({}, "content.xml", 1000)),
    Case("repeated-text.ods", UNPACKED, lambda n: _ods_cells(n, TOO_LONG[1:], 13_000)),
    Case("sheets.ods", SHEETS, lambda n: _ods(n, more_sheets=[""] * 1000)),
    Case("rows.ods", ROWS, lambda n: _ods_cells(n, 1, 2_000_001)),
    Case("columns.ods", COLUMNS, lambda n: _ods_cells(n, 1, columns_repeated=1025)),
    Case("cells.ods", CELLS, lambda n: _ods_cells(n, 1, 1_000_000, columns_repeated=1000)),
    Case("cells-of-sheets.ods", CELLS, lambda n: _ods(1, more_sheets=[_ODS_FAR_DOWN] * 999)),
    Case("length.ods", LENGTH, lambda n: _ods_cells(n, TOO_LONG)),
    Case("merged.ods", MERGED, lambda n: _ods_cells(n, 1, rows_spanned=10**6, columns_spanned=99)),
    *(Case(*case) for case in refusal_cases()),
    Case("rows.csv", ROWS, _csv('"a",1\n', 2_000_001)),
    Case("columns.csv", COLUMNS, _csv("1,", 5_000_000)),
    Case("cells.csv", CELLS, _csv("1\n" * 60_000 + "1," * 1023 + "1\n")),
    Case("length.csv", LENGTH, _csv(f"{TOO_LONG},1\n")),
    Case("quoted-length.csv", LENGTH, _csv('"' + "a, b\n" * 30_000 + '",1\n')),
    Case("rows.md", ROWS, _md("|1|\n", 2_000_001)),
    Case("columns.md", COLUMNS, _md("|1", 5_000_000)),
    Case("cells.md", CELLS, _md("|1|\n" * 60_000 + "|1" * 1024 + "|\n")),
    Case("length.md", LENGTH, _md(f"|{TOO_LONG}|\n")),
    Case("rows.html", ROWS, _html("<tr><td>1", 2_000_001)),
    Case("columns.html", COLUMNS, _html("<td>1", 1025)),
    Case("cells.html", CELLS, lambda n: _html("<td>1" * 1010 + "<tr><td>1" * 60_000)(1)),
    Case("length.html", LENGTH, _html(TOO_LONG)),
    Case("merged.html", MERGED, _html("<td rowspan=1000000 colspan=99>")),
    Case("pages.pdf", "more pages than the limit", lambda n: drawn(*[b""] * 1001)),
    Case("unpacked.pdf", "PDF unpacks to more", lambda n: drawn(b" " * 200 * MB)),
    Case("packed-twice.pdf", "PDF unpacks to more", lambda n: drawn(b" " * 200 * MB, packings=2)),
    Case("all-unpacked.pdf", "PDF unpacks to more", lambda n: drawn(*[b" " * 15 * MB] * 14)),
    Case("shapes.pdf", "characters or shapes", lambda n: drawn(b"0 0 m 9 9 l S " * 200_001)),
    Case("boxes.pdf", "characters or shapes", lambda n: drawn(b"0 0 9 9 re " * 200_001 + b"S")),
    Case("characters.pdf", "characters or shapes", _pdf_characters),
    Case("millions.pdf", "characters or shapes", lambda n: drawn(text(9, 9, "xy" * 999) * 7000)),
    Case("late-characters.pdf", "characters or shapes", _late(text(9, 9, "xy" * 999) * 101)),
    Case("late-shapes.pdf", "characters or shapes", _late(b"0 0 m 9 9 l S " * 200_001)),
    Case("nesting.fmeca.yaml", NESTING, _yaml("format: 1", _DEEP)),
    Case("aliases.fmeca.yaml", ALIASES, _yaml("format: 1", _DOUBLING)),
    Case("long-alias.fmeca.yaml", ALIASES, _yaml("format: 1", _LONG_ALIAS)),
    Case("nesting.fmeca.json", NESTING, _json_nested),
    Case("nesting-profile.yaml", NESTING, lambda n: _INDENTED.encode(), "profile"),
    Case("nesting-profile.json", NESTING, lambda n: b'{"name":' * 100_000, "profile"),
    Case("aliases-profile.yaml", ALIASES, lambda n: _DOUBLING.encode(), "profile"),
    Case("nesting-mapping.yaml", NESTING, lambda n: _DEEP.encode(), "mapping"),
    Case("aliases-mapping.yaml", ALIASES, lambda n: _DOUBLING.encode(), "mapping"),
    Case("size.xml", "limit of 100 MB", _tree(lambda: " " * 100 * MB), "tree"),
    Case("elements.xml", "1000000 elements", _tree(lambda: "<label/>" * 10**6), "tree"),
    Case("nesting.xml", "more than 200 deep", _tree(lambda: "<or>" * 100_000), "tree"),
    Case("events.xml", "200000 gates and events", _tree(_events), "tree"),
    Case("items.csv", _ITEMS, lambda n: b"Level,Name\n" + b"1,Pump\n" * 100_001, "outline"),
    Case("items.txt", _ITEMS, lambda n: b"- Pump\n" * 1_000_000, "outline"),
    Case("list-rows.txt", ROWS, lambda n: b"- Pump" + b"\n" * 2_000_001, "outline"),
    Case("list-length.txt", LENGTH, lambda n: f"- {TOO_LONG}".encode(), "outline"),
    Case("list-columns.csv", COLUMNS, _csv("1,", 1025), "outline"),
    Case("list-unpacked.xlsx", UNPACKED, lambda n: _swelling(_xlsx_parts(), SHEET), "outline"),
    Case("list-XFD1048576.xlsx", COLUMNS, lambda n: _xlsx_cell(n, "XFD", 1_048_576), "outline"),
]
