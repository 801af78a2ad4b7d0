"""The study that travels inside a workbook, as text on a hidden sheet.

A sheet is the one place that every spreadsheet program keeps when it saves.
"""

import base64
import hashlib
import zlib
from collections.abc import Iterable, Sequence

import msgspec
from msgspec import Struct, structs

from fmeca._formats.roundtrip.cells import gist
from fmeca._formats.studyfile import StudyFile, from_file, to_file
from fmeca._formats.worksheet import limits
from fmeca._formats.worksheet.grid.sheet import Cell, Grid
from fmeca._model.chain import Line
from fmeca._model.columns import column
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import LANGUAGES
from fmeca._model.rates import RateUnit
from fmeca._model.source import Reading, Source
from fmeca._model.study import Study

_CHUNK = 30_000
# Keeps a spreadsheet program from taking a piece for a number.
_PREFIX = "z:"


class Header(Struct, frozen=True, omit_defaults=True):
    """A column as exported. `unit` is that of the bare numbers in a column of rates."""

    key: str
    title: str
    unit: RateUnit | None = None


class Manifest(Struct, frozen=True, omit_defaults=True):
    """How the study was laid out.

    `plan` pairs the plan sheet's labels with their fields. `views` has a digest of each sheet
    that is only for reading. `order` lists the lines as exported, where a layout sorted them.
    """

    language: str
    method: str
    sheet: str
    headers: tuple[Header, ...]
    plan: tuple[tuple[str, str], ...] = ()
    views: dict[str, str] = {}
    order: tuple[str, ...] = ()

    def is_sound(self) -> bool:
        keys = [each.key for each in self.headers]
        return (
            self.language in LANGUAGES
            and keys[:1] == ["id"]
            and len(set(keys)) == len(keys) <= limits.MAX_COLUMNS
            and all(map(column, keys))
        )


class _Stored(Struct):
    manifest: Manifest
    study: StudyFile


def packed(study: Study, manifest: Manifest) -> list[str]:
    """The cells to store, one to a row."""
    bare = study.copy()
    bare.reading = Reading()
    bare.lines = {key: _without_source(line) for key, line in study.lines.items()}
    data = msgspec.json.encode(_Stored(manifest, to_file(bare)))
    tight = zlib.compress(data, 4)
    if len(data) > limits.most_unpacked(len(tight)):
        tight = zlib.compress(data, 0)
    text = base64.b64encode(tight).decode()
    return [_PREFIX + text[at : at + _CHUNK] for at in range(0, len(text), _CHUNK)]


def unpacked(grid: Grid, file_size: int) -> tuple[Study, Manifest] | None:
    """None if the cells have been damaged, or come from a later release.

    A store past the limit on unpacked size is refused.
    """
    cells = (cell for row in grid.rows for cell in row if isinstance(cell, str))
    text = "".join(each.removeprefix(_PREFIX) for each in cells if each.startswith(_PREFIX))
    try:
        data = limits.inflated(base64.b64decode(text), file_size)
    except (ValueError, zlib.error):
        return None
    try:
        stored = msgspec.json.decode(data, type=_Stored)
        return (from_file(stored.study), stored.manifest) if stored.manifest.is_sound() else None
    except (ValueError, RecursionError, msgspec.DecodeError, FmecaError):
        return None


def view_digest(rows: Iterable[Sequence[Cell]]) -> str:
    """The same for a sheet as written and as read back, unless someone has changed its content."""
    content = "".join(gist(cell) for row in rows for cell in row)
    return hashlib.sha256(content.encode()).hexdigest()[:16]


def _without_source(line: Line) -> Line:
    """Only the texts that could not be read stay, since the worksheet shows them."""
    if line.source is None:
        return line
    texts = {key: each for key, each in (line.source.stated or {}).items() if isinstance(each, str)}
    return structs.replace(line, source=Source(0, stated=dict(texts)) if texts else None)
