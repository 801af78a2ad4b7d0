"""The sizes past which a worksheet is refused. docs/limits.md states them."""

import zlib

from fmeca._model.errors import FmecaError
from fmeca._model.i18n import N_, _

MAX_ROWS = 2_000_000
MAX_COLUMNS = 1_024
MAX_CELLS = 60_000_000
MAX_CELL_LENGTH = 131_072
MAX_DEPTH = 32

_MAX_SHEETS = 1_000
_MAX_MERGED_CELLS = 20_000_000
_CELLS_PER_EMPTY_ROW = 5
_MAX_UNPACKED_BYTES = 1536 * 1024**2
_MAX_PACKING_RATIO = 200
_ALWAYS_UNPACKED = 64 * 1024**2
_INFLATED_AT_ONCE = 4096
_TRIM = N_("Delete the rows and columns beyond the table, or split the file by subsystem.")


class Tally:
    """How much a file has held so far. Each method refuses it as soon as that passes a limit."""

    def __init__(self) -> None:
        self._place = ""
        self._sheets = self._characters = self._cells_before = 0
        self._cells = self._merged = 0

    def start_sheet(self, name: str | None) -> None:
        self._sheets += 1
        check_sheets(self._sheets)
        self._place = _('sheet "{0}"', name) if name else ""
        self._cells_before += self._cells
        self._cells = self._merged = 0

    def reach(self, rows: int, filled_rows: int, columns: int) -> None:
        """The values of the present sheet reach at least this far."""
        self._cells = filled_rows * columns + (rows - filled_rows) * _CELLS_PER_EMPTY_ROW
        if columns > MAX_COLUMNS:
            cause = _(
                "there is a value in column {0}; the limit is {1} columns.", columns, MAX_COLUMNS
            )
        elif rows > MAX_ROWS:
            cause = _("there are {0} rows or more; the limit is {1}.", rows, MAX_ROWS)
        else:
            return check_cells(self._cells_before + self._cells)
        raise FmecaError(cause, _(_TRIM), self._place)

    def add_merged(self, cells: int) -> None:
        self._merged += cells
        if self._merged > _MAX_MERGED_CELLS:
            cause = _(
                "merged ranges cover {0} cells; the limit is {1}.", self._merged, _MAX_MERGED_CELLS
            )
            cure = _("Unmerge the ranges that reach beyond the table.")
            raise FmecaError(cause, cure, self._place)

    def add_text(self, characters: int) -> None:
        """A workbook stores a long text once, and may show it in a million cells."""
        self._characters += characters
        check_unpacked(self._characters)


def check_cells(cells: int) -> None:
    if cells > MAX_CELLS:
        cause = _("the values spread over {0} cells or more; the limit is {1}.", cells, MAX_CELLS)
        raise FmecaError(cause, _(_TRIM))


def check_cell_length(characters: int) -> None:
    if characters > MAX_CELL_LENGTH:
        raise cell_too_long()


def cell_too_long() -> FmecaError:
    cause = _("a cell is longer than the limit of {0} characters.", MAX_CELL_LENGTH)
    return FmecaError(cause, _("Shorten it, or look for a quotation mark that is never closed."))


def check_sheets(count: int) -> None:
    if count > _MAX_SHEETS:
        cause = _("there are more sheets than the limit of {0}.", _MAX_SHEETS)
        raise FmecaError(cause, _("Copy the worksheets into a workbook of their own."))


def most_unpacked(packed: int) -> int:
    """Real workbooks unpack to between 5 and 50 times their size."""
    return min(_MAX_UNPACKED_BYTES, max(_ALWAYS_UNPACKED, packed * _MAX_PACKING_RATIO))


def check_unpacked(size: int, packed: int | None = None) -> None:
    limit = _MAX_UNPACKED_BYTES if packed is None else most_unpacked(packed)
    if size > limit:
        cause = _(
            "the workbook unpacks to {0} MB or more; the limit for this file is {1} MB.",
            size // 1024**2,
            limit // 1024**2,
        )
        raise FmecaError(cause, _(_TRIM))


def inflated(packed: bytes, file_size: int) -> bytes:
    """A zlib stream within a file. It is measured first, so that a refusal takes no memory."""
    stream, size = zlib.decompressobj(), 0
    for at in range(0, len(packed), _INFLATED_AT_ONCE):
        size += len(stream.decompress(packed[at : at + _INFLATED_AT_ONCE]))
        check_unpacked(size, min(len(packed), file_size))
    return zlib.decompress(packed, bufsize=size)
