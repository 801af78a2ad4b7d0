"""The notes over a report's worksheet and its table of symbols, as settings for the reader."""

import re
from collections.abc import Iterator

from msgspec import structs

from fmeca._formats.worksheet.context.report.symbols import Symbols, symbols_in
from fmeca._formats.worksheet.context.report.tables import (
    method_tables,
    says,
    texts_above,
    unspaced,
)
from fmeca._formats.worksheet.grid.sheet import Grid
from fmeca._formats.worksheet.settings import ReportKey, Settings
from fmeca._model.columns import rating_key

_MOST_TABLES = 2_000
_COUNT = re.compile(r"\((\d{1,9}) \D+\)")
_QUOTED = re.compile(r"[“«](.+?)[”»](?=,|\.|$)")


def with_report_key(settings: Settings, grids: list[Grid]) -> Settings:
    if len(grids) != 1 or not grids[0].parts:
        return settings
    grid = grids[0]
    tables, key = method_tables(grid), ReportKey()
    if symbols := symbols_in(tables):
        rows = (row for table in tables if all(table.terms) for row in table.span())
        key = ReportKey(tuple(_columns(symbols)), method_rows=frozenset(rows))
    for top in grid.starts[-_MOST_TABLES:]:
        if not _is_numbered(grid, top):
            continue
        notes = " ".join(text for _row, text in texts_above(grid, top))
        if says(notes, "in_full") and (count := _COUNT.search(notes)):
            others = (at for at in grid.starts if at > top and not _is_numbered(grid, at))
            end = next(others, len(grid.rows))
            key = structs.replace(key, top=top, end=end, count=int(count[1]))
        if says(notes, "own_columns"):
            own = tuple(map(unspaced, _QUOTED.findall(notes)))
            key = structs.replace(key, top=top, own_columns=own)
        if says(notes, "day_first"):
            settings = structs.replace(settings, values={"dates": "day-first"} | settings.values)
    return structs.replace(settings, report=key)


def _is_numbered(grid: Grid, top: int) -> bool:
    """Its first header is "#", perhaps under a row of group headers."""
    return any(row[0] == "#" for row in grid.rows[top : top + 2])


def _columns(symbols: Symbols) -> Iterator[tuple[str, str]]:
    """A prime marks a value after action."""
    for is_revised in (False, True):
        prime = "'" * is_revised
        for name, record in symbols.ratings.items():
            yield rating_key(name, is_revised), unspaced(record["symbol"]) + prime
        if symbols.score:
            yield "revised_" * is_revised + "score", unspaced(symbols.score) + prime
