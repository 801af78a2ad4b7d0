"""Excel and OpenDocument workbooks, checked against the limits before they are read."""

import io
import struct
import zlib
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from xml.etree.ElementTree import ParseError
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile, ZipFile

from fmeca._formats.worksheet import limits
from fmeca._formats.worksheet.grid.isolated import damaged, protected, worker
from fmeca._formats.worksheet.grid.sheet import Grid
from fmeca._formats.worksheet.grid.survey import Survey, survey_xlsx
from fmeca._formats.worksheet.wording.vocabulary import vocabulary
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _

_BIG = 8 * 1024**2
# What zipfile and the XML parsers raise on bytes that are not what they claim to be.
_DAMAGE = (
    BadZipFile,
    EOFError,
    ExpatError,
    LookupError,
    NotImplementedError,
    OSError,
    OverflowError,
    ParseError,
    ValueError,
    struct.error,
    zlib.error,
)


def xls_grids(data: bytes) -> list[Grid]:
    # Excel wraps an xlsx that has a password in the container of an xls.
    if "EncryptedPackage".encode("utf-16-le") in data:
        raise protected()
    if "WordDocument".encode("utf-16-le") in data and "Workbook".encode("utf-16-le") not in data:
        raise _no_workbook()
    with worker("xls", data) as answers:
        return answers.grids()


def archive_grids(data: bytes) -> list[Grid]:
    try:
        with ZipFile(io.BytesIO(data)) as archive:
            parts = archive.infolist()
            names = {part.filename.lower().replace("\\", "/"): part.filename for part in parts}
            if "encrypted-package" in names or any(part.flag_bits & 1 for part in parts):
                raise protected()
            unpacked = sum(part.file_size for part in parts)
            limits.check_unpacked(unpacked, len(data))
            if "content.xml" in names:
                return _ods_grids(archive, names)
            return _excel_grids(data, partial(_surveys, archive, names), unpacked)
    except _DAMAGE:
        raise damaged() from None


def _excel_grids(data: bytes, survey: Callable[[], dict[str, Survey]], unpacked: int) -> list[Grid]:
    """A big workbook is surveyed while the worker parses it, which takes several times longer."""
    with ExitStack() as stack:
        early = stack.enter_context(worker("zip", data)) if unpacked > _BIG else None
        surveys = survey()
        sparse = [name for name, each in surveys.items() if each.is_sparse()]
        if early is None or sparse:
            stack.close()
            early = stack.enter_context(worker("zip", data, sparse))
        vocabulary()  # Loaded now, it costs no time: the worker is still busy.
        grids = early.grids()
    return [surveys[grid.name].complete(grid) if grid.name in surveys else grid for grid in grids]


def _surveys(archive: ZipFile, names: dict[str, str]) -> dict[str, Survey]:
    if "xl/workbook.xml" in names:
        return survey_xlsx(archive, names)
    if "xl/workbook.bin" in names:
        from fmeca._formats.worksheet.grid.xlsb import survey_xlsb

        return survey_xlsb(archive, names)
    raise _no_workbook()


def _ods_grids(archive: ZipFile, names: dict[str, str]) -> list[Grid]:
    from fmeca._formats.worksheet.grid.ods import ods_grids

    manifest = names.get("meta-inf/manifest.xml")
    if manifest and b"encryption-data" in archive.read(manifest):
        raise protected()
    with archive.open(names["content.xml"]) as stream:
        return ods_grids(stream)


def _no_workbook() -> FmecaError:
    cure = _("Give a spreadsheet (xlsx, xlsm, xlsb, xls, ods), a CSV file or a Markdown table.")
    return FmecaError(_("this is not a spreadsheet."), cure)
