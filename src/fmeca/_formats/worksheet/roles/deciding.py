"""The one decision about each table, and the doubt where it is narrow."""

import shlex
from collections import Counter
from collections.abc import Iterator

from fmeca._formats.worksheet.evidence import Clue, decide
from fmeca._formats.worksheet.lines.joining import join, note_restated, take_revised_as_initial
from fmeca._formats.worksheet.lines.matching import matched
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.roles.alone import RATES, STORY, names_failures, names_modes
from fmeca._formats.worksheet.roles.company import (
    Company,
    aid_clues,
    company_clues,
    company_of,
    example_clue,
    gives_nothing,
    is_digest,
    is_hazard_log,
    sibling_clue,
    title_clue,
)
from fmeca._formats.worksheet.roles.copies import copies
from fmeca._formats.worksheet.roles.extracts import drawn_tables
from fmeca._formats.worksheet.roles.role import JOINED, Role
from fmeca._formats.worksheet.row_ranges import row_option
from fmeca._formats.worksheet.settings import Settings
from fmeca._formats.worksheet.sheets import Found
from fmeca._model.i18n import N_
from fmeca._model.profile import STANDARD_RATINGS
from fmeca._model.source import Place

_MOST_BASES = 60
_TAKEN = (
    N_("Rows of this table are read as lines, but they may only repeat or explain others."),
    N_("If they are no lines, add --skip-row {0}."),
)
_COPY = N_("A table stands twice in the file, and counts once. --take-row {0} reads the copy too.")
_LEFT = (
    N_("Rows of this table are not read as lines, but they may be failures of their own."),
    N_("If they are lines, add --take-row {0}."),
)


def worksheets(tables: list[Found], settings: Settings, notes: Notes) -> list[Found]:
    """The tables that give lines, with the columns of their other steps joined in."""
    for copy in list(copies(tables)):
        _leave_out_copy(copy, settings, notes)
    for company, clues in weighed(tables, settings):
        decision = decide("tables", Role, clues)
        others = (other for other in tables if other is not company.found)
        if decision.is_narrow() and any(other.gives_lines() for other in others):
            _doubt(company, decision.best, clues, settings, notes)
        elif decision.is_narrow() and decision.best is Role.WORKSHEET:
            _doubt_only_table(company.found, notes)
        apply_role(company, decision.best, settings, notes)
    kept = [found for found in tables if found.gives_lines()]
    for found in kept:
        take_revised_as_initial(found.frame)
    return kept


def _leave_out_copy(found: Found, settings: Settings, notes: Notes) -> None:
    if not found.named_by(settings.take_rows):
        found.role = Role.SUMMARY
        note_restated(found, set(), notes)
        rows = row_option(found.frame.sheet, found.frame.rows[0], found.frame.rows[-1])
        notes.assume(_COPY, rows)
        found.keep(set())


def apply_role(company: Company, role: Role, settings: Settings, notes: Notes) -> None:
    found, lines = company.found, _lines(company, role, settings)
    found.role = role
    if role in JOINED and gives_nothing(company, role):
        note_restated(found, lines, notes)
    elif role in JOINED:
        join(found, company.anew if role is Role.REVISION else company.same, lines, notes)
    found.keep(lines)


