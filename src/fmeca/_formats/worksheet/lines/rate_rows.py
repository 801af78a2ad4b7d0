"""Reshaping the frames of quantitative worksheets, so that each row is one line with its rate."""

from collections.abc import Sequence

from fmeca._formats.worksheet.grid.sheet import Cell, texts
from fmeca._formats.worksheet.keys import LEVELS
from fmeca._formats.worksheet.limits import MAX_DEPTH
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.lines.item_factors import carry_item_factors
from fmeca._formats.worksheet.lines.like_parts import tell_parts_apart
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.numerals import number
from fmeca._formats.worksheet.wording.meanings import meaning
from fmeca._formats.worksheet.wording.units import is_mtbf, rate_unit
from fmeca._formats.worksheet.wording.words import is_nothing
from fmeca._model.i18n import N_
from fmeca._model.rates import SafetyEffect

_ROWS_COMPARED = 300
_ALIKE = 20
"""Sums that differ by less than this factor have one unit."""


def reshape(frame: Frame, notes: Notes) -> None:
    is_by_class = any(key.startswith("class_rate:") for key in frame.cells)
    carry_item_factors(frame, notes)
    _spread_classes(frame, notes)
    _nest_levels(frame)
    _gather_safety_functions(frame)
    if _rates_are_the_lines(frame):
        frame.rename("rate", "line_rate")
    if not is_by_class:
        tell_parts_apart(frame, notes)


def _rates_are_the_lines(frame: Frame) -> bool:
    """Without shares, a rate that is typed on each of an item's rows is that row's own."""
    if "rate" not in frame.cells or "line_rate" in frame.cells or "share" in frame.cells:
        return False
    names = [frame.cells[key] for key in (*frame.levels(), *frame.keys("ref", "part_number"))]
    if not names:
        return True
    seen = set()
    carried = frame.origins.get("rate", {})
    for row, rate, item in zip(
        frame.rows, frame.cells["rate"], zip(*names, strict=True), strict=True
    ):
        if rate != "" and row not in carried and row not in frame.outline:
            if item in seen:
                return True
            seen.add(item)
    return False


def _spread_classes(frame: Frame, notes: Notes) -> None:
    """With a rate column for each severity class or behaviour, each filled cell makes a line."""
    keys = [key for key in frame.cells if key.startswith("class_rate:")]
    if not keys:
        return
    header = _header_with_unit(frame, keys, notes)
    rates = {key: frame.cells.pop(key) for key in keys}
    cells = [
        (at, key)
        for at in range(len(frame.rows))
        for key in [each for each in keys if not is_nothing(rates[each][at])] or [""]
    ]
    frame.cells = {key: [column[at] for at, _key in cells] for key, column in frame.cells.items()}
    frame.rows = [frame.rows[at] for at, _key in cells]
    classed = "behaviour" if "class_rate:DU" in keys else "severity"
    frame.cells[classed] = [key.partition(":")[2] for _at, key in cells]
    frame.cells["line_rate"] = [rates[key][at] if key else "" for at, key in cells]
    frame.outline -= {row for row, (_at, key) in zip(frame.rows, cells, strict=True) if key}
    frame.joined["line_rate"] = header
    frame.rate_cells = [
        frame.place(key, row) if key else None
        for row, (_at, key) in zip(frame.rows, cells, strict=True)
    ]


def _header_with_unit(frame: Frame, keys: list[str], notes: Notes) -> str:
    """λS and λDU have the unit of "λ [FIT]", if together they are about as large."""
    headers = list(map(frame.full_header, keys))
    if named := next(filter(rate_unit, headers), None):
        return named
    parts = sum(_total(frame.cells[key]) for key in keys)
    for key, cells in frame.cells.items():
        header = frame.full_header(key)
        is_rate = "rate" in meaning(header).scores and rate_unit(header) and not is_mtbf(header)
        if is_rate and parts / _ALIKE < _total(cells) < parts * _ALIKE:
            names = ", ".join(map(frame.header, keys))
            notes.assume(N_('These rates have the unit of "{0}": {1}.'), header, names)
            return header
    return headers[0]


