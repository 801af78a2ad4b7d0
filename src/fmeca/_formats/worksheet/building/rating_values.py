"""A column of ratings as values on a profile's scale, with the doubt about them."""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache

from fmeca._formats.worksheet.building.typed import Typed
from fmeca._formats.worksheet.columns.products import agrees
from fmeca._formats.worksheet.grid.sheet import Cell, cell_text, each_distinct, texts
from fmeca._formats.worksheet.keys import rating_of
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.numerals import visible
from fmeca._formats.worksheet.wording.dated import may_be_date
from fmeca._formats.worksheet.wording.levels import levels_named
from fmeca._formats.worksheet.wording.ratings import rating, spread
from fmeca._formats.worksheet.wording.words import is_nothing
from fmeca._model.base import Rating
from fmeca._model.chain import Spread
from fmeca._model.i18n import N_
from fmeca._model.profile import Profile, Scale, ScaleLevel

_REMARK = re.compile(r"\s[-–—=]\s|[():\n]")
_UNTELLING = re.compile("[\\s_*\u0300-\u036f]")


def add_ratings(table: Typed, key: str, profile: Profile, notes: Notes) -> None:
    """A cell that holds no rating gives none, and its text goes among what the file stated."""
    frame, name = table.frame, rating_of(key)
    scale = profile.scales.get(name)
    if scale is None:
        # The user's profile does without this rating, so the column is one of their own.
        table.fields[frame.header(key)] = list(map(cell_text, frame.cells[key]))
        return
    cells = frame.cells[key]
    read = {cell: rating_on(scale, cell) for cell in set(cells)}
    table.values[key] = list(map(read.__getitem__, cells))
    unread = {c: cell_text(c) for c, value in read.items() if value is None and not is_nothing(c)}
    if unread:
        table.stated[key] = list(map((read | unread).__getitem__, cells))
    _doubt_dates(table, key, read, notes)
    if key == name or key == f"rating:{name}":
        _add_spreads(
            table,
            key,
            name,
            notes,
            any(spread(cell) and not scale.level(str(cell)) for cell in read),
        )


def _doubt_dates(table: Typed, key: str, read: dict[Cell, Rating | None], notes: Notes) -> None:
    """Among plain numbers, "2/10" is not surely a mark out of 10."""
    dated = [cell for cell in read if isinstance(cell, str) and may_be_date(cell)]
    if dated and any(str(cell).replace(".", "").isdigit() for cell in read):
        cells = table.frame.cells[key]
        at = min(map(cells.index, dated))
        what = N_('"{0}" is read as the rating {1}, but it may be a date.')
        cure = N_('Excel turns an entry such as "10/2" into a date. Retype the rating.')
        place = table.frame.place(key, table.frame.rows[at])
        notes.doubt(message(what, str(cells[at]), read[cells[at]] or 0), message(cure), place)


def doubt_worded_scores(table: Typed, profile: Profile, notes: Notes) -> None:
    """Words count 1, 2, 3 by our guess. A file whose scores count them otherwise is not wrong."""
    scales = {key: scale for key, scale in profile.scales.items() if key in table.values}
    if "score" not in table.stated or all(scale.ends() for scale in scales.values()):
        return
    rows = zip(table.stated["score"], *(table.values[key] for key in scales), strict=True)
    right = [
        agrees(score, [s.weight(v) or 0 for s, v in zip(scales.values(), values, strict=True)])
        for score, *values in rows
        if score is not None and None not in values
    ]
    if right and sum(right) <= len(right) / 2:
        frame = table.frame
        for key in ("score", "revised_score"):
            if table.stated.pop(key, None) is not None:
                name = frame.header(key)
                name += " (2)" * (name in table.fields)
                table.fields[name] = texts(frame.cells[key])
        text = N_('"{0}" does not count the rating words as 1, 2, 3…')
        what = message(text, frame.header("score"))
        if all(doubt.message != what for doubt in notes.doubts):
            cure = message(N_("List the levels in a profile, and add --profile FILE."))
            notes.doubt(what, cure, frame.place("score"))