def weighed(tables: list[Found], settings: Settings) -> Iterator[tuple[Company, list[Clue[Role]]]]:
    """Each table with its evidence, which rests on what has been decided for those before it.

    Tables that can be joined come first, since a step may name the mode by which another links.
    """
    order = {found: at for at, found in enumerate(tables)}
    ranked = [found for found in tables if found.frame.line_count() and not found.is_allocation]
    drawn = drawn_tables(ranked)
    ranked.sort(key=lambda found: (found not in drawn, _richness(found)), reverse=True)
    real = [found for found in ranked if settings.sheets or not example_clue(found.frame)]
    real = real if any(found.is_worksheet for found in real) else ranked
    are_alike = len(ranked) > 4 and len({tuple(found.frame.cells) for found in ranked}) == 1
    forms = Counter(tuple(found.table.header.texts()) for found in real if found.is_worksheet)
    companies: dict[Found, Company] = {}
    for only_joins in (True, False) if len(ranked) > 1 else (False,):
        bases: list[Found] = []
        if any(found.role in (Role.STEP, Role.REVISION) for found in ranked):
            companies.clear()
        rated = [found for found in real if _has_rated_failures(found)]
        for found in (t for t in ranked if t.role not in JOINED and t.frame.line_count()):
            earlier = [base for base in bases if order[base] < order[found]]
            company = companies.get(found)
            if company is None or company.bases != bases:
                company = companies[found] = company_of(
                    found, bases.copy(), earlier, drawn.get(found)
                )
            clues = [*found.clues, *company_clues(company)]
            if found not in real:
                clues += filter(None, [example_clue(found.frame)])
            if not only_joins and any(o.gives_lines() for o in rated if o is not found):
                clues += aid_clues(found)
            clues.append(sibling_clue(found, forms) if forms else title_clue(found))
            role = decide("tables", Role, clues).best
            if not only_joins or (role in JOINED and (company.same or company.anew)):
                yield company, clues
            is_base = found.gives_lines() and found in real and found not in drawn
            if is_base and len(bases) < _MOST_BASES and not are_alike:
                bases.append(found)


def _richness(found: Found) -> tuple[int, ...]:
    """The base of a join has most of the initial ratings, and is no summary of another."""
    frame, keys = found.frame, found.frame.meanings()
    ratings = 2 * len(keys & set(STANDARD_RATINGS)) - ("severity" in keys)
    fullness = not found.is_cards, not is_digest(frame), len(keys & STORY), len(keys)
    return found.is_worksheet, ratings, names_failures(found.table), *fullness, frame.line_count()


def _has_rated_failures(found: Found) -> bool:
    keys = found.frame.meanings()
    return bool((found.frame.ratings() or keys & RATES) and keys & {"mode", *STORY})


def _lines(company: Company, role: Role, settings: Settings) -> set[int]:
    """The positions of the rows that a table keeps in this role."""
    found = company.found
    every = set(range(len(found.frame.rows)))
    if role is Role.WORKSHEET:
        return every
    taken = found.named_by(settings.take_rows)
    if found.is_worksheet and role in (Role.STEP, Role.REVISION):
        return taken | every - matched(company.same if role is Role.STEP else company.anew)
    return taken


def _doubt(
    company: Company, best: Role, clues: list[Clue[Role]], settings: Settings, notes: Notes
) -> None:
    """Only those other roles count that would make other rows lines."""
    frame = company.found.frame
    lines = {role: _lines(company, role, settings) for role in Role}
    roles = [role for role in Role if role is best or lines[role] != lines[best]]
    if len(roles) < 2 or company.found.named_by(settings.take_rows):
        return
    decision = decide("tables", roles, (clue for clue in clues if clue.option in roles))
    if decision.is_narrow():
        more = lines[decision.second] - lines[best]
        rows = [frame.rows[at] for at in more or lines[best] - lines[decision.second]]
        what, cure = _LEFT if more else _TAKEN
        option = row_option(frame.sheet, min(rows), max(rows))
        notes.doubt(message(what), message(cure, option), Place(frame.sheet, min(rows)))


def _doubt_only_table(found: Found, notes: Notes) -> None:
    """A list of faults that has no figures may be a repair guide."""
    mode = found.table.keyed().get("mode")
    is_named = names_modes(found.table) or is_hazard_log(found)
    if mode and not found.gives_figures() and not is_named:
        what = message(N_("This table is read as an FMEA, but it has few of the usual columns."))
        option = shlex.quote(f"mode={mode.name()}")
        cure = message(N_("If it is one, add --column {0}."), option)
        notes.doubt(what, cure, found.table.place(mode))
