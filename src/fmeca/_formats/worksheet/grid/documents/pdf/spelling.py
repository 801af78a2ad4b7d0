"""The lines of a cell to its text."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import pairwise

from fmeca._formats.worksheet.grid.documents.pdf.lines import (
    BULLET,
    Line,
    lines_of,
    marked_text_of,
    text_of,
    turns_of,
)
from fmeca._formats.worksheet.grid.documents.pdf.shapes import Cell, Run
from fmeca._formats.worksheet.wording.vocabulary import tokens, vocabulary

_WORD = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*")
_LAST_WORD = re.compile(r"[^\W\d_]+(?=-?$)")
_FIRST_WORD = re.compile(r"[^\W\d_]+['’]?")
_NUMBERED = re.compile(r"\(?(?:\d{1,2}|[a-z])[.)] ?(?=[^\W\d])")
_UNSPACED = re.compile("[\u0e00-\u0e7f\u3000-\u30ff\u3400-\u9fff\uff00-\uffef]")
_COMPOUNDS = {"non", "self", "anti", "semi", "cross", "sous"}
_SMALL_WORDS = re.compile(
    "a|à|an|and|as|at|au|by|d['’]|de|del|der|des|di|do|du|el|en|et|for|if|im|in|is|it|l['’]|la|le|les|no|not"
    "|of|off|on|or|ou|out|the|to|un|und|up|y|zu"
)
_ENDING = re.compile(
    r".{1,2}|[aeiou]?(?:t?ions?|ments?|n?ces?|i?t[yéeä]s?|ngs?|ung|ity|dad|ción|ção)"
)
_NO_SPACE = re.compile(r"(?:.?\d|\d[.,])\n[\d%]|.+\n[.,;:)'’]|.?['’(/_]\n.")
_NARROW, _WIDE = frozenset("fijlrtI.,'’"), frozenset("mwMW")

_Text = tuple[str, Line]


class Speller:
    """It learns which words stand whole in the document, and how its program breaks lines."""

    def __init__(self, prose: Iterable[str], cells: Iterable[Cell]) -> None:
        self._lines = {cell: _lines(cell) for cell in cells}
        self._words = {word for text in prose for word in _WORD.findall(text.lower())}
        for lines in self._lines.values():
            self._words.update(_whole_words(lines))
        breaks = [(a, b[0]) for lines in self._lines.values() for a, b in pairwise(lines)]
        spaced = [line[-1].ends_in_space for (text, line), _below in breaks if " " in text]
        hyphens = [_parts(text, below) for (text, _line), below in breaks if text[-1] == "-"]
        lone = [_parts(text, below) for (text, _line), below in breaks if text.isalpha()]
        inside = sum("-" in word for word in self._words)
        self._hyphenates = len(hyphens) > inside + 2 or any(map(self._is_one_word, hyphens))
        # Where a line keeps the space at its end, one that has none ends within a word.
        self._keeps_spaces = sum(spaced) > 0.6 * len(spaced)
        self._breaks_words = self._keeps_spaces or any(map(self._is_one_word, lone))

    def text(self, cell: Cell, padding: float) -> str:
        lines = self._lines[cell]
        if len(lines) > 2 and all(len(text) == 1 and text.isalpha() for text, _line in lines):
            return "".join(text for text, _line in lines)
        room = math.inf if cell.runs[0].turn else cell.right - cell.left - 2 * padding
        parts = [text for text, _line in lines[:1]]
        is_list = any(_NUMBERED.match(text) for text in parts)
        for (above, upper), (below, lower) in pairwise(lines):
            gap = (lower[0].top - upper[0].bottom) / upper[0].size
            last = "".join(parts[-6:])
            if BULLET.match(below) or (is_list and _NUMBERED.match(below)):
                parts.append("\n")
            elif above[-1] == "-" and above[-2:-1].isalnum():
                parts[-1] = above[:-1] if self._is_hyphenated(last, below) else above
            elif not _is_unspaced(above, below) and not self._is_broken(last, upper, below, room):
                parts.append("\n" if gap > 1.2 or (above[-1] + below[0]).isdigit() else " ")
            parts.append(below)
        return "".join(parts)

    def _is_one_word(self, parts: tuple[str, str]) -> bool:
        return all(parts) and not self._words.issuperset(parts) and self._is_known("".join(parts))

    def _is_known(self, word: str) -> bool:
        return word in self._words or (
            len(word) > 5 and vocabulary().words.issuperset(tokens(word))
        )

    def _is_hyphenated(self, above: str, below: str) -> bool:
        """Whether the hyphen is only there to break a word."""
        start, end = _parts(above, below)
        if not start or not end or f"{start}-{end}" in self._words:
            return False
        if self._is_known(start + end):
            return True
        are_words = min(len(start), len(end)) > 3 and self._words.issuperset((start, end))
        is_compound = are_words or start in _COMPOUNDS
        return (
            (self._hyphenates or bool(_ENDING.fullmatch(end)))
            and below[0].islower()
            and not is_compound
        )

    def _is_broken(self, above: str, line: Line, below: str, room: float) -> bool:
        """Whether one word fills a line, and goes on in the next."""
        if line[-1].ends_in_space:
            return False
        if " " in text_of(line):
            return above[-1] in "/–" and above[-2:-1].isalnum()
        spare = (room - (line[-1].right - line[0].left) - 0.5) / line[0].size
        start, end = _parts(above, below)
        if spare > _width(below[0]):
            return below[0].islower() and self._is_one_word((start, end))
        if not start or not end:
            return _NO_SPACE.fullmatch(f"{above[-2:]}\n{below[0]}") is not None
        are_words = self._words.issuperset((start, end))
        if self._is_known(start + end) or (self._keeps_spaces and spare > 0.45 and not are_words):
            return True
        if (below[0].isupper() and not above[-2:].isupper()) or _SMALL_WORDS.fullmatch(end):
            return False
        is_known = any(len(part) > 3 and part in self._words for part in (start, end))
        return bool(_ENDING.fullmatch(end)) or (self._breaks_words and not is_known)


def _whole_words(lines: list[_Text]) -> Iterator[str]:
    """Not those at a line's end that may have been broken there."""
    is_broken = False
    for at, (text, line) in enumerate(lines, 1):
        first = int(is_broken)
        is_broken = at < len(lines) and (" " not in text or text[-1] == "-")
        is_broken = is_broken and not line[-1].ends_in_space
        yield from _WORD.findall(text.lower())[first : -1 if is_broken else None]


