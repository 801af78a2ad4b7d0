"""The tables of a report that are drawn from its worksheet: top lists, and results by item or mode.

Such a table may have ratings that the worksheet leaves out, or more rows than it has lines. So
these are found first, or the worksheet would be taken to restate them.
"""

import re
from collections import Counter
from collections.abc import Iterator
from enum import Enum
from itertools import pairwise

from fmeca._formats.worksheet.grid.sheet import Cell, texts
from fmeca._formats.worksheet.keys import ACTIONS, EFFECTS, LEVELS
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.lines.matching import link, reached
from fmeca._formats.worksheet.roles.alone import STORY
from fmeca._formats.worksheet.sheets import Found
from fmeca._formats.worksheet.wording.vocabulary import lookup

_MOST_SOURCES = 8
_ROWS_SAMPLED = 200
_BETWEEN_NAMES = re.compile(r" [/:>→–—-] |: ")
_LEADING_NUMBER = re.compile(r"^\S*\d\S* ")
_NO_LETTER = re.compile(r"\W+")


class Drawn(Enum):
    """An extract repeats some lines. A result gives figures for items, effects, modes or ranks.

    A glossary explains the columns.
    """

    EXTRACT = "extract"
    RESULT = "result"
    GLOSSARY = "glossary"


def drawn_tables(tables: list[Found]) -> dict[Found, Drawn]:
    """Only in a document. The sheets of a workbook are steps of one analysis more often."""
    if len(tables) < 2 or not tables[0].table.grid.is_document:
        return {}
    drawn = dict.fromkeys(filter(_is_glossary, tables), Drawn.GLOSSARY)
    tables = sorted((found for found in tables if found not in drawn), key=_size, reverse=True)
    sources = [found for found in tables if found.is_worksheet][:_MOST_SOURCES]
    names = {source: _Names(source.frame) for source in sources}
    in_use: set[Found] = set()
    for found in reversed(tables):
        fuller = (source for source in sources if source not in drawn and _is_fuller(source, found))
        source = next((other for other in fuller if _is_result(found, other, names[other])), None)
        if source and found not in in_use:
            drawn[found] = Drawn.RESULT
            in_use.update([source] if _is_wider(source, found, by=3) else [])
    for found in [found for found in tables if found not in drawn]:
        others = [source for source in sources if source is not found and source not in drawn]
        if any(_is_extract(found, other) for other in others):
            drawn[found] = Drawn.EXTRACT
        elif any(_ranks_scores(found.frame, other.frame) for other in others):
            drawn[found] = Drawn.RESULT
    return drawn if sources else {}


def _size(found: Found) -> int:
    return found.frame.line_count() * len(found.table.columns)


def _is_fuller(source: Found, found: Found) -> bool:
    """A narrow worksheet may have results with more columns, but these tell no cause or effect."""
    own, other = (table.frame.meanings() & STORY for table in (source, found))
    return source is not found and (len(own) > len(other) or _is_wider(source, found, by=1))


def _is_wider(source: Found, found: Found, by: int) -> bool:
    return len(source.table.columns) >= len(found.table.columns) + by


def _is_glossary(found: Found) -> bool:
    """Most rows have two names of a column side by side. A card has a name and a value."""

    def is_term(cell: Cell) -> bool:
        return isinstance(cell, str) and 1 < len(cell) < 40 and bool(lookup("columns", cell))

    def first_pair(cells: list[Cell]) -> tuple[Cell, ...]:
        return next((pair for pair in pairwise(cells[:6]) if all(map(is_term, pair))), ())

    numbers = [row for span in found.spans()[:5] for row in span[:30]]
    rows = [cells for row in numbers if any(cells := found.table.grid.rows[row])]
    count = len(set(map(first_pair, rows)) - {()})
    terms = {next(filter(is_term, cells[:3]), "") for cells in rows[1:]} - {""}
    is_listed = not found.is_cards and count > 1 and len(terms) >= len(rows[1:]) / 2
    return (is_listed or count >= max(3, len(rows) / 3)) and not any(map(_has_ratings, rows))


def _has_ratings(cells: list[Cell]) -> bool:
    return sum(str(cell).isdigit() for cell in cells) > 1


