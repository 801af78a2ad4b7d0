"""Evidence from the other tables of a file: whether a table speaks of their lines."""

import re
from collections import Counter
from collections.abc import Iterator

from msgspec import Struct

from fmeca._formats.worksheet.evidence import Clue
from fmeca._formats.worksheet.grid.sheet import Cell, cell_text, folded
from fmeca._formats.worksheet.keys import ACTIONS, CONTROLS, EFFECTS, REVISED_RATINGS
from fmeca._formats.worksheet.lines.cell_tests import is_numeric_rating
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.lines.loose_matching import stems
from fmeca._formats.worksheet.lines.matching import Link, is_plan, link, matched, rated_apart
from fmeca._formats.worksheet.roles.alone import (
    RATES,
    STORY,
    names_failures,
    names_modes,
    run_alike,
)
from fmeca._formats.worksheet.roles.extracts import Drawn
from fmeca._formats.worksheet.roles.role import JOINED, Role
from fmeca._formats.worksheet.sheets import Found
from fmeca._formats.worksheet.wording.meanings import NEAR, meaning
from fmeca._formats.worksheet.wording.vocabulary import lookup, mentions
from fmeca._model.profile import STANDARD_RATINGS

_CORE = {"mode", *STORY, *STANDARD_RATINGS}
_ACTS = {*ACTIONS, "taken"}
_SAYS_MORE = {*STORY, *STANDARD_RATINGS, *_ACTS, *CONTROLS}
_SCORES = {"score", "class", "priority", "rank", "revised_score", *REVISED_RATINGS}
_LONGEST_COPY = 200
_WITH_SHARE = re.compile(r"\([\d.,]+\s?%\)")
_Clues = Iterator[Clue[Role]]


class Company(Struct):
    """A table among the others. `bases` are the worksheets that it may speak of.

    In the links of `same` the ratings agree. In those of `anew`, to earlier tables, they need not.
    """

    found: Found
    bases: list[Found]
    same: list[Link]
    anew: list[Link]
    drawn: Drawn | None = None

    def share(self, links: list[Link]) -> float:
        return len(matched(links)) / self.found.frame.line_count()


def company_of(
    found: Found, bases: list[Found], earlier: list[Found], drawn: Drawn | None = None
) -> Company:
    frame, same, anew = found.frame, [], []
    is_named, is_short = is_digest(frame), frame.line_count() <= _LONGEST_COPY
    for base in bases:
        rated = [key for key in frame.ratings() if key in base.frame.ratings()]
        if drawn:
            # Another extract may have given ratings to a few of the lines.
            rated = [key for key in rated if key in base.frame.columns]
        if is_named:
            # A top ten may give in words what the worksheet gives in numbers.
            rated = [key for key in rated if _is_worded(frame, key) == _is_worded(base.frame, key)]
        may_be_part = "code" in frame.cells and frame.line_count() < base.frame.line_count()
        if is_named or drawn or not _is_same_form(frame, base.frame) or (may_be_part and is_short):
            same.append(link(base.frame, frame, rated))
        is_revised = (base.frame.meanings() | frame.meanings()) & set(REVISED_RATINGS)
        may_revise = _is_after(frame) or _adds_only_actions(frame, base.frame)
        if rated and base in earlier and may_revise and not is_revised:
            anew.append(link(base.frame, frame, (), by_number=_is_after(frame)))
    same, anew = ([x for x in links if x.matches] for links in (same, anew))
    return Company(found, bases, same, anew, drawn)


def _is_worded(frame: Frame, key: str) -> bool:
    return not any(map(is_numeric_rating, frame.cells[key][:20]))


def company_clues(company: Company) -> _Clues:
    yield from (Clue("speaks of others", role, -4.5) for role in JOINED)
    yield Clue("examples are rare", Role.EXAMPLE, -10)
    if company.drawn is Drawn.RESULT:
        yield Clue("result of the worksheet", Role.SUMMARY, 25)
    elif company.drawn is Drawn.GLOSSARY:
        yield Clue("explains the columns", Role.OTHER, 25)
    elif company.drawn and company.share(company.same) == 1:
        yield Clue("extract of the worksheet", Role.SUMMARY, 12)
    yield Clue("calculates with known rates", Role.OTHER, 8 * _has_known_rates(company))
    for evidence in (_matches, _additions, _same_form, _revision, _no_analysis, _citations):
        yield from evidence(company)


