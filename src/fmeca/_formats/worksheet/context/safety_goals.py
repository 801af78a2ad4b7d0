"""The safety goals that stand outside the rows of their hazards."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice, takewhile
from typing import NamedTuple

from fmeca._formats.worksheet.context.standards import is_hara
from fmeca._formats.worksheet.grid.sheet import Cell, Grid, each_distinct, letters, texts
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.notes import Notes
from fmeca._formats.worksheet.sheets import Found
from fmeca._formats.worksheet.wording.hazards import asil_in, term_in
from fmeca._formats.worksheet.wording.vocabulary import mentions
from fmeca._model.i18n import N_, _
from fmeca._model.profile import GOAL_ASIL
from fmeca._model.source import Place

_ROWS_SEARCHED, _LONGEST_HEADER, _SHORTEST_GOAL = 1_500, 40, 12
_ID = re.compile(r"[^\W\d]+(?:[-_.][^\W\d]+)*[-_. ]?\d+(?:[-_.]\d+)*[a-z]?")
_ASILS = ("QM", *"ABCD")
_WHOLE_ANALYSIS = {"malfunction", "situation", "exposure", "controllability"}
"""A table with these has hazards of its own, though it may number them as another does."""


class _Goal(NamedTuple):
    """A row in a table of goals. `place` is the cell of its ASIL, if it has one."""

    text: str
    asil: str | None
    place: Place


_Goals = dict[str, dict[_Goal, None]]
"""The goals by each name or number that their rows hold."""


def add_safety_goals(grids: list[Grid], found: list[Found], notes: Notes) -> None:
    """A table of goals may name the hazards of each. Rows of one hazard share its goal."""
    analyses = list(filter(is_hara, found))
    goals: _Goals = defaultdict(dict)
    for grid in grids if analyses else ():
        spans = [span for each in analyses if each.table.grid is grid for span in each.spans()]
        is_example = not spans and "example" in mentions("marks", grid.name or "")
        for goal, cells in () if is_example else _listed_goals(grid, spans):
            for name in (name for cell in cells for name in (cell, *_ID.findall(cell))):
                goals[_plain(name)][goal] = None
    for frame in (each.frame for each in analyses):
        listed = _goals_of_lines(frame, goals) if goals else []
        _add_asils(frame, listed)
        if _fill_from_list(frame, listed):
            notes.assume(
                N_("Safety goals are taken from the table that names the hazards of each.")
            )
        if _fill_from_fellows(frame):
            notes.assume(N_("A row with an ASIL and no safety goal has the goal of its hazard."))


def _listed_goals(grid: Grid, taken: list[range]) -> Iterator[tuple[_Goal, list[str]]]:
    """Each goal under a header "Safety goal", and the other cells of its row."""
    outside = (at for at in range(len(grid.rows)) if not any(at in span for span in taken))
    for top in islice(outside, _ROWS_SEARCHED):
        terms = [_term(cell) for cell in grid.rows[top]]
        if "safety_goal" not in terms or _WHOLE_ANALYSIS.issubset(terms):
            continue
        asil = terms.index("asil") if "asil" in terms else None
        start = top + 1 + (not any(grid.rows[min(top + 1, len(grid.rows) - 1)]))
        rows = takewhile(any, grid.rows[start : start + _ROWS_SEARCHED])
        for number, row in enumerate(map(texts, rows), start + 1):
            worded = (text for text, term in zip(row, terms, strict=True) if term == "safety_goal")
            if len(goal := max(worded, key=len)) >= _SHORTEST_GOAL:
                place = Place(grid.name, number, None if asil is None else letters(asil))
                level = None if asil is None else asil_in(row[asil])
                yield _Goal(goal, level, place), [text for text in row if text and text != goal]


def _term(cell: Cell) -> str:
    is_header = isinstance(cell, str) and 1 < len(cell) < _LONGEST_HEADER
    return term.name if is_header and (term := term_in(str(cell))).whole else ""


def _plain(name: str) -> str:
    return re.sub(r"\W|_|(?<!\d)0+", "", name.casefold())


def _goals_of_lines(frame: Frame, goals: _Goals) -> list[list[_Goal]]:
    """Either a line gives the numbers of its goals, or a goal names the line or its hazard."""

    def goals_of(cells: tuple[str, ...]) -> list[_Goal]:
        own, *names = cells
        if numbered := [
            g for number in _ID.findall(own)[:10] for g in goals.get(_plain(number), ())
        ]:
            return numbered
        starts = (found[0] for name in names if (found := _ID.match(name)))
        # A bare number may be that of the goal itself.
        plain = (name for name in map(_plain, (*names, *starts)) if not name.isdecimal())
        known = (goals.get(name) for name in plain if len(name) > 1)
        return list(next(filter(None, known), ()))

    keys = ["action", *frame.keys("code", "mode", "local_effect")]
    columns = (texts(frame.cells.get(key) or [""] * len(frame.rows)) for key in keys)
    return each_distinct(goals_of, list(zip(*columns, strict=True)))


def _add_asils(frame: Frame, listed: list[list[_Goal]]) -> None:
    """Of a hazard's goals, the one with the highest ASIL must be as high as the hazard's."""

    def height(goal: _Goal) -> int:
        return _ASILS.index(goal.asil) if goal.asil in _ASILS else len(_ASILS)

    highest = [max(goals, key=height, default=None) for goals in listed]
    if any(goal and goal.asil for goal in highest):
        frame.cells[GOAL_ASIL] = [(goal and goal.asil) or "" for goal in highest]
        pairs = zip(frame.rows, highest, strict=True)
        frame.origins[GOAL_ASIL] = {row: goal.place for row, goal in pairs if goal and goal.asil}


def _fill_from_list(frame: Frame, listed: list[list[_Goal]]) -> bool:
    own = frame.cells.get("action") or [""] * len(listed)
    if not any(goals and not cell for goals, cell in zip(listed, own, strict=False)):
        return False
    worded = ("\n".join(goal.text for goal in goals) for goals in listed)
    frame.cells["action"] = [cell or text for text, cell in zip(worded, own, strict=True)]
    frame.joined.setdefault("action", _("Safety goal"))
    return True


def _fill_from_fellows(frame: Frame) -> bool:
    """A goal is mostly written once, at the worst situation of its hazard."""
    if not frame.cells.keys() >= {"action", "mode", "class"}:
        return False
    naming = frame.keys("item", "function", "mode", "local_effect")
    hazards = list(zip(*(frame.cells[key] for key in naming), strict=True))
    goals, is_filled = frame.cells["action"], False
    pairs = zip(reversed(hazards), reversed(texts(goals)), strict=True)
    first = {hazard: goal for hazard, goal in pairs if len(goal) > 3 and any(hazard)}
    for at, asil in enumerate(texts(frame.cells["class"])):
        if goals[at] == "" and hazards[at] in first and asil_in(asil) not in (None, "QM"):
            goals[at], is_filled = first[hazards[at]], True
    return is_filled
