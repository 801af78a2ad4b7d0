"""Columns that hold more than one thing in each cell: 5/2/4, S=5 O=2, 1C, or 4 → 2."""

import re

from msgspec.structs import replace

from fmeca._formats.worksheet.columns.amounts import read_thousands
from fmeca._formats.worksheet.columns.initials import spell_out_initials
from fmeca._formats.worksheet.columns.rated_texts import split_rated_texts
from fmeca._formats.worksheet.columns.ticked_levels import join_ticked_levels
from fmeca._formats.worksheet.grid.sheet import Cell, cell_text, each_distinct
from fmeca._formats.worksheet.keys import RATINGS_AND_SCORE
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.numerals import quantity
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._formats.worksheet.wording.meanings import Meaning, meaning
from fmeca._formats.worksheet.wording.ratings import (
    change,
    factors,
    labelled,
    named_changes,
    risk_code,
)
from fmeca._formats.worksheet.wording.slips import slips_in
from fmeca._formats.worksheet.wording.vocabulary import mentions
from fmeca._model.i18n import N_
from fmeca._model.profile import STANDARD_RATINGS

_BETWEEN = re.compile(r"[/×*·,;|()\s=:-]+|(?<=[A-Z])x(?=[A-Z])")
_OUT_OF = re.compile(r"(\d{1,4}) ?/ ?(\d{1,4})")
_RUN_TOGETHER = re.compile(r"\b(SOD|OSD|SPD|FGD|GFD|BAE)\b")


def unpack_ratings(table: Table, notes: Notes) -> None:
    """Give each rating a column of its own, with plain values."""
    _split_named_changes(table)
    spell_out_initials(table)
    _split_labelled(table)
    _split_ratings(table)
    _split_risk_codes(table, notes)
    _split_changes(table)
    join_ticked_levels(table)
    split_rated_texts(table, notes)
    _read_percentages(table)
    _read_marks_out_of(table)
    read_thousands(table, notes)
    _weigh_without_slips(table)


def _weigh_without_slips(table: Table) -> None:
    """Misspelt level words count towards a rating. The cells stay, as a profile may name them."""
    for column in table.columns:
        is_doubtful = column.meaning.best_of(*STANDARD_RATINGS) > 0 and 0 < column.shape.ratings < 1
        if is_doubtful and (slips := slips_in(column.shape.values)):
            mended = replace(column, cells=[slips.get(cell, cell) for cell in column.cells])
            mended.weigh()
            column.shape, column.scores = mended.shape, mended.scores


def _read_percentages(table: Table) -> None:
    """A probability of "50 %" in a text file is the 0.5 that a workbook would hold."""
    for column in table.columns:
        values = column.shape.values
        if column.likeliest() == "occurrence" and values and all("%" in str(v) for v in values):
            read = ((cell, quantity(cell)) for cell in column.cells)
            column.cells = [q[0] / 100 if q and q[1] == "%" else cell for cell, q in read]
            column.weigh()


def _read_marks_out_of(table: Table) -> None:
    """3/5, 4/5 and 1/5 in one column are marks out of 5."""
    for column in table.columns:
        if column.shape.distinct > 1 and column.meaning.best_of(*RATINGS_AND_SCORE):
            marks = [_OUT_OF.fullmatch(cell_text(each)) for each in column.shape.values]
            tops = {found[2] if found and int(found[1]) <= int(found[2]) else "" for found in marks}
            if len(tops) == 1 and (top := tops.pop()):
                read = ((cell, _OUT_OF.fullmatch(cell_text(cell))) for cell in column.cells)
                column.cells = [int(m[1]) if m and m[2] == top else cell for cell, m in read]
                column.weigh()