def rating_on(scale: Scale, cell: Cell) -> Rating | None:
    """A word or letter becomes the level that it names. A number stays, even off the scale."""
    if isinstance(cell, str) and (level := _spelt(scale, cell)):
        return level.value
    if found := spread(cell):
        are_votes, numbers = found
        ordered = sorted(numbers, key=lambda each: scale.weight(each) or 0)
        return ordered[len(ordered) // 2] if are_votes else ordered[-1]
    value = rating(cell)
    if isinstance(value, float) and 0 < value < 1 and (band := _band_of(scale, value)) is not None:
        return band
    if value is None or isinstance(value, str):
        level = (value and (scale.level(value) or _translated(scale, value))) or _begun(scale, cell)
        return level.value if level else None
    if scale.ends() is None:
        level = scale.level(value) or _begun(scale, cell) or _numbered(scale, value)
        return level.value if level else value
    return value


def _band_of(scale: Scale, probability: float) -> Rating | None:
    """The level for a probability, on a scale of levels from 1 that has bands."""
    return None if scale.admits(probability) else scale.rating_for(probability)


def _spelt(scale: Scale, text: str) -> ScaleLevel | None:
    """The level with this value, name or alias, whatever its letter case, accents and spaces."""
    if not any(map(str.isalpha, text)):
        return scale.level(text) if spread(text) or rating(text) is None else None
    plain = _plain(text)
    return scale.level(text) or _only(scale, lambda name: _plain(name) == plain)


def _begun(scale: Scale, cell: Cell) -> ScaleLevel | None:
    """The level in "E4 - high probability" or "Often (E4)"."""
    parts = _REMARK.split(cell_text(cell)[:200])
    named = {level for part in parts if part.strip() and (level := _spelt(scale, part))}
    return named.pop() if len(named) == 1 else None


def _translated(scale: Scale, word: str) -> ScaleLevel | None:
    """The level "critical" for "kritisch"."""
    meant = set(levels_named(word))
    return _only(scale, lambda name: len(name) > 1 and not meant.isdisjoint(levels_named(name)))


def _numbered(scale: Scale, number: float) -> ScaleLevel | None:
    """The level S3 for a bare 3."""
    return _only(
        scale, lambda name: len(name) > 1 and name[0].isalpha() and name[1:] == str(number)
    )


def _only(scale: Scale, is_meant: Callable[[str], bool]) -> ScaleLevel | None:
    found = [
        level
        for level in scale.levels
        if any(name and is_meant(name) for name in (str(level.value), level.name, *level.aliases))
    ]
    return found[0] if len(found) == 1 else None


@lru_cache(maxsize=4_096)
def _plain(text: str) -> str:
    return _UNTELLING.sub("", unicodedata.normalize("NFKD", visible(text[:200]))).casefold()


def _add_spreads(table: Typed, key: str, name: str, notes: Notes, in_cells: bool) -> None:
    cells = table.frame.cells
    ends = [cells.get(f"{end}:{name}") for end in ("low", "high")]
    votes = cells.get(f"votes:{name}")
    if in_cells:
        notes.assume(N_("A range of ratings counts as its worse end, and votes as their median."))
        votes = cells[key]
    if votes:
        table.spreads[name] = each_distinct(_spread, votes)
    elif any(ends):
        low, high = (each_distinct(rating, end or cells[key]) for end in ends)
        pairs = zip(low, high, strict=True)
        table.spreads[name] = [None if a == b else Spread(a, b) for a, b in pairs]


def _spread(cell: Cell) -> Spread | None:
    found = spread(cell)
    if found is None:
        return None
    return Spread(votes=tuple(found[1])) if found[0] else Spread(found[1][0], found[1][1])
