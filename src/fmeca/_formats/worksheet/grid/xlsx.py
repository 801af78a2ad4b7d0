"""The survey of an xlsx. It looks for patterns and parses nothing, so it outruns the parser."""

import re
from functools import cache
from html import unescape
from itertools import repeat
from xml.etree.ElementTree import fromstring

from fmeca._formats.worksheet import limits
from fmeca._formats.worksheet.grid.package import Package
from fmeca._formats.worksheet.grid.scanning import long_stretches, pieces
from fmeca._formats.worksheet.grid.sheet import Merge, column_number, letters
from fmeca._formats.worksheet.grid.survey import Survey

_STRINGS = "xl/sharedstrings.xml"
_SMALL_AREA = 2_000_000
_LONG_TEXT = 2_000
_REF = rb' r="([A-Z]{1,3})(\d{1,9})"'
_CELL = re.compile(_REF)
_ERROR = re.compile(_REF + rb'[^<>/]* t="e"[^<>/]*>(?:<f[^<]*(?:</f>)?)?<v>(#[^<]{1,20})<')
_UNCOMPUTED = re.compile(
    _REF + rb"(?![^<>]* t=\"str\")[^<>/]*><f[^<>]*>([^<]*)(?:</f>)?(?:<v ?/>|<v></v>)?</c>"
)
_NO_RESULT = (b"</f></c>", b"<v/>", b"<v />", b"<v></v>")
_MERGE = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,9}):([A-Z]{1,3})(\d{1,9})"')
_COLUMN = re.compile(rb'<col (?=[^<>]*hidden="[1t])(?=[^<>]*min="(\d{1,5}))[^<>]*max="(\d{1,5})')
_TEXT_TAG = re.compile(rb"(?:\w+:)?[tv](?: [^>]*)?>")
_ESCAPE = re.compile(rb"&[#\w]{1,9};|_x[0-9A-F]{4}_|\r\n")
_SHARED = re.compile(rb't="s"><v>(\d+)<')


def survey_xlsx(package: Package) -> dict[str, Survey]:
    book = package.read("xl/workbook.xml")
    limits.check_sheets(book.count(b"<sheet "))
    sheets = [
        (sheet.get("name", ""), next((v for key, v in sheet.items() if key.endswith("}id")), ""))
        for sheet in fromstring(book).iterfind(".//{*}sheet")
    ]
    parts = package.sheet_parts("workbook.xml", sheets)
    tally, long_texts, surveys = limits.Tally(), _long_shared_texts(package), {}
    for name, part in parts.items():
        tally.start_sheet(name)
        surveyor = _Surveyor(tally, long_texts)
        with package.open(part) as stream:
            for piece in pieces(stream, b' r="'):
                surveyor.look(piece)
        surveys[name] = surveyor.finish(package.parts[part].file_size)
    return surveys


def _long_shared_texts(package: Package) -> dict[bytes, int]:
    """The length of each, by the number that cells give for it."""
    lengths: dict[bytes, int] = {}
    if _STRINGS in package.parts:
        begun = 0
        with package.open(_STRINGS) as stream:
            for piece in pieces(stream, b"<si"):
                counted = 0
                for start, end in long_stretches(piece, b"<", _LONG_TEXT):
                    begun, counted = begun + piece.count(b"<si", counted, start), start
                    _check_text(piece[start:end])
                    lengths[b"%d" % (begun - 1)] = end - start
                begun += piece.count(b"<si", counted)
    return lengths


def _check_text(stretch: bytes) -> None:
    """`stretch` is a tag without its first bracket, and what follows it."""
    if len(stretch) > limits.MAX_CELL_LENGTH and (tag := _TEXT_TAG.match(stretch)):
        text = _ESCAPE.sub(b"_", stretch[tag.end() :]).decode("utf-8", "ignore")
        limits.check_cell_length(len(text))


class _Surveyor:
    """Takes one sheet piece by piece. Cells that are formatted but empty do not count."""

    def __init__(self, tally: limits.Tally, long_texts: dict[bytes, int]) -> None:
        self._tally, self._long_texts = tally, long_texts
        self._survey = Survey()
        self._rows = self._filled_rows = self._columns = 0

    def look(self, piece: bytes) -> None:
        self._measure(piece)
        for start, end in long_stretches(piece, b"<", limits.MAX_CELL_LENGTH):
            _check_text(piece[start:end])
        if self._long_texts:
            self._tally.add_text(sum(map(self._long_texts.get, _SHARED.findall(piece), repeat(0))))
        self._note(piece)

    def finish(self, size: int) -> Survey:
        # A real cell takes twenty bytes or more, so nearly all of such an area is empty.
        self._survey.is_sparse = self._rows * self._columns > max(_SMALL_AREA, size // 2)
        if not self._survey.is_sparse:
            self._tally.reach(self._rows, self._rows, self._columns)
        return self._survey

    def _measure(self, piece: bytes) -> None:
        value = piece.rfind(b"v>")
        value = max(value, piece.rfind(b"is>", max(0, value)))
        if value < 0:
            return
        ended = piece.split(b"row>")[:-1]
        self._filled_rows += sum([b"v>" in row or b"is>" in row for row in ended])
        last = _CELL.match(piece, max(0, piece.rfind(b' r="', 0, value)))
        self._rows = max(self._rows, self._filled_rows, int(last[2]) if last else 0)
        for name in set(_value_beyond(self._columns).findall(piece)):
            self._columns = max(self._columns, column_number(name.decode()) + 1)
        self._tally.reach(self._rows, self._filled_rows, self._columns)

    def _note(self, piece: bytes) -> None:
        survey = self._survey
        # One byte is found ten times sooner than a word, and plain cells have none of these four.
        if b"#" in piece and b"<v>#" in piece:
            survey.errors |= {_at(c, r): t.decode("latin-1") for c, r, t in _ERROR.findall(piece)}
        if b"f" in piece and b"<f" in piece and any(mark in piece for mark in _NO_RESULT):
            for column, row, formula in _UNCOMPUTED.findall(piece):
                text = unescape(formula.decode("utf-8", "replace"))
                survey.uncomputed[_at(column, row)] = f"={text}"
        if b"g" in piece and b"mergeCell" in piece:
            merges = [Merge(*_at(a, b), *_at(c, d)) for a, b, c, d in _MERGE.findall(piece)]
            self._tally.add_merged(sum(map(Merge.area, merges)))
            survey.merges += merges
        if b"h" in piece and b"hidden" in piece:
            for first, last in _COLUMN.findall(piece):
                end = min(int(last), limits.MAX_COLUMNS)
                survey.hidden_columns.update(range(int(first) - 1, end))


@cache
def _value_beyond(columns: int) -> re.Pattern[bytes]:
    """Finds the column of each cell that holds something and lies beyond so many columns."""
    first = letters(columns)
    names = [first, *(f"[A-Z]{{{length}}}" for length in range(len(first) + 1, 4))]
    for at, letter in enumerate(first):
        if letter != "Z":
            names.append(f"{first[:at]}[{chr(ord(letter) + 1)}-Z]{'[A-Z]' * len(first[at + 1 :])}")
    # Looking ahead at the first two characters spares most cells the list of names.
    start = f"(?=[{first}-Z]|[A-Z][A-Z])" if len(first) == 1 else "(?=[A-Z][A-Z])"
    return re.compile(rf'r="{start}({"|".join(names)})\d+"[^<>/]*><[^/]'.encode())


def _at(column: bytes, row: bytes) -> tuple[int, int]:
    return int(row) - 1, column_number(column.decode())
