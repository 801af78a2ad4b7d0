"""Having worker.py read a workbook, so that whatever befalls it there is only a message here."""

import pickle
import subprocess
import sys
import threading
from collections.abc import Generator, Sequence
from contextlib import closing, suppress
from pathlib import Path
from typing import IO, Any

from fmeca._formats.worksheet import limits
from fmeca._formats.worksheet.grid.sheet import Grid, Merge, grid_of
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


def isolated_grids(kind: str, data: bytes, sparse: Sequence[str] = ()) -> list[Grid]:
    """`sparse` names the sheets whose few cells lie too far apart to be read as one rectangle."""
    sheets: list[dict[str, Any]] = []
    cells = 0
    with closing(_events(kind, data, list(sparse))) as events:
        for name, *content in events:
            if name == "fault":
                raise _fault(content[0])
            if name == "sheet":
                sheets.append({"name": content[0], "hidden": content[1], "rows": []})
                limits.check_sheets(len(sheets))
            elif name == "rows":
                sheets[-1]["rows"] += content[0]
                cells += sum(map(len, content[0]))
                limits.check_cells(cells)
            else:
                sheets[-1][name] = content[0]
    return list(map(_grid, sheets))


def _grid(sheet: dict[str, Any]) -> Grid:
    grid = grid_of(sheet["name"], sheet["rows"])
    grid.hidden, grid.hidden_columns = sheet["hidden"], set(sheet.get("columns", ()))
    grid.merge(Merge(*ends) for ends in sheet.get("merges", ()))
    return grid


def _fault(kind: str) -> FmecaError:
    if kind == "stopped":
        cause = _("the workbook is damaged, or needs more memory or time than there is.")
        return FmecaError(cause, damaged().cure)
    faults = {"password": protected, "length": limits.cell_too_long, "damaged": damaged}
    return faults[kind]() if kind in faults else _fault("stopped")


def _events(kind: str, data: bytes, sparse: list[str]) -> Generator[tuple[Any, ...], None, None]:
    program = [sys.executable, "-I", "-S", str(Path(__file__).with_name("worker.py"))]
    pipe = subprocess.PIPE
    child = subprocess.Popen(program, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL)
    assert child.stdin is not None and child.stdout is not None
    deadline = threading.Timer(_SECONDS + len(data) * _SECONDS_PER_BYTE, child.kill)
    deadline.daemon = True
    try:
        deadline.start()
        pickle.dump((sys.path, kind, data, sparse, limits.MAX_CELL_LENGTH), child.stdin)
        child.stdin.close()
        answers = _Metered(child.stdout)
        while (event := pickle.load(answers)) != ("end",):
            yield event
    except (EOFError, OSError, pickle.UnpicklingError):
        yield "fault", "stopped"
    finally:
        deadline.cancel()
        child.kill()
        child.wait()
        for stream in (child.stdin, child.stdout):
            with suppress(OSError):
                stream.close()


class _Metered:
    """Counts what arrives: one long shared string can stand in a million cells."""

    def __init__(self, stream: IO[bytes]) -> None:
        self._stream = stream
        self._size = 0
        self.readline = stream.readline

    def read(self, size: int, /) -> bytes:
        self._size += size
        limits.check_unpacked(self._size)
        return self._stream.read(size)
