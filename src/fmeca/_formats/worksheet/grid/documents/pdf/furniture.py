"""What belongs to the page and not to the text: running heads, page numbers, "continued"."""

import re
from collections import Counter

from fmeca._formats.worksheet.grid.documents.pdf.lines import Line
from fmeca._formats.worksheet.grid.documents.pdf.shapes import Block, Layout, Prose

_PAGE = r"(?:page|pag\.?|p[aá]gina|seite|blatt|strona|sheet|стр\.?|страница|p\.|第)"
_OF = r"\s*(?:of|/|sur|von|de|di|z|из|\|)\s*\d+"
_NAMED_NUMBER = re.compile(rf"(?<![^\W\d]){_PAGE}\s*:?\s*\d+(?:{_OF})?", re.IGNORECASE)
_NUMBER = re.compile(rf"[-–—(\[]?\s*\d{{1,4}}(?:{_OF})?\s*[-–—)\]]?", re.IGNORECASE)
_GOES_ON = (
    r"continued|cont['’]?d\.?|cont\.|continues|suite|fortsetzung|fortgesetzt|continuación"
    r"|contin[uú]a|continuação|continuazione|ciąg dalszy|продолжение|续表?|続き|つづき|계속"
)
_CONTINUED = re.compile(
    rf"\(\s*(?:{_GOES_ON})\s*\)\W*$|^\W*(?-i:(?![a-zа-я]))(?:{_GOES_ON})\W*$"
    rf"|^tab\w*\.? .*\b(?:{_GOES_ON})\W*$"
    rf"|^.{{0,30}}\b(?:{_GOES_ON})\b.{{0,25}}\b(?:page\b|p[aá]gina|seite|tabl|tabel|таблиц)",
    re.IGNORECASE,
)
_MARGIN = 0.1
_MOST_BLOCKS = 5
_MOST_RUNS = 80


def is_continued(text: str) -> bool:
    return len(text) < 150 and _CONTINUED.search(text) is not None


def is_page_number(line: Line) -> bool:
    """Whether the line is a page's number, perhaps with a title or date beside it."""
    if len(line) == 1 and _NUMBER.fullmatch(line[0].text):
        return True
    return 0 < len(line) <= 3 and any(_NAMED_NUMBER.fullmatch(run.text) for run in line)


def is_in_margin(block: Prose, layout: Layout) -> bool:
    top, bottom = layout.box[1], layout.box[3]
    margin = _MARGIN * (bottom - top)
    return block.box[3] < top + margin or block.box[1] > bottom - margin


def remove_furniture(layouts: list[Layout], body_size: float) -> None:
    """Drop what stands alike at the top or foot of several pages. The first head is kept, since
    it may be the title block."""
    for is_head in (True, False):
        keys = [
            [_key(block, layout, body_size) for block in _outer(layout, is_head)]
            for layout in layouts
        ]
        counts = Counter(key for own in keys for key in set(own))
        seen = set()
        for layout, own in zip(layouts, keys, strict=True):
            for block, key in zip(_outer(layout, is_head), own, strict=True):
                if key is None or counts[key] < 2:
                    break
                if key in seen or not is_head or _is_amid(layout, layouts):
                    layout.blocks.remove(block)
                seen.add(key)


def _is_amid(layout: Layout, layouts: list[Layout]) -> bool:
    """Whether a table may run on to this page."""
    before = layouts[layout.page - 2].blocks[-3:] if layout.page > 1 else []
    return bool(before) and not isinstance(before[-1], Prose)


def _outer(layout: Layout, is_head: bool) -> list[Block]:
    return layout.blocks[:_MOST_BLOCKS] if is_head else layout.blocks[: -_MOST_BLOCKS - 1 : -1]


def _key(block: Block, layout: Layout, body_size: float) -> tuple[str, int] | None:
    """Its text without the page number, and its height on the page."""
    top, height = layout.box[1], layout.box[3] - layout.box[1]
    if not (block.box[3] < top + 0.3 * height or block.box[1] > top + 0.75 * height):
        return None
    if isinstance(block, Prose):
        if block.text[0].islower() and not is_in_margin(block, layout):
            return None
        text = _NAMED_NUMBER.sub("", block.text)
        if is_in_margin(block, layout) and block.size <= 1.1 * body_size and not block.is_bold:
            text = re.sub(r"\d+", "", text)
    else:
        runs = block.runs()
        if len(runs) > _MOST_RUNS or all(isinstance(b, Prose) or b is block for b in layout.blocks):
            return None
        text = _NAMED_NUMBER.sub("", " ".join(run.text for run in runs))
        text = re.sub(rf"\d+{_OF}", "", text)
    return text, round((block.box[1] - top) / 4)
