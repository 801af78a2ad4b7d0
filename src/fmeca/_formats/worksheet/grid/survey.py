"""A quick pass over an xlsx for its true extent, and for what calamine does not report."""

import re
from collections.abc import Iterator
from html import unescape
from posixpath import normpath
from typing import IO
from xml.etree.ElementTree import fromstring
from zipfile import ZipFile

from msgspec import Struct

from fmeca._formats.worksheet import limits
from fmeca._formats.worksheet.grid.sheet import Grid, Merge, column_number
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _

_CHUNK = 1024**2
_SMALL_AREA = 2_000_000
_REF = rb' r="([A-Z]{1,3})(\d{1,9})"'
_CELL = re.compile(_REF)
_WIDE_CELL = re.compile(rb'r="([A-Z][A-Z][A-Z]?)\d+"[^<>/]*><[^/]')
_ERROR = re.compile(_REF + rb'[^<>/]* t="e"[^<>/]*>(?:<f[^<]*(?:</f>)?)?<v>(#[^<]{1,20})<')
_UNCOMPUTED = re.compile(
    _REF + rb"(?![^<>]* t=\"str\")[^<>/]*><f[^<>]*>([^<]*)(?:</f>)?(?:<v ?/>|<v></v>)?</c>"
)
_NO_RESULT = (b"</f></c>", b"<v/>", b"<v />", b"<v></v>")
_MERGE = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,9}):([A-Z]{1,3})(\d{1,9})"')
_COLUMN = re.compile(rb'<col (?=[^<>]*hidden="[1t])(?=[^<>]*min="(\d{1,5}))[^<>]*max="(\d{1,5})')


class Survey(Struct):
    """`size` is the length of a sheet's part. `rows` and `columns` bound its values."""

    size: int = 0
    rows: int = 0
    columns: int = 0
    merges: list[Merge] = []
    errors: dict[tuple[int, int], str] = {}
    uncomputed: dict[tuple[int, int], str] = {}
    hidden_columns: set[int] = set()

    def is_sparse(self) -> bool:
        """A real cell takes twenty bytes or more, so nearly all of such an area is empty."""
        return self.rows * self.columns > max(_SMALL_AREA, self.size // 2)

    def check(self, sheet: str) -> None:
        try:
            limits.check_extent(self.rows, self.columns)
            limits.check_merged(sum(m.area() for m in self.merges))
        except FmecaError as error:
            raise FmecaError(error.cause, error.cure, _('sheet "{0}"', sheet)) from None

    def complete(self, grid: Grid) -> Grid:
        for (row, column), text in self.errors.items():
            if 0 <= row < len(grid.rows) and column < grid.width():
                grid.rows[row] = [*grid.rows[row][:column], text, *grid.rows[row][column + 1 :]]
        grid.uncomputed, grid.hidden_columns = self.uncomputed, self.hidden_columns
        grid.merge(self.merges)
        return grid


def sheet_parts(archive: ZipFile, names: dict[str, str], relations: str) -> dict[str, str]:
    """The archive's name for the part that each of the workbook's relations points to."""
    parts = {}
    for relation in fromstring(archive.read(names[relations])):
        target = relation.get("Target", "")
        path = normpath(target[1:] if target.startswith("/") else f"xl/{target}").lower()
        if path in names:
            parts[relation.get("Id", "")] = names[path]
    return parts


def survey_xlsx(archive: ZipFile, names: dict[str, str]) -> dict[str, Survey]:
    parts = sheet_parts(archive, names, "xl/_rels/workbook.xml.rels")
    sheets = fromstring(archive.read(names["xl/workbook.xml"])).findall(".//{*}sheet")
    limits.check_sheets(len(sheets))
    surveys: dict[str, Survey] = {}
    for sheet in sheets:
        name = sheet.get("name", "")
        relation = next((value for key, value in sheet.items() if key.endswith("}id")), "")
        if relation in parts:
            surveys[name] = Survey()
            with archive.open(parts[relation]) as stream:
                for chunk in _chunks(stream):
                    _look(chunk, surveys[name])
                    limits.check_unpacked(sum(each.size for each in surveys.values()))
            surveys[name].check(name)
    return surveys


def _chunks(stream: IO[bytes]) -> Iterator[bytes]:
    """Pieces that each end where a cell or a merged range begins."""
    rest = b""
    while more := stream.read(_CHUNK):
        chunk = rest + more
        cut = chunk.rfind(b' r="')
        if cut < len(chunk) // 2:
            cut = max(chunk.rfind(b"<"), len(chunk) // 2)
        yield chunk[:cut]
        rest = chunk[cut:]
    yield rest


def _look(chunk: bytes, survey: Survey) -> None:
    survey.size += len(chunk)
    value = chunk.rfind(b"v>")
    value = max(value, chunk.rfind(b"is>", max(0, value)))
    if value >= 0 and (last := _CELL.match(chunk, max(0, chunk.rfind(b' r="', 0, value)))):
        wide = [column_number(each.decode()) + 1 for each in set(_WIDE_CELL.findall(chunk))]
        survey.rows = max(survey.rows, int(last[2]))
        survey.columns = max(survey.columns, 26, *wide)
    if b"#" in chunk and b"<v>#" in chunk:
        survey.errors |= {_at(c, r): t.decode("latin-1") for c, r, t in _ERROR.findall(chunk)}
    if b"<f" in chunk and any(mark in chunk for mark in _NO_RESULT):
        for column, row, formula in _UNCOMPUTED.findall(chunk):
            survey.uncomputed[_at(column, row)] = "=" + unescape(formula.decode("utf-8", "replace"))
    if b"mergeCell" in chunk:
        survey.merges += [Merge(*_at(a, b), *_at(c, d)) for a, b, c, d in _MERGE.findall(chunk)]
    if b"hidden" in chunk:
        for first, last_column in _COLUMN.findall(chunk):
            survey.hidden_columns.update(
                range(int(first) - 1, min(int(last_column), limits.MAX_COLUMNS))
            )


def _at(column: bytes, row: bytes) -> tuple[int, int]:
    return int(row) - 1, column_number(column.decode())
