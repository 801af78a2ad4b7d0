"""The tables of one grid, taken through every stage up to their frames."""

from collections.abc import Iterator

from msgspec import Struct

from fmeca._formats.worksheet.columns.choosing import choose_columns
from fmeca._formats.worksheet.columns.missed_ratings import doubt_missed_ratings
from fmeca._formats.worksheet.columns.rate_columns import (
    attach_units,
    key_rates_by_behaviour,
    key_rates_by_class,
)
from fmeca._formats.worksheet.columns.rating_columns import name_by_profile
from fmeca._formats.worksheet.columns.recognition import is_step, is_worksheet, names_failures
from fmeca._formats.worksheet.columns.safety_columns import key_ticked_judgements
from fmeca._formats.worksheet.columns.share_columns import key_shares_by_total
from fmeca._formats.worksheet.columns.special_columns import (
    read_marks_out_of,
    read_percentages,
    refine_ratings,
)
from fmeca._formats.worksheet.columns.splitting import (
    split_changes,
    split_labelled,
    split_rated_texts,
    split_ratings,
)
from fmeca._formats.worksheet.grid.sheet import Grid
from fmeca._formats.worksheet.keys import family_of, is_rating, plain_key
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.lines.framing import bare_frame, frame_of
from fmeca._formats.worksheet.lines.kinds import Kind
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.settings import Settings
from fmeca._formats.worksheet.tables.allocation_tables import allocation_table
from fmeca._formats.worksheet.tables.cards import card_table
from fmeca._formats.worksheet.tables.finding import Region, find_tables
from fmeca._formats.worksheet.tables.headers import heading_over
from fmeca._formats.worksheet.tables.ragged import mended_header, realign
from fmeca._formats.worksheet.tables.table import Column, Table, cut
from fmeca._formats.worksheet.tables.trimming import drop_side_tables, guidance_rows, matrices
from fmeca._model.i18n import N_


class Found(Struct, eq=False):
    """A table that is a worksheet, or that may be one step of a worksheet.

    Its `notes` count only if it is used. `totals` are the grid rows that hold totals.
    """

    table: Table
    frame: Frame
    notes: Notes
    totals: list[int]
    is_worksheet: bool
    is_joined: bool = False
    is_allocation: bool = False

    def area(self) -> tuple[range, set[int]]:
        """The grid rows from its header to its last line, and its columns."""
        rows = range(self.table.header.top, self.frame.last_row())
        return rows, {each.grid_column() for each in self.table.columns}

    def gives_lines(self) -> bool:
        return self.is_worksheet and self.frame.line_count() > 0

    def gives_figures(self) -> bool:
        """Whether it gives lines with ratings or rates."""
        keys = set(map(family_of, self.frame.cells))
        has_rates = self.is_allocation or bool(keys & {"rate", "line_rate", "class_rate"})
        return self.gives_lines() and (has_rates or any(map(is_rating, keys)))


def tables_in(grid: Grid, settings: Settings) -> Iterator[Found]:
    if not settings.columns and (allocation := allocation_table(grid)):
        yield Found(*allocation, Notes(), [], is_worksheet=True, is_allocation=True)
        return
    for table, notes in _tables(grid, settings):
        realign(table, notes)
        frame, totals = frame_of(table, notes)
        frame.title = heading_over(grid, table.header.top)
        yield Found(table, frame, notes, totals, is_worksheet(table))


def cards_in(grid: Grid, settings: Settings) -> Iterator[Found]:
    """Each card is one line, and takes nothing from the card above it."""
    if (found := card_table(grid)) is None:
        return
    (table, places), notes = found, Notes()
    _force(table, settings)
    _key_columns(table, settings, notes)
    frame = bare_frame(table)
    frame.origins |= {key: places[each] for key, each in table.keyed().items() if each in places}
    frame.end = max(place.row or 0 for each in places.values() for place in each.values())
    notes.assume(N_("Each block of labels and values is read as one line."))
    yield Found(table, frame, notes, [], is_worksheet(table))


def _tables(grid: Grid, settings: Settings) -> list[tuple[Table, Notes]]:
    """What looked like a header but heads no worksheet must not cut the one above it short."""
    tables: list[tuple[Table, Notes]] = []
    for region in find_tables(grid, settings):
        notes = Notes()
        table = _table(grid, region, settings, notes)
        may_be_stray = bool(tables) and not grid.starts
        if is_step(table) or (is_worksheet(table) and (names_failures(table) or not may_be_stray)):
            tables.append((table, notes))
        elif may_be_stray:
            tables[-1][0].extend(
                [*range(region.header.top, region.header.bottom + 1), *region.rows]
            )
    return tables


def _table(grid: Grid, region: Region, settings: Settings, notes: Notes) -> Table:
    guidance = guidance_rows(grid, region.header, region.rows)
    rows = region.rows[guidance:]
    for matrix in matrices(grid, rows):
        notes.skip(grid.name, matrix[0] + 1, Kind.NOTE.value, matrix[-1] + 1)
        rows = [row for row in rows if not matrix[0] <= row <= matrix[-1]]
    for row in region.rows[:guidance]:
        notes.skip(grid.name, row + 1, N_("guidance on filling in the form"))
    for repeat in region.repeats:
        notes.skip(grid.name, repeat.top + 1, N_("the header again"), repeat.bottom + 1)
    table = cut(grid, mended_header(grid, region.header, rows, notes), rows)
    table.repeats = {each.top for each in region.repeats}
    _force(table, settings)
    if aside := drop_side_tables(table):
        notes.skip_columns(grid.name, aside[0].letter(), aside[-1].letter())
        table.keep_filled_rows()
    _key_columns(table, settings, notes)
    return table


def _key_columns(table: Table, settings: Settings, notes: Notes) -> None:
    name_by_profile(table, settings.scales)
    split_labelled(table)
    split_ratings(table)
    split_changes(table)
    split_rated_texts(table, notes)
    read_percentages(table)
    read_marks_out_of(table)
    attach_units(table)
    choose_columns(table, notes)
    key_shares_by_total(table)
    key_rates_by_class(table)
    key_rates_by_behaviour(table)
    key_ticked_judgements(table, notes)
    refine_ratings(table, settings, notes)
    doubt_missed_ratings(table, notes)


def _force(table: Table, settings: Settings) -> None:
    """Key the columns that the user has named."""
    for key, name in settings.columns:
        column = next((each for each in named_columns(table, name) if not each.forced), None)
        if column is not None:
            if key.endswith("class") and "priority" in column.scores:
                key = key.replace("class", "priority")
            taken = sum(plain_key(each) == key for each in table.keyed())
            if not key.startswith("field:"):
                column.key = f"{key}#{taken + 1}" if taken else key
            column.forced, column.reason = True, message(N_("as you asked"))


def named_columns(table: Table, name: str) -> list[Column]:
    """The columns with this header, in any letter case, or else the one with this letter."""
    wanted = " ".join(name.split()).casefold()
    headed = [each for each in table.columns if each.header().casefold() == wanted]
    return headed or [each for each in table.columns if each.letter() == name.upper()]
