"""Why a file gives no grid at all."""

from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _


def damaged() -> FmecaError:
    cure = _("Open it in a spreadsheet program and save it again, or fetch another copy.")
    return FmecaError(_("the workbook is damaged or cut short."), cure)


def damaged_document() -> FmecaError:
    cure = _("Open it in a word processor and save it again, or fetch another copy.")
    return FmecaError(_("the document is damaged or cut short."), cure)


def stopped() -> FmecaError:
    cause = _("the workbook is damaged, or needs more memory or time than there is.")
    return FmecaError(cause, damaged().cure)


def unloadable(detail: str) -> FmecaError:
    cause = _("the reader of workbooks cannot be loaded: {0}.", detail.rstrip("."))
    return FmecaError(cause, _("Install fmeca again, or save the sheet as CSV."))


def protected() -> FmecaError:
    cure = _("Open it with its password and save a copy that has none.")
    return FmecaError(_("the file is protected by a password."), cure)


def no_spreadsheet() -> FmecaError:
    cure = _(
        "Give a spreadsheet (xlsx, xlsm, xlsb, xls, ods, CSV), or a document with a table "
        "(PDF, DOCX, ODT, Markdown, HTML, LaTeX, reStructuredText, AsciiDoc)."
    )
    return FmecaError(_("this is not a spreadsheet or a document that can be read."), cure)


def unread_format(name: str) -> FmecaError:
    cure = _("Open it in a word processor and save it as DOCX.")
    return FmecaError(_("this document is in the format {0}, which is not read.", name), cure)


def presentation() -> FmecaError:
    cure = _("Copy its table into a word processor and save it as DOCX, or export it as PDF.")
    return FmecaError(_("this is a presentation or a drawing, which is not read."), cure)
