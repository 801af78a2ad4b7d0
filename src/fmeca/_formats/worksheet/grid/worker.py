"""The program that runs the spreadsheet libraries, in a process of its own.

A damaged workbook can make them panic, loop or ask for all memory, and native code that is
refused memory aborts its process. It imports nothing of fmeca, so that it starts at once.

It takes one pickled job on stdin and answers with pickled events: ("sheet", name, hidden),
("rows", rows), ("merges", ranges), ("columns", hidden columns), ("fault", kind) and ("end",).
"""

import gc
import io
import os
import pickle
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

Event = tuple[Any, ...]
_BATCH = 200
_MEMORY = 6 * 1024**3
_FAULTS = {"encrypted": "password", "password": "password", "limit exceeded": "stopped"}


def _calamine(data: bytes, sparse: list[str]) -> Iterator[Event]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    for about in book.sheets_metadata:
        yield "sheet", about.name, about.visible != SheetVisibleEnum.Visible
        if about.name in sparse:
            yield from _batches(_sparse_rows(data, about.name))
        elif about.typ == SheetTypeEnum.WorkSheet:
            sheet = book.get_sheet_by_name(about.name)
            if sheet.start is not None:
                margin: list[Any] = [""] * sheet.start[1]
                rows = sheet.iter_rows()
                yield from _batches((margin + row for row in rows) if margin else rows)


def _sparse_rows(data: bytes, name: str) -> Iterator[list[Any]]:
    """calamine fills the whole rectangle around a few far-flung cells; openpyxl does not."""
    from openpyxl import load_workbook

    sheet = load_workbook(io.BytesIO(data), read_only=True, data_only=True)[name]
    sheet.reset_dimensions()
    for row in sheet.iter_rows(values_only=True):
        cells = ["" if cell is None else cell for cell in row]
        while cells and cells[-1] == "":
            cells.pop()
        yield cells


def _xlrd(data: bytes) -> Iterator[Event]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_DATE:
            with suppress(OverflowError, ValueError):
                return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#N/A")
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    for sheet in book.sheets():
        yield "sheet", sheet.name, bool(sheet.visibility)
        yield from _batches(list(map(value, row)) for row in map(sheet.row, range(sheet.nrows)))
        yield "merges", [(r0, c0, r1 - 1, c1 - 1) for r0, r1, c0, c1 in sheet.merged_cells]
        yield "columns", [at for at, column in sheet.colinfo_map.items() if column.hidden]


def _batches(rows: Iterable[list[Any]]) -> Iterator[Event]:
    """Each fits into the pipe, so that both processes work at the same time."""
    rest = iter(rows)
    while batch := list(islice(rest, _BATCH)):
        yield "rows", batch


def _events(kind: str, data: bytes, sparse: list[str]) -> Iterator[Event]:
    try:
        yield from _xlrd(data) if kind == "xls" else _calamine(data, sparse)
    except MemoryError:
        yield "fault", "stopped"
    except BaseException as error:  # A Rust panic is no Exception.
        said = str(error).lower()
        yield "fault", next((fault for words, fault in _FAULTS.items() if words in said), "damaged")
    yield ("end",)


def _cap_memory() -> None:
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            if resource.getrlimit(resource.RLIMIT_AS)[0] == resource.RLIM_INFINITY:
                resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))


def main() -> None:
    gc.disable()
    _cap_memory()
    sys.path[:], *job = pickle.load(sys.stdin.buffer)
    for event in _events(*job):
        pickler = pickle.Pickler(sys.stdout.buffer)
        # No memo: nothing recurs by identity, and keeping one would double the time.
        pickler.fast = True
        pickler.dump(event)
    sys.stdout.buffer.flush()
    os._exit(0)


if __name__ == "__main__":
    main()
