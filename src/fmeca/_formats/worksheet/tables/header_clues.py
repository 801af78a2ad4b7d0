"""Evidence that a row heads a table: its words, the values under it, and what lies above."""

from collections.abc import Iterator
from itertools import takewhile

from fmeca._formats.worksheet.evidence import Clue
from fmeca._formats.worksheet.grid.sheet import Cell, Grid, cell_text
from fmeca._formats.worksheet.numerals import number
from fmeca._formats.worksheet.tables.headers import Header, known_cells, ruler_rows
from fmeca._formats.worksheet.tables.labels import label_meaning
from fmeca._formats.worksheet.wording.meanings import NEAR
from fmeca._formats.worksheet.wording.ratings import rating
from fmeca._formats.worksheet.wording.vocabulary import mentions
from fmeca._formats.worksheet.wording.words import is_nothing
from fmeca._model.profile import STANDARD_RATINGS

_TELLING = {"mode", "cause", "effect", "local_effect", "description", "rate", "score"}
_OF_STEPS = {"action", "detection_control", "prevention", *STANDARD_RATINGS}
_ROWS_SAMPLED = 6
_Evidence = Iterator[tuple[str, float]]
_Figures = dict[int, list[float | None]]
"""The first values of columns of numbers, by column."""


def header_clues(grid: Grid, header: Header, above: Header | None) -> list[Clue[bool]]:
    """`above` is the header of the table that this one would end."""
    evidence = [("any row", -4.0), *_terms(header), *_values(grid, header, above)]
    evidence += _over_a_surer_one(grid, header)
    if above:
        evidence += _within_table(grid, header, above)
    return [Clue(name, True, strength) for name, strength in evidence]


def _terms(header: Header) -> _Evidence:
    labels = [label for label in header.labels if label.layers and not label.shared]
    meanings = [label_meaning(label) for label in labels]
    columns = [{key for key, score in m.scores.items() if score >= 0.4} for m in meanings]
    keys = set().union(*columns)
    rated = sum(not column.isdisjoint(STANDARD_RATINGS) for column in columns)
    is_telling = keys & _TELLING or rated >= 2 or ("code" in keys and keys & _OF_STEPS)
    yield "terms of an FMEA", 5.5 * bool(is_telling and sum(map(bool, columns)) >= 2)
    known, sure = (sum(m.best() >= least for m in meanings) for least in (0.5, 0.8))
    fewest_sure = max(1 if known == len(labels) >= 4 else 2, known / 4)
    is_mostly_terms = known >= max(3, 0.55 * len(labels)) and sure >= fewest_sure
    yield "mostly terms", 10 * (is_mostly_terms or sure >= 8)
    is_title = any("fmea" in mentions("marks", label.text()) for label in labels[:1])
    yield "title", -6 * (is_title and len({label.text() for label in labels}) <= 3)


def _values(grid: Grid, header: Header, above: Header | None) -> _Evidence:
    """Short words over columns of small numbers are a header in any language."""
    figures = figures_under(grid, header.bottom)
    if not figures or (above and sum(map(bool, grid.rows[header.top - 1])) > 1):
        return
    small = sum(all((value or 0) <= 10 for value in column) for column in figures.values())
    yield "words over small numbers", 5 * (small >= 2) + 2 * (small >= 3)
    yield "words after a gap", 2.5 * bool(above and small >= 2)


def _over_a_surer_one(grid: Grid, header: Header) -> _Evidence:
    """Headings of groups, or lists to pick from, may stand directly over the header."""
    rows = grid.rows[header.top : header.bottom + 1]
    sure = max(known_cells(row, NEAR) for row in rows)
    filled = max(sum(map(bool, row)) for row in rows)
    below = grid.rows[header.bottom + 1 : header.bottom + 3]
    wider = (row for row in below if sum(map(bool, row)) >= 2 * filled)
    yield "over a surer header", -14 * any(known_cells(row, NEAR) >= 2 * sure + 2 for row in wider)


def figures_under(grid: Grid, row: int) -> _Figures:
    """The columns of numbers under a row of names, if it has a column of texts too."""
    names = {at: cell for at, cell in enumerate(grid.rows[row]) if cell != ""}
    if len(set(names.values())) < 3 or not all(map(_is_name, names.values())):
        return {}
    start = row + 1 + ruler_rows(grid)
    below = list(takewhile(any, grid.rows[start : start + _ROWS_SAMPLED]))
    if not below or sum(_is_name(cell) for cell in below[0] if cell) > len(names):
        return {}
    figures, has_texts = {}, False
    for at in names:
        filled = [cells[at] for cells in below if cells[at] != ""]
        numbers = sum(number(cell) is not None for cell in filled)
        if numbers >= max(2, 0.6 * len(filled)):
            figures[at] = [number(cells[at]) for cells in below]
        has_texts = has_texts or (numbers < len(filled) / 2 and len(cell_text(filled[0])) > 3)
    return figures if has_texts else {}


def _is_name(cell: Cell) -> bool:
    """Not so what stands in for a rating, such as "TBD" or "High"."""
    if not isinstance(cell, str) or len(cell) > 60 or number(cell) is not None:
        return False
    return len(cell) <= 2 or not (is_nothing(cell) or rating(cell) is not None)


def _within_table(grid: Grid, header: Header, above: Header) -> _Evidence:
    yield "within a table", -4
    yield "the header again", 20 * (header.texts() == above.texts())
    if header.top == above.bottom + 1:
        sure = [known_cells(grid.rows[row], NEAR) for row in (header.top, above.bottom)]
        yield "vaguer than the header above", -12 * (sure[0] < sure[1] / 2)
