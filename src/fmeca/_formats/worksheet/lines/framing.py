"""From a header and its rows to a frame of lines."""

from typing import cast

from fmeca._formats.worksheet.grid.sheet import Cell, texts
from fmeca._formats.worksheet.keys import (
    LEVELS,
    NAMING_TEXTS,
    RATE_INPUTS,
    family_of,
    is_rating,
    plain_key,
)
from fmeca._formats.worksheet.lines.carrying import carry_down
from fmeca._formats.worksheet.lines.contents import Contents, Row
from fmeca._formats.worksheet.lines.continuing import join_continued
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.lines.kinds import Kind
from fmeca._formats.worksheet.lines.merged_scores import narrow_merged_scores
from fmeca._formats.worksheet.lines.row_doubts import (
    doubt_most_left_out,
    doubt_narrow,
    doubt_record_types,
)
from fmeca._formats.worksheet.lines.rows import decide_rows
from fmeca._formats.worksheet.lines.stages import fold_stages
from fmeca._formats.worksheet.lines.unread import mark_unread_names
from fmeca._formats.worksheet.lines.zeros import clear_zeros
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.numerals import visible
from fmeca._formats.worksheet.row_ranges import SKIPPED, TAKEN
from fmeca._formats.worksheet.settings import Settings
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._formats.worksheet.tables.titles import heading_over, subject
from fmeca._formats.worksheet.wording.meanings import HINT
from fmeca._model.columns import column as known_column
from fmeca._model.i18n import N_, Message, _
from fmeca._model.source import Place, ReadColumn

_UNKEYED = ("level", "safety_function", "error_factor")


def frame_of(table: Table, settings: Settings, notes: Notes) -> tuple[Frame, list[int]]:
    """The table's lines, and the grid rows that are totals."""
    others, unwanted = _decided_rows(table, settings, notes)
    frame = bare_frame(table)
    narrow_merged_scores(table, frame)
    reasons = {row.at: row.kind.value for row in others} | dict.fromkeys(unwanted, SKIPPED)
    for at in sorted(reasons):
        notes.skip(frame.sheet, frame.rows[at], reasons[at])
    rows = {kind: [r for r in others if r.kind is kind and r.at not in unwanted] for kind in Kind}
    join_continued(frame, {row.at: row.line or 0 for row in rows[Kind.CONTINUED]}, notes)
    if rows[Kind.SECTION]:
        add_sections(frame, _section_names(table, rows[Kind.SECTION]))
    frame.outline = {row.grid_row + 1 for row in rows[Kind.OUTLINE]}
    _drop(frame, {row.grid_row + 1 for row in others if row.kind is not Kind.OUTLINE})
    mark_unread_names(table, frame, notes)
    clear_zeros(frame, settings, notes)
    # A line that the user leaves out still names the item and failure of those under it.
    if not settings.report.lists_in_full(table.header.top):
        carry_down(frame)
    _drop(frame, {table.rows[at] + 1 for at in unwanted})
    fold_stages(frame, notes)
    return frame, [row.grid_row for row in rows[Kind.TOTAL]]


def _decided_rows(table: Table, settings: Settings, notes: Notes) -> tuple[list[Row], set[int]]:
    """The rows that are no lines, and the positions of those that the user leaves out."""
    is_listed = settings.report.lists_in_full(table.header.top)
    taken = dict.fromkeys(range(len(table.rows) * is_listed), Kind.LINE)
    for rows in settings.take_rows:
        if rows.is_on(table.grid.name) and (positions := rows.positions(table.rows)):
            taken |= dict.fromkeys(positions, Kind.LINE)
            notes.assume(TAKEN, str(rows))
    skipped = (rows for rows in settings.skip_rows if rows.is_on(table.grid.name))
    unwanted = {at for rows in skipped for at in rows.positions(table.rows)}
    contents = Contents(table)
    decided = list(decide_rows(contents, taken))
    others = [row for row, _is_narrow in decided if row.kind is not Kind.LINE]
    doubt_narrow([row for row, is_narrow in decided if is_narrow and row.at not in unwanted], notes)
    doubt_most_left_out(contents, [row for row in others if row.at not in unwanted], notes)
    if not unwanted:
        doubt_record_types(contents, notes)
    return others, unwanted


