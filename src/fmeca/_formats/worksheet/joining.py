"""Tables that belong together: the steps of one FMEA, and summaries that only restate lines."""

from collections.abc import Hashable, Sequence

from fmeca._formats.worksheet.frame import EFFECTS, Frame, is_rating, plain_key
from fmeca._formats.worksheet.grid.sheet import Cell, cell_text, each_distinct
from fmeca._formats.worksheet.notes import Notes
from fmeca._formats.worksheet.ratings import rating
from fmeca._formats.worksheet.sheets import Found
from fmeca._formats.worksheet.vocabulary import mentions
from fmeca._model.i18n import N_
from fmeca._model.profile import STANDARD_RATINGS

_CHAIN = {"mode", "cause", *EFFECTS}
_OUTCOMES = {
    "action",
    "prevention_action",
    "detection_action",
    "taken",
    "revised_severity",
    "revised_occurrence",
    "revised_detection",
}
_MOSTLY = 0.6
_MOST_TABLES = 60
_Matches = dict[int, list[int]]


def worksheets(found: list[Found], notes: Notes) -> list[Found]:
    """The tables that give lines, with the columns of their other steps joined in."""
    bases = sorted(
        (each for each in found if each.is_worksheet and not each.is_allocation),
        key=_richness,
        reverse=True,
    )
    gone: set[Found] = set()
    layouts = {tuple(each.frame.cells) for each in found}
    for other in sorted(found, key=_richness) if len(layouts) > 1 or len(found) <= 4 else ():
        rivals = [
            b
            for b in bases
            if b is not other and b not in gone and _richness(b) >= _richness(other)
        ]
        if not other.is_allocation and _is_absorbed(other, rivals[:_MOST_TABLES], found, notes):
            gone.add(other)
    kept = [each for each in found if each.is_worksheet and each not in gone]
    if any(_keys(each.frame) & _CHAIN and each.frame.ratings() for each in kept):
        # Beside a real worksheet, ratings with no failure named feed a chart or a look-up.
        kept = [
            each
            for each in kept
            if _keys(each.frame) & (_CHAIN | {"allocated", "rate", "line_rate"})
        ]
        kept = [each for each in kept if each.frame.ratings() or not _is_digest(each.frame)]
    return kept


def _is_digest(frame: Frame) -> bool:
    return "score" in frame.cells and len(_keys(frame) & _CHAIN) < 2


def _keys(frame: Frame) -> set[str]:
    """The meanings of the columns that hold anything."""
    return {
        plain_key(key)
        for key, cells in frame.cells.items()
        if not key.startswith("field:") and any(cells)
    }


def _richness(found: Found) -> tuple[int, int, int]:
    keys = _keys(found.frame)
    return len(keys & set(STANDARD_RATINGS)), len(keys & _CHAIN), found.is_worksheet


def _is_absorbed(other: Found, bases: list[Found], found: list[Found], notes: Notes) -> bool:
    frame = other.frame
    after = _is_after_action(frame)
    earlier = [each for each in bases if found.index(each) < found.index(other)]
    candidates = [
        b
        for b in bases
        if not _are_siblings(b.frame, frame)
        or (b in earlier and (after or _adds_outcome(b.frame, frame)))
    ]
    pairs = [(base, _matches(base.frame, frame, after)) for base in candidates]
    matched = {at for _base, matches in pairs for each in matches.values() for at in each}
    lines = {at for at, row in enumerate(frame.rows) if row not in frame.outline}
    if not matched or len(matched & lines) < _MOSTLY * len(lines):
        return False
    joined = [_join(base.frame, frame, matches, after) for base, matches in pairs if matches]
    top, other.is_joined = frame.header_rows[0], True
    if not any(joined):
        notes.skip(frame.sheet, top, N_("restates lines of another table"), frame.rows[-1])
        return True
    notes.skip(frame.sheet, top, N_("joined to the lines of another table"), frame.rows[-1])
    frame.keep([at not in matched for at in range(len(frame.rows))])
    frame.outline &= set(frame.rows)
    return not frame.line_count()


def _is_after_action(frame: Frame) -> bool:
    marks = mentions("marks", f"{frame.sheet or ''} {frame.title}")
    return "revised" in marks and "initial" not in marks and bool(frame.ratings())


