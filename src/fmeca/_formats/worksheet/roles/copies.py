"""A table that stands twice in a file. Like tables about different things are not copies."""

import re
from collections import Counter
from collections.abc import Iterator

from fmeca._analysis.grouping import grouped
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.sheets import Found
from fmeca._formats.worksheet.tables.titles import subject
from fmeca._formats.worksheet.wording.vocabulary import lookup

_COUNT_IN_BRACKETS = re.compile(r"\(\d+\)$")
_WORD = re.compile(r"[^\W\d_]+|\d+")
_MOST_COMPARED = 50


def copies(tables: list[Found]) -> Iterator[Found]:
    """Those with all the rows of an earlier table, under a name that sets them no further apart."""
    rated = [found for found in tables if found.is_worksheet and found.frame.line_count() > 1]
    for alike in grouped(rated, lambda t: (len(t.frame.rows), frozenset(t.frame.cells))).values():
        kept: list[tuple[Frame, list[str]]] = []
        for found in sorted(alike, key=lambda found: found.table.grid.hidden):
            frame, name = found.frame, _name(found.frame)
            firsts = (first for first, own in kept if not name or not own or name == own)
            if any(_has_same_rows(frame, first) for first in firsts):
                yield found
            elif len(kept) < _MOST_COMPARED:
                kept.append((frame, name))


def _name(frame: Frame) -> list[str]:
    """The words that say what it is about. "Appendix B" and "Copy of" say nothing."""
    names = (subject(_COUNT_IN_BRACKETS.sub("", text)) for text in (frame.sheet or "", frame.title))
    words, is_general = [], False
    for word in _WORD.findall(" ".join(names).casefold()):
        is_counter = is_general and (word.isdigit() or len(word) <= 2)
        is_general = "copy" in lookup("clues", word)
        if not is_general and not is_counter:
            words.append(word)
    return words


def _has_same_rows(frame: Frame, other: Frame) -> bool:
    """In any order."""
    if any(frame.cells[key][0] not in cells for key, cells in other.cells.items()):
        return False
    rows = (
        zip(*(table.cells[key] for key in frame.cells), strict=True) for table in (frame, other)
    )
    return Counter(next(rows)) == Counter(next(rows))