def _section_names(table: Table, rows: list[Row]) -> dict[int, str]:
    """Where each section stands over the header again, the first stands over the header itself."""
    names = {row.at: max(row.texts, key=len) for row in rows}
    if all(table.repeats & {row.grid_row + 1, row.grid_row + 2} for row in rows):
        return {0: subject(heading_over(table.grid, table.header.top))} | names
    return names


def _drop(frame: Frame, numbers: set[int]) -> None:
    if numbers:
        frame.keep([number not in numbers for number in frame.rows])


def bare_frame(table: Table) -> Frame:
    """With every row as a line."""
    grid = table.grid
    numbers = [row + 1 for row in table.rows]
    frame = Frame(grid.name, table.header.row_numbers(), {}, numbers, {})
    for column in table.columns:
        if column.key is None and not any(texts(column.cells)) and not column.label.layers:
            continue
        key = column.key or frame.own_key(_own_header(column))
        frame.columns[key] = ReadColumn(
            column.letter(), column.header(), _public_key(column.key, table), _reason(column)
        )
        frame.cells[key], frame.groups[key] = _cleaned(column, key), column.label.group
        if is_rating(key) or key in RATE_INPUTS:
            letter = column.letter()
            frame.origins[key] = {
                numbers[at]: Place(grid.name, row + 1, letter)
                for at, row in column.borrowed.items()
            }
            for at, row in enumerate(table.rows if grid.uncomputed else ()):
                if frame.cells[key][at] == "":
                    frame.cells[key][at] = grid.uncomputed.get((row, column.index), "")
    if table.unplaced:
        frame.cells[frame.own_key(_("Row as written"))] = [
            table.unplaced.get(r, "") for r in table.rows
        ]
    return frame


def _cleaned(column: Column, key: str) -> list[Cell]:
    """Texts that are compared with those above lose their padding; so do cells of only spaces."""
    if plain_key(key) in NAMING_TEXTS:
        return cast(list[Cell], _spelt_alike(texts(column.cells)))
    if family_of(key) in ("severity", *RATE_INPUTS):
        return [cell.strip() if isinstance(cell, str) else cell for cell in column.cells]
    return column.cells


def _spelt_alike(names: list[str]) -> list[str]:
    """An é may be one character or two. Names that differ only so take their first spelling."""
    if "".join(names).isascii():
        return names
    first: dict[str, str] = {}
    spelling = {name: first.setdefault(visible(name), name) for name in dict.fromkeys(names)}
    return list(map(spelling.__getitem__, names))


def _own_header(column: Column) -> str:
    label = column.label
    if not label.layers:
        return _("Column {0}", column.letter())
    vague = (
        label.group and len(label.group) < 40 and (column.meaning.scores or len(label.text()) < 4)
    )
    return f"{label.group}: {label.text()}" if vague else label.text()


def _public_key(key: str | None, table: Table) -> str | None:
    """The key under which findings look for the column."""
    if key is None:
        return None
    if key.startswith("class_rate:"):
        return "line_rate"
    if key.endswith("priority"):
        return key.replace("priority", "class")
    if key.endswith("class") and key.replace("class", "priority") in table.keyed():
        return None
    return plain_key(key) if known_column(plain_key(key)) or key in _UNKEYED else None


def _reason(column: Column) -> Message | None:
    if column.reason or column.key is None:
        return column.reason
    if column.key.startswith("revised_") and "revised" not in column.marks:
        return message(N_("it repeats a header further left"))
    score = column.scores.get(plain_key(column.key).removeprefix("revised_"), 1)
    if score <= HINT:
        return message(N_("by its header, its values and the other headers"))
    return message(N_("its header is close to a known one")) if score < 0.9 else None


def add_sections(frame: Frame, sections: dict[int, str]) -> None:
    """Section headings become a level above the table's own."""
    names: list[Cell] = []
    name = ""
    for at in range(len(frame.rows)):
        name = sections.get(at, name).rstrip(":")
        names.append(name)
    key = next((k for k in reversed(LEVELS) if k not in frame.cells), "system#0")
    frame.cells = {key: names} | frame.cells