def _are_siblings(base: Frame, other: Frame) -> bool:
    """Like rows on sheets of the same form all count."""
    core = _CHAIN | set(STANDARD_RATINGS)
    fewer = len(other.cells) <= len(base.cells) - 3 and other.line_count() <= base.line_count()
    return _keys(base) & core <= _keys(other) and not (fewer and base.ratings())


def _adds_outcome(base: Frame, other: Frame) -> bool:
    return (
        bool(_OUTCOMES & _keys(other) - set(base.cells)) and other.line_count() <= base.line_count()
    )


def _matches(base: Frame, other: Frame, after: bool) -> _Matches:
    """For each line of `base`, the positions of the rows of `other` that speak of it."""
    shared = _keys(base) & _keys(other)
    rated = [] if after else [key for key in STANDARD_RATINGS if key in shared]
    ways = [
        ["id"],
        ["code", "mode"],
        ["item", "mode", "cause"],
        ["mode", "cause"],
        ["item", "mode"],
        ["mode"],
        ["code"],
        ["cause"],
    ]
    if (
        rated
        and "mode" in shared
        and len(_keys(other) & _CHAIN) < len(_keys(base) & _CHAIN)
        and len(rated) == 3
    ):
        # A summary often rewords the modes, but it keeps their ratings.
        ways.append(["score"] if "score" in shared else [])
    best: _Matches = {}
    for way in (each for each in ways if shared.issuperset(each)):
        if way == ["code"] and not rated and "mode" in shared and _is_counter(other.cells["code"]):
            continue
        if way[:1] in (["mode"], ["cause"]) and "item" in shared and not rated:
            continue
        index: dict[Hashable, list[int]] = {}
        for at, identity in enumerate(_identities(other, way, rated)):
            if identity is not None:
                index.setdefault(identity, []).append(at)
        found = {
            at: index[each]
            for at, each in enumerate(_identities(base, way, rated))
            if each in index
        }
        if _reach(found) > _reach(best):
            best = found
    return best


def _reach(matches: _Matches) -> int:
    return sum({each[0]: len(each) for each in matches.values()}.values())


def _is_counter(codes: Sequence[Cell]) -> bool:
    """1, 2, 3 on two sheets need not number the same things."""
    return all(cell_text(code).isdigit() for code in codes if code != "")


def _identities(frame: Frame, way: list[str], rated: list[str]) -> list[Hashable]:
    names = [each_distinct(_spelling, frame.cells[key]) for key in way]
    ratings = [each_distinct(rating, frame.cells[key]) for key in rated]
    rows = zip(*names, *ratings, strict=True)
    return [row if all(row[: len(way)]) and any(row) else None for row in rows]


def _spelling(cell: Cell) -> str:
    return " ".join(cell_text(cell).casefold().split()).rstrip(".")


def _join(base: Frame, other: Frame, matches: _Matches, after: bool) -> bool:
    """Give `base` the columns that it lacks. Returns whether they told anything new."""
    renamed = {
        k: f"revised_{k}" if after and k in (*STANDARD_RATINGS, "score") else k for k in other.cells
    }
    have = _keys(base)
    new = {
        old: key
        for old, key in renamed.items()
        if plain_key(key) not in have and not any(base.cells.get(key, ())) and any(other.cells[old])
    }
    if not {plain_key(key) for key in new.values() if not key.startswith("field:")} - {
        "rank",
        "code",
        "class",
        "score",
        "priority",
    }:
        return False
    for old, key in new.items():
        column, single = (
            other.cells[old],
            is_rating(key) or key.endswith(("score", "rate", "share")),
        )
        cells: list[Cell] = [""] * len(base.rows)
        for at, places in matches.items():
            places = [place for place in places if column[place] != ""] or places
            values = list(dict.fromkeys(column[place] for place in places[:50]))
            # Ratings that disagree end up in one cell, which the audit reports as unreadable.
            cells[at] = values[0] if len(values) == 1 else "\n".join(map(cell_text, values))
            if single:
                base.origins.setdefault(key, {})[base.rows[at]] = other.place(
                    old, other.rows[places[0]]
                )
        base.cells[key] = cells
        base.joined[key] = other.header(old)
    return True
