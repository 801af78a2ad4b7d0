"""The reader's doubts with their places, and the corrections that their cures propose."""

import re
from collections.abc import Iterator

from fmeca._formats.worksheet.grid.sheet import Grid, folded
from fmeca._formats.worksheet.row_ranges import RowRange
from fmeca._formats.worksheet.settings import Settings
from fmeca._model.document_rows import row_list, with_table_rows
from fmeca._model.i18n import N_, Message, _
from fmeca._model.source import Doubt, Level, Place, Reading
from fmeca._server.importing.layout import Layout, PlacedTable
from fmeca._server.importing.meanings import meaning
from fmeca._server.importing.view import DoubtPlace, FileDoubt, Remedy, SheetColumn
from fmeca._server.wording import fitted, without_options

_MOST_PLACES, _MOST_ROWS = 8, 200
_LEVELS: tuple[Level, ...] = ("error", "warning", "note")
_COLUMN_OPTION = re.compile(r"""--column ["']?([^=]+)=("[^"]*"|'[^']*'|[^"'\s]*[^"'\s.,;])""")
_ROW_OPTION = re.compile(
    r"""--(take|skip)-row ["']?(?:(?:(?! --)[^!])+!)?([1-9][0-9]{0,8})(?:-([0-9]{1,9}))?"""
)
# The reader gives these the key under which the audit looks for them.
_READ_AS = {"priority": "class", "revised_priority": "revised_class"}


def listed(doubts: list[Doubt], layout: Layout, most: int) -> tuple[list[FileDoubt], int]:
    """Each doubt once, the gravest first, and how many more there are."""
    alike: dict[tuple[Message, Message | None], list[Doubt]] = {}
    for doubt in sorted(doubts, key=lambda doubt: _LEVELS.index(doubt.level)):
        alike.setdefault((doubt.message, doubt.cure), []).append(doubt)
    groups = list(alike.values())
    return [_doubt(group, layout) for group in groups[:most]], len(groups[most:])


def unmet(settings: Settings, layout: Layout) -> Iterator[Doubt]:
    """A doubt for each column that was not read as the user asked."""
    asked = {folded(name): key for key, name in settings.columns}
    for table, *_others in layout.forms() if asked else ():
        for column in layout.columns(table):
            key = next((asked[name] for name in map(folded, column.aliases) if name in asked), None)
            if key is not None and not _is_met(key, column):
                label = _("My own field") if key.startswith("field:") else meaning(key).label
                yield Doubt(
                    "reading-uncertain",
                    "warning",
                    Message(N_('this column could not be read as "{0}".'), (label,)),
                    Message(N_("Check the meanings of the other columns.")),
                    Place(table.read.sheet, max(table.read.header_rows, default=1), column.letter),
                )


def _is_met(key: str, column: SheetColumn) -> bool:
    return not column.keys if key.startswith("field:") else _READ_AS.get(key, key) in column.keys


def _doubt(alike: list[Doubt], layout: Layout) -> FileDoubt:
    first, cure = alike[0], str(alike[0].cure or "")
    places = [place for place in dict.fromkeys(doubt.place for doubt in alike) if str(place)]
    table = layout.table_at(places[0]) if len(places) == 1 else None
    remedies: list[Remedy] = []
    if table and table.number is not None and _is_about_its_place(first.cure):
        remedies += _for_columns(cure, places[0], layout.columns(table), table)
    if table and places[0].row:
        remedies += _for_rows(cure, places[0], table.grid, layout.document)
    advise = without_options if remedies else fitted
    return FileDoubt(
        first.level,
        str(fitted(with_table_rows(layout.document, first.message, first.place))),
        str(advise(first.cure)) if first.cure else "",
        [_place(layout.document.locate(place)) for place in places[:_MOST_PLACES]],
        len(places[_MOST_PLACES:]),
        list(dict.fromkeys(remedies)),
    )


def _is_about_its_place(cure: Message | None) -> bool:
    """Whether a meaning for the doubted column is all that the cure asks for."""
    return cure is not None and not re.search("--profile|other columns", cure.text)


def _place(place: Place) -> DoubtPlace:
    return DoubtPlace(str(place), place.sheet, place.row, place.column)


def _for_columns(
    cure: str, place: Place, columns: list[SheetColumn], table: PlacedTable
) -> Iterator[Remedy]:
    for key, name in () if table.labelled else _COLUMN_OPTION.findall(cure):
        named = (c for c in columns if folded(name.strip("\"'")) in map(folded, c.aliases))
        column = next(named, next((c for c in columns if c.letter == place.column), None))
        # A word in capitals, such as FIELD, stands for what the user is to fill in.
        if column and not key.isupper():
            at = _place(Place(place.sheet, table.top(), column.letter))
            is_own = key.startswith("field:")
            yield Remedy("column", _proposal(key, column), at, "" if is_own else key)


def _proposal(key: str, column: SheetColumn) -> str:
    if key.startswith("field:"):
        return _("Keep column {0} as my own field", column.letter)
    if not _is_met(key, column):
        return _("Read column {0} as “{1}”", column.letter, meaning(key).label)
    if len(column.keys) > 1:
        return _("Read column {0} only as “{1}”", column.letter, meaning(key).label)
    return _("Yes, column {0} is “{1}”", column.letter, meaning(key).label)


def _for_rows(cure: str, place: Place, grid: Grid, document: Reading) -> Iterator[Remedy]:
    """Each row goes by its own name, so that the user can change it again."""
    for kind, first, last in _ROW_OPTION.findall(cure):
        ends = int(first), int(last or first)
        if not 0 <= ends[1] - ends[0] < _MOST_ROWS:
            continue
        filled = enumerate(grid.rows[ends[0] - 1 : ends[1]], ends[0])
        rows = tuple(str(RowRange(grid.name, n, n)) for n, cells in filled if any(cells))
        if last:
            text = _("Take rows {0} in") if kind == "take" else _("Leave rows {0} out")
        else:
            text = _("Take row {0} in") if kind == "take" else _("Leave row {0} out")
        label = text.format(
            row_list(document, f"{first}-{last}" if last else first, place).replace("-", "–")
        )
        yield Remedy(kind, label, _place(place), rows=rows)
