"""Rows typed from scratch: a blank means "as above", and a known item need only be named."""

from collections.abc import Iterator

from fmeca._formats.roundtrip.rows import Row
from fmeca._formats.roundtrip.table import FoundColumn, FoundTable
from fmeca._formats.worksheet.grid.sheet import Cell
from fmeca._formats.worksheet.notes import Notes
from fmeca._model.i18n import N_

# Each level is carried down only while those above it are.
_LEVELS = (
    ("system",),
    ("parent",),
    ("item", "ref"),
    ("function",),
    ("mode",),
    ("effect", "local_effect", "next_effect", "severity"),
)
_CARRIED = N_('In new rows, a blank item, function, mode or effect is taken to mean "as above".')


def fill_new_rows(rows: list[Row], table: FoundTable, notes: Notes) -> None:
    # Without a study behind the table, an id is all that tells an exported row.
    has_study = table.columns["id"].exported
    is_new = [not row.exported and (has_study or not row.id) for row in rows]
    if not any(is_new):
        return
    levels = [[table.columns[key] for key in keys if key in table.columns] for keys in _LEVELS]
    items = _Items(table)
    for row, new in zip(reversed(rows), reversed(is_new), strict=True):
        if not new:
            items.remember(row)
    for above, row, new in zip([None, *rows], rows, is_new, strict=False):
        if new:
            if above and _take(row, above, list(_carried(row, above, levels))):
                notes.assume(_CARRIED)
            items.complete(row)
        items.remember(row)


class _Items:
    """The latest row of each item, by its name and by its ref."""

    def __init__(self, table: FoundTable) -> None:
        self._names = [table.columns[key] for key in ("ref", "item") if key in table.columns]
        slots = ("item", "parent", "grandparent")
        self._facts = [each for each in table.columns.values() if each.shown.owner in slots]
        self._rows: dict[tuple[int, Cell], Row] = {}

    def remember(self, row: Row) -> None:
        self._rows.update(dict.fromkeys(self._keys(row), row))

    def complete(self, row: Row) -> None:
        """Fill in what is known of the row's item, unless the row says otherwise."""
        for other in filter(None, map(self._rows.get, self._keys(row))):
            if all(row.cells[each.at] in ("", other.cells[each.at]) for each in self._facts):
                _take(row, other, self._facts)
                return

    def _keys(self, row: Row) -> list[tuple[int, Cell]]:
        return [(each.at, row.cells[each.at]) for each in self._names if row.cells[each.at] != ""]


def _carried(row: Row, above: Row, levels: list[list[FoundColumn]]) -> Iterator[FoundColumn]:
    for level in levels:
        if any(row.cells[each.at] not in ("", above.cells[each.at]) for each in level):
            return
        if all(row.cells[each.at] == "" for each in level):
            yield from level


def _take(row: Row, other: Row, columns: list[FoundColumn]) -> bool:
    taken = [each for each in columns if row.cells[each.at] == "" != other.cells[each.at]]
    cells = row.cells = list(row.cells)
    for each in taken:
        cells[each.at] = other.cells[each.at]
    row.changed += taken
    return bool(taken)
