"""The headings and captions that stand over tables, and what they name."""

import re
from bisect import bisect_right
from collections.abc import Iterator

from fmeca._formats.worksheet.grid.sheet import Grid, cell_text
from fmeca._formats.worksheet.wording.vocabulary import lookup

_LONGEST = 150
_NUMBER = re.compile(
    r"^(?:\d+(?:\.\d+)*[.)]|\d+(?:\.\d+)+(?= [^a-z\d]{2}| [A-Z][a-z])|[IVX]+\.)\s+"
)
_ACRONYM = re.compile(r"\(?(?<![A-Za-z])[A-Z]{4,6}(?![A-Za-z])\)?(?: (?:of|for)(?: the)?\b)?")
_CAPTION = re.compile(r"([^\W\d]+)\.? ?(?:[A-Z][.-]?)?\d+(?:[.-]\d+)*[.:]?(?: |$)")
_LAST_PART = re.compile(r"[(\[,:–—-] ?([^(\[,:–—)\]]+)[)\]]?\.?$")
_COUNT = re.compile(r" ?\b(?:\d+|[IVX]+)(?: ?(?:/|of) ?\d+)?$")


def heading_over(grid: Grid, top: int) -> str:
    """The heading that sets the table at this row apart from others in the grid."""
    if not grid.starts:
        return _unless_general(_title_row(grid, top, max(0, top - 2)))
    at = bisect_right(grid.starts, top) - 1
    start, floor = grid.starts[max(at, 0)], grid.starts[at - 1] if at > 0 else -1
    headings = headings_in(grid, range(top, floor, -1))
    if not grid.parts:
        return _unless_general(next(headings, ""))
    # A caption such as "Table 3: FMEA" says less than the heading over it.
    titles = map(_unless_general, (_title_row(grid, top, max(start, top - 2)), *headings))
    return next(filter(subject, titles), "")


def headings_in(grid: Grid, rows: range) -> Iterator[str]:
    """Those under the level of the title."""
    lines = (grid.prose.get(row, "") for row in rows)
    return (prose_text(line) for line in lines if line.startswith("##"))


def prose_text(line: str) -> str:
    from fmeca._formats.worksheet.grid.markdown import plain_text

    return plain_text(line.strip("# "))


def _title_row(grid: Grid, top: int, floor: int) -> str:
    above = (grid.rows[row] for row in range(top - 1, floor - 1, -1))
    texts = next(filter(None, (list(filter(None, map(cell_text, row))) for row in above)), [])
    return texts[0] if len(texts) == 1 else ""


def _unless_general(text: str) -> str:
    return "" if "fmea" in lookup("marks", text) or len(text) > _LONGEST else text


def subject(heading: str) -> str:
    """ "3. Heater FMEA" is about the heater, and "FMEA table" about nothing."""

    def unless_fmea(found: re.Match[str]) -> str:
        return "" if "fmea" in lookup("marks", found[0]) else found[0]

    name = _NUMBER.sub("", _without_sequel(_without_caption(heading)))
    name = " ".join(_ACRONYM.sub(unless_fmea, name).split()).strip(" :：-–—")
    return "" if _is_general(name) else name


def _is_general(name: str) -> bool:
    """As "Table 2" and "Failure mode and effects analysis, part 1" are."""
    words = _COUNT.sub("", name.strip("()")).split()
    is_counted = len(words) < len(name.split())
    for _attempt in range(3):
        if not words or lookup("marks", " ".join(words)).keys() & {"fmea", "worksheet"}:
            return True
        last = words.pop()
        is_part = is_counted and lookup("clues", last).keys() & {"part", "caption"}
        if not (is_part or "worksheet" in lookup("marks", last)):
            break
    return False


def says_continued(text: str) -> bool:
    """As "Table 2 (continued)", "Pump, part 2" and "Continued on the next page" do."""
    return len(text) <= _LONGEST and _without_sequel(text) != text


def _without_caption(heading: str) -> str:
    found = _CAPTION.match(heading)
    return heading[found.end() :] if found and "caption" in lookup("clues", found[1]) else heading


def _without_sequel(heading: str) -> str:
    if "continued" in lookup("clues", _without_caption(heading)):
        return ""
    if last := _LAST_PART.search(heading):
        words = _COUNT.sub("", last[1])
        marks = lookup("clues", words)
        if "continued" in marks or ("part" in marks and words != last[1]):
            return heading[: last.start()].rstrip()
    start, _space, word = heading.rpartition(" ")
    return start if "continued" in lookup("clues", word) else heading
