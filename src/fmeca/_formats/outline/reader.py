"""A spreadsheet, CSV file or indented text to items, each after its parent."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from msgspec import Struct, structs

from fmeca._analysis.net.walks import post_order
from fmeca._formats.outline.columns import Columns, find_columns
from fmeca._formats.outline.nesting import Entry, parent_of, parents_of
from fmeca._formats.worksheet import limits, numerals
from fmeca._formats.worksheet.grid import is_pdf, is_workbook, read_grids
from fmeca._formats.worksheet.grid.decoding import decoded
from fmeca._formats.worksheet.grid.scanning import line_ends, split_lines
from fmeca._formats.worksheet.grid.sheet import Cell, Grid, cell_text
from fmeca._formats.worksheet.grid.text import text_grids
from fmeca._formats.worksheet.notes import Notes
from fmeca._model.errors import FmecaError, about
from fmeca._model.i18n import _
from fmeca._model.source import Place
from fmeca._model.structure import Item

_MOST_ITEMS = 100_000
_CELLS = ("ref", "part_number", "quantity", "level", "parent")
_BULLET = re.compile(r"(\s*+)(?:([-*+•])\s+|(\d++(?:\.\d++)*+)[.)]?\s+)?(\S.*)")
_INDENT = re.compile(r"[\s.>·│├└─]*")
# The reader of CSV drops the spaces that start a cell, but not this other kind of white space.
_LEADING_SPACES = re.compile(r' (?:(?<![^\r\n] ) *+|(?<=[,;\t] ) ++)(?!")')
_UNIT_SEPARATOR = "\x1f"


class Outline(Struct, frozen=True):
    """`notes` say how the list was read."""

    items: list[Item]
    notes: list[str]

    def as_steps(self) -> "Outline":
        return Outline([structs.replace(e, kind="process_step") for e in self.items], self.notes)


def read_outline(data: bytes, name: str) -> Outline:
    """`name` is for messages, and tells plain text; no path is opened."""
    if outline := find_outline(data, name):
        return outline
    raise no_outline(name)


def no_outline(name: str) -> FmecaError:
    cure = _('A list needs headers such as "Level", "Name" and "Part number", or "Step".')
    return FmecaError(_("no bill of materials or list of steps was found."), cure, name)


def find_outline(data: bytes, name: str) -> Outline | None:
    """None for a file that is sound, but holds no list."""
    with about(name):
        if is_workbook(data) or is_pdf(data):
            return _from_table(read_grids(data), [])
        reading = Notes()
        text = decoded(data, None, reading)
        if name.lower().endswith((".txt", ".md")) and (entries := _text_entries(text)):
            return _outline(entries, _doubts(reading))
        text = _LEADING_SPACES.sub(lambda spaces: _UNIT_SEPARATOR * len(spaces[0]), text)
        return _from_table(text_grids(text, reading), _doubts(reading))


def _doubts(reading: Notes) -> list[str]:
    return [str(FmecaError(str(each.message), "", str(each.place))) for each in reading.doubts]


def _text_entries(text: str) -> list[Entry]:
    """Empty unless the text is a list without a header: indented, bulleted or numbered."""
    limits.Tally().reach(line_ends(text), 0, 0)
    rows = ((n, _BULLET.fullmatch(row.rstrip())) for n, row in enumerate(split_lines(text), 1))
    listed = ((number, row) for number, row in rows if row and not row[4].startswith("#"))
    found = list(islice(listed, _MOST_ITEMS + 1))
    marked = sum(any(row.groups()[:3]) for _number, row in found)
    if marked * 2 < len(found) or any("\t" in row[4] or "|" in row[4] for _n, row in found[:1]):
        return []
    limits.check_cell_length(max((len(row[4]) for _number, row in found), default=0))
    return [
        Entry(Place(None, number), _tidy(row[4]), len(row[1].expandtabs(4)), row[3] or "")
        for number, row in found
    ]


def _from_table(sheets: list[Grid], notes: list[str]) -> Outline | None:
    grids = [grid for grid in sheets if not grid.hidden]
    found = [(grid, columns) for grid in grids if (columns := find_columns(grid))]
    found.sort(key=lambda each: len(each[1].roles), reverse=True)
    for grid, columns in found:
        own = [_('The list is read from the sheet "{0}".', grid.name)] if len(grids) > 1 else []
        if entries := list(islice(_table_entries(grid, columns, own), _MOST_ITEMS + 1)):
            outline = _outline(entries, notes + own)
            return outline.as_steps() if columns.are_steps else outline
    return None


def _table_entries(grid: Grid, columns: Columns, notes: list[str]) -> Iterator[Entry]:
    trail: dict[int, str] = {}
    unread: list[str] = []
    for number, row in enumerate(grid.rows[columns.header + 1 :], columns.header + 2):
        if row is grid.blank:
            continue
        cells = {role: _tidy(cell_text(row[at])) for role, at in columns.roles.items()}
        place = Place(grid.name, number)
        ref, part, amount, level, within = (cells.get(role, "") for role in _CELLS)
        names = _names(row, columns.names)
        if row == grid.rows[columns.header] or not (names or part or (ref and not columns.names)):
            continue
        *above, (depth, name) = names or [(0, part or ref)]
        # A row may repeat the assemblies that it is in, or bring in new ones.
        for tier, text in above:
            if trail.get(tier) != text:
                trail = {at: each for at, each in trail.items() if at < tier} | {tier: text}
                yield Entry(place, text, tier)
        if len(columns.names) > 1:
            trail = {at: each for at, each in trail.items() if at < depth} | {depth: name}
        quantity = _quantity(amount, grid.decimal_comma)
        if amount and quantity is None:
            unread.append(str(place))
        yield Entry(place, name, depth, ref, part, quantity, level, within)
    if unread:
        notes.append(_("Quantities that are no number are left out: {0}.", "; ".join(unread[:10])))


def _names(row: Sequence[Cell], columns: list[int]) -> list[tuple[int, str]]:
    """The names in a row, each with its depth: its column, or else its indentation."""
    if len(columns) != 1:
        return [(at, text) for at in columns if (text := _tidy(cell_text(row[at])))]
    cell = row[columns[0]]
    text = cell.expandtabs(4) if isinstance(cell, str) else cell_text(cell)
    indent = _INDENT.match(text)
    depth = indent.end() if indent else 0
    # A lone space or full stop, as in ".NET runtime", is no indentation.
    depth = 0 if depth == 1 else depth
    return [(depth, name)] if (name := _tidy(text[depth:])) else []


def _quantity(text: str, decimal_comma: bool) -> float | None:
    found = numerals.quantity(text, decimal_comma) if text else None
    return float(found[0]) if found and found[0] >= 0 else None


def _tidy(text: str) -> str:
    return " ".join(text.split())


def _outline(entries: list[Entry], notes: list[str]) -> Outline:
    if len(entries) > _MOST_ITEMS:
        cause = _("the list has more than the limit of {0} items.", _MOST_ITEMS)
        raise FmecaError(cause, _("Split it into one file per subsystem."))
    parents, how = parents_of(entries)
    items = []
    for at in post_order(range(len(entries)), lambda at: parent_of(parents, at)):
        entry, parent = entries[at], parents[at]
        items.append(
            Item(
                f"I{at + 1}",
                entry.name,
                entry.ref,
                None if parent is None else f"I{parent + 1}",
                part_number=entry.part_number,
                quantity=entry.quantity,
            )
        )
    return Outline(items, [*notes, how])
