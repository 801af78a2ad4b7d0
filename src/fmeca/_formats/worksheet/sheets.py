"""The tables of one grid, taken through every stage up to their frames."""

from collections.abc import Iterable

from msgspec import Struct

from fmeca._formats.worksheet.columns.keying import force_columns, key_columns
from fmeca._formats.worksheet.evidence import Clue
from fmeca._formats.worksheet.grid.sheet import Grid, letters
from fmeca._formats.worksheet.keys import family_of, is_rating
from fmeca._formats.worksheet.lines.carrying import carry_down
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.lines.framing import bare_frame, frame_of
from fmeca._formats.worksheet.lines.headings import apply_inner_headings
from fmeca._formats.worksheet.lines.kinds import Kind
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.roles.alone import decide_alone, may_join, names_failures, own_clues
from fmeca._formats.worksheet.roles.role import Role
from fmeca._formats.worksheet.row_ranges import SKIPPED, TAKEN, RowRange
from fmeca._formats.worksheet.settings import Settings
from fmeca._formats.worksheet.tables.allocation_tables import allocation_table
from fmeca._formats.worksheet.tables.card_table import card_table
from fmeca._formats.worksheet.tables.cards import cards_of
from fmeca._formats.worksheet.tables.finding import Region, find_tables
from fmeca._formats.worksheet.tables.header_clues import figures_under
from fmeca._formats.worksheet.tables.ragged import mended_header, realign
from fmeca._formats.worksheet.tables.resuming import part_resumed
from fmeca._formats.worksheet.tables.table import Table, cut
from fmeca._formats.worksheet.tables.titles import heading_over
from fmeca._formats.worksheet.tables.transposed import other_columns
from fmeca._formats.worksheet.tables.trimming import drop_side_tables
from fmeca._model.i18n import N_
from fmeca._model.source import Place, Skipped


class Found(Struct, eq=False):
    """A table that is a worksheet, or that may be one or belong to one.

    `clues` and `is_worksheet` go by the table alone, and `role` by the others too.
    Its `notes` count only if it is used. `totals` are the grid rows that hold totals.
    `cards` gives the grid rows of each card, by its number in the frame.
    """

    table: Table
    frame: Frame
    notes: Notes
    totals: list[int]
    is_worksheet: bool
    clues: list[Clue[Role]] = []
    is_allocation: bool = False
    cards: dict[int, range] = {}
    role: Role | None = None

    @property
    def is_cards(self) -> bool:
        return bool(self.cards)

    def spans(self) -> list[range]:
        """The grid rows that it takes up."""
        header, rows = self.table.header, self.table.rows
        whole = range(header.top, max(self.frame.end, max(rows, default=header.bottom) + 1))
        return list(dict.fromkeys(self.cards.values())) or [whole]

    def named_by(self, ranges: Iterable[RowRange]) -> set[int]:
        """The positions in its frame of the rows that the user names."""
        here = [rows for rows in ranges if rows.is_on(self.frame.sheet)]
        numbers = enumerate(self.frame.rows if here else ())
        return {at for at, row in numbers if any(r.first <= row <= r.last for r in here)}

    def keep(self, positions: set[int]) -> None:
        """Only these rows of its frame stay."""
        if len(positions) < len(self.frame.rows):
            self.frame.end = self.frame.last_row()
            self.frame.keep([at in positions for at in range(len(self.frame.rows))])
            self.frame.outline &= set(self.frame.rows)

    def area(self) -> tuple[range, set[int]]:
        """The grid rows from its header to its last line, and its columns."""
        rows = range(self.table.header.top, self.frame.last_row())
        return rows, {each.grid_column() for each in self.table.columns}

    def gives_lines(self) -> bool:
        return (self.is_worksheet or self.role is not None) and self.frame.line_count() > 0

    def gives_figures(self) -> bool:
        """Whether it gives lines with ratings or rates."""
        keys = set(map(family_of, self.frame.cells))
        has_rates = self.is_allocation or bool(keys & {"rate", "line_rate", "class_rate"})
        return self.gives_lines() and (has_rates or any(map(is_rating, keys)))


def tables_in(grid: Grid, settings: Settings) -> list[Found]:
    if (allocation := allocation_table(grid)) and not _names_failures_in(allocation[0], settings):
        return [Found(*allocation, Notes(), [], is_worksheet=True, is_allocation=True)]
    tables = []
    for table, clues, notes in _tables(grid, settings):
        realign(table, notes)
        frame, totals = frame_of(table, settings, notes)
        frame.title = heading_over(grid, table.header.top)
        apply_inner_headings(frame, grid)
        is_worksheet = decide_alone(clues).best is Role.WORKSHEET
        tables.append(Found(table, frame, notes, totals, is_worksheet, clues))
    taken = [found.spans()[0] for found in tables if found.gives_figures()]
    if (cards := _cards(grid, taken, settings)) is None:
        return tables
    # A card's first row may look like a header.
    in_cards = {row for span in cards.spans() for row in span}
    within = [found for found in tables if found.table.header.bottom in in_cards]
    if not cards.gives_figures() and any(map(_has_sure_header, within)):
        return tables
    return [cards, *(found for found in tables if found not in within)]


