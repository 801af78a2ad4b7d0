"""The tables of a report that are drawn from its worksheet: top lists, and results by item or mode.

Such a table may have ratings that the worksheet leaves out, or more rows than it has lines. So
these are found first, or the worksheet would be taken to restate them.
"""

import re
from collections.abc import Iterator
from enum import Enum

from fmeca._formats.worksheet.grid.sheet import texts
from fmeca._formats.worksheet.keys import EFFECTS, LEVELS
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.lines.matching import link, reached
from fmeca._formats.worksheet.roles.alone import STORY, names_modes
from fmeca._formats.worksheet.sheets import Found

_MOST_SOURCES = 8
_ROWS_SAMPLED = 200
_BETWEEN_NAMES = re.compile(r" [/:>→–—-] |: ")
_LEADING_NUMBER = re.compile(r"^\S*\d\S* ")
_NO_LETTER = re.compile(r"\W+")


class Drawn(Enum):
    """An extract repeats some lines. A result gives figures for items, effects and modes."""

    EXTRACT = "extract"
    RESULT = "result"


def drawn_tables(tables: list[Found]) -> dict[Found, Drawn]:
    """Only in a document. The sheets of a workbook are steps of one analysis more often."""
    if len(tables) < 2 or not tables[0].table.grid.is_document:
        return {}
    named = (found for found in tables if found.is_worksheet and names_modes(found.table))
    sources = sorted(named, key=_size, reverse=True)[:_MOST_SOURCES]
    names = {source: _Names(source.frame) for source in sources}
    drawn: dict[Found, Drawn] = {}
    for found in sorted(tables, key=_size, reverse=True):
        others = [source for source in sources if source is not found and source not in drawn]
        others = [
            other for other in others if other.frame.meanings() & STORY or _is_wider(other, found)
        ]
        if _is_result(found, [names[other] for other in others]):
            drawn[found] = Drawn.RESULT
        elif any(_is_extract(found, other) for other in others):
            drawn[found] = Drawn.EXTRACT
    return drawn


def _size(found: Found) -> int:
    return found.frame.line_count() * len(found.table.columns)


def _is_wider(source: Found, found: Found) -> bool:
    return len(source.table.columns) > len(found.table.columns)


def _is_extract(found: Found, source: Found) -> bool:
    """It is set in order of rank or has fewer rows, and the source has each row's line."""
    frame, base = found.frame, source.frame
    is_ranked = "rank" in frame.cells and "rank" not in base.cells
    is_shorter = frame.line_count() < base.line_count() and {*frame.ratings()} <= {*base.ratings()}
    if frame.line_count() > base.line_count() or not (is_ranked or is_shorter):
        return False
    if found.table.header.texts() == source.table.header.texts():
        return False
    matches = link(base, frame, [key for key in frame.ratings() if key in base.ratings()]).matches
    return len(reached(matches)) == frame.line_count() <= len(matches)


class _Names:
    """What a worksheet calls its modes, and its items and effects."""

    def __init__(self, frame: Frame) -> None:
        def of(*keys: str) -> set[str]:
            cells = {text for key in frame.keys(*keys) for text in texts(frame.cells[key])}
            return {_key(line) for text in cells for line in (text, *text.splitlines())} - {""}

        self.modes, self.causes = of("mode"), of("cause")
        self.others = of(*LEVELS, "function", *EFFECTS) - self.modes
        self.ids = of("id")

    def kind(self, text: str) -> str:
        """ "mode", "mixed" for an item, an effect or "item / mode", and "" for an unknown text."""
        if (whole := _key(text)) in self.modes:
            return "mode"
        if whole in self.others or _key(_LEADING_NUMBER.sub("", text)) in self.others:
            return "mixed"
        is_joined = any(_key(rest) in self.modes for rest in _endings(text))
        return "mixed" if is_joined else ""


def _endings(text: str) -> Iterator[str]:
    """ "Pump / Leaks / Wear" gives "Leaks / Wear", "Leaks" and "Wear"."""
    for separator in list(_BETWEEN_NAMES.finditer(text))[:5]:
        rest = text[separator.end() :]
        yield from (rest, _BETWEEN_NAMES.split(rest)[0])


def _is_result(found: Found, sources: list[_Names]) -> bool:
    """One column names known modes among items or effects, and no cause is new."""
    frame = found.frame
    for names in sources:
        causes = (_key(text) for key in frame.keys("cause") for text in texts(frame.cells[key]))
        if names.causes and not names.causes.issuperset(filter(None, causes)):
            continue
        for key in frame.keys("mode") or [k for k in frame.cells if k.startswith(("field", "eff"))]:
            cells = [text for text in texts(frame.cells[key][:_ROWS_SAMPLED]) if text]
            kinds = list(map(names.kind, cells))
            known, mixed = len(kinds) - kinds.count(""), kinds.count("mixed")
            has_modes = "mode" in kinds or any(_key(text) not in names.others for text in cells)
            # The worksheet need not show the items that a result sums up.
            is_cited = "id" in frame.cells and "mode" in kinds and not frame.meanings() & STORY
            is_cited = is_cited and "" in frame.cells["id"]
            if is_cited or (has_modes and known > len(kinds) / 2 and mixed >= known / 5):
                return True
    return False


def _key(text: str) -> str:
    return _NO_LETTER.sub("", text.casefold())
