"""Deciding what each row of a table is, from the top down."""

from collections.abc import Iterator, Mapping
from itertools import compress, count
from operator import not_, sub

from fmeca._formats.worksheet.evidence import NARROW, Decision, decide
from fmeca._formats.worksheet.keys import REVISED_RATINGS
from fmeca._formats.worksheet.lines.cell_tests import is_placeholder
from fmeca._formats.worksheet.lines.clues import clues, options
from fmeca._formats.worksheet.lines.contents import Contents, Row
from fmeca._formats.worksheet.lines.kinds import Kind
from fmeca._formats.worksheet.wording.words import opening

_SAMPLE = 300


def decide_rows(contents: Contents, known: Mapping[int, Kind]) -> Iterator[tuple[Row, bool]]:
    """The rows that are not plainly lines, each with its kind and whether that is in doubt.

    `known` gives the kinds of some rows, by position.
    """
    at, is_narrow = 0, False
    for start in sorted({*known, *_unusual(contents)}):
        if start > at or not at:
            at, above = start, None
        while at < len(contents.rated) and (at == start or (above and above.kind is not Kind.LINE)):
            row = Row(contents, at, above)
            decision = Decision(known[at], Kind.LINE, NARROW) if at in known else _decide(row)
            # A row that is a note since the one above is, shares the doubt about that.
            follows = decision.best is row.before is Kind.NOTE and not row.after_gap
            is_narrow = decision.is_narrow() or (is_narrow and follows and bool(row.held))
            row.kind, above, at = decision.best, row, at + 1
            yield row, is_narrow


def _decide(row: Row) -> Decision[Kind]:
    """Its margin is that between a line and the best of the other kinds."""
    if not row.held and not row.texts and row.grid_row not in row.contents.table.unplaced:
        return Decision(Kind.FILLER, Kind.LINE, NARROW)
    kinds = options(row)
    found = clues(row, kinds)
    other = decide("rows", kinds[1:], (clue for clue in found if clue.option in kinds[1:])).best
    pair = (Kind.LINE, other)
    decision = decide("rows", pair, (clue for clue in found if clue.option in pair))
    if decision.best is Kind.NOTE and _is_rated_failure(row):
        return Decision(Kind.LINE, Kind.NOTE, 0)
    if decision.best is Kind.NOTE and row.rated and not row.apart:
        # A stray rating among the lines is never dropped in silence.
        return Decision(Kind.NOTE, Kind.LINE, 0)
    if decision.best is Kind.LINE and _only_rates_a_treatment(row):
        return Decision(Kind.LINE, Kind.CONTINUED, 0)
    return decision


def _only_rates_a_treatment(row: Row) -> bool:
    """Its failure and ratings are merged with those above, so one risk counts once more."""
    contents = row.contents
    is_merged = all(row.at in contents.keyed[key].borrowed for key in contents.figures)
    is_rated_anew = not row.held.keys().isdisjoint(REVISED_RATINGS)
    return is_rated_anew and bool(contents.figures) and is_merged and not row.failures


def _is_rated_failure(row: Row) -> bool:
    """Such a row is never dropped as a note. A legend, too, has one number and one text."""
    named = row.contents.failure_texts(row.at)
    return row.rated >= row.contents.enough and named > 0 and row.rated + named > 2


def _unusual(contents: Contents) -> set[int]:
    """All other rows are lines, and in a big table those are nearly all."""
    table, size = contents.table, len(contents.rated)
    ends = {*range(size)[:_SAMPLE], *range(size)[-_SAMPLE:]}
    numbers = table.rows if size and table.rows[-1] - table.rows[0] >= size else []
    after_gaps = set(compress(count(1), map((1).__lt__, map(sub, numbers[1:], numbers))))
    lacking = set(compress(count(), map(not_, contents.full)))
    found = (lacking & after_gaps) | (ends & (lacking | after_gaps)) | {0, *range(size)[-3:]}
    found |= contents.other_records
    found.update(at for at in lacking - found if not _is_begun(contents, at))
    found.update(compress(count(), map(table.breaks.__contains__, table.breaks and table.rows)))
    for cells in [contents.own[key] for key in contents.chain or contents.content][:3]:
        sample = {cell for at in ends if isinstance(cell := cells[at], str)}
        labels = {t for t in sample if is_placeholder(t) or (len(t) <= 40 and opening("total", t))}
        found.update(compress(count(), map(labels.__contains__, cells if labels else ())))
    return found


def _is_begun(contents: Contents, at: int) -> bool:
    """A quick test for a line that takes its severity from above, or is not rated yet."""
    own = contents.own
    if not contents.named[at]:
        return False
    if contents.rated[at]:
        return "severity" in own and own["severity"][at] == "" and contents.enough > 1
    names = own[contents.chain[0]]
    if not contents.figures and (names[at] == "" or contents.named[at] > 1):
        return "cause" in own and own["cause"][at] != ""
    is_new = names[at] not in ("", names[at - 1]) and not str(names[at])[0].islower()
    return is_new and names[at + 1] != "" and len(contents.held(at)) > 2
