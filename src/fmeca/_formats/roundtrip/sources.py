"""Pointing each line at its row in the file that was read, with what that row states."""

from msgspec import structs

from fmeca._analysis.ranking import RankedLine, Ranking
from fmeca._formats.roundtrip.cells import rating_of, unread_text
from fmeca._formats.roundtrip.rows import Row
from fmeca._formats.roundtrip.table import FoundColumn, FoundTable
from fmeca._formats.worksheet.grid.sheet import Cell, cell_text
from fmeca._model.base import Rating
from fmeca._model.cells import value_at
from fmeca._model.columns import Column, column
from fmeca._model.conditions import as_rating
from fmeca._model.source import Source

_FIGURES = ("score", "revised_score", "class", "revised_class")


def set_sources(
    ranking: Ranking,
    table: FoundTable,
    rows: list[Row],
    unread: dict[int, dict[str, str]],
    with_figures: bool,
) -> None:
    """`with_figures` has the audit compare the rows' scores and classes with their ratings."""
    study = ranking.study
    ratings = [each for each in table.columns.values() if rating_of(each.shown)]
    stored = table.stored()
    figures = [table.columns[key] for key in _FIGURES if with_figures and key in table.columns]
    for row, ranked in zip(rows, ranking.in_order, strict=True):
        stated = {each.shown.key: _rating(ranked, each) for each in ratings}
        stated |= {each.shown.key: _figure(row.cells[each.at], each) for each in figures}
        if ranked.line.source:
            kept = (each for each in stored if each not in row.changed)
            held = [*(each.shown for each in kept), *_unshown_ratings(ranked.line.source, table)]
            texts = {each.key: unread_text(study, ranked.line, each) for each in held}
            stated |= {key: text for key, text in texts.items() if text and stated.get(key) is None}
        stated |= unread.get(row.number, {})
        given = {key: value for key, value in stated.items() if value is not None}
        source = Source(row.number, stated=given or None)
        study.lines[row.id] = structs.replace(study.lines[row.id], source=source)


def _unshown_ratings(source: Source, table: FoundTable) -> list[Column]:
    """The columns of stated ratings that the layout leaves out."""
    unshown = (column(key) for key in source.stated or () if key not in table.columns)
    return [each for each in unshown if each and each.type == "rating"]


def _rating(ranked: RankedLine, found: FoundColumn) -> Rating | None:
    if found.shown.key == "severity":
        return ranked.initial.severity
    rating: Rating | None = value_at(ranked.line, found.shown.path)
    return rating


def _figure(cell: Cell, found: FoundColumn) -> Rating | None:
    text = cell_text(cell)
    if found.shown.type != "number":
        return text or None
    number = as_rating(text.replace(",", "."))
    return None if isinstance(number, str) else number
