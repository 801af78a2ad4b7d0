"""Why a PDF gives no grid."""

from fmeca._formats.worksheet.grid.documents.document import no_table
from fmeca._formats.worksheet.grid.documents.pdf import bounds
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import N_, _

_FEWER = N_(
    "Print only the pages of the worksheet to a new PDF, or give the file that it was made from."
)
_AGAIN = N_("Fetch another copy, or give the file that it was made from.")
_REFUSALS: dict[str, tuple[str, str, tuple[int, ...]]] = {
    "damaged": (N_("the PDF is damaged or cut short."), _AGAIN, ()),
    "stopped": (N_("the PDF is damaged, or needs more memory or time than there is."), _FEWER, ()),
    "password": (
        N_("the PDF is encrypted, and needs a password."),
        N_("Open it with its password and save a copy that has none."),
        (),
    ),
    "scan": (
        N_("the PDF is a scan or a picture, with no text."),
        N_("Give the file that it was made from, or have its text recognised (OCR) first."),
        (),
    ),
    "garbled": (
        N_("the text of the PDF cannot be read: its fonts do not say which letters they show."),
        N_("Give the file that it was made from, or have its text recognised (OCR) first."),
        (),
    ),
    "size": (
        N_("the PDF is larger than the limit of {0} MB."),
        _FEWER,
        (bounds.MAX_BYTES // bounds.MB,),
    ),
    "pages": (N_("the PDF has more pages than the limit of {0}."), _FEWER, (bounds.MAX_PAGES,)),
    "unpacked": (
        N_("the PDF unpacks to more than the limit of {0} MB for a page, or {1} MB for all."),
        _FEWER,
        (bounds.MAX_STREAM // bounds.MB, bounds.MAX_STREAMS // bounds.MB),
    ),
    "crowded": (
        N_("a page of the PDF has more characters or shapes than the limit of {0}."),
        _FEWER,
        (bounds.MAX_ON_PAGE,),
    ),
}


def refusal(kind: str) -> FmecaError:
    if kind == "no table":
        return no_table()
    cause, cure, limits = _REFUSALS[kind]
    return FmecaError(_(cause, *limits), _(cure))


def unloadable(detail: str) -> FmecaError:
    cause = _("the reader of PDF files cannot be loaded: {0}.", detail.rstrip("."))
    return FmecaError(cause, _("Install fmeca again."))
