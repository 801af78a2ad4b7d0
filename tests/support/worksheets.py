"""Small worksheet files in every format, made from rows, and what reading them gives."""

import io
import struct
import zipfile
from datetime import date
from textwrap import dedent
from xml.sax.saxutils import escape

import xlsxwriter
from xlsxwriter.utility import xl_cell_to_rowcol

from fmeca._analysis.ranking import Ranking
from fmeca._checks.audit import Audit
from fmeca._formats.loading import load_bytes
from fmeca._formats.options import ReadOptions
from fmeca._model.validation import check_study


def rows(text):
    """Rows from lines of cells between bars. Numbers become numbers, and ¶ a line break."""

    def cell(word):
        try:
            return float(word)
        except ValueError:
            return word.replace("¶", "\n")

    lines = dedent(text).removeprefix("\n").rstrip().split("\n")
    return [[cell(word.strip()) for word in line.split("|")] for line in lines]


def _ends(merge):
    first, last = merge.split(":")
    return (*xl_cell_to_rowcol(first), *xl_cell_to_rowcol(last))


def xlsx(sheets, merges="", change=None):
    """`sheets` is rows, their text, or those by sheet name. The rest applies to the last sheet."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True, "default_date_format": "d/m/yy"}) as book:
        named = sheets if isinstance(sheets, dict) else {"FMEA": sheets}
        for number, (name, content) in enumerate(named.items(), 1):
            sheet = book.add_worksheet(name)
            for merge in merges.split() if number == len(named) else ():
                sheet.merge_range(*_ends(merge), "")
            for at, row in enumerate(rows(content) if isinstance(content, str) else content):
                sheet.write_row(at, 0, row)
        if change:
            change(sheet)
    return stream.getvalue()


def xls(content, merges=""):
    import xlwt

    book = xlwt.Workbook()
    sheet = book.add_sheet("FMEA", cell_overwrite_ok=True)
    for top, left, bottom, right in map(_ends, merges.split()):
        sheet.merge(top, bottom, left, right)
    day = xlwt.easyxf(num_format_str="D/M/YY")
    for at, row in enumerate(content):
        for column, cell in enumerate(row):
            if cell != "":
                sheet.write(at, column, cell, *([day] if isinstance(cell, date) else []))
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def archive(parts):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as packed:
        for name, content in parts.items():
            packed.writestr(name, content)
    return stream.getvalue()


def parts_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as packed:
        return {name: packed.read(name) for name in packed.namelist()}


def ods(content, merges="", tail=""):
    """`tail` is XML that follows the rows."""
    spans = {
        (top, left): (b - top + 1, r - left + 1) for top, left, b, r in map(_ends, merges.split())
    }

    def cell(at, value):
        about = ""
        if at in spans:
            about = ' table:number-rows-spanned="{}" table:number-columns-spanned="{}"'.format(
                *spans[at]
            )
        if isinstance(value, date):
            about += f' office:value-type="date" office:date-value="{value}"'
        elif not isinstance(value, str):
            about += f' office:value-type="float" office:value="{value}"'
        text = "".join(f"<text:p>{escape(line)}</text:p>" for line in str(value).splitlines())
        return f"<table:table-cell{about}>{text}</table:table-cell>"

    body = "".join(
        f"<table:table-row>{''.join(cell((r, c), v) for c, v in enumerate(row))}</table:table-row>"
        for r, row in enumerate(content)
    )
    table = f'<table:table table:name="FMEA">{body}{tail}</table:table>'
    return archive({"content.xml": f"<office:document-content>{table}</office:document-content>"})


def xlsb(content, merges="", first_row=0, first_column=0):
    """The fewest records of [MS-XLSB] that make a workbook. No free program writes this format."""

    def record(kind, body=b""):
        def seven_bits(n):
            return bytes([n]) if n < 128 else bytes([n & 127 | 128]) + seven_bits(n >> 7)

        return seven_bits(kind) + seven_bits(len(body)) + body

    def string(text):
        return struct.pack("<I", len(text)) + text.encode("utf-16-le")

    sheet = record(129) + record(148, bytes(16)) + record(145)
    for at, row in enumerate(content, first_row):
        sheet += record(0, struct.pack("<I", at) + bytes(13))
        for column, cell in enumerate(row, first_column):
            head = struct.pack("<II", column, 0)
            if cell == "#REF!":
                sheet += record(3, head + b"\x17")
            elif not isinstance(cell, str):
                sheet += record(5, head + struct.pack("<d", cell))
            elif cell:
                sheet += record(6, head + string(cell))
    sheet += record(146)
    for top, left, bottom, right in map(_ends, merges.split()):
        sheet += record(176, struct.pack("<4I", top, bottom, left, right))
    named = record(156, struct.pack("<II", 0, 1) + string("rId1") + string("FMEA"))
    office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    relation = f'<Relationship Id="rId1" Type="{office}/worksheet" Target="worksheets/sheet1.bin"/>'
    root = f'<Relationship Id="rId1" Type="{office}/officeDocument" Target="xl/workbook.bin"/>'
    return archive(
        {
            "_rels/.rels": f"<Relationships>{root}</Relationships>",
            "xl/workbook.bin": record(131)
            + record(143)
            + named
            + record(144)
            + record(157, bytes(26))
            + record(132),
            "xl/_rels/workbook.bin.rels": f"<Relationships>{relation}</Relationships>",
            "xl/worksheets/sheet1.bin": sheet + record(130),
        }
    )


class Read:
    """A file that was read, with short ways to look at the result, in the order of its rows."""

    def __init__(self, data, name="sheet", **options):
        data = dedent(data).removeprefix("\n").encode() if isinstance(data, str) else data
        self.study = load_bytes(data, name, ReadOptions(**options))
        check_study(self.study)
        self.ranking = Ranking(self.study)
        self.lines = list(self.study.lines.values())
        self.records = list(map(self.ranking.record, self.ranking.in_order))

    def __getitem__(self, field):
        return [record[field] for record in self.records]

    def by_row(self):
        return {record["source"]["row"]: record["score"] for record in self.records}

    def revised(self):
        return [each and each["score"] for each in self["revised"]]

    def keys(self, table=0):
        return [column.key for column in self.study.reading.tables[table].columns]

    def actions(self, line=0):
        return [self.study.actions[each] for each in self.lines[line].actions]

    def findings(self, rule):
        """The cells, such as "C4", at which the audit raises a rule."""
        places = [case.source for case in Audit(self.study).cases() if case.rule == rule]
        places.sort(key=lambda place: (place.row or 0, place.column or ""))
        return [f"{place.column or ''}{place.row or ''}" for place in places]

    def skipped(self):
        return {
            (each.place.row or each.place.column or each.place.sheet): str(each.reason)
            for each in self.study.reading.skipped
        }

    def cures(self):
        return " ".join(str(each.cure) for each in self.study.reading.doubts)

    def spans(self):
        return [scale.span() for scale in self.study.profile.scales.values()]
