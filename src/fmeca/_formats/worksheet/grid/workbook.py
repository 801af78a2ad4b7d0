"""The files of office programs. Workbooks are checked against the limits before they are read."""

from collections.abc import Callable
from contextlib import ExitStack, suppress

from fmeca._formats.worksheet.grid.documents.office import archived_document, looks_like_a_document
from fmeca._formats.worksheet.grid.isolated import worker
from fmeca._formats.worksheet.grid.package import BINARY_BOOK, Package, as_damage
from fmeca._formats.worksheet.grid.refusals import (
    damaged,
    damaged_document,
    no_spreadsheet,
    presentation,
    protected,
    unread_format,
)
from fmeca._formats.worksheet.grid.respelling import UnusualSpellingError, respelled
from fmeca._formats.worksheet.grid.sheet import Grid
from fmeca._formats.worksheet.grid.survey import Survey
from fmeca._formats.worksheet.notes import Notes

_BIG = 8 * 1024**2


def xls_grids(data: bytes) -> list[Grid]:
    """The old formats of Word and PowerPoint have the same container."""

    def has_stream(name: str) -> bool:
        return name.encode("utf-16-le") in data

    # Office wraps an xlsx or a docx that has a password in it too.
    if has_stream("EncryptedPackage"):
        raise protected()
    other = unread_format("Word 97-2003") if has_stream("WordDocument") else None
    other = presentation() if has_stream("PowerPoint Document") else other
    # Either may be embedded in the other. The outer file's streams are listed first.
    if other and not 0 <= data.find("Workbook".encode("utf-16-le")) < _other_stream(data):
        raise other
    with worker("xls", data) as answers:
        return answers.grids()


def _other_stream(data: bytes) -> int:
    starts = (
        data.find(name.encode("utf-16-le")) for name in ("WordDocument", "PowerPoint Document")
    )
    return min(start for start in starts if start >= 0)


def archive_grids(data: bytes, notes: Notes, meanwhile: Callable[[], None]) -> list[Grid]:
    with as_damage(lambda: damaged_document() if looks_like_a_document(data) else damaged()):
        package = Package(data)
        if document := archived_document(package, notes):
            return [document]
        package.check_size()
        if "content.xml" in package.parts:
            from fmeca._formats.worksheet.grid.ods import ods_grids

            return ods_grids(package)
    with suppress(UnusualSpellingError):
        return _excel_grids(data, package, meanwhile, is_respelled=False)
    with as_damage():
        data = respelled(package)
        package = Package(data)
        package.check_size()
    return _excel_grids(data, package, meanwhile, is_respelled=True)


def _excel_grids(
    data: bytes, package: Package, meanwhile: Callable[[], None], is_respelled: bool
) -> list[Grid]:
    """A big workbook is surveyed while the worker parses it, which takes several times longer."""
    with ExitStack() as stack:
        answers = stack.enter_context(worker("zip", data)) if package.unpacked > _BIG else None
        with as_damage():
            surveys = _surveys(package, is_respelled)
        sparse = [name for name, each in surveys.items() if each.is_sparse]
        if answers is None or sparse:
            stack.close()
            answers = stack.enter_context(worker("zip", data, sparse))
        meanwhile()
        grids = answers.grids()
    return [surveys[grid.name].complete(grid) if grid.name in surveys else grid for grid in grids]


def _surveys(package: Package, is_respelled: bool) -> dict[str, Survey]:
    package.check_styles()
    book = package.book()
    if book == BINARY_BOOK:
        from fmeca._formats.worksheet.grid.xlsb import survey_xlsb

        return survey_xlsb(package)
    if not book:
        raise no_spreadsheet()
    from fmeca._formats.worksheet.grid.xlsx import survey_xlsx

    return survey_xlsx(package, is_respelled)
