"""CSV and its kin: values parted by commas, semicolons, tabs, bars or runs of spaces."""

import csv
import io
import re
from collections import Counter
from contextlib import suppress
from itertools import islice

from fmeca._formats.worksheet import limits
from fmeca._formats.worksheet.grid.sheet import Grid, grid_of
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.wording.meanings import is_term
from fmeca._model.i18n import N_
from fmeca._model.source import Place

_SEPARATORS = ",;\t|"
_DECLARED = re.compile(r'"?sep=([^\r\n"])"?[,;\t]*(?:\r\n|\r|\n)', re.IGNORECASE)
_GAP = re.compile(r" {2,}")
_DEFUSED = re.compile(r"'(?='*\s*[-=+@＝＋－＠]|'*[\t\r])")
_SAMPLE_ROWS = 60


def delimited_grid(text: str, notes: Notes) -> Grid:
    declared = _DECLARED.match(text)
    body = text[declared.end() :] if declared else text
    limits.check_extent(body.count("\n") if '"' not in body else 0, 0)
    lines = list(io.StringIO(body, newline=""))
    separator = declared[1] if declared else _separator(lines)
    if separator is None:
        lines, separator = [_GAP.sub("\t", line.lstrip()) for line in lines], "\t"
    limits.check_cells(body.count(separator))
    rows = _records(lines, separator, notes)
    if body.startswith('"') and max(map(len, rows)) == 1:
        # A spreadsheet that took the whole line for one cell has saved it in quotes.
        rows = _records(["".join(row) for row in rows], separator, notes)
    if _DEFUSED.search(body):
        # Exports put an apostrophe before a text that a spreadsheet would run as a formula.
        rows = [[cell[1:] if _DEFUSED.match(cell) else cell for cell in row] for row in rows]
    lengths = list(map(len, rows))
    if max(lengths, default=0) > limits.MAX_COLUMNS:
        for row in rows:
            while row and not row[-1]:
                row.pop()
    grid = grid_of(None, rows)
    grid.lengths, grid.decimal_comma = lengths, separator == ";"
    return grid


def _separator(lines: list[str]) -> str | None:
    """The one that sets most known headers apart, or else gives the most even rows."""
    sample = [line[:20_000] for line in islice(filter(str.strip, lines), _SAMPLE_ROWS)]

    def merit(rows: list[list[str]]) -> tuple[int, int]:
        terms = max((sum(map(is_term, row[:60])) for row in rows if len(row) > 1), default=0)
        sizes = Counter(len(row) for row in rows if len(row) > 1)
        return terms, max(sizes.values(), default=0)

    present = [each for each in _SEPARATORS if any(each in line for line in sample)]
    if len(present) == 1 and present[0] in sample[0]:
        return present[0]
    merits: dict[str | None, tuple[int, int]] = {",": (0, 0)}
    for separator in present:
        with suppress(csv.Error):
            merits[separator] = merit(list(csv.reader(sample, delimiter=separator)))
    if max(merits.values())[0] < 2:
        merits[None] = merit([_GAP.split(line.strip()) for line in sample])[0], -1
    return max(merits, key=merits.__getitem__)


def _records(lines: list[str], separator: str, notes: Notes) -> list[list[str]]:
    """A quotation mark that is never closed spoils its own row and no other."""
    rows: list[list[str]] = []
    at = 0
    while at < len(lines):
        start = at
        rest = map(lines.__getitem__, range(start, len(lines)))
        reader = csv.reader(
            rest, delimiter=separator, skipinitialspace=separator != " ", strict=True
        )
        try:
            for row in reader:
                rows.append(row)
                at = start + reader.line_num
        except csv.Error:
            if lines[at].count('"') % 2:
                notes.doubt(
                    message(N_("A quotation mark in this row is never closed.")),
                    message(N_("Close it or remove it, and check that the file is complete.")),
                    Place(None, len(rows) + 1),
                    "row-shape",
                )
            rows.append(_lenient(lines[at], separator))
            at += 1
        limits.check_extent(len(rows), 0)
    return rows


def _lenient(line: str, separator: str) -> list[str]:
    if line.count('"') % 2:
        before, _mark, after = line.rpartition('"')
        line = before + after
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        raise limits.cell_too_long() from None
