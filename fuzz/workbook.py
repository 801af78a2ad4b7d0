"""Fuzz the readers of workbooks. The first byte picks a part of one, and the rest replaces it."""

import sys
from pathlib import Path

from harness import audit, fuzz

sys.path.append(str(Path(__file__).parent.parent / "tests"))
from support.worksheets import archive, ods, parts_of, rows, xlsb, xlsx

ROWS = rows("Failure mode|S|O\nLeaks|7|3\n||2")
TARGETS = [
    (parts_of(write(ROWS, "A2:A3")), part)
    for write, part in [
        (xlsx, "xl/worksheets/sheet1.xml"),
        (xlsx, "xl/workbook.xml"),
        (xlsb, "xl/worksheets/sheet1.bin"),
        (ods, "content.xml"),
    ]
]


def read(data):
    if data:
        parts, part = TARGETS[data[0] % len(TARGETS)]
        audit(archive(parts | {part: data[1:]}), "book")


if __name__ == "__main__":
    fuzz(read, (bytes([at]) + parts[part] for at, (parts, part) in enumerate(TARGETS)))
