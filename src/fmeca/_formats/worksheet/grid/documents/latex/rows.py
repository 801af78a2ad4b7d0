"""The body of a LaTeX table, cut into rows and cells."""

import re

from msgspec import Struct

from fmeca._formats.worksheet.grid.documents.latex import commands
from fmeca._formats.worksheet.grid.documents.latex.text import plain_text
from fmeca._formats.worksheet.grid.documents.latex.tokens import (
    Stream,
    closed,
    opened,
    source,
    whole_number,
)
from fmeca._formats.worksheet.grid.documents.marked_up import MAX_COLUMNS, check_cells

_EVERY_COLUMN = -1
_RANGE = re.compile(r"([0-9]{1,4})(?: ?- ?([0-9]{1,4}))?")
_SPAN = re.compile(r"\b([rc]) ?= ?([0-9]{1,6})")
_BLOCK = re.compile(r"([0-9]{0,6})\*?-([0-9]{0,6})")
_LENGTH = re.compile(r"[-+ .,\d]*(?:pt|mm|cm|em|ex|in|\\\w+)|[\d.]*")
_RULED_OR_NOT = str.maketrans("-=~", "110")
_RAGGED = {"\\raggedright", "\\raggedleft", "\\centering"}
_MULTIROW = {"\\multirow": "omomo", "\\multirowcell": "moo", "\\multirowthead": "moo"}


class Cell(Struct):
    """`rows` is negative where the span goes upwards. A `wide` cell has no others beside it."""

    tokens: list[str] = []
    rows: int = 1
    columns: int = 1
    is_wide: bool = False


class Row(Struct):
    """`ruled` has a bit for each column, which is set if a rule runs over its cell."""

    cells: list[Cell] = []
    ruled: int = 0
    line: int = 0

    def width(self) -> int:
        return sum(cell.columns if cell.is_wide else 1 for cell in self.cells)