def _total(cells: list[Cell]) -> float:
    return sum(number(cell) or 0 for cell in cells[:_ROWS_COMPARED])


def _nest_levels(frame: Frame) -> None:
    """A column of indenture levels (1, 2, 3, 2...) puts each item under the last one above it."""
    if "level" not in frame.cells or "item" not in frame.cells or len(frame.levels()) > 1:
        return
    trail: list[tuple[float, Cell]] = []
    paths = []
    for cell, name in zip(frame.cells["level"], frame.cells["item"], strict=True):
        if (level := number(cell)) is not None:
            higher = [step for step in trail if step[0] < level]
            trail = [*higher[: MAX_DEPTH - 1], (level, name)]
        paths.append([name for _level, name in trail[:-1]])
    depth = max(map(len, paths), default=0)
    above = {f"system#{n}": [p[n] if n < len(p) else "" for p in paths] for n in range(depth)}
    frame.cells = above | frame.cells


def _gather_safety_functions(frame: Frame) -> None:
    """Rows that judge one mode for several safety functions become one line."""
    keys = [key for key in frame.cells if key in SafetyEffect.__struct_fields__]
    if "safety_function" not in frame.cells:
        return
    if not keys:
        frame.cells[frame.own_key(frame.header("safety_function"))] = frame.cells.pop(
            "safety_function"
        )
        return
    names = texts(frame.cells.pop("safety_function"))
    judgements = {key: frame.cells.pop(key) for key in keys}
    identity = [frame.cells[key] for key in frame.keys(*LEVELS, "ref", "mode", "cause", "scenario")]
    first: dict[tuple[Cell, ...], int] = {}
    judged: set[tuple[int, str]] = set()
    name, kept = "", []
    for at, row in enumerate(zip(*identity, strict=True) if identity else ()):
        name = names[at] or name
        line = first.setdefault(row, at)
        line = at if (line, name) in judged else line
        judged.add((line, name))
        kept.append(line == at)
        for key, column in judgements.items():
            own = f"{key}:{name}" if name else key
            if own not in frame.cells:
                frame.cells[own], frame.joined[own] = [""] * len(names), frame.header(key)
            frame.cells[own][line] = column[at]
    frame.keep(kept)


def doubt_repeated_items(frames: Sequence[Frame], notes: Notes) -> None:
    """One part may be analysed for two safety goals, or two boards may each have such a part."""
    rated = [frame for frame in frames if frame.cells.keys() >= {"item", "mode", "rate"}]
    seen: set[tuple[Cell | None, ...]] = set()
    for frame in rated if len(rated) > 1 else ():
        keys = ("item", "mode", *frame.levels()[:-1], *frame.keys("ref", "part_number"))
        rows = zip(*(frame.cells[key] for key in keys), strict=True)
        own = dict.fromkeys((frame.sheet, *row) for row in rows if row[0] != "")
        if again := next((row for row in own if row in seen), None):
            what = N_('"{0}" stands in several tables. It is one item, whose rate counts once.')
            cure = N_("If these are different parts, give each a name or a reference of its own.")
            notes.doubt(message(what, str(again[1])), message(cure), frame.place("item"))
            return
        seen.update(own)


def doubt_repeated_rates(frames: Sequence[Frame], notes: Notes) -> None:
    """A library of generic lines and the worksheet drawn from it both count in the totals."""
    rated = [each for each in frames if each.keys("rate", "line_rate") and each.keys("cause")]
    seen: set[tuple[Cell, ...]] = set()
    for frame in rated if len({each.sheet for each in rated}) > 1 else ():
        columns = (frame.cells[key] for key in frame.keys("mode", "cause", "rate", "line_rate"))
        own = set(zip(*columns, strict=True))
        if len(own & seen) > len(own) / 2:
            notes.doubt(
                message(
                    N_("Most of these failures and rates are on another sheet too. All count.")
                ),
                message(N_("If one sheet only feeds the other, choose with --sheet NAME.")),
                frame.place(),
            )
        seen |= own
