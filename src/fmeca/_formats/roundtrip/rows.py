"""Matching the rows of a table with the lines that were exported."""

from collections.abc import Sequence

from msgspec import Struct

from fmeca._analysis.ranking import RankedLine, Ranking
from fmeca._formats.roundtrip.cells import cell_reader, gist, same
from fmeca._formats.roundtrip.store import Header
from fmeca._formats.roundtrip.table import FoundColumn, FoundTable, is_own
from fmeca._formats.worksheet.grid.sheet import Cell, cell_text
from fmeca._formats.worksheet.notes import Notes
from fmeca._model.columns import column
from fmeca._model.i18n import N_

_RENAMED_IF = 0.7


class Row(Struct, gc=False):
    """`exported` is the line that the row came from; a copy of a row has one too, but no `id`.

    `changed` lists the columns whose cells say something else than that line did.
    """

    number: int
    cells: Sequence[Cell]
    id: str
    exported: RankedLine | None
    changed: list[FoundColumn]


def matched_rows(table: FoundTable, ranking: Ranking, notes: Notes) -> list[Row]:
    """The rows that are lines. `ranking` is that of the study as it was exported."""
    known = {gist(each.line.id): each for each in ranking.in_order}
    ids = [cell_text(cells[table.columns["id"].at]) for _number, cells in table.rows]
    sources = [known.get(gist(each)) if each else None for each in ids]
    _find_renamed(table, ranking, sources, notes)
    stored = [each for each in table.columns.values() if each.shown.owner != "derived"]
    readers = [(each, cell_reader(ranking, each.shown, each.header.unit)) for each in stored]
    rows = []
    for (number, cells), given, source in zip(table.rows, ids, sources, strict=True):
        changed = filled = [each for each in stored if cells[each.at] != ""]
        if source is not None:
            # A column that the user has added says nothing where it is blank.
            changed = [
                each
                for each, read in readers
                if (each.exported or cells[each.at] != "")
                and not same(cells[each.at], read(source))
            ]
        if filled or (given and not changed):
            rows.append(Row(number, cells, source.line.id if source else given, source, changed))
    _settle_copies(rows)
    return rows


def _find_renamed(
    table: FoundTable, ranking: Ranking, sources: list[RankedLine | None], notes: Notes
) -> None:
    """An unknown header over the values of a column that has gone is that column."""

    def holds(found: FoundColumn, header: Header) -> bool:
        shown = column(header.key)
        if shown is None:
            return False
        read = cell_reader(ranking, shown, header.unit)
        pairs = [
            (row[found.at], read(s)) for (_n, row), s in zip(table.rows, sources, strict=True) if s
        ]
        agreed = [same(*pair) for pair in pairs if pair != ("", "")]
        return bool(agreed) and sum(agreed) >= _RENAMED_IF * len(agreed)

    for header in [each for each in table.missing if not is_own(each.key)]:
        unknown = [c for key, c in table.columns.items() if is_own(key) and not c.exported]
        if found := next((each for each in unknown if holds(each, header)), None):
            table.adopt(found.at, header)
            text = N_('The column "{0}" is taken for the one exported as "{1}".')
            notes.assume(text, found.header.title, header.title)


def _settle_copies(rows: list[Row]) -> None:
    """Of the rows that bear one id, the least changed keeps it."""
    keepers: dict[str, Row] = {}
    for row in rows:
        if row.id not in keepers or len(row.changed) < len(keepers[row.id].changed):
            keepers[row.id] = row
    for row in rows:
        if keepers[row.id] is not row:
            row.id = ""
