"""The program that runs the spreadsheet and PDF libraries, in a process of its own.

A damaged file can make them panic, loop or ask for all memory, and native code that is
refused memory aborts its process. For a workbook it imports nothing of fmeca, so that it starts
at once.

It takes one pickled job on stdin and answers with pickled events, each after its size.
`Answers` in isolated.py lists them.
"""

import faulthandler
import gc
import io
import os
import pickle
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import timedelta
from itertools import islice
from operator import length_hint
from time import monotonic
from typing import Any

_Event = tuple[Any, ...]
_BATCH = 200
_MEMORY = 6 * 1024**3
_PDF_MEMORY = 2 * 1024**3
_PAGE_SECONDS = 20
_SECONDS_PER_PAGE = 1
_CELLS_KEPT = 5_000_000
_FAULTS = {"encrypted": "password", "password": "password", "limit exceeded": "stopped"}


def _calamine(data: bytes, sparse: list[str]) -> Iterator[_Event]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sparse_book = _openpyxl(data) if sparse else {}
    for about in book.sheets_metadata:
        yield "sheet", about.name, about.visible != SheetVisibleEnum.Visible
        if about.name in sparse:
            yield from _batches(_sparse_rows(sparse_book[about.name]))
        elif about.typ == SheetTypeEnum.WorkSheet:
            sheet = book.get_sheet_by_name(about.name)
            if sheet.start is not None:
                margin: list[Any] = [""] * sheet.start[1]
                rows = sheet.iter_rows()
                yield from _batches((margin + row for row in rows) if margin else rows)
        yield "sheet end", [], []


def _openpyxl(data: bytes) -> Any:
    """calamine fills the whole rectangle around a few far-flung cells; openpyxl does not."""
    from openpyxl import load_workbook

    return load_workbook(io.BytesIO(data), read_only=True, data_only=True)


def _sparse_rows(sheet: Any) -> Iterator[list[Any]]:
    sheet.reset_dimensions()
    for row in sheet.iter_rows(values_only=True):
        yield _trimmed(["" if cell is None else cell for cell in row])


def _xlrd(data: bytes) -> Iterator[_Event]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data,
        formatting_info=True,
        ragged_rows=True,
        on_demand=True,
        logfile=io.StringIO(),
    )

    def value(kind: int, stored: Any) -> Any:
        if kind == xlrd.XL_CELL_DATE:
            with suppress(OverflowError, ValueError):
                return xlrd.xldate_as_datetime(stored, book.datemode)
        if kind == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(stored, "#N/A")
        return bool(stored) if kind == xlrd.XL_CELL_BOOLEAN else stored

    def cells(sheet: Any, row: int) -> list[Any]:
        values = list(map(value, sheet.row_types(row), sheet.row_values(row)))
        for column, stored in enumerate(sheet.row_values(row) if durations else ()):
            if isinstance(stored, float) and sheet.cell_xf_index(row, column) in durations:
                with suppress(OverflowError, ValueError):
                    values[column] = timedelta(days=stored)
        return _trimmed(values)

    formats = {key for key, about in book.format_map.items() if _is_duration(about.format_str)}
    durations = {style.xf_index for style in book.xf_list if style.format_key in formats}
    yield "sheets", book.nsheets
    yield from _extents(book)
    for sheet in book:
        yield "sheet", sheet.name, bool(sheet.visibility)
        yield from _batches(cells(sheet, row) for row in range(sheet.nrows))
        merges = [(r0, c0, r1 - 1, c1 - 1) for r0, r1, c0, c1 in sheet.merged_cells]
        yield "sheet end", merges, [at for at, each in sheet.colinfo_map.items() if each.hidden]


def _is_duration(number_format: str | None) -> bool:
    """Whether a format such as [h]:mm shows hours, minutes or seconds, and no day."""
    codes = re.sub(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^]]*\]', "", (number_format or "").lower())
    return bool(re.search(r"[hs]|\[m", codes)) and not re.search("[dy]", codes)


def _extents(book: Any) -> Iterator[_Event]:
    """The size of every sheet of an xls, ahead of any cell: one past a limit is never sent."""
    cells = 0
    for number, sheet in enumerate(book):
        widths, characters = [], 0
        for row in map(sheet.row_values, range(sheet.nrows)):
            widths.append(len(_trimmed(row)))
            characters += sum(map(length_hint, filter(None, row)))
        filled_rows, columns = sum(map(bool, widths)), max(widths, default=0)
        yield "extent", sheet.name, len(widths), filled_rows, columns, characters
        cells += sum(widths)
        if cells > _CELLS_KEPT and book.on_demand:
            book.unload_sheet(number)


def _trimmed(cells: list[Any]) -> list[Any]:
    while cells and cells[-1] == "":
        cells.pop()
    return cells


def _batches(rows: Iterable[list[Any]]) -> Iterator[_Event]:
    """Each fits into the pipe, so that both processes work at the same time."""
    rest = iter(rows)
    while batch := list(islice(rest, _BATCH)):
        yield "rows", batch


def _pdf(data: bytes) -> Iterator[_Event]:
    """Each page has its own time, and a share of the time for all."""
    from fmeca._formats.worksheet.grid.documents.pdf.reading import pdf_events

    _cap_memory(_PDF_MEMORY)
    start, pages = monotonic(), 0
    faulthandler.dump_traceback_later(_PAGE_SECONDS, exit=True)
    for event in pdf_events(data):
        if event[0] in ("page", "pictures"):
            pages += 1
            left = start + _PAGE_SECONDS + pages * _SECONDS_PER_PAGE - monotonic()
            seconds = min(left, _PAGE_SECONDS) if event[0] == "page" else left
            faulthandler.dump_traceback_later(max(seconds, 0.001), exit=True)
        yield event


def _events(kind: str, data: bytes, sparse: list[str]) -> Iterator[_Event]:
    try:
        if kind == "pdf":
            yield from _pdf(data)
        else:
            yield from _xlrd(data) if kind == "xls" else _calamine(data, sparse)
    except MemoryError:
        yield "fault", "stopped"
    except ImportError as error:
        yield "unloadable", str(error)
    except BaseException as error:  # A Rust panic is no Exception.
        said = str(error).lower()
        fault = next((fault for words, fault in _FAULTS.items() if words in said), "damaged")
        yield ("our fault", repr(error)) if kind == "pdf" else ("fault", fault)
    yield ("end",)


def _send(event: _Event) -> None:
    pickled = io.BytesIO()
    pickler = pickle.Pickler(pickled)
    # No memo: nothing recurs by identity, and keeping one would double the time.
    pickler.fast = True
    pickler.dump(event)
    sys.stdout.buffer.write(pickled.tell().to_bytes(8) + pickled.getvalue())
    sys.stdout.buffer.flush()


def _cap_memory(most: int) -> None:
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):  # macOS has no such cap.
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            if resource.getrlimit(resource.RLIMIT_AS)[0] in (resource.RLIM_INFINITY, _MEMORY):
                resource.setrlimit(resource.RLIMIT_AS, (most, most))


def _main() -> None:
    gc.disable()
    _cap_memory(_MEMORY)
    path, seconds, *job = pickle.load(sys.stdin.buffer)
    sys.path[:] = map(os.fsdecode, path)
    # This ends a loop in native code too, on any system, and even if our parent is gone.
    faulthandler.dump_traceback_later(seconds, exit=True)
    for event in _events(*job):
        _send(event)
    os._exit(0)


if __name__ == "__main__":
    _main()
