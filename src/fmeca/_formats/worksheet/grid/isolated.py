"""Having worker.py read a workbook or PDF, so that whatever befalls it is only a message here."""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import date, datetime, time, timedelta
from itertools import chain
from operator import length_hint
from pathlib import Path
from typing import IO, Any

from fmeca._formats.worksheet import limits
from fmeca._formats.worksheet.grid.durations import duration_text
from fmeca._formats.worksheet.grid.refusals import damaged, protected, stopped, unloadable
from fmeca._formats.worksheet.grid.sheet import Cell, Grid, Merge, grid_of

_PROGRAM = Path(__file__).with_name("worker.py")
_SECONDS = 20
_SECONDS_PER_BYTE = 30 / 1024**2
_FAULTS = {"damaged": damaged, "password": protected, "stopped": stopped}


@contextmanager
def worker(kind: str, data: bytes, sparse: Sequence[str] = ()) -> Iterator["Answers"]:
    """Start reading an "xls" or "zip" workbook or a "pdf", and stop on leaving the block.

    `sparse` names the sheets whose few cells lie too far apart to be read as one rectangle.
    """
    seconds = _SECONDS + len(data) * _SECONDS_PER_BYTE
    # As bytes, since the worker ignores PYTHONUTF8 and so may spell file names in another way.
    job = (list(map(os.fsencode, sys.path)), seconds, kind, data, list(sparse))
    command, pipe = [sys.executable, "-I", "-S", str(_PROGRAM)], subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL) as child:
        assert child.stdin is not None and child.stdout is not None
        try:
            with suppress(OSError), child.stdin as stream:
                pickle.dump(job, stream)
            yield Answers(child.stdout)
        finally:
            child.kill()


class _Sheet:
    def __init__(self, name: str, hidden: bool) -> None:
        self.name, self.hidden = name, hidden
        self.rows: list[list[Cell]] = []
        self.filled_rows = self.width = 0

    def grid(self, merges: list[Merge], hidden_columns: list[int]) -> Grid:
        grid = grid_of(self.name, self.rows)
        grid.hidden, grid.hidden_columns = self.hidden, set(hidden_columns)
        grid.merge(merges)
        return grid


class Answers:
    """What the worker sends, held to the limits as it arrives."""

    def __init__(self, stream: IO[bytes]) -> None:
        self._stream = stream
        self._announced, self._arrived = limits.Tally(), limits.Tally()

    def grids(self) -> list[Grid]:
        grids, sheet = [], _Sheet("", False)
        while True:
            size, event = self._next()
            match event:
                case "sheets", count:
                    limits.check_sheets(count)
                case "extent", name, rows, filled_rows, columns, characters:
                    self._announced.start_sheet(name)
                    self._announced.reach(rows, filled_rows, columns)
                    self._announced.add_text(characters)
                case "sheet", name, hidden:
                    self._arrived.start_sheet(name)
                    sheet = _Sheet(name, hidden)
                case "rows", rows:
                    self._take(sheet, rows, size)
                case "sheet end", ranges, hidden_columns:
                    merges = [Merge(*ends) for ends in ranges]
                    self._arrived.add_merged(sum(map(Merge.area, merges)))
                    grids.append(sheet.grid(merges, hidden_columns))
                case "fault", kind:
                    raise _FAULTS[kind]()
                case "unloadable", detail:
                    raise unloadable(detail)
                case _:
                    return grids

    def events(self, broken_off: Callable[[], Exception]) -> Iterator[tuple[Any, ...]]:
        """Those of a file that is no workbook."""
        while (event := self._next(broken_off)[1]) != ("end",):
            yield event

    def _next(self, broken_off: Callable[[], Exception] = stopped) -> tuple[int, tuple[Any, ...]]:
        """An event, and its size in bytes."""
        try:
            size = int.from_bytes(self._stream.read(8))
            self._arrived.add_text(size)
            return size, pickle.loads(self._stream.read(size))
        except (EOFError, OSError, pickle.UnpicklingError):
            raise broken_off() from None

    def _take(self, sheet: _Sheet, rows: list[list[Any]], size: int) -> None:
        if size > limits.MAX_CELL_LENGTH:
            limits.check_cell_length(max(map(length_hint, chain.from_iterable(rows))))
        is_plain = {str, float, date}.issuperset(map(type, chain.from_iterable(rows)))
        sheet.rows += rows if is_plain else [list(map(_plain, row)) for row in rows]
        sheet.filled_rows += sum(map(bool, rows))
        sheet.width = max(sheet.width, *map(len, rows))
        self._arrived.reach(len(sheet.rows), sheet.filled_rows, sheet.width)


def _plain(cell: Any) -> Cell:
    if isinstance(cell, bool):
        return "TRUE" if cell else "FALSE"
    if isinstance(cell, timedelta | time | datetime) and (text := duration_text(cell)):
        return text
    if isinstance(cell, datetime):
        return cell.date()
    if isinstance(cell, int) and abs(cell) < 2**63:
        return float(cell)
    return cell if isinstance(cell, str | float | date) else str(cell)
