"""A frame of rules and the text in it to rows of cells."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import pairwise

from fmeca._formats.worksheet.grid.documents.pdf.columns import crosses, shared_gutters
from fmeca._formats.worksheet.grid.documents.pdf.lines import is_number, lines_of, phrases_in
from fmeca._formats.worksheet.grid.documents.pdf.shapes import Box, Cell, Row, Rule, Run, around

_Spot = tuple[int, int]
"""A row and a column of the finest grid that the rules make."""
_Span = tuple[int, int, int, int]
"""The first row and column of a cell, and those after its last."""
_MOST_SPOTS = 200_000


def frame_box(flat: list[Rule], upright: list[Rule]) -> Box:
    boxes = [(rule.start, rule.at, rule.end, rule.at) for rule in flat]
    return around([*boxes, *((rule.at, rule.start, rule.at, rule.end) for rule in upright)])


class Frame:
    """An outer border that is missing is taken to be where the other rules end."""

    def __init__(self, flat: list[Rule], upright: list[Rule], slack: float) -> None:
        self.box = left, top, right, bottom = frame_box(flat, upright)
        self.xs = _places(upright, left, right, slack)
        self.ys = _places(flat, top, bottom, slack)
        self._rules, self._slack = (flat, upright), slack

    def is_table(self) -> bool:
        """A mere box is none, nor is a drawing with a very fine grid."""
        is_divided = len(self.xs) > 2 or (len(self.xs) == 2 and len(self.ys) > 3)
        return is_divided and 1 < len(self.ys) < _MOST_SPOTS / len(self.xs)

    def rows(self, runs: list[Run], page: int) -> list[Row]:
        flat, upright = self._rules
        unseen = self._unseen_rules(runs)
        upright = [*upright, *unseen]
        self.xs = sorted({*self.xs, *(rule.at for rule in unseen)})
        floors = _walls(flat, self.ys, self.xs, self._slack)
        walls = {(y, x) for x, y in _walls(upright, self.xs, self.ys, self._slack)}
        held = self._held(runs, walls)
        grid: dict[_Spot, Cell] = {}
        for whole in self._spans(floors, walls):
            for strip in self._side_by_side(whole, held):
                for span in self._one_over_another(strip, held):
                    _top, left, bottom, right = span
                    cell = Cell(self.xs[left], self.xs[right], _within(span, held))
                    cell.is_open_below = (bottom, left) not in floors
                    grid |= dict.fromkeys(_spots(span), cell)
        columns = range(len(self.xs) - 1)
        return [
            Row(page, top, bottom, list(dict.fromkeys(grid[y, x] for x in columns)))
            for y, (top, bottom) in enumerate(pairwise(self.ys))
            if bottom - top > 2.5 * self._slack or any((y, x) in held for x in columns)
        ]

    def _unseen_rules(self, runs: list[Run]) -> list[Rule]:
        """Between columns that have no rule between them, though others have."""
        strips: dict[int, dict[int, list[Run]]] = {}
        for run in runs:
            x, y = run.anchor()
            strips.setdefault(_index(self.xs, x), {}).setdefault(_index(self.ys, y), []).append(run)
        unseen = []
        for at, strip in strips.items():
            rows = {y: phrases_in(own) for y, own in strip.items()}
            for x in shared_gutters(list(rows.values())):
                if self.xs[at] + self._slack < x < self.xs[at + 1] - self._slack:
                    crossed = {y for y, own in rows.items() if any(crosses(r, [x]) for r in own)}
                    steps = enumerate(pairwise(self.ys))
                    unseen += [Rule(x, *ends) for y, ends in steps if y not in crossed]
        return unseen

    def _held(self, runs: list[Run], walls: set[_Spot]) -> dict[_Spot, list[Run]]:
        """Words that follow one which has overflowed its cell stay with it."""
        held: dict[_Spot, list[Run]] = {}
        before, spot = None, (0, 0)
        for run in runs:
            x, y = run.anchor()
            own = _index(self.ys, y), _index(self.xs, x)
            goes_on = (
                before is not None
                and own[0] == spot[0]
                and run.order == before.order + 1
                and (spot[0], spot[1] + 1) in walls
                and before.right > self.xs[spot[1] + 1] + 0.2 * run.size
                and -0.05 < (run.left - before.right) / run.size < 0.35
                and abs(run.middle - before.middle) < 0.2 * run.size
                and not is_number(run.text)
            )
            before, spot = run, spot if goes_on else own
            held.setdefault(spot, []).append(run)
        return held

    def _spans(self, floors: set[_Spot], walls: set[_Spot]) -> Iterator[_Span]:
        """Stretches between walls, each taken down for as long as it has no floor."""
        width = len(self.xs) - 1
        open_since: dict[tuple[int, int], int] = {}
        for y in range(len(self.ys) - 1):
            ends = [0, *(x for x in range(1, width) if (y, x) in walls), width]
            going_on = {}
            for left, right in pairwise(ends):
                has_floor = any((y, x) in floors for x in range(left, right))
                going_on[left, right] = y if has_floor else open_since.pop((left, right), y)
            yield from ((top, left, y, right) for (left, right), top in open_since.items())
            open_since = going_on
        last = len(self.ys) - 1
        yield from ((top, left, last, right) for (left, right), top in open_since.items())

    def _side_by_side(self, span: _Span, held: dict[_Spot, list[Run]]) -> list[_Span]:
        """Texts in different columns are different cells, though no rule is drawn between."""
        top, left, bottom, right = span
        if right - left == 1 or len(runs := _within(span, held)) < 2:
            return [span]
        phrases = phrases_in(runs)
        free = [
            x
            for x in range(left + 1, right)
            if not any(run.left + 1 < self.xs[x] < run.right - 1 for run in phrases)
        ]
        parts = [(top, start, bottom, end) for start, end in pairwise([left, *free, right])]
        is_several = sum(bool(_within(part, held)) for part in parts) > 1
        return parts if is_several and len(phrases) > len(lines_of(phrases)) else [span]

    def _one_over_another(self, span: _Span, held: dict[_Spot, list[Run]]) -> list[_Span]:
        """The same for texts in different rows, unless they are the lines of one text."""
        top, left, bottom, right = span
        rows = range(top, bottom) if bottom - top > 1 else ()
        filled = [(y, runs) for y in rows if (runs := _within((y, left, y + 1, right), held))]
        if len(filled) < 2 or any(run.turn or run.clip for _y, runs in filled for run in runs):
            return [span]
        are_numbers = all(len(runs) == 1 and is_number(runs[0].text) for _y, runs in filled)
        for (_y, above), (y, below) in pairwise(filled):
            end, start = max(run.bottom for run in above), min(run.top for run in below)
            is_apart = are_numbers or start - end > 0.6 * below[0].size
            if not is_apart or not end - 1 < self.ys[y] < start + 1:
                return [span]
        if are_numbers and len(filled) == 2 and self._is_one(filled):
            return [span]
        return [(y, left, y + 1, right) for y in rows]

    def _is_one(self, filled: list[tuple[int, list[Run]]]) -> bool:
        """Whether two lines are one number that a narrow cell has broken."""
        first, second = filled[0][1][0], filled[1][1][0]
        x = _index(self.xs, first.anchor()[0])
        is_narrow = self.xs[x + 1] - self.xs[x] < first.right - first.left + first.size
        return is_narrow and second.top - first.bottom < 0.4 * first.size


def _places(rules: list[Rule], first: float, last: float, slack: float) -> list[float]:
    places = sorted({rule.at for rule in rules})
    before = [first] if places[0] - first > 2 * slack else []
    return before + places + ([last] if last - places[-1] > 2 * slack else [])


def _walls(rules: list[Rule], places: list[float], across: list[float], slack: float) -> set[_Spot]:
    """The sides of spots along which a rule runs."""
    walls: set[_Spot] = set()
    for rule in rules:
        at = bisect_left(places, rule.at)
        first = bisect_left(across, rule.start - 1.5 * slack)
        last = bisect_right(across, rule.end + 1.5 * slack) - 1
        for step in range(first, last):
            if rule.start < (across[step] + across[step + 1]) / 2 < rule.end:
                walls.add((at, step))
    return walls


def _index(places: list[float], value: float) -> int:
    return min(max(bisect_right(places, value) - 1, 0), len(places) - 2)


def _spots(span: _Span) -> Iterator[_Spot]:
    return ((y, x) for y in range(span[0], span[2]) for x in range(span[1], span[3]))


def _within(span: _Span, held: dict[_Spot, list[Run]]) -> list[Run]:
    return [run for spot in _spots(span) for run in held.get(spot, ())]
