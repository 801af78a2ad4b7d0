"""Evidence that a row continues the line above."""

import re

from fmeca._formats.worksheet.grid.sheet import cell_text
from fmeca._formats.worksheet.keys import (
    EFFECTS,
    is_rating,
)
from fmeca._formats.worksheet.lines.clues.keys import OF_LINES, PLACING
from fmeca._formats.worksheet.lines.clues.registry import speaks_for
from fmeca._formats.worksheet.lines.contents import Row
from fmeca._formats.worksheet.lines.kinds import Kind

_NUMBER = re.compile(r"[\d.\-/]+")


def _additions(row: Row) -> set[str]:
    """What it holds beyond the names of the line above. Nothing if it stands by itself."""
    names = row.held.keys() & {*PLACING, "mode"}
    same = {key for key in names if row.held[key] == row.cell(key, row.line)}
    if _NUMBER.fullmatch(cell_text(row.cell("ref"))):
        names, same = names - {"ref"}, same | {"ref"}
    numbers = (row.cell(key) in ("", 0, "0", row.cell(key, row.line)) for key in ("code", "score"))
    is_unrated = "mode" in names and not row.contents.rated[row.line or 0]
    return set() if is_unrated or (names and not all(numbers)) else row.held.keys() - same


@speaks_for(Kind.CONTINUED, 7)
def adds_treatment(row: Row) -> int:
    """Only a further control, action or remark. It may name the line's mode again."""
    added = _additions(row)
    is_rated = row.has_figure or (row.rated and any(map(is_rating, added)))
    return (bool(added) and added.isdisjoint(OF_LINES) and not is_rated) * (
        1 + ("mode" in row.held)
    )


@speaks_for(Kind.CONTINUED, 5)
def adds_effect_or_cause(row: Row) -> int:
    """Under a line without figures, or with its mode, a cause is a line."""
    added, has_figures = _additions(row), row.contents.rated[row.line or 0] > 0
    causes = ("cause", "mechanism") if has_figures and "mode" not in row.held else ()
    texts = added & {*EFFECTS, *causes} - set(row.contents.links[:1])
    is_all = bool(texts) and added & OF_LINES == texts and not row.rated
    return is_all * (len(texts) + ("mode" in row.held))


@speaks_for(Kind.CONTINUED, 14)
def repeats_ratings(row: Row) -> bool:
    """Its texts are merged with those of the line above, and it types the same ratings again."""
    contents = row.contents
    if not row.held or not all(map(is_rating, row.held)) or row.texts or row.line is None:
        return False
    is_merged = any(row.at in contents.keyed[key].borrowed for key in contents.chain)
    keys = (*contents.content, "score")
    return is_merged and all(row.cell(key) == row.cell(key, row.line) for key in keys)


@speaks_for(Kind.CONTINUED, 6)
def adds_own_text(row: Row) -> bool:
    """Only in the user's own columns, and not what the form presets in each empty row."""
    following = row.contents.texts(row.at + 1) if row.at + 1 < len(row.contents.rated) else []
    return not row.held and any(" " in text and text not in following for text in row.texts)


@speaks_for(Kind.CONTINUED, 2.5)
def ends_broken_text(row: Row) -> int:
    pairs = ((cell_text(row.cell(key, row.line)), str(c).lstrip()) for key, c in row.held.items())
    broken = sum(start[:1].isupper() and end[:2].islower() for start, end in pairs)
    is_whole = broken == len(row.held) > 0
    is_rest = is_whole or (2 * broken >= len(row.held) and bool(_additions(row)))
    # A row that names its item too may be a line by someone who writes no capitals.
    most = 6 if PLACING.isdisjoint(row.held) else 5
    if row.has_figure or _has_own_code(row):
        return 0
    return is_rest * min(most, 2 * (broken + is_whole))


def _has_own_code(row: Row) -> bool:
    """A form may come with numbered rows, but not so a document, and not with codes like "F-2"."""
    code = cell_text(row.cell("code"))
    is_new = any(map(str.isdigit, code)) and code != cell_text(row.cell("code", row.line))
    is_written = bool(row.contents.table.grid.starts) or not _NUMBER.fullmatch(code)
    return is_new and is_written and row.cell("code", row.line) != "" and "mode" in row.held


@speaks_for(Kind.CONTINUED, -5)
def follows_blank_row(row: Row) -> bool:
    return row.after_gap
