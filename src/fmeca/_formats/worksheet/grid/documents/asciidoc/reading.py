"""The sections, paragraphs and tables of an AsciiDoc file."""

import re
from collections.abc import Iterator
from itertools import takewhile

from fmeca._formats.worksheet.grid.documents.asciidoc.tables import cells_of
from fmeca._formats.worksheet.grid.documents.asciidoc.text import Texts
from fmeca._formats.worksheet.grid.documents.marked_up import (
    CAPTION,
    MarkedUpDocument,
    check_tables,
)
from fmeca._formats.worksheet.notes import message
from fmeca._model.i18n import N_

_FENCE = re.compile(r"[|,:]={3,}+")
_LITERAL = re.compile(r"([-./+])\1{3,}+|```\w*+")
_HEADING = re.compile(r"(={1,6}|#{1,6}) ++(\S.*)")
_DEFINITION = re.compile(r":(!?)([\w-]{1,60})(!?):(?: ++(.*))?")
_SETTING = re.compile(r"""\b(cols|format|separator) ?= ?(?:"([^"]*)"|'([^']*)'|([^,\]]*))""")
_INCLUDE = re.compile(r"include::([^\[]++)\[.*\]")
_CONDITION = re.compile(r"(ifdef|ifndef|ifeval|endif)::([^\[]*+)\[(.*)\]")
_UNSEEN = re.compile(r"([=*_])\1{3,}+|--|<<<|'''|\+|\w++::\S*\[.*\]")
_ITEM = re.compile(r"(?:[*.]{1,5}|-) |[^:]{1,60}:: ")
_TITLE_BLOCK = {"author": "Author", "revnumber": "Revision", "revdate": "Date"}
_SLIP = N_("The row on line {0} has too few or too many cells, which moves the cells after it.")
_MEND = N_("Give each row a cell for each column, and write \\| for a bar in a text.")
_Lines = Iterator[tuple[int, str]]


def read(text: str, document: MarkedUpDocument) -> None:
    check_tables(len(re.findall(r"(?m)^[|,:]===", text)) // 2)
    _Reader(text, document).read()


class _Reader:
    def __init__(self, text: str, document: MarkedUpDocument) -> None:
        self._document, self._texts = document, Texts()
        self._lines = self._chosen(enumerate(map(str.rstrip, text.split("\n")), 1))
        self._words: list[str] = []
        self._settings: dict[str, str] = {}
        self._title = ""

    def read(self) -> None:
        number = 0
        for number, line in self._lines:
            if not line or _ITEM.match(line) or _FENCE.fullmatch(line):
                self._end_paragraph(number)
            if line and not line.startswith("// ") and not self._obey(number, line):
                self._words.append(line)
                self._settings, self._title = {}, ""
        self._end_paragraph(number)

    def _chosen(self, lines: _Lines) -> _Lines:
        """Without the lines that a condition leaves out. One that is not worked out holds."""
        holds = [True]
        for number, line in lines:
            found = _CONDITION.fullmatch(line) if "::" in line else None
            if found is None:
                yield from [(number, line)] if holds[-1] else ()
            elif found[1] == "endif":
                del holds[max(1, len(holds) - 1) :]
            else:
                test = all if "+" in found[2] else any
                is_set = test(name in self._texts.attributes for name in re.split("[,+]", found[2]))
                is_true = holds[-1] and (found[1] == "ifeval" or is_set == (found[1] == "ifdef"))
                if found[1] == "ifeval" or not found[3]:
                    holds.append(is_true)
                elif is_true:
                    yield number, found[3]

    def _obey(self, number: int, line: str) -> bool:
        """Whether the line is more than text."""
        if _FENCE.fullmatch(line):
            self._table(number, line)
        elif _LITERAL.fullmatch(line):
            # Under a line of text of its own length, it makes a title in the older style.
            if (
                line[0] == "-"
                and len(self._words) == 1
                and abs(len(self._words[0]) - len(line)) < 2
            ):
                self._document.heading(self._texts.of(self._words.pop(), number), 2)
            else:
                self._up_to("```" if line[0] == "`" else line)
        elif heading := _HEADING.fullmatch(line):
            self._end_paragraph(number)
            self._document.heading(
                self._texts.of(heading[2], number), min(len(heading[1]), CAPTION - 1)
            )
        elif definition := _DEFINITION.fullmatch(line):
            self._define(definition, number)
        elif included := _INCLUDE.fullmatch(line):
            self._document.include(included[1], number)
        elif line[0] == "[" and line[-1] == "]":
            settings = _SETTING.findall(self._texts.with_attributes(line, number)[:20_000])
            self._settings |= {name: "".join(values) for name, *values in settings}
        elif line[0] == "." and line[1:2] not in " ." and not self._words:
            self._title = line[1:]
        else:
            return line.startswith("//") or bool(_UNSEEN.fullmatch(line))
        return True

    def _up_to(self, fence: str) -> list[tuple[int, str]]:
        return list(takewhile(lambda numbered: numbered[1] != fence, self._lines))

    def _define(self, definition: re.Match[str], number: int) -> None:
        name, value = definition[2], self._texts.with_attributes(definition[4] or "", number)
        if definition[1] or definition[3]:
            self._texts.attributes.pop(name, None)
            return
        self._texts.attributes[name] = value
        if name in _TITLE_BLOCK:
            self._document.paragraph(f"{_TITLE_BLOCK[name]}: {value}")

    def _end_paragraph(self, number: int) -> None:
        if self._words:
            text = self._texts.of("\n".join(self._words), number)
            self._document.paragraph(text.replace(":: ", ": ", 1))
            self._words = []

    def _table(self, start: int, fence: str) -> None:
        body = []
        for number, line in self._up_to(fence):
            if included := _INCLUDE.fullmatch(line):
                self._document.include(included[1], number, is_table=True)
            elif not line.startswith("//"):
                body.append((number, line))
        lines = [line for _number, line in body]
        cells = cells_of(lines, fence, self._settings)
        if cells.slip is not None:
            self._document.fault(message(_SLIP, str(body[cells.slip][0])), message(_MEND))
        self._document.check_room(len(cells.rows), max(map(len, cells.rows), default=0))
        copied = sum(len(text) for row in cells.rows for text in row) - sum(map(len, lines))
        self._texts.count_added(max(0, copied), start)
        self._document.heading(self._texts.of(self._title, start), CAPTION)
        rows = [[text and self._texts.of(text, start) for text in row] for row in cells.rows]
        self._document.add_table(rows, cells.merges, start)
        self._settings, self._title = {}, ""
