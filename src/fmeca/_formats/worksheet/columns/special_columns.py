"""Rating columns that need a second look: spreads, kinds of severity, coverage, unknown words."""

import re

from msgspec.structs import replace

from fmeca._formats.worksheet.columns.products import Numbers, Proof, figure
from fmeca._formats.worksheet.grid.sheet import cell_text
from fmeca._formats.worksheet.keys import RATINGS_AND_SCORE
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.numerals import quantity
from fmeca._formats.worksheet.settings import Settings
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._formats.worksheet.wording.meanings import HINT, NEAR, meaning
from fmeca._formats.worksheet.wording.vocabulary import lookup
from fmeca._formats.worksheet.wording.words import flag
from fmeca._model.i18n import N_
from fmeca._model.profile import STANDARD_RATINGS

_NAME_IT = N_("If that is wrong, name the column with --column {0}=HEADER.")
_ROWS_TRIED = 200
_OUT_OF = re.compile(r"(\d{1,4}) ?/ ?(\d{1,4})")
_SPREADS = {"lowest": "low", "highest": "high", "votes": "votes"}


def read_percentages(table: Table) -> None:
    """A probability of "50 %" in a text file is the 0.5 that a workbook would hold."""
    for column in table.columns:
        values = column.shape.values
        if column.likeliest() == "occurrence" and values and all("%" in str(v) for v in values):
            read = ((cell, quantity(cell)) for cell in column.cells)
            column.cells = [q[0] / 100 if q and q[1] == "%" else cell for cell, q in read]
            column.weigh()


def read_marks_out_of(table: Table) -> None:
    """3/5, 4/5 and 1/5 in one column are marks out of 5."""
    for column in table.columns:
        if column.shape.distinct > 1 and column.meaning.best_of(*RATINGS_AND_SCORE):
            marks = [_OUT_OF.fullmatch(cell_text(each)) for each in column.shape.values]
            tops = {found[2] if found and int(found[1]) <= int(found[2]) else "" for found in marks}
            if len(tops) == 1 and (top := tops.pop()):
                read = ((cell, _OUT_OF.fullmatch(cell_text(cell))) for cell in column.cells)
                column.cells = [int(m[1]) if m and m[2] == top else cell for cell, m in read]
                column.weigh()


def refine_ratings(table: Table, settings: Settings, notes: Notes) -> None:
    _key_spreads(table)
    _key_kinds_of_severity(table, notes)
    _doubt_coverage(table, settings, notes)
    for column in table.columns:
        if "unnamed" in column.marks and column.key:
            what = message(
                N_('"{0}" is read as the field {1}, though its header does not say so.'),
                column.name(),
                column.key,
            )
            notes.doubt(what, message(_NAME_IT, column.key), table.place(column))
        elif not column.forced:
            _doubt_unknown_levels(table, column, notes)


def _key_spreads(table: Table) -> None:
    """ "Min severity" and "Max severity" beside the severity itself."""
    for column in table.free():
        key = max(STANDARD_RATINGS, key=lambda each: column.scores.get(each, 0))
        for mark in column.marks & _SPREADS.keys():
            name = f"{_SPREADS[mark]}:{key}"
            if key in column.scores and key in table.keyed() and name not in table.keyed():
                column.key = name
                column.reason = message(N_("the doubt about the field {0}"), key)


def _key_kinds_of_severity(table: Table, notes: Notes) -> None:
    """ "Severity (people)" beside "Severity (equipment)": the worst of them counts."""
    keyed = table.keyed()
    first = keyed.get("severity")
    if first is None or first.forced or first.reason or "mean" in first.marks:
        return
    numeric = first.shape.numeric_ratings > 0.5
    others = [
        each
        for each in table.free()
        if (each.scores.get("severity", 0) > HINT or _shares_severity_group(each, first))
        and each.shape.count
        and "other" not in each.scores
        and _highest(each) <= max(10, 2 * _highest(first))
        and (each.shape.numeric_ratings > 0.5) == numeric
        and "revised" not in each.marks
    ]
    kinds = {column: _kind(column) for column in (first, *others)}
    are_distinct = bool(others) and len(set(kinds.values())) == len(kinds)
    if are_distinct and ("score" not in keyed or _scores_the_worst(keyed, others)):
        for column, kind in kinds.items():
            column.key = f"severity:{kind}" if kind else "severity"
        names = ", ".join(each.name() for each in table.columns if each in kinds)
        notes.assume(N_("The worst of these counts as the severity: {0}."), names)


