"""What became of each row of a sheet."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from functools import cached_property
from statistics import mode

from fmeca._analysis.ranking import RankedLine, Ranking
from fmeca._analysis.sheet import text_reader
from fmeca._formats.worksheet.grid.sheet import Cell, Grid, cell_text, column_number, folded
from fmeca._formats.worksheet.row_ranges import SKIPPED, RowRange
from fmeca._formats.worksheet.tables.titles import prose_text
from fmeca._model.i18n import _, show
from fmeca._model.source import Place, Skipped
from fmeca._server.importing.layout import MOST_COLUMNS, Layout, PlacedTable
from fmeca._server.importing.view import LineScore, RowKind, SheetRow

_LONGEST_TEXT = 300
_MOST_SCORES = MOST_COLUMNS
_KINDS_BY_REASON: dict[str, RowKind] = {"continues": "part", "joined": "joined"}
_AROUND_LABEL = re.compile(r"^[\s*_#>+-]+|[\s*_]*(?:[:：].*)?$", re.DOTALL)


class Fates:
    """`lines` are those that the sheet gave, and `skipped` what the reading says of it."""

    def __init__(
        self,
        grid: Grid,
        layout: Layout,
        ranking: Ranking | None,
        lines: list[RankedLine],
        skipped: list[Skipped],
    ) -> None:
        self.grid, self.tables, self.line_count = grid, layout.tables(grid.name), len(lines)
        self._layout, self._ranking = layout, ranking
        self._tops = [table.top() for table in self.tables]
        self.reason = next(
            (str(s.reason) for s in skipped if not (s.place.row or s.place.column)), ""
        )
        self.left_out = [
            (s.place.row, s.last_row or s.place.row, s) for s in skipped if s.place.row
        ]
        self._lines: dict[int, list[RankedLine]] = defaultdict(list)
        self._keys: dict[int, str] = {}
        for ranked in lines:
            if source := ranked.line.source:
                self._lines[source.row].append(ranked)
                for key, place in (source.cells or {}).items():
                    if place.sheet == grid.name and place.row:
                        self._keys.setdefault(place.row, key)

    @cached_property
    def filled(self) -> list[int]:
        """The numbers of the rows that hold anything."""
        grid = self.grid
        numbers = {at for at, cells in enumerate(grid.filled(), 1) if cells}
        numbers |= {at + 1 for at in grid.prose} | self._lines.keys()
        return sorted(number for number in numbers if 0 < number <= len(grid.rows))

    def between(self, first: int, last: int) -> list[int]:
        """The filled rows among these."""
        return self.filled[bisect_left(self.filled, first) : bisect_right(self.filled, last)]

    def row(self, number: int, omitted: int) -> SheetRow:
        at = max(bisect_right(self._tops, number) - 1, 0)
        table, prose = self.tables[at], self.grid.prose.get(number - 1, "")
        cells = list(map(shown_text, self.grid.rows[number - 1][:MOST_COLUMNS]))
        field = self._field(table, number, prose or next(filter(None, cells), ""))
        kind, reason = self._fate(table, number, field)
        can_change = self._can_change(table, number)
        name = str(RowRange(self.grid.name, number, number)) if can_change else ""
        scores = [self._score(table, line) for line in self._lines.get(number, [])[:_MOST_SCORES]]
        label, starts = self._own_number(number)
        prose = shown_text(prose_text(prose) if self.grid.is_document else prose)
        return SheetRow(
            number, cells, prose, kind, reason, at, field, name, scores, omitted, label, starts
        )

    def _own_number(self, number: int) -> tuple[str, str]:
        document = self._layout.document
        if not self.grid.is_document:
            return str(number), ""
        row = document.locate(Place(None, number)).in_document().get("table_row")
        return show(row), str(document.parts[document.part_at(number)]) if row == 1 else ""

    def _can_change(self, table: PlacedTable, number: int) -> bool:
        """A card goes by its first row."""
        if table.labelled:
            asked = (first for first, _last, entry in self.left_out if entry.reason.text == SKIPPED)
            return len(self._lines.get(number, ())) == 1 or number in asked
        if table.number is None or table.has_allocations() or number - 1 in self.grid.prose:
            return False
        return number > max(table.read.header_rows, default=0)

    def _fate(self, table: PlacedTable, number: int, field: int | None) -> tuple[RowKind, str]:
        if number in self._lines:
            return "line", ""
        if number in table.read.header_rows and not table.labelled:
            return "header", ""
        # The last to start is the narrowest, as a heading is within a table that is left out.
        reasons = [entry.reason for first, last, entry in self.left_out if first <= number <= last]
        if field is not None and (number in self._keys or not reasons):
            return "part", ""
        if reasons:
            kind = _KINDS_BY_REASON.get(reasons[-1].text.partition(" ")[0], "left_out")
            return kind, str(reasons[-1])
        if table.labelled and number - 1 in self.grid.starts:
            return "header", ""
        if table.number is None:
            return "left_out" if self.reason else "part", ""
        if table.has_allocations():
            return "part", _("allocation")
        if number in self._keys:
            return "part", _("part of another line")
        if number - 1 not in self.grid.prose:
            return "left_out", _("gives no line")
        # In cards, a text may go on under its label.
        return "part" if table.labelled and number > table.top() else "left_out", ""

    def _field(self, table: PlacedTable, number: int, first_text: str) -> int | None:
        if not table.labelled or number < table.top():
            return None
        columns = self._layout.columns(table)
        labels = {folded(first_text), folded(_AROUND_LABEL.sub("", first_text[:_LONGEST_TEXT]))}
        by_label = (at for at, column in enumerate(columns) if folded(column.header) in labels)
        by_key = (at for at, column in enumerate(columns) if self._keys.get(number) in column.keys)
        return next(by_label, next(by_key, None))

    def _score(self, table: PlacedTable, ranked: RankedLine) -> LineScore:
        initial, line = ranked.initial, ranked.line
        frequency, column = "", None
        if self._ranking and initial.score is None:
            frequency = text_reader(self._ranking, "frequency")(ranked)
        if table.labelled and line.source and len(self._lines[line.source.row]) > 1:
            places = (line.source.cells or {}).values()
            # A blank cell may take its value from the column before.
            column = mode([column_number(p.column) for p in places if p.column] or [None])
        revised = show(ranked.revised.score) if ranked.revised else ""
        shown = [show(rating) for rating in initial.ratings.values() if rating is not None]
        score, risk_class = show(initial.score), _(initial.class_name() or "")
        return LineScore(score, risk_class, shown, initial.tone(), revised, frequency, column)


def shown_text(cell: Cell) -> str:
    text = cell_text(cell) if isinstance(cell, str) else show(cell)
    return text if len(text) <= _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]}…"
