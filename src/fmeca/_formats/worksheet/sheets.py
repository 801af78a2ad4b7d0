"""The tables of one grid, taken through every stage up to their frames."""

from collections.abc import Iterator

from msgspec import Struct

from fmeca._formats.worksheet.allocation_tables import allocation_table
from fmeca._formats.worksheet.columns import choose_columns
from fmeca._formats.worksheet.finding import find_tables
from fmeca._formats.worksheet.frame import EFFECTS, Frame, plain_key
from fmeca._formats.worksheet.framing import frame_of
from fmeca._formats.worksheet.grid.sheet import Grid, cell_text
from fmeca._formats.worksheet.headers import Header
from fmeca._formats.worksheet.meanings import HINT
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.ragged import mended_header, realign
from fmeca._formats.worksheet.settings import Settings
from fmeca._formats.worksheet.special_columns import refine
from fmeca._formats.worksheet.splitting import split_ratings
from fmeca._formats.worksheet.table import Column, Table, cut
from fmeca._formats.worksheet.trimming import drop_side_tables, guidance_rows
from fmeca._formats.worksheet.vocabulary import mentions
from fmeca._model.i18n import N_
from fmeca._model.profile import STANDARD_RATINGS

_RATES = {"rate", "line_rate", "class_rate"}
_SUPPORT = {
    "detection_control",
    "prevention",
    "compensation",
    "action",
    "score",
    "function",
    "share",
    "behaviour",
}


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


def tables_in(grid: Grid, settings: Settings) -> Iterator[Found]:
    if not settings.columns and (allocation := allocation_table(grid)):
        yield Found(*allocation, Notes(), [], is_worksheet=True, is_allocation=True)
        return
    tables = _tables(grid, settings)
    for table, notes in tables:
        realign(table, notes)
        heading = _heading(grid, table.header) if len(tables) > 1 else ""
        frame, totals = frame_of(table, heading, notes)
        frame.title = heading
        yield Found(table, frame, notes, totals, _is_worksheet(table))


def _tables(grid: Grid, settings: Settings) -> list[tuple[Table, Notes]]:
    """What looked like a header but heads no worksheet must not cut the one above it short."""
    tables: list[tuple[Table, Notes]] = []
    for header, rows in find_tables(grid, settings):
        notes = Notes()
        table = _table(grid, header, rows, settings, notes)
        keys = table.keyed().keys()
        if _is_worksheet(table) or (keys & {"code", "mode"} and len(keys) >= 2):
            tables.append((table, notes))
        elif tables and not grid.starts:
            tables[-1][0].extend([*range(header.top, header.bottom + 1), *rows])
    return tables


def _table(grid: Grid, header: Header, rows: list[int], settings: Settings, notes: Notes) -> Table:
    guidance = guidance_rows(grid, header, rows)
    for row in rows[:guidance]:
        notes.skip(grid.name, row + 1, N_("guidance on filling in the form"))
    table = cut(grid, mended_header(grid, header, rows[guidance:], notes), rows[guidance:])
    _force(table, settings)
    if aside := drop_side_tables(table):
        notes.skip_columns(grid.name, aside[0].letter(), aside[-1].letter())
        table.keep_filled_rows()
    split_ratings(table)
    choose_columns(table, notes)
    refine(table, settings, notes)
    return table


def _force(table: Table, settings: Settings) -> None:
    for key, name in settings.columns:
        column = next((each for each in named_columns(table, name) if not each.forced), None)
        if column is not None:
            if key.endswith("class") and "priority" in column.scores:
                key = key.replace("class", "priority")
            taken = sum(plain_key(each) == key for each in table.keyed())
            column.key = (
                None if key.startswith("field:") else f"{key}#{taken + 1}" if taken else key
            )
            column.forced, column.reason = True, message(N_("as you asked"))


def named_columns(table: Table, name: str) -> list[Column]:
    """The columns with this header, in any letter case, or else the one with this letter."""
    wanted = " ".join(name.split()).casefold()
    headed = [each for each in table.columns if each.header().casefold() == wanted]
    return headed or [each for each in table.columns if each.letter() == name.upper()]


def _is_worksheet(table: Table) -> bool:
    """Bug lists have a severity, and troubleshooting guides a cause, but neither is an FMEA."""
    keyed = {plain_key(key).partition(":")[0]: c for key, c in table.keyed().items()}
    ratings = keyed.keys() & set(STANDARD_RATINGS)
    chain = ("cause" in keyed) + bool(keyed.keys() & set(EFFECTS))
    mode = keyed.get("mode")
    if (
        keyed.keys() & _RATES
        and keyed.keys() & {"mode", "share", "severity", "class_rate"}
        and keyed.keys() & {"mode", "item", "ref"}
    ):
        return True
    if mode and (mode.forced or mode.scores.get("mode", 0) > HINT):
        return bool(
            ratings
            or chain
            or keyed.keys() & _SUPPORT
            or mode.forced
            or ("item" in keyed and mode.scores["mode"] > 0.9)
        )
    if mode and "unnamed" not in mode.marks and len(ratings) + chain >= 2:
        return True
    if len(ratings) < 2 or _is_scale(table, [keyed[key] for key in ratings]):
        return False
    return (
        "score" in keyed
        or chain > 0
        or (len(ratings) == 3 and all(keyed[k].shape.numbers > 0.5 for k in ratings))
    )


def _is_scale(table: Table, ratings: list[Column]) -> bool:
    """A table of levels runs through them once, in the same way for each rating."""
    if all(each.shape.numeric_ratings < 0.5 for each in ratings) and not table.keyed().keys() & {
        "cause",
        "effect",
    }:
        return True
    first = [cell for cell in ratings[0].cells if cell != ""][:10]
    alike = all([c for c in each.cells if c != ""][:3] == first[:3] for each in ratings)
    return alike and len(first) >= 3 and len(set(first[:3])) == 3 and "score" not in table.keyed()


def _heading(grid: Grid, header: Header) -> str:
    """The heading that sets this table apart from others in the grid."""
    if grid.starts:
        from fmeca._formats.worksheet.grid.markdown import plain_text

        start = max((row for row in grid.starts if row < header.top), default=-1)
        lines = (grid.prose.get(row, "") for row in range(header.top, start, -1))
        text = next((plain_text(line.strip("# ")) for line in lines if line.startswith("##")), "")
    else:
        above = (grid.rows[row] for row in range(header.top - 1, max(-1, header.top - 3), -1))
        texts = next(filter(None, (list(filter(None, map(cell_text, row))) for row in above)), [])
        text = texts[0] if len(texts) == 1 else ""
    return "" if "fmea" in mentions("marks", text) and len(text) < 25 or len(text) > 150 else text