class Body:
    """Takes a table from the stream, up to its end.

    `is_ragged` says that the columns make the usual end of a row a mere line break.
    """

    def __init__(self, stream: Stream, lines: list[int], is_ragged: bool) -> None:
        self._stream, self._lines, self._is_ragged = stream, lines, is_ragged
        self._parts: dict[str, list[Row]] = {}
        self._rows: list[Row] = []
        self._row, self._cell = Row(), Cell()
        self._depth = self._cell_count = 0
        self._environments: list[str] = []
        self._aligned = 0
        self._has_own_row_end = self._has_caption = False
        self.has_end = False
        self.captions: list[list[str]] = []
        self.includes: list[tuple[str, int]] = []

    def rows(self) -> list[Row]:
        """As on one long page: what a long table repeats on each page stands once."""
        while (token := self._stream.take()) and not self._ends_table(token):
            self._add(token)
        self._end_row(is_last=True)
        first, head, foot, last = (self._parts.get(name, []) for name in commands.PART_ENDS)
        head = first if any(len(row.cells) > 1 for row in first) else first + head
        return [*head, *self._rows, *(last or [row for row in foot if len(row.cells) > 1])]

    def _line(self) -> int:
        return self._lines[self._stream.position()]

    def _ends_table(self, token: str) -> bool:
        """A table whose end is forgotten stops with what it stands in."""
        name = closed(token)
        if name in (*commands.FLOATS, "document"):
            self._stream.put_back([token])
            return True
        self.has_end = name in commands.TABLES and not self._aligned
        return self.has_end

    def _add(self, token: str) -> None:
        if token == "&" and not self._aligned:
            self._end_cell()
        elif token[0] != "\\":
            self._depth += (token == "{") - (token == "}")
            self._cell.tokens.append(token)
        elif name := opened(token):
            self._environments.append(name)
            self._aligned += name in commands.ALIGNED
            self._cell.tokens.append(token)
        elif closed(token):
            self._aligned -= (
                bool(self._environments) and self._environments.pop() in commands.ALIGNED
            )
            self._cell.tokens.append(token)
        elif self._aligned or not self._obey(token):
            self._cell.tokens.append(token)

    def _obey(self, token: str) -> bool:
        """Whether it is a command of the table's own."""
        stream = self._stream
        if token in ("\\\\", "\\tabularnewline", "\\cr", "\\kill", *commands.PART_ENDS):
            return self._break(token)
        if token in commands.RULES:
            stream.arguments(commands.RULES[token])
            self._rule(_EVERY_COLUMN)
        elif token in commands.PARTIAL_RULES:
            self._rule(_ruled_columns(token, stream))
        elif token in commands.CAPTIONS:
            self.captions.append(stream.arguments(commands.CAPTIONS[token])[-1])
            self._has_caption = True
        elif pattern := commands.INCLUDES.get(token) or commands.TABLE_INCLUDES.get(token):
            self.includes.append((source(stream.arguments(pattern)[-1]), self._line()))
        elif token == "\\CodeBefore":
            stream.until("\\Body")
        elif token == "\\CodeAfter":
            while stream and closed(stream.peek()) not in commands.TABLES:
                stream.take()
        else:
            return self._span(token)
        return True

    def _break(self, token: str) -> bool:
        if token == "\\\\" and (self._depth > 0 or self._environments or self._is_line_break()):
            return False
        self._stream.skip("*")
        if (space := self._stream.option()) and not _LENGTH.fullmatch(source(space)):
            self._stream.put_back(["[", *space, "]"])
        self._end_row(is_last=token in commands.PART_ENDS)
        if token == "\\kill":
            del self._rows[-1:]
        elif token in commands.PART_ENDS:
            self._parts.setdefault(token, []).extend(self._rows)
            self._rows = []
        self._has_own_row_end |= token == "\\tabularnewline"
        return True

    def _is_line_break(self) -> bool:
        is_ragged = self._is_ragged or not _RAGGED.isdisjoint(self._cell.tokens[:8])
        return self._has_own_row_end and is_ragged

    def _rule(self, columns: int) -> None:
        """A rule after the cells of a row shows that its end is forgotten."""
        if self._row.cells:
            self._end_row()
        self._row.ruled |= columns

    def _span(self, token: str) -> bool:
        stream, cell = self._stream, self._cell
        if token == "\\multicolumn":
            cell.columns, cell.is_wide = max(1, whole_number(stream.arguments("mm")[0])), True
        elif pattern := _MULTIROW.get(token):
            cell.rows = whole_number(stream.arguments(pattern)[pattern.index("m")], 1)
        elif token == "\\SetCell":
            sizes = dict(_SPAN.findall(source(stream.arguments("om")[0])))
            cell.rows, cell.columns = int(sizes.get("r", 1)), max(1, int(sizes.get("c", 1)))
        elif token == "\\Block":
            if size := _BLOCK.match(source(stream.arguments("om")[1])):
                cell.rows, cell.columns = int(size[1] or 1), max(1, int(size[2] or 1))
        else:
            return False
        return True

    def _end_cell(self) -> None:
        """Whatever is still open ends with its cell."""
        self._cell_count += self._cell.columns
        check_cells(self._cell_count, 1)
        self._row.line = self._row.line or self._line()
        self._row.cells.append(self._cell)
        self._cell, self._depth, self._environments = Cell(), 0, []

    def _end_row(self, is_last: bool = False) -> None:
        if is_last and not self._row.cells and not source(self._cell.tokens):
            return
        self._end_cell()
        # A long table has its caption in a row, which nobody would count.
        is_caption = self._has_caption and len(self._row.cells) == 1
        if not is_caption or plain_text(self._row.cells[0].tokens, {}):
            self._rows.append(self._row)
        self._has_caption = False
        self._row = Row()


def _ruled_columns(command: str, stream: Stream) -> int:
    pattern = commands.PARTIAL_RULES[command]
    if command == "\\cmidrule":
        stream.option()
        stream.skip(" ")
        if stream.peek().startswith("(") and ")" not in stream.take():
            while stream.peek() not in ("", "&", "\\\\") and ")" not in stream.take():
                pass
    columns = stream.arguments(pattern)[pattern.index("m")]
    if command == "\\hhline":
        marks = [mark for mark in written_out(columns) if mark in "-=~"]
        return int("0" + "".join(marks[::-1]).translate(_RULED_OR_NOT), 2)
    ruled = 0
    for first, last in _RANGE.findall(source(columns)[:200]):
        ruled |= ((1 << int(last or first)) - 1) & (_EVERY_COLUMN << max(0, int(first) - 1))
    return ruled


def written_out(columns: list[str], depth: int = 0) -> str:
    """A pattern of columns with each "*{3}{c}" written out, and without other arguments."""
    stream, text = Stream(columns), ""
    while (token := stream.take()) and len(text) <= 4 * MAX_COLUMNS:
        if token == "*" and depth < 3:
            count, repeated = stream.arguments("mm")
            part = written_out(repeated, depth + 1)
            text += part * min(whole_number(count), 4 * MAX_COLUMNS // (len(part) + 1) + 1)
        elif token in ("{", "["):
            stream.until("}" if token == "{" else "]")
        elif token[0] != "\\":
            text += token
    return text
