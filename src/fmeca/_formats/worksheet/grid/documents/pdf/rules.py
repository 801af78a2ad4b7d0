"""The strokes of a page to whole rules, and these to the frames of tables."""

from bisect import bisect_left, bisect_right
from collections.abc import Hashable, Iterator
from operator import attrgetter
from typing import Generic, TypeVar

from fmeca._formats.worksheet.grid.documents.pdf.shapes import Box, Rule, Run

_T = TypeVar("_T", bound=Hashable)


class Groups(Generic[_T]):
    """Things that are united pair by pair."""

    def __init__(self) -> None:
        self._parents: dict[_T, _T] = {}

    def root(self, thing: _T) -> _T:
        parents = self._parents
        while (parent := parents.get(thing, thing)) != thing:
            parents[thing] = parents.get(parent, parent)
            thing = parents[thing]
        return thing

    def unite(self, one: _T, other: _T) -> None:
        self._parents[self.root(other)] = self.root(one)


def rules_of(strokes: list[Box], runs: list[Run], slack: float) -> tuple[list[Rule], list[Rule]]:
    """The horizontal and the vertical rules. Double, dashed and broken ones become one."""
    flat, upright = [], []
    starts: dict[int, list[Run]] = {}
    for run in runs:
        starts.setdefault(round(run.left), []).append(run)
    ends = {(round(run.right) + off, round(run.bottom)) for run in runs for off in (-1, 0, 1)}
    for left, top, right, bottom in strokes:
        if right - left >= bottom - top:
            rule = Rule((top + bottom) / 2, left, right)
            if not _is_underline(rule, starts, ends):
                flat.append(rule)
        if right - left <= bottom - top:
            upright.append(Rule((left + right) / 2, top, bottom))
    return joined(flat, slack), joined(upright, slack, 2.2)


def _is_underline(rule: Rule, starts: dict[int, list[Run]], ends: set[tuple[int, int]]) -> bool:
    return any(
        abs(run.left - rule.start) < 0.4
        and run.top + 0.3 * run.size < rule.at < run.bottom + 0.05 * run.size
        and (round(rule.end), round(run.bottom)) in ends
        for run in starts.get(round(rule.start), ())
    )


def joined(pieces: list[Rule], slack: float, gap: float = 1.3) -> list[Rule]:
    """`gap` is the widest break in one rule, in units of `slack`."""
    rules: list[Rule] = []
    for level in _levels(pieces, slack):
        at = max(level, key=lambda piece: piece.end - piece.start).at
        whole: list[Rule] = []
        for piece in sorted(level, key=attrgetter("start")):
            if whole and piece.start <= whole[-1].end + gap * slack:
                whole[-1].end = max(whole[-1].end, piece.end)
            else:
                whole.append(Rule(at, piece.start, piece.end))
        rules += [rule for rule in whole if rule.end - rule.start > 1.5 * slack]
    return rules


def _levels(pieces: list[Rule], slack: float) -> list[list[Rule]]:
    levels: list[list[Rule]] = []
    for piece in sorted(pieces, key=attrgetter("at")):
        if levels and piece.at <= min(levels[-1][-1].at + slack, levels[-1][0].at + 1.7 * slack):
            levels[-1].append(piece)
        else:
            levels.append([piece])
    return levels


def sides_of(fills: list[Box]) -> list[Rule]:
    """The tops and feet of shaded boxes."""
    return [Rule(y, box[0], box[2]) for box in fills for y in (box[1], box[3])]


def outermost(fills: list[Box], page: Box) -> list[Box]:
    """Without backgrounds, and the boxes that Word paints behind each line of a shaded cell."""
    largest = (page[2] - page[0]) * (page[3] - page[1]) / 4
    kept: list[Box] = []
    near: list[Box] = []
    for box in sorted(set(fills), key=lambda box: (round(box[1]), round(box[0]), -box[2] - box[3])):
        near = [other for other in near[-200:] if other[3] > box[1]]
        is_inside = any(
            a - 1 < box[0] and box[2] < c + 1 and box[3] < d + 1 for a, _b, c, d in near
        )
        if not is_inside and (box[2] - box[0]) * (box[3] - box[1]) < largest:
            kept.append(box)
            near.append(box)
    return kept


def frames(
    flat: list[Rule], upright: list[Rule], slack: float
) -> Iterator[tuple[list[Rule], list[Rule]]]:
    """The sets of rules that touch one another. Both lists are sorted by place."""
    groups, ys = Groups[int](), [rule.at for rule in flat]
    for number, rule in enumerate(upright, len(flat)):
        for at in range(bisect_left(ys, rule.start - slack), bisect_right(ys, rule.end + slack)):
            if flat[at].start - slack <= rule.at <= flat[at].end + slack:
                groups.unite(at, number)
    found: dict[int, tuple[list[Rule], list[Rule]]] = {}
    for number, rule in enumerate([*flat, *upright]):
        found.setdefault(groups.root(number), ([], []))[number >= len(flat)].append(rule)
    return (frame for frame in found.values() if all(frame))
