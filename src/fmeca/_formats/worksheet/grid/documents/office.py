"""Telling the files of word processors from others, and refusing those that cannot be read."""

import re

from fmeca._formats.worksheet.grid.package import Package, as_damage
from fmeca._formats.worksheet.grid.refusals import (
    damaged_document,
    presentation,
    unread_format,
)
from fmeca._formats.worksheet.grid.sheet import Grid
from fmeca._formats.worksheet.notes import Notes

_HEAD = 16_384
_OPEN_KIND = re.compile(
    rb"vnd\.oasis\.opendocument\.(\w+)|<office:(text|presentation|spreadsheet)\b"
)
_FLAT = re.compile(
    rb"<(?:\w+:)?document\s[^>]*mimetype=.application/vnd\.oasis\.opendocument\.(\w+)"
)
_WORD_XML = re.compile(rb'<\?mso-application progid="Word|<w:(?:wordDocument|document)\s')
_PART_OF_A_TEXT = re.compile(rb"word/(?:_rels/)?document|mimetype[^<]{0,60}opendocument\.text")


def looks_like_a_document(data: bytes) -> bool:
    """For an archive that cannot be opened."""
    return _PART_OF_A_TEXT.search(data) is not None


def archived_document(package: Package, notes: Notes) -> Grid | None:
    """None if the archive is no document."""
    if "content.xml" in package.parts:
        kind = _open_kind(package)
        if kind in (b"presentation", b"graphics"):
            raise presentation()
        if kind != b"text":
            return None
        from fmeca._formats.worksheet.grid.documents.odt import odt_grid

        return odt_grid(package, notes)
    usual = filter(package.parts.__contains__, ("word/document.xml", "ppt/presentation.xml"))
    main = package.book() or next(usual, "")
    if main.startswith("ppt/"):
        raise presentation()
    if not main.startswith("word/"):
        return None
    from fmeca._formats.worksheet.grid.documents.docx import docx_grid

    return docx_grid(package, main, notes)


def _open_kind(package: Package) -> bytes:
    for part in filter(package.parts.__contains__, ("mimetype", "content.xml")):
        with package.open(part) as stream:
            if found := _OPEN_KIND.search(stream.read(_HEAD)):
                return found[1] or found[2]
    return b""


def flat_document(data: bytes, notes: Notes) -> Grid | None:
    """None if the file is no word processor's."""
    head = data[:_HEAD].removeprefix(b"\xef\xbb\xbf").lstrip()
    if head.startswith(b"{\\rtf"):
        raise unread_format("RTF")
    if not head.startswith(b"<"):
        return None
    if _WORD_XML.search(head):
        raise unread_format("Word XML")
    found = _FLAT.search(head)
    if found and found[1] in (b"presentation", b"graphics"):
        raise presentation()
    if not found or found[1] != b"text":
        return None
    from fmeca._formats.worksheet.grid.documents.odt import flat_odt_grid

    with as_damage(damaged_document):
        return flat_odt_grid(data, notes)
