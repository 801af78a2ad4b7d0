"""Why a file gives no grid at all."""

from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _


def damaged() -> FmecaError:
    cure = _("Open it in a spreadsheet program and save it again, or fetch another copy.")
    return FmecaError(_("the workbook is damaged or cut short."), cure)


def stopped() -> FmecaError:
    cause = _("the workbook is damaged, or needs more memory or time than there is.")
    return FmecaError(cause, damaged().cure)


def unloadable(detail: str) -> FmecaError:
    cause = _("the reader of workbooks cannot be loaded: {0}.", detail.rstrip("."))
    return FmecaError(cause, _("Install fmeca again, or save the sheet as CSV."))


def protected() -> FmecaError:
    cure = _("Open it with its password and save a copy that has none.")
    return FmecaError(_("the workbook is protected by a password."), cure)


def no_spreadsheet() -> FmecaError:
    cure = _("Give a spreadsheet (xlsx, xlsm, xlsb, xls, ods), a CSV file or a Markdown table.")
    return FmecaError(_("this is not a spreadsheet."), cure)
