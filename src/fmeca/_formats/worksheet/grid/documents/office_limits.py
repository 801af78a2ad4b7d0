"""The sizes past which a DOCX or ODT document is refused. docs/limits.md states them."""

import re
from itertools import accumulate, pairwise

from fmeca._formats.worksheet import limits
from fmeca._formats.worksheet.grid.scanning import long_stretches
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import N_, _

MAX_DEPTH = 500

_MAX_BYTES = 100 * 1024**2
_MAX_CELLS = 500_000
_MAX_PARAGRAPHS = 1_000_000
_MAX_NESTING = 16
_SPLIT = N_("Copy the worksheet into a document of its own, or into a spreadsheet.")


def check_size(size: int) -> None:
    """Of the XML that holds the text. Pictures do not count."""
    if size > _MAX_BYTES:
        cause = _(
            "the document's text unpacks to more than the limit of {0} MB.", _MAX_BYTES // 1024**2
        )
        raise FmecaError(cause, _(_SPLIT))


def check_cells(count: int) -> None:
    if count > _MAX_CELLS:
        cause = _("the document's tables have more cells than the limit of {0}.", _MAX_CELLS)
        raise FmecaError(cause, _(_SPLIT))


def check_paragraphs(count: int) -> None:
    if count > _MAX_PARAGRAPHS:
        cause = _("the document has more paragraphs than the limit of {0}.", _MAX_PARAGRAPHS)
        raise FmecaError(cause, _(_SPLIT))


def check_nesting(depth: int) -> None:
    if depth > _MAX_NESTING:
        cause = _("tables stand within tables, deeper than the limit of {0}.", _MAX_NESTING)
        raise FmecaError(cause, _(_SPLIT))


def check_columns(count: int) -> None:
    if count > limits.MAX_COLUMNS:
        cause = _("a table is too wide; the limit is {0} columns.", limits.MAX_COLUMNS)
        raise FmecaError(cause, _(_SPLIT))


def text_too_long() -> FmecaError:
    cause = _("a paragraph is longer than the limit of {0} characters.", limits.MAX_CELL_LENGTH)
    return FmecaError(cause, _("Shorten it, or cut it into several."))


def check_ahead(
    xml: bytes, table: bytes, row: bytes, cell: bytes, paragraphs: tuple[bytes, ...], text: bytes
) -> None:
    """Parsing a big document takes seconds, so tags of these usual names are counted first."""
    check_cells(xml.count(b"</%b>" % cell))
    check_paragraphs(sum(xml.count(b"</%b>" % tag) for tag in paragraphs))
    marks = re.findall(b"<(/?)%b(?:>| [^<>]*+(?<!/)>)" % table, xml)
    deepest = max(accumulate(-1 if mark else 1 for mark in marks), default=0)
    check_nesting(deepest)
    ends = [0, *(found.start() for found in re.finditer(b"</%b>" % row, xml))]
    check_columns(max((xml.count(b"</%b>" % cell, *span) for span in pairwise(ends)), default=0))
    for start, end in long_stretches(xml, b"<", limits.MAX_CELL_LENGTH):
        tag, _end, content = xml[start : min(end, start + 5 * limits.MAX_CELL_LENGTH)].partition(
            b">"
        )
        length = len(content.decode(errors="ignore")) - 9 * content.count(b"&")
        if tag.partition(b" ")[0] == text and length > limits.MAX_CELL_LENGTH:
            raise text_too_long()
