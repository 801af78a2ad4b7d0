"""The lines of a cell to its text."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import pairwise

from fmeca._formats.worksheet.grid.documents.pdf.lines import (
    BULLET,
    Line,
    lines_of,
    text_of,
    turns_of,
)
from fmeca._formats.worksheet.grid.documents.pdf.shapes import Cell, Run

_WORD = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*")
_LAST_WORD = re.compile(r"[^\W\d_]+(?=-?$)")
_FIRST_WORD = re.compile(r"[^\W\d_]+")
_NUMBERED = re.compile(r"\(?(?:\d{1,2}|[a-z])[.)] ?(?=[^\W\d])")
_UNSPACED = re.compile("[\u0e00-\u0e7f\u3000-\u30ff\u3400-\u9fff\uff00-\uffef]")
_COMPOUNDS = {
    "non",
    "self",
    "anti",
    "semi",
    "high",
    "low",
    "short",
    "long",
    "cross",
    "well",
    "sous",
}
_SMALL_WORDS = {"a", "and", "de", "des", "du", "for", "in", "la", "of", "or", "to", "und", "à"}


class Speller:
    """It knows the words that stand whole somewhere in the document."""

    def __init__(self, prose: Iterable[str], cells: Iterable[Cell]) -> None:
        self._lines = {cell: _lines(cell) for cell in cells}
        self._words: set[str] = set()
        breaks = spaced = hyphens = 0
        for text in prose:
            self._words.update(_WORD.findall(text.lower()))
        for lines in self._lines.values():
            for at, (text, line) in enumerate(lines):
                words = _WORD.findall(text.lower())
                is_sure = at == 0 or " " in lines[at - 1][0]
                is_whole = at == len(lines) - 1 or (" " in text and text[-1] != "-")
                is_sure = is_sure and (at == 0 or lines[at - 1][0][-1] != "-")
                self._words.update(words[0 if is_sure else 1 : None if is_whole else -1])
                if at < len(lines) - 1:
                    breaks += " " in text
                    spaced += " " in text and line[-1].ends_in_space
                    hyphens += text[-1] == "-" and text[-2:-1].isalpha()
        self._keeps_spaces = spaced > 0.6 * breaks
        self._hyphenates = hyphens > 0.04 * breaks and not self._keeps_spaces

    def text(self, cell: Cell, padding: float) -> str:
        lines = self._lines[cell]
        if len(lines) > 2 and all(len(text) == 1 and text.isalpha() for text, _line in lines):
            return "".join(text for text, _line in lines)
        room = cell.right - cell.left - 2 * padding
        whole = lines[0][0] if lines else ""
        for (above, upper), (below, lower) in pairwise(lines):
            spare = room - (upper[-1].right - upper[0].left)
            letter = (lower[0].right - lower[0].left) / len(lower[0].text)
            is_full = spare < 1.45 * letter and not upper[-1].ends_in_space and " " not in above
            is_full = is_full and not cell.runs[0].turn
            gap = (lower[0].top - upper[0].bottom) / upper[0].size
            if BULLET.match(below) or (_NUMBERED.match(below) and _NUMBERED.search(whole)):
                whole += "\n" + below
            elif above[-1] == "-" and above[-2:-1].isalnum():
                whole = whole[: -1 if self._is_hyphenated(whole, below) else None] + below
            elif _is_unspaced(above, below) or (is_full and self._is_broken(whole, below)):
                whole += below
            else:
                is_new = gap > 1.2 or (above[-1].isdigit() and below[0].isdigit())
                whole += ("\n" if is_new else " ") + below
        return whole

    def _is_hyphenated(self, above: str, below: str) -> bool:
        """Whether the hyphen is only there to break a word."""
        start, end = _parts(above, below)
        if not start or not end or f"{start}-{end}" in self._words:
            return False
        if start + end in self._words:
            return True
        are_words = start in _COMPOUNDS or (
            min(len(start), len(end)) > 2 and {start, end} <= self._words
        )
        return self._hyphenates and below[0].islower() and not are_words

    def _is_broken(self, above: str, below: str) -> bool:
        """Whether a word that fills its line goes on in the next."""
        if above[-1].isdigit() and below[0].isdigit():
            return True
        start, end = _parts(above, below)
        if start + end in self._words and start and end:
            return True
        if self._keeps_spaces:
            return True
        if not start or not end or (below[0].isupper() and not above[-2:].isupper()):
            return below[0] in ".,;:)'’" or above[-1] in "'’(/_"
        return (
            not self._hyphenates
            and start not in self._words
            and end not in self._words
            and end not in _SMALL_WORDS
        )


def _parts(above: str, below: str) -> tuple[str, str]:
    start, end = _LAST_WORD.search(above[-40:].lower()), _FIRST_WORD.match(below.lower())
    return start[0] if start else "", end[0] if end else ""


def _is_unspaced(above: str, below: str) -> bool:
    return bool(_UNSPACED.match(above[-1]) and _UNSPACED.match(below))


def _lines(cell: Cell) -> list[tuple[str, Line]]:
    return [(text_of(line), line) for part in (cell.runs, *cell.rest) for line in _upright(part)]


def _upright(runs: list[Run]) -> list[Line]:
    if not any(run.turn for run in runs):
        return lines_of(runs)
    turned = ([run.turned(turn) for run in runs if run.turn == turn] for turn in turns_of(runs))
    return [line for part in turned for line in lines_of(part)]


def padding_of(cells: Iterable[Cell]) -> float:
    """The space that a table keeps between its rules and its text."""
    gaps = Counter(
        round(2 * (min(run.left for run in cell.runs) - cell.left)) / 2
        for cell in cells
        if cell.runs
    )
    usual = [gap for gap, count in gaps.items() if count >= gaps.total() / 8 and 0 <= gap <= 9]
    return min(usual, default=max(0, min(gaps, default=0)))