def _width(letter: str) -> float:
    """At most, in heights of the font."""
    usual = 0.38 if letter in _NARROW else 0.9 if letter in _WIDE else 0.65
    return usual + 0.12 * letter.isupper()


def _parts(above: str, below: str) -> tuple[str, str]:
    start, end = _LAST_WORD.search(above[-40:].lower()), _FIRST_WORD.match(below.lower())
    return start[0] if start else "", end[0] if end else ""


def _is_unspaced(above: str, below: str) -> bool:
    return bool(_UNSPACED.match(above[-1]) and _UNSPACED.match(below))


def _lines(cell: Cell) -> list[_Text]:
    return [
        (marked_text_of(line), line) for part in (cell.runs, *cell.rest) for line in _upright(part)
    ]


def _upright(runs: list[Run]) -> list[Line]:
    if not any(run.turn for run in runs):
        return lines_of(runs)
    turned = ([run.turned(turn) for run in runs if run.turn == turn] for turn in turns_of(runs))
    return [line for part in turned for line in lines_of(part)]


def padding_of(cells: Iterable[Cell]) -> float:
    """The space that a table keeps between its rules and its text."""
    gaps = Counter(
        round(4 * (min(run.left for run in cell.runs) - cell.left)) / 4
        for cell in cells
        if cell.runs
    )
    usual = [gap for gap, count in gaps.items() if count >= gaps.total() / 8 and 0 <= gap <= 9]
    return min(usual, default=max(0, min(gaps, default=0)))
