"""What stands on a page, and the tables made of it. Lengths are points; y grows downwards."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

Box = tuple[float, float, float, float]
"""Left, top, right and bottom."""


@dataclass(slots=True)
class Run:
    """Glyphs that follow one another with no jump.

    `turn` counts quarter turns to the left, and `order` is its place in the page's content.
    `clip` is the part of the page to which a cell has cut it. A phrase keeps its `words`.
    `painted` is its place among all that the page paints.
    """

    text: str
    left: float
    top: float
    right: float
    bottom: float
    size: float
    turn: int
    order: int
    is_bold: bool = False
    ends_in_space: bool = False
    clip: Box | None = None
    painted: int = 0
    words: tuple["Run", ...] = ()
    is_struck: bool = False

    @property
    def box(self) -> Box:
        return self.left, self.top, self.right, self.bottom

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2

    @property
    def seen_right(self) -> float:
        """Where it ends on the page. Text that is cut off touches that of the next cell."""
        is_cut_off = self.clip is not None and self.clip[2] < self.right
        return self.clip[2] - self.size / 4 if self.clip and is_cut_off else self.right

    def anchor(self) -> tuple[float, float]:
        """A point in its own cell, even where the text overflows or is cut off."""
        left, top, right, bottom = self.clip or self.box
        x = min(left + self.size / 2, (left + right) / 2) if self.turn == 0 else (left + right) / 2
        return x, (top + bottom) / 2

    def shift(self, by: float) -> None:
        self.left, self.right = self.left + by, self.right + by
        if self.clip:
            self.clip = self.clip[0] + by, self.clip[1], self.clip[2] + by, self.clip[3]
        for word in self.words:
            word.shift(by)

    def turned(self, turns: int) -> "Run":
        left, top, right, bottom = turned(self.box, turns)
        clip, turn = self.clip and turned(self.clip, turns), (self.turn - turns) % 4
        return replace(self, left=left, top=top, right=right, bottom=bottom, turn=turn, clip=clip)


def turned(box: Box, turns: int) -> Box:
    """After quarter turns to the right."""
    for _turn in range(turns % 4):
        box = -box[3], box[0], -box[1], box[2]
    return box


def around(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


def overlap(one: Box, other: Box) -> Box:
    """Where they do not meet, its ends are the wrong way round."""
    left, top = max(one[0], other[0]), max(one[1], other[1])
    return left, top, min(one[2], other[2]), min(one[3], other[3])


def holds(box: Box, point: tuple[float, float]) -> bool:
    return box[0] <= point[0] <= box[2] and box[1] <= point[1] <= box[3]


@dataclass(slots=True)
class Rule:
    """A horizontal or vertical line, at one y or x."""

    at: float
    start: float
    end: float


@dataclass(slots=True)
class Page:
    """`strokes` are thin boxes, and `fills` shaded ones. `notes` lie over the other text."""

    number: int
    box: Box
    runs: list[Run]
    strokes: list[Box]
    fills: list[Box]
    notes: list[Run] = field(default_factory=list)

    def turned(self, turns: int) -> "Page":
        if not turns:
            return self
        runs = [run.turned(turns) for run in self.runs]
        strokes, fills = ([turned(box, turns) for box in own] for own in (self.strokes, self.fills))
        return Page(self.number, turned(self.box, turns), runs, strokes, fills)


@dataclass(slots=True, eq=False)
class Cell:
    """A merged cell is one object in each of its rows. `rest` is its text on later pages."""

    left: float
    right: float
    runs: list[Run] = field(default_factory=list)
    rest: list[list[Run]] = field(default_factory=list)
    is_open_below: bool = False

    def move(self, left: float, right: float) -> None:
        """Its text goes with it."""
        shift = left - self.left
        for run in self.runs if shift else ():
            run.shift(shift)
        self.left, self.right = left, right

    def letters(self) -> str:
        """Its text without spaces, for comparing."""
        return "".join(run.text for run in self.runs).replace(" ", "")


@dataclass(slots=True, eq=False)
class Row:
    page: int
    top: float
    bottom: float
    cells: list[Cell]

    def letters(self) -> list[str]:
        return [cell.letters() for cell in self.cells if cell.runs]


@dataclass(slots=True, eq=False)
class Table:
    """A table with no vertical rules has only `bands` of text between its `rules` at first."""

    page: int
    box: Box
    rows: list[Row] = field(default_factory=list)
    bands: list[list[Run]] = field(default_factory=list)
    rules: list[Rule] = field(default_factory=list)

    def cells(self) -> Iterator[Cell]:
        return iter(dict.fromkeys(cell for row in self.rows for cell in row.cells))

    def runs(self) -> list[Run]:
        parts = [cell.runs for cell in self.cells()] or self.bands
        return [run for part in parts for run in part]


@dataclass(slots=True, eq=False)
class Prose:
    """One line outside the tables."""

    page: int
    box: Box
    text: str
    size: float
    is_bold: bool
    runs: list[Run]


Block = Table | Prose


@dataclass(slots=True)
class Layout:
    """The blocks of a page, in reading order."""

    page: int
    box: Box
    blocks: list[Block]
