"""Holding each line to the severity that its row shows.

A severity can come from a higher level, a scenario or kinds of consequence, so an edit can reach
rows that nobody touched, or fail to show in the row that was edited.
"""

from msgspec import structs

from fmeca._analysis.ranking import Ranking
from fmeca._analysis.severity import effect_severity, worst
from fmeca._formats.roundtrip.cells import as_cell, same
from fmeca._formats.roundtrip.edits import RowReader, put_severity
from fmeca._formats.roundtrip.lines import LineBuilder
from fmeca._formats.roundtrip.records import Records
from fmeca._formats.roundtrip.rows import Row
from fmeca._formats.roundtrip.sharing import make_agreed_edits
from fmeca._formats.roundtrip.slots import RowEdit
from fmeca._formats.roundtrip.table import FoundTable
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._model.base import Rating
from fmeca._model.chain import Line
from fmeca._model.i18n import N_
from fmeca._model.study import Study


class Severities:
    def __init__(
        self, study: Study, table: FoundTable, reader: RowReader, records: Records, notes: Notes
    ) -> None:
        self._study = study
        self._table = table
        self._reader = reader
        self._records = records
        self._notes = notes

    def as_shown(self, rows: list[Row]) -> Ranking:
        """Mends the study, and returns its ranking."""
        mended: set[str] = set()
        while True:
            ranking = Ranking(self._study)
            wrong = [
                (row, each.line)
                for row, each in zip(rows, ranking.in_order, strict=True)
                if row.id not in mended and self._is_wrong(row, each.initial.severity)
            ]
            if not wrong:
                return ranking
            modes = {line.mode for line in self._study.lines.values()}
            for row, line in wrong:
                mended.add(row.id)
                if modes.intersection(line.effect_ids()):
                    self.report_unlinked(row)
                self._set(self._with_own_effects(row, line), self._shown(row))

    def report_unlinked(self, row: Row) -> None:
        self._doubt(
            row,
            N_("this severity is not the higher level's, so the two are unlinked."),
            N_("To keep the link, give both rows the same severity."),
        )

    def _shown(self, row: Row) -> Rating | None:
        found = self._table.columns["severity"]
        rating: Rating | None = self._reader.value(row, found, row.cells[found.at])
        return rating

    def _is_wrong(self, row: Row, present: Rating | None) -> bool:
        """Whether the line is to have the severity in the row's cell, and does not."""
        found = self._table.columns.get("severity")
        if found is None or same(row.cells[found.at], as_cell(found.shown, present)):
            return False
        shown = self._shown(row)
        if shown == present or not self._reader.severity_follows(row):
            return shown != present
        if shown is None or found not in row.changed:
            return False
        if worst(self._study.profile, (present, shown)) == shown:
            return True
        self._doubt(
            row,
            N_("this severity is not what the kinds of consequence give. Those count."),
            N_("Change the ratings of the kinds of consequence instead."),
        )
        return False

    def _with_own_effects(self, row: Row, line: Line) -> Line:
        """Copies of its effects, without the unseen ratings that would hide the row's."""
        study, has_kinds = self._study, self._reader.severity_follows(row)
        own = {}
        for key in line.effect_ids():
            effect = study.failures[key]
            own[key] = self._records.copy(
                structs.replace(
                    effect,
                    severity=effect_severity(study.profile, effect, line.scenario),
                    by_scenario=None,
                    consequences=effect.consequences if has_kinds else None,
                )
            )
        return structs.replace(
            line,
            effects=tuple(own[key] for key in line.effects),
            local_effect=own.get(line.local_effect or ""),
            next_effect=own.get(line.next_effect or ""),
        )

    def _set(self, line: Line, rating: Rating | None) -> None:
        edit = RowEdit(line)
        put_severity(self._study, edit, rating)
        make_agreed_edits(self._study, [edit], ())
        self._study.lines[line.id] = LineBuilder(self._study, self._records, edit).build()

    def _doubt(self, row: Row, cause: str, cure: str) -> None:
        self._notes.doubt(message(cause), message(cure), self._table.place(row.number, "severity"))