def _split_named_changes(table: Table) -> None:
    """ "D: 2→1; S: 5→2" gives ratings after action. The texts stay as the user's own field."""
    if any("revised" in c.marks and c.likeliest() in STANDARD_RATINGS for c in table.columns):
        return
    for column in (c for c in table.free() if c.likeliest() not in STANDARD_RATINGS):
        values = column.shape.values
        if not any(map(named_changes, values[:3])):
            continue
        found = list(filter(None, map(named_changes, values)))
        keys = {name: meaning(name).top() or "" for changes in found for name in changes}
        keys = {name: key for name, key in keys.items() if key in RATINGS_AND_SCORE}
        if len(found) > 0.6 * len(values) and 0 < len(keys) == len(set(keys.values())):
            changes = each_distinct(named_changes, column.cells)
            for name, key in keys.items():
                part = _named_part(column, name, [cell.get(name, "") for cell in changes])
                part.key, part.forced = f"revised_{key}", True
                part.reason = message(N_("its cells name the ratings that change"))
                table.columns.append(part)
            column.forced = True
            return


def _split_labelled(table: Table) -> None:
    """ "S=5, O=2, D=4" makes three columns, each named by its label."""
    for column in filter(_may_be_labelled, table.free()):
        found = [each for each in map(labelled, column.shape.values) if each]
        names = list(dict.fromkeys(name for each in found for name in each))
        rated = [name for name in names if meaning(name).best_of(*STANDARD_RATINGS)]
        is_known = all(meaning(name).best_of(*RATINGS_AND_SCORE) for name in names)
        if len(found) > 0.6 * column.shape.distinct and len(rated) >= 2 and is_known:
            pairs = list(zip(each_distinct(labelled, column.cells), column.cells, strict=True))
            parts = [
                _named_part(column, name, [e.get(name, "") if e else cell for e, cell in pairs])
                for name in names
            ]
            at = table.columns.index(column)
            table.columns[at : at + 1] = [each for each in parts if not _fill_twin(table, each)]


def _may_be_labelled(column: Column) -> bool:
    """ "D1, C2" may be a diode and a capacitor, and a remark may quote any ratings."""
    is_spelt = all(re.search("[=:]", str(each)) for each in column.shape.values[:3])
    is_headed = column.meaning.best_of(*RATINGS_AND_SCORE) > 0
    return is_headed or (is_spelt and "remarks" not in column.scores)


def _fill_twin(table: Table, part: Column) -> bool:
    """Ratings for just those rows that the rating's own column leaves blank belong in it."""
    key = part.meaning.top()
    twin = next((c for c in table.columns if c.likeliest() == key and c.shape.numbers), None)
    pairs = list(zip(twin.cells, part.cells, strict=True)) if twin else []
    if twin is None or "revised" in part.marks or any("" not in pair for pair in pairs):
        return False
    twin.cells = [new if old == "" else old for old, new in pairs]
    return True


def _split_ratings(table: Table) -> None:
    """5/2/4 under "S/O/D" makes three columns."""
    for column in list(table.columns):
        shape = column.shape
        parts = list(filter(None, map(factors, shape.values)))
        # Excel takes 5/2/4 for a date; those cells are then reported as unreadable.
        if not shape.count or len(parts) / shape.distinct + shape.dates < 0.6:
            continue
        size = max((len(ratings) for ratings, _score in parts), default=3)
        names = _names(column)
        others = (each for each in table.columns if each is not column)
        if len(names) != size == 3 and "score" in column.meaning.scores and parts:
            names = [] if any("severity" in each.scores for each in others) else ["S", "O", "D"]
        if not names and _is_later_set(column, parts):
            names = _initial_names(table, column)
        if len(names) == size:
            at = table.columns.index(column)
            names += ["RPN"] * any(score is not None for _ratings, score in parts)
            table.columns[at : at + 1] = [
                _part(column, n, name, size) for n, name in enumerate(names)
            ]