def _matches(company: Company) -> _Clues:
    share = company.share(company.same)
    yield from (Clue("rows match", role, 8 * share) for role in (Role.STEP, Role.SUMMARY))
    yield Clue("rows match", Role.OTHER, -6 * max(share, company.share(company.anew)))
    yield Clue(
        "named as a digest", Role.SUMMARY, 6 * (share > 0.3) * is_digest(company.found.frame)
    )


def _additions(company: Company) -> _Clues:
    """A step tells what the lines lack, and may have lines of its own. A summary has neither."""
    frame, share = company.found.frame, company.share(company.same)
    lacking = [x for x in company.same if _core(frame) - _core(x.base)]
    for x in company.same:
        # A few of its lines may have a table of details, and its ratings one of their own.
        is_less_rated = len(x.base.ratings()) > len(frame.ratings()) and x in lacking
        least = 0.6 * x.base.line_count() if is_less_rated else max(2, x.base.line_count())
        if len(x.matches) >= least and (is_less_rated or share < 0.6):
            yield Clue("speaks of most lines", Role.STEP, 6)
            break
    yield Clue("adds no analysis", Role.SUMMARY, 2.5 * share * (not lacking) * (share > 0.5))
    if company.same and rated_apart(frame, company.same):
        own_lines = 1 if is_digest(frame) else 2.5
        yield Clue("rows rated as no line is", Role.SUMMARY, -2 * own_lines)
        yield Clue("rows rated as no line is", Role.STEP, own_lines * (share > 0.5))


def _same_form(company: Company) -> _Clues:
    """Like rows in tables of one form all count, unless they have the same codes too."""
    frame = company.found.frame
    if twin := next((x for x in company.same if _is_same_form(frame, x.base)), None):
        yield from (Clue("same form", role, -8.5) for role in (Role.STEP, Role.SUMMARY))
        is_part = twin.is_by_code and frame.line_count() < twin.base.line_count()
        yield Clue(
            "same codes", Role.SUMMARY, is_part * (5 if frame.sheet == twin.base.sheet else 1.5)
        )


def _is_same_form(frame: Frame, base: Frame) -> bool:
    """Not so if it has far fewer columns, or goes on to actions in fewer rows."""
    is_narrower = len(frame.cells) <= len(base.cells) - 3 and bool(frame.ratings())
    goes_on = frame.meanings() & {*_ACTS, *REVISED_RATINGS} - base.cells.keys()
    is_later_step = bool(goes_on) and frame.line_count() <= base.line_count()
    return _core(frame) == _core(base) and not is_narrower and not is_later_step


def _revision(company: Company) -> _Clues:
    share = company.share(company.anew)
    differs = share > company.share(company.same)
    yield Clue("rates anew", Role.REVISION, 13 * share * differs - 3)


def _no_analysis(company: Company) -> _Clues:
    """Beside an analysis, failures without cause, effect or rating are only referred to."""
    frame = company.found.frame
    keys = frame.meanings()
    is_beside = bool(company.bases) or len(company.found.table.grid.starts) > 3
    if is_beside and not keys & {*STANDARD_RATINGS, *RATES, *EFFECTS}:
        yield Clue("distributions of modes", Role.OTHER, 9 * _lists_shares(frame))
    if not any(base.frame.meanings() & {*STORY, *STANDARD_RATINGS} for base in company.bases):
        return
    refers = bool(company.same or keys & {"mode", "code"})
    if refers and (is_plan(frame) or not keys & {*STORY, *STANDARD_RATINGS, *RATES}):
        is_rated = any(base.frame.ratings() for base in company.bases)
        yield Clue("only actions", Role.SUMMARY, 4 * bool(keys & _ACTS))
        yield Clue("only actions", Role.OTHER, -4 * bool(keys & _ACTS))
        yield Clue("only scores", Role.SUMMARY, 7 * bool(is_rated and keys & _SCORES))


