"""What a cell says in words: nothing, yes, "as above"."""

import re

from fmeca._formats.worksheet.grid.sheet import Cell
from fmeca._formats.worksheet.wording.vocabulary import lookup, tokens, vocabulary

_ERROR = re.compile(r"#[A-ZÄÖÜА-Я¡¿/0_ ]{2,14}[!?]?|#NV|Err:\d{3}|#{3,}")
_DITTO_MARKS = frozenset(('"', "''", "〃", "”", "“", "„", "″", '-"-', "-//-", "^", "↑"))
_DASHES = " \t\r\n\u00a0\u200b-–—_./\\?*•"
_SHORT = 24


def is_error(cell: Cell) -> bool:
    return isinstance(cell, str) and _ERROR.fullmatch(cell.strip()) is not None


def is_nothing(cell: Cell) -> bool:
    """Empty, a dash, "None", "N/A", "TBD" and the like."""
    if not isinstance(cell, str) or len(cell) > _SHORT:
        return False
    text = cell.strip(_DASHES)
    return not text or (text[0] != "#" and _is_mark("nothing", text))


def is_ditto(cell: Cell) -> bool:
    if not isinstance(cell, str) or len(cell) > 14:
        return False
    return cell.strip() in _DITTO_MARKS or (len(cell) > 1 and _is_mark("ditto", cell))


def _is_mark(mark: str, text: str) -> bool:
    """Names such as "Pump 12" are many, and no mark ends in a digit."""
    return not text[-1].isdigit() and mark in lookup("marks", text)


def lines_of(text: str) -> list[str]:
    """The lines of a cell, without their padding."""
    return [line.strip() for line in text.split("\n")]


def flag(text: str) -> bool | None:
    marks = lookup("marks", text)
    if "yes" in marks or text in ("1", "✓", "✔", "☑", "✅", "●"):
        return True
    return False if "no" in marks or text in ("0", "✗", "❌") else None


def choices(family: str, text: str) -> list[str]:
    """The values of a choice column, such as "status", that a text names."""
    named = (key.partition(".") for key in lookup("choices", text))
    return [value for name, _dot, value in named if name == family]


def opening(mark: str, text: str) -> int:
    """How many words of a text are taken up by a term of this mark that it starts with."""
    known = vocabulary()
    words = tokens(text[:60])[:8]
    ends = range(len(words), 0, -1)
    return next((end for end in ends if mark in known.entry("marks", words[:end])), 0)
