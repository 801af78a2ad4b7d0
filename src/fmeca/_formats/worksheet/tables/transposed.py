"""Forms that have their labels down one column, and a column for each failure."""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from fmeca._formats.worksheet.grid.sheet import Cell, Grid, cell_text
from fmeca._formats.worksheet.keys import CHAIN
from fmeca._formats.worksheet.numerals import number
from fmeca._formats.worksheet.tables.card_table import MODE, MOST_LABELS, Card, Entry
from fmeca._formats.worksheet.tables.headers import ruler_rows
from fmeca._formats.worksheet.tables.pairs import further_labels
from fmeca._formats.worksheet.tables.shapes import shape_of
from fmeca._formats.worksheet.wording.meanings import HINT, NEAR, meaning
from fmeca._formats.worksheet.wording.ratings import factors, rating
from fmeca._formats.worksheet.wording.vocabulary import lookup, mentions
from fmeca._model.profile import STANDARD_RATINGS

_LABEL_COLUMNS = 4
_FIGURES = (*STANDARD_RATINGS, "rate")
_Labels = dict[int, str]
"""By row."""


def columns_of(grid: Grid, rows: list[int]) -> list[Card]:
    """A card for each column of each such form among these rows."""
    for column in range(min(_LABEL_COLUMNS, grid.width() - 2)):
        labelled = [row for row in rows[:MOST_LABELS] if _label(grid, row, column)]
        named = [_key(_label(grid, row, column)) for row in labelled]
        if len(set(named) & {*CHAIN, *_FIGURES, "score"}) >= 2:
            forms = [_cards(grid, form, column) for form in _forms(grid, rows, column)]
            if any(len(cards) > 1 for cards in forms):
                return [card for cards in forms for card in cards]
    return []


def other_columns(grid: Grid, cards: list[Card]) -> list[int]:
    """The columns right of the labels that hold anything, but no failure."""
    used = {entry.column for card in cards for entry in card.entries}
    rows = {entry.row for card in cards for entry in card.entries}
    later = (at for at in range(cards[0].label_column + 1, grid.width()) if at not in used)
    return [at for at in later if any(grid.rows[row][at] != "" for row in rows)]


def _label(grid: Grid, row: int, column: int) -> str:
    cell = grid.rows[row][column]
    return cell_text(cell).rstrip(":： ") if isinstance(cell, str) and len(cell) < 120 else ""


def _key(label: str) -> str | None:
    """A letter such as "S" is a rating before it is anything else."""
    found = meaning(re.split("[/×]", label)[0] if len(label) < 10 else label)
    rated = [key for key in STANDARD_RATINGS if found.scores.get(key, 0) >= max(HINT, found.best())]
    return rated[0] if rated else found.top() if found.best() >= HINT else None


def _forms(grid: Grid, rows: list[int], column: int) -> Iterator[list[int]]:
    """A form ends with its table, or where the label of its mode or one above that recurs."""
    starts = set(grid.starts)
    form: list[int] = []
    opening: set[str] = set()
    has_mode = False
    for row in (row for row in rows if any(map(cell_text, grid.rows[row][column:]))):
        label = _label(grid, row, column).casefold()
        if row in starts or (not starts and label in opening):
            yield form
            form, opening, has_mode = [], set(), False
        form.append(row)
        if label and not has_mode:
            opening.add(label)
            has_mode = _key(label) == "mode"
    yield form


def _cards(grid: Grid, rows: list[int], column: int) -> list[Card]:
    labels = _labels(grid, rows, column)
    keys = {row: _key(label) for row, label in labels.items()}
    if len(labels) > MOST_LABELS or sum(map(bool, keys.values())) < max(2, len(labels) / 3):
        return []
    own = [meaning(_label(grid, row, column)) for row in labels]
    if all(found.best_of(*CHAIN, *STANDARD_RATINGS, "score") < NEAR for found in own):
        return []
    if _holds_pairs(grid, [row for row, key in keys.items() if key], column):
        return []
    naming = [row for row, key in keys.items() if key in CHAIN]
    rated = [row for row, key in keys.items() if key in _FIGURES]
    merged = _merged_across(grid, labels)
    groups = _groups(grid, labels, column)
    cards: list[Card] = []
    for at in range(column + 1, grid.width()):
        cells = {row: grid.rows[row][at] for row in labels}
        if _is_failure(cells, naming, rated) or (len(cards) > 1 and _is_unnamed(cells, rated)):
            entries = [
                Entry(row, merged.get((row, at), at), label, cells[row], [], groups.get(row, ""))
                for row, label in labels.items()
            ]
            entries = [replace(e, value=grid.rows[e.row][e.column]) for e in entries]
            cards.append(Card(entries, range(min(labels), max(labels) + 1), label_column=column))
    values = (e.value for card in cards for e in card.entries if e.row in rated)
    # Letters under letters are a matrix.
    is_lettered = all(len(labels[row]) == 1 for row in rated)
    is_rated = any(_is_figure(v) and not (is_lettered and number(v) is None) for v in values)
    is_unrated = not rated and len({keys[row] for row in naming}) >= 3
    return cards if is_rated or is_unrated else []


