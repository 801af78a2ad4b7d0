"""Rows with neither a rule nor numbers to part them, which show in the order of writing.

Most programs write a table row by row, and each cell in one go. So a cell that is written in
several pieces, one under another, holds several rows.
"""

from collections import Counter
from itertools import groupby, pairwise

from fmeca._formats.worksheet.grid.documents.pdf.lines import BULLET, lines_of
from fmeca._formats.worksheet.grid.documents.pdf.shapes import Cell, Row, Run

_Pieces = dict[Cell, list[Run]]
"""The text that one row has in each cell, from left to right."""


def rows_as_written(rows: list[Row]) -> list[Row]:
    """Divide each row that was written as several."""
    spans = Counter(cell for row in rows for cell in row.cells)
    header = next((row for row in rows if sum(bool(cell.runs) for cell in row.cells) > 2), None)
    found = []
    for row in rows:
        own = [cell for cell in row.cells if cell.runs and spans[cell] == 1]
        groups = _whole_rows(_groups(own), len(own), row is header)
        found += _parts(row, own, groups) if len(groups) > 1 else [row]
    return found


def _groups(cells: list[Cell]) -> list[_Pieces]:
    """A step back to the left starts a group. Cells that are written in one go are left out."""
    if sum(len(cell.runs) > 1 for cell in cells) < 2:
        return []
    written = sorted(((run, c) for c in cells for run in c.runs), key=lambda pair: pair[0].order)
    pieces = [(c, [run for run, _c in own]) for c, own in groupby(written, lambda pair: pair[1])]
    counts = Counter(cell for cell, _runs in pieces)
    groups: list[_Pieces] = []
    for cell, runs in pieces:
        if counts[cell] > 1:
            if not groups or cell.left <= next(reversed(groups[-1])).left:
                groups.append({})
            groups[-1][cell] = runs
    return groups


def _whole_rows(groups: list[_Pieces], width: int, is_header: bool) -> list[_Pieces]:
    """A group that fills few of the cells, or goes on with the texts above, is added to them."""
    rows, fewest = groups[:1], max(2 if width < 4 else 3, width / 2)
    for before, group in pairwise(groups):
        filled = sum(map(_has_words, group.values()))
        if filled >= fewest and _starts_row(before, group, is_header and len(rows) == 1):
            rows.append(group)
        else:
            above = rows[-1]
            rows[-1] = {cell: above.get(cell, []) + group.get(cell, []) for cell in above | group}
    return rows


def _starts_row(above: _Pieces, below: _Pieces, is_header: bool) -> bool:
    """Lines that the author or the program has broken are written like rows of one line each."""
    shared = [cell for cell in below if cell in above]
    if any(_overlap(above[cell], below) for cell in shared):
        return False
    starts = [_starts_text(runs) for runs in below.values()]
    if any(map(_is_wrapped, (above, below))):
        # Where all texts start with a small letter, that tells nothing.
        is_lower = sum(_starts_text(runs) for runs in above.values()) <= len(above) / 2
        return 2 * sum(starts) >= len(starts) or (is_lower and len(shared) > 2)
    is_list = any(BULLET.match(runs[0].text) for runs in below.values())
    is_open = any(above[cell][-1].text[-1] in ",-/&" or _ends_line(above[cell]) for cell in shared)
    return len(shared) > 2 and all(starts) and not (is_header or is_list or is_open)


def _has_words(runs: list[Run]) -> bool:
    return any(sign.isalnum() for run in runs for sign in run.text)


def _overlap(runs: list[Run], below: _Pieces) -> bool:
    return max(run.middle for run in runs) > _top(below)


def _starts_text(runs: list[Run]) -> bool:
    """With a capital, or the mark of a list: "b. the seal"."""
    text = runs[0].text
    return not text[0].islower() or text[1:2] in (".", ")")


def _ends_line(runs: list[Run]) -> bool:
    """A program that wraps a text may keep the space at which it did."""
    return runs[-1].ends_in_space


def _is_wrapped(group: _Pieces) -> bool:
    return len(group) > 1 and any(len(lines_of(runs)) > 1 for runs in group.values())


def _top(group: _Pieces) -> float:
    return min(run.top for runs in group.values() for run in runs)


def _parts(row: Row, own: list[Cell], groups: list[_Pieces]) -> list[Row]:
    tops = [row.top, *map(_top, groups[1:]), row.bottom]
    parts = [Row(row.page, top, bottom, []) for top, bottom in pairwise(tops)]
    first = min(cell.left for group in groups for cell in group)
    for cell in row.cells:
        texts = [group.get(cell, []) for group in groups]
        if cell in own and not any(texts):
            texts = _placed(cell, parts, groups, cell.left < first)
        for part, runs in zip(parts, texts, strict=True):
            is_open = cell.is_open_below and part is parts[-1]
            new = Cell(cell.left, cell.right, runs, is_open_below=is_open)
            part.cells.append(new if any(texts) else cell)
    return parts


def _placed(
    cell: Cell, parts: list[Row], groups: list[_Pieces], is_leading: bool
) -> list[list[Run]]:
    """A text that stands once is in the row with which it is level, or else holds for all.

    At the left, the name of an item holds for all the rows too.
    """
    texts = [[run for run in cell.runs if p.top <= run.middle < p.bottom] for p in parts]
    filled = [(runs, group) for runs, group in zip(texts, groups, strict=True) if runs]
    is_level = all(
        abs(min(run.top for run in runs) - _top(group)) < runs[0].size / 2 and _starts_text(runs)
        for runs, group in filled
    )
    is_own = len(filled) == 1 and is_level and not is_leading
    return texts if is_own and len(filled[0][0]) == len(cell.runs) else [[] for _part in parts]
