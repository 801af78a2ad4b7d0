"""What a cell says in words: nothing, yes, "as above", a decision not to act."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache

from fmeca._formats.worksheet.grid.sheet import Cell
from fmeca._formats.worksheet.wording.vocabulary import lookup, tokens, vocabulary

_ERROR = re.compile(r"#[A-ZÄÖÜА-Я¡¿/0_ ]{2,14}[!?]?|#NV|Err:\d{3}|#{3,}")
_DITTO_MARKS = frozenset(('"', "''", "〃", "”", "“", "„", "″", '-"-', "-//-", "^", "↑"))
_DASHES = " \t\r\n\u00a0\u200b-–—_./\\?*•"
_CLAUSE = re.compile(r"\W*\w+\s*[-–—:;,.(]")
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


def reason_for_no_action(text: str) -> str | None:
    """The text itself if it says why nothing is done; "" if it only says that; else None."""
    end = opening("no_action", text) if _may_decline(text[:4]) else 0
    if not end:
        return None
    known = vocabulary()
    rest = known.essential(tokens(text)[end:])
    needs = [stop - start for start, stop, entry in known.within("marks", rest) if "need" in entry]
    # "Accept only certified parts" is an action; "Accepted: it is rare" is not.
    is_whole_word = (
        end > 1 or not rest or _CLAUSE.match(text) or "need" in known.entry("marks", rest[:1])
    )
    return None if not is_whole_word else text if len(rest) > sum(needs) else ""


def are_actions(texts: Iterable[str]) -> bool:
    """Whether none of the texts is blank, a mark for nothing or a decision not to act."""
    suspects = {text for text in texts if len(text) <= _SHORT or _may_decline(text[:4])}
    return not any(is_nothing(text) or reason_for_no_action(text) is not None for text in suspects)


@lru_cache(maxsize=4_096)
def _may_decline(start: str) -> bool:
    """A quick test, as most of a hundred thousand actions are real ones."""
    folded = "".join(tokens(start))
    return bool(folded) and any(each.startswith(folded[:3]) for each in _ways_to_decline())


@cache
def _ways_to_decline() -> list[str]:
    return [term for term, entry in vocabulary().sections["marks"].items() if "no_action" in entry]
