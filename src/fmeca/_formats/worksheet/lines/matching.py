"""Which rows of one table speak of the lines of another."""

from collections.abc import Hashable, Sequence

from fmeca._formats.worksheet.grid.sheet import Cell, cell_text, each_distinct
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.wording.ratings import rating
from fmeca._formats.worksheet.wording.vocabulary import tokens, vocabulary
from fmeca._model.index import folded

Matches = dict[int, list[int]]
"""For the position of a line, the positions of its rows in the other table."""

# From the surest to the loosest.
_WAYS = (
    ("id",),
    ("code", "mode"),
    ("item", "mode", "cause"),
    ("mode", "cause"),
    ("ref", "mode"),
    ("item", "mode"),
    ("mode",),
    ("code",),
    ("cause",),
)


def match(base: Frame, other: Frame, rated: Sequence[str], by_number: bool = False) -> Matches:
    """The way that accounts for most rows of `other`. The ratings in `rated` must agree too.

    `by_number` says that `other` is known to speak of `base`, so that 1, 2, 3 identify lines.
    """
    shared = base.meanings() & other.meanings()
    best: Matches = {}
    for way in _WAYS:
        is_trusted = by_number and way == ("code",)
        if shared.issuperset(way) and (
            is_trusted or _is_safe(way, base, other, shared, bool(rated))
        ):
            found = _pair(base, other, way, rated)
            best = found if len(reached(found)) > len(reached(best)) else best
    if len(rated) >= 2 and "mode" in shared and other.line_count() <= 200:
        reworded = _reworded(base, other, rated)
        best = reworded if len(reached(reworded)) > len(reached(best)) else best
    return best


def reached(matches: Matches) -> set[int]:
    """The positions in the other table that have a line."""
    distinct = {id(places): places for places in matches.values()}
    return {at for places in distinct.values() for at in places}


def _is_safe(
    way: tuple[str, ...], base: Frame, other: Frame, shared: set[str], rated: bool
) -> bool:
    if way[0] in ("mode", "cause"):
        # Many parts can leak.
        return rated or "item" not in shared
    if way == ("code",) and not rated and "mode" in shared and base.ratings() and other.ratings():
        # Two rated tables may both call their first line R1.
        return _modes_agree(base, other)
    if way == ("code",) and not rated and _is_counter(other.cells["code"]):
        # 1, 2, 3 on two sheets need not number the same things.
        is_named = "id" in tokens(other.header("code"))
        return "mode" not in shared and (is_named or base.line_count() == other.line_count())
    return True


def _modes_agree(base: Frame, other: Frame) -> bool:
    """Whether most rows that have one code also have a word of their modes in common."""

    def starts(frame: Frame, at: int) -> set[str]:
        words = tokens(cell_text(frame.cells[frame.keys("mode")[-1]][at]))
        return {word[:4] for word in vocabulary().essential(words)}

    pairs = list(_pair(base, other, ("code",), ()).items())[:50]
    alike = sum(bool(starts(base, line) & starts(other, rows[0])) for line, rows in pairs)
    return alike > len(pairs) / 2


def _is_counter(codes: Sequence[Cell]) -> bool:
    return all(cell_text(code).isdigit() for code in codes if code != "")


def _pair(base: Frame, other: Frame, way: Sequence[str], rated: Sequence[str]) -> Matches:
    index: dict[Hashable, list[int]] = {}
    for at, identity in enumerate(_identities(other, way, rated)):
        if identity is not None:
            index.setdefault(identity, []).append(at)
    return {
        at: index[each] for at, each in enumerate(_identities(base, way, rated)) if each in index
    }


def _identities(frame: Frame, way: Sequence[str], rated: Sequence[str]) -> list[Hashable]:
    names = [each_distinct(_spelling, frame.cells[frame.keys(key)[-1]]) for key in way]
    ratings = [each_distinct(rating, frame.cells[key]) for key in rated]
    rows = zip(*names, *ratings, strict=True)
    return [row if all(row[: len(way)]) and any(row) else None for row in rows]


def _spelling(cell: Cell) -> str:
    return folded(cell_text(cell)).rstrip(".")


def _reworded(base: Frame, other: Frame, rated: Sequence[str]) -> Matches:
    """A summary may shorten or reword a mode, but it keeps the ratings and the main words."""

    def words(frame: Frame, at: int, *keys: str) -> set[str]:
        text = " ".join(cell_text(frame.cells[key][at]) for key in frame.keys(*keys))
        return set(vocabulary().essential(tokens(text)))

    found: Matches = {}
    for line, places in _pair(base, other, (), rated).items():
        mode, whole = words(base, line, "mode"), words(base, line, "item", "mode", "cause")
        for at in places:
            short = words(other, at, "mode")
            if mode and (mode <= short or len(short & whole) > len(short) / 2):
                found.setdefault(line, []).append(at)
    return found
