"""Excel and OpenDocument workbooks, checked against the limits before they are read."""

import io
import struct
import zlib
from xml.etree.ElementTree import ParseError
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile, ZipFile

from fmeca._formats.worksheet import limits
from fmeca._formats.worksheet.grid.isolated import damaged, isolated_grids, protected
from fmeca._formats.worksheet.grid.sheet import Grid
from fmeca._formats.worksheet.grid.survey import Survey, survey_xlsx
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _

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
    return isolated_grids("xls", data)


def archive_grids(data: bytes) -> list[Grid]:
    try:
        with ZipFile(io.BytesIO(data)) as archive:
            parts = archive.infolist()
            if any(part.flag_bits & 1 for part in parts):
                raise protected()
            limits.check_unpacked(sum(part.file_size for part in parts), len(data))
            names = {part.filename.lower().replace("\\", "/"): part.filename for part in parts}
            if "encrypted-package" in names:
                raise protected()
            if "content.xml" in names:
                return _ods_grids(archive, names)
            surveys = _surveys(archive, names)
    except _DAMAGE:
        raise damaged() from None
    sparse = [name for name, survey in surveys.items() if survey.is_sparse()]
    grids = isolated_grids("zip", data, sparse)
    return [surveys[g.name].complete(g) if g.name in surveys else g for g in grids]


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
