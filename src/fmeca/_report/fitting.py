"""The widths of texts and columns, for media that cannot work them out themselves.

Widths are counted in letters: the mean width of a lower-case Latin one.
"""

import math
import unicodedata
from functools import cache

from msgspec import Struct

from fmeca._report.document import Table, printable, text_of

_SAMPLE = 600
_LONGEST_WORD, _WIDEST = 15.0, 48.0
_BOLD = 1.1
_WIDTHS = dict.fromkeys("iljtfrI.,:;'!|()/- ", 0.62) | dict.fromkeys("mwMW%@", 1.8)


class Need(Struct, frozen=True):
    """Below `least` a column breaks its words; at `wanted` it reads well."""

    least: float
    wanted: float


def text_width(text: str) -> float:
    return sum(map(_letter_width, text))


@cache
def _letter_width(letter: str) -> float:
    if _is_wide(letter):
        return 2.0
    return _WIDTHS.get(letter) or (1.42 if letter.isupper() else 1.11)


def _is_wide(letter: str) -> bool:
    return unicodedata.east_asian_width(letter) in "WF"


def label(text: str, width: int = 48) -> str:
    """A user's text on one line of at most `width` Latin letters, for an axis or a heading."""
    text = " ".join(printable(text[: width * 4]).split())
    used = 0
    for at, character in enumerate(text):
        used += 2 if _is_wide(character) else 1
        if used > width:
            return text[: max(1, at - 1)].rstrip() + "…"
    return text


def needs(table: Table) -> list[Need]:
    """Judged on an even sample of the rows, and on the last, which has the longest number."""
    rows = [*table.rows[:: max(1, len(table.rows) // _SAMPLE)], *table.rows[-1:]]
    return [
        _need(heading.text, [text_of(row.cells[at]) for row in rows if at < len(row.cells)])
        for at, heading in enumerate(table.headings)
    ]


def _need(heading: str, texts: list[str]) -> Need:
    distinct = {text[:400] for text in texts}
    words = {word for text in distinct for word in text.split()}
    bold = (min(_BOLD * text_width(word), 20.0) for word in heading.split())
    least = max([1.5, *bold, *(min(text_width(word), _LONGEST_WORD) for word in words)])
    lengths = sorted(max(map(text_width, text.split("\n"))) for text in distinct) or [0.0]
    typical = lengths[len(lengths) * 4 // 5]
    # Long texts share the cost: they get both wider and taller.
    wanted = min(lengths[-1], 3.6 * math.sqrt(typical), _WIDEST)
    return Need(least, max(least, wanted, min(text_width(heading) / 3, 20)))
