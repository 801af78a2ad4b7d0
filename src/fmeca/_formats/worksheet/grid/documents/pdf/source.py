"""A PDF to a grid."""

import re
from collections.abc import Callable
from typing import Any

from fmeca._formats.worksheet.grid.documents.document import Document
from fmeca._formats.worksheet.grid.documents.pdf.bounds import MAX_BYTES
from fmeca._formats.worksheet.grid.documents.pdf.refusals import refusal, unloadable
from fmeca._formats.worksheet.grid.isolated import worker
from fmeca._formats.worksheet.grid.sheet import Grid, Merge
from fmeca._formats.worksheet.notes import Notes
from fmeca._model.i18n import N_

_UNREADABLE = "\ufffd"
_BULLET = re.compile(f"^{_UNREADABLE} (?=\\w)", re.MULTILINE)
_MOST_NAMED = 6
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
        self._notes, self._document = notes, Document(notes)
        self._pictures: list[int] = []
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
            case "our fault", detail:
                raise RuntimeError(detail)
            case "unloadable", detail:
                raise unloadable(detail)

    def grid(self) -> Grid:
        if self._unreadable > self._characters / 4:
            raise refusal("garbled")
        grid = self._document.grid()
        grid.is_printed, grid.pictured_pages = True, self._pictures
        return grid

    def _add_table(self, rows: list[list[str]], merges: list[Merge], pages: list[int]) -> None:
        for row in rows:
            if _UNREADABLE in "".join(row):
                row[:] = [_BULLET.sub("• ", cell) for cell in row]
            self._count("".join(row))
        self._document.table(rows, merges, pages)

    def _count(self, text: str) -> None:
        self._characters += len(text)
        self._unreadable += text.count(_UNREADABLE)


def _listed(pages: list[int]) -> str:
    return ", ".join(map(str, pages[:_MOST_NAMED])) + ("…" if pages[_MOST_NAMED:] else "")
