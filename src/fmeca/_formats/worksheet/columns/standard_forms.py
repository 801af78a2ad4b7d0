"""What the forms of ISO 14971 and ISO 26262 have in common, as their columns are keyed."""

from fmeca._formats.worksheet.notes import message
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._formats.worksheet.wording.hazards import Term, term_in
from fmeca._formats.worksheet.wording.meanings import NEAR
from fmeca._model.i18n import N_
from fmeca._model.profile import ISO_14971, ISO_26262

AS_IN_STANDARD = N_("as in the form of its standard")


def term_of(column: Column) -> Term:
    """By its own header or else, as for "Class" under "Exposure", by the heading of its group."""
    own = term_in(column.header())
    if own.name not in ("", "filler"):
        return own
    is_vague = len(column.header().split()) == 1 and column.meaning.best() < NEAR
    group = term_in(column.label.group) if is_vague and column.label.group else Term()
    return group if group.whole else Term()


def termed(table: Table, *names: str) -> list[Column]:
    return [column for column in table.columns if term_of(column).name in names]


def settle(column: Column, key: str | None, reason: str = AS_IN_STANDARD) -> None:
    """The form leaves no doubt about a column, so it takes no part in the decision."""
    if not column.forced:
        column.key, column.forced, column.reason = key, True, message(reason)


def mark(table: Table, standard: str) -> None:
    for column in table.columns:
        column.marks.add(standard)


def standard_of(table: Table) -> str | None:
    """The name of the profile of the standard whose form the table has."""
    marks = table.columns[0].marks if table.columns else set()
    return next((name for name in (ISO_26262, ISO_14971) if name in marks), None)
