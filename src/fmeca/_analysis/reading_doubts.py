"""What makes the figures of a study doubtful: the reader's doubts, unread cells and gaps.

The last two are worked out anew each time, so that they go when someone fills in the cell.
"""

from collections.abc import Iterator
from itertools import chain, compress, repeat
from operator import attrgetter, is_

from fmeca._analysis.ranking import Ranking
from fmeca._model.chain import Line
from fmeca._model.columns import column, rating_key
from fmeca._model.document_rows import place_names, shown_doubts
from fmeca._model.i18n import _, ngettext, some
from fmeca._model.profile import STANDARD_RATINGS
from fmeca._model.source import Doubt, Place
from fmeca._model.study import Study

_DOUBTS_SHOWN, _PLACES_SHOWN, _DOCUMENT_PLACES_SHOWN = 5, 6, 3
_LONGEST_TEXT = 30

Cells = list[tuple[Line, str]]
"""Lines, each with the key of one of its columns."""


def reading_warnings(study: Study, file: str = "") -> list[str]:
    """Each with its place, cause and cure. `file` is the name to put before the place."""
    return [*doubt_warnings(study, file), *gap_warnings(study, file)]


def doubt_warnings(study: Study, file: str = "") -> Iterator[str]:
    doubts = _open_doubts(study)
    for doubt in doubts[:_DOUBTS_SHOWN]:
        yield _placed(file, doubt.place, f"{doubt.message} {doubt.cure or ''}".rstrip())
    if (more := len(doubts) - _DOUBTS_SHOWN) > 0:
        yield ngettext(
            "{0} more doubt: see fmeca check.", "{0} more doubts: see fmeca check.", more
        )


def gap_warnings(study: Study, file: str = "") -> Iterator[str]:
    """One for the cells that could not be read, and one for the lines that are partly rated."""
    unread = _unread_cells(study)
    if cells := _open(study, _untold(study, unread), "rating-unreadable", "rate-invalid"):
        line, key = cells[0]
        text = " ".join(_stated_text(line, key)[:_LONGEST_TEXT].split())
        what = ngettext(
            '"{1}" cannot be read as a figure, so results leave it out. Correct the cell.',
            '{0} cells such as "{1}" cannot be read as figures, so results leave them out: {2}. '
            "Correct them.",
            len(cells),
            text,
            _names(study, cells),
        )
        yield _placed(file, study.place(line, key), what)
    told = {line.id for line, _key in unread}
    blanks = [(line, key) for line, key in _blank_ratings(study) if line.id not in told]
    if cells := _open(study, blanks, "rating-missing"):
        what = ngettext(
            "{0} line is only partly rated, so it has no score. Fill in: {1}.",
            "{0} lines are only partly rated, so they have no score. Fill in: {1}.",
            len({line.id for line, _key in cells}),
            _names(study, cells),
        )
        yield _placed(file, Place(study.place(cells[0][0]).sheet), what)


def _open_doubts(study: Study) -> list[Doubt]:
    waived = {waiver.rule for waiver in study.waivers.values() if waiver.line is None}
    return [d for d in shown_doubts(study.reading) if d.level != "note" and d.rule not in waived]


def _untold(study: Study, cells: Cells) -> Cells:
    """Less those of a column in which a doubt of the reader quotes an unread cell already."""
    quoted = {(d.place, value) for d in _open_doubts(study) for value in d.message.values}
    if not quoted:
        return cells
    columns = [(line.source and line.source.table, key) for line, key in cells]
    told = {
        own
        for own, (line, key) in zip(columns, cells, strict=True)
        if (study.place(line, key), _stated_text(line, key)[:60]) in quoted
    }
    return [cell for own, cell in zip(columns, cells, strict=True) if own not in told]


def _placed(file: str, place: Place, text: str) -> str:
    where = ", ".join(filter(None, (file, str(place))))
    return f"{where}: {text}" if where else text


def _open(study: Study, cells: Cells, *rules: str) -> Cells:
    waived = {waiver.line for waiver in study.waivers.values() if waiver.rule in rules}
    return [] if None in waived else [cell for cell in cells if cell[0].id not in waived]


def _names(study: Study, cells: Cells) -> str:
    if study.reading.parts:
        places = list(dict.fromkeys(study.place(*cell) for cell in cells))
        names = "; ".join(place_names(places[:_DOCUMENT_PLACES_SHOWN]))
        more = len(places) - _DOCUMENT_PLACES_SHOWN
        return _("{0} and {1} more", names, more) if more > 0 else names
    sheet = study.place(cells[0][0]).sheet

    def name(line: Line, key: str) -> str:
        place = study.place(line, key)
        if place.sheet == sheet and place.column and place.row:
            return f"{place.column}{place.row}"
        return study.where(line, key)

    return some((name(*cell) for cell in cells), _PLACES_SHOWN)


def _stated_text(line: Line, key: str) -> str:
    text = line.source.stated.get(key) if line.source and line.source.stated else None
    return text if isinstance(text, str) else ""


def _unread_cells(study: Study) -> Cells:
    """Lines with like cells share what they state, so few of those need a look."""
    lines = study.lines.values()
    stated = [line.source.stated if line.source else None for line in lines]
    distinct = dict(zip(map(id, stated), stated, strict=True))
    pairs = set(chain.from_iterable(map(dict.items, filter(None, distinct.values()))))
    unread = {
        (k, text) for k, text in pairs if isinstance(text, str) and _is_unread(study, k, text)
    }
    if not unread:
        return []
    from fmeca._model.cells import stored_values

    return [
        (line, key)
        for line, own in zip(lines, stated, strict=True)
        if own and not unread.isdisjoint(own.items())
        for key, text in own.items()
        if (key, text) in unread and (known := column(key))
        if all(value in (None, "") for value in stored_values(study, line, known))
    ]


def _is_unread(study: Study, key: str, text: str) -> bool:
    """A level such as "High" is a text too, and so is a stated result such as a class."""
    known = column(key)
    if known is None or known.owner == "derived":
        return False
    scales = (*study.profile.scales.values(), *study.profile.consequence_scales.values())
    return known.type != "rating" or not any(scale.level(text) for scale in scales)


def _blank_ratings(study: Study) -> Cells:
    """In the lines that came from a worksheet."""
    is_read = study.reading.tables and len(study.profile.scales) > 1
    suspects = [line for line in _maybe_unrated(study) if line.source] if is_read else []
    ranked = Ranking(study, only=suspects).in_order if suspects else []
    return [
        (each.line, rating_key(name))
        for each in ranked
        if each.initial.is_partial()
        for name, rating in each.initial.ratings.items()
        if rating is None
    ]


def _maybe_unrated(study: Study) -> list[Line]:
    """A quick sieve: it lets through every line that lacks a rating, and few others."""
    lines, scales = list(study.lines.values()), study.profile.scales
    if scales.keys() - set(STANDARD_RATINGS):
        return lines
    effects = list(map(attrgetter("effects"), lines))
    unrated = {ids for ids in set(effects) if not ids or study.failures[ids[0]].severity is None}
    gaps = [map(unrated.__contains__, effects)] if unrated else []
    for key in scales.keys() - {"severity"}:
        if None in (ratings := list(map(attrgetter(key), lines))):
            gaps.append(map(is_, ratings, repeat(None)))
    return list(compress(lines, map(any, zip(*gaps, strict=True))))
