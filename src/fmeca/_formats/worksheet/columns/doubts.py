"""The doubts that a decision about columns leaves."""

from fmeca._formats.worksheet.columns.clues.arithmetic import is_rpn
from fmeca._formats.worksheet.columns.clues.rates import holds_percentages, is_inverse
from fmeca._formats.worksheet.columns.clues.values import coverages
from fmeca._formats.worksheet.columns.products import Numbers, Proof
from fmeca._formats.worksheet.columns.solver import Keys
from fmeca._formats.worksheet.columns.survey import Survey
from fmeca._formats.worksheet.evidence import Decision
from fmeca._formats.worksheet.grid.sheet import Cell, cell_text
from fmeca._formats.worksheet.keys import family_of, is_rating, rating_of
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._formats.worksheet.wording.meanings import HINT, NEAR
from fmeca._formats.worksheet.wording.words import flag
from fmeca._model.i18n import N_
from fmeca._model.profile import STANDARD_RATINGS
from fmeca._model.source import Level

_FIGURES = (
    *("rate", "line_rate", "class_rate", "share", "modifier", "effect_probability"),
    *("time_at_risk", "time", "quantity", "behaviour", "coverage", "violates", "latent_coverage"),
)
_SURE = 0.85
_READ_AS = N_('"{0}" is read as the field {1}, though its header does not say so.')
_READ_BY_HEADER = N_('"{0}" is read as the field {1}, but its values or its place leave a doubt.')
_READ_NARROWLY = N_('"{0}" is read as the field {1}, but it may be "{2}".')
_LEFT_OUT = N_('"{0}" may be the field {1}, but is left out.')
_NAME_IT = N_("Name the right column with --column {0}=HEADER.")
_NAME_OR_KEEP = N_("If it is, add --column {0}=HEADER. If not, add --column field:NAME=HEADER.")


def doubt_columns(survey: Survey, decisions: dict[Column, Decision[Keys]], notes: Notes) -> None:
    table = survey.table
    told: set[str] = set()
    for column, decision in decisions.items():
        if "unnamed" in column.marks and column.key:
            # Without the right mode, rows may be taken for lines that are none.
            level: Level = "warning" if column.key == "mode" else "note"
            what = message(_READ_AS, column.name(), column.key)
            notes.doubt(what, message(_NAME_OR_KEEP, column.key), table.place(column), level=level)
        elif decision.is_narrow():
            _doubt_margin(table, column, decision, told, notes)
    _doubt_guessed_ratings(survey, told, notes)
    _doubt_foreign_letters(survey, notes)
    _doubt_score(table, notes)
    _doubt_coverages(survey, notes)
    for column in table.columns:
        _doubt_unknown_levels(table, column, notes)


def _doubt_margin(
    table: Table, column: Column, decision: Decision[Keys], told: set[str], notes: Notes
) -> None:
    """A warning for each figure that the next best reading would take from other cells."""
    for key in (decision.best[column], decision.second[column]):
        best, second = (_holder(keys, key) for keys in (decision.best, decision.second))
        is_figure = is_rating(key) or family_of(key) in _FIGURES
        if not is_figure or key.endswith("#") or key in told or _cells(best) == _cells(second):
            continue
        told.add(key)
        if best and second:
            what, cure = message(_READ_NARROWLY, best.name(), key, second.name()), _NAME_IT
        elif best and best.meaning.best_of(key.removeprefix("revised_")) >= NEAR:
            what, cure = message(_READ_BY_HEADER, best.name(), key), _NAME_OR_KEEP
        elif best:
            what, cure = message(_READ_AS, best.name(), key), _NAME_OR_KEEP
        else:
            what, cure = message(_LEFT_OUT, column.name(), key), _NAME_OR_KEEP
        notes.doubt(what, message(cure, key), table.place(best or column))
        return


def _holder(keys: Keys, key: str) -> Column | None:
    return next((column for column, own in keys.items() if own == key), None)


def _cells(column: Column | None) -> list[Cell]:
    return column.cells if column and column.shape.count else []


