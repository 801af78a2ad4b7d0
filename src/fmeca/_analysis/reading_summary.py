"""What a ranking was read from, in a sentence or two."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from fmeca._model.columns import column
from fmeca._model.document_rows import rows_by_table
from fmeca._model.i18n import _, ngettext, some
from fmeca._model.source import Place, ReadColumn, Reading, ReadTable

_LONGEST_HEADER = 20
_PART_OF_A_LINE = ("continues", "joined")
"""How the reasons begin for rows that gave no line of their own, but are not left out."""


def summary_sentences(reading: Reading) -> list[str]:
    """Nothing for a study that came from no worksheet."""
    if not reading.tables:
        return []
    sheets, (rows, whole) = _sheets(reading), _left_out(reading)
    layouts = list(dict.fromkeys(filter(None, map(_rating_names, reading.tables))))
    ratings = _("Columns: {0}.", layouts[0]) if layouts else _("No column holds ratings.")
    if len(layouts) > 1:
        ratings = f"{ratings} {_('Other tables differ.')}"
    counts = [ngettext("{0} row", "{0} rows", rows)] if rows else []
    counts += [ngettext("{0} sheet", "{0} sheets", whole)] if whole else []
    if tables := len(_tables_left_out(reading)):
        counts.append(ngettext("{0} other table", "{0} other tables", tables))
    left = _("Left out: {0} (see fmeca inspect).", ", ".join(counts))
    if len(sheets) > 1:
        left = _("Left out: {0}.", ", ".join(counts))
    names = some((f'"{name.strip()}"' for name in sheets), 2)
    read = ngettext("Read sheet {1}.", "Read sheets {1}.", len(sheets), names) if sheets else ""
    read = read or _document_sentence(reading)
    return [f"{read} {left if counts else _('No row is left out.')}".strip(), ratings]


def summary_json(reading: Reading) -> dict[str, Any] | None:
    if not reading.tables:
        return None
    rows, whole = _left_out(reading)
    ratings: list[dict[str, Any]] = [
        {
            "sheet": table.sheet,
            "column": each.letter,
            "header": each.header,
            "field": each.key,
            **_table_fields(reading, table),
        }
        for table in reading.tables
        for each in _rating_columns(table)
    ]
    return {
        "sheets": _sheets(reading),
        "ratings": list({tuple(each.values()): each for each in ratings}.values()),
        "rows_left_out": rows,
        "sheets_left_out": whole,
        **({"tables_left_out": len(_tables_left_out(reading))} if reading.parts else {}),
    }


def _table_fields(reading: Reading, table: ReadTable) -> dict[str, int | None]:
    """In a document, the number of the table and the page on which it starts."""
    fields = reading.locate(Place(None, min(table.header_rows, default=None))).in_document()
    return {key: value for key, value in fields.items() if key != "table_row"}


def _document_sentence(reading: Reading) -> str:
    """Which of a document's tables give lines."""
    starts = (_table_fields(reading, table) for table in reading.tables)
    names = {
        number: _("{0} (page {1})", number, start["page"]) if start["page"] else str(number)
        for start in starts
        if (number := start.get("table"))
    }
    return (
        ngettext("Read table {1}.", "Read tables {1}.", len(names), some(names.values()))
        if names
        else ""
    )


def _sheets(reading: Reading) -> list[str]:
    return list(dict.fromkeys(table.sheet for table in reading.tables if table.sheet))


def _left_out(reading: Reading) -> tuple[int, int]:
    """How many rows, and how many whole sheets that are not empty."""
    rows = sheets = 0
    unread = _tables_left_out(reading)
    for entry in reading.skipped:
        if entry.reason.text.startswith(_PART_OF_A_LINE) or entry.place.column:
            continue
        if entry.place.row and reading.parts:
            counts = rows_by_table(reading, entry.place.row, entry.last_row or entry.place.row)
            rows += sum(count for table, count in counts.items() if table not in unread)
        elif entry.place.row:
            rows += (entry.last_row or entry.place.row) - entry.place.row + 1
        else:
            sheets += entry.reason.text != "empty"
    return rows, sheets


def _tables_left_out(reading: Reading) -> set[int]:
    """The tables of a document in which no row is read."""
    rest = rows_by_table(reading, 1, reading.parts[-1].last_row) if reading.parts else Counter()
    for entry in reading.skipped if rest else ():
        if entry.place.row and not entry.reason.text.startswith(_PART_OF_A_LINE):
            rest.subtract(
                rows_by_table(reading, entry.place.row, entry.last_row or entry.place.row)
            )
    return {table for table, count in rest.items() if count <= 0}


def _rating_columns(table: ReadTable) -> Iterator[ReadColumn]:
    for each in table.columns:
        known = column(each.key or "")
        if known and known.type == "rating" and not known.key.startswith("revised_"):
            yield each


def _rating_names(table: ReadTable) -> str:
    """Such as: severity E "Sev", occurrence G. A header that is the rating's name is not said."""
    names = []
    # On cards, the values of all labels stand in one or two columns.
    has_letters = len(table.columns) <= 2 * len({each.letter for each in table.columns})
    for each in _rating_columns(table):
        known, header = column(each.key or ""), " ".join(each.header.split())
        title = known.title().lower() if known else ""
        if len(header) > _LONGEST_HEADER:
            header = header[: _LONGEST_HEADER - 1].rstrip() + "…"
        name = f"{title} {each.letter}" if has_letters else title
        names.append(name if header.lower() in ("", title) else f'{name} "{header}"')
    return some(names, 4)
