"""Whether the method that was read from a report gives the results that the report shows."""

from math import isclose

from fmeca._analysis.ranking import RankedLine, Ranking
from fmeca._analysis.scoring import Assessment, Scorer
from fmeca._formats.worksheet.context.report.tables import unspaced
from fmeca._formats.worksheet.grid.sheet import Cell, cell_text
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.numerals import number
from fmeca._formats.worksheet.sheets import Found
from fmeca._formats.worksheet.wording.words import flag
from fmeca._model.columns import rating_key
from fmeca._model.i18n import N_
from fmeca._model.study import Study

_DIFFERS = N_('On {1} of {2} lines, "{0}" is not what the ratings and the method give.')
_CURE = N_("Compare fmeca inspect with the document, or give the method with --profile.")
_MISSING = N_("Scores leave out what the method uses but the worksheet does not show: {0}.")
_WHOLE = N_("Give the study itself, or a report that was written without --layout.")


def confirm_results(study: Study, found: list[Found], notes: Notes) -> None:
    ranked: dict[int, dict[int, RankedLine]] = {}
    for each in Ranking(study).in_order:
        if source := each.line.source:
            ranked.setdefault(source.table, {})[source.row] = each
    for at, lines in ranked.items():
        frame = found[at].frame
        for key in frame.keys("score", "revised_score", "class", "needs_action"):
            cells = zip(frame.rows, frame.cells[key], strict=True)
            if wrong := [r for r, cell in cells if r in lines and not _agrees(key, cell, lines[r])]:
                what = message(_DIFFERS, frame.header(key), len(wrong), len(lines))
                notes.doubt(what, message(_CURE), frame.place(key, wrong[0]))


def doubt_missing_ratings(study: Study, found: list[Found], notes: Notes) -> None:
    """A layout may show neither the score nor all the ratings that make it."""
    profile = study.profile
    used = ["severity"] if profile.method == "severity" else Scorer(profile).factors()
    for frame in (each.frame for each in found if not each.frame.keys("score", "needs_action")):
        if missing := [profile.scales[k].name for k in used if rating_key(k) not in frame.cells]:
            what = message(_MISSING, ", ".join(missing))
            notes.doubt(what, message(_WHOLE), frame.place())


def _agrees(key: str, cell: Cell, line: RankedLine) -> bool:
    if key.startswith("needs_action"):
        return bool(flag(cell_text(cell))) == line.initial.needs_action
    if key.startswith("class"):
        return unspaced(cell_text(cell)) == unspaced(line.initial.class_name() or "")
    return _is_score(cell, line.revised if key.startswith("revised_") else line.initial)


def _is_score(cell: Cell, ours: Assessment | None) -> bool:
    stated, score = number(cell, True), ours.score if ours else None
    if stated is None or score is None:
        return stated is score
    return isclose(stated, score, rel_tol=1e-6)
