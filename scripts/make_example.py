"""Builds the example workbook from example_pump.yaml, as an engineer might have laid it out."""

import sys
from datetime import date, datetime
from pathlib import Path

import xlsxwriter
import yaml
from xlsxwriter.utility import xl_rowcol_to_cell

from fmeca._formats.profiles import shipped_profile

HERE = Path(__file__).resolve().parent
TARGET = HERE.parent / "src" / "fmeca" / "data" / "examples" / "pump.xlsx"
HEADER_ROW = 7
# Each group of the upper header row, with the titles and widths of its columns.
GROUPS = {
    "Function": {"No.": 4, "Item": 12, "Function": 18},
    "Failure": {"Failure mode": 17, "Effect": 20, "S": 4, "Cause": 30, "O": 4},
    "Current controls": {"Prevention control": 24, "Detection control": 24, "D": 4, "RPN": 7},
    "Action": {
        "Recommended action": 30,
        "Owner": 12,
        "Due date": 11,
        "Action cost": 8,
        "Status": 10,
        "Kind of action": 10,
    },
    "After action": {"S": 4, "O": 4, "D": 4, "RPN": 6},
}
NUMBER, ITEM, FUNCTION, MODE, EFFECT, S, CAUSE, OCC, PREVENTION, CONTROL, D, RPN = range(12)
ACTION, NEW_S, NEW_RPN = 12, 18, 21


class Example:
    def __init__(self, path):
        self.book = xlsxwriter.Workbook(path)
        # A fixed date keeps the file the same from one run to the next.
        self.book.set_properties({"created": datetime(2026, 11, 20)})
        self.sheet = self.book.add_worksheet("DFMEA")
        self.text = self.style(text_wrap=True)
        self.number = self.style(align="center")
        self.day = self.style(align="center", num_format="yyyy-mm-dd")
        self.label = self.style(bold=True, bg_color="#f3f5f8")
        self.header = self.style(
            bold=True, font_color="white", bg_color="#1f4e79", align="center", text_wrap=True
        )
        self.row = HEADER_ROW + 2

    def style(self, **extra):
        usual = {"font_name": "Arial", "font_size": 9, "valign": "top"}
        return self.book.add_format(usual | {"border": 1, "border_color": "#b8c1ca"} | extra)

    def put(self, row, column, value):
        kinds = {str: self.text, date: self.day}
        self.sheet.write(row, column, value, kinds.get(type(value), self.number))

    def title_block(self, head):
        title = self.style(bold=True, font_size=14, font_color="#1f4e79", border=0)
        self.sheet.write(0, 0, head.pop("Title"), title)
        self.sheet.set_row(0, 24)
        for at, (label, value) in enumerate(head.items()):
            row, (left, middle, right) = 2 + at % 4, (0, 2, 3) if at < 4 else (4, 6, 9)
            style = self.style(align="left", num_format="yyyy-mm-dd") if label == "Date" else None
            self.sheet.merge_range(row, left, row, middle - 1, f"{label}:", self.label)
            self.sheet.merge_range(row, middle, row, right, value, style or self.text)

    def headers(self):
        column = 0
        for group, titles in GROUPS.items():
            last = column + len(titles) - 1
            self.sheet.merge_range(HEADER_ROW, column, HEADER_ROW, last, group, self.header)
            for title, width in titles.items():
                self.sheet.write(HEADER_ROW + 1, column, title, self.header)
                self.sheet.set_column(column, column, width)
                column += 1
        self.sheet.freeze_panes(HEADER_ROW + 2, 0)
        self.sheet.repeat_rows(HEADER_ROW, HEADER_ROW + 1)

    def span(self, first, column, value):
        """One cell over all the rows written since `first`."""
        if self.row - first > 1:
            self.sheet.merge_range(first, column, self.row - 1, column, "", self.text)
        self.put(first, column, value)

    def item(self, name, functions):
        item_row = self.row
        for function, modes in functions.items():
            function_row = self.row
            for mode in modes:
                mode_row = self.row
                for line in mode["causes"]:
                    self.line(line, mode_row, mode["S"])
                for column, key in ((MODE, "mode"), (EFFECT, "effect"), (S, "S")):
                    self.span(mode_row, column, mode[key])
            self.span(function_row, FUNCTION, function)
        self.span(item_row, ITEM, name)

    def line(self, line, mode_row, severity):
        row = self.row
        self.put(row, NUMBER, row - HEADER_ROW - 1)
        for column, value in zip((CAUSE, PREVENTION, OCC, CONTROL, D), line["cause"], strict=True):
            self.put(row, column, value)
        for at, value in enumerate(line.get("action", [""] * 6) + line.get("after", [""] * 4)):
            self.put(row, ACTION + at, value)
        occurrence, detection = line["cause"][2::2]
        if isinstance(occurrence, date):
            self.sheet.write(row, OCC, occurrence, self.style(num_format="d/m", align="center"))
            occurrence = (occurrence - date(1899, 12, 30)).days
        cells = [(mode_row, S), (row, OCC), (row, D)]
        self.score(RPN, cells, (severity, occurrence, detection), line.get("typed"))
        if "after" in line:
            cells = [(row, NEW_S + at) for at in range(3)]
            self.score(NEW_RPN, cells, line["after"], line.get("typed_after"))
        self.sheet.set_row(row, 27)
        self.row += 1

    def score(self, column, cells, ratings, typed):
        if typed:
            self.put(self.row, column, typed)
            return
        formula = "=" + "*".join(xl_rowcol_to_cell(*cell) for cell in cells)
        product = ratings[0] * ratings[1] * ratings[2]
        self.sheet.write_formula(self.row, column, formula, self.number, product)

    def scales(self):
        sheet = self.book.add_worksheet("Scales")
        scales = shipped_profile("rpn").scales.values()
        sheet.write_row(0, 0, ["Rating", *(scale.name for scale in scales)], self.header)
        sheet.set_column(1, 3, 48)
        for row, levels in enumerate(zip(*(s.levels[::-1] for s in scales), strict=True), 1):
            sheet.write(row, 0, levels[0].value, self.number)
            sheet.write_row(row, 1, [level.description for level in levels], self.text)


def build(path):
    content = yaml.safe_load((HERE / "example_pump.yaml").read_text("utf-8"))
    example = Example(path)
    example.title_block(content["head"])
    example.headers()
    for name, functions in content["items"].items():
        example.item(name, functions)
    example.scales()
    for sheet in example.book.worksheets():
        sheet.hide_gridlines(2)
        sheet.set_landscape()
        sheet.set_paper(8)
        sheet.fit_to_pages(1, 0)
    example.book.close()


if __name__ == "__main__":
    build(sys.argv[1] if sys.argv[1:] else TARGET)
