"""Tables that may be long, cut to size with a note that says so."""

from collections.abc import Sequence

from msgspec import structs

from fmeca._model.i18n import _
from fmeca._report.document import Block, Paragraph, Table
from fmeca._report.sections.shared import MOST_ROWS, brief, compact

_MOST_NAMES = 8


def listed(table: Table, most: int | None = MOST_ROWS) -> list[Block]:
    """Nothing if the table has no rows."""
    if not table.rows:
        return []
    shown = compact(structs.replace(table, rows=table.rows[:most]))
    return [shown, *first_of(len(shown.rows), len(table.rows))]


def first_of(shown: int, total: int, whole: str = "") -> list[Block]:
    """The note under a list that was cut, if it was. `whole` says where all of it is."""
    if total <= shown:
        return []
    text = _("The first {0} of {1} are shown.", shown, total)
    return [Paragraph(f"{text} {whole}".rstrip(), "note")]


def first_lines_of(shown: int, total: int) -> list[Block]:
    return first_of(shown, total, _("The worksheet has them all."))


def named(names: Sequence[str], separator: str = "\n") -> str:
    """Several names in one cell."""
    more = [_("{0} more", len(names) - _MOST_NAMES)] if len(names) > _MOST_NAMES else []
    return separator.join([*map(brief, names[:_MOST_NAMES]), *more])
