"""Fuzz the readers of workbooks. The first byte picks a part of one, and the rest replaces it."""

import re
import sys
from datetime import date
from pathlib import Path
from random import Random

import atheris
from harness import audit, fuzz

sys.path.append(str(Path(__file__).parent.parent / "tests"))
from support.worksheets import archive, ods, parts_of, rows, xls, xlsb, xlsx

ROWS = rows("Failure mode|S|O|Due\nLeaks|7|3\n||2")
DATED = [ROWS[0], [*ROWS[1], date(2030, 2, 3)], ROWS[2]]
NUMBERS = [b"0", b"-1", b"1", b"3", b"255", b"1025", b"99999", b"4294967296", b"1e308", b"nan"]
WORDS = [b"", b"A1", b"A0", b"B2:A1", b"A2:C9", b"AZ99999", b"s", b"e", b"b", b"d", b"str", b"../x"]
TAGS = [
    b'<c r="B3" t="e"><v>#REF!</v></c>',
    b'<c r="C3"><f>1+1</f></c>',
    b'<c t="inlineStr"><is><t>_x000D_</t></is></c>',
    b'<row r="90000"><c r="AZ90000"><v>1</v></c></row>',
    b'<table:table-cell table:number-columns-repeated="3" table:formula="of:=1"/>',
    b'<table:table-row table:number-rows-repeated="3"/>',
    b'<table:table-column table:visibility="collapse"/>',
    b'<table:table table:name="FMEA"/>',
    b'<text:s text:c="2"/>',
    b"<office:annotation><text:p>a</text:p></office:annotation>",
]
ELEMENT = re.compile(rb"(?=(<([\w:]+)[^<>]*?(?:/>|>.*?</\2>)))")


def replacing(book, part):
    """The part as a seed, and how to make a workbook of what has become of it."""
    parts = parts_of(book)
    return parts[part], lambda data: archive(parts | {part: data})


def targets():
    book = xlsx(DATED, "A2:A3", lambda sheet: sheet.set_column("C:C", options={"hidden": True}))
    sheet = "worksheets/sheet1"
    parts = (f"{sheet}.xml", "workbook.xml", "sharedStrings.xml", "_rels/workbook.xml.rels")
    return [
        *(replacing(book, f"xl/{part}") for part in (*parts, "styles.xml")),
        *(replacing(xlsb(ROWS, "A2:A3"), f"xl/{part}.bin") for part in (sheet, "workbook")),
        replacing(ods(DATED, "A2:A3"), "content.xml"),
        (xls(DATED, "A2:A3"), bytes),
        (book, bytes),
    ]


TARGETS = targets()


def mutate(data, most, seed):
    """XML changes by values and elements. Binary parts keep their length, and so their offsets."""
    pick = Random(seed)
    which = data[0] % len(TARGETS) if data and pick.random() < 0.8 else None
    if which is None:
        which = pick.randrange(len(TARGETS))
        data = bytes([which]) + TARGETS[which][0]
    body = data[1:] or TARGETS[which][0]
    values = list(re.finditer(rb'(?<==")[^"]*|(?<=>)[^<>]+', body))
    elements = list(ELEMENT.finditer(body)) if body.startswith(b"<") else []
    if not (values and elements) or pick.random() < 0.1:
        at = pick.choice([at for at, byte in enumerate(body) if byte not in (0, 255)] or [0])
        start, end, new = at, at + 4, atheris.Mutate(body[at : at + 4], 4)[:4].ljust(4, b"\xff")
    elif pick.random() < 0.6:
        (start, end), new = pick.choice(values).span(), pick.choice(NUMBERS + WORDS)
    else:
        start, end = pick.choice(elements).span(1)
        new = pick.choice([b"", body[start:end] * 2, pick.choice(TAGS) + body[start:end]])
    return (bytes([which]) + body[:start] + new + body[end:])[:most]


def read(data):
    if data:
        _seed, make = TARGETS[data[0] % len(TARGETS)]
        audit(make(data[1:]), "book")


if __name__ == "__main__":
    seeds = (bytes([at]) + seed for at, (seed, _make) in enumerate(TARGETS))
    fuzz(read, seeds, mutate, longest=10_000)
