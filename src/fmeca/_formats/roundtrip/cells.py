"""What an export puts in each cell. Reading back compares the cells with the same values."""

import math
import re
from collections.abc import Callable
from datetime import date
from typing import Any

from fmeca._analysis import sheet
from fmeca._analysis.ranking import RankedLine, Ranking
from fmeca._formats.roundtrip.slots import LISTED, records_in, slot_of
from fmeca._formats.worksheet.grid.sheet import Cell, cell_text
from fmeca._model.cells import value_at
from fmeca._model.chain import Line
from fmeca._model.columns import Column
from fmeca._model.conditions import as_rating
from fmeca._model.dates import exact_day
from fmeca._model.i18n import N_, _
from fmeca._model.rates import Rate, RateUnit
from fmeca._model.relinking import LIST_FIELDS
from fmeca._model.study import Study

NOT_USED = N_("not used")
"""Stands in a rating's cell on a line that is scored without that rating."""
# In UTF-16 units, as Excel counts.
_LONGEST = 32_767
# Before this day, spreadsheet programs disagree about dates.
_FIRST_DAY = date(1900, 3, 1)
_NUMBER = re.compile(r"^\[([1-9][0-9]{0,2})\](?: |$)", re.MULTILINE)
_LIKE_NUMBER = re.compile(r"^(?=\\*\[[0-9]+\])", re.MULTILINE)
_ESCAPE = re.compile(r"^\\(?=\\*\[[0-9]+\])", re.MULTILINE)


def cell_reader(
    ranking: Ranking, shown: Column, unit: RateUnit | None
) -> Callable[[RankedLine], Cell]:
    """Rates in `unit` come as bare numbers."""
    study, rating = ranking.study, rating_of(shown)
    is_ranked = shown.owner == "derived" or shown.key == "severity"
    read = sheet.value_reader(ranking, shown.key)
    is_listed = not is_ranked and slot_of(shown) in LISTED
    is_as_stored = shown.type in ("text", "rating", "number", "share") and ":" not in shown.key
    field = LIST_FIELDS.get(shown.owner, "effects")
    lists: dict[tuple[str, ...], Cell] = {}

    def listed(line: Line) -> Cell:
        """Many lines have the same list, most often an empty one."""
        if (ids := getattr(line, field)) not in lists:
            lists[ids] = _listed(shown, values_in(study, line, shown))
        return lists[ids]

    def cell(each: RankedLine) -> Cell:
        found: Cell
        if is_listed:
            found = listed(each.line)
        elif is_as_stored:
            found = "" if (value := read(each)) is None else value
        else:
            found = as_cell(shown, read(each), unit)
        if found != "" or shown.owner == "derived":
            return found
        if rating in each.line.omits and shown.path[0] != "revised":
            return _(NOT_USED)
        return unread_text(study, each.line, shown)

    return cell


def rating_of(shown: Column) -> str | None:
    """The profile's rating that a column holds, before or after action."""
    return shown.path[-1] if shown.type == "rating" and shown.path[0] != "consequences" else None


def unread_text(study: Study, line: Line, shown: Column) -> str:
    """What stood in an empty cell that could not be read. It is handed on, to be mended."""
    text = line.source.stated.get(shown.key) if line.source and line.source.stated else None
    if not isinstance(text, str):
        return ""
    scale = study.profile.scales.get(rating_of(shown) or "")
    return "" if scale and scale.level(text) else text


def values_in(study: Study, line: Line, shown: Column) -> list[Any]:
    """One value for each record of the column's slot, so that its columns number them alike."""
    kind = shown.owner.removesuffix("_action") if shown.owner.endswith("_action") else None
    return [
        value_at(record, shown.path) if kind is None or record.kind == kind else None
        for record in records_in(study, line, slot_of(shown))
    ]


def as_cell(shown: Column, value: Any, unit: RateUnit | None = None) -> Cell:
    if value is None or value == "":
        return ""
    if isinstance(value, Rate):
        if value.unit == unit:
            return value.as_typed()
        return f"{value.as_typed():.12g} {sheet.unit_label(value.unit)}".rstrip()
    if shown.type in ("choice", "flag"):
        return sheet.cell_text(shown, value)
    if shown.type == "date" and (day := exact_day(value)) and day >= _FIRST_DAY:
        return day
    plain: Cell = number_if_same(value) if shown.key.startswith("field:") else value
    return plain


def number_if_same(text: str) -> Cell:
    """A text as a number, if that is shown the same: 12, but not 007 or 1.10."""
    return number if cell_text(number := as_rating(text)) == text else text


def _listed(shown: Column, values: list[Any]) -> Cell:
    """Several records are numbered, as in "[1] Design" and "[2] Test lab", unless they agree."""
    if not values:
        return ""
    cells = [as_cell(shown, value) for value in values]
    cells = [_LIKE_NUMBER.sub(r"\\", c) if isinstance(c, str) and "[" in c else c for c in cells]
    if len(cells) < 2 or (shown.path != ("text",) and len(set(cells)) == 1):
        return cells[0]
    return "\n".join(f"[{at}] {cell_text(c)}" for at, c in enumerate(cells, 1) if c != "")


def unlisted(cell: Cell) -> dict[int | None, Cell]:
    """A cell's entries by the place of their record, from 0. An unnumbered one is under None."""
    if not isinstance(cell, str) or "[" not in cell:
        return {} if cell == "" else {None: cell}
    first, *rest = _NUMBER.split(cell.replace("\r\n", "\n"))
    numbers = [int(each) - 1 for each in rest[::2]]
    if first.strip() or len(set(numbers)) < len(numbers):
        return {None: _ESCAPE.sub("", cell)}
    return {at: _ESCAPE.sub("", text).strip() for at, text in zip(numbers, rest[1::2], strict=True)}


def clipped(text: str) -> str:
    """As much of a text as a spreadsheet's cell holds."""
    if len(text) * 2 <= _LONGEST:
        return text
    units = text.encode("utf-16-le", "replace")
    if len(units) <= 2 * _LONGEST:
        return text
    return units[: 2 * (_LONGEST - 1)].decode("utf-16-le", "ignore") + "…"


def gist(cell: Cell) -> str:
    """A cell's text without the unseen characters, which spreadsheet programs alter."""
    text = clipped(cell).strip() if isinstance(cell, str) else cell_text(cell)
    if not text.isprintable():
        text = "".join(filter(str.isprintable, text))
    return text.replace("\N{REPLACEMENT CHARACTER}", "").strip()


def same(one: Cell, other: Cell) -> bool:
    if isinstance(one, int | float) and isinstance(other, int | float):
        return math.isclose(one, other, rel_tol=1e-13)
    return one == other or gist(one) == gist(other)
