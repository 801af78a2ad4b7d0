"""Whether a PDF confirms its own reading. Its cells are not stored, but found by their position."""

import math
import re

from fmeca._analysis.scoring import Assessment, Scorer
from fmeca._analysis.severity import own_severity
from fmeca._formats.worksheet.grid.sheet import Grid, cell_text
from fmeca._formats.worksheet.notes import message
from fmeca._formats.worksheet.verification.cells import spread_sample
from fmeca._formats.worksheet.verification.doubts import Doubts, spans
from fmeca._formats.worksheet.verification.layout import RATINGS, Area
from fmeca._formats.worksheet.verification.printed_lines import (
    CURE,
    check_lost_tables,
    check_run_together,
)
from fmeca._model.chain import Line
from fmeca._model.i18n import N_
from fmeca._model.profile import STANDARD_RATINGS
from fmeca._model.source import Place
from fmeca._model.study import Study

_LINES_COMPARED = 2_000
_FAIR_SHARE = 0.1
_FEWEST_CONFIRMING = 4
_UNREADABLE = "\ufffd"
_NO_SCORE = N_(
    "The cells of a PDF are found by their position, and this one states no score "
    "to confirm the reading."
)
_NO_RATINGS = N_(
    "The cells of a PDF are found by their position, and this table has no ratings "
    "to confirm its scores."
)
_OTHER_SCORES = N_(
    "The PDF may be misread: the scores that it states do not confirm the ratings "
    "on {0} of {1} lines."
)
_PICTURE = N_("Lines may be missing: page {0} shows a picture in place of text.")
_GARBLED = N_("Some characters of the worksheet cannot be read, on page {0}.")
_STRAY = N_('This text is in no table, but it may be a line of the worksheet: "{0}".')
_FIGURE = re.compile(r"(?<!\S)\d{1,4}(?!\S)")
_FORMULA = re.compile(r"[=×*:]| x ")


def check_print(study: Study, areas: list[Area], doubts: Doubts) -> None:
    printed = [area for area in areas if area.grid.is_printed]
    if printed:
        check_run_together(printed, doubts)
        check_lost_tables(printed, doubts)
        _check_scores(study, printed, doubts)
        _check_pictures(printed, doubts)
        _check_characters(printed, doubts)
        _check_prose(printed[0].grid, doubts)


def _check_scores(study: Study, areas: list[Area], doubts: Doubts) -> None:
    scorer = Scorer(study.profile)
    bare = [area for area in areas if area.indexes("score") and not area.indexes(*RATINGS)]
    bare = [area for area in bare if not any(line.occurrence for line in area.lines)]
    verdicts = [
        (line, verdict)
        for area in areas
        if area not in bare
        for line in spread_sample(area.lines, _LINES_COMPARED)
        if (verdict := _verdict(study, scorer, line))
    ]
    wrong = [line for line, verdict in verdicts if verdict != "confirmed"]
    # In a spreadsheet, the formula beside the lower part of a merged rating gives 0.
    suspect = (line for line, verdict in verdicts if verdict not in ("confirmed", "zero"))
    if bare:
        place = Place(bare[0].grid.name, bare[0].header_end or None)
        doubts.add(message(_NO_RATINGS), message(CURE), place)
    if len(bare) == len(areas):
        return
    if all(verdict in ("unstated", "zero") for _line, verdict in verdicts):
        place = Place(areas[0].grid.name, areas[0].header_end or None)
        doubts.add(message(_NO_SCORE), message(CURE), place)
    elif not _is_settled([verdict for _line, verdict in verdicts]) or any(
        map(_borrows_a_rating, suspect)
    ):
        what = message(_OTHER_SCORES, len(wrong), len(verdicts))
        doubts.add(what, message(CURE), study.place(wrong[0], "score"))