def _has_sure_header(found: Found) -> bool:
    """Texts about failures may look like labels down a column, but not as much as these do."""
    sure = sum(column.is_explained() for column in found.table.columns)
    return found.gives_lines() and sure >= max(4, len(found.table.columns) / 2)


def _names_failures_in(table: Table, settings: Settings) -> bool:
    """Whether the user has said that one of its columns holds modes or rates."""
    named = (name for key, name in settings.columns if key in ("mode", "rate", "line_rate"))
    return any(c.header().casefold() == name.casefold() for name in named for c in table.columns)


def _cards(grid: Grid, taken: list[range], settings: Settings) -> Found | None:
    """Each card is one line. `taken` are the rows of the grid's rated tables."""
    cards = cards_of(grid, taken)
    if not cards:
        return None
    (table, places), notes = card_table(grid, cards), Notes()
    force_columns(table, settings)
    key_columns(table, settings, notes)
    frame = bare_frame(table)
    frame.origins |= {key: places[c.index] for key, c in table.keyed().items() if c.index in places}
    spans = {row: card.rows for row, card in zip(frame.rows, cards, strict=True)}
    frame.end = max(span.stop for span in spans.values())
    if any(card.is_column() for card in cards):
        carry_down(frame)
        for column in other_columns(grid, cards):
            place = Place(grid.name, None, letters(column))
            notes.skipped.append(Skipped(place, message(Kind.NOTE.value)))
        notes.assume(N_("Each column of the form is read as one line."))
    else:
        notes.assume(N_("Each block of labels and values is read as one line."))
    clues = own_clues(table)
    found = Found(table, frame, notes, [], decide_alone(clues).best is Role.WORKSHEET, clues)
    found.cards = spans
    _obey_rows(found, settings)
    return found


def _obey_rows(found: Found, settings: Settings) -> None:
    """The user names a card by its first row."""
    for rows in settings.take_rows:
        if found.named_by([rows]):
            found.notes.assume(TAKEN, str(rows))
    unwanted = found.named_by(settings.skip_rows)
    for at in sorted(unwanted):
        row = found.frame.rows[at]
        found.notes.skip(found.frame.sheet, row, SKIPPED, max(row, found.cards[row].stop))
    found.keep(set(range(len(found.frame.rows))) - unwanted)


def _tables(grid: Grid, settings: Settings) -> list[tuple[Table, list[Clue[Role]], Notes]]:
    """What looked like a header but heads no worksheet must not cut the one above it short."""
    tables: list[tuple[Table, list[Clue[Role]], Notes]] = []
    above: Table | None = None
    worksheet: Table | None = None
    for region in find_tables(grid, settings):
        notes = Notes()
        if region.is_apart:
            above = worksheet = None
        resumed = part_resumed(region, worksheet) if worksheet else []
        table = _table(grid, region, settings, notes)
        clues = own_clues(table, follows=above is not None)
        decision = decide_alone(clues)
        is_taken = any(r.is_on(grid.name) and r.positions(table.rows) for r in settings.take_rows)
        if decision.best is Role.WORKSHEET or may_join(table):
            tables.append((table, clues, notes))
            above = table
        elif len(figures_under(grid, region.header.bottom)) >= 3:
            # Its numbers must not be read under the headers of the table above.
            tables.append((table, clues, notes))
        elif above:
            above.extend([*range(region.header.top, region.header.bottom + 1), *region.rows])
        elif table.keyed() and (names_failures(table) or decision.is_narrow() or is_taken):
            tables.append((table, clues, notes))
        if worksheet and resumed:
            worksheet.extend(resumed)
            above = worksheet
        elif above is table and sum(map(is_rating, table.keyed())) >= 2 and names_failures(table):
            worksheet = table
    return tables


def _table(grid: Grid, region: Region, settings: Settings, notes: Notes) -> Table:
    rows = region.rows
    for repeat in region.repeats:
        notes.skip(grid.name, repeat.top + 1, N_("the header again"), repeat.bottom + 1)
    table = cut(grid, mended_header(grid, region.header, rows, notes), rows)
    table.repeats = {repeat.top for repeat in region.repeats}
    table.page_starts = region.page_starts
    force_columns(table, settings)
    if aside := drop_side_tables(table):
        notes.skip_columns(grid.name, aside[0].letter(), aside[-1].letter())
        table.keep_filled_rows()
    key_columns(table, settings, notes)
    return table