def _split_risk_codes(table: Table, notes: Notes) -> None:
    """1C is severity I and probability C, in a table that has no other column for them."""
    coded = list(filter(_holds_risk_codes, table.free()))
    others = (column for column in table.columns if column not in coded and column.shape.count)
    if not coded or any(column.likeliest() in ("severity", "occurrence") for column in others):
        return
    for column in coded:
        codes = list(zip(each_distinct(risk_code, column.cells), column.cells, strict=True))
        at = table.columns.index(column)
        table.columns[at : at + 1] = [
            _named_part(column, name, [code[part] if code else cell for code, cell in codes])
            for part, name in enumerate(("Severity", "Occurrence"))
        ]
    what = N_('In "{0}" the number is read as the severity and the letter as the probability.')
    if "risk_code" in mentions("safety", coded[0].header()):
        notes.assume(what, coded[0].name())
    else:
        cure = message(N_("If that is wrong, give each of the two a column of its own."))
        notes.doubt(message(what, coded[0].name()), cure, table.place(coded[0]))


def _holds_risk_codes(column: Column) -> bool:
    """Lines may be numbered 1A, 1B and 2A too, so the header must speak of risk."""
    values = column.shape.values
    if not values or sum(map(bool, map(risk_code, values))) < 0.7 * len(values):
        return False
    is_risk = column.meaning.best_of("score", "class") > 0 and "code" not in column.scores
    return is_risk or "risk_code" in mentions("safety", column.header())


def _split_changes(table: Table) -> None:
    """What follows an arrow makes a column of ratings after action."""
    for column in list(table.columns):
        is_rated = column.meaning.scores.keys() & set(RATINGS_AND_SCORE)
        if is_rated and not column.forced and any(map(change, set(column.cells))):
            changes = each_distinct(change, column.cells)
            found = replace(column.meaning, marks=column.meaning.marks | {"revised"})
            after = replace(column, meaning=found, marks=column.marks | {"revised"})
            after.cells = [pair[1] if pair else "" for pair in changes]
            column.cells = [
                pair[0] if pair else cell for pair, cell in zip(changes, column.cells, strict=True)
            ]
            column.weigh()
            after.weigh()
            table.columns.append(after)


def _names(column: Column) -> list[str]:
    """The ratings that a header names, in its order."""
    header = _RUN_TOGETHER.sub(lambda found: " ".join(found[0]), " ".join(column.label.layers))
    words = [word for word in _BETWEEN.split(header) if word]
    return [w for w in words if meaning(w).scores.keys() & set(STANDARD_RATINGS)]


def _is_later_set(column: Column, parts: list[tuple[list[float], float | None]]) -> bool:
    """A date under "Revised" has three numbers too."""
    header = column.meaning
    is_headed = "revised" in header.marks and header.top() in (None, "score", "class")
    return is_headed and bool(parts) and all(max(ratings) <= 10 for ratings, _score in parts)


def _initial_names(table: Table, later: Column) -> list[str]:
    """5/2/4 under "After" follows the order of the ratings before it."""
    rated = (c for c in table.columns if c.index < later.index and c.shape.numeric_ratings > 0.5)
    return [c.meaning.core for c in rated if c.likeliest() in STANDARD_RATINGS]


def _part(column: Column, number: int, name: str, size: int) -> Column:
    def pick(cell: Cell) -> Cell:
        found = factors(cell)
        if found is None or len(found[0]) != size:
            return cell if number < size else ""
        value = [*found[0], found[1]][number]
        return "" if value is None else float(value)

    return _named_part(column, name, each_distinct(pick, column.cells))


def _named_part(column: Column, name: str, cells: list[Cell]) -> Column:
    own = meaning(name)
    found = Meaning(own.scores, own.languages, column.meaning.marks, own.core)
    label = replace(column.label, shared=False)
    part = Column(column.index, label, cells, found)
    part.marks, part.borrowed = set(column.marks), column.borrowed
    part.weigh()
    part.scores = part.scores or {k: s for k, s in own.scores.items() if k in STANDARD_RATINGS}
    return part