def _citations(company: Company) -> _Clues:
    """A chart's data or a list of tests names known lines, and hardly rates them."""
    frame = company.found.frame
    bases = [base.frame for base in company.bases if len(base.frame.ratings()) >= 2]
    if not bases or len(frame.ratings()) > 1 or frame.line_count() > _LONGEST_COPY:
        return
    modes = [cell_text(cell).casefold() for cell in frame.cells.get("mode", ())]
    known = {
        key: {cell_text(cell).casefold() for base in bases for cell in base.cells.get(key, ())}
        for key in ("code", "mode")
    }
    starts = [mode.partition(" ")[0].rstrip(":.") for mode in modes]
    cited = sum(start in known["code"] and not start.isdigit() for start in filter(None, starts))
    is_bare = not frame.meanings() & STORY and {*frame.ratings()} <= {*bases[0].ratings()}
    cited += sum(mode in known["mode"] for mode in filter(None, modes)) * is_bare
    if cited > 0.7 * len(modes) and not company.same:
        yield Clue("cites known lines", Role.SUMMARY, 12)


def _has_known_rates(company: Company) -> bool:
    """It names no modes, and most of its rows have the rate of an element that is analysed."""
    found = company.found
    keys = found.frame.meanings()
    is_split = bool(keys & {"behaviour", "class_rate"}) or keys >= {"share", "mode"}
    if is_split or names_modes(found.table) or found.frame.line_count() > _LONGEST_COPY:
        return False
    own = _rated_names(found.frame)
    bases = (base.frame for base in company.bases if own and names_modes(base.table))
    known = {(rate, word) for base in bases for rate, name in _rated_names(base) for word in name}
    count = sum(any((rate, word) in known for word in name) for rate, name in own)
    return count > max(2, 0.6 * len(own))


def _rated_names(frame: Frame) -> list[tuple[str, frozenset[str]]]:
    """The rate of each of its first rows, and the words that name what has that rate."""
    rates, names = frame.keys("rate", "line_rate"), frame.keys("item") or frame.keys("mode")
    if not rates or not names:
        return []
    rows = zip(frame.cells[rates[0]][:_LONGEST_COPY], frame.cells[names[-1]], strict=False)
    return [(cell_text(rate), stems(cell_text(name))) for rate, name in rows if rate != ""]


def gives_nothing(company: Company, role: Role) -> bool:
    """Among the many tables of a document, one may match lines by chance, or only list actions."""
    found, links = company.found, company.same
    if company.drawn or not found.table.grid.is_document or not links or role is Role.REVISION:
        return company.drawn is Drawn.RESULT and role is Role.SUMMARY
    columns = found.table.keyed()
    if any(columns[key].meaning.best() >= NEAR for key in columns.keys() & set(ACTIONS)):
        return role is Role.SUMMARY and _lists_known_actions(found.frame, company.bases)
    if names_modes(found.table) or any(x.is_by_code for x in links):
        return False
    # A column that counts lines looks like one that numbers them, but does not come first.
    counts = "code" in columns and columns["code"] is not found.table.columns[0]
    return counts or (
        role is Role.SUMMARY and all(2 * len(x.matches) < len(x.base.rows) for x in links)
    )


def _lists_known_actions(frame: Frame, bases: list[Found]) -> bool:
    """Whether the worksheets have all its actions, and columns for what it says of them."""
    details = frame.meanings() & {"owner", "due", "status"}
    whole = [base.frame for base in bases if details <= base.frame.meanings()]
    cells = (cell for base in whole for key in base.keys(*_ACTS) for cell in base.cells[key])
    known = {folded(line) for cell in cells for line in (cell, *cell_text(cell).splitlines())}
    return known.issuperset(
        folded(c) for key in frame.keys(*ACTIONS) for c in frame.cells[key] if c
    )


def aid_clues(found: Found) -> _Clues:
    """What speaks for a chart's data, statistics, a list or a calculator, beside rated failures."""
    frame, keys = found.frame, found.frame.meanings()
    if keys & RATES:
        yield Clue("rates without modes", Role.OTHER, 3 * (not names_modes(found.table)))
        return
    is_named, ratings = names_failures(found.table), [frame.cells[k] for k in frame.ratings()]
    counts = all(cell_text(cell).isdigit() for cell in frame.cells.get("mode", [""]))
    has_texts = any(c.shape.length > 8 and c.shape.is_text() for c in found.table.free())
    evidence = {
        "hardly rated": 2 * (len(ratings) < 2 and not names_modes(found.table)),
        "counts of modes": 14 * (counts and not keys & STORY and len(ratings) < 2),
        "bare ratings": 10 * bool(ratings and not keys & {"mode", *STORY} and not has_texts),
        "means of ratings": 12 * (not is_named and any(map(_holds_means, ratings))),
        "cards of figures": 8
        * (
            found.is_cards
            and not keys & STORY
            and len(ratings) < 2
            and found.table.grid.is_document
        ),
        "named as a scale": 4 * any(map(_names_scale, (frame.sheet or "", frame.title))),
        "calculator": 14 * (frame.line_count() == 1 and (found.is_cards or not is_named)),
        "list of levels": 12 * ("score" not in keys and run_alike(ratings, 10)),
    }
    yield from (Clue(name, Role.OTHER, strength) for name, strength in evidence.items())


