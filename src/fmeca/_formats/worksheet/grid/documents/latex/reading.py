"""The sections, paragraphs and tables of a LaTeX file, which may be a fragment."""

import re

from msgspec import Struct

from fmeca._formats.worksheet.grid.documents.latex import commands
from fmeca._formats.worksheet.grid.documents.latex.macros import Expanded, Expander
from fmeca._formats.worksheet.grid.documents.latex.rows import Body, Row, written_out
from fmeca._formats.worksheet.grid.documents.latex.spans import Layout
from fmeca._formats.worksheet.grid.documents.latex.text import plain_text
from fmeca._formats.worksheet.grid.documents.latex.tokens import (
    PARAGRAPH,
    Stream,
    balanced,
    closed,
    is_command,
    opened,
    source,
    split,
)
from fmeca._formats.worksheet.grid.documents.marked_up import (
    CAPTION,
    MarkedUpDocument,
    check_cells,
    check_marks,
    check_tables,
)
from fmeca._formats.worksheet.notes import message
from fmeca._model.i18n import N_

_TOO_MANY = N_("The row on line {0} has more cells than its table has columns.")
_ESCAPE = N_("Write \\& for an ampersand in a text, and end each row with \\\\.")
_NO_END = N_("The table on line {0}, or one within it, is never ended.")
_ADD_END = N_("Give each \\begin its \\end.")
_UNKNOWN = N_("A macro that fmeca does not know writes the row that ends on line {0}.")
_DEFINE = N_("Put a plain \\newcommand for it into this file, or write the row out.")
_CAPTION_SETTING = re.compile(r"caption ?=")
_TITLE_BLOCK = {"\\author": "Author:", "\\date": "Date:"}
_HEADS = ("\\tablefirsthead", "\\tablehead")
_MOST_FRAMES = 3
_FEWEST_CELLS = 4


def read(text: str, document: MarkedUpDocument) -> None:
    check_marks(sum(map(text.count, "\\{}[]&$^_~*#%")))
    expanded = Expander(*balanced(*split(text))).expanded()
    _Reader(expanded, document).read()


class _Table(Struct):
    layout: Layout
    line: int
    caption: str


