"""The survey of a binary workbook, from the record layouts of [MS-XLSB]."""

from collections.abc import Iterator
from struct import unpack_from
from zipfile import ZipFile

from fmeca._formats.worksheet import limits
from fmeca._formats.worksheet.grid.sheet import Merge
from fmeca._formats.worksheet.grid.survey import Survey, sheet_parts

_ROW, _COLUMNS, _SHEET, _MERGE = 0, 60, 156, 176
_VALUES = range(2, 12)
_ERROR_CELLS = (3, 11)
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}


def survey_xlsb(archive: ZipFile, names: dict[str, str]) -> dict[str, Survey]:
    parts = sheet_parts(archive, names, "xl/_rels/workbook.bin.rels")
    book = archive.read(names["xl/workbook.bin"])
    surveys = {}
    for kind, at in _records(book):
        if kind == _SHEET:
            relation, at = _string(book, at + 8)
            name, _end = _string(book, at)
            if relation in parts:
                surveys[name] = survey = _survey(archive.read(parts.pop(relation)))
                survey.check(name)
                limits.check_cells(survey.rows * survey.columns)
                # Only calamine reads this format, so however sparse, it is read as a rectangle.
                survey.rows = 0
    return surveys


def _survey(part: bytes) -> Survey:
    survey, row = Survey(len(part)), 0
    for kind, at in _records(part):
        if kind in _VALUES:
            (column,) = unpack_from("<I", part, at)
            survey.rows, survey.columns = max(survey.rows, row + 1), max(survey.columns, column + 1)
            if kind in _ERROR_CELLS:
                survey.errors[row, column] = _ERRORS.get(part[at + 8], "#N/A")
        elif kind == _ROW:
            (row,) = unpack_from("<I", part, at)
        elif kind == _MERGE:
            top, bottom, left, right = unpack_from("<4I", part, at)
            survey.merges.append(Merge(top, left, bottom, right))
        elif kind == _COLUMNS and part[at + 16] & 1:
            first, last = unpack_from("<2I", part, at)
            survey.hidden_columns.update(range(first, min(last + 1, limits.MAX_COLUMNS)))
    return survey


def _records(part: bytes) -> Iterator[tuple[int, int]]:
    """The type of each record, and where its content starts."""
    at = 0
    while at < len(part):
        kind, at = _number(part, at)
        size, at = _number(part, at)
        yield kind, at
        at += size


def _number(part: bytes, at: int) -> tuple[int, int]:
    value = 0
    for shift in (0, 7, 14, 21):
        value |= (part[at] & 0x7F) << shift
        at += 1
        if part[at - 1] < 0x80:
            break
    return value, at


def _string(part: bytes, at: int) -> tuple[str, int]:
    end = at + 4 + 2 * unpack_from("<I", part, at)[0]
    return part[at + 4 : end].decode("utf-16-le"), end
