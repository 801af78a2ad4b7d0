"""How a worksheet was read: its tables, what each column means, and what was left out."""

from collections import Counter

from fmeca._analysis.reading_doubts import gap_warnings, reading_warnings
from fmeca._model.columns import column
from fmeca._model.document_rows import rows_name, shown_assumptions, shown_doubts
from fmeca._model.i18n import N_, _, some
from fmeca._model.source import Doubt, ReadColumn, Reading, ReadTable, Skipped
from fmeca._model.study import Study
from fmeca._report.document import Block, Bullets, Cell, Heading, Paragraph, Row, Section, Table
from fmeca._report.sections.listing import first_of
from fmeca._report.sections.shared import span

_MOST_ROWS, _MOST_LAYOUTS = 100, 20
_FURTHER_LABELS = {
    "level": N_("Level in the hierarchy"),
    "safety_function": N_("Safety function"),
    "error_factor": N_("Error factor"),
    "allocated": N_("Allocated"),
    "assessed": N_("Assessed"),
}


def sections(study: Study) -> list[Section]:
    """For the report, which states the assumptions and the doubts in other places."""
    if not study.reading.tables:
        return []
    blocks = (*_tables(study), *_columns(study), *_skipped(study))
    return [Section("reading", _("How the worksheet was read"), blocks, folded=True)]


def doubt_blocks(study: Study) -> list[Block]:
    """A doubtful reading puts every figure in doubt, so it stands beside them."""
    return [Paragraph(text, "warning") for text in reading_warnings(study)]


def reading_blocks(study: Study, account: str = "") -> list[Block]:
    """All that there is to say about the reading, the doubts first. `account` counts its cells."""
    reading = study.reading
    if not reading.tables:
        return [Paragraph(_("This study was not read from a worksheet."))]
    blocks: list[Block] = [*_tables(study)]
    blocks += [Paragraph(account)] if account else []
    if doubts := [*_doubts(shown_doubts(reading)), *gap_warnings(study)]:
        listed = (Bullets(tuple(doubts[:_MOST_ROWS])), *_first_of(len(doubts)))
        blocks.append(Section("reading-doubts", _("Doubts"), listed))
    blocks += [*_columns(study), *_skipped(study)]
    blocks += _option_rows(reading)
    if reading.assumptions:
        assumed = Bullets(tuple(shown_assumptions(reading)))
        blocks.append(Section("reading-assumptions", _("Assumptions"), (assumed,)))
    return blocks


def _doubts(doubts: tuple[Doubt, ...]) -> list[str]:
    """Each doubt once, with its first places."""
    places: dict[str, list[str]] = {}
    for each in doubts:
        places.setdefault(f"{each.message} {each.cure or ''}".strip(), []).append(str(each.place))
    separator = "; " if any(doubt.place.in_document() for doubt in doubts) else ", "
    return [
        ": ".join(filter(None, (some(where, 8, separator), text))) for text, where in places.items()
    ]


def line_counts(study: Study) -> Counter[int]:
    """How many lines each of the reading's tables gave."""
    return Counter(line.source.table for line in study.lines.values() if line.source)


def _tables(study: Study) -> list[Block]:
    reading, tables, counts = study.reading, study.reading.tables, line_counts(study)
    first = 0 if any(table.sheet for table in tables) else 1
    headings = (
        Heading(_("Sheet")),
        Heading(_("Header rows"), "left" if reading.parts else "right"),
        Heading(_("Lines"), "right"),
    )
    rows = [
        Row((table.sheet or "", _header_rows(reading, table), str(counts[at]))[first:])
        for at, table in enumerate(tables[:_MOST_ROWS])
    ]
    listed = (Table(headings[first:], tuple(rows)), *_first_of(len(tables)))
    return [Section("reading-tables", _("Tables"), listed)]


def _option_rows(reading: Reading) -> list[Block]:
    """The numbers by which --header-row, --take-row and --skip-row name a document's rows."""
    if not reading.parts:
        return []
    headings = (Heading(_("Table")), Heading(_("Rows"), "right"))
    parts = reading.parts[:_MOST_ROWS]
    rows = tuple(Row((str(part), span(part.row, part.last_row))) for part in parts)
    note = _("--header-row, --take-row and --skip-row count rows through the whole document.")
    listed = (Paragraph(note), Table(headings, rows), *_first_of(len(reading.parts)))
    return [Section("reading-rows", _("Row numbers for options"), listed)]


def _header_rows(reading: Reading, table: ReadTable) -> str:
    if reading.parts and table.header_rows:
        return rows_name(reading, min(table.header_rows), max(table.header_rows))
    return span(min(table.header_rows, default=None), max(table.header_rows, default=None))


def _columns(study: Study) -> list[Block]:
    """Tables of one layout are shown once."""
    layouts: dict[tuple[ReadColumn, ...], list[ReadTable]] = {}
    for table in study.reading.tables:
        layouts.setdefault(table.columns, []).append(table)
    headings = (
        Heading(_("Column"), "centre"),
        Heading(_("Header")),
        Heading(_("Read as")),
        Heading(_("Field")),
        Heading(_("Why")),
    )
    found: list[Block] = []
    for number, (columns, tables) in enumerate(list(layouts.items())[:_MOST_LAYOUTS], 1):
        shown = len(headings) if any(each.reason for each in columns) else -1
        rows = tuple(Row(_column_cells(each)[:shown]) for each in columns)
        names = _names(study.reading, tables)
        title = _("Columns") if len(layouts) == 1 else _("Columns: {0}", names)
        found.append(Section(f"reading-columns-{number}", title, (Table(headings[:shown], rows),)))
    return found + _first_of(len(layouts), _MOST_LAYOUTS)


def _names(reading: Reading, tables: list[ReadTable]) -> str:
    if reading.parts:
        return some((_header_rows(reading, table) for table in tables), separator="; ")
    return some(table.sheet or _("row {0}", _header_rows(reading, table)) for table in tables)


def _column_cells(read: ReadColumn) -> tuple[str | Cell, ...]:
    key = read.key or ""
    known = column(key)
    label = known.title() if known else _(_FURTHER_LABELS.get(key, key))
    meaning = Cell(label, strong=True) if key else "" if read.reason else _("your own field")
    return read.letter, read.header, meaning, key, str(read.reason or "")


def _skipped(study: Study) -> list[Block]:
    skipped = study.reading.skipped
    if not skipped:
        return []
    headings = (Heading(_("Where")), Heading(_("Why")))
    rows = tuple(
        Row((_where(study.reading, each), str(each.reason))) for each in skipped[:_MOST_ROWS]
    )
    listed = (Table(headings, rows), *_first_of(len(skipped)))
    return [Section("reading-skipped", _("Not read as lines"), listed)]


def _where(reading: Reading, skipped: Skipped) -> str:
    place = skipped.place
    if reading.parts and place.row:
        return rows_name(reading, place.row, skipped.last_row or place.row)
    if skipped.last_row is None:
        return str(place)
    rows = _("rows {0}", span(place.row, skipped.last_row))
    return ", ".join([_('sheet "{0}"', place.sheet), rows] if place.sheet else [rows])


def _first_of(total: int, shown: int = _MOST_ROWS) -> list[Block]:
    return first_of(shown, total, _("{0} lists them all.", "fmeca inspect --json"))
