"""Having worker.py read a workbook, so that whatever befalls it there is only a message here."""

import pickle
import subprocess
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import date, datetime
from itertools import chain
from operator import length_hint
from pathlib import Path
from typing import IO, Any

from fmeca._formats.worksheet import limits
from fmeca._formats.worksheet.grid.sheet import Cell, Grid, Merge, grid_of
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _

_SECONDS = 20
_SECONDS_PER_BYTE = 30 / 1024**2


def damaged() -> FmecaError:
    cure = _("Open it in a spreadsheet program and save it again, or fetch another copy.")
    return FmecaError(_("the workbook is damaged or cut short."), cure)


def protected() -> FmecaError:
    cure = _("Open it with its password and save a copy that has none.")
    return FmecaError(_("the workbook is protected by a password."), cure)


def _fault(kind: str) -> FmecaError:
    if kind == "stopped":
        cause = _("the workbook is damaged, or needs more memory or time than there is.")
        return FmecaError(cause, damaged().cure)
    return protected() if kind == "password" else damaged()


@contextmanager
def worker(kind: str, data: bytes, sparse: Sequence[str] = ()) -> Iterator["Answers"]:
    """Start reading a workbook, and stop on leaving the block.

    `sparse` names the sheets whose few cells lie too far apart to be read as one rectangle.
    """
    program = [sys.executable, "-I", "-S", str(Path(__file__).with_name("worker.py"))]
    pipe = subprocess.PIPE
    with subprocess.Popen(program, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL) as child:
        assert child.stdin is not None and child.stdout is not None
        deadline = threading.Timer(_SECONDS + len(data) * _SECONDS_PER_BYTE, child.kill)
        deadline.daemon = True
        try:
            deadline.start()
            with suppress(OSError), child.stdin as job:
                pickle.dump((sys.path, kind, data, list(sparse)), job)
            yield Answers(child.stdout)
        finally:
            deadline.cancel()
            child.kill()


class Answers:
    """What the worker sends, held to the limits as it arrives."""

    def __init__(self, stream: IO[bytes]) -> None:
        self._stream = stream
        self._cells = self._characters = 0

    def grids(self) -> list[Grid]:
        sheets: list[dict[str, Any]] = []
        for name, *content in iter(self._event, ("end",)):
            if name == "fault":
                raise _fault(content[0])
            if name == "sheet":
                sheets.append({"name": content[0], "hidden": content[1], "rows": []})
                limits.check_sheets(len(sheets))
            elif name == "rows":
                sheets[-1]["rows"] += self._checked(content[0])
            else:
                sheets[-1][name] = content[0]
        return list(map(_grid, sheets))

    def _event(self) -> tuple[Any, ...]:
        try:
            return tuple(pickle.load(self._stream))
        except (EOFError, OSError, pickle.UnpicklingError):
            return "fault", "stopped"

    def _checked(self, rows: list[list[Any]]) -> list[list[Cell]]:
        cells = list(chain.from_iterable(rows))
        # One long shared string can stand in a million cells.
        characters = sum(map(length_hint, cells))
        self._cells, self._characters = self._cells + len(cells), self._characters + characters
        limits.check_cells(self._cells)
        limits.check_unpacked(self._characters)
        if (
            characters > limits.MAX_CELL_LENGTH
            and max(map(length_hint, cells)) > limits.MAX_CELL_LENGTH
        ):
            raise limits.cell_too_long()
        is_plain = set(map(type, cells)) <= {str, float, date}
        return rows if is_plain else [list(map(_plain, row)) for row in rows]


def _plain(cell: Any) -> Cell:
    if isinstance(cell, bool):
        return "TRUE" if cell else "FALSE"
    if isinstance(cell, datetime):
        return cell.date()
    if isinstance(cell, int) and abs(cell) < 2**63:
        return float(cell)
    return cell if isinstance(cell, str | float | date) else str(cell)


def _grid(sheet: dict[str, Any]) -> Grid:
    grid = grid_of(sheet["name"], sheet["rows"])
    grid.hidden, grid.hidden_columns = sheet["hidden"], set(sheet.get("columns", ()))
    grid.merge(Merge(*ends) for ends in sheet.get("merges", ()))
    return grid
