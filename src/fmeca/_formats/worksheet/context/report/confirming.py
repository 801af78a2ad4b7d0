"""Whether the method that was read from a report gives the results that the report shows."""

from math import isclose

from fmeca._analysis.ranking import RankedLine, Ranking
from fmeca._analysis.scoring import Assessment
from fmeca._formats.worksheet.grid.sheet import Cell, cell_text
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.numerals import number
from fmeca._formats.worksheet.sheets import Found
from fmeca._formats.worksheet.wording.words import flag
from fmeca._model.i18n import N_
from fmeca._model.study import Study

_DIFFERS = N_('On {1} of {2} lines, "{0}" is not what the ratings and the method give.')
_CURE = N_("Compare fmeca inspect with the document, or give the method with --profile.")


def confirm_results(study: Study, found: list[Found], notes: Notes) -> None:
    ranked: dict[int, dict[int, RankedLine]] = {}
    for each in Ranking(study).in_order:
        if source := each.line.source:
            ranked.setdefault(source.table, {})[source.row] = each
    for at, lines in ranked.items():
        frame = found[at].frame
        for key in frame.keys("score", "revised_score", "needs_action"):
            cells = zip(frame.rows, frame.cells[key], strict=True)
            if wrong := [r for r, cell in cells if r in lines and not _agrees(key, cell, lines[r])]:
                what = message(_DIFFERS, frame.header(key), len(wrong), len(lines))
                notes.doubt(what, message(_CURE), frame.place(key, wrong[0]))


def _agrees(key: str, cell: Cell, line: RankedLine) -> bool:
    if key.startswith("needs_action"):
        return bool(flag(cell_text(cell))) == line.initial.needs_action
    return _is_score(cell, line.revised if key.startswith("revised_") else line.initial)


def _is_score(cell: Cell, ours: Assessment | None) -> bool:
    stated, score = number(cell, True), ours.score if ours else None
    if stated is None or score is None:
        return stated is score
    return isclose(stated, score, rel_tol=1e-6)
