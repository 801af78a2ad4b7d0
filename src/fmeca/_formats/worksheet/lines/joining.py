"""Giving the lines of a worksheet what a further step, or a table of actions, says of them."""

from collections import Counter

from msgspec import structs

from fmeca._formats.worksheet.grid.sheet import Cell, cell_text
from fmeca._formats.worksheet.keys import (
    ACTIONS,
    RATINGS_AND_SCORE,
    REVISED_RATINGS,
    STRUCTURE,
    is_rating,
    plain_key,
)
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.lines.joined_actions import add_actions
from fmeca._formats.worksheet.lines.matching import Link, matched
from fmeca._formats.worksheet.notes import Notes
from fmeca._formats.worksheet.roles.role import Role
from fmeca._formats.worksheet.row_ranges import SKIPPED
from fmeca._formats.worksheet.sheets import Found
from fmeca._formats.worksheet.wording.meanings import NEAR
from fmeca._formats.worksheet.wording.words import opening
from fmeca._model.action_words import is_bare_status
from fmeca._model.i18n import N_
from fmeca._model.profile import STANDARD_RATINGS

_DERIVED = {"rank", "code", "class", "score", "priority"}
_JOINED = N_("joined to the lines of another table")
_RESTATED = N_("restates lines of another table")
_UNMATCHED = N_("in a summary or a table of actions, and matches no line")


def join(found: Found, links: list[Link], own_lines: set[int], notes: Notes) -> None:
    """`own_lines` are the positions of the rows that stay lines of their own."""
    frame = found.frame
    if found.role is Role.SUMMARY and "rank" in frame.cells:
        told = [_lend(_as_said(found), _one_to_one(link), found.role) for link in links]
    else:
        told = [_lend(frame, link, found.role) for link in links]
    _note_rows(found, matched(links), own_lines, _JOINED if any(told) else _RESTATED, notes)
    if found.role is Role.REVISION:
        where = frame.sheet or frame.title or frame.header_rows[0]
        notes.assume(N_('The ratings in "{0}" are taken as those after action.'), where)
    for key in links[0].base.ratings() if links else ():
        frame.cells.setdefault(key, [""] * len(frame.rows))


def note_restated(found: Found, own_lines: set[int], notes: Notes) -> None:
    """For a table that gives the lines nothing."""
    _note_rows(found, set(range(len(found.frame.rows))), own_lines, _RESTATED, notes)


def take_revised_as_initial(frame: Frame) -> None:
    """A worksheet with nothing but residual ratings is ranked by those."""
    if not frame.keys(*STANDARD_RATINGS):
        for key in frame.keys(*REVISED_RATINGS, "revised_score"):
            if key.removeprefix("revised_") not in frame.cells:
                frame.rename(key, key.removeprefix("revised_"))


def _note_rows(found: Found, done: set[int], lines: set[int], reason: str, notes: Notes) -> None:
    frame = found.frame
    is_asked = any(entry.reason.text == SKIPPED for entry in found.notes.skipped)
    if len(done) == len(frame.rows) and not lines and not is_asked:
        for span in found.spans():
            notes.skip(frame.sheet, span.start + 1, reason, span.stop)
        return
    if not lines and not found.is_cards:
        header = frame.header_rows
        notes.skip(frame.sheet, header[0], reason if done else _UNMATCHED, header[-1])
    for at, row in enumerate(frame.rows):
        if at not in lines:
            rows = found.cards.get(row, range(row - 1, row))
            notes.skip(frame.sheet, rows.start + 1, reason if at in done else _UNMATCHED, rows.stop)
    notes.skipped += [] if lines else found.notes.skipped


def _as_said(found: Found) -> Frame:
    """A ranking without its guessed columns, and without one that only says how far actions are."""
    frame, columns = found.frame, found.table.keyed()

    def is_said(key: str) -> bool:
        if key not in columns or columns[key].forced:
            return True
        if key in ACTIONS:
            is_headed = columns[key].meaning.best_of(*ACTIONS) >= NEAR
            return is_headed and not _are_statuses(frame.cells[key])
        return bool(columns[key].meaning.scores)

    cells = {key: column for key, column in frame.cells.items() if is_said(key)}
    if not cells.keys() & set(ACTIONS):
        cells.pop("status", None)
    return structs.replace(frame, cells=cells)


def _are_statuses(cells: list[Cell]) -> bool:
    """Such as "open" and "none recorded"."""
    texts = set(map(cell_text, cells[:50])) - {""}
    states = [text for text in texts if is_bare_status(text) or opening("nothing", text)]
    return len(states) >= len(texts) / 2 and all(len(text.split()) <= 4 for text in texts)


def _one_to_one(link: Link) -> Link:
    """A row of a ranking is one line. Where it could be any of several, it tells nothing."""
    uses = Counter(row for rows in link.matches.values() for row in rows)
    sure = {at: rows for at, rows in link.matches.items() if len(rows) == uses[rows[0]] == 1}
    return structs.replace(link, matches=sure)


def _lend(other: Frame, link: Link, role: Role | None) -> bool:
    """Give the base the columns that it lacks. Returns whether they told anything new."""
    base, acts = link.base, bool(other.meanings() & set(ACTIONS))
    if not link.matches or (link.only_mentions and not acts):
        return False
    has_actions = acts and add_actions(other, link)
    is_partial = acts or (role is Role.SUMMARY and "rank" in other.cells)
    fills_gaps = is_partial and _fill_gaps(other, link)
    have = base.meanings()
    if role is Role.SUMMARY and len(link.matches) < base.line_count():
        # The lines of one table would fall under two items.
        have |= set(STRUCTURE)
    new = {}
    for old, cells in other.cells.items():
        key = f"revised_{old}" if role is Role.REVISION and old in RATINGS_AND_SCORE else old
        if plain_key(key) not in have and not any(base.cells.get(key, ())) and any(cells):
            new[old] = key
    telling = {plain_key(key) for key in new.values() if not key.startswith("field:")} - _DERIVED
    if not telling and not has_actions:
        return fills_gaps
    for old, key in new.items():
        base.cells[key] = _gathered(other, link, old, key)
        base.joined[key] = other.header(old)
    return True


def _fill_gaps(other: Frame, link: Link) -> bool:
    """Where the worksheet shows no ratings, each ranking or plan may give those of some lines."""
    base, is_changed = link.base, False
    for key in (key for key in other.cells if key in base.joined and key not in base.columns):
        gaps = {at: rows for at, rows in link.matches.items() if base.cells[key][at] == ""}
        if gaps and (is_rating(key) or key == "score"):
            cells = _gathered(other, Link(base, gaps), key, key)
            for at in gaps:
                base.cells[key][at] = cells[at]
            is_changed = True
    return is_changed


def _gathered(other: Frame, link: Link, old: str, key: str) -> list[Cell]:
    """Several rows share one cell. Ratings that disagree are thus reported as unreadable."""
    base, column = link.base, other.cells[old]
    cells: list[Cell] = [""] * len(base.rows)
    for at, places in link.matches.items():
        filled = [place for place in places[:50] if column[place] != ""] or places[:1]
        values = list(dict.fromkeys(column[place] for place in filled))
        cells[at] = values[0] if len(values) == 1 else "\n".join(map(cell_text, values))
        if is_rating(key) or key.endswith(("score", "rate", "share")):
            place = other.place(old, other.rows[filled[0]])
            base.origins.setdefault(key, {})[base.rows[at]] = place
    return cells