def _lists_shares(frame: Frame) -> bool:
    """As a handbook does: "Open (60 %); Short (5 %)"."""
    modes = frame.cells.get("mode", [])
    return bool(modes) and all(_WITH_SHARE.search(cell_text(mode)) for mode in modes[:20])


def _holds_means(cells: list[Cell]) -> bool:
    """As a pivot table does: 5.8181."""
    return any(isinstance(c, float) and c > 1 and c != round(c, 2) for c in cells[:200])


def sibling_clue(found: Found, forms: Counter[tuple[str, ...]]) -> Clue[Role]:
    """`forms` counts the headers of the worksheets. One odd value may cost a table a column."""
    header = tuple(found.table.header.texts())
    is_sibling = any(header) and names_failures(found.table) and forms[header] > found.is_worksheet
    return Clue("header of a worksheet", Role.OTHER, -6 * is_sibling)


def title_clue(found: Found) -> Clue[Role]:
    """Where no table looks like an FMEA, a title may say that one is. So may numbered hazards."""
    grid, top = found.table.grid, found.table.header.top
    above = (cell_text(cell) for row in grid.rows[: min(top, 10)] for cell in row)
    titles = [grid.name or "", *above, *(text for row, text in grid.prose.items() if row < top)]
    is_titled = any("fmea" in mentions("marks", title) for title in titles[:50] if title)
    has_mode = any("mode" in c.meaning.scores for c in found.table.columns if c.key == "mode")
    says_more = bool(found.frame.meanings() & _SAYS_MORE)
    if not is_titled and is_hazard_log(found):
        return Clue("list of hazards", Role.OTHER, -3.5)
    return Clue("called an FMEA", Role.OTHER, -5.5 * (is_titled and has_mode and says_more))


def is_hazard_log(found: Found) -> bool:
    """Numbered hazards, with more said of each."""
    mode, keys = found.table.keyed().get("mode"), found.frame.meanings()
    is_hazard = mode is not None and "hazard" in mentions("clues", mode.header())
    return is_hazard and "code" in keys and bool(keys & _SAYS_MORE)


def example_clue(frame: Frame) -> Clue[Role] | None:
    """A laboratory's "Sample handling" is a real worksheet."""
    sheet = frame.sheet or ""
    if "example" in mentions("marks", sheet) or "sample" in lookup("marks", sheet):
        return Clue("sheet named as an example", Role.EXAMPLE, 40)
    is_headed = "example" in lookup("marks", frame.title)
    return Clue("headed as an example", Role.EXAMPLE, 11) if is_headed else None


def is_digest(frame: Frame) -> bool:
    """ "Top 10" or "Sorted by RPN", but not "Top cover"."""
    heading = f"{frame.sheet or ''} {frame.title}"
    return "digest" in mentions("clues", heading) or bool(re.search(r"(?i)\btop ?\d", heading))


def _core(frame: Frame) -> set[str]:
    """What it has of an analysis. An effect counts as one at any level."""
    return {key.rpartition("_")[2] for key in frame.meanings() & _CORE}


def _names_scale(heading: str) -> bool:
    return (
        "scale" in mentions("clues", heading) or meaning(heading).best_of(*STANDARD_RATINGS) > NEAR
    )


def _is_after(frame: Frame) -> bool:
    marks = mentions("marks", f"{frame.sheet or ''} {frame.title}")
    return "after" in marks and "initial" not in marks


def _adds_only_actions(frame: Frame, base: Frame) -> bool:
    own, theirs = frame.meanings(), base.meanings()
    is_same_form = _core(base) <= _core(frame) and bool(base.keys(*_ACTS))
    is_new = bool(own & _ACTS) and not theirs & _ACTS and not is_same_form
    return is_new and not own & STORY and frame.line_count() <= base.line_count()