def _highest(column: Column) -> float:
    return max((figure(cell) or 0 for cell in column.shape.values), default=0)


def _shares_severity_group(column: Column, first: Column) -> bool:
    group = column.label.group
    is_rated = column.shape.numeric_ratings > 0.5 and "score" not in column.scores
    return is_rated and group == first.label.group and meaning(group).best_of("severity") >= NEAR


def _scores_the_worst(keyed: dict[str, Column], others: list[Column]) -> bool:
    """Whether the worst severity gives the file's score on more rows than the first one does."""
    first, score = keyed["severity"], keyed["score"]
    rows = zip(*(each.cells[:_ROWS_TRIED] for each in (first, *others)), strict=True)
    worst = replace(first, cells=[max(figure(cell) or 0 for cell in row) for row in rows])
    worst.cells += [""] * (len(first.cells) - len(worst.cells))
    rest = [keyed[key] for key in STANDARD_RATINGS[1:] if key in keyed]
    numbers = Numbers([score, first, worst, *rest])
    before, after = (numbers.agreement(Proof(score, (each, *rest)))[0] for each in (first, worst))
    return after > before


def _kind(column: Column) -> str:
    words = re.findall(r"[^\W\d_]{2,}", column.header().lower())
    return " ".join(
        word
        for word in words
        if word not in ("of", "to", "for", "on")
        and "measure" not in lookup("marks", word)
        and "severity" not in lookup("columns", word)
    )


def _doubt_coverage(table: Table, settings: Settings, notes: Notes) -> None:
    """100 % detected is the best there is, whereas a high detection rating is the worst."""
    keyed = table.keyed()
    column = keyed.get("detection")
    if column is None and "occurrence" in keyed and not keyed.keys() & {"rate", "line_rate"}:
        named = (each for each in table.free() if "coverage" in each.meaning.scores)
        column = next((each for each in named if each.shape.numbers > 0.5), None)
    if column is None:
        return
    if settings.get("detection"):
        column.key = "detection"
    elif _is_coverage(column, keyed):
        column.key = None
        for each in table.columns:
            if each.key in ("revised_detection", "score") and not each.forced:
                each.key = None
        column.reason = message(N_("it may be a coverage rather than a rating"))
        notes.doubt(
            message(
                N_('"{0}" looks like a coverage, where high is good, so scores leave it out.'),
                column.name(),
            ),
            message(N_("Add --set detection=coverage or --set detection=rating.")),
            table.place(column),
        )


def _is_coverage(column: Column, keyed: dict[str, Column]) -> bool:
    """It is in percent, or far off the scale that the other ratings use."""
    numbers = sorted(filter(None, map(figure, column.shape.values)))
    rated = (keyed[key].shape.values for key in ("severity", "occurrence") if key in keyed)
    highest = max((figure(cell) or 0 for cells in rated for cell in cells), default=0)
    if not numbers:
        return False
    in_percent = "%" in column.header() or any("%" in str(each) for each in column.shape.values)
    is_far_above = 0 < highest <= 10 < numbers[(len(numbers) - 1) // 2] and 50 <= numbers[-1] <= 100
    are_fractions = 0 < numbers[0] < 1 >= numbers[-1] and highest > 1
    return (in_percent and numbers[-1] > 10) or is_far_above or are_fractions


def _doubt_unknown_levels(table: Table, column: Column, notes: Notes) -> None:
    """A column that is headed as a rating, but in words that we cannot put in order."""
    key = column.meaning.top()
    shape = column.shape
    if key not in STANDARD_RATINGS or column.meaning.best() < NEAR or column.reason:
        return
    is_question = all(flag(cell_text(each)) is not None for each in shape.values)
    if key not in table.keyed() and column.key is None and not is_question and not shape.tiny:
        notes.doubt(
            message(
                N_('"{0}" holds no ratings in a known order, so scores leave it out.'),
                column.name(),
            ),
            message(
                N_("List its levels in a profile, and add --profile FILE --column {0}=HEADER."), key
            ),
            table.place(column),
        )
