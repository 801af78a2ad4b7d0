"""Evidence that a row names a section, an item or a mode for other rows."""

import re

from fmeca._formats.worksheet.grid.sheet import cell_text
from fmeca._formats.worksheet.keys import (
    EFFECTS,
)
from fmeca._formats.worksheet.lines import cell_tests as tests
from fmeca._formats.worksheet.lines.clues.continued import ends_broken_text
from fmeca._formats.worksheet.lines.clues.keys import OF_ITEMS, PLACING
from fmeca._formats.worksheet.lines.clues.registry import speaks_for
from fmeca._formats.worksheet.lines.contents import Row
from fmeca._formats.worksheet.lines.kinds import Kind


@speaks_for(Kind.OUTLINE, 7)
def names_only_item(row: Row) -> bool:
    keys = {*OF_ITEMS, "remarks"} if row.contents.chain else PLACING
    is_merged = any(tests.says_something(row.cell(key)) for key in row.contents.chain)
    is_named = not OF_ITEMS.isdisjoint(row.held) and not (row.apart and row.is_closing)
    return is_named and row.held.keys() <= keys and not is_merged


@speaks_for(Kind.OUTLINE, 13)
def next_row_goes_on(row: Row) -> bool:
    """As in an indented outline."""
    if not row.held or not row.held.keys() <= {*OF_ITEMS, "mode", "severity", *EFFECTS}:
        return False
    following = row.contents.held(row.at + 1).keys()
    is_deeper = following & {"cause", *EFFECTS} and not following & {*row.held, "mode", *PLACING}
    is_open = row.rated <= ("severity" in row.held) and bool(row.failures)
    is_named = row.held.keys() & {"mode", "severity", *PLACING}
    starts = row.line is None or (is_named and not ends_broken_text(row))
    return bool(is_deeper and is_open and starts) and row.contents.rated[row.at + 1] > 0


@speaks_for(Kind.SECTION, 11)
def spans_table(row: Row) -> int:
    """It is merged across the table, stands over its header, or starts left of its texts."""
    table, first = row.contents.table, row.contents.table.columns[0]
    is_left = not row.held and tests.is_text(first.cells[row.at]) and first.key in (None, "code")
    is_left = is_left and cell_text(first.cells[row.at]) == row.texts[-1]
    over_header = table.repeats & {row.grid_row + 1, row.grid_row + 2}
    if over_header and not row.after_gap:
        # The last row of a page stands over the header of the next, but is no title of it.
        over_header -= {part.row - 1 for part in table.grid.parts}
    if row.grid_row not in row.contents.banners:
        return bool(over_header) or is_left
    is_name = len(row.texts[-1]) <= 80 and ": " not in row.texts[-1]
    is_over_line = any(row.contents.full[row.at + 1 : row.at + 2])
    return 1 + bool(table.grid.parts and is_name and is_over_line)


@speaks_for(Kind.SECTION, 9)
def reads_as_heading(row: Row) -> bool:
    """An item over rows that name their own, a text in capitals, or the number of a chapter."""
    key, text = row.contents.content[0], row.texts[-1]
    below = cell_text(row.cell(key, row.at + 1))
    if key in PLACING:
        is_usual = len(row.contents.held(0)) == 1
        return is_usual and key in row.held and bool(below) and row.contents.rated[row.at + 1] > 0
    code, next_code = cell_text(row.cell("code")), cell_text(row.cell("code", row.at + 1))
    is_chapter = next_code.startswith(f"{code}.") or re.search(r"\.0+$", code)
    is_marked = text.endswith(":") or (text.isupper() and not below.isupper())
    return key in row.held and bool(is_marked or is_chapter)


@speaks_for(Kind.SECTION, 3)
def heads_rated_lines(row: Row) -> int:
    """It starts a block of them. More so where the table starts with one of several such rows."""
    contents, key = row.contents, row.contents.content[0]

    def is_heading(at: int) -> bool:
        return any(contents.full[at + 1 : at + 2]) and list(contents.held(at)) == [key]

    if key in PLACING or not contents.figures or not is_heading(row.at):
        return 0
    is_usual = is_heading(0) and (row.at > 0 or any(map(is_heading, range(1, 200))))
    return 3 if is_usual else int(row.at == 0 or row.after_gap)


@speaks_for(Kind.RECORD, 30)
def is_other_record(row: Row) -> bool:
    return row.at in row.contents.other_records