def _doubt_guessed_ratings(survey: Survey, told: set[str], notes: Notes) -> None:
    """A rating that rests on an unsure guess, with no stated score to confirm it."""
    proved = {c for p in survey.proofs if "score" in (p.score.key or "") for c in p.factors}
    factors = {column for proof in survey.proofs for column in proof.factors}
    for key, column in survey.table.keyed().items():
        chance = survey.guessed.get(column, {}).get(key, column not in factors)
        is_guess = key in STANDARD_RATINGS and key not in column.meaning.scores and chance < _SURE
        if is_guess and key not in told and column not in proved and column.shape.numbers:
            what = message(_READ_AS, column.name(), key)
            notes.doubt(what, message(_NAME_OR_KEEP, key), survey.table.place(column))


def _doubt_foreign_letters(survey: Survey, notes: Notes) -> None:
    """E is the detection in German and the severity in Dutch."""
    keyed = survey.table.keyed()
    for key, column in ((key, keyed[key]) for key in STANDARD_RATINGS if key in keyed):
        languages = column.meaning.languages
        is_letter = len(column.meaning.core) == 1 and not column.forced and not column.reason
        is_foreign = not languages.get(key, set()) & {survey.language, "en"}
        is_severity_too = key != "severity" and "severity" in languages
        if is_letter and is_foreign and is_severity_too and survey.language != "en":
            what = message(_READ_AS, column.name(), key)
            notes.doubt(what, message(_NAME_IT, key), survey.table.place(column))


def _doubt_score(table: Table, notes: Notes) -> None:
    keyed = table.keyed()
    factors = tuple(c for k, c in keyed.items() if k in STANDARD_RATINGS or k[:7] == "rating:")
    spare = (c for c in table.free() if c.scores.get("score", 0) > HINT and c.shape.numbers)
    score = keyed.get("score") or next(spare, None)
    if score is None or score.forced or len(factors) < 2 or "added" in score.marks:
        return
    numbers = Numbers([score, *factors])
    right, rows = numbers.agreement(Proof(score, factors))
    is_partial = not is_rpn(score) and any(proof.score is score for proof in numbers.proofs())
    is_shared = any(key.startswith("severity:") for key in keyed)
    if right < rows / 2 and (rows >= 3 or not score.key) and not is_partial and not is_shared:
        notes.doubt(
            message(N_('"{0}" is not the product of the ratings on most rows.'), score.name()),
            message(N_("See fmeca inspect. If a column is misread, add --column FIELD=HEADER.")),
            table.place(score),
            level="warning" if is_rpn(score) else "note",
        )


def _doubt_coverages(survey: Survey, notes: Notes) -> None:
    table = survey.table
    for column in filter(Column.is_free, coverages(survey)):
        column.reason = message(N_("it may be a coverage rather than a rating"))
        what = N_('"{0}" looks like a coverage, where high is good, so scores leave it out.')
        cure = N_("Add --set detection=coverage or --set detection=rating.")
        notes.doubt(message(what, column.name()), message(cure), table.place(column))
    families = set(map(family_of, table.keyed()))
    if "coverage" in families or not families & {"behaviour", "violates"}:
        return
    spare = [c for c in table.free() if holds_percentages(c) and "other" not in c.scores]
    for column in sorted(spare, key=is_inverse)[-1:]:
        if is_inverse(column):
            what = N_('"{0}" looks like the opposite of a coverage, and is left out.')
            cure = N_('Add a column "DC" that holds 100 % less its values.')
        else:
            what, cure = _LEFT_OUT, _NAME_OR_KEEP
        notes.doubt(
            message(what, column.name(), "coverage"), message(cure, "coverage"), table.place(column)
        )


def _doubt_unknown_levels(table: Table, column: Column, notes: Notes) -> None:
    """A column that is headed as a rating, but in words that we cannot put in order."""
    shape, header = column.shape, column.meaning
    key = max(STANDARD_RATINGS, key=header.best_of)
    if header.best_of(key) < max(HINT + 0.01, header.best()) or column.reason or column.forced:
        return
    are_levels = 1 < shape.distinct <= min(7, shape.count / 2) and shape.length < 16
    is_sure = column.key is None and header.best() >= NEAR
    is_question = all(flag(cell_text(each)) is not None for each in shape.values)
    read = {rating_of(each) for each in table.keyed() if is_rating(each)}
    is_missed = key not in read and key not in column.scores and not is_question and not shape.tiny
    if is_missed and (is_sure or (are_levels and read and key != "detection")):
        what = N_('"{0}" holds no ratings in a known order, so scores leave it out.')
        cure = N_("List its levels in a profile, and add --profile FILE --column {0}=HEADER.")
        notes.doubt(message(what, column.name()), message(cure, key), table.place(column))
