"""The safety goals of hazards whose own rows name none."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice, takewhile

from fmeca._formats.worksheet.context.standards import is_hara
from fmeca._formats.worksheet.grid.sheet import Cell, Grid, cell_text, texts
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.notes import Notes
from fmeca._formats.worksheet.sheets import Found
from fmeca._formats.worksheet.wording.hazards import Term, asil_in, term_in
from fmeca._model.i18n import N_, _

_ROWS_SEARCHED, _LONGEST_HEADER, _SHORTEST_GOAL = 1_500, 40, 12
_ID = re.compile(r"[^\W\d]+(?:[-_.][^\W\d]+)*[-_. ]?\d+(?:[-_.]\d+)*[a-z]?")
_GOAL = Term("safety_goal", whole=True)


def add_safety_goals(grids: list[Grid], found: list[Found], notes: Notes) -> None:
    """A table of goals may name the hazards of each. Rows of one hazard share its goal."""
    analyses = list(filter(is_hara, found))
    lacking = [each.frame for each in analyses if not all(each.frame.cells.get("action", [""]))]
    goals: dict[str, dict[str, None]] = defaultdict(dict)
    for grid in grids if lacking else ():
        spans = [span for each in analyses if each.table.grid is grid for span in each.spans()]
        for goal, cells in _listed_goals(grid, spans):
            for name in (name for cell in cells for name in (cell, *_ID.findall(cell))):
                goals[_plain(name)][goal] = None
    for frame in lacking:
        if _fill_from_list(frame, goals):
            notes.assume(
                N_("Safety goals are taken from the table that names the hazards of each.")
            )
        if _fill_from_fellows(frame):
            notes.assume(N_("A row with an ASIL and no safety goal has the goal of its hazard."))


def _listed_goals(grid: Grid, taken: list[range]) -> Iterator[tuple[str, list[str]]]:
    """Each goal under a header "Safety goal", and the other cells of its row."""
    outside = (at for at in range(len(grid.rows)) if not any(at in span for span in taken))
    for at in islice(outside, _ROWS_SEARCHED):
        for column in (column for column, cell in enumerate(grid.rows[at]) if _heads_goals(cell)):
            start = at + 1 + (not any(grid.rows[min(at + 1, len(grid.rows) - 1)]))
            for row in takewhile(any, grid.rows[start : start + _ROWS_SEARCHED]):
                if len(goal := cell_text(row[column])) >= _SHORTEST_GOAL:
                    yield goal, [text for text in texts(row) if text and text != goal]


def _heads_goals(cell: Cell) -> bool:
    return isinstance(cell, str) and 1 < len(cell) < _LONGEST_HEADER and term_in(cell) == _GOAL


def _plain(name: str) -> str:
    return re.sub(r"\W|_|(?<!\d)0+", "", name.casefold())


def _fill_from_list(frame: Frame, goals: dict[str, dict[str, None]]) -> bool:
    """A line is named by its number, its hazard, or the number that its hazard starts with."""

    def goals_of(names: tuple[str, ...]) -> str:
        starts = (found[0] for name in names if (found := _ID.match(name)))
        known = (goals.get(_plain(n)) for n in (*names, *starts) if len(_plain(n)) > 1)
        return "\n".join(next(filter(None, known), ()))

    naming = [texts(frame.cells[key]) for key in frame.keys("code", "mode", "local_effect")]
    listed = list(map(goals_of, zip(*naming, strict=True))) if goals else []
    own = frame.cells.get("action") or [""] * len(listed)
    if not any(goal and not cell for goal, cell in zip(listed, own, strict=False)):
        return False
    frame.cells["action"] = [cell or goal for goal, cell in zip(listed, own, strict=True)]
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
