"""The blocks of a reStructuredText file, found by their indentation.

docutils' own parser runs directives and drops those that only Sphinx knows, with their tables.
"""

import re
from collections.abc import Iterator
from typing import Literal

from msgspec import Struct

_GRID_TOP = re.compile(r"\+-[-+]*+(?<=\+)")
_SIMPLE_TOP = re.compile(r"=++(?: ++=++)++")
_SIMPLE_BORDER = re.compile(r"=[ =]*+")
_ADORNMENT = re.compile(r"([!-/:-@\[-`{-~])\1{2,}+")
_DIRECTIVE = re.compile(r"\.\. ++(\|[^|]{1,100}\| ++)?([\w:.+-]{1,60}?) ?::(?: ++(.*))?")
_OPTION = re.compile(r":([\w -]{1,40}):(?: ++(.*))?")
_BULLET = re.compile(r"[-*+•] ")
_FOR_THE_WEB = re.compile(r"only:: (?:html|not latex)\b")
_TABLES = ("list-table", "flat-table", "csv-table")
_LITERAL = ("code", "code-block", "sourcecode", "parsed-literal", "math", "uml", "graphviz", "raw")

Kind = Literal["title", "paragraph", "grid", "simple", "directive", "substitution"]


class Block(Struct):
    """`line` counts from 1. `name` is that of a directive or substitution, or a title's style."""

    kind: Kind
    line: int
    lines: list[str]
    name: str = ""
    argument: str = ""
    options: dict[str, str] = {}


def indent_of(line: str) -> int:
    return len(line) - len(line.lstrip(" "))


def dedented(lines: list[str], indent: int) -> list[str]:
    return [line[min(indent, indent_of(line)) :] for line in lines]


class Scanner:
    """What a directive holds is read as if it stood by itself, unless it is code or a table."""

    def __init__(self, text: str) -> None:
        self._lines = [line.expandtabs(8).rstrip() for line in text.split("\n")]
        self._bare = [line.lstrip(" ") for line in self._lines]
        self._at = 0
        # A table may be written once for the web and once for print.
        self._unseen = ("latex", "not html") if _FOR_THE_WEB.search(text) else ()

    def blocks(self) -> Iterator[Block]:
        while self._at < len(self._lines):
            text = self._bare[self._at]
            if not text:
                self._at += 1
            elif _GRID_TOP.fullmatch(text):
                yield self._grid()
            elif _SIMPLE_TOP.fullmatch(text):
                yield self._simple()
            elif text.startswith(".. ") or text == "..":
                yield from self._explicit(text)
            else:
                yield self._title() or self._paragraph()

    def _text(self, at: int) -> str:
        return self._bare[at] if at < len(self._bare) else ""

    def _take(self, kind: Kind, end: int) -> Block:
        start, self._at = self._at, end
        return Block(
            kind, start + 1, dedented(self._lines[start:end], indent_of(self._lines[start]))
        )

    def _end_of_indented(self, start: int, indent: int) -> int:
        lines = self._lines
        outside = (
            at for at in range(start, len(lines)) if lines[at] and indent_of(lines[at]) <= indent
        )
        return next(outside, len(lines))

    def _grid(self) -> Block:
        end = self._at + 1
        while self._text(end)[:1] in ("+", "|"):
            end += 1
        return self._take("grid", end)

    def _simple(self) -> Block:
        """It ends with its third border, or with one over a blank line."""
        end, borders = self._at + 1, 1
        while end < len(self._lines) and borders < 3:
            end += 1
            if _SIMPLE_BORDER.fullmatch(self._bare[end - 1]):
                borders += 1 if self._text(end) else 2
        return self._take("simple", end)

    def _title(self) -> Block | None:
        at = self._at
        is_overlined = bool(_ADORNMENT.fullmatch(self._bare[at]))
        text, under = self._text(at + is_overlined), self._text(at + is_overlined + 1)
        if not text or not _ADORNMENT.fullmatch(under):
            return None
        self._at += 2 + is_overlined
        return Block("title", at + 1, [text], under[0] * (1 + is_overlined))

    def _paragraph(self) -> Block:
        end = self._at + 1
        while (text := self._text(end)) and not _starts_block(text):
            end += 1
        indent = indent_of(self._lines[end - 1])
        block = self._take("paragraph", end)
        if block.lines[-1].endswith("::"):
            self._at = self._end_of_indented(end, indent + 2 * bool(_BULLET.match(block.lines[-1])))
        return block

    def _explicit(self, text: str) -> Iterator[Block]:
        start, indent = self._at, indent_of(self._lines[self._at])
        found = _DIRECTIVE.fullmatch(text)
        if found is None:
            is_empty = text == ".." and not self._text(start + 1)
            self._at = start + 1 if is_empty else self._end_of_indented(start + 1, indent)
            return
        block = Block("directive", start + 1, [], found[2].lower(), found[3] or "")
        self._at += 1
        self._read_options(block, indent)
        if found[1]:
            block.kind, block.name = "substitution", found[1].strip("| ")
            block.options["kind"] = found[2]
        elif block.name in (*_TABLES, *_LITERAL) or (
            block.name == "only" and block.argument in self._unseen
        ):
            end = self._end_of_indented(self._at, indent)
            block.lines, self._at = self._lines[self._at : end], end
            block.options["first line"] = str(end - len(block.lines) + 1)
        yield block

    def _read_options(self, block: Block, indent: int) -> None:
        """They follow the argument, up to a blank line. Each may go on over several lines."""
        parts: dict[str, list[str]] = {"": [block.argument]}
        name = ""
        while (text := self._text(self._at)) and indent_of(self._lines[self._at]) > indent:
            if option := _OPTION.fullmatch(text):
                name = option[1].lower()
                parts[name] = [option[2] or ""]
            elif _starts_block(text):
                break
            else:
                parts[name].append(text)
            self._at += 1
        block.argument = " ".join(parts.pop("")).strip()
        block.options = {name: "\n".join(lines).strip() for name, lines in parts.items()}


def _starts_block(text: str) -> bool:
    is_table = _GRID_TOP.fullmatch(text) or _SIMPLE_TOP.fullmatch(text)
    return bool(is_table or _BULLET.match(text) or _OPTION.fullmatch(text) or text[:3] == ".. ")
