"""A PDF to a grid."""

import re
from collections.abc import Callable
from typing import Any

from fmeca._formats.worksheet.grid.documents.document import Document
from fmeca._formats.worksheet.grid.documents.pdf.bounds import MAX_BYTES
from fmeca._formats.worksheet.grid.documents.pdf.refusals import refusal, unloadable
from fmeca._formats.worksheet.grid.isolated import worker
from fmeca._formats.worksheet.grid.sheet import Grid, Merge
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._model.i18n import N_

_UNREADABLE = "\ufffd"
_BULLET = re.compile(f"^{_UNREADABLE} (?=\\w)", re.MULTILINE)
_MOST_NAMED = 6
_ORIGINAL = N_("Compare with the PDF, or give the file that it was made from.")
_PICTURES = N_("Lines may be missing: next to a table there is a picture with no text, on page {0}.")
_GARBLED = N_("Some characters of a table cannot be read, on page {0}.")
_MOVED = N_("The columns on page {0} are read as the right-hand part of an earlier page.")


def pdf_grid(data: bytes, notes: Notes, meanwhile: Callable[[], None]) -> Grid:
    if len(data) > MAX_BYTES:
        raise refusal("size")
    content = _Content(notes)
    with worker("pdf", data) as answers:
        for event in answers.events(lambda: refusal("stopped")):
            if event == ("page", 1):
                meanwhile()
            content.take(event)
    return content.grid()


class _Content:
    def __init__(self, notes: Notes) -> None:
        self._notes, self._document = notes, Document()
        self._pictures: list[int] = []
        self._table_pages: set[int] = set()
        self._garbled: set[int] = set()
        self._characters = self._unreadable = 0

    def take(self, event: tuple[Any, ...]) -> None:
        match event:
            case "prose", text, level:
                self._count(text)
                if level:
                    self._document.heading(text, level)
                else:
                    self._document.paragraph(text)
            case "table", rows, ranges, pages:
                self._add_table(rows, [Merge(*ends) for ends in ranges], pages)
            case "pictures", pages:
                self._pictures = pages
            case "moved", pages if pages:
                self._notes.assume(_MOVED, _listed(pages))
            case "fault", kind:
                raise refusal(kind)
            case "unloadable", detail:
                raise unloadable(detail)

    def grid(self) -> Grid:
        if self._unreadable > self._characters / 4:
            raise refusal("garbled")
        if not self._table_pages:
            raise refusal("no table")
        pages = self._table_pages
        if beside := [page for page in self._pictures if page > 1 and {page - 1, page + 1} & pages]:
            self._notes.doubt(message(_PICTURES, _listed(beside)), message(_ORIGINAL))
        if self._garbled:
            self._notes.doubt(message(_GARBLED, _listed(sorted(self._garbled))), message(_ORIGINAL))
        return self._document.grid()

    def _add_table(self, rows: list[list[str]], merges: list[Merge], pages: list[int]) -> None:
        for row, page in zip(rows, pages, strict=True):
            if _UNREADABLE in "".join(row):
                row[:] = [_BULLET.sub("• ", cell) for cell in row]
            if self._count("".join(row)):
                self._garbled.add(page)
        self._table_pages.update(pages)
        self._document.table(rows, merges, pages)

    def _count(self, text: str) -> int:
        """How many of its characters cannot be read."""
        unreadable = text.count(_UNREADABLE)
        self._characters += len(text)
        self._unreadable += unreadable
        return unreadable


def _listed(pages: list[int]) -> str:
    return ", ".join(map(str, pages[:_MOST_NAMED])) + ("…" if pages[_MOST_NAMED:] else "")