class _Reader:
    def __init__(self, expanded: Expanded, document: MarkedUpDocument) -> None:
        self._stream, self._lines = Stream(expanded.tokens), expanded.lines
        self._labels, self._document = expanded.labels, document
        self._is_preamble = "\\begin{document}" in expanded.tokens
        self._words: list[str] = []
        self._heads: dict[str, list[str]] = {}
        # A float's caption may follow its tables, which therefore wait for its end.
        self._floats = self._frames = self._table_count = self._cell_count = 0
        self._waiting: list[_Table] = []
        self._caption = ""

    def read(self) -> None:
        while (token := self._stream.take()) and token != "\\end{document}":
            if token[0] != "\\" or not self._obey(token):
                self._words.append(token)
        self._end_paragraph()
        self._add_tables()

    def _text(self, tokens: list[str]) -> str:
        return plain_text(tokens, self._labels)

    def _line(self) -> int:
        return self._lines[self._stream.position()]

    def _obey(self, token: str) -> bool:
        """Whether it is a command that gives the document its structure."""
        stream = self._stream
        if token in commands.HEADINGS:
            self._end_paragraph()
            self._floats = 0
            self._add_tables()
            self._document.heading(self._text(stream.arguments("som")[1]), commands.HEADINGS[token])
        elif token in _TITLE_BLOCK:
            if value := self._text(stream.arguments("om")[1]).replace("\n", ", "):
                self._document.paragraph(f"{_TITLE_BLOCK[token]} {value}")
        elif token in _HEADS:
            self._heads[token] = stream.argument()
        elif token in commands.CAPTIONS:
            self._set_caption(self._text(stream.arguments(commands.CAPTIONS[token])[-1]))
        elif pattern := commands.INCLUDES.get(token) or commands.TABLE_INCLUDES.get(token):
            self._include(token, pattern)
        elif token == PARAGRAPH:
            self._end_paragraph()
        else:
            return self._environment(opened(token), closed(token))
        return True

    def _environment(self, begun: str, ended: str) -> bool:
        if begun == "document":
            self._words, self._is_preamble = [], False
        elif begun in commands.TABLES:
            self._end_paragraph()
            self._table(begun)
        elif begun in commands.FLOATS:
            self._stream.arguments(commands.ENVIRONMENTS.get(begun, "o"))
            self._floats += 1
        elif ended in (*commands.FLOATS, "figure"):
            self._floats = max(0, self._floats - 1)
            self._add_tables()
        elif begun == "tikzpicture":
            self._stream.until("\\end{tikzpicture}")
        else:
            return False
        return True

    def _include(self, command: str, pattern: str) -> None:
        stream, line = self._stream, self._line()
        stream.skip(" ")
        if stream.peek() in ("{", "[", "*"):
            name = source(stream.arguments(pattern)[-1])
        else:
            name = stream.take().partition(" ")[0]
        is_table = command in commands.TABLE_INCLUDES or self._floats > 0
        if is_table or not self._is_preamble:
            self._document.include(name, line, is_table)

    def _set_caption(self, text: str) -> None:
        if self._caption and self._waiting:
            self._add_tables(at_once=True)
        self._caption = text

    def _end_paragraph(self) -> None:
        words, self._words = self._words, []
        if words and not self._is_preamble:
            for line in self._text(words).split("\n"):
                if not line.startswith("\\"):
                    self._document.paragraph(line)

    def _add_tables(self, at_once: bool = False) -> None:
        if self._floats and not at_once:
            return
        for table in self._waiting:
            self._document.heading(table.caption or self._caption, CAPTION)
            self._document.add_table(table.layout.texts, table.layout.merges, table.line)
            self._caption = ""
        self._waiting, self._caption = [], ""

    def _table(self, name: str) -> None:
        stream, line, pattern = self._stream, self._line(), commands.TABLES[name]
        self._table_count += 1
        check_tables(self._table_count)
        if name.endswith("tabu"):
            while stream.peek() not in ("{", ""):
                stream.take()
        arguments = stream.arguments(pattern)
        columns = arguments[pattern.rindex("m")]
        if heads := [self._heads.pop(head) for head in _HEADS if head in self._heads]:
            stream.put_back(heads[0])
        is_ragged = "\\arraybackslash" not in columns and bool(
            {"\\raggedright", "\\centering"} & {*columns}
        )
        body = Body(stream, self._lines, is_ragged)
        rows = body.rows()
        if self._frames < _MOST_FRAMES and _is_frame(rows):
            self._frames += 1
            stream.put_back([t for row in rows for c in row.cells for t in (*c.tokens, PARAGRAPH)])
            return
        for included, included_at in body.includes:
            self._document.include(included, included_at, is_table=True)
        if not body.has_end:
            self._document.fault(message(_NO_END, str(line)), message(_ADD_END))
        for row in filter(_is_written_by_macro, rows):
            self._document.fault(message(_UNKNOWN, str(row.line)), message(_DEFINE))
        layout = Layout(rows, self._text, source(columns))
        self._cell_count += sum(map(len, layout.texts))
        check_cells(self._cell_count, 1)
        self._check_widths(rows, layout, columns)
        captions = [*body.captions, _caption_setting(arguments[0])]
        self._waiting.append(_Table(layout, line, self._text(captions[0])))
        self._add_tables()

    def _check_widths(self, rows: list[Row], layout: Layout, columns: list[str]) -> None:
        """A bare ampersand in a text moves the cells after it into the wrong columns."""
        pattern = written_out(columns)
        count = sum(map(str.isalpha, pattern))
        too_long = [
            row for row, texts in zip(rows, layout.texts, strict=True) if any(texts[count:])
        ]
        if count > 2 and "=" not in pattern and len(too_long) <= len(rows) / 2:
            for row in too_long:
                self._document.fault(message(_TOO_MANY, str(row.line)), message(_ESCAPE))


def _is_frame(rows: list[Row]) -> bool:
    """Whether it only sets other tables on the page."""
    cells = (cell.tokens for row in rows for cell in row.cells)
    return max(map(Row.width, rows), default=0) <= 2 and any(t.count("&") >= 8 for t in cells)


def _is_written_by_macro(row: Row) -> bool:
    """Whether a command that another file defines has the cells as its arguments."""
    stream = Stream(row.cells[0].tokens)
    stream.skip(PARAGRAPH)
    stream.skip(" ")
    command = stream.take()
    if not is_command(command) or command in commands.UNSEEN or opened(command):
        return False
    count = 0
    while count < _FEWEST_CELLS and stream.skip("{"):
        stream.until("}")
        count += 1
    return count == _FEWEST_CELLS


def _caption_setting(options: list[str]) -> list[str]:
    """From "[caption = {...}]"."""
    stream = Stream(options)
    while token := stream.take():
        if found := _CAPTION_SETTING.search(token):
            bare = token[found.end() :].partition(",")[0].strip()
            return [bare] if bare else stream.argument()
    return []