def _is_settled(verdicts: list[str]) -> bool:
    """Whether so many lines confirm the reading that the rest are the author's mistakes."""
    others = [verdict for verdict in verdicts if verdict != "confirmed"]
    is_one_slip = others == ["contradicted"] and len(verdicts) > _FEWEST_CONFIRMING
    return is_one_slip or len(others) <= _FAIR_SHARE * len(verdicts)


def _borrows_a_rating(line: Line) -> bool:
    """From another row. In a PDF, a cell with a rule missing looks like a merged one."""
    return any(key in STANDARD_RATINGS for key in (line.source and line.source.cells) or ())


def _verdict(study: Study, scorer: Scorer, line: Line) -> str | None:
    """None for a line with neither all its ratings nor a score."""
    stated = (line.source and line.source.stated) or {}
    severity = own_severity(study, line)
    found = scorer.assess(severity, line.occurrence, line.detection, line.ratings, line.omits)
    score = stated.get("score")
    if isinstance(score, int | float) and score:
        if found.score is None:
            return "unrated"
        return "confirmed" if _gives(found, score) else "contradicted"
    if found.score is None:
        return None
    classes = (stated.get("priority"), stated.get("class"))
    is_same_class = found.risk_class is not None and found.risk_class.name in classes
    return "confirmed" if is_same_class else "zero" if score == 0 else "unstated"


def _gives(found: Assessment, stated: float) -> bool:
    """As their product or sum, to the digits that are printed."""
    if found.score is None:
        return False
    slack = 0.5 * 10 ** -len(f"{stated:.10f}".rstrip("0").partition(".")[2])
    readings = (found.ratings.values(), found.weights.values())
    numbers = [[value for value in own if isinstance(value, int | float)] for own in readings]
    scores = [found.score, *(way(own) for own in numbers if own for way in (math.prod, math.fsum))]
    return any(abs(score - stated) <= slack for score in scores)


def _pages(grid: Grid, rows: list[int]) -> set[int]:
    first, last = min(rows), max(rows)
    return {p.page for p in grid.parts if p.page and p.row <= last and first <= p.last_row}


def _check_pictures(areas: list[Area], doubts: Doubts) -> None:
    """A picture among the pages of the worksheet, or right after them."""
    grid = areas[0].grid
    pages = _pages(grid, [row for area in areas for row in (area.top, area.last_row())])
    first, last = min(pages, default=0), max(pages, default=0)
    end = max(area.last_row() for area in areas)
    end = next((part.last_row for part in grid.parts if part.last_row >= end), end)
    # A heading or a paragraph after the table shows that it has ended.
    is_open = bool(pages) and end + 1 not in grid.prose
    amid = [page for page in grid.pictured_pages if first < page <= last + is_open]
    if amid:
        doubts.add(message(_PICTURE, spans(amid)), message(CURE), Place())


def _check_characters(areas: list[Area], doubts: Doubts) -> None:
    """A sign that is missing from a long text changes no result."""
    grid = areas[0].grid
    rows = [
        row
        for area in areas
        for row in range(max(area.top, 1), area.last_row() + 1)
        for text in map(cell_text, grid.rows[row - 1])
        if 10 * text.count(_UNREADABLE) > len(text)
    ]
    if rows:
        pages = sorted(set().union(*(_pages(grid, [row]) for row in set(rows))))
        doubts.add(message(_GARBLED, spans(pages)), message(CURE), Place(grid.name, rows[0]))


def _check_prose(grid: Grid, doubts: Doubts) -> None:
    """Three ratings and then their product are a line that was not found to be in a table."""
    for row, text in grid.prose.items():
        figures = [] if _FORMULA.search(text) else list(map(int, _FIGURE.findall(text)))
        for at in range(len(figures) - 3):
            *ratings, score = figures[at : at + 4]
            if max(ratings) <= 10 and math.prod(ratings) == score > max(ratings):
                doubts.add(message(_STRAY, text[:80]), message(CURE), Place(grid.name, row + 1))
                return
