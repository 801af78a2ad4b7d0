"""Making a study say what the rows of its table say, and changing nothing else."""

from msgspec import structs

from fmeca._analysis.ranking import RankedLine, Ranking
from fmeca._analysis.severity import effect_severity
from fmeca._formats.roundtrip.cells import as_cell, same
from fmeca._formats.roundtrip.edits import RowReader, put_severity
from fmeca._formats.roundtrip.lines import LineBuilder
from fmeca._formats.roundtrip.records import Records, content_id
from fmeca._formats.roundtrip.rows import Row
from fmeca._formats.roundtrip.sharing import make_agreed_edits
from fmeca._formats.roundtrip.slots import RowEdit
from fmeca._formats.roundtrip.table import FoundTable, is_own
from fmeca._formats.roundtrip.tidying import hand_back_ids, remove_leftovers
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._model.base import Rating
from fmeca._model.chain import Line
from fmeca._model.columns import rating_key
from fmeca._model.i18n import N_
from fmeca._model.rates import SafetyFunction
from fmeca._model.study import Study


class Rebuilder:
    """Edits `study` in place, and gives every row the id of its line."""

    def __init__(self, study: Study, table: FoundTable, rows: list[Row], notes: Notes) -> None:
        self._study = study
        self._table = table
        self._rows = rows
        self._notes = notes
        self._columns = [c.shown for c in table.columns.values() if c.shown.owner != "derived"]
        self._records = Records(study, self._columns)
        self.reader = RowReader(study, table, notes)

    def rebuild(self) -> Ranking:
        study, before = self._study, dict(self._study.lines)
        for shown in self._columns:
            if shown.path[0] == "safety" and (name := shown.path[1]):
                study.safety_functions.setdefault(name, SafetyFunction(name, name))
        edits = self._edits()
        make_agreed_edits(study, edits, self._columns)
        lines = [
            self._line(each) if each.slots or not each.line.mode else each.line for each in edits
        ]
        self._report_split_items(edits, lines)
        study.lines = {line.id: line for line in lines}
        ranking = self._with_severities_as_shown()
        former = [*before.values(), *lines]
        hand_back_ids(study, self._records.origins)
        gone = [line for line in former if study.lines.get(line.id) is not line]
        remove_leftovers(study, gone)
        return ranking

    def _line(self, edit: RowEdit) -> Line:
        return LineBuilder(self._study, self._records, edit).build()

    def _edits(self) -> list[RowEdit]:
        blank = Line("", "", omits=self._omitted())
        dropped = {
            each.key.removeprefix("field:") for each in self._table.missing if is_own(each.key)
        }
        taken = {row.id for row in self._rows} | self._study.lines.keys()
        edits = []
        for row in self._rows:
            row.id = row.id or content_id(taken, "line", list(row.cells))
            taken.add(row.id)
            line = row.exported.line if row.exported else blank
            edit = self.reader.edit(
                row, line if line.id == row.id else structs.replace(line, id=row.id)
            )
            for name in dropped.intersection(line.fields or ()):
                edit.put("line", 0, ("fields", name), None)
            edits.append(edit)
        return edits

    def _omitted(self) -> tuple[str, ...]:
        """New lines go without the ratings that have no column and that no other line uses."""
        study = self._study
        used = {each.omits for each in study.lines.values()}
        return tuple(
            name
            for name in study.profile.scales
            if name != "severity"
            and rating_key(name) not in self._table.columns
            and all(name in omits for omits in used)
        )

    def _report_split_items(self, edits: list[RowEdit], lines: list[Line]) -> None:
        study = self._study
        in_use = None
        for row, edit, line in zip(self._rows, edits, lines, strict=True):
            if not (edit.line.mode and edit.fields("item")) or {("name",), ("ref",)} & {
                *edit.fields("item")
            }:
                continue
            in_use = in_use or {item.id for each in lines if (item := study.item_of(each.mode))}
            old = study.item_of(edit.line.mode)
            if old and old.id in in_use and old != study.item_of(line.mode):
                self._notes.doubt(
                    message(
                        N_('the rows of the item "{0}" disagree, so it counts as two items.'),
                        old.name or old.ref,
                    ),
                    message(N_("Make the same change in every row of the item.")),
                    self._table.place(row.number, "item"),
                )

    def _with_severities_as_shown(self) -> Ranking:
        """Severity flows down between linked lines, so an edit can reach untouched rows."""
        mended: set[str] = set()
        while True:
            ranking = Ranking(self._study)
            wrong = [
                (row, each, shown)
                for row, each in zip(self._rows, ranking.in_order, strict=True)
                if row.id not in mended
                for shown in self._other_severity(row, each)
            ]
            if not wrong:
                return ranking
            modes = {line.mode for line in self._study.lines.values()}
            for row, each, shown in wrong:
                mended.add(row.id)
                self._set_severity(row, each.line, shown, modes)

    def _other_severity(self, row: Row, ranked: RankedLine) -> list[Rating | None]:
        """The severity in the row's cell, if that is not the one that its line now has."""
        found = self._table.columns.get("severity")
        if found is None or same(
            cell := row.cells[found.at], as_cell(found.shown, ranked.initial.severity)
        ):
            return []
        if self.reader.severity_follows(row):
            if cell != "" and found in row.changed:
                self._notes.doubt(
                    message(
                        N_("this severity is not what the kinds of consequence give. Those count.")
                    ),
                    message(N_("Change the ratings of the kinds of consequence instead.")),
                    self._table.place(row.number, "severity"),
                )
            return []
        shown = self.reader.value(row, found, cell)
        return [] if shown == ranked.initial.severity else [shown]

    def _set_severity(self, row: Row, line: Line, rating: Rating | None, modes: set[str]) -> None:
        study = self._study
        own = {key: self._records.copy(study.failures[key]) for key in line.effect_ids()}
        if modes.intersection(own):
            self._notes.doubt(
                message(
                    N_("this severity differs from the higher level's, so the two are unlinked.")
                ),
                message(N_("To keep the link, give both rows the same severity.")),
                self._table.place(row.number, "severity"),
            )
        # Severities by scenario or by kind would hide the one that the row shows.
        for key in own.values():
            effect = study.failures[key]
            severity = effect_severity(study.profile, effect, line.scenario)
            study.failures[key] = structs.replace(
                effect, severity=severity, by_scenario=None, consequences=None
            )
        line = structs.replace(
            line,
            effects=tuple(own[key] for key in line.effects),
            local_effect=own.get(line.local_effect or ""),
            next_effect=own.get(line.next_effect or ""),
        )
        edit = RowEdit(line)
        put_severity(study, edit, rating)
        make_agreed_edits(study, [edit], self._columns)
        study.lines[line.id] = self._line(edit)
