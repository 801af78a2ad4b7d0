"""Saving an example again, as people and their programs do, changes no result."""

import csv
import io
import re
from datetime import date
from importlib.resources import files

import pytest

from fmeca._formats.worksheet.grid import read_grids
from fmeca._formats.worksheet.grid.sheet import cell_text
from support.worksheets import xlsx

EXAMPLES = files("fmeca") / "data" / "examples"
COMMANDS = {
    "board-parts.csv": ["structure"],
    "conveyor.csv": ["rank", "check"],
    "pump.xlsx": ["rank", "check"],
    "cooling.fmeca.yaml": ["rank", "criticality", "check"],
    "hoist.fmeca.yaml": ["criticality", "allocation", "check"],
    "pump-station.fmeca.yaml": ["rank", "check"],
    "trip-unit.fmeca.yaml": ["fmeda", "check"],
}
STUDIES = [name for name in COMMANDS if name.endswith(".yaml")]
# These quote the file's own places and spellings.
WORDINGS = {"source", "file", "message", "cure", "assumptions", "warnings", "notes", "places"}
NUMBER = re.compile(r"\d+(\.\d+)?(e-\d+)?")
DAY = re.compile(r"\d{4}-\d\d-\d\d")


def results(cli, path, commands):
    def bare(value):
        if isinstance(value, dict):
            return {key: bare(each) for key, each in value.items() if key not in WORDINGS}
        return list(map(bare, value)) if isinstance(value, list) else value

    return [bare(cli(command, path, "--json").json) for command in commands]


def text(table, separator=",", end="\n", encoding="utf-8", quoting=csv.QUOTE_MINIMAL):
    stream = io.StringIO()
    csv.writer(stream, delimiter=separator, lineterminator=end, quoting=quoting).writerows(table)
    return stream.getvalue().encode(encoding)


def header_row(table):
    return next(at for at, row in enumerate(table) if {"Failure mode", "Description"} & set(row))


def headers(table, change):
    top = header_row(table)
    return [list(map(change, row)) if at == top else row for at, row in enumerate(table)]


def cells(table, pattern, change):
    """Refs and line numbers only look like numbers."""
    top = header_row(table)
    names = [header in ("No.", "Item ref.") for header in table[top]]

    def changed(row):
        pairs = zip(row, names, strict=True)
        return [c if is_name or not pattern.fullmatch(c) else change(c) for c, is_name in pairs]

    return [*table[: top + 1], *map(changed, table[top + 1 :])]


def dated(table, form):
    return cells(table, DAY, lambda cell: date.fromisoformat(cell).strftime(form))


def small_and_padded(header):
    """What stands in brackets may be a name, which a result repeats as it is spelt."""
    words, bracket, rest = header.partition("(")
    return f" {words.lower()}{bracket}{rest} "


def spaced(table):
    top = header_row(table)
    return [[], [], *table[: top + 3], [], [], *table[top + 3 :], [], []]


TABLE_CHANGES = {
    "byte-order mark and CRLF": lambda t: text(t, end="\r\n", encoding="utf-8-sig"),
    "UTF-16 with tabs": lambda t: text(t, "\t", encoding="utf-16"),
    "Windows code page with semicolons": lambda t: text(t, ";", encoding="cp1252"),
    "all in quotes, with CR": lambda t: text(t, end="\r", quoting=csv.QUOTE_ALL),
    "declared separator": lambda t: b"sep=|\n" + text(t, "|"),
    "workbook of texts": xlsx,
    "headers in capitals": lambda t: text(headers(t, str.upper)),
    "headers in small letters, padded": lambda t: text(headers(t, small_and_padded)),
    "decimal commas": lambda t: text(cells(t, NUMBER, lambda n: n.replace(".", ",")), ";"),
    "exponents": lambda t: text(cells(t, NUMBER, lambda n: f"{float(n):.9E}")),
    "whole numbers with a point": lambda t: text(cells(t, NUMBER, lambda n: str(float(n)))),
    "day first": lambda t: text(dated(t, "%d.%m.%Y")),
    "month first": lambda t: text(dated(t, "%m/%d/%Y")),
    "month by name": lambda t: text(dated(t, "%d %b %Y")),
    "blank rows": lambda t: text(spaced(t)),
    "title above": lambda t: text([["Working copy"], ["Printed on:", "2030-01-31"], [], *t]),
}
VALUE = re.compile(r"(?m)(?<=: )\d+(\.\d+)?(e-\d+)?$")
STUDY_CHANGES = {
    "byte-order mark and CRLF": lambda t: t.replace("\n", "\r\n").encode("utf-8-sig"),
    "UTF-16": lambda t: t.encode("utf-16"),
    "Windows code page": lambda t: f"# Révisé\n{t}".encode("cp1252"),
    "numbers in quotes": lambda t: VALUE.sub(r'"\g<0>"', t).encode(),
    "exponents": lambda t: re.sub(r"(?<=\d)e-0(?=\d\b)", "E-", t).encode(),
    "title and blank rows": lambda t: ("# Copy\n\n" + re.sub(r"\n(?=\w)", "\n\n", t)).encode(),
}


def test_every_example_is_tried():
    assert {each.name for each in EXAMPLES.iterdir()} == set(COMMANDS)


@pytest.mark.parametrize("name", COMMANDS)
def test_a_table_saved_again(cli, tmp_path, name):
    """A study goes as the CSV that `convert` makes of it, which holds no allocations."""
    original, copy = EXAMPLES / name, tmp_path / "copy.csv"
    if name in STUDIES:
        original = tmp_path / "study.csv"
        assert cli("convert", EXAMPLES / name, original).code == 0
    commands = [each for each in COMMANDS[name] if each != "allocation"]
    expected = results(cli, original, commands)
    table = [list(map(cell_text, row)) for row in read_grids(original.read_bytes())[0].rows]
    for change, save in TABLE_CHANGES.items():
        copy.write_bytes(save(table))
        assert results(cli, copy, commands) == expected, change


@pytest.mark.parametrize("name", STUDIES)
def test_a_study_file_saved_again(cli, tmp_path, name):
    original, copy = EXAMPLES / name, tmp_path / name
    expected = results(cli, original, COMMANDS[name])
    for change, save in STUDY_CHANGES.items():
        copy.write_bytes(save(original.read_text("utf-8")))
        assert results(cli, copy, COMMANDS[name]) == expected, change