def _is_extract(found: Found, source: Found) -> bool:
    """It is set in order of rank or has fewer rows, and the source has each row's line."""
    frame, base = found.frame, source.frame
    is_shorter, has_rank = frame.line_count() < base.line_count(), "rank" in frame.cells
    if has_rank and "rank" not in base.cells:
        is_less = is_shorter or len(found.table.columns) <= len(source.table.columns)
    else:
        is_same_form = found.table.header.texts() == source.table.header.texts()
        adds_nothing = {*frame.ratings()} <= {*base.ratings()} and _is_fuller(source, found)
        is_less = is_shorter and adds_nothing and (has_rank or not is_same_form)
    is_less = is_less and (has_rank or "mode" in frame.cells)
    if not is_less or frame.line_count() > min(base.line_count(), _ROWS_SAMPLED):
        return False
    matches = link(base, frame, [key for key in frame.ratings() if key in base.ratings()]).matches
    return len(reached(matches)) == frame.line_count() <= len(matches)


def _ranks_scores(frame: Frame, base: Frame) -> bool:
    """Whether it puts the source's scores in order, with no word of a failure."""
    if frame.meanings() & {"mode", *STORY} or "rank" in base.cells:
        return False
    if not {"rank", "score"} <= frame.meanings() or "score" not in base.cells:
        return False
    return Counter(texts(frame.cells["score"])) <= Counter(texts(base.cells["score"]))


class _Names:
    """What a worksheet calls its modes, and its items and effects."""

    def __init__(self, frame: Frame) -> None:
        def of(*keys: str) -> set[str]:
            cells = {text for key in frame.keys(*keys) for text in texts(frame.cells[key])}
            return {_key(line) for text in cells for line in (text, *text.splitlines())} - {""}

        self.has_items = bool(frame.levels())
        self.modes, self.causes = of("mode"), of("cause")
        self.others = of(*LEVELS, "function", *EFFECTS) - self.modes

    def kind(self, text: str) -> str:
        """ "mode", "mixed" for an item, an effect or "item / mode", and "" for an unknown text."""
        if (whole := _key(text)) in self.modes:
            return "mode"
        if whole in self.others or _key(_LEADING_NUMBER.sub("", text)) in self.others:
            return "mixed"
        starts = {_key(text[: found.start()]) for found in _BETWEEN_NAMES.finditer(text)}
        is_own_item = not starts.isdisjoint(self.others) or not self.has_items or "…" in text
        return "mixed" if is_own_item and self.has_mode(text) else ""

    def has_mode(self, text: str) -> bool:
        return any(_key(part) in self.modes for part in (text, *_endings(text)))


def _endings(text: str) -> Iterator[str]:
    """ "Pump / Leaks / Wear" gives "Leaks / Wear", "Leaks" and "Wear"."""
    for separator in list(_BETWEEN_NAMES.finditer(text))[:5]:
        rest = text[separator.end() :]
        yield from (rest, _BETWEEN_NAMES.split(rest)[0])


def _is_result(found: Found, source: Found, names: _Names) -> bool:
    """One column cites lines, or names known modes among items or effects. No cause is new."""
    frame = found.frame
    causes = {_key(text) for key in frame.keys("cause") for text in texts(frame.cells[key])} - {""}
    if causes and not causes <= names.causes:
        return False
    ids = set(frame.cells.get("id", ())) - {""}
    cites = bool(ids) and not frame.meanings() & {"rank", *STORY, *ACTIONS}
    if cites and ids <= set(source.frame.cells.get("id", ())):
        return True
    for key in frame.keys("mode") or [k for k in frame.cells if k.startswith(("field", "effect"))]:
        cells = [text for text in texts(frame.cells[key][:_ROWS_SAMPLED]) if text]
        kinds = list(map(names.kind, cells))
        known, mixed = len(kinds) - kinds.count(""), kinds.count("mixed")
        # The worksheet need not show the items that a result sums up.
        enough = len(kinds) / 2 if found.is_worksheet else len(kinds) / 4
        is_known = cites or (known > enough and mixed >= known / 5)
        if is_known and any(map(names.has_mode, cells)):
            return True
    return False


def _key(text: str) -> str:
    return _NO_LETTER.sub("", text.casefold())
