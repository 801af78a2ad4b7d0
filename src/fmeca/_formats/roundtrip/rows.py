"""Matching the rows of a table with the lines that were exported."""

from collections.abc import Callable, Sequence

from msgspec import Struct

from fmeca._analysis.ranking import RankedLine, Ranking
from fmeca._analysis.sheet import known_column
from fmeca._formats.roundtrip.cells import cell_reader, gist, same
from fmeca._formats.roundtrip.store import Header
from fmeca._formats.roundtrip.table import FoundColumn, FoundTable, is_own
from fmeca._formats.worksheet.grid.sheet import Cell, cell_text
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.numerals import number as as_number
from fmeca._formats.worksheet.wording.vocabulary import lookup
from fmeca._formats.worksheet.wording.words import is_nothing
from fmeca._model.i18n import N_
from fmeca._model.source import Place

_RENAMED_IF = 0.7
_Readers = list[tuple[FoundColumn, Callable[[RankedLine], Cell]]]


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
    stored = table.stored()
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
        if source is None and (reason := _why_no_line(cells, given, filled)):
            notes.skip(table.sheet, number, reason)
        elif filled or (given and not changed):
            rows.append(Row(number, cells, source.line.id if source else given, source, changed))
    _match_by_content(rows, ranking, [each for each in readers if each[0].exported], table, notes)
    _settle_copies(rows)
    _report_rows_above(table, known, notes)
    return rows


def _why_no_line(cells: Sequence[Cell], given_id: str, filled: list[FoundColumn]) -> str | None:
    if filled and not given_id and all(is_nothing(cells[each.at]) for each in filled):
        return N_("filler with no content")
    texts = [given_id] if given_id else []
    worded = (each for each in filled if each.shown.type == "text")
    # A sum may stand under any column of numbers, such as the refs.
    texts += [cell_text(cells[each.at]) for each in worded if as_number(cells[each.at]) is None]
    has_cause = any(each.shown.key == "cause" for each in filled)
    if len(texts) == 1 and not has_cause and "total" in lookup("marks", texts[0]):
        return N_("total")
    return None


def _find_renamed(
    table: FoundTable, ranking: Ranking, sources: list[RankedLine | None], notes: Notes
) -> None:
    """An unknown header over the values of a column that has gone is that column."""

    def holds(found: FoundColumn, header: Header) -> bool:
        read = cell_reader(ranking, known_column(header.key), header.unit)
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


def _match_by_content(
    rows: list[Row], ranking: Ranking, readers: _Readers, table: FoundTable, notes: Notes
) -> None:
    """Ids get cleared, or left behind by a sort. What the sheet does not show hangs on them."""
    edited = [row for row in rows if any(each.exported for each in row.changed)]
    if not edited:
        return
    intact = {row.id for row in rows if not any(each.exported for each in row.changed)}
    borne = {row.id for row in rows}
    lost: dict[tuple[str, ...], list[RankedLine]] = {}
    for each in reversed(ranking.in_order):
        if each.line.id not in intact:
            lost.setdefault(tuple(gist(read(each)) for _found, read in readers), []).append(each)
    for row in edited:
        alike = lost.get(tuple(gist(row.cells[found.at]) for found, _read in readers))
        if alike and row.exported:
            notes.doubt(
                message(
                    N_("this row bears the id {0}, but reads as {1} did."),
                    row.id,
                    alike[-1].line.id,
                ),
                message(N_("Sort and move whole rows, with their ids.")),
                table.place(row.number, "id"),
            )
        elif alike and alike[-1].line.id not in borne:
            row.exported = alike.pop()
            row.id = row.exported.line.id
            row.changed = [each for each in row.changed if not each.exported]
            notes.assume(N_("A row that has lost its id is taken for the line that it matches."))


def _report_rows_above(table: FoundTable, known: dict[str, RankedLine], notes: Notes) -> None:
    """A sort that takes in the header moves it down. Only a workbook has titles above it."""
    ids = table.columns["id"]
    for number, cells in enumerate(table.above, 1):
        is_filled = sum(cell != "" for cell in cells) > 2
        if gist(cells[ids.at]) in known or (is_filled and not ids.exported):
            notes.doubt(
                message(N_("this row is above the header, and is not read.")),
                message(N_("If it is a line, move it below the header.")),
                Place(table.sheet, number),
            )


def _settle_copies(rows: list[Row]) -> None:
    """Of the rows that bear one id, the least changed keeps it."""
    keepers: dict[str, Row] = {}
    for row in rows:
        if row.id not in keepers or len(row.changed) < len(keepers[row.id].changed):
            keepers[row.id] = row
    for row in rows:
        if keepers[row.id] is not row:
            row.id = ""