def _holds_pairs(grid: Grid, rows: list[int], column: int) -> bool:
    """Whether half of the rows have a further label, as cards with two columns of labels do."""
    cells = (list(enumerate(grid.rows[row]))[column : column + 6] for row in rows)
    paired = sum(bool(further_labels([pair for pair in row if pair[1] != ""])) for row in cells)
    return paired >= max(2, len(rows) / 2)


def _labels(grid: Grid, rows: list[int], column: int) -> _Labels:
    """Without a title block above. The heads of the columns may be the modes, or number them."""
    labels = {row: label for row in rows if (label := _label(grid, row, column))}
    wide = [row for row in rows if len(list(filter(None, grid.rows[row][column + 1 :]))) > 1]
    known = [row for row in labels if _key(labels[row]) in (*CHAIN, *_FIGURES)]
    if len(known) < 2 or not wide:
        return {}
    top = known[0]
    for row in reversed(rows[: rows.index(top)]):
        label, is_apart = labels.get(row, ""), top - row > 1 + ruler_rows(grid)
        is_term = bool(lookup("columns", label))
        if not any(grid.rows[row][column + 1 :]) or (not is_term and (is_apart or _ends(label))):
            break
        top = row
    ends = (
        row for row in labels if row > known[1] and _ends(labels[row]) and row - 1 not in labels
    )
    end = next(ends, rows[-1] + 1)
    labels = {row: label for row, label in labels.items() if top <= row < end}
    heads = shape_of(grid.rows[top][column + 1 :])
    if top in wide and top != known[0] and meaning(labels.get(top, "")).best() < NEAR:
        has_mode = any(_key(label) == "mode" for label in labels.values())
        if heads.codes > 0.5 or not has_mode:
            labels = {top: ""} | labels | {top: "No." if heads.codes > 0.5 else MODE}
    return labels


def _ends(label: str) -> bool:
    """Whether it belongs to a title block, a footer or a legend."""
    return bool(lookup("plan", label)) or "scale" in mentions("clues", label)


def _is_failure(cells: dict[int, Cell], naming: list[int], rated: list[int]) -> bool:
    """Not so a column that explains or repeats the labels, or holds a later rating or a mean."""
    texts = [text for row in naming if (text := cell_text(cells[row])) and number(text) is None]
    if all(lookup("columns", t) or _is_stage(t) or "total" in lookup("marks", t) for t in texts):
        return False
    figures = [
        cells[row] for row in rated if len(cell_text(cells[row])) > 3 or _is_figure(cells[row])
    ]
    return not figures or any(map(_is_figure, figures))


def _is_unnamed(cells: dict[int, Cell], rated: list[int]) -> bool:
    """Whether it has ratings, and no text that would make them a mean or a total."""
    texts = (cell_text(cell) for cell in cells.values())
    is_rated = sum(_is_figure(cells[row]) for row in rated) >= 2
    return is_rated and not any("total" in mentions("marks", text) for text in texts)


def _is_stage(text: str) -> bool:
    return bool(mentions("marks", text) & {"initial", "revised"}) and len(text.split()) <= 2


def _is_figure(cell: Cell) -> bool:
    return rating(cell) is not None or factors(cell) is not None or number(cell) is not None


def _merged_across(grid: Grid, labels: _Labels) -> dict[tuple[int, int], int]:
    """For each cell that a merge fills, the column of its value."""
    merges = (merge for merge in grid.merges if merge.top in labels)
    return {(m.top, at): m.left for m in merges for at in range(m.left + 1, m.right + 1)}


def _groups(grid: Grid, labels: _Labels, column: int) -> _Labels:
    """A heading left of the labels, such as "After action", holds down to the next."""
    groups, group = {}, ""
    for row in labels if column else ():
        groups[row] = group = _label(grid, row, column - 1) or group
    return groups
