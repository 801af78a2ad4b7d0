"""What a diagram is made of, and how much room its text takes."""

import textwrap
import unicodedata
from typing import Literal

from msgspec import Struct

from fmeca._report.fitting import label

Shape = Literal["box", "event", "and", "or", "vote", "junction"]
Look = Literal["plain", "washed", "accent", "dashed"]

TEXT_SIZE, NOTE_SIZE, LEADING = 9.0, 8.0, 11.0
_PADDING = 5.0
_GATE_SIZE = 26.0
_JUNCTION_SIZE = 4.0
_NARROW, _WIDE = frozenset("fijlrtI.,:;'!|()[]/ -"), frozenset("mwMW@%…→")


class Box(Struct, frozen=True):
    """`above` and `below` are small print around the `text`, which is wrapped at `columns`."""

    key: str
    text: str = ""
    above: str = ""
    below: str = ""
    shape: Shape = "box"
    look: Look = "plain"
    columns: int = 24
    most_rows: int = 3

    def rows(self) -> list[tuple[str, bool]]:
        """Each row of text, and whether it is small print."""
        small = self.columns + 4
        return [
            *((row, True) for row in wrapped(self.above, small, 1)),
            *((row, False) for row in wrapped(self.text, self.columns, self.most_rows)),
            *((row, True) for row in wrapped(self.below, small, 2)),
        ]

    def size(self) -> tuple[float, float]:
        """In points."""
        if self.shape == "junction":
            return _JUNCTION_SIZE, _JUNCTION_SIZE
        if self.shape in ("and", "or", "vote"):
            return _GATE_SIZE, _GATE_SIZE
        rows = self.rows() or [("", False)]
        widest = max(text_width(row, NOTE_SIZE if small else TEXT_SIZE) for row, small in rows)
        return max(44.0, widest + 2 * _PADDING + 2), len(rows) * LEADING + 2 * _PADDING


class Arrow(Struct, frozen=True):
    """It is laid out from `start` to `end`, whichever way it points.

    One that is `unseen` only keeps its boxes in line.
    """

    start: str
    end: str
    text: str = ""
    points: Literal["forward", "back", "none"] = "forward"
    unseen: bool = False


class Frame(Struct, frozen=True):
    """A titled border around boxes."""

    title: str
    keys: tuple[str, ...]


class Graph(Struct):
    """It runs `across` from left to right, or else downwards. Each of `rows` is kept level.

    With `elbows`, lines run at right angles as in an organisation chart. With `even`, the boxes
    that have text share one width.
    """

    across: bool = True
    elbows: bool = False
    even: bool = False
    gap: float = 30.0
    boxes: list[Box] = []
    arrows: list[Arrow] = []
    frames: list[Frame] = []
    rows: list[list[str]] = []

    def sizes(self) -> dict[str, tuple[float, float]]:
        sizes = {box.key: box.size() for box in self.boxes}
        alike = [box.key for box in self.boxes if self.even and box.look != "dashed"]
        widest = max((sizes[key][0] for key in alike), default=0.0)
        return sizes | {key: (widest, sizes[key][1]) for key in alike}


def text_width(text: str, size: float) -> float:
    """A little more than Arial needs, since the reader's program chooses the font."""
    return size * sum(map(_letter_width, text))


def _letter_width(letter: str) -> float:
    if letter in _NARROW:
        return 0.32
    if letter in _WIDE or unicodedata.east_asian_width(letter) in "WF":
        return 1.0
    return 0.72 if letter.isupper() else 0.58


def wrapped(text: str, columns: int, most_rows: int) -> list[str]:
    text = label(text, columns * (most_rows + 1))
    if text_width(text, 1.0) > 0.8 * len(text):
        columns = columns * 3 // 5
    rows = textwrap.wrap(text, columns, break_on_hyphens=False)
    if len(rows) > most_rows:
        rows[most_rows - 1 :] = [rows[most_rows - 1][: columns - 1].rstrip() + "…"]
    return rows
